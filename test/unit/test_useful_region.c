/* The useful region, against the lens of every pair, in long double. */
#include "regions/useful_region.h"

#include <string.h>

#include "geom/predicates.h"
#include "harness.h"

typedef long double Wide;

static const double SPEEDS[] = {1 + DBL_EPSILON,
                                1 + 1e-12,
                                1 + 1e-7,
                                1.001,
                                1.05,
                                2 / 1.7320508075688772,
                                1.25,
                                M_SQRT2,
                                2,
                                3,
                                10,
                                1e9,
                                1e300,
                                INFINITY};

static Wide along(HwPoint p, HwPoint origin, Wide ux, Wide uy)
{
    return ((Wide)p.x - origin.x) * ux + ((Wide)p.y - origin.y) * uy;
}

/*
 * How far from the first point, in that direction, a highway can lie and still tie with some pair's
 * walk. It solves c·(ya + yb) + s·width = distance, and keeps the pairs whose feet are in order.
 */
static Wide true_reach(const HwShape *input, double speed, Wide ux, Wide uy)
{
    const HwPoint *p = input->points.at;
    Wide s = 1 / (Wide)speed;
    Wide c = isinf(speed) ? 1 : sqrtl((speed - 1.0L) * (speed + 1.0L)) / speed;
    Wide best = 0;

    for (int i = 0; i < input->points.count; i++) {
        best = fmaxl(best, along(p[i], p[0], ux, uy));
        for (int j = 0; j < i; j++) {
            Wide width = fabsl(along(p[j], p[i], -uy, ux)), rise = along(p[j], p[i], ux, uy);
            Wide distance = sqrtl(width * width + rise * rise);

            if (width <= 0 || fabsl(rise) > c * distance)
                continue;
            /* distance - s·width, without cancellation near speed 1 */
            Wide spare = (rise * rise + c * c * width * width) / (distance + s * width);

            best = fmaxl(best, along(p[i], p[0], ux, uy) + rise / 2 + spare / (2 * c));
        }
    }
    return best;
}

static Wide polygon_reach(const HwShape *polygon, HwPoint origin, Wide ux, Wide uy)
{
    Wide best = -INFINITY;

    for (int i = 0; i < polygon->points.count; i++)
        best = fmaxl(best, along(polygon->points.at[i], origin, ux, uy));
    return best;
}

/* The reach of the circle through three points, or -∞ if that is beyond the arc's ends. */
static Wide arc_reach(HwPoint a, HwPoint m, HwPoint b, Wide ux, Wide uy)
{
    Wide ax = along(a, m, -uy, ux), ay = along(a, m, ux, uy);
    Wide bx = along(b, m, -uy, ux), by = along(b, m, ux, uy);
    Wide aa = ax * ax + ay * ay, bb = bx * bx + by * by, twice = 2 * (ax * by - ay * bx);
    Wide x = (by * aa - ay * bb) / twice, y = (ax * bb - bx * aa) / twice;
    Wide radius = sqrtl(x * x + y * y), top = y < 0 ? x * x / (radius - y) : y + radius;

    return (bx - ax) * (top - ay) - (by - ay) * (x - ax) > 0 ? top : -INFINITY;
}

static Wide ring_reach(const HwUsefulRegion *region, HwPoint origin, Wide ux, Wide uy)
{
    Wide best = polygon_reach(&region->shape, origin, ux, uy);

    for (int i = 0; i < region->ring.count; i++) {
        HwCurvedEdge edge = region->ring.at[i];
        HwPoint end = region->ring.at[(i + 1) % region->ring.count].start;

        best = fmaxl(best, along(edge.start, origin, ux, uy));
        if (edge.is_arc)
            best = fmaxl(best, along(edge.middle, origin, ux, uy) +
                                   arc_reach(edge.start, edge.middle, end, ux, uy));
    }
    return best;
}

static HwPoint random_point(int family, int i, int count)
{
    double angle = family == 2 ? 2 * M_PI * i / count : test_uniform(0, 2 * M_PI);

    switch (family) {
    case 0:
        return (HwPoint){test_uniform(-1, 1), test_uniform(-1, 1)};
    case 1:
        return (HwPoint){test_integer(-2, 2), test_integer(-2, 2)};
    case 2:
    case 3:
        return (HwPoint){cos(angle), sin(angle)};
    case 4:
        return (HwPoint){test_integer(-9, 9), 0};
    case 5: /* in clumps that differ in the last digits */
        angle = test_integer(0, 4) + test_uniform(0, 1e-14);
        return (HwPoint){cos(angle), sin(angle)};
    default: /* edges of very different lengths */
        return (HwPoint){pow(0.6, i), pow(0.36, i)};
    }
}

