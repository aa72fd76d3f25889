#include "geom/rounding.h"

/* An edge is coarse if its larger end is over this many times as far out as its nearest point. */
#define COARSE 2

/* An edge's rounding holds this many slacks to each side: further than a mend that is tiny. */
#define WIDTH (2 * HW_TINY_MEND)

/*
 * Towards its smaller end, an edge counts as at most this many times less sure than the mean of its
 * ends, weighted by nearness. So one wild vertex does not blur the place that its edge starts from.
 * A point beside an edge is at most this many times less sure for it, however long the edge is.
 */
#define MOST_BLUR 1024

/* A gap of this many doublings is wide. */
#define WIDE_GAP 16

#define EDGES_A_LEAF 2

/* So few coarse edges are quickly searched in any order. */
#define FEW_EDGES 4

static double larger_end_rounding(HwSpan edge)
{
    return hw_box_rounding(hw_box_of(edge.end[0], edge.end[1]));
}

/* The mean rounding of an edge's ends, weighted by how near they are to the point nearest p. */
static inline double mean_rounding(HwSpan edge, HwPoint p)
{
    double at[2] = {hw_slack(0, edge.end[0]), hw_slack(0, edge.end[1])};
    int small = at[1] < at[0];

    return at[small] +
           hw_segment_fraction(p, edge.end[small], edge.end[!small]) * (at[!small] - at[small]);
}

static double rounding_by_mean(HwSpan edge, double mean, double finest)
{
    return hw_min(larger_end_rounding(edge), MOST_BLUR * hw_max(mean, finest));
}

double hw_edge_rounding(HwSpan edge, HwPoint p, double finest)
{
    return rounding_by_mean(edge, mean_rounding(edge, p), finest);
}

/* How far to each side of an edge of this mean rounding a point is beside it. */
static double side_width(double rounding)
{
    return rounding / HW_ROUNDING_SHARE / COARSE;
}

/* Whether an edge of some length ends at this point of the shape, which is in this part. */
static bool edge_to(const HwShape *lines, HwPart part, int point, HwSpan *edge)
{
    *edge = (HwSpan){{lines->points.at[point - 1], lines->points.at[point]}};
    return part.kind != HW_POINT && !hw_equal(edge->end[0], edge->end[1]);
}

double hw_finest_rounding(const HwContext *ctx, const HwShape *lines)
{
    double finest = INFINITY;
    HwSpan edge;

    for (int i = 0; i < lines->parts.count; i++) {
        HwPart part = lines->parts.at[i];

        for (int k = part.first + 1; k < part.first + part.count; k++) {
            hw_check_every(ctx, k - i);
            if (edge_to(lines, part, k, &edge))
                finest = hw_min(finest, larger_end_rounding(edge));
        }
    }
    return isinf(finest) ? 0 : finest;
}

double hw_rounding_before_gap(const HwContext *ctx, const HwPoints *points, double least)
{
    enum {
        EXPONENTS = DBL_MAX_EXP - DBL_MIN_EXP + 1
    };
    double most[EXPONENTS] = {0}; /* of the roundings with each exponent */
    int last = EXPONENTS - 1;

    HW_ASSERT(least >= DBL_MIN);
    for (int i = 0; i < points->count; i++) {
        double rounding = hw_slack(least, points->at[i]);
        int exponent = ilogb(rounding) - ilogb(DBL_MIN);

        hw_check_every(ctx, i);
        most[exponent] = hw_max(most[exponent], rounding);
        last = exponent < last ? exponent : last;
    }
    for (int next = last + 1; next < EXPONENTS && next <= last + WIDE_GAP; next++)
        last = most[next] > 0 ? next : last;
    return most[last];
}

static bool is_coarse(HwSpan edge, double least)
{
    HwBox box = hw_box_of(edge.end[0], edge.end[1]);
    double most = hw_box_rounding(box);
    HwPoint origin = {0, 0};
    HwPoint corner = {hw_clamp(0, box.min.x, box.max.x), hw_clamp(0, box.min.y, box.max.y)};

    /* The nearest point of its box decides it for nearly every edge. */
    return most > least && most > COARSE * hw_slack(0, corner) &&
           most > COARSE * hw_slack(0, hw_nearest_on(origin, edge.end[0], edge.end[1]));
}

