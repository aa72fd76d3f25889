/* The tree of clusters and its communities, each against its definition taken literally. */
#include <stdlib.h>

#include "community/community.h"
#include "engine/highway.h"
#include "road_scene.h"

#define MARGIN 1e-7
#define WANT (HW_WANT_IDS | HW_WANT_OUTLINES)

static HwClusterTree tree_of(const Scene *scene)
{
    return hw_cluster_tree_of(test_ctx, hw_highway_hulls(test_ctx, scene_highway(scene), NULL),
                              &scene->input);
}

static HwCommunities communities_of(const Scene *scene, int min_size)
{
    return hw_communities_of(test_ctx, hw_highway_hulls(test_ctx, scene_highway(scene), NULL),
                             &scene->input, min_size, WANT);
}

/* Plain roads and networks, by turns. */
static Scene some_scene(int seed, int places, unsigned kinds)
{
    if (seed % 2 == 0)
        return road_scene(14, places, kinds);
    return network_scene(14, places,
                         kinds | NETWORK_SPEEDS | (seed % 4 == 1 ? NETWORK_LIMITED : 0));
}

static HwShape chosen_inputs(const HwShape *input, const int *members, int count)
{
    HwShape shape = {.owners = input->owners};

    for (int k = 0; k < count; k++)
        for (int i = 0; i < input->parts.count; i++)
            if (input->parts.at[i].owner == members[k])
                hw_shape_add(test_ctx, &shape, input->parts.at[i].kind, members[k],
                             hw_part_points(input, i), input->parts.at[i].count);
    return shape;
}

/* The inputs of the tree's clusters from `first` to the end of that band. */
static HwShape inputs_of_band(const Scene *scene, const HwClusterTree *tree, int first, int *end)
{
    bool *is_in = HW_NEW_ZERO(test_ctx, bool, scene->input.owners);
    HwInts members = {0};

    for (*end = first; *end < tree->clusters.count &&
                       tree->clusters.at[*end].band == tree->clusters.at[first].band;
         ++*end)
        for (int k = 0; k < tree->clusters.at[*end].count; k++)
            is_in[tree->members.at[tree->clusters.at[*end].first + k]] = true;
    for (int i = 0; i < scene->input.owners; i++)
        if (is_in[i])
            HW_PUSH(test_ctx, members, i);
    return chosen_inputs(&scene->input, members.at, members.count);
}

static bool has_member(const HwClusterTree *tree, int cluster, int input)
{
    for (int k = 0; k < tree->clusters.at[cluster].count; k++)
        if (tree->members.at[tree->clusters.at[cluster].first + k] == input)
            return true;
    return false;
}

static void each_band_has_the_clusters_of_its_inputs(int seed)
{
    Scene scene = some_scene(seed, 25, (seed % 3 ? 0 : ROAD_EDGES) | (seed % 5 ? 0 : ROAD_TIES));
    HwHighway *highway = scene_highway(&scene);
    HwClusterTree tree =
        hw_cluster_tree_of(test_ctx, hw_highway_hulls(test_ctx, highway, NULL), &scene.input);

    CHECK(tree.clusters.count > 0, "%s", scene_text(&scene));
    for (int first = 0, end; first < tree.clusters.count; first = end) {
        HwShape inputs = inputs_of_band(&scene, &tree, first, &end);
        HwHull hull = hw_engine_hull(test_ctx, highway, &inputs, 0, HW_WANT_IDS);

        CHECK(hull.clusters == end - first, "band %g has %d clusters, not %d: %s",
              tree.clusters.at[first].band, end - first, hull.clusters, scene_text(&scene));
        CHECK(end < tree.clusters.count || inputs.parts.count == scene.input.parts.count, "%s",
              scene_text(&scene));
        for (int c = first; c < end; c++) {
            HwTreeCluster cluster = tree.clusters.at[c];

            CHECK((cluster.parent < 0) == (end == tree.clusters.count), "cluster %d", c);
            for (int k = 0; k < cluster.count; k++) {
                int member = tree.members.at[cluster.first + k];

                CHECK(hull.ids[member] == c - first, "input %d: %s", member, scene_text(&scene));
                CHECK(cluster.parent < 0 || has_member(&tree, cluster.parent, member), "%d", c);
            }
        }
    }
}

