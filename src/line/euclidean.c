/*
 * A piece is a run of points in order of x. Two pieces merge when a point of one walks to a point
 * of the other, and the best such walk has a vertex at one end at least. So there are two sweeps:
 * for walks between vertices, and for walks from inside an edge to a vertex. The argument is in
 * docs/internals/engines.md.
 *
 * The points here are raised (see pair.h), and a row of runs is the list of their first points.
 */
#include "line/euclidean.h"

#include "geom/predicates.h"
#include "line/skyline.h"

enum {
    FEW = 12,
    NEARBY = 32 /* this many points are tried one by one before the skyline is asked */
};

/* Keeps only the highest at each x. Sides come in any order, so `wanted` is not branched on. */
static inline int add_top(HwPoint *tops, int count, HwPoint p, bool wanted)
{
    if (__builtin_expect(count > 0 && tops[count - 1].x == p.x, 0)) {
        tops[count - 1].y = hw_max(tops[count - 1].y, wanted ? p.y : 0);
        return count;
    }
    tops[count] = p;
    return count + wanted;
}

/* The points on this side, and its contacts. Returns how many there are. */
static int gather_tops(const HwContext *ctx, const HwLine line, const HwLayout *layout, int side,
                       HwPoint *tops)
{
    const HwKeyed *contacts = layout->contacts[side].at;
    int count = 0, next = 0;

    for (int i = 0; i < layout->points.count; i++) {
        HwPoint p = hw_fold(&line.frame, layout->points.at[i], side);

        hw_check_every(ctx, i);
        for (; next < layout->contacts[side].count && contacts[next].key <= p.x; next++)
            count = add_top(tops, count, (HwPoint){contacts[next].key, 0}, true);
        count = add_top(tops, count, hw_raised(&line, p), p.y > 0);
    }
    return count;
}

/*
 * a walks to b when right(a) + (2·√yb / c)·√ya >= left(b), which is linear in the lifted point
 * (right(a), √ya). From each lifted point, the links lead along the convex hull of it and those
 * before it, to ever higher ones.
 */
static void link_lifted(const HwPoint *lifted, HwChainLink *links, int b)
{
    int a = b - 1;

    while (a >= 0 && lifted[a].y <= lifted[b].y)
        a = links[a].parent;
    while (a >= 0 && links[a].parent >= 0 &&
           hw_orient(lifted[links[a].parent], lifted[a], lifted[b]) >= 0)
        a = links[a].parent;
    hw_link(links, b, a);
}

static inline bool parent_is_better(const HwPoint *lifted, const HwChainLink *links, int a,
                                    double slope)
{
    int parent = links[a].parent;

    return parent >= 0 && slope * (lifted[parent].y - lifted[a].y) > lifted[a].x - lifted[parent].x;
}

/* Of the points up to a, the one that reaches furthest. */
static inline int best_lifted(const HwPoint *lifted, const HwChainLink *links, int a, double slope)
{
    while (parent_is_better(lifted, links, a, slope))
        a = parent_is_better(lifted, links, links[a].leap, slope) ? links[a].leap : links[a].parent;
    return a;
}

/* As join_vertices, with no bonds. For a few points it is quicker to try every pair. */
static HwInts join_few(const HwContext *ctx, const HwLine *line, const HwPoint *points, int count)
{
    HwInts runs = {HW_NEW(ctx, int, count), 0, count};
    HwPoint lifted[FEW];
    unsigned starts = 0; /* a bit for each point that starts a run */

    for (int b = 0; b < count; b++) {
        double stride = hw_stride(line, points[b]), root = sqrt(points[b].y);
        double left = points[b].x - stride, slope = 2 * root / line->speed.c;
        unsigned walkers = 1U << b;

        for (int a = 0; a < b; a++)
            walkers |= (unsigned)(lifted[a].x + slope * lifted[a].y >= left) << a;
        starts = (starts | 1U << b) & (walkers ^ (walkers - 1)); /* none after the first walker */
        lifted[b] = (HwPoint){points[b].x + stride, root};
    }
    for (int b = 0; b < count; b++) {
        runs.at[runs.count] = b;
        runs.count += (int)(starts >> b & 1);
    }
    return runs;
}

/* The runs that bonds and walks between vertices make. Overwrites each point with its lift. */
static HwInts join_vertices(const HwContext *ctx, const HwLine *line, const HwBonds *bonds,
                            HwPoint *points, int count)
{
    HwInts runs = {HW_NEW(ctx, int, count), 0, count};
    HwChainLink *links = HW_NEW(ctx, HwChainLink, count);
    double previous_x = -INFINITY;

    for (int b = 0, bond = 0; b < count; b++) {
        HwPoint p = points[b], lift = {p.x + hw_stride(line, p), sqrt(p.y)};
        double left = p.x - hw_stride(line, p), slope = 2 * lift.y / line->speed.c;
        int first = b;

        hw_check_every(ctx, b);
        while (bond < bonds->count && bonds->at[bond].to < p.x)
            bond++;
        if (bond < bonds->count && bonds->at[bond].from <= previous_x)
            first = runs.at[--runs.count];
        while (first > 0) {
            int a = best_lifted(points, links, first - 1, slope);

            if (points[a].x + slope * points[a].y < left)
                break;
            while (first > a)
                first = runs.at[--runs.count];
        }
        runs.at[runs.count++] = first;
        /* A point whose foot is behind another's is lower, in its run, and never does better. */
        points[b] = b > 0 && lift.x <= points[b - 1].x ? points[b - 1] : lift;
        link_lifted(points, links, b);
        previous_x = p.x;
    }
    hw_free(ctx, links);
    return runs;
}

