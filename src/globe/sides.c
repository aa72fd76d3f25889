#include "globe/sides.h"

#include "geom/predicates.h"
#include "globe/edges.h"

/* A new waypoint can be on the wrong side of another chord, but that soon ends. */
#define MAX_ROUNDS 12

typedef struct {
    int after; /* the waypoint that it follows */
    HwWaypoint waypoint;
} Insertion;

typedef struct {
    HwTracing *tracing;
    HwEdgeIndex index;
    HW_ARRAY(Insertion) insertions;
    HW_ARRAY(HwKeyed) order; /* of the insertions, by how far along their chord they are */
    int64_t work;
    bool is_waypoint; /* whether the point being weighed is one already, or is about to be */
    bool sure;
} Round;

static void add_insertion(Round *round, HwShapeEdge edge, double fraction, HwWaypoint waypoint)
{
    HW_PUSH(round->tracing->ctx, round->order, (HwKeyed){fraction, round->insertions.count});
    HW_PUSH(round->tracing->ctx, round->insertions, (Insertion){edge.from, waypoint});
}

static void weigh(Round *round, HwShapeEdge edge, HwWaypoint p)
{
    const HwTracing *tracing = round->tracing;
    HwGlobe globe = tracing->plane->globe;
    double rounding = tracing->plane->rounding;
    HwWaypoint a = hw_waypoint(tracing, edge.from);
    HwWaypoint b = hw_waypoint(tracing, edge.to);

    if ((hw_equal(p.at, a.at) && hw_equal(p.lonlat, a.lonlat)) ||
        (hw_equal(p.at, b.at) && hw_equal(p.lonlat, b.lonlat)))
        return;
    if (hw_min(hw_distance(p.at, a.at), hw_distance(p.at, b.at)) <= 2 * rounding) {
        round->sure = false;
        return;
    }

    double fraction = hw_segment_fraction(p.at, a.at, b.at);

    if (fraction == 0 || fraction == 1)
        return;
    if (hw_segment_distance(p.at, a.at, b.at) <= rounding) {
        round->sure &= !round->is_waypoint;
        round->is_waypoint = true;
        add_insertion(round, edge, fraction, p);
        return;
    }

    HwPoint from = hw_unwrap(globe, a.lonlat, p.lonlat);

    if (hw_orient(from, hw_unwrap(globe, b.lonlat, from), p.lonlat) != hw_orient(a.at, b.at, p.at))
        add_insertion(round, edge, fraction,
                      hw_tracing_locate(tracing, hw_lerp(a.at, b.at, fraction)));
}

typedef struct {
    Round *round;
    HwWaypoint p;
    int owner;
} Weighing;

static void weigh_if_own(void *state, HwShapeEdge edge)
{
    const Weighing *w = state;
    const HwTracing *tracing = w->round->tracing;

    hw_check_every(tracing->ctx, w->round->work++);
    if (tracing->shape.parts.at[edge.part].owner == w->owner)
        weigh(w->round, edge, w->p);
}

static void weigh_all(Round *round, const HwTracing *points)
{
    for (int k = 0; k < points->shape.parts.count; k++) {
        HwPart part = points->shape.parts.at[k];

        for (int i = part.first; i < part.first + part.count; i++) {
            Weighing weighing = {round, hw_waypoint(points, i), part.owner};

            round->is_waypoint = points == round->tracing;
            hw_edges_near(&round->index, weighing.p.at, &weighing, weigh_if_own);
        }
    }
}

static void sort_insertions(Round *round)
{
    hw_sort(round->tracing->ctx, round->order.at, round->order.count);
    for (int i = 0; i < round->order.count; i++)
        round->order.at[i].key = round->insertions.at[round->order.at[i].item].after;
    hw_sort(round->tracing->ctx, round->order.at, round->order.count);
}

static void insert_insertions(Round *round)
{
    HwTracing *tracing = round->tracing;
    HwTracing out = hw_tracing_like(tracing);
    int next = 0;

    sort_insertions(round);
    for (int k = 0; k < tracing->shape.parts.count; k++) {
        HwPart part = tracing->shape.parts.at[k];

        hw_shape_begin(out.ctx, &out.shape, part.kind, part.owner);
        for (int i = part.first; i < part.first + part.count; i++) {
            hw_tracing_put(&out, hw_waypoint(tracing, i));
            for (; next < round->order.count && round->order.at[next].key == i; next++) {
                HwWaypoint insertion = round->insertions.at[round->order.at[next].item].waypoint;

                if (!hw_equal(insertion.lonlat, out.lonlat.at[out.lonlat.count - 1]))
                    hw_tracing_put(&out, insertion);
            }
        }
    }
    hw_tracing_replace(tracing, out);
}

/* Weighs every point within that distance of an edge. Returns whether waypoints were added. */
static bool play_round(HwTracing *tracing, const HwTracing *held, double margin, bool *sure)
{
    Round round = {.tracing = tracing, .sure = *sure};

    round.index = hw_edges_index(tracing->ctx, &tracing->shape, margin);
    weigh_all(&round, tracing);
    weigh_all(&round, held);
    hw_edges_free(tracing->ctx, &round.index);
    *sure = round.sure;
    if (round.insertions.count == 0)
        return false;
    insert_insertions(&round);
    hw_free(tracing->ctx, round.insertions.at);
    hw_free(tracing->ctx, round.order.at);
    return true;
}

bool hw_refine_keeping_sides(HwTracing *tracing, const HwTracing *held)
{
    bool sure = true;

    /* Points on the edges come first: those of a hull fed back in are where halving would land. */
    play_round(tracing, held, tracing->plane->rounding, &sure);
    hw_tracing_refine(tracing);
    for (int i = 0; i < MAX_ROUNDS; i++)
        if (!play_round(tracing, held, 2 * tracing->error, &sure))
            return sure;
    return false;
}
