#include "barrier/shore.h"

#include "barrier/union.h"

/* The nearest edge that passes to the left of a point. An end level with it counts as below. */
typedef struct {
    const HwShore *shore;
    HwPoint p;
    int edge;
    HwSpan rising; /* that edge, from its lower end */
} Ray;

static double ray_key(void *state, HwBox box)
{
    HwPoint p = ((const Ray *)state)->p;

    return box.min.y <= p.y && p.y < box.max.y && box.min.x <= p.x ? -box.max.x : INFINITY;
}

static bool ray_wanted(void *state, int branch, double key)
{
    const Ray *ray = state;

    (void)branch;
    return ray->edge < 0 || -key >= hw_min(ray->rising.end[0].x, ray->rising.end[1].x);
}

/* Of two rising edges that do not cross: 1 if the second is on the left. It starts no lower. */
static int side_of(HwSpan first, HwSpan second)
{
    int side = hw_orient(first.end[0], first.end[1], second.end[0]);

    return side != 0 ? side : hw_orient(first.end[0], first.end[1], second.end[1]);
}

static bool is_right_of(HwSpan one, HwSpan other)
{
    return one.end[0].y >= other.end[0].y ? side_of(other, one) < 0 : side_of(one, other) > 0;
}

static void ray_visit(void *state, int edge)
{
    Ray *ray = state;
    const HwPoint *end = ray->shore->edges.at[edge].span.end;
    int down = hw_passes_left_of(end[0], end[1], ray->p);
    HwSpan rising = {{end[down > 0], end[down <= 0]}};

    if (down != 0 && (ray->edge < 0 || is_right_of(rising, ray->rising))) {
        ray->edge = edge;
        ray->rising = rising;
    }
}

static int edge_left_of(const HwShore *shore, HwPoint p)
{
    Ray ray = {shore, p, .edge = -1};

    hw_tree_search(&shore->tree, &ray, ray_key, ray_wanted, ray_visit);
    return ray.edge;
}

/* An edge that rises has the water to its right. */
static bool has_water_beyond(const HwShore *shore, int edge)
{
    return edge >= 0 && shore->edges.at[edge].span.end[0].y < shore->edges.at[edge].span.end[1].y;
}

bool hw_is_in_water(const HwShore *shore, HwPoint p)
{
    return has_water_beyond(shore, edge_left_of(shore, p));
}

static HwSpan span_of(const void *edges, int edge)
{
    return ((const HwShoreEdge *)edges)[edge].span;
}

HwLandfall hw_landfall(const HwShore *shore, HwPoint p)
{
    int edge = shore != NULL ? edge_left_of(shore, p) : -1;

    if (!has_water_beyond(shore, edge))
        return (HwLandfall){p, edge >= 0 ? shore->edges.at[edge].land : 0, 0};
    HwShoreEdge nearest = shore->edges.at[hw_nearest_shore_edge(shore, p, INFINITY)];
    HwPoint q = hw_nearest_on(p, nearest.span.end[0], nearest.span.end[1]);
    double depth = hw_distance(p, q) / hw_shore_slack(shore, q);

    return (HwLandfall){depth > HW_NEAR ? q : p, nearest.land, depth};
}

typedef struct {
    const HwShore *shore;
    HwSpan span;
    HwPoint nearest;
    double distance;
} Approach;

static double approach_key(void *state, HwBox box)
{
    const Approach *approach = state;

    return hw_box_distance(box, hw_box_of(approach->span.end[0], approach->span.end[1]));
}

static bool approach_wanted(void *state, int branch, double key)
{
    (void)branch;
    return key < ((const Approach *)state)->distance;
}

static void approach_visit(void *state, int edge)
{
    Approach *approach = state;
    const HwPoint *own = approach->span.end, *other = approach->shore->edges.at[edge].span.end;

    for (int k = 0; k < 4; k++) {
        HwPoint p = k < 2 ? own[k] : hw_nearest_on(other[k - 2], own[0], own[1]);
        double distance = hw_distance_to(p, other[0], other[1]);

        if (distance < approach->distance) {
            approach->distance = distance;
            approach->nearest = p;
        }
    }
}

HwPoint hw_nearest_to_shore(const HwShore *shore, HwSpan span)
{
    Approach approach = {shore, span, span.end[0], INFINITY};

    hw_tree_search(&shore->tree, &approach, approach_key, approach_wanted, approach_visit);
    return approach.nearest;
}

typedef struct {
    const HwShore *shore;
    HwBox box;
    bool found;
} Meeting;

static double meeting_key(void *state, HwBox box)
{
    return hw_box_meets(box, ((const Meeting *)state)->box) ? 0 : INFINITY;
}

static bool meeting_wanted(void *state, int branch, double key)
{
    (void)branch;
    (void)key;
    return !((const Meeting *)state)->found;
}

static void meeting_visit(void *state, int edge)
{
    Meeting *meeting = state;
    HwSpan span = meeting->shore->edges.at[edge].span;

    meeting->found |= hw_box_meets(meeting->box, hw_box_of(span.end[0], span.end[1]));
}

bool hw_shore_meets(const HwShore *shore, HwBox box)
{
    Meeting meeting = {shore, box, false};

    hw_tree_search(&shore->tree, &meeting, meeting_key, meeting_wanted, meeting_visit);
    return meeting.found;
}

