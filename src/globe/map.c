#include "globe/map.h"

#include "globe/region.h"
#include "globe/view.h"

HwHull hw_map_hull(const HwContext *ctx, HwMappedHighway *map, const HwShape *input,
                   double tolerance, unsigned want)
{
    HwView view;

    if (hw_needs_no_plane(map, input))
        return hw_engine_hull(ctx, map->highway, input, tolerance, want);
    hw_make_view(ctx, map, input, tolerance, &view);

    HwHull hull = hw_engine_hull(ctx, map->highway, &view.input.shape, tolerance, want);

    if (want & HW_WANT_HULL)
        hull.hull = hw_draw_around(&view.plotter, &hull.hull, NULL);
    if (want & HW_WANT_OUTLINES) {
        hull.outlines = hw_draw_around(&view.plotter, &hull.outlines, hull.ids);
        hull.frontages = hw_draw(&view.plotter, &hull.frontages);
    }
    return hull;
}

HwShape hw_map_prune(const HwContext *ctx, HwMappedHighway *map, const HwShape *input)
{
    HwView view;

    if (hw_needs_no_plane(map, input))
        return hw_engine_prune(ctx, map->highway, input);
    hw_make_view(ctx, map, input, 0, &view);

    HwShape kept = hw_engine_prune(ctx, map->highway, &view.input.shape);

    if (kept.points.count > 0.75 * input->points.count) {
        HwShape all = {0};

        for (int k = 0; k < input->parts.count; k++)
            hw_shape_add(ctx, &all, input->parts.at[k].kind, 0, hw_part_points(input, k),
                         input->parts.at[k].count);
        return all;
    }

    /* At any tolerance this lies inside the final hull, which is all that is needed of it. */
    HwShape hull = hw_engine_hull(ctx, map->highway, &kept,
                                  hw_box_diagonal(hw_shape_box(&kept)) / 100, HW_WANT_HULL)
                       .hull;

    return hw_draw_pruned(&view.plotter, &kept, &hull);
}

static HwShape shape_of(const HwContext *ctx, const HwPoint *points, int count)
{
    HwShape shape = {0};

    if (count > 0)
        hw_shape_add(ctx, &shape, count > 1 ? HW_LINE : HW_POINT, 0, points, count);
    return shape;
}

static HwShape pair_of(const HwContext *ctx, HwPoint a, HwPoint b)
{
    HwShape pair = shape_of(ctx, &a, 1);

    hw_shape_add(ctx, &pair, HW_POINT, 0, &b, 1);
    return pair;
}

static HwShape planar_path(const HwContext *ctx, HwMappedHighway *map, HwPoint a, HwPoint b)
{
    HwRoute route = hw_engine_route(ctx, map->highway, a, b);

    return shape_of(ctx, route.points.at, route.points.count);
}

HwShape hw_map_path(const HwContext *ctx, HwMappedHighway *map, HwPoint a, HwPoint b)
{
    if (hw_globe_is_planar(map->globe))
        return planar_path(ctx, map, a, b);

    HwShape ends = pair_of(ctx, a, b);
    HwView view;

    hw_make_view(ctx, map, &ends, 0, &view);

    HwShape path =
        planar_path(ctx, map, view.input.shape.points.at[0], view.input.shape.points.at[1]);

    /* Points that differ in their last digits can be one in the plane. */
    if (path.points.count == 1 && !hw_equal(a, b) && fabs(a.x - b.x) < map->globe.half_turn)
        return shape_of(ctx, ends.points.at, 2);
    return path.points.count > 0 ? hw_draw_lines(&view.plotter, &path) : path;
}

static double direct_time(const HwContext *ctx, HwGlobe globe, HwPoint a, HwPoint b)
{
    HwShape ends = pair_of(ctx, a, b);
    HwPlane plane;

    hw_plane_init(&plane, globe, HW_CONFORMAL, hw_shape_cap(ctx, globe, &ends).centre);
    hw_shape_free(ctx, &ends);
    return hw_plane_metres(&plane, hw_plane_lift(&plane, hw_project_point(ctx, &plane, a)),
                           hw_plane_lift(&plane, hw_project_point(ctx, &plane, b)));
}

double hw_map_time(const HwContext *ctx, HwMappedHighway *map, HwPoint a, HwPoint b)
{
    if (hw_globe_is_planar(map->globe))
        return hw_engine_time(ctx, map->highway, a, b);
    if (map->sheet == NULL)
        return direct_time(ctx, map->globe, a, b);

    const HwPlane *plane = &map->sheet->plane;
    HwPoint start = hw_project_point(ctx, plane, a);
    HwRoute route = hw_engine_route(ctx, map->highway, start, hw_project_point(ctx, plane, b));
    HwVector first = hw_plane_lift(plane, start);
    HwVector last = first;
    double time = route.points.count > 0 ? 0 : INFINITY;

    for (int i = 1; i < route.points.count; i++) {
        HwVector next = hw_plane_lift(plane, route.points.at[i]);

        time += route.legs.at[i - 1].pace * hw_plane_metres(plane, last, next);
        last = next;
    }
    /* The plane's scale varies, so a ride that just wins there can just lose on the globe. */
    if (map->metric == HW_EUCLIDEAN && !hw_has_barriers(&map->sheet->highway.shape))
        time = hw_min(time, hw_plane_metres(plane, first, last));
    return time;
}

bool hw_map_is_useful(const HwContext *ctx, HwMappedHighway *map, const HwShape *input)
{
    HwView view;

    if (hw_needs_no_plane(map, input))
        return hw_engine_is_useful(ctx, map->highway, input);
    hw_make_view(ctx, map, input, 0, &view);
    return hw_engine_is_useful(ctx, map->highway, &view.input.shape);
}

HwShape hw_map_access_points(const HwContext *ctx, const HwMappedHighway *map)
{
    HwShape points = hw_highway_access_points(ctx, map->highway);

    if (map->sheet == NULL || points.parts.count == 0)
        return points;
    HwPlotter plotter =
        hw_plotter(ctx, &map->sheet->plane, map->sheet->originals, &map->sheet->highway, 0);

    return hw_draw(&plotter, &points);
}

HwShape hw_map_open_edges(const HwContext *ctx, HwMappedHighway *map, const HwShape *input)
{
    HwView view;

    if (hw_needs_no_plane(map, input))
        return hw_engine_open_edges(ctx, map->highway, input);
    hw_make_view(ctx, map, input, 0, &view);

    HwShape edges = hw_engine_open_edges(ctx, map->highway, &view.input.shape);

    return hw_draw_lines(&view.plotter, &edges);
}

HwShape hw_map_walking_region(const HwContext *ctx, HwMappedHighway *map, const HwShape *input,
                              const HwShape *bounds, double tolerance)
{
    HwView view;

    if (hw_needs_no_plane(map, bounds))
        return hw_engine_walking_region(ctx, map->highway, input, bounds, tolerance);
    hw_make_view(ctx, map, bounds, tolerance, &view);

    HwProjected projected = hw_project(ctx, view.plotter.plane, input);
    HwShape region =
        hw_engine_walking_region(ctx, map->highway, &projected.shape, &view.input.shape, tolerance);

    return hw_draw(&view.plotter, &region);
}

HwUsefulRegion hw_map_useful_region(const HwContext *ctx, HwGlobe globe, const HwShape *input,
                                    double speed, int quad_segs)
{
    if (hw_globe_is_planar(globe) || input->points.count == 0)
        return hw_engine_useful_region(ctx, input, speed, quad_segs);
    return (HwUsefulRegion){.shape = hw_globe_useful_region(ctx, globe, input, speed, quad_segs)};
}
