#include "reach/dijkstra.h"

#include "geom/sort.h"

typedef enum {
    UNSEEN,
    WAITING,
    SETTLED
} Progress;

/* A ride from where a walk from the source meets a segment, to the next milepost. */
typedef struct {
    int ride;
    int direction;   /* 2·segment + the end that it heads for */
    int node;        /* of the milepost */
    double position; /* along the segment, rising in the direction of travel */
} FirstRide;

/* Dijkstra's search, from every place where a route from the source can first get on. */
typedef struct {
    const HwContext *ctx;
    HwRoadGraph *graph;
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
} Search;

static void add_ride(Search *search, HwSpan span, double pace, HwArrival arrival, int node)
{
    hw_check_every(search->ctx, search->rides.count);
    HW_PUSH(search->ctx, search->rides, (HwRide){span, pace, arrival, 1, node, -1});
}

static inline void offer(Search *search, int node, HwArrival arrival, int via)
{
    if (search->progress[node] == SETTLED ||
        (search->progress[node] == WAITING &&
         !hw_arrives_first(arrival, search->arrivals[node], search->graph->noded.rounding)))
        return;
    search->progress[node] = WAITING;
    search->arrivals[node] = arrival;
    search->via[node] = via;
    HW_RESERVE(search->ctx, search->queue, search->queue.count + 1);
    hw_heap_push_cost(&search->queue, (HwCost){arrival.measured, arrival.owner}, node, search->tie);
}

static HwArrival walk(const Search *search, HwArrival start, HwPoint from, HwPoint to)
{
    return hw_go_on(search->gauge, start, from, to, hw_distance(from, to));
}

/* Gives where and when a route from a vertex of the source is first on land. */
static HwArrival set_out(const Search *search, int vertex, HwPoint *ashore)
{
    HwPoint p = search->source->drawing.vertices.points.at[vertex];

    *ashore = hw_landfall(hw_shore_or_null(search->graph), p).p;
    return walk(search, (HwArrival){0, 0, vertex, search->source->owners.at[vertex]}, p, *ashore);
}

/* Gets on at a point of a segment, and rides to a milepost. */
static void get_on(Search *search, HwGate gate, double at, HwArrival arrival)
{
    const HwSegment *segment = &search->graph->noded.segments[gate.segment];
    HwPoint from = hw_segment_point(segment, at), to = search->graph->nodes.at[gate.milepost.node];

    if (at != gate.milepost.at && arrival.measured <= search->limit) {
        bool forwards = at < gate.milepost.at;

        HW_PUSH(search->ctx, search->first_rides,
                (FirstRide){search->rides.count, 2 * gate.segment + forwards, gate.milepost.node,
                            forwards ? at : -at});
        add_ride(search, (HwSpan){{from, to}}, segment->speed.s, arrival, gate.milepost.node);
    }
    offer(
        search, gate.milepost.node,
        hw_go_on(search->gauge, arrival, from, to, segment->speed.s * fabs(gate.milepost.at - at)),
        -1);
}

static void leave_vertex(Search *search, int vertex)
{
    HwPoint p;
    HwArrival start = set_out(search, vertex, &p);
    HwLandingSearch landings = hw_landings_of_point(search->ctx, search->graph, p);
    HwLanding landing;
    HwEntry entry;

    hw_check(search->ctx);
    landings.longest = search->longest;
    while (hw_next_landing(&landings, &landing, &entry)) {
        const HwSegment *segment = &search->graph->noded.segments[landing.segment];

        hw_check_every(search->ctx, landings.found);
        get_on(search, entry.gate, landing.at,
               walk(search, start, p, hw_segment_point(segment, landing.at)));
    }
}

/* The walks from the source's edges to one vertex of the road. */
typedef struct {
    const Search *search;
    HwPoint p;
    HwArrival best;
    int blocker;
} EdgeWalks;

static HwArrival walk_from_edge(const Search *search, int edge, HwPoint p)
{
    HwSpan span = hw_source_edge(search->source, edge);

    return walk(search, hw_start_inside(hw_source_edge_owner(search->source, edge)),
                hw_nearest_on(p, span.end[0], span.end[1]), p);
}

static void try_other_owner(void *state, int edge)
{
    EdgeWalks *walks = state;

    if (hw_source_edge_owner(walks->search->source, edge) == walks->best.owner)
        return;
    HwArrival arrival = walk_from_edge(walks->search, edge, walks->p);

    if (hw_arrives_first(arrival, walks->best, walks->search->graph->noded.rounding))
        walks->best = arrival;
}

static double box_within_tie(void *state, HwBox box)
{
    const EdgeWalks *walks = state;
    double least =
        hw_gauge_least(walks->search->gauge) * hw_box_distance(box, (HwBox){walks->p, walks->p});

    return least <= hw_latest_tie(walks->best, walks->search->graph->noded.rounding) ? least
                                                                                     : INFINITY;
}

