/* Clusters of places that are a hair off the road, or beside lines that are a hair apart. */
#include <string.h>

#include "globe/map.h"
#include "globe_checker.h"
#include "road_scene.h"

/* A hair is a share of the coordinates, between these powers of ten. */
#define FINEST_HAIR (-16)
#define COARSEST_HAIR (-13)

#define PLANE ((HwGlobe){0})

typedef struct {
    Scene scene;
    HwGlobe globe;
} Sited;

static HwMappedHighway *map_of(const Sited *sited)
{
    const Scene *scene = &sited->scene;

    if (scene->rules == NULL)
        return hw_map_prepare(test_ctx, sited->globe, &scene->road, scene->options);
    return hw_map_prepare_network(test_ctx, sited->globe,
                                  &(HwRuledLines){scene->road, scene->rules});
}

static int *cluster_ids(HwMappedHighway *map, const HwShape *input)
{
    return hw_map_hull(test_ctx, map, input, 0, HW_WANT_IDS).ids;
}

static int *last_band_ids(HwMappedHighway *map, const HwShape *input)
{
    HwClusterTree tree = hw_map_cluster_tree(test_ctx, map, input);
    int *ids = HW_NEW(test_ctx, int, input->owners);

    for (int c = 0; c < tree.clusters.count; c++)
        for (int k = 0; k < tree.clusters.at[c].count; k++)
            ids[tree.members.at[tree.clusters.at[c].first + k]] = c;
    return ids;
}

/* Of the first `count` inputs, two that share a cluster in `fine` share one in `coarse`. */
static void check_nested(const Scene *scene, const char *law, const int *fine, const int *coarse,
                         int count)
{
    for (int i = 0; i < count; i++)
        for (int j = 0; j < i; j++)
            CHECK(fine[i] != fine[j] || coarse[i] == coarse[j], "%s, %d and %d of %d: %s", law, j,
                  i, count, scene_text(scene));
}

static void check_last_band(const Sited *sited)
{
    const HwShape *input = &sited->scene.input;
    HwMappedHighway *map = map_of(sited);
    int *ids = cluster_ids(map, input), *band = last_band_ids(map, input);

    check_nested(&sited->scene, "the last band splits", ids, band, input->owners);
    check_nested(&sited->scene, "the last band joins", band, ids, input->owners);
}

/* The inputs come in one by one. */
static void check_never_split(const Sited *sited)
{
    const HwShape *input = &sited->scene.input;
    HwMappedHighway *map = map_of(sited);
    HwShape some = {0};
    int *before = NULL;

    for (int i = 0; i < input->parts.count; i++) {
        HwPart part = input->parts.at[i];

        hw_shape_add(test_ctx, &some, part.kind, i, hw_part_points(input, i), part.count);
        int *after = cluster_ids(map, &some);

        check_nested(&sited->scene, "more input splits", before, after, i);
        before = after;
    }
}

/* Moves about half of the vertices, each by a hair of its own. */
static void ruffle(HwShape *shape)
{
    for (int i = 0; i < shape->points.count; i++) {
        HwPoint *p = &shape->points.at[i];
        double angle = test_integer(0, 1) ? test_uniform(0, 2 * M_PI) : test_integer(0, 3) * M_PI_2;
        double hair =
            hw_max(fabs(p->x), fabs(p->y)) * pow(10, test_uniform(FINEST_HAIR, COARSEST_HAIR));

        if (test_integer(0, 1))
            *p = hw_add(*p, hw_scale((HwPoint){cos(angle), sin(angle)}, hair));
    }
}

/* Into a few kilometres of the globe, or anywhere in the plane at any scale and angle. */
static Sited site(const Scene *scene, bool on_globe)
{
    Motion motion = motion_random();

    if (on_globe)
        motion = (Motion){{pow(10, test_uniform(-5, -3)), 0},
                          {test_integer(-170, 170), test_integer(0, 3) ? test_integer(-70, 70) : 0},
                          false};
    else if (test_integer(0, 2) == 0)
        motion = (Motion){{1, 0}, {0, 0}, false};
    return (Sited){motion_scene(motion, scene), on_globe ? WGS84 : PLANE};
}

static void add_places_on_road(Scene *scene)
{
    for (int count = test_integer(1, 3); count > 0; count--)
        scene_add_point(&scene->input, shape_sample(&scene->road));
}

