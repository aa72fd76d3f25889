/*
 * Exact quickest times and routes between any two points, when one walks anywhere and rides the
 * road as drawn. Nothing here knows of hulls, or depends on the order or direction of the road's
 * lines, but for the chainage.
 *
 *     segments.h   the road, noded
 *     labels.h     the times between the nodes of any graph, from its hierarchy.h and summit.h
 *     graph.h      the road and its shortcuts.h, with their labels
 *     landings.h   the walks from a point to the road that nothing beats
 *     way.h        from any point onto the graph, and so to any other point
 */
#ifndef HW_NETWORK_NETWORK_H
#define HW_NETWORK_NETWORK_H

#include "network/chainage.h"
#include "network/limits.h"
#include "network/router.h"

typedef struct {
    HwGraph graph;
    HwChainages *chainages;
} HwRoad;

/*
 * Nodes and indexes lines of some length, for a speed above 1. The road lives in `home`, which must
 * outlive it. A later call that is left early keeps it sound. `rounding` is how far off the
 * coordinates already are, beyond their own last digits.
 */
HwRoad *hw_road_prepare(const HwContext *home, const HwShape *lines, HwSpeed speed,
                        double rounding);

/* The route from b to a is that from a to b, reversed. The direct walk wins a tie. */
HwRoute hw_road_route(const HwContext *ctx, HwRoad *road, HwPoint a, HwPoint b);
double hw_road_time(const HwContext *ctx, HwRoad *road, HwPoint a, HwPoint b);

/* Whether some pair is strictly quicker by road: of the vertices, and where the shape meets road.
 */
bool hw_road_is_useful(const HwContext *ctx, HwRoad *road, const HwShape *input);

#endif
