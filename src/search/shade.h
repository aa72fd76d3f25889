/*
 * An itinerary bounds the quickest time only where its walks are clear. A span is shaded if some of
 * its walks may not be. Its points then go along it to its middle first, which is always on land.
 *
 *        +-------m-------+   shaded span
 *         \  ~~  |      /
 *          \     |     /
 *        ===+====+====+===   road
 */
#ifndef HW_SEARCH_SHADE_H
#define HW_SEARCH_SHADE_H

#include "network/network.h"

typedef struct {
    bool shaded[2];
    HwPoint middle[2];
    double extra; /* the most that going to the middles takes; INFINITY if even they are cut off */
} HwShade;

HwShade hw_search_shade(const HwNodedRoad *noded, const HwItinerary *itinerary,
                        const HwSpan *spans);

static inline HwShade hw_shade_of(const HwNodedRoad *noded, const HwItinerary *itinerary,
                                  const HwSpan *spans)
{
    return noded->shore != NULL ? hw_search_shade(noded, itinerary, spans) : (HwShade){.extra = 0};
}

/* No less than that of a quickest route between these points of the two spans. */
static inline HwCost hw_shaded_cost(const HwNodedRoad *noded, const HwItinerary *itinerary,
                                    const HwShade *shade, HwPoint a, HwPoint b)
{
    HwCost cost = hw_itinerary_cost(noded, itinerary, shade->shaded[0] ? shade->middle[0] : a,
                                    shade->shaded[1] ? shade->middle[1] : b);

    cost.time += shade->extra;
    return cost;
}

#endif
