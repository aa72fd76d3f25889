/* The general engine against the definition taken literally, and against known answers. */
#include "road_checker.h"
#include "road_scene.h"

#include <string.h>

static void agrees_with_a_literal_closure(int seed)
{
    static const double speeds[] = {1.3, 2, 3, 5};
    Scene scene = road_scene(5, 6, 0);

    scene.options.speed = speeds[seed % 4];
    check_literal_closure(&scene, slow_road(&scene.road, scene.options.speed));
}

static HwHull check_hull(const char *places, const char *road, double speed, const char *wanted)
{
    Scene scene = road_scene_of(places, road, speed);
    HwHull hull = scene_hull(&scene);
    HwShape expected = test_shape(wanted);

    check_sound(&scene, &hull);
    CHECK(hull_difference(&hull.hull, &expected) < 1e-7, "%s", test_wkt(&hull.hull));
    return hull;
}

/* Each swing of an end gains almost nothing, yet the whole rectangle is forced. */
static void walk_between_parallel_roads_slides(void)
{
    const char *places = "MULTIPOINT(50 16,50 24,100 0,100 40)";
    const char *road = "LINESTRING(100 0,0 0,0 40,100 40)";
    HwHull hull = check_hull(places, road, 1e4, "POLYGON((0 0,100 0,100 40,0 40,0 0))");

    CHECK(hull.hull.points.count == 5, "%s", test_wkt(&hull.hull));
    check_hull(places, road, INFINITY, "MULTILINESTRING((100 0,0 0,0 40,100 40),(50 0,50 40))");
}

static void tied_crossings_fill_the_strip(void)
{
    const char *road = "MULTILINESTRING((0 0,100 0),(0 4,100 4))";

    check_hull("MULTIPOINT(10 0,90 4)", road, INFINITY, "POLYGON((10 0,90 0,90 4,10 4,10 0))");
    check_hull("MULTIPOINT(10 0,90 4)", road, 5.0 / 3, "POLYGON((10 0,87 0,90 4,13 4,10 0))");
}

static void tied_rides_are_all_held(void)
{
    const char *ring = "LINESTRING(0 0,30 0,30 30,0 30,0 0)";

    check_hull("MULTIPOINT(0 0,30 30)", ring, 5, ring);
    check_hull("MULTIPOINT(0 0,30 30)", ring, INFINITY, ring);
    /* Across this bend the walk ties with the ride, so for places further off two rides tie. */
    check_hull("MULTIPOINT(0 30,35 5,80 30)", "LINESTRING(0 30,40 0,80 30)", 1.25,
               "POLYGON((0 30,40 0,80 30,0 30))");
    check_hull("MULTIPOINT(0 30,80 30)", "LINESTRING(0 30,40 0,80 30)", 1.25,
               "LINESTRING(0 30,80 30)");
    check_hull("MULTIPOINT(0 0,30 29)", ring, INFINITY, "LINESTRING(0 0,30 0,30 29)");
}

/* Only the walk across the very middle ties with riding round, and the walk wins a tie. */
static void one_tied_walk_fills_a_block(void)
{
    const char *block = "LINESTRING(0 0,10 0,10 7,10 20,0 20,0 3,0 0)";

    check_hull(block, block, 3, "POLYGON((0 0,10 0,10 20,0 20,0 0))");
    check_hull(block, block, 3.000001, block);
}

/* The walk across wins by 0.04 at best, and between so few points that random pairs miss it. */
static void rare_walk_fills_a_ring(void)
{
    const char *ring = "LINESTRING(89.6824 50,50 89.4403,10.4732 50,50 13.3977,89.6824 50)";
    Scene scene = road_scene_of(ring, ring, 2);
    HwPoint a = {68.7094, 70.8451}, b = {30.7277, 31.2441};
    double time = slow_time(slow_road(&scene.road, 2), a, b, NULL);

    CHECK(fabs(time - hw_distance(a, b)) < 1e-9, "the witness rides, in %.17g", time);
    check_hull(ring, ring, 2, "POLYGON((89.6824 50,50 89.4403,10.4732 50,50 13.3977,89.6824 50))");
}

static void corner_at_a_bend_stays_open(void)
{
    Scene scene = road_scene_of("GEOMETRYCOLLECTION(LINESTRING(0 0,10 3),POINT(0 15))",
                                "LINESTRING(0 20,0 0,20 0)", 15);
    HwShape hull = scene_hull(&scene).hull;

    CHECK(hull_distance(&hull, (HwPoint){3, 2.5}) > 1, "%s", test_wkt(&hull));
    CHECK(hull_distance(&hull, (HwPoint){8, 1}) == 0, "%s", test_wkt(&hull));
}

/* The edge is no quickest route, though at infinite speed its corners lose no time. */
static void edge_across_a_bend_is_filled_in(void)
{
    check_hull("LINESTRING(85 50,100 60)", "LINESTRING(0 50,100 50,100 90)", INFINITY,
               "POLYGON((85 50,100 50,100 60,85 50))");
}

static void loop_is_skipped(void)
{
    check_hull("MULTIPOINT(0 0,100 0)", "LINESTRING(0 0,49 0,49 500,51 500,51 0,100 0)", INFINITY,
               "LINESTRING(0 0,49 0,49 500,51 500,51 0,100 0)");
    check_hull("MULTIPOINT(0 0,100 0)", "LINESTRING(0 0,49 0,0 500,100 500,51 0,100 0)", 40,
               "LINESTRING(0 0,100 0)");
}