/* A walk from an end of the edge is one from a vertex of the source, and has been tried. */
static void try_if_clear(void *state, int edge)
{
    EdgeWalks *walks = state;
    const Search *search = walks->search;
    HwSpan span = hw_source_edge(search->source, edge);
    HwPoint from = hw_nearest_on(walks->p, span.end[0], span.end[1]);
    HwArrival arrival = walk_from_edge(search, edge, walks->p);

    if (!hw_equal(from, span.end[0]) && !hw_equal(from, span.end[1]) &&
        hw_arrives_first(arrival, walks->best, search->graph->noded.rounding) &&
        hw_walk_is_clear(search->graph->noded.shore, from, walks->p, &walks->blocker))
        walks->best = arrival;
}

static bool is_within_best(void *state, int branch, double least)
{
    const EdgeWalks *walks = state;

    (void)branch;
    return least <= hw_latest_tie(walks->best, walks->search->graph->noded.rounding);
}

static void walk_from_edges_by_shore(Search *search, int vertex, HwPoint p)
{
    EdgeWalks walks = {search, p, {search->longest, search->limit, HW_FROM_INSIDE, -1}, -1};

    hw_tree_search(&search->source->tree, &walks, box_within_tie, is_within_best, try_if_clear);
    if (walks.best.owner >= 0)
        offer(search, vertex, walks.best, -1);
}

/* The edge that is nearest in the plane can lose to another owner's, in a tie or as measured. */
static void walk_from_edges(Search *search, int vertex, HwPoint p)
{
    int edge = hw_source_nearest_edge(search->source, p, search->longest);

    if (edge < 0)
        return;
    EdgeWalks walks = {search, p, walk_from_edge(search, edge, p), -1};

    if (!search->source->has_one_owner)
        hw_tree_search(&search->source->tree, &walks, box_within_tie, NULL, try_other_owner);
    offer(search, vertex, walks.best, -1);
}

/* Each vertex of the road is visited through the first of its segments. */
static void walk_to_ends(void *state, int number)
{
    Search *search = state;
    const HwNodedRoad *noded = &search->graph->noded;
    const HwSegment *segment = &noded->segments[number];
    bool is_access = hw_is_access_point(segment);

    hw_check(search->ctx);
    for (int end = is_access; end < 2; end++) {
        int vertex = segment->vertex[end];
        HwPoint p = segment->span.end[end];

        if (!is_access && noded->ends.item[noded->ends.first[vertex]] != 2 * number + end)
            continue;
        /* Unlimited road inside a polygon leads out only across an edge, but a limited line may
         * pass. */
        int owner = is_access ? hw_source_owner_at(search->source, p) : -1;

        if (owner >= 0)
            offer(search, vertex, hw_start_inside(owner), -1);
        if (owner >= 0 && search->source->has_one_owner)
            continue;
        if (noded->shore != NULL)
            walk_from_edges_by_shore(search, vertex, p);
        else
            walk_from_edges(search, vertex, p);
    }
}

static bool branches_meet(void *state, int of_road, int of_source)
{
    const Search *search = state;

    return hw_box_meets(search->graph->noded.tree.branches.at[of_road].box,
                        search->source->tree.branches.at[of_source].box);
}

static void get_on_at_crossing(void *state, int number, int edge)
{
    Search *search = state;
    const HwSegment *segment = &search->graph->noded.segments[number];
    HwSpan road = segment->span, span = hw_source_edge(search->source, edge);

    if (!hw_segments_cross(road.end[0], road.end[1], span.end[0], span.end[1]))
        return;
    HwPoint crossing = hw_crossing_on(road.end[0], road.end[1], span.end[0], span.end[1]);
    double at = hw_clamp(hw_segment_at(segment, crossing), 0, segment->length);
    const HwMilepost *mileposts = hw_milepost_before(search->graph, number, at);

    for (int k = 0; k < 2; k++)
        get_on(search, (HwGate){number, mileposts[k]}, at,
               hw_start_inside(hw_source_edge_owner(search->source, edge)));
}

/*
 * A walk from an edge to a segment can be slid, at no loss, until it starts at a vertex of the
 * source, ends at one of the road, or has no length. This tries the last two.
 */
static void leave_edges(Search *search)
{
    const HwTree *road = &search->graph->noded.tree;

    hw_tree_in_box(road, hw_box_widen(search->source->box, search->longest), search, walk_to_ends);
    hw_tree_pairs(search->ctx, road, &search->source->tree, search, branches_meet,
                  get_on_at_crossing);
}

/* By segment and direction, and then along the segment. */
static HwKeyed *order_first_rides(const Search *search)
{
    const FirstRide *all = search->first_rides.at;
    int count = search->first_rides.count;
    HwKeyed *order = HW_NEW(search->ctx, HwKeyed, count);

    for (int i = 0; i < count; i++)
        order[i] = (HwKeyed){all[i].position, i};
    hw_sort(search->ctx, order, count);
    for (int i = 0; i < count; i++)
        order[i].key = all[order[i].item].direction;
    hw_sort(search->ctx, order, count);
    return order;
}

/* Of two rides to one milepost, the sooner at the start of the second makes the other useless
 * there. */
