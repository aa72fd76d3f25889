/* The faces of input polygons, by the even-odd rule, so that their rings may cross. */
#ifndef HW_CLOSURE_HOLES_H
#define HW_CLOSURE_HOLES_H

#include "closure/rounds.h"

/*
 * Flags all the cycles of each hole that lies in a polygon of the shape, or returns NULL if there
 * is none. Each hole must be wholly inside a polygon or wholly outside it. Given a shore, holes in
 * the water are left out.
 */
bool *hw_holes_in_polygons(const HwContext *ctx, HwOutline *outline, const HwShape *shape,
                           const HwShore *dry_of);

/* Fills those that are on land. The edges of each polygon's part on land must be in the hull. */
void hw_fill_polygons(HwClosure *closure, const HwShape *input);

#endif
