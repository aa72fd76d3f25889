/* What counts as rounding is local: a far-off line, stop or input changes nothing elsewhere. */
#include "geom/rounding.h"
#include "geom/segment.h"
#include "geom/sort.h"
#include "road_scene.h"

#define MARGIN 1e-6
#define CUTOFF 12

static Scene some_scene(int seed)
{
    unsigned kinds = (seed % 4 == 0 ? ROAD_TIES : 0) | (seed % 5 == 1 ? ROAD_EDGES : 0);
    Scene scene = seed % 3 == 0 ? road_scene(10, 8, kinds)
                                : network_scene(10, 8, kinds | NETWORK_SPEEDS | NETWORK_LIMITED);

    /* Round the origin, the ends of an edge are far less sure than the points between them. */
    return seed % 2 ? motion_scene((Motion){{1, 0}, {-50, -50}, false}, &scene) : scene;
}

/* The scene with a line more, and a stop at each of its ends if it has stops. */
static Scene with_line(const Scene *scene, HwSpan line, HwRule rule)
{
    Scene more = *scene;
    HW_ARRAY(HwRule) rules = {0};

    more.road = motion_shape((Motion){{1, 0}, {0, 0}, false}, &scene->road);
    hw_shape_add(test_ctx, &more.road, HW_LINE, 0, line.end, 2);
    if (scene->rules == NULL)
        return more;
    for (int end = 0; end < 2 && rule.access == HW_STOPS; end++)
        scene_add_point(&more.road, line.end[end]);
    for (int i = 0; i < more.road.parts.count; i++)
        HW_PUSH(test_ctx, rules,
                i < scene->road.parts.count ? scene->rules[scene->road.parts.at[i].owner] : rule);
    set_rules(&more, rules.at);
    return more;
}

/* The line is short, or leads away to a wild vertex, or is long and passes by. */
static Scene with_far_line(const Scene *scene)
{
    double angle = test_uniform(0, 2 * M_PI), far = pow(10, test_uniform(6, 30));
    HwPoint out = {cos(angle), sin(angle)}, p = hw_scale(out, far);
    HwPoint across = hw_scale(hw_right_of(p), pow(10, test_uniform(-3, 6)));
    HwSpan lines[] = {{{p, hw_add(p, hw_scale(hw_right_of(p), 1e-3))}},
                      {{p, hw_scale(out, 1e5)}},
                      {{hw_sub(p, across), hw_add(p, across)}}};

    return with_line(scene, lines[test_integer(0, 2)], (HwRule){1.5, (HwAccess)test_integer(0, 2)});
}

static HwPoints access_points_within(const Scene *scene, double radius)
{
    HwShape all = hw_highway_access_points(test_ctx, scene_highway(scene));
    HwPoints near = {0};

    for (int i = 0; i < all.points.count; i++)
        if (hw_norm(all.points.at[i]) < radius)
            HW_PUSH(test_ctx, near, all.points.at[i]);
    hw_points_sort(test_ctx, &near);
    return near;
}

static void check_same_access_points(const Scene *scene, const Scene *more, double radius)
{
    HwPoints wanted = access_points_within(scene, radius), got = access_points_within(more, radius);

    CHECK(got.count == wanted.count, "%d for %d: %s", got.count, wanted.count, scene_text(more));
    for (int i = 0; i < got.count; i++)
        CHECK(hw_equal(got.at[i], wanted.at[i]), "%d: %s", i, scene_text(more));
}

static void check_same_times(const Scene *scene, const Scene *more)
{
    HwHighway *before = scene_highway(scene), *after = scene_highway(more);

    for (int i = 0; i < 20; i++) {
        HwPoint a = shape_sample(&scene->input),
                b = shape_sample(i % 2 ? &scene->input : &scene->road);
        double wanted = hw_engine_time(test_ctx, before, a, b);
        HwRoute route = hw_engine_route(test_ctx, after, a, b);
        double time = hw_engine_time(test_ctx, after, a, b), along = 0;

        for (int k = 0; k < route.legs.count; k++)
            along +=
                route.legs.at[k].pace * hw_distance(route.points.at[k], route.points.at[k + 1]);
        CHECK(fabs(time - wanted) < MARGIN / 100 && fabs(along - wanted) < MARGIN / 100,
              "%.17g and %.17g for %.17g: %s", time, along, wanted, scene_text(more));
    }
}

static void check_same_results(const Scene *scene, const Scene *more)
{
    HwHull wanted = scene_hull(scene), got = scene_hull(more);

    check_same_access_points(scene, more, 1e4);
    check_same_times(scene, more);
    check_sound(more, &got);
    check_same_hull(more, &got.hull, &wanted.hull, MARGIN);
    check_same_clusters(more, &got, &wanted);
}

