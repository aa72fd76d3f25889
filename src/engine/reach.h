/*
 * Isochrones, matrices and the nearest facility, as in reach/reach.h. They are for a network, or a
 * highway that could be one: Euclidean, not extended, and no faster than HW_MAX_NETWORK_SPEED.
 */
#ifndef HW_ENGINE_REACH_H
#define HW_ENGINE_REACH_H

#include "geom/gauge.h"
#include "geom/shape.h"
#include "geom/times.h"

typedef struct HwHighway HwHighway;
typedef struct HwFacilities HwFacilities;

/* Other lines, with the speed and the precision of a highway that has only one speed. */
HwHighway *hw_highway_like(const HwContext *home, const HwHighway *highway, const HwShape *lines);

void hw_engine_isochrones(const HwContext *ctx, HwHighway *highway, const HwGauge *gauge,
                          const HwShape *source, HwCutoffs cutoffs, HwShape *areas,
                          double *margins);

/* As hw_layer_areas. It only reads coordinates as planar, and needs no highway. */
void hw_engine_layer_areas(const HwContext *ctx, HwShape *areas, int count, bool rings);

void hw_engine_time_matrix(const HwContext *ctx, HwHighway *highway, const HwGauge *gauge,
                           const HwPoints *origins, const HwPoints *destinations, HwTimeSink sink);

HwFacilities *hw_engine_facilities(const HwContext *home, HwHighway *highway, const HwGauge *gauge,
                                   const HwShape *points);
HwNearest hw_engine_nearest(HwFacilities *facilities, HwPoint p);

#endif
