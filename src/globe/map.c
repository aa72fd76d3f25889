#include "globe/map.h"

#include "globe/draw.h"
#include "globe/region.h"

/* The plane of a highway that has length, in longitude and latitude. */
typedef struct {
    HwPlane plane;
    HwProjected highway;
    HwOriginals originals;
} Sheet;

struct HwMap {
    HwGlobe globe;
    HwOptions options;
    HwHighway *highway;
    Sheet *sheet; /* or NULL */
};

static bool has_length(const HwContext *ctx, HwGlobe globe, const HwPoint *points, int count)
{
    bool found = false;

    for (int i = 0; i < count && !found; i++) {
        hw_check_every(ctx, i);
        hw_sphere_check(ctx, globe, points[i]);
        found = i > 0 && !hw_vector_equal(hw_sphere_vector(globe, points[0]),
                                          hw_sphere_vector(globe, points[i]));
    }
    return found;
}

static HwShape lines_of_some_length(const HwContext *ctx, HwGlobe globe, const HwShape *lines)
{
    HwShape out = {0};

    for (int k = 0; k < lines->parts.count; k++)
        if (has_length(ctx, globe, hw_part_points(lines, k), lines->parts.at[k].count))
            hw_shape_add(ctx, &out, HW_LINE, 0, hw_part_points(lines, k), lines->parts.at[k].count);
    return out;
}

/*
 * Whether the lines lie along the edge between the two places that fix their cap. Tools differ on
 * what that edge is: a great circle, or the ellipsoid's geodesic, which leaves it by at most
 * flattening · angle² / 4. Anything between the two will do.
 */
static bool is_straight(const HwContext *ctx, const HwPlane *plane, HwCap cap, const HwShape *lines)
{
    if (cap.count != 2)
        return false;

    HwVector across =
        hw_vector_unit(hw_vector_cross(cap.centre, hw_vector_sub(cap.rim[1], cap.rim[0])));
    double chord = sqrt(hw_squared_chord(cap.rim[0], cap.rim[1]));
    double angle = 2 * asin(hw_min(chord / 2, 1));

    for (int i = 0; i < lines->points.count; i++) {
        HwVector place = hw_sphere_vector(plane->globe, lines->points.at[i]);

        hw_check_every(ctx, i);
        if (!(fabs(hw_vector_dot(hw_vector_sub(place, cap.centre), across)) <=
              0.3 * plane->globe.flattening * angle * angle + 16 * DBL_EPSILON))
            return false;
    }
    return true;
}

/* Puts a straight highway on the x-axis. A vertex that this moves is no longer where it came from.
 */
static HwProjected project_onto_axis(const HwContext *ctx, const HwPlane *plane,
                                     const HwShape *lines)
{
    HwProjected out = {.shape = *lines};
    HwPoint *lonlat = HW_NEW(ctx, HwPoint, lines->points.count);

    out.shape.points.at = HW_NEW(ctx, HwPoint, lines->points.count);
    out.lonlat = lonlat;
    for (int i = 0; i < lines->points.count; i++) {
        HwPoint p = hw_project_point(ctx, plane, lines->points.at[i]);

        hw_check_every(ctx, i);
        out.shape.points.at[i] = (HwPoint){p.x, 0};
        lonlat[i] = p.y == 0
                        ? lines->points.at[i]
                        : hw_sphere_lonlat(plane->globe, hw_plane_place(plane, (HwPoint){p.x, 0}));
    }
    return out;
}

static Sheet *lay_sheet(const HwContext *home, HwGlobe globe, const HwShape *lines)
{
    Sheet *sheet = HW_NEW(home, Sheet, 1);
    HwCap cap = hw_shape_cap(home, globe, lines);

    hw_plane_init(&sheet->plane, globe, HW_CONFORMAL, cap.centre);
    if (is_straight(home, &sheet->plane, cap, lines)) {
        hw_plane_straighten(&sheet->plane, cap.rim[0], cap.rim[1]);
        sheet->highway = project_onto_axis(home, &sheet->plane, lines);
    } else {
        sheet->highway = hw_project(home, &sheet->plane, lines);
    }
    sheet->originals = hw_originals(home, &sheet->highway);
    return sheet;
}

HwMap *hw_map_prepare(const HwContext *home, HwGlobe globe, const HwShape *lines, HwOptions options)
{
    HwMap *map = HW_NEW(home, HwMap, 1);
    HwShape highway = *lines;

    *map = (HwMap){.globe = globe, .options = options};
    map->options.rounding = 0;
    if (!hw_globe_is_planar(globe)) {
        highway = lines_of_some_length(home, globe, lines);
        if (highway.parts.count > 0) {
            map->sheet = lay_sheet(home, globe, &highway);
            highway = map->sheet->highway.shape;
        }
        map->options.rounding = hw_plane_rounding(globe);
    }
    map->highway = hw_highway_prepare(home, &highway, map->options);
    return map;
}

void hw_map_set_keeper(HwMap *map, HwKeeper keeper)
{
    hw_highway_set_keeper(map->highway, keeper);
}

/* A call's input in the plane, and the means to draw its results. It points into itself. */
typedef struct {
    HwPlane own_plane;
    HwProjected input;
    HwPlotter plotter;
} View;

