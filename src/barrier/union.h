/* The boundary of the union of a network's barriers, which may overlap, touch, or be invalid. */
#ifndef HW_BARRIER_UNION_H
#define HW_BARRIER_UNION_H

#include "geom/model.h"
#include "geom/noder.h"

/* GEOS cannot be cancelled while it builds the graph of an overlay, so that must stay small. */
#define HW_MAX_BARRIER_CROSSINGS 200000

/*
 * A noded drawing, with the land on the left of each edge. Cracks between the barriers are closed
 * if they are no wider than rounding or, on the globe, than tools differ by.
 */
HwDrawing hw_draw_union(const HwContext *ctx, const HwShape *lines, HwPrecision precision,
                        const HwRounding *rounding);

#endif
