/* How far along the highway each point of it is, which orders the clusters. */
#ifndef HW_NETWORK_CHAINAGE_H
#define HW_NETWORK_CHAINAGE_H

#include "network/noded_road.h"

/* Of a segment's two ends. In between it is linear. */
typedef struct {
    double at[2];
} HwChainages;

/*
 * Chainage follows the lines as they were drawn, one after another; road that is drawn twice counts
 * the first time. If the parts make up one unbranched line, it follows that line, the way that the
 * first part is drawn.
 */
HwChainages *hw_chainages_of(const HwContext *ctx, const HwNodedRoad *noded, const HwShape *lines);

#endif
