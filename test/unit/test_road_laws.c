/* What must hold of every hull on a road as drawn. */
#include "road_scene.h"

#define MARGIN 1e-6

/* Every fourth seed has ties, and every third has lines and polygons. */
static Scene some_scene(int seed, unsigned kinds)
{
    kinds |= seed % 3 == 1 ? ROAD_EDGES : 0;
    return seed % 16 == 5 ? road_scene(150, 60, kinds) : road_scene(14, 12, kinds);
}

static unsigned ties_for(int seed)
{
    return seed % 4 == 0 ? ROAD_TIES : 0;
}

static void routes_stay_in_the_hull(int seed)
{
    Scene scene = some_scene(seed, ties_for(seed));
    HwHighway *highway = scene_highway(&scene);
    HwHull hull = hw_engine_hull(test_ctx, highway, &scene.input, 0, SCENE_WANT_ALL);

    check_sound(&scene, &hull);
    for (int i = 0; i < 150; i++) {
        const HwShape *from = i % 5 == 0 ? &scene.input : &hull.hull;

        check_route_held(&scene, highway, &hull.hull, shape_sample(from), shape_sample(from),
                         MARGIN);
    }
}

static void places_that_walk_share_a_cluster(int seed)
{
    Scene scene = road_scene(14, 25, ties_for(seed) | (seed % 3 == 0 ? ROAD_DIRT : 0));

    check_walkers_share_clusters(&scene);
}

static void hull_of_the_hull_is_the_hull(int seed)
{
    Scene scene = some_scene(seed, ties_for(seed)), again = scene;

    again.input = scene_hull(&scene).hull;
    HwHull twice = scene_hull(&again);

    check_sound(&again, &twice);
    check_same_hull(&scene, &twice.hull, &again.input, MARGIN);
}

static void append(HwShape *to, const HwShape *from, int first, int end)
{
    for (int i = first; i < end; i++)
        hw_shape_add(test_ctx, to, from->parts.at[i].kind, 0, hw_part_points(from, i),
                     from->parts.at[i].count);
}

