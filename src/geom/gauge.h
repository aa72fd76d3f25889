/* How the lengths of a plane are measured on the globe that it stands for. */
#ifndef HW_GEOM_GAUGE_H
#define HW_GEOM_GAUGE_H

#include "geom/point.h"

typedef struct {
    HwPoint centre;
    double radius;
} HwDisc;

/* Where one is asked for, NULL measures in the plane itself. */
typedef struct {
    const void *state;
    double (*length)(const void *state, HwPoint a, HwPoint b);
    /* A disc of the plane inside the given one, as that is measured, and within `loss` of it. */
    HwDisc (*disc)(const HwContext *ctx, const void *state, HwDisc measured, double *loss);
    double least;     /* no unit of the plane measures less */
    double curvature; /* along a line of length l, measures stray from linear by this · l² / 8 */
    double rounding;
} HwGauge;

static inline double hw_gauge_length(const HwGauge *gauge, HwPoint a, HwPoint b)
{
    return gauge != NULL ? gauge->length(gauge->state, a, b) : hw_distance(a, b);
}

/* What it takes, as measured, to go straight from a to b, if that takes this time in the plane. */
static inline double hw_gauge_time(const HwGauge *gauge, HwPoint a, HwPoint b, double time)
{
    if (gauge == NULL || hw_equal(a, b))
        return time;
    return time * (gauge->length(gauge->state, a, b) / hw_distance(a, b));
}

static inline double hw_gauge_least(const HwGauge *gauge)
{
    return gauge != NULL ? gauge->least : 1;
}

#endif
