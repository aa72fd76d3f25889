/* Whether some pair is strictly quicker by road: of input vertices, and points where it meets road.
 */
#ifndef HW_ROAD_USEFUL_H
#define HW_ROAD_USEFUL_H

#include "road/way.h"

bool hw_any_pair_rides(const HwContext *ctx, HwGraph *graph, const HwShape *input);

#endif