/*
 * The points that walk to the inside of an edge. The edge is one arm of a wedge of 90° + α with its
 * tip on the road. They are on or over the other arm, and between two heights.
 *
 *            ..a..   high       /  top
 *             `.                /
 *          low  `.            /  bottom
 *      ============`.=======.'=====
 */
typedef struct {
    HwPoint bottom, direction; /* a is over the arm if dot(direction, a - bottom) + lead >= 0 */
    double lead, low, high;
} Wedge;

static inline double lead_of(const Wedge *wedge, HwPoint a)
{
    return wedge->direction.x * (a.x - wedge->bottom.x) + wedge->direction.y * a.y + wedge->lead;
}

typedef struct {
    const HwContext *ctx;
    const HwLine *line;
    const HwPoint *at;
    int count;
    double highest;
    HwChains chains;
    HwSkyline skyline;
    HwInts untested; /* edges of the current run, by where they start */
} Sweep;

/*
 * Points between the first that is high enough and the first that is too high. Any behind that one
 * would make it walk to the top of the edge, and the two would be in one run already. One that is
 * too low does no better than a nearer, higher one.
 */
static int search_skyline(Sweep *sweep, const Wedge *wedge, int start, int step)
{
    int near = hw_skyline_above(&sweep->skyline, start, step, wedge->low);
    int far = hw_skyline_above(&sweep->skyline, start, step, wedge->high) - step;

    if ((far - near) * step < 0)
        return -1;

    int best = hw_skyline_furthest(&sweep->skyline, step > 0 ? near : far, step > 0 ? far : near,
                                   wedge->direction);

    if (lead_of(wedge, sweep->at[best]) < 0)
        return -1;
    return sweep->at[best].y > wedge->low ? best : near;
}

/* A point outside the run that walks to the inside of the edge from a to b, or -1. */
static int find_walker(Sweep *sweep, HwPoint a, HwPoint b, int first, int last)
{
    HwSpeed speed = sweep->line->speed;
    int step = a.y < b.y ? -1 : 1, at = step < 0 ? first - 1 : last + 1;
    HwPoint bottom = step < 0 ? a : b, top = step < 0 ? b : a;

    /* An edge that is level, or steeper than a walk to the road, is best reached at an end. */
    if (at < 0 || at >= sweep->count || a.y == b.y || b.x - a.x <= speed.t * (top.y - bottom.y))
        return -1;

    double run = (b.x - a.x) / (top.y - bottom.y), ratio = (run - speed.t) * speed.c;
    Wedge wedge = {bottom,
                   {-step, speed.t + 1 / (ratio * speed.c)},
                   run * bottom.y + hw_frame_rounding(&sweep->line->frame, bottom),
                   ratio * ratio * bottom.y,
                   hw_min(ratio * ratio * top.y, sweep->highest)};

    if (wedge.low >= wedge.high)
        return -1;
    for (int tried = 0; at >= 0 && at < sweep->count; at += step, tried++) {
        HwPoint p = sweep->at[at];

        if (p.y > wedge.high || lead_of(&wedge, (HwPoint){p.x, wedge.high}) < 0)
            break;
        if (p.y > wedge.low && lead_of(&wedge, p) >= 0)
            return at;
        if (tried == NEARBY)
            return search_skyline(sweep, &wedge, step < 0 ? first - 1 : last + 1, step);
    }
    return -1;
}

/* Builds the hull of one of the runs that the first sweep made. Returns its last point. */
static int begin_run(Sweep *sweep, const HwInts *runs, int run)
{
    int first = runs->at[run], end = run + 1 < runs->count ? runs->at[run + 1] : sweep->count;

    for (int i = first + 1; i < end; i++) {
        hw_check_every(sweep->ctx, i);
        hw_chains_join(&sweep->chains, i);
    }
    for (int i = first; i < end - 1; i = sweep->chains.next[i])
        HW_PUSH(sweep->ctx, sweep->untested, i);
    return end - 1;
}

