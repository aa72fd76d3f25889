/* The stages of a route: against the route itself, and against a look at every line. */
#include "globe/map.h"
#include "globe_checker.h"
#include "water_scene.h"

#define TRIPS 12

typedef struct {
    HwRuledLines lines;
    HwLineId *ids;
    HwMappedHighway *map;
    const HwLineIndex *index;
} Named;

/* Each part has an id of its own, in a random order, with one of them negative. */
static Named name_lines(HwGlobe globe, HwRuledLines lines)
{
    Named named = {lines, HW_NEW(test_ctx, HwLineId, lines.shape.parts.count),
                   hw_map_prepare_network(test_ctx, globe, &lines), NULL};

    for (int i = 0; i < lines.shape.parts.count; i++) {
        int k = test_integer(0, i);

        named.ids[i] = (HwLineId){i - 1, true};
        named.ids[i] = named.ids[k];
        named.ids[k] = (HwLineId){i - 1, true};
    }
    named.index = hw_map_line_index(test_ctx, named.map, &lines, named.ids);
    return named;
}

static int part_named(const Named *named, HwLineId id)
{
    for (int part = 0; part < named->lines.shape.parts.count; part++)
        if (hw_compare_ids(named->ids[part], id) == 0)
            return part;
    test_fail(__FILE__, __LINE__, "a line's id", "%lld", (long long)id.value);
}

static HwRule rule_of(const Named *named, int part)
{
    HW_ASSERT(named->lines.shape.parts.at != NULL);
    return named->lines.rules[named->lines.shape.parts.at[part].owner];
}

static bool holds(const Named *named, int part, HwPoint p, double margin)
{
    const HwShape *shape = &named->lines.shape;
    const HwPoint *points = hw_part_points(shape, part);

    for (int i = 1; i < shape->parts.at[part].count && shape->parts.at[part].kind == HW_LINE; i++)
        if (hw_segment_distance(p, points[i - 1], points[i]) <= margin)
            return true;
    return false;
}

/* Lines that overlap are one only if they have the same access. */
static void check_no_line_comes_first(const Named *named, int part, HwPoint p, const char *text)
{
    HwRule rule = rule_of(named, part);

    for (int other = 0; other < named->lines.shape.parts.count; other++) {
        HwRule rival = rule_of(named, other);

        if (rival.access == rule.access && holds(named, other, p, 1e-11))
            CHECK(rival.speed < rule.speed || (rival.speed == rule.speed &&
                                               named->ids[other].value >= named->ids[part].value),
                  "part %d comes before %d: %s", other, part, text);
    }
}

static void check_ride(const Named *named, const HwStages *all, int stage, const Scene *scene)
{
    int part = part_named(named, all->stages.at[stage].id);
    const HwPoint *points = hw_part_points(&all->lines, stage);

    for (int i = 1; i < all->lines.parts.at[stage].count; i++) {
        for (int k = 0; k < 3; k++) {
            HwPoint p = hw_lerp(points[i - 1], points[i], k < 2 ? k : test_uniform(0.01, 0.99));

            CHECK(holds(named, part, p, 1e-9), "(%.17g %.17g) is off part %d: %s", p.x, p.y, part,
                  scene_text(scene));
            if (k == 2 && !scene->blurred && hw_distance(points[i - 1], points[i]) > 1e-6)
                check_no_line_comes_first(named, part, p, scene_text(scene));
        }
    }
}

/* What holds on the globe too. Returns the stages. */
static HwStages check_trip(const Named *named, HwPoint a, HwPoint b, double margin,
                           const char *text)
{
    HwStages all = hw_map_stages(test_ctx, named->map, named->index, a, b);
    double time = hw_map_time(test_ctx, named->map, a, b), sum = 0;

    CHECK((all.stages.count == 0) == (hw_equal(a, b) || isinf(time)), "%d stages take %g: %s",
          all.stages.count, time, text);
    for (int i = 0; i < all.stages.count; i++) {
        HwStage stage = all.stages.at[i];
        double speed = stage.ridden ? rule_of(named, part_named(named, stage.id)).speed : 1;

        CHECK(stage.ridden == stage.id.is_given &&
                  (i == 0 || hw_compare_ids(stage.id, all.stages.at[i - 1].id) != 0),
              "stage %d goes on from the last: %s", i, text);
        CHECK(fabs(stage.time - stage.length / speed) <= margin,
              "stage %d takes %.17g for %.17g at %g: %s", i, stage.time, stage.length, speed, text);
        sum += stage.time;
    }
    CHECK(isinf(time) || fabs(sum - time) <= margin, "%.17g in all, not %.17g: %s", sum, time,
          text);
    return all;
}

static void check_geometry(const Named *named, const HwStages *all, HwPoint a, HwPoint b,
                           const Scene *scene)
{
    HwShape path = hw_map_path(test_ctx, named->map, a, b);
    HwPoint at = a;
    int passed = 1;

    for (int i = 0; i < all->stages.count; i++) {
        const HwPoint *points = hw_part_points(&all->lines, i);
        double length = 0;

        CHECK(all->lines.parts.at[i].owner == i && hw_equal(points[0], at), "a gap before %d: %s",
              i, scene_text(scene));
        for (int k = 1; k < all->lines.parts.at[i].count; at = points[k++]) {
            length += hw_distance(at, points[k]);
            CHECK(passed < path.points.count && !hw_equal(at, points[k]) &&
                      hw_segment_distance(points[k], at, path.points.at[passed]) < 1e-9,
                  "stage %d leaves the path: %s", i, scene_text(scene));
            while (passed < path.points.count && hw_equal(points[k], path.points.at[passed]))
                passed++;
        }
        CHECK(fabs(length - all->stages.at[i].length) < 1e-9, "length: %s", scene_text(scene));
        if (all->stages.at[i].ridden)
            check_ride(named, all, i, scene);
    }
    CHECK(all->stages.count == 0 || passed == path.points.count, "the path goes on: %s",
          scene_text(scene));
}

