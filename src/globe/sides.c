#include "globe/sides.h"

#include "geom/predicates.h"
#include "globe/edges.h"

/* A new station can be on the wrong side of another chord, but that soon ends. */
#define MAX_ROUNDS 12

typedef struct {
    int after; /* the station that it follows */
    HwStation station;
} Stop;

typedef struct {
    HwTracing *tracing;
    HwEdgeIndex index;
    HW_ARRAY(Stop) stops;
    HW_ARRAY(HwKeyed) order; /* of the stops, by how far along their chord they are */
    int64_t work;
    bool is_station; /* whether the point being weighed is one already, or is about to be */
    bool sure;
} Round;

static void add_stop(Round *round, HwEdge edge, double fraction, HwStation station)
{
    HW_PUSH(round->tracing->ctx, round->order, (HwKeyed){fraction, round->stops.count});
    HW_PUSH(round->tracing->ctx, round->stops, (Stop){edge.from, station});
}

static void weigh(Round *round, HwEdge edge, HwStation p)
{
    const HwTracing *tracing = round->tracing;
    HwGlobe globe = tracing->plane->globe;
    double rounding = tracing->plane->rounding;
    HwStation a = hw_station(tracing, edge.from);
    HwStation b = hw_station(tracing, edge.to);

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
        round->sure &= !round->is_station;
        round->is_station = true;
        add_stop(round, edge, fraction, p);
        return;
    }

    HwPoint from = hw_unwrap(globe, a.lonlat, p.lonlat);

    if (hw_orient(from, hw_unwrap(globe, b.lonlat, from), p.lonlat) != hw_orient(a.at, b.at, p.at))
        add_stop(round, edge, fraction, hw_tracing_locate(tracing, hw_lerp(a.at, b.at, fraction)));
}

static void weigh_all(Round *round, const HwTracing *points)
{
    const HwPart *parts = round->tracing->shape.parts.at;

    for (int k = 0; k < points->shape.parts.count; k++) {
        HwPart part = points->shape.parts.at[k];

        for (int i = part.first; i < part.first + part.count; i++) {
            HwStation p = hw_station(points, i);

            round->is_station = points == round->tracing;
            for (int e = -1; (e = hw_edges_next(&round->index, p.at, e)) >= 0;) {
                HwEdge edge = round->index.edges.at[e];

                hw_check_every(points->ctx, round->work++);
                if (parts[edge.part].owner == part.owner)
                    weigh(round, edge, p);
            }
        }
    }
}

static void sort_stops(Round *round)
{
    hw_sort(round->tracing->ctx, round->order.at, round->order.count);
    for (int i = 0; i < round->order.count; i++)
        round->order.at[i].key = round->stops.at[round->order.at[i].item].after;
    hw_sort(round->tracing->ctx, round->order.at, round->order.count);
}

static void insert_stops(Round *round)
{
    HwTracing *tracing = round->tracing;
    HwTracing out = hw_tracing_like(tracing);
    int next = 0;

    sort_stops(round);
    for (int k = 0; k < tracing->shape.parts.count; k++) {
        HwPart part = tracing->shape.parts.at[k];

        hw_shape_begin(out.ctx, &out.shape, part.kind, part.owner);
        for (int i = part.first; i < part.first + part.count; i++) {
            hw_tracing_put(&out, hw_station(tracing, i));
            for (; next < round->order.count && round->order.at[next].key == i; next++) {
                HwStation stop = round->stops.at[round->order.at[next].item].station;

                if (!hw_equal(stop.lonlat, out.lonlat.at[out.lonlat.count - 1]))
                    hw_tracing_put(&out, stop);
            }
        }
    }
    hw_tracing_replace(tracing, out);
}

/* Weighs every point within that distance of an edge. Returns whether stations were added. */
static bool play_round(HwTracing *tracing, const HwTracing *held, double reach, bool *sure)
{
    Round round = {.tracing = tracing, .sure = *sure};

    round.index = hw_edges_index(tracing->ctx, &tracing->shape, reach);
    weigh_all(&round, tracing);
    weigh_all(&round, held);
    hw_edges_free(tracing->ctx, &round.index);
    *sure = round.sure;
    if (round.stops.count == 0)
        return false;
    insert_stops(&round);
    hw_free(tracing->ctx, round.stops.at);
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
