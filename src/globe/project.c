#include "globe/project.h"

/* Each halving quarters an edge's error, so even on the flattest globe a dozen are enough. */
#define MAX_HALVINGS 20

HwCap hw_shape_cap(const HwContext *ctx, HwGlobe globe, const HwShape *shape)
{
    HwVector *places = HW_NEW(ctx, HwVector, shape->points.count);

    for (int i = 0; i < shape->points.count; i++) {
        hw_check_every(ctx, i);
        hw_sphere_check(ctx, globe, shape->points.at[i]);
        places[i] = hw_sphere_vector(globe, shape->points.at[i]);
    }

    HwCap cap = hw_sphere_cap(ctx, places, shape->points.count);

    hw_free(ctx, places);
    return cap;
}

HwPoint hw_project_point(const HwContext *ctx, const HwPlane *plane, HwPoint lonlat)
{
    hw_sphere_check(ctx, plane->globe, lonlat);

    HwVector place = hw_sphere_vector(plane->globe, lonlat);

    hw_plane_check_radius(ctx, plane, place, lonlat);
    return hw_plane_point(plane, place);
}

HwPoints hw_project_points(const HwContext *ctx, const HwPlane *plane, const HwPoints *points)
{
    HwPoints flat = {HW_NEW(ctx, HwPoint, points->count), points->count, points->count};

    for (int i = 0; i < points->count; i++) {
        hw_check_every(ctx, i);
        flat.at[i] = hw_project_point(ctx, plane, points->at[i]);
    }
    return flat;
}

static double west_of(HwGlobe globe, HwBox box)
{
    if (box.max.x > globe.half_turn && box.min.x >= 0)
        return 0;
    if (box.min.x < -globe.half_turn && box.max.x <= 0)
        return -2 * globe.half_turn;
    return -globe.half_turn;
}

typedef struct {
    const HwContext *ctx;
    const HwPlane *plane;
    double west;
    HwShape shape;
    HwPoints lonlat;
} Halving;

static void put(Halving *out, HwPoint p, HwPoint lonlat)
{
    hw_check_every(out->ctx, out->lonlat.count);
    hw_shape_extend(out->ctx, &out->shape, p);
    HW_PUSH(out->ctx, out->lonlat, lonlat);
}

/* Puts the points that an edge needs between its ends. */
// NOLINTNEXTLINE(misc-no-recursion): at most MAX_HALVINGS deep
static void halve(Halving *out, HwPoint a, HwPoint a_lonlat, HwPoint b, HwPoint b_lonlat, int depth)
{
    if (depth == MAX_HALVINGS || hw_plane_follows_edge(out->plane, a, b))
        return;

    HwGlobe globe = out->plane->globe;
    HwVector sum =
        hw_vector_mix(1, hw_sphere_vector(globe, a_lonlat), 1, hw_sphere_vector(globe, b_lonlat));
    HwPoint lonlat = hw_wrap(globe, out->west, hw_sphere_lonlat(globe, sum));

    if (a_lonlat.x == b_lonlat.x)
        lonlat.x = a_lonlat.x;

    HwPoint middle = hw_plane_point(out->plane, hw_sphere_vector(globe, lonlat));

    halve(out, a, a_lonlat, middle, lonlat, depth + 1);
    put(out, middle, lonlat);
    halve(out, middle, lonlat, b, b_lonlat, depth + 1);
}

static HwProjected halve_edges(const HwContext *ctx, const HwPlane *plane, const HwProjected *in)
{
    Halving out = {.ctx = ctx, .plane = plane, .west = in->west};
    const HwPoint *points = in->shape.points.at;

    HW_RESERVE(ctx, out.shape.parts, in->shape.parts.count);
    HW_RESERVE(ctx, out.shape.points, in->shape.points.count);
    HW_RESERVE(ctx, out.lonlat, in->shape.points.count);
    for (int k = 0; k < in->shape.parts.count; k++) {
        HwPart part = in->shape.parts.at[k];

        hw_shape_begin(ctx, &out.shape, part.kind, part.owner);
        for (int i = part.first; i < part.first + part.count; i++) {
            if (i > part.first && part.kind != HW_POINT)
                halve(&out, points[i - 1], in->lonlat[i - 1], points[i], in->lonlat[i], 0);
            put(&out, points[i], in->lonlat[i]);
        }
    }
    out.shape.owners = in->shape.owners;
    return (HwProjected){out.shape, out.lonlat.at, in->west};
}

HwProjected hw_project(const HwContext *ctx, const HwPlane *plane, const HwShape *shape)
{
    int count = shape->points.count;
    HwPoint *points = HW_NEW(ctx, HwPoint, count);
    HwProjected projected = {*shape, shape->points.at, west_of(plane->globe, hw_shape_box(shape))};

    for (int i = 0; i < count; i++) {
        hw_check_every(ctx, i);
        points[i] = hw_project_point(ctx, plane, shape->points.at[i]);
    }
    projected.shape.points = (HwPoints){points, count, count};
    if (count == shape->parts.count || plane->projection == HW_GNOMONIC)
        return projected;
    projected = halve_edges(ctx, plane, &projected);
    hw_free(ctx, points);
    return projected;
}
