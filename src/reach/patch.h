/*
 * Beside the shore, a capsule is reached only where its walks are clear. That is drawn as patches:
 * the part of the capsule that lies in one strip of a beam.
 *
 *              .-~~~~~-.
 *          .-'  :   :____:`-.  <- shore         Of these four patches, the third ends on the
 *         :     :   :    :   :                  shore, and the others at the capsule's own side.
 *         ======+===+====+===>  ride
 */
#ifndef HW_REACH_PATCH_H
#define HW_REACH_PATCH_H

#include "network/network.h"
#include "reach/capsule.h"

/* Its two rays, its base and its edge of the shore. */
#define HW_MOST_LIMITS 4

/* A side of the strip, which has it on the left. */
typedef struct {
    HwSpan span;
    HwPoint normal; /* outwards */
} HwLimit;

typedef struct {
    HwCapsule capsule;
    HwLimit limits[HW_MOST_LIMITS];
    int count;
    bool ends_on_shore; /* if so, that is the last limit */
} HwPatch;

typedef HW_ARRAY(HwPatch) HwPatches;

#endif
