/* Times, routes and usefulness on the road as drawn, against all-pairs times. */
#include "road_checker.h"
#include "road_scene.h"

/* Infinite speed is the limit of large ones. */
#define NEARLY_INFINITE 1e9

static double finite_speed(const Scene *scene)
{
    return hw_min(scene->options.speed, NEARLY_INFINITE);
}

static void check_route(const Scene *scene, HwHighway *highway, HwPoint a, HwPoint b, double time)
{
    HwRoute route = hw_engine_route(test_ctx, highway, a, b);
    HwRoute back = hw_engine_route(test_ctx, highway, b, a);
    int last = route.points.count - 1;
    double sum = 0;

    CHECK(hw_equal(route.points.at[0], a) && hw_equal(route.points.at[last], b) &&
              route.legs.count == last && back.points.count == last + 1,
          "%s", scene_text(scene));
    for (int i = 0; i < last; i++) {
        HwPoint p = route.points.at[i], q = route.points.at[i + 1];

        CHECK(!hw_equal(p, q) && hw_distance(p, back.points.at[last - i]) < 1e-9, "leg %d: %s", i,
              scene_text(scene));
        CHECK(!route.legs.at[i].ridden || hull_distance(&scene->road, hw_lerp(p, q, 0.37)) < 1e-9,
              "leg %d rides off the road: %s", i, scene_text(scene));
        sum += hw_distance(p, q) / (route.legs.at[i].ridden ? scene->options.speed : 1);
    }
    CHECK(fabs(sum - time) < 1e-8 && fabs(route.time - time) < 1e-8, "%.17g for %.17g: %s", sum,
          time, scene_text(scene));
}

static void times_match_all_pairs(int seed)
{
    Scene scene = road_scene(9, 7, seed % 3 == 0 ? ROAD_TIES : 0);
    SlowRoad *slow = slow_road(&scene.road, finite_speed(&scene));
    HwHighway *highway = scene_highway(&scene);
    double margin = isinf(scene.options.speed) ? 1e-6 : 1e-9;

    for (int i = 0; i < scene.input.points.count; i++) {
        for (int j = 0; j <= i; j++) {
            HwPoint a = scene.input.points.at[i], b = scene.input.points.at[j];
            double time = hw_engine_time(test_ctx, highway, a, b),
                   wanted = slow_time(slow, a, b, NULL);

            CHECK(fabs(time - wanted) < margin, "%.17g for %.17g from %d to %d: %s", time, wanted,
                  i, j, scene_text(&scene));
            check_route(&scene, highway, a, b, time);
        }
    }
}

/* Longer roads, where the index discards most walks, and shortcuts take several rounds. */
static void times_match_on_longer_roads(int seed)
{
    Scene scene = road_scene(40, 12, 0);

    (void)seed;
    scene.options.speed = test_uniform(1.1, 6);
    SlowRoad *slow = slow_road(&scene.road, scene.options.speed);
    HwHighway *highway = scene_highway(&scene);

    for (int i = 1; i < scene.input.points.count; i++) {
        HwPoint a = scene.input.points.at[i - 1], b = scene.input.points.at[i];

        CHECK(fabs(hw_engine_time(test_ctx, highway, a, b) - slow_time(slow, a, b, NULL)) < 1e-9,
              "%d: %s", i, scene_text(&scene));
    }
}

/* Each side road stops short, or overshoots, by its own amount. */
static void side_roads_that_miss_the_road(int seed)
{
    Scene scene = road_scene_of("POINT(0 0)",
                                seed % 2 ? "LINESTRING(0 0,100 0)" : "LINESTRING(0 0,50 3,100 0)",
                                test_uniform(2, 10));

    for (int i = 0; i < 9; i++) {
        double x = test_uniform(0, 100), side = test_integer(0, 1) ? 1 : -1;
        double y = (seed % 2 ? 0 : 3 - 0.06 * fabs(x - 50)) +
                   side * test_uniform(-0.2, 1) * pow(10, test_uniform(-6, 0));

        hw_shape_add(test_ctx, &scene.road, HW_LINE, 0,
                     (HwPoint[]){{x, y}, {x + 1, y + side * test_uniform(4, 30)}}, 2);
    }
    SlowRoad *slow = slow_road(&scene.road, scene.options.speed);
    HwHighway *highway = scene_highway(&scene);

    for (int i = 0; i < 20; i++) {
        HwPoint a = shape_sample(&scene.road), b = shape_sample(&scene.road);

        CHECK(fabs(hw_engine_time(test_ctx, highway, a, b) - slow_time(slow, a, b, NULL)) < 1e-9,
              "%s", scene_text(&scene));
    }
}

