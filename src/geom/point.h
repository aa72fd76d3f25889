/* Points, vectors and boxes of the plane, passed by value. */
#ifndef HW_GEOM_POINT_H
#define HW_GEOM_POINT_H

#include <float.h>
#include <math.h>
#include <stdbool.h>

#include "geom/context.h"

/* Larger coordinates are refused on input, so that products of four of them stay finite. */
#define HW_MAX_COORDINATE 1e75

/* The share of a coordinate that a few operations on it can be off by. */
#define HW_ROUNDING_SHARE (16 * DBL_EPSILON)

typedef struct {
    double x, y;
} HwPoint;

typedef HW_ARRAY(HwPoint) HwPoints;

typedef struct {
    HwPoint min, max;
} HwBox;

/* Unlike fmin and fmax, these compile to one instruction. */
static inline double hw_min(double a, double b)
{
    return a < b ? a : b;
}

static inline double hw_max(double a, double b)
{
    return a > b ? a : b;
}

static inline double hw_clamp(double value, double low, double high)
{
    return hw_min(hw_max(value, low), high);
}

static inline HwPoint hw_add(HwPoint a, HwPoint b)
{
    return (HwPoint){a.x + b.x, a.y + b.y};
}

static inline HwPoint hw_sub(HwPoint a, HwPoint b)
{
    return (HwPoint){a.x - b.x, a.y - b.y};
}

static inline HwPoint hw_scale(HwPoint a, double factor)
{
    return (HwPoint){a.x * factor, a.y * factor};
}

/* The point a fraction of the way from a to b. */
static inline HwPoint hw_lerp(HwPoint a, HwPoint b, double fraction)
{
    return hw_add(a, hw_scale(hw_sub(b, a), fraction));
}

static inline double hw_dot(HwPoint a, HwPoint b)
{
    return a.x * b.x + a.y * b.y;
}

static inline double hw_cross(HwPoint a, HwPoint b)
{
    return a.x * b.y - a.y * b.x;
}

static inline double hw_norm(HwPoint a)
{
    return sqrt(hw_dot(a, a));
}

static inline double hw_distance(HwPoint a, HwPoint b)
{
    return hw_norm(hw_sub(a, b));
}

static inline bool hw_equal(HwPoint a, HwPoint b)
{
    return a.x == b.x && a.y == b.y;
}

/* The order by x, then y. */
static inline bool hw_before(HwPoint a, HwPoint b)
{
    return a.x < b.x || (a.x == b.x && a.y < b.y);
}

/* How far from a to b, in [0, 1], the point of that segment nearest p lies. */
static inline double hw_segment_fraction(HwPoint p, HwPoint a, HwPoint b)
{
    HwPoint along = hw_sub(b, a);
    double squared = hw_dot(along, along);

    return squared > 0 ? hw_clamp(hw_dot(hw_sub(p, a), along) / squared, 0, 1) : 0;
}

/*
 * Worked out in offsets from a, so its error follows the segment's length, wherever that lies. It
 * can therefore judge fractions of a rounding, which hw_distance_to in segment.h cannot.
 */
static inline double hw_segment_distance(HwPoint p, HwPoint a, HwPoint b)
{
    return hw_norm(hw_sub(hw_sub(p, a), hw_scale(hw_sub(b, a), hw_segment_fraction(p, a, b))));
}

static inline HwBox hw_box_empty(void)
{
    return (HwBox){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
}

static inline HwBox hw_box_join(HwBox a, HwBox b)
{
    return (HwBox){{hw_min(a.min.x, b.min.x), hw_min(a.min.y, b.min.y)},
                   {hw_max(a.max.x, b.max.x), hw_max(a.max.y, b.max.y)}};
}

static inline HwBox hw_box_with(HwBox box, HwPoint p)
{
    return hw_box_join(box, (HwBox){p, p});
}

static inline HwBox hw_box_of(HwPoint a, HwPoint b)
{
    return hw_box_with((HwBox){a, a}, b);
}

static inline HwBox hw_box_widen(HwBox box, double margin)
{
    return (HwBox){{box.min.x - margin, box.min.y - margin},
                   {box.max.x + margin, box.max.y + margin}};
}

static inline bool hw_box_meets(HwBox a, HwBox b)
{
    return a.min.x <= b.max.x && b.min.x <= a.max.x && a.min.y <= b.max.y && b.min.y <= a.max.y;
}

static inline double hw_box_diagonal(HwBox box)
{
    return hw_distance(box.min, box.max);
}

/* The distance that a few operations on coordinates in this box can be off by. */
static inline double hw_box_rounding(HwBox box)
{
    double x = hw_max(fabs(box.min.x), fabs(box.max.x));
    double y = hw_max(fabs(box.min.y), fabs(box.max.y));

    return HW_ROUNDING_SHARE * hw_max(x, y);
}

#endif
