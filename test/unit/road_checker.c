#include "road_checker.h"

#include "geom/segment.h"

#define ON 1e-10

typedef struct {
    HwPoint a, b;
    HwRule rule;
    HwPoint line_ends[2];
} Leg;

/* A node or a foot, with the leg that it can ride along. An access point, as ground, has none. */
typedef struct {
    HwPoint p;
    int leg;
    bool limited, gives_access;
    bool is_wet;
    HwPoint ashore; /* of an access point in the water */
} Spot;

typedef HW_ARRAY(Spot) Spots;

struct SlowRoad {
    HW_ARRAY(Leg) legs;
    HwPoints stops;
    SlowWater water;
    bool has_tie;
    Spots nodes;
    double *time;
    int *next;
};

static bool is_ridden_ground(Leg leg)
{
    return leg.rule.access == HW_ANYWHERE && leg.rule.speed > 1;
}

static bool is_on(Leg leg, HwPoint p)
{
    return hw_segment_distance(p, leg.a, leg.b) < ON;
}

static bool is_either(HwPoint p, HwPoint a, HwPoint b)
{
    return hw_distance(p, a) < ON || hw_distance(p, b) < ON;
}

static bool ends_line(Leg leg, HwPoint p)
{
    return is_either(p, leg.a, leg.b) && is_either(p, leg.line_ends[0], leg.line_ends[1]);
}

static bool overlap(Leg one, Leg other)
{
    HwPoint ends[4] = {one.a, one.b, other.a, other.b};

    for (int i = 0; i < 4; i++)
        for (int j = 0; j < i; j++)
            if (hw_distance(ends[i], ends[j]) > ON && is_on(one, ends[i]) && is_on(one, ends[j]) &&
                is_on(other, ends[i]) && is_on(other, ends[j]))
                return true;
    return false;
}

/* The rule of the manual, for a limited leg and any other. */
static bool connect_at(Leg one, Leg other, HwPoint p)
{
    if (!is_on(one, p) || !is_on(other, p) ||
        (one.rule.access == HW_STOPS) != (other.rule.access == HW_STOPS))
        return false;
    return (is_either(p, one.a, one.b) && is_either(p, other.a, other.b)) || ends_line(one, p) ||
           ends_line(other, p) || (other.rule.access == one.rule.access && overlap(one, other));
}

static bool gives_access(const SlowRoad *road, Leg leg, HwPoint p)
{
    HwPoint away = hw_unit(hw_sub(hw_distance(p, leg.a) < ON ? leg.b : leg.a, p));
    bool is_free_end = leg.rule.access == HW_JUNCTIONS;

    for (int i = 0; i < road->stops.count && leg.rule.access == HW_STOPS; i++) {
        double least = INFINITY;

        for (const Leg *other = road->legs.at; other < road->legs.at + road->legs.count; other++)
            if (other->rule.access == HW_STOPS)
                least = hw_min(least, hw_segment_distance(road->stops.at[i], other->a, other->b));
        if (hw_distance(p, hw_nearest_on(road->stops.at[i], leg.a, leg.b)) < ON &&
            hw_distance(p, road->stops.at[i]) < least + ON)
            return true;
    }
    for (const Leg *other = road->legs.at; other < road->legs.at + road->legs.count; other++) {
        if (!connect_at(leg, *other, p))
            continue;
        if (other->rule.access == HW_ANYWHERE)
            return true;
        for (int end = 0; end < 2; end++) {
            HwPoint q = end ? other->b : other->a;

            is_free_end =
                is_free_end && hw_distance(q, hw_add(p, hw_scale(away, hw_distance(p, q)))) < ON;
        }
    }
    return is_free_end;
}

static void add_feet(const SlowRoad *road, HwPoint p, Spots *spots)
{
    for (int i = 0; i < road->legs.count; i++) {
        Leg leg = road->legs.at[i];
        HwPoint along = hw_sub(leg.b, leg.a), offset = hw_sub(p, leg.a);

        for (int sign = -1; sign <= 1 && is_ridden_ground(leg); sign += 2) {
            double spread =
                fabs(hw_cross(along, offset)) / sqrt(leg.rule.speed * leg.rule.speed - 1);
            double fraction = (hw_dot(along, offset) + sign * spread) / hw_dot(along, along);

            if (fraction > 0 && fraction < 1 &&
                slow_is_clear(&road->water, p, hw_lerp(leg.a, leg.b, fraction)))
                HW_PUSH(test_ctx, *spots, (Spot){.p = hw_lerp(leg.a, leg.b, fraction), .leg = i});
        }
    }
}

