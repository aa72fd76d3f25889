#include "network/network.h"

#include "network/shortcuts.h"
#include "network/forecast.h"
#include "network/useful.h"

HwRoadGraph *hw_graph_prepare(const HwContext *home, const HwRuledLines *lines,
                              HwPrecision precision)
{
    HwRoadGraph *graph = HW_NEW_ZERO(home, HwRoadGraph, 1);

    graph->noded = hw_node_road(home, lines, precision);
    if (graph->noded.count == 0)
        return graph;
    hw_try_patches(home, &graph->noded);
    *graph = hw_graph_of(home, graph->noded);
    if (lines->shape.owners == 1 && lines->rules[0].access == HW_ANYWHERE)
        graph->chainages = hw_chainages_of(home, &graph->noded, &lines->shape);
    return graph;
}

HwRoadGraph *hw_graph_restore(const HwContext *home, const HwRuledLines *lines,
                              HwPrecision precision, const void *image, size_t size)
{
    HwRoadGraph *graph = hw_graph_from_image(home, lines, precision, image, size);

    if (graph != NULL)
        graph->noded.local = hw_rounding_new(home, &lines->shape, precision.rounding);
    return graph;
}

/* Routes are found from the lesser end, so that of those that tie, both directions get the same. */
HwRoute hw_road_route(const HwContext *ctx, HwRoadGraph *graph, HwPoint a, HwPoint b)
{
    bool backwards = hw_before(b, a);
    HwPoint from = backwards ? b : a, to = backwards ? a : b;
    HwEntries entries = {0};
    HwItinerary itinerary = hw_quickest_itinerary(ctx, graph, &entries, from, to);
    HwRoute route = {0};

    hw_itinerary_route(ctx, graph, &itinerary, from, to, &route);
    if (backwards)
        hw_reverse_route(&route);
    hw_free(ctx, entries.at);
    return route;
}

double hw_road_time(const HwContext *ctx, HwRoadGraph *graph, HwPoint a, HwPoint b)
{
    HwPoint from = hw_before(b, a) ? b : a, to = hw_before(b, a) ? a : b;
    HwEntries entries = {0};
    HwItinerary itinerary = hw_quickest_itinerary(ctx, graph, &entries, from, to);

    hw_free(ctx, entries.at);
    return hw_itinerary_cost(&graph->noded, &itinerary, from, to).time;
}

bool hw_road_is_useful(const HwContext *ctx, HwRoadGraph *graph, const HwShape *input)
{
    return hw_any_pair_rides(ctx, graph, input);
}
