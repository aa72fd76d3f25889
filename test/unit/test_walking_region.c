/* The walking region, against the times of the walk and of the ride at random points. */
#include "regions/walking_region.h"

#include "geom/geos.h"
#include "geom/predicates.h"
#include "harness.h"

/* Drawn with the highway on the x-axis, then turned and moved. */
typedef struct {
    HwShape input, bounds;
    double speed, tolerance;
    HwMetric metric;
    HwPoint origin, direction;
} Case;

static HwPoint placed(const Case *c, HwPoint p)
{
    HwPoint u = c->direction;

    return hw_add(c->origin, (HwPoint){p.x * u.x - p.y * u.y, p.x * u.y + p.y * u.x});
}

static HwShape placed_shape(const Case *c, const HwShape *shape)
{
    HwShape copy = *shape;

    copy.points = (HwPoints){0};
    for (int i = 0; i < shape->points.count; i++)
        HW_PUSH(test_ctx, copy.points, placed(c, shape->points.at[i]));
    return copy;
}

static HwShape region_of(const Case *c)
{
    HwShape input = placed_shape(c, &c->input), bounds = placed_shape(c, &c->bounds);
    HwShape axis = test_shape("LINESTRING(-50 0, 50 0)"), highway = placed_shape(c, &axis);
    HwFrame frame;

    CHECK(hw_frame_find(test_ctx, &highway, 0, &frame), "the highway is bent");
    return hw_walking_region_of(test_ctx, &frame, hw_speed(c->speed), c->metric, &input, &bounds,
                                c->tolerance);
}

/* Whether walking from p to q is as quick as the best route that rides. */
static bool walks(const Case *c, HwPoint p, HwPoint q)
{
    double width = fabs(p.x - q.x), heights = fabs(p.y) + fabs(q.y);
    double slant = asin(1 / c->speed), ride = width - heights * tan(slant);

    if (c->metric == HW_MANHATTAN)
        return width - width / c->speed <= heights - fabs(p.y - q.y);
    return ride <= 0 || hw_distance(p, q) <= heights / cos(slant) + ride / c->speed;
}

/* Tries every vertex, and every edge at steps of at most `step`. */
static bool some_point_walks(const Case *c, HwPoint q, double step)
{
    for (int i = 0; i < c->input.parts.count; i++) {
        const HwPoint *p = hw_part_points(&c->input, i);
        int last = c->input.parts.at[i].count - 1;

        for (int k = 0; k < last; k++) {
            int steps = 1 + (int)(hw_distance(p[k], p[k + 1]) / step);

            /* Straight across the highway from q, which steps would miss where it is thin. */
            if (hw_min(p[k].x, p[k + 1].x) <= q.x && q.x <= hw_max(p[k].x, p[k + 1].x))
                return true;
            for (int j = 0; j < steps; j++)
                if (walks(c, hw_lerp(p[k], p[k + 1], (double)j / steps), q))
                    return true;
        }
        if (walks(c, p[last], q))
            return true;
    }
    return false;
}

/* The distance to the shape's points, lines and rings; negative inside a polygon. */
static double signed_distance(const HwShape *shape, HwPoint q)
{
    double least = INFINITY;
    bool inside = false;

    for (int i = 0; i < shape->parts.count; i++) {
        const HwPoint *p = hw_part_points(shape, i);

        least = hw_min(least, hw_distance(p[0], q));
        for (int k = 1; k < shape->parts.at[i].count; k++) {
            least = hw_min(least, hw_segment_distance(q, p[k - 1], p[k]));
            if (shape->parts.at[i].kind >= HW_SHELL && (p[k - 1].y > q.y) != (p[k].y > q.y))
                inside ^= (hw_orient(p[k - 1], p[k], q) > 0) == (p[k].y > q.y);
        }
    }
    return inside ? -least : least;
}

