/*
 * Whether two points walk or ride. Points are in the frame, as hw_frame_place gives them.
 *
 * A pair that would tie if its points moved by their rounding is a tie, and walks. So each point is
 * taken to be that much higher, and that much nearer the other.
 */
#ifndef HW_LINE_PAIR_H
#define HW_LINE_PAIR_H

#include "line/line.h"

/* Sides index arrays. */
enum {
    HW_ABOVE,
    HW_BELOW,
    HW_ON_ROAD
};

static inline int hw_side(HwPoint p)
{
    return p.y == 0 ? HW_ON_ROAD : p.y < 0;
}

/* A point of the world in the frame, mirrored if need be so that this side is above. */
static inline HwPoint hw_fold(const HwFrame *frame, HwPoint world, int side)
{
    HwPoint p = hw_frame_place(frame, world);

    return (HwPoint){p.x, p.y * (1 - 2 * side)};
}

/* Where the segment between points on opposite sides meets the highway. */
static inline double hw_crossing(HwPoint a, HwPoint b)
{
    /* From the nearer point, which is more accurate, and the same in either order. */
    bool from_a = fabs(a.y) < fabs(b.y) || (a.y == -b.y && a.y > 0);
    HwPoint near = from_a ? a : b, far = from_a ? b : a;

    return near.x + (far.x - near.x) * (near.y / (near.y - far.y));
}

/* The point folded onto the upper side and, unless it is on the road, raised by its rounding. */
static inline HwPoint hw_raised(const HwLine *line, HwPoint p)
{
    return (HwPoint){p.x, p.y == 0 ? 0 : fabs(p.y) + hw_frame_rounding(&line->frame, p)};
}

/* How far to either side of a raised point its feet may be. */
static inline double hw_stride(const HwLine *line, HwPoint raised)
{
    return line->speed.t * raised.y + hw_frame_rounding(&line->frame, raised) / 2;
}

/* The longest manhattan walk on one side, as a multiple of its lower end's height. */
static inline double hw_manhattan_span(const HwLine *line)
{
    return 2 / (1 - line->speed.s);
}

static inline bool hw_rides(const HwLine *line, HwPoint a, HwPoint b)
{
    bool one_side = hw_side(a) == hw_side(b);
    double gap = fabs(b.x - a.x);

    a = hw_raised(line, a);
    b = hw_raised(line, b);
    if (line->metric == HW_MANHATTAN) {
        gap -= hw_max(hw_frame_rounding(&line->frame, a), hw_frame_rounding(&line->frame, b));
        return gap > (one_side ? hw_manhattan_span(line) * hw_min(a.y, b.y) : 0);
    }
    gap -= hw_stride(line, a) + hw_stride(line, b);
    return line->speed.c * gap > (one_side ? 2 * sqrt(a.y) * sqrt(b.y) : 0);
}

#endif