static void usefulness_matches_all_pairs(int seed)
{
    Scene scene = road_scene(6, 2, seed % 3 == 0 ? ROAD_TIES : 0);
    SlowRoad *slow = slow_road(&scene.road, finite_speed(&scene));
    HwPoint centre = {test_uniform(0, 100), test_uniform(0, 100)};
    double size = test_uniform(2, 30), gain = 0;

    scene.input = (HwShape){0};
    for (int i = test_integer(1, 14); i > 0; i--)
        scene_add_point(&scene.input, hw_add(centre, (HwPoint){test_uniform(-size, size),
                                                               test_uniform(-size, size)}));
    for (int i = 0; i < scene.input.points.count; i++) {
        for (int j = 0; j < i; j++) {
            HwPoint a = scene.input.points.at[i], b = scene.input.points.at[j];

            gain = hw_max(gain, hw_distance(a, b) - slow_time(slow, a, b, NULL));
        }
    }
    CHECK(hw_engine_is_useful(test_ctx, scene_highway(&scene), &scene.input) == (gain > 1e-10),
          "gain %g: %s", gain, scene_text(&scene));
}

static bool is_useful(const char *places, const char *road, double speed)
{
    Scene scene = road_scene_of(places, road, speed);

    return hw_engine_is_useful(test_ctx, scene_highway(&scene), &scene.input);
}

static void usefulness_counts_where_input_meets_road(void)
{
    const char *bend = "LINESTRING(-50 0,50 0,60 40)";

    CHECK(!is_useful("MULTIPOINT(0 9,2 -9)", bend, 5), "the pair crosses steeply");
    CHECK(is_useful("MULTIPOINT(0 9,4 -9)", bend, 5), "the pair crosses at a shallow angle");
    CHECK(!is_useful("MULTIPOINT(0 9,0 -9,1 9)", bend, 5), "no pair gains");
    CHECK(is_useful("LINESTRING(0 9,0 -9,1 9)", bend, 5), "the two crossings ride");
    CHECK(!is_useful("LINESTRING(-900 -900,900 -900,0 900,-900 -900)", bend, 5), "all walk");
    CHECK(is_useful("POLYGON((-900 -900,900 -900,0 900,-900 -900))", bend, 5), "road is inside");
    CHECK(!is_useful("MULTIPOINT(0 1,2 1)", bend, INFINITY), "the walk wins a tie");
}

static void shortest_free_ride_wins(void)
{
    Scene scene = road_scene_of("POINT(0 0)", "LINESTRING(0 0,30 0,30 10,0 10,0 0)", INFINITY);
    HwRoute route =
        hw_engine_route(test_ctx, scene_highway(&scene), (HwPoint){14, -1}, (HwPoint){15, 11});

    CHECK(route.time == 2 && route.points.count == 6, "%g", route.time);
    CHECK(hw_equal(route.points.at[2], (HwPoint){0, 0}), "it went the long way round");
}

int main(void)
{
    RUN_SEEDS(times_match_all_pairs, 300);
    RUN_SEEDS(times_match_on_longer_roads, 25);
    RUN_SEEDS(side_roads_that_miss_the_road, 12);
    RUN_SEEDS(usefulness_matches_all_pairs, 400);
    RUN(usefulness_counts_where_input_meets_road);
    RUN(shortest_free_ride_wins);
    return test_summary();
}