static void add_random_part(HwShape *shape, bool on_grid, double height, double size)
{
    HwPartKind kind = size > 0 ? (HwPartKind)test_integer(HW_POINT, HW_SHELL) : HW_POINT;
    int count = kind == HW_POINT ? 1 : test_integer(kind == HW_LINE ? 2 : 3, 5);
    HwPoint centre = {test_uniform(-18, 18), test_uniform(-height, height)};

    hw_shape_begin(test_ctx, shape, kind, shape->owners);
    for (int i = 0; i < count; i++) {
        HwPoint p = hw_add(centre, (HwPoint){test_uniform(-size, size), test_uniform(-size, size)});

        hw_shape_extend(test_ctx, shape, on_grid ? (HwPoint){round(p.x), round(p.y)} : p);
    }
    if (kind == HW_SHELL)
        hw_shape_extend(test_ctx, shape, hw_part_points(shape, shape->parts.count - 1)[0]);
}

static Case random_case(int seed)
{
    static const double speeds[] = {1 + 1e-12, 1.02, 1.25, 5.0 / 3, 2, 4, 30, 1e9, 1e17, INFINITY};
    static const char *const bounds[] = {
        "POLYGON((-25 -9, 25 -9, 25 9, -25 9, -25 -9))",
        "POLYGON((-25 0, 25 0, 25 9, -25 9, -25 0))",
        "POLYGON((-9 -8, 7 -7, 1 -1, -9 -8))",
        "POLYGON((-20 -5, 20 -5, 20 5, -20 5, -20 -5), (-5 -2, 5 -2, 0 3, -5 -2))",
        "MULTIPOLYGON(((-25 -3, -5 -3, -5 3, -25 -3)), ((0 1, 25 1, 25 2, 0 2, 0 1)))",
        "POLYGON((-20 -5, 20 5, 20 -5, -20 5, -20 -5))"};
    Case c = {.speed = speeds[test_integer(0, 9)], .metric = (HwMetric)(seed % 2)};
    double turn = test_integer(0, 1) == 0 ? test_uniform(0, 7) : 0;
    double height = pow(10, test_uniform(-1, 0.8)), size = test_integer(0, 3);
    bool on_grid = test_integer(0, 1) == 0;

    c.tolerance = 0.004;
    c.direction = (HwPoint){cos(turn), sin(turn)};
    c.origin = test_integer(0, 2) == 0 ? (HwPoint){4e5, -5e6} : (HwPoint){0, 0};
    c.bounds = test_shape(bounds[test_integer(0, 5)]);
    for (int parts = test_integer(1, size > 0 ? 5 : 30); parts > 0; parts--)
        add_random_part(&c.input, on_grid, height, size);
    return c;
}

/* Uniform, or close to a vertex of the result, where a mistake would show first. */
static HwPoint random_probe(const Case *c, const HwShape *region)
{
    HwPoint p;

    if (region->points.count == 0 || test_integer(0, 1) == 0)
        return (HwPoint){test_uniform(-25, 25), test_uniform(-9, 9) * pow(test_uniform(0, 1), 2)};
    p = hw_sub(region->points.at[test_integer(0, region->points.count - 1)], c->origin);
    return (HwPoint){hw_dot(c->direction, p) + test_uniform(-0.05, 0.05),
                     hw_cross(c->direction, p) + test_uniform(-0.05, 0.05)};
}

static void agrees_with_travel_times(int seed)
{
    Case c = random_case(seed);
    HwShape region = region_of(&c);

    CHECK(hw_geos_is_valid(test_ctx, &region), "%s", test_wkt(&region));
    for (int i = 0; i < 200; i++) {
        HwPoint q = random_probe(&c, &region);
        double distance = signed_distance(&region, placed(&c, q));
        bool wanted = signed_distance(&c.bounds, q) < 0 && some_point_walks(&c, q, 0.02);

        /* Finer steps are only worth their time where coarse ones disagree. */
        if (!wanted && distance < -1e-6)
            wanted = signed_distance(&c.bounds, q) < 0 && some_point_walks(&c, q, 2e-6);
        CHECK(wanted ? distance <= c.tolerance : distance >= -1e-5,
              "(%.9g %.9g) is %g outside at speed %g for %s", q.x, q.y, distance, c.speed,
              test_wkt(&c.input));
    }
}

