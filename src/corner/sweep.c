#include "corner/sweep.h"
#define DEBUG_NET                                                                                  \
    if (getenv("NET"))                                                                             \
    fprintf(stderr, "NET %.17g %.17g, %.17g %.17g -> %.17g %.17g, %.17g %.17g when %g\n", a0.x,    \
            a0.y, b0.x, b0.y, a1.x, a1.y, b1.x, b1.y, s.found.when)

typedef struct {
    HwPoint origin, inward;
} Side;

typedef struct {
    const HwNodedRoad *noded;
    HwSweep sweep;
    bool swing;
    double near;
    double reach; /* beyond what is swept, of all that may stop it */
    HwBox box;
    Side sides[4]; /* the first edge, the track of end 1, the last edge, the track of end 0 */
    int side_count;
    HwPoint along;            /* unit, from end 0 to end 1 at the start */
    double length, rise, run; /* of the first edge; and the motion of end 1 across and along it */
    HwObstacle found;
} Sweeper;

/* When the moving edge's line passes through p; negative if that is on the far side of the pivot.
 */
static double time_of(const Sweeper *s, HwPoint p)
{
    HwPoint offset = hw_sub(p, s->sweep.from.end[0]);
    double height = hw_max(0, hw_dot(offset, s->sweep.normal));

    if (!s->swing)
        return height / s->rise;
    double below = hw_dot(offset, s->along) * s->rise - height * s->run;

    return below > 0 ? height * s->length / below : -1;
}

static double box_key(void *state, HwBox box)
{
    const Sweeper *s = state;
    double least = INFINITY;

    if (!hw_box_meets(hw_box_widen(box, s->reach - s->near), s->box))
        return INFINITY;
    for (int k = 0; k < s->side_count; k++)
        if (hw_box_beyond(box, s->sides[k].origin, s->sides[k].inward) < -s->reach)
            return INFINITY;
    box = hw_box_widen(box, s->reach);
    for (int k = 0; k < 4; k++)
        least = hw_min(least, time_of(s, (HwPoint){k & 1 ? box.max.x : box.min.x,
                                                   k & 2 ? box.max.y : box.min.y}));
    return least;
}

static bool box_wanted(void *state, int branch, double key)
{
    (void)branch;
    return key <= ((const Sweeper *)state)->found.when;
}

static void stop_at(Sweeper *s, HwPoint p, double when)
{
    if (when >= 0 && when < s->found.when && hw_box_meets(s->box, (HwBox){p, p}))
        s->found = (HwObstacle){true, when, p};
}

static bool at_an_end(const Sweeper *s, HwPoint p)
{
    return hw_distance(p, s->sweep.from.end[0]) <= s->near ||
           hw_distance(p, s->sweep.from.end[1]) <= s->near;
}

static void meet_vertex(Sweeper *s, HwPoint p)
{
    if (!hw_box_meets(s->box, (HwBox){p, p}) || at_an_end(s, p))
        return;
    if (hw_distance_to(p, s->sweep.from.end[0], s->sweep.from.end[1]) <= s->near) {
        stop_at(s, p, 0);
        return;
    }
    for (int k = 0; k < s->side_count; k++)
        if (hw_dot(hw_sub(p, s->sides[k].origin), s->sides[k].inward) < 0)
            return;
    stop_at(s, p, time_of(s, p));
}

/* One at an end of the edge has been allowed for by the corner rule. */
static void meet_corner(Sweeper *s, HwPoint p)
{
    HwSpan edge = s->sweep.from;

    if (hw_grazes(s->noded, edge, p))
        s->found = (HwObstacle){true, 0, p};
    else if (!hw_within_slacks(s->noded, p, hw_distance_to(p, edge.end[0], edge.end[1]),
                               HW_SHORE_REACH))
        meet_vertex(s, p);
}

/* Keeps the part of a segment that is swept. Returns whether that is more than the track itself. */
static bool clip_to_sweep(const Sweeper *s, HwSpan *part)
{
    double depth = 0;

    for (int k = 0; k < s->side_count; k++)
        if (!hw_span_clip(part, s->sides[k].origin, s->sides[k].inward))
            return false;
    for (int end = 0; end < 2; end++)
        depth =
            hw_max(depth, hw_dot(hw_sub(part->end[end], s->sides[1].origin), s->sides[1].inward));
    return depth > s->near && hw_span_length(*part) > s->near;
}

static void stop_unless_end(Sweeper *s, HwPoint p)
{
    if (!at_an_end(s, p))
        stop_at(s, p, time_of(s, p));
}

/*
 * Road through the pivot stops the edge when the edge comes to lie along it.
 *
 *        pivot
 *         / \\
 *        /   \\ road
 *       +-----x---->
 */
static void meet_road_through_pivot(Sweeper *s, HwSpan part)
{
    HwPoint pivot = s->sweep.from.end[0];

    stop_unless_end(s, part.end[hw_distance(pivot, part.end[1]) > hw_distance(pivot, part.end[0])]);
}