/* A third of the roads are networks, and half are on a grid. */
static Sited hairy_scene(int seed, bool on_globe)
{
    unsigned kinds = seed % 2 ? ROAD_TIES : 0;
    Scene scene = seed % 3 ? road_scene(5, 5, kinds)
                           : network_scene(5, 5, kinds | NETWORK_SPEEDS | NETWORK_LIMITED);

    add_places_on_road(&scene);
    Sited sited = site(&scene, on_globe);

    ruffle(&sited.scene.input);
    if (test_integer(0, 1))
        ruffle(&sited.scene.road);
    return sited;
}

/* Part of one edge of the road is drawn again, at very nearly the same speed. */
static Sited overlapping_scene(int seed, bool on_globe)
{
    Scene scene = road_scene(3, 6, seed % 2 ? ROAD_TIES : 0);
    const HwPoint *edge = &scene.road.points.at[test_integer(0, scene.road.parts.at[0].count - 2)];
    HwPoint twin[2] = {hw_lerp(edge[0], edge[1], test_integer(-1, 1) / 4.0),
                       hw_lerp(edge[0], edge[1], test_integer(3, 5) / 4.0)};
    HW_ARRAY(HwRule) rules = {0};

    hw_shape_add(test_ctx, &scene.road, HW_LINE, 0, twin, 2);
    do
        HW_PUSH(test_ctx, rules, (HwRule){3, HW_ANYWHERE});
    while (rules.count < scene.road.parts.count);
    rules.at[test_integer(0, 1) ? 0 : rules.count - 1].speed = 3.0000001;
    set_rules(&scene, rules.at);
    add_places_on_road(&scene);
    Sited sited = site(&scene, on_globe);

    if (test_integer(0, 1))
        ruffle(&sited.scene.input);
    if (test_integer(0, 1))
        ruffle(&sited.scene.road);
    return sited;
}

static void check_laws(Sited sited)
{
    check_last_band(&sited);
    check_never_split(&sited);
}

static void hairs_in_the_plane(int seed)
{
    check_laws(hairy_scene(seed, false));
}

static void hairs_on_the_globe(int seed)
{
    check_laws(hairy_scene(seed, true));
}

static void overlaps_in_the_plane(int seed)
{
    check_laws(overlapping_scene(seed, false));
}

static void overlaps_on_the_globe(int seed)
{
    check_laws(overlapping_scene(seed, true));
}

/* On a road in general position nothing is near a tie, so the answer is that with no hairs. */
static void hair_changes_no_cluster(int seed)
{
    Scene scene = seed % 3 ? road_scene(5, 5, 0) : network_scene(5, 5, NETWORK_SPEEDS);

    add_places_on_road(&scene);
    Sited sited = site(&scene, false);
    HwMappedHighway *map = map_of(&sited);
    int *wanted = cluster_ids(map, &sited.scene.input), count = scene.input.owners;

    ruffle(&sited.scene.input);
    int *got = cluster_ids(map, &sited.scene.input);

    for (int i = 0; i < count; i++)
        for (int j = 0; j < i; j++)
            if (hw_equal(scene.input.points.at[i], scene.input.points.at[j]))
                return;
    check_nested(&sited.scene, "a hair joins", got, wanted, count);
    check_nested(&sited.scene, "a hair splits", wanted, got, count);
}

/* `wanted` has a letter for each input. Those with the same letter make a cluster. */
static void check_clusters(Sited sited, const char *wanted)
{
    int count = sited.scene.input.owners, *ids = cluster_ids(map_of(&sited), &sited.scene.input);

    CHECK(count == (int)strlen(wanted), "%d inputs for %s", count, wanted);
    for (int i = 0; i < count; i++)
        for (int j = 0; j < i; j++)
            CHECK((ids[i] == ids[j]) == (wanted[i] == wanted[j]), "%d and %d of %s: %s", j, i,
                  wanted, scene_text(&sited.scene));
    check_laws(sited);
}