static bool takes_over(Search *search, FirstRide first, FirstRide second)
{
    HwRide *passing = &search->rides.at[first.ride], *joining = &search->rides.at[second.ride];
    double ridden = second.position - first.position;
    HwArrival passes = hw_go_on(search->gauge, passing->arrival, passing->span.end[0],
                                joining->span.end[0], passing->pace * ridden);

    if (!hw_arrives_first(joining->arrival, passes, search->graph->noded.rounding)) {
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
 *    ===+=====+=====+=====> milepost
 */
static void shorten_first_rides(Search *search)
{
    HwKeyed *order = order_first_rides(search);
    FirstRide soonest = {.direction = -1};
    int kept = 0;

    for (int i = 0; i < search->first_rides.count; i++) {
        FirstRide next = search->first_rides.at[order[i].item];

        hw_check_every(search->ctx, i);
        if (next.direction != soonest.direction || next.node != soonest.node ||
            takes_over(search, soonest, next))
            soonest = next;
    }
    for (int i = 0; i < search->rides.count; i++)
        if (search->rides.at[i].useful > 0)
            search->rides.at[kept++] = search->rides.at[i];
    search->rides.count = kept;
    hw_free(search->ctx, order);
    hw_free(search->ctx, search->first_rides.at);
}

static void settle(Search *search, const HwGroups *ends, int node)
{
    const HwRoadGraph *graph = search->graph;
    const HwNodedRoad *noded = &graph->noded;
    int unlimited_arcs = graph->ride_arcs - noded->limited.arcs.count;
    HwArrival arrival = search->arrivals[node];
    HwPoint from = graph->nodes.at[node];

    search->progress[node] = SETTLED;
    if (node < noded->vertices.points.count && noded->access_at[node] >= 0) {
        const int *via = search->via[node] >= 0 ? graph->arcs.at[search->via[node]].node : NULL;

        add_ride(search, (HwSpan){{from, from}}, 0, arrival, node);
        search->rides.at[search->rides.count - 1].from_node =
            via != NULL ? via[via[0] == node] : -1;
    }
    for (int k = ends->first[node]; k < ends->first[node + 1]; k++) {
        int number = ends->item[k] / 2;

        if (number == search->via[node])
            continue;
        HwArc arc = graph->arcs.at[number];
        int next = arc.node[1 - ends->item[k] % 2];
        HwPoint to = graph->nodes.at[next];

        if (number < unlimited_arcs && arc.cost.ridden > 0)
            add_ride(search, (HwSpan){{from, to}}, arc.cost.time / arc.cost.ridden, arrival, next);
        offer(search, next, hw_go_on(search->gauge, arrival, from, to, arc.cost.time), number);
    }
}

static void settle_all(Search *search)
{
    const HwContext *ctx = search->ctx;
    HwGroups ends = hw_arc_ends(ctx, search->graph, 0);
    double latest = search->limit + search->tie;

    for (int step = 0; search->queue.count > 0 && hw_heap_least(&search->queue) <= latest; step++) {
        HwWaiting next = hw_heap_pop(&search->queue, search->tie);

        hw_check_every(ctx, step);
        if (search->progress[next.item] == WAITING &&
            next.cost.time == search->arrivals[next.item].measured)
            settle(search, &ends, next.item);
    }
    hw_groups_free(ctx, &ends);
}

static void ride_road(Search *search)
{
    const HwContext *ctx = search->ctx;
    int nodes = search->graph->nodes.count;

    search->tie =
        search->source->has_one_owner ? 0 : hw_arrival_tie(search->graph->noded.rounding, 0);
    search->progress = HW_NEW_ZERO(ctx, uint8_t, nodes);
    search->arrivals = HW_NEW(ctx, HwArrival, nodes);
    search->via = HW_NEW(ctx, int, nodes);
    for (int v = 0; v < search->source->drawing.vertices.points.count; v++)
        leave_vertex(search, v);
    if (search->source->drawing.edges.count > 0)
        leave_edges(search);
    shorten_first_rides(search);
    if (search->queue.count > 0)
        settle_all(search);
    hw_free(ctx, search->progress);
    hw_free(ctx, search->arrivals);
    hw_free(ctx, search->via);
    hw_free(ctx, search->queue.at);
}

HwRides hw_dijkstra(const HwContext *ctx, HwRoadGraph *graph, const HwGauge *gauge,
                    const HwSource *source, double limit)
{
    Search search = {.ctx = ctx,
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

        add_ride(&search, span, 0, hw_start_inside(owner), -1);
        ends_edge[edge.from] |= source->owners.at[edge.from] == owner;
        ends_edge[edge.to] |= source->owners.at[edge.to] == owner;
    }
    for (int v = 0; v < drawing->vertices.points.count; v++) {
        if (ends_edge[v])
            continue;
        HwPoint p;
        HwArrival arrival = set_out(&search, v, &p);

        add_ride(&search, (HwSpan){{p, p}}, 0, arrival, -1);
    }
    hw_free(ctx, ends_edge);
    if (graph != NULL)
        ride_road(&search);
    return search.rides;
}
