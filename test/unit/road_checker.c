#include "road_checker.h"

typedef struct {
    HwPoint a, b;
} Leg;

/* A node or a foot, with the leg that it can ride along. */
typedef struct {
    HwPoint p;
    int leg;
} Spot;

typedef HW_ARRAY(Spot) Spots;

struct SlowRoad {
    double speed;
    HW_ARRAY(Leg) legs;
    Spots nodes;
    double *time;
    int *next;
};

static void add_feet(const SlowRoad *road, HwPoint p, Spots *spots)
{
    for (int i = 0; i < road->legs.count; i++) {
        Leg leg = road->legs.at[i];
        HwPoint along = hw_sub(leg.b, leg.a), offset = hw_sub(p, leg.a);
        double spread = fabs(hw_cross(along, offset)) / sqrt(road->speed * road->speed - 1);

        for (int sign = -1; sign <= 1; sign += 2) {
            double fraction = (hw_dot(along, offset) + sign * spread) / hw_dot(along, along);

            if (fraction > 0 && fraction < 1)
                HW_PUSH(test_ctx, *spots, (Spot){hw_lerp(leg.a, leg.b, fraction), i});
        }
    }
}

static double direct_time(const SlowRoad *road, Spot a, Spot b)
{
    return hw_distance(a.p, b.p) / (a.leg == b.leg ? road->speed : 1);
}

static void list_nodes(SlowRoad *road)
{
    for (int i = 0; i < road->legs.count; i++) {
        Leg leg = road->legs.at[i];

        HW_PUSH(test_ctx, road->nodes, (Spot){leg.a, i});
        HW_PUSH(test_ctx, road->nodes, (Spot){leg.b, i});
        for (int j = 0; j < road->legs.count; j++) {
            HwPoint c = road->legs.at[j].a, across = hw_sub(road->legs.at[j].b, c);
            double from = hw_cross(across, hw_sub(leg.a, c)),
                   to = hw_cross(across, hw_sub(leg.b, c));

            if (from * to >= 0)
                continue;
            HwPoint p = hw_lerp(leg.a, leg.b, from / (from - to));

            if (hw_segment_distance(p, c, road->legs.at[j].b) < 1e-9)
                HW_PUSH(test_ctx, road->nodes, (Spot){p, i});
        }
    }
    for (int i = 0, corners = road->nodes.count; i < corners; i++) {
        bool repeat = false;

        for (int j = 0; j < i; j++)
            repeat = repeat || hw_equal(road->nodes.at[i].p, road->nodes.at[j].p);
        if (!repeat)
            add_feet(road, road->nodes.at[i].p, &road->nodes);
    }
}

SlowRoad *slow_road(const HwShape *lines, double speed)
{
    SlowRoad *road = HW_NEW_ZERO(test_ctx, SlowRoad, 1);

    road->speed = speed;
    for (int i = 0; i < lines->parts.count; i++) {
        const HwPoint *p = hw_part_points(lines, i);

        for (int k = 1; k < lines->parts.at[i].count; k++)
            if (!hw_equal(p[k - 1], p[k]))
                HW_PUSH(test_ctx, road->legs, (Leg){p[k - 1], p[k]});
    }
    list_nodes(road);
    int n = road->nodes.count;
    double *time = road->time = HW_NEW(test_ctx, double, n *n);
    int *next = road->next = HW_NEW(test_ctx, int, n *n);

    for (int i = 0; i < n * n; i++) {
        time[i] = direct_time(road, road->nodes.at[i / n], road->nodes.at[i % n]);
        next[i] = i % n;
    }
    for (int k = 0; k < n; k++) {
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                if (time[i * n + k] + time[k * n + j] < time[i * n + j] - 1e-12) {
                    time[i * n + j] = time[i * n + k] + time[k * n + j];
                    next[i * n + j] = next[i * n + k];
                }
            }
        }
    }
    return road;
}

/* How a point gets to each node: straight, or by way of a foot on the node's leg. */
typedef struct {
    Spots feet;
    double *time;
    HwPoint *by;
} Start;

