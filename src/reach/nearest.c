#include "reach/nearest.h"

#include "reach/spread.h"

enum {
    LEAF = 4 /* rides */
};

struct HwFacilities {
    HwContext home;
    HwGraph *graph;
    const HwGauge *gauge;
    HwSource source;
    int *owners; /* the first of each vertex */
    double rounding;
    double limit;  /* all rides that start by then are known */
    HwRide *rides; /* in the order of the tree */
    HwTree tree;
    double *soonest; /* start of a ride in each branch */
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
            soonest = hw_min(soonest, all->rides[branch->first + i].arrival.measured);
        all->soonest[b] = soonest;
    }
}

static void spread_to(HwFacilities *all, HwGraph *graph, double limit)
{
    const HwContext *home = &all->home;

    hw_free(home, all->rides);
    hw_free(home, all->soonest);
    hw_tree_free(home, &all->tree);
    HwRides rides = hw_spread(home, graph, all->gauge, &all->source, limit);
    HwBox *boxes = HW_NEW(home, HwBox, rides.count);

    for (int i = 0; i < rides.count; i++) {
        HwSpan span = hw_useful_span(&rides.at[i]);

        boxes[i] = hw_box_of(span.end[0], span.end[1]);
    }
    all->tree = hw_tree_build(home, boxes, rides.count, LEAF, HW_SPLIT_SPACE);
    hw_free(home, boxes);
    all->rides = HW_NEW(home, HwRide, rides.count);
    for (int i = 0; i < rides.count; i++)
        all->rides[i] = rides.at[all->tree.items[i]];
    hw_free(home, rides.at);
    time_branches(all);
    all->limit = limit;
}

HwFacilities *hw_facilities_of(const HwContext *home, HwGraph *graph, const HwGauge *gauge,
                               const HwShape *points)
{
    HwFacilities *all = HW_NEW(home, HwFacilities, 1);

    *all = (HwFacilities){
        .home = *home, .graph = graph, .gauge = gauge, .source = hw_source_of(home, points)};
    all->owners = HW_NEW(home, int, all->source.drawing.vertices.points.count);
    for (int k = points->parts.count - 1; k >= 0; k--) {
        HW_ASSERT(points->parts.at[k].kind == HW_POINT);
        hw_check_every(home, k);
        all->owners[hw_point_find(&all->source.drawing.vertices, *hw_part_points(points, k))] =
            points->parts.at[k].owner;
    }
    all->rounding = hw_spread_rounding(graph, gauge);
    spread_to(all, NULL, graph != NULL ? 0 : INFINITY);
    return all;
}

typedef struct {
    const HwFacilities *all;
    HwPoint p;
    double rounding;
    double least; /* that a unit of the plane measures */
    HwArrival best;
    double bound; /* no later arrival can replace it */
} Query;

/* One gets off at the point's foot, or as near to that as the ride goes. */
static void try_ride(Query *query, const HwRide *ride)
{
    const HwGauge *gauge = query->all->gauge;
    HwPoint from = ride->span.end[0], along = hw_sub(ride->span.end[1], from);
    HwPoint offset = hw_sub(query->p, from);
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
    HwArrival arrival =
        hw_go_on(gauge, hw_go_on(gauge, ride->arrival, from, off, ridden), off, query->p, walk);

    if (hw_arrives_first(arrival, query->best, query->rounding)) {
        query->best = arrival;
        query->bound = arrival.measured + hw_arrival_tie(query->rounding, arrival.measured);
    }
}

static inline double soonest_by(const Query *query, int branch)
{
    return query->all->soonest[branch] +
           query->least * hw_box_distance(query->all->tree.branches.at[branch].box,
                                          (HwBox){query->p, query->p});
}

static void try_branch(Query *query, int number)
{
    const HwBranch *branch = &query->all->tree.branches.at[number];

    if (branch->child == 0) {
        for (int i = 0; i < branch->count; i++)
            try_ride(query, &query->all->rides[branch->first + i]);
        return;
    }
    double soonest[2] = {soonest_by(query, branch->child), soonest_by(query, branch->child + 1)};

    for (int i = 0, k = soonest[1] < soonest[0]; i < 2; i++, k = !k)
        if (soonest[k] <= query->bound)
            try_branch(query, branch->child + k);
}

static Query ask(const HwFacilities *all, HwPoint p)
{
    Query query = {all,
                   p,
                   hw_slack(all->rounding, p),
                   hw_gauge_least(all->gauge),
                   {INFINITY, INFINITY, HW_FROM_INSIDE},
                   INFINITY};

    try_branch(&query, 0);
    return query;
}

HwNearest hw_nearest_facility(HwFacilities *facilities, HwPoint p)
{
    Query query = ask(facilities, p);

    hw_check(&facilities->home);
    /* Facilities may change with every point, so the first search ends where a walk would win. */
    if (query.bound > facilities->limit) {
        spread_to(facilities, facilities->graph, facilities->limit == 0 ? query.bound : INFINITY);
        query = ask(facilities, p);
    }
    HwPoint facility = facilities->source.drawing.vertices.points.at[query.best.vertex];

    /* A ride that just wins in the plane can just lose as measured. */
    return (HwNearest){
        facilities->owners[query.best.vertex],
        hw_min(query.best.measured, hw_gauge_length(facilities->gauge, facility, p))};
}
