/* Isochrones of dense sources and roads: they are right, and their work grows as their input does.
 */
#include "globe/map.h"
#include "globe_checker.h"
#include "reach/thinning.h"
#include "reach_checker.h"

#define CUTOFF 1000.0
#define ROAD "LINESTRING(-10000 0, 0 0, 10000 3000)"
#define CENTRE ((HwPoint){5, 5})

enum {
    /* Work is counted in cancel checks. Intersecting all pairs takes thousands for each vertex. */
    CHECKS_PER_VERTEX = 20,
    MANY = 4000,
    SOME = 400 /* as many as brute force can judge */
};

typedef enum {
    ROUND_POLYGON,
    RING_OF_POINTS,
    CLOUD,
    SCRIBBLE,
    ROW_OF_POINTS,
    NOISY_TRACK,
    LONG_LINES,
    PATTERNS
} Pattern;

/* Golden angles spread points evenly over a disc, in no useful order. */
static HwPoint in_disc(double radius, int i, int count)
{
    double angle = i * M_PI * (3 - sqrt(5)), distance = radius * sqrt((i + 0.5) / count);

    return hw_add(CENTRE, hw_scale((HwPoint){cos(angle), sin(angle)}, distance));
}

static HwPoint vertex_of(Pattern pattern, double radius, int i, int count)
{
    double share = (double)i / count;

    if (pattern == ROUND_POLYGON || pattern == RING_OF_POINTS)
        return hw_add(CENTRE,
                      hw_scale((HwPoint){cos(2 * M_PI * share), sin(2 * M_PI * share)}, radius));
    if (pattern == ROW_OF_POINTS || pattern == NOISY_TRACK)
        return hw_add(in_disc(pattern == NOISY_TRACK ? 0.3 : 0, i, count),
                      hw_scale((HwPoint){10, 1}, radius * share));
    if (pattern == LONG_LINES && i % 2 == 1)
        return hw_add(in_disc(radius, i, count), (HwPoint){1800, 2400});
    return in_disc(radius, i, count);
}

static HwShape dense_shape(Pattern pattern, double radius, int count)
{
    HwShape shape = {0};

    for (int i = 0; i < count; i++) {
        if (pattern == RING_OF_POINTS || pattern == CLOUD || pattern == ROW_OF_POINTS)
            hw_shape_begin(test_ctx, &shape, HW_POINT, i);
        else if (i == 0 || (pattern == LONG_LINES && i % 2 == 0))
            hw_shape_begin(test_ctx, &shape, pattern == ROUND_POLYGON ? HW_SHELL : HW_LINE, 0);
        hw_shape_extend(test_ctx, &shape, vertex_of(pattern, radius, i, count));
    }
    if (pattern == ROUND_POLYGON)
        hw_shape_extend(test_ctx, &shape, vertex_of(pattern, radius, 0, count));
    return shape;
}

/* Metres become degrees, near (9 47). */
static void move_to_globe(HwShape *shape)
{
    for (HwPoint *p = shape->points.at; p < shape->points.at + shape->points.count; p++)
        *p = (HwPoint){9 + p->x / 76000, 47 + p->y / 111000};
}

typedef struct {
    HwMappedHighway *map;
    HwShape source;
    HwCutoffs cutoffs;
    HwShape *areas;
} Call;

static void draw(void *state)
{
    Call *call = state;

    call->areas = hw_map_isochrones(test_ctx, call->map, &call->source, call->cutoffs, false);
}

static void check_little_work(HwShape source, HwShape road, bool on_globe, int number)
{
    static const HwRule rule = {10, HW_ANYWHERE};
    Call call = {.source = source, .cutoffs = {(double[]){CUTOFF / 2, CUTOFF}, 2, 0}};

    if (on_globe) {
        move_to_globe(&call.source);
        move_to_globe(&road);
    }
    call.map = hw_map_prepare_network(test_ctx, on_globe ? WGS84 : (HwGlobe){0},
                                      &(HwRuledLines){road, &rule});
    hw_map_time(test_ctx, call.map, source.points.at[0], road.points.at[0]);
    CHECK(!test_cancel_after((long)CHECKS_PER_VERTEX * MANY, draw, &call), "case %d", number);
    CHECK(call.areas[0].parts.count == 1 && call.areas[1].parts.count == 1, "case %d: %s", number,
          test_wkt(&call.areas[1]));
}

