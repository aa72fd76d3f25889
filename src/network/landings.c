#include "network/landings.h"

/* A search that ends within this many has no need of the horizon. */
#define FEW_BRANCHES 128

/* One from a point looks in every direction, and so would need more of the horizon. */
#define FEW_BRANCHES_ALL_ROUND 512

/* A sector of the horizon may take a step for every so many of them. */
#define BRANCHES_A_STEP 2

/* The graph's queue holds branches by their numbers, and landings as negative ones. */
static int landing_item(int segment, int end)
{
    return -1 - (2 * segment + end);
}

/*
 * Whether a route that rides into the vertex can walk on into the box: to a point in the cone ahead
 * of some ray, and not in the cone of any ray that it could have ridden further along. At a gentle
 * bend that leaves two thin wedges. A ride on a limited line can be left in any direction.
 */
static bool may_leave_road_for(const HwLandingSearch *search, HwBox box)
{
    const HwNodedRoad *noded = &search->graph->noded;
    HwSpot spot = {search->vertex, -1};
    double margin = search->clear;
    bool ahead = hw_gives_access(noded, search->vertex);

    for (int k = 0; k < hw_ray_count(noded, spot); k++) {
        HwRay ray = hw_ray(noded, spot, k);
        HwPoint back = hw_scale(ray.unit, -1);
        double one =
            hw_box_beyond(box, search->p, hw_cone_normal(hw_ray_speed(noded, ray), back, 0));
        double other =
            hw_box_beyond(box, search->p, hw_cone_normal(hw_ray_speed(noded, ray), back, 1));

        if (hw_max(one, other) < -margin)
            return false;
        ahead = ahead || hw_min(one, other) >= -margin;
    }
    return ahead;
}

/* Both ends of a walk along the shore may have been moved by noding. */
static bool may_bend_towards(const HwNodedRoad *noded, int vertex, HwBox box)
{
    const HwShoreCorner *corner = hw_corner_at(noded, vertex);

    if (corner == NULL)
        return false;
    HwPoint p = noded->vertices.points.at[vertex];

    return hw_may_bend_towards(
        corner, p, box, 2 * HW_WADING_DEPTH * hw_slack_bound(noded->local, hw_box_with(box, p)));
}

static bool may_leave_for(const HwLandingSearch *search, HwBox box)
{
    return may_leave_road_for(search, box) ||
           may_bend_towards(&search->graph->noded, search->vertex, box);
}

/* Whether a quickest route can walk from p to this end of the segment, and go on from there. */
static bool may_arrive(const HwNodedRoad *noded, HwPoint p, const HwSegment *road, int end)
{
    int vertex = road->vertex[end];

    if (hw_is_access_point(road) && may_bend_towards(noded, vertex, (HwBox){p, p}))
        return true;
    return (!hw_is_access_point(road) || hw_gives_access(noded, vertex)) &&
           hw_may_land(noded, p, road->span.end[end], (HwSpot){vertex, -1});
}

/*
 * Where p lands on a segment to ride towards an end: at its foot, or failing that at the other end.
 * Returns false if no quickest route can begin so, judging by the road at that spot alone.
 */
static inline bool land(const HwNodedRoad *noded, HwPoint p, int segment, int end,
                        HwLanding *landing)
{
    const HwSegment *road = &noded->segments[segment];
    double at = hw_foot_at(noded, road, p, end), ahead = end ? at : road->length - at;
    int vertex = -1;

    if (hw_is_access_point(road) ? end == 1 : (end ? at >= road->length : at <= 0))
        return false;
    if (hw_within_slacks(noded, road->span.end[!end], ahead, 1)) {
        at = end ? 0 : road->length;
        vertex = road->vertex[!end];
        if (!may_arrive(noded, p, road, !end))
            return false;
    }
    *landing = (HwLanding){segment, at, vertex, hw_distance(p, hw_segment_point(road, at))};
    return true;
}

