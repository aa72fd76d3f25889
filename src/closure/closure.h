/*
 * The Euclidean hull on the road as drawn: a set that the definition forces, grown until
 * no quickest route leaves it.
 *
 *     seed --> mend corners --> search --> finish --> clusters
 *                    ^_____________| routes that leave
 *
 * Results keep the promises of HwHull, and do not depend on the order of the inputs.
 */
#ifndef HW_CLOSURE_CLOSURE_H
#define HW_CLOSURE_CLOSURE_H

#include "network/network.h"

/* The input has at least one point. A tolerance of 0 asks for the default. */
HwHull hw_road_hull(const HwContext *ctx, HwRoadGraph *graph, const HwShape *input,
                    double tolerance, unsigned want);

/* A hull that is given its inputs a few at a time. More input only grows it, so no work is lost. */
typedef struct HwGrowth HwGrowth;

HwGrowth *hw_growth_new(const HwContext *ctx, HwRoadGraph *graph);

/* `more` has at least one point. */
void hw_growth_add(HwGrowth *growth, const HwShape *more, double tolerance);

/* As hw_road_hull of `input`, which has just the parts that were added, under any owners. */
HwHull hw_growth_read(HwGrowth *growth, const HwShape *input, unsigned want);

/* Part of the input with the same box and the same hull, also together with any further input. */
HwShape hw_road_prune(const HwContext *ctx, HwRoadGraph *graph, const HwShape *input);

#endif
