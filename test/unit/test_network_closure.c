/* Hulls on networks, against the definition taken literally, its laws, and known answers. */
#include "closure/closure.h"
#include "engine/highway.h"
#include "road_scene.h"

#define MARGIN 1e-6

static unsigned kinds_for(int seed)
{
    static const unsigned kinds[] = {NETWORK_SPEEDS, NETWORK_LIMITED,
                                     NETWORK_SPEEDS | NETWORK_LIMITED};

    return kinds[seed % 3];
}

/* Every fifth seed has lines and polygons, and every sixteenth is large. */
static Scene some_scene(int seed, unsigned kinds)
{
    kinds |= kinds_for(seed) | (seed % 5 == 1 ? ROAD_EDGES : 0);
    return seed % 16 == 5 ? network_scene(100, 40, kinds) : network_scene(14, 10, kinds);
}

static unsigned ties_for(int seed)
{
    return seed % 4 == 0 ? ROAD_TIES : 0;
}

static void agrees_with_a_literal_closure(int seed)
{
    Scene scene = network_scene(5, 5, kinds_for(seed));

    check_literal_closure(&scene, slow_network(&(HwRuledLines){scene.road, scene.rules}));
}

static HwShape limited_lines(const Scene *scene)
{
    HwShape lines = {0};

    for (int i = 0; i < scene->road.parts.count; i++)
        if (scene->rules[scene->road.parts.at[i].owner].access != HW_ANYWHERE)
            hw_shape_add(test_ctx, &lines, scene->road.parts.at[i].kind, 0,
                         hw_part_points(&scene->road, i), scene->road.parts.at[i].count);
    return lines;
}

static bool is_only_line_there(const HwShape *lines, HwPoint p)
{
    int count = 0;

    for (int i = 0; i < lines->parts.count; i++) {
        const HwPoint *q = hw_part_points(lines, i);

        for (int k = 1; k < lines->parts.at[i].count; k++)
            count += hw_segment_distance(p, q[k - 1], q[k]) < MARGIN;
    }
    return count == 1;
}

/* Points of the hull that are surely ground: inputs, access points, and any off the limited lines.
 */
static HwPoints ground_samples(const Scene *scene, HwHighway *highway, const HwShape *hull)
{
    HwShape limited = limited_lines(scene);
    HwPoints samples = {0}, access = hw_engine_access_points(test_ctx, highway).points;

    for (int i = 0; i < 100; i++) {
        HwPoint p = shape_sample(i % 5 == 0 ? &scene->input : hull);

        if (i % 5 == 0 || hull_distance(&limited, p) > MARGIN)
            HW_PUSH(test_ctx, samples, p);
    }
    /* Another line could pass over an access point, and put it in the hull but not in its ground.
     */
    for (int i = 0; i < access.count && !scene->blurred; i++)
        if (hull_distance(hull, access.at[i]) == 0 && is_only_line_there(&limited, access.at[i]))
            HW_PUSH(test_ctx, samples, access.at[i]);
    return samples;
}

static void check_routes_held(const Scene *scene, double margin)
{
    HwHighway *highway = scene_highway(scene);
    HwHull hull = hw_engine_hull(test_ctx, highway, &scene->input, 0, SCENE_WANT_ALL);
    HwPoints ground = ground_samples(scene, highway, &hull.hull);

    check_sound(scene, &hull);
    for (int i = 0; i < 150; i++)
        check_route_held(scene, highway, &hull.hull, ground.at[test_integer(0, ground.count - 1)],
                         ground.at[test_integer(0, ground.count - 1)], margin);
}

static void routes_stay_in_the_hull(int seed)
{
    Scene scene = some_scene(seed, ties_for(seed));

    check_routes_held(&scene, MARGIN);
}

static void dirty_input_gives_a_sound_hull(int seed)
{
    Scene scene = some_scene(seed, ties_for(seed) | ROAD_DIRT);

    check_routes_held(&scene, 1e-3);
}

static void places_that_walk_share_a_cluster(int seed)
{
    Scene scene =
        network_scene(14, 20, kinds_for(seed) | ties_for(seed) | (seed % 5 == 0 ? ROAD_DIRT : 0));

    check_walkers_share_clusters(&scene);
}

/* Moving a scene changes its hashes, and so the whole order in which the closure is found. */
static void motion_changes_nothing(int seed)
{
    Scene scene = some_scene(seed, 0);
    Motion motion = motion_random();
    Scene moved = motion_scene(motion, &scene);
    HwHull here = scene_hull(&scene), there = scene_hull(&moved);
    HwShape expected = motion_shape(motion, &here.hull);

    check_sound(&moved, &there);
    check_same_hull(&moved, &there.hull, &expected, 1e-4 * hw_norm(motion.along));
    check_same_clusters(&moved, &here, &there);
}

