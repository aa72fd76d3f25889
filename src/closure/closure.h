/*
 * The Euclidean hull on the road as drawn: a connected set that the definition forces, grown until
 * no quickest route leaves it.
 *
 *     seed --> settle --> search --> finish --> clusters
 *                ^__________| routes that leave
 *
 * Results keep the promises of HwHull, and do not depend on the order of the inputs.
 */
#ifndef HW_CLOSURE_CLOSURE_H
#define HW_CLOSURE_CLOSURE_H

#include "network/network.h"

/* The input has at least one point. A tolerance of 0 asks for the default. */
HwHull hw_road_hull(const HwContext *ctx, HwRoad *road, const HwShape *input, double tolerance,
                    unsigned want);

/* Part of the input with the same box and the same hull, also together with any further input. */
HwShape hw_road_prune(const HwContext *ctx, HwRoad *road, const HwShape *input);

#endif
