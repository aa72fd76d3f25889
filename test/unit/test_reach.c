/* Isochrones, matrices and the nearest facility in the plane, against times taken one by one. */
#include <string.h>

#include "geom/geos.h"
#include "globe_checker.h"
#include "reach/reach.h"
#include "reach_checker.h"

static Scene some_scene(int seed, unsigned kinds)
{
    static const unsigned networks[] = {NETWORK_SPEEDS, NETWORK_LIMITED,
                                        NETWORK_SPEEDS | NETWORK_LIMITED};

    return network_scene(seed % 20 == 19 ? 20 : 7, 5,
                         kinds | networks[seed % 3] | (seed % 2 ? ROAD_TIES : 0));
}

static HwShape *isochrones(HwHighway *highway, const HwShape *source, HwCutoffs cutoffs, bool rings)
{
    HwShape *areas = HW_NEW(test_ctx, HwShape, cutoffs.count);

    hw_isochrones_of(test_ctx, hw_highway_graph(highway), NULL, source, cutoffs, areas,
                     HW_NEW(test_ctx, double, cutoffs.count));
    hw_layer_areas(test_ctx, areas, cutoffs.count, rings);
    return areas;
}

static HwShape isochrone(const Scene *scene, double cutoff, double tolerance)
{
    return *isochrones(scene_highway(scene), &scene->input, (HwCutoffs){&cutoff, 1, tolerance},
                       false);
}

/* On a grid, whole cutoffs make capsules touch. */
static double some_cutoff(int seed)
{
    return seed % 2 ? 2.5 * test_integer(1, 12) : pow(10, test_uniform(-0.5, 1.8));
}

static double some_tolerance(int seed, double cutoff)
{
    return seed % 7 == 0 ? hw_max(2e-4, cutoff * pow(10, test_uniform(-5, 0.5))) : 0;
}

static void check_some_isochrone(const Judge *judge, int seed)
{
    double cutoff = some_cutoff(seed), tolerance = some_tolerance(seed, cutoff);
    HwShape area = isochrone(judge->scene, cutoff, tolerance);

    check_area(judge, &area, cutoff, tolerance);
}

static void points_have_the_true_region(int seed)
{
    Scene scene = some_scene(seed, 0);

    check_some_isochrone(&(Judge){&scene, slow_scene(&scene), NULL}, seed);
}

static void edges_have_the_true_region(int seed)
{
    Scene scene = some_scene(seed, ROAD_EDGES);

    check_some_isochrone(&(Judge){&scene, slow_scene(&scene), NULL}, seed);
}

/* The checker needs small coordinates, so it judges a scene that was moved after moving it back. */
static void rounding_does_no_harm(int seed)
{
    Scene scene =
        road_scene(12, 8, ROAD_DIRT | (seed % 2 ? ROAD_TIES : 0) | ROAD_EDGES * (seed % 3 == 0));
    Motion there = {{1, 0}, {0, 0}, false};

    scene.options.speed = hw_min(scene.options.speed, 1000);
    if (seed % 4 >= 2)
        there = (Motion){{cos(seed), sin(seed)}, {5e5, 5e6}, false};
    Scene moved = motion_scene(there, &scene);
    double cutoff = some_cutoff(seed), tolerance = some_tolerance(seed, cutoff);
    HwShape area = isochrone(&moved, cutoff, tolerance);

    CHECK(hw_geos_is_valid(test_ctx, &area), "cutoff %.17g: %s", cutoff, scene_text(&moved));
    for (HwPoint *p = area.points.at; p < area.points.at + area.points.count; p++) {
        HwPoint offset = hw_sub(*p, there.shift);

        *p = (HwPoint){hw_dot(there.along, offset), hw_cross(there.along, offset)};
    }
    check_region(&(Judge){&scene, slow_scene(&scene), NULL}, &area, cutoff, tolerance);
}

/* Each side of a capsule here has many twins, and many others that it just touches. */
static void a_grid_of_streets_has_the_true_region(int seed)
{
    Scene scene = {.options.speed = (double[]){1.25, M_SQRT2, 2, 10}[seed % 4]};

    for (int i = 0; i <= 100; i += 10) {
        hw_shape_add(test_ctx, &scene.road, HW_LINE, 0, (HwPoint[]){{i, 0}, {i, 100}}, 2);
        hw_shape_add(test_ctx, &scene.road, HW_LINE, 0, (HwPoint[]){{0, i}, {100, i}}, 2);
    }
    for (int i = test_integer(1, 30); i > 0; i--)
        scene_add_point(&scene.input, (HwPoint){5 * test_integer(0, 20), 5 * test_integer(0, 20)});
    check_some_isochrone(&(Judge){&scene, NULL, scene_highway(&scene)}, 2 * seed + 1);
}

