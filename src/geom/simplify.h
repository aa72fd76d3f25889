/* Douglas and Peucker's simplification of a path. */
#ifndef HW_GEOM_SIMPLIFY_H
#define HW_GEOM_SIMPLIFY_H

#include "geom/point.h"

/* The ends of a path, and enough of its other points to stay within the tolerance of it. */
HwPoints hw_simplified(const HwContext *ctx, const HwPoint *path, int count, double tolerance);

#endif
