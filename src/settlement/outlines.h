/* The outlines of settlements: each group's samples.h, its extent.h, and the borders.h within it.
 */
#ifndef HW_SETTLEMENT_OUTLINES_H
#define HW_SETTLEMENT_OUTLINES_H

#include "settlement/division.h"

/*
 * The polygons of each settlement, which is their owner. Groups are more than the gap apart, even
 * across barriers. The shore may be NULL. The pool is empty before and after. Fails if the gap is
 * lost in the rounding of the coordinates.
 */
HwShape hw_outlines_of(HwPool *pool, HwPartition groups, HwPartition settlements,
                       const HwShore *shore);

#endif
