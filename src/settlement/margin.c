/*
 * Each edge sweeps a rectangle as it moves out, and each convex corner a fan. All of them wind
 * by 1.
 *
 *        .-------------.                      |  |
 *       /               \               ------+--+
 *      |    +-------+    |                    |  |
 *      |    |       |    |              ------+--+
 *         convex corners              a reflex corner
 *
 * At a reflex corner two rectangles overlap. The cycle cuts across if both are long enough, and
 * else goes by way of the corner.
 */
#include "settlement/margin.h"

#include "outline/outline.h"

/* A fan turns by at most this at each vertex, which then lies 1.08 margins out. */
#define FAN_ANGLE (M_PI / 4)

static HwPoint turned_left(HwPoint v, double cosine, double sine)
{
    return (HwPoint){v.x * cosine - v.y * sine, v.x * sine + v.y * cosine};
}

/* The vertices of tangents to a circle, from the end of its radius `out`. */
static void add_fan(const HwContext *ctx, HwPoints *moved, HwPoint centre, HwPoint out,
                    double angle)
{
    int vertices = (int)hw_max(1, ceil(angle / FAN_ANGLE));
    double half = angle / vertices / 2, cosine = cos(half), sine = sin(half);

    out = hw_scale(out, 1 / cosine);
    for (int i = 0; i < vertices; i++) {
        out = turned_left(out, cosine, sine);
        HW_PUSH(ctx, *moved, hw_add(centre, out));
        out = turned_left(out, cosine, sine);
    }
}

static void add_corner(const HwContext *ctx, HwPoints *moved, const HwPoint corner[3],
                       double margin)
{
    HwPoint in = hw_unit(hw_sub(corner[1], corner[0])), on = hw_unit(hw_sub(corner[2], corner[1]));
    HwPoint before = hw_scale(hw_right_of(in), margin), after = hw_scale(hw_right_of(on), margin);
    double cosine = hw_dot(in, on), sine = fabs(hw_cross(in, on));
    double shorter = hw_min(hw_distance(corner[0], corner[1]), hw_distance(corner[1], corner[2]));

    if (hw_orient(corner[0], corner[1], corner[2]) >= 0) {
        add_fan(ctx, moved, corner[1], before, atan2(sine, cosine));
    } else if (margin * sine < shorter / 2 * (1 + cosine)) {
        HW_PUSH(ctx, *moved, hw_add(corner[1], hw_scale(hw_add(before, after), 1 / (1 + cosine))));
    } else {
        HW_PUSH(ctx, *moved, hw_add(corner[1], before));
        HW_PUSH(ctx, *moved, corner[1]);
        HW_PUSH(ctx, *moved, hw_add(corner[1], after));
    }
}

void hw_draw_margin(const HwContext *ctx, HwDrawing *drawing, const HwPoint *cycle, int count,
                    double margin)
{
    HwPoints moved = {0};

    if (count == 1)
        add_fan(ctx, &moved, cycle[0], (HwPoint){margin, 0}, 2 * M_PI);
    for (int i = 0; i < count && count > 1; i++) {
        HwPoint corner[3] = {cycle[(i + count - 1) % count], cycle[i], cycle[(i + 1) % count]};

        hw_check_every(ctx, i);
        add_corner(ctx, &moved, corner, margin);
    }
    hw_draw_cycle(ctx, drawing, moved.at, moved.count, 1);
    hw_free(ctx, moved.at);
}

void hw_draw_with_margin(const HwContext *ctx, HwDrawing *drawing, const HwShape *shape,
                         double margin, double tolerance)
{
    for (int k = 0; k < shape->parts.count; k++) {
        HwPart part = shape->parts.at[k];
        HwPoints cycle = hw_simplified(ctx, hw_part_points(shape, k), part.count, tolerance);

        for (int back = cycle.count - 2; part.kind == HW_LINE && back >= 0; back--)
            HW_PUSH(ctx, cycle, cycle.at[back]);
        hw_draw_margin(ctx, drawing, cycle.at, cycle.count > 1 ? cycle.count - 1 : 1, margin);
        hw_free(ctx, cycle.at);
    }
}
