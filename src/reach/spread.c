#include "reach/spread.h"

#include "geom/sort.h"

typedef enum {
    UNSEEN,
    WAITING,
    SETTLED
} Progress;

/* A ride from where a walk from the source meets a segment, to the next post. */
typedef struct {
    int ride;
    int lane;        /* 2·segment + the end that it heads for */
    int node;        /* of the post */
    double position; /* along the segment, rising in the direction of travel */
} FirstRide;

/* Dijkstra's search, from every place where a route from the source can first get on. */
typedef struct {
    const HwContext *ctx;
    HwGraph *graph;
    const HwGauge *gauge;
    const HwSource *source;
    double limit;
    double longest; /* walk in the plane that can be within the limit */
    HwRides rides;
    HW_ARRAY(FirstRide) first_rides;
    /* Of arrivals within `tie`, the lesser owner's leaves first: a free ride may take it on. */
    HwHeap queue;
    double tie;
    /* Of each node. The last two mean nothing while it is unseen. */
    uint8_t *progress;
    HwArrival *arrivals;
    int *via; /* the arc, or -1 */
} Spread;

static void add_ride(Spread *spread, HwPoint from, HwPoint to, double pace, HwArrival arrival)
{
    hw_check_every(spread->ctx, spread->rides.count);
    HW_PUSH(spread->ctx, spread->rides, (HwRide){{{from, to}}, pace, arrival, 1});
}

static inline void offer(Spread *spread, int node, HwArrival arrival, int via)
{
    if (spread->progress[node] == SETTLED ||
        (spread->progress[node] == WAITING &&
         !hw_arrives_first(arrival, spread->arrivals[node], spread->graph->net.rounding)))
        return;
    spread->progress[node] = WAITING;
    spread->arrivals[node] = arrival;
    spread->via[node] = via;
    HW_RESERVE(spread->ctx, spread->queue, spread->queue.count + 1);
    hw_heap_push_cost(&spread->queue, (HwCost){arrival.measured, arrival.owner}, node, spread->tie);
}

static HwArrival start_at_vertex(const HwSource *source, int vertex)
{
    return (HwArrival){0, 0, vertex, source->owners.at[vertex]};
}

static HwArrival walk(const Spread *spread, HwArrival start, HwPoint from, HwPoint to)
{
    return hw_go_on(spread->gauge, start, from, to, hw_distance(from, to));
}

/* Gets on at a point of a segment, and rides to a post. */
static void get_on(Spread *spread, HwGate gate, double at, HwArrival arrival)
{
    const HwSegment *segment = &spread->graph->net.segments[gate.segment];
    HwPoint from = hw_segment_point(segment, at), to = spread->graph->nodes.at[gate.post.node];

    if (at != gate.post.at && arrival.measured <= spread->limit) {
        bool forwards = at < gate.post.at;

        HW_PUSH(spread->ctx, spread->first_rides,
                (FirstRide){spread->rides.count, 2 * gate.segment + forwards, gate.post.node,
                            forwards ? at : -at});
        add_ride(spread, from, to, segment->speed.s, arrival);
    }
    offer(spread, gate.post.node,
          hw_go_on(spread->gauge, arrival, from, to, segment->speed.s * fabs(gate.post.at - at)),
          -1);
}

static void leave_vertex(Spread *spread, int vertex)
{
    HwPoint p = spread->source->drawing.vertices.points.at[vertex];
    HwLandingSearch search = hw_landings_of_point(spread->graph, p);
    HwLanding landing;
    HwEntry entry;

    hw_check(spread->ctx);
    search.longest = spread->longest;
    while (hw_next_landing(&search, &landing, &entry)) {
        const HwSegment *segment = &spread->graph->net.segments[landing.segment];

        hw_check_every(spread->ctx, search.found);
        get_on(spread, entry.gate, landing.at,
               walk(spread, start_at_vertex(spread->source, vertex), p,
                    hw_segment_point(segment, landing.at)));
    }
}

/* The walks from the source's edges to one vertex of the road. */
typedef struct {
    const Spread *spread;
    HwPoint p;
    HwArrival best;
} EdgeWalks;

static HwArrival walk_from_edge(const Spread *spread, int edge, HwPoint p)
{
    HwSpan span = hw_source_edge(spread->source, edge);

    return walk(spread, hw_start_inside(hw_source_edge_owner(spread->source, edge)),
                hw_nearest_on(p, span.end[0], span.end[1]), p);
}

static void try_other_owner(void *state, int edge)
{
    EdgeWalks *walks = state;

    if (hw_source_edge_owner(walks->spread->source, edge) == walks->best.owner)
        return;
    HwArrival arrival = walk_from_edge(walks->spread, edge, walks->p);

    if (hw_arrives_first(arrival, walks->best, walks->spread->graph->net.rounding))
        walks->best = arrival;
}

static double box_within_tie(void *state, HwBox box)
{
    const EdgeWalks *walks = state;
    double least =
        hw_gauge_least(walks->spread->gauge) * hw_box_distance(box, (HwBox){walks->p, walks->p});

    return least <= hw_latest_tie(walks->best, walks->spread->graph->net.rounding) ? least
                                                                                   : INFINITY;
}

