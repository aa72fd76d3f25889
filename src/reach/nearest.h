/*
 * The nearest of some facilities, for any number of targets. Either may be points, lines or
 * polygons, and the time between two is the least from any point of one to any point of the other.
 *
 * One search from all the facilities gives every ride with its time. A target then needs no
 * entries, only the ride that it walks to soonest, which a tree of the rides finds.
 *
 * A facility goes by its owner, and the least owner wins a tie, within rounding. The shape of the
 * facilities is never empty. With barriers, routes set out from and arrive at the parts of each
 * that are on land.
 */
#ifndef HW_REACH_NEAREST_H
#define HW_REACH_NEAREST_H

#include "reach/dijkstra.h"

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

/* As hw_facilities_of, but all rides that start within the limit are found at once. */
HwFacilities *hw_facilities_within(const HwContext *home, HwRoadGraph *graph, const HwGauge *gauge,
                                   const HwShape *shape, double limit);

/* Of those: the nearest, or -1 if none is within the limit. */
int hw_facility_within(const HwFacilities *facilities, HwPoint p);

/* What routes set out from, and the rides that have been found. Both belong to the facilities. */
const HwSource *hw_facilities_source(const HwFacilities *facilities);
HwRides hw_facilities_rides(const HwFacilities *facilities);

/* A new array, with the nearest facility for each owner of the targets: -1 if that has no part, or
 * no route. */
HwNearest *hw_nearest_facilities(const HwContext *ctx, HwRoadGraph *graph, const HwGauge *gauge,
                                 const HwShape *facilities, const HwShape *targets);

#endif
