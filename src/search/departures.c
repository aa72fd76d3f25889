#include "search/departures.h"

static HwInts newly_held(const HwContext *ctx, const HwNodedRoad *noded, const HwOutline *outline,
                         bool *held, bool *active)
{
    HwInts vertices = {0};

    for (int i = 0; i < noded->access_points.count; i++) {
        int vertex = noded->segments[noded->access_points.at[i]].vertex[0];
        HwPoint p = noded->vertices.points.at[vertex];

        hw_check_every(ctx, i);
        if (held[vertex] || !hw_gives_access(noded, vertex))
            continue;
        held[vertex] = hw_vertex_holding_edge(noded, outline, p) >= 0;
        if (held[vertex])
            HW_PUSH(ctx, vertices, vertex);
        else
            active[hw_face_around(outline, p)] = true;
    }
    return vertices;
}

void hw_update_departures(const HwContext *ctx, HwRoadGraph *graph, const HwOutline *outline,
                          HwDepartures *departures, bool *active)
{
    HwPassageSearch search = {.ctx = ctx, .graph = graph};
    int kept = 0;

    if (departures->held == NULL)
        departures->held = HW_NEW_ZERO(ctx, bool, graph->noded.vertices.points.count);
    HwInts starts = newly_held(ctx, &graph->noded, outline, departures->held, active);

    for (int i = 0; i < departures->list.count; i++)
        if (!departures->held[departures->list.at[i].passage.to])
            departures->list.at[kept++] = departures->list.at[i];
    departures->list.count = kept;
    for (int i = 0; i < starts.count; i++) {
        hw_find_passages(&search, starts.at[i]);
        for (int k = 0; k < search.found.count; k++)
            if (!departures->held[search.found.at[k].to])
                HW_PUSH(ctx, departures->list, (HwDeparture){search.found.at[k], true});
    }
    hw_passage_search_free(&search);
    hw_free(ctx, starts.at);
}
