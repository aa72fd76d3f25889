#include "corner/tighten.h"

#include "network/network.h"
#include "corner/sweep.h"

/* A slide is well defined only if both tracks leave the edge's line at more than this sine. */
#define LEAST_SLIDE_SINE 1e-7

/*
 * Two held roads of one speed break the rule if they meet at under 2α, whose cosine is 1 - 2s². A
 * cosine within this of that is too coarse to go by, as it is flat near 1, and the angles are
 * worked out.
 */
#define FORK_MARGIN 0.001

/* Moves one end of a walked edge along a track, and returns the knot that now ends the edge. */
static int advance(HwLasso *lasso, int knot, int side, bool held, HwPoint p)
{
    if (!held)
        return hw_lasso_insert(lasso, knot, side, p);
    hw_lasso_move(lasso, knot, p);
    return knot;
}

/* Bends the edge on that side of the knot through what stopped it, if that is not at an end. */
static void catch_on(HwLasso *lasso, int knot, int side, HwObstacle obstacle)
{
    int ends[2] = {knot, lasso->knots.at[knot].link[side]};

    if (!obstacle.stopped)
        return;
    for (int k = 0; k < 2; k++)
        if (hw_distance(obstacle.at, lasso->knots.at[ends[k]].p) <=
            hw_near(lasso->noded, obstacle.at))
            return;
    hw_lasso_insert(lasso, knot, side, obstacle.at);

    /* The moving end goes on first. Until it has, the new corner is straight and looks redundant.
     */
    lasso->knots.at[knot].waiting = false;
    hw_lasso_revisit(lasso, knot);
}

/*
 * Swings an arm about its far end, taking its near end straight towards the target.
 *
 *        far end
 *         /   ` .
 *        /        ` .
 *     corner ------> target
 */
static void swing(HwLasso *lasso, int knot, const HwWedge *wedge, int side, bool held,
                  HwPoint target)
{
    HwPoint pivot = wedge->arm[side].end;
    HwObstacle obstacle =
        hw_sweep(lasso->noded,
                 (HwSweep){{{pivot, wedge->p}}, {{pivot, target}}, hw_arm_normal(wedge, side)});
    HwPoint p = hw_part_way(wedge->p, target, obstacle.when);

    /* The end may jump along its track, but not off it: the edge behind would leave its road. */
    if (obstacle.stopped && hw_distance(p, obstacle.at) <= hw_clear(lasso->noded, p) &&
        hw_is_on(lasso->noded, obstacle.at, (HwSpan){{wedge->p, target}}))
        p = obstacle.at;
    if (hw_distance(p, wedge->p) > hw_near(lasso->noded, p)) {
        if (held && hw_equal(p, wedge->arm[!side].end)) {
            hw_lasso_remove(lasso, knot);
            return;
        }
        knot = advance(lasso, knot, side, held, p);
    }
    catch_on(lasso, knot, side, obstacle);
}

/* Swings a walked arm along a track to its far end's foot, or as far as the track goes. */
static void swing_to_foot(HwLasso *lasso, int knot, const HwWedge *wedge, int side, HwTrack track)
{
    const HwSegment *road = &lasso->noded->segments[track.ray.segment];
    int heading = track.held ? track.ray.end : !track.ray.end;
    HwPoint foot =
        hw_segment_point(road, hw_foot_at(lasso->noded, road, wedge->arm[side].end, heading));

    if (hw_dot(hw_sub(track.end, foot), track.ray.unit) <= hw_clear(lasso->noded, foot))
        foot = track.end;
    swing(lasso, knot, wedge, side, track.held, foot);
}

/*
 * Slides the edge from knots[0] to knots[1] between two roads, until a track ends. Swinging its
 * ends in turn would get there too, in steps that can be arbitrarily small.
 */
static void slide(HwLasso *lasso, const int knots[2], const HwTrack tracks[2], HwPoint normal)
{
    HwSweep sweep = {.normal = normal};
    double rise[2];
    int ends[2];

    for (int k = 0; k < 2; k++) {
        sweep.from.end[k] = lasso->knots.at[knots[k]].p;
        rise[k] =
            hw_distance(tracks[k].end, sweep.from.end[k]) * hw_dot(tracks[k].ray.unit, normal);
    }
    for (int k = 0; k < 2; k++)
        sweep.to.end[k] = hw_part_way(sweep.from.end[k], tracks[k].end, rise[!k] / rise[k]);
    HwObstacle obstacle = hw_sweep(lasso->noded, sweep);

    for (int k = 0; k < 2; k++)
        ends[k] = advance(lasso, knots[k], !k, tracks[k].held,
                          hw_part_way(sweep.from.end[k], sweep.to.end[k], obstacle.when));
    catch_on(lasso, ends[0], 1, obstacle);
}

