#include "search/exits.h"

static HwInts newly_held(const HwContext *ctx, const HwNodedRoad *net, const HwOutline *outline,
                         bool *held, bool *open)
{
    HwInts vertices = {0};

    for (int i = 0; i < net->access_points.count; i++) {
        int vertex = net->segments[net->access_points.at[i]].vertex[0];
        HwPoint p = net->vertices.points.at[vertex];

        hw_check_every(ctx, i);
        if (held[vertex])
            continue;
        held[vertex] = hw_vertex_holding_edge(net, outline, p) >= 0;
        if (held[vertex])
            HW_PUSH(ctx, vertices, vertex);
        else
            open[hw_face_around(outline, p)] = true;
    }
    return vertices;
}

void hw_update_exits(const HwContext *ctx, HwRoadGraph *graph, const HwOutline *outline,
                     HwExits *exits, bool *open)
{
    HwPassageSearch search = {.ctx = ctx, .graph = graph};
    int kept = 0;

    if (exits->held == NULL)
        exits->held = HW_NEW_ZERO(ctx, bool, graph->net.vertices.points.count);
    HwInts starts = newly_held(ctx, &graph->net, outline, exits->held, open);

    for (int i = 0; i < exits->list.count; i++)
        if (!exits->held[exits->list.at[i].passage.to])
            exits->list.at[kept++] = exits->list.at[i];
    exits->list.count = kept;
    for (int i = 0; i < starts.count; i++) {
        hw_find_passages(&search, starts.at[i]);
        for (int k = 0; k < search.found.count; k++)
            if (!exits->held[search.found.at[k].to])
                HW_PUSH(ctx, exits->list, (HwExit){search.found.at[k], true});
    }
    hw_passage_search_free(&search);
    hw_free(ctx, starts.at);
}
