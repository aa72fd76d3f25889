/*
 * A corridor is all the straight walks from one span to another. It is dry if every one is clear,
 * blocked if none is, and else neither. A walk that only grazes a corner may count either way.
 *
 *      |           |        |    ~~~    |        |    ~~~    |
 *      |           |        |    ~~~    |        |           |
 *      |           |        |    ~~~    |        |           |
 *           dry                blocked              neither
 *
 * Spans are on land, and may be points. The shore may be NULL.
 */
#ifndef HW_BARRIER_CORRIDOR_H
#define HW_BARRIER_CORRIDOR_H

#include "barrier/shore.h"

/* Whether the convex hull of the two spans holds no water deeper than so many slacks. */
bool hw_corridor_is_dry(const HwShore *shore, HwSpan a, HwSpan b, double depth);

/*
 * The spans face each other, and have some length. It says yes only if one stretch of water lies
 * right across, which is so for every small enough part of a blocked corridor.
 */
bool hw_corridor_is_blocked(const HwShore *shore, HwSpan a, HwSpan b);

/* The same for the walks from one box to another. These may hold water. */
bool hw_boxes_are_parted(const HwShore *shore, HwBox a, HwBox b);

/* Fractions of a span. */
typedef struct {
    double from, to;
} HwSpanPart;

typedef HW_ARRAY(HwSpanPart) HwSpanParts;

/*
 * For the walks from each point of a span to the point at the same fraction of another, which are
 * parallel or all end at one point. Replaces `clear` with the parts of those that are clear.
 */
void hw_find_clear_parts(const HwContext *ctx, const HwShore *shore, HwSpan from, HwSpan to,
                         HwSpanParts *clear);

static inline HwSpan hw_part_of_span(HwSpan span, HwSpanPart part)
{
    return (HwSpan){{hw_part_way(span.end[0], span.end[1], part.from),
                     hw_part_way(span.end[0], span.end[1], part.to)}};
}

#endif