/* From a cutoff that just passes the road, to one beside which all of it is a dot. */
static void a_far_cutoff_has_the_true_region(int seed)
{
    Scene scene = {.options.speed = 2 + seed % 9};
    double cutoff = pow(10, test_uniform(1.8, 6));

    for (int line = 0; line < 3; line++) {
        HwPoint p = {test_uniform(0, 100), test_uniform(0, 100)};

        hw_shape_begin(test_ctx, &scene.road, HW_LINE, 0);
        for (int i = 0; i < 100; i++)
            hw_shape_extend(test_ctx, &scene.road, p = near_to((HwPoint){p.x, p.y + 0.7}, 0.6));
    }
    scene_add_point(&scene.input, (HwPoint){50, 50});
    HwShape area = isochrone(&scene, cutoff, 0);

    check_area(&(Judge){&scene, NULL, scene_highway(&scene)}, &area, cutoff, 0);
}

static void layers_nest_and_rings_tile(int seed)
{
    Scene scene = some_scene(seed, 0);
    Judge judge = {&scene, slow_scene(&scene), NULL};
    HwHighway *highway = scene_highway(&scene);
    double cutoffs[5] = {0, some_cutoff(seed)}, sum = 0;

    /* Some lie far closer together than the tolerance. */
    for (int k = 2; k < 5; k++)
        cutoffs[k] = cutoffs[k - 1] * (1 + pow(10, test_uniform(k == 3 ? -15 : -4, 0)));
    HwShape *areas = isochrones(highway, &scene.input, (HwCutoffs){cutoffs, 5, 0}, false);
    HwShape *rings = isochrones(highway, &scene.input, (HwCutoffs){cutoffs, 5, 0}, true);

    CHECK(areas[0].parts.count == 0 && rings[0].parts.count == 0, "%s", scene_text(&scene));
    for (int k = 1; k < 5; k++) {
        check_area(&judge, &areas[k], cutoffs[k], 0);
        sum += net_area(&rings[k]);
        CHECK(hw_geos_is_valid(test_ctx, &rings[k]) &&
                  fabs(sum - net_area(&areas[k])) <= 1e-10 * (sum + 1),
              "ring %d: %s", k, scene_text(&scene));
        for (int i = 0; i < areas[k - 1].points.count; i += 1 + areas[k].points.count / 100)
            CHECK(inside_a_polygon(&areas[k], areas[k - 1].points.at[i]) ||
                      on_an_edge(&areas[k], areas[k - 1].points.at[i], true),
                  "area %d: %s", k, scene_text(&scene));
    }
    for (int i = 0; i < 60; i++) {
        HwPoint p = near_to(shape_sample(&areas[1 + i % 4]), pow(10, test_uniform(-8, 0)));

        for (int k = 1, count = 0; k < 5; k++) {
            count += inside_a_polygon(&rings[k], p);
            CHECK(count == inside_a_polygon(&areas[k], p), "ring %d: %s", k, scene_text(&scene));
        }
    }
}

static void check_known_area(Scene scene, double cutoff, double area, int rings)
{
    HwShape got = isochrone(&scene, cutoff, 1e-6 * cutoff);

    CHECK(got.parts.count == rings && net_area(&got) < area && net_area(&got) > area * 0.99999,
          "%d rings, area %.9g for %.9g", got.parts.count, net_area(&got), area);
}

static void known_areas(void)
{
    /* With α = 30°: two sectors of 60°, and four right triangles with legs 6 and 6·√3. */
    check_known_area(road_scene_of("POINT(0 0)", "LINESTRING(-99 0, 99 0)", 2), 6,
                     12 * M_PI + 72 * sqrt(3), 1);
    /* Road that is not reached costs no precision. */
    check_known_area(road_scene_of("POINT(0 0)", "LINESTRING(-1e6 0, 0 0, 1e6 0, 0 1e6)", 2), 6,
                     12 * M_PI + 72 * sqrt(3), 1);
    /* A walk of 1 and a ride of 2 leave 3 at the far stop. */
    check_known_area(network_scene_of("POINT(-1 0)",
                                      "GEOMETRYCOLLECTION(LINESTRING(0 0, 40 0), POINT(0 0), "
                                      "POINT(40 0))",
                                      "20s 20s 20s"),
                     6, 45 * M_PI, 2);
    check_known_area(
        road_scene_of("LINESTRING(0 0, 10 0, 10 10, 0 10, 0 0)", "LINESTRING(90 0, 99 0)", 2), 1,
        140 + M_PI - 64, 2);
    check_known_area(
        road_scene_of("POLYGON((0 0, 10 0, 10 10, 0 10, 0 0))", "LINESTRING(90 0, 99 0)", 2), 1,
        140 + M_PI, 1);
}

