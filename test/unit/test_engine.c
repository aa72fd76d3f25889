/* Which engine answers, what is refused, and that a call can be cancelled. */
#include <string.h>

#include "line_scene.h"
#include "closure/closure.h"

#define PLACES "MULTIPOINT(0 4, 20 4, 40 4)"
#define BENT "LINESTRING(-50 0, 20 0, 90 1)"
#define SHORT "LINESTRING(10 0, 30 0)"

static Scene scene_on(const char *road, double speed, HwMetric metric, bool extend)
{
    Scene scene = scene_of(PLACES, speed, metric);

    scene.road = test_shape(road);
    scene.options.extend = extend;
    return scene;
}

static void take_hull(void *scene)
{
    scene_hull(scene);
}

static void take_time(void *scene)
{
    hw_engine_time(test_ctx, scene_highway(scene), (HwPoint){0, 4}, (HwPoint){20, 4});
}

static void take_open_edges(void *scene)
{
    hw_engine_open_edges(test_ctx, scene_highway(scene), &((Scene *)scene)->input);
}

static void take_walking_region(void *scene)
{
    HwShape bounds = test_shape("POLYGON((0 0, 40 0, 40 9, 0 9, 0 0))");

    hw_engine_walking_region(test_ctx, scene_highway(scene), &((Scene *)scene)->input, &bounds, 0);
}

static void expect_refusal(void (*action)(void *), Scene scene, const char *words)
{
    const char *message = test_expect_error(HW_ERROR_ARGUMENT, action, &scene);

    CHECK(strstr(message, words) != NULL, "%s", message);
}

static void refusals(void)
{
    expect_refusal(take_hull, scene_on(BENT, 2, HW_EUCLIDEAN, true), "extend needs a straight");
    expect_refusal(take_hull, scene_on(BENT, 1, HW_EUCLIDEAN, true), "bent or broken");
    expect_refusal(take_hull,
                   scene_on("MULTILINESTRING((0 0, 9 0), (9.001 0, 20 0))", 2, HW_EUCLIDEAN, true),
                   "bent or broken");
    expect_refusal(take_hull, scene_on("LINESTRING(1 1, 1 1)", 2, HW_EUCLIDEAN, true), "no length");
    expect_refusal(take_hull, scene_on("LINESTRING EMPTY", 2, HW_MANHATTAN, false), "empty");
    expect_refusal(take_hull, scene_on(BENT, 2, HW_MANHATTAN, false), "manhattan metric needs");
    expect_refusal(take_hull, scene_on(SHORT, 1, HW_MANHATTAN, true), "speed above 1");
    expect_refusal(take_hull, scene_on(SHORT, 2, HW_MANHATTAN, false), "reaches past the input");
    expect_refusal(take_time, scene_on(SHORT, 2, HW_MANHATTAN, false), "reaches past the input");
    expect_refusal(take_open_edges, scene_on(BENT, 2, HW_EUCLIDEAN, false), "bent or broken");
    expect_refusal(take_open_edges, scene_on(SHORT, 2, HW_EUCLIDEAN, false), "too short");
    expect_refusal(take_walking_region, scene_on(BENT, 2, HW_EUCLIDEAN, false), "bent or broken");
    expect_refusal(take_walking_region, scene_on(SHORT, 2, HW_EUCLIDEAN, false), "too short");
}

static void too_many_road_vertices(void)
{
    Scene scene = scene_on(BENT, 2, HW_EUCLIDEAN, false);

    for (int i = 0; i < HW_MAX_ROAD_VERTICES; i++)
        hw_shape_extend(test_ctx, &scene.road, (HwPoint){i, i % 2});
    CHECK(strstr(test_expect_error(HW_ERROR_LIMIT, take_hull, &scene), "2000003") != NULL, "count");
}

static void expect_hull(Scene scene, const char *hull, const char *frontage)
{
    HwHull found = scene_hull(&scene);

    CHECK(strcmp(test_wkt(&found.hull), hull) == 0, "%s", test_wkt(&found.hull));
    CHECK(strcmp(test_wkt(&found.frontages), frontage) == 0, "%s", test_wkt(&found.frontages));
}

