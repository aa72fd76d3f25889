/* Access points, times and routes on networks, against all-pairs times and the laws of the model.
 */
#include <string.h>

#include "road_scene.h"

static Scene some_scene(int seed, int segments)
{
    static const unsigned kinds[] = {NETWORK_SPEEDS, NETWORK_LIMITED,
                                     NETWORK_SPEEDS | NETWORK_LIMITED};

    return network_scene(segments, 7, kinds[seed % 3] | (seed % 2 ? ROAD_TIES : 0));
}

static SlowRoad *slow_scene(const Scene *scene)
{
    return slow_network(&(HwRuledLines){scene->road, scene->rules});
}

static double distance_to_any(HwPoint p, const HwPoints *points)
{
    double least = INFINITY;

    for (int i = 0; i < points->count; i++)
        least = hw_min(least, hw_distance(p, points->at[i]));
    return least;
}

static void access_points_follow_the_rules(int seed)
{
    Scene scene = network_scene(6, 2, NETWORK_LIMITED | (seed % 4 ? ROAD_TIES : 0));
    HwPoints got = hw_highway_access_points(test_ctx, scene_highway(&scene)).points;
    HwPoints wanted = slow_access_points(slow_scene(&scene));

    CHECK((got.count == 0) == (wanted.count == 0), "%s", scene_text(&scene));
    for (int i = 0; i < got.count; i++)
        CHECK(distance_to_any(got.at[i], &wanted) < 1e-9, "(%g %g) is none: %s", got.at[i].x,
              got.at[i].y, scene_text(&scene));
    for (int i = 0; i < wanted.count; i++)
        CHECK(distance_to_any(wanted.at[i], &got) < 1e-9, "(%g %g) is one: %s", wanted.at[i].x,
              wanted.at[i].y, scene_text(&scene));
}

/* Whether some line of the leg's kind and pace holds the point. */
static bool has_line_for(const Scene *scene, HwLeg leg, HwPoint p)
{
    for (int i = 0; i < scene->road.parts.count; i++) {
        HwRule rule = scene->rules[scene->road.parts.at[i].owner];
        const HwPoint *q = hw_part_points(&scene->road, i);

        for (int k = 1; k < scene->road.parts.at[i].count; k++)
            if ((rule.access != HW_ANYWHERE) == leg.limited &&
                fabs(rule.speed * leg.pace - 1) < 1e-9 &&
                hw_segment_distance(p, q[k - 1], q[k]) < 1e-9)
                return true;
    }
    return false;
}

static void check_route(const Scene *scene, HwHighway *highway, HwPoint a, HwPoint b, double time)
{
    HwRoute route = hw_engine_route(test_ctx, highway, a, b);
    HwPoints access = hw_highway_access_points(test_ctx, highway).points;
    double sum = 0;

    for (int i = 0; i < route.legs.count; i++) {
        HwLeg leg = route.legs.at[i];
        const HwPoint *p = route.points.at + i;

        CHECK(leg.ridden ? has_line_for(scene, leg, hw_lerp(p[0], p[1], 0.37))
                         : leg.pace == 1 && !leg.limited,
              "leg %d: %s", i, scene_text(scene));
        for (int end = 0; end < 2; end++) {
            int beside = end ? i + 1 : i - 1;
            bool stays_on = beside >= 0 && beside < route.legs.count &&
                            route.legs.at[beside].limited && route.legs.at[beside].off_ground[!end];

            CHECK(leg.off_ground[end] ? leg.limited && stays_on
                                      : !leg.limited || distance_to_any(p[end], &access) < 1e-9,
                  "leg %d is left at no access point: %s", i, scene_text(scene));
        }
        sum += hw_distance(p[0], p[1]) * leg.pace;
    }
    CHECK(fabs(sum - time) < 1e-8, "%.17g for %.17g: %s", sum, time, scene_text(scene));
}

