#include "reach/nearest.h"

enum {
    LEAF = 4 /* rides */
};

struct HwFacilities {
    HwContext home;
    HwRoadGraph *graph;
    const HwGauge *gauge;
    HwSource source; /* what routes set out from */
    HwSource given;  /* the facilities with their parts in the water; it may be the same */
    double rounding;
    double limit;  /* all rides that start by then are known */
    HwRides rides; /* in the order of the tree */
    HwTree tree;
    double *soonest;      /* start of a ride in each branch */
    const HwShore *shore; /* or NULL */
    int *land_branch;     /* of each land: the branch that has just its rides, or -1 */
};

static void time_branches(HwFacilities *all)
{
    all->soonest = HW_NEW(&all->home, double, all->tree.branches.count);
    for (int b = all->tree.branches.count - 1; b >= 0; b--) {
        const HwBranch *branch = &all->tree.branches.at[b];
        double soonest = INFINITY;

        if (branch->child != 0)
            soonest = hw_min(all->soonest[branch->child], all->soonest[branch->child + 1]);
        for (int i = 0; branch->child == 0 && i < branch->count; i++)
            soonest = hw_min(soonest, all->rides.at[branch->first + i].arrival.measured);
        all->soonest[b] = soonest;
    }
}

static void free_rides(HwFacilities *all)
{
    hw_free(&all->home, all->rides.at);
    hw_free(&all->home, all->soonest);
    hw_tree_free(&all->home, &all->tree);
}

static HwTree tree_by_lands(const HwFacilities *all, const HwRides *rides, const HwBox *boxes)
{
    int *lands = HW_NEW(&all->home, int, rides->count);

    for (int i = 0; i < rides->count; i++) {
        hw_check_every(&all->home, i);
        lands[i] = hw_landfall(all->shore, hw_span_middle(rides->at[i].span)).land;
    }
    HwTree tree = hw_tree_of_groups(&all->home, boxes, rides->count, LEAF,
                                    (HwTreeGroups){lands, all->shore->lands}, all->land_branch);

    hw_free(&all->home, lands);
    return tree;
}

static void search_to(HwFacilities *all, HwRoadGraph *graph, double limit)
{
    const HwContext *home = &all->home;

    free_rides(all);
    HwRides rides = hw_dijkstra(home, graph, all->gauge, &all->source, limit);
    HwBox *boxes = HW_NEW(home, HwBox, rides.count);

    for (int i = 0; i < rides.count; i++) {
        HwSpan span = hw_useful_span(&rides.at[i]);

        boxes[i] = hw_box_of(span.end[0], span.end[1]);
    }
    all->tree = all->shore != NULL ? tree_by_lands(all, &rides, boxes)
                                   : hw_tree_build(home, boxes, rides.count, LEAF, HW_SPLIT_SPACE);
    hw_free(home, boxes);
    all->rides = (HwRides){HW_NEW(home, HwRide, rides.count), rides.count, rides.count};
    for (int i = 0; i < rides.count; i++)
        all->rides.at[i] = rides.at[all->tree.items[i]];
    hw_free(home, rides.at);
    time_branches(all);
    all->limit = limit;
}

static HwFacilities *facilities_with_no_rides(const HwContext *home, HwRoadGraph *graph,
                                              const HwGauge *gauge, const HwShape *shape)
{
    HwFacilities *all = HW_NEW(home, HwFacilities, 1);

    *all = (HwFacilities){
        .home = *home, .graph = graph, .gauge = gauge, .source = hw_source_of(home, shape)};
    all->rounding = hw_route_rounding(graph, gauge);
    all->shore = hw_shore_or_null(graph);
    all->given = all->source;
    if (all->shore != NULL)
        all->land_branch = HW_NEW(home, int, all->shore->lands);
    if (all->shore != NULL && shape->points.count > shape->parts.count)
        all->source = hw_source_on_land(home, all->shore, shape);
    return all;
}

HwFacilities *hw_facilities_of(const HwContext *home, HwRoadGraph *graph, const HwGauge *gauge,
                               const HwShape *shape)
{
    HwFacilities *all = facilities_with_no_rides(home, graph, gauge, shape);

    search_to(all, all->shore != NULL ? graph : NULL, graph != NULL ? 0 : INFINITY);
    return all;
}

HwFacilities *hw_facilities_within(const HwContext *home, HwRoadGraph *graph, const HwGauge *gauge,
                                   const HwShape *shape, double limit)
{
    HwFacilities *all = facilities_with_no_rides(home, graph, gauge, shape);

    search_to(all, graph, limit);
    return all;
}

