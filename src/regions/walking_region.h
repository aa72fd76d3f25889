/*
 * The walking region: the part of the bounds to which walking is quickest from some point of the
 * input, beside an endless straight highway. A tie walks.
 *
 * Shapes are in the world, may be of any kind, and may be empty. The result is as geos.h describes.
 * Where the region has no width, as straight across the highway at infinite speed, it is a line.
 */
#ifndef HW_REGIONS_WALKING_REGION_H
#define HW_REGIONS_WALKING_REGION_H

#include "geom/model.h"
#include "line/line.h"

/* To need more, for a fine tolerance or for many inputs, is an HW_ERROR_LIMIT. With more, GEOS
 * would be slow to notice a cancel. */
#define HW_MAX_REGION_VERTICES 1000000
#define HW_MAX_REGION_LINES 125000

/* Whether the highway is drawn wherever a route from the input to the bounds could ride. */
bool hw_walking_region_fits(const HwFrame *frame, HwSpeed speed, HwMetric metric,
                            const HwShape *input, const HwShape *bounds);

/*
 * Curves are drawn from the inside, to within the tolerance; 0 asks for 1/10,000 of the diagonal of
 * the bounds. All else is exact up to rounding, and so is the choice among points of the bounds.
 */
HwShape hw_walking_region_of(const HwContext *ctx, const HwFrame *frame, HwSpeed speed,
                             HwMetric metric, const HwShape *input, const HwShape *bounds,
                             double tolerance);

#endif
