#include "network/line_index.h"

#include "geom/rounding.h"
#include "geom/sort.h"

#define EDGES_A_LEAF 4

/* In slacks. Noding moves a vertex, and a route then drops a point that is near another. */
#define ON_A_LINE ((HW_ROAD_COARSENESS + 1) * HW_NEAR)

/* A pace is a time over a length, which rounding leaves within this share of its line's. */
#define PACE_SHARE 1e-14

typedef struct {
    HwRule rule;
    HwLineId id;
} Line;

typedef struct {
    HwSpan span;
    int line;
    bool is_alone; /* has a search found that no other edge of its speed holds it? */
} Edge;

struct HwLineIndex {
    HW_ARRAY(Line) lines; /* of each part */
    HW_ARRAY(Edge) edges;
    HwTree tree;
    const HwRounding *rounding;
    double radius; /* as in HwPrecision */
};

HwLineIndex *hw_index_lines(const HwContext *home, const HwRuledLines *lines, const HwLineId *ids,
                            HwPrecision precision)
{
    const HwShape *shape = &lines->shape;
    HwLineIndex *index = HW_NEW_ZERO(home, HwLineIndex, 1);
    HwBox *boxes = HW_NEW(home, HwBox, shape->points.count);

    HW_RESERVE(home, index->edges, shape->points.count);
    for (int i = 0; i < shape->parts.count; i++) {
        const HwPoint *points = hw_part_points(shape, i);

        HW_PUSH(home, index->lines, (Line){lines->rules[shape->parts.at[i].owner], ids[i]});
        for (int k = 1; k < shape->parts.at[i].count && shape->parts.at[i].kind == HW_LINE; k++) {
            hw_check_every(home, index->edges.count);
            boxes[index->edges.count] = hw_box_of(points[k - 1], points[k]);
            HW_PUSH(home, index->edges, (Edge){{{points[k - 1], points[k]}}, i, false});
        }
    }
    index->tree = hw_tree_build(home, boxes, index->edges.count, EDGES_A_LEAF, HW_SPLIT_SPACE);
    index->rounding = hw_rounding_new(home, shape, precision.rounding);
    index->radius = precision.radius;
    hw_free(home, boxes);
    return index;
}

HwLineId hw_line_id(const HwLineIndex *index, int line)
{
    return index->lines.at[line].id;
}

bool hw_lines_are_alike(const HwLineIndex *index, int line, int other)
{
    const Line *a = &index->lines.at[line], *b = &index->lines.at[other];

    return line == other ||
           (a->id.is_given && hw_compare_ids(a->id, b->id) == 0 && a->rule.speed == b->rule.speed);
}

static double margin_of(const HwLineIndex *index, HwSpan span)
{
    return ON_A_LINE * hw_max(hw_slack_within(index->rounding, span.end[0], 0),
                              hw_slack_within(index->rounding, span.end[1], 0));
}

/* The search for the edge that is least far from both ends of a leg. */
typedef struct {
    const HwLineIndex *index;
    HwSpan span;
    HwLeg leg;
    double margin; /* within which all edges are equally near */
    double most_bow;
    double gap; /* beyond the margin, to the best edge so far */
    int edge;
    int holders; /* edges of the leg's speed that have no gap */
} Match;

static double gap_to_box(void *state, HwBox box)
{
    const Match *match = state;
    HwBox leg = hw_box_of(match->span.end[0], match->span.end[1]);
    double beyond = hw_max(hw_max(box.min.x - leg.min.x, leg.max.x - box.max.x),
                           hw_max(box.min.y - leg.min.y, leg.max.y - box.max.y));

    return beyond - match->margin - match->most_bow;
}

static bool may_be_as_near(void *state, int branch, double gap)
{
    (void)branch;
    return gap <= ((const Match *)state)->gap;
}

/* A limited line is bent to meet another that ends within its bow. */
static double gap_to_edge(const Match *match, HwSpan edge, HwAccess access)
{
    double gap = 0;

    for (int k = 0; k < 2; k++) {
        HwPoint p = match->span.end[k], q = hw_nearest_on(p, edge.end[0], edge.end[1]);
        double bow = access != HW_ANYWHERE ? hw_bow(edge, q, match->index->radius) : 0;

        gap = hw_max(gap, hw_distance(p, q) - bow - match->margin);
    }
    return gap;
}

/* An unlimited line carries a limited leg only in the water, so a limited line goes before it. */
static bool comes_first(const HwLineIndex *index, int edge, int other)
{
    const Line *a = &index->lines.at[index->edges.at[edge].line];
    const Line *b = &index->lines.at[index->edges.at[other].line];
    int order = (a->rule.access == HW_ANYWHERE) - (b->rule.access == HW_ANYWHERE);

    if (order == 0)
        order = hw_compare_ids(a->id, b->id);
    return order != 0 ? order < 0 : edge < other;
}

