/*
 * What a link saves, and the best links, against every candidate. In the plane the times are those
 * of the brute-force checker, and on the globe those of hw_map_time, one pair at a time.
 */
#include "globe/map.h"
#include "globe_checker.h"
#include "plan/ranges.h"
#include "reach_checker.h"
#include "water_scene.h"

#define ROUNDS 3

/* Too little to keep any range but the root's, or to let a pair wait. */
#define LITTLE_ROOM 1

/* The times among the places and every other possible end, as a full table. */
typedef struct {
    HwGlobe globe;
    HwRuledLines lines;
    HwMappedHighway *map;
    HwPlaces places;
    HwPoints ends; /* the places first */
    double *times, *lengths;
    double margin; /* of a time */
    const char *text;
} Table;

static double *time_at(const Table *table, int a, int b)
{
    return &table->times[a * table->ends.count + b];
}

static double length_at(const Table *table, int a, int b)
{
    return table->lengths[a * table->ends.count + b];
}

static int number_of(const Table *table, HwPoint p)
{
    int best = 0;

    for (int i = 1; i < table->ends.count; i++)
        if (hw_distance(p, table->ends.at[i]) < hw_distance(p, table->ends.at[best]))
            best = i;
    return best;
}

static double time_with(const Table *table, int a, int b, int p, int q, double speed)
{
    double by_link = hw_min(*time_at(table, a, p) + *time_at(table, q, b),
                            *time_at(table, a, q) + *time_at(table, p, b));

    return hw_min(*time_at(table, a, b), by_link + length_at(table, p, q) / speed);
}

/* The definition, literally. */
static double slow_saving(const Table *table, int p, int q, double speed, bool with_unrouted)
{
    double sum = 0;

    for (int a = 0; a < table->places.points.count; a++) {
        for (int b = 0; b < a; b++) {
            double weight = table->places.weights[a] * table->places.weights[b];
            double before = *time_at(table, a, b), after = time_with(table, a, b, p, q, speed);

            if (weight > 0 && after < before && (with_unrouted || isfinite(before)))
                sum += weight * (before - after);
        }
    }
    return sum;
}

static void build(Table *table, int p, int q, double speed)
{
    int count = table->ends.count;
    double *times = HW_NEW(test_ctx, double, count *count);

    for (int i = 0; i < count * count; i++)
        times[i] = time_with(table, i / count, i % count, p, q, speed);
    table->times = times;
}

static double margin_of_sum(const Table *table)
{
    double weight = 0;

    for (int a = 0; a < table->places.points.count; a++)
        weight += table->places.weights[a];
    return table->margin * weight * weight;
}

static bool same_saving(const Table *table, double a, double b)
{
    return a == b || fabs(a - b) <= margin_of_sum(table);
}

/* All 1, or of many sizes with some 0. */
static HwPlaces weigh(HwPoints points)
{
    double *weights = HW_NEW(test_ctx, double, points.count);
    bool are_equal = test_integer(0, 2) == 0;

    for (int i = 0; i < points.count; i++)
        weights[i] = are_equal ? 1 : test_integer(0, 5) == 0 ? 0 : pow(10, test_uniform(-1, 1));
    return (HwPlaces){points, weights};
}

static Table new_table(HwGlobe globe, HwRuledLines lines, HwPoints places, HwPoints access,
                       const SlowWater *water)
{
    Table table = {.globe = globe, .lines = lines, .places = weigh(places)};

    table.map = hw_map_prepare_network(test_ctx, globe, &lines);
    for (int i = 0; i < places.count + access.count; i++)
        HW_PUSH(test_ctx, table.ends,
                i < places.count ? places.at[i] : access.at[i - places.count]);
    for (int k = 0; k < lines.shape.parts.count; k++) {
        HwPart part = lines.shape.parts.at[k];

        for (int i = part.first; i < part.first + part.count; i++)
            if (part.kind == HW_LINE && lines.rules[part.owner].access == HW_ANYWHERE &&
                (water == NULL || !slow_is_wet(water, lines.shape.points.at[i])))
                HW_PUSH(test_ctx, table.ends, lines.shape.points.at[i]);
    }
    table.times = HW_NEW(test_ctx, double, table.ends.count *table.ends.count);
    table.lengths = HW_NEW(test_ctx, double, table.ends.count *table.ends.count);
    return table;
}

