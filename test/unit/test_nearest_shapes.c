/* The nearest facility among points, lines and polygons, and the core that an input joins by it. */
#include "community/community.h"
#include "engine/highway.h"
#include "globe/map.h"
#include "globe_checker.h"
#include "reach/reach.h"
#include "reach_checker.h"

#define ROAD "LINESTRING(0 0, 100 0)"
#define SPACING 0.5 /* of the samples on edges */
#define MARGIN 1e-9

static HwRoadGraph *graph_of(const Scene *scene)
{
    HwHighway *highway = scene_highway(scene);

    return hw_walk_only(highway) ? NULL : hw_prepared_graph(highway);
}

/* The owners from `first` to before `end`. */
static HwShape some_owners(const HwShape *shape, int first, int end)
{
    HwShape some = {0};

    for (int k = 0; k < shape->parts.count; k++)
        if (shape->parts.at[k].owner >= first && shape->parts.at[k].owner < end)
            hw_shape_copy(test_ctx, &some, shape->parts.at[k].owner, shape, k, k + 1);
    return some;
}

static Scene some_scene(int seed, int places)
{
    unsigned kinds = ROAD_EDGES | (seed % 2 ? ROAD_TIES : 0);

    return seed % 3 == 0
               ? road_scene(8, places, kinds)
               : network_scene(8, places,
                               kinds | NETWORK_SPEEDS | (seed % 3 == 1 ? NETWORK_LIMITED : 0));
}

/* Points on the edges, and the access points inside. */
static HwPoints samples_of(const HwShape *shape, const SlowRoad *slow)
{
    HwPoints samples = hull_samples(shape, SPACING), access = slow_access_points(slow);

    for (int i = 0; i < access.count; i++)
        if (inside_a_polygon(shape, access.at[i]))
            HW_PUSH(test_ctx, samples, access.at[i]);
    return samples;
}

/* Too long by at most the spacing. A sample's time also bounds those of the samples near it. */
static double sampled_time(const SlowRoad *slow, const HwShape *a, const HwShape *b)
{
    HwPoints from = samples_of(a, slow), to = samples_of(b, slow);
    double least = INFINITY;

    for (int j = 0; j < to.count; j++) {
        SlowTimes *times = slow_times_to(slow, to.at[j]);
        HwPoint last = from.at[0];
        double time = 0;

        if (inside_a_polygon(a, to.at[j]))
            return 0;
        for (int i = 0; i < from.count; i++) {
            if (j == 0 && inside_a_polygon(b, from.at[i]))
                return 0;
            if (time - hw_distance(last, from.at[i]) >= least)
                continue;
            last = from.at[i];
            time = slow_time_from(times, last);
            least = hw_min(least, time);
        }
        slow_times_free(times);
    }
    return least;
}

static void times_between_shapes_are_the_least(int seed)
{
    Scene scene = some_scene(seed, 4);
    SlowRoad *slow = slow_scene(&scene);
    HwShape facility = some_owners(&scene.input, 0, 1);
    HwNearest *got =
        hw_nearest_facilities(test_ctx, graph_of(&scene), NULL, &facility, &scene.input);

    CHECK(got[0].facility == 0 && got[0].time == 0, "%s", scene_text(&scene));
    for (int i = 1; i < scene.input.owners; i++) {
        HwShape target = some_owners(&scene.input, i, i + 1);
        double time = sampled_time(slow, &facility, &target);

        CHECK(got[i].facility == 0 && got[i].time <= time + MARGIN && got[i].time >= time - SPACING,
              "input %d takes %.17g, not %.17g: %s", i, got[i].time, time, scene_text(&scene));
    }
}

/* One search from all the facilities against a search from each. On a grid, many tie. */
static void the_first_of_the_nearest_shapes_wins(int seed)
{
    Scene scene = some_scene(seed, 24);
    HwRoadGraph *graph = graph_of(&scene);
    int count = (scene.input.owners + 2) / 3;
    HwShape all = some_owners(&scene.input, 0, count);
    HwNearest *got = hw_nearest_facilities(test_ctx, graph, NULL, &all, &scene.input), *best = NULL;

    for (int f = 0; f < count; f++) {
        HwShape one = some_owners(&scene.input, f, f + 1);
        HwNearest *alone = hw_nearest_facilities(test_ctx, graph, NULL, &one, &scene.input);

        best = best != NULL ? best : alone;
        for (int i = 0; i < scene.input.owners; i++)
            if (alone[i].time < best[i].time - MARGIN)
                best[i] = alone[i];
    }
    HW_ASSERT(best != NULL);
    for (int i = 0; i < scene.input.owners; i++)
        CHECK(got[i].facility == best[i].facility && fabs(got[i].time - best[i].time) <= MARGIN,
              "input %d takes %.17g to %d, not %.17g to %d: %s", i, got[i].time, got[i].facility,
              best[i].time, best[i].facility, scene_text(&scene));
}

