#include "network/router.h"

/* Past this many points and entries, some 30 MB, all are forgotten. */
#define MOST_REMEMBERED 600000

/* A point is searched this many times as far as is asked, so that it is seldom searched again. */
#define HEADROOM 1.5

static void forget(HwRouter *router)
{
    hw_point_set_free(router->ctx, &router->points);
    router->known.count = router->entries.count = 0;
}

static HwKnownEntries search_entries(HwRouter *router, HwPoint p, double longest)
{
    HwLandingSearch search = hw_landings_of_point(router->ctx, router->graph, p);
    int first = router->entries.count;
    HwLanding landing;
    HwEntry entry;

    hw_check(router->ctx);
    search.longest = longest;
    while (hw_next_landing(&search, &landing, &entry)) {
        hw_check_every(router->ctx, router->entries.count);
        HW_PUSH(router->ctx, router->entries, entry);
    }
    return (HwKnownEntries){first, router->entries.count - first,
                            router->graph->queue.count > 0 ? longest : INFINITY};
}

static HwKnownEntries recall_entries(HwRouter *router, HwPoint p, double longest)
{
    if (router->entries.count + router->known.count > MOST_REMEMBERED)
        forget(router);
    int number = hw_point_number(router->ctx, &router->points, p);

    if (number == router->known.count)
        HW_PUSH(router->ctx, router->known, (HwKnownEntries){0, 0, -1});
    if (router->known.at[number].longest < longest)
        router->known.at[number] = search_entries(router, p, HEADROOM * longest);
    return router->known.at[number];
}

/* No route by this entry gets to the goal sooner: it walks, and then goes straight at top speed. */
static double least_time_by(const HwRoadGraph *graph, HwEntry entry, HwPoint goal)
{
    double walk =
        entry.cost.time - graph->noded.segments[entry.gate.segment].speed.s * entry.cost.ridden;
    double rest = hw_distance(graph->nodes.at[entry.gate.milepost.node], goal) - entry.cost.ridden;

    return walk + graph->noded.fastest.s * hw_max(0, rest);
}

/* Appends to the pair's entries those of an end that may get to the goal within this time. */
static HwOrigin origin_of(HwRouter *router, HwEnd end, HwPoint goal, double time)
{
    if (end.segment >= 0)
        return hw_segment_entries(router->ctx, router->graph, end.p, end.segment, &router->pair);
    HwKnownEntries known = recall_entries(router, end.p, time);
    int first = router->pair.count;

    for (int i = known.first; i < known.first + known.count; i++)
        if (least_time_by(router->graph, router->entries.at[i], goal) <= time)
            HW_PUSH(router->ctx, router->pair, router->entries.at[i]);
    return (HwOrigin){end.p, first, router->pair.count - first};
}

HwItinerary hw_router_ride(HwRouter *router, HwEnd a, HwEnd b, double time, HwCost *cost)
{
    /* Twice the tie leaves room for the rounding of the walks themselves. */
    double longest = time + 2 * hw_tie(router->graph, a.p, b.p, time);

    router->pair.count = 0;
    HwOrigin from = origin_of(router, a, b.p, longest), to = origin_of(router, b, a.p, longest);

    return hw_best_ride(router->graph, &router->pair, from, to, cost);
}

HwItinerary hw_router_itinerary(HwRouter *router, HwPoint a, HwPoint b, double time)
{
    HwCost cost;
    bool is_clear = hw_is_clear(router->graph->noded.shore, a, b);
    HwEnd from = hw_any_road(a), to = hw_any_road(b);
    HwItinerary itinerary =
        is_clear ? hw_router_fast_ride(router, from, to, hw_min(time, hw_distance(a, b)), &cost)
                 : hw_router_ride(router, from, to, time, &cost);

    if (is_clear && !hw_ride_wins(router->graph, a, b, cost.time))
        return (HwItinerary){.kind = HW_ITINERARY_WALK};
    return cost.time < INFINITY ? itinerary : (HwItinerary){.kind = HW_ITINERARY_NONE};
}

HwAnchor hw_router_anchor(HwRouter *router, HwSpan span, int beside)
{
    HwAnchor anchor = hw_span_anchor(router->graph, span, beside);

    if (anchor.radius < INFINITY)
        return anchor;
    HwLandingSearch search = hw_landings_of_point(router->ctx, router->graph, hw_span_middle(span));
    HwLanding landing;
    HwEntry entry;

    if (hw_next_landing(&search, &landing, &entry))
        anchor = (HwAnchor){entry.cost.time + hw_span_length(span) / 2, entry.gate.milepost.node,
                            landing.segment, landing.at};
    return anchor;
}

void hw_router_free(HwRouter *router)
{
    hw_point_set_free(router->ctx, &router->points);
    hw_free(router->ctx, router->known.at);
    hw_free(router->ctx, router->entries.at);
    hw_free(router->ctx, router->pair.at);
    *router = (HwRouter){.ctx = router->ctx, .graph = router->graph};
}
