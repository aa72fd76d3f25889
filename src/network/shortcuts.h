/* Finds the walks from road to road that quickest routes use: across gaps, bends and hairpins. */
#ifndef HW_NETWORK_SHORTCUTS_H
#define HW_NETWORK_SHORTCUTS_H

#include "network/road_graph.h"

/* More are refused as soon as they are foreseen. */
#define HW_MAX_SHORTCUTS 4000000

/* The graph of a network, with every shortcut that is a quickest route. */
HwRoadGraph hw_graph_of(const HwContext *ctx, HwNodedRoad noded);

#endif
