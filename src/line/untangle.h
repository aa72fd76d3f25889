/*
 * The one place where a straight highway's hull may need GEOS. A cloud of inputs a few roundings
 * wide can make two edges of an outline cross.
 */
#ifndef HW_LINE_UNTANGLE_H
#define HW_LINE_UNTANGLE_H

#include "line/frame.h"

/*
 * If a ring has an edge that short, checks the shape and, if it is invalid, mends it so that it
 * still holds the points. It may then have holes and points among its parts.
 */
void hw_untangle(const HwContext *ctx, const HwFrame *frame, HwShape *shape, const HwPoint *points,
                 int count);

#endif
