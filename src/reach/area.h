/* Valid polygons from a rim, and layers of them that fit each other exactly. */
#ifndef HW_REACH_AREA_H
#define HW_REACH_AREA_H

#include "geom/shape.h"
#include "reach/rim.h"

/* No point of an area is more slacks than this outside its rim: noded, and in a filled sliver. */
#define HW_AREA_BLUR (HW_CLEAR + 2)

/* The area on the left of the spans, which meet to within the slack. Every part has owner 0. */
HwShape hw_area_of(const HwContext *ctx, const HwSpans *rim, double slack);

/*
 * Replaces areas that each nearly cover the one before by areas that do so exactly: the last
 * becomes what any of them holds, the one before it what any two hold, and so on. With `rings`,
 * each then loses the one before, and neighbours share the very vertices of their boundary.
 */
void hw_layer_areas(const HwContext *ctx, HwShape *areas, int count, bool rings);

#endif
