/* Circular arcs as lines, with the vertices that ST_CurveToLine gives by default. */
#ifndef HW_CODEC_ARC_H
#define HW_CODEC_ARC_H

#include "geom/shape.h"

/*
 * Extends the shape's last part, which ends at `start`, along the arc through `middle` to `end`.
 * It adds at most 129 points, and `end` exactly. Those between may be out of range.
 */
void hw_arc_extend(const HwContext *ctx, HwShape *shape, HwPoint start, HwPoint middle,
                   HwPoint end);

#endif