static void times_match_all_pairs(int seed)
{
    Scene scene = some_scene(seed, seed % 25 == 0 ? 24 : 8);
    SlowRoad *slow = slow_scene(&scene);
    HwHighway *highway = scene_highway(&scene);
    bool rides = false;

    for (int i = 0; i < scene.input.points.count; i++) {
        for (int j = 0; j <= i; j++) {
            HwPoint a = scene.input.points.at[i], b = scene.input.points.at[j];
            double time = hw_engine_time(test_ctx, highway, a, b),
                   wanted = slow_time(slow, a, b, NULL);

            CHECK(fabs(time - wanted) < 1e-9, "%.17g for %.17g from %d to %d: %s", time, wanted, i,
                  j, scene_text(&scene));
            check_route(&scene, highway, a, b, time);
            rides = rides || wanted < hw_distance(a, b) - 1e-9;
        }
    }
    CHECK(hw_engine_is_useful(test_ctx, highway, &scene.input) == rides, "%s", scene_text(&scene));
}

static HwRule *rules_of_parts(const Scene *scene)
{
    HwRule *rules = HW_NEW(test_ctx, HwRule, scene->road.parts.count + 1);

    for (int i = 0; i < scene->road.parts.count; i++)
        rules[i] = scene->rules[scene->road.parts.at[i].owner];
    return rules;
}

/* The added line is open: a limited one could take a free end, or a stop, from another. */
static void faster_or_more_lines_lengthen_no_time(int seed)
{
    Scene scene = some_scene(seed, 40), better = scene;
    HwRule *rules = rules_of_parts(&scene);
    HwRule *faster = &rules[test_integer(0, scene.road.parts.count - 1)];
    HwPoint added[2] = {shape_sample(&scene.road), shape_sample(&scene.input)};

    faster->speed = hw_min(HW_MAX_NETWORK_SPEED, faster->speed * test_uniform(1, 4));
    better.road = motion_shape((Motion){.along = {1, 0}}, &scene.road);
    rules[scene.road.parts.count] = (HwRule){test_uniform(0.5, 9), HW_ANYWHERE};
    hw_shape_add(test_ctx, &better.road, HW_LINE, better.road.owners, added, 2);
    set_rules(&better, rules);
    HwHighway *before = scene_highway(&scene), *after = scene_highway(&better);

    for (int i = 0; i < 30; i++) {
        HwPoint a = shape_sample(&scene.road), b = shape_sample(&scene.input);

        CHECK(hw_engine_time(test_ctx, after, a, b) <=
                  hw_engine_time(test_ctx, before, a, b) + 1e-9,
              "%s", scene_text(&better));
    }
}

static void image_gives_the_same_road(int seed)
{
    Scene scene = seed % 4 ? some_scene(seed, 40) : road_scene(40, 7, 0),
          moved = motion_scene((Motion){{1, 0}, {1e-9, 0}, false}, &scene);
    HwHighway *made = scene_highway(&scene), *taken = scene_highway(&scene);
    size_t size = hw_highway_image(test_ctx, made, NULL);

    if (size == 0)
        return;
    char *image = HW_NEW(test_ctx, char, size), *again = HW_NEW(test_ctx, char, size);

    hw_highway_image(test_ctx, made, image);
    CHECK(!hw_highway_take_image(test_ctx, scene_highway(&moved), image, size), "other lines");
    CHECK(!hw_highway_take_image(test_ctx, taken, image, (size_t)test_integer(0, (int)size - 1)),
          "cut short");
    memcpy(again, image, size);
    again[test_integer(0, (int)size - 1)] ^= 1;
    CHECK(!hw_highway_take_image(test_ctx, taken, again, size), "damaged");
    CHECK(hw_highway_take_image(test_ctx, taken, image, size), "refused");
    CHECK(hw_highway_image(test_ctx, taken, again) == size && memcmp(image, again, size) == 0,
          "not the same image");
    HwHull one = hw_engine_hull(test_ctx, made, &scene.input, 0, SCENE_WANT_ALL),
           other = hw_engine_hull(test_ctx, taken, &scene.input, 0, SCENE_WANT_ALL);

    CHECK(strcmp(test_wkt(&one.hull), test_wkt(&other.hull)) == 0 &&
              strcmp(test_wkt(&one.frontages), test_wkt(&other.frontages)) == 0,
          "%s", scene_text(&scene));
}

static void check_time(const char *ends, const char *lines, const char *rules, double wanted)
{
    Scene scene = network_scene_of(ends, lines, rules);
    double time = hw_engine_time(test_ctx, scene_highway(&scene), scene.input.points.at[0],
                                 scene.input.points.at[1]);

    CHECK(fabs(time - wanted) < 1e-12, "%.17g for %g: %s", time, wanted, scene_text(&scene));
}

