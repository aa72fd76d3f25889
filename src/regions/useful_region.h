/*
 * The useful region: a straight highway that misses it is quicker for no pair of the input. It is
 * the convex hull of the lenses from which two input points are seen under 90° + α.
 *
 * It depends only on the input's convex hull. Time is O(n log n + quad_segs).
 */
#ifndef HW_REGIONS_USEFUL_REGION_H
#define HW_REGIONS_USEFUL_REGION_H

#include "geom/model.h"

#define HW_MAX_QUAD_SEGS 100000

/*
 * With quad_segs above 0, `shape` is a convex polygon that holds the true region, rounding
 * included. Its sides touch the region, and turn by at most 90° / quad_segs along an arc. With
 * quad_segs 0, `ring` is the region itself, up to rounding.
 *
 * Where the region has no arc, `shape` is the input's convex hull, whatever quad_segs is, and its
 * vertices are input vertices to the last bit:
 *
 *     no points                            nothing
 *     all points equal                     a point
 *     speed 1, collinear points            a line between the two ends
 *     speed 1, other points                a polygon
 *     quad_segs 0, arcs flat to rounding   a line or a polygon
 *
 * The speed is 1 or more, and may be infinite. A negative quad_segs is an HW_ERROR_ARGUMENT, and
 * one above HW_MAX_QUAD_SEGS an HW_ERROR_LIMIT.
 */
HwUsefulRegion hw_useful_region_of(const HwContext *ctx, const HwShape *input, double speed,
                                   int quad_segs);

#endif
