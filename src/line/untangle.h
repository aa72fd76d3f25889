/*
 * The one place where a straight highway's hull may need GEOS. A cloud of inputs a few roundings
 * wide can make two edges of an outline cross.
 */
#ifndef HW_LINE_UNTANGLE_H
#define HW_LINE_UNTANGLE_H

#include "line/frame.h"

/* Whether a ring has an edge that short. */
bool hw_has_tiny_edge(const HwFrame *frame, const HwShape *shape);

/*
 * Checks a shape whose shells come first. If it is invalid, mends it so that it still holds the
 * points; it may then have holes and points among its parts.
 */
void hw_untangle(const HwContext *ctx, HwShape *shape, const HwPoint *points, int count);

#endif
