/* Times, routes and the nearest facility with barriers, against a brute-force visibility graph. */
#include "reach_checker.h"
#include "water_scene.h"

#define MARGIN 1e-7
#define TIE 1e-11

#define SQUARE "POLYGON((4 -1,6 -1,6 3,4 3,4 -1))"
#define RIVER "POLYGON((4 -1000,6 -1000,6 1000,4 1000,4 -1000))"
#define ISLANDS                                                                                    \
    "POLYGON((-9 -9,19 -9,19 9,-9 9,-9 -9),(-1 -1,1 -1,1 1,-1 1,-1 -1),(9 -1,11 -1,11 1,9 1,9 "    \
    "-1))"
#define NO_LINES "MULTILINESTRING EMPTY"

static bool same_time(double a, double b)
{
    return a == b || fabs(a - b) <= MARGIN;
}

/* The scene's places, and points on and near the barriers. One with two nearest shores is left out.
 */
static HwPoints places_of(const Scene *scene, const SlowRoad *slow)
{
    const SlowWater *water = slow_water_of(slow);
    HwPoints places = {0};

    for (int i = 0; i < scene->input.points.count + 4; i++) {
        HwPoint p = i < scene->input.points.count
                        ? scene->input.points.at[i]
                        : near_to(shape_sample(&scene->road), i % 2 * test_uniform(0, 10));
        bool is_tie = false;

        slow_ashore(water, p, &is_tie);
        if (!is_tie)
            HW_PUSH(test_ctx, places, p);
    }
    return places;
}

static void check_route(const Scene *scene, const SlowWater *water, const HwRoute *route, HwPoint a,
                        HwPoint b)
{
    double time = 0;

    CHECK(isinf(route->time) ? route->points.count == 0
                             : hw_equal(route->points.at[0], a) &&
                                   hw_equal(route->points.at[route->legs.count], b),
          "the ends: %s", scene_text(scene));
    for (int i = 0; i < route->legs.count; i++) {
        HwPoint from = route->points.at[i], to = route->points.at[i + 1];
        HwLeg leg = route->legs.at[i];

        time += leg.pace * hw_distance(from, to);
        CHECK(leg.ridden || leg.limited || slow_is_clear(water, from, to),
              "(%.17g %.17g) to (%.17g %.17g) is wet: %s", from.x, from.y, to.x, to.y,
              scene_text(scene));
    }
    CHECK(isinf(route->time) || same_time(time, route->time), "its legs take %.17g, not %.17g: %s",
          time, route->time, scene_text(scene));
}

typedef struct {
    double *times;
    int columns;
} Table;

static void put_times(void *state, int origin, int first, int count, const double *times)
{
    const Table *table = state;

    for (int j = 0; j < count; j++)
        table->times[origin * table->columns + first + j] = times[j];
}

static void times_are_the_least(int seed)
{
    Scene scene = water_scene(seed, 0);
    SlowRoad *slow = slow_scene(&scene);
    HwHighway *highway = scene_highway(&scene);
    HwPoints places = places_of(&scene, slow);
    Table matrix = {HW_NEW(test_ctx, double, places.count *places.count), places.count};

    if (slow_has_tie(slow))
        return;
    hw_time_matrix_of(test_ctx, hw_highway_graph(highway), NULL, &places, &places,
                      (HwTimeSink){&matrix, put_times});
    for (int i = 0; i < places.count; i++) {
        SlowTimes *times = slow_times_to(slow, places.at[i]);

        for (int j = 0; j < places.count; j++) {
            HwPoint a = places.at[j], b = places.at[i];
            double wanted = slow_time_from(times, a),
                   in_matrix = matrix.times[j * places.count + i];
            HwRoute route = hw_engine_route(test_ctx, highway, a, b);

            CHECK(
                same_time(route.time, wanted) && same_time(in_matrix, wanted) &&
                    hw_engine_time(test_ctx, highway, b, a) == route.time,
                "(%.17g %.17g) to (%.17g %.17g) takes %.17g, and %.17g in a matrix, not %.17g: %s",
                a.x, a.y, b.x, b.y, route.time, in_matrix, wanted, scene_text(&scene));
            check_route(&scene, slow_water_of(slow), &route, a, b);
        }
    }
}