static Table table_of(const Scene *scene)
{
    SlowRoad *slow = slow_scene(scene);
    Table table = new_table((HwGlobe){0}, (HwRuledLines){scene->road, scene->rules},
                            scene->input.points, slow_access_points(slow), slow_water_of(slow));

    for (int b = 0; b < table.ends.count; b++) {
        SlowTimes *times = slow_times_to(slow, table.ends.at[b]);

        for (int a = 0; a < table.ends.count; a++) {
            double length = hw_distance(table.ends.at[a], table.ends.at[b]);

            table.lengths[a * table.ends.count + b] = length;
            *time_at(&table, a, b) = length < 1e-9 ? 0 : slow_time_from(times, table.ends.at[a]);
        }
        slow_times_free(times);
    }
    table.margin = 1e-7;
    table.text = scene_text(scene);
    return table;
}

static double random_speed(void)
{
    static const double speeds[] = {0.5, 1, 2, 2, 5, 10, 1e6};

    return speeds[test_integer(0, sizeof speeds / sizeof *speeds - 1)];
}

static void check_savings(const Table *table)
{
    HwMapDemand *demand = hw_map_demand(test_ctx, table->map, table->places);

    for (int k = 0; k < 20; k++) {
        int p = test_integer(0, table->ends.count - 1), q = test_integer(0, table->ends.count - 1);
        HwPoint ends[2] = {table->ends.at[p], table->ends.at[q]};
        double speed = random_speed(), wanted = slow_saving(table, p, q, speed, true);
        double got = hw_map_time_saved(test_ctx, demand, &(HwPoints){ends, 2, 2}, speed);

        CHECK(same_saving(table, got, wanted), "%d to %d at %g saves %.17g, not %.17g: %s", p, q,
              speed, got, wanted, table->text);
    }
}

static double slow_best(const Table *table, HwLinkTerms terms)
{
    double best = 0;

    for (int p = 0; p < table->ends.count; p++)
        for (int q = 0; q < p; q++)
            if (length_at(table, p, q) <= terms.max_length)
                best = hw_max(best, slow_saving(table, p, q, terms.speed, false));
    return best;
}

static int slow_unrouted(const Table *table)
{
    int pairs = 0;

    for (int a = 0; a < table->places.points.count; a++)
        for (int b = 0; b < a; b++)
            pairs += table->places.weights[a] > 0 && table->places.weights[b] > 0 &&
                     isinf(*time_at(table, a, b));
    return pairs;
}

static void check_best_links(Table table, HwLinkTerms terms)
{
    HwPoints ends;
    HwBestLinks best =
        hw_map_best_links(test_ctx, table.map, &table.lines, table.places, terms, &ends);
    double margin = margin_of_sum(&table);

    CHECK(best.unrouted == slow_unrouted(&table) && best.links.count <= terms.count,
          "%d links, and %d pairs with no route: %s", best.links.count, best.unrouted, table.text);
    for (int i = 0; i < best.links.count; i++) {
        HwChosenLink link = best.links.at[i];
        HwPoint from = ends.at[link.ends[0]], to = ends.at[link.ends[1]];
        int p = number_of(&table, from), q = number_of(&table, to);
        double truly = slow_saving(&table, p, q, terms.speed, false),
               most = slow_best(&table, terms);

        CHECK(hw_distance(from, table.ends.at[p]) + hw_distance(to, table.ends.at[q]) < 1e-9 &&
                  length_at(&table, p, q) <= terms.max_length * (1 + 1e-9),
              "link %d is no candidate: %s", i, table.text);
        CHECK(same_saving(&table, link.saving, truly) && truly > 0 &&
                  truly >= HW_BEST_SHARE * most - margin,
              "link %d at %g within %.17g saves %.17g, is said to save %.17g, and the best saves "
              "%.17g: %s",
              i, terms.speed, terms.max_length, truly, link.saving, most, table.text);
        build(&table, p, q, terms.speed);
    }
    CHECK(best.links.count == terms.count || slow_best(&table, terms) <= margin,
          "after %d links at %g within %.17g, one would save %.17g: %s", best.links.count,
          terms.speed, terms.max_length, slow_best(&table, terms), table.text);
}

