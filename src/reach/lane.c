#include "reach/lane.h"

enum {
    POINTS = 6,      /* of the span and the box */
    MOST_EDGES = 256 /* that are followed each way across a lane */
};

typedef struct {
    const HwShore *shore;
    HwBox box;
    double margin; /* an edge that comes no further in only touches the lane */
    int sides;
    HwPoint start[POINTS], inwards[POINTS];
    bool is_cut;
} Lane;

/* Gift wrapping, from a point that is on the hull. */
static void wrap(Lane *lane, const HwPoint points[POINTS], HwPoint first)
{
    HwPoint from = first;

    do {
        HwPoint to = from;

        for (int k = 0; k < POINTS; k++) {
            int turn = hw_equal(points[k], from) || hw_equal(points[k], to) ? 1
                       : hw_equal(to, from)                                 ? -1
                                            : hw_orient(from, to, points[k]);

            if (turn < 0 || (turn == 0 && hw_distance(from, points[k]) > hw_distance(from, to)))
                to = points[k];
        }
        lane->start[lane->sides] = from;
        lane->inwards[lane->sides++] = hw_right_of(hw_unit(hw_sub(from, to)));
        from = to;
    } while (!hw_equal(from, first) && lane->sides < POINTS);
}

static double box_key(void *state, HwBox box)
{
    const Lane *lane = state;

    if (lane->is_cut || !hw_box_meets(box, lane->box))
        return INFINITY;
    for (int k = 0; k < lane->sides; k++)
        if (hw_box_beyond(box, lane->start[k], lane->inwards[k]) <= lane->margin)
            return INFINITY;
    return 0;
}

static void meet_edge(void *state, int edge)
{
    Lane *lane = state;
    HwSpan span = lane->shore->edges.at[edge].span;

    for (int k = 0; k < lane->sides; k++)
        if (!hw_span_clip(&span, hw_add(lane->start[k], hw_scale(lane->inwards[k], lane->margin)),
                          lane->inwards[k]))
            return;
    lane->is_cut = true;
}

static Lane lane_of(const HwShore *shore, HwSpan span, HwBox box)
{
    HwPoint points[POINTS] = {
        span.end[0], span.end[1], box.min, box.max, {box.min.x, box.max.y}, {box.max.x, box.min.y}};
    HwPoint least = points[0];
    Lane lane = {.shore = shore, .box = hw_box_join(box, hw_box_of(span.end[0], span.end[1]))};

    for (int k = 1; k < POINTS; k++)
        least = hw_before(points[k], least) ? points[k] : least;
    wrap(&lane, points, least);
    return lane;
}

bool hw_lane_is_clear(const HwShore *shore, HwSpan span, HwBox box)
{
    Lane lane = lane_of(shore, span, box);

    lane.margin = HW_DRY_DEPTH * hw_shore_slack(shore, span.end[0]);
    hw_tree_search(&shore->tree, &lane, box_key, NULL, meet_edge);
    return !lane.is_cut;
}

int *hw_previous_edges(const HwContext *ctx, const HwShore *shore)
{
    int *previous = hw_ints_new(ctx, shore->edges.count, -1);

    for (int e = 0; e < shore->edges.count; e++)
        if (shore->edges.at[e].next >= 0)
            previous[shore->edges.at[e].next] = e;
    return previous;
}

static bool is_outside(const Lane *lane, HwPoint p)
{
    for (int k = 0; k < lane->sides; k++)
        if (hw_dot(hw_sub(p, lane->start[k]), lane->inwards[k]) < -lane->margin)
            return true;
    return false;
}

static bool come_within(HwSpan one, HwSpan other, double margin)
{
    const HwPoint *a = one.end, *b = other.end;

    if (!hw_box_meets(hw_box_widen(hw_box_of(a[0], a[1]), margin), hw_box_of(b[0], b[1])))
        return false;
    for (int k = 0; k < 2; k++)
        if (hw_distance_to(a[k], b[0], b[1]) <= margin ||
            hw_distance_to(b[k], a[0], a[1]) <= margin)
            return true;
    return hw_segments_cross(a[0], a[1], b[0], b[1]);
}

/* An end of the edge that is on the walk counts as to its right. */
static bool crosses(HwSpan walk, HwSpan edge)
{
    const HwPoint *a = walk.end, *b = edge.end;

    return (hw_orient(a[0], a[1], b[0]) > 0) != (hw_orient(a[0], a[1], b[1]) > 0) &&
           hw_orient(b[0], b[1], a[0]) != hw_orient(b[0], b[1], a[1]);
}

/*
 * Shore that comes into the lane and leaves it again, clear of the span and the box, cuts it in
 * two. Those are in different parts if it crosses any one walk between them an odd number of times.
 */
bool hw_lane_is_shut(const HwShore *shore, const int *previous, HwSpan span, HwBox box, int edge)
{
    Lane lane = lane_of(shore, span, box);
    HwSpan walk = {{span.end[0], hw_middle(box.min, box.max)}};
    bool is_odd = crosses(walk, shore->edges.at[edge].span); /* which both ways count again */

    lane.margin = 2 * HW_WADING_DEPTH * hw_slack_bound(shore->rounding, lane.box);
    for (int way = 0; way < 2; way++) {
        for (int e = edge, step = 1;; step++) {
            HwShoreEdge at = shore->edges.at[e];

            if (come_within(at.span, span, lane.margin) ||
                hw_clip_to_box(&(HwSpan){{at.span.end[0], at.span.end[1]}},
                               hw_box_widen(box, lane.margin)))
                return false;
            is_odd ^= crosses(walk, at.span);
            if (is_outside(&lane, at.span.end[way]))
                break;
            e = way ? at.next : previous[e];
            if (e < 0 || e == edge || step == MOST_EDGES)
                return false;
        }
    }
    return is_odd;
}
