#include "network/useful.h"

#include "geom/sort.h"

typedef struct {
    const HwContext *ctx;
    HwRoadGraph *graph;
    HwPoints points;
    HwSpan edge; /* while meeting points are gathered */
    HwTree tree;
    HwOrigin *middles; /* of each branch, once needed */
    HwEntries entries;
    bool rides;
} Search;

static bool is_only_corner(const HwNodedRoad *noded, const HwSegment *segment)
{
    return hw_is_access_point(segment) && !hw_gives_access(noded, segment->vertex[0]);
}

static void add_meetings(void *state, int item)
{
    Search *search = state;
    const HwNodedRoad *noded = &search->graph->noded;
    HwSpan road = noded->segments[item].span, edge = search->edge;

    if (is_only_corner(noded, &noded->segments[item]))
        return;
    for (int end = 0; end < 2; end++)
        if (hw_distance_to(road.end[end], edge.end[0], edge.end[1]) <=
            hw_near(noded, road.end[end]))
            HW_PUSH(search->ctx, search->points, road.end[end]);
    if (hw_segments_cross(road.end[0], road.end[1], edge.end[0], edge.end[1]))
        HW_PUSH(search->ctx, search->points,
                hw_crossing_on(road.end[0], road.end[1], edge.end[0], edge.end[1]));
}

/* A polygon of the input, from its shell on. */
typedef struct {
    Search *search;
    const HwShape *input;
    int shell;
    HwBox box;
    bool holds_road;
} Polygon;

static void try_segment(void *state, int item)
{
    Polygon *polygon = state;
    const HwSegment *segment = &polygon->search->graph->noded.segments[item];
    HwPoint p = hw_span_middle(segment->span);

    if (polygon->holds_road || !hw_box_meets(polygon->box, (HwBox){p, p}) ||
        is_only_corner(&polygon->search->graph->noded, segment))
        return;
    hw_check(polygon->search->ctx);
    if (!hw_polygon_holds(polygon->input, polygon->shell, p))
        return;
    if (hw_is_access_point(segment))
        HW_PUSH(polygon->search->ctx, polygon->search->points, p);
    else
        polygon->holds_road = true;
}

/*
 * A polygon that holds a stretch of road meets it at two points, between which riding wins. The
 * access points that it holds are gathered on the way.
 */
static bool holds_road(Search *search, const HwShape *input, int shell)
{
    Polygon polygon = {search, input, shell, hw_box_empty(), false};

    for (int k = 0; k < input->parts.at[shell].count; k++)
        polygon.box = hw_box_with(polygon.box, hw_part_points(input, shell)[k]);
    hw_tree_in_box(&search->graph->noded.tree, polygon.box, &polygon, try_segment);
    return polygon.holds_road;
}

static void gather_points(Search *search, const HwShape *input)
{
    const HwNodedRoad *noded = &search->graph->noded;

    for (int i = 0; i < input->parts.count && !search->rides; i++) {
        const HwPoint *points = hw_part_points(input, i);

        for (int k = 0; k < input->parts.at[i].count; k++) {
            hw_check_every(search->ctx, input->parts.at[i].first + k);
            HW_PUSH(search->ctx, search->points, points[k]);
            if (k == 0)
                continue;
            search->edge = (HwSpan){{points[k - 1], points[k]}};
            hw_tree_along(&noded->tree, points[k - 1], points[k],
                          HW_NEAR * hw_span_slack(noded, search->edge), search, add_meetings);
        }
        search->rides = input->parts.at[i].kind == HW_SHELL && holds_road(search, input, i);
    }
    hw_points_sort(search->ctx, &search->points);
}

bool hw_gather_pairs(const HwContext *ctx, HwRoadGraph *graph, const HwShape *input,
                     HwPoints *points)
{
    Search search = {.ctx = ctx, .graph = graph};

    gather_points(&search, input);
    *points = search.points;
    return search.rides;
}

/*
 * The search for road that could help some pair from two boxes, given a pair in their middles.
 *
 *         b           Along any segment that is within α of square to ab, one gains on b no faster
 *         |           than by walking. So a route beats the walk only if it rides some other
 *     ----+----.      segment, a helpful one.
 *         |     \
 *         a      \    Moving an end by d changes the walk by at most d, and so too the best route
 *                     that touches a segment. If that loses enough between the middles, it loses
 *                     all over the boxes.
 */
typedef struct {
    const HwRoadGraph *graph;
    const HwEntries *entries;
    HwOrigin end[2];
    HwBox walks;   /* as vectors, from the one box to the other */
    double enough; /* the time of a route that loses enough */
    bool may_ride; /* is any route that rides quicker than that? */
    bool found;
} Help;

/* Whether the walks fail to lie in one of the two cones, of half-angle α, across the segment. */
static bool is_helpful(const Help *help, const HwSegment *segment)
{
    HwPoint origin = {0, 0};
    double into[2];

    for (int side = 0; side < 2; side++) {
        /* These are the cones of the two rays, seen from that side. */
        HwPoint ahead = hw_cone_normal(segment->speed, segment->unit, side);
        HwPoint behind = hw_cone_normal(segment->speed, hw_scale(segment->unit, -1), !side);

        into[side] = hw_max(hw_box_beyond(help->walks, origin, ahead),
                            hw_box_beyond(help->walks, origin, behind));
    }
    return hw_is_access_point(segment) || (into[0] > 0 && into[1] > 0);
}

