/*
 * A lane holds every straight walk from a span to a box: it is the convex hull of the two.
 *
 *                 _.+------+
 *            _.-'   | box  |
 *          +        +------+
 *     span |  __..-''
 *          +''
 */
#ifndef HW_REACH_LANE_H
#define HW_REACH_LANE_H

#include "network/network.h"

/* Whether all those walks are clear. The span is on land, and the box is land with no shore. */
bool hw_lane_is_clear(const HwShore *shore, HwSpan span, HwBox box);

/* For each edge of the shore, one whose `next` it is, or -1. */
int *hw_previous_edges(const HwContext *ctx, const HwShore *shore);

/* True only if none of those walks is clear: the shore goes on from this edge right across the
 * lane. */
bool hw_lane_is_shut(const HwShore *shore, const int *previous, HwSpan span, HwBox box, int edge);

/* Cuts a span to a box, and says whether any is left. */
static inline bool hw_clip_to_box(HwSpan *span, HwBox box)
{
    return hw_box_meets(box, hw_box_of(span->end[0], span->end[1])) &&
           hw_span_clip(span, box.min, (HwPoint){1, 0}) &&
           hw_span_clip(span, box.min, (HwPoint){0, 1}) &&
           hw_span_clip(span, box.max, (HwPoint){-1, 0}) &&
           hw_span_clip(span, box.max, (HwPoint){0, -1});
}

#endif
