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

    if (graph == NULL)
        return NULL;
    graph->noded.local = hw_rounding_new(home, &lines->shape, precision.rounding);
    if (graph->noded.shore != NULL)
        graph->noded.shore->rounding = graph->noded.local;
    return graph;
}

/* Routes are found from the lesser end, so that of those that tie, both directions get the same. */
typedef struct {
    HwPoint ends[2];
    HwPoint ashore[2];     /* the same, unless they are in the water */
    HwItinerary itinerary; /* between those */
    double time;
} Trip;

static Trip plan_trip(const HwContext *ctx, HwRoadGraph *graph, HwPoint a, HwPoint b)
{
    Trip trip = {.ends = {hw_before(b, a) ? b : a, hw_before(b, a) ? a : b}};
    HwEntries entries = {0};

    for (int k = 0; k < 2; k++)
        trip.ashore[k] = hw_landfall(graph->noded.shore, trip.ends[k]).p;
    if (hw_equal(a, b))
        return (Trip){{a, a}, {a, a}, {.kind = HW_ITINERARY_WALK}, 0};
    trip.itinerary = hw_quickest_itinerary(ctx, graph, &entries, trip.ashore[0], trip.ashore[1]);
    trip.time =
        hw_itinerary_cost(&graph->noded, &trip.itinerary, trip.ashore[0], trip.ashore[1]).time +
        (hw_distance(trip.ends[0], trip.ashore[0]) + hw_distance(trip.ends[1], trip.ashore[1]));
    hw_free(ctx, entries.at);
    return trip;
}

static void wade_to(const HwContext *ctx, HwRoute *route, HwPoint end, HwPoint ashore)
{
    if (hw_equal(end, ashore))
        return;
    HW_PUSH(ctx, route->points, end);
    HW_PUSH(ctx, route->legs, (HwLeg){.pace = 1, .limited = true, .off_ground = {false, true}});
}

HwRoute hw_road_route(const HwContext *ctx, HwRoadGraph *graph, HwPoint a, HwPoint b)
{
    Trip trip = plan_trip(ctx, graph, a, b);
    HwRoute route = {.time = INFINITY};

    if (trip.itinerary.kind == HW_ITINERARY_NONE)
        return route;
    hw_itinerary_route(ctx, graph, &trip.itinerary, trip.ashore[0], trip.ashore[1], &route);
    route.time = trip.time;
    wade_to(ctx, &route, trip.ends[1], trip.ashore[1]);
    hw_reverse_route(&route);
    wade_to(ctx, &route, trip.ends[0], trip.ashore[0]);
    if (!hw_before(b, a))
        hw_reverse_route(&route);
    return route;
}

double hw_road_time(const HwContext *ctx, HwRoadGraph *graph, HwPoint a, HwPoint b)
{
    return plan_trip(ctx, graph, a, b).time;
}

bool hw_road_is_useful(const HwContext *ctx, HwRoadGraph *graph, const HwShape *input)
{
    return graph->noded.shore != NULL ? hw_any_pair_rides_by_shore(ctx, graph, input)
                                      : hw_any_pair_rides(ctx, graph, input);
}
