#include "globe/reach.h"

#include "geom/segment.h"
#include "globe/view.h"

/* What a unit of the plane measures at HW_PLANE_RADIUS, on a sphere. */
#define LEAST_SCALE 0.75

/* Within the radius of the plane, each step at least halves the error of a spoke. */
#define MOST_RADIUS_STEPS 60
#define RADIUS_PRECISION 1e-11

enum {
    SPOKES = 8,
    AXIS_STEPS = 6000 /* to a radius of the globe; on the Earth, chords then stray by 0.2 mm */
};

static double length_on(const void *state, HwPoint a, HwPoint b)
{
    return hw_plane_metres(state, hw_plane_lift(state, a), hw_plane_lift(state, b));
}

static void check_within_plane(const HwContext *ctx, const HwPlane *plane, HwPoint p)
{
    double furthest = plane->scale * tan(HW_PLANE_RADIUS * M_PI / 360);

    if (hw_dot(p, p) > furthest * furthest)
        hw_fail(ctx, HW_ERROR_LIMIT, "Lower the cutoff.",
                "the isochrone covers too much of the globe: it goes over %d degrees from the "
                "centre",
                HW_PLANE_RADIUS);
}

/* How far one gets in the plane, going this many metres in a direction. */
static double spoke_length(const HwContext *ctx, const HwPlane *plane, HwDisc disc, HwVector centre,
                           HwPoint direction)
{
    double length = disc.radius;

    for (int step = 0; step < MOST_RADIUS_STEPS; step++) {
        HwPoint end = hw_add(disc.centre, hw_scale(direction, length));

        check_within_plane(ctx, plane, end);
        double metres = hw_plane_metres(plane, centre, hw_plane_lift(plane, end));
        double error = fabs(metres - disc.radius);

        if (error <= plane->rounding)
            break;
        length *= disc.radius / metres;
        /* What is left of the error is due to the change of scale along the spoke. */
        if (error * length <= (RADIUS_PRECISION * length + plane->rounding) * plane->scale)
            break;
    }
    return length;
}

/*
 * The plane takes a sphere's circles to circles, about other centres. An ellipsoid's come out
 * slightly oval, and the spokes show by how much.
 */
static HwDisc disc_on(const HwContext *ctx, const void *state, HwDisc measured, double *loss)
{
    static const HwPoint directions[SPOKES] = {
        {1, 0},  {M_SQRT1_2, M_SQRT1_2},   {0, 1},  {-M_SQRT1_2, M_SQRT1_2},
        {-1, 0}, {-M_SQRT1_2, -M_SQRT1_2}, {0, -1}, {M_SQRT1_2, -M_SQRT1_2}};
    HwVector centre = hw_plane_lift(state, measured.centre);
    HwPoint ends[SPOKES];
    double least = INFINITY, most = 0;

    for (int k = 0; k < SPOKES; k++)
        ends[k] =
            hw_scale(directions[k], spoke_length(ctx, state, measured, centre, directions[k]));
    HwPoint shift = {(ends[0].x + ends[4].x) / 2, (ends[2].y + ends[6].y) / 2};

    for (int k = 0; k < SPOKES; k++) {
        least = hw_min(least, hw_distance(ends[k], shift));
        most = hw_max(most, hw_distance(ends[k], shift));
    }
    /* Between spokes, an oval can dip by a further (√2 - 1) / 2 of what they differ by. */
    double dip = (most - least) / 4;

    *loss = most - least + 2 * dip;
    return (HwDisc){hw_add(measured.centre, shift), hw_max(0, least - dip)};
}

static HwGauge gauge_of(const HwPlane *plane)
{
    HwGlobe globe = plane->globe;

    return (HwGauge){plane,
                     length_on,
                     disc_on,
                     LEAST_SCALE * (1 - 2 * globe.flattening),
                     (1 + 8 * globe.flattening) / globe.radius,
                     plane->rounding};
}

/* The map's plane or, if it has no road, a conformal one round the shape. */
static const HwPlane *plane_for(const HwContext *ctx, const HwMap *map, const HwShape *shape,
                                HwPlane *own)
{
    if (map->sheet != NULL)
        return &map->sheet->plane;
    hw_plane_init(own, map->globe, HW_CONFORMAL, hw_shape_cap(ctx, map->globe, shape).centre);
    return own;
}

/*
 * The plane of a straight highway is sheared, by up to the flattening, which would make ovals of
 * discs. So the shear is undone in `own`, where the highway is slightly bent.
 */
