/* Hulls beside water, against the definition taken literally, its laws, and known answers. */
#include "closure/closure.h"
#include "engine/highway.h"
#include "harness.h"
#include "road_checker.h"
#include "water_scene.h"

#define MARGIN 1e-6

#define NO_LINES "MULTILINESTRING EMPTY"
#define POND "POLYGON((4 -1,6 -1,6 3,4 3,4 -1))"
#define RIVER "POLYGON((4 -100,6 -100,6 100,4 100,4 -100))"
#define ISLANDS                                                                                    \
    "POLYGON((-50 -50,80 -50,80 50,-50 50,-50 -50),(0 0,10 0,10 10,0 10,0 0),"                     \
    "(20 0,30 0,30 10,20 10,20 0))"

static void agrees_with_a_literal_closure(int seed)
{
    Scene scene = water_scene(seed, 0);
    SlowRoad *slow = slow_network(&(HwRuledLines){scene.road, scene.rules});
    bool has_tie = slow_has_tie(slow);

    for (int i = 0; i < scene.input.points.count; i++)
        slow_ashore(slow_water_of(slow), scene.input.points.at[i], &has_tie);
    if (!has_tie)
        check_literal_closure(&scene, slow);
}

/* Every fifth seed has lines and polygons, and every eighth is large. */
static Scene some_scene(int seed, unsigned kinds)
{
    kinds |= seed % 5 == 1 ? ROAD_EDGES : 0;
    if (seed % 8 != 5)
        return water_scene(seed / 3, kinds);
    Scene scene = network_scene(30, 20, kinds | NETWORK_SPEEDS | NETWORK_LIMITED);
    HwShape barriers = random_barriers(6, kinds);

    add_barriers(&scene, &barriers);
    return scene;
}

static bool is_on_a_limited_line(const Scene *scene, HwPoint p)
{
    for (int i = 0; i < scene->road.parts.count; i++) {
        HwPart part = scene->road.parts.at[i];
        const HwPoint *q = hw_part_points(&scene->road, i);

        for (int k = 1; k < part.count && part.kind == HW_LINE; k++)
            if (scene->rules[part.owner].access != HW_ANYWHERE &&
                hw_segment_distance(p, q[k - 1], q[k]) < MARGIN)
                return true;
    }
    return false;
}

/* Points of the hull that are surely ground, and the inputs that are points. */
static HwPoints ground_samples(const Scene *scene, const SlowWater *water, const HwShape *hull)
{
    HwPoints samples = {0};

    for (int i = 0; i < 100 + hull->points.count; i++) {
        HwPoint p = i < 100 ? shape_sample(hull) : hull->points.at[i - 100];

        if (!slow_is_wet(water, p) && !is_on_a_limited_line(scene, p))
            HW_PUSH(test_ctx, samples, p);
    }
    for (int i = 0; i < scene->input.parts.count; i++)
        if (scene->input.parts.at[i].kind == HW_POINT)
            HW_PUSH(test_ctx, samples, *hw_part_points(&scene->input, i));
    return samples;
}

static bool is_in_an_input(const Scene *scene, HwPoint p)
{
    for (int k = 0; k < scene->input.parts.count; k++)
        if (scene->input.parts.at[k].kind == HW_SHELL && hw_polygon_holds(&scene->input, k, p))
            return true;
    return false;
}

static void check_no_water_held(const Scene *scene, const SlowWater *water, const HwShape *hull)
{
    HwShape areas = {0};

    for (int k = 0; k < hull->parts.count; k++)
        if (hw_is_ring(hull->parts.at[k].kind))
            hw_shape_copy(test_ctx, &areas, 0, hull, k, k + 1);
    for (int i = 0; i < 300 && areas.parts.count > 0 && water->edges.count > 0; i++) {
        HwSpan edge = water->edges.at[test_integer(0, water->edges.count - 1)];
        HwPoint step = hw_right_of(hw_unit(hw_sub(edge.end[1], edge.end[0])));
        HwPoint p = hw_add(hw_lerp(edge.end[0], edge.end[1], test_uniform(0, 1)),
                           hw_scale(step, (i % 2 ? 1 : -1) * pow(10, test_uniform(-5, 1))));

        CHECK(!slow_is_wet(water, p) || hull_distance(&areas, p) > 0 || is_in_an_input(scene, p),
              "water at (%.17g %.17g): %s\n%s", p.x, p.y, scene_text(scene), test_wkt(hull));
    }
}