static void polygon_counts_by_its_face(void)
{
    const char *ring = "LINESTRING(0 0,30 0,30 30,0 30,0 0)";
    const char *square = "POLYGON((0 0,30 0,30 30,0 30,0 0))";

    check_hull(ring, ring, 10, ring);
    check_hull(square, ring, 10, square);
    check_hull("POLYGON((-1 -1,31 -1,31 31,-1 31,-1 -1),(0 0,0 30,30 30,30 0,0 0))", ring, 10,
               "POLYGON((-1 -1,31 -1,31 31,-1 31,-1 -1),(0 0,0 30,30 30,30 0,0 0))");
}

static void clusters_follow_the_road_as_drawn(void)
{
    const char *places = "MULTIPOINT(10 4,104 50,50 0,10 -4)";
    Scene forth = road_scene_of(places, "LINESTRING(-50 0,100 0,100 100)", INFINITY);
    Scene back = road_scene_of(places, "MULTILINESTRING((100 0,20 0),(-50 0,20 0),(100 0,100 100))",
                               INFINITY);

    HwHull a = scene_hull(&forth), b = scene_hull(&back);
    HwShape frontages = test_shape("MULTIPOINT(10 0,50 0,100 50)");

    CHECK(memcmp(a.ids, (int[]){0, 2, 1, 0}, 4 * sizeof(int)) == 0, "%d %d", a.ids[0], a.ids[1]);
    CHECK(memcmp(b.ids, (int[]){2, 0, 1, 2}, 4 * sizeof(int)) == 0, "%d %d", b.ids[0], b.ids[1]);
    CHECK(hull_difference(&a.frontages, &frontages) < 1e-9, "%s", test_wkt(&a.frontages));
}

/* The outlier walks to the end of the road, and the rest keep their shapes to the last digits. */
static void far_outlier_costs_no_precision(void)
{
    Scene scene = road_scene_of("MULTIPOINT(0 4,20 4,40 4,1e13 -1e13)",
                                "LINESTRING(-100 0,100 0,101 -1)", 5.0 / 3);
    HwHull hull = scene_hull(&scene);

    check_sound(&scene, &hull);
    CHECK(hull.clusters == 4, "%s", test_wkt(&hull.hull));
    CHECK(hull_distance(&hull.hull, (HwPoint){18.5, 2}) < 1e-9 &&
              hull_distance(&hull.hull, (HwPoint){18.5, 2.001}) > 1e-4,
          "%s", test_wkt(&hull.hull));
}

typedef struct {
    Scene scene;
    HwHighway *highway;
    double tolerance;
    HwHull hull;
} Call;

static void call_hull(void *argument)
{
    Call *call = argument;

    call->hull = hw_engine_hull(test_ctx, call->highway, &call->scene.input, call->tolerance,
                                SCENE_WANT_ALL);
}

static void cancel_leaves_the_road_sound(int seed)
{
    Call call = {.scene = road_scene(60, 40, ROAD_EDGES)};
    HwShape wanted = scene_hull(&call.scene).hull;
    int stops = 0;

    call.highway = scene_highway(&call.scene);
    for (long checks = 1 + seed % 5; test_cancel_after(checks, call_hull, &call); checks *= 2)
        stops++;
    CHECK(stops > 0 && hull_difference(&call.hull.hull, &wanted) < 1e-9, "%s",
          scene_text(&call.scene));
}

static void too_fine_a_tolerance_is_refused(void)
{
    Call call = {road_scene_of("MULTIPOINT(0 4,40 4)", "LINESTRING(0 0,50 0,60 9)", 3),
                 .tolerance = 1e-20};

    call.highway = scene_highway(&call.scene);
    CHECK(strstr(test_expect_error(HW_ERROR_LIMIT, call_hull, &call), "1e-20") != NULL, "no value");
}

static void prepare_highway(void *argument)
{
    Call *call = argument;

    call->highway = scene_highway(&call->scene);
    call_hull(call);
}

static void scribbled_road_is_refused(void)
{
    Call call = {.scene = road_scene_of("MULTIPOINT(0 4,40 4)", "LINESTRING(0 0,1 1)", 3)};

    for (int i = 0; i < 3000; i++)
        hw_shape_extend(test_ctx, &call.scene.road,
                        (HwPoint){test_uniform(0, 9), test_uniform(0, 9)});
    CHECK(strstr(test_expect_error(HW_ERROR_LIMIT, prepare_highway, &call), "500000") != NULL,
          "no limit");
}

int main(void)
{
    RUN_SEEDS(agrees_with_a_literal_closure, 24);
    RUN(walk_between_parallel_roads_slides);
    RUN(tied_crossings_fill_the_strip);
    RUN(tied_rides_are_all_held);
    RUN(one_tied_walk_fills_a_block);
    RUN(rare_walk_fills_a_ring);
    RUN(corner_at_a_bend_stays_open);
    RUN(edge_across_a_bend_is_filled_in);
    RUN(loop_is_skipped);
    RUN(polygon_counts_by_its_face);
    RUN(clusters_follow_the_road_as_drawn);
    RUN(far_outlier_costs_no_precision);
    RUN_SEEDS(cancel_leaves_the_road_sound, 20);
    RUN(scribbled_road_is_refused);
    RUN(too_fine_a_tolerance_is_refused);
    return test_summary();
}
