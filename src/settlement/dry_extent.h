/* A group's extent, stopped at the shore. */
#ifndef HW_SETTLEMENT_DRY_EXTENT_H
#define HW_SETTLEMENT_DRY_EXTENT_H

#include "settlement/samples.h"

/*
 * Takes the water out of the extent, but for what the group's buildings stand in. Returns whether
 * there may have been any.
 */
bool hw_dry_extent(const HwGroup *group, const HwShore *shore, HwShape *extent);

#endif
