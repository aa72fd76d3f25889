/* The search for a pair of points that rides; see hw_road_is_useful. */
#ifndef HW_NETWORK_USEFUL_H
#define HW_NETWORK_USEFUL_H

#include "network/itinerary.h"

bool hw_any_pair_rides(const HwContext *ctx, HwRoadGraph *graph, const HwShape *input);

/* The same on a road with a shore. */
bool hw_any_pair_rides_by_shore(const HwContext *ctx, HwRoadGraph *graph, const HwShape *input);

/*
 * For both: lists the points whose pairs count, in order of x. It may stop early and return true,
 * if some pair is sure to ride.
 */
bool hw_gather_pairs(const HwContext *ctx, HwRoadGraph *graph, const HwShape *input,
                     HwPoints *points);

#endif