/* The edge that is nearest in the plane can lose to another owner's, in a tie or as measured. */
static void walk_from_edges(Spread *spread, int vertex, HwPoint p)
{
    int edge = hw_source_nearest_edge(spread->source, p, spread->longest);

    if (edge < 0)
        return;
    EdgeWalks walks = {spread, p, walk_from_edge(spread, edge, p)};

    if (!spread->source->has_one_owner)
        hw_tree_search(&spread->source->tree, &walks, box_within_tie, NULL, try_other_owner);
    offer(spread, vertex, walks.best, -1);
}

/* Each vertex of the road is visited through the first of its segments. */
static void walk_to_ends(void *state, int number)
{
    Spread *spread = state;
    const HwNetwork *net = &spread->graph->net;
    const HwSegment *segment = &net->segments[number];
    bool is_access = hw_is_access_point(segment);

    hw_check(spread->ctx);
    for (int end = is_access; end < 2; end++) {
        int vertex = segment->vertex[end];
        HwPoint p = segment->span.end[end];

        if (!is_access && net->ends.item[net->ends.first[vertex]] != 2 * number + end)
            continue;
        /* Open road inside a polygon leads out only across an edge, but a limited line may pass. */
        int owner = is_access ? hw_source_owner_at(spread->source, p) : -1;

        if (owner >= 0)
            offer(spread, vertex, hw_start_inside(owner), -1);
        if (owner < 0 || !spread->source->has_one_owner)
            walk_from_edges(spread, vertex, p);
    }
}

static bool branches_meet(void *state, int of_road, int of_source)
{
    const Spread *spread = state;

    return hw_box_meets(spread->graph->net.tree.branches.at[of_road].box,
                        spread->source->tree.branches.at[of_source].box);
}

static void get_on_at_crossing(void *state, int number, int edge)
{
    Spread *spread = state;
    const HwSegment *segment = &spread->graph->net.segments[number];
    HwSpan road = segment->span, span = hw_source_edge(spread->source, edge);

    if (!hw_segments_cross(road.end[0], road.end[1], span.end[0], span.end[1]))
        return;
    HwPoint crossing = hw_crossing_on(road.end[0], road.end[1], span.end[0], span.end[1]);
    double at = hw_clamp(hw_segment_at(segment, crossing), 0, segment->length);
    const HwPost *posts = hw_post_before(spread->graph, number, at);

    for (int k = 0; k < 2; k++)
        get_on(spread, (HwGate){number, posts[k]}, at,
               hw_start_inside(hw_source_edge_owner(spread->source, edge)));
}

/*
 * A walk from an edge to a segment can be slid, at no loss, until it starts at a vertex of the
 * source, ends at one of the road, or has no length. This tries the last two.
 */
static void leave_edges(Spread *spread)
{
    const HwTree *road = &spread->graph->net.tree;

    hw_tree_in_box(road, hw_box_widen(spread->source->box, spread->longest), spread, walk_to_ends);
    hw_tree_pairs(spread->ctx, road, &spread->source->tree, spread, branches_meet,
                  get_on_at_crossing);
}

/* By lane, and along each. */
static HwKeyed *order_first_rides(const Spread *spread)
{
    const FirstRide *all = spread->first_rides.at;
    int count = spread->first_rides.count;
    HwKeyed *order = HW_NEW(spread->ctx, HwKeyed, count);

    for (int i = 0; i < count; i++)
        order[i] = (HwKeyed){all[i].position, i};
    hw_sort(spread->ctx, order, count);
    for (int i = 0; i < count; i++)
        order[i].key = all[order[i].item].lane;
    hw_sort(spread->ctx, order, count);
    return order;
}

/* Of two rides to one post, the sooner at the start of the second makes the other useless there. */
static bool takes_over(Spread *spread, FirstRide first, FirstRide second)
{
    HwRide *passing = &spread->rides.at[first.ride], *joining = &spread->rides.at[second.ride];
    double ridden = second.position - first.position;
    HwArrival passes = hw_go_on(spread->gauge, passing->arrival, passing->span.end[0],
                                joining->span.end[0], passing->pace * ridden);

    if (!hw_arrives_first(joining->arrival, passes, spread->graph->net.rounding)) {
        joining->useful = 0;
        return false;
    }
    passing->useful = ridden > 0 ? hw_min(ridden / hw_span_length(passing->span), 1) : 0;
    return true;
}

/*
 * Each vertex of a source beside a long segment gets on it, and all those rides would overlap. So
 * each is cut short where a sooner one joins, and dropped if a sooner one passes its start.
 *
 *          c
 *     a           b          a is of use until b joins it,
 *      \           \         and c, which gets on behind a, not at all.
 *    ===+=====+=====+=====> post
 */
