#include "regions/walking_region_walls.h"

#include <string.h>

#include "geom/sort.h"

/* An edge or a point of the input, with heights for y. */
typedef struct {
    HwPoint low, high;
} Edge;

typedef HW_ARRAY(Edge) Edges;

typedef struct {
    const HwContext *ctx;
    HwSpeed speed;
    HwMetric metric;
    double rounding;
    const Edge *edges;
    const HwKeyed *order; /* of the edges, by their least x */
    double facing;        /* 1 for walls that face right; -1 mirrors x, for those that face left */
    HwWallCurves stack;   /* walls under construction, one after another */
} Builder;

/*
 * Across the highway a point walks as the road between its feet would. So what lies on the other
 * side is laid flat on the road.
 */
static Edge flattened(HwPoint a, HwPoint b, double t)
{
    return (Edge){{hw_min(a.x + t * a.y, b.x + t * b.y), 0},
                  {hw_max(a.x - t * a.y, b.x - t * b.y), 0}};
}

static void add_edge(const HwContext *ctx, Edges *edges, HwPoint a, HwPoint b, double t)
{
    HwPoint low = a.y <= b.y ? a : b, high = a.y <= b.y ? b : a;

    if (low.y >= 0) {
        HW_PUSH(ctx, *edges, (Edge){low, high});
    } else if (high.y <= 0) {
        HW_PUSH(ctx, *edges, flattened(low, high, t));
    } else {
        /* Written so that both sides get the same crossing, to the last bit. */
        HwPoint crossing = {a.x + (b.x - a.x) * (a.y / (a.y - b.y)), 0};

        HW_PUSH(ctx, *edges, flattened(low, crossing, t));
        HW_PUSH(ctx, *edges, (Edge){crossing, high});
    }
}

/* A polygon walks no further than its rings do, since each row of it ends on them. */
static Edges edges_of(const HwContext *ctx, const HwShape *input, int side, double t)
{
    Edges edges = {0};

    HW_RESERVE(ctx, edges, input->points.count);
    for (int i = 0; i < input->parts.count; i++) {
        const HwPoint *p = hw_part_points(input, i);
        int count = input->parts.at[i].count;

        for (int k = count > 1; k < count; k++) {
            HwPoint a = p[k > 0 ? k - 1 : 0], b = p[k];

            add_edge(ctx, &edges, (HwPoint){a.x, side * a.y}, (HwPoint){b.x, side * b.y}, t);
            hw_check_every(ctx, edges.count);
        }
    }
    return edges;
}

static void push_curve(Builder *builder, double a, double b, double d, double until)
{
    HW_PUSH(builder->ctx, builder->stack, (HwWallCurve){a, b, d, until, 0});
}

/*
 * A point's wall is the parabola foot + 2·sqrt(own height · y)/c + t·y. Where an edge leans back,
 * its lower end leads first and its upper end last, with their walls' common tangent between.
 */
static void push_euclidean(Builder *builder, HwPoint low, HwPoint high)
{
    double c = builder->speed.c, t = builder->speed.t;
    double low_foot = low.x + t * low.y, high_foot = high.x + t * high.y;

    if (low_foot - high_foot > builder->rounding && high.y > low.y) {
        double lean = (low_foot - high_foot) / (high.y - low.y);
        double gain = c * lean * c * lean; /* a point of the edge leads at its height times this */

        push_curve(builder, low_foot, 2 * sqrt(low.y) / c, t, gain * low.y);
        push_curve(builder, low_foot + lean * low.y, 0, t + lean / gain, gain * high.y);
    } else {
        high_foot = hw_max(low_foot, high_foot);
    }
    push_curve(builder, high_foot, 2 * sqrt(high.y) / c, t, INFINITY);
}

/* A point's wall slopes up to the point's own height, and is upright from there. */
static void push_manhattan(Builder *builder, HwPoint low, HwPoint high)
{
    double slope = 2 / (1 - builder->speed.s);
    HwPoint first = high.x >= low.x ? high : low;
    HwPoint last = high.x + slope * high.y > low.x + slope * low.y ? high : low;

    push_curve(builder, first.x, 0, slope, first.y);
    if (last.y > first.y) {
        double lean = (low.x - high.x) / (high.y - low.y);

        push_curve(builder, low.x + lean * low.y, 0, hw_max(slope - lean, 0), high.y);
    }
    push_curve(builder, last.x + slope * last.y, 0, 0, INFINITY);
}

