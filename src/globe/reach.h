/*
 * The calls of engine/reach.h, in the coordinates of an SRID. As for hw_map_time, a route is the
 * quickest in the plane, and its time is measured on the globe.
 */
#ifndef HW_GLOBE_REACH_H
#define HW_GLOBE_REACH_H

#include "engine/engine.h"

typedef struct HwMap HwMap;

/* An area for each cutoff, which covers the one before or, with `rings`, leaves it out. */
HwShape *hw_map_isochrones(const HwContext *ctx, HwMap *map, const HwShape *source,
                           HwCutoffs cutoffs, bool rings);

void hw_map_time_matrix(const HwContext *ctx, HwMap *map, const HwPoints *origins,
                        const HwPoints *destinations, HwTimeSink sink);

typedef struct HwMapFacilities HwMapFacilities;

/* As hw_facilities_of in reach/nearest.h. The map must outlive them. */
HwMapFacilities *hw_map_facilities(const HwContext *home, HwMap *map, const HwShape *points);
HwNearest hw_map_nearest(const HwContext *ctx, HwMapFacilities *facilities, HwPoint p);

#endif