static void only_a_shared_vertex_or_an_end_connects(void)
{
    const char *ends = "MULTIPOINT(0 0,100 10)";

    /* Over the street, to the free end, and back on foot. */
    check_time(ends, "MULTILINESTRING((0 0,130 0),(100 -50,100 50))", "100j 0.5a",
               1.3 + hypot(30, 10));
    check_time(ends, "MULTILINESTRING((0 0,100 0,130 0),(100 -50,100 50))", "100j 0.5a",
               1.3 + hypot(30, 10));
    check_time(ends, "MULTILINESTRING((0 0,100 0,130 0),(100 -50,100 0,100 50))", "100j 0.5a",
               1 + 10);
    check_time(ends, "MULTILINESTRING((0 0,130 0),(100 0,100 50))", "100j 0.5a", 1 + 10);
    check_time(ends, "MULTILINESTRING((0 0,130 0),(100 0,100 10))", "100j 2j", 1 + 5);
    /* A slow ramp must be ridden, as there is no getting off where it starts. */
    check_time(ends, "MULTILINESTRING((0 0,130 0),(100 0,100 10))", "100j 0.5j", 1 + 20);
}

static void repeated_lines_leave_an_end_free(void)
{
    check_time("MULTIPOINT(0 0,100 0)", "MULTILINESTRING((0 0,100 0),(100 0,40 0,0 0))", "10j 20j",
               5);
    check_time("MULTIPOINT(0 0,100 0)", "MULTILINESTRING((0 0,60 0),(40 0,100 0))", "10j 20j",
               4 + 3);
}

static void trains_are_boarded_only_at_stops(void)
{
    const char *lines = "GEOMETRYCOLLECTION(LINESTRING(0 0,100 0),POINT(10 3),POINT(90 "
                        "0),LINESTRING(50 -9,50 0,50 9))";

    check_time("MULTIPOINT(0 0,100 0)", lines, "40s 40s 40s 5a", 10 + 2 + 10);
    check_time("MULTIPOINT(0 0,50 0)", lines, "40s 40s 40s 5a", 50);
    /* A stop midway between two lines serves both. */
    check_time(
        "MULTIPOINT(0 2,100 2)",
        "GEOMETRYCOLLECTION(LINESTRING(0 0,100 0),LINESTRING(0 2,100 2),POINT(0 1),POINT(100 1))",
        "10s 50s 1s 1s", 2);
}

/* Long enough to be tried in patches. Every third line is limited, and they have three speeds. */
static void long_road_passes_its_forecast(void)
{
    enum {
        LINES = 48000
    };
    Scene scene = network_scene_of("MULTIPOINT(0 0,48000 0)", "LINESTRING(0 0,1 0)", "2a");
    HwRule *rules = HW_NEW(test_ctx, HwRule, LINES);

    for (int i = 0; i < LINES; i++) {
        rules[i] = (HwRule){2 << i % 3, i % 3 == 2 ? HW_JUNCTIONS : HW_ANYWHERE};
        if (i > 0)
            hw_shape_add(test_ctx, &scene.road, HW_LINE, 0, (HwPoint[]){{i, 0}, {i + 1, 0}}, 2);
    }
    set_rules(&scene, rules);
    double time = hw_engine_time(test_ctx, scene_highway(&scene), scene.input.points.at[0],
                                 scene.input.points.at[1]);

    CHECK(fabs(time - LINES / 3.0 * (1 / 2.0 + 1 / 4.0 + 1 / 8.0)) < 1e-6, "%.17g", time);
}

int main(void)
{
    RUN_SEEDS(access_points_follow_the_rules, 300);
    RUN_SEEDS(times_match_all_pairs, 150);
    RUN_SEEDS(faster_or_more_lines_lengthen_no_time, 60);
    RUN_SEEDS(image_gives_the_same_road, 24);
    RUN(only_a_shared_vertex_or_an_end_connects);
    RUN(repeated_lines_leave_an_end_free);
    RUN(trains_are_boarded_only_at_stops);
    RUN(long_road_passes_its_forecast);
    return test_summary();
}
