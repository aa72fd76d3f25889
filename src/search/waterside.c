#include "search/waterside.h"

/* Directions that differ by this much surely differ. */
#define SURE_SINE 1e-3

bool hw_leaves_corner(const HwOutline *outline, int corner, HwPoint q, double margin)
{
    const HwCorner *at = &outline->corners[corner];
    HwPoint before = outline->corners[at->previous].p, after = outline->corners[at->next].p;
    HwPoint in = hw_unit(hw_sub(at->p, before)), out = hw_unit(hw_sub(after, at->p));
    HwPoint walk = hw_sub(q, at->p);
    bool one = hw_dot(walk, hw_right_of(in)) > margin,
         other = hw_dot(walk, hw_right_of(out)) > margin;

    return hw_orient(before, at->p, after) < 0 ? one && other : one || other;
}

typedef struct {
    const HwNodedRoad *noded;
    const HwOutline *outline;
    int corner;
    double reach;
    bool hides;
} Lookout;

/* In a reflex corner, each edge sees all that is on its own side of the water. */
static void note_if_hiding(void *state, int segment)
{
    Lookout *lookout = state;
    const HwNodedRoad *noded = lookout->noded;
    const HwOutline *outline = lookout->outline;
    const HwCorner *at = &outline->corners[lookout->corner];
    const HwSegment *dot = &noded->segments[segment];
    const HwShoreCorner *corner = hw_corner_at(noded, dot->vertex[0]);

    if (corner == NULL || hw_distance(dot->span.end[0], at->p) > lookout->reach)
        return;
    HwPoint before = outline->corners[at->previous].p, after = outline->corners[at->next].p;
    HwPoint water = hw_unit(hw_add(corner->walls[0], corner->walls[1]));
    HwPoint in = hw_unit(hw_sub(at->p, before)), out = hw_unit(hw_sub(after, at->p));

    lookout->hides =
        lookout->hides || hw_is_pinch(corner) ||
        (hw_cross(in, out) > -SURE_SINE &&
         hw_max(hw_dot(water, hw_right_of(in)), hw_dot(water, hw_right_of(out))) > -SURE_SINE);
}

bool hw_water_hides_walks(const HwNodedRoad *noded, const HwOutline *outline, int corner)
{
    HwPoint p = outline->corners[corner].p;
    Lookout lookout = {noded, outline, corner, hw_shore_reach(noded->shore, p), false};

    hw_tree_in_box(&noded->tree, hw_box_widen((HwBox){p, p}, lookout.reach), &lookout,
                   note_if_hiding);
    return lookout.hides;
}

/* An edge is pinned at each corner of the shore, so its middle speaks for all of it. */
bool hw_faces_water(const HwShore *shore, HwSpan span)
{
    HwPoint middle = hw_span_middle(span);

    return hw_turn_to_water(shore, middle, span.end[0], 1) < SURE_SINE &&
           hw_turn_to_water(shore, middle, span.end[1], -1) < SURE_SINE;
}
