/* The water round a point of the shore, as seen along one walk from it. */
#ifndef HW_BARRIER_WALLS_H
#define HW_BARRIER_WALLS_H

#include "barrier/shore.h"

/*
 * How far the walk from p to q can be turned about p before it leads into the water, with room for
 * rounding; or INFINITY if it never does. A `sense` of 1 turns it counter-clockwise, and -1 the
 * other way.
 *
 *            q
 *            |  `.  turn
 *            |    v
 *            p----------  wall
 *             \ water
 */
double hw_turn_to_water(const HwShore *shore, HwPoint p, HwPoint q, int sense);

#endif