static void check_table(const Table *table, double size)
{
    check_savings(table);
    for (int k = 0; k < 3; k++)
        check_best_links(*table,
                         (HwLinkTerms){random_speed(),
                                       k == 0 ? INFINITY : size * test_uniform(0.05, 0.6), ROUNDS,
                                       k == 1 ? LITTLE_ROOM : HW_LINK_SEARCH_BYTES});
}

static void check_scene(const Scene *scene)
{
    if (slow_scene_has_tie(scene))
        return;
    Table table = table_of(scene);

    check_table(&table, 100);
}

static void links_on_dry_land(int seed)
{
    Scene scene = network_scene(
        14, 10, NETWORK_SPEEDS | (seed % 2 ? ROAD_TIES : 0) | (seed % 3 ? NETWORK_LIMITED : 0));

    check_scene(&scene);
}

static void links_beside_water(int seed)
{
    Scene scene = water_scene(seed, 0);

    check_scene(&scene);
}

static void links_in_degenerate_scenes(int seed)
{
    static const char *const scenes[][3] = {
        {"POINT(1 2)", "LINESTRING(0 0,9 9,9 0)", "2a"},
        {"MULTIPOINT(1 2,1 2,1 2)", "LINESTRING(0 0,9 9,9 0)", "2a"},
        {"MULTIPOINT(0 0,0 0,30 0,30 0,30 40)", "MULTILINESTRING EMPTY", ""},
        {"MULTIPOINT(0 0,10 0,35 0,90 0)", "LINESTRING(0 0,10 0,20 0,50 0,90 0)", "2a"},
        {"MULTIPOINT(0 9,40 9,90 -9)", "MULTILINESTRING((0 0,20 0,50 0),(50 0,90 0))", "5a 5a"},
        {"MULTIPOINT(0 9,40 9,90 -9)", "LINESTRING(0 0,20 5,50 0,90 0)", "0.5a"},
        {"MULTIPOINT(0 0,40 0,40 40,0 40)", "LINESTRING(0 0,40 0,40 40,0 40,0 0)", "10a"},
        {"MULTIPOINT(0 0,50 1,99 0)",
         "GEOMETRYCOLLECTION(LINESTRING(0 5,99 5),MULTIPOINT(9 5,70 5))", "10s 10s 10s"}};
    const char *const *each = scenes[seed % (sizeof scenes / sizeof *scenes)];
    Scene scene = network_scene_of(each[0], each[1], each[2]);

    check_scene(&scene);
}

/* No road, a straight one, or three bent lines, over 100 m to 2,000 km. */
static void links_on_the_globe(int seed)
{
    static const HwRule rules[] = {{2, HW_ANYWHERE}, {5, HW_ANYWHERE}, {20, HW_JUNCTIONS}};
    HwPoint centre = awkward_place(seed);
    double size = pow(10, test_uniform(2, 6.3));
    int lines = seed % 7 < 2 ? seed % 7 : 3;
    HwShape road = {0};
    HwPoints places = {0}, access = {0};

    for (int k = 0; k < lines; k++) {
        hw_shape_begin(test_ctx, &road, HW_LINE, k);
        for (int i = 0, count = lines == 1 ? 2 : 5; i < count; i++) {
            hw_shape_extend(test_ctx, &road, place_within(centre, size));
            if (rules[k].access == HW_JUNCTIONS && i % (count - 1) == 0)
                HW_PUSH(test_ctx, access, road.points.at[road.points.count - 1]);
        }
    }
    while (places.count < 8)
        HW_PUSH(test_ctx, places, place_within(centre, size));

    Table table = new_table(WGS84, (HwRuledLines){road, rules}, places, access, NULL);
    HwMappedHighway *no_road =
        hw_map_prepare_network(test_ctx, WGS84, &(HwRuledLines){.rules = rules});

    for (int i = 0; i < table.ends.count * table.ends.count; i++) {
        HwPoint a = table.ends.at[i / table.ends.count], b = table.ends.at[i % table.ends.count];

        table.times[i] = hw_map_time(test_ctx, table.map, a, b);
        table.lengths[i] = hw_map_time(test_ctx, no_road, a, b);
    }
    table.margin = 1e-6 * size;
    table.text = test_wkt(&road);
    check_table(&table, size);
}

