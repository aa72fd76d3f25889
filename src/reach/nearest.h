/*
 * The nearest of some facilities, for any number of points.
 *
 * One search from all the facilities gives every ride with its time. A point then needs no entries,
 * only the ride that it walks to soonest, which a tree of the rides finds.
 */
#ifndef HW_REACH_NEAREST_H
#define HW_REACH_NEAREST_H

#include "geom/gauge.h"
#include "geom/times.h"
#include "network/network.h"

typedef struct HwFacilities HwFacilities;

/*
 * The shape has only points, and at least one; a facility goes by its owner. The result lives in
 * `home`, and the graph and the gauge must outlive it.
 */
HwFacilities *hw_facilities_of(const HwContext *home, HwGraph *graph, const HwGauge *gauge,
                               const HwShape *points);

/*
 * The first facility wins a tie, and no answer depends on earlier calls. It may add to `home`; if
 * it is left early, the facilities must not be used again.
 */
HwNearest hw_nearest_facility(HwFacilities *facilities, HwPoint p);

#endif
