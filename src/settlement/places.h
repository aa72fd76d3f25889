/*
 * Built-up areas become settlements, by the places that lie in them.
 *
 * A place belongs to the area of the nearest building, if that is within a step. It starts its
 * settlement from that building or, if a nearer place has taken it, from the nearest of the area
 * that is left within a step. Of repeated places only the first counts.
 */
#ifndef HW_SETTLEMENT_PLACES_H
#define HW_SETTLEMENT_PLACES_H

#include "settlement/division.h"

/*
 * The settlements that have a place come first, and `named_by` gets the input of each one's place.
 * The pool is empty before and after.
 */
HwPartition hw_divide_among_places(HwPool *pool, HwPartition areas, const HwShape *places,
                                   HwInts *named_by);

#endif