/* The shortest walk from a to b that touches the segment. */
static double touching_walk(const HwSegment *road, HwPoint a, HwPoint b)
{
    double from = fabs(hw_cross(road->unit, hw_sub(a, road->span.end[0])));
    double to = fabs(hw_cross(road->unit, hw_sub(b, road->span.end[0])));
    HwPoint mirror = hw_lerp(a, b, from + to > 0 ? from / (from + to) : 0);
    HwPoint p = hw_segment_point(road, hw_clamp(hw_segment_at(road, mirror), 0, road->length));

    return hw_distance(a, p) + hw_distance(p, b);
}

/* The quickest time between the ends by way of a node. */
static double time_through(const Help *help, int node)
{
    double sum = 0;

    for (const HwOrigin *end = help->end; end < help->end + 2; end++) {
        double time = hw_distance(end->p, help->graph->nodes.at[node]);

        for (int i = end->first; i < end->first + end->count; i++) {
            HwEntry entry = help->entries->at[i];

            if (entry.cost.time < time)
                time =
                    hw_min(time, entry.cost.time + hw_labels_time(&help->graph->labels,
                                                                  entry.gate.milepost.node, node));
        }
        sum += time;
    }
    return sum;
}

static double help_key(void *state, HwBox box)
{
    const Help *help = state;
    HwPoint a = help->end[0].p, b = help->end[1].p;

    return hw_box_distance(box, (HwBox){a, a}) + hw_box_distance(box, (HwBox){b, b});
}

static bool help_wanted(void *state, int branch, double walk)
{
    const Help *help = state;
    HwAnchor anchor = help->graph->anchors[branch];

    if (help->found)
        return false;
    return walk < help->enough ||
           (help->may_ride && help->graph->noded.fastest.s * walk < help->enough &&
            time_through(help, anchor.node) - 2 * anchor.radius < help->enough);
}

/* The best route that touches a segment rides no road, or only that, or passes one of its
 * mileposts. */
static void help_visit(void *state, int segment)
{
    Help *help = state;
    const HwRoadGraph *graph = help->graph;
    HwPoint a = help->end[0].p, b = help->end[1].p;
    HwItinerary along = {.kind = HW_ITINERARY_SEGMENT,
                         .gate = {{.segment = segment}, {.segment = segment}}};

    if (help->found || !is_helpful(help, &graph->noded.segments[segment]))
        return;
    help->found = touching_walk(&graph->noded.segments[segment], a, b) < help->enough ||
                  hw_itinerary_cost(&graph->noded, &along, a, b).time < help->enough;
    for (int k = graph->first_milepost[segment];
         help->may_ride && !help->found && k < graph->first_milepost[segment + 1]; k++)
        help->found = time_through(help, graph->mileposts[k].node) < help->enough;
}

static HwOrigin middle_of(Search *search, int branch)
{
    HwBox box = search->tree.branches.at[branch].box;

    if (search->middles[branch].count < 0)
        search->middles[branch] = hw_find_entries(search->ctx, search->graph,
                                                  hw_middle(box.min, box.max), &search->entries);
    return search->middles[branch];
}

static bool branches_wanted(void *state, int a, int b)
{
    Search *search = state;
    const HwBranch *one = &search->tree.branches.at[a], *other = &search->tree.branches.at[b];
    HwCost ride;

    if (search->rides || (a == b && one->count == 1))
        return false;
    HwOrigin from = middle_of(search, a), to = middle_of(search, b);

    hw_best_ride(search->graph, &search->entries, from, to, &ride);
    if (one->count == 1 && other->count == 1) {
        search->rides = hw_ride_wins(search->graph, from.p, to.p, ride.time);
        return false;
    }
    Help help = {search->graph,
                 &search->entries,
                 {from, to},
                 {hw_sub(other->box.min, one->box.max), hw_sub(other->box.max, one->box.min)},
                 .enough = hw_distance(from.p, to.p) + hw_box_diagonal(one->box) +
                           hw_box_diagonal(other->box)};

    hw_check(search->ctx);
    help.may_ride = ride.time < help.enough;
    hw_tree_search(&search->graph->noded.tree, &help, help_key, help_wanted, help_visit);
    return help.found;
}

static void never_visited(void *state, int a, int b)
{
    (void)state;
    (void)a;
    (void)b;
}

bool hw_any_pair_rides(const HwContext *ctx, HwRoadGraph *graph, const HwShape *input)
{
    Search search = {.ctx = ctx, .graph = graph};

    gather_points(&search, input);
    HwBox *boxes = HW_NEW(ctx, HwBox, search.points.count);

    for (int i = 0; i < search.points.count; i++)
        boxes[i] = (HwBox){search.points.at[i], search.points.at[i]};
    search.tree = hw_tree_build(ctx, boxes, search.points.count, 1, HW_SPLIT_SPACE);
    hw_free(ctx, boxes);
    search.middles = HW_NEW(ctx, HwOrigin, search.tree.branches.count);
    for (int n = 0; n < search.tree.branches.count; n++)
        search.middles[n].count = -1;
    hw_tree_pairs(ctx, &search.tree, &search.tree, &search, branches_wanted, never_visited);
    return search.rides;
}
