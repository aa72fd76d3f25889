/*
 * The general engine: the Euclidean hull and quickest routes on the road as drawn.
 *
 * Nothing here depends on the order or direction of the road's parts, nor on the order of the
 * inputs.
 */
#ifndef HW_CLOSURE_CLOSURE_H
#define HW_CLOSURE_CLOSURE_H

#include "geom/model.h"

#define HW_MAX_ROAD_VERTICES 1000000

typedef struct HwRoad HwRoad;

/*
 * Nodes and indexes lines of some length, for a speed above 1. The road lives in `home`, where it
 * keeps what later calls learn; `home` must outlive it. A call that is left early keeps it sound.
 * `rounding` is as in HwOptions.
 */
HwRoad *hw_road_prepare(const HwContext *home, const HwShape *lines, HwSpeed speed,
                        double rounding);

/* The input has at least one point. A tolerance of 0 asks for the default. */
HwHull hw_road_hull(const HwContext *ctx, HwRoad *road, const HwShape *input, double tolerance,
                    unsigned want);

/* Part of the input that has the same hull, also together with any further input, and the same box.
 */
HwShape hw_road_prune(const HwContext *ctx, HwRoad *road, const HwShape *input);

HwRoute hw_road_route(const HwContext *ctx, HwRoad *road, HwPoint a, HwPoint b);
double hw_road_time(const HwContext *ctx, HwRoad *road, HwPoint a, HwPoint b);
bool hw_road_is_useful(const HwContext *ctx, HwRoad *road, const HwShape *input);

#endif