static Start start_at(const SlowRoad *road, HwPoint p)
{
    Start start = {.time = HW_NEW(test_ctx, double, road->nodes.count),
                   .by = HW_NEW(test_ctx, HwPoint, road->nodes.count)};

    add_feet(road, p, &start.feet);
    for (int i = 0; i < road->nodes.count; i++) {
        start.time[i] = hw_distance(p, road->nodes.at[i].p);
        start.by[i] = p;
        for (int k = 0; k < start.feet.count; k++) {
            Spot foot = start.feet.at[k];

            if (foot.leg != road->nodes.at[i].leg)
                continue;
            double time = hw_distance(p, foot.p) + direct_time(road, foot, road->nodes.at[i]);

            if (time < start.time[i]) {
                start.time[i] = time;
                start.by[i] = foot.p;
            }
        }
    }
    return start;
}

static void free_start(Start start)
{
    hw_free(test_ctx, start.feet.at);
    hw_free(test_ctx, start.time);
    hw_free(test_ctx, start.by);
}

double slow_time(const SlowRoad *road, HwPoint a, HwPoint b, HwPoints *route)
{
    Start from = start_at(road, a), to = start_at(road, b);
    int n = road->nodes.count, first = -1, last = -1;
    double best = hw_distance(a, b);
    HwPoint on = a, off = b;

    for (int i = 0; i < from.feet.count; i++) {
        for (int j = 0; j < to.feet.count; j++) {
            Spot p = from.feet.at[i], q = to.feet.at[j];
            double time = hw_distance(a, p.p) + direct_time(road, p, q) + hw_distance(q.p, b);

            if (time < best - 1e-12) {
                best = time;
                on = p.p;
                off = q.p;
            }
        }
    }
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n && from.time[i] < best; j++) {
            if (from.time[i] + road->time[i * n + j] + to.time[j] < best - 1e-12) {
                best = from.time[i] + road->time[i * n + j] + to.time[j];
                on = from.by[first = i];
                off = to.by[last = j];
            }
        }
    }
    if (route != NULL) {
        route->count = 0;
        HW_PUSH(test_ctx, *route, a);
        HW_PUSH(test_ctx, *route, on);
        for (int i = first; i >= 0; i = i == last ? -1 : road->next[i * n + last])
            HW_PUSH(test_ctx, *route, road->nodes.at[i].p);
        HW_PUSH(test_ctx, *route, off);
        HW_PUSH(test_ctx, *route, b);
    }
    free_start(from);
    free_start(to);
    return best;
}

enum {
    SIDE = 160,     /* cells */
    DIRECTIONS = 8, /* in which each cell keeps its outermost point */
    ROUNDS = 400,
    ROUTES = 1000 /* in a round */
};

typedef struct {
    HwPoint origin;
    double size;
    HwPoint *kept; /* DIRECTIONS to a cell */
    bool *filled;
    HwInts cells, changed;
} Grid;

static int cell_of(const Grid *grid, HwPoint p)
{
    HwPoint at = hw_scale(hw_sub(p, grid->origin), 1 / grid->size);

    return (int)hw_clamp(at.y, 0, SIDE - 1) * SIDE + (int)hw_clamp(at.x, 0, SIDE - 1);
}

static void keep(Grid *grid, HwPoint p)
{
    static const HwPoint ways[DIRECTIONS] = {{1, 0},  {1, 1},   {0, 1},  {-1, 1},
                                             {-1, 0}, {-1, -1}, {0, -1}, {1, -1}};
    int cell = cell_of(grid, p);

    for (int k = 0; k < DIRECTIONS; k++) {
        HwPoint *kept = &grid->kept[cell * DIRECTIONS + k];

        if (!grid->filled[cell] || hw_dot(hw_sub(p, *kept), ways[k]) > 1e-9) {
            *kept = p;
            HW_PUSH(test_ctx, grid->changed, cell * DIRECTIONS + k);
        }
    }
    if (!grid->filled[cell])
        HW_PUSH(test_ctx, grid->cells, cell);
    grid->filled[cell] = true;
}