/*
 * The sum of the deficits depends on the tracks alone, so it is sure even for a very short edge.
 * Between parallel held roads at infinite speed it is 0: if the edge is a quickest route, so are
 * all its parallels, and otherwise none is.
 */
static bool must_slide(const HwLasso *lasso, HwRouter *router, const HwWedge *wedge, int side,
                       const HwTrack tracks[2])
{
    double sum = tracks[0].deficit + tracks[1].deficit;
    double angle_error = 8 * DBL_EPSILON +
                         hw_segment_angle_error(lasso->noded, tracks[0].ray.segment) +
                         hw_segment_angle_error(lasso->noded, tracks[1].ray.segment);

    if (sum > angle_error || sum < -angle_error || !tracks[0].held || !tracks[1].held ||
        lasso->noded->segments[tracks[0].ray.segment].speed.s > angle_error)
        return sum > angle_error;
    return hw_router_itinerary(router, wedge->p, wedge->arm[side].end, INFINITY).kind ==
           HW_ITINERARY_WALK;
}

/* Slides a walked arm if its far end would follow wherever the near end went. */
static bool try_slide(HwLasso *lasso, HwRouter *router, int knot, const HwWedge *wedge, int side,
                      HwTrack track)
{
    int far = lasso->knots.at[knot].link[side], knots[2];
    HwPoint normal = hw_arm_normal(wedge, side);
    HwTrack tracks[2];

    if (hw_ray_count(lasso->noded, lasso->knots.at[far].spot) == 0)
        return false;
    HwWedge far_wedge = hw_lasso_wedge(lasso, far);

    knots[!side] = knot;
    knots[side] = far;
    tracks[!side] = track;
    if (!hw_find_track(lasso->noded, &far_wedge, !side, true, &tracks[side]) ||
        !must_slide(lasso, router, wedge, side, tracks))
        return false;
    for (int k = 0; k < 2; k++) {
        HwPoint p = lasso->knots.at[knots[k]].p;

        if (hw_dot(tracks[k].ray.unit, normal) < LEAST_SLIDE_SINE ||
            hw_distance(tracks[k].end, p) <= HW_LEAST_TRACK * hw_slack_at(lasso->noded, p))
            return false;
    }
    slide(lasso, knots, tracks, normal);
    return true;
}

static HwTrack arm_track(const HwArm *arm)
{
    return (HwTrack){.ray.unit = arm->unit, .held = true, .end = arm->end};
}

/* A walk between two roads, at first of no length, slides out. Its normal is at this angle to an
 * arm. */
static void fill_between(HwLasso *lasso, int knot, const HwWedge *wedge, int side, double angle,
                         HwTrack other)
{
    int knots[2] = {knot, hw_lasso_insert(lasso, knot, 1, wedge->p)};
    HwTrack tracks[2];

    tracks[side] = arm_track(&wedge->arm[side]);
    tracks[!side] = other;
    slide(lasso, knots, tracks,
          hw_add(hw_scale(wedge->arm[side].unit, cos(angle)),
                 hw_scale(hw_arm_normal(wedge, side), sin(angle))));
}

/*
 * Two held roads that are too close. The walk's normal must be within β of each, and so of every
 * road between them, which it then crosses steeply enough. With equal β it is the bisector.
 */
static void fill_fork(HwLasso *lasso, int knot, const HwWedge *wedge)
{
    fill_between(lasso, knot, wedge, 0, (wedge->free + wedge->arm[0].beta - wedge->arm[1].beta) / 2,
                 arm_track(&wedge->arm[1]));
}

/*
 * The points of a slow road walk to their feet on a fast one.
 *
 *              ___---+---  slow, held
 *        __---      /
 *      +===========+======  fast, free
 */
static bool leave_slow_road(HwLasso *lasso, int knot, const HwWedge *wedge)
{
    HwTrack track;

    for (int side = 0; side < 2; side++) {
        if (hw_find_faster_road(lasso->noded, wedge, side, &track)) {
            fill_between(lasso, knot, wedge, side, wedge->arm[side].beta, track);
            return true;
        }
    }
    return false;
}

