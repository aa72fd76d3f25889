/* All that is prepared from lines. */
#ifndef HW_NETWORK_ROAD_H
#define HW_NETWORK_ROAD_H

#include "network/chainage.h"
#include "network/graph.h"

typedef struct {
    HwGraph graph;
    HwChainages *chainages; /* of each segment; NULL unless the lines are open and have one speed */
} HwRoad;

#endif