static void dense_sources_take_little_work(void)
{
    for (int k = 0; k < 3 * PATTERNS; k++) {
        double radius = (double[]){0.5, 5, 50}[k / PATTERNS];

        check_little_work(dense_shape(k % PATTERNS, radius, MANY), test_shape(ROAD), k % 2 == 1, k);
    }
}

static void a_dense_road_takes_little_work(void)
{
    for (int k = 0; k < 6; k++) {
        double length = (double[]){5, 50, 500}[k / 2];
        HwShape road = {0};

        hw_shape_begin(test_ctx, &road, HW_LINE, 0);
        for (int i = 0; i < MANY; i++)
            hw_shape_extend(test_ctx, &road,
                            hw_scale((HwPoint){i, 0.1 * i * i / MANY}, length / MANY));
        check_little_work(test_shape("POINT(1 1)"), road, k % 2 == 1, k);
    }
}

static void dense_sources_have_the_true_region(int seed)
{
    Scene scene = road_scene_of("POINT EMPTY", seed % 3 ? ROAD : "LINESTRING(600 0, 900 9)", 10);
    double cutoff = CUTOFF;

    scene.input = dense_shape(seed % PATTERNS, pow(10, test_uniform(-0.5, 2)), SOME);
    HwMappedHighway *map = hw_map_prepare(test_ctx, (HwGlobe){0}, &scene.road, scene.options);
    HwShape *area =
        hw_map_isochrones(test_ctx, map, &scene.input, (HwCutoffs){&cutoff, 1, 0}, false);

    check_area(&(Judge){&scene, slow_scene(&scene), NULL}, area, cutoff, 0);
}

/* A ternary search for the nearest of its discs. */
static double slow_distance_to(const HwCapsule *capsule, HwPoint p)
{
    const HwDisc *ends = capsule->disc;
    double low = 0, high = 1, distance[2] = {0};

    while (high - low > 1e-7) {
        double shares[2] = {(2 * low + high) / 3, (low + 2 * high) / 3};

        for (int k = 0; k < 2; k++)
            distance[k] = hw_distance(p, hw_lerp(ends[0].centre, ends[1].centre, shares[k])) -
                          ((1 - shares[k]) * ends[0].radius + shares[k] * ends[1].radius);
        if (distance[0] < distance[1])
            high = shares[1];
        else
            low = shares[0];
    }
    return distance[0];
}

/* A point on one of its discs, most often one at an end. */
static HwPoint point_of(const HwCapsule *capsule)
{
    const HwDisc *ends = capsule->disc;
    double share = hw_clamp(test_uniform(-1, 2), 0, 1);

    return near_to(hw_lerp(ends[0].centre, ends[1].centre, share),
                   (1 - share) * ends[0].radius + share * ends[1].radius);
}

static void thinning_loses_no_more_than_its_margin(int seed)
{
    double margin = 0.2, scatter = pow(10, test_uniform(-1, 1)), far_radius = 25 * (seed % 5);
    HwPoint far = near_to(CENTRE, seed % 3 ? test_uniform(0, 300) : 0);
    HwCapsules all = {0}, kept = {0};

    for (int i = 0; i < SOME; i++) {
        HwCapsule capsule = hw_capsule(
            (HwDisc){near_to(CENTRE, scatter), 100 + seed % 2 * test_uniform(0, scatter)},
            (HwDisc){near_to(far, test_uniform(0, scatter)), far_radius});

        HW_PUSH(test_ctx, all, capsule);
        HW_PUSH(test_ctx, kept, capsule);
    }
    hw_thin_capsules(test_ctx, &kept, (HwBox){{-500, -500}, {500, 500}}, margin);
    CHECK(kept.count < SOME / 2, "%d are kept", kept.count);
    for (int i = 0; i < 5 * SOME; i++) {
        HwPoint p = point_of(&all.at[i % SOME]);
        int k = 0;

        while (k < kept.count && slow_distance_to(&kept.at[k], p) > margin + 1e-4)
            k++;
        CHECK(k < kept.count, "(%.17g %.17g) is lost", p.x, p.y);
    }
}

int main(void)
{
    RUN(dense_sources_take_little_work);
    RUN(a_dense_road_takes_little_work);
    RUN_SEEDS(dense_sources_have_the_true_region, 2 * PATTERNS);
    RUN_SEEDS(thinning_loses_no_more_than_its_margin, 30);
    return test_summary();
}