static void far_line_changes_nothing(int seed)
{
    Scene scene = some_scene(seed), more = with_far_line(&scene);

    check_same_results(&scene, &more);
}

static HwShape isochrone_of(const Scene *scene)
{
    HwShape area;
    double margin;

    hw_isochrones_of(test_ctx, hw_highway_graph(scene_highway(scene)), NULL, &scene->input,
                     (HwCutoffs){(double[]){CUTOFF}, 1, 0}, &area, &margin);
    return area;
}

/* Each is drawn to within a tolerance, so their areas differ by that along the rim at most. */
static void far_line_changes_no_isochrone(int seed)
{
    Scene scene = some_scene(3 * seed + 1), more = with_far_line(&scene);
    HwShape wanted = isochrone_of(&scene), got = isochrone_of(&more);

    CHECK(fabs(shape_area(&got) / shape_area(&wanted) - 1) < 4e-3, "%.17g for %.17g: %s",
          shape_area(&got), shape_area(&wanted), scene_text(&more));
}

/* Here lines end a few slacks from others, and the new line is only just outside the scene. */
static void unrelated_line_changes_no_access_point(int seed)
{
    Scene scene = network_scene(10, 2, ROAD_DIRT | NETWORK_LIMITED | (seed % 2 ? ROAD_TIES : 0));
    double half = pow(10, test_uniform(1, 9));
    Scene more = with_line(&scene, (HwSpan){{{-half, 2000}, {half, 2001}}},
                           (HwRule){3, (HwAccess)test_integer(0, 2)});

    check_same_access_points(&scene, &more, 1000);
}

static void check_access_points(const char *lines, const char *rules, const char *expected)
{
    Scene scene = network_scene_of("POINT(0 0)", lines, rules);
    HwPoints got = access_points_within(&scene, 1e4), wanted = test_shape(expected).points;

    CHECK(got.count == wanted.count, "%d access points: %s", got.count, lines);
    for (int i = 0; i < got.count; i++)
        CHECK(hw_equal(got.at[i], wanted.at[i]), "(%.17g %.17g): %s", got.at[i].x, got.at[i].y,
              lines);
}

/* In doubles it is as far from one vertex as from the next, but only the last is nearest. */
static void far_stop_is_the_nearest_point_of_the_line(void)
{
    check_access_points("GEOMETRYCOLLECTION(LINESTRING(0 0,500 0,1000 1),POINT(0 0),POINT(1e18 0))",
                        "10s 10s 10s", "MULTIPOINT(0 0,1000 1)");
    check_access_points(
        "GEOMETRYCOLLECTION(LINESTRING(0 0,500 0,1000 1),POINT(250 0),POINT(-1e70 0))",
        "10s 10s 10s", "MULTIPOINT(0 0,250 0)");
    check_access_points("GEOMETRYCOLLECTION(LINESTRING(0 1,500 0,1000 1),POINT(500 1e18))",
                        "10s 10s", "MULTIPOINT(0 1,1000 1)");
}

static void unrelated_road_takes_no_free_end(void)
{
    const char *ends = "MULTIPOINT(0 0,5 2e-13,5 5,10 0)";

    check_access_points("MULTILINESTRING((0 0,10 0),(5 2e-13,5 5))", "3j 3j", ends);
    check_access_points("MULTILINESTRING((0 0,10 0),(5 2e-13,5 5),(900 0,1000 0))", "3j 3j 2a",
                        ends);
    check_access_points("MULTILINESTRING((0 0,10 0),(5 2e-13,5 5),(-1000 9,1000 9))", "3j 3j 2a",
                        ends);
}

/* The end is 1e-11 from the line, which is within the rounding of that line's own ends. */
static void end_on_a_long_line_connects_at_the_origin(void)
{
    check_access_points("MULTILINESTRING((-9000 -3000,9000 3000),(0 1e-11,0 1))", "3j 3j",
                        "MULTIPOINT(-9000 -3000,0 1,9000 3000)");
}

static void wild_vertex_leaves_a_highway_bent(void)
{
    const char *places = "MULTIPOINT(0 10,400 300,600 200,990 -20)";
    Scene scene = road_scene_of(places, "LINESTRING(0 0,500 300,1000 0,2000 0)", 5);
    Scene east = road_scene_of(places, "LINESTRING(0 0,500 300,1000 0,2000 0,1e18 0)", 5);
    Scene west = road_scene_of(places, "LINESTRING(-1e18 0,0 0,500 300,1000 0,2000 0)", 5);

    check_same_results(&scene, &east);
    check_same_results(&scene, &west);
}

