/* Many points in many polygons, by the even-odd rule, so that rings may cross. */
#ifndef HW_GEOM_INSIDE_H
#define HW_GEOM_INSIDE_H

#include "geom/shape.h"

/* Flags the points that some polygon of the shape holds. One on a ring may go either way. */
bool *hw_points_in_polygons(const HwContext *ctx, const HwShape *shape, const HwPoint *points,
                            int count);

#endif
