#include "globe/view.h"

bool hw_has_length(const HwContext *ctx, HwGlobe globe, const HwPoint *points, int count)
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

/* The lines that have some length, with their owners; and all else, if that is wanted. */
static HwShape lines_of_some_length(const HwContext *ctx, HwGlobe globe, const HwShape *lines,
                                    bool with_rest)
{
    HwShape out = {0};

    for (int k = 0; k < lines->parts.count; k++) {
        HwPart part = lines->parts.at[k];

        if (part.kind == HW_LINE ? hw_has_length(ctx, globe, hw_part_points(lines, k), part.count)
                                 : with_rest)
            hw_shape_add(ctx, &out, part.kind, part.owner, hw_part_points(lines, k), part.count);
    }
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

/* The plane is centred on the lines. `all` is those with any stops and barriers, or NULL for a
 * plain highway. */
static HwSheet *lay_sheet(const HwContext *home, HwGlobe globe, const HwShape *lines,
                          const HwShape *all)
{
    HwSheet *sheet = HW_NEW(home, HwSheet, 1);
    HwCap cap = hw_shape_cap(home, globe, lines);

    hw_plane_init(&sheet->plane, globe, HW_CONFORMAL, cap.centre);
    if (all == NULL && is_straight(home, &sheet->plane, cap, lines)) {
        hw_plane_straighten(&sheet->plane, cap.rim[0], cap.rim[1]);
        sheet->highway = project_onto_axis(home, &sheet->plane, lines);
    } else {
        sheet->highway = hw_project(home, &sheet->plane, all != NULL ? all : lines);
    }
    sheet->originals = hw_originals(home, &sheet->highway);
    return sheet;
}

HwMappedHighway *hw_map_prepare(const HwContext *home, HwGlobe globe, const HwShape *lines,
                                HwOptions options)
{
    HwMappedHighway *map = HW_NEW(home, HwMappedHighway, 1);
    HwShape highway = *lines;

    *map = (HwMappedHighway){.globe = globe, .metric = options.metric};
    options.rounding = 0;
    if (!hw_globe_is_planar(globe)) {
        highway = lines_of_some_length(home, globe, lines, false);
        if (highway.parts.count > 0) {
            map->sheet = lay_sheet(home, globe, &highway, NULL);
            highway = map->sheet->highway.shape;
        }
        options.rounding = hw_plane_rounding(globe);
    }
    map->highway = hw_highway_prepare(home, &highway, options);
    return map;
}

HwMappedHighway *hw_map_prepare_network(const HwContext *home, HwGlobe globe,
                                        const HwRuledLines *lines)
{
    HwRuledLines flat = *lines;
    HwPrecision precision = {0};
    double speed;

    if (hw_is_plain_highway(lines, &speed))
        return hw_map_prepare(home, globe, &lines->shape, (HwOptions){.speed = speed});
    HwMappedHighway *map = HW_NEW(home, HwMappedHighway, 1);

    *map = (HwMappedHighway){.globe = globe};
    if (!hw_globe_is_planar(globe)) {
        HwShape only_lines = lines_of_some_length(home, globe, &lines->shape, false);

        flat.shape = only_lines;
        if (only_lines.parts.count > 0 || hw_has_barriers(&lines->shape)) {
            HwShape all = lines_of_some_length(home, globe, &lines->shape, true);

            map->sheet =
                lay_sheet(home, globe, only_lines.parts.count > 0 ? &only_lines : &all, &all);
            flat.shape = map->sheet->highway.shape;
            hw_shape_free(home, &only_lines);
        }
        precision = (HwPrecision){hw_plane_rounding(globe), globe.radius};
    }
    map->highway = hw_network_prepare(home, &flat, precision);
    return map;
}

HwHighway *hw_map_highway(const HwMappedHighway *map)
{
    return map->highway;
}

void hw_map_set_keeper(HwMappedHighway *map, HwKeeper keeper)
{
    hw_highway_set_keeper(map->highway, keeper);
}

void hw_make_view(const HwContext *ctx, const HwMappedHighway *map, const HwShape *input,
                  double tolerance, HwView *view)
{
    const HwSheet *sheet = map->sheet;
    const HwPlane *plane = sheet != NULL ? &sheet->plane : &view->own_plane;

    if (sheet == NULL)
        hw_plane_init(&view->own_plane, map->globe, HW_GNOMONIC,
                      hw_shape_cap(ctx, map->globe, input).centre);
    view->input = hw_project(ctx, plane, input);
    view->plotter = hw_plotter(ctx, plane, sheet != NULL ? sheet->originals : (HwOriginals){0},
                               &view->input, tolerance);
}

const HwPlane *hw_plane_for(const HwContext *ctx, const HwMappedHighway *map, const HwShape *shape,
                            HwPlane *own)
{
    if (map->sheet != NULL)
        return &map->sheet->plane;
    hw_plane_init(own, map->globe, HW_CONFORMAL, hw_shape_cap(ctx, map->globe, shape).centre);
    return own;
}
