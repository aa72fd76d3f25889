/*
 * Guards for shapes that go to GEOS as the user gave them. GEOS cannot be cancelled while it builds
 * or frees the graph of an overlay, so that graph must stay small.
 */
#ifndef HW_ENGINE_GEOS_LIMITS_H
#define HW_ENGINE_GEOS_LIMITS_H

#include "geom/shape.h"

#define HW_MAX_BOUNDS_EDGES 2000000
#define HW_MAX_BOUNDS_PARTS 100000    /* lines and rings; points need no overlay */
#define HW_MAX_BOUNDS_CROSSINGS 50000 /* to touch is not to cross */
#define HW_MAX_FRONTAGE_LINES 300000  /* of the highway, once split where they cross */

/* Each raises an HW_ERROR_LIMIT as soon as it sees that a limit is passed. */
void hw_check_bounds(const HwContext *ctx, const HwShape *bounds);
void hw_check_frontage(const HwContext *ctx, const HwShape *highway);

#endif