const HwSource *hw_facilities_source(const HwFacilities *facilities)
{
    return &facilities->source;
}

HwRides hw_facilities_rides(const HwFacilities *facilities)
{
    return facilities->rides;
}

/* The search for one target, which takes its vertices, edges and polygons in turn. */
typedef struct {
    const HwFacilities *all;
    double rounding;
    double least; /* that a unit of the plane measures */
    HwArrival best;
    double bound; /* no later arrival can replace it */
    int blocker;  /* for hw_walk_is_clear */

    /* What is in hand, and its box. */
    enum {
        TO_POINT,
        TO_EDGE,
        TO_POLYGON
    } kind;
    HwBox box;
    HwSpan edge;
    const HwShape *shape;
    int shell;
} Query;

static inline void offer(Query *query, HwArrival arrival)
{
    if (hw_arrives_first(arrival, query->best, query->rounding)) {
        query->best = arrival;
        query->bound = hw_latest_tie(arrival, query->rounding);
    }
}

/* Gets off at a point of the ride, and walks on. */
static void get_off(Query *query, const HwRide *ride, HwPoint off, HwPoint to)
{
    const HwGauge *gauge = query->all->gauge;
    HwPoint from = ride->span.end[0];
    double ridden = ride->pace * hw_distance(from, off), walk = hw_distance(off, to);

    if (ride->arrival.measured + query->least * (ridden + walk) <= query->bound &&
        (query->all->shore == NULL ||
         hw_walk_is_clear(query->all->shore, to, off, &query->blocker)))
        offer(query,
              hw_go_on(gauge, hw_go_on(gauge, ride->arrival, from, off, ridden), off, to, walk));
}

/* One gets off at the point's foot, or as near to that as the ride goes. */
static inline void ride_to_point(Query *query, const HwRide *ride, HwPoint p)
{
    const HwGauge *gauge = query->all->gauge;
    HwPoint from = ride->span.end[0], along = hw_sub(ride->span.end[1], from);
    HwPoint offset = hw_sub(p, from);
    double squared = hw_dot(along, along), pace = ride->pace, share = 0;

    if (squared > 0 && pace < 1) {
        double lean = fabs(hw_cross(along, offset)) * pace / sqrt((1 - pace) * (1 + pace));

        share = hw_clamp((hw_dot(along, offset) - lean) / squared, 0, ride->useful);
    }
    double ridden = pace * share * sqrt(squared);
    double walk = hw_norm(hw_sub(offset, hw_scale(along, share)));

    if (ride->arrival.measured + query->least * (ridden + walk) > query->bound)
        return;
    HwPoint off = hw_lerp(from, ride->span.end[1], share);

    if (query->all->shore != NULL && !hw_walk_is_clear(query->all->shore, p, off, &query->blocker))
        return;
    offer(query, hw_go_on(gauge, hw_go_on(gauge, ride->arrival, from, off, ridden), off, p, walk));
}

/*
 * A walk from a ride to an edge can be slid, at no loss, until it ends at a vertex of the edge,
 * starts at an end of the ride, or has no length. This tries the last two. If a corner of the shore
 * stops it first, that corner is a ride too.
 */
static void ride_to_edge(Query *query, const HwRide *ride)
{
    const HwPoint *edge = query->edge.end;
    HwSpan span = hw_useful_span(ride);

    for (int k = 0; k < 2; k++)
        get_off(query, ride, span.end[k], hw_nearest_on(span.end[k], edge[0], edge[1]));
    if (hw_segments_cross(span.end[0], span.end[1], edge[0], edge[1])) {
        HwPoint crossing = hw_crossing_on(span.end[0], span.end[1], edge[0], edge[1]);

        get_off(query, ride, crossing, crossing);
    }
}

/* A route that crosses no edge of a polygon starts inside it, or leaves a limited line there. */
static void ride_to_polygon(Query *query, const HwRide *ride)
{
    HwPoint from = ride->span.end[0];

    if (!hw_arrives_first(ride->arrival, query->best, query->rounding) ||
        !hw_box_meets(query->box, (HwBox){from, from}))
        return;
    hw_check(&query->all->home);
    if (hw_polygon_holds(query->shape, query->shell, from))
        offer(query, ride->arrival);
}

static inline void try_ride(Query *query, const HwRide *ride)
{
    if (query->kind == TO_POINT)
        ride_to_point(query, ride, query->box.min);
    else if (query->kind == TO_EDGE)
        ride_to_edge(query, ride);
    else
        ride_to_polygon(query, ride);
}

