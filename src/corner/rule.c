#include "corner/rule.h"

/* The angle from an arm to a direction, through the free side: in [0, 2π). */
static double free_angle(const HwWedge *wedge, int side, HwPoint direction)
{
    double angle = atan2(hw_dot(hw_arm_normal(wedge, side), direction),
                         hw_dot(wedge->arm[side].unit, direction));

    return angle < 0 ? angle + 2 * M_PI : angle;
}

static HwRay ray_towards(const HwNodedRoad *noded, int segment, HwPoint direction)
{
    return hw_ray_along(noded, segment, hw_dot(noded->segments[segment].unit, direction) > 0);
}

static double alpha_of(const HwNodedRoad *noded, int segment)
{
    return asin(noded->segments[segment].speed.s);
}

/* A road that is no faster than another, and no nearer in direction, needs no angles. */
static double beta_of(const HwNodedRoad *noded, HwSpot spot, const HwArm *arm, int side)
{
    HwPoint unit = arm->unit;
    int along = arm->along;
    double beta = along >= 0 ? alpha_of(noded, along) : M_PI;
    double pace = along >= 0 ? noded->segments[along].speed.s : INFINITY, nearest = INFINITY;

    for (int k = 0; k < hw_ray_count(noded, spot); k++) {
        HwRay ray = hw_ray(noded, spot, k);
        double cosine = hw_dot(ray.unit, unit), s = hw_ray_speed(noded, ray).s;

        if (s >= pace && cosine <= nearest)
            continue;
        double sine = hw_cross(ray.unit, unit), angle = atan2(fabs(sine), cosine);
        double sum = asin(s) + angle;

        if (sum < beta && angle <= arm->dry[(sine > 0) != side]) {
            beta = sum;
            pace = s;
            nearest = cosine;
        }
    }
    return beta;
}

static HwArm arm_to(const HwNodedRoad *noded, HwPoint p, HwPoint end, int along)
{
    HwArm arm = {
        .end = end, .length = hw_distance(p, end), .along = along, .dry = {INFINITY, INFINITY}};

    if (along >= 0) {
        arm.unit = ray_towards(noded, along, hw_sub(end, p)).unit;
        arm.angle_error = hw_segment_angle_error(noded, along);
    } else {
        arm.unit = hw_unit(hw_sub(end, p));
        arm.angle_error = hw_max(hw_clear(noded, p), hw_clear(noded, end)) / arm.length;
    }
    return arm;
}

HwWedge hw_wedge(const HwNodedRoad *noded, HwPoint p, HwSpot spot, const HwPoint ends[2],
                 const int along[2])
{
    HwWedge wedge = {.p = p, .spot = spot};
    bool on_shore = noded->shore != NULL &&
                    hw_shore_is_within(noded->shore, p, hw_shore_reach(noded->shore, p));

    for (int side = 0; side < 2; side++) {
        HwArm *arm = &wedge.arm[side];

        *arm = arm_to(noded, p, ends[side], along[side]);
        for (int k = 0; k < 2 && on_shore; k++)
            arm->dry[k] = hw_turn_to_water(noded->shore, p, ends[side], k == side ? 1 : -1);
        arm->beta = beta_of(noded, spot, arm, side);
        wedge.deficit += hw_min(M_PI / 2, arm->beta);
    }
    wedge.free = free_angle(&wedge, 0, wedge.arm[1].unit);
    if (wedge.free == 0)
        wedge.free = 2 * M_PI; /* the tip of a bare line */
    wedge.wet = wedge.arm[0].dry[0] < wedge.free && wedge.arm[1].dry[0] < wedge.free;
    wedge.deficit = wedge.wet ? -INFINITY : wedge.deficit - wedge.free;
    return wedge;
}

/* A road over 120° from an arm is of no use to it, and rounding could take its angle for 0. */
#define BEHIND_COSINE (-0.5)

/* The angle from an arm to a ray, if that is free road inside the free angle; or else INFINITY. */
static double angle_to_free_road(const HwWedge *wedge, int side, HwRay ray)
{
    for (const HwArm *arm = wedge->arm; arm < wedge->arm + 2; arm++)
        if (ray.segment == arm->along && hw_dot(ray.unit, arm->unit) > 0)
            return INFINITY;
    if (hw_dot(ray.unit, wedge->arm[side].unit) < BEHIND_COSINE)
        return INFINITY;
    double angle = free_angle(wedge, side, ray.unit);

    return angle < wedge->free && angle <= wedge->arm[side].dry[0] ? angle : INFINITY;
}