/* In the water one cannot walk, but from an access point to the shore. */
static double walk_time(const SlowRoad *road, Spot a, Spot b)
{
    double distance = hw_distance(a.p, b.p);

    if (distance < ON)
        return distance;
    if (!a.is_wet && !b.is_wet)
        return slow_is_clear(&road->water, a.p, b.p) ? distance : INFINITY;
    Spot wet = a.is_wet ? a : b, other = a.is_wet ? b : a;

    return wet.leg < 0 && hw_distance(wet.ashore, other.p) < ON ? distance : INFINITY;
}

static double direct_time(const SlowRoad *road, Spot a, Spot b)
{
    double distance = hw_distance(a.p, b.p);
    double speed = a.leg == b.leg && a.leg >= 0 ? road->legs.at[a.leg].rule.speed : 0;

    if (speed > 1 || (speed > 0 && a.limited))
        return distance / speed;
    if (!a.limited && !b.limited)
        return hw_min(walk_time(road, a, b), speed > 0 ? distance / speed : INFINITY);
    if (distance >= ON)
        return INFINITY;
    if (a.limited && b.limited)
        return connect_at(road->legs.at[a.leg], road->legs.at[b.leg], a.p) ? 0 : INFINITY;
    return a.gives_access || b.gives_access ? 0 : INFINITY;
}

static void add_limited_node(SlowRoad *road, int leg, HwPoint p)
{
    if (!is_on(road->legs.at[leg], p))
        return;
    for (int i = 0; i < road->nodes.count; i++)
        if (road->nodes.at[i].leg == leg && hw_equal(road->nodes.at[i].p, p))
            return;
    Spot spot = {p, leg, true, .gives_access = gives_access(road, road->legs.at[leg], p)};

    HW_PUSH(test_ctx, road->nodes, spot);
    if (spot.gives_access)
        HW_PUSH(test_ctx, road->nodes, (Spot){.p = p, .leg = -1});
}

static void add_limited_nodes(SlowRoad *road, int i)
{
    Leg leg = road->legs.at[i];

    for (int j = 0; j < road->legs.count; j++) {
        add_limited_node(road, i, road->legs.at[j].a);
        add_limited_node(road, i, road->legs.at[j].b);
    }
    for (int k = 0; k < road->stops.count && leg.rule.access == HW_STOPS; k++)
        for (int j = 0; j < road->legs.count; j++)
            add_limited_node(
                road, i, hw_nearest_on(road->stops.at[k], road->legs.at[j].a, road->legs.at[j].b));
}

static void add_unlimited_nodes(SlowRoad *road, int i)
{
    Leg leg = road->legs.at[i];

    HW_PUSH(test_ctx, road->nodes, (Spot){.p = leg.a, .leg = i});
    HW_PUSH(test_ctx, road->nodes, (Spot){.p = leg.b, .leg = i});
    for (int j = 0; j < road->legs.count; j++) {
        HwPoint c = road->legs.at[j].a, across = hw_sub(road->legs.at[j].b, c);
        double from = hw_cross(across, hw_sub(leg.a, c)), to = hw_cross(across, hw_sub(leg.b, c));

        if (from * to >= 0 || !is_ridden_ground(road->legs.at[j]))
            continue;
        HwPoint p = hw_lerp(leg.a, leg.b, from / (from - to));

        if (hw_segment_distance(p, c, road->legs.at[j].b) < 1e-9)
            HW_PUSH(test_ctx, road->nodes, (Spot){.p = p, .leg = i});
    }
}

static void add_node_once(SlowRoad *road, HwPoint p, int leg)
{
    for (int i = 0; i < road->nodes.count; i++)
        if (road->nodes.at[i].leg == leg && hw_distance(road->nodes.at[i].p, p) < ON / 10)
            return;
    HW_PUSH(test_ctx, road->nodes, (Spot){.p = p, .leg = leg});
}