static bool has_speed_of(HwRule rule, HwLeg leg)
{
    return fabs(rule.speed * leg.pace - 1) <= PACE_SHARE;
}

static bool may_carry(HwRule rule, HwLeg leg)
{
    return has_speed_of(rule, leg) && (rule.access == HW_ANYWHERE || leg.limited);
}

static void try_edge(void *state, int number)
{
    Match *match = state;
    const Edge *edge = &match->index->edges.at[number];
    HwRule rule = match->index->lines.at[edge->line].rule;

    if (gap_to_box(match, hw_box_of(edge->span.end[0], edge->span.end[1])) > match->gap ||
        !has_speed_of(rule, match->leg))
        return;
    double gap = gap_to_edge(match, edge->span, rule.access);

    match->holders += gap == 0;
    if (may_carry(rule, match->leg) &&
        (gap < match->gap ||
         (gap == match->gap && comes_first(match->index, number, match->edge)))) {
        match->gap = gap;
        match->edge = number;
    }
}

static bool is_whole_edge(const Edge *edge, HwSpan span)
{
    bool is_reversed = !hw_equal(edge->span.end[0], span.end[0]);

    return hw_equal(edge->span.end[is_reversed], span.end[0]) &&
           hw_equal(edge->span.end[!is_reversed], span.end[1]);
}

static int search_edges(const HwContext *ctx, const HwLineIndex *index, HwSpan span, HwLeg leg)
{
    Match match = {.index = index,
                   .span = span,
                   .leg = leg,
                   .margin = margin_of(index, span),
                   .most_bow = HW_MOST_BOW * index->radius,
                   .gap = INFINITY,
                   .edge = -1};

    hw_tree_search(&index->tree, &match, gap_to_box, may_be_as_near, try_edge);
    if (match.edge < 0)
        hw_fail(ctx, HW_ERROR_INTERNAL, NULL, "no line has the pace %g of a ride", leg.pace);
    if (match.holders == 1 && is_whole_edge(&index->edges.at[match.edge], span))
        index->edges.at[match.edge].is_alone = true;
    return match.edge;
}

int hw_line_under(const HwContext *ctx, const HwLineIndex *index, HwSpan span, HwLeg leg, int *last)
{
    HW_ASSERT(leg.ridden);
    for (int e = *last > 0 ? *last - 1 : 1; e <= *last + 1 && e < index->edges.count; e += 2) {
        const Edge *edge = &index->edges.at[e];

        if (edge->is_alone && is_whole_edge(edge, span) &&
            may_carry(index->lines.at[edge->line].rule, leg)) {
            *last = e;
            return edge->line;
        }
    }
    *last = search_edges(ctx, index, span, leg);
    return index->edges.at[*last].line;
}

typedef struct {
    const HwContext *ctx;
    const HwLineIndex *index;
    HwSpan span;
    HwPoints found;
    HW_ARRAY(HwKeyed) order; /* of those, by their distance from end 0 */
} Gathering;

static void gather_ends(void *state, int edge)
{
    Gathering *all = state;

    hw_check_every(all->ctx, edge);
    for (int k = 0; k < 2; k++) {
        HwPoint p = all->index->edges.at[edge].span.end[k];
        double fraction = hw_segment_fraction(p, all->span.end[0], all->span.end[1]);

        if (fraction > 0 && fraction < 1) {
            HW_PUSH(all->ctx, all->order,
                    (HwKeyed){hw_distance(all->span.end[0], p), all->found.count});
            HW_PUSH(all->ctx, all->found, p);
        }
    }
}

void hw_vertices_along(const HwContext *ctx, const HwLineIndex *index, HwSpan span,
                       HwPoints *vertices)
{
    Gathering all = {ctx, index, span, {0}, {0}};
    HwPoint last = span.end[0];

    hw_tree_along(&index->tree, span.end[0], span.end[1], margin_of(index, span), &all,
                  gather_ends);
    hw_sort(ctx, all.order.at, all.order.count);
    for (int i = 0; i < all.order.count; i++) {
        HwPoint p = all.found.at[all.order.at[i].item];
        double apart = 2 * margin_of(index, (HwSpan){{p, p}});

        hw_check_every(ctx, i);
        if (hw_distance(p, last) > apart && hw_distance(p, span.end[1]) > apart) {
            HW_PUSH(ctx, *vertices, p);
            last = p;
        }
    }
    hw_free(ctx, all.found.at);
    hw_free(ctx, all.order.at);
}
