#include "line/stitch.h"

#include "geom/predicates.h"
#include "line/cap.h"

enum {
    FEW = 16,       /* points */
    MOST_ROUNDS = 8 /* rings grow once for points outside, and then for floating-point tests */
};

/* A part that is one point has one edge, of no length. */
typedef struct HwStitchEdge {
    int first; /* in the draft's points */
    bool of_ring, of_point;
    double until; /* the last x at which it can matter */
} Edge;

typedef struct {
    int edge;
    double distance;
} Nearest;

static void list_edges(HwStitcher *stitcher, const HwShape *draft)
{
    const HwContext *ctx = stitcher->ctx;

    stitcher->edges.count = stitcher->order.count = 0;
    for (int i = 0; i < draft->parts.count; i++) {
        HwPart part = draft->parts.at[i];
        bool lone = part.count == 1;

        for (int k = part.first; k < part.first + part.count - !lone; k++) {
            HwPoint a = hw_to_frame(stitcher->frame, draft->points.at[k]);
            HwPoint b = hw_to_frame(stitcher->frame, draft->points.at[k + !lone]);
            double margin = 2 * hw_max(hw_frame_rounding(stitcher->frame, a),
                                       hw_frame_rounding(stitcher->frame, b));

            hw_check_every(ctx, k);
            HW_PUSH(ctx, stitcher->order,
                    (HwKeyed){hw_min(a.x, b.x) - margin, stitcher->edges.count});
            HW_PUSH(ctx, stitcher->edges,
                    (Edge){k, part.kind == HW_SHELL, lone, hw_max(a.x, b.x) + margin});
        }
    }
    hw_sort(ctx, stitcher->order.at, stitcher->order.count);
}

/*
 * Measured from the nearer end, which is exact for a twin of that end. A point that is nearest a
 * corner is a little nearer the edge that arrives there, so all such points go to the same edge.
 */
static double distance_to_edge(HwPoint p, HwPoint a, HwPoint b)
{
    HwPoint along = hw_sub(b, a), from_a = hw_sub(p, a), from_b = hw_sub(p, b);
    double past_a = hw_dot(from_a, along), past_b = hw_dot(from_b, along);

    if (past_b >= 0)
        return hw_norm(from_b);
    if (past_a <= 0)
        return hw_norm(from_a) * (1 + 1e-9);
    return fabs(hw_cross(along, past_a < -past_b ? from_a : from_b)) / hw_norm(along);
}

static void offer(Nearest *nearest, int edge, double distance)
{
    if (nearest->edge < 0 || distance < nearest->distance)
        *nearest = (Nearest){edge, distance};
}

static void add_stitch(HwStitcher *stitcher, int edge, HwPoint p, bool needed)
{
    HW_PUSH(stitcher->ctx, stitcher->by_edge, (HwKeyed){edge, stitcher->stitches.count});
    HW_PUSH(stitcher->ctx, stitcher->stitches, (HwStitch){p, needed});
}

/* What the edges over a point say of it. */
typedef struct {
    bool inside;
    int on, misjudged;  /* edges, or -1 */
    Nearest line, ring; /* of the rings' edges, only those that face the point */
} Verdict;

static void judge_ring_edge(Verdict *verdict, int edge, HwPoint a, HwPoint b, HwPoint p,
                            HwPoint sky)
{
    int side = hw_orient(a, b, p);
    bool a_left = hw_orient(p, sky, a) > 0, b_left = hw_orient(p, sky, b) > 0;
    HwBox box = hw_box_of(a, b);
    bool in_box = hw_box_meets(box, (HwBox){p, p});
    double rough = hw_cross(hw_sub(b, a), hw_sub(p, a));

    /* The ray from p to the sky crosses the rings an odd number of times if p is inside. */
    if (a_left != b_left && side == (a_left ? -1 : 1))
        verdict->inside = !verdict->inside;
    if (side < 0)
        offer(&verdict->ring, edge, distance_to_edge(p, a, b));
    else if (side == 0 && in_box)
        verdict->on = edge;
    else if (p.y >= box.min.y && p.y <= box.max.y &&
             (rough < 0 || (rough == 0 && !in_box && side > 0)))
        verdict->misjudged = edge;
}

