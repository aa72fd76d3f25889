/*
 * A group's extent, shared out among its settlements. Each point goes to the settlement of the
 * nearest sample, so a border runs midway between buildings, and has the same vertices on both
 * sides.
 *
 * Where buildings of two settlements touch, the border follows their walls. If rounding would then
 * leave part of a wall outside, its settlement gets a margin of a few roundings there.
 */
#ifndef HW_SETTLEMENT_BORDERS_H
#define HW_SETTLEMENT_BORDERS_H

#include "geom/delaunay.h"
#include "settlement/samples.h"

/* Sets `outlines[s]` for each settlement s of the group. */
void hw_share_extent(const HwGroup *group, const HwSamples *samples, const HwTriangulation *mesh,
                     const HwShape *extent, HwShape *outlines);

/*
 * The polygons that hold a sample of the group's kth settlement. A cell can reach across a bay, and
 * a margin across a river, and leave a crumb on the far side. Frees the shape.
 */
HwShape hw_without_crumbs(const HwGroup *group, const HwSamples *samples, int k, HwShape shape);

#endif