static void check_closed(const Scene *scene, double margin)
{
    HwHighway *highway = scene_highway(scene);
    SlowWater water = slow_water(&scene->road);
    HwHull hull = hw_engine_hull(test_ctx, highway, &scene->input, 0, SCENE_WANT_ALL);
    HwPoints ground = ground_samples(scene, &water, &hull.hull);

    check_sound(scene, &hull);
    check_no_water_held(scene, &water, &hull.hull);
    for (int i = 0; i < 200 && ground.count > 0; i++)
        check_route_held(scene, highway, &hull.hull, ground.at[test_integer(0, ground.count - 1)],
                         ground.at[test_integer(0, ground.count - 1)], margin);
}

static void routes_stay_in_the_hull_and_water_out(int seed)
{
    Scene scene = some_scene(seed, 0);

    check_closed(&scene, MARGIN);
}

static void dirty_input_gives_a_sound_hull(int seed)
{
    Scene scene = some_scene(seed, ROAD_DIRT);

    check_closed(&scene, 1e-3);
}

static void places_that_walk_share_a_cluster(int seed)
{
    Scene scene = water_scene(seed, 0);

    check_walkers_share_clusters(&scene);
}

static void motion_changes_nothing(int seed)
{
    Scene scene = water_scene(2 * seed, seed % 5 == 1 ? ROAD_EDGES : 0);

    check_motion_changes_nothing(&scene);
}

/* Rounding then blurs all that touched on the grid. */
static void a_moved_grid_gives_a_sound_hull(int seed)
{
    Scene grid = water_scene(2 * seed + 1, seed % 5 == 1 ? ROAD_EDGES : 0);
    double angle = test_uniform(0, 2 * M_PI);
    Scene scene =
        motion_scene((Motion){{cos(angle), sin(angle)}, {test_uniform(0, 300), 0}, false}, &grid);

    check_closed(&scene, 1e-3);
}

/* The inputs come in another order, a few at a time. */
static void more_input_only_grows_the_hull(int seed)
{
    Scene scene = some_scene(seed, 0), stage = scene;
    HwGrowth *growth = NULL;
    HwHighway *highway = scene_highway(&scene);
    HwShape last = {0};

    if (hw_walk_only(highway))
        return;
    growth = hw_growth_new(test_ctx, hw_prepared_graph(highway));
    stage.input = (HwShape){0};
    for (int i = scene.input.parts.count; i > 0;) {
        HwShape more = {0};

        for (int count = test_integer(1, 4); count > 0 && i > 0; count--, i--) {
            hw_shape_copy(test_ctx, &more, 0, &scene.input, i - 1, i);
            hw_shape_copy(test_ctx, &stage.input, stage.input.owners, &scene.input, i - 1, i);
        }
        hw_growth_add(growth, &more, 0);
        HwHull grown = hw_growth_read(growth, &stage.input, SCENE_WANT_ALL);
        HwHull whole = scene_hull(&stage);
        HwPoints before = hull_samples(&last, 5);

        check_same_hull(&stage, &grown.hull, &whole.hull, MARGIN);
        check_same_clusters(&stage, &grown, &whole);
        for (int k = 0; k < before.count; k++)
            CHECK(hull_distance(&whole.hull, before.at[k]) < MARGIN, "%s", scene_text(&stage));
        last = whole.hull;
    }
    HwShape at_once = scene_hull(&scene).hull;

    check_same_hull(&scene, &last, &at_once, MARGIN);
}

static void pruning_keeps_the_hull(int seed)
{
    Scene scene = network_scene(8, 200, NETWORK_SPEEDS | (seed % 2 ? ROAD_EDGES : 0));
    HwShape barriers = random_barriers(2, 0);

    add_barriers(&scene, &barriers);
    Scene pruned = scene;

    pruned.input = hw_engine_prune(test_ctx, scene_highway(&scene), &scene.input);
    HwShape whole = scene_hull(&scene).hull, part = scene_hull(&pruned).hull;

    check_same_hull(&scene, &part, &whole, MARGIN);
}