static bool subtracts_exactly(HwPoint a, HwPoint b)
{
    HwPoint step = hw_sub(b, a);

    return hw_equal(hw_add(a, step), b) && hw_equal(hw_sub(b, step), a);
}

/* GEOS and PostGIS see that a point is on an edge only if the differences lose no digits. */
static bool plainly_on(HwPoint p, HwPoint a, HwPoint b)
{
    return a.x == b.x || a.y == b.y ||
           (subtracts_exactly(a, b) && subtracts_exactly(a, p) && subtracts_exactly(b, p));
}

/* A point just outside the edge from p, far enough for floating point to see p inside. */
static HwPoint clear_of(HwPoint p, HwPoint a, HwPoint b)
{
    HwPoint along = hw_sub(b, a);
    double length = hypot(along.x, along.y),
           step = DBL_EPSILON * (2 * (fabs(p.x) + fabs(p.y)) + 4 * length);

    return hw_add(p, hw_scale((HwPoint){along.y, -along.x}, step / length));
}

/* Returns whether the draft must change for this point. */
static bool examine(HwStitcher *stitcher, const HwPoint *corners, HwPoint p, double height)
{
    HwPoint along = stitcher->frame->along;
    HwPoint sky = hw_add(p, hw_scale((HwPoint){-along.y, along.x}, height + fabs(p.x) + fabs(p.y)));
    Verdict verdict = {false, -1, -1, {-1, 0}, {-1, 0}};

    for (int i = 0; i < stitcher->active.count; i++) {
        int edge = stitcher->active.at[i];
        Edge about = stitcher->edges.at[edge];
        HwPoint a = corners[about.first], b = corners[about.first + !about.of_point];

        if (about.of_ring)
            judge_ring_edge(&verdict, edge, a, b, p, sky);
        else if (hw_box_meets(hw_box_of(a, b), (HwBox){p, p}) && hw_orient(a, b, p) == 0)
            verdict.on = edge;
        else
            offer(&verdict.line, edge, distance_to_edge(p, a, b));
    }
    if (verdict.on >= 0) {
        const HwPoint *ends = corners + stitcher->edges.at[verdict.on].first;
        bool needed = !plainly_on(p, ends[0], ends[1]);

        add_stitch(stitcher, verdict.on, p, needed);
        return needed;
    }
    if (verdict.inside && verdict.misjudged >= 0) {
        const HwPoint *ends = corners + stitcher->edges.at[verdict.misjudged].first;

        add_stitch(stitcher, verdict.misjudged, clear_of(p, ends[0], ends[1]), true);
    }
    if (verdict.inside)
        return verdict.misjudged >= 0;
    if (verdict.ring.edge >= 0)
        offer(&verdict.line, verdict.ring.edge, verdict.ring.distance);
    /* A point that no edge faces goes after the last edge, to become a part of its own. */
    add_stitch(stitcher, verdict.line.edge >= 0 ? verdict.line.edge : stitcher->edges.count, p,
               true);
    return true;
}

/* Drops the edges that end before x, unless it is past them all. Returns whether p is a corner. */
static bool retire_edges(HwStitcher *stitcher, const HwPoint *corners, HwPoint p, double x)
{
    HwInts *active = &stitcher->active;
    bool corner = false;
    int kept = 0;

    for (int i = 0; i < active->count; i++) {
        Edge edge = stitcher->edges.at[active->at[i]];

        corner |=
            hw_equal(p, corners[edge.first]) | hw_equal(p, corners[edge.first + !edge.of_point]);
        if (edge.until >= x)
            active->at[kept++] = active->at[i];
    }
    active->count = kept > 0 ? kept : active->count;
    return corner;
}

