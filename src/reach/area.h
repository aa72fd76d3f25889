/* Valid polygons from a boundary, and layers of them that fit each other exactly. */
#ifndef HW_REACH_AREA_H
#define HW_REACH_AREA_H

#include "geom/shape.h"
#include "reach/boundary.h"

/* Noding, and filling a sliver, put no point more slacks than this outside the boundary given. */
#define HW_AREA_BLUR (HW_CLEAR + 2)

/* The area on the left of the spans, which meet to within the slack. Every part has owner 0. */
HwShape hw_area_of(const HwContext *ctx, const HwSpans *boundary, double slack);

/* The same, but with no vertex left where the seam of two patches met the shore. */
HwShape hw_area_by_shore(const HwContext *ctx, const HwSpans *boundary, double slack);

/*
 * Replaces areas that each nearly cover the one before by areas that do so exactly: the last
 * becomes what any of them holds, the one before it what any two hold, and so on. With `rings`,
 * each then loses the one before, and neighbours share the very vertices of their boundary.
 */
void hw_layer_areas(const HwContext *ctx, HwShape *areas, int count, bool rings);

#endif