/* How far p is ahead of q, or with `sign` 1 their sum; as far as both hold. */
static HwWallCurve combine(HwWallCurve p, double sign, HwWallCurve q)
{
    return (HwWallCurve){p.a + sign * q.a, p.b + sign * q.b, p.d + sign * q.d,
                         hw_min(p.until, q.until), 0};
}

/* The end of the run that starts at y and on which the curve keeps one sign. */
static double sign_holds_until(HwWallCurve curve, double y, bool *positive)
{
    double root = sqrt(curve.b * curve.b - 4 * curve.a * curve.d);
    double half = -(curve.b + copysign(root, curve.b)) / 2;
    double zeros[2] = {half / curve.d, curve.a / half}; /* of sqrt(y); infinite or NaN if none */
    double end = curve.until;

    for (int i = 0; i < 2; i++) {
        double zero = curve.b == 0 ? -curve.a / curve.d : zeros[i] * fabs(zeros[i]);

        if (zero > y && zero < end)
            end = zero;
    }
    if (isinf(end))
        *positive = (curve.d != 0 ? curve.d : curve.b != 0 ? curve.b : curve.a) > 0;
    else
        *positive = hw_wall_x(&curve, (y + end) / 2) > 0;
    return end;
}

/* Replaces the last two walls of the stack by the further of them at each height. */
static void merge_walls(Builder *builder, int first, int second)
{
    HwWallCurves *stack = &builder->stack;
    int merged = stack->count, previous = -1, i = first, j = second;

    for (double y = 0; !isinf(y);) {
        bool first_leads;
        int leader;

        while (stack->at[i].until <= y)
            i++;
        while (stack->at[j].until <= y)
            j++;
        y = sign_holds_until(combine(stack->at[i], -1, stack->at[j]), y, &first_leads);
        leader = first_leads ? i : j;
        if (leader != previous)
            HW_PUSH(builder->ctx, *stack, stack->at[leader]);
        stack->at[stack->count - 1].until = y;
        previous = leader;
        hw_check_every(builder->ctx, stack->count - merged);
    }
    memmove(stack->at + first, stack->at + merged,
            (size_t)(stack->count - merged) * sizeof *stack->at);
    stack->count -= merged - first;
}

/* Pushes the wall of a run of the edges. It halves the run, so it is at most 30 calls deep. */
static void push_wall(Builder *builder, int first, int end)
{
    int bottom = builder->stack.count;

    if (end - first > 1) {
        push_wall(builder, first, first + (end - first) / 2);
        int second = builder->stack.count;
        push_wall(builder, first + (end - first) / 2, end);
        merge_walls(builder, bottom, second);
        return;
    }

    Edge edge = builder->edges[builder->order[first].item];

    edge.low.x *= builder->facing;
    edge.high.x *= builder->facing;
    if (builder->metric == HW_MANHATTAN)
        push_manhattan(builder, edge.low, edge.high);
    else
        push_euclidean(builder, edge.low, edge.high);
    hw_check_every(builder->ctx, first);
}

/*
 * Lays the wall on the stack over one from inputs further back, and returns the result. The nearer
 * wall leads up to some height and never again, so the rest of the old wall is shared as it is.
 */
static int lay_over(Builder *builder, HwWallCurves *curves, int old)
{
    const HwWallCurve *nearer = builder->stack.at;
    int lowest = curves->count;
    double y = 0;

    for (const HwWallCurve *previous = NULL; !isinf(y);) {
        bool old_leads;
        double end;

        while (nearer->until <= y)
            nearer++;
        while (curves->at[old].until <= y)
            old = curves->at[old].next;
        end = sign_holds_until(combine(curves->at[old], -1, *nearer), y, &old_leads);
        if (old_leads && y > 0)
            break;
        if (old_leads)
            return old;
        if (nearer != previous)
            HW_PUSH(builder->ctx, *curves, *nearer);
        curves->at[curves->count - 1].until = y = end;
        curves->at[curves->count - 1].next = curves->count;
        previous = nearer;
    }
    curves->at[curves->count - 1].next = old;
    return lowest;
}

