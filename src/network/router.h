/*
 * Itineraries between many pairs of nearby points.
 *
 * A route has no walk that is longer than its time. So a caller who needs to know only of routes up
 * to some time is spared the proof that all the far road is of no use, which is most of the cost
 * of a point's entries. What is found of each point is remembered, and never changes an answer.
 */
#ifndef HW_NETWORK_ROUTER_H
#define HW_NETWORK_ROUTER_H

#include "network/itinerary.h"

/* The entries of a point whose walks are up to some length, the shortest first. */
typedef struct {
    int first, count;
    double longest;
} HwKnownEntries;

/* Zeroed but for the first two. */
typedef struct {
    const HwContext *ctx;
    HwRoadGraph *graph;
    HwPointSet points;
    HW_ARRAY(HwKnownEntries) known; /* of each point */
    HwEntries entries;
    HwEntries pair; /* scratch: those of the two ends in hand */
} HwRouter;

/* An end of a route. It may be told which segment to use, which gives a good itinerary at little
 * cost. */
typedef struct {
    HwPoint p;
    int segment; /* or -1 for the best */
} HwEnd;

static inline HwEnd hw_any_road(HwPoint p)
{
    return (HwEnd){p, -1};
}

/* As hw_best_ride, if that takes at most `time` or ties with it. Otherwise it is no quicker. */
HwItinerary hw_router_ride(HwRouter *router, HwEnd a, HwEnd b, double time, HwCost *cost);

/* The same, for one who asks only whether it beats a straight line. With no fast road, none can. */
static inline HwItinerary hw_router_fast_ride(HwRouter *router, HwEnd a, HwEnd b, double time,
                                              HwCost *cost)
{
    *cost = HW_NO_ROUTE;
    return router->graph->noded.fastest.s < 1 ? hw_router_ride(router, a, b, time, cost)
                                              : (HwItinerary){.kind = HW_ITINERARY_WALK};
}

/* As hw_quickest_itinerary, given that some route takes at most `time`, which may be infinite. */
HwItinerary hw_router_itinerary(HwRouter *router, HwPoint a, HwPoint b, double time);

/* As hw_span_anchor. If a barrier is in its way, the anchor is on the nearest road in sight. */
HwAnchor hw_router_anchor(HwRouter *router, HwSpan span, int beside);

void hw_router_free(HwRouter *router);

#endif
