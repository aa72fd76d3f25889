/*
 * Leaves out capsules that add almost nothing to their union. A dense source gives thousands whose
 * boundaries run side by side, and to intersect those would take quadratic time.
 */
#ifndef HW_REACH_THINNING_H
#define HW_REACH_THINNING_H

#include "reach/capsule.h"

/*
 * Every point of a capsule that is removed lies within `margin` of one that is kept. The box holds
 * all the capsules.
 */
void hw_thin_capsules(const HwContext *ctx, HwCapsules *capsules, HwBox box, double margin);

#endif
