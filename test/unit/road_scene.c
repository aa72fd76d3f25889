#include "road_scene.h"

#include <stdlib.h>

#include "geom/sort.h"

static HwPoint tidy(HwPoint p, unsigned kinds)
{
    return kinds & ROAD_TIES ? (HwPoint){10 * round(p.x / 10), 10 * round(p.y / 10)} : p;
}

static HwPoint anywhere(void)
{
    return (HwPoint){test_uniform(0, 100), test_uniform(0, 100)};
}

static HwPoint jolt(HwPoint p, double size)
{
    return (HwPoint){p.x + test_uniform(-size, size), p.y + test_uniform(-size, size)};
}

static double hair(void)
{
    return pow(10, test_uniform(-15, test_integer(0, 1) ? -11 : -5));
}

static void add_wanderer(HwShape *road, int segments, unsigned kinds)
{
    HwPoint p = anywhere();
    double heading = atan2(50 - p.y, 50 - p.x), step = test_uniform(60, 200) / (segments + 1);
    double wiggle = test_uniform(0, 1) * test_uniform(0.1, 3),
           curl = test_uniform(-4, 4) / segments;

    hw_shape_begin(test_ctx, road, HW_LINE, 0);
    for (int i = 0; i <= segments; i++) {
        hw_shape_extend(test_ctx, road, tidy(p, kinds));
        p = hw_add(p,
                   hw_scale((HwPoint){cos(heading), sin(heading)}, step * test_uniform(0.3, 1.7)));
        heading += curl + test_uniform(-wiggle, wiggle);
    }
}

static void add_ring(HwShape *road, int segments, unsigned kinds)
{
    double rough = test_integer(0, 1) * test_uniform(0, 15), height = test_uniform(0.2, 1);
    int first = road->points.count;

    hw_shape_begin(test_ctx, road, HW_LINE, 0);
    for (int i = 0; i < segments; i++) {
        double angle = 2 * M_PI * i / segments, radius = 40 + test_uniform(-rough, rough);

        hw_shape_extend(
            test_ctx, road,
            tidy((HwPoint){50 + radius * cos(angle), 50 + height * radius * sin(angle)}, kinds));
    }
    hw_shape_extend(test_ctx, road, road->points.at[first]);
}

static void add_street(HwShape *road, unsigned kinds)
{
    HwPoint ends[2] = {tidy(anywhere(), kinds), tidy(anywhere(), kinds)};

    if ((kinds & ROAD_TIES) && test_integer(0, 3) > 0)
        *(test_integer(0, 1) ? &ends[1].x : &ends[1].y) = NAN;
    ends[1] = (HwPoint){isnan(ends[1].x) ? ends[0].x : ends[1].x,
                        isnan(ends[1].y) ? ends[0].y : ends[1].y};
    hw_shape_add(test_ctx, road, HW_LINE, 0, ends, 2);
}

/* Draws a part again a hair away, or starts a branch a hair from it. */
static void add_dirt(HwShape *road)
{
    CHECK(road->parts.count > 0, "no road");
    HwPart part = road->parts.at[test_integer(0, road->parts.count - 1)];
    HwPoint branch[2] = {jolt(shape_sample(road), hair()), anywhere()};
    double size = hair();

    if (test_integer(0, 1)) {
        hw_shape_add(test_ctx, road, HW_LINE, 0, branch, 2);
        return;
    }
    hw_shape_begin(test_ctx, road, HW_LINE, 0);
    for (int i = part.count - 1; i >= 0; i--)
        hw_shape_extend(test_ctx, road, jolt(road->points.at[part.first + i], size));
}

static HwShape random_road(int segments, unsigned kinds)
{
    HwShape road = {0};
    int style = test_integer(0, 4), parts = style < 2 ? 1 : test_integer(2, 3);

    for (int i = 0; style == 4 && i < segments && i < 12; i++)
        add_street(&road, kinds);
    for (int i = 0; style < 4 && i < parts; i++) {
        int size = test_integer(1, segments / parts > 1 ? segments / parts : 1);

        if (style % 2 == 1 && i == 0)
            add_ring(&road, size < 3 ? 3 : size, kinds);
        else
            add_wanderer(&road, size, kinds);
    }
    if (kinds & ROAD_DIRT)
        add_dirt(&road);
    return road;
}

