/* The faces of input polygons, by the even-odd rule, so that their rings may cross. */
#ifndef HW_CLOSURE_HOLES_H
#define HW_CLOSURE_HOLES_H

#include "closure/rounds.h"

/*
 * Fills the holes of the hull that lie in an input polygon. Every ring must be in the hull already,
 * so that each hole is wholly inside a polygon or wholly outside it.
 */
void hw_fill_polygons(HwClosure *closure, const HwShape *input);

#endif
