/* The useful region on the globe. */
#ifndef HW_GLOBE_REGION_H
#define HW_GLOBE_REGION_H

#include "geom/shape.h"
#include "globe/globe.h"

/*
 * As hw_engine_useful_region, for input that has points, and always drawn. It is wide enough for a
 * road in any plane that reaches the input, and for a road's box in longitude and latitude.
 */
HwShape hw_globe_useful_region(const HwContext *ctx, HwGlobe globe, const HwShape *input,
                               double speed, int quad_segs);

#endif