static void the_nearest_facility_is_the_soonest(int seed)
{
    Scene scene = water_scene(seed, 0);
    HwHighway *highway = scene_highway(&scene);
    HwFacilities *all = hw_facilities_of(test_ctx, hw_highway_graph(highway), NULL, &scene.input);
    const HwPoints *facilities = &scene.input.points;

    for (int k = 0; k < 30; k++) {
        HwPoint p = k == 0 ? facilities->at[0]
                           : near_to(shape_sample(&scene.road), k % 2 * test_uniform(0, 20));
        HwNearest got = hw_nearest_facility(all, p), wanted = {-1, INFINITY};

        for (int i = 0; i < facilities->count; i++) {
            double time = hw_engine_time(test_ctx, highway, facilities->at[i], p);

            if (time < wanted.time - TIE)
                wanted = (HwNearest){i, time};
        }
        CHECK(got.facility == wanted.facility && same_time(got.time, wanted.time),
              "(%.17g %.17g) takes %.17g to %d, not %.17g to %d: %s", p.x, p.y, got.time,
              got.facility, wanted.time, wanted.facility, scene_text(&scene));
    }
}

static Scene without_lines(const Scene *scene)
{
    Scene bare = {.input = scene->input};
    HwShape barriers = barriers_of(scene);

    add_barriers(&bare, &barriers);
    return bare;
}

static void a_road_is_useful_if_it_beats_walking_round(int seed)
{
    Scene scene = water_scene(seed, 0), bare = without_lines(&scene);
    HwHighway *highway = scene_highway(&scene), *on_foot = scene_highway(&bare);
    const HwPoints *places = &scene.input.points;
    bool wanted = false;

    for (int i = 0; i < places->count; i++) {
        for (int j = 0; j < i; j++) {
            double time = hw_engine_time(test_ctx, highway, places->at[i], places->at[j]);
            double walk = hw_engine_time(test_ctx, on_foot, places->at[i], places->at[j]);

            wanted |= time < walk - TIE;
        }
    }
    CHECK(hw_engine_is_useful(test_ctx, highway, &scene.input) == wanted, "not %d: %s", wanted,
          scene_text(&scene));
}

/* Laws. Places in the water are left out of the first, as more water moves their way ashore. */

static void a_barrier_shortens_no_time(int seed)
{
    Scene scene = network_scene(10, 6, NETWORK_SPEEDS | (seed % 2 ? ROAD_TIES : ROAD_DIRT)),
          wet = scene;
    HwShape barriers = random_barriers(test_integer(1, 6), seed % 2 ? ROAD_TIES : 0);
    const HwPoints *places = &scene.input.points;

    add_barriers(&wet, &barriers);
    HwHighway *before = scene_highway(&scene), *after = scene_highway(&wet);

    for (int i = 1; i < places->count; i++)
        CHECK(hw_engine_time(test_ctx, after, places->at[0], places->at[i]) >=
                  hw_engine_time(test_ctx, before, places->at[0], places->at[i]) - MARGIN,
              "to place %d: %s", i, scene_text(&wet));
}

static void check_same_times(const Scene *one, const Scene *other, double scale, double margin)
{
    HwHighway *first = scene_highway(one), *second = scene_highway(other);

    for (int i = 1; i < one->input.points.count; i++) {
        double wanted = scale * hw_engine_time(test_ctx, first, one->input.points.at[i - 1],
                                               one->input.points.at[i]);
        double got = hw_engine_time(test_ctx, second, other->input.points.at[i - 1],
                                    other->input.points.at[i]);

        CHECK(got == wanted || fabs(got - wanted) <= margin,
              "to place %d takes %.17g, not %.17g: %s", i, got, wanted, scene_text(other));
    }
}

static void a_far_barrier_changes_nothing(int seed)
{
    Scene scene = seed % 4 < 2 ? water_scene(seed, 0)
                               : network_scene(10, 6, NETWORK_SPEEDS | NETWORK_LIMITED),
          more = scene;
    double far = pow(10, test_integer(4, 18));
    HwShape pond = test_shape("POLYGON((1 1,2 1,2 2,1 1))");

    pond = motion_shape((Motion){{far, 0}, {0, 0}, false}, &pond);
    add_barriers(&more, &pond);
    if (seed % 4 >= 2 || !slow_scene_has_tie(&scene))
        check_same_times(&scene, &more, 1, MARGIN);
}

