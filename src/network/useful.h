/* The search for a pair of points that rides; see hw_road_is_useful. */
#ifndef HW_NETWORK_USEFUL_H
#define HW_NETWORK_USEFUL_H

#include "network/itinerary.h"

bool hw_any_pair_rides(const HwContext *ctx, HwRoadGraph *graph, const HwShape *input);

#endif
