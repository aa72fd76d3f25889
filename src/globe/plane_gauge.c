#include "globe/plane_gauge.h"

/* What a unit of the plane measures at HW_PLANE_RADIUS, on a sphere. */
#define LEAST_SCALE 0.75

/* Within the radius of the plane, each step at least halves the error of a spoke. */
#define MOST_RADIUS_STEPS 60
#define RADIUS_PRECISION 1e-11

#define SPOKES 8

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

HwGauge hw_plane_gauge(const HwPlane *plane)
{
    HwGlobe globe = plane->globe;

    return (HwGauge){plane,
                     length_on,
                     disc_on,
                     LEAST_SCALE * (1 - 2 * globe.flattening),
                     (1 + 8 * globe.flattening) / globe.radius,
                     plane->rounding};
}
