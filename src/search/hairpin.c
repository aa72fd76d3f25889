#include "search/hairpin.h"

#include "geom/sort.h"

static bool is_hairpin(const HwRoadGraph *graph, const HwPortal *from, const HwPortal *to)
{
    HwPoint a = from->span.end[0], b = to->span.end[0];

    if (graph->labels.blur == 0 || !from->contact || !to->contact ||
        hw_distance(a, b) > hw_short_route(&graph->noded, a))
        return false;
    return hw_spot_of(&graph->noded, a).vertex < 0 || hw_spot_of(&graph->noded, b).vertex < 0;
}

/* Adds the quickest route between two points of the hull, if a vertex of it is outside. */
static bool try_route(HwPortals *all, HwFinds *finds, HwPoint a, HwPoint b)
{
    HwItinerary itinerary = hw_router_itinerary(all->router, a, b, INFINITY);
    HwRoute *route = &finds->scratch;

    hw_itinerary_route(all->ctx, all->graph, &itinerary, a, b, route);
    for (int i = 1; i + 1 < route->points.count; i++)
        if (hw_holding_edge(&all->graph->noded, all->outline, route->points.at[i]) < 0)
            return hw_add_find(finds, all->graph, &itinerary, a, b);
    return false;
}

typedef struct {
    const HwPortals *all;
    HwPoints *corners;
} Gatherer;

static void gather_edge(void *state, int edge)
{
    const Gatherer *g = state;
    const HwCorner *corners = g->all->outline->corners;
    int next = corners[edge].next;

    HW_PUSH(g->all->ctx, *g->corners, corners[corners[edge].previous].p);
    HW_PUSH(g->all->ctx, *g->corners, corners[edge].p);
    HW_PUSH(g->all->ctx, *g->corners, corners[next].p);
    HW_PUSH(g->all->ctx, *g->corners, corners[corners[next].next].p);
}

/* A route round a hairpin comes in along one of its two segments, from a corner beside that. */
bool hw_try_hairpin(HwPortals *all, HwFinds *finds, HwPortal *from, HwPortal *to)
{
    const HwNodedRoad *noded = &all->graph->noded;
    HwPoints corners = {0};
    bool found = false;

    if (!is_hairpin(all->graph, from, to))
        return false;
    from->pending = to->pending = true;
    for (int k = 0; k < 2; k++) {
        const HwPortal *portal = k ? to : from;
        HwPoint behind = noded->segments[portal->gate.segment].span.end[!portal->end];

        hw_tree_along(&all->outline->tree, portal->hold, behind, hw_clear(noded, behind),
                      &(Gatherer){all, &corners}, gather_edge);
    }
    hw_points_sort(all->ctx, &corners);
    for (int i = 0; i < corners.count && !found; i++) {
        hw_check(all->ctx);
        for (int j = 0; j < i && !found; j++)
            found = try_route(all, finds, corners.at[j], corners.at[i]);
    }
    hw_free(all->ctx, corners.at);
    return found;
}
