#include "corner/lasso.h"

#include "geom/sort.h"

/* Each knot and segment is passed a few times. Far more means that the lasso is crossing itself. */
#define MOVES_EACH 32
#define SPARE_MOVES 1000

void hw_lasso_revisit(HwLasso *lasso, int knot)
{
    if (!lasso->knots.at[knot].waiting) {
        lasso->knots.at[knot].waiting = true;
        HW_PUSH(lasso->ctx, lasso->waiting, knot);
    }
}

/* Puts the knot on the road vertex that it is near, if there is one. */
static void place_knot(const HwNodedRoad *noded, HwKnot *knot, HwPoint p)
{
    knot->spot = hw_spot_of(noded, p);
    knot->p = knot->spot.vertex >= 0 ? noded->vertices.points.at[knot->spot.vertex] : p;
}

void hw_lasso_move(HwLasso *lasso, int knot, HwPoint p)
{
    HwKnot *k = &lasso->knots.at[knot];

    place_knot(lasso->noded, k, p);
    k->marks = lasso->knots.at[k->link[0]].marks = 0;
    k->joint = k->reflex = false;
    k->vertex = -1;
    hw_lasso_revisit(lasso, k->link[0]);
    hw_lasso_revisit(lasso, k->link[1]);
    hw_lasso_revisit(lasso, knot);
}

int hw_lasso_insert(HwLasso *lasso, int knot, int side, HwPoint p)
{
    int added = lasso->knots.count, beyond = lasso->knots.at[knot].link[side];
    HwKnot fresh = {.p = p};

    if (hw_is_tiny_mend(lasso, p, lasso->knots.at[knot].p))
        fresh.tiny_mends = lasso->knots.at[knot].tiny_mends + 1;
    fresh.link[side] = beyond;
    fresh.link[!side] = knot;
    HW_PUSH(lasso->ctx, lasso->knots, fresh);
    lasso->knots.at[knot].link[side] = added;
    lasso->knots.at[beyond].link[!side] = added;
    hw_lasso_move(lasso, added, p);
    return added;
}

void hw_lasso_remove(HwLasso *lasso, int knot)
{
    HwKnot *k = &lasso->knots.at[knot];

    k->gone = true;
    lasso->knots.at[k->link[0]].marks = 0;
    for (int side = 0; side < 2; side++) {
        lasso->knots.at[k->link[side]].link[!side] = k->link[!side];
        hw_lasso_revisit(lasso, k->link[side]);
    }
}

void hw_lasso_cut(HwLasso *lasso, int from, int to)
{
    int ends[2] = {from, to}, copies[2] = {lasso->knots.count, lasso->knots.count + 1};

    for (int k = 0; k < 2; k++) {
        HwKnot *knot = &lasso->knots.at[ends[k]];

        knot->reflex = false;
        HwKnot copy = *knot;

        copy.waiting = false;
        copy.link[k] = copies[!k];
        knot->link[!k] = ends[!k];
        lasso->knots.at[copy.link[!k]].link[k] = copies[k];
        HW_PUSH(lasso->ctx, lasso->knots, copy);
    }
    lasso->knots.at[from].marks = lasso->knots.at[copies[1]].marks = 0;
    for (int k = 0; k < 2; k++) {
        hw_lasso_revisit(lasso, ends[k]);
        hw_lasso_revisit(lasso, copies[k]);
    }
    lasso->moves_left--;
    lasso->changed = true;
}

HwWedge hw_lasso_wedge(const HwLasso *lasso, int knot)
{
    const HwKnot *k = &lasso->knots.at[knot];
    HwPoint ends[2];
    int along[2];

    for (int side = 0; side < 2; side++) {
        const HwKnot *end = &lasso->knots.at[k->link[side]];

        ends[side] = end->p;
        along[side] = hw_common_segment(lasso->noded, k->p, k->spot, end->p, end->spot);
    }
    return hw_wedge(lasso->noded, k->p, k->spot, ends, along);
}

/* Whether the lasso goes straight through a knot that is no road vertex, up to rounding. */
static bool is_redundant(const HwLasso *lasso, int knot)
{
    const HwKnot *k = &lasso->knots.at[knot];
    HwPoint a = lasso->knots.at[k->link[0]].p, b = lasso->knots.at[k->link[1]].p;

    return k->spot.vertex < 0 && !k->joint && k->link[0] != k->link[1] &&
           hw_dot(hw_sub(a, k->p), hw_sub(b, k->p)) < 0 &&
           hw_within_slacks(lasso->noded, k->p, hw_distance_to(k->p, a, b), 0.5);
}