static void a_barrier_far_away_changes_nothing(int seed)
{
    Scene dry = network_scene(10, 10, NETWORK_SPEEDS | NETWORK_LIMITED), wet = dry;
    HwShape far = test_shape("POLYGON((900 900,920 900,910 930,900 900))");

    add_barriers(&wet, &far);
    HwHull one = scene_hull(&dry), other = scene_hull(&wet);

    (void)seed;
    check_same_hull(&wet, &other.hull, &one.hull, MARGIN);
    check_same_clusters(&wet, &one, &other);
}

static HwHull check_hull(Scene scene, const char *wanted, int clusters)
{
    HwHull hull = scene_hull(&scene);
    HwShape expected = test_shape(wanted);

    check_sound(&scene, &hull);
    check_same_hull(&scene, &hull.hull, &expected, 1e-9);
    CHECK(hull.clusters == clusters, "%d clusters in %s", hull.clusters, test_wkt(&hull.hull));
    return hull;
}

static void with_no_road_it_is_the_geodesic_hull(void)
{
    HwHull hull = check_hull(water_scene_of("MULTIPOINT(0 0,10 0)", NO_LINES, "", POND),
                             "LINESTRING(0 0,4 -1,6 -1,10 0)", 1);

    CHECK(hull.frontages.parts.count == 0, "%s", test_wkt(&hull.frontages));
    check_hull(water_scene_of("MULTIPOINT(0 -5,10 -5,10 5,0 5)", NO_LINES, "", POND),
               "POLYGON((0 -5,10 -5,10 5,0 5,0 -5),(4 -1,6 -1,6 3,4 3,4 -1))", 1);
}

/* Both ways round tie, and then the points of one walk to the other. */
static void tied_ways_round_enclose_the_pond(void)
{
    check_hull(water_scene_of("MULTIPOINT(0 1,10 1)", NO_LINES, "", POND),
               "GEOMETRYCOLLECTION(POLYGON((0 1,4 -1,4 3,0 1)),POLYGON((10 1,6 3,6 -1,10 1)),"
               "LINESTRING(4 -1,6 -1),LINESTRING(4 3,6 3))",
               1);
}

static void no_route_enters_a_bay(void)
{
    check_hull(water_scene_of("MULTIPOINT(0 -5,10 -5,10 5,0 5)", NO_LINES, "",
                              "POLYGON((4 -1,6 -1,6 3,5 0,4 3,4 -1))"),
               "POLYGON((0 -5,10 -5,10 5,0 5,0 -5),(4 -1,6 -1,6 3,4 3,4 -1))", 1);
}

static void islands_have_a_hull_each(void)
{
    const char *places = "MULTIPOINT(2 2,4 2,2 8,28 2,28 8)";

    check_hull(water_scene_of(places, NO_LINES, "", ISLANDS),
               "GEOMETRYCOLLECTION(POLYGON((2 2,4 2,2 8,2 2)),LINESTRING(28 2,28 8))", 2);
    check_hull(water_scene_of(places, "LINESTRING(10 5,15 9,20 5)", "3j", ISLANDS),
               "GEOMETRYCOLLECTION(POLYGON((2 2,4 2,10 5,2 8,2 2)),LINESTRING(10 5,15 9,20 5),"
               "POLYGON((20 5,28 2,28 8,20 5)))",
               2);
}

static void a_footbridge_parts_clusters(void)
{
    check_hull(water_scene_of("MULTIPOINT(0 0,10 0)", "LINESTRING(3 3,7 3)", "1a", RIVER),
               "LINESTRING(0 0,4 3,6 3,10 0)", 2);
}

static void a_place_in_the_water_brings_its_walk(void)
{
    check_hull(water_scene_of("POINT(4.5 1)", NO_LINES, "", POND), "LINESTRING(4 1,4.5 1)", 1);
    check_hull(water_scene_of("MULTIPOINT(4.5 1,0 0)", NO_LINES, "", POND),
               "LINESTRING(0 0,4 1,4.5 1)", 1);
    check_hull(
        water_scene_of("GEOMETRYCOLLECTION(LINESTRING(4.5 1,5 2),POINT(0 0))", NO_LINES, "", POND),
        "LINESTRING(0 0,4 1,4.5 1,5 2)", 1);
}

