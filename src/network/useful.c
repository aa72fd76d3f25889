#include "network/useful.h"

#include "geom/sort.h"

typedef struct {
    const HwContext *ctx;
    HwGraph *graph;
    HwPoints points;
    HwSpan edge; /* while meeting points are gathered */
    HwTree tree;
    HwOrigin *middles; /* of each branch, once needed */
    HwEntries entries;
    bool rides;
} Search;

static void add_meetings(void *state, int item)
{
    Search *search = state;
    const HwNetwork *net = &search->graph->net;
    HwSpan road = net->segments[item].span, edge = search->edge;

    for (int end = 0; end < 2; end++)
        if (hw_distance_to(road.end[end], edge.end[0], edge.end[1]) <= hw_near(net, road.end[end]))
            HW_PUSH(search->ctx, search->points, road.end[end]);
    if (hw_segments_cross(road.end[0], road.end[1], edge.end[0], edge.end[1]))
        HW_PUSH(search->ctx, search->points,
                hw_crossing_on(road.end[0], road.end[1], edge.end[0], edge.end[1]));
}

/* A polygon of the input, from its shell on. */
typedef struct {
    const Search *search;
    const HwShape *input;
    int shell;
    HwBox box;
    bool holds_road;
} Polygon;

static void try_segment(void *state, int item)
{
    Polygon *polygon = state;
    HwPoint p = hw_span_middle(polygon->search->graph->net.segments[item].span);

    if (polygon->holds_road || !hw_box_meets(polygon->box, (HwBox){p, p}))
        return;
    hw_check(polygon->search->ctx);
    polygon->holds_road = hw_polygon_holds(polygon->input, polygon->shell, p);
}

/* A polygon that holds a stretch of road meets it at two points, between which riding wins. */
static bool holds_road(const Search *search, const HwShape *input, int shell)
{
    Polygon polygon = {search, input, shell, hw_box_empty(), false};

    for (int k = 0; k < input->parts.at[shell].count; k++)
        polygon.box = hw_box_with(polygon.box, hw_part_points(input, shell)[k]);
    hw_tree_in_box(&search->graph->net.tree, polygon.box, &polygon, try_segment);
    return polygon.holds_road;
}

static void gather_points(Search *search, const HwShape *input)
{
    const HwNetwork *net = &search->graph->net;

    for (int i = 0; i < input->parts.count && !search->rides; i++) {
        const HwPoint *points = hw_part_points(input, i);

        for (int k = 0; k < input->parts.at[i].count; k++) {
            hw_check_every(search->ctx, input->parts.at[i].first + k);
            HW_PUSH(search->ctx, search->points, points[k]);
            if (k == 0)
                continue;
            search->edge = (HwSpan){{points[k - 1], points[k]}};
            hw_tree_along(&net->tree, points[k - 1], points[k], HW_NEAR * net->rounding, search,
                          add_meetings);
        }
        search->rides = input->parts.at[i].kind == HW_SHELL && holds_road(search, input, i);
    }
    hw_points_sort(search->ctx, &search->points);
}

/* The shortest walk between two points that touches the road, if it is under `length`. */
typedef struct {
    const HwNetwork *net;
    HwPoint a, b;
    double length;
} Touch;

static double touch_key(void *state, HwBox box)
{
    const Touch *t = state;

    return hw_box_distance(box, (HwBox){t->a, t->a}) + hw_box_distance(box, (HwBox){t->b, t->b});
}

static bool touch_wanted(void *state, int branch, double key)
{
    (void)branch;
    return key < ((const Touch *)state)->length;
}

static void touch_visit(void *state, int item)
{
    Touch *t = state;
    const HwSegment *road = &t->net->segments[item];
    double from = fabs(hw_cross(road->unit, hw_sub(t->a, road->span.end[0])));
    double to = fabs(hw_cross(road->unit, hw_sub(t->b, road->span.end[0])));
    HwPoint mirror = hw_lerp(t->a, t->b, from + to > 0 ? from / (from + to) : 0);
    HwPoint p = hw_segment_point(road, hw_clamp(hw_segment_at(road, mirror), 0, road->length));

    t->length = hw_min(t->length, hw_distance(t->a, p) + hw_distance(p, t->b));
}

static HwOrigin middle_of(Search *search, int branch)
{
    HwBox box = search->tree.branches.at[branch].box;

    if (search->middles[branch].count < 0)
        search->middles[branch] = hw_find_entries(search->ctx, search->graph,
                                                  hw_middle(box.min, box.max), &search->entries);
    return search->middles[branch];
}

/*
 * Moving an end of a route by d changes the walk, and the best route that touches the road, by at
 * most d each. So if touching loses enough between the middles of two boxes, it loses all over.
 */
static bool branches_wanted(void *state, int a, int b)
{
    Search *search = state;
    const HwBranch *one = &search->tree.branches.at[a], *other = &search->tree.branches.at[b];
    double spread = hw_box_diagonal(one->box) + hw_box_diagonal(other->box);
    HwCost ride;

    if (search->rides || (a == b && one->count == 1))
        return false;
    HwOrigin from = middle_of(search, a), to = middle_of(search, b);
    Touch touch = {&search->graph->net, from.p, to.p, hw_distance(from.p, to.p) + spread};
    double needed = touch.length;

    hw_best_ride(search->graph, &search->entries, from, to, &ride);
    if (one->count == 1 && other->count == 1) {
        search->rides = hw_ride_wins(search->graph, from.p, to.p, ride.time);
        return false;
    }
    if (ride.time >= needed)
        hw_tree_search(&touch.net->tree, &touch, touch_key, touch_wanted, touch_visit);
    return ride.time < needed || touch.length < needed;
}

static void never_visited(void *state, int a, int b)
{
    (void)state;
    (void)a;
    (void)b;
}

bool hw_any_pair_rides(const HwContext *ctx, HwGraph *graph, const HwShape *input)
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