static HwHighway *unshear(const HwContext *ctx, const HwMap *map, HwPlane *own)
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

static void isochrones_on_globe(const HwContext *ctx, HwMap *map, const HwShape *source,
                                HwCutoffs cutoffs, HwShape *areas, double *margins)
{
    HwPlane own;
    const HwPlane *plane = plane_for(ctx, map, source, &own);
    HwHighway *highway = map->highway;

    if (plane->straightened) {
        highway = unshear(ctx, map, &own);
        plane = &own;
    }
    HwGauge gauge = gauge_of(plane);
    HwProjected input = hw_project(ctx, plane, source);
    /* No vertex of an area is one of the source's or the road's. */
    HwProjected none = {.west = input.west};

    hw_engine_isochrones(ctx, highway, &gauge, &input.shape, cutoffs, areas, margins);
    for (int k = 0; k < cutoffs.count; k++) {
        HwPlotter plotter = {ctx, plane, {0}, &none, hw_min(margins[k], plane->drawing_error)};
        HwShape flat = areas[k];

        if (flat.parts.count > 0)
            areas[k] = hw_draw(&plotter, &flat);
        hw_shape_free(ctx, &flat);
    }
}

HwShape *hw_map_isochrones(const HwContext *ctx, HwMap *map, const HwShape *source,
                           HwCutoffs cutoffs, bool rings)
{
    HwShape *areas = HW_NEW_ZERO(ctx, HwShape, cutoffs.count);
    double *margins = HW_NEW(ctx, double, cutoffs.count);

    if (source->points.count == 0 || cutoffs.count == 0)
        return areas;
    if (hw_globe_is_planar(map->globe))
        hw_engine_isochrones(ctx, map->highway, NULL, source, cutoffs, areas, margins);
    else
        isochrones_on_globe(ctx, map, source, cutoffs, areas, margins);
    /* Last, so that they fit as they are returned. */
    hw_engine_layer_areas(ctx, areas, cutoffs.count, rings);
    return areas;
}

static HwPoints project_points(const HwContext *ctx, const HwPlane *plane, const HwPoints *points)
{
    HwPoints flat = {HW_NEW(ctx, HwPoint, points->count), points->count, points->count};

    for (int i = 0; i < points->count; i++) {
        hw_check_every(ctx, i);
        flat.at[i] = hw_project_point(ctx, plane, points->at[i]);
    }
    return flat;
}

/* With no road, each pair has a plane of its own. */
static void walk_matrix(const HwContext *ctx, HwMap *map, const HwPoints *origins,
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

void hw_map_time_matrix(const HwContext *ctx, HwMap *map, const HwPoints *origins,
                        const HwPoints *destinations, HwTimeSink sink)
{
    if (origins->count == 0 || destinations->count == 0)
        return;
    if (hw_globe_is_planar(map->globe)) {
        hw_engine_time_matrix(ctx, map->highway, NULL, origins, destinations, sink);
    } else if (map->sheet == NULL) {
        walk_matrix(ctx, map, origins, destinations, sink);
    } else {
        const HwPlane *plane = &map->sheet->plane;
        HwGauge gauge = gauge_of(plane);
        HwPoints from = project_points(ctx, plane, origins);
        HwPoints to = project_points(ctx, plane, destinations);

        hw_engine_time_matrix(ctx, map->highway, &gauge, &from, &to, sink);
    }
}

struct HwMapFacilities {
    HwFacilities *flat;
    const HwPlane *plane; /* or NULL */
    HwPlane own_plane;
    HwGauge gauge;
};

HwMapFacilities *hw_map_facilities(const HwContext *home, HwMap *map, const HwShape *points)
{
    HwMapFacilities *all = HW_NEW_ZERO(home, HwMapFacilities, 1);

    if (hw_globe_is_planar(map->globe)) {
        all->flat = hw_engine_facilities(home, map->highway, NULL, points);
        return all;
    }
    all->plane = plane_for(home, map, points, &all->own_plane);
    all->gauge = gauge_of(all->plane);
    HwProjected projected = hw_project(home, all->plane, points);

    all->flat = hw_engine_facilities(home, map->highway, &all->gauge, &projected.shape);
    return all;
}

HwNearest hw_map_nearest(const HwContext *ctx, HwMapFacilities *facilities, HwPoint p)
{
    if (facilities->plane != NULL)
        p = hw_project_point(ctx, facilities->plane, p);
    return hw_engine_nearest(facilities->flat, p);
}
