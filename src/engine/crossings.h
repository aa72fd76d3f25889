/*
 * A guard for shapes that go to GEOS as the user gave them. GEOS cannot be cancelled while it
 * builds or frees the graph of an overlay, and crossings can make that graph quadratic in size.
 */
#ifndef HW_ENGINE_CROSSINGS_H
#define HW_ENGINE_CROSSINGS_H

#include "geom/shape.h"

#define HW_MAX_BOUNDS_CROSSINGS 50000

/* An HW_ERROR_LIMIT as soon as more pairs of edges than that cross. To touch is not to cross. */
void hw_check_crossings(const HwContext *ctx, const HwShape *bounds);

#endif