/* Sweeps along x, to find the points that the draft misses. Returns whether there are any. */
static bool find_stitches(HwStitcher *stitcher, const HwShape *draft, const HwPoint *points,
                          int count)
{
    const HwKeyed *order = stitcher->order.at;
    double height = hw_box_diagonal(hw_shape_box(draft)), start = INFINITY;
    bool any = false;

    for (int i = 0; i < draft->points.count; i++)
        start = hw_min(start, hw_to_frame(stitcher->frame, draft->points.at[i]).x);
    stitcher->active.count = stitcher->by_edge.count = stitcher->stitches.count = 0;
    for (int i = 0, next = 0; i < count; i++) {
        double x = hw_to_frame(stitcher->frame, points[i]).x;

        hw_check_every(stitcher->ctx, i);
        /* A point before the whole draft is taken to be where that starts. */
        x = hw_max(x, start);
        for (; next < stitcher->order.count && order[next].key <= x; next++)
            HW_PUSH(stitcher->ctx, stitcher->active, order[next].item);
        if (!retire_edges(stitcher, draft->points.at, points[i], x))
            any |= examine(stitcher, draft->points.at, points[i], height);
    }
    return any;
}

/* Appends the points in their order from a to b, none twice. */
static void append_in_order(HwStitcher *stitcher, HwShape *shape, HwPoint a, HwPoint b)
{
    const HwPoints *few = &stitcher->few;
    HwPoint along = hw_equal(a, b) ? stitcher->frame->along : hw_sub(b, a);

    HW_RESERVE(stitcher->ctx, stitcher->order, few->count);
    for (int i = 0; i < few->count; i++)
        stitcher->order.at[i] = (HwKeyed){hw_dot(along, hw_sub(few->at[i], a)), i};
    hw_sort(stitcher->ctx, stitcher->order.at, few->count);
    for (int i = 0; i < few->count; i++) {
        HwPoint p = few->at[stitcher->order.at[i].item];

        if (!hw_equal(p, shape->points.at[shape->points.count - 1]))
            hw_shape_extend(stitcher->ctx, shape, p);
    }
}

/* Gathers the edge's stitches, which start at `*next`. Returns whether any is needed. */
static bool gather_stitches(HwStitcher *stitcher, int edge, int *next)
{
    bool needed = false;

    stitcher->few.count = 0;
    for (; *next < stitcher->by_edge.count && stitcher->by_edge.at[*next].key == edge; ++*next) {
        HwStitch stitch = stitcher->stitches.at[stitcher->by_edge.at[*next].item];

        HW_PUSH(stitcher->ctx, stitcher->few, stitch.at);
        needed |= stitch.needed;
    }
    return needed;
}

static bool any_right_of(HwPoint a, HwPoint b, const HwPoints *points)
{
    for (int i = 0; i < points->count; i++)
        if (hw_orient(a, b, points->at[i]) < 0)
            return true;
    return false;
}

/* So few that taking a ring through them now cannot slow the next sweep. */
static bool few_stitches(const HwStitcher *stitcher)
{
    return stitcher->stitches.count <= 4 * FEW;
}

/* Whether some ring gets new edges that must be checked in turn. */
static bool some_ring_changes(HwStitcher *stitcher, const HwShape *draft)
{
    for (int i = 0; i < stitcher->by_edge.count; i++) {
        HwKeyed stitch = stitcher->by_edge.at[i];
        int edge = (int)stitch.key;

        if (edge < stitcher->edges.count && stitcher->edges.at[edge].of_ring) {
            const HwPoint *ends = draft->points.at + stitcher->edges.at[edge].first;
            HwStitch about = stitcher->stitches.at[stitch.item];

            if (about.needed &&
                (few_stitches(stitcher) || hw_orient(ends[0], ends[1], about.at) < 0))
                return true;
        }
    }
    return false;
}