/* Quartering would never part these, and must stop long before squares are as small as the sag. */
static void long_twins_make_one_band(void)
{
    Scene scene = road_scene_of("POINT(0 0)", "LINESTRING(-90 0, -99 0)", 2);

    for (int i = 0; i <= 50; i++)
        hw_shape_add(test_ctx, &scene.input, HW_LINE, 1,
                     (HwPoint[]){{0, i * 1e-4}, {1e6, i * 1e-4}}, 2);
    HwShape area = isochrone(&scene, 1, 0);

    CHECK(area.parts.count == 1 && fabs(net_area(&area) / 2.005e6 - 1) < 1e-4, "%.9g",
          net_area(&area));
}

static void a_coarse_tolerance_keeps_a_polygon(void)
{
    Scene scene = road_scene_of("POINT(0 0)", "LINESTRING(-90 0, -99 0)", 2);

    hw_shape_begin(test_ctx, &scene.input, HW_SHELL, 1);
    for (int i = 0; i <= 400; i++)
        hw_shape_extend(test_ctx, &scene.input,
                        (HwPoint){50 * cos(i % 400 * M_PI / 200), 50 * sin(i % 400 * M_PI / 200)});
    HwShape area = isochrone(&scene, 0.01, 1000);

    CHECK(area.parts.count == 1 && fabs(net_area(&area) / (2501 * M_PI) - 1) < 1e-4, "%.9g",
          net_area(&area));
}

static void a_gap_in_a_boundary_is_closed(void)
{
    HwSpan spans[] = {{{{0, 0}, {4, 0}}}, {{{4, 1e-3}, {4, 4}}}, {{{4, 4}, {0, 4}}},
                      {{{3, 4}, {1, 4}}}, {{{0, 4}, {0, 0}}},    {{{0, 0}, {1e-3, 1e-3}}}};
    HwShape area = hw_area_of(test_ctx, &(HwSpans){spans, 6, 6}, 1e-9);

    CHECK(area.parts.count == 1 && fabs(net_area(&area) - 16) < 1e-12, "%s", test_wkt(&area));
}

typedef struct {
    int width;
    double *times; /* NAN until given */
} Table;

static void put_times(void *state, int origin, int first, int count, const double *times)
{
    const Table *table = state;

    for (int j = 0; j < count; j++) {
        double *cell = &table->times[origin * table->width + first + j];

        CHECK(isnan(*cell), "pair %d, %d is given twice", origin, first + j);
        *cell = times[j];
    }
}

static double *matrix(HwHighway *highway, const HwPoints *origins, const HwPoints *destinations)
{
    Table table = {destinations->count,
                   HW_NEW(test_ctx, double, origins->count * destinations->count)};

    for (int i = 0; i < origins->count * destinations->count; i++)
        table.times[i] = NAN;
    hw_time_matrix_of(test_ctx, hw_highway_graph(highway), NULL, origins, destinations,
                      (HwTimeSink){&table, put_times});
    return table.times;
}

/* On the road and off it, on the grid, and some twice. */
static HwPoints some_points(const Scene *scene, int count)
{
    HwPoints points = {0};

    for (int i = 0; i < count; i++) {
        HwPoint p = near_to(shape_sample(&scene->road), i % 3 ? test_uniform(0, 20) : 0);

        if (i % 2 == 1)
            p = (HwPoint){5 * round(p.x / 5), 5 * round(p.y / 5)};
        HW_PUSH(test_ctx, points, i % 7 == 6 ? points.at[i / 2] : p);
    }
    return points;
}

static void a_matrix_has_each_pairs_time(int seed)
{
    Scene scene = some_scene(seed, 0);
    HwHighway *highway = scene_highway(&scene);
    SlowRoad *slow = slow_scene(&scene);
    HwPoints all = some_points(&scene, 14), few = {all.at + 3, 5, 5};
    double *times = matrix(highway, &all, &all), *part = matrix(highway, &few, &few);

    for (int k = 0; k < 14 * 14; k++) {
        int i = k / 14, j = k % 14;

        CHECK(fabs(times[k] - slow_time(slow, all.at[i], all.at[j], NULL)) < 1e-9 &&
                  times[k] == times[j * 14 + i] &&
                  (times[k] == 0) == hw_equal(all.at[i], all.at[j]),
              "%d to %d takes %.17g: %s", i, j, times[k], scene_text(&scene));
    }
    for (int k = 0; k < 5 * 5; k++)
        CHECK(part[k] == times[(k / 5 + 3) * 14 + k % 5 + 3], "%s", scene_text(&scene));
}

static void a_matrix_runs_over_blocks(void)
{
    Scene scene = some_scene(2, 0);
    HwHighway *highway = scene_highway(&scene);
    HwPoints from = some_points(&scene, 2), to = some_points(&scene, 2 * HW_MATRIX_BLOCK + 1);
    double *times = matrix(highway, &from, &to);

    for (int k = 0; k < 2 * to.count; k++)
        CHECK(fabs(times[k] - hw_engine_time(test_ctx, highway, from.at[k / to.count],
                                             to.at[k % to.count])) < 1e-9,
              "pair %d", k);
}

