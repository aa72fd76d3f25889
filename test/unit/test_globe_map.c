/* Whole calls in longitude and latitude. */
#include "globe/map.h"
#include "globe_checker.h"

#define SEARCH_STEPS 64

typedef struct {
    HwPoint centre;
    double size, speed;
    HwShape road, input;
    HwMappedHighway *map;
} Case;

static HwMappedHighway *prepare(const HwShape *road, HwOptions options)
{
    return hw_map_prepare(test_ctx, WGS84, road, options);
}

static void add_point(HwShape *shape, HwPoint p)
{
    hw_shape_add(test_ctx, shape, HW_POINT, shape->owners, &p, 1);
}

/* Up to 1,000 km across. The road has that many vertices, and bends too little for a short cut. */
static Case new_case(int seed, int vertices, int places)
{
    static const double speeds[] = {2, 3, 10, 50, INFINITY};
    Case c = {.centre = awkward_place(seed),
              .size = seed % 3 == 0 ? 5e5 : pow(10, test_uniform(2, 5.7)),
              .speed = speeds[test_integer(0, 4)]};
    HwPoint middle = seed % 7 == 0 ? c.centre : place_within(c.centre, c.size / 4);
    HwPoint road[] = {place_from(middle, seed, -0.75 * c.size), middle,
                      place_from(middle, seed + (vertices > 2 ? 0.5 : 0), 0.75 * c.size)};

    if (vertices == 2)
        road[1] = road[2];
    if (vertices > 0)
        hw_shape_add(test_ctx, &c.road, HW_LINE, 0, road, vertices);
    for (int i = 0; i < places; i++) {
        HwPoint on_road = place_from(middle, seed, test_uniform(-0.7, 0.7) * c.size);

        add_point(&c.input, seed % 2 == 0 ? place_within(c.centre, c.size)
                                          : place_within(on_road, i % 4 * c.size / 50));
    }
    c.map = prepare(&c.road, (HwOptions){.speed = c.speed});
    return c;
}

static HwShape hull_of(HwMappedHighway *map, const HwShape *input)
{
    return hw_map_hull(test_ctx, map, input, 0, HW_WANT_HULL).hull;
}

static bool holds(const HwShape *shape, HwPoint p)
{
    return inside_a_polygon(shape, p) || on_an_edge(shape, p, false);
}

/* No less than the metres from a place to a shape, and close to them if they are few. */
static double metres_to(const HwShape *shape, HwPoint p)
{
    double shrink = cos(p.y * M_PI / 180);
    double least = holds(shape, p) ? 0 : INFINITY;

    for (int k = 0; k < shape->parts.count && least > 0; k++) {
        const HwPoint *at = hw_part_points(shape, k);

        for (int i = 0; i < shape->parts.at[k].count; i++) {
            HwPoint a = at[i - (i > 0)];
            HwPoint from = {remainder(a.x - p.x, 360), a.y - p.y};
            HwPoint to = hw_add(from, hw_sub(at[i], a));
            double share = hw_segment_fraction((HwPoint){0, 0}, (HwPoint){from.x * shrink, from.y},
                                               (HwPoint){to.x * shrink, to.y});

            if (hw_min(from.y, to.y) < 0.01 && hw_max(from.y, to.y) > -0.01)
                least = hw_min(least, chord_metres(p, hw_lerp(a, at[i], share)));
        }
    }
    return least;
}

static void check_within(const HwShape *inner, const HwShape *outer, double metres)
{
    for (int k = 0; k < 40; k++) {
        HwPoint p = inner->points.at[test_integer(0, inner->points.count - 1)];

        CHECK(metres_to(outer, p) <= metres, "(%.17g %.17g) is %g m out, of %g", p.x, p.y,
              metres_to(outer, p), metres);
    }
}

static void check_same(const HwShape *a, const HwShape *b, double metres)
{
    check_within(a, b, metres);
    check_within(b, a, metres);
}

/* The place a share of the way along the great circle, found by turning towards the far end. */
static HwPoint between(HwPoint a, HwPoint b, double share)
{
    double degree = M_PI / 180;
    double east = cos(b.y * degree) * sin((b.x - a.x) * degree);
    double level = cos(b.y * degree) * cos((b.x - a.x) * degree);
    double north = cos(a.y * degree) * sin(b.y * degree) - sin(a.y * degree) * level;
    double up = sin(a.y * degree) * sin(b.y * degree) + cos(a.y * degree) * level;

    return place_from(a, atan2(east, north), share * atan2(hypot(east, north), up) * WGS84.radius);
}

typedef struct {
    double along, cost;
} Stop;

/* The least walk + rate · (metres along the road), by ternary search. */
static Stop best_stop(HwPoint start, HwPoint end, HwPoint p, double rate)
{
    double low = 0, high = 1;
    Stop stops[2];

    for (int step = 0; step < SEARCH_STEPS; step++) {
        double shares[] = {low + 0.4 * (high - low), low + 0.6 * (high - low)};

        for (int i = 0; i < 2; i++) {
            HwPoint stop = between(start, end, shares[i]);

            stops[i].along = geodesic_metres(start, stop);
            stops[i].cost = geodesic_metres(p, stop) + rate * stops[i].along;
        }
        if (stops[0].cost < stops[1].cost)
            high = shares[1];
        else
            low = shares[0];
    }
    return stops[0];
}