/* What is known of the two edges holds for the one that replaces them, but for being noded. */
static void remove_redundant(HwLasso *lasso, int knot)
{
    HwKnot *before = &lasso->knots.at[lasso->knots.at[knot].link[0]];
    unsigned marks = before->marks & lasso->knots.at[knot].marks & HW_MARKS_RIGHT;

    hw_lasso_remove(lasso, knot);
    before->marks = marks;
}

/* Of two knots at one spot, the one that says more about the road stays. */
static int worth(const HwKnot *knot)
{
    return knot->spot.vertex >= 0 ? 2 : knot->spot.segment >= 0;
}

bool hw_lasso_tidy(HwLasso *lasso, int knot)
{
    const HwKnot *k = &lasso->knots.at[knot];
    bool ridden = k->spot.segment >= 0;

    for (int side = 0; side < 2; side++) {
        const HwKnot *other = &lasso->knots.at[k->link[side]];

        if (hw_distance(k->p, other->p) <= hw_near(lasso->noded, k->p) &&
            (k->link[0] != k->link[1] || hw_equal(k->p, other->p))) {
            hw_lasso_remove(lasso, worth(other) < worth(k) ? k->link[side] : knot);
            return true;
        }
        ridden =
            ridden && hw_common_segment(lasso->noded, k->p, k->spot, other->p, other->spot) >= 0;
    }
    /* A redundant knot between walks on the road may be where they are about to start riding. */
    if ((ridden || k->spot.segment < 0) && is_redundant(lasso, knot)) {
        remove_redundant(lasso, knot);
        return true;
    }
    return false;
}

typedef struct {
    HwLasso *lasso;
    HwSpan edge;
    double near; /* at its less sure end */
    HwPoints pins;
} Pinner;

static void add_pin(Pinner *pinner, HwPoint p)
{
    double near = hw_near(pinner->lasso->noded, p);

    if (hw_distance(p, pinner->edge.end[0]) > near && hw_distance(p, pinner->edge.end[1]) > near)
        HW_PUSH(pinner->lasso->ctx, pinner->pins, p);
}

static void pin_to_segment(void *state, int item)
{
    Pinner *pinner = state;
    const HwNodedRoad *noded = pinner->lasso->noded;
    HwSpan road = noded->segments[item].span;
    HwPoint a = pinner->edge.end[0], b = pinner->edge.end[1], along = hw_sub(b, a);
    bool touches = false;

    if (hw_is_access_point(&noded->segments[item])) {
        if (hw_corner_at(noded, noded->segments[item].vertex[0]) != NULL &&
            hw_grazes(noded, pinner->edge, road.end[0]))
            add_pin(pinner, road.end[0]);
        return;
    }
    for (int end = 0; end < 2; end++) {
        if (hw_is_on(noded, road.end[end], pinner->edge)) {
            add_pin(pinner, road.end[end]);
            touches = true;
        }
    }
    if (!touches && hw_segments_cross(road.end[0], road.end[1], a, b) &&
        fabs(hw_dot(along, noded->segments[item].unit)) >
            noded->segments[item].speed.s * hw_norm(along) + 2 * pinner->near &&
        !hw_is_on(noded, a, road) && !hw_is_on(noded, b, road))
        add_pin(pinner, hw_crossing_on(road.end[0], road.end[1], a, b));
}

bool hw_lasso_pin(HwLasso *lasso, int knot)
{
    HwPoint a = lasso->knots.at[knot].p, b = lasso->knots.at[lasso->knots.at[knot].link[1]].p;
    Pinner pinner = {lasso, {{a, b}}, 0, {0}};

    if (lasso->knots.at[knot].marks & HW_MARK_PINNED)
        return false;
    pinner.near = HW_NEAR * hw_span_slack(lasso->noded, pinner.edge);
    hw_tree_along(&lasso->noded->tree, a, b,
                  lasso->noded->shore != NULL ? pinner.near / HW_NEAR * HW_SHORE_REACH
                                              : pinner.near,
                  &pinner, pin_to_segment);
    lasso->knots.at[knot].marks |= HW_MARK_PINNED;
    if (pinner.pins.count == 0)
        return false;
    HwKeyed *order = HW_NEW(lasso->ctx, HwKeyed, pinner.pins.count);

    for (int i = 0; i < pinner.pins.count; i++)
        order[i] = (HwKeyed){hw_dot(hw_sub(pinner.pins.at[i], pinner.pins.at[0]), hw_sub(b, a)), i};
    hw_sort(lasso->ctx, order, pinner.pins.count);
    for (int i = 0; i < pinner.pins.count; i++) {
        HwPoint p = pinner.pins.at[order[i].item];

        if (!hw_equal(p, lasso->knots.at[knot].p))
            knot = hw_lasso_insert(lasso, knot, 1, p);
        lasso->changed = lasso->changed || lasso->knots.at[knot].spot.vertex >= 0;
    }
    hw_free(lasso->ctx, order);
    hw_free(lasso->ctx, pinner.pins.at);
    return true;
}

