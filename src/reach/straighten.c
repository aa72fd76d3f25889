#include "reach/straighten.h"

#include "geom/numbering.h"
#include "geom/simplify.h"
#include "geom/tree.h"

enum {
    LEAF = 16 /* points */
};

/* A border from one vertex that stays to the next, or all round. */
typedef struct {
    int first, count;
    HwCoverageEdge sides;
} Chain;

typedef struct {
    const HwContext *ctx;
    double tolerance, rounding;
    HW_ARRAY(Chain) chains;
    HwPoints points; /* of the chains, one after another, and then those that are held */
    HwTree tree;
    HwPointSet taken; /* the middles of edges that no other may be laid on */

    /* The chain in hand, the points that are to be joined, and whether anything is in the way. */
    int first, from, to;
    bool is_blocked;
} Straightener;

/* An end is 2·edge + 0 or 1. */
static int vertex_at(const HwCoverage *coverage, int end)
{
    return end % 2 ? coverage->edges.at[end / 2].to : coverage->edges.at[end / 2].from;
}

/* The end by which a border that arrives at this one goes on, or -1 if the vertex stays. */
static int onward(const HwCoverage *coverage, HwGroups ends, int end)
{
    int vertex = vertex_at(coverage, end);

    if (vertex < coverage->fixed_points || hw_group_size(ends, vertex) != 2)
        return -1;
    int other = hw_group_items(ends, vertex)[0] + hw_group_items(ends, vertex)[1] - end;

    return coverage->edges.at[other / 2].line == coverage->edges.at[end / 2].line ? other : -1;
}

static void add_chain(Straightener *s, const HwCoverage *coverage, HwGroups ends, bool *used,
                      int start)
{
    HwCoverageEdge edge = coverage->edges.at[start / 2];
    Chain chain = {s->points.count, 0, edge};

    if (start % 2) {
        chain.sides.left = edge.right;
        chain.sides.right = edge.left;
    }
    HW_PUSH(s->ctx, s->points, coverage->points.at[vertex_at(coverage, start)]);
    for (int end = start; end >= 0 && !used[end / 2]; end = onward(coverage, ends, end ^ 1)) {
        hw_check_every(s->ctx, s->points.count);
        used[end / 2] = true;
        HW_PUSH(s->ctx, s->points, coverage->points.at[vertex_at(coverage, end ^ 1)]);
    }
    chain.count = s->points.count - chain.first;
    HW_PUSH(s->ctx, s->chains, chain);
}

static void find_chains(Straightener *s, const HwCoverage *coverage)
{
    int count = 2 * coverage->edges.count, *vertices = HW_NEW(s->ctx, int, count);
    bool *used = HW_NEW_ZERO(s->ctx, bool, coverage->edges.count);

    for (int end = 0; end < count; end++)
        vertices[end] = vertex_at(coverage, end);
    HwGroups ends = hw_group(s->ctx, vertices, count, coverage->points.count);

    for (int end = 0; end < count; end++)
        if (!used[end / 2] && onward(coverage, ends, end) < 0)
            add_chain(s, coverage, ends, used, end);
    for (int end = 0; end < count; end += 2)
        if (!used[end / 2])
            add_chain(s, coverage, ends, used, end);
    hw_groups_free(s->ctx, &ends);
    hw_free(s->ctx, vertices);
    hw_free(s->ctx, used);
}

/* Returns whether the edge is the first to join its two points. */
static bool take(Straightener *s, int from, int to)
{
    int known = s->taken.points.count;

    return hw_point_number(s->ctx, &s->taken, hw_middle(s->points.at[from], s->points.at[to])) ==
           known;
}

/* A point is in the way if it is on the new edge, or between that and the old ones. */
static void meet_point(void *state, int i)
{
    Straightener *s = state;
    const HwPoint *points = s->points.at;
    HwPoint p = points[i], a = points[s->from], b = points[s->to];

    if (s->is_blocked || (i >= s->from && i <= s->to) || hw_equal(p, a) || hw_equal(p, b))
        return;
    double distance = hw_segment_distance(p, a, b), near = HW_CLEAR * s->rounding;

    if (distance > s->tolerance + near)
        return;
    int winding = hw_passes_left_of(b, a, p);

    hw_check(s->ctx);
    for (int k = s->from; k < s->to; k++)
        winding += hw_passes_left_of(points[k], points[k + 1], p);
    s->is_blocked = winding != 0 || distance <= near;
}

static bool may_go_straight(void *state, int from, int to)
{
    Straightener *s = state;

    s->from = s->first + from;
    s->to = s->first + to;
    s->is_blocked = hw_equal(s->points.at[s->from], s->points.at[s->to]);
    hw_tree_along(&s->tree, s->points.at[s->from], s->points.at[s->to],
                  s->tolerance + HW_CLEAR * s->rounding, s, meet_point);
    return !s->is_blocked && take(s, s->from, s->to);
}

static void index_points(Straightener *s, const HwPoints *held)
{
    for (int i = 0; i < held->count; i++)
        HW_PUSH(s->ctx, s->points, held->at[i]);
    HwBox *boxes = HW_NEW(s->ctx, HwBox, s->points.count);

    for (int i = 0; i < s->points.count; i++)
        boxes[i] = (HwBox){s->points.at[i], s->points.at[i]};
    s->tree = hw_tree_build(s->ctx, boxes, s->points.count, LEAF, HW_SPLIT_SPACE);
    hw_free(s->ctx, boxes);
}

static void redraw_chain(Straightener *s, Chain chain, HwCoverage *coverage)
{
    s->first = chain.first;
    HwPoints kept = hw_simplified_where(s->ctx, s->points.at + chain.first, chain.count,
                                        s->tolerance, (HwShortening){s, may_go_straight});

    for (int i = 0; i < kept.count; i++) {
        HwCoverageEdge edge = chain.sides;

        edge.to = coverage->points.count;
        edge.from = edge.to - 1;
        HW_PUSH(s->ctx, coverage->points, kept.at[i]);
        if (i > 0)
            HW_PUSH(s->ctx, coverage->edges, edge);
    }
    hw_free(s->ctx, kept.at);
}

void hw_straighten(const HwContext *ctx, HwCoverage *coverage, const HwPoints *held,
                   double tolerance, double rounding)
{
    Straightener s = {.ctx = ctx, .tolerance = tolerance, .rounding = rounding};

    find_chains(&s, coverage);
    index_points(&s, held);
    /* A new edge can only be laid on an old one that ends a chain. */
    for (const Chain *chain = s.chains.at; chain < s.chains.at + s.chains.count; chain++) {
        hw_check_every(ctx, chain - s.chains.at);
        take(&s, chain->first, chain->first + 1);
        take(&s, chain->first + chain->count - 2, chain->first + chain->count - 1);
    }
    coverage->points.count = coverage->edges.count = coverage->fixed_points = 0;
    for (int k = 0; k < s.chains.count; k++) {
        hw_check_every(ctx, k);
        redraw_chain(&s, s.chains.at[k], coverage);
    }
    hw_free(ctx, s.chains.at);
    hw_free(ctx, s.points.at);
    hw_tree_free(ctx, &s.tree);
    hw_point_set_free(ctx, &s.taken);
}
