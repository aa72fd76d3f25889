#include "barrier/walls.h"

/* A walk a few roundings long has no sure direction, but is not taken to point every way. */
#define MOST_ANGLE_ERROR (M_PI / 4)

typedef struct {
    const HwShore *shore;
    HwPoint p, unit;
    double length, reach, turn;
    int sense;
} Turner;

/* An edge has its water on the right: counter-clockwise of it, as seen from its end. */
static void meet_wall(void *state, int edge)
{
    Turner *t = state;
    const HwPoint *end = t->shore->edges.at[edge].span.end;
    HwPoint far = end[t->sense < 0], wall = hw_sub(far, end[t->sense > 0]);
    double length = hw_distance(t->p, far);

    if (length <= t->reach || hw_distance_to(t->p, end[0], end[1]) > t->reach)
        return;
    double error = hw_min(t->reach / hw_min(length, t->length), MOST_ANGLE_ERROR);
    double angle = atan2(t->sense * hw_cross(t->unit, wall), hw_dot(t->unit, wall));

    t->turn = hw_min(t->turn, (angle < -2 * error ? angle + 2 * M_PI : hw_max(angle, 0)) + error);
}

double hw_turn_to_water(const HwShore *shore, HwPoint p, HwPoint q, int sense)
{
    Turner t = {shore,    p,    hw_unit(hw_sub(q, p)), hw_distance(p, q), hw_shore_reach(shore, p),
                INFINITY, sense};

    hw_tree_in_box(&shore->tree, hw_box_widen((HwBox){p, p}, t.reach), &t, meet_wall);
    return t.turn;
}