/* By way of the vertices of each, and of every pair of their edges. */
static double slow_distance(const HwShape *a, const HwShape *b)
{
    double least = INFINITY;

    for (int i = 0; i < a->points.count; i++)
        least = hw_min(least, shape_distance(b, a->points.at[i]));
    for (int i = 0; i < b->points.count; i++)
        least = hw_min(least, shape_distance(a, b->points.at[i]));
    for (int i = 0; i < a->parts.count; i++)
        for (int j = 0; j < b->parts.count; j++)
            for (int m = 1; m < a->parts.at[i].count; m++)
                for (int n = 1; n < b->parts.at[j].count; n++)
                    if (hw_segments_cross(hw_part_points(a, i)[m - 1], hw_part_points(a, i)[m],
                                          hw_part_points(b, j)[n - 1], hw_part_points(b, j)[n]))
                        least = 0;
    return least;
}

static void each_band_has_the_inputs_within_it(int seed)
{
    Scene scene = road_scene(14, 25, seed % 2 ? ROAD_EDGES : 0);
    HwClusterTree tree = tree_of(&scene);

    for (int first = 0, end; first < tree.clusters.count; first = end) {
        HwShape inputs = inputs_of_band(&scene, &tree, first, &end);
        double band = tree.clusters.at[first].band;

        CHECK(end == tree.clusters.count ||
                  fabs(tree.clusters.at[end].band / band - sqrt(2)) < MARGIN,
              "band %g", band);
        for (int i = 0; i < scene.input.owners; i++) {
            HwShape own = chosen_inputs(&scene.input, &i, 1);
            double distance = slow_distance(&own, &scene.road);

            CHECK(chosen_inputs(&inputs, &i, 1).parts.count > 0 ? distance <= band + MARGIN
                                                                : distance > band,
                  "input %d is %g off, in band %g: %s", i, distance, band, scene_text(&scene));
        }
    }
}

static double least_time(HwHighway *highway, const HwPoints *from, const HwPoints *to)
{
    double least = INFINITY;

    for (int i = 0; i < from->count; i++)
        for (int j = 0; j < to->count; j++)
            least = hw_min(least, hw_engine_time(test_ctx, highway, from->at[i], to->at[j]));
    return least;
}

/* Points of an input: its edges at this spacing, and the access points in it. */
static HwPoints samples_of(const HwShape *input, const HwShape *access, double spacing)
{
    HwPoints samples = hull_samples(input, spacing);

    for (int i = 0; i < access->points.count; i++)
        if (shape_distance(input, access->points.at[i]) == 0)
            HW_PUSH(test_ctx, samples, access->points.at[i]);
    return samples;
}

/* Any inputs can serve as cores here. Samples make a time too long by at most their spacing. */
static void others_join_the_core_that_they_reach_soonest(int seed)
{
    bool has_edges = seed % 3 == 0;
    Scene scene = some_scene(seed, has_edges ? 8 : 30, has_edges ? ROAD_EDGES : 0);
    HwHighway *highway = scene_highway(&scene);
    HwShape access = hw_highway_access_points(test_ctx, highway);
    int count = scene.input.owners, *cores = HW_NEW(test_ctx, int, count);
    int *ids = HW_NEW(test_ctx, int, count);
    double spacing = has_edges ? 1 : MARGIN;

    if (hw_walk_only(highway))
        return;
    for (int i = 0; i < count; i++)
        ids[i] = cores[i] = i % 2 == 0 ? i : -1;
    hw_join_nearest_cores(test_ctx, hw_prepared_graph(highway), NULL, &scene.input, ids);
    for (int i = 1; i < count; i += 2) {
        HwShape own = chosen_inputs(&scene.input, &i, 1);
        HwPoints from = samples_of(&own, &access, 1);
        double least = INFINITY, got = INFINITY;

        for (int core = 0; core < count; core += 2) {
            HwShape other = chosen_inputs(&scene.input, &core, 1);
            HwPoints to = samples_of(&other, &access, 1);
            double time = hw_min(slow_distance(&own, &other), least_time(highway, &from, &to));

            CHECK(ids[core] == core, "input %d", core);
            least = hw_min(least, time);
            got = ids[i] == core ? time : got;
        }
        CHECK(got <= least + spacing, "input %d takes %g to %d, not %g: %s", i, got, ids[i], least,
              scene_text(&scene));
    }
}