/* Both halves are replaced: one by its hull, the other by what pruning keeps. */
static void halves_have_the_hull_of_the_whole(int seed)
{
    Scene scene = some_scene(seed, ties_for(seed)), half = scene, both = scene;
    int count = scene.input.parts.count;
    HwShape rest = {0};

    half.input = both.input = rest;
    append(&half.input, &scene.input, 0, count / 2);
    append(&rest, &scene.input, count / 2, count);
    HwShape hull = scene_hull(&half).hull;
    HwShape kept = hw_engine_prune(test_ctx, scene_highway(&scene), &rest);

    append(&both.input, &hull, 0, hull.parts.count);
    append(&both.input, &kept, 0, kept.parts.count);
    HwShape joined = scene_hull(&both).hull, whole = scene_hull(&scene).hull;

    check_same_hull(&scene, &joined, &whole, MARGIN);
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

static HwShape shuffled_segments(const HwShape *lines, bool split)
{
    HwShape out = {0};
    int count = lines->points.count, start = test_integer(0, count - 1);

    for (int n = 0; n < count; n++) {
        int at = (start + count - n) % count;

        for (int i = 0; i < lines->parts.count; i++) {
            HwPart part = lines->parts.at[i];

            if (at <= part.first || at >= part.first + part.count)
                continue;
            int flip = test_integer(0, 1);
            HwPoint a = lines->points.at[at - flip], b = lines->points.at[at - !flip];
            HwPoint p[3] = {a, split ? hw_lerp(a, b, test_uniform(0.1, 0.9)) : a, b};

            for (int copies = test_integer(0, 9) == 0 ? 2 : 1; copies > 0; copies--)
                hw_shape_add(test_ctx, &out, HW_LINE, 0, p, 3);
        }
    }
    return out;
}

static void splitting_the_road_changes_nothing(int seed)
{
    Scene scene = some_scene(seed, ties_for(seed)), split = scene;

    split.road = shuffled_segments(&scene.road, true);
    HwHull one = scene_hull(&scene), other = scene_hull(&split);

    check_same_hull(&split, &other.hull, &one.hull, MARGIN);
    check_same_clusters(&split, &one, &other);
}

static void order_changes_not_a_bit(int seed)
{
    Scene scene = some_scene(seed, ties_for(seed)), other = scene;
    int count = scene.input.parts.count;

    other.input = (HwShape){0};
    for (int i = count - 1; i >= 0; i--)
        hw_shape_add(test_ctx, &other.input, scene.input.parts.at[i].kind, count - 1 - i,
                     hw_part_points(&scene.input, i), scene.input.parts.at[i].count);
    HwHull a = scene_hull(&scene), b = scene_hull(&other);

    for (int i = 0; i < count; i++)
        CHECK(a.ids[i] == b.ids[count - 1 - i], "%d: %s", i, scene_text(&scene));
    other.road = shuffled_segments(&scene.road, false);
    b = scene_hull(&other);
    CHECK(a.hull.points.count == b.hull.points.count, "%s", scene_text(&scene));
    for (int i = 0; i < a.hull.points.count; i++)
        CHECK(hw_equal(a.hull.points.at[i], b.hull.points.at[i]), "%d: %s", i, scene_text(&scene));
}

static void dirty_input_gives_a_sound_hull(int seed)
{
    Scene scene = some_scene(seed, ROAD_DIRT | ties_for(seed));
    Motion motion = seed % 2 ? motion_random() : (Motion){{1, 0}, {0, 0}, false};

    scene = motion_scene(motion, &scene);
    HwHighway *highway = scene_highway(&scene);
    HwHull hull = hw_engine_hull(test_ctx, highway, &scene.input, 0, SCENE_WANT_ALL);

    check_sound(&scene, &hull);
    for (int i = 0; i < 30; i++)
        check_route_held(&scene, highway, &hull.hull, shape_sample(&hull.hull),
                         shape_sample(&hull.hull), 1e-3 * hw_norm(motion.along));
}

static void extreme_speeds_give_a_sound_hull(int seed)
{
    Scene scene = some_scene(seed, ties_for(seed));
    double size = pow(10, test_uniform(3, 16));

    scene.options.speed = seed % 2 ? size : 1 + 10 / size;
    scene.blurred = true;
    HwHighway *highway = scene_highway(&scene);
    HwHull hull = hw_engine_hull(test_ctx, highway, &scene.input, 0, SCENE_WANT_ALL);

    check_sound(&scene, &hull);
    for (int i = 0; i < 30; i++)
        check_route_held(&scene, highway, &hull.hull, shape_sample(&scene.input),
                         shape_sample(&scene.input), 1e-3);
}

static void road_of_a_few_roundings_changes_nothing(int seed)
{
    Scene scene = some_scene(seed, 0), plain = scene;
    HwPoint centre = seed % 2 ? scene.input.points.at[0] : (HwPoint){50, 50};
    double size = pow(10, test_uniform(-16, -11));

    scene.road = motion_shape((Motion){{size, 0}, centre, false}, &scene.road);
    scene.blurred = true;
    plain.options.speed = 1;
    HwHull got = scene_hull(&scene), wanted = scene_hull(&plain);

    check_sound(&scene, &got);
    check_same_hull(&scene, &got.hull, &wanted.hull, MARGIN);
}

static void corners_are_inputs_or_on_the_road(int seed)
{
    Scene scene = some_scene(seed, ties_for(seed));
    HwShape hull = scene_hull(&scene).hull;

    for (int i = 0; i < hull.points.count; i++) {
        HwPoint p = hull.points.at[i];
        bool known = hull_distance(&scene.road, p) < 1e-10;

        for (int k = 0; k < scene.input.points.count; k++)
            known = known || hw_distance(p, scene.input.points.at[k]) < 1e-10;
        CHECK(known, "(%.17g %.17g): %s\n%s", p.x, p.y, scene_text(&scene), test_wkt(&hull));
    }
}

/* A bend far away leaves the straight highway's hull as it is, but calls for this engine. */
static void agrees_with_the_straight_engine(int seed)
{
    Scene straight = scene_random(HW_EUCLIDEAN, 20, seed % 2), bent = straight;

    bent.road = test_shape("LINESTRING(-3000 0,3000 0,3001 1)");
    bent.options.extend = false;
    HwHull wanted = scene_hull(&straight), got = scene_hull(&bent);

    check_sound(&bent, &got);
    check_same_hull(&bent, &got.hull, &wanted.hull, MARGIN);
    for (int i = 0; i < straight.input.owners; i++)
        CHECK(got.ids[i] == wanted.ids[i], "%d: %s", i, scene_text(&bent));
    check_same_hull(&bent, &got.outlines, &wanted.outlines, MARGIN);
    check_same_hull(&bent, &got.frontages, &wanted.frontages, MARGIN);
}

/* Too many corners to compare each with each, so the area stands for the shape. */
static void check_large_scene(HwShape input)
{
    Scene straight = scene_of("POINT(0 0)", 7, HW_EUCLIDEAN), bent;

    straight.input = input;
    bent = straight;
    bent.road = test_shape("LINESTRING(-1e5 0,1e5 0,100001 1)");
    bent.options.extend = false;
    HwHull wanted = scene_hull(&straight), got = scene_hull(&bent);

    CHECK(fabs(shape_area(&got.hull) / shape_area(&wanted.hull) - 1) < 1e-9, "%.17g for %.17g",
          shape_area(&got.hull), shape_area(&wanted.hull));
    for (int i = 0; i < input.owners; i++)
        CHECK(got.ids[i] == wanted.ids[i], "input %d", i);
}

/* The last batch is a crowd, whose peaks go first. */
static void thin_band_agrees_with_the_straight_engine(void)
{
    HwShape input = {0};

    for (int i = 0; i < 12000; i++)
        scene_add_point(&input, (HwPoint){test_uniform(0, 6000), test_uniform(-10, 10)});
    check_large_scene(input);
}

/* Each low point walks only to the edge that the one before it has made, across one notch. */
static void chain_agrees_with_the_straight_engine(int seed)
{
    HwShape input = {0};

    scene_add_point(&input, (HwPoint){0, 5000});
    for (int i = 1; i < 500; i++)
        scene_add_point(&input, (HwPoint){(seed ? -1 : 1) * (5000 / sqrt(48) + 3 * i), 1});
    check_large_scene(input);
}

/* Rides between two junctions tie over their whole rectangle, and no walk crosses a block. */
static void grid_holds_every_tied_street(void)
{
    Scene scene = road_scene_of("MULTIPOINT(30 40,600 360)", "LINESTRING(0 0,1 0)", 7);
    double length = 0;

    for (int i = 0; i <= 21; i++) {
        hw_shape_add(test_ctx, &scene.road, HW_LINE, 0, (HwPoint[]){{30 * i, 0}, {30 * i, 420}}, 2);
        hw_shape_add(test_ctx, &scene.road, HW_LINE, 0, (HwPoint[]){{0, 20 * i}, {630, 20 * i}}, 2);
    }
    HwShape hull = scene_hull(&scene).hull;

    for (int i = 0; i < hull.parts.count; i++)
        for (int k = 1; k < hull.parts.at[i].count; k++)
            length += hw_distance(hw_part_points(&hull, i)[k - 1], hw_part_points(&hull, i)[k]);
    CHECK(fabs(length - (20 * 320 + 17 * 570)) < 1e-6 && shape_area(&hull) == 0, "%g", length);
}

/* A detour a few roundings long would cut the corner at (80 50), and so fill the hole beside it. */
static void tie_of_no_length_cuts_no_corner(void)
{
    Scene scene = road_scene_of(
        "GEOMETRYCOLLECTION(POLYGON((55 30,50 40,60 40,50 30,70 40,55 30)),POINT(60 50),"
        "LINESTRING(65 55,50 60,60 60,80 50,50 60))",
        "MULTILINESTRING((80 50,50 70,10 50,50 30,80 50),(60 20,60 40,70 80,100 80,130 60))", 10);

    for (int i = 0; i < 200; i++) {
        Motion motion = motion_random();
        Scene moved = motion_scene(motion, &scene);
        HwShape hull = scene_hull(&moved).hull;

        CHECK(hull_distance(&hull, motion_point(motion, (HwPoint){67, 47})) > hw_norm(motion.along),
              "%s\n%s", scene_text(&moved), test_wkt(&hull));
    }
}

int main(void)
{
    RUN_SEEDS(routes_stay_in_the_hull, 500);
    RUN_SEEDS(places_that_walk_share_a_cluster, 300);
    RUN_SEEDS(hull_of_the_hull_is_the_hull, 300);
    RUN_SEEDS(halves_have_the_hull_of_the_whole, 300);
    RUN_SEEDS(motion_changes_nothing, 400);
    RUN_SEEDS(splitting_the_road_changes_nothing, 300);
    RUN_SEEDS(order_changes_not_a_bit, 200);
    RUN_SEEDS(dirty_input_gives_a_sound_hull, 400);
    RUN_SEEDS(extreme_speeds_give_a_sound_hull, 200);
    RUN_SEEDS(road_of_a_few_roundings_changes_nothing, 200);
    RUN_SEEDS(corners_are_inputs_or_on_the_road, 300);
    RUN(tie_of_no_length_cuts_no_corner);
    RUN_SEEDS(agrees_with_the_straight_engine, 500);
    RUN(thin_band_agrees_with_the_straight_engine);
    RUN_SEEDS(chain_agrees_with_the_straight_engine, 2);
    RUN(grid_holds_every_tied_street);
    return test_summary();
}
