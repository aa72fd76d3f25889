/* An itinerary's route, point by point. */
#ifndef HW_NETWORK_ROUTE_H
#define HW_NETWORK_ROUTE_H

#include "network/itinerary.h"

/* Replaces the contents of `route` with the itinerary's route from a to b. */
void hw_itinerary_route(const HwContext *ctx, const HwRoadGraph *graph,
                        const HwItinerary *itinerary, HwPoint a, HwPoint b, HwRoute *route);

void hw_reverse_route(HwRoute *route);

/* Adds the ground of a route to a shape: lines, and each access point that it only passes through.
 */
void hw_add_ground(const HwContext *ctx, const HwRoute *route, HwShape *shape);

#endif
