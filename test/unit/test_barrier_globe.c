/* Barriers in longitude and latitude, against the same scenes in a plane. */
#include "geom/geos.h"
#include "globe/map.h"
#include "globe_checker.h"
#include "reach_checker.h"
#include "settlement_checker.h"
#include "water_scene.h"

#define DEGREE (M_PI / 180)
#define SCENE_WIDTH 300 /* with its sea */
#define NO_LINES "MULTILINESTRING EMPTY"

/*
 * A scene, and where it lies on the globe. A scene on a grid is laid out in degrees, so that a
 * vertex on an edge is on it only for those who take edges to be straight in degrees. Any other is
 * laid out by its bearings and distances from the centre.
 */
typedef struct {
    Scene flat, laid;
    HwPoint centre;
    double unit; /* in metres */
    bool in_degrees;
    double stretch; /* the most that this changes a length by, as a share of it */
    HwMappedHighway *map;
} Case;

static HwPoint on_globe(const Case *c, HwPoint p)
{
    p = hw_scale(hw_sub(p, (HwPoint){50, 50}), c->unit);
    if (!c->in_degrees)
        return geodesic_end(c->centre, atan2(p.x, p.y), hw_norm(p));
    double squared = WGS84.flattening * (2 - WGS84.flattening);
    double w = 1 - squared * pow(sin(c->centre.y * DEGREE), 2);
    double east = WGS84.radius / sqrt(w) * cos(c->centre.y * DEGREE) * DEGREE;
    double north = WGS84.radius * (1 - squared) / pow(w, 1.5) * DEGREE;

    return (HwPoint){remainder(c->centre.x + p.x / east, 360), c->centre.y + p.y / north};
}

static HwShape shape_on_globe(const Case *c, const HwShape *flat)
{
    HwShape laid = motion_shape((Motion){{1, 0}, {0, 0}, false}, flat);

    for (int i = 0; i < laid.points.count; i++)
        laid.points.at[i] = on_globe(c, laid.points.at[i]);
    return laid;
}

static HwMappedHighway *map_of(const Scene *scene)
{
    return hw_map_prepare_network(test_ctx, WGS84, &(HwRuledLines){scene->road, scene->rules});
}

/* Odd seeds are on the grid. */
static Case new_case(int seed)
{
    Case c = {water_scene(seed, 0), .centre = awkward_place(seed / 2),
              .unit = pow(10, test_uniform(-1, 1)), .in_degrees = seed % 2};
    double angle = SCENE_WIDTH * c.unit / WGS84.radius;

    if (c.in_degrees)
        c.centre.y = hw_clamp(c.centre.y, -65, 65);
    c.stretch = 1e-6 + (c.in_degrees ? angle * (1 + fabs(tan(c.centre.y * DEGREE))) : 0);
    c.laid = c.flat;
    c.laid.road = shape_on_globe(&c, &c.flat.road);
    c.laid.input = shape_on_globe(&c, &c.flat.input);
    c.map = map_of(&c.laid);
    return c;
}

/* How far the laying out may have moved a point from an edge, in the scene's units. */
static double doubt_of(const Case *c)
{
    return SCENE_WIDTH * c->stretch;
}

static bool same_time(double a, double b, double margin)
{
    return a == b || fabs(a - b) <= margin;
}

static void times_are_those_of_the_plane(int seed)
{
    Case c = new_case(seed);
    HwHighway *highway = scene_highway(&c.flat);
    const HwPoint *flat = c.flat.input.points.at, *laid = c.laid.input.points.at;

    if (slow_scene_has_tie(&c.flat))
        return;
    for (int i = 0; i < c.flat.input.points.count; i++) {
        for (int j = 0; j < i; j++) {
            double wanted = hw_engine_time(test_ctx, highway, flat[i], flat[j]);
            double got = hw_map_time(test_ctx, c.map, laid[i], laid[j]) / c.unit;

            CHECK(same_time(got, wanted, doubt_of(&c)), "%d to %d takes %.17g, not %.17g: %s", i, j,
                  got, wanted, scene_text(&c.flat));
        }
    }
}

/* A scene on the grid has ties, which laying it out would break. */
static void clusters_are_those_of_the_plane(int seed)
{
    Case c = new_case(2 * seed);

    if (slow_scene_has_tie(&c.flat))
        return;
    HwHull flat = scene_hull(&c.flat);
    HwHull laid = hw_map_hull(test_ctx, c.map, &c.laid.input, 0, SCENE_WANT_ALL);

    CHECK(hw_geos_is_valid(test_ctx, &laid.hull), "%s", scene_text(&c.laid));
    check_same_clusters(&c.flat, &flat, &laid);
}

