#include "network/network.h"

#include "network/shortcuts.h"
#include "network/trial.h"
#include "network/useful.h"

HwRoad *hw_road_prepare(const HwContext *home, const HwRuledLines *lines, HwPrecision precision)
{
    HwRoad *road = HW_NEW_ZERO(home, HwRoad, 1);

    road->graph.net = hw_network_build(home, lines, precision);
    if (road->graph.net.count == 0)
        return road;
    hw_try_patches(home, &road->graph.net);
    road->graph = hw_graph_of(home, road->graph.net);
    if (lines->shape.owners == 1 && lines->rules[0].access == HW_ANYWHERE)
        road->chainages = hw_chainages_of(home, &road->graph.net, &lines->shape);
    return road;
}

HwRoad *hw_road_restore(const HwContext *home, const HwRuledLines *lines, HwPrecision precision,
                        const void *image, size_t size)
{
    HwRoad *road = hw_road_from_image(home, lines, precision, image, size);

    if (road != NULL)
        road->graph.net.local = hw_rounding_new(home, &lines->shape, precision.rounding);
    return road;
}

/* Routes are found from the lesser end, so that of those that tie, both directions get the same. */
HwRoute hw_road_route(const HwContext *ctx, HwRoad *road, HwPoint a, HwPoint b)
{
    bool backwards = hw_before(b, a);
    HwPoint from = backwards ? b : a, to = backwards ? a : b;
    HwEntries entries = {0};
    HwWay way = hw_quickest_way(ctx, &road->graph, &entries, from, to);
    HwRoute route = {0};

    hw_way_route(ctx, &road->graph, &way, from, to, &route);
    if (backwards)
        hw_reverse_route(&route);
    hw_free(ctx, entries.at);
    return route;
}

double hw_road_time(const HwContext *ctx, HwRoad *road, HwPoint a, HwPoint b)
{
    HwPoint from = hw_before(b, a) ? b : a, to = hw_before(b, a) ? a : b;
    HwEntries entries = {0};
    HwWay way = hw_quickest_way(ctx, &road->graph, &entries, from, to);

    hw_free(ctx, entries.at);
    return hw_way_cost(&road->graph.net, &way, from, to).time;
}

bool hw_road_is_useful(const HwContext *ctx, HwRoad *road, const HwShape *input)
{
    return hw_any_pair_rides(ctx, &road->graph, input);
}
