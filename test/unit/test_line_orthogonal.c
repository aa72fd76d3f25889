/* The orthogonal hull, against known answers and literal closures. */
#include <stdlib.h>

#include "line_scene.h"

/* Nodes are half a unit apart, so that a gap between whole numbers shows. */
enum {
    WIDE = 25,
    ROAD = 8,
    HIGH = 2 * ROAD + 1
};

typedef struct {
    bool held[WIDE][HIGH];
    bool grew;
} Grid;

static void hold_between(Grid *grid, int x0, int y0, int x1, int y1)
{
    for (int x = x0 < x1 ? x0 : x1; x <= (x0 < x1 ? x1 : x0); x++) {
        for (int y = y0 < y1 ? y0 : y1; y <= (y0 < y1 ? y1 : y0); y++) {
            grid->grew |= !grid->held[x][y + ROAD];
            grid->held[x][y + ROAD] = true;
        }
    }
}

static bool rides(double speed, double along, double ya, double yb)
{
    return fabs(ya) + fabs(yb) + along / speed < along + fabs(ya - yb) - 1e-9;
}

static void close_grid(Grid *grid, double speed)
{
    while (grid->grew) {
        grid->grew = false;
        for (int a = 0; a < WIDE * HIGH; a++) {
            for (int b = 0; b < a && grid->held[a / HIGH][a % HIGH]; b++) {
                int xa = a / HIGH, ya = a % HIGH - ROAD, xb = b / HIGH, yb = b % HIGH - ROAD;
                int level = rides(speed, xa - xb, ya, yb) ? 0 : abs(ya) < abs(yb) ? ya : yb;

                if (!grid->held[xb][yb + ROAD])
                    continue;
                hold_between(grid, xa, ya, xa, level);
                hold_between(grid, xa, level, xb, level);
                hold_between(grid, xb, level, xb, yb);
            }
        }
    }
}

static void matches_the_closure(int seed)
{
    static const double speeds[] = {1.5, 2, 3, INFINITY, INFINITY};
    Scene scene = scene_of("GEOMETRYCOLLECTION EMPTY", speeds[seed % 5], HW_MANHATTAN);
    int lowest = seed % 2 ? -4 : test_integer(0, 3);
    Grid grid = {0};
    bool useful = false;

    for (int i = test_integer(1, 6); i > 0; i--) {
        int x = test_integer(0, 10), y = test_integer(lowest, 4), kind = test_integer(0, 5);
        int x1 = kind == 0 ? x + 2 : x, y1 = kind == 1 ? test_integer(lowest, 4) : y;

        hw_shape_add(test_ctx, &scene.input, kind > 1 ? HW_POINT : HW_LINE, scene.input.owners,
                     (HwPoint[2]){{x, y}, {x1, y1}}, kind > 1 ? 1 : 2);
        hold_between(&grid, 2 * x, 2 * y, 2 * x1, 2 * y1);
    }
    HwHull hull = scene_hull(&scene);
    const HwPoint *points = scene.input.points.at;

    close_grid(&grid, scene.options.speed);
    for (int x = 0; x < WIDE; x++)
        for (int y = 0; y < HIGH; y++)
            CHECK((shape_distance(&hull.hull, (HwPoint){x / 2.0, (y - ROAD) / 2.0}) < 1e-9) ==
                      grid.held[x][y],
                  "node %d %d: %s\n%s", x, y - ROAD, scene_text(&scene), test_wkt(&hull.hull));
    for (int a = 0; a < scene.input.points.count; a++)
        for (int b = 0; b < a; b++)
            useful |= rides(scene.options.speed, fabs(points[a].x - points[b].x), points[a].y,
                            points[b].y);
    CHECK(hw_engine_is_useful(test_ctx, scene_highway(&scene), &scene.input) == useful, "%s",
          scene_text(&scene));
    check_sound(&scene, &hull);
}

/* How high the walks between samples get over x, if each sample may be off by the slack. */
static double height_over(const HwPoints *samples, double speed, double x, int sign, double slack)
{
    double height = 0;

    for (int a = 0; a < samples->count; a++) {
        HwPoint p = samples->at[a];

        for (int b = 0; b < samples->count && p.x <= x + slack && sign * p.y + slack > height;
             b++) {
            HwPoint q = samples->at[b];
            double low = hw_min(sign * p.y, sign * q.y) + slack;

            if (q.x >= x - slack && low > height && !rides(speed, q.x - p.x - 2 * slack, low, low))
                height = low;
        }
    }
    return height;
}

