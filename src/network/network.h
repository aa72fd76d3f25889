/*
 * Exact quickest times and routes between any two points, when one walks anywhere on land and rides
 * the road as drawn. Nothing here knows of hulls, or depends on the order or direction of the
 * road's lines, but for the chainage.
 *
 *     limited.h    how limited lines connect, and their access points
 *     bridges.h    what becomes of lines in the water
 *     noded_road.h the road, split where its lines meet
 *     road_graph.h that road and its shortcuts.h as a graph, with the labels of graph/graph.h
 *     forecast.h   whether that graph would be too large, foreseen from patches of the road
 *     landings.h   the walks from a point to the road that nothing beats
 *     itinerary.h  from any point onto the graph, and so to any other point, along a route.h
 *     passages.h   the rides on limited lines from one access point to the next
 *     stages.h     a route as walks and rides, each on one line of a line_index.h
 *     image.h      all of it as bytes, to be stored
 */
#ifndef HW_NETWORK_NETWORK_H
#define HW_NETWORK_NETWORK_H

#include "network/image.h"
#include "network/passages.h"
#include "network/route.h"
#include "network/router.h"
#include "network/stages.h"

/*
 * Nodes and indexes lines. The road lives in `home`, which must outlive it. A later call that is
 * left early keeps it sound. If it has no segments, nothing else may be asked of it.
 */
HwRoadGraph *hw_graph_prepare(const HwContext *home, const HwRuledLines *lines,
                              HwPrecision precision);

/* The same from an image of it, or NULL if that does not fit. */
HwRoadGraph *hw_graph_restore(const HwContext *home, const HwRuledLines *lines,
                              HwPrecision precision, const void *image, size_t size);

/* The route from b to a is that from a to b, reversed. The direct walk wins a tie. An end in the
 * water is joined to the nearest point of the shore. */
HwRoute hw_road_route(const HwContext *ctx, HwRoadGraph *graph, HwPoint a, HwPoint b);
double hw_road_time(const HwContext *ctx, HwRoadGraph *graph, HwPoint a, HwPoint b);

/* Whether some pair is strictly quicker by road: of the vertices, and where the shape meets road.
 */
bool hw_road_is_useful(const HwContext *ctx, HwRoadGraph *graph, const HwShape *input);

#endif
