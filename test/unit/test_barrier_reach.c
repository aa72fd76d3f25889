/* Isochrones with barriers, judged point by point. */
#include "geom/geos.h"
#include "reach_checker.h"
#include "water_scene.h"

static HwShape *isochrones(HwHighway *highway, const HwShape *source, HwCutoffs cutoffs, bool rings)
{
    HwShape *areas = HW_NEW(test_ctx, HwShape, cutoffs.count);

    hw_isochrones_of(test_ctx, hw_highway_graph(highway), NULL, source, cutoffs, areas,
                     HW_NEW(test_ctx, double, cutoffs.count));
    hw_layer_areas(test_ctx, areas, cutoffs.count, rings);
    return areas;
}

/* On a grid, whole cutoffs make discs touch the shore. */
static double some_cutoff(int seed)
{
    return seed % 2 ? 2.5 * test_integer(1, 24) : pow(10, test_uniform(0, 2));
}

static void check_isochrone(const Judge *judge, HwHighway *highway, int seed)
{
    double cutoff = some_cutoff(seed);
    double tolerance = seed % 7 == 0 ? hw_max(2e-4, cutoff * pow(10, test_uniform(-5, 0.5))) : 0;

    check_area(judge,
               isochrones(highway, &judge->scene->input, (HwCutoffs){&cutoff, 1, tolerance}, false),
               cutoff, tolerance);
}

static void points_have_the_true_region(int seed)
{
    Scene scene = water_scene(seed, 0);

    if (!slow_scene_has_tie(&scene))
        check_isochrone(&(Judge){&scene, slow_scene(&scene), NULL}, scene_highway(&scene), seed);
}

static bool starts_on_land(const SlowWater *water, const HwShape *shape, int part)
{
    const HwPoint *p = hw_part_points(shape, part);

    return !slow_is_wet(water, hw_lerp(p[0], p[shape->parts.at[part].count > 1], 0.1));
}

/* Inputs that may be wholly in the water are left out. */
static void edges_have_the_true_region(int seed)
{
    Scene scene = water_scene(seed, ROAD_EDGES);
    SlowWater water = slow_water(&scene.road);
    HwShape dry = {0};

    for (int k = 0; k < scene.input.parts.count; k++)
        if (starts_on_land(&water, &scene.input, k))
            hw_shape_copy(test_ctx, &dry, dry.owners, &scene.input, k, k + 1);
    scene.input = dry;
    if (dry.parts.count > 0 && !slow_scene_has_tie(&scene))
        check_isochrone(&(Judge){&scene, slow_scene(&scene), NULL}, scene_highway(&scene), seed);
}

/* Too large for brute force, so times come from routes between two points. */
static void larger_scenes_agree_with_routes(int seed)
{
    unsigned kinds = seed % 2 ? ROAD_TIES : 0;
    Scene scene = network_scene(30, 4, kinds | NETWORK_SPEEDS | NETWORK_LIMITED);
    HwShape barriers = random_barriers(test_integer(1, 10), kinds);

    add_barriers(&scene, &barriers);
    /* Turned a little, all that touched on the grid does so only up to rounding. */
    if (seed % 4 == 1)
        scene = motion_scene((Motion){{cos(seed), sin(seed)}, {0, 0}, false}, &scene);
    HwHighway *highway = scene_highway(&scene);

    check_isochrone(&(Judge){&scene, NULL, highway}, highway, seed);
}

static void rings_add_up_to_the_whole(int seed)
{
    Scene scene = water_scene(seed, ROAD_EDGES);
    HwHighway *highway = scene_highway(&scene);
    double first = some_cutoff(seed), sum = 0;
    HwCutoffs cutoffs = {(double[]){first, 1.001 * first, 2 * first}, 3, 0};
    HwShape *rings = isochrones(highway, &scene.input, cutoffs, true);
    HwShape *nested = isochrones(highway, &scene.input, cutoffs, false);

    for (int k = 0; k < cutoffs.count; k++) {
        sum += net_area(&rings[k]);
        CHECK(hw_geos_is_valid(test_ctx, &rings[k]) && fabs(sum - net_area(&nested[k])) < 1e-6,
              "ring %d of %.17g: %s", k, first, scene_text(&scene));
    }
}

static void check_known_area(const char *source, const char *barriers, double cutoff, double wanted)
{
    Scene scene = water_scene_of(source, "MULTILINESTRING EMPTY", "", barriers);
    double got = net_area(isochrones(scene_highway(&scene), &scene.input,
                                     (HwCutoffs){&cutoff, 1, 1e-5 * cutoff}, false));

    CHECK(got <= wanted + 1e-9 && got >= wanted * (1 - 1e-4), "%.17g, not %.17g: %s", got, wanted,
          scene_text(&scene));
}

#define EAST "POLYGON((0 -99,99 -99,99 99,0 99,0 -99))"