static HwPoint random_place(const Scene *scene, double band, unsigned kinds)
{
    int style = test_integer(0, 11);
    HwPoint p = shape_sample(&scene->road);

    if ((kinds & ROAD_DIRT) && style < 6)
        return jolt(style < 3 || scene->input.points.count == 0 ? p : shape_sample(&scene->input),
                    hair());
    if (style > 0)
        p = jolt(p, band);
    return kinds & ROAD_TIES ? hw_scale(tidy(hw_scale(p, 2), kinds), 0.5) : p;
}

static void add_input(Scene *scene, double band, unsigned kinds)
{
    HwPartKind kind = kinds & ROAD_EDGES ? (HwPartKind)test_integer(HW_POINT, HW_SHELL) : HW_POINT;
    HwPoint points[6] = {random_place(scene, band, kinds)};
    int count = kind == HW_POINT ? 1 : test_integer(kind == HW_LINE ? 2 : 3, 5);
    double size = test_uniform(1, 15);

    for (int i = 1; i < count; i++)
        points[i] = tidy(jolt(points[0], size), kinds);
    if (kind == HW_SHELL)
        points[count++] = points[0];
    hw_shape_add(test_ctx, &scene->input, kind, scene->input.owners, points, count);
}

Scene road_scene(int segments, int places, unsigned kinds)
{
    static const double speeds[] = {1.05, 1.25, 1.5, 2, 3, 5, 10, 40, INFINITY, INFINITY};
    Scene scene = {.road = random_road(segments, kinds), .blurred = kinds & ROAD_DIRT};
    double band = pow(10, test_uniform(-0.5, 1.4));

    scene.options.speed = speeds[test_integer(0, 9)];
    for (int count = test_integer(2, places); count > 0; count--)
        add_input(&scene, band, kinds);
    return scene;
}

void set_rules(Scene *scene, const HwRule *rules)
{
    int count = scene->road.parts.count;
    HwKeyed *order = HW_NEW(test_ctx, HwKeyed, count);
    HwRule *sorted = HW_NEW(test_ctx, HwRule, count);
    HwShape road = {0};

    for (int i = 0; i < count; i++)
        order[i] = (HwKeyed){rules[i].speed, i};
    hw_sort(test_ctx, order, count);
    for (int i = 0; i < count; i++) {
        HwPart part = scene->road.parts.at[order[i].item];

        sorted[i] = rules[order[i].item];
        hw_shape_add(test_ctx, &road, part.kind, i, scene->road.points.at + part.first, part.count);
    }
    scene->road = road;
    scene->rules = sorted;
}

/* A line of a few legs, whose ends and bends are often on other lines, at a vertex or inside. */
static void add_limited_line(HwShape *road, unsigned kinds)
{
    HwPoint points[5];
    int count = test_integer(2, 5);

    for (int i = 0; i < count; i++) {
        HwPoint free = i > 0 && test_integer(0, 1) ? jolt(points[i - 1], 25) : anywhere();

        points[i] = tidy(
            test_integer(0, i % (count - 1) == 0 ? 1 : 3) == 0 ? shape_sample(road) : free, kinds);
        if ((kinds & ROAD_DIRT) && test_integer(0, 2) == 0)
            points[i] = jolt(points[i], hair());
    }
    hw_shape_add(test_ctx, road, HW_LINE, 0, points, count);
}

static void add_stops(HwShape *road, unsigned kinds)
{
    HwShape line = {0};
    int last = road->parts.count - 1;

    hw_shape_add(test_ctx, &line, HW_LINE, 0, hw_part_points(road, last),
                 road->parts.at[last].count);
    for (int count = test_integer(1, 5); count > 0; count--)
        scene_add_point(road, tidy(jolt(shape_sample(&line), test_integer(0, 1) * 3), kinds));
}

/* Cuts each line in two at a vertex, where it has one, so that its speed can change there. */
static HwShape cut_lines(const HwShape *lines)
{
    HwShape out = {0};

    for (int i = 0; i < lines->parts.count; i++) {
        int count = lines->parts.at[i].count, cut = test_integer(1, count - 1);

        hw_shape_add(test_ctx, &out, HW_LINE, 0, hw_part_points(lines, i), cut + 1);
        if (cut + 1 < count)
            hw_shape_add(test_ctx, &out, HW_LINE, 0, hw_part_points(lines, i) + cut, count - cut);
    }
    return out;
}