/*
 * Gives each tent one wall, sweeping from an upright wall at `edge`. Between tents k and k + 1 lie
 * the edges from runs[k] to runs[k + 1].
 */
static void sweep(Builder *builder, HwWalls *walls, const int *runs, double edge)
{
    int last = walls->tents.count - 1, wall = walls->curves.count;
    bool rightwards = builder->facing > 0;

    HW_PUSH(builder->ctx, walls->curves, (HwWallCurve){builder->facing * edge, 0, 0, INFINITY, 0});
    for (int i = 0; i <= last; i++) {
        int run = rightwards ? i : last - i - 1;

        *(rightwards ? &walls->tents.at[i].left : &walls->tents.at[last - i].right) = wall;
        if (i == last)
            break;
        builder->stack.count = 0;
        push_wall(builder, runs[run], runs[run + 1]);
        wall = lay_over(builder, &walls->curves, wall);
    }
}

HwWalls hw_walls_build(const HwContext *ctx, const HwShape *input, int side, HwSpeed speed,
                       HwMetric metric, double start, double end, double rounding)
{
    Edges edges = edges_of(ctx, input, side, metric == HW_MANHATTAN ? 0 : speed.t);

    if (edges.at == NULL)
        return (HwWalls){0};

    HwKeyed *order = HW_NEW(ctx, HwKeyed, edges.count);
    Builder builder = {ctx, speed, metric, rounding, edges.at, order, 1, {0}};
    HwWalls walls = {0};
    HwInts runs = {0};
    double covered = -INFINITY;

    for (int i = 0; i < edges.count; i++)
        order[i] = (HwKeyed){hw_min(edges.at[i].low.x, edges.at[i].high.x), i};
    hw_sort(ctx, order, edges.count);
    for (int i = 0; i < edges.count; i++) {
        Edge edge = edges.at[order[i].item];

        if (order[i].key > covered + rounding) {
            HW_PUSH(ctx, walls.tents, (HwTent){.start = covered});
            HW_PUSH(ctx, runs, i);
        }
        covered = hw_max(covered, hw_max(edge.low.x, edge.high.x));
        hw_check_every(ctx, i);
    }
    HW_PUSH(ctx, walls.tents, (HwTent){.start = covered});
    HW_PUSH(ctx, runs, edges.count);

    sweep(&builder, &walls, runs.at, hw_min(start, order[0].key));
    builder.facing = -1;
    sweep(&builder, &walls, runs.at, hw_max(end, covered));
    hw_free(ctx, builder.stack.at);
    hw_free(ctx, runs.at);
    hw_free(ctx, order);
    hw_free(ctx, edges.at);
    return walls;
}

/* Moves up a wall to the curve that holds just above y. */
static const HwWallCurve *curve_above(const HwContext *ctx, const HwWalls *walls,
                                      const HwWallCurve *curve, double y)
{
    for (int step = 0; curve->until <= y; step++) {
        curve = &walls->curves.at[curve->next];
        hw_check_every(ctx, step);
    }
    return curve;
}

double hw_walls_apex(const HwContext *ctx, const HwWalls *walls, HwTent tent)
{
    const HwWallCurve *left = &walls->curves.at[tent.left], *right = &walls->curves.at[tent.right];
    double y = 0;

    for (int step = 0; !isinf(y); step++) {
        bool overlap;
        double end;

        left = curve_above(ctx, walls, left, y);
        right = curve_above(ctx, walls, right, y);
        end = sign_holds_until(combine(*left, 1, *right), y, &overlap);
        if (overlap)
            break;
        y = end;
        hw_check_every(ctx, step);
    }
    return y;
}

bool hw_walls_hold(const HwContext *ctx, const HwWalls *walls, double x, double height,
                   double rounding)
{
    const HwTent *tents = walls->tents.at;
    double y = height > 0 ? height + rounding : 0;
    int low = 0, high = walls->tents.count;

    while (high - low > 1) {
        int middle = low + (high - low) / 2;

        *(tents[middle].start <= x ? &low : &high) = middle;
    }

    const HwWallCurve *left = curve_above(ctx, walls, &walls->curves.at[tents[low].left], y);
    const HwWallCurve *right = curve_above(ctx, walls, &walls->curves.at[tents[low].right], y);

    return x <= hw_wall_x(left, y) + rounding || -x <= hw_wall_x(right, y) + rounding;
}