/* The first two inputs are cores, and the third must reach the second sooner. */
static void check_second_is_sooner(Scene scene)
{
    int ids[] = {0, 1, -1};

    hw_join_nearest_cores(test_ctx, hw_prepared_graph(scene_highway(&scene)), NULL, &scene.input,
                          ids);
    CHECK(ids[2] == 1, "%s", scene_text(&scene));
}

static void lines_and_polygons_count_with_all_their_points(void)
{
    const char *road = "LINESTRING(0 0, 100 0)", *rail =
                                                     "GEOMETRYCOLLECTION(LINESTRING(0 0, 100 0), "
                                                     "POINT(0 0), POINT(100 0))";
    const char *open_cases[] = {
        "GEOMETRYCOLLECTION(POINT(10 13), LINESTRING(90 -50, 90 50), POINT(10 1))",
        "GEOMETRYCOLLECTION(POINT(22 50), POINT(90 1), LINESTRING(10 -50, 10 50))",
        "GEOMETRYCOLLECTION(POINT(10 14), LINESTRING(101 -50, 101 50), POINT(10 1))",
        "GEOMETRYCOLLECTION(POINT(12 50), POINT(90 1), LINESTRING(-1 -50, -1 50))",
        "GEOMETRYCOLLECTION(POINT(50 51), POLYGON((0 9, 99 9, 50 99, 0 9)), POINT(50 50))",
        "GEOMETRYCOLLECTION(POINT(50 100), POINT(50 50), POLYGON((0 9, 99 9, 50 99, 0 9)))"};

    for (size_t i = 0; i < sizeof open_cases / sizeof *open_cases; i++)
        check_second_is_sooner(road_scene_of(open_cases[i], road, 10));
    check_second_is_sooner(network_scene_of(
        "GEOMETRYCOLLECTION(POINT(0 13), POLYGON((80 -20, 130 -20, 100 40, 80 -20)), POINT(0 1))",
        rail, "10s 10s 10s"));
}

