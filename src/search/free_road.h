/*
 * Free road, which is road that the hull does not hold, in the faces that are still to be searched.
 *
 * A face is active, and then closed once no detour joins any two of its edges. Whatever the hull
 * gains elsewhere, nothing new can then cross that face, so its road is never looked at again. But
 * a limited line could bring a route into it, so a face stays active while it has a free access
 * point.
 */
#ifndef HW_SEARCH_FREE_ROAD_H
#define HW_SEARCH_FREE_ROAD_H

#include "outline/outline.h"

/* Free road between neighbouring mileposts of a segment, cut short where it meets the hull. */
typedef struct {
    int segment;
    HwMilepost milepost[2];
    HwSpan span;
    int touches[2]; /* the edge of the outline that it ends on; or -1, if it ends at that milepost
                     */
    int face;
} HwStretch;

/* In place of a face, for a node that is no milepost: one of a limited line, or a foot that was
 * dropped. */
#define HW_NO_MILEPOST (-2)

typedef struct {
    const HwContext *ctx;
    const HwRoadGraph *graph;
    const HwOutline *outline;
    const bool *active; /* of each face */
    bool *spent;        /* of each segment: is it known to have no stretch? */
    HW_ARRAY(HwStretch) stretches;
    int *face_at;       /* of each node of the graph; -1 if it is held or its face is closed */
    bool *in_face;      /* of each face: is there any stretch in its face? */
    bool *has_stretch;  /* of each branch of the road's tree: may it have any? */
    int *first_stretch; /* of each segment, plus 1; 0 until they are listed */
    HwCuts cuts;
} HwFreeRoad;

/*
 * Lists at least the stretches within the box of an indexed outline. `spent` lasts from one search
 * to the next, and gains segments.
 */
HwFreeRoad hw_free_road_of(const HwContext *ctx, const HwRoadGraph *graph, const HwOutline *outline,
                           const bool *active, bool *spent);

/* The first stretch of a segment, which the others follow; or -1. It may list more stretches. */
int hw_first_stretch(HwFreeRoad *road, int segment);

void hw_free_road_free(HwFreeRoad *road);

#endif