static void nobody_rides(void)
{
    const char *line = "GEOMETRYCOLLECTION(LINESTRING(0 4,40 4))",
               *none = "GEOMETRYCOLLECTION EMPTY";
    Scene slow = scene_on(BENT, 1, HW_EUCLIDEAN, false);

    expect_hull(scene_on("LINESTRING EMPTY", 9, HW_EUCLIDEAN, false), line, none);
    expect_hull(scene_on("LINESTRING(5 4, 5 4)", 9, HW_EUCLIDEAN, false), line, none);
    expect_hull(slow, line, none);
    expect_hull(scene_on("LINESTRING(30 4, 90 4)", 1, HW_EUCLIDEAN, false), line,
                "GEOMETRYCOLLECTION(LINESTRING(30 4,40 4))");
    expect_hull(scene_on("LINESTRING(5 0, 5 9, 9 9)", 1, HW_EUCLIDEAN, false), line,
                "GEOMETRYCOLLECTION(POINT(5 4))");
    CHECK(hw_engine_route(test_ctx, scene_highway(&slow), (HwPoint){0, 0}, (HwPoint){9, 0}).time ==
              9,
          "time");
    CHECK(!hw_engine_is_useful(test_ctx, scene_highway(&slow), &slow.input), "useful at speed 1");
}

static void inputs_keep_their_places(void)
{
    Scene scene = scene_of("GEOMETRYCOLLECTION(POINT(50 1), POINT EMPTY, MULTIPOINT(90 1, 0 1), "
                           "POINT(91 1), LINESTRING(60 0, 70 0), POINT(65 0))",
                           5, HW_EUCLIDEAN);
    const int forwards[] = {1, -1, 0, 0, 2, 2}, backwards[] = {2, -1, 0, 0, 1, 1};
    HwHull hull = scene_hull(&scene);

    check_sound(&scene, &hull);
    CHECK(hull.clusters == 3 && memcmp(hull.ids, forwards, sizeof forwards) == 0, "forwards");
    scene.road = test_shape("LINESTRING(9 0, 0 0)");
    CHECK(memcmp(scene_hull(&scene).ids, backwards, sizeof backwards) == 0, "backwards");
    scene.input = (HwShape){.owners = 1};
    hull = scene_hull(&scene);
    CHECK(hull.clusters == 0 && hull.ids[0] == -1 && hull.hull.parts.count == 0, "empty");
}

/* The highway from 3 to 37 is all that the endless answer uses. */
static void just_long_enough(void)
{
    Scene endless = scene_of(PLACES, 5.0 / 3, HW_EUCLIDEAN);
    Scene drawn = scene_on("LINESTRING(3 0, 37 0)", 5.0 / 3, HW_EUCLIDEAN, false);
    HwShape a = scene_hull(&endless).hull, b = scene_hull(&drawn).hull;

    CHECK(strcmp(test_wkt(&a), test_wkt(&b)) == 0, "%s", test_wkt(&b));
    CHECK(fabs(hw_engine_time(test_ctx, scene_highway(&drawn), (HwPoint){0, 4}, (HwPoint){40, 4}) -
               30.4) < 1e-12,
          "time");
}

static void too_short_is_the_road_as_drawn(void)
{
    Scene scene = scene_on(SHORT, INFINITY, HW_EUCLIDEAN, false);
    HwShape hull, expected = test_shape("LINESTRING(0 1, 10 0, 30 0, 40 1)");

    scene.input = test_shape("MULTIPOINT(0 1, 40 1)");
    hull = scene_hull(&scene).hull;
    CHECK(shapes_match(&hull, &expected, 1e-9), "%s", test_wkt(&hull));
    CHECK(hw_engine_is_useful(test_ctx, scene_highway(&scene), &scene.input), "useless");
    scene.input = test_shape("MULTIPOINT(40 1, 90 1)");
    CHECK(!hw_engine_is_useful(test_ctx, scene_highway(&scene), &scene.input), "useful");
}

static void cancels(int seed)
{
    Scene scene = scene_of("POINT(0 0)", 3, seed % 2 ? HW_MANHATTAN : HW_EUCLIDEAN);

    for (int i = 0; i < 30000; i++)
        scene_add_point(&scene.input, (HwPoint){test_uniform(0, 30000), test_uniform(-1, 1)});
    CHECK(test_cancel_after(1 + 5L * seed, take_hull, &scene), "not cancelled");
}

int main(void)
{
    RUN(refusals);
    RUN(too_many_road_vertices);
    RUN(nobody_rides);
    RUN(inputs_keep_their_places);
    RUN(just_long_enough);
    RUN(too_short_is_the_road_as_drawn);
    RUN_SEEDS(cancels, 12);
    return test_summary();
}
