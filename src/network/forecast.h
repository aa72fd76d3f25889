/*
 * Refuses a large road whose summit would be past a limit, before the work that leads there. That
 * work takes minutes on a region's streets at a low speed. What passes may still be refused later.
 */
#ifndef HW_NETWORK_FORECAST_H
#define HW_NETWORK_FORECAST_H

#include "network/noded_road.h"

/* Prepares a few patches of the road, each by itself, and scales up what they need. */
void hw_try_patches(const HwContext *ctx, const HwNodedRoad *noded);

#endif