/* Even a slow line is then of use, and has a node wherever the shore, another line or an access
 * point meets it. */
static void add_water_nodes(SlowRoad *road)
{
    SlowSpans cutters = {0};

    slow_add_edges(road->water.lines, false, &cutters);
    for (int i = 0; i < road->nodes.count; i++)
        if (road->nodes.at[i].gives_access)
            HW_PUSH(test_ctx, cutters, (HwSpan){{road->nodes.at[i].p, road->nodes.at[i].p}});
    for (int i = 0; i < road->legs.count; i++) {
        SlowSpans parts = {0};

        if (road->legs.at[i].rule.access == HW_ANYWHERE)
            slow_cut((HwSpan){{road->legs.at[i].a, road->legs.at[i].b}}, &cutters, &parts);
        for (int k = 0; k < 2 * parts.count; k++)
            add_node_once(road, parts.at[k / 2].end[k % 2], i);
    }
    for (int i = 0, count = road->nodes.count; i < count; i++) {
        Spot *node = &road->nodes.at[i];

        node->is_wet = slow_is_wet(&road->water, node->p);
        if (node->is_wet && node->leg < 0) {
            node->ashore = slow_ashore(&road->water, node->p, &road->has_tie);
            add_node_once(road, node->ashore, -1);
        }
    }
    for (int k = 0; k < 2 * road->water.shore.count; k++)
        add_node_once(road, road->water.shore.at[k / 2].end[k % 2], -1);
}

static void list_nodes(SlowRoad *road)
{
    for (int i = 0; i < road->legs.count; i++) {
        if (road->legs.at[i].rule.access != HW_ANYWHERE)
            add_limited_nodes(road, i);
        else if (is_ridden_ground(road->legs.at[i]))
            add_unlimited_nodes(road, i);
    }
    if (road->water.edges.count > 0)
        add_water_nodes(road);
    for (int i = 0, corners = road->nodes.count; i < corners; i++) {
        bool skip = road->nodes.at[i].limited || road->nodes.at[i].is_wet;

        for (int j = 0; j < i; j++)
            skip = skip || (!road->nodes.at[j].limited &&
                            hw_equal(road->nodes.at[i].p, road->nodes.at[j].p));
        if (!skip)
            add_feet(road, road->nodes.at[i].p, &road->nodes);
    }
}