/* Lines are cut inside an edge, where no other line is: an end on another line would connect. */
static void splitting_and_reversing_change_nothing(int seed)
{
    Scene scene = some_scene(seed, 0), split = scene;
    HW_ARRAY(HwRule) rules = {0};

    split.road = (HwShape){0};
    for (int i = scene.road.parts.count - 1; i >= 0; i--) {
        HwPart part = scene.road.parts.at[i];
        const HwPoint *p = hw_part_points(&scene.road, i);
        int cut = test_integer(0, part.count - 1);

        hw_shape_begin(test_ctx, &split.road, part.kind, 0);
        for (int k = part.count - 1; k >= 0; k--) {
            hw_shape_extend(test_ctx, &split.road, p[k]);
            if (k != cut || k == 0)
                continue;
            HwPoint middle = hw_lerp(p[k], p[k - 1], test_uniform(0.1, 0.9));

            if (!is_only_line_there(&scene.road, middle))
                continue;
            hw_shape_extend(test_ctx, &split.road, middle);
            hw_shape_add(test_ctx, &split.road, HW_LINE, 0, &middle, 1);
        }
        while (rules.count < split.road.parts.count)
            HW_PUSH(test_ctx, rules, scene.rules[part.owner]);
    }
    set_rules(&split, rules.at);
    HwHull one = scene_hull(&scene), other = scene_hull(&split);

    check_same_hull(&split, &other.hull, &one.hull, MARGIN);
    check_same_clusters(&split, &one, &other);
}

static void hull_of_the_hull_is_the_hull_on_open_lines(int seed)
{
    Scene scene = network_scene(14, 10, NETWORK_SPEEDS | ties_for(seed)), again = scene;

    again.input = scene_hull(&scene).hull;
    HwHull twice = scene_hull(&again);

    check_same_hull(&scene, &twice.hull, &again.input, MARGIN);
}

static void pruning_keeps_the_hull(int seed)
{
    Scene scene = network_scene(14, 300, kinds_for(seed) | (seed % 2 ? ROAD_EDGES : 0)),
          pruned = scene;

    pruned.input = hw_engine_prune(test_ctx, scene_highway(&scene), &scene.input);
    HwShape whole = scene_hull(&scene).hull, part = scene_hull(&pruned).hull;

    check_same_hull(&scene, &part, &whole, MARGIN);
}

static void growing_gives_the_hull_of_each_stage(int seed)
{
    Scene scene = some_scene(seed, ties_for(seed)), stage = scene;
    HwHighway *highway = scene_highway(&scene);

    if (hw_walk_only(highway))
        return;
    HwGrowth *growth = hw_growth_new(test_ctx, hw_road_of(highway));

    stage.input = (HwShape){0};
    for (int i = 0; i < scene.input.parts.count;) {
        HwShape more = {0};

        for (int count = test_integer(1, 2 + i); count > 0 && i < scene.input.parts.count;
             count--, i++) {
            HwPart part = scene.input.parts.at[i];

            hw_shape_add(test_ctx, &more, part.kind, 0, hw_part_points(&scene.input, i),
                         part.count);
            hw_shape_add(test_ctx, &stage.input, part.kind, i, hw_part_points(&scene.input, i),
                         part.count);
        }
        hw_growth_add(growth, &more, 0);
        HwHull grown = hw_growth_read(growth, &stage.input, SCENE_WANT_ALL),
               whole = scene_hull(&stage);

        check_sound(&stage, &grown);
        check_same_hull(&stage, &grown.hull, &whole.hull, MARGIN);
        check_same_clusters(&stage, &grown, &whole);
    }
}

/* A far bridge keeps the network from being taken for a plain highway. */
static void one_open_speed_is_the_highway(int seed)
{
    Scene plain = road_scene(14, 12, ties_for(seed)), network = plain;
    HwRule *rules = HW_NEW(test_ctx, HwRule, plain.road.parts.count + 1);

    plain.options.speed = hw_min(plain.options.speed, 50);
    network.road = motion_shape((Motion){.along = {1, 0}}, &plain.road);
    hw_shape_add(test_ctx, &network.road, HW_LINE, 0, (HwPoint[]){{-90, -90}, {-90, -91}}, 2);
    for (int i = 0; i < plain.road.parts.count; i++)
        rules[i] = (HwRule){plain.options.speed, HW_ANYWHERE};
    rules[plain.road.parts.count] = (HwRule){0.5, HW_JUNCTIONS};
    set_rules(&network, rules);
    HwHull one = scene_hull(&plain), other = scene_hull(&network);

    check_same_hull(&network, &other.hull, &one.hull, MARGIN);
    check_same_clusters(&network, &one, &other);
}

static HwHull check_hull(const char *places, const char *lines, const char *rules,
                         const char *wanted, int clusters)
{
    Scene scene = network_scene_of(places, lines, rules);
    HwHull hull = scene_hull(&scene);
    HwShape expected = test_shape(wanted);

    check_sound(&scene, &hull);
    check_same_hull(&scene, &hull.hull, &expected, 1e-9);
    CHECK(hull.clusters == clusters, "%d clusters in %s", hull.clusters, test_wkt(&hull.hull));
    return hull;
}

