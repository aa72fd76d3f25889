/*
 * A chord is guessed by taking the notch's road for an endless line, and then checked on the road
 * as drawn. So a poor guess costs only time.
 */
#include "corner/notch.h"

#include "corner/tighten.h"

/* The knots that are looked at on each side of a notch: enough to see over a few low pieces. */
#define WALL_KNOTS 12

/* A knot as seen from a notch: its foot, as a distance away from the notch's start; its height. */
typedef struct {
    int knot;
    double foot, height, root;
    bool fresh; /* is the edge from it towards the notch new in this pass? */
} Perch;

/* The knots on one side, starting at the notch. */
typedef struct {
    Perch at[WALL_KNOTS];
    int count;
} Wall;

/* An end of a chord: a knot, or a point of the edge from it towards the notch. */
typedef struct {
    int knot;
    double fraction;
} End;

typedef struct {
    HwLasso *lasso;
    HwRouter *router;
    HwInts starts; /* a stack of the knots at which notches may start */
    Wall walls[2]; /* before the notch in hand, and after it */
    HwSpeed speed; /* of its road */
    double margin;
} Closer;

static const HwKnot *knot_at(const Closer *closer, int knot)
{
    return &closer->lasso->knots.at[knot];
}

/* The segment that the edge on this side of a knot lies along, or -1. */
static int road_along(const Closer *closer, int knot, int side)
{
    const HwKnot *from = knot_at(closer, knot), *to = knot_at(closer, from->link[side]);

    if (hw_ray_count(closer->lasso->noded, from->spot) == 0 ||
        hw_ray_count(closer->lasso->noded, to->spot) == 0)
        return -1;
    return hw_common_segment(closer->lasso->noded, from->p, from->spot, to->p, to->spot);
}

static bool starts_notch(const Closer *closer, int knot)
{
    return !knot_at(closer, knot)->gone && road_along(closer, knot, 0) < 0 &&
           road_along(closer, knot, 1) >= 0;
}

/* Fills the walls. Returns whether any of their edges is new in this pass. */
static bool survey_walls(Closer *closer, int start)
{
    const HwNodedRoad *noded = closer->lasso->noded;
    HwPoint origin = knot_at(closer, start)->p;
    HwPoint along = hw_unit(hw_sub(knot_at(closer, knot_at(closer, start)->link[1])->p, origin));
    bool any_fresh = false;
    int stop = knot_at(closer, start)->link[1];

    closer->speed = noded->segments[road_along(closer, start, 1)].speed;
    closer->margin = hw_short_route(noded, origin);
    for (int side = 0; side < 2; side++) {
        Wall *wall = &closer->walls[side];
        int knot = side ? knot_at(closer, start)->link[1] : start;

        for (wall->count = 0; wall->count < WALL_KNOTS && knot != stop;
             knot = knot_at(closer, knot)->link[side]) {
            HwPoint offset = hw_sub(knot_at(closer, knot)->p, origin);
            double height = hw_max(0, hw_dot(offset, hw_right_of(along)));
            double away = side ? hw_dot(offset, along) : -hw_dot(offset, along);

            bool fresh = !(knot_at(closer, side ? knot_at(closer, knot)->link[0] : knot)->marks &
                           HW_MARK_TAUT);

            any_fresh = any_fresh || fresh;
            wall->at[wall->count++] =
                (Perch){knot, away - height * closer->speed.t, height, sqrt(height), fresh};
        }
        stop = wall->count > 0 ? wall->at[wall->count - 1].knot : stop;
    }
    return any_fresh;
}

/*
 * Whether a point walks to the edge from `near` to `far`, and if so to where. Two points walk if
 * their feet are under 2·sqrt(product of their heights) / c apart. Along a rising edge that is
 * concave, and has its best in closed form.
 */
static bool walks_to_edge(const Closer *closer, Perch from, Perch near, Perch far, End *end)
{
    double c = closer->speed.c;
    double rise = far.height - near.height, run = far.foot - near.foot;
    Perch to = far;

    *end = (End){far.knot, 0};
    if (rise > 0 && from.root * rise < far.root * c * run) {
        to.root = from.root * rise / (c * run);
        end->fraction = (far.height - to.root * to.root) / rise;
        to.foot = far.foot - end->fraction * run;
        /* The near end has its own turn. */
        if (end->fraction * rise >= rise - closer->margin)
            return false;
    }
    return to.root * to.root > closer->margin &&
           2 * from.root * to.root > c * (from.foot + to.foot + closer->margin);
}

static HwPoint point_of(const Closer *closer, End end, int side)
{
    const HwKnot *knot = knot_at(closer, end.knot);

    return hw_lerp(knot->p, knot_at(closer, knot->link[!side])->p, end.fraction);
}

/* Whether the chord starts out clearly on the free side of the edges between its ends. */
static bool leaves_hull(const Closer *closer, const End ends[2])
{
    for (int side = 0; side < 2; side++) {
        const HwKnot *knot = knot_at(closer, ends[side].knot);
        HwPoint inwards = hw_unit(hw_sub(knot_at(closer, knot->link[!side])->p, knot->p));
        double out =
            hw_dot(hw_sub(point_of(closer, ends[!side], !side), knot->p), hw_right_of(inwards));

        if ((side ? -out : out) <= closer->margin)
            return false;
    }
    return true;
}

