/*
 * The ways out of the hull onto free road. A quickest route that leaves the hull, and is no chord,
 * has a part that leaves by one portal and comes back by another. It keeps to one free face, but
 * for its passages on limited lines.
 */
#ifndef HW_SEARCH_PORTALS_H
#define HW_SEARCH_PORTALS_H

#include "search/border.h"
#include "search/free_road.h"

/* Points of the hull that walk to a stretch, to ride it towards one end. */
typedef struct {
    HwSpan span;
    int stretch; /* or -1 if they all land at the gate's milepost, a free vertex */
    int end;
    HwGate gate;
    bool reaches_milepost; /* is the gate's milepost reached without touching the hull? */
    HwSpan landings;
    int edge, face; /* of the outline */
    int facet;      /* that it walks from, by its number in `facets`; or -1 */
    int onto;       /* the stretch that it was found for, if it walks */
    bool fresh;     /* was it not there at the last search, or not compared with all the others? */
    bool used;      /* has this search found a detour through it? */
    bool pending;   /* may a detour through it yet be forced by what the hull gains nearby? */
    bool contact;   /* is it one point, where the road meets the hull up to rounding? */
    HwPoint hold;   /* if so, the point of the hull there */
    int passage;    /* or -1. If it is one of the departures, the gate is at that one's start ... */
    int node;       /* ... and this at its end. Otherwise this is the gate's milepost. */
    HwCost lead;    /* from the milepost to `node` */
    bool checked, dominated; /* see hw_portal_is_dominated */
} HwPortal;

typedef struct {
    const HwContext *ctx;
    HwRoadGraph *graph;
    const HwOutline *outline;
    HwFreeRoad road;
    HW_ARRAY(HwPortal) portals;
    HwRouter *router;
    bool *in_mesh;           /* of each segment, or NULL: see mesh.h */
    HwSpanParts clear_parts; /* scratch */
    HwPointSet facets;       /* a digest of each that has been searched */
} HwPortals;

/* Starts with the departures, and the portals where free road touches the outline. `active` is as
 * for that road. */
HwPortals hw_portals_of(const HwContext *ctx, HwRoadGraph *graph, const HwOutline *outline,
                        const bool *active, const HwFinds *finds);

/* Onto a stretch, to ride it towards `end`; with `at_vertex`, all land where it starts. */
HwPortal *hw_add_portal(HwPortals *all, int edge, HwSpan span, HwSpan landings, int stretch,
                        int end, bool at_vertex);

/* Whether some route, tried from this end, beats the walk from each point of the span to its
 * landing. */
bool hw_walks_are_dominated(HwPortals *all, HwEnd from, HwSpan span, HwSpan landings, int segment);

/* Whether the portal's walks are plainly no quickest routes. Costs a search, the first time. */
bool hw_portal_is_dominated(HwPortals *all, HwPortal *portal);

void hw_portals_free(HwPortals *all);

#endif