static inline double soonest_by(const Query *query, int branch)
{
    return query->all->soonest[branch] +
           query->least * hw_box_distance(query->all->tree.branches.at[branch].box, query->box);
}

static void try_branch(Query *query, int number)
{
    const HwBranch *branch = &query->all->tree.branches.at[number];

    if (branch->child == 0) {
        for (int i = 0; i < branch->count; i++)
            try_ride(query, &query->all->rides.at[branch->first + i]);
        return;
    }
    double soonest[2] = {soonest_by(query, branch->child), soonest_by(query, branch->child + 1)};

    for (int i = 0, k = soonest[1] < soonest[0]; i < 2; i++, k = !k)
        if (soonest[k] <= query->bound)
            try_branch(query, branch->child + k);
}

static Query new_query(const HwFacilities *all, double rounding)
{
    return (Query){.all = all,
                   .rounding = rounding,
                   .least = hw_gauge_least(all->gauge),
                   .best = {INFINITY, INFINITY, HW_FROM_INSIDE, -1},
                   .bound = INFINITY,
                   .blocker = -1};
}

/* A target that meets no edge of a facility's polygon is all inside it, or all outside. */
static inline void try_inside(Query *query, HwPoint p)
{
    const HwSource *source = &query->all->source;
    int owner = source->ring_edges.count > 0 ? hw_source_owner_at(source, p) : -1;

    if (owner >= 0)
        offer(query, hw_start_inside(owner));
}

static void try_point(Query *query, HwPoint p)
{
    query->kind = TO_POINT;
    query->box = (HwBox){p, p};
    try_branch(query, 0);
}

static void try_edge(Query *query, HwPoint a, HwPoint b)
{
    query->kind = TO_EDGE;
    query->box = hw_box_of(a, b);
    query->edge = (HwSpan){{a, b}};
    try_branch(query, 0);
}

static void try_polygon(Query *query, const HwShape *shape, int shell)
{
    query->kind = TO_POLYGON;
    query->box = hw_part_box(shape, shell);
    query->shape = shape;
    query->shell = shell;
    try_branch(query, 0);
    query->shape = NULL;
}

static void try_part(Query *query, const HwShape *shape, int number)
{
    const HwPoint *points = hw_part_points(shape, number);
    HwPart part = shape->parts.at[number];

    try_inside(query, points[0]);
    for (int i = 0; i < part.count; i++) {
        hw_check(&query->all->home);
        if (i == 0 || !hw_equal(points[i], points[0]))
            try_point(query, points[i]);
        if (i > 0 && !hw_equal(points[i], points[i - 1]))
            try_edge(query, points[i - 1], points[i]);
    }
    if (part.kind == HW_SHELL)
        try_polygon(query, shape, number);
}

static void try_edge_as_given(void *state, int edge)
{
    Query *query = state;
    HwSpan span = hw_source_edge(&query->all->given, edge);

    if (hw_distance_to(query->box.min, span.end[0], span.end[1]) <= HW_NEAR * query->rounding)
        offer(query, hw_start_inside(hw_source_edge_owner(&query->all->given, edge)));
}

/* A point in the water is a point of a facility, or else is reached from the shore. */
static void try_wet_point(Query *query, HwPoint p)
{
    const HwSource *given = &query->all->given;
    int vertex = hw_point_find(&given->drawing.vertices, p);

    query->box = (HwBox){p, p};
    if (vertex >= 0)
        offer(query, hw_start_inside(given->owners.at[vertex]));
    hw_tree_in_box(&given->tree, hw_box_widen(query->box, HW_NEAR * query->rounding), query,
                   try_edge_as_given);
}

static void try_point_by_shore(Query *query, HwPoint p)
{
    const HwFacilities *all = query->all;
    HwLandfall landfall = hw_landfall(all->shore, p);

    if (!hw_equal(landfall.p, p)) {
        try_wet_point(query, p);
        if (query->best.owner >= 0)
            return;
    }
    query->kind = TO_POINT;
    query->box = (HwBox){landfall.p, landfall.p};
    if (all->land_branch[landfall.land] >= 0) {
        try_branch(query, all->land_branch[landfall.land]);
        query->best = hw_go_on(all->gauge, query->best, landfall.p, p, hw_distance(landfall.p, p));
    }
}

static void ask_point(Query *query, const HwFacilities *all, HwPoint p)
{
    *query = new_query(all, hw_slack(all->rounding, p));
    try_inside(query, p);
    if (all->shore != NULL)
        try_point_by_shore(query, p);
    else
        try_point(query, p);
}