static void a_point_finds_a_line_or_a_polygon(void)
{
    Scene scene = road_scene_of(
        "GEOMETRYCOLLECTION(LINESTRING(10 -5, 10 5), POLYGON((60 10, 90 10, 90 40, 60 40, 60 10)))",
        ROAD, 10);
    HwFacilities *all = hw_facilities_of(test_ctx, graph_of(&scene), NULL, &scene.input);
    const struct {
        HwPoint p;
        HwNearest nearest;
    } cases[] = {{{70, 20}, {1, 0}}, {{70, 43}, {1, 3}}, {{70, 0}, {0, 6}}, {{10, 9}, {0, 4}}};

    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        HwNearest got = hw_nearest_facility(all, cases[i].p);

        CHECK(got.facility == cases[i].nearest.facility &&
                  fabs(got.time - cases[i].nearest.time) <= MARGIN,
              "case %zu takes %.17g to %d", i, got.time, got.facility);
    }
}

/* At infinite speed, all the facilities on a road tie everywhere. */
static void the_first_facility_wins_over_free_rides(void)
{
    const char *orders[] = {"MULTIPOINT(0 0, 40 10, 80 0)", "MULTIPOINT(80 0, 40 10, 0 0)",
                            "MULTIPOINT(40 10, 0 0, 80 0)", "MULTIPOINT(0.3 0.15, 40 10, 80 0)"};

    for (size_t i = 0; i < sizeof orders / sizeof *orders; i++) {
        Scene scene = road_scene_of(
            orders[i], "LINESTRING(0 0, 20 10, 30 0, 40 10, 50 0, 60 10, 80 0, 90 10, 99 0)",
            INFINITY);
        HwFacilities *all = hw_facilities_of(test_ctx, graph_of(&scene), NULL, &scene.input);

        for (int x = 0; x < 100; x += 5)
            CHECK(hw_nearest_facility(all, (HwPoint){x, 20}).facility == 0, "%d: %s", x, orders[i]);
    }
}

/* The core that the third input joins, when the first two are the cores given. */
static int core_joined(const char *inputs, const HwGauge *gauge, int first, int second)
{
    Scene scene = road_scene_of(inputs, ROAD, 10);
    int ids[] = {first, second, -1};

    hw_join_nearest_cores(test_ctx, graph_of(&scene), gauge, &scene.input, ids);
    CHECK(ids[0] == first && ids[1] == second, "%s", inputs);
    return ids[2];
}

/* In decimals these are ties. In binary, one of the two times is a few last digits shorter. */
static void the_least_core_wins_a_tie(void)
{
    const char *ties[] = {
        "MULTIPOINT(0.1 50, 0.5 50, 0.3 50)",
        "MULTIPOINT(10.1 1, 70.5 1, 40.3 2)",
        ("GEOMETRYCOLLECTION(LINESTRING(10.1 -1, 10.1 1), LINESTRING(70.5 -1, 70.5 1), POINT(40.3 "
         "2))"),
        "GEOMETRYCOLLECTION(POINT(10.1 1), POINT(70.5 1), LINESTRING(40.3 -9, 40.3 9))",
        "GEOMETRYCOLLECTION(LINESTRING(-7 1, 1 -7), LINESTRING(-7 -1, 1 7), POINT(90 1))",
        "GEOMETRYCOLLECTION(POINT(5 50), POINT(5 50), POINT(90 1))",
        "GEOMETRYCOLLECTION(POINT(5 50), LINESTRING(5 50, 5 60), POINT(5 49))",
        "GEOMETRYCOLLECTION(LINESTRING(5 50, 9 50), LINESTRING(9 50, 5 50), POINT(7 49))",
        "GEOMETRYCOLLECTION(POINT(5 20), POINT(9 20), POLYGON((0 9, 99 9, 0 99, 0 9)))",
        ("GEOMETRYCOLLECTION(POLYGON((0 9, 50 9, 0 99, 0 9)), POLYGON((1 8, 60 8, 1 70, 1 8)), "
         "POINT(5 20))")};

    for (size_t i = 0; i < sizeof ties / sizeof *ties; i++)
        CHECK(core_joined(ties[i], NULL, 0, 1) == 0 && core_joined(ties[i], NULL, 1, 0) == 0, "%s",
              ties[i]);
    CHECK(core_joined("MULTIPOINT(10.1 1, 70.499999 1, 40.3 2)", NULL, 0, 1) == 1, "no tie");
}

