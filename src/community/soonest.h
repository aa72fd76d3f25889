/*
 * The core that an input reaches soonest: the least time from any of its points to any point of a
 * member. It takes one search from all the cores together, and a look-up for each other input.
 */
#ifndef HW_COMMUNITY_SOONEST_H
#define HW_COMMUNITY_SOONEST_H

#include "network/network.h"

/*
 * `ids` has the core of each member, and -1 for other inputs. It is filled in for all of those that
 * are not empty. There is at least one core.
 */
void hw_join_soonest(const HwContext *ctx, HwGraph *graph, const HwShape *input, int *ids);

#endif
