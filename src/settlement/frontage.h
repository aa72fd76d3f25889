/* The frontage of a settlement: the roads in its outline, where one can get on them. */
#ifndef HW_SETTLEMENT_FRONTAGE_H
#define HW_SETTLEMENT_FRONTAGE_H

#include "geom/shape.h"

/*
 * For each owner of the outlines, the lines and points of `roads` that its polygons cover. Lines
 * are merged, and a point that lies on one is left out. `rounding` is how far off coordinates
 * already are.
 */
HwShape hw_frontages_of(const HwContext *ctx, const HwShape *outlines, const HwShape *roads,
                        double rounding);

#endif
