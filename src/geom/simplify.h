/* Douglas and Peucker's simplification of a path. */
#ifndef HW_GEOM_SIMPLIFY_H
#define HW_GEOM_SIMPLIFY_H

#include "geom/point.h"

/* The ends of a path, and enough of its other points to stay within the tolerance of it. */
HwPoints hw_simplified(const HwContext *ctx, const HwPoint *path, int count, double tolerance);

/* Asked last, so a yes means that the points between these two are left out. */
typedef struct {
    void *state;
    bool (*allows)(void *state, int from, int to);
} HwShortening;

/* The same, but it also keeps points wherever it may not go straight. */
HwPoints hw_simplified_where(const HwContext *ctx, const HwPoint *path, int count, double tolerance,
                             HwShortening shortening);

#endif
