/*
 * On the globe, a vertex that lies on an edge in degrees is a little beside it in the plane. On
 * land a short walk makes up for that. But nobody walks in the water, so there the two are put
 * together.
 *
 *       water  |                    water  |
 *       -----+ |  land     =>       -------+  land          A bridge reaches the bank,
 *              |                           |                and a quay stays out of the water.
 */
#ifndef HW_NETWORK_SHALLOWS_H
#define HW_NETWORK_SHALLOWS_H

#include "barrier/barrier.h"
#include "geom/noder.h"

/* The drawing has the unlimited lines and the access points, and is not yet noded. */
void hw_join_in_shallows(const HwContext *ctx, const HwShore *shore, HwDrawing *drawing,
                         double radius);

#endif