static void input_across_a_strait_is_kept_and_starts_no_walks(void)
{
    check_hull(water_scene_of("GEOMETRYCOLLECTION(LINESTRING(8 2,22 2),POINT(8 6))", NO_LINES, "",
                              ISLANDS),
               "GEOMETRYCOLLECTION(POLYGON((8 2,10 2,8 6,8 2)),LINESTRING(10 2,22 2))", 1);
    check_hull(water_scene_of("GEOMETRYCOLLECTION(POLYGON((8 2,22 2,22 3,8 3,8 2)),POINT(8 6))",
                              NO_LINES, "", ISLANDS),
               "POLYGON((8 2,22 2,22 3,10 3,8 6,8 2))", 1);
}

static void a_touch_of_the_far_shore_is_ground(void)
{
    check_hull(water_scene_of("GEOMETRYCOLLECTION(LINESTRING(8 2,20 2),POINT(24 5))", NO_LINES, "",
                              ISLANDS),
               "LINESTRING(8 2,20 2,24 5)", 1);
}

/* The polygon's own ring is all at sea. */
static void a_polygon_round_an_island_has_ground(void)
{
    check_hull(water_scene_of("GEOMETRYCOLLECTION(POLYGON((-2 -2,12 -2,12 12,-2 12,-2 -2)),"
                              "POINT(25 5))",
                              "LINESTRING(10 5,20 5)", "3a", ISLANDS),
               "GEOMETRYCOLLECTION(POLYGON((-2 -2,12 -2,12 12,-2 12,-2 -2)),LINESTRING(12 5,25 5))",
               2);
}

/* One pair has no route to the place that is seeded first, so only the search can join it. */
static void two_landfalls_walk_along_the_shore(void)
{
    check_hull(water_scene_of("MULTIPOINT(-1 -1,-1 3,31 5,31 6)", NO_LINES, "", ISLANDS),
               "MULTILINESTRING((-1 -1,0 0,0 3,-1 3),(31 5,30 5,30 6,31 6))", 2);
}

static void walks_pass_through_a_pinch(void)
{
    check_hull(water_scene_of("MULTIPOINT(-3 1,-1 3,3 -2)", NO_LINES, "",
                              "MULTIPOLYGON(((0 0,50 0,50 50,0 50,0 0)),"
                              "((0 0,-50 0,-50 -50,0 -50,0 0)))"),
               "GEOMETRYCOLLECTION(POLYGON((0 0,-1 3,-3 1,0 0)),LINESTRING(0 0,3 -2))", 1);
}

/* The chord runs along the pond's south shore, between edges that do not wholly face each other. */
static void a_chord_along_the_shore_is_found(void)
{
    Scene scene = water_scene_of(
        "MULTIPOINT(42.511744325422399 32.185880259448226,"
        "62.292477560111251 53.141482901581135,14.549601280080198 21.996949442820547,"
        "2.9343164010244678 16.384330813314314,19.466665687678073 84.940641559180264)",
        "MULTILINESTRING((7.9119864168490039 14.962903648237036,"
        "18.227283603988312 23.550100588022168,30.88348271742386 16.692700328290869,"
        "31.871861192486843 -30.659502857560447,26.071273790314589 -39.417113575996069),"
        "(8.3991858979009226 15.368483615236919,44.48384296217499 38.50392798645661,"
        "26.064257783218935 82.591581354406074,49.694794757334691 38.977608358461815),"
        "(53.237546558874627 5.7663987455384369,4.8083093333147424 14.931726926392786,"
        "63.114210208752922 46.649626331416741,8.3991858979009226 15.368483615236919))",
        "2a 3j 5j",
        "MULTIPOLYGON(((8.4439664304791151 26.396551303081406,"
        "22.333129914120374 26.396551303081406,22.333129914120374 48.212652877963649,"
        "8.4439664304791151 48.212652877963649,8.4439664304791151 26.396551303081406)),"
        "((73.888817726818274 -20,29.207902438407082 25,33.36310033709514 70,"
        "29.13876471633165 115,30.000069616136834 115,34.224405236900324 70,"
        "30.069207338212266 25,74.750122626623451 -20,73.888817726818274 -20)))");
    HwShape hull = scene_hull(&scene).hull;

    CHECK(hull_distance(&hull, (HwPoint){15, 26}) == 0, "%s", test_wkt(&hull));
}

