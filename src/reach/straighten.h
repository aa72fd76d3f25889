/* Takes from a coverage the vertices that add little, and leaves all else on the side that it was.
 */
#ifndef HW_REACH_STRAIGHTEN_H
#define HW_REACH_STRAIGHTEN_H

#include "reach/coverage.h"

/*
 * No border moves by more than the tolerance, or passes over a vertex or one of the `held` points.
 * Fixed points stay, and so do those where borders meet, or one leaves a fixed line.
 */
void hw_straighten(const HwContext *ctx, HwCoverage *coverage, const HwPoints *held,
                   double tolerance, double rounding);

#endif