static HwPoint kept_in(const Grid *grid, int cell)
{
    return grid->kept[cell * DIRECTIONS + test_integer(0, DIRECTIONS - 1)];
}

static HwPoint any_kept(const Grid *grid)
{
    CHECK(grid->cells.count > 0, "no places");
    return kept_in(grid, grid->cells.at[test_integer(0, grid->cells.count - 1)]);
}

/* A kept point about this far from p, or failing that any. */
static HwPoint kept_near(const Grid *grid, HwPoint p, double reach)
{
    for (int attempt = 0; attempt < 30; attempt++) {
        HwPoint offset = {test_uniform(-reach, reach), test_uniform(-reach, reach)};
        int cell = cell_of(grid, hw_add(p, offset));

        if (grid->filled[cell])
            return kept_in(grid, cell);
    }
    return any_kept(grid);
}

static void keep_route(Grid *grid, const SlowRoad *road, HwPoint a, HwPoint b, HwPoints *route)
{
    slow_time(road, a, b, route);
    for (int i = 1; i < route->count; i++) {
        int steps = 1 + (int)(2 * hw_distance(route->at[i - 1], route->at[i]) / grid->size);
        double phase = test_uniform(0, 1);

        keep(grid, route->at[i]);
        for (int k = 0; k < steps; k++)
            keep(grid, hw_lerp(route->at[i - 1], route->at[i], (k + phase) / steps));
    }
}

static bool is_reached(const Grid *grid, HwPoint target, double margin)
{
    for (int i = 0; i < 25; i++) {
        int across = i % 5 - 2, up = i / 5 - 2;
        int cell = cell_of(grid, hw_add(target, hw_scale((HwPoint){across, up}, grid->size)));

        for (int k = 0; grid->filled[cell] && k < DIRECTIONS; k++)
            if (hw_distance(grid->kept[cell * DIRECTIONS + k], target) <= margin)
                return true;
    }
    return false;
}

int slow_closure(const SlowRoad *road, const HwPoints *places, const HwPoints *targets,
                 double margin, HwPoints *found)
{
    Grid grid = {.size = margin,
                 .kept = HW_NEW(test_ctx, HwPoint, SIDE * SIDE * DIRECTIONS),
                 .filled = HW_NEW_ZERO(test_ctx, bool, SIDE *SIDE)};
    HwPoints route = {0}, missing = {0};

    grid.origin = hw_sub(places->at[0], (HwPoint){margin * SIDE / 2, margin * SIDE / 2});
    for (int i = 0; i < places->count; i++)
        for (int j = 0; j <= i; j++)
            keep_route(&grid, road, places->at[i], places->at[j], &route);
    for (int round = 0; round < ROUNDS && (round < 2 || missing.count > 0); round++) {
        /* Pairs are drawn mostly where the last routes gained, and where something is missing. */
        for (int i = 0; i < ROUTES; i++) {
            CHECK(grid.changed.count > 0, "no places");
            int back = test_integer(1, grid.changed.count < 200 ? grid.changed.count : 200);
            HwPoint a = i % 4 == 0 ? any_kept(&grid)
                                   : grid.kept[grid.changed.at[grid.changed.count - back]];

            if (i % 2 == 1 && missing.count > 0)
                a = kept_near(&grid, missing.at[test_integer(0, missing.count - 1)],
                              margin * pow(2, test_uniform(0, 5)));
            keep_route(&grid, road, a,
                       i % 16 < 2 ? places->at[test_integer(0, places->count - 1)]
                                  : kept_near(&grid, a, margin * pow(2, test_uniform(0, 6))),
                       &route);
        }
        missing.count = 0;
        for (int i = 0; i < targets->count; i++)
            if (!is_reached(&grid, targets->at[i], margin))
                HW_PUSH(test_ctx, missing, targets->at[i]);
    }
    for (int i = 0; i < grid.cells.count * DIRECTIONS; i++)
        HW_PUSH(test_ctx, *found,
                grid.kept[grid.cells.at[i / DIRECTIONS] * DIRECTIONS + i % DIRECTIONS]);
    return missing.count;
}
