#include "road_scene.h"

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

Scene road_scene_of(const char *places, const char *road, double speed)
{
    return (Scene){test_shape(places), test_shape(road), {.speed = speed}, false};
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