/* Rounding takes an edge a hair into the water beside a pinch. It must not be swung on across. */
static void an_edge_that_wades_is_not_swept_over_the_water(void)
{
    Scene scene = water_scene_of(
        "MULTIPOINT(499942.21398330067 4999952.9670091085,"
        "499911.99421279074 4999959.3837696658,499994.9330712891 4999946.0467013698,"
        "499948.612353214 4999902.4465063028)",
        "MULTILINESTRING((499968.66957042093 4999927.8715237426,"
        "499995.77595560311 4999944.8824556079),(499907.67796336638 4999992.3617251283,"
        "499948.67353067413 4999902.5429687509),(499953.87383548036 4999948.9677510671,"
        "499911.99421279074 4999959.3837696658),(499983.28440294944 4999958.0976720434,"
        "499948.612353214 4999902.4465063028))",
        "1.1a 1.25a 3a 5a",
        "MULTIPOLYGON(((500050 5000050,500050 4999850,499850 4999850,499850 5000050,"
        "500050 5000050),(499909.33323016559 4999922.3546482511,"
        "499925.48345933942 4999914.9120504083,499934.28225709841 4999954.3037220892,"
        "499957.25571140752 4999945.0790788615,499942.6935121956 4999917.0002431413,"
        "499909.33323016559 4999922.3546482511),(499943.33906188002 4999961.5182065936,"
        "499929.39661676792 4999939.8063882766,499964.82377534336 4999944.4586065328,"
        "499943.33906188002 4999961.5182065936)),((499934.43507969665 4999915.2932131952,"
        "499930.91130077431 4999919.9155707173,499933.54590192909 4999929.5586097706,"
        "499939.77005492192 4999937.0683078533,499950.93679752469 4999923.6840774547,"
        "499940.42447199539 4999918.6711144894,499934.43507969665 4999915.2932131952)))");
    HwShape hull = scene_hull(&scene).hull;

    CHECK(hull_distance(&hull, (HwPoint){499955, 4999943.9}) > 0.5, "%s", test_wkt(&hull));
}

/* The straight walk is a hair inside the lake, and so misses the corners of the creek's mouth. */
static void no_walk_wades_past_a_creek(void)
{
    Scene scene = water_scene_of(
        "MULTIPOINT(36.864120065053051 59.157420794202793,25.353784440497954 59.37801556910722)",
        NO_LINES, "",
        "MULTIPOLYGON(((49.887056925058431 -20,36.377872688347452 25,24.543840904606213 70,"
        "35.128267189562806 115,35.132117601523468 115,24.547691316566873 70,36.381723100308115 25,"
        "49.890907337019094 -20,49.887056925058431 -20)),((51.656668499148438 76.139870826654274,"
        "30.264023834314763 77.64708385170681,25.353784440498693 59.378015569097563,"
        "42.038447493971333 59.058255171961584,51.656668499148438 76.139870826654274)))");
    const HwPoint *p = scene.input.points.at;
    double time = hw_engine_time(test_ctx, scene_highway(&scene), p[0], p[1]);

    CHECK(time > 2 * hw_distance(p[0], p[1]), "%g", time);
}

static HwCommunities communities_of(const Scene *scene, int min_size)
{
    HwHulls hulls = hw_highway_hulls(test_ctx, scene_highway(scene), NULL);

    return hw_communities_of(test_ctx, hulls, &scene->input, min_size, HW_WANT_IDS);
}

