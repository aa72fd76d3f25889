#include "engine/reach.h"

#include "engine/highway.h"
#include "reach/reach.h"

/* A straight highway is a road of one segment here. */
static HwGraph *graph_of(HwHighway *highway)
{
    if (hw_walk_only(highway))
        return NULL;
    HW_ASSERT(highway->line.metric == HW_EUCLIDEAN && !isinf(highway->line.frame.to));
    return &hw_road_of(highway)->graph;
}

HwHighway *hw_highway_like(const HwContext *home, const HwHighway *highway, const HwShape *lines)
{
    HW_ASSERT(!highway->is_mixed);
    return hw_highway_prepare(home, lines,
                              (HwOptions){.speed = highway->lines.rules[0].speed,
                                          .rounding = highway->precision.rounding});
}

void hw_engine_isochrones(const HwContext *ctx, HwHighway *highway, const HwGauge *gauge,
                          const HwShape *source, HwCutoffs cutoffs, HwShape *areas, double *margins)
{
    hw_isochrones_of(ctx, graph_of(highway), gauge, source, cutoffs, areas, margins);
}

void hw_engine_layer_areas(const HwContext *ctx, HwShape *areas, int count, bool rings)
{
    hw_layer_areas(ctx, areas, count, rings);
}

void hw_engine_time_matrix(const HwContext *ctx, HwHighway *highway, const HwGauge *gauge,
                           const HwPoints *origins, const HwPoints *destinations, HwTimeSink sink)
{
    hw_time_matrix_of(ctx, graph_of(highway), gauge, origins, destinations, sink);
}

HwFacilities *hw_engine_facilities(const HwContext *home, HwHighway *highway, const HwGauge *gauge,
                                   const HwShape *points)
{
    return hw_facilities_of(home, graph_of(highway), gauge, points);
}

HwNearest hw_engine_nearest(HwFacilities *facilities, HwPoint p)
{
    return hw_nearest_facility(facilities, p);
}
