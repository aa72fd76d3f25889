/* Buildings sorted into numbered sets, and how one set is divided where it is thinnest. */
#ifndef HW_SETTLEMENT_DIVISION_H
#define HW_SETTLEMENT_DIVISION_H

#include "settlement/steps.h"

typedef struct {
    int count;
    int *of; /* the set of each building, or -1 */
} HwPartition;

/*
 * Completes `parts` for the members of one whole, which steps link. Each member that has no part
 * joins the part from which the sum of squared steps is least. A long step costs more than many
 * short ones, so parts mostly meet where buildings stand furthest apart:
 *
 *      A a a a a a a a a a a a       b b B
 *
 * A part that steps link stays so. If no member has a part, they all become a new one. The pool is
 * empty before and after.
 */
void hw_divide(HwPool *pool, HwGroups wholes, int whole, HwPartition *parts);

#endif