static void far_road_alone_leaves_the_convex_hull(void)
{
    check_known(
        road_scene_of("MULTIPOINT(0 0,10 0,5 2,5 8)", "LINESTRING(1e18 0,2e18 0,2e18 1e18)", 5),
        "POLYGON((0 0,10 0,5 8,0 0))", 1);
}

/*
 * A spur leads far away, with a place halfway along it and then one at its end too. Routes to the
 * second pass the first, so it adds only road.
 */
static void far_input_changes_nothing(int seed)
{
    Scene scene = road_scene(seed % 8 == 0 ? 60 : 12, 12, 0);
    HwPoint near = {1e4, 50}, far = {pow(10, test_uniform(6, 18)), 50};

    scene.options.speed = test_uniform(3, 20);
    scene = with_line(&scene, (HwSpan){{{300, 50}, far}}, (HwRule){0});
    scene_add_point(&scene.input, near);
    Scene more = scene;

    more.input = motion_shape((Motion){{1, 0}, {0, 0}, false}, &scene.input);
    scene_add_point(&more.input, far);
    HwHull wanted = scene_hull(&scene), got = scene_hull(&more);
    HwPoints samples = hull_samples(&wanted.hull, 50);

    check_same_clusters(&scene, &got, &wanted);
    for (int i = 0; i < samples.count; i++)
        CHECK(hull_distance(&got.hull, samples.at[i]) < MARGIN, "%s", scene_text(&more));
    for (int i = 0; i < got.hull.points.count; i++)
        CHECK(got.hull.points.at[i].x > near.x ||
                  hull_distance(&wanted.hull, got.hull.points.at[i]) < MARGIN,
              "%s\n%s\n%s", scene_text(&more), test_wkt(&got.hull), test_wkt(&wanted.hull));
}

/* Long lines near the origin: a grid, or at random and of many lengths. */
static HwShape long_lines(bool is_grid)
{
    HwShape lines = {0};

    for (int i = 0; i < 40; i++) {
        double at = 25.0 * (i - i % 2), size = pow(10, test_uniform(0, 6));
        HwPoint ends[2] = {{i % 2 ? at : 0, i % 2 ? 0 : at},
                           {i % 2 ? at : 1000, i % 2 ? 1000 : at}};

        for (int k = 0; k < 2 && !is_grid; k++)
            ends[k] = (HwPoint){test_uniform(-size, size), test_uniform(-size, size)};
        hw_shape_add(test_ctx, &lines, HW_LINE, 0, ends, 2);
    }
    return lines;
}

/* The search among all lines gives the most that any gives alone, whatever was asked before. */
static void slack_is_the_most_of_any_line(int seed)
{
    HwShape lines = long_lines(seed % 2);
    HwRounding *all = hw_rounding_new(test_ctx, &lines, 0);

    for (int k = 0; k < 30; k++) {
        const HwPoint *ends = hw_part_points(&lines, k);
        double size = pow(10, test_uniform(-3, 6)), radius = k % 3 ? 0 : size / 10, most = 0;
        HwPoint p = k % 2 ? hw_nearest_on((HwPoint){0, 0}, ends[0], ends[1])
                          : (HwPoint){test_uniform(-size, size), test_uniform(-size, size)};

        for (int i = 0; i < lines.parts.count; i++) {
            HwShape line = {0};

            hw_shape_add(test_ctx, &line, HW_LINE, 0, hw_part_points(&lines, i), 2);
            HwRounding *one = hw_rounding_new(test_ctx, &line, 0);

            one->finest = all->finest;
            most = hw_max(most, hw_slack_within(one, p, radius));
        }
        CHECK(hw_slack_within(all, p, radius) == most, "%g %g: not %g", p.x, p.y, most);
    }
}

int main(void)
{
    RUN(far_stop_is_the_nearest_point_of_the_line);
    RUN(unrelated_road_takes_no_free_end);
    RUN(end_on_a_long_line_connects_at_the_origin);
    RUN(wild_vertex_leaves_a_highway_bent);
    RUN(far_road_alone_leaves_the_convex_hull);
    RUN_SEEDS(far_line_changes_nothing, 300);
    RUN_SEEDS(far_line_changes_no_isochrone, 60);
    RUN_SEEDS(unrelated_line_changes_no_access_point, 500);
    RUN_SEEDS(far_input_changes_nothing, 100);
    RUN_SEEDS(slack_is_the_most_of_any_line, 60);
    return test_summary();
}
