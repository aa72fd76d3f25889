/* What holds of every hull and route on a straight highway, in both metrics. */
#include <string.h>

#include "geom/convex.h"
#include "line_scene.h"

static Scene any_scene(int seed, int most)
{
    return scene_random(seed / 2 % 2 ? HW_MANHATTAN : HW_EUCLIDEAN, most, seed % 2);
}

static double margin_for(const Scene *scene)
{
    return 1e-8 * hw_box_diagonal(hw_shape_box(&scene->road));
}

static void append(HwShape *to, const HwShape *from, int part)
{
    hw_shape_add(test_ctx, to, from->parts.at[part].kind, to->owners, hw_part_points(from, part),
                 from->parts.at[part].count);
}

static void check_same(const Scene *scene, const HwShape *a, const HwShape *b)
{
    CHECK(shapes_match(a, b, margin_for(scene)), "%s\n%s\n%s", scene_text(scene), test_wkt(a),
          test_wkt(b));
}

static void routes_stay_inside(int seed)
{
    Scene scene = any_scene(seed, 15);
    HwHighway *highway = scene_highway(&scene);
    HwShape hull = scene_hull(&scene).hull;

    for (int trial = 0; trial < 30; trial++) {
        HwRoute route =
            hw_engine_route(test_ctx, highway, shape_sample(&hull), shape_sample(&hull));
        HwShape path = {0};

        hw_shape_add(test_ctx, &path, HW_LINE, 0, route.points.at, route.points.count);
        CHECK(shape_excess(&path, &hull) < 1e-9, "%s\n%s", scene_text(&scene), test_wkt(&path));
    }
}

static void hull_of_hull(int seed)
{
    Scene plain = any_scene(seed, 15), scene = motion_scene(motion_random(), &plain), again = scene;

    again.input = scene_hull(&scene).hull;

    HwHull hull = scene_hull(&again);

    check_same(&scene, &again.input, &hull.hull);
    /* Otherwise two rings may touch so nearly at a point that the second hull joins them. */
    if (scene.options.metric == HW_EUCLIDEAN && scene.options.speed != 1e9)
        CHECK(hull.hull.parts.count == again.input.parts.count, "%s\n%s", test_wkt(&again.input),
              test_wkt(&hull.hull));
    check_sound(&again, &hull);
}

static void hull_of_two_hulls(int seed)
{
    Scene plain = any_scene(seed, 15), scene = motion_scene(motion_random(), &plain), both = scene;
    HwShape whole = scene_hull(&scene).hull;

    both.input = (HwShape){0};
    for (int half = 0; half < 2; half++) {
        Scene some = scene;

        some.input = (HwShape){0};
        for (int i = half; i < scene.input.parts.count; i += 2)
            append(&some.input, &scene.input, i);

        HwShape hull = scene_hull(&some).hull;

        for (int i = 0; i < hull.parts.count; i++)
            append(&both.input, &hull, i);
    }
    HwHull joined = scene_hull(&both);

    check_same(&scene, &whole, &joined.hull);
    check_sound(&both, &joined);
}

static void motions_change_nothing(int seed)
{
    Scene scene = any_scene(seed, 15);
    Motion motion = motion_random();

    /* At this speed feet are closer together than moved coordinates can tell. */
    scene.options.speed = scene.options.speed == 1e9 ? 100 : scene.options.speed;

    Scene moved = motion_scene(motion, &scene);
    HwHull before = scene_hull(&scene), after = scene_hull(&moved);
    HwShape expected = motion_shape(motion, &before.hull);

    check_same(&moved, &expected, &after.hull);
    for (int i = 0; i < scene.input.owners; i++)
        CHECK(before.ids[i] == after.ids[i], "input %d of %s", i, scene_text(&moved));
}

static void order_changes_nothing(int seed)
{
    Scene plain = any_scene(seed, 15), scene = motion_scene(motion_random(), &plain), other = scene;
    int count = scene.input.owners, shift = test_integer(0, count);
    HwPoint a = scene.road.points.at[0], b = scene.road.points.at[1];
    HwPoint early = hw_lerp(a, b, 0.3), late = hw_lerp(a, b, 0.6);

    other.input = other.road = (HwShape){0};
    for (int i = 0; i < count; i++)
        append(&other.input, &scene.input, (count - 1 - i + shift) % count);
    hw_shape_add(test_ctx, &other.road, HW_LINE, 0, (HwPoint[3]){late, early, a}, 3);
    hw_shape_add(test_ctx, &other.road, HW_LINE, 0, (HwPoint[2]){early, b}, 2);
    other.options.extend = false;

    HwHull before = scene_hull(&scene), after = scene_hull(&other);

    check_same(&scene, &before.hull, &after.hull);
    CHECK(seed % 2 || strcmp(test_wkt(&before.hull), test_wkt(&after.hull)) == 0, "%s",
          scene_text(&scene));
    for (int i = 0; i < count; i++)
        CHECK(after.ids[i] == before.clusters - 1 - before.ids[(count - 1 - i + shift) % count],
              "input %d of %s", i, scene_text(&scene));
}