/* Merges runs until no edge has a walker. Each merge makes one edge, and retests one. */
static void join_edges(Sweep *sweep, HwInts *runs)
{
    const HwContext *ctx = sweep->ctx;
    int kept = 0;
    int64_t steps = 0;

    for (int unread = 0; unread < runs->count;) {
        int first = runs->at[unread], last = begin_run(sweep, runs, unread++);

        while (sweep->untested.count > 0) {
            int a = sweep->untested.at[--sweep->untested.count], b = sweep->chains.next[a];
            int walker = b < 0 ? -1 : find_walker(sweep, sweep->at[a], sweep->at[b], first, last);

            hw_check_every(ctx, steps++);
            if (walker < 0)
                continue;
            HW_PUSH(ctx, sweep->untested, a);
            for (; first > walker; first = runs->at[--kept])
                HW_PUSH(ctx, sweep->untested, hw_chains_join(&sweep->chains, first));
            while (last < walker) {
                int seam = last + 1;

                last = begin_run(sweep, runs, unread++);
                HW_PUSH(ctx, sweep->untested, hw_chains_join(&sweep->chains, seam));
            }
        }
        runs->at[kept++] = first;
    }
    runs->count = kept;
}

static void join_through_edges(const HwContext *ctx, const HwLine *line, const HwPoint *tops,
                               int count, HwInts *runs)
{
    Sweep sweep = {ctx,
                   line,
                   tops,
                   count,
                   .chains = hw_chains(ctx, tops, count),
                   .skyline = {.ctx = ctx, .at = tops, .count = count}};

    for (int i = 0; i < count; i++)
        sweep.highest = hw_max(sweep.highest, tops[i].y);
    join_edges(&sweep, runs);
    hw_chains_free(ctx, &sweep.chains);
    hw_skyline_free(&sweep.skyline);
    hw_free(ctx, sweep.untested.at);
}

/* The first and last x of each run, in place of the tops. */
static void keep_ends(HwPoint *tops, int count, const HwInts *runs)
{
    for (int run = 0; run < runs->count; run++) {
        int end = run + 1 < runs->count ? runs->at[run + 1] : count;

        tops[run] = (HwPoint){tops[runs->at[run]].x, tops[end - 1].x};
    }
}

/* Takes the layout's points from `*next` to the end of a run, and finds the feet of its own. */
static inline HwPiece measure_piece(const HwLine *line, const HwPoints *points, int *next,
                                    HwRange ends, int side)
{
    HwPiece piece = {ends, 0, *next, 0};

    for (; *next < points->count; ++*next) {
        HwPoint p = hw_fold(&line->frame, points->at[*next], side);
        double x = hw_max(p.x, ends.from), height = (p.y + fabs(p.y)) / 2;

        if (p.x > ends.to)
            break;
        piece.first += p.x < ends.from;
        piece.height = hw_max(piece.height, height);
        piece.base.from = hw_min(piece.base.from, x - line->speed.t * height);
        piece.base.to = hw_max(piece.base.to, x + line->speed.t * height);
    }
    piece.count = *next - piece.first;
    return piece;
}

/* Widens a base to where the contacts from `*next` to the end of its run really are. */
static void widen_to_contacts(const HwLayout *layout, int side, int *next, double end,
                              HwRange *base)
{
    const HwKeyed *contacts = layout->contacts[side].at;

    for (; *next < layout->contacts[side].count && contacts[*next].key <= end; ++*next) {
        double x = layout->contact_x.at[contacts[*next].item];

        *base = (HwRange){hw_min(base->from, x), hw_max(base->to, x)};
    }
}

HwPieceRow hw_euclidean_pieces(const HwContext *ctx, const HwLine *line, const HwLayout *layout,
                               HwRange stretch, int side)
{
    HwPoint *tops =
        HW_NEW(ctx, HwPoint, (int64_t)layout->points.count + layout->contacts[side].count);
    int count = gather_tops(ctx, *line, layout, side, tops);
    HwInts runs;

    if (count <= FEW && layout->bonds[side].count == 0) {
        runs = join_few(ctx, line, tops, count);
    } else {
        runs = join_vertices(ctx, line, &layout->bonds[side], tops, count);
        gather_tops(ctx, *line, layout, side, tops);
    }
    if (runs.count > 1 && runs.count < count)
        join_through_edges(ctx, line, tops, count, &runs);
    keep_ends(tops, count, &runs);
    hw_free(ctx, runs.at);

    HwPieceRow row = {HW_NEW(ctx, HwPiece, runs.count), 0, runs.count};

    for (int run = 0, next = 0, contact = 0; run < runs.count; run++) {
        HwRange ends = {tops[run].x, tops[run].y};
        HwPiece piece = measure_piece(line, &layout->points, &next, ends, side);

        hw_check_every(ctx, run);
        widen_to_contacts(layout, side, &contact, ends.to, &piece.base);
        if (row.count > 0)
            piece.base.from =
                hw_clamp(row.at[row.count - 1].base.to, piece.base.from, piece.base.to);
        piece.height = hw_min(piece.height, layout->tall);
        piece.base.from = hw_clamp(piece.base.from, stretch.from, stretch.to);
        piece.base.to = hw_clamp(piece.base.to, stretch.from, stretch.to);
        if (piece.height > 0)
            row.at[row.count++] = piece;
    }
    hw_free(ctx, tops);
    return row;
}
