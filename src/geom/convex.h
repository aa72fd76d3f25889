/* The plain convex hull, by exact predicates. */
#ifndef HW_GEOM_CONVEX_H
#define HW_GEOM_CONVEX_H

#include "geom/point.h"

/*
 * The strict corners, counter-clockwise from the least point by x and then y, with the first not
 * repeated. Collinear points give their two ends, equal points one, and no points none.
 */
HwPoints hw_convex_hull(const HwContext *ctx, const HwPoint *points, int count);

#endif