/* Cuts each edge of the lines into so many. */
static HwShape with_more_vertices(const HwShape *lines, int cuts)
{
    HwShape dense = {0};

    for (int k = 0; k < lines->parts.count; k++) {
        HwPart part = lines->parts.at[k];
        const HwPoint *points = hw_part_points(lines, k);

        hw_shape_add(test_ctx, &dense, part.kind, part.owner, points, 1);
        for (int i = 1; i < part.count; i++)
            for (int cut = part.kind == HW_LINE ? 1 : cuts; cut <= cuts; cut++)
                hw_shape_extend(test_ctx, &dense,
                                hw_part_way(points[i - 1], points[i], (double)cut / cuts));
    }
    return dense;
}

static void check_ranges_hold(HwRanges *ranges, const Table *table)
{
    hw_ranges_find(ranges);
    for (int n = 0; n < ranges->tree.branches.count; n++) {
        HwBranch branch = ranges->tree.branches.at[n];
        HwTimeRange range = hw_range_of(ranges, n);

        for (int i = branch.first; i < branch.first + branch.count; i++) {
            for (int a = 0, kept = 0; a < table->places.points.count; a++) {
                double time = *time_at(table, a, ranges->tree.items[i]);

                if (table->places.weights[a] == 0)
                    continue;
                CHECK(range.least[kept] <= time + table->margin &&
                          time <= range.most[kept] + table->margin,
                      "%.17g is outside branch %d: %s", time, n, table->text);
                kept++;
            }
        }
        hw_ranges_trim(ranges);
    }
}

static void put_times(void *table, int origin, int first, int count, const double *times)
{
    memcpy(time_at(table, origin, first), times, count * sizeof *times);
}

/* Here one end stands for several. The times are those of a matrix, as brute force is too slow. */
static void links_on_dense_roads(int seed)
{
    Scene scene = seed % 3 == 0 ? water_scene(2 * seed, 0) : network_scene(10, 8, NETWORK_SPEEDS);
    HwShape road = with_more_vertices(&scene.road, 12);
    HwGlobe globe = seed % 3 == 1 ? WGS84 : (HwGlobe){0};
    HwPoints places = scene.input.points;
    SlowWater water = slow_water(&road);
    Motion to_degrees = {.along = {1e-4, 0}, .shift = {10, 60}};

    if (!hw_globe_is_planar(globe)) {
        road = motion_shape(to_degrees, &road);
        places = motion_shape(to_degrees, &scene.input).points;
    }
    HwRuledLines lines = {road, scene.rules};
    HwMappedHighway *no_road =
        hw_map_prepare_network(test_ctx, globe, &(HwRuledLines){.rules = scene.rules});
    HwShape access =
        hw_map_access_points(test_ctx, hw_map_prepare_network(test_ctx, globe, &lines));
    Table table = new_table(globe, lines, places, access.points, &water), lengths = table;

    lengths.times = table.lengths;
    hw_map_time_matrix(test_ctx, table.map, &table.ends, &table.ends,
                       (HwTimeSink){&table, put_times});
    hw_map_time_matrix(test_ctx, no_road, &table.ends, &table.ends,
                       (HwTimeSink){&lengths, put_times});
    table.margin = hw_globe_is_planar(globe) ? 1e-7 : 1e-3;
    table.text = scene_text(&scene);
    check_best_links(table, (HwLinkTerms){random_speed(), hw_globe_is_planar(globe) ? 30 : 200,
                                          ROUNDS, HW_LINK_SEARCH_BYTES});

    HwDemand *demand = hw_globe_is_planar(globe)
                           ? hw_demand_of(test_ctx, hw_highway_graph(hw_map_highway(table.map)),
                                          NULL, table.places, 1)
                           : NULL;

    for (size_t bytes = 1 << 12; bytes < 1 << 20 && demand != NULL && hw_demand_places(demand) > 0;
         bytes *= 16) {
        HwRanges ranges = hw_ranges_new(test_ctx, demand, (HwScales){1, 1}, &table.ends, bytes);

        check_ranges_hold(&ranges, &table);
    }
}