static void check_times(void *state, int origin, int first, int count, const double *times)
{
    Case *c = state;
    const HwPoint *places = c->laid.input.points.at;

    for (int j = first; j < first + count; j++) {
        double time = hw_map_time(test_ctx, c->map, places[origin], places[j]);

        CHECK(same_time(times[j - first], time, 1e-5), "%d to %d: %.17g for %.17g: %s", origin, j,
              times[j - first], time, scene_text(&c->laid));
        c->laid.input.owners--;
    }
}

static void a_matrix_has_the_same_times(int seed)
{
    Case c = new_case(seed);
    const HwPoints *places = &c.laid.input.points;

    c.laid.input.owners = places->count * places->count;
    hw_map_time_matrix(test_ctx, c.map, places, places, (HwTimeSink){&c, check_times});
    CHECK(c.laid.input.owners == 0, "%d pairs are missing", c.laid.input.owners);
}

static void so_has_the_nearest(int seed)
{
    Case c = new_case(seed);
    const HwPoints *places = &c.laid.input.points;
    HwMapFacilities *facilities = hw_map_facilities(test_ctx, c.map, &c.laid.input);

    for (int k = 0; k < 20; k++) {
        HwPoint p = on_globe(&c, near_to(shape_sample(&c.flat.road), k % 2 * test_uniform(0, 20)));
        HwNearest got = hw_map_nearest(test_ctx, facilities, p);
        double least = INFINITY;

        for (int i = 0; i < places->count; i++)
            least = hw_min(least, hw_map_time(test_ctx, c.map, places->at[i], p));
        CHECK(same_time(got.time, least, 1e-5) && (got.facility < 0) == (least == INFINITY),
              "(%.17g %.17g) takes %.17g, not %.17g: %s", p.x, p.y, got.time, least,
              scene_text(&c.laid));
    }
}

/* Any vertex of a result that is within a hair of a barrier's vertex has its very coordinates. */
static void check_own_vertices(const Case *c, const HwShape *result)
{
    HwShape barriers = barriers_of(&c->laid);
    /* In degrees, edges that met at a vertex may cross just beside it. */
    double hair = c->in_degrees ? 2e-8 : 1e-5;

    for (int i = 0; i < result->points.count; i++) {
        HwPoint p = result->points.at[i];
        bool is_near = false, is_own = false;

        for (int k = 0; k < barriers.points.count; k++) {
            HwPoint q = barriers.points.at[k];

            is_near |= fabs(p.y - q.y) < 1e-9 && chord_metres(p, q) < hair;
            is_own |= p.y == q.y && remainder(p.x - q.x, 360) == 0;
        }
        CHECK(is_own || !is_near, "(%.17g %.17g) has moved: %s", p.x, p.y, scene_text(&c->laid));
    }
}

/* With no lines, a route is as long as its time. */
static void a_path_bends_at_the_barriers_own_corners(int seed)
{
    Case c = new_case(11 * seed + 10);
    const HwPoint *places = c.laid.input.points.at;

    for (int i = 1; i < c.laid.input.points.count; i++) {
        HwShape path = hw_map_path(test_ctx, c.map, places[0], places[i]);
        double time = hw_map_time(test_ctx, c.map, places[0], places[i]);
        double length = path.points.count > 0 ? 0 : INFINITY;

        for (int k = 1; k < path.points.count; k++)
            length += chord_metres(path.points.at[k - 1], path.points.at[k]);
        CHECK(same_time(length, time, 1e-4), "%.17g long, and takes %.17g: %s", length, time,
              scene_text(&c.laid));
        check_own_vertices(&c, &path);
    }
}

static bool is_by_shore(const Case *c, const SlowWater *water, HwPoint p, double distance)
{
    for (int e = 0; e < water->edges.count; e++)
        if (hw_segment_distance(p, water->edges.at[e].end[0], water->edges.at[e].end[1]) <
            distance + doubt_of(c))
            return true;
    return false;
}