static bool has_only_earlier_corners(const HwLandingSearch *search, int branch)
{
    const HwBranch *below = &search->graph->noded.tree.branches.at[branch];

    return below->first >= search->first_corner &&
           below->first + below->count <= search->graph->noded.access_at[search->vertex];
}

/* The least walk into a branch, or INFINITY if none is wanted. */
static inline double walk_to_branch(const HwLandingSearch *search, int branch)
{
    HwBox box = search->graph->noded.tree.branches.at[branch].box;

    if (search->vertex >= 0 &&
        (has_only_earlier_corners(search, branch) || !may_leave_for(search, box)))
        return INFINITY;
    double walk = hw_box_distance(box, (HwBox){search->p, search->p});

    return walk < search->beyond && walk + hw_box_diagonal(box) < search->beyond ? INFINITY : walk;
}

/* A route beats a walk if it takes less than this. */
static double time_to_beat(const HwLandingSearch *search, double walk)
{
    return walk * (1 - HW_TIE_SHARE) - search->tie;
}

static bool branch_is_dominated(const HwLandingSearch *search, int branch, double walk)
{
    const HwRoadGraph *graph = search->graph;
    HwAnchor anchor = graph->anchors[branch];
    double spare = time_to_beat(search, walk) - anchor.radius;

    /* No route gets there sooner than by the shortest walk and then a straight ride. */
    return spare > search->shortest + graph->noded.fastest.s * (walk - search->shortest) &&
           hw_starts_within(&graph->starts, &graph->labels, anchor.node, spare);
}

/* What is behind a barrier is seldom dominated, as the way round takes longer than the walk would.
 */
static bool branch_is_hidden(HwLandingSearch *search, int branch)
{
    HwRoadGraph *graph = search->graph;

    return graph->noded.shore != NULL &&
           ++search->expanded > (search->vertex >= 0 ? FEW_BRANCHES : FEW_BRANCHES_ALL_ROUND) &&
           hw_is_beyond_horizon(search->ctx, graph->noded.shore, &graph->horizon, search->p,
                                graph->noded.tree.branches.at[branch].box,
                                search->expanded / BRANCHES_A_STEP);
}

static bool landing_is_dominated(const HwLandingSearch *search, HwLanding landing)
{
    const HwRoadGraph *graph = search->graph;
    double time = time_to_beat(search, landing.walk);

    if (landing.vertex >= 0)
        return hw_starts_within(&graph->starts, &graph->labels, landing.vertex, time);
    const HwMilepost *milepost = hw_milepost_before(graph, landing.segment, landing.at);

    for (int k = 0; k < 2; k++)
        if (hw_starts_within(&graph->starts, &graph->labels, milepost[k].node,
                             time - graph->noded.segments[landing.segment].speed.s *
                                        fabs(milepost[k].at - landing.at)))
            return true;
    return false;
}

static void queue_landings(HwLandingSearch *search, int segment)
{
    const HwNodedRoad *noded = &search->graph->noded;
    HwLanding landing;

    for (int end = 0; end < 2; end++) {
        if (!land(noded, search->p, segment, end, &landing) || landing.walk <= search->beyond)
            continue;
        HwPoint q = hw_segment_point(&noded->segments[segment], landing.at);

        if ((search->vertex >= 0 && !may_leave_for(search, (HwBox){q, q})) ||
            landing_is_dominated(search, landing) ||
            (noded->shore != NULL &&
             !hw_walk_is_clear(noded->shore, search->p, q, &search->blocker)))
            continue;
        hw_heap_push(&search->graph->queue, landing.walk, landing_item(segment, end));
        search->nearest = hw_min(search->nearest, landing.walk);
    }
}

/*
 * Queues the landings under a branch. It goes depth first, which is quicker than the queue, but
 * what is beyond a landing must wait, as that landing may beat it.
 */
