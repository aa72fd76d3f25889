/* Exact signs, for any coordinates whose products neither overflow nor underflow. */
#ifndef HW_GEOM_PREDICATES_H
#define HW_GEOM_PREDICATES_H

#include "geom/point.h"

int hw_orient_exact(HwPoint a, HwPoint b, HwPoint c);

/* 1 if c is left of the line from a to b, -1 if it is right of it, 0 if it is on it. */
static inline int hw_orient(HwPoint a, HwPoint b, HwPoint c)
{
    double left = (b.x - a.x) * (c.y - a.y);
    double right = (b.y - a.y) * (c.x - a.x);
    double error = 2 * DBL_EPSILON * (fabs(left) + fabs(right));

    if (left - right > error)
        return 1;
    if (right - left > error)
        return -1;
    return hw_orient_exact(a, b, c);
}

/* Whether each segment has the other's ends strictly on opposite sides. */
static inline bool hw_segments_cross(HwPoint a, HwPoint b, HwPoint c, HwPoint d)
{
    return hw_orient(a, b, c) * hw_orient(a, b, d) < 0 &&
           hw_orient(c, d, a) * hw_orient(c, d, b) < 0;
}

/* 1 if ab goes down past the left of p, -1 if up, else 0. An end level with p counts as below. */
static inline int hw_passes_left_of(HwPoint a, HwPoint b, HwPoint p)
{
    int down = (a.y > p.y) - (b.y > p.y);

    return down != 0 && hw_orient(a, b, p) == down ? down : 0;
}

#endif