static void an_isochrone_holds_the_land_within_reach(int seed)
{
    Case c = new_case(seed);
    SlowWater water = slow_water(&c.flat.road);
    HwShape source = copy_of_owner(&c.laid.input, 0);
    double reach = test_uniform(5, 40), cutoffs[2] = {reach * c.unit, 2 * reach * c.unit};
    HwCutoffs both = {cutoffs, 2, 0};
    HwShape *areas = hw_map_isochrones(test_ctx, c.map, &source, both, false);
    HwShape *rings = hw_map_isochrones(test_ctx, c.map, &source, both, true);

    for (int k = 0; k < 2; k++) {
        check_drawing(&areas[k]);
        check_drawing(&rings[k]);
        check_own_vertices(&c, &areas[k]);
    }
    for (int i = 0; i < 200; i++) {
        int k = i % 2;
        HwPoint flat = near_to(shape_sample(i % 4 < 2 ? &c.flat.road : &c.flat.input),
                               reach * pow(test_uniform(0, 1), 2));
        HwPoint p = on_globe(&c, flat);
        double time = hw_map_time(test_ctx, c.map, source.points.at[0], p);
        bool is_wet = slow_is_wet(&water, flat);

        /* The drawing of the shore may stray by a small share of the tolerance. */
        if (is_by_shore(&c, &water, flat, reach / 5000))
            continue;
        if (inside_a_polygon(&areas[k], p))
            CHECK(!is_wet && time <= cutoffs[k], "(%.17g %.17g) takes %.17g of %.17g: %s", p.x, p.y,
                  time, cutoffs[k], scene_text(&c.laid));
        else if (!is_wet && time <= cutoffs[k])
            CHECK(comes_near(&areas[k], p, cutoffs[k] / 500), "(%.17g %.17g) is within %.17g: %s",
                  p.x, p.y, cutoffs[k], scene_text(&c.laid));
    }
}

static HwShape houses_by_shore(const Case *c, double gap)
{
    HwShape barriers = barriers_of(&c->flat), houses = {0};

    for (int clump = 0; clump < 3; clump++) {
        HwPoint centre = shape_sample(&barriers);

        for (int n = 0; n < 15; n++)
            scene_add_point(&houses, near_to(centre, test_uniform(0, 2 * gap)));
    }
    return houses;
}

static bool are_grouped_alike(const HwSettlements *a, const HwSettlements *b, int count)
{
    bool alike = true;

    for (int i = 0; i < count; i++)
        for (int j = 0; j < i; j++)
            alike &= (a->ids[i] == a->ids[j]) == (b->ids[i] == b->ids[j]);
    return alike;
}

static void check_dry_outlines(const Case *c, const HwShape *houses, double gap,
                               const HwSettlements *all)
{
    SlowWater water = slow_water(&c->flat.road);

    for (int i = 0; i < houses->owners; i++) {
        HwShape outline = copy_of_owner(&all->outlines, all->ids[i]);
        HwPoint door = on_globe(c, houses->points.at[i]);
        HwPoint p = near_to(houses->points.at[i], test_uniform(0, gap / 4));

        check_drawing(&outline);
        check_own_vertices(c, &outline);
        CHECK(inside_a_polygon(&outline, door) || on_an_edge(&outline, door, true),
              "house %d is left out: %s", i, scene_text(&c->laid));
        if (slow_is_wet(&water, p) && !is_by_shore(c, &water, p, gap / 1000) &&
            hull_distance(houses, p) > gap / 10)
            CHECK(!inside_a_polygon(&outline, on_globe(c, p)), "(%.17g %.17g) is wet: %s", p.x, p.y,
                  scene_text(&c->flat));
    }
}

static void settlements_are_those_of_the_plane(int seed)
{
    Case c = new_case(seed);
    double gap = test_uniform(5, 15);
    HwShape houses = houses_by_shore(&c, gap), laid = shape_on_globe(&c, &houses), none = {0};
    HwSettlementRule rule = {gap, 1, &none, hw_highway_barriers(scene_highway(&c.flat))};
    HwSettlements wanted = hw_settlements_of(test_ctx, &houses, rule, NULL, NULL);

    rule.gap *= c.unit;
    HwSettlements got = hw_map_settlements(test_ctx, c.map, &laid, rule, true);

    /* Laid out in degrees, a step can be stretched past the gap. */
    CHECK(c.in_degrees || are_grouped_alike(&got, &wanted, houses.owners), "gap %.17g, %s: %s", gap,
          test_wkt(&houses), scene_text(&c.flat));
    check_dry_outlines(&c, &houses, gap, &got);
}

/* Known answers */

static double time_in(const char *places, const char *lines, const char *rules,
                      const char *barriers)
{
    Scene scene = water_scene_of(places, lines, rules, barriers);

    return hw_map_time(test_ctx, map_of(&scene), scene.input.points.at[0],
                       scene.input.points.at[1]);
}

