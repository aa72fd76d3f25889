#include "settlement/bridging.h"

/* Only a line in the water is ridden more slowly than one walks. */
static double slowest_pace(const HwNodedRoad *noded)
{
    double pace = 1;

    for (int i = 0; i < noded->limited.arcs.count; i++)
        if (noded->limited.arcs.at[i].cost.ridden > 0)
            pace = hw_max(pace, noded->limited.arcs.at[i].cost.time /
                                    noded->limited.arcs.at[i].cost.ridden);
    return pace;
}

HwCrossings *hw_crossings_new(const HwContext *ctx, HwRoadGraph *graph,
                              const HwBuildings *buildings, const HwGauge *gauge, double gap,
                              double in_plane)
{
    HwCrossings *crossings = HW_NEW(ctx, HwCrossings, 1);
    const HwShore *shore = graph->noded.shore;

    *crossings = (HwCrossings){
        gauge, HW_LONGEST_DETOUR * gap, HW_LONGEST_DETOUR * in_plane * slowest_pace(&graph->noded),
        HW_NEW_ZERO(ctx, bool, buildings->count), .router = {.ctx = ctx, .graph = graph}};
    for (int r = 0; r < buildings->run_count; r++) {
        HwRun run = buildings->runs[r];

        hw_check_every(ctx, r);
        if (hw_shore_meets(shore, hw_box_widen(run.box, in_plane)) ||
            hw_is_in_water(shore, run.points[0]))
            crossings->by_water[run.building] = true;
    }
    return crossings;
}

static double route_length(HwCrossings *crossings, const HwItinerary *itinerary, HwPoint a,
                           HwPoint b)
{
    const HwPoints *points = &crossings->route.points;
    double length = 0;

    hw_itinerary_route(crossings->router.ctx, crossings->router.graph, itinerary, a, b,
                       &crossings->route);
    for (int i = 1; i < points->count; i++)
        length += hw_gauge_length(crossings->gauge, points->at[i - 1], points->at[i]);
    return length;
}

/* It starts from the lesser end, so that both directions get the same answer. */
bool hw_can_cross(HwCrossings *crossings, HwSpan line)
{
    const HwShore *shore = crossings->router.graph->noded.shore;
    int first = hw_before(line.end[1], line.end[0]);
    HwPoint from = line.end[first], to = line.end[!first];
    HwPoint a = hw_landfall(shore, from).p, b = hw_landfall(shore, to).p;
    double wading =
        hw_gauge_length(crossings->gauge, from, a) + hw_gauge_length(crossings->gauge, to, b);
    bool is_clear = hw_is_clear(shore, a, b);
    HwCost cost;

    if (hw_equal(from, to) || (is_clear && hw_equal(from, a) && hw_equal(to, b)))
        return true;
    if (wading > crossings->longest)
        return false;
    HwItinerary itinerary = hw_router_ride(&crossings->router, hw_any_road(a), hw_any_road(b),
                                           crossings->latest, &cost);

    if (is_clear && !hw_ride_wins(crossings->router.graph, a, b, cost.time))
        return wading + hw_gauge_length(crossings->gauge, a, b) <= crossings->longest;
    return cost.time <= crossings->latest &&
           wading + route_length(crossings, &itinerary, a, b) <= crossings->longest;
}