Scene network_scene(int segments, int places, unsigned kinds)
{
    static const double speeds[] = {0.5, 1, 1.1, 1.25, 1.5, 2, 2, 3, 5, 5, 10, 40, 1e6};
    int choices = kinds & (ROAD_TIES | ROAD_DIRT) ? 13 : 11;
    Scene scene = {.road = random_road(segments, kinds), .blurred = kinds & ROAD_DIRT};
    double band = pow(10, test_uniform(-0.5, 1.4)), speed = speeds[test_integer(2, choices - 1)];
    HW_ARRAY(HwRule) rules = {0};

    scene.road = cut_lines(&scene.road);
    while (rules.count < scene.road.parts.count)
        HW_PUSH(test_ctx, rules,
                (HwRule){kinds & NETWORK_SPEEDS ? speeds[test_integer(0, choices - 1)] : speed,
                         HW_ANYWHERE});
    for (int count = test_integer(1, 2 + segments / 6); count > 0 && (kinds & NETWORK_LIMITED);
         count--) {
        HwRule rule = {speeds[test_integer(test_integer(0, 1) * 6, choices - 1)],
                       test_integer(0, 2) ? HW_JUNCTIONS : HW_STOPS};

        add_limited_line(&scene.road, kinds);
        if (rule.access == HW_STOPS)
            add_stops(&scene.road, kinds);
        while (rules.count < scene.road.parts.count)
            HW_PUSH(test_ctx, rules, rule);
    }
    set_rules(&scene, rules.at);
    for (int count = test_integer(2, places); count > 0; count--)
        add_input(&scene, band, kinds);
    return scene;
}

Scene network_scene_of(const char *places, const char *lines, const char *rules)
{
    Scene scene = road_scene_of(places, lines, 0);
    HwRule *each = HW_NEW(test_ctx, HwRule, scene.road.parts.count);

    for (int i = 0; i < scene.road.parts.count; i++) {
        char *letter;

        each[i].speed = strtod(rules, &letter);
        CHECK(letter > rules, "no rule for part %d", i);
        each[i].access = *letter == 'a' ? HW_ANYWHERE : *letter == 'j' ? HW_JUNCTIONS : HW_STOPS;
        rules = letter + 1;
    }
    set_rules(&scene, each);
    return scene;
}

Scene road_scene_of(const char *places, const char *road, double speed)
{
    return (Scene){test_shape(places), test_shape(road), {.speed = speed}, false, NULL};
}

double hull_distance(const HwShape *hull, HwPoint p)
{
    double distance = INFINITY;
    bool inside = false;

    for (int i = 0; i < hull->parts.count; i++) {
        const HwPoint *q = hw_part_points(hull, i);

        distance = hw_min(distance, hw_distance(p, q[0]));
        for (int k = 1; k < hull->parts.at[i].count; k++) {
            HwPoint a = q[k - 1], b = q[k];

            distance = hw_min(distance, hw_segment_distance(p, a, b));
            if (hull->parts.at[i].kind >= HW_SHELL && (a.y > p.y) != (b.y > p.y))
                inside ^= p.x < a.x + (p.y - a.y) / (b.y - a.y) * (b.x - a.x);
        }
    }
    return inside ? 0 : distance;
}

HwPoints hull_samples(const HwShape *hull, double spacing)
{
    HwPoints samples = {0};

    for (int i = 0; i < hull->parts.count; i++) {
        const HwPoint *q = hw_part_points(hull, i);

        HW_PUSH(test_ctx, samples, q[0]);
        for (int k = 1; k < hull->parts.at[i].count; k++) {
            int steps = 2 + (int)(hw_distance(q[k - 1], q[k]) / spacing);

            for (int step = 1; step <= steps; step++)
                HW_PUSH(test_ctx, samples, hw_lerp(q[k - 1], q[k], (double)step / steps));
        }
    }
    return samples;
}

/* Looks just off each side of each edge too, or a hole filled in one only would not show. */
static double excess(const HwShape *a, const HwShape *b)
{
    double size = hw_box_diagonal(hw_shape_box(a)), most = 0;
    HwPoints samples = hull_samples(a, size / 10 + DBL_MIN);

    for (int i = 0; i < samples.count; i++) {
        HwPoint p = samples.at[i];

        most = hw_max(most, hull_distance(b, p));
        p = hw_add(p, hw_scale((HwPoint){cos(i), sin(i)}, size / 100));
        most = hw_max(most, hull_distance(b, p) - hull_distance(a, p));
    }
    return most;
}