static void curved_railway_starts_no_walks(void)
{
    const char *places = "MULTIPOINT(0 0,4 0)";
    HwHull hull = check_hull(
        places, "GEOMETRYCOLLECTION(LINESTRING(0 0,0 50,4 50,4 0),POINT(0 0),POINT(4 0))",
        "100s 1s 1s", "LINESTRING(0 0,0 50,4 50,4 0)", 2);

    CHECK(hull.frontages.parts.count == 2 && hull.frontages.points.count == 2, "%s",
          test_wkt(&hull.frontages));
}

static void each_stop_has_its_own_cluster(void)
{
    const char *lines = "GEOMETRYCOLLECTION(LINESTRING(0 0,100 0,100 60,200 60),POINT(0 "
                        "0),POINT(100 20),POINT(200 60))";

    check_hull("MULTIPOINT(0 0,200 60,110 20)", lines, "100s 1s 1s 1s",
               "MULTILINESTRING((0 0,100 0,100 60,200 60),(100 20,110 20))", 3);
}

static void tied_passages_are_all_held(void)
{
    const char *lines =
        "MULTILINESTRING((0 0,10 0),(10 0,50 30,90 0),(10 0,50 -30,90 0),(90 0,100 0))";

    check_hull("MULTIPOINT(0 0,100 0)", lines, "9j 9j 9j 9j", lines, 2);
    check_hull("MULTIPOINT(0 0,100 0)", lines, "9j 9j 8j 9j",
               "LINESTRING(0 0,10 0,50 30,90 0,100 0)", 2);
}

/* The bridge takes as long as the walk under it, so only a longer route may take it. */
static void passage_that_ties_with_the_walk(void)
{
    const char *lines = "MULTILINESTRING((0 0,40 30,80 0),(-50 0,0 0))";

    check_hull("MULTIPOINT(0 0,80 0)", lines, "1.25j 5a", "LINESTRING(0 0,80 0)", 1);
    check_hull("MULTIPOINT(-50 0,80 0)", lines, "1.25j 5a",
               "MULTILINESTRING((-50 0,80 0),(0 0,40 30,80 0))", 2);
}

/* The motorway leaves from deep inside the polygon, and comes up far outside. */
static void detour_passes_under_the_hull(void)
{
    check_hull("POLYGON((0 0,100 0,100 100,0 100,0 0))",
               "MULTILINESTRING((10 50,10 400),(10 400,90 400),(90 400,90 50))", "100j 100a 100j",
               "GEOMETRYCOLLECTION(POLYGON((0 0,100 0,100 100,0 100,0 0)),LINESTRING(10 100,10 "
               "400,90 400,90 100))",
               1);
}

/* At speed 5/3 a foot is three quarters of the height ahead. */
static void slow_road_is_left_for_a_fast_one(void)
{
    check_hull("LINESTRING(0 0,40 8)", "MULTILINESTRING((0 0,40 8),(0 0,90 0))",
               "1.05a 1.6666666666666667a", "POLYGON((0 0,34 0,40 8,0 0))", 1);
}

static void slow_lines_are_frontage_but_part_nothing(void)
{
    HwHull hull = check_hull("MULTIPOINT(0 0,10 0)", "MULTILINESTRING((-5 0,15 0),(0 90,9 90))",
                             "0.5a 3a", "LINESTRING(0 0,10 0)", 1);
    HwShape wanted = test_shape("LINESTRING(0 0,10 0)");

    CHECK(shapes_match(&hull.frontages, &wanted, 1e-12), "%s", test_wkt(&hull.frontages));
}

static void network_with_no_way_on_gives_the_convex_hull(void)
{
    check_hull("MULTIPOINT(0 0,10 0,0 10)", "LINESTRING(1 1,9 1,1 9,1 1)", "50j",
               "POLYGON((0 0,10 0,0 10,0 0))", 1);
}

int main(void)
{
    RUN_SEEDS(agrees_with_a_literal_closure, 24);
    RUN_SEEDS(routes_stay_in_the_hull, 240);
    RUN_SEEDS(dirty_input_gives_a_sound_hull, 120);
    RUN_SEEDS(places_that_walk_share_a_cluster, 90);
    RUN_SEEDS(motion_changes_nothing, 90);
    RUN_SEEDS(splitting_and_reversing_change_nothing, 60);
    RUN_SEEDS(hull_of_the_hull_is_the_hull_on_open_lines, 40);
    RUN_SEEDS(pruning_keeps_the_hull, 12);
    RUN_SEEDS(growing_gives_the_hull_of_each_stage, 45);
    RUN_SEEDS(one_open_speed_is_the_highway, 40);
    RUN(curved_railway_starts_no_walks);
    RUN(each_stop_has_its_own_cluster);
    RUN(tied_passages_are_all_held);
    RUN(passage_that_ties_with_the_walk);
    RUN(detour_passes_under_the_hull);
    RUN(slow_road_is_left_for_a_fast_one);
    RUN(slow_lines_are_frontage_but_part_nothing);
    RUN(network_with_no_way_on_gives_the_convex_hull);
    return test_summary();
}