/* A pair that would walk beside an endless road. Those far from the notch cut off most. */
static bool guess_chord(const Closer *closer, End ends[2])
{
    const Wall *walls = closer->walls;
    int widest = 0;

    for (int side = 0; side < 2; side++) {
        for (int i = walls[side].count - 1; i > 0; i--) {
            Perch from = walls[side].at[i];

            for (int j = walls[!side].count - 1;
                 j > 0 && i + j > widest && from.height > closer->margin; j--) {
                End pair[2];

                pair[side] = (End){from.knot, 0};
                if ((from.fresh || walls[!side].at[j].fresh) &&
                    walks_to_edge(closer, from, walls[!side].at[j - 1], walls[!side].at[j],
                                  &pair[!side]) &&
                    leaves_hull(closer, pair)) {
                    ends[0] = pair[0];
                    ends[1] = pair[1];
                    widest = i + j;
                }
            }
        }
    }
    return widest > 0;
}

/* Among streets most guesses lose to the roads nearest their ends, which are cheap to try. */
static bool walk_beats_all_rides(HwRouter *router, HwPoint a, HwPoint b)
{
    const HwNodedRoad *noded = &router->graph->noded;
    double walk = hw_distance(a, b), most = walk + hw_tie(router->graph, a, b, walk);
    HwCost ride;

    hw_router_ride(router, (HwEnd){a, hw_nearest_segment(noded, a, INFINITY)},
                   (HwEnd){b, hw_nearest_segment(noded, b, INFINITY)}, walk, &ride);
    if (ride.time > most)
        hw_router_ride(router, hw_any_road(a), hw_any_road(b), walk, &ride);
    return ride.time > most;
}

/* The nearest notch on this side of a knot is to be looked at again. */
static void revisit_beyond(Closer *closer, int knot, int side)
{
    for (int i = 0; i < WALL_KNOTS; i++, knot = knot_at(closer, knot)->link[side]) {
        if (starts_notch(closer, knot)) {
            HW_PUSH(closer->lasso->ctx, closer->starts, knot);
            return;
        }
    }
}

/* A knot that is gone still links to where it was. */
static int still_there(const Closer *closer, int knot, int side)
{
    while (knot_at(closer, knot)->gone)
        knot = knot_at(closer, knot)->link[side];
    return knot;
}

static void close_notch(Closer *closer, int start)
{
    HwLasso *lasso = closer->lasso;
    End ends[2] = {0};
    HwPoint p[2];
    int knots[2];

    if (!starts_notch(closer, start) || !survey_walls(closer, start) || !guess_chord(closer, ends))
        return;
    for (int side = 0; side < 2; side++)
        p[side] = point_of(closer, ends[side], side);
    if (!hw_is_clear(lasso->noded->shore, p[0], p[1]) ||
        !walk_beats_all_rides(closer->router, p[0], p[1]))
        return;
    for (int side = 0; side < 2; side++)
        knots[side] = ends[side].fraction > 0
                          ? hw_lasso_insert(lasso, ends[side].knot, !side, p[side])
                          : ends[side].knot;
    hw_lasso_cut(lasso, knots[0], knots[1]);
    hw_tighten(lasso, closer->router);
    for (int side = 1; side >= 0; side--)
        revisit_beyond(closer, still_there(closer, knots[side], side), side);
}

/* The knots that have an edge within a wall's length that is new in this pass. */
static bool *flag_near_fresh(const HwLasso *lasso)
{
    const HwKnot *knots = lasso->knots.at;
    bool *near = HW_NEW_ZERO(lasso->ctx, bool, lasso->knots.count);

    for (int fresh = 0; fresh < lasso->knots.count; fresh++) {
        if (knots[fresh].gone || (knots[fresh].marks & HW_MARK_TAUT))
            continue;
        near[fresh] = true;
        for (int side = 0; side < 2; side++)
            for (int i = 0, knot = knots[fresh].link[side];
                 i < WALL_KNOTS && (knots[knot].marks & HW_MARK_TAUT);
                 i++, knot = knots[knot].link[side])
                near[knot] = true;
    }
    return near;
}

void hw_close_notches(HwLasso *lasso, HwRouter *router)
{
    Closer closer = {.lasso = lasso, .router = router};
    bool *near_fresh = flag_near_fresh(lasso);

    for (int knot = 0, count = lasso->knots.count; knot < count && lasso->moves_left > 0; knot++) {
        hw_check_every(lasso->ctx, knot);
        if (near_fresh[knot])
            close_notch(&closer, knot);
        while (closer.starts.count > 0 && lasso->moves_left > 0)
            close_notch(&closer, closer.starts.at[--closer.starts.count]);
    }
    hw_free(lasso->ctx, near_fresh);
    hw_free(lasso->ctx, closer.starts.at);
}
