/* The hull when nobody rides: the convex hull, as one cluster. */
#ifndef HW_LINE_PLAIN_H
#define HW_LINE_PLAIN_H

#include "geom/model.h"
#include "line/frame.h"

/*
 * Points that are collinear up to rounding give a line through them all. The frontage is on the
 * frame's highway; with a NULL frame there is none. The input has at least one point.
 */
HwHull hw_plain_hull(const HwContext *ctx, const HwFrame *frame, const HwShape *input,
                     unsigned want);

/* The corners of the convex hull, and the points within rounding of its boundary. */
HwShape hw_plain_prune(const HwContext *ctx, const HwShape *input);

#endif