static void speed_1_gives_the_convex_hull(int seed)
{
    Scene scene = scene_random(HW_EUCLIDEAN, 60, seed % 2);
    HwPoints corners = hw_convex_hull(test_ctx, scene.input.points.at, scene.input.points.count);
    HwShape expected = {0};

    scene.options.speed = 1;
    HW_PUSH(test_ctx, corners, (HwPoint){0, 0});
    corners.at[corners.count - 1] = corners.at[0];
    hw_shape_add(test_ctx, &expected, HW_SHELL, 0, corners.at, corners.count);

    HwHull hull = scene_hull(&scene);

    check_same(&scene, &expected, &hull.hull);
    CHECK(hull.clusters == 1, "%d clusters", hull.clusters);
}

/* Enough inputs for the sieve: beside the road, across it or far from it. */
static Scene dense_scene(int seed)
{
    Scene scene = any_scene(seed, 4);
    double height = pow(10, test_uniform(0, 2)),
           low = height * (test_integer(0, 2) - 1) * test_uniform(0, 3);

    for (int i = test_integer(300, 2500); i > 0; i--) {
        HwPoint p = {test_uniform(0, 100), low + height * test_uniform(0, 1)};
        HwPoint q = {p.x + test_uniform(-1, 1), p.y + test_uniform(-0.1, 0.1)};
        bool line = seed % 2 && i % 4 == 0;

        hw_shape_add(test_ctx, &scene.input, line ? HW_LINE : HW_POINT, scene.input.owners,
                     (HwPoint[2]){p, q}, line ? 2 : 1);
    }
    return scene;
}

/* Batches that are too small for the sieve give the same hull. */
static void sieve_drops_nothing_needed(int seed)
{
    Scene scene = dense_scene(seed), batch = scene;
    HwHull whole = scene_hull(&scene);

    batch.input = (HwShape){0};
    for (int i = 0; i < scene.input.parts.count; i++) {
        append(&batch.input, &scene.input, i);
        if (i % 60 == 59 || i == scene.input.parts.count - 1)
            batch.input = scene_hull(&batch).hull;
    }
    check_same(&scene, &whole.hull, &batch.input);
    scene = motion_scene(motion_random(), &scene);
    whole = scene_hull(&scene);
    check_sound(&scene, &whole);
}

static void pruning_keeps_the_hull(int seed)
{
    Scene scene = dense_scene(seed), pruned;
    Scene more = any_scene(seed, 4);

    if (scene.options.metric == HW_EUCLIDEAN && seed % 16 < 2)
        scene.options.speed = 1;
    scene = motion_scene((Motion){{0.6, 0.8}, {0, 0}, false}, &scene);
    more = motion_scene((Motion){{0.6, 0.8}, {0, 0}, false}, &more);
    pruned = scene;
    pruned.input = hw_engine_prune(test_ctx, scene_highway(&scene), &scene.input);

    HwBox box = hw_shape_box(&scene.input), kept = hw_shape_box(&pruned.input);

    CHECK(hw_equal(box.min, kept.min) && hw_equal(box.max, kept.max), "the box changed");
    for (int i = 0; i <= more.input.parts.count; i++) {
        HwShape a = scene_hull(&scene).hull, b = scene_hull(&pruned).hull;

        CHECK(shapes_match(&a, &b, 1e-9), "%s\n%s", test_wkt(&a), test_wkt(&b));
        if (i < more.input.parts.count) {
            append(&scene.input, &more.input, i);
            append(&pruned.input, &more.input, i);
        }
    }
}