static void shorten_first_rides(Spread *spread)
{
    HwKeyed *order = order_first_rides(spread);
    FirstRide soonest = {.lane = -1};
    int kept = 0;

    for (int i = 0; i < spread->first_rides.count; i++) {
        FirstRide next = spread->first_rides.at[order[i].item];

        hw_check_every(spread->ctx, i);
        if (next.lane != soonest.lane || next.node != soonest.node ||
            takes_over(spread, soonest, next))
            soonest = next;
    }
    for (int i = 0; i < spread->rides.count; i++)
        if (spread->rides.at[i].useful > 0)
            spread->rides.at[kept++] = spread->rides.at[i];
    spread->rides.count = kept;
    hw_free(spread->ctx, order);
    hw_free(spread->ctx, spread->first_rides.at);
}

/* By node: 2·arc + end. */
static HwGroups arc_ends(const HwContext *ctx, const HwGraph *graph)
{
    int *keys = HW_NEW(ctx, int, 2 * (size_t)graph->arcs.count);

    for (int end = 0; end < 2 * graph->arcs.count; end++)
        keys[end] = graph->arcs.at[end / 2].node[end % 2];
    HwGroups ends = hw_group(ctx, keys, 2 * graph->arcs.count, graph->nodes.count);

    hw_free(ctx, keys);
    return ends;
}

static void settle(Spread *spread, const HwGroups *ends, int node)
{
    const HwGraph *graph = spread->graph;
    const HwNetwork *net = &graph->net;
    int open_arcs = graph->ride_arcs - net->limited.arcs.count;
    HwArrival arrival = spread->arrivals[node];
    HwPoint from = graph->nodes.at[node];

    spread->progress[node] = SETTLED;
    if (node < net->vertices.points.count && net->access_at[node] >= 0)
        add_ride(spread, from, from, 0, arrival);
    for (int k = ends->first[node]; k < ends->first[node + 1]; k++) {
        int number = ends->item[k] / 2;

        if (number == spread->via[node])
            continue;
        HwArc arc = graph->arcs.at[number];
        int next = arc.node[1 - ends->item[k] % 2];
        HwPoint to = graph->nodes.at[next];

        if (number < open_arcs && arc.cost.ridden > 0)
            add_ride(spread, from, to, arc.cost.time / arc.cost.ridden, arrival);
        offer(spread, next, hw_go_on(spread->gauge, arrival, from, to, arc.cost.time), number);
    }
}

static void search(Spread *spread)
{
    const HwContext *ctx = spread->ctx;
    HwGroups ends = arc_ends(ctx, spread->graph);
    double latest = spread->limit + spread->tie;

    for (int step = 0; spread->queue.count > 0 && hw_heap_least(&spread->queue) <= latest; step++) {
        HwWaiting next = hw_heap_pop(&spread->queue, spread->tie);

        hw_check_every(ctx, step);
        if (spread->progress[next.item] == WAITING &&
            next.cost.time == spread->arrivals[next.item].measured)
            settle(spread, &ends, next.item);
    }
    hw_groups_free(ctx, &ends);
}

static void ride_road(Spread *spread)
{
    const HwContext *ctx = spread->ctx;
    int nodes = spread->graph->nodes.count;

    spread->tie =
        spread->source->has_one_owner ? 0 : hw_arrival_tie(spread->graph->net.rounding, 0);
    spread->progress = HW_NEW_ZERO(ctx, uint8_t, nodes);
    spread->arrivals = HW_NEW(ctx, HwArrival, nodes);
    spread->via = HW_NEW(ctx, int, nodes);
    for (int v = 0; v < spread->source->drawing.vertices.points.count; v++)
        leave_vertex(spread, v);
    if (spread->source->drawing.edges.count > 0)
        leave_edges(spread);
    shorten_first_rides(spread);
    if (spread->queue.count > 0)
        search(spread);
    hw_free(ctx, spread->progress);
    hw_free(ctx, spread->arrivals);
    hw_free(ctx, spread->via);
    hw_free(ctx, spread->queue.at);
}

HwRides hw_spread(const HwContext *ctx, HwGraph *graph, const HwGauge *gauge,
                  const HwSource *source, double limit)
{
    Spread spread = {.ctx = ctx,
                     .graph = graph,
                     .gauge = gauge,
                     .source = source,
                     .limit = limit,
                     .longest = limit / hw_gauge_least(gauge)};
    const HwDrawing *drawing = &source->drawing;
    bool *ends_edge = HW_NEW_ZERO(ctx, bool, drawing->vertices.points.count);

    for (int e = 0; e < drawing->edges.count; e++) {
        HwSpan span = hw_source_edge(source, e);
        HwEdge edge = drawing->edges.at[e];
        int owner = hw_source_edge_owner(source, e);

        add_ride(&spread, span.end[0], span.end[1], 0, hw_start_inside(owner));
        ends_edge[edge.from] |= source->owners.at[edge.from] == owner;
        ends_edge[edge.to] |= source->owners.at[edge.to] == owner;
    }
    for (int v = 0; v < drawing->vertices.points.count; v++)
        if (!ends_edge[v])
            add_ride(&spread, drawing->vertices.points.at[v], drawing->vertices.points.at[v], 0,
                     start_at_vertex(source, v));
    hw_free(ctx, ends_edge);
    if (graph != NULL)
        ride_road(&spread);
    return spread.rides;
}
