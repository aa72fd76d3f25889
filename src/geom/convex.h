/* The plain convex hull, by exact predicates. */
#ifndef HW_GEOM_CONVEX_H
#define HW_GEOM_CONVEX_H

#include "geom/point.h"

/*
 * The strict corners, counter-clockwise from the least point by x and then y, with the first not
 * repeated. Collinear points give their two ends, equal points one, and no points none.
 */
HwPoints hw_convex_hull(const HwContext *ctx, const HwPoint *points, int count);

/*
 * The points that may be on or near the hull's boundary, in order of x. Each of the others is
 * inside the hull by more than the margin.
 */
HwPoints hw_convex_rim(const HwContext *ctx, const HwPoint *points, int count, double margin);

#endif