static void check_scene(const Scene *scene)
{
    Named named = name_lines((HwGlobe){0}, (HwRuledLines){scene->road, scene->rules});

    for (int k = 0; k < TRIPS; k++) {
        HwPoint a = shape_sample(k % 2 ? &scene->road : &scene->input);
        HwPoint b = shape_sample(k % 3 ? &scene->road : &scene->input);
        HwStages all = check_trip(&named, a, b, 1e-9, scene_text(scene));

        check_geometry(&named, &all, a, b, scene);
    }
}

/* Adds a part of some line again, by its rule or at another speed. */
static void overlap(Scene *scene)
{
    int count = scene->road.parts.count, part = test_integer(0, count - 1);
    HwRule *rules = HW_NEW(test_ctx, HwRule, count + 1);
    HwShape road = {0};

    if (scene->road.parts.at[part].kind != HW_LINE)
        return;
    const HwPoint *edge =
        hw_part_points(&scene->road, part) + test_integer(0, scene->road.parts.at[part].count - 2);

    memcpy(rules, scene->rules, count * sizeof *rules);
    rules[count] = (HwRule){rules[part].speed * (test_integer(0, 2) ? 1 : 1.5), rules[part].access};
    rules[count].speed = hw_min(rules[count].speed, HW_MAX_NETWORK_SPEED);
    hw_shape_copy(test_ctx, &road, 0, &scene->road, 0, count);
    hw_shape_add(test_ctx, &road, HW_LINE, 0,
                 (HwPoint[]){edge[1], hw_lerp(edge[0], edge[1], test_integer(0, 1) * 0.5)}, 2);
    scene->road = road;
    set_rules(scene, rules);
}

static void stages_on_dry_land(int seed)
{
    static const unsigned kinds[] = {0, ROAD_TIES, ROAD_DIRT};
    Scene scene = network_scene(12, 5,
                                kinds[seed % 3] | (seed % 2 ? NETWORK_LIMITED : 0) |
                                    (seed % 5 ? NETWORK_SPEEDS : 0));

    for (int k = seed % 4; k > 0; k--)
        overlap(&scene);
    check_scene(&scene);
}

static void stages_beside_water(int seed)
{
    Scene scene = water_scene(seed, 0);

    check_scene(&scene);
}

/* The straight engine knows only its two ends. */
static void stages_on_a_straight_highway(int seed)
{
    Scene scene = {.input = test_shape("MULTIPOINT(0 9,31 -4,77 2,100 12)")};
    HwPoint along = seed % 2 ? (HwPoint){1, 0} : hw_unit((HwPoint){1, test_uniform(-1, 1)});
    HwRule rules[8];

    for (int i = 0; i < 8; i++) {
        hw_shape_begin(test_ctx, &scene.road, HW_LINE, i);
        for (int k = 0; k < 3; k++)
            hw_shape_extend(test_ctx, &scene.road,
                            hw_scale(along, i < 5 ? 20 * i + 10 * k : 5 * test_integer(0, 20)));
        rules[i] = (HwRule){4, HW_ANYWHERE};
    }
    scene.rules = rules;
    check_scene(&scene);
}

/* No road, a straight one, or three bent lines, over 100 m to 500 km. */
static void stages_on_the_globe(int seed)
{
    static const HwRule rules[] = {{2, HW_ANYWHERE}, {5, HW_ANYWHERE}, {20, HW_JUNCTIONS}};
    HwPoint centre = awkward_place(seed);
    double size = pow(10, test_uniform(2, 5.7));
    int lines = seed % 7 < 2 ? seed % 7 : 3;
    HwShape road = {0};

    for (int k = 0; k < lines; k++) {
        hw_shape_begin(test_ctx, &road, HW_LINE, k);
        for (int i = lines == 1 ? 2 : 4; i > 0; i--)
            hw_shape_extend(test_ctx, &road, place_within(centre, size));
    }
    Named named = name_lines(WGS84, (HwRuledLines){road, rules});

    for (int k = 0; k < TRIPS; k++) {
        HwPoint a = place_within(centre, size), b = place_within(centre, size);
        HwStages all = check_trip(&named, a, b, 1e-9 * size + 1e-6, test_wkt(&road));
        HwShape path = hw_map_path(test_ctx, named.map, a, b);
        int passed = 0;

        /* A stage starts where the last ends, and is cut only at the antimeridian. */
        for (int i = 0; i < all.lines.points.count; i++) {
            HwPoint p = all.lines.points.at[i];

            passed += !hw_equal(p, path.points.at[passed]);
            CHECK(passed < path.points.count && hw_equal(p, path.points.at[passed]),
                  "vertex %d is not the path's: %s", i, test_wkt(&road));
        }
        CHECK(passed == path.points.count - 1 && all.lines.owners == all.stages.count,
              "the path goes on: %s", test_wkt(&road));
    }
}

int main(void)
{
    RUN_SEEDS(stages_on_dry_land, 600);
    RUN_SEEDS(stages_beside_water, 200);
    RUN_SEEDS(stages_on_a_straight_highway, 60);
    RUN_SEEDS(stages_on_the_globe, 100);
    return test_summary();
}