static void pruning_thins_villages(void)
{
    Scene scene = scene_of("POINT(0 0)", 5, HW_EUCLIDEAN), pruned = scene;

    for (int i = 0; i < 50000; i++)
        scene_add_point(&scene.input,
                        (HwPoint){i % 10 * 100 + test_uniform(0, 9), test_uniform(-2, 7)});
    pruned.input = hw_engine_prune(test_ctx, scene_highway(&scene), &scene.input);

    HwShape a = scene_hull(&scene).hull, b = scene_hull(&pruned).hull;

    CHECK(pruned.input.points.count < 10000, "%d are kept", pruned.input.points.count);
    CHECK(strcmp(test_wkt(&a), test_wkt(&b)) == 0, "%s", test_wkt(&b));
}

static double walk_time(HwMetric metric, HwPoint a, HwPoint b)
{
    return metric == HW_MANHATTAN ? fabs(a.x - b.x) + fabs(a.y - b.y) : hw_distance(a, b);
}

/* Against every pair of entries and exits on a fine row. The Euclidean highway may be short. */
static void routes_are_quickest(int seed)
{
    const int steps = 200;
    Scene scene = any_scene(seed, 1);
    HwMetric metric = scene.options.metric;
    HwPoint a = {test_integer(0, 100), test_integer(-9, 20)},
            b = {test_integer(0, 100), test_integer(-9, 20)};
    double from = metric == HW_MANHATTAN ? 0 : test_integer(0, 49);
    double to = metric == HW_MANHATTAN ? 100 : test_integer(50, 100);
    double best = walk_time(metric, a, b), taken = 0;

    scene.road.points.at[0].x = from;
    scene.road.points.at[1].x = to;
    scene.options.extend = false;
    for (int on = 0; on <= steps; on++) {
        for (int off = 0; off <= steps; off++) {
            HwPoint p = {from + (to - from) * on / steps, 0},
                    q = {from + (to - from) * off / steps, 0};

            best = hw_min(best, walk_time(metric, a, p) + fabs(q.x - p.x) / scene.options.speed +
                                    walk_time(metric, q, b));
        }
    }
    HwRoute route = hw_engine_route(test_ctx, scene_highway(&scene), a, b);

    for (int i = 1; i < route.points.count; i++) {
        HwPoint p = route.points.at[i - 1], q = route.points.at[i];

        CHECK(!hw_equal(p, q) && (metric == HW_EUCLIDEAN || p.x == q.x || p.y == q.y), "leg %d", i);
        CHECK(!route.legs.at[i - 1].ridden ||
                  (p.y == 0 && q.y == 0 && hw_min(p.x, q.x) >= from && hw_max(p.x, q.x) <= to),
              "leg %d is ridden off the road", i);
        taken += hw_distance(p, q) / (route.legs.at[i - 1].ridden ? scene.options.speed : 1);
    }
    CHECK(hw_equal(route.points.at[0], a) && hw_equal(route.points.at[route.points.count - 1], b),
          "ends");
    CHECK(fabs(taken - route.time) < 1e-9 && route.time <= best + 1e-9, "%g, %g, %g", taken,
          route.time, best);
    CHECK(route.time == hw_engine_time(test_ctx, scene_highway(&scene), a, b), "two times");
}

static void frontage_is_the_road_touched(int seed)
{
    Scene scene = any_scene(seed, 10);
    HwHull hull = scene_hull(&scene);

    CHECK(shape_excess(&hull.frontages, &hull.outlines) < 1e-9 &&
              shape_excess(&hull.frontages, &scene.road) < 1e-9,
          "%s", scene_text(&scene));
    for (int trial = 0; trial < 100; trial++) {
        HwPoint p = {trial % 2 ? test_uniform(-20, 120) : shape_sample(&hull.outlines).x, 0};

        CHECK(shape_distance(&hull.outlines, p) > 0 || shape_distance(&hull.frontages, p) < 1e-9,
              "%g: %s", p.x, scene_text(&scene));
    }
}

int main(void)
{
    RUN_SEEDS(routes_stay_inside, 600);
    RUN_SEEDS(hull_of_hull, 1000);
    RUN_SEEDS(hull_of_two_hulls, 1000);
    RUN_SEEDS(motions_change_nothing, 1000);
    RUN_SEEDS(order_changes_nothing, 1000);
    RUN_SEEDS(speed_1_gives_the_convex_hull, 200);
    RUN_SEEDS(sieve_drops_nothing_needed, 60);
    RUN_SEEDS(pruning_keeps_the_hull, 60);
    RUN(pruning_thins_villages);
    RUN_SEEDS(routes_are_quickest, 600);
    RUN_SEEDS(frontage_is_the_road_touched, 600);
    return test_summary();
}