/* The second place is d from the road, and the third rides up to it from the road's end. */
static void check_place_off_the_road(double d)
{
    Scene scene = road_scene_of("MULTIPOINT(650200 5500800,650400 5500800,650500 5500100)",
                                "LINESTRING(650400 5500200,650400 5501000,651200 5500600)", 3);

    scene.road.points.at[1].x -= d / 0.75;
    HwHull hull = scene_hull(&scene);

    check_sound(&scene, &hull);
    check_clusters((Sited){scene, PLANE}, "aab");
    for (int i = 0; i < hull.hull.parts.count; i++)
        for (int k = 0; hull.hull.parts.at[i].kind == HW_SHELL && k < hull.hull.parts.at[i].count;
             k++)
            CHECK(hw_part_points(&hull.hull, i)[k].y > 5500700, "a sliver at %g: %s", d,
                  test_wkt(&hull.hull));
}

static void place_a_hair_off_the_road_joins_nothing(void)
{
    check_place_off_the_road(2e-8);
    check_place_off_the_road(4e-8);
    check_place_off_the_road(6e-8);
}

/* By every last digit at first, and then in growing steps to a millimetre, on either side. */
static void no_width_of_hair_joins_anything(void)
{
    double d = 0;

    while (d < 1e-3) {
        check_place_off_the_road(d);
        check_place_off_the_road(-d);
        d += hw_max(1e-10, d / 200);
    }
}

/*
 * The fourth place is d short of a road's end. Its quickest route to the fifth rides to that end,
 * and walks on through (5, 2).
 */
static void check_place_short_of_an_end(double d, double lean, double speed, HwPoint origin)
{
    Scene plain = road_scene_of(
        "MULTIPOINT(6 0.5,2 4,1.5 1,4 2,7 2,1 1)",
        "MULTILINESTRING((7 3,7 2),(4 2,2 2),(4 0.9,1 1),(0 4,2 4),(6 0,6 2))", speed);
    Scene scene = motion_scene((Motion){{1, 0}, origin, false}, &plain);

    scene.input.points.at[3] = hw_add(scene.input.points.at[3], (HwPoint){-d, lean * d});
    int *ids = cluster_ids(map_of(&(Sited){scene, PLANE}), &scene.input);

    CHECK(ids[3] == ids[4], "the route is lost at %g: %s", d, scene_text(&scene));
}

static void place_a_hair_short_of_an_end_keeps_its_routes(void)
{
    for (int step = 0; step < 60; step++) {
        double share = pow(10, -15.5 + step / 20.0);

        for (int lean = -1; lean <= 2; lean++) {
            check_place_short_of_an_end(7 * share, lean / 4.0, 100, (HwPoint){0, 0});
            check_place_short_of_an_end(1e3 * share, lean / 4.0, INFINITY, (HwPoint){1e3, 1e3});
        }
    }
}

static void last_band_beside_a_leaning_road(void)
{
    Scene scene = network_scene_of("MULTIPOINT(2 10,4 10,5 3)",
                                   "LINESTRING(4 4,3.9999999999999 12,12 8)", "3a");

    check_clusters((Sited){scene, PLANE}, "aab");
}

/* The third and fourth places are on one road, with only bare road between them. */
static void more_input_splits_nothing_beside_overlapping_lines(void)
{
    Scene scene = network_scene_of(
        "MULTIPOINT(-29.991448952728234 -43.993845786222707,-29.990710919946743 "
        "-43.993799159075046,"
        "-29.993100021449692 -43.994288762610687,-29.994495273688074 -43.994286092197171,"
        "-29.995635250189245 -43.993315021655945)",
        "MULTILINESTRING((-29.996026005216883 -43.992982163306856,"
        "-29.994495273688308 -43.99428609219602,-29.991787523092302 -43.994291274639146,"
        "-29.989593614406477 -43.991404545586619),(-29.995643322334477 -43.993308145529433,"
        "-29.99449527368791 -43.994286092197171))",
        "3a 3.0000001a");

    check_clusters((Sited){scene, WGS84}, "abcde");
}

int main(void)
{
    RUN(place_a_hair_off_the_road_joins_nothing);
    RUN(no_width_of_hair_joins_anything);
    RUN(place_a_hair_short_of_an_end_keeps_its_routes);
    RUN(last_band_beside_a_leaning_road);
    RUN(more_input_splits_nothing_beside_overlapping_lines);
    RUN_SEEDS(hair_changes_no_cluster, 500);
    RUN_SEEDS(hairs_in_the_plane, 500);
    RUN_SEEDS(hairs_on_the_globe, 500);
    RUN_SEEDS(overlaps_in_the_plane, 500);
    RUN_SEEDS(overlaps_on_the_globe, 500);
    return test_summary();
}