/*
 * Whether the arm's points ride to the corner on the segment at this angle.
 *
 *            arm
 *           /  .
 *          /     .  walk
 *         +========+===  free road
 */
static bool prefers(const HwNodedRoad *noded, const HwArm *arm, int segment, double angle)
{
    return alpha_of(noded, segment) + angle <= arm->beta + arm->angle_error;
}

/*
 * The corner is cut by some walk. That meets the free road away from the corner, where a better
 * road behind the arm is not, so the free road is forced all the same.
 *
 *       road \\  / arm
 *             \\/ `.
 *              +====+====  free road
 *               \ .'  cut
 *                \ other arm
 */
static bool is_cut(const HwWedge *wedge)
{
    return wedge->deficit > wedge->arm[0].angle_error + wedge->arm[1].angle_error;
}

static HwTrack free_track(const HwNodedRoad *noded, HwRay ray, double deficit)
{
    return (HwTrack){ray, false, noded->segments[ray.segment].span.end[ray.end], deficit};
}

/*
 * The first free road that is within 90° - α of a walked arm, if the hull must take it. It must if
 * any walk crosses it: one that cuts the corner, or one to a road beyond it that the arm prefers.
 */
static bool find_new_road(const HwNodedRoad *noded, const HwWedge *wedge, int side, double sign,
                          HwTrack *track)
{
    const HwArm *arm = &wedge->arm[side], *other = &wedge->arm[!side];
    bool crossed = is_cut(wedge);
    double first = INFINITY;

    for (int k = 0; k < hw_ray_count(noded, wedge->spot); k++) {
        HwRay ray = hw_ray(noded, wedge->spot, k);
        double angle = angle_to_free_road(wedge, side, ray);

        if (angle == INFINITY)
            continue;
        double deficit = M_PI / 2 - alpha_of(noded, ray.segment) - angle;

        crossed = crossed || prefers(noded, arm, ray.segment, angle);
        if (angle < first && deficit > sign * arm->angle_error) {
            first = angle;
            *track = free_track(noded, ray, deficit);
        }
    }
    return first < INFINITY && (crossed || (other->along >= 0 && !wedge->wet &&
                                            prefers(noded, arm, other->along, wedge->free)));
}

bool hw_find_track(const HwNodedRoad *noded, const HwWedge *wedge, int side, bool or_level,
                   HwTrack *track)
{
    const HwArm *arm = &wedge->arm[side], *other = &wedge->arm[!side];
    double sign = or_level ? -1 : 1;

    if (arm->along >= 0)
        return false;
    if (find_new_road(noded, wedge, side, sign, track))
        return true;
    if (other->along < 0 || wedge->wet)
        return false;
    /*
     * The arm's points walk to the road that they prefer, even when that gains no time. Past 90°
     * they only cut the corner, which the other arm's points do not if they ride some faster road.
     */
    double alpha = alpha_of(noded, other->along);
    bool joins = prefers(noded, arm, other->along, wedge->free) &&
                 (arm->beta < M_PI / 2 || other->beta == alpha);

    *track = (HwTrack){ray_towards(noded, other->along, other->unit), true, other->end,
                       joins ? M_PI / 2 + alpha - wedge->free : wedge->deficit};
    return track->deficit > sign * arm->angle_error;
}

bool hw_find_faster_road(const HwNodedRoad *noded, const HwWedge *wedge, int side, HwTrack *track)
{
    const HwArm *arm = &wedge->arm[side];
    double gain = arm->along >= 0 ? alpha_of(noded, arm->along) - arm->beta : 0;

    for (int k = 0; k < hw_ray_count(noded, wedge->spot) && gain > 0; k++) {
        HwRay ray = hw_ray(noded, wedge->spot, k);

        if (gain > 2 * (arm->angle_error + hw_segment_angle_error(noded, ray.segment)) &&
            prefers(noded, arm, ray.segment, angle_to_free_road(wedge, side, ray))) {
            *track = free_track(noded, ray, 0);
            return true;
        }
    }
    return false;
}