static int by_value(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double nth_least(double *values, int count, int n)
{
    qsort(values, (size_t)count, sizeof *values, by_value);
    return values[n];
}

/* The rule for cores, as the manual words it, for inputs that are points. */
typedef struct {
    HwClusterTree tree;
    HwPoints points;
    double *spacing; /* of each point */
    double *median;  /* of each cluster that is a kernel; else NAN */
    bool *kept;
} Rule;

static bool is_under(const HwClusterTree *tree, int cluster, int other)
{
    while (cluster >= 0 && cluster != other)
        cluster = tree->clusters.at[cluster].parent;
    return cluster == other;
}

static double kernel_median(const Rule *rule, int c, int min_size)
{
    HwTreeCluster cluster = rule->tree.clusters.at[c];
    double *values = HW_NEW(test_ctx, double, cluster.count);

    if (cluster.count < min_size)
        return NAN;
    for (int other = 0; other < c; other++)
        if (rule->tree.clusters.at[other].count >= min_size && is_under(&rule->tree, other, c))
            return NAN;
    for (int k = 0; k < cluster.count; k++)
        values[k] = rule->spacing[rule->tree.members.at[cluster.first + k]];
    return (nth_least(values, cluster.count, (cluster.count - 1) / 2) +
            nth_least(values, cluster.count, cluster.count / 2)) /
           2;
}

static bool is_dense(const Rule *rule, int kernel, int point)
{
    return rule->spacing[point] <= sqrt(5 / 2.0) * rule->median[kernel];
}

static bool leads_to_denser(const Rule *rule, int kernel, int from, bool *seen)
{
    if (seen[from] || !is_dense(rule, kernel, from))
        return false;
    seen[from] = true;
    for (int c = 0; c < rule->tree.clusters.count; c++)
        if ((rule->median[c] < rule->median[kernel] ||
             (rule->median[c] == rule->median[kernel] && c < kernel)) &&
            has_member(&rule->tree, c, from))
            return true;
    for (int to = 0; to < rule->points.count; to++)
        if (hw_distance(rule->points.at[from], rule->points.at[to]) <=
                hw_max(rule->spacing[from], rule->spacing[to]) &&
            leads_to_denser(rule, kernel, to, seen))
            return true;
    return false;
}

static Rule rule_of(const Scene *scene, int min_size)
{
    Rule rule = {.tree = tree_of(scene), .points = scene->input.points};
    int count = rule.points.count, clusters = rule.tree.clusters.count;
    double *values = HW_NEW(test_ctx, double, count);

    rule.spacing = HW_NEW(test_ctx, double, count);
    rule.median = HW_NEW(test_ctx, double, clusters);
    rule.kept = HW_NEW(test_ctx, bool, clusters);
    for (int i = 0; i < count; i++) {
        for (int j = 0; j < count; j++)
            values[j] = hw_distance(rule.points.at[i], rule.points.at[j]);
        rule.spacing[i] = nth_least(values, count, min_size - 1);
    }
    for (int c = 0; c < clusters; c++)
        rule.median[c] = kernel_median(&rule, c, min_size);
    for (int c = 0; c < clusters; c++) {
        bool *seen = HW_NEW_ZERO(test_ctx, bool, count);

        rule.kept[c] = !isnan(rule.median[c]);
        for (int i = 0; i < count && rule.kept[c]; i++)
            rule.kept[c] = !(has_member(&rule.tree, c, i) && leads_to_denser(&rule, c, i, seen));
    }
    return rule;
}

static int slow_core(const Rule *rule, int kernel)
{
    const HwTreeCluster *clusters = rule->tree.clusters.at;
    int core = kernel, most = -1;

    for (int c = kernel; c >= 0 && (c == kernel || clusters[c].parent >= 0);
         c = clusters[c].parent) {
        int dense = 0;

        for (int other = 0; other < rule->tree.clusters.count; other++)
            if (rule->kept[other] && other != kernel && is_under(&rule->tree, other, c))
                return core;
        for (int i = 0; i < rule->points.count; i++)
            dense += has_member(&rule->tree, c, i) && is_dense(rule, kernel, i);
        if (dense > most) {
            core = c;
            most = dense;
        }
    }
    return core;
}

/* Clumps of unequal size and spread, each about a point of the road. */
static Scene clumped_scene(int seed)
{
    Scene scene = some_scene(seed, 1, 0);

    scene.input = (HwShape){0};
    for (int clump = test_integer(2, 6); clump > 0; clump--) {
        HwPoint centre = shape_sample(&scene.road);
        double spread = test_uniform(1, 8);

        for (int n = test_integer(5, 25); n > 0; n--)
            scene_add_point(&scene.input, hw_add(centre, (HwPoint){test_uniform(-spread, spread),
                                                                   test_uniform(-spread, spread)}));
    }
    return scene;
}

static HwShape owned_by(const HwShape *shape, int owner)
{
    return chosen_inputs(shape, &owner, 1);
}

static void check_core_shapes(const Scene *scene, const HwClusterTree *tree, int core,
                              const HwCommunities *all, int id)
{
    int first = core, end;

    while (first > 0 && tree->clusters.at[first - 1].band == tree->clusters.at[core].band)
        first--;
    HwShape inputs = inputs_of_band(scene, tree, first, &end);
    HwHull hull = hw_engine_hull(test_ctx, scene_highway(scene), &inputs, 0, WANT);
    HwShape got[] = {owned_by(&all->outlines, id), owned_by(&all->frontages, id)};
    HwShape wanted[] = {owned_by(&hull.outlines, core - first),
                        owned_by(&hull.frontages, core - first)};

    for (int k = 0; k < 2; k++)
        CHECK(hull_difference(&got[k], &wanted[k]) <= 0.05, "community %d: %s", id,
              scene_text(scene));
}

static void cores_follow_the_rule(int seed)
{
    Scene scene = clumped_scene(seed);
    int min_size = test_integer(1, 7), count = 0;
    Rule rule = rule_of(&scene, min_size);
    HwCommunities all = communities_of(&scene, min_size);

    for (int kernel = 0; kernel < rule.tree.clusters.count; kernel++) {
        if (!rule.kept[kernel])
            continue;
        int core = slow_core(&rule, kernel);
        int id = all.core_ids[rule.tree.members.at[rule.tree.clusters.at[core].first]];

        CHECK(id >= 0 && all.bands[id] == rule.tree.clusters.at[core].band, "min_size %d: %s",
              min_size, scene_text(&scene));
        for (int i = 0; i < scene.input.owners; i++)
            CHECK((all.core_ids[i] == id) == has_member(&rule.tree, core, i) &&
                      (all.core_ids[i] != id || all.ids[i] == id) && all.ids[i] >= 0,
                  "input %d, min_size %d: %s", i, min_size, scene_text(&scene));
        if (count++ == 0)
            check_core_shapes(&scene, &rule.tree, core, &all, id);
    }
    CHECK(all.count == count, "%d communities, not %d: %s", all.count, count, scene_text(&scene));
}

static bool same_grouping(const int *a, const int *b, int count)
{
    for (int i = 0; i < count; i++)
        for (int j = 0; j <= i; j++)
            if ((a[i] == a[j]) != (b[i] == b[j]) || (a[i] < 0) != (b[i] < 0))
                return false;
    return true;
}

static void moving_turning_and_scaling_change_no_grouping(int seed)
{
    Scene scene = clumped_scene(seed), moved = motion_scene(motion_random(), &scene);
    HwCommunities a = communities_of(&scene, 5), b = communities_of(&moved, 5);

    CHECK(same_grouping(a.ids, b.ids, scene.input.owners) &&
              same_grouping(a.core_ids, b.core_ids, scene.input.owners),
          "%s", scene_text(&scene));
}

static void order_changes_no_id(int seed)
{
    Scene scene = seed % 3 ? some_scene(seed, 40, ROAD_TIES | (seed % 5 ? 0 : ROAD_EDGES))
                           : clumped_scene(seed);
    Scene reversed = scene;
    int count = scene.input.owners;

    reversed.input = (HwShape){0};
    for (int i = 0; i < count; i++) {
        HwShape own = owned_by(&scene.input, count - 1 - i);

        for (int k = 0; k < own.parts.count; k++)
            hw_shape_add(test_ctx, &reversed.input, own.parts.at[k].kind, i,
                         hw_part_points(&own, k), own.parts.at[k].count);
    }
    HwCommunities a = communities_of(&scene, 2), b = communities_of(&reversed, 2);

    for (int i = 0; i < count; i++)
        CHECK(a.ids[i] == b.ids[count - 1 - i] && a.core_ids[i] == b.core_ids[count - 1 - i],
              "input %d: %s", i, scene_text(&scene));
}

#define VILLAGES 5
#define VILLAGE_GAP 3000.0
#define FARMS 30
#define VILLAGE_MIN_SIZE 10

/* Villages along a road, whose houses are the first inputs, and then lone farms. */
typedef struct {
    Scene scene;
    HwInts villages; /* of each house */
} Planted;

static void add_house(Planted *planted, int village, HwPoint from_middle)
{
    scene_add_point(&planted->scene.input,
                    hw_add((HwPoint){village * VILLAGE_GAP, 0}, from_middle));
    HW_PUSH(test_ctx, planted->villages, village);
}

/* Thinning out from the middle, or with a sharp rim. */
static double scatter(bool is_even)
{
    return is_even ? test_uniform(-1, 1)
                   : (test_uniform(-1, 1) + test_uniform(-1, 1) + test_uniform(-1, 1)) / 2;
}

static void plant_at_random(Planted *planted, int village)
{
    static const int sizes[] = {25, 50, 100, 300};
    double width = test_uniform(60, 250), length = width * test_uniform(1, 2);
    bool is_even = test_integer(0, 1);

    for (int n = sizes[test_integer(0, 3)]; n > 0; n--)
        add_house(planted, village, (HwPoint){length * scatter(is_even), width * scatter(is_even)});
}

/* A house stands near the middle of each plot of a grid, so the village has no gap. */
static void plant_on_plots(Planted *planted, int village)
{
    int rows = test_integer(5, 12), columns = test_integer(rows, 2 * rows);
    double plot = test_uniform(15, 40), shake = 0.2;

    for (int n = 0; n < rows * columns; n++) {
        int row = n / columns, column = n % columns;

        add_house(planted, village,
                  (HwPoint){plot * (column - (columns - 1) / 2.0 + test_uniform(-shake, shake)),
                            plot * (row - (rows - 1) / 2.0 + test_uniform(-shake, shake))});
    }
}

static Planted planted_scene(int seed, void (*plant)(Planted *, int village))
{
    Planted planted = {
        .scene = road_scene_of("POINT EMPTY",
                               seed % 2 ? "LINESTRING(-2000 0, 14000 0)"
                                        : "LINESTRING(-2000 9, 4500 -9, 7500 9, 14000 -9)",
                               10)};

    planted.scene.input = (HwShape){0};
    for (int village = 0; village < VILLAGES; village++)
        plant(&planted, village);
    for (int n = 0; n < FARMS; n++)
        scene_add_point(
            &planted.scene.input,
            (HwPoint){test_uniform(0, (VILLAGES - 1) * VILLAGE_GAP), test_uniform(-1500, 1500)});
    return planted;
}

/* Whether some cluster that is large enough has houses of this village and of no other. */
static bool stands_alone(const Planted *planted, const HwClusterTree *tree, int village)
{
    for (int c = 0; c < tree->clusters.count; c++) {
        HwTreeCluster cluster = tree->clusters.at[c];
        int own = 0, others = 0;

        for (int k = 0; k < cluster.count; k++) {
            int member = tree->members.at[cluster.first + k];

            if (member < planted->villages.count)
                *(planted->villages.at[member] == village ? &own : &others) += 1;
        }
        if (own >= VILLAGE_MIN_SIZE && others == 0)
            return true;
    }
    return false;
}

/* Whether more than half of that core are houses of this village. */
static bool is_core_of(const Planted *planted, const HwCommunities *all, int id, int village)
{
    int lead = 0;

    for (int i = 0; i < planted->scene.input.owners; i++)
        if (all->core_ids[i] == id)
            lead += i < planted->villages.count && planted->villages.at[i] == village ? 1 : -1;
    return lead > 0;
}

/*
 * Chance can leave a gap that splits such a village, or a farm can draw its outermost house away to
 * the next. But one that the tree has alone always gets a core of its own, which most of it joins.
 */
static void scattered_villages_get_their_own_cores(int seed)
{
    Planted planted = planted_scene(seed, plant_at_random);
    HwClusterTree tree = tree_of(&planted.scene);
    HwCommunities all = communities_of(&planted.scene, VILLAGE_MIN_SIZE);

    for (int village = 0; village < VILLAGES; village++) {
        int houses = 0, at_home = 0;

        if (!stands_alone(&planted, &tree, village))
            continue;
        for (int i = 0; i < planted.villages.count; i++) {
            if (planted.villages.at[i] != village)
                continue;
            houses++;
            at_home += all.ids[i] >= 0 && is_core_of(&planted, &all, all.ids[i], village);
        }
        CHECK(2 * at_home > houses, "%d of %d houses of village %d", at_home, houses, village);
    }
}

static void villages_with_no_gap_come_back_whole(int seed)
{
    Planted planted = planted_scene(seed, plant_on_plots);
    HwCommunities all = communities_of(&planted.scene, VILLAGE_MIN_SIZE);

    CHECK(all.count == VILLAGES, "%d communities", all.count);
    for (int i = 0; i < planted.villages.count; i++)
        CHECK(all.ids[i] == planted.villages.at[i], "input %d is in %d", i, all.ids[i]);
}

static void find_communities(void *scene)
{
    communities_of(scene, 3);
}

static void can_be_cancelled_anywhere(void)
{
    Scene scene = clumped_scene(1);
    long checks = 1;

    while (test_cancel_after(checks, find_communities, &scene))
        checks += checks / 4 + 1;
    CHECK(checks > scene.input.owners, "only %ld checks", checks);
}

int main(void)
{
    RUN_SEEDS(each_band_has_the_clusters_of_its_inputs, 60);
    RUN_SEEDS(each_band_has_the_inputs_within_it, 30);
    RUN_SEEDS(others_join_the_core_that_they_reach_soonest, 60);
    RUN(lines_and_polygons_count_with_all_their_points);
    RUN_SEEDS(cores_follow_the_rule, 40);
    RUN_SEEDS(moving_turning_and_scaling_change_no_grouping, 20);
    RUN_SEEDS(order_changes_no_id, 30);
    RUN_SEEDS(scattered_villages_get_their_own_cores, 12);
    RUN_SEEDS(villages_with_no_gap_come_back_whole, 8);
    RUN(can_be_cancelled_anywhere);
    return test_summary();
}