static double riding_time(const Case *c, HwPoint a, HwPoint b)
{
    Stop on = best_stop(c->road.points.at[0], c->road.points.at[1], a, -1 / c->speed);
    Stop off = best_stop(c->road.points.at[0], c->road.points.at[1], b, 1 / c->speed);

    return on.along < off.along ? on.cost + off.cost : INFINITY;
}

static void check_time(const Case *c, HwPoint a, HwPoint b)
{
    double want = hw_min(geodesic_metres(a, b), hw_min(riding_time(c, a, b), riding_time(c, b, a)));
    double got = hw_map_time(test_ctx, c->map, a, b);

    CHECK(fabs(got - want) <= 0.001 * want + 1e-6 * c->size, "%.10g for %.10g", got, want);
}

static void times_are_those_of_the_globe(int seed)
{
    Case c = new_case(seed, 2, 4);

    for (int i = 1; i < 4; i++)
        check_time(&c, c.input.points.at[i - 1], c.input.points.at[i]);
}

static void riding_a_bent_road_takes_its_length(int seed)
{
    Case c = new_case(seed, 3, 0);
    const HwPoint *road = c.road.points.at;
    double want = (geodesic_metres(road[0], road[1]) + geodesic_metres(road[1], road[2])) / c.speed;
    double got = hw_map_time(test_ctx, c.map, road[0], road[2]);
    HwShape path = hw_map_path(test_ctx, c.map, road[0], road[2]);

    CHECK(fabs(got - want) <= 1e-6 * want, "%.10g for %.10g", got, want);
    CHECK(hw_equal(path.points.at[0], road[0]) || fabs(road[0].x) == 180, "start");
    CHECK(holds(&path, road[1]) || fabs(road[1].x) == 180, "the bend moved");
    check_drawing(&path);
}

static void geodesics_are_straight(int seed)
{
    HwPoint start = awkward_place(seed);
    double length = pow(10, test_uniform(1, 6.9));
    HwPoint stops[5];
    HwShape road = {0};

    for (int i = 0; i < 5; i++)
        stops[i] = (seed % 3 == 0 ? geodesic_end : place_from)(start, seed, length * i / 4);
    hw_shape_add(test_ctx, &road, HW_LINE, 0, (HwPoint[]){stops[4], stops[3], stops[2]}, 3);
    hw_shape_add(test_ctx, &road, HW_LINE, 0, stops, 3);

    HwMappedHighway *map =
        prepare(&road, (HwOptions){.speed = 4, .extend = length > 1e3 || seed % 3 != 0});
    double got = hw_map_time(test_ctx, map, stops[0], stops[4]);

    CHECK(fabs(4 * got / geodesic_metres(stops[0], stops[4]) - 1) < 1e-5, "%.10g", got);
}

static void extend_a_parallel(void *unused)
{
    HwShape road = test_shape("LINESTRING(0 45, 0.1 45, 0.2 45)");

    (void)unused;
    prepare(&road, (HwOptions){.speed = 2, .extend = true});
}

static void parallels_are_not_straight(void)
{
    test_expect_error(HW_ERROR_ARGUMENT, extend_a_parallel, NULL);
}

static void check_outlines(const Case *c, const HwHull *hull)
{
    for (int id = 0; id < hull->clusters; id++) {
        HwShape outline = {0};

        for (int k = 0; k < hull->outlines.parts.count; k++) {
            HwPart part = hull->outlines.parts.at[k];

            if (part.owner == id)
                hw_shape_add(test_ctx, &outline, part.kind, 0, hw_part_points(&hull->outlines, k),
                             part.count);
        }
        check_drawing(&outline);
        for (int i = 0; i < c->input.points.count; i++)
            CHECK(hull->ids[i] != id || holds(&outline, c->input.points.at[i]), "place %d", i);
    }
}

static int count_of(const HwShape *shape, HwPartKind kind)
{
    int count = 0;

    for (int k = 0; k < shape->parts.count; k++)
        count += shape->parts.at[k].kind == kind;
    return count;
}

static void hulls_keep_their_promises(int seed)
{
    static const int vertices[] = {2, 2, 0, 2, 3};
    Case c = new_case(seed, vertices[seed % 5], test_integer(1, 30));
    HwHull hull = hw_map_hull(test_ctx, c.map, &c.input, 0, HW_WANT_HULL | HW_WANT_OUTLINES);
    HwShape again = hull_of(c.map, &hull.hull);
    const HwPoint *places = c.input.points.at;
    HwShape path = hw_map_path(test_ctx, c.map, places[0], places[c.input.points.count - 1]);
    double error = hw_clamp(c.size * 3e-5, 1e-3, 1);

    check_drawing(&hull.hull);
    check_drawing(&again);
    check_outlines(&c, &hull);
    for (int i = 0; i < c.input.points.count; i++)
        CHECK(holds(&hull.hull, places[i]), "lost place %d", i);
    CHECK(count_of(&again, HW_POINT) == count_of(&hull.hull, HW_POINT), "%d stray points",
          count_of(&again, HW_POINT));
    check_within(&path, &hull.hull, 2 * error);
    check_same(&hull.hull, &again, 3 * error);
}

