#include "codec/arc.h"

/* PostGIS's figures: 32 steps to a quarter turn, and what it takes for no area or no distance. */
#define STEP (M_PI / 64)
#define NEGLIGIBLE 1e-8

static double bearing(HwPoint centre, HwPoint p)
{
    return atan2(p.y - centre.y, p.x - centre.x);
}

/* Adds the points strictly inside a turn about the centre, counter-clockwise if it is positive. */
static void sweep(const HwContext *ctx, HwShape *shape, HwPoint centre, HwPoint start, double turn)
{
    double radius = hypot(start.x - centre.x, start.y - centre.y);
    double from = bearing(centre, start);
    int steps = (int)ceil(fabs(turn) / STEP);
    double step = copysign(STEP, turn);

    if (steps < 2) {
        steps = 2;
        step = turn / 2;
    }
    for (int i = 1; i < steps; i++) {
        HwPoint direction = {cos(from + i * step), sin(from + i * step)};

        hw_shape_extend(ctx, shape, hw_add(centre, hw_scale(direction, radius)));
    }
}

void hw_arc_extend(const HwContext *ctx, HwShape *shape, HwPoint start, HwPoint middle, HwPoint end)
{
    HwPoint u = hw_sub(middle, start), v = hw_sub(end, start);
    double bend = 2 * hw_cross(u, v);

    if (hw_equal(start, end)) {
        /* A whole circle, with `middle` across from its ends. PostGIS's last step is a double one.
         */
        sweep(ctx, shape, hw_lerp(start, middle, 0.5), start, 2 * M_PI - 1.5 * STEP);
    } else if (fabs(bend) < NEGLIGIBLE) {
        hw_shape_extend(ctx, shape, middle);
    } else {
        double uu = hw_dot(u, u), vv = hw_dot(v, v);
        HwPoint centre = {start.x + (uu * v.y - vv * u.y) / bend,
                          start.y + (vv * u.x - uu * v.x) / bend};
        double way = copysign(1, bend);
        double turn = way * (bearing(centre, end) - bearing(centre, start));

        sweep(ctx, shape, centre, start, way * (turn > 0 ? turn : turn + 2 * M_PI));
    }
    hw_shape_extend(ctx, shape, end);
}