/* A limited line between two points that are on no other is just such a link. */
static void saving_is_that_of_a_rebuilt_network(int seed)
{
    Scene scene = seed % 2 ? water_scene(seed / 2, 0)
                           : network_scene(14, 10, NETWORK_SPEEDS | NETWORK_LIMITED);
    HwPlaces places = weigh(scene.input.points);
    HwHighway *before = scene_highway(&scene);
    HwMappedHighway *map =
        hw_map_prepare_network(test_ctx, (HwGlobe){0}, &(HwRuledLines){scene.road, scene.rules});
    HwRule *rules = HW_NEW(test_ctx, HwRule, scene.road.parts.count + 1);
    HwShape road = {0}, water = {0};
    HwPoints link = {0};
    double speed = random_speed(), wanted = 0;

    for (int count = test_integer(2, 4); count > 0; count--)
        HW_PUSH(test_ctx, link, (HwPoint){test_uniform(0, 100), test_uniform(0, 100)});
    for (int k = 0; k < scene.road.parts.count; k++) {
        HwPart part = scene.road.parts.at[k];

        rules[k] = scene.rules[part.owner];
        hw_shape_copy(test_ctx, hw_is_ring(part.kind) ? &water : &road, 0, &scene.road, k, k + 1);
    }
    rules[road.parts.count] = (HwRule){speed, HW_JUNCTIONS};
    hw_shape_add(test_ctx, &road, HW_LINE, 0, link.at, link.count);
    scene.road = road;
    set_rules(&scene, rules);
    if (water.parts.count > 0)
        add_barriers(&scene, &water);

    HwHighway *after = scene_highway(&scene);

    for (int a = 0; a < places.points.count; a++) {
        for (int b = 0; b < a; b++) {
            double old = hw_engine_time(test_ctx, before, places.points.at[a], places.points.at[b]);
            double new = hw_engine_time(test_ctx, after, places.points.at[a], places.points.at[b]);

            if (new < old && places.weights[a] * places.weights[b] > 0)
                wanted += places.weights[a] * places.weights[b] * (old - new);
        }
    }
    double got = hw_map_time_saved(test_ctx, hw_map_demand(test_ctx, map, places), &link, speed);

    CHECK(got == wanted || fabs(got - wanted) < 1e-6, "%.17g, not %.17g: %s", got, wanted,
          scene_text(&scene));
}

/* Turned and moved, so that no sum is exact. */
static void rounding_saves_nothing(int seed)
{
    Scene plain = network_scene_of(
        "MULTIPOINT(0 0,10 0,20 10,10 20,0 20)",
        "MULTILINESTRING((0 0,10 0,20 0),(0 10,10 10,20 10),(0 20,10 20,20 20),(0 0,0 10,0 20),"
        "(10 0,10 10,10 20),(20 0,20 10,20 20))",
        "7a 7a 7a 7a 7a 7a");
    Scene scene = motion_scene(motion_random(), &plain);
    HwRuledLines lines = {scene.road, plain.rules};
    HwMappedHighway *map = hw_map_prepare_network(test_ctx, (HwGlobe){0}, &lines);
    double block = hw_distance(scene.road.points.at[0], scene.road.points.at[1]);
    HwPoints ends;
    HwBestLinks best =
        hw_map_best_links(test_ctx, map, &lines, weigh(scene.input.points),
                          (HwLinkTerms){7, 1.1 * block, 1, HW_LINK_SEARCH_BYTES}, &ends);

    CHECK(best.links.count == 0, "seed %d saves %g", seed, best.links.at[0].saving);
}

static void plan(void *state)
{
    const Scene *scene = state;
    HwRuledLines lines = {scene->road, scene->rules};
    HwPoints ends;

    hw_map_best_links(test_ctx, hw_map_prepare_network(test_ctx, (HwGlobe){0}, &lines), &lines,
                      weigh(scene->input.points), (HwLinkTerms){5, 30, 2, HW_LINK_SEARCH_BYTES},
                      &ends);
}

static void search_can_be_cancelled(void)
{
    Scene scene = network_scene(30, 20, NETWORK_SPEEDS);
    long checks = 0;

    while (test_cancel_after(checks, plan, &scene))
        checks += 1 + checks / 5;
    CHECK(checks > 100, "only %ld checks", checks);
}

int main(void)
{
    RUN_SEEDS(links_on_dry_land, 60);
    RUN_SEEDS(links_beside_water, 40);
    RUN_SEEDS(links_in_degenerate_scenes, 32);
    RUN_SEEDS(links_on_the_globe, 42);
    RUN_SEEDS(links_on_dense_roads, 18);
    RUN_SEEDS(saving_is_that_of_a_rebuilt_network, 200);
    RUN_SEEDS(rounding_saves_nothing, 50);
    RUN(search_can_be_cancelled);
    return test_summary();
}