/* Straight across the highway is always a walk, however thin the region is there. */
static void holds_the_line_across_from_each_vertex(int seed)
{
    Case c = random_case(seed);
    HwShape region = region_of(&c);

    for (int i = 0; i < c.input.points.count; i++) {
        HwPoint p = c.input.points.at[i], q = {p.x, test_uniform(-9, 9)};

        if (signed_distance(&c.bounds, q) < -1e-6)
            CHECK(signed_distance(&region, placed(&c, q)) <= 1e-6, "(%g %g) for %s", q.x, q.y,
                  test_wkt(&c.input));
        if (signed_distance(&c.bounds, p) < -1e-6)
            CHECK(signed_distance(&region, placed(&c, p)) <= 0, "(%g %g) itself is left out of %s",
                  p.x, p.y, test_wkt(&region));
    }
}

static void points_of_the_bounds_are_tested_exactly(int seed)
{
    Case c = random_case(seed);
    HwShape region;

    c.bounds = (HwShape){0};
    c.tolerance = 1000;
    for (int i = 0; i < 50; i++)
        add_random_part(&c.bounds, false, 3, 0);
    region = region_of(&c);
    for (int i = 0; i < 50; i++) {
        HwPoint q = c.bounds.points.at[i];
        bool held = signed_distance(&region, placed(&c, q)) == 0;

        CHECK(held == (some_point_walks(&c, q, 0.02) || (held && some_point_walks(&c, q, 2e-6))),
              "(%g %g) at speed %g for %s", q.x, q.y, c.speed, test_wkt(&c.input));
    }
}

static Case plain_case(const char *input, const char *bounds, double speed, HwMetric metric)
{
    return (Case){test_shape(input), test_shape(bounds), speed, 0, metric, {0, 0}, {1, 0}};
}

static void expect(Case c, const char *wkt)
{
    HwShape region = region_of(&c), wanted = test_shape(wkt);

    CHECK(region.parts.count == wanted.parts.count, "%s", test_wkt(&region));
    for (int i = 0; i < region.points.count; i++)
        CHECK(fabs(signed_distance(&wanted, region.points.at[i])) < 1e-12, "%s", test_wkt(&region));
    for (int i = 0; i < wanted.points.count; i++)
        CHECK(fabs(signed_distance(&region, wanted.points.at[i])) < 1e-12, "%s", test_wkt(&region));
}

#define BOX "POLYGON((-9 -4, 9 -4, 9 4, -9 4, -9 -4))"

static void known_regions(void)
{
    expect(plain_case("POINT(0 1)", BOX, 2, HW_MANHATTAN),
           "GEOMETRYCOLLECTION(POLYGON((0 0, 4 1, 4 4, -4 4, -4 1, 0 0)), LINESTRING(0 0, 0 -4))");
    expect(plain_case("POINT(0 0)", BOX, 5.0 / 3, HW_EUCLIDEAN),
           "MULTIPOLYGON(((0 0, 3 4, -3 4, 0 0)), ((0 0, -3 -4, 3 -4, 0 0)))");
    expect(plain_case("POINT(0 0)", BOX, INFINITY, HW_EUCLIDEAN), "LINESTRING(0 -4, 0 4)");
    expect(plain_case("LINESTRING(0 0, 2 0)", BOX, INFINITY, HW_EUCLIDEAN),
           "POLYGON((0 -4, 2 -4, 2 4, 0 4, 0 -4))");
    expect(plain_case("POINT(0 4)", "LINESTRING(-9 0, 9 0)", 5.0 / 3, HW_EUCLIDEAN),
           "LINESTRING(-3 0, 3 0)");
    expect(plain_case("POINT(0 1)", BOX, 1, HW_EUCLIDEAN), BOX);
    expect(plain_case("POINT(99 1)", BOX, 2, HW_EUCLIDEAN), "POINT EMPTY");
    expect(plain_case("POINT EMPTY", BOX, 1, HW_EUCLIDEAN), "POINT EMPTY");
    expect(plain_case("POINT(0 1)", "POINT EMPTY", 2, HW_EUCLIDEAN), "POINT EMPTY");
}

