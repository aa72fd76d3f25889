/*
 * An edge that plainly crosses a walk stops it. One that only touches it, within rounding, may or
 * may not lead it into the water. So the walk is cut at each vertex that it touches, and each part
 * is judged by its middle.
 *
 *      a-------+-------+-------b          a-------+=======+-------b
 *             / \     / \                        /  water  \
 *          two corners: clear                 along an edge: clear
 */
#include "barrier/walks.h"

typedef struct {
    const HwShore *shore;
    HwPoint a, b, unit;
    HwBox box;     /* of the walk, and wider by the margin */
    double margin; /* no edge that is further off can touch it */
    double from;   /* how far along it the part in hand starts ... */
    double to;     /* ... and ends */
    bool touches;
    int blocker;
} Walk;

static double wading(const Walk *walk, HwPoint p)
{
    return HW_WADING_DEPTH * hw_shore_slack(walk->shore, p);
}

static bool is_on(const Walk *walk, HwPoint p, HwPoint a, HwPoint b)
{
    double distance = hw_distance_to(p, a, b);

    return distance <= walk->margin && distance <= wading(walk, p);
}

static void meet_edge(void *state, int edge)
{
    Walk *walk = state;
    const HwPoint *end = walk->shore->edges.at[edge].span.end;
    double side[2] = {hw_cross(walk->unit, hw_sub(end[0], walk->a)),
                      hw_cross(walk->unit, hw_sub(end[1], walk->a))};
    bool touches = false;

    if (hw_min(side[0], side[1]) > walk->margin || hw_max(side[0], side[1]) < -walk->margin)
        return;
    for (int k = 0; k < 2; k++) {
        if (fabs(side[k]) > walk->margin || !is_on(walk, end[k], walk->a, walk->b))
            continue;
        double along = hw_dot(walk->unit, hw_sub(end[k], walk->a));

        touches = true;
        if (along > walk->from)
            walk->to = hw_min(walk->to, along);
    }
    touches =
        touches || is_on(walk, walk->a, end[0], end[1]) || is_on(walk, walk->b, end[0], end[1]);
    walk->touches |= touches;
    if (!touches && hw_segments_cross(walk->a, walk->b, end[0], end[1]))
        walk->blocker = edge;
}

/* Most walks that are stopped are stopped near their start. */
static double distance_along(void *state, HwBox box)
{
    const Walk *walk = state;
    HwPoint across = hw_right_of(walk->unit);

    if (!hw_box_meets(box, walk->box) || hw_box_beyond(box, walk->a, across) < -walk->margin ||
        hw_box_beyond(box, walk->a, hw_scale(across, -1)) < -walk->margin)
        return INFINITY;
    return -hw_box_beyond(box, walk->a, hw_scale(walk->unit, -1));
}

static bool is_undecided(void *state, int branch, double along)
{
    (void)branch;
    (void)along;
    return ((const Walk *)state)->blocker < 0;
}

/* A part in the water must keep beside one edge, or it could slip past the mouth of a creek. */
static bool part_is_wet(const Walk *walk)
{
    HwPoint middle = hw_add(walk->a, hw_scale(walk->unit, (walk->from + walk->to) / 2));

    if (!hw_is_in_water(walk->shore, middle))
        return false;
    double depth = wading(walk, middle) + hw_box_rounding(hw_box_of(walk->a, middle));
    int edge = hw_nearest_shore_edge(walk->shore, middle, depth);

    for (int k = 0; k < 2 && edge >= 0; k++) {
        HwPoint p = hw_add(walk->a, hw_scale(walk->unit, k ? walk->to : walk->from));
        HwSpan bank = walk->shore->edges.at[edge].span;

        if (hw_distance_to(p, bank.end[0], bank.end[1]) > depth + walk->margin)
            return true;
    }
    return edge < 0;
}

bool hw_walk_is_clear(const HwShore *shore, HwPoint a, HwPoint b, int *blocker)
{
    double length = hw_distance(a, b);
    double margin = (HW_WADING_DEPTH + 1) * hw_slack_bound(shore->rounding, hw_box_of(a, b));
    Walk walk = {
        shore,        a, b, hw_unit(hw_sub(b, a)), hw_box_widen(hw_box_of(a, b), margin), margin,
        .blocker = -1};

    if (*blocker >= 0 && length > 0)
        meet_edge(&walk, *blocker);
    while (walk.from < length && walk.blocker < 0) {
        walk.to = length;
        hw_tree_search(&shore->tree, &walk, distance_along, is_undecided, meet_edge);
        if (walk.blocker < 0 && walk.touches && part_is_wet(&walk))
            return false;
        walk.from = walk.to;
    }
    if (walk.blocker >= 0)
        *blocker = walk.blocker;
    return walk.blocker < 0;
}