int hw_nearest_shore_edge(const HwShore *shore, HwPoint p, double distance)
{
    return hw_tree_nearest(&shore->tree, p, distance, shore->edges.at, span_of);
}

/* Making it */

/* The drawing's edges are put in the order of the tree too. */
static void list_edges(const HwContext *ctx, HwShore *shore, HwDrawing *drawing)
{
    const HwPoint *points = drawing->vertices.points.at;
    int count = drawing->edges.count;
    HwEdge *ordered = HW_NEW(ctx, HwEdge, count);

    shore->tree = hw_drawing_tree(ctx, drawing);
    HW_RESERVE(ctx, shore->edges, count);
    for (int e = 0; e < count; e++) {
        ordered[e] = drawing->edges.at[shore->tree.items[e]];
        shore->tree.items[e] = e;
        HW_PUSH(ctx, shore->edges,
                (HwShoreEdge){{{points[ordered[e].from], points[ordered[e].to]}}, 0, -1});
    }
    hw_free(ctx, drawing->edges.at);
    drawing->edges.at = ordered;
    drawing->edges.capacity = count;
}

static void find_corners(const HwContext *ctx, HwShore *shore, const HwDrawing *drawing)
{
    const HwPoint *points = drawing->vertices.points.at;
    int vertices = drawing->vertices.points.count;
    int *out = hw_ints_new(ctx, vertices, -1), *degree = HW_NEW_ZERO(ctx, int, vertices);

    for (int e = 0; e < drawing->edges.count; e++) {
        out[drawing->edges.at[e].from] = e;
        degree[drawing->edges.at[e].from]++;
    }
    for (int e = 0; e < drawing->edges.count; e++) {
        int vertex = drawing->edges.at[e].to;
        HwPoint before = shore->edges.at[e].span.end[0], p = points[vertex];

        hw_check_every(ctx, e);
        shore->edges.at[e].next = out[vertex];
        if (degree[vertex] > 1)
            HW_PUSH(ctx, shore->corners, (HwShoreCorner){.p = p});
        if (degree[vertex] == 1) {
            HwPoint after = shore->edges.at[out[vertex]].span.end[1];

            if (hw_orient(before, p, after) < 0)
                HW_PUSH(
                    ctx, shore->corners,
                    (HwShoreCorner){p, {hw_unit(hw_sub(before, p)), hw_unit(hw_sub(after, p))}});
        }
        degree[vertex] = 0;
    }
    hw_free(ctx, out);
    hw_free(ctx, degree);
}

/*
 * Edges that are connected border one land. So does the shore that is seen over dry ground from
 * their leftmost vertex. Set 0 is the land round everything, and vertex v is set v + 1.
 */
static void number_lands(const HwContext *ctx, HwShore *shore, const HwDrawing *drawing)
{
    const HwPoint *points = drawing->vertices.points.at;
    const HwEdge *edges = drawing->edges.at;
    int count = drawing->vertices.points.count + 1;
    int *sets = hw_sets_new(ctx, count), *leftmost = hw_ints_new(ctx, count, -1);
    int *numbers = hw_ints_new(ctx, count, -1);

    for (int e = 0; e < drawing->edges.count; e++)
        hw_sets_join(sets, edges[e].from + 1, edges[e].to + 1);
    for (int e = 0; e < drawing->edges.count; e++) {
        int *best = &leftmost[hw_set_of(sets, edges[e].from + 1)];

        if (*best < 0 || hw_before(points[edges[e].from], points[*best]))
            *best = edges[e].from;
    }
    for (int set = 1; set < count; set++) {
        hw_check_every(ctx, set);
        if (leftmost[set] < 0)
            continue;
        int seen = edge_left_of(shore, points[leftmost[set]]);

        if (!has_water_beyond(shore, seen))
            hw_sets_join(sets, set, seen >= 0 ? edges[seen].from + 1 : 0);
    }
    numbers[0] = shore->lands++;
    for (int e = 0; e < drawing->edges.count; e++) {
        int *number = &numbers[hw_set_of(sets, edges[e].from + 1)];

        if (*number < 0)
            *number = shore->lands++;
        shore->edges.at[e].land = *number;
    }
    hw_free(ctx, sets);
    hw_free(ctx, leftmost);
    hw_free(ctx, numbers);
}

HwShore *hw_shore_of(const HwContext *ctx, const HwShape *lines, HwPrecision precision,
                     const HwRounding *rounding)
{
    if (!hw_has_barriers(lines))
        return NULL;
    HwDrawing drawing = hw_draw_union(ctx, lines, precision, rounding);
    HwShore *shore = NULL;

    if (drawing.edges.count > 0) {
        shore = HW_NEW_ZERO(ctx, HwShore, 1);
        shore->rounding = rounding;
        list_edges(ctx, shore, &drawing);
        find_corners(ctx, shore, &drawing);
        number_lands(ctx, shore, &drawing);
    }
    hw_drawing_free(ctx, &drawing);
    return shore;
}

void hw_shore_free(const HwContext *ctx, HwShore *shore)
{
    if (shore == NULL)
        return;
    hw_free(ctx, shore->edges.at);
    hw_free(ctx, shore->corners.at);
    hw_tree_free(ctx, &shore->tree);
    hw_free(ctx, shore);
}