double hull_difference(const HwShape *a, const HwShape *b)
{
    return hw_max(excess(a, b), excess(b, a));
}

void check_route_held(const Scene *scene, HwHighway *highway, const HwShape *hull, HwPoint a,
                      HwPoint b, double margin)
{
    HwRoute route = hw_engine_route(test_ctx, highway, a, b);

    for (int i = 1; i < route.points.count; i++) {
        HwPoint p = hw_lerp(route.points.at[i - 1], route.points.at[i], test_uniform(0, 1));

        CHECK(hull_distance(hull, p) <= margin,
              "(%.17g %.17g) to (%.17g %.17g) leaves by %g at (%g %g): %s\n%s", a.x, a.y, b.x, b.y,
              hull_distance(hull, p), p.x, p.y, scene_text(scene), test_wkt(hull));
    }
}

void check_walkers_share_clusters(const Scene *scene)
{
    HwHighway *highway = scene_highway(scene);
    HwHull hull = hw_engine_hull(test_ctx, highway, &scene->input, 1000, HW_WANT_IDS);

    for (int i = 0; i < scene->input.owners; i++) {
        for (int j = 0; j < i; j++) {
            HwRoute route = hw_engine_route(test_ctx, highway, scene->input.points.at[i],
                                            scene->input.points.at[j]);

            bool walks =
                route.points.count == 1 || (route.points.count == 2 && !route.legs.at[0].ridden);

            CHECK(hull.ids[i] == hull.ids[j] || !walks, "%d and %d: %s", i, j, scene_text(scene));
        }
    }
}

void check_literal_closure(const Scene *scene, const SlowRoad *slow)
{
    HwShape hull = scene_hull(scene).hull;
    HwBox box = hw_shape_box(&hull);
    double margin = hw_box_diagonal(box) / 75;
    HwPoints targets = hull_samples(&hull, margin), found = {0};

    for (int i = 0; i < 2000; i++) {
        HwPoint p = {test_uniform(box.min.x, box.max.x), test_uniform(box.min.y, box.max.y)};

        if (hull_distance(&hull, p) == 0)
            HW_PUSH(test_ctx, targets, p);
    }
    if (margin == 0)
        return;
    HwPoints missing = slow_closure(slow, &scene->input.points, &targets, margin, margin, &found);

    /* The grid stops creeping into a wedge where that is a couple of cells wide. */
    if (missing.count > 0)
        missing = slow_closure(slow, &scene->input.points, &missing, margin, margin / 2, &found);

    CHECK(missing.count == 0, "%d points, such as (%g %g), are not forced: %s\n%s", missing.count,
          missing.at[0].x, missing.at[0].y, scene_text(scene), test_wkt(&hull));
    for (int i = 0; i < found.count; i++)
        CHECK(hull_distance(&hull, found.at[i]) < 1e-5, "(%g %g) is left out: %s\n%s",
              found.at[i].x, found.at[i].y, scene_text(scene), test_wkt(&hull));
}

void check_same_hull(const Scene *scene, const HwShape *got, const HwShape *wanted, double margin)
{
    double difference = hull_difference(got, wanted);

    CHECK(difference <= margin, "off by %g: %s\n%s\n%s", difference, scene_text(scene),
          test_wkt(got), test_wkt(wanted));
}

void check_same_clusters(const Scene *scene, const HwHull *a, const HwHull *b)
{
    for (int i = 0; i < scene->input.owners; i++)
        for (int j = 0; j < i; j++)
            CHECK((a->ids[i] == a->ids[j]) == (b->ids[i] == b->ids[j]), "%d and %d: %s\n%s\n%s", i,
                  j, scene_text(scene), test_wkt(&a->hull), test_wkt(&b->hull));
}

void check_motion_changes_nothing(const Scene *scene)
{
    Motion motion = motion_random();
    Scene moved = motion_scene(motion, scene);
    HwHull here = scene_hull(scene), there = scene_hull(&moved);
    HwShape expected = motion_shape(motion, &here.hull);

    check_sound(&moved, &there);
    check_same_hull(&moved, &there.hull, &expected, 1e-4 * hw_norm(motion.along));
    check_same_clusters(&moved, &here, &there);
}