HwLasso hw_lasso_of(const HwContext *ctx, const HwNodedRoad *noded, const HwOutline *outline,
                    const bool *filled)
{
    HwLasso lasso = {.ctx = ctx, .noded = noded, .vertices = outline->vertices};

    lasso.moves_left = SPARE_MOVES + MOVES_EACH * ((int64_t)outline->count + noded->count);
    lasso.knots.capacity = outline->count + outline->count / 4;
    lasso.knots.at = HW_NEW(ctx, HwKnot, lasso.knots.capacity);
    for (int cycle = 0; cycle < hw_cycle_count(outline); cycle++) {
        for (int i = outline->cycles.at[cycle]; i < outline->cycles.at[cycle + 1]; i++) {
            const HwCorner *c = &outline->corners[i];
            HwKnot knot = {c->p,     c->spot,  c->vertex,        {c->previous, c->next},
                           c->marks, c->along, .joint = c->joint};

            knot.reflex =
                hw_orient(outline->corners[c->previous].p, c->p, outline->corners[c->next].p) < 0;
            knot.gone = filled != NULL && filled[cycle];
            lasso.knots.at[lasso.knots.count++] = knot;
        }
    }
    for (int i = lasso.knots.count - 1; i >= 0; i--) {
        const HwCorner *c = &outline->corners[i];

        hw_check_every(ctx, i);
        if (lasso.knots.at[i].gone)
            continue;
        if (!(c->marks & outline->corners[c->previous].marks & HW_MARK_TAUT))
            hw_lasso_revisit(&lasso, i);
        if (hw_is_shore_corner(noded, c->spot) &&
            hw_distance(c->p, noded->vertices.points.at[c->spot.vertex]) > hw_near(noded, c->p)) {
            hw_lasso_move(&lasso, i, c->p);
            lasso.changed = true;
        }
        if (c->along < 0)
            hw_lasso_pin(&lasso, i);
    }
    return lasso;
}

/*
 * Numbers the knots as vertices of a drawing. Those that have not moved keep their places, and need
 * no hashing. Of two vertices within rounding the noder keeps the earlier, so road vertices go
 * first.
 */
static int *number_knots(const HwLasso *lasso, HwSketch *sketch)
{
    const HwContext *ctx = lasso->ctx;
    HwPoints *points = &sketch->drawing.vertices.points;
    int count = lasso->knots.count, *number = HW_NEW(ctx, int, count);
    int *renumbered = HW_NEW_ZERO(ctx, int, lasso->vertices); /* plus 1 */

    sketch->spots = HW_NEW(ctx, HwSpot, count);
    HW_RESERVE(ctx, *points, count);
    for (int road = 1; road >= 0; road--) {
        for (int i = 0; i < count; i++) {
            const HwKnot *k = &lasso->knots.at[i];

            if (k->gone || (k->spot.vertex >= 0) != road)
                continue;
            number[i] = k->vertex >= 0 ? renumbered[k->vertex] - 1 : -1;
            if (number[i] >= 0)
                continue;
            number[i] = points->count;
            sketch->spots[points->count] = k->spot;
            HW_PUSH(ctx, *points, k->p);
            if (k->vertex >= 0)
                renumbered[k->vertex] = points->count;
        }
    }
    sketch->drawing.vertices.unlisted = points->count;
    hw_free(ctx, renumbered);
    return number;
}

HwSketch hw_lasso_finish(HwLasso *lasso)
{
    const HwContext *ctx = lasso->ctx;
    HwSketch sketch = {0};

    for (int i = 0; i < lasso->knots.count; i++)
        if (!lasso->knots.at[i].gone && is_redundant(lasso, i))
            remove_redundant(lasso, i);
    int *number = number_knots(lasso, &sketch);

    HW_RESERVE(ctx, sketch.drawing.edges, lasso->knots.count);
    for (int i = 0; i < lasso->knots.count; i++) {
        const HwKnot *k = &lasso->knots.at[i];

        HW_ASSERT(k->gone ||
                  (!lasso->knots.at[k->link[1]].gone && lasso->knots.at[k->link[1]].link[0] == i));
        if (!k->gone)
            HW_PUSH(ctx, sketch.drawing.edges,
                    (HwEdge){number[i], number[k->link[1]], 1, k->marks | HW_MARK_DOT,
                             k->marks & HW_MARK_NODED ? k->along + HW_NOTE_OF_ALONG : 0, 0});
    }
    hw_free(ctx, number);
    hw_free(ctx, lasso->knots.at);
    hw_free(ctx, lasso->waiting.at);
    return sketch;
}