/*
 * The edge crosses other road steeply enough only between the two feet of its pivot. It stops where
 * it meets the road short of the first foot, or else when the crossing gets to the second.
 *
 *                 pivot
 *                 / | \
 *       ====x====+======+====x====     the crossing moves towards end `ahead`, on the right
 *        too shallow   steep   too shallow
 */
static void meet_crossed_road(Sweeper *s, const HwSegment *segment, HwSpan part, int ahead)
{
    HwPoint pivot = s->sweep.from.end[0], entry = part.end[!ahead];
    double sign = ahead ? 1 : -1;
    double first = hw_segment_at(segment, entry), last = hw_segment_at(segment, part.end[ahead]);
    double first_foot = hw_foot_at(s->noded, segment, pivot, !ahead);
    double second_foot = hw_foot_at(s->noded, segment, pivot, ahead);

    if (sign * (first - first_foot) < -2 * s->near && !at_an_end(s, entry))
        stop_unless_end(s, entry);
    else if (sign * (second_foot - last) < 0)
        stop_unless_end(s, sign * (second_foot - first) > 0 ? hw_segment_point(segment, second_foot)
                                                            : entry);
}

/* Where a swinging edge would rather ride the segment than cross it. */
static void meet_segment(Sweeper *s, const HwSegment *segment)
{
    HwPoint pivot = s->sweep.from.end[0];
    HwSpan part = segment->span;

    if (!clip_to_sweep(s, &part))
        return;
    double height = hw_cross(hw_sub(part.end[0], pivot), segment->unit);

    /* A segment that only points at the pivot is met end on, at its vertex. */
    if (hw_distance_to(pivot, part.end[0], part.end[1]) <= s->near)
        meet_road_through_pivot(s, part);
    else if (fabs(height) > s->near)
        meet_crossed_road(s, segment, part,
                          (height > 0) == (hw_cross(s->along, s->sweep.normal) > 0));
}

static void visit(void *state, int item)
{
    Sweeper *s = state;
    const HwSegment *segment = &s->noded->segments[item];

    if (hw_is_access_point(segment) && hw_corner_at(s->noded, segment->vertex[0]) != NULL)
        meet_corner(s, segment->span.end[0]);
    if (hw_is_access_point(segment) ||
        !hw_box_meets(s->box, hw_box_of(segment->span.end[0], segment->span.end[1])))
        return;
    meet_vertex(s, segment->span.end[0]);
    meet_vertex(s, segment->span.end[1]);
    if (s->swing)
        meet_segment(s, segment);
}

/* The side from a to b, of a boundary that runs clockwise or not. */
static Side side_of(HwPoint a, HwPoint b, bool clockwise)
{
    return (Side){a, hw_scale(hw_right_of(hw_unit(hw_sub(b, a))), clockwise ? 1 : -1)};
}

HwObstacle hw_sweep(const HwNodedRoad *noded, HwSweep sweep)
{
    HwPoint a0 = sweep.from.end[0], b0 = sweep.from.end[1], a1 = sweep.to.end[0];
    HwPoint b1 = sweep.to.end[1];
    Sweeper s = {.noded = noded, .sweep = sweep, .swing = hw_equal(a0, a1), .found = {.when = 1}};

    s.near = HW_NEAR * hw_max(hw_slack_at(noded, b0), hw_slack_at(noded, b1));
    s.reach = noded->shore != NULL ? s.near / HW_NEAR * HW_SHORE_REACH : s.near;
    s.along = hw_unit(hw_sub(b0, a0));
    s.length = hw_distance(a0, b0);
    s.rise = hw_dot(hw_sub(b1, b0), sweep.normal);
    s.run = hw_dot(hw_sub(b1, b0), s.along);
    if (s.rise <= s.near)
        return s.found;
    s.box = hw_box_widen(hw_box_join(hw_box_of(a0, b0), hw_box_of(a1, b1)), s.near);

    /* What is swept may be too thin for a point to be found inside it. A slide may start as a
     * point. */
    HwPoint forwards = s.swing ? s.along : hw_add(hw_sub(b0, a0), hw_sub(b1, a1));
    bool clockwise = hw_cross(forwards, sweep.normal) < 0;

    s.sides[0] = (Side){a0, sweep.normal};
    s.sides[1] = side_of(b0, b1, clockwise);
    s.sides[2] = s.swing ? side_of(a1, b1, !clockwise) : (Side){b1, hw_scale(sweep.normal, -1)};
    s.sides[3] = side_of(a0, a1, !clockwise);
    s.side_count = s.swing ? 3 : 4;
    hw_tree_search(&noded->tree, &s, box_key, box_wanted, visit);
    HwSpan last = {{hw_part_way(a0, a1, s.found.when), hw_part_way(b0, b1, s.found.when)}};

    /* Among features a few roundings wide a corner can be missed, and the move is then not made. */
    if (s.found.when > 0 && !(hw_corridor_is_dry(noded->shore, sweep.from, last, HW_SHORE_REACH) &&
                              hw_is_clear(noded->shore, last.end[0], last.end[1])))
        return (HwObstacle){.when = 0};
    return s.found;
}