static HwShape random_input(int seed)
{
    HwShape input = {0};
    int count = test_integer(2, seed % 5 == 0 ? 40 : 8), family = seed % 7;
    double squeeze = test_integer(0, 2) == 0 ? pow(10, test_uniform(-6, 0)) : 1;
    double turn = test_integer(0, 1) == 0 ? test_uniform(0, 7) : 0;
    HwPoint shift = test_integer(0, 3) == 0 ? (HwPoint){5e5, -4e6} : (HwPoint){0, 0};

    for (int i = 0; i < count; i++) {
        HwPoint p = random_point(family, i, count);

        p = (HwPoint){p.x * cos(turn) - squeeze * p.y * sin(turn),
                      p.x * sin(turn) + squeeze * p.y * cos(turn)};
        p = hw_add(p, shift);
        hw_shape_add(test_ctx, &input, HW_POINT, i, &p, 1);
    }
    return input;
}

static double random_speed(void)
{
    int choice = test_integer(0, 19);

    return choice < (int)(sizeof SPEEDS / sizeof *SPEEDS) ? SPEEDS[choice]
                                                          : 1 + pow(10, test_uniform(-3, 1));
}

/* Half of the directions are near the normal of a chord, where a thin lens has all its bulge. */
static Wide random_direction(const HwShape *input, double speed)
{
    HwPoint a = input->points.at[test_integer(0, input->points.count - 1)];
    HwPoint b = input->points.at[test_integer(0, input->points.count - 1)];

    if (test_integer(0, 1) == 0)
        return test_uniform(0, 2 * M_PI);
    return atan2l((Wide)a.x - b.x, (Wide)b.y - a.y) + test_uniform(-1, 1) * acos(1 / speed);
}

static void polygon_is_just_outside(int seed)
{
    HwShape input = random_input(seed);
    double speed = random_speed();
    int quad_segs = test_integer(0, 3) == 0 ? test_integer(1, 3) : test_integer(4, 64);
    HwShape polygon = hw_useful_region_of(test_ctx, &input, speed, quad_segs).shape;
    HwBox box = hw_shape_box(&input);
    double step = hw_min(M_PI / 2 / quad_segs, 2 * acos(1 / speed));
    double slack = hw_box_diagonal(box) * tan(step / 2) / 2 + 8 * hw_box_rounding(box);
    const HwPoint *p = polygon.points.at;

    CHECK(polygon.parts.count == 1, "%d parts", polygon.parts.count);
    if (hw_box_diagonal(box) == 0) {
        CHECK(polygon.points.count == 1 && hw_equal(p[0], input.points.at[0]), "%s",
              test_wkt(&polygon));
        return;
    }
    CHECK(polygon.parts.at[0].kind == HW_SHELL, "%s", test_wkt(&polygon));
    for (int i = 2; i < polygon.points.count; i++)
        CHECK(hw_orient(p[i - 2], p[i - 1], p[i]) > 0, "reflex at %d", i);
    for (int i = 0; i < 40 + polygon.points.count; i += i < 40 ? 1 : 5) {
        bool is_side = i > 40;
        Wide direction =
            is_side ? atan2l((Wide)p[i - 41].x - p[i - 40].x, (Wide)p[i - 40].y - p[i - 41].y)
                    : random_direction(&input, speed);
        Wide ux = cosl(direction), uy = sinl(direction);
        Wide excess =
            polygon_reach(&polygon, input.points.at[0], ux, uy) - true_reach(&input, speed, ux, uy);
        bool is_long = is_side && hw_distance(p[i - 41], p[i - 40]) > hw_box_diagonal(box) / 100;

        CHECK(excess >= 0 && excess <= (is_long ? 8 * hw_box_rounding(box) : slack),
              "%Lg outside at speed %.17g for %s", excess, speed, test_wkt(&input));
    }
}

