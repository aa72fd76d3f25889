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
    HwPoints samples = {0}, access = hw_highway_access_points(test_ctx, highway).points;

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

static void motion_changes_nothing(int seed)
{
    Scene scene = some_scene(seed, 0);

    check_motion_changes_nothing(&scene);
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
    HwGrowth *growth = hw_growth_new(test_ctx, hw_prepared_graph(highway));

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

/* The train wins only from beside one stop to a speck of the hull's edge, which random pairs miss.
 */
static void rare_passage_is_held(void)
{
    Scene scene = network_scene_of(
        "MULTIPOINT(16.736 65.371,13.398 38.442,68.651 86.994,46.395 33.997,56.813 70.959)",
        "GEOMETRYCOLLECTION(LINESTRING(69.518 11.262,32.534 84.665),"
        "LINESTRING(49.09 52.455,70.371 -4.923),LINESTRING(89.066 98.79,49.882 52.482),"
        "LINESTRING(71.856 51.6,31.547 48.649),"
        "LINESTRING(14.166 20.828,82.711 83.805,32.534 84.665),POINT(34.47 82.002),"
        "POINT(49.882 52.482))",
        "1.5a 1.5a 3j 5a 10s 10s 10s");
    HwPoint stop = {49.3036, 53.1115}, speck = {48.147, 78.4537}, bend = {82.711, 83.805};
    HwShape hull = scene_hull(&scene).hull;
    SlowRoute witness = {0};
    bool by_train = false;

    slow_time(slow_network(&(HwRuledLines){scene.road, scene.rules}), stop, speck, &witness);
    for (int i = 0; i < witness.count; i++)
        by_train |= hw_distance(witness.at[i].p, bend) < MARGIN;
    CHECK(by_train, "the witness does not pass the bend");
    CHECK(hull_distance(&hull, bend) < MARGIN, "%s", test_wkt(&hull));
}

/* The place is just too far from the free end to be at it, and too near for a walk to be clear. */
static void access_point_a_hair_from_the_hull(void)
{
    Scene scene = network_scene_of(
        "GEOMETRYCOLLECTION(POINT(110.0000000000009 10.000000000001128),"
        "POINT(110.00000000000091 10.000000000001052),"
        "POINT(69.999999999998607 5.1249093025883259e-12),POINT(5 50),"
        "POINT(110.00000000542305 9.9999999958859949),POINT(80 30),POINT(30 50))",
        "GEOMETRYCOLLECTION(LINESTRING(80.000000000000014 30.000000000000011,"
        "4.688378915499225 49.559024656540487),LINESTRING(80 90,60 60,70 50,80 30),"
        "LINESTRING(30.000000000000579 40.000000000000178,30 50,110 10),LINESTRING(20 10,30 30,"
        "30 40,40 50,50 50,40 30),LINESTRING(90 90,30 50,50 30,30 50),LINESTRING(80 30,100 20,"
        "120 0),LINESTRING(40 30,30 50),LINESTRING(50 10,70 0))",
        "1.1000000000000001a 1.5a 3j 5a 5j 10a 40a 1000000j");
    HwShape hull = scene_hull(&scene).hull;

    CHECK(hull_distance(&hull, (HwPoint){50, 10}) < MARGIN, "%s", test_wkt(&hull));
}

/* An edge a few roundings long swings along one that is almost its line. Far road must not stop it.
 */
static void sweep_of_no_width_meets_nothing(void)
{
    Scene scene = network_scene_of(
        "GEOMETRYCOLLECTION(POINT(85.815989534439822 44.57611900038038),"
        "POINT(29.072649722838865 51.076438708159124),"
        "POINT(76.922570994115361 66.790853658062474),"
        "POINT(31.473050928763783 54.901577077617063),"
        "POINT(81.783202757739616 16.810439335339733),"
        "POINT(75.420390966487034 44.089749290300084),"
        "POINT(23.637626785734295 44.96213880190232),"
        "POINT(85.005702394727237 50.331795637184946),"
        "POINT(22.683367196174434 45.231189689855697),"
        "POINT(39.087635344175972 58.344258459028403))",
        "GEOMETRYCOLLECTION(LINESTRING(89.092156245497904 96.396467860180394,"
        "57.969148844007769 50.999943610968948),"
        "LINESTRING(24.779300725649367 77.635657750409621,"
        "57.17677513768993 87.100077190844317),"
        "LINESTRING(32.153845231734159 55.478567237960263,"
        "13.55595385193773 68.641002837677561),LINESTRING(37.93019587814436 70.276739735709839,"
        "36.510271934269959 26.938665090583179),"
        "LINESTRING(13.108513737687433 37.633687899657318,"
        "39.44785965023604 57.524073229693172),LINESTRING(49.460250864837427 35.10495975010781,"
        "0.52994699969662884 41.81399863807853),"
        "LINESTRING(43.637677098986657 51.004647195171437,"
        "75.420390966487034 44.089749290300084),"
        "LINESTRING(1.4871687376661558 33.547965442083161,"
        "75.69557077282056 78.025482846441577),LINESTRING(85.53191800930388 39.823395532292047,"
        "85.418188972150261 50.720395663058135),"
        "LINESTRING(81.779136838489691 78.983568110214435,"
        "26.200699232902657 40.655705693060455),"
        "LINESTRING(68.685284212854469 11.440784172993645,"
        "94.244115086741346 22.634152901470028),"
        "LINESTRING(18.27547905655641 96.345626497724766,"
        "38.936402812621715 12.418449659297981),"
        "LINESTRING(18.27547905655641 96.345626497724766,25.849288283375127 18.03963253857934,"
        "10.940302817526405 -0.58190095785182194,52.093759255812266 23.180919897326191),"
        "LINESTRING(13.55595385193773 68.641002837677561,45.35599820702172 90.412885330779886,"
        "24.346640059512985 46.12025638434524),POINT(22.848086861970469 44.763172230407037),"
        "POINT(24.481718461581305 46.229660683692892),"
        "POINT(24.346640059512985 46.12025638434524),"
        "POINT(24.346640059512985 46.12025638434524),"
        "LINESTRING(86.338234946273118 17.124463588117067,"
        "85.582237456807675 62.857609304593524,70.460186474174122 66.775661876295359),"
        "POINT(85.455087388631256 45.405219974760989),"
        "POINT(77.017777791584791 65.948795345895732),"
        "POINT(83.481717094048676 63.292940697311167),"
        "LINESTRING(36.794652716695175 35.618366302434701,"
        "85.455087388631256 45.405219974760989))",
        "5a 5a 5a 5a 5a 5a 5a 5a 5a 5a 5a 5a 5j 5s 5s 5s 5s 5s 5s 5s 5s 5s 5j");
    HwShape hull = scene_hull(&scene).hull;

    CHECK(hull_distance(&hull, (HwPoint){94.2, 22.6}) > 4, "%s", test_wkt(&hull));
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
    RUN(rare_passage_is_held);
    RUN(access_point_a_hair_from_the_hull);
    RUN(sweep_of_no_width_meets_nothing);
    return test_summary();
}