static void time_all_pairs(SlowRoad *road)
{
    int n = road->nodes.count;
    double *time = road->time = HW_NEW(test_ctx, double, n *n);
    int *next = road->next = HW_NEW(test_ctx, int, n *n);

    for (int i = 0; i < n * n; i++) {
        time[i] = i % n < i / n ? time[i % n * n + i / n]
                                : direct_time(road, road->nodes.at[i / n], road->nodes.at[i % n]);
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
}

/* With `one`, every line has that rule. */
static SlowRoad *slow_lines(const HwShape *lines, const HwRule *rules, bool one)
{
    SlowRoad *road = HW_NEW_ZERO(test_ctx, SlowRoad, 1);
    HwShape *copy = HW_NEW(test_ctx, HwShape, 1);

    *copy = *lines;
    road->water = slow_water(copy);
    for (int i = 0; i < lines->parts.count; i++) {
        const HwPoint *p = hw_part_points(lines, i);
        HwPart part = lines->parts.at[i];

        if (part.kind == HW_POINT)
            HW_PUSH(test_ctx, road->stops, p[0]);
        for (int k = 1; k < part.count && part.kind == HW_LINE; k++)
            if (!hw_equal(p[k - 1], p[k]))
                HW_PUSH(
                    test_ctx, road->legs,
                    (Leg){p[k - 1], p[k], rules[one ? 0 : part.owner], {p[0], p[part.count - 1]}});
    }
    list_nodes(road);
    time_all_pairs(road);
    return road;
}

SlowRoad *slow_road(const HwShape *lines, double speed)
{
    return slow_lines(lines, &(HwRule){speed, HW_ANYWHERE}, true);
}

SlowRoad *slow_network(const HwRuledLines *lines)
{
    return slow_lines(&lines->shape, lines->rules, false);
}

const SlowWater *slow_water_of(const SlowRoad *road)
{
    return &road->water;
}

bool slow_has_tie(const SlowRoad *road)
{
    return road->has_tie;
}

HwPoints slow_access_points(const SlowRoad *road)
{
    HwPoints points = {0};

    for (int i = 0; i < road->nodes.count; i++)
        if (road->nodes.at[i].gives_access)
            HW_PUSH(test_ctx, points, road->nodes.at[i].p);
    return points;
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
        start.time[i] = road->nodes.at[i].limited || road->nodes.at[i].is_wet
                            ? INFINITY
                            : walk_time(road, (Spot){.p = p}, road->nodes.at[i]);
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

double slow_time(const SlowRoad *road, HwPoint a, HwPoint b, SlowRoute *route)
{
    Start from = start_at(road, a), to = start_at(road, b);
    int n = road->nodes.count, first = -1, last = -1;
    double best = walk_time(road, (Spot){.p = a}, (Spot){.p = b});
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
    if (route != NULL)
        route->count = 0;
    if (route != NULL && best < INFINITY) {
        HW_PUSH(test_ctx, *route, (SlowStep){a, false, true});
        HW_PUSH(test_ctx, *route, (SlowStep){on, false, true});
        for (int i = first; i >= 0; i = i == last ? -1 : road->next[i * n + last]) {
            Spot node = road->nodes.at[i];

            HW_PUSH(test_ctx, *route,
                    (SlowStep){node.p, node.limited, !node.limited || node.gives_access});
        }
        HW_PUSH(test_ctx, *route, (SlowStep){off, false, true});
        HW_PUSH(test_ctx, *route, (SlowStep){b, false, true});
    }
    free_start(from);
    free_start(to);
    return best;
}

struct SlowTimes {
    const SlowRoad *road;
    HwPoint given, to; /* the second is on land */
    Start start;
    double *from_node;
};

SlowTimes *slow_times_to(const SlowRoad *road, HwPoint given)
{
    HwPoint to = slow_ashore(&road->water, given, &(bool){false});
    SlowTimes *times = HW_NEW(test_ctx, SlowTimes, 1);
    int n = road->nodes.count;

    *times = (SlowTimes){road, given, to, start_at(road, to), HW_NEW(test_ctx, double, n)};
    for (int i = 0; i < n; i++) {
        times->from_node[i] = INFINITY;
        for (int j = 0; j < n; j++)
            times->from_node[i] =
                hw_min(times->from_node[i], road->time[i * n + j] + times->start.time[j]);
    }
    return times;
}

double slow_time_from(const SlowTimes *times, HwPoint given)
{
    HwPoint from = slow_ashore(&times->road->water, given, &(bool){false});
    Start start = start_at(times->road, from);
    double best = walk_time(times->road, (Spot){.p = from}, (Spot){.p = times->to});

    for (int i = 0; i < start.feet.count; i++) {
        for (int j = 0; j < times->start.feet.count; j++) {
            Spot on = start.feet.at[i], off = times->start.feet.at[j];

            if (on.leg == off.leg)
                best = hw_min(best, hw_distance(from, on.p) + direct_time(times->road, on, off) +
                                        hw_distance(off.p, times->to));
        }
    }
    for (int i = 0; i < times->road->nodes.count; i++)
        best = hw_min(best, start.time[i] + times->from_node[i]);
    free_start(start);
    if (hw_equal(given, times->given))
        return 0;
    return best + hw_distance(given, from) + hw_distance(times->given, times->to);
}

void slow_times_free(SlowTimes *times)
{
    free_start(times->start);
    hw_free(test_ctx, times->from_node);
    hw_free(test_ctx, times);
}

enum {
    SIDE = 320,     /* cells */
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
    static const HwPoint directions[DIRECTIONS] = {{1, 0},  {1, 1},   {0, 1},  {-1, 1},
                                                   {-1, 0}, {-1, -1}, {0, -1}, {1, -1}};
    int cell = cell_of(grid, p);

    for (int k = 0; k < DIRECTIONS; k++) {
        HwPoint *kept = &grid->kept[cell * DIRECTIONS + k];

        if (!grid->filled[cell] || hw_dot(hw_sub(p, *kept), directions[k]) > 1e-9) {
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

/* The first grid is of the ground, and the second of limited lines and all in the water. */
static void keep_route(Grid grids[2], const SlowRoad *road, HwPoint a, HwPoint b, SlowRoute *route)
{
    slow_time(road, a, b, route);
    for (int i = 1; i < route->count; i++) {
        SlowStep from = route->at[i - 1], to = route->at[i];
        int steps = 1 + (int)(2 * hw_distance(from.p, to.p) / grids->size);
        double phase = test_uniform(0, 1);

        keep(&grids[!to.on_ground || slow_is_wet(&road->water, to.p)], to.p);
        for (int k = 0; k < steps; k++) {
            HwPoint p = hw_lerp(from.p, to.p, (k + phase) / steps);

            keep(&grids[to.limited || slow_is_wet(&road->water, p)], p);
        }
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

/* Returns where each place first stands on land. */
static HwPoints keep_walks_ashore(Grid *off_ground, const SlowRoad *road, const HwPoints *places)
{
    HwPoints ashore = {0};

    for (int i = 0; i < places->count; i++) {
        HwPoint p = slow_ashore(&road->water, places->at[i], &(bool){false});
        int steps = (int)ceil(2 * hw_distance(p, places->at[i]) / off_ground->size);

        for (int k = 0; k < steps; k++)
            keep(off_ground, hw_lerp(places->at[i], p, (double)k / steps));
        HW_PUSH(test_ctx, ashore, p);
    }
    return ashore;
}

HwPoints slow_closure(const SlowRoad *road, const HwPoints *places, const HwPoints *targets,
                      double margin, double cell, HwPoints *found)
{
    Grid grids[2], *grid = grids;
    HwPoints missing = {0};
    SlowRoute route = {0};

    for (int k = 0; k < 2; k++)
        grids[k] = (Grid){hw_sub(places->at[0], (HwPoint){cell * SIDE / 2, cell * SIDE / 2}), cell,
                          .kept = HW_NEW(test_ctx, HwPoint, SIDE * SIDE * DIRECTIONS),
                          .filled = HW_NEW_ZERO(test_ctx, bool, SIDE *SIDE)};
    HwPoints ashore = keep_walks_ashore(&grids[1], road, places);

    for (int i = 0; i < places->count; i++)
        for (int j = 0; j <= i; j++)
            keep_route(grid, road, ashore.at[i], ashore.at[j], &route);
    for (int round = 0; round < ROUNDS && (round < 2 || missing.count > 0); round++) {
        /* Pairs are drawn mostly where the last routes gained, and where something is missing. */
        for (int i = 0; i < ROUTES; i++) {
            CHECK(grid->changed.count > 0, "no places");
            int back = test_integer(1, grid->changed.count < 200 ? grid->changed.count : 200);
            HwPoint a = i % 4 == 0 ? any_kept(grid)
                                   : grid->kept[grid->changed.at[grid->changed.count - back]];

            if (i % 2 == 1 && missing.count > 0)
                a = kept_near(grid, missing.at[test_integer(0, missing.count - 1)],
                              margin * pow(2, test_uniform(0, 5)));
            keep_route(grid, road, a,
                       i % 16 < 2 ? ashore.at[test_integer(0, places->count - 1)]
                                  : kept_near(grid, a, margin * pow(2, test_uniform(0, 6))),
                       &route);
        }
        missing.count = 0;
        for (int i = 0; i < targets->count; i++)
            if (!is_reached(grid, targets->at[i], margin) &&
                !is_reached(&grids[1], targets->at[i], margin))
                HW_PUSH(test_ctx, missing, targets->at[i]);
    }
    for (; grid < grids + 2; grid++)
        for (int i = 0; i < grid->cells.count * DIRECTIONS; i++)
            HW_PUSH(test_ctx, *found,
                    grid->kept[grid->cells.at[i / DIRECTIONS] * DIRECTIONS + i % DIRECTIONS]);
    return missing;
}