static void ring_is_exact(int seed)
{
    HwShape input = random_input(seed);
    double speed = random_speed();
    HwUsefulRegion region = hw_useful_region_of(test_ctx, &input, speed, 0);
    double rounding = hw_box_rounding(hw_shape_box(&input));

    CHECK((region.ring.count >= 2) != (region.shape.parts.count == 1), "%s", test_wkt(&input));
    for (int i = 0; i < region.ring.count; i++) {
        HwCurvedEdge edge = region.ring.at[i];
        HwPoint end = region.ring.at[(i + 1) % region.ring.count].start;

        CHECK(!hw_equal(edge.start, end), "edge %d has no length", i);
        CHECK(!edge.is_arc || hw_orient(edge.start, edge.middle, end) > 0, "arc %d is flat", i);
    }
    for (int i = 0; i < 80; i++) {
        Wide direction = random_direction(&input, speed);
        Wide ux = cosl(direction), uy = sinl(direction);
        Wide error =
            ring_reach(&region, input.points.at[0], ux, uy) - true_reach(&input, speed, ux, uy);

        CHECK(fabsl(error) <= 8 * rounding, "off by %Lg at speed %.17g for %s", error, speed,
              test_wkt(&input));
    }
}

static void expect_shape(const char *wkt, double speed, const char *expected)
{
    HwShape input = test_shape(wkt), wanted = test_shape(expected);

    for (int quad_segs = 0; quad_segs <= 8; quad_segs += 8) {
        HwUsefulRegion region = hw_useful_region_of(test_ctx, &input, speed, quad_segs);

        CHECK(region.ring.count == 0 && strcmp(test_wkt(&region.shape), test_wkt(&wanted)) == 0,
              "%s", test_wkt(&region.shape));
    }
}

static void without_arcs_it_is_the_convex_hull(void)
{
    expect_shape("MULTIPOINT EMPTY", 2, "POINT EMPTY");
    expect_shape("MULTIPOINT(1 2, 1 2)", 2, "POINT(1 2)");
    expect_shape("MULTIPOINT(2 2, 0 0, 1 1)", 1, "LINESTRING(0 0, 2 2)");
    expect_shape("MULTIPOINT(0 0, 4 0, 1 1, 0 4)", 1, "POLYGON((0 0, 4 0, 0 4, 0 0))");
}

static void two_points_give_their_lens(void)
{
    HwShape input = test_shape("MULTIPOINT(0 0, 8 0)");
    HwUsefulRegion lens = hw_useful_region_of(test_ctx, &input, 5.0 / 3, 0);

    CHECK(lens.ring.count == 2, "%d edges", lens.ring.count);
    CHECK(hw_equal(lens.ring.at[0].start, (HwPoint){0, 0}) &&
              hw_equal(lens.ring.at[1].start, (HwPoint){8, 0}),
          "the tips moved");
    CHECK(hw_distance(lens.ring.at[0].middle, (HwPoint){4, -2}) < 1e-14 &&
              hw_distance(lens.ring.at[1].middle, (HwPoint){4, 2}) < 1e-14,
          "the lens is %g high", lens.ring.at[1].middle.y);
}

/* A disc is seen under 90° + α from a circle, whose radius is 1 / sin(45° + α/2) times its own. */
static void many_corners_approach_a_circle(void)
{
    HwShape input = {0}, polygon;

    for (int i = 0; i < 50000; i++) {
        HwPoint p = random_point(2, i, 50000);

        hw_shape_add(test_ctx, &input, HW_POINT, i, &p, 1);
    }
    polygon = hw_useful_region_of(test_ctx, &input, 2, 32).shape;
    for (int i = 0; i < polygon.points.count; i++)
        CHECK(fabs(hw_norm(polygon.points.at[i]) - 2 / sqrt(3)) < 1e-8, "vertex %d", i);
}

static void draw_with(void *quad_segs)
{
    HwShape input = test_shape("MULTIPOINT(0 0, 8 0)");

    hw_useful_region_of(test_ctx, &input, 2, *(int *)quad_segs);
}

static void quad_segs_is_limited(void)
{
    test_expect_error(HW_ERROR_ARGUMENT, draw_with, &(int){-1});
    test_expect_error(HW_ERROR_LIMIT, draw_with, &(int){HW_MAX_QUAD_SEGS + 1});
    CHECK(test_cancel_after(20, draw_with, &(int){HW_MAX_QUAD_SEGS}), "it ran on");
}

int main(void)
{
    RUN_SEEDS(polygon_is_just_outside, 3000);
    RUN_SEEDS(ring_is_exact, 3000);
    RUN(without_arcs_it_is_the_convex_hull);
    RUN(two_points_give_their_lens);
    RUN(many_corners_approach_a_circle);
    RUN(quad_segs_is_limited);
    return test_summary();
}
