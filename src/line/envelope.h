/* The upper envelope of segments, in O(n log n) time, times inverse Ackermann if they cross. */
#ifndef HW_LINE_ENVELOPE_H
#define HW_LINE_ENVELOPE_H

#include "line/frame.h"

/* In the frame, with a.x < b.x. */
typedef struct {
    HwPoint a, b;
} HwSlope;

/* From one x to a greater one, this slope is the highest. */
typedef struct {
    double from, to;
    const HwSlope *slope;
} HwRoof;

typedef HW_ARRAY(HwRoof) HwRoofs;

/* In order of x, with gaps where there is no slope. */
HwRoofs hw_envelope(const HwContext *ctx, const HwFrame *frame, const HwSlope *slopes, int count);

/* Exact at both ends. */
static inline double hw_slope_height(const HwSlope *slope, double x)
{
    HwPoint a = slope->a, b = slope->b;

    return x >= b.x ? b.y : a.y + (b.y - a.y) * ((x - a.x) / (b.x - a.x));
}

#endif