/* Changes the rings and, if this is the last round, the lines too. */
static void apply_stitches(HwStitcher *stitcher, HwShape *draft, bool last)
{
    const HwContext *ctx = stitcher->ctx;
    HwShape sewn = stitcher->spare;
    int edge = 0, next = 0;

    sewn.points.count = sewn.parts.count = 0;
    hw_sort(ctx, stitcher->by_edge.at, stitcher->by_edge.count);
    for (int i = 0; i < draft->parts.count; i++) {
        HwPart part = draft->parts.at[i];
        const HwPoint *points = hw_part_points(draft, i);
        bool lone = part.count == 1;

        hw_shape_add(ctx, &sewn, part.kind, part.owner, points, 1);
        for (int k = 0; k < part.count - !lone; k++) {
            HwPoint a = points[k], b = points[k + !lone];
            bool moves = gather_stitches(stitcher, edge++, &next);

            hw_check_every(ctx, edge);
            if (moves && part.kind == HW_SHELL && any_right_of(a, b, &stitcher->few))
                hw_append_cap(ctx, &sewn, a, b, &stitcher->few);
            else if (moves && (last || (part.kind == HW_SHELL && few_stitches(stitcher))))
                append_in_order(stitcher, &sewn, a, b);
            if (!lone)
                hw_shape_extend(ctx, &sewn, b);
            else if (sewn.parts.at[i].count > 1)
                sewn.parts.at[i].kind = HW_LINE;
        }
    }
    gather_stitches(stitcher, edge, &next);
    for (int i = 0; i < stitcher->few.count && last; i++)
        hw_shape_add(ctx, &sewn, HW_POINT, 0, &stitcher->few.at[i], 1);
    stitcher->spare = *draft;
    *draft = sewn;
}

/*
 * Most small drafts need nothing, which is quicker to see by trying every pair: each point is a
 * corner, or is so far from the line of every edge that rounding cannot have put it on the wrong
 * side.
 */
static bool plainly_holds(const HwFrame *frame, const HwShape *draft, const HwPoint *points,
                          int count)
{
    HwBox box = hw_shape_box(draft);
    double far = FEW * FEW * (frame->rounding + hw_box_rounding(box));
    double from_corner[FEW], from_edge[FEW];
    bool holds = true;

    for (int j = 0; j < count; j++)
        from_corner[j] = from_edge[j] = INFINITY;
    for (int i = 0; i < draft->parts.count; i++) {
        const HwPoint *corners = hw_part_points(draft, i);
        int last = draft->parts.at[i].count - 1;

        /* Each vertex goes with the edge after it; the last of a line, with the edge before. */
        for (int k = 0; k <= last - (draft->parts.at[i].kind == HW_SHELL); k++) {
            HwPoint a = corners[k], along = hw_sub(corners[k < last ? k + 1 : k - (k > 0)], a);
            double least = far * (fabs(along.x) + fabs(along.y));

            for (int j = 0; j < count; j++) {
                HwPoint offset = hw_sub(points[j], a);

                from_corner[j] = hw_min(from_corner[j], fabs(offset.x) + fabs(offset.y));
                from_edge[j] = hw_min(from_edge[j], fabs(hw_cross(along, offset)) - least);
            }
        }
    }
    for (int j = 0; j < count; j++)
        holds &= (from_corner[j] == 0) | (from_edge[j] > 0);
    return holds;
}

void hw_stitch(HwStitcher *stitcher, HwShape *draft, const HwPoint *points, int count)
{
    if (!stitcher->doubtful && count <= FEW && plainly_holds(stitcher->frame, draft, points, count))
        return;
    /* Lines come last, since one may get any number of edges over a single x. */
    for (int round = 1, last = false; !last; round++) {
        list_edges(stitcher, draft);
        if (!find_stitches(stitcher, draft, points, count))
            break;
        bool changes = some_ring_changes(stitcher, draft);

        stitcher->doubtful |= changes;
        last = round == MOST_ROUNDS || !changes;
        apply_stitches(stitcher, draft, last);
    }
}

void hw_stitcher_free(HwStitcher *stitcher)
{
    void *blocks[] = {stitcher->edges.at,    stitcher->order.at,  stitcher->by_edge.at,
                      stitcher->stitches.at, stitcher->active.at, stitcher->few.at};

    for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++)
        hw_free(stitcher->ctx, blocks[i]);
    hw_shape_free(stitcher->ctx, &stitcher->spare);
}
