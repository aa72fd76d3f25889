#include "settle/lasso.h"

#include "geom/sort.h"

void hw_band_revisit(HwBand *band, int knot)
{
    if (!band->knots.at[knot].waiting) {
        band->knots.at[knot].waiting = true;
        HW_PUSH(band->ctx, band->waiting, knot);
    }
}

/* Puts the knot on the road vertex that it is near, if there is one. */
static void place_knot(const HwNetwork *net, HwKnot *knot, HwPoint p)
{
    knot->place = hw_place_of(net, p);
    knot->p = knot->place.vertex >= 0 ? net->vertices.points.at[knot->place.vertex] : p;
}

void hw_band_move(HwBand *band, int knot, HwPoint p)
{
    HwKnot *k = &band->knots.at[knot];

    place_knot(band->net, k, p);
    k->marks = band->knots.at[k->link[0]].marks = 0;
    k->joint = k->reflex = false;
    k->vertex = -1;
    hw_band_revisit(band, k->link[0]);
    hw_band_revisit(band, k->link[1]);
    hw_band_revisit(band, knot);
}

int hw_band_insert(HwBand *band, int knot, int side, HwPoint p)
{
    int added = band->knots.count, beyond = band->knots.at[knot].link[side];
    HwKnot fresh = {.p = p};

    if (hw_distance(p, band->knots.at[knot].p) <= 32 * hw_clear(band->net, p))
        fresh.idle_mends = band->knots.at[knot].idle_mends + 1;
    fresh.link[side] = beyond;
    fresh.link[!side] = knot;
    HW_PUSH(band->ctx, band->knots, fresh);
    band->knots.at[knot].link[side] = added;
    band->knots.at[beyond].link[!side] = added;
    hw_band_move(band, added, p);
    return added;
}

void hw_band_remove(HwBand *band, int knot)
{
    HwKnot *k = &band->knots.at[knot];

    k->gone = true;
    band->knots.at[k->link[0]].marks = 0;
    for (int side = 0; side < 2; side++) {
        band->knots.at[k->link[side]].link[!side] = k->link[!side];
        hw_band_revisit(band, k->link[side]);
    }
}

HwWedge hw_band_wedge(const HwBand *band, int knot)
{
    const HwKnot *k = &band->knots.at[knot];
    HwPoint ends[2];
    int rides[2];

    for (int side = 0; side < 2; side++) {
        const HwKnot *end = &band->knots.at[k->link[side]];

        ends[side] = end->p;
        rides[side] = hw_common_segment(band->net, k->p, k->place, end->p, end->place);
    }
    return hw_wedge(band->net, k->p, k->place, ends, rides);
}

/* Whether the band goes straight through a knot that is no road vertex, up to rounding. */
static bool is_idle(const HwBand *band, int knot)
{
    const HwKnot *k = &band->knots.at[knot];
    HwPoint a = band->knots.at[k->link[0]].p, b = band->knots.at[k->link[1]].p;

    return k->place.vertex < 0 && !k->joint && k->link[0] != k->link[1] &&
           hw_dot(hw_sub(a, k->p), hw_sub(b, k->p)) < 0 &&
           hw_distance_to(k->p, a, b) <= hw_slack(band->net->rounding, k->p) / 2;
}

/* What is known of the two edges holds for the one that replaces them, but for being noded. */
static void remove_idle(HwBand *band, int knot)
{
    HwKnot *before = &band->knots.at[band->knots.at[knot].link[0]];
    unsigned marks = before->marks & band->knots.at[knot].marks & HW_MARK_FORWARD;

    hw_band_remove(band, knot);
    before->marks = marks;
}

/* Of two knots at one spot, the one that says more about the road stays. */
static int worth(const HwKnot *knot)
{
    return knot->place.vertex >= 0 ? 2 : knot->place.segment >= 0;
}

bool hw_band_tidy(HwBand *band, int knot)
{
    const HwKnot *k = &band->knots.at[knot];
    bool ridden = k->place.segment >= 0;

    for (int side = 0; side < 2; side++) {
        const HwKnot *other = &band->knots.at[k->link[side]];

        if (hw_distance(k->p, other->p) <= hw_near(band->net, k->p) &&
            (k->link[0] != k->link[1] || hw_equal(k->p, other->p))) {
            hw_band_remove(band, worth(other) < worth(k) ? k->link[side] : knot);
            return true;
        }
        ridden =
            ridden && hw_common_segment(band->net, k->p, k->place, other->p, other->place) >= 0;
    }
    /* An idle knot between walks on the road may be where they are about to start riding. */
    if ((ridden || k->place.segment < 0) && is_idle(band, knot)) {
        remove_idle(band, knot);
        return true;
    }
    return false;
}

typedef struct {
    HwBand *band;
    HwSpan edge;
    HwPoints pins;
} Pinner;

static void add_pin(Pinner *pinner, HwPoint p)
{
    double near = hw_near(pinner->band->net, p);

    if (hw_distance(p, pinner->edge.end[0]) > near && hw_distance(p, pinner->edge.end[1]) > near)
        HW_PUSH(pinner->band->ctx, pinner->pins, p);
}

