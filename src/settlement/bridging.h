/*
 * Steps across barriers. One counts only if the quickest route between its ends is short, as it is
 * beside a bridge.
 */
#ifndef HW_SETTLEMENT_BRIDGING_H
#define HW_SETTLEMENT_BRIDGING_H

#include "geom/gauge.h"
#include "network/network.h"
#include "settlement/buildings.h"

/* The route is at most this many gaps long. */
#define HW_LONGEST_DETOUR 2

typedef struct {
    const HwGauge *gauge; /* or NULL */
    double longest;       /* route, as that measures it */
    double latest;        /* no route of that length takes longer in the plane */
    bool *by_water;       /* of each building: may any of its steps meet a barrier? */
    HwRouter router;
    HwRoute route; /* scratch */
} HwCrossings;

/* The graph has a shore. No step is longer than `in_plane` there, or than `gap` as measured. */
HwCrossings *hw_crossings_new(const HwContext *ctx, HwRoadGraph *graph,
                              const HwBuildings *buildings, const HwGauge *gauge, double gap,
                              double in_plane);

/* Whether a line between two buildings is clear, or has a short enough route between its ends. */
bool hw_can_cross(HwCrossings *crossings, HwSpan line);

#endif
