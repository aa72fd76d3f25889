/*
 * Constructions on segments.
 *
 * Each construction starts from the nearer end, so its error follows the size of the answer's own
 * coordinates. One far outlier then costs no precision among the other places.
 */
#ifndef HW_GEOM_SEGMENT_H
#define HW_GEOM_SEGMENT_H

#include "geom/predicates.h"
#include "geom/slack.h"

static inline HwPoint hw_unit(HwPoint v)
{
    double length = hw_norm(v);

    return length > 0 ? (HwPoint){v.x / length, v.y / length} : v;
}

/* The vector turned a quarter clockwise. */
static inline HwPoint hw_right_of(HwPoint v)
{
    return (HwPoint){v.y, -v.x};
}

static inline HwPoint hw_middle(HwPoint a, HwPoint b)
{
    return hw_scale(hw_add(a, b), 0.5);
}

/* As hw_lerp, but a fraction of 1 or more gives exactly the end. */
static inline HwPoint hw_part_way(HwPoint from, HwPoint to, double fraction)
{
    return fraction >= 1 ? to : hw_lerp(from, to, fraction);
}

static inline HwPoint hw_nearest_on(HwPoint p, HwPoint a, HwPoint b)
{
    bool from_b = hw_dot(hw_sub(p, hw_middle(a, b)), hw_sub(b, a)) > 0;
    HwPoint start = from_b ? b : a, end = from_b ? a : b;

    return hw_lerp(start, end, hw_segment_fraction(p, start, end));
}

/*
 * To the point that hw_nearest_on would make. Its error follows the coordinates there, however far
 * off the other end is, which is not so for hw_segment_distance in point.h.
 */
static inline double hw_distance_to(HwPoint p, HwPoint a, HwPoint b)
{
    return hw_distance(p, hw_nearest_on(p, a, b));
}

/* Where a linear function is 0, given its values at a and b, which differ. */
static inline HwPoint hw_zero_between(HwPoint a, double at_a, HwPoint b, double at_b)
{
    return fabs(at_a) <= fabs(at_b) ? hw_lerp(a, b, at_a / (at_a - at_b))
                                    : hw_lerp(b, a, at_b / (at_b - at_a));
}

/* The point of ab where cd crosses it. It stays within ab however small the angle. */
static inline HwPoint hw_crossing_on(HwPoint a, HwPoint b, HwPoint c, HwPoint d)
{
    HwPoint along = hw_sub(d, c), origin = hw_distance(a, c) <= hw_distance(a, d) ? c : d;
    double from_a = fabs(hw_cross(along, hw_sub(a, origin)));
    double from_b = fabs(hw_cross(along, hw_sub(b, origin)));

    return from_a + from_b > 0 ? hw_zero_between(a, from_a, b, -from_b) : hw_middle(a, b);
}

/* A closed segment, perhaps of no length. */
typedef struct {
    HwPoint end[2];
} HwSpan;

/* Keeps the part where (p - origin)·normal >= 0. Returns whether there is one. */
static inline bool hw_span_clip(HwSpan *span, HwPoint origin, HwPoint normal)
{
    double at[2] = {hw_dot(hw_sub(span->end[0], origin), normal),
                    hw_dot(hw_sub(span->end[1], origin), normal)};

    if (at[0] < 0 && at[1] < 0)
        return false;
    if (at[0] < 0 || at[1] < 0)
        span->end[at[1] < 0] = hw_zero_between(span->end[0], at[0], span->end[1], at[1]);
    return true;
}

static inline HwPoint hw_span_middle(HwSpan span)
{
    return hw_middle(span.end[0], span.end[1]);
}

static inline double hw_span_length(HwSpan span)
{
    return hw_distance(span.end[0], span.end[1]);
}

/*
 * On the globe, tools differ on what an edge is: a geodesic, or straight in degrees. At x along an
 * edge of length L the two are under HW_BOW times x(L - x) / radius apart, up to a latitude of 70°.
 * A vertex that close is on the edge, up to HW_MOST_BOW of the radius: 0.6 m on the Earth.
 */
#define HW_BOW 2
#define HW_MOST_BOW 1e-7

/* That distance, at a point of an edge. A radius of 0 stands for a plain plane. */
static inline double hw_bow(HwSpan edge, HwPoint p, double radius)
{
    if (radius == 0)
        return 0;
    return hw_min(HW_BOW * hw_distance(p, edge.end[0]) * hw_distance(p, edge.end[1]) / radius,
                  HW_MOST_BOW * radius);
}

#endif