/* A ride that just wins in the plane can just lose as measured. */
static HwNearest nearest_to_point(const Query *query, HwPoint p)
{
    const HwPoint *vertices = query->all->source.drawing.vertices.points.at;
    HwArrival best = query->best;

    if (best.vertex == HW_FROM_INSIDE || query->all->shore != NULL)
        return (HwNearest){best.owner, best.measured};
    return (HwNearest){
        best.owner,
        hw_min(best.measured, hw_gauge_length(query->all->gauge, vertices[best.vertex], p))};
}

HwNearest hw_nearest_facility(HwFacilities *facilities, HwPoint p)
{
    Query query;

    ask_point(&query, facilities, p);
    hw_check(&facilities->home);
    /* Facilities may change with every point, so the first search ends where a walk would win. */
    if (query.bound > facilities->limit) {
        search_to(facilities, facilities->graph, facilities->limit == 0 ? query.bound : INFINITY);
        ask_point(&query, facilities, p);
    }
    return nearest_to_point(&query, p);
}

int hw_facility_within(const HwFacilities *facilities, HwPoint p)
{
    Query query;

    ask_point(&query, facilities, p);
    return query.best.measured <= facilities->limit ? query.best.owner : -1;
}

static void try_parts_by_shore(Query *query, const HwShape *shape, int first, int end)
{
    const HwContext *ctx = &query->all->home;
    HwShape target = {0};

    hw_shape_copy(ctx, &target, 0, shape, first, end);
    HwWetInput parted = hw_part_at_shore(ctx, query->all->shore, &target, HW_STAY_WET);

    for (int k = 0; k < parted.ground.parts.count; k++) {
        Query of_point;

        if (parted.ground.parts.at[k].kind != HW_POINT) {
            try_part(query, &parted.ground, k);
            continue;
        }
        ask_point(&of_point, query->all, *hw_part_points(&parted.ground, k));
        if (of_point.best.owner >= 0)
            offer(query, of_point.best);
    }
    for (int k = 0; k < parted.kept.parts.count; k++)
        if (parted.kept.parts.at[k].kind == HW_SHELL)
            try_polygon(query, &parted.kept, k);
    hw_wet_input_free(ctx, &parted);
    hw_shape_free(ctx, &target);
}

/* The target has the parts from `first` to before `end`. */
static HwNearest nearest_to_parts(const HwFacilities *all, const HwShape *shape, int first, int end)
{
    const HwPoint *points = hw_part_points(shape, first);
    int count = shape->parts.at[end - 1].first + shape->parts.at[end - 1].count -
                shape->parts.at[first].first;
    double rounding = 0;

    for (int i = 0; i < count; i++)
        rounding = hw_max(rounding, hw_slack(all->rounding, points[i]));
    Query query = new_query(all, rounding);

    if (all->shore != NULL)
        try_parts_by_shore(&query, shape, first, end);
    for (int k = first; k < end && all->shore == NULL; k++)
        try_part(&query, shape, k);
    return count == 1 ? nearest_to_point(&query, points[0])
                      : (HwNearest){query.best.owner, query.best.measured};
}

/* No target is further from its facility than the walk from one of its points. */
static double longest_walk(const HwFacilities *all, const HwShape *targets)
{
    double longest = 0;

    for (int k = 0; k < targets->parts.count; k = hw_owner_end(targets, k)) {
        HwPoint p = *hw_part_points(targets, k);
        Query query = new_query(all, hw_slack(all->rounding, p));

        hw_check(&all->home);
        try_point(&query, p);
        longest = hw_max(longest, query.bound);
    }
    return longest;
}

HwNearest *hw_nearest_facilities(const HwContext *ctx, HwRoadGraph *graph, const HwGauge *gauge,
                                 const HwShape *facilities, const HwShape *targets)
{
    HwFacilities *all = hw_facilities_of(ctx, graph, gauge, facilities);
    HwNearest *nearest = HW_NEW(ctx, HwNearest, targets->owners);

    if (graph != NULL)
        search_to(all, graph, all->shore == NULL ? longest_walk(all, targets) : INFINITY);
    for (int i = 0; i < targets->owners; i++)
        nearest[i] = (HwNearest){-1, INFINITY};
    for (int k = 0, end; k < targets->parts.count; k = end) {
        end = hw_owner_end(targets, k);
        nearest[targets->parts.at[k].owner] = nearest_to_parts(all, targets, k, end);
    }
    free_rides(all);
    hw_source_free(ctx, &all->source);
    hw_free(ctx, all);
    return nearest;
}
