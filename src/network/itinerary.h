/*
 * Quickest routes between any two points.
 *
 * A point has only a few entries: places to get on that it cannot reach sooner by getting on
 * elsewhere. A route that rides joins an entry of one point to an entry of the other.
 * Every point here is on land.
 */
#ifndef HW_NETWORK_ITINERARY_H
#define HW_NETWORK_ITINERARY_H

#include "network/landings.h"

typedef HW_ARRAY(HwEntry) HwEntries;

/* A point, with its entries in some list of them. */
typedef struct {
    HwPoint p;
    int first, count;
} HwOrigin;

/*
 * A family of routes, with one for every pair of points. Blending two of them gives a route that is
 * no slower than the blend of their times. So times at the corners of a cell of pairs bound, from
 * above, the quickest time all over it.
 */
typedef struct {
    enum {
        HW_ITINERARY_WALK,    /* the direct walk */
        HW_ITINERARY_SEGMENT, /* a ride within the segment of the first gate */
        HW_ITINERARY_GATES,   /* from one gate to the other through the graph */
        HW_ITINERARY_NONE     /* barriers leave no route */
    } kind;
    HwGate gate[2];
    HwCost between; /* the gates' mileposts */
} HwItinerary;

/* Appends the entries of p. */
HwOrigin hw_find_entries(const HwContext *ctx, HwRoadGraph *graph, HwPoint p, HwEntries *entries);

/* Appends only the two that p has on one segment. They give good routes, perhaps not the best. */
HwOrigin hw_segment_entries(const HwContext *ctx, const HwRoadGraph *graph, HwPoint p, int segment,
                            HwEntries *entries);

/*
 * The best itinerary that touches the road, with its cost. If the entries give none, that is the
 * direct walk, at the cost HW_NO_ROUTE.
 */
HwItinerary hw_best_ride(HwRoadGraph *graph, const HwEntries *entries, HwOrigin a, HwOrigin b,
                         HwCost *cost);

/* The same, when the graph's starts are already the entries of a, as hw_find_entries leaves them.
 */
HwItinerary hw_best_from_starts(const HwRoadGraph *graph, const HwEntries *entries, HwOrigin a,
                                HwOrigin b, HwCost *cost);

/* Whether a ride of this time is strictly quicker than walking. */
static inline bool hw_ride_wins(const HwRoadGraph *graph, HwPoint a, HwPoint b, double time)
{
    double walk = hw_distance(a, b);

    return time < walk - hw_tie(graph, a, b, walk);
}

/* The same, or whether it is a route at all where a barrier is in the way of the direct walk. */
static inline bool hw_beats_the_walk(const HwRoadGraph *graph, HwPoint a, HwPoint b, double time)
{
    return hw_ride_wins(graph, a, b, time) ||
           (time < INFINITY && !hw_is_clear(graph->noded.shore, a, b));
}

/* The quickest itinerary, the direct walk winning a tie. `scratch` is left as it was. */
HwItinerary hw_quickest_itinerary(const HwContext *ctx, HwRoadGraph *graph, HwEntries *scratch,
                                  HwPoint a, HwPoint b);

HwCost hw_gate_cost(const HwNodedRoad *noded, HwGate gate, HwPoint p);
HwCost hw_itinerary_cost(const HwNodedRoad *noded, const HwItinerary *itinerary, HwPoint a,
                         HwPoint b);

/* The best place on the gate's segment for p to land on its way to the milepost. */
double hw_gate_landing(const HwNodedRoad *noded, HwGate gate, HwPoint p);

/* Where a gets on and b gets off, riding within one segment. */
void hw_segment_landings(const HwNodedRoad *noded, const HwSegment *segment, HwPoint a, HwPoint b,
                         double at[2]);

/* Whether no barrier is in the way of those two walks. */
bool hw_segment_ride_is_clear(const HwNodedRoad *noded, const HwSegment *segment, HwPoint a,
                              HwPoint b);

#endif
