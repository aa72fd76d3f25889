#include "globe/region.h"

#include "engine/engine.h"
#include "geom/convex.h"
#include "globe/draw.h"

/* The sides then stand off an arc by under 1/200,000 of its radius. */
#define FINE_QUAD_SEGS 256

typedef struct {
    double all_round;
    double from_pole; /* more, on the side that faces away from the pole */
    HwPoint pole;
} Margin;

/*
 * Usefulness is judged in the highway's plane, which is not known here. Between two such planes
 * circles and angles are kept, but the chord of a lens turns at its ends by tan(d / 2) · width /
 * 2R, where d is its distance from the other centre. The lens moves by width / 2 times that, away
 * from that centre. A road that is clear of the region has the centre on its own side and within
 * reach, and then the share of tan(d / 2) that is towards the road stays under 0.3. The shear of a
 * straight highway's plane adds up to half the flattening to the turn.
 *
 * A road that keeps to its box is not straight either: the side of the box that faces the pole is
 * a parallel, which curves round the input, by width² · tan(latitude) / 8R.
 */
static Margin margin_for(const HwPlane *plane, const HwShape *input, double drawing_error)
{
    double radius = plane->globe.radius;
    double width = 0;

    for (int i = 0; i < input->points.count; i++)
        width = hw_max(width, 2 * hw_norm(input->points.at[i]));

    double turn = 0.3 * width / (2 * radius) + plane->globe.flattening / 2;
    double latitude = hw_min(asin(hw_min(fabs(plane->centre.z), 1)) + width / radius / 2, M_PI / 2);

    return (Margin){width / 2 * turn + 2 * drawing_error,
                    width * hw_min(width * tan(latitude) / (6 * radius), 0.5),
                    hw_plane_point(plane, (HwVector){0, 0, copysign(1, plane->centre.z)})};
}

static HwPoint outward(HwPoint a, HwPoint b)
{
    return hw_scale((HwPoint){b.y - a.y, a.x - b.x}, 1 / hw_distance(a, b));
}

/* Moves each corner of a convex ring out, so that its sides move by the margin. */
static HwShape widen(const HwContext *ctx, const HwShape *ring, Margin margin)
{
    const HwPoint *corners = ring->points.at;
    int count = ring->points.count - 1;
    HwPoints moved = {0};
    HwShape out = {0};

    for (int i = 0; i < count; i++) {
        HwPoint before = outward(corners[(i + count - 1) % count], corners[i]);
        HwPoint after = outward(corners[i], corners[i + 1]);
        HwPoint away = hw_sub(corners[i], margin.pole);
        HwPoint base =
            hw_add(corners[i], hw_scale(away, margin.from_pole / (hw_norm(away) + 1e-9)));
        HwPoint steps[] = {hw_scale(hw_add(before, after), 1 / (1 + hw_dot(before, after))),
                           hw_add(before, (HwPoint){-before.y, before.x}),
                           hw_add(after, (HwPoint){after.y, -after.x})};
        /* The mitre of a sharp corner would be long, so that gets a square end. */
        bool is_sharp = hw_dot(before, after) < 0;

        hw_check_every(ctx, i);
        for (int k = is_sharp ? 1 : 0; k < (is_sharp ? 3 : 1); k++) {
            HW_PUSH(ctx, moved, hw_add(corners[i], hw_scale(steps[k], margin.all_round)));
            HW_PUSH(ctx, moved, hw_add(base, hw_scale(steps[k], margin.all_round)));
        }
    }
    moved = hw_convex_hull(ctx, moved.at, moved.count);
    hw_shape_add(ctx, &out, HW_SHELL, 0, moved.at, moved.count);
    hw_shape_extend(ctx, &out, moved.at[0]);
    return out;
}

static void check_hemisphere(const HwContext *ctx, const HwPlane *plane, const HwShape *region)
{
    for (int i = 0; i < region->points.count; i++)
        if (hw_norm(region->points.at[i]) >= 0.99 * plane->scale)
            hw_fail(ctx, HW_ERROR_LIMIT, "Split the input by region.",
                    "input covers too much of the globe: its useful region exceeds a hemisphere");
}

HwShape hw_globe_useful_region(const HwContext *ctx, HwGlobe globe, const HwShape *input,
                               double speed, int quad_segs)
{
    HwPlane plane;

    /* At speed 1 the region is the convex hull, and no road is useful. */
    hw_plane_init(&plane, globe, speed > 1 ? HW_CONFORMAL : HW_GNOMONIC,
                  hw_shape_cap(ctx, globe, input).centre);

    HwProjected projected = hw_project(ctx, &plane, input);
    HwPlotter plotter = hw_plotter(ctx, &plane, (HwOriginals){0}, &projected, 0);
    HwShape region = hw_engine_useful_region(ctx, &projected.shape, speed,
                                             quad_segs ? quad_segs : FINE_QUAD_SEGS)
                         .shape;

    if (speed > 1 && region.parts.at[0].kind == HW_SHELL) {
        region = widen(ctx, &region, margin_for(&plane, &projected.shape, plotter.error));
        check_hemisphere(ctx, &plane, &region);
    }
    return hw_draw_around(&plotter, &region, NULL);
}