/* The strait is narrower than the gaps between the houses. */
static void water_parts_communities_and_strands_a_lone_place(void)
{
    Scene scene = water_scene_of("MULTIPOINT(5 1,9 1,5 5,9 5,11 1,15 1,11 5,15 5,25 5)",
                                 "LINESTRING(1 3,19 3)", "5a",
                                 "MULTIPOLYGON(((-50 -50,80 -50,80 50,-50 50,-50 -50),"
                                 "(0 0,9.5 0,9.5 9,0 9,0 0),(10.5 0,20 0,20 9,10.5 9,10.5 0),"
                                 "(24 4,26 4,26 6,24 4)))");
    HwCommunities all = communities_of(&scene, 4);

    CHECK(all.count == 2 && all.ids[0] != all.ids[4] && all.ids[8] == -1, "%d", all.count);
    for (int i = 0; i < 8; i++)
        CHECK(all.ids[i] == all.ids[i < 4 ? 0 : 4], "place %d", i);
    scene.input = test_shape("MULTIPOINT(5 1,9 1,5 5,9 5,25 5)");
    all = communities_of(&scene, 4);
    CHECK(all.count == 1 && all.ids[0] == 0 && all.ids[4] == -1, "%d", all.count);
}

/* The first core is nearest as the crow flies, and the last is nearest to an end of the line. */
static void a_line_joins_the_core_that_it_reaches_soonest(void)
{
    Scene scene =
        water_scene_of("GEOMETRYCOLLECTION(POINT(7 0),POINT(0 0),LINESTRING(3.9 -9,3.9 9),"
                       "POINT(3.9 15))",
                       NO_LINES, "", RIVER);
    int ids[] = {0, 1, -1, 3};

    hw_join_nearest_cores(test_ctx, hw_prepared_graph(scene_highway(&scene)), NULL, &scene.input,
                          ids);
    CHECK(ids[2] == 1, "%d", ids[2]);
}

typedef struct {
    Scene scene;
    HwHighway *highway;
    HwShape hull;
} Call;

static void call_hull(void *state)
{
    Call *call = state;

    call->hull =
        hw_engine_hull(test_ctx, call->highway, &call->scene.input, 0, SCENE_WANT_ALL).hull;
}

static void cancel_leaves_the_road_sound(int seed)
{
    Call call = {.scene = water_scene(seed, ROAD_EDGES)};
    HwShape wanted = scene_hull(&call.scene).hull;
    int stops = 0;

    call.highway = scene_highway(&call.scene);
    for (long checks = 1 + seed % 5; test_cancel_after(checks, call_hull, &call); checks *= 2)
        stops++;
    CHECK(stops > 0 && hull_difference(&call.hull, &wanted) < 1e-9, "%s", scene_text(&call.scene));
}

int main(void)
{
    RUN(with_no_road_it_is_the_geodesic_hull);
    RUN(tied_ways_round_enclose_the_pond);
    RUN(no_route_enters_a_bay);
    RUN(islands_have_a_hull_each);
    RUN(a_footbridge_parts_clusters);
    RUN(a_place_in_the_water_brings_its_walk);
    RUN(input_across_a_strait_is_kept_and_starts_no_walks);
    RUN(a_touch_of_the_far_shore_is_ground);
    RUN(a_polygon_round_an_island_has_ground);
    RUN(two_landfalls_walk_along_the_shore);
    RUN(walks_pass_through_a_pinch);
    RUN(a_chord_along_the_shore_is_found);
    RUN(an_edge_that_wades_is_not_swept_over_the_water);
    RUN(no_walk_wades_past_a_creek);
    RUN(water_parts_communities_and_strands_a_lone_place);
    RUN(a_line_joins_the_core_that_it_reaches_soonest);
    RUN_SEEDS(cancel_leaves_the_road_sound, 10);
    RUN_SEEDS(routes_stay_in_the_hull_and_water_out, 300);
    RUN_SEEDS(dirty_input_gives_a_sound_hull, 100);
    RUN_SEEDS(places_that_walk_share_a_cluster, 60);
    RUN_SEEDS(motion_changes_nothing, 60);
    RUN_SEEDS(a_moved_grid_gives_a_sound_hull, 100);
    RUN_SEEDS(more_input_only_grows_the_hull, 45);
    RUN_SEEDS(pruning_keeps_the_hull, 8);
    RUN_SEEDS(a_barrier_far_away_changes_nothing, 30);
    RUN_SEEDS(agrees_with_a_literal_closure, 12);
    return test_summary();
}