static void order_and_splitting_change_nothing(int seed)
{
    Case c = new_case(seed, 2, 20);
    const HwPoint *ends = c.road.points.at;
    HwPoint cut = between(ends[0], ends[1], 0.3);
    HwShape road = {0};
    HwShape hull = hull_of(c.map, &c.input);

    hw_shape_add(test_ctx, &road, HW_LINE, 0, (HwPoint[]){ends[1], cut}, 2);
    hw_shape_add(test_ctx, &road, HW_LINE, 0, (HwPoint[]){ends[0], cut, cut, ends[0]}, 4);

    HwShape other = hull_of(prepare(&road, (HwOptions){.speed = c.speed}), &c.input);

    check_same(&hull, &other, hw_clamp(c.size * 3e-5, 1e-3, 1));
}

/* On a grid, whole rows and columns lie along the hull's edges. */
static void pruning_loses_no_place(int seed)
{
    Case c = new_case(seed, seed % 3 == 0 ? 0 : 2, 0);
    HwPoint corner = {round(c.centre.x), round(hw_clamp(c.centre.y, -80, 80))};
    HwShape road = {0};

    for (int row = 0; row < 40; row++)
        for (int column = 0; column < 40; column++)
            add_point(&c.input, (HwPoint){remainder(corner.x + (column - 20) / 64.0, 360),
                                          corner.y + row / 64.0});
    if (c.road.parts.count > 0)
        hw_shape_add(test_ctx, &road, HW_LINE, 0,
                     (HwPoint[]){place_from(corner, seed, -3e5), place_from(corner, seed, 3e5)}, 2);

    HwMappedHighway *map = prepare(&road, (HwOptions){.speed = c.speed});
    HwShape kept = hw_map_prune(test_ctx, map, &c.input);
    HwShape hull = hull_of(map, &kept);
    HwShape whole = hull_of(map, &c.input);

    check_same(&hull, &whole, 1e-3);
    for (int i = 0; i < c.input.points.count; i++)
        CHECK(holds(&hull, c.input.points.at[i]), "lost place %d", i);
}

/* Roads just outside the region: a great circle whose middle is far away, and a parallel. */
static void useful_region_misses_no_road(int seed)
{
    Case c = new_case(seed, 0, test_integer(2, 5));
    HwShape region = hw_map_useful_region(test_ctx, WGS84, &c.input, c.speed, seed % 2 * 32).shape;
    HwBox box = hw_shape_box(&region);
    HwShape parallel = {0};

    check_drawing(&region);
    for (int i = 0; i < c.input.points.count; i++)
        CHECK(holds(&region, c.input.points.at[i]), "lost place %d", i);
    for (int k = 0; k < 20; k++) {
        int i = test_integer(1, region.points.count - 1);
        HwPoint a = region.points.at[i - 1];
        HwPoint b = region.points.at[i];
        double metres = chord_metres(a, b);
        HwShape road = {0};

        /* The outline is convex, so a long enough chord of it is all but a tangent. */
        if (region.parts.count > 1 || hw_max(fabs(a.x), fabs(b.x)) == 180 || metres < c.size / 1000)
            continue;
        hw_shape_add(test_ctx, &road, HW_LINE, 0,
                     (HwPoint[]){between(a, b, -1e6 / metres), between(a, b, 1.1e7 / metres)}, 2);
        CHECK(fabs(c.centre.y) > 80 ||
                  !hw_map_is_useful(test_ctx, prepare(&road, (HwOptions){.speed = c.speed}),
                                    &c.input),
              "side %d is useful", i);
    }
    hw_shape_begin(test_ctx, &parallel, HW_LINE, 0);
    for (int i = 0; i <= 200; i++)
        hw_shape_extend(test_ctx, &parallel,
                        (HwPoint){box.min.x + (box.max.x - box.min.x) * i / 200,
                                  c.centre.y > 0 ? box.min.y - 1e-9 : box.max.y + 1e-9});
    CHECK((region.parts.count > 1 && fabs(c.centre.y) < 80) ||
              !hw_map_is_useful(test_ctx, prepare(&parallel, (HwOptions){.speed = c.speed}),
                                &c.input),
          "the parallel is useful");
}

int main(void)
{
    RUN_SEEDS(times_are_those_of_the_globe, 120);
    RUN_SEEDS(riding_a_bent_road_takes_its_length, 80);
    RUN_SEEDS(geodesics_are_straight, 400);
    RUN(parallels_are_not_straight);
    RUN_SEEDS(hulls_keep_their_promises, 160);
    RUN_SEEDS(order_and_splitting_change_nothing, 80);
    RUN_SEEDS(pruning_loses_no_place, 24);
    RUN_SEEDS(useful_region_misses_no_road, 80);
    return test_summary();
}
