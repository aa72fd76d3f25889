/*
 * The ways out of the hull onto free road, which is road that the hull does not hold. A quickest
 * route that leaves the hull, and is no chord, leaves by one portal and comes back by another.
 */
#ifndef HW_SEARCH_PORTALS_H
#define HW_SEARCH_PORTALS_H

#include "outline/outline.h"
#include "search/border.h"

/* Free road between neighbouring posts of a segment, cut short where it meets the hull. */
typedef struct {
    int segment;
    HwPost post[2];
    HwSpan span;
    bool touches[2]; /* does it end on the hull? If not, it ends at that post. */
} HwStretch;

/* Points of the hull that walk to a stretch, to ride it towards one end. */
typedef struct {
    HwSpan span;
    int stretch; /* or -1 if they all land at the gate's post, a free vertex */
    int end;
    HwGate gate;
    bool open; /* is the gate's post reached without touching the hull? */
    HwSpan landings;
    bool contact;         /* is it one point, where the road meets the hull up to rounding? */
    HwPoint hold;         /* if so, the point of the hull there */
    bool checked, beaten; /* see hw_portal_is_beaten */
} HwPortal;

typedef struct {
    const HwContext *ctx;
    HwGraph *graph;
    const HwOutline *outline;
    HW_ARRAY(HwStretch) stretches;
    HW_ARRAY(HwPortal) portals;
    HwEntryCache known;
    bool *held;         /* of each node of the graph */
    bool *has_free;     /* of each branch of the road's tree */
    int *first_stretch; /* of each segment, plus 1; 0 until they are listed, and -1 for none */
    HwCuts cuts;
} HwPortals;

/* Starts with the portals where free road touches the outline, which must be indexed. */
HwPortals hw_portals_of(const HwContext *ctx, HwGraph *graph, const HwOutline *outline);

/* Adds those that begin with a walk from this border. */
void hw_add_walking_portals(HwPortals *all, HwBorder *border);

/* Whether the portal's walks are plainly no quickest routes. Costs a search, the first time. */
bool hw_portal_is_beaten(HwPortals *all, HwPortal *portal);

void hw_portals_free(HwPortals *all);

#endif
