#include "globe/map.h"

#include "geom/segment.h"
#include "globe/plane_gauge.h"
#include "globe/view.h"

/* Steps of a straight highway to a radius of the globe. On the Earth, chords then stray by 0.2 mm.
 */
#define AXIS_STEPS 6000

/*
 * The plane of a straight highway is sheared, by up to the flattening, which would make ovals of
 * discs. So the shear is undone in `own`, where the highway is slightly bent.
 */
static HwHighway *unshear(const HwContext *ctx, const HwMappedHighway *map, HwPlane *own)
{
    const HwPlane *sheared = &map->sheet->plane;
    HwBox axis = hw_shape_box(&map->sheet->highway.shape);
    int steps = 1 + (int)(AXIS_STEPS * (axis.max.x - axis.min.x) / map->globe.radius);
    HwShape line = {0};

    *own = *sheared;
    own->straightened = false;
    hw_shape_begin(ctx, &line, HW_LINE, 0);
    for (int i = 0; i <= steps; i++) {
        HwPoint p = hw_part_way(axis.min, axis.max, (double)i / steps);

        hw_shape_extend(ctx, &line, hw_plane_point(own, hw_plane_place(sheared, p)));
    }
    return hw_highway_like(ctx, map->highway, &line);
}

static void isochrones_on_globe(const HwContext *ctx, HwMappedHighway *map, const HwShape *source,
                                HwCutoffs cutoffs, HwShape *areas, double *margins)
{
    HwPlane own;
    const HwPlane *plane = hw_plane_for(ctx, map, source, &own);
    HwHighway *highway = map->highway;

    if (plane->straightened) {
        highway = unshear(ctx, map, &own);
        plane = &own;
    }
    HwGauge gauge = hw_plane_gauge(plane);
    HwProjected input = hw_project(ctx, plane, source);
    /* No vertex of an area is one of the source's or the road's, but the shore has its own. */
    HwProjected none = {.west = input.west};
    HwOriginals shore =
        hw_highway_barriers(highway) != NULL ? map->sheet->originals : (HwOriginals){0};

    hw_isochrones_of(ctx, hw_highway_graph(highway), &gauge, &input.shape, cutoffs, areas, margins);
    for (int k = 0; k < cutoffs.count; k++) {
        HwPlotter plotter = {ctx, plane, shore, &none, hw_min(margins[k], plane->drawing_error)};
        HwShape flat = areas[k];

        if (flat.parts.count > 0)
            areas[k] = hw_draw(&plotter, &flat);
        hw_shape_free(ctx, &flat);
    }
}

HwShape *hw_map_isochrones(const HwContext *ctx, HwMappedHighway *map, const HwShape *source,
                           HwCutoffs cutoffs, bool rings)
{
    HwShape *areas = HW_NEW_ZERO(ctx, HwShape, cutoffs.count);
    double *margins = HW_NEW(ctx, double, cutoffs.count);

    if (source->points.count == 0 || cutoffs.count == 0)
        return areas;
    if (hw_globe_is_planar(map->globe))
        hw_isochrones_of(ctx, hw_highway_graph(map->highway), NULL, source, cutoffs, areas,
                         margins);
    else
        isochrones_on_globe(ctx, map, source, cutoffs, areas, margins);
    /* Last, so that they fit as they are returned. */
    hw_layer_areas(ctx, areas, cutoffs.count, rings);
    return areas;
}

/* With no road, each pair has a plane of its own. */
static void walk_matrix(const HwContext *ctx, HwMappedHighway *map, const HwPoints *origins,
                        const HwPoints *destinations, HwTimeSink sink)
{
    for (int i = 0; i < origins->count; i++) {
        for (int j = 0; j < destinations->count; j++) {
            double time = hw_map_time(ctx, map, origins->at[i], destinations->at[j]);

            hw_check(ctx);
            sink.put(sink.state, i, j, 1, &time);
        }
    }
}

void hw_map_time_matrix(const HwContext *ctx, HwMappedHighway *map, const HwPoints *origins,
                        const HwPoints *destinations, HwTimeSink sink)
{
    if (origins->count == 0 || destinations->count == 0)
        return;
    if (hw_globe_is_planar(map->globe)) {
        hw_time_matrix_of(ctx, hw_highway_graph(map->highway), NULL, origins, destinations, sink);
    } else if (map->sheet == NULL) {
        walk_matrix(ctx, map, origins, destinations, sink);
    } else {
        const HwPlane *plane = &map->sheet->plane;
        HwGauge gauge = hw_plane_gauge(plane);
        HwPoints from = hw_project_points(ctx, plane, origins);
        HwPoints to = hw_project_points(ctx, plane, destinations);

        hw_time_matrix_of(ctx, hw_highway_graph(map->highway), &gauge, &from, &to, sink);
    }
}

struct HwMapFacilities {
    HwFacilities *flat;
    const HwPlane *plane; /* or NULL */
    HwPlane own_plane;
    HwGauge gauge;
};

HwMapFacilities *hw_map_facilities(const HwContext *home, HwMappedHighway *map,
                                   const HwShape *points)
{
    HwMapFacilities *all = HW_NEW_ZERO(home, HwMapFacilities, 1);

    if (hw_globe_is_planar(map->globe)) {
        all->flat = hw_facilities_of(home, hw_highway_graph(map->highway), NULL, points);
        return all;
    }
    all->plane = hw_plane_for(home, map, points, &all->own_plane);
    all->gauge = hw_plane_gauge(all->plane);
    HwProjected projected = hw_project(home, all->plane, points);

    all->flat =
        hw_facilities_of(home, hw_highway_graph(map->highway), &all->gauge, &projected.shape);
    return all;
}

HwNearest hw_map_nearest(const HwContext *ctx, HwMapFacilities *facilities, HwPoint p)
{
    if (facilities->plane != NULL)
        p = hw_project_point(ctx, facilities->plane, p);
    return hw_nearest_facility(facilities->flat, p);
}
