/*
 * Shapes with a margin round them, as cycles that wind above 0 just there. The noder then dissolves
 * them. GEOS's buffer would need valid polygons to start from, and is far slower on a whole region.
 */
#ifndef HW_SETTLEMENT_MARGIN_H
#define HW_SETTLEMENT_MARGIN_H

#include "geom/noder.h"
#include "geom/simplify.h"

/* The margin of a wall that rounding would leave outside, in slacks. */
#define HW_HAIR (2 * HW_CLEAR)

/*
 * Draws a cycle moved to its right by the margin. It has the shape on its left, and no point twice
 * in a row. It may go out along a line and back, or be a single point.
 */
void hw_draw_margin(const HwContext *ctx, HwDrawing *drawing, const HwPoint *cycle, int count,
                    double margin);

/* Draws a whole shape that is fit to return, first simplified by a tolerance below the margin. */
void hw_draw_with_margin(const HwContext *ctx, HwDrawing *drawing, const HwShape *shape,
                         double margin, double tolerance);

#endif
