/*
 * The borders between the owners of waves, found by quartering squares.
 *
 * Together with the shore and the edges of the bounds, they part the land of the bounds into faces.
 * A face that has a border with owners goes to the owner on that side. Any other has one owner
 * throughout, or else is no larger than a cell.
 */
#ifndef HW_REACH_QUARTERING_H
#define HW_REACH_QUARTERING_H

#include "reach/rivals.h"

#define HW_MAX_BORDERS 5000000
#define HW_MAX_CELLS 15000000 /* with those that turn out to have no border */

/* No cell is narrower than this many roundings. */
#define HW_NARROWEST_CELL 1000

/* Adds to `borders`. The bounds are the polygons of a source, within this box. No cell is wider
 * than `width`. */
void hw_find_borders(HwContest *contest, const HwSource *bounds, HwBox box, double width,
                     HwDividers *borders);

#endif