static void check_walk(double time, const char *route)
{
    HwShape line = test_shape(route);
    double metres = 0;

    for (int i = 1; i < line.points.count; i++)
        metres += geodesic_metres(line.points.at[i - 1], line.points.at[i]);
    CHECK(fabs(time - metres) < 1e-3, "%.17g, not the %.17g of %s", time, metres, route);
}

static void a_lake_cut_at_the_antimeridian_is_one(void)
{
    const char *places = "MULTIPOINT(180 -17.002,180 -16.988)";
    const char *route = "LINESTRING(180 -17.002,179.99 -17,179.99 -16.99,180 -16.988)";

    check_walk(
        time_in(places, NO_LINES, "",
                "MULTIPOLYGON(((179.99 -17,180 -17,180 -16.99,179.99 -16.99,179.99 -17)),"
                "((-180 -17,-179.98 -17,-179.98 -16.99,-180 -16.99,-180 -16.993,-180 -17)))"),
        route);
    check_walk(time_in(places, NO_LINES, "",
                       "POLYGON((179.99 -17,-179.98 -17,-179.98 -16.99,179.99 -16.99,179.99 -17))"),
               route);
    check_walk(time_in(places, NO_LINES, "",
                       "POLYGON((179.99 -17,180.02 -17,180.02 -16.99,179.99 -16.99,179.99 -17))"),
               route);
}

/* The great circle from 10 60 to 10.02 60 runs 4 cm north of the parallel. */
static void a_river_that_ends_on_a_lakes_edge_leaves_no_crack(void)
{
    check_walk(time_in("MULTIPOINT(10.005 59.9999,10.015 59.9999)", NO_LINES, "",
                       "MULTIPOLYGON(((10 60,10.02 60,10.02 60.01,10 60.01,10 60)),"
                       "((10.009 60,10.009 59.995,10.011 59.995,10.011 60,10.009 60)))"),
               "LINESTRING(10.005 59.9999,10.009 59.995,10.011 59.995,10.015 59.9999)");
}

/* As a great circle, its north bank runs 4 cm north of the parallel. */
#define CANAL "POLYGON((10 60,10.02 60,10.02 60.001,10 60.001,10 60))"

static void a_bridge_from_bank_to_bank_is_crossed(void)
{
    check_walk(time_in("MULTIPOINT(10.01 59.999,10.01 60.002)", "LINESTRING(10.01 60,10.01 60.001)",
                       "1a", CANAL),
               "LINESTRING(10.01 59.999,10.01 60.002)");
}

static void a_quay_is_boarded_anywhere(void)
{
    double part = time_in("MULTIPOINT(10.008 60.0011,10.012 60.0011)",
                          "LINESTRING(10.005 60.001,10.015 60.001)", "1000000a", CANAL);

    CHECK(fabs(part - 2 * 11.1) < 0.1, "%.17g", part);
}

static void lines_that_meet_in_the_water_connect(void)
{
    double time =
        time_in("MULTIPOINT(9.999 60.0005,10.01 59.999)",
                "MULTILINESTRING((9.999 60.0005,10.021 60.0005),(10.01 59.999,10.01 60.0005))",
                "1000000a 1000000a", CANAL);

    CHECK(time < 1e-3, "%.17g", time);
}

static void an_island_that_touches_the_bank_is_reached(void)
{
    double time = time_in("MULTIPOINT(10.01 60.002,10.01 60.0005)", NO_LINES, "",
                          "POLYGON((10 60,10.02 60,10.02 60.001,10 60.001,10 60),"
                          "(10.01 60.001,10.011 60.0003,10.009 60.0003,10.01 60.001))");

    check_walk(time, "LINESTRING(10.01 60.002,10.01 60.0005)");
}

int main(void)
{
    RUN(a_bridge_from_bank_to_bank_is_crossed);
    RUN(a_quay_is_boarded_anywhere);
    RUN(lines_that_meet_in_the_water_connect);
    RUN(an_island_that_touches_the_bank_is_reached);
    RUN(a_lake_cut_at_the_antimeridian_is_one);
    RUN(a_river_that_ends_on_a_lakes_edge_leaves_no_crack);
    RUN_SEEDS(times_are_those_of_the_plane, 200);
    RUN_SEEDS(clusters_are_those_of_the_plane, 64);
    RUN_SEEDS(a_matrix_has_the_same_times, 100);
    RUN_SEEDS(so_has_the_nearest, 100);
    RUN_SEEDS(a_path_bends_at_the_barriers_own_corners, 64);
    RUN_SEEDS(an_isochrone_holds_the_land_within_reach, 64);
    RUN_SEEDS(settlements_are_those_of_the_plane, 64);
    return test_summary();
}
