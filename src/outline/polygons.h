/* Between polygons and drawings whose edges carry winding numbers. */
#ifndef HW_OUTLINE_POLYGONS_H
#define HW_OUTLINE_POLYGONS_H

#include "outline/trace.h"

/* Draws a closed path, whose last point leads back to its first. */
void hw_draw_cycle(const HwContext *ctx, HwDrawing *drawing, const HwPoint *points, int count,
                   int weight);

/* Draws the rings of polygons that are fit to return, so that their inside winds by `weight`. */
void hw_draw_polygons(const HwContext *ctx, HwDrawing *drawing, const HwShape *shape, int weight);

/* Where a noded drawing winds above 0, as valid polygons with owner 0. Frees the drawing. */
HwShape hw_polygons_of(const HwContext *ctx, HwDrawing drawing, double slack);

/* The same for a drawing that is not yet noded. */
HwShape hw_dissolve(const HwContext *ctx, HwDrawing drawing, double slack);

#endif
