#include "closure/ridden.h"

/* "A little way" along held road is one such part of the length of a passage. */
#define STEPS_BACK 1000

typedef struct {
    HwClosure *closure;
    const HwNodedRoad *noded;
    HwInts held; /* the vertices that are access points in the hull */
} Finder;

static double quickest_time(const Finder *finder, HwPoint a, HwPoint b)
{
    HwItinerary itinerary = hw_router_itinerary(&finder->closure->router, a, b, INFINITY);

    return hw_itinerary_cost(finder->noded, &itinerary, a, b).time;
}

/* Whether a quickest route from p, which beats the walk, can end with a passage from `on` to `off`.
 */
static bool ends_a_ride_from(const Finder *finder, HwPoint p, HwPoint on, HwPoint off, double time)
{
    const HwRoadGraph *graph = finder->closure->graph;

    time += quickest_time(finder, p, on);
    return hw_beats_the_walk(graph, p, off, time) &&
           time <= quickest_time(finder, p, off) + hw_tie(graph, p, off, time);
}

/*
 * A passage that only ties with the walk is still forced if it ends a longer route that beats its
 * own: from a little way back along held road, or from another access point.
 */
static bool ends_a_ride(const Finder *finder, HwPoint on, HwPoint off, double time)
{
    const HwNodedRoad *noded = finder->noded;
    HwSpot spot = hw_spot_of(noded, on);

    for (int k = 0; k < hw_ray_count(noded, spot); k++) {
        HwPoint p = hw_add(on, hw_scale(hw_ray(noded, spot, k).unit, time / STEPS_BACK));

        if (hw_holding_edge(noded, &finder->closure->outline, p) >= 0 &&
            ends_a_ride_from(finder, p, on, off, time))
            return true;
    }
    for (int i = 0; i < finder->held.count; i++)
        if (ends_a_ride_from(finder, noded->vertices.points.at[finder->held.at[i]], on, off, time))
            return true;
    return false;
}

static bool is_forced(const Finder *finder, HwPassage passage)
{
    const HwRoadGraph *graph = finder->closure->graph;
    HwPoint on = graph->nodes.at[passage.from], off = graph->nodes.at[passage.to];

    if (hw_beats_the_walk(graph, on, off, passage.cost.time))
        return true;
    /* One that ties and is straight is the walk itself, which the ground has. */
    return passage.cost.ridden > hw_distance(on, off) + hw_clear(finder->noded, on) &&
           ends_a_ride(finder, on, off, passage.cost.time);
}

/* The two arcs at a middle follow each other, and are drawn as one. */
static HwShape lines_of(const HwContext *ctx, const HwRoadGraph *graph, const bool *ridden)
{
    const HwLimitedArcs *limited = &graph->noded.limited;
    HwShape lines = {0};

    for (int a = 0; a < limited->arcs.count; a++) {
        int from = limited->arcs.at[a].node[0], to = limited->arcs.at[a].node[1];

        hw_check_every(ctx, a);
        if (to >= limited->first_middle)
            to = limited->arcs.at[++a].node[1];
        if (ridden[a])
            hw_shape_add(ctx, &lines, HW_LINE, 0,
                         (HwPoint[]){graph->nodes.at[from], graph->nodes.at[to]}, 2);
    }
    return lines;
}

HwShape hw_ridden_lines(HwClosure *closure)
{
    const HwContext *ctx = closure->ctx;
    const HwNodedRoad *noded = &closure->graph->noded;
    Finder finder = {closure, noded, {0}};

    if (noded->access_points.count == 0)
        return (HwShape){0};
    HwPassageSearch search = {.ctx = ctx, .graph = closure->graph};
    bool *held = HW_NEW_ZERO(ctx, bool, noded->vertices.points.count);
    bool *ridden = HW_NEW_ZERO(ctx, bool, noded->limited.arcs.count);

    hw_outline_index(ctx, &closure->outline);
    for (int i = 0; i < noded->access_points.count; i++) {
        int vertex = noded->segments[noded->access_points.at[i]].vertex[0];

        hw_check_every(ctx, i);
        held[vertex] = hw_gives_access(noded, vertex) &&
                       hw_vertex_holding_edge(noded, &closure->outline,
                                              noded->vertices.points.at[vertex]) >= 0;
        if (held[vertex])
            HW_PUSH(ctx, finder.held, vertex);
    }
    for (int i = 0; i < finder.held.count; i++) {
        hw_find_passages(&search, finder.held.at[i]);
        for (int k = 0; k < search.found.count; k++)
            if (held[search.found.at[k].to] && is_forced(&finder, search.found.at[k]))
                hw_flag_passage(&search, search.found.at[k].to, ridden);
    }
    HwShape lines = lines_of(ctx, closure->graph, ridden);

    hw_passage_search_free(&search);
    hw_free(ctx, finder.held.at);
    hw_free(ctx, held);
    hw_free(ctx, ridden);
    return lines;
}
