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

    if (hw_distance(p, route->points.at[legs]) <= hw_near(&tracer->graph->net, p)) {
        if (legs > 0 && !passing) {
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
          node >= tracer->graph->net.limited.first_middle);
}

static void follow_arc(void *state, int node, HwCost cost)
{
    Tracer *tracer = state;
    const HwNodedRoad *net = &tracer->graph->net;
    HwLeg leg = HW_WALKED_LEG;

    if (cost.ridden > 0)
        leg = (HwLeg){.pace = cost.time / cost.ridden, .ridden = true};
    leg.off_ground[1] = hw_is_limited_node(net, node);
    leg.limited = leg.off_ground[1] || hw_is_limited_node(net, tracer->node);
    go_to_node(tracer, node, leg);
}

static HwLeg ride_on(const HwSegment *segment)
{
    return (HwLeg){.pace = segment->speed.s, .ridden = true};
}

void hw_way_route(const HwContext *ctx, const HwRoadGraph *graph, const HwWay *way, HwPoint a,
                  HwPoint b, HwRoute *route)
{
    const HwNodedRoad *net = &graph->net;
    Tracer tracer = {ctx, graph, route, -1, false};

    route->time = hw_way_cost(net, way, a, b).time;
    route->points.count = route->legs.count = 0;
    HW_RESERVE(ctx, route->points, 64);
    HW_RESERVE(ctx, route->legs, 64);
    HW_PUSH(ctx, route->points, a);
    if (way->kind != HW_WAY_WALK) {
        const HwSegment *on = &net->segments[way->gate[0].segment];
        const HwSegment *off = &net->segments[way->gate[1].segment];
        double at[2] = {hw_gate_landing(net, way->gate[0], a),
                        hw_gate_landing(net, way->gate[1], b)};

        if (way->kind == HW_WAY_SEGMENT)
            hw_segment_landings(net, on, a, b, at);
        go_to(&tracer, hw_segment_point(on, at[0]), HW_WALKED_LEG, false);
        if (way->kind == HW_WAY_GATES) {
            go_to_node(&tracer, way->gate[0].post.node, ride_on(on));
            hw_labels_path(ctx, &graph->labels, way->gate[0].post.node, way->gate[1].post.node,
                           (HwPathVisitor){&tracer, follow_arc});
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