/* North of the road, everything is a tenth longer than in the plane. */
static double stretched_length(const void *state, HwPoint a, HwPoint b)
{
    (void)state;
    return (a.y + b.y > 0 ? 1.1 : 1) * hw_distance(a, b);
}

/* The first core is to the north, and a twentieth nearer in the plane. */
static void cores_are_compared_as_measured(void)
{
    const HwGauge gauge = {.length = stretched_length, .least = 1};
    const char *cases[] = {
        "MULTIPOINT(50 20, 50 -21, 50 0)", "MULTIPOINT(10 20, 10 -21, 90 0)",
        "GEOMETRYCOLLECTION(LINESTRING(40 20, 60 20), LINESTRING(40 -21, 60 -21), POINT(50 0))",
        "GEOMETRYCOLLECTION(LINESTRING(-40 0, 0 40), LINESTRING(-42 0, 0 -42), POINT(90 0))",
        "GEOMETRYCOLLECTION(POINT(50 20), POINT(50 -21), LINESTRING(40 0, 60 0))"};

    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        CHECK(core_joined(cases[i], NULL, 0, 1) == 0 && core_joined(cases[i], &gauge, 0, 1) == 1,
              "%s", cases[i]);
}

enum {
    HAMLET = 3 /* houses */
};

/* How much sooner the second hamlet is reached than the first. */
static double lead_of_second(HwMappedHighway *map, const HwShape *houses, HwPoint p)
{
    double times[2] = {INFINITY, INFINITY};

    for (int i = 0; i < 2 * HAMLET; i++)
        times[i / HAMLET] =
            hw_min(times[i / HAMLET], hw_map_time(test_ctx, map, p, houses->points.at[i]));
    return times[0] - times[1];
}

/* The plane is true at the first hamlet, and too large by a part in a thousand at the second. */
static void communities_part_where_times_on_the_globe_tie(void)
{
    const double metre = 1 / 111320.0;
    HwShape road = test_shape("LINESTRING(4 0, 14 0)");
    HwShape houses = test_shape("MULTIPOINT(9 0.04, 9.01 0.05, 9.02 0.04, "
                                "13 0.04, 13.01 0.05, 13.02 0.04, 11 0.3)");
    HwMappedHighway *map = hw_map_prepare(test_ctx, WGS84, &road, (HwOptions){.speed = 10});
    HwPoint *farm = &houses.points.at[2 * HAMLET];
    double west = 10, east = 12;

    while (east - west > metre / 100) {
        farm->x = (west + east) / 2;
        *(lead_of_second(map, &houses, *farm) > 0 ? &east : &west) = farm->x;
    }
    for (int side = 0; side < 2; side++) {
        farm->x = side == 0 ? west - metre : east + metre;
        HwCommunities all = hw_map_communities(test_ctx, map, &houses, HAMLET, HW_WANT_IDS);

        CHECK(all.count == 2 && all.core_ids[2 * HAMLET] < 0 && all.ids[0] != all.ids[HAMLET],
              "%d communities", all.count);
        CHECK(all.ids[2 * HAMLET] == all.ids[side * HAMLET], "longitude %.17g", farm->x);
    }
}

int main(void)
{
    RUN_SEEDS(times_between_shapes_are_the_least, 60);
    RUN_SEEDS(the_first_of_the_nearest_shapes_wins, 300);
    RUN(a_point_finds_a_line_or_a_polygon);
    RUN(the_first_facility_wins_over_free_rides);
    RUN(the_least_core_wins_a_tie);
    RUN(cores_are_compared_as_measured);
    RUN(communities_part_where_times_on_the_globe_tie);
    return test_summary();
}
