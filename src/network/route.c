#include "network/route.h"

typedef struct {
    const HwContext *ctx;
    const HwRoadGraph *graph;
    HwRoute *route;
    int node;     /* the last that was passed */
    bool passing; /* is the last point only a foot of some shortcut, or a middle? */
} Tracer;

static void go_to(Tracer *tracer, HwPoint p, HwLeg leg, bool passing)
{
    HwRoute *route = tracer->route;
    int legs = route->legs.count;

    if (hw_distance(p, route->points.at[legs]) <= hw_near(&tracer->graph->noded, p)) {
        /* A leg only just longer than rounding must not be shrunk to nothing. */
        if (legs > 0 && !passing && !hw_equal(p, route->points.at[legs - 1])) {
            route->points.at[legs] = p;
            route->legs.at[legs - 1].off_ground[1] &= leg.off_ground[1];
        }
        tracer->passing = tracer->passing && passing;
        return;
    }
    if (tracer->passing && leg.ridden && route->legs.at[legs - 1].ridden) {
        route->points.at[legs] = p;
        route->legs.at[legs - 1].off_ground[1] = leg.off_ground[1];
    } else {
        leg.off_ground[0] = legs > 0 && route->legs.at[legs - 1].off_ground[1];
        HW_PUSH(tracer->ctx, route->points, p);
        HW_PUSH(tracer->ctx, route->legs, leg);
    }
    tracer->passing = passing;
}

static void go_to_node(Tracer *tracer, int node, HwLeg leg)
{
    tracer->node = node;
    go_to(tracer, tracer->graph->nodes.at[node], leg,
          node >= tracer->graph->noded.limited.first_middle);
}

static void follow_arc(void *state, int node, HwCost cost)
{
    Tracer *tracer = state;
    const HwNodedRoad *noded = &tracer->graph->noded;
    HwLeg leg = HW_WALKED_LEG;

    if (cost.ridden > 0)
        leg = (HwLeg){.pace = cost.time / cost.ridden, .ridden = true};
    leg.off_ground[1] = hw_is_limited_node(noded, node);
    leg.limited = leg.off_ground[1] || hw_is_limited_node(noded, tracer->node);
    go_to_node(tracer, node, leg);
}

static HwLeg ride_on(const HwSegment *segment)
{
    return (HwLeg){.pace = segment->speed.s, .ridden = true};
}

void hw_itinerary_route(const HwContext *ctx, const HwRoadGraph *graph,
                        const HwItinerary *itinerary, HwPoint a, HwPoint b, HwRoute *route)
{
    const HwNodedRoad *noded = &graph->noded;
    Tracer tracer = {ctx, graph, route, -1, false};

    route->time = hw_itinerary_cost(noded, itinerary, a, b).time;
    route->points.count = route->legs.count = 0;
    HW_RESERVE(ctx, route->points, 64);
    HW_RESERVE(ctx, route->legs, 64);
    HW_PUSH(ctx, route->points, a);
    if (itinerary->kind != HW_ITINERARY_WALK) {
        const HwSegment *on = &noded->segments[itinerary->gate[0].segment];
        const HwSegment *off = &noded->segments[itinerary->gate[1].segment];
        double at[2] = {hw_gate_landing(noded, itinerary->gate[0], a),
                        hw_gate_landing(noded, itinerary->gate[1], b)};

        if (itinerary->kind == HW_ITINERARY_SEGMENT)
            hw_segment_landings(noded, on, a, b, at);
        go_to(&tracer, hw_segment_point(on, at[0]), HW_WALKED_LEG, false);
        if (itinerary->kind == HW_ITINERARY_GATES) {
            go_to_node(&tracer, itinerary->gate[0].milepost.node, ride_on(on));
            hw_labels_path(ctx, &graph->labels, itinerary->gate[0].milepost.node,
                           itinerary->gate[1].milepost.node, (HwPathVisitor){&tracer, follow_arc});
        }
        go_to(&tracer, hw_segment_point(off, at[1]), ride_on(off), false);
    }
    go_to(&tracer, b, HW_WALKED_LEG, false);
    /* Ends within rounding of each other still make a line. */
    if (route->points.count == 1 && !hw_equal(a, b)) {
        HW_PUSH(ctx, route->points, b);
        HW_PUSH(ctx, route->legs, HW_WALKED_LEG);
    }
}

static HwLeg reversed(HwLeg leg)
{
    return (HwLeg){leg.pace, leg.ridden, leg.limited, {leg.off_ground[1], leg.off_ground[0]}};
}

void hw_reverse_route(HwRoute *route)
{
    for (int i = 0, j = route->points.count - 1; i < j; i++, j--) {
        HwPoint p = route->points.at[i];
        HwLeg first = route->legs.at[i], last = route->legs.at[j - 1];

        route->points.at[i] = route->points.at[j];
        route->points.at[j] = p;
        route->legs.at[i] = reversed(last);
        route->legs.at[j - 1] = reversed(first);
    }
}

void hw_add_ground(const HwContext *ctx, const HwRoute *route, HwShape *shape)
{
    for (int first = 0, last = 0; first < route->points.count; first = ++last) {
        while (last < route->legs.count && !route->legs.at[last].limited)
            last++;
        if (last > first || first == 0 || !route->legs.at[first - 1].off_ground[1])
            hw_shape_add(ctx, shape, last > first ? HW_LINE : HW_POINT, 0, route->points.at + first,
                         last - first + 1);
    }
}