/* GEOS's plain overlay fails on these, and it then snaps by a share of the largest coordinate. */
static void a_far_barrier_does_not_blur_the_union(void)
{
    Scene
        scene = water_scene_of(
            "MULTIPOINT(76.042564520151217 47.617487890466847,"
            "42.209234008338072 87.332357364106429)",
            "GEOMETRYCOLLECTION(LINESTRING(95.419447371451355 44.968407277376933,"
            "79.564848364159573 46.724788950909542),"
            "LINESTRING(79.564848364159573 46.724788950909542,"
            "58.193681446141056 59.550135835540488,42.338840700465788 82.39295228744858),"
            "LINESTRING(50.653621511167678 34.918441043258618,"
            "74.848787247147101 49.55500968648429))",
            "1a 1a 3j",
            "GEOMETRYCOLLECTION(POLYGON((-50 -50,150 -50,150 150,-50 150,-50 -50),"
            "(20.477652936074463 8.6569033833354734,58.584635451846893 66.710882498743402,"
            "52.44829767171349 3.0231511285280241,20.477652936074463 8.6569033833354734),"
            "(68.256422454708002 53.684683715674439,60.105711104663357 54.326634771875803,"
            "31.467816196795944 51.555433614321373,42.486896344390161 37.266991563148515,"
            "55.260108406388753 28.402650426712519,68.576044870021292 23.667158245813397,"
            "68.256422454708002 53.684683715674439)),POLYGON((80.9759132221632 80.526659167937581,"
            "60.381414014727206 90.344694060542253,54.30950957307698 78.360400321847848,"
            "56.823606248536635 67.425131147912907,75.49629320619448 67.432692551913433,"
            "80.9759132221632 80.526659167937581)),POLYGON((62.936803056245736 54.349736751961196,"
            "66.646929308306142 44.477312831492675,48.209501551357718 55.893198830549679,"
            "38.283934460042943 34.289822843243869,35.588346349589401 25.609382787922396,"
            "61.147107768345798 27.252684934157358,78.089993400797297 28.107637480372787,"
            "62.936803056245736 54.349736751961196)))"),
        more = scene;
    HwShape far = test_shape("POLYGON((1e14 1e14,2e14 1e14,2e14 2e14,1e14 1e14))");

    add_barriers(&more, &far);
    check_same_times(&scene, &more, 1, MARGIN);
}

/* Rounding then blurs all that touched on the grid, which must neither leak nor cut anything off.
 */
static void moving_a_scene_changes_no_time(int seed)
{
    Scene scene = water_scene(6 * seed + (seed % 2 ? 1 : 5), 0);
    Motion motion = motion_random();
    Scene moved = motion_scene(motion, &scene);
    double scale = hw_norm(motion.along);

    if (!slow_scene_has_tie(&scene))
        check_same_times(&scene, &moved, scale, MARGIN * scale + 1e-11 * hw_norm(motion.shift));
}

/* Known answers */

static void check_time(const char *places, const char *lines, const char *rules,
                       const char *barriers, double wanted)
{
    Scene scene = water_scene_of(places, lines, rules, barriers);
    double got = hw_engine_time(test_ctx, scene_highway(&scene), scene.input.points.at[0],
                                scene.input.points.at[1]);

    CHECK(got == wanted || fabs(got - wanted) <= 1e-9, "%.17g, not %.17g: %s", got, wanted,
          scene_text(&scene));
}

static void a_walk_goes_round_and_along_the_shore(void)
{
    check_time("MULTIPOINT(0 0,10 0)", NO_LINES, "", SQUARE, 2 * sqrt(17) + 2);
    check_time("MULTIPOINT(4 -5,4 5)", NO_LINES, "", SQUARE, 10);
    check_time("MULTIPOINT(4 -1,6 3)", NO_LINES, "", SQUARE, 6);
}

static void barriers_that_touch_at_a_point_are_passed_there(void)
{
    check_time("MULTIPOINT(-3 4,4 -3)", NO_LINES, "",
               "MULTIPOLYGON(((0 0,99 0,99 99,0 99,0 0)),((0 0,-99 0,-99 -99,0 -99,0 0)))", 10);
}

static void barriers_that_share_an_edge_are_one(void)
{
    check_time("MULTIPOINT(0 0.3,10 0.4)", NO_LINES, "",
               "MULTIPOLYGON(((4 -9,6 -9,6 0.36,4 0.34,4 -9)),((4.3 0.343,5.7 0.357,5.7 99,4.3 "
               "99,4.3 0.343)))",
               hypot(4, 9.3) + 2 + hypot(4, 9.4));
}

static void a_sliver_stops_a_walk(void)
{
    check_time("MULTIPOINT(0 0,10 0)", NO_LINES, "", "POLYGON((5 -12,5.000000000001 0,5 12,5 -12))",
               26);
}

static void a_bridge_is_ridden_however_slow(void)
{
    check_time("MULTIPOINT(0 0,10 0)", "LINESTRING(3 0,7 0)", "0.5a", RIVER, 12);
    check_time("MULTIPOINT(0 0,10 0)", "MULTILINESTRING((3 0,5.5 0),(5 -1,5 1,7 1))", "1a 1a",
               RIVER, 7 + sqrt(17));
}

