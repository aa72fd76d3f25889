/*
 * The frame of a straight highway: x runs along it and y across, so the highway is the x-axis.
 *
 * The frame is a turn and a shift, with no mirror. It does not depend on the direction or the order
 * of the highway's parts. For a highway that is itself the x-axis it changes no coordinate.
 */
#ifndef HW_LINE_FRAME_H
#define HW_LINE_FRAME_H

#include "geom/shape.h"

typedef struct {
    HwPoint origin, along; /* a point of the line, and its unit direction */
    HwPoint ends[2];       /* of what is drawn, in the world and in order of x */
    double from, to;       /* the x of those ends; infinite for an endless highway */
    double rounding;       /* how far off the line itself may be */
    bool backwards;        /* the highway is drawn towards falling x */
} HwFrame;

/*
 * Whether the lines, of which one at least has some length, are one unbroken line that is
 * collinear up to rounding. If so, fills the frame. `rounding` is what their coordinates may be off
 * by, beyond their last digits.
 */
bool hw_frame_find(const HwContext *ctx, const HwShape *lines, double rounding, HwFrame *frame);

/* The frame of the parallel line through a point. What is drawn means nothing there. */
HwFrame hw_frame_through(const HwFrame *frame, HwPoint world);

static inline HwPoint hw_to_frame(const HwFrame *frame, HwPoint world)
{
    HwPoint offset = hw_sub(world, frame->origin);

    return (HwPoint){hw_dot(frame->along, offset), hw_cross(frame->along, offset)};
}

static inline HwPoint hw_from_frame(const HwFrame *frame, HwPoint p)
{
    return (HwPoint){frame->origin.x + (frame->along.x * p.x - frame->along.y * p.y),
                     frame->origin.y + (frame->along.y * p.x + frame->along.x * p.y)};
}

/*
 * Near this point of the frame, distances up to this one are rounding. It is local so that one far
 * outlier does not blur the rest.
 */
static inline double hw_frame_rounding(const HwFrame *frame, HwPoint p)
{
    return frame->rounding + 16 * DBL_EPSILON * (fabs(p.x) + fabs(p.y));
}

/* As hw_to_frame, but a point within rounding of the highway is put on it. */
static inline HwPoint hw_frame_place(const HwFrame *frame, HwPoint world)
{
    HwPoint p = hw_to_frame(frame, world);

    p.y = fabs(p.y) > hw_frame_rounding(frame, p) ? p.y : 0;
    return p;
}

/* Whether the highway is drawn from one x to the other, up to rounding. */
static inline bool hw_frame_covers(const HwFrame *frame, double from, double to)
{
    return from >= frame->from - hw_frame_rounding(frame, (HwPoint){from, 0}) &&
           to <= frame->to + hw_frame_rounding(frame, (HwPoint){to, 0});
}

#endif