static void the_first_of_the_nearest_wins(int seed)
{
    Scene scene = some_scene(seed, 0);
    HwHighway *highway = scene_highway(&scene);
    SlowRoad *slow = slow_scene(&scene);
    HwPoints sites = some_points(&scene, test_integer(1, 10)), places = some_points(&scene, 30);
    HwShape shape = {0};

    for (int i = 0; i < sites.count; i++)
        hw_shape_add(test_ctx, &shape, HW_POINT, 2 * i, &sites.at[i], 1);
    HwFacilities *kept = hw_facilities_of(test_ctx, hw_highway_graph(highway), NULL, &shape);

    for (const HwPoint *p = places.at; p < places.at + places.count; p++) {
        HwNearest got = hw_nearest_facility(kept, *p), best = {-1, INFINITY};
        HwNearest alone = hw_nearest_facility(
            hw_facilities_of(test_ctx, hw_highway_graph(highway), NULL, &shape), *p);

        for (int i = 0; i < sites.count; i++) {
            double time = slow_time(slow, sites.at[i], *p, NULL);

            if (time < best.time - 1e-11)
                best = (HwNearest){2 * i, time};
        }
        CHECK(got.facility == best.facility && fabs(got.time - best.time) < 1e-9,
              "(%.17g %.17g): %d at %.17g, for %d at %.17g, of %s: %s", p->x, p->y, got.facility,
              got.time, best.facility, best.time, test_wkt(&shape), scene_text(&scene));
        CHECK(alone.facility == got.facility && alone.time == got.time,
              "%.17g alone, for %.17g: %s", alone.time, got.time, scene_text(&scene));
    }
}

static void do_everything(void *scene)
{
    const HwShape *input = &((const Scene *)scene)->input;
    HwHighway *highway = scene_highway(scene);

    isochrones(highway, input, (HwCutoffs){(double[]){5, 9}, 2, 0}, true);
    matrix(highway, &input->points, &input->points);
    hw_nearest_facility(hw_facilities_of(test_ctx, hw_highway_graph(highway), NULL, input),
                        (HwPoint){1, 2});
}

static void it_can_be_cancelled_anywhere(void)
{
    Scene scene = some_scene(2, 0);
    long checks = 0;

    while (test_cancel_after(checks, do_everything, &scene))
        checks += 1 + checks / 20;
    CHECK(checks > 50, "only %ld checks", checks);
}

static void draw(void *terms)
{
    const double *given = terms;
    Scene scene = road_scene_of("POINT(1e6 0)", "LINESTRING(0 0, 9 9, 9 0)", 2);

    isochrone(&scene, given[0], given[1]);
}

static void draw_by_a_vast_road(void *unused)
{
    Scene scene = road_scene_of("POINT(0 0)", "LINESTRING(-1e15 0, 1e15 0)", 2);

    (void)unused;
    isochrone(&scene, 5, 0);
}

static void limits_are_refused(void)
{
    CHECK(strstr(test_expect_error(HW_ERROR_LIMIT, draw, (double[]){100, 9e-5}), "too fine"),
          "a tolerance under the cutoff's share");
    CHECK(strstr(test_expect_error(HW_ERROR_LIMIT, draw, (double[]){1e-6, 0}), "too fine"),
          "a tolerance near rounding");
    CHECK(strstr(test_expect_error(HW_ERROR_LIMIT, draw_by_a_vast_road, NULL), "too fine"),
          "a tolerance near the rounding of the road");
    CHECK(strstr(test_expect_error(HW_ERROR_LIMIT, draw, (double[]){1e80, 0}), "1e+80"),
          "a cutoff past the largest coordinate");
}

int main(void)
{
    RUN(known_areas);
    RUN(long_twins_make_one_band);
    RUN(a_coarse_tolerance_keeps_a_polygon);
    RUN(a_gap_in_a_boundary_is_closed);
    RUN_SEEDS(points_have_the_true_region, 40);
    RUN_SEEDS(edges_have_the_true_region, 50);
    RUN_SEEDS(rounding_does_no_harm, 50);
    RUN_SEEDS(a_grid_of_streets_has_the_true_region, 4);
    RUN_SEEDS(a_far_cutoff_has_the_true_region, 10);
    RUN_SEEDS(layers_nest_and_rings_tile, 30);
    RUN_SEEDS(a_matrix_has_each_pairs_time, 24);
    RUN(a_matrix_runs_over_blocks);
    RUN_SEEDS(the_first_of_the_nearest_wins, 24);
    RUN(it_can_be_cancelled_anywhere);
    RUN(limits_are_refused);
    return test_summary();
}