static void expand_branch(HwLandingSearch *search, int branch, double walk)
{
    const HwTree *tree = &search->graph->noded.tree;
    const HwBranch *parent = &tree->branches.at[branch];

    if (walk > search->nearest) {
        hw_heap_push(&search->graph->queue, walk, branch);
        return;
    }
    if (branch_is_dominated(search, branch, walk) || branch_is_hidden(search, branch))
        return;
    if (parent->child == 0) {
        for (int i = 0; i < parent->count; i++)
            queue_landings(search, tree->items[parent->first + i]);
        return;
    }
    double walks[2] = {walk_to_branch(search, parent->child),
                       walk_to_branch(search, parent->child + 1)};

    for (int i = 0, k = walks[1] < walks[0]; i < 2; i++, k = !k)
        if (walks[k] < INFINITY)
            expand_branch(search, parent->child + k, walks[k]);
}

static HwLandingSearch start_search(const HwContext *ctx, HwRoadGraph *graph, HwPoint p, int vertex)
{
    const HwNodedRoad *noded = &graph->noded;
    bool with_corners = vertex < 0 || hw_corner_at(noded, vertex) != NULL;
    int land = hw_landfall(noded->shore, p).land;

    hw_starts_clear(&graph->starts);
    graph->queue.count = 0;
    hw_horizon_clear(&graph->horizon, vertex < 0);
    if (noded->shore == NULL)
        hw_heap_push(&graph->queue, 0, 0);
    for (int k = 0; k <= with_corners && noded->shore != NULL; k++)
        if (noded->land_branches[2 * land + k] >= 0)
            hw_heap_push(&graph->queue, 0, noded->land_branches[2 * land + k]);
    int corners = noded->shore != NULL ? noded->land_branches[2 * land + 1] : -1;

    return (HwLandingSearch){.first_corner = corners >= 0 ? noded->tree.branches.at[corners].first
                                                          : noded->count,
                             .ctx = ctx,
                             .graph = graph,
                             .p = p,
                             .vertex = vertex,
                             .clear = vertex >= 0 ? hw_clear(noded, p) : 0,
                             .blocker = -1,
                             .most_expanded = INT64_MAX,
                             .beyond = -1,
                             .longest = INFINITY,
                             .tie = 2 * hw_tie(graph, p, p, 0),
                             .shortest = DBL_MAX};
}

HwLandingSearch hw_landings_of_point(const HwContext *ctx, HwRoadGraph *graph, HwPoint p)
{
    return start_search(ctx, graph, p, -1);
}

HwLandingSearch hw_landings_of_vertex(const HwContext *ctx, HwRoadGraph *graph, int vertex,
                                      double beyond)
{
    HwLandingSearch search = start_search(ctx, graph, graph->nodes.at[vertex], vertex);

    search.beyond = beyond;
    search.shortest = 0;
    search.tie = hw_tie(graph, search.p, search.p, 0);
    hw_starts_add(&graph->starts, &graph->labels, vertex, (HwCost){0, 0}, -1);
    return search;
}

bool hw_next_landing(HwLandingSearch *search, HwLanding *landing, HwEntry *entry)
{
    HwRoadGraph *graph = search->graph;

    while (graph->queue.count > 0 && hw_heap_least(&graph->queue) <= search->longest) {
        if (search->expanded > search->most_expanded &&
            hw_heap_least(&graph->queue) > search->last_walk)
            return false;
        HwWaiting next = hw_heap_pop(&graph->queue, 0);

        if (next.item >= 0) {
            search->nearest = INFINITY;
            expand_branch(search, next.item, next.cost.time);
            continue;
        }
        int segment = (-1 - next.item) / 2, end = (-1 - next.item) % 2;

        if (!land(&graph->noded, search->p, segment, end, landing) ||
            landing_is_dominated(search, *landing))
            continue;
        HwMilepost milepost =
            hw_milepost_before(graph, segment, landing->at)[landing->vertex >= 0 ? !end : end];

        *entry = (HwEntry){{segment, milepost},
                           hw_segment_cost(&graph->noded.segments[segment], landing->walk,
                                           fabs(milepost.at - landing->at))};
        search->last_walk = landing->walk;
        search->shortest = hw_min(search->shortest, landing->walk);
        hw_starts_add(&graph->starts, &graph->labels, milepost.node, entry->cost, search->found++);
        return true;
    }
    return false;
}
