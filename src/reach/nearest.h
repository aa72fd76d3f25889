/*
 * The nearest of some facilities, for any number of targets. Either may be points, lines or
 * polygons, and the time between two is the least from any point of one to any point of the other.
 *
 * One search from all the facilities gives every ride with its time. A target then needs no
 * entries, only the ride that it walks to soonest, which a tree of the rides finds.
 *
 * A facility goes by its owner, and the least owner wins a tie, within rounding. The shape of the
 * facilities is never empty. With barriers, facilities and targets are points.
 */
#ifndef HW_REACH_NEAREST_H
#define HW_REACH_NEAREST_H

#include "geom/gauge.h"
#include "network/network.h"

typedef struct HwFacilities HwFacilities;

typedef struct {
    int facility; /* -1 if there is no route to any */
    double time;
} HwNearest;

/* The result lives in `home`, and the graph and the gauge must outlive it. */
HwFacilities *hw_facilities_of(const HwContext *home, HwRoadGraph *graph, const HwGauge *gauge,
                               const HwShape *shape);

/*
 * No answer depends on earlier calls. It may add to `home`; if it is left early, the facilities
 * must not be used again.
 */
HwNearest hw_nearest_facility(HwFacilities *facilities, HwPoint p);

/* A new array, with the nearest facility for each owner of the targets: -1 if that has no part. The
 * road has no shore. */
HwNearest *hw_nearest_facilities(const HwContext *ctx, HwRoadGraph *graph, const HwGauge *gauge,
                                 const HwShape *facilities, const HwShape *targets);

#endif
