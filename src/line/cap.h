/* The convex chain that stands on an edge, with exact signs. */
#ifndef HW_LINE_CAP_H
#define HW_LINE_CAP_H

#include "geom/shape.h"

/*
 * Appends the corners met on the way from a to b, without those two, round the convex hull of the
 * points that are strictly right of that line. Uses `points` as scratch. Returns whether all were
 * right of it.
 */
bool hw_append_cap(const HwContext *ctx, HwShape *shape, HwPoint a, HwPoint b, HwPoints *points);

#endif
