#include "network/passages.h"

static void reset(HwPassageSearch *search)
{
    const HwNodedRoad *noded = &search->graph->noded;

    if (search->costs == NULL) {
        int nodes = noded->vertices.points.count + noded->limited.nodes.count;

        search->costs = HW_NEW(search->ctx, HwCost, nodes);
        search->traced = HW_NEW_ZERO(search->ctx, bool, nodes);
        HW_RESERVE(search->ctx, search->heap, 2 * (int64_t)noded->limited.arcs.count + 1);
        for (int node = 0; node < nodes; node++)
            search->costs[node] = HW_NO_ROUTE;
    }
    for (int i = 0; i < search->touched.count; i++) {
        search->costs[search->touched.at[i]] = HW_NO_ROUTE;
        search->traced[search->touched.at[i]] = false;
    }
    search->touched.count = search->found.count = 0;
}

static double tie_at(const HwPassageSearch *search, int node)
{
    const HwRoadGraph *graph = search->graph;

    return hw_tie(graph, graph->nodes.at[search->from], graph->nodes.at[node],
                  search->costs[node].time);
}

static void offer(HwPassageSearch *search, int node, HwCost cost)
{
    if (cost.time >= search->costs[node].time)
        return;
    if (search->costs[node].time == INFINITY)
        HW_PUSH(search->ctx, search->touched, node);
    search->costs[node] = cost;
    hw_heap_push(&search->heap, cost.time, node);
}

static bool is_dominated(const HwPassageSearch *search, int node)
{
    const HwRoadGraph *graph = search->graph;
    double time = search->costs[node].time - tie_at(search, node);

    return hw_starts_within(&graph->starts, &graph->labels, node, time);
}

/* Dijkstra's search. It asks whether other routes are quicker only where lines fork or end. */
void hw_find_passages(HwPassageSearch *search, int from)
{
    HwRoadGraph *graph = search->graph;
    const HwLimitedArcs *limited = &graph->noded.limited;

    hw_check(search->ctx);
    reset(search);
    search->from = from;
    hw_starts_clear(&graph->starts);
    hw_starts_add(&graph->starts, &graph->labels, from, (HwCost){0, 0}, 0);
    offer(search, from, (HwCost){0, 0});
    for (int64_t step = 0; search->heap.count > 0; step++) {
        HwWaiting next = hw_heap_pop(&search->heap, 0);
        int node = next.item, first = limited->ends.first[node],
            end = limited->ends.first[node + 1];
        bool arrives = node != from && !hw_is_limited_node(&graph->noded, node);

        hw_check_every(search->ctx, step);
        if (next.cost.time > search->costs[node].time ||
            ((arrives || end - first > 2) && is_dominated(search, node)))
            continue;
        if (arrives)
            HW_PUSH(search->ctx, search->found, (HwPassage){from, node, search->costs[node]});
        for (int k = first; k < end && !arrives; k++) {
            HwArc arc = limited->arcs.at[limited->ends.item[k] / 2];

            offer(search, arc.node[1 - limited->ends.item[k] % 2],
                  hw_cost_sum(search->costs[node], arc.cost));
        }
    }
}

void hw_flag_passage(HwPassageSearch *search, int to, bool *arcs)
{
    const HwNodedRoad *noded = &search->graph->noded;
    const HwGroups *ends = &noded->limited.ends;

    HW_PUSH(search->ctx, search->stack, to);
    for (int64_t step = 0; search->stack.count > 0; step++) {
        int node = search->stack.at[--search->stack.count];
        double latest = search->costs[node].time + tie_at(search, node);

        hw_check_every(search->ctx, step);
        for (int k = ends->first[node]; k < ends->first[node + 1]; k++) {
            HwArc arc = noded->limited.arcs.at[ends->item[k] / 2];
            int before = arc.node[1 - ends->item[k] % 2];
            bool inside = hw_is_limited_node(noded, before);

            if ((!inside && before != search->from) ||
                search->costs[before].time > search->costs[node].time ||
                search->costs[before].time + arc.cost.time > latest)
                continue;
            arcs[ends->item[k] / 2] = true;
            if (inside && !search->traced[before]) {
                search->traced[before] = true;
                HW_PUSH(search->ctx, search->stack, before);
            }
        }
    }
}

void hw_passage_search_free(HwPassageSearch *search)
{
    void *blocks[] = {search->found.at, search->costs,  search->touched.at,
                      search->stack.at, search->traced, search->heap.at};

    for (size_t i = 0; i < sizeof blocks / sizeof(void *); i++)
        hw_free(search->ctx, blocks[i]);
    *search = (HwPassageSearch){.ctx = search->ctx, .graph = search->graph};
}
