/*
 * Settlements: buildings become built-up areas, which places divide and name, with outlines.
 *
 *     buildings.h   the distinct inputs, indexed
 *     steps.h       which of them are within the gap of each other, and bridging.h across barriers
 *     areas.h       the built-up areas
 *     places.h      their settlements; both use division.h
 *     outlines.h    the polygons of those
 *     frontage.h    the roads in them
 *
 * No result depends on the order of the inputs, and only a step across a barrier needs a travel
 * time.
 */
#ifndef HW_SETTLEMENT_SETTLEMENT_H
#define HW_SETTLEMENT_SETTLEMENT_H

#include "geom/gauge.h"
#include "network/network.h"

typedef struct {
    double gap; /* above 0, as the gauge measures it */
    int min_size;
    const HwShape *places;
    HwRoadGraph *barriers; /* the graph of a network that has any, or NULL */
} HwSettlementRule;

typedef struct {
    int count;   /* they are numbered by their leftmost building */
    int *ids;    /* the settlement of each input, or -1 */
    int *places; /* the place that names each settlement, or -1 */
    /* Owners are settlements. Both are fit to return, and the outlines are polygons. */
    HwShape outlines, frontages;
} HwSettlements;

/*
 * `roads` are the lines and points that frontages are cut from. If it is NULL, nothing is drawn.
 * The gauge may be NULL.
 */
HwSettlements hw_settlements_of(const HwContext *ctx, const HwShape *input, HwSettlementRule rule,
                                const HwGauge *gauge, const HwShape *roads);

#endif