static void index_coarse_edges(const HwContext *ctx, HwRounding *rounding)
{
    HwBox *boxes = HW_NEW(ctx, HwBox, rounding->coarse.count);

    for (int e = 0; e < rounding->coarse.count; e++)
        boxes[e] = hw_box_of(rounding->coarse.at[e].end[0], rounding->coarse.at[e].end[1]);
    HwTree tree = hw_tree_build(ctx, boxes, rounding->coarse.count, EDGES_A_LEAF, HW_SPLIT_SPACE);
    double *most = HW_NEW_ZERO(ctx, double, tree.branches.count);

    for (int b = tree.branches.count - 1; b >= 0; b--) {
        HwBranch branch = tree.branches.at[b];

        if (branch.child != 0)
            most[b] = hw_max(most[branch.child], most[branch.child + 1]);
        for (int i = branch.first; branch.child == 0 && i < branch.first + branch.count; i++)
            most[b] = hw_max(most[b], larger_end_rounding(rounding->coarse.at[tree.items[i]]));
    }
    rounding->tree = tree;
    rounding->most_under = most;
    rounding->last = HW_NEW_ZERO(ctx, int, 1);
    rounding->most = tree.branches.count > 0 ? most[0] : 0;
    hw_free(ctx, boxes);
}

HwRounding *hw_rounding_new(const HwContext *ctx, const HwShape *lines, double least)
{
    HwRounding *rounding = HW_NEW_ZERO(ctx, HwRounding, 1);
    HwSpan edge;

    rounding->least = hw_max(least, DBL_MIN);
    rounding->finest = hw_max(rounding->least, hw_finest_rounding(ctx, lines));
    for (int i = 0; i < lines->parts.count; i++) {
        HwPart part = lines->parts.at[i];

        for (int k = part.first + 1; k < part.first + part.count; k++) {
            hw_check_every(ctx, k - i);
            if (!edge_to(lines, part, k, &edge) || !is_coarse(edge, least))
                continue;
            /* From its lesser end, so that the direction of a line changes no digit. */
            if (hw_before(edge.end[1], edge.end[0]))
                edge = (HwSpan){{edge.end[1], edge.end[0]}};
            HW_PUSH(ctx, rounding->coarse, edge);
        }
    }
    index_coarse_edges(ctx, rounding);
    return rounding;
}

void hw_rounding_free(const HwContext *ctx, HwRounding *rounding)
{
    hw_tree_free(ctx, &rounding->tree);
    hw_free(ctx, rounding->coarse.at);
    hw_free(ctx, rounding->most_under);
    hw_free(ctx, rounding->last);
    hw_free(ctx, rounding);
}

typedef struct {
    const HwRounding *rounding;
    HwPoint p;
    double radius;
    double most_beside; /* that p can take on from an edge that it is not on */
    double slack;       /* so far */
} Search;

static void try_edge(Search *search, int number)
{
    HwSpan edge = search->rounding->coarse.at[number];
    double before = search->slack, mean = mean_rounding(edge, search->p);
    double distance = hw_distance_to(search->p, edge.end[0], edge.end[1]) - search->radius;
    double slack = rounding_by_mean(edge, mean, search->rounding->finest);

    if (distance <= WIDTH * slack)
        search->slack = hw_max(search->slack, slack);
    else if (distance <= side_width(hw_min(mean, search->most_beside)))
        search->slack = hw_max(search->slack, hw_min(slack, search->most_beside));
    if (search->slack > before)
        *search->rounding->last = number;
}

/* The coarser branch is the likelier to end the search, or else the nearer. */
static bool is_likelier(const Search *search, int one, int other)
{
    const double *most = search->rounding->most_under;
    const HwBranch *branches = search->rounding->tree.branches.at;
    HwBox at = {search->p, search->p};

    if (most[one] != most[other])
        return most[one] > most[other];
    return hw_box_distance(branches[one].box, at) < hw_box_distance(branches[other].box, at);
}

static void search_branch(Search *search, int number)
{
    const HwRounding *rounding = search->rounding;
    const HwBranch *branch = &rounding->tree.branches.at[number];
    double most = rounding->most_under[number];
    double width = search->slack < search->most_beside ? side_width(most) : WIDTH * most;

    if (most <= search->slack ||
        !hw_box_meets(branch->box,
                      hw_box_widen((HwBox){search->p, search->p}, search->radius + width)))
        return;
    if (branch->child != 0) {
        int first = is_likelier(search, branch->child + 1, branch->child);

        search_branch(search, branch->child + first);
        search_branch(search, branch->child + !first);
        return;
    }
    for (int i = branch->first; i < branch->first + branch->count && search->slack < most; i++)
        try_edge(search, rounding->tree.items[i]);
}

static double search_slack(const HwRounding *rounding, HwPoint p, double radius, double blur)
{
    double own = hw_slack(rounding->least, p);
    Search search = {rounding, p, radius, blur * hw_max(own, rounding->finest), own};

    /* In a grid of long lines, one that was beside the last point mostly ends the search. */
    if (rounding->coarse.count > FEW_EDGES)
        try_edge(&search, *rounding->last);
    if (search.slack < rounding->most)
        search_branch(&search, 0);
    return search.slack;
}

double hw_slack_on_lines(const HwRounding *rounding, HwPoint p)
{
    return search_slack(rounding, p, 0, 0);
}

double hw_search_slack(const HwRounding *rounding, HwPoint p, double radius)
{
    return search_slack(rounding, p, radius, MOST_BLUR);
}