static void ties_walk(void)
{
    expect(plain_case("POINT(0 1)", "POINT(2 1)", INFINITY, HW_EUCLIDEAN), "POINT(2 1)");
    expect(plain_case("POINT(0 1)", "MULTIPOINT(6 1, 6.000001 1)", 1.25, HW_EUCLIDEAN),
           "POINT(6 1)");
    expect(plain_case("POINT(0 1)", "MULTIPOINT(4 1, 4.000001 1, 0 -1, 1 -1)", 2, HW_MANHATTAN),
           "MULTIPOINT(4 1, 0 -1)");
}

static bool fits(const char *input, const char *bounds, double speed)
{
    Case c = plain_case(input, bounds, speed, HW_EUCLIDEAN);
    HwShape highway = test_shape("LINESTRING(-6 0, 6 0)");
    HwFrame frame;

    hw_frame_find(test_ctx, &highway, 0, &frame);
    return hw_walking_region_fits(&frame, hw_speed(speed), c.metric, &c.input, &c.bounds);
}

static void the_highway_must_hold_every_ride(void)
{
    CHECK(fits("POINT(0 1)", "LINESTRING(-9 4, 9 4)", 5.0 / 3), "the feet are at the ends");
    CHECK(!fits("POINT(0 1)", "LINESTRING(-9 4, 9 4)", 2), "the feet are past the ends");
    CHECK(!fits("POINT(0 1)", BOX, 5.0 / 3), "the bounds cross the line past the ends");
    CHECK(!fits("POINT(9 1)", "POINT(0 1)", 2), "the input is past an end");
    CHECK(fits("POINT(9 4)", "POINT(10 4)", 2), "nothing rides");
    CHECK(fits("POINT(0 1)", BOX, 1) && fits("POINT EMPTY", BOX, 2), "nothing rides");
}

static void compute(void *c)
{
    region_of(c);
}

static void too_fine_a_tolerance_is_refused(void)
{
    Case c = plain_case("POINT(0 1)", BOX, 2, HW_EUCLIDEAN);

    c.tolerance = 1e-300;
    test_expect_error(HW_ERROR_LIMIT, compute, &c);
    CHECK(test_cancel_after(5, compute, &c), "it ran on");
}

/* Each wall of a falling staircase is shared by all the tents after it. */
static void many_inputs_give_a_result_of_their_size(void)
{
    Case c =
        plain_case("POINT EMPTY", "POLYGON((0 -1, 2e4 -1, 2e4 9, 0 9, 0 -1))", 9, HW_EUCLIDEAN);
    HwShape region;

    for (int i = 0; i < 20000; i++)
        hw_shape_add(test_ctx, &c.input, HW_POINT, i, &(HwPoint){i, 1 - i / 20000.0}, 1);
    region = region_of(&c);
    CHECK(region.points.count > 20000 && region.points.count < 10 * 20000, "%d vertices",
          region.points.count);
}

int main(void)
{
    RUN_SEEDS(agrees_with_travel_times, 600);
    RUN_SEEDS(holds_the_line_across_from_each_vertex, 600);
    RUN_SEEDS(points_of_the_bounds_are_tested_exactly, 200);
    RUN(known_regions);
    RUN(ties_walk);
    RUN(the_highway_must_hold_every_ride);
    RUN(too_fine_a_tolerance_is_refused);
    RUN(many_inputs_give_a_result_of_their_size);
    return test_summary();
}
