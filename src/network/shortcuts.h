/* Finds the walks from road to road that quickest routes use: across gaps, bends and hairpins. */
#ifndef HW_NETWORK_SHORTCUTS_H
#define HW_NETWORK_SHORTCUTS_H

#include "network/graph.h"

/* The graph of a network, with every shortcut that is a quickest route. */
HwGraph hw_graph_of(const HwContext *ctx, HwNetwork net);

#endif
