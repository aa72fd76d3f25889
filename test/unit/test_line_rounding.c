/* Hulls on a straight highway stay valid, and hold every input, when the last digits decide. */
#include "line_scene.h"

static HwMetric metric_of(int seed)
{
    return seed / 2 % 2 ? HW_MANHATTAN : HW_EUCLIDEAN;
}

static Scene moved_scene(int seed, int most)
{
    Scene scene = scene_random(metric_of(seed), most, seed % 2);

    return motion_scene(motion_random(), &scene);
}

static void check_scene(const Scene *scene)
{
    HwHull hull = scene_hull(scene);

    check_sound(scene, &hull);
}

/* Moved by up to that many last digits of the larger coordinate. */
static HwPoint shaken(HwPoint p, double digits)
{
    double step = digits * DBL_EPSILON * hw_max(fabs(p.x), fabs(p.y));

    return (HwPoint){p.x + test_uniform(-step, step), p.y + test_uniform(-step, step)};
}

static void plain_scenes(int seed)
{
    Scene scene = moved_scene(seed, 20);

    check_scene(&scene);
}

static void add_near_hull(Scene *scene, double digits)
{
    HwShape hull = scene_hull(scene).hull;

    for (int i = test_integer(1, 30); i > 0; i--)
        scene_add_point(&scene->input, shaken(shape_sample(&hull), digits));
}

/* On edges, bare walks, bare road and feet, and twins of corners. */
static void points_on_the_boundary(int seed)
{
    Scene scene = moved_scene(seed, 6);
    HwShape before = scene_hull(&scene).hull;

    add_near_hull(&scene, test_integer(0, 2));

    HwHull after = scene_hull(&scene);

    check_sound(&scene, &after);
    CHECK(shapes_match(&before, &after.hull, 1e-7 * hw_box_diagonal(hw_shape_box(&scene.road))),
          "%s\n%s\n%s", scene_text(&scene), test_wkt(&before), test_wkt(&after.hull));
}

/* Far enough off to be on either side of every threshold. */
static void points_near_the_boundary(int seed)
{
    Scene scene = moved_scene(seed, 6);

    add_near_hull(&scene, pow(2, test_uniform(2, 9)));
    scene.blurred = true;
    check_scene(&scene);
}

static void nearly_collinear(int seed)
{
    Scene scene = scene_random(metric_of(seed), 1, false);
    Motion motion = motion_random();
    double t = hw_speed(scene.options.speed).t, digits = pow(2, test_uniform(-2, 8));
    HwPoint steps[] = {{1, 0}, {0, 1}, {t, 1}, {test_uniform(-3, 3), 1}, {1, 1e-13}};
    HwPoint start = scene.input.points.at[0], step = steps[test_integer(0, 4)];

    scene.blurred = digits > 4;
    start.y *= test_integer(0, 1);
    scene.input = (HwShape){0};
    scene = motion_scene(motion, &scene);
    for (int i = test_integer(2, 30); i > 0; i--) {
        HwPoint p = hw_add(start, hw_scale(step, test_uniform(seed % 2 ? -9 : 0, 9)));

        scene_add_point(&scene.input, shaken(motion_point(motion, p), digits));
    }
    if (scene.options.metric == HW_EUCLIDEAN && test_integer(0, 4) == 0)
        scene.options.speed = 1;
    check_scene(&scene);
}

static void twins(int seed)
{
    Scene scene = moved_scene(seed, 4);
    double digits = pow(2, test_uniform(0, 8));

    scene.blurred = digits > 4;
    for (int i = test_integer(1, 20); i > 0; i--) {
        HwPoint p = scene.input.points.at[test_integer(0, scene.input.points.count - 1)];

        scene_add_point(&scene.input, shaken(p, digits));
    }
    check_scene(&scene);
}

static void one_far_outlier(int seed)
{
    Scene scene = scene_random(metric_of(seed), 8, seed % 2);
    double far = pow(10, test_uniform(5, 18));

    scene_add_point(&scene.input,
                    (HwPoint){far * test_integer(-1, 1) + 50, far * test_integer(-1, 1) + 1});
    scene = motion_scene(motion_random(), &scene);
    check_scene(&scene);
}

/* However high the outlier is, the other side of the road does not notice it. */
static void outlier_blurs_nothing(int seed)
{
    Scene scene = scene_random(HW_MANHATTAN, 12, seed % 2);

    scene.options.metric = metric_of(seed);
    scene.options.speed = INFINITY;
    for (int i = 0; i < scene.input.points.count; i++)
        scene.input.points.at[i].y = -fabs(scene.input.points.at[i].y);
    for (int i = 0; i < 6; i++)
        scene_add_point(&scene.input, (HwPoint){28 * i - 20, -0.5});

    HwShape before = scene_hull(&scene).hull;

    scene_add_point(&scene.input, (HwPoint){test_uniform(0, 100), 1e17});

    HwHull after = scene_hull(&scene);

    check_sound(&scene, &after);
    CHECK(fabs(shape_area(&after.hull) - shape_area(&before)) < 1e-6 ||
              metric_of(seed) == HW_EUCLIDEAN,
          "%s", scene_text(&scene));
    CHECK(shape_excess(&before, &after.hull) < 1e-6, "%s", scene_text(&scene));
}

static void extreme_sizes_and_speeds(int seed)
{
    static const double speeds[] = {1 + DBL_EPSILON, 1 + 1e-12, 1 + 1e-6, 1e15, 1e300, 3};
    Scene scene = scene_random(metric_of(seed), 8, seed % 2);
    Motion motion = motion_random();
    double scale = pow(10, test_uniform(-100, 55));

    motion.along = hw_scale(motion.along, scale);
    motion.shift = hw_scale(motion.shift, scale);
    scene = motion_scene(motion, &scene);
    scene.options.speed = speeds[test_integer(0, 5)];
    scene.blurred = true;
    check_scene(&scene);
}

/* Products underflow here, so nothing is exact; but there is a hull, in the right place. */
static void sizes_near_zero(int seed)
{
    Scene scene = scene_random(metric_of(seed), 8, seed % 2);

    scene = motion_scene(
        (Motion){hw_scale((HwPoint){0.6, 0.8}, pow(10, test_uniform(-322, -150))), {0, 0}, false},
        &scene);

    HwHull hull = scene_hull(&scene);

    CHECK(hull.hull.parts.count > 0, "%s", scene_text(&scene));
    for (int i = 0; i < hull.hull.points.count; i++)
        CHECK(hw_norm(hull.hull.points.at[i]) < 1e-140, "%s", test_wkt(&hull.hull));
}

int main(void)
{
    RUN_SEEDS(plain_scenes, 1000);
    RUN_SEEDS(points_on_the_boundary, 1500);
    RUN_SEEDS(points_near_the_boundary, 1500);
    RUN_SEEDS(nearly_collinear, 1500);
    RUN_SEEDS(twins, 1500);
    RUN_SEEDS(one_far_outlier, 1000);
    RUN_SEEDS(outlier_blurs_nothing, 400);
    RUN_SEEDS(extreme_sizes_and_speeds, 1500);
    RUN_SEEDS(sizes_near_zero, 500);
    return test_summary();
}
