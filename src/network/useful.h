/* Whether some pair is strictly quicker by road: of input vertices, and points where it meets road.
 */
#ifndef HW_NETWORK_USEFUL_H
#define HW_NETWORK_USEFUL_H

#include "network/way.h"

bool hw_any_pair_rides(const HwContext *ctx, HwGraph *graph, const HwShape *input);

#endif