static void a_corner_starts_a_disc_of_its_own(void)
{
    /* Half a disc of 10 along the wall, and a quarter of one of 7 round its end. */
    check_known_area("POINT(0 3)", "POLYGON((0 0,99 0,99 99,0 99,0 0))", 10,
                     M_PI * (50 + 49 / 4.0));
}

static void an_island_is_filled_to_its_shore(void)
{
    check_known_area(
        "POINT(1 1)",
        "POLYGON((-9 -9,19 -9,19 9,-9 9,-9 -9),(0 0,4 0,4 1,2 2,4 3,0 3,0 0),(5 0,6 0,6 1,5 0))",
        20, 10);
}

static void nothing_leaks_through_a_sliver(void)
{
    check_known_area("POINT(0 0)", "POLYGON((0 -99,0.000000001 -99,0.000000001 99,0 99,0 -99))", 10,
                     50 * M_PI);
}

static void a_source_in_the_water_sets_out_from_its_nearest_point(void)
{
    check_known_area("POINT(3 0)", EAST, 10, 49 * M_PI / 2);
    check_known_area("LINESTRING(4 -20,3 0,5 20)", EAST, 10, 49 * M_PI / 2);
    check_known_area("POINT(30 0)", EAST, 10, 0);
}

static void a_source_sets_out_wherever_it_touches_the_shore(void)
{
    const char *river = "POLYGON((4 -99,6 -99,6 99,4 99,4 -99))";

    check_known_area("LINESTRING(4 3,6 3)", river, 5, 25 * M_PI);
    check_known_area("POLYGON((4 3,5 2,6 3,5 4,4 3))", river, 5, 25 * M_PI);
    check_known_area("LINESTRING(3 3,6 3)", river, 5, 25 * M_PI + 10);
}

static void a_whole_island_has_just_its_own_vertices(int seed)
{
    Scene scene =
        water_scene_of("POINT(1 1)", "MULTILINESTRING EMPTY", "",
                       "POLYGON((-9 -9,39 -9,39 9,-9 9,-9 -9),(0 0,30 0.5,3 1.5,2 2,4 3,0 3,0 0))");

    if (seed > 0)
        scene = motion_scene((Motion){{cos(seed), sin(seed)}, {1000 * seed, 0}, false}, &scene);
    HwShape *area =
        isochrones(scene_highway(&scene), &scene.input, (HwCutoffs){(double[]){50}, 1, 0}, false);
    const HwPoint *shore = hw_part_points(&scene.road, 1);
    int found = 0;

    for (int i = 1; i < area->points.count; i++)
        for (int k = 0; k < 6; k++)
            found += hw_equal(area->points.at[i], shore[k]);
    CHECK(found == 6 && area->points.count == 7, "%s", test_wkt(area));
}

/* So far out, a ride from the source to the milepost that it stands on has two ends that are equal.
 */
static void a_source_may_stand_on_a_milepost(void)
{
    Scene scene = water_scene_of(
        "POINT EMPTY", "LINESTRING(1000000 1000000,1000030 1000010)", "3a",
        "POLYGON((1000010 1000007,1000020 1000011,1000014 1000019,1000010 1000007))");
    HwHighway *highway = scene_highway(&scene);
    const HwRoadGraph *graph = hw_highway_graph(highway);

    for (int node = graph->noded.vertices.points.count; node < graph->nodes.count; node++) {
        scene.input = (HwShape){0};
        scene_add_point(&scene.input, graph->nodes.at[node]);
        HwShape *area = isochrones(highway, &scene.input, (HwCutoffs){(double[]){9}, 1, 0}, false);

        for (int k = 0; k < 20; k++) {
            HwPoint p = near_to(graph->nodes.at[node], 2);

            CHECK(hull_distance(area, p) == 0, "(%.17g %.17g): %s", p.x, p.y, scene_text(&scene));
        }
    }
}

static void a_source_loses_the_water_in_it(void)
{
    check_known_area("POLYGON((0 0,10 0,10 10,0 10,0 0))", "POLYGON((4 4,6 4,6 6,4 6,4 4))", 1,
                     136 + M_PI);
}

int main(void)
{
    RUN(a_corner_starts_a_disc_of_its_own);
    RUN(an_island_is_filled_to_its_shore);
    RUN(nothing_leaks_through_a_sliver);
    RUN(a_source_in_the_water_sets_out_from_its_nearest_point);
    RUN(a_source_sets_out_wherever_it_touches_the_shore);
    RUN(a_source_may_stand_on_a_milepost);
    RUN(a_source_loses_the_water_in_it);
    RUN_SEEDS(a_whole_island_has_just_its_own_vertices, 20);
    RUN_SEEDS(points_have_the_true_region, 30);
    RUN_SEEDS(edges_have_the_true_region, 20);
    RUN_SEEDS(larger_scenes_agree_with_routes, 200);
    RUN_SEEDS(rings_add_up_to_the_whole, 60);
    return test_summary();
}