/* Two walked arms that are too close: one swings along the other, to fill their triangle. */
static bool fill_triangle(HwLasso *lasso, int knot, const HwWedge *wedge)
{
    const HwArm *arm = wedge->arm;
    bool off_road = wedge->spot.vertex < 0 && wedge->spot.segment < 0;

    if (wedge->free < M_PI / 2) {
        /* So thin a crack could as well be the tip of a line, unless the outline has said. */
        if (wedge->free <= hw_max(arm[0].angle_error, arm[1].angle_error) &&
            !lasso->knots.at[knot].reflex)
            return false;
    } else if (wedge->deficit <= arm[0].angle_error + arm[1].angle_error) {
        if (off_road && !lasso->knots.at[knot].joint)
            hw_lasso_remove(lasso, knot);
        return false;
    }
    int side = arm[1].length < arm[0].length;

    /* The other arm may have come to lie along road, and the swing must then stop at a foot. */
    if (!hw_lasso_pin(lasso, side ? lasso->knots.at[knot].link[0] : knot))
        swing(lasso, knot, wedge, side, true, arm[!side].end);
    hw_lasso_revisit(lasso, knot);
    return true;
}

/* Returns whether the corner broke the rule. */
static bool mend(HwLasso *lasso, HwRouter *router, int knot)
{
    HwWedge wedge = hw_lasso_wedge(lasso, knot);
    HwTrack track;

    for (int side = 0; side < 2; side++) {
        if (hw_find_track(lasso->noded, &wedge, side, false, &track)) {
            if (!try_slide(lasso, router, knot, &wedge, side, track))
                swing_to_foot(lasso, knot, &wedge, side, track);
            return true;
        }
    }
    for (int side = 0; side < 2; side++)
        if (hw_ray_count(lasso->noded, lasso->knots.at[lasso->knots.at[knot].link[side]].spot) >
                0 &&
            hw_find_track(lasso->noded, &wedge, side, true, &track) &&
            try_slide(lasso, router, knot, &wedge, side, track))
            return true;
    if (leave_slow_road(lasso, knot, &wedge))
        return true;
    if (wedge.deficit <= 0)
        return false;
    if (wedge.arm[0].along < 0 && wedge.arm[1].along < 0)
        return fill_triangle(lasso, knot, &wedge);
    if (wedge.arm[0].along < 0 || wedge.arm[1].along < 0 ||
        wedge.arm[0].along == wedge.arm[1].along ||
        wedge.deficit <= wedge.arm[0].angle_error + wedge.arm[1].angle_error)
        return false;
    fill_fork(lasso, knot, &wedge);
    return true;
}

/* Most corners are gentle bends of ridden road, or convex and off it, and need no angles. */
static bool plainly_sound(const HwLasso *lasso, int knot)
{
    const HwNodedRoad *noded = lasso->noded;
    const HwKnot *k = &lasso->knots.at[knot];
    const HwKnot *before = &lasso->knots.at[k->link[0]], *after = &lasso->knots.at[k->link[1]];
    HwPoint a = hw_sub(before->p, k->p), b = hw_sub(after->p, k->p);
    int rays = hw_ray_count(noded, k->spot);
    double slowest = 0, fastest = 1;

    if (rays == 0)
        return hw_orient(before->p, k->p, after->p) >= 0;
    for (int i = 0; i < rays; i++) {
        slowest = hw_max(slowest, hw_ray_speed(noded, hw_ray(noded, k->spot, i)).s);
        fastest = hw_min(fastest, hw_ray_speed(noded, hw_ray(noded, k->spot, i)).s);
    }
    double widest = 1 - FORK_MARGIN - 2 * slowest * slowest;

    return (rays <= 2 || slowest == fastest) && hw_dot(a, b) < widest * hw_norm(a) * hw_norm(b) &&
           hw_common_segment(noded, k->p, k->spot, before->p, before->spot) >= 0 &&
           hw_common_segment(noded, k->p, k->spot, after->p, after->spot) >= 0;
}

void hw_tighten(HwLasso *lasso, HwRouter *router)
{
    for (int64_t step = 0; lasso->waiting.count > 0 && lasso->moves_left > 0; step++) {
        int knot = lasso->waiting.at[--lasso->waiting.count];
        HwKnot *k = &lasso->knots.at[knot];
        HwPoint before = k->p;

        hw_check_every(lasso->ctx, step);
        k->waiting = false;
        if (k->gone || k->link[0] == knot || k->tiny_mends > HW_MOST_TINY_MENDS ||
            hw_lasso_tidy(lasso, knot) || plainly_sound(lasso, knot) || !mend(lasso, router, knot))
            continue;
        hw_check(lasso->ctx);
        lasso->changed = true;
        lasso->moves_left--;
        k = &lasso->knots.at[knot];
        k->tiny_mends += hw_is_tiny_mend(lasso, before, k->p);
    }
}