static void a_bridge_that_ends_in_the_water_leads_nowhere(void)
{
    check_time("MULTIPOINT(0 0,10 0)", "LINESTRING(-1 0,1 0,8.99 0)", "5a", ISLANDS, INFINITY);
}

static void a_ferry_is_joined_to_the_shore(void)
{
    check_time("MULTIPOINT(0 0,10 0)", "LINESTRING(1.5 0,8.5 0)", "7j", ISLANDS, 4);
}

/* A causeway passes the ferry's stop, at which one can leave it and walk to the island. */
static void a_stop_in_the_water_connects_to_a_line_through_it(void)
{
    check_time("MULTIPOINT(8.5 -12,10 0)",
               "GEOMETRYCOLLECTION(LINESTRING(8.5 -12,8.5 12),LINESTRING(1.5 0,8.6 0),POINT(1.5 "
               "0),POINT(8.5 0))",
               "6a 7s 7s 7s", ISLANDS, 3.5);
}

static void a_place_in_the_water_walks_ashore(void)
{
    check_time("MULTIPOINT(4.5 0,0 0)", NO_LINES, "", RIVER, 4.5);
    check_time("MULTIPOINT(4.5 0,4.5 3)", NO_LINES, "", RIVER, 4);
    check_time("MULTIPOINT(4.5 0,4.5 0)", NO_LINES, "", RIVER, 0);
}

static void a_road_may_dip_into_the_water(void)
{
    check_time("MULTIPOINT(4 -50,4 50)", "LINESTRING(4 -50,4.01 0,4 50)", "10a", RIVER,
               hypot(50, 0.01) / 5);
}

static void a_ride_that_ties_with_walking_round_is_no_use(void)
{
    Scene tie = water_scene_of("MULTIPOINT(4 -1,6 3)", "LINESTRING(4 -1,4 3,6 3)", "1j", SQUARE);
    Scene bridge = water_scene_of("MULTIPOINT(4 -1,6 3)", "LINESTRING(4 -1,6 3)", "0.9a", SQUARE);

    CHECK(!hw_engine_is_useful(test_ctx, scene_highway(&tie), &tie.input), "a tie");
    CHECK(hw_engine_is_useful(test_ctx, scene_highway(&bridge), &bridge.input), "a slow bridge");
}

static void an_image_gives_the_same_times(int seed)
{
    Scene scene = water_scene(seed, 0);
    HwHighway *highway = scene_highway(&scene), *restored = scene_highway(&scene);
    size_t size = hw_highway_image(test_ctx, highway, NULL);
    char *image = HW_NEW(test_ctx, char, size);

    if (hw_highway_image(test_ctx, highway, image) == 0)
        return;
    CHECK(hw_highway_take_image(test_ctx, restored, image, size), "%s", scene_text(&scene));
    for (int i = 1; i < scene.input.points.count; i++)
        CHECK(hw_engine_time(test_ctx, restored, scene.input.points.at[0],
                             scene.input.points.at[i]) == hw_engine_time(test_ctx, highway,
                                                                         scene.input.points.at[0],
                                                                         scene.input.points.at[i]),
              "to place %d: %s", i, scene_text(&scene));
}

int main(void)
{
    RUN(a_walk_goes_round_and_along_the_shore);
    RUN(barriers_that_touch_at_a_point_are_passed_there);
    RUN(barriers_that_share_an_edge_are_one);
    RUN(a_sliver_stops_a_walk);
    RUN(a_bridge_is_ridden_however_slow);
    RUN(a_bridge_that_ends_in_the_water_leads_nowhere);
    RUN(a_ferry_is_joined_to_the_shore);
    RUN(a_stop_in_the_water_connects_to_a_line_through_it);
    RUN(a_place_in_the_water_walks_ashore);
    RUN(a_road_may_dip_into_the_water);
    RUN(a_ride_that_ties_with_walking_round_is_no_use);
    RUN(a_far_barrier_does_not_blur_the_union);
    RUN_SEEDS(times_are_the_least, 60);
    RUN_SEEDS(the_nearest_facility_is_the_soonest, 200);
    RUN_SEEDS(a_road_is_useful_if_it_beats_walking_round, 300);
    RUN_SEEDS(a_barrier_shortens_no_time, 200);
    RUN_SEEDS(a_far_barrier_changes_nothing, 200);
    RUN_SEEDS(moving_a_scene_changes_no_time, 200);
    RUN_SEEDS(an_image_gives_the_same_times, 30);
    return test_summary();
}