/* The input has points. With no highway, the plane is centred on them. */
static void open_view(const HwContext *ctx, const HwMap *map, const HwShape *input,
                      double tolerance, View *view)
{
    const Sheet *sheet = map->sheet;
    const HwPlane *plane = sheet != NULL ? &sheet->plane : &view->own_plane;

    if (sheet == NULL)
        hw_plane_init(&view->own_plane, map->globe, HW_GNOMONIC,
                      hw_shape_cap(ctx, map->globe, input).centre);
    view->input = hw_project(ctx, plane, input);
    view->plotter = hw_plotter(ctx, plane, sheet != NULL ? sheet->originals : (HwOriginals){0},
                               &view->input, tolerance);
}

static bool needs_no_plane(const HwMap *map, const HwShape *input)
{
    return hw_globe_is_planar(map->globe) || input->points.count == 0;
}

HwHull hw_map_hull(const HwContext *ctx, HwMap *map, const HwShape *input, double tolerance,
                   unsigned want)
{
    View view;

    if (needs_no_plane(map, input))
        return hw_engine_hull(ctx, map->highway, input, tolerance, want);
    open_view(ctx, map, input, tolerance, &view);

    HwHull hull = hw_engine_hull(ctx, map->highway, &view.input.shape, tolerance, want);

    if (want & HW_WANT_HULL)
        hull.hull = hw_draw_around(&view.plotter, &hull.hull, NULL);
    if (want & HW_WANT_OUTLINES) {
        hull.outlines = hw_draw_around(&view.plotter, &hull.outlines, hull.ids);
        hull.frontages = hw_draw(&view.plotter, &hull.frontages);
    }
    return hull;
}

HwShape hw_map_prune(const HwContext *ctx, HwMap *map, const HwShape *input)
{
    View view;

    if (needs_no_plane(map, input))
        return hw_engine_prune(ctx, map->highway, input);
    open_view(ctx, map, input, 0, &view);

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

    hw_shape_add(ctx, &shape, count > 1 ? HW_LINE : HW_POINT, 0, points, count);
    return shape;
}

static HwShape pair_of(const HwContext *ctx, HwPoint a, HwPoint b)
{
    HwShape pair = shape_of(ctx, &a, 1);

    hw_shape_add(ctx, &pair, HW_POINT, 0, &b, 1);
    return pair;
}

static HwShape planar_path(const HwContext *ctx, HwMap *map, HwPoint a, HwPoint b)
{
    HwRoute route = hw_engine_route(ctx, map->highway, a, b);

    return shape_of(ctx, route.points.at, route.points.count);
}

HwShape hw_map_path(const HwContext *ctx, HwMap *map, HwPoint a, HwPoint b)
{
    if (hw_globe_is_planar(map->globe))
        return planar_path(ctx, map, a, b);

    HwShape ends = pair_of(ctx, a, b);
    View view;

    open_view(ctx, map, &ends, 0, &view);

    HwShape path =
        planar_path(ctx, map, view.input.shape.points.at[0], view.input.shape.points.at[1]);

    /* Points that differ in their last digits can be one in the plane. */
    if (path.points.count == 1 && !hw_equal(a, b) && fabs(a.x - b.x) < map->globe.half_turn)
        return shape_of(ctx, ends.points.at, 2);
    return hw_draw_lines(&view.plotter, &path);
}

static double direct_time(const HwContext *ctx, HwGlobe globe, HwPoint a, HwPoint b)
{
    HwShape ends = pair_of(ctx, a, b);
    HwPlane plane;

    hw_plane_init(&plane, globe, HW_CONFORMAL, hw_shape_cap(ctx, globe, &ends).centre);
    return hw_plane_metres(&plane, hw_plane_lift(&plane, hw_project_point(ctx, &plane, a)),
                           hw_plane_lift(&plane, hw_project_point(ctx, &plane, b)));
}

double hw_map_time(const HwContext *ctx, HwMap *map, HwPoint a, HwPoint b)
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
    double metres[2] = {0, 0}; /* walked, ridden */

    for (int i = 1; i < route.points.count; i++) {
        HwVector next = hw_plane_lift(plane, route.points.at[i]);

        metres[route.ridden.at[i - 1]] += hw_plane_metres(plane, last, next);
        last = next;
    }

    double time = metres[0] + metres[1] / map->options.speed;

    /* The plane's scale varies, so a ride that just wins there can just lose on the globe. */
    if (map->options.metric == HW_EUCLIDEAN)
        time = hw_min(time, hw_plane_metres(plane, first, last));
    return time;
}

bool hw_map_is_useful(const HwContext *ctx, HwMap *map, const HwShape *input)
{
    View view;

    if (needs_no_plane(map, input))
        return hw_engine_is_useful(ctx, map->highway, input);
    open_view(ctx, map, input, 0, &view);
    return hw_engine_is_useful(ctx, map->highway, &view.input.shape);
}

HwShape hw_map_open_edges(const HwContext *ctx, HwMap *map, const HwShape *input)
{
    View view;

    if (needs_no_plane(map, input))
        return hw_engine_open_edges(ctx, map->highway, input);
    open_view(ctx, map, input, 0, &view);

    HwShape edges = hw_engine_open_edges(ctx, map->highway, &view.input.shape);

    return hw_draw_lines(&view.plotter, &edges);
}

HwShape hw_map_walking_region(const HwContext *ctx, HwMap *map, const HwShape *input,
                              const HwShape *bounds, double tolerance)
{
    View view;

    if (needs_no_plane(map, bounds))
        return hw_engine_walking_region(ctx, map->highway, input, bounds, tolerance);
    open_view(ctx, map, bounds, tolerance, &view);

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