static void pin_to_segment(void *state, int item)
{
    Pinner *pinner = state;
    const HwNetwork *net = pinner->band->net;
    HwSpan road = net->segments[item].span;
    HwPoint a = pinner->edge.end[0], b = pinner->edge.end[1], along = hw_sub(b, a);
    double near = HW_NEAR * net->rounding;
    bool touches = false;

    for (int end = 0; end < 2; end++) {
        if (hw_distance_to(road.end[end], a, b) <= near) {
            add_pin(pinner, road.end[end]);
            touches = true;
        }
    }
    if (!touches && hw_segments_cross(road.end[0], road.end[1], a, b) &&
        fabs(hw_dot(along, net->segments[item].unit)) > net->speed.s * hw_norm(along) + 2 * near &&
        hw_distance_to(a, road.end[0], road.end[1]) > near &&
        hw_distance_to(b, road.end[0], road.end[1]) > near)
        add_pin(pinner, hw_crossing_on(road.end[0], road.end[1], a, b));
}

bool hw_band_pin(HwBand *band, int knot)
{
    HwPoint a = band->knots.at[knot].p, b = band->knots.at[band->knots.at[knot].link[1]].p;
    Pinner pinner = {band, {{a, b}}, {0}};

    if (band->knots.at[knot].marks & HW_MARK_PINNED)
        return false;
    hw_tree_along(&band->net->tree, a, b, HW_NEAR * band->net->rounding, &pinner, pin_to_segment);
    band->knots.at[knot].marks |= HW_MARK_PINNED;
    if (pinner.pins.count == 0)
        return false;
    HwKeyed *order = HW_NEW(band->ctx, HwKeyed, pinner.pins.count);

    for (int i = 0; i < pinner.pins.count; i++)
        order[i] = (HwKeyed){hw_dot(hw_sub(pinner.pins.at[i], pinner.pins.at[0]), hw_sub(b, a)), i};
    hw_sort(band->ctx, order, pinner.pins.count);
    for (int i = 0; i < pinner.pins.count; i++) {
        HwPoint p = pinner.pins.at[order[i].item];

        if (!hw_equal(p, band->knots.at[knot].p))
            knot = hw_band_insert(band, knot, 1, p);
        band->changed = band->changed || band->knots.at[knot].place.vertex >= 0;
    }
    hw_free(band->ctx, order);
    hw_free(band->ctx, pinner.pins.at);
    return true;
}

HwBand hw_band_of(const HwContext *ctx, const HwNetwork *net, const HwOutline *outline,
                  const bool *filled)
{
    HwBand band = {.ctx = ctx, .net = net, .vertices = outline->vertices};

    band.knots.capacity = outline->count + outline->count / 4;
    band.knots.at = HW_NEW(ctx, HwKnot, band.knots.capacity);
    for (int cycle = 0; cycle < hw_cycle_count(outline); cycle++) {
        for (int i = outline->cycles.at[cycle]; i < outline->cycles.at[cycle + 1]; i++) {
            const HwCorner *c = &outline->corners[i];
            HwKnot knot = {c->p,     c->place,         c->vertex, {c->previous, c->next},
                           c->marks, .joint = c->joint};

            knot.reflex =
                hw_orient(outline->corners[c->previous].p, c->p, outline->corners[c->next].p) < 0;
            knot.gone = filled != NULL && filled[cycle];
            band.knots.at[band.knots.count++] = knot;
        }
    }
    for (int i = band.knots.count - 1; i >= 0; i--) {
        const HwCorner *c = &outline->corners[i];

        hw_check_every(ctx, i);
        if (band.knots.at[i].gone)
            continue;
        hw_band_revisit(&band, i);
        if (c->ride < 0)
            hw_band_pin(&band, i);
    }
    return band;
}

/*
 * Numbers the knots as vertices of a drawing. Those that have not moved keep their places, and need
 * no hashing. Of two vertices within rounding the noder keeps the earlier, so road vertices go
 * first.
 */
static int *number_knots(const HwBand *band, HwDrawing *drawing)
{
    const HwContext *ctx = band->ctx;
    HwPoints *points = &drawing->vertices.points;
    int count = band->knots.count, *number = HW_NEW(ctx, int, count);
    int *renumbered = HW_NEW_ZERO(ctx, int, band->vertices); /* plus 1 */

    drawing->places = HW_NEW(ctx, HwPlace, count);
    HW_RESERVE(ctx, *points, count);
    for (int road = 1; road >= 0; road--) {
        for (int i = 0; i < count; i++) {
            const HwKnot *k = &band->knots.at[i];

            if (k->gone || (k->place.vertex >= 0) != road)
                continue;
            number[i] = k->vertex >= 0 ? renumbered[k->vertex] - 1 : -1;
            if (number[i] >= 0)
                continue;
            number[i] = points->count;
            drawing->places[points->count] = k->place;
            HW_PUSH(ctx, *points, k->p);
            if (k->vertex >= 0)
                renumbered[k->vertex] = points->count;
        }
    }
    drawing->vertices.unlisted = points->count;
    hw_free(ctx, renumbered);
    return number;
}

HwDrawing hw_band_finish(HwBand *band)
{
    const HwContext *ctx = band->ctx;
    HwDrawing drawing = {0};

    for (int i = 0; i < band->knots.count; i++)
        if (!band->knots.at[i].gone && is_idle(band, i))
            remove_idle(band, i);
    int *number = number_knots(band, &drawing);

    HW_RESERVE(ctx, drawing.edges, band->knots.count);
    for (int i = 0; i < band->knots.count; i++) {
        const HwKnot *k = &band->knots.at[i];

        if (!k->gone)
            HW_PUSH(ctx, drawing.edges, (HwEdge){number[i], number[k->link[1]], 1, k->marks});
    }
    hw_free(ctx, number);
    hw_free(ctx, band->knots.at);
    hw_free(ctx, band->waiting.at);
    return drawing;
}
