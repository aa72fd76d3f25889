/*
 * With barriers, the walk that a ride must beat may be a long way round, and no bound on boxes of
 * pairs holds. So each pair is tried, the furthest first, until one rides.
 */
#include "network/useful.h"

typedef struct {
    const HwContext *ctx;
    HwRoadGraph *graph;
    HwEntries entries;
    int blocker;
    /* For routes on foot, once one is needed. */
    HwGroups shortcut_ends; /* by node: 2·arc + end */
    double *times;          /* of each node */
    HwHeap queue;
} Pairs;

static void offer(Pairs *pairs, int node, double time)
{
    if (time >= pairs->times[node])
        return;
    pairs->times[node] = time;
    HW_RESERVE(pairs->ctx, pairs->queue, pairs->queue.count + 1);
    hw_heap_push(&pairs->queue, time, node);
}

static void start_walking(Pairs *pairs, HwOrigin from, double limit)
{
    const HwRoadGraph *graph = pairs->graph;

    if (pairs->times == NULL) {
        pairs->shortcut_ends = hw_arc_ends(pairs->ctx, graph, graph->ride_arcs);
        pairs->times = HW_NEW(pairs->ctx, double, graph->nodes.count);
    }
    for (int node = 0; node < graph->nodes.count; node++)
        pairs->times[node] = limit;
    for (int i = from.first; i < from.first + from.count; i++)
        if (pairs->entries.at[i].cost.ridden == 0)
            offer(pairs, pairs->entries.at[i].gate.milepost.node, pairs->entries.at[i].cost.time);
}

/* A route on foot that ties with the quickest is a quickest route too, so the graph holds it. */
static bool walks_round_within(Pairs *pairs, HwOrigin a, HwOrigin b, double limit)
{
    const HwGroups *ends = &pairs->shortcut_ends;

    for (start_walking(pairs, a, limit); pairs->queue.count > 0;) {
        HwWaiting next = hw_heap_pop(&pairs->queue, 0);

        hw_check(pairs->ctx);
        for (int k = ends->first[next.item];
             k < ends->first[next.item + 1] && next.cost.time == pairs->times[next.item]; k++) {
            HwArc arc = pairs->graph->arcs.at[ends->item[k] / 2];

            offer(pairs, arc.node[1 - ends->item[k] % 2], next.cost.time + arc.cost.time);
        }
    }
    for (int i = b.first; i < b.first + b.count; i++) {
        HwEntry entry = pairs->entries.at[i];

        if (entry.cost.ridden == 0 &&
            pairs->times[entry.gate.milepost.node] + entry.cost.time < limit)
            return true;
    }
    return false;
}

/* The graph's starts are the entries of a. */
static bool pair_rides(Pairs *pairs, HwOrigin a, HwOrigin b)
{
    HwCost cost;

    hw_best_from_starts(pairs->graph, &pairs->entries, a, b, &cost);
    if (isinf(cost.time) || cost.ridden == 0)
        return false;
    if (hw_ride_wins(pairs->graph, a.p, b.p, cost.time))
        return true;
    return !hw_walk_is_clear(pairs->graph->noded.shore, a.p, b.p, &pairs->blocker) &&
           !walks_round_within(pairs, a, b, cost.time + hw_tie(pairs->graph, a.p, b.p, cost.time));
}

bool hw_any_pair_rides_by_shore(const HwContext *ctx, HwRoadGraph *graph, const HwShape *input)
{
    const HwNodedRoad *noded = &graph->noded;
    Pairs pairs = {ctx, graph, .blocker = -1};
    HwPoints points = {0};

    if (noded->count == noded->access_points.count && noded->limited.arcs.count == 0)
        return false;
    if (hw_gather_pairs(ctx, graph, input, &points))
        return true;
    HwOrigin *origins = HW_NEW(ctx, HwOrigin, points.count);

    /* The points are in order of x, and are taken from its two ends in turn. */
    for (int i = 0; i < points.count; i++) {
        HwPoint p = points.at[i % 2 ? points.count - 1 - i / 2 : i / 2];

        origins[i] = hw_find_entries(ctx, graph, hw_landfall(noded->shore, p).p, &pairs.entries);
        for (int k = 0; k < i; k++) {
            hw_check_every(ctx, k);
            if (pair_rides(&pairs, origins[i], origins[k]))
                return true;
        }
    }
    return false;
}