/* Sloping edges: the hull lies between that of samples along them and that of widened samples. */
static void slopes_count_with_all_their_points(int seed)
{
    const double step = 0.2;
    Scene scene = scene_random(HW_MANHATTAN, 3 + seed % 6, true);
    HwPoints samples = {0};

    scene_add_point(&scene.input, (HwPoint){-20, 0});
    for (int i = 0; i < scene.input.parts.count; i++) {
        const HwPoint *p = hw_part_points(&scene.input, i);

        HW_PUSH(test_ctx, samples, p[0]);
        for (int k = 1; k < scene.input.parts.at[i].count; k++)
            for (int n = 1 + (int)(hw_distance(p[k - 1], p[k]) / step), j = 1; j <= n; j++)
                HW_PUSH(test_ctx, samples, hw_lerp(p[k - 1], p[k], (double)j / n));
    }
    HwShape hull = scene_hull(&scene).hull;

    for (int trial = 0; trial < 20; trial++) {
        double x = test_uniform(0, 100), speed = scene.options.speed;
        int sign = trial % 2 ? 1 : -1;
        double least = height_over(&samples, speed, x, sign, 0);
        double most = height_over(&samples, speed, x, sign, step);

        CHECK(least == 0 || shape_distance(&hull, (HwPoint){x, sign * least}) < 1e-9,
              "too low at %g: %s", x, scene_text(&scene));
        CHECK(shape_distance(&hull, (HwPoint){x, sign * (most + 1e-6)}) > 0, "too high at %g: %s",
              x, scene_text(&scene));
    }
}

/* Two points share a cluster if a chain of walks, or of points under walks, joins them. */
static void clusters_follow_the_walks(int seed)
{
    Scene scene = scene_random(HW_MANHATTAN, 4 + seed % 20, false);

    scene_add_point(&scene.input, (HwPoint){-20, 0});

    HwHull hull = scene_hull(&scene);
    const HwPoint *p = scene.input.points.at;
    int count = scene.input.points.count;

    for (int i = 0; i < count; i++) {
        double next = INFINITY;
        bool bridged = false;

        for (int a = 0; a < count; a++) {
            next = p[a].x > p[i].x ? hw_min(next, p[a].x) : next;
            for (int b = 0; b < count; b++)
                bridged |= p[a].x <= p[i].x && p[b].x > p[i].x &&
                           !rides(scene.options.speed, p[b].x - p[a].x, p[a].y, p[b].y);
        }
        for (int k = 0; k < count; k++)
            CHECK((p[k].x != next && p[k].x != p[i].x) ||
                      hull.ids[k] == hull.ids[i] + (p[k].x == next && !bridged),
                  "inputs %d and %d: %s", i, k, scene_text(&scene));
    }
}

static void expect(const char *input, const char *hull, int clusters)
{
    check_known(scene_of(input, INFINITY, HW_MANHATTAN), hull, clusters);
}

static void known_hulls(void)
{
    expect("POINT(1 2)", "POINT(1 2)", 1);
    expect("MULTIPOINT(0 5, 3 9)", "LINESTRING(0 5, 3 5, 3 9)", 1);
    expect("MULTIPOINT(0 5, 0 -9)", "LINESTRING(0 5, 0 0, 0 -9)", 1);
    expect("MULTIPOINT(0 1, 9 2)", "LINESTRING(0 1, 0 0, 9 0, 9 2)", 2);
    expect("MULTIPOINT(0 3, 4 2, 8 2, 12 3)",
           "GEOMETRYCOLLECTION(POLYGON((0 0, 12 0, 12 2, 0 2, 0 0)), LINESTRING(0 2, 0 3), "
           "LINESTRING(12 2, 12 3))",
           1);
    expect("MULTIPOINT(0 10, 5 3, 10 10)", "POLYGON((0 0, 10 0, 10 10, 0 10, 0 0))", 1);
    /* The hollow is 4 + h wide at height h, and is walked across from 4 up. */
    expect("MULTILINESTRING((0 9, 9 0), (13 0, 13 6))", "POLYGON((0 0, 13 0, 13 6, 3 6, 0 9, 0 0))",
           1);
}

int main(void)
{
    RUN(known_hulls);
    RUN_SEEDS(matches_the_closure, 500);
    RUN_SEEDS(slopes_count_with_all_their_points, 300);
    RUN_SEEDS(clusters_follow_the_walks, 1000);
    return test_summary();
}
