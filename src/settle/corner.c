#include "settle/corner.h"

/* The angle from an arm to a direction, through the free side: in [0, 2π). */
static double free_angle(const HwWedge *wedge, int side, HwPoint direction)
{
    double angle = atan2(hw_dot(hw_arm_normal(wedge, side), direction),
                         hw_dot(wedge->arm[side].unit, direction));

    return angle < 0 ? angle + 2 * M_PI : angle;
}

static HwRay ray_towards(const HwNetwork *net, int segment, HwPoint direction)
{
    return hw_ray_along(net, segment, hw_dot(net->segments[segment].unit, direction) > 0);
}

static HwArm arm_to(const HwNetwork *net, HwPoint p, HwSpot spot, HwPoint end, int along)
{
    HwArm arm = {.end = end, .length = hw_distance(p, end), .along = along};
    double nearest = 0;

    if (along >= 0) {
        arm.unit = ray_towards(net, along, hw_sub(end, p)).unit;
        arm.doubt = hw_segment_doubt(net, along);
        return arm;
    }
    arm.unit = hw_unit(hw_sub(end, p));
    arm.doubt = hw_max(hw_clear(net, p), hw_clear(net, end)) / arm.length;
    arm.to_road = M_PI;
    for (int k = 0; k < hw_ray_count(net, spot); k++) {
        HwPoint unit = hw_ray(net, spot, k).unit;
        double cosine = hw_dot(unit, arm.unit);

        if (k == 0 || cosine > nearest) {
            nearest = cosine;
            arm.to_road = atan2(fabs(hw_cross(unit, arm.unit)), cosine);
        }
    }
    return arm;
}

HwWedge hw_wedge(const HwNetwork *net, HwPoint p, HwSpot spot, const HwPoint ends[2],
                 const int along[2])
{
    HwWedge wedge = {.p = p, .spot = spot, .alpha = asin(net->speed.s)};

    for (int side = 0; side < 2; side++) {
        wedge.arm[side] = arm_to(net, p, spot, ends[side], along[side]);
        wedge.deficit += hw_min(M_PI / 2, wedge.alpha + wedge.arm[side].to_road);
    }
    wedge.free = free_angle(&wedge, 0, wedge.arm[1].unit);
    if (wedge.free == 0)
        wedge.free = 2 * M_PI; /* the tip of a bare line */
    wedge.deficit -= wedge.free;
    return wedge;
}

/* A road over 120° from an arm is of no use to it, and rounding could take its angle for 0. */
#define BEHIND_COSINE (-0.5)

/* The angle from the arm to the first road inside the free angle; or that angle, if there is none.
 */
static double first_free_road(const HwNetwork *net, const HwWedge *wedge, int side, HwRay *first)
{
    const HwArm *arm = &wedge->arm[side], *other = &wedge->arm[!side];
    double least = wedge->free;

    for (int k = 0; k < hw_ray_count(net, wedge->spot); k++) {
        HwRay ray = hw_ray(net, wedge->spot, k);
        bool is_other_arm = ray.segment == other->along && hw_dot(ray.unit, other->unit) > 0;

        if (is_other_arm || hw_dot(ray.unit, arm->unit) < BEHIND_COSINE)
            continue;
        double angle = free_angle(wedge, side, ray.unit);

        if (angle < least) {
            least = angle;
            *first = ray;
        }
    }
    return least;
}

/*
 * No road through the corner is nearer the arm than the one at this angle, so the arm's points
 * ride that one.
 *
 *            arm
 *           /  .
 *          /     .  walk
 *         +========+===  free road
 */
static bool is_nearest_road(const HwArm *arm, double angle)
{
    return angle <= arm->to_road + arm->doubt;
}

/*
 * The corner is cut by some walk. That meets the free road away from the corner, where a nearer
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
    return wedge->deficit > wedge->arm[0].doubt + wedge->arm[1].doubt;
}

/* The first free road at the corner, if it is within 90° - α of the arm and the hull must take it.
 */
static bool find_new_road(const HwNetwork *net, const HwWedge *wedge, int side, double sign,
                          HwTrack *track)
{
    const HwArm *arm = &wedge->arm[side];
    HwRay ray = {0};
    double angle = first_free_road(net, wedge, side, &ray);

    if (angle == wedge->free)
        return false;
    *track = (HwTrack){ray, false, net->segments[ray.segment].span.end[ray.end],
                       M_PI / 2 - wedge->alpha - angle};
    return track->deficit > sign * arm->doubt && (is_nearest_road(arm, angle) || is_cut(wedge));
}

bool hw_find_track(const HwNetwork *net, const HwWedge *wedge, int side, bool or_level,
                   HwTrack *track)
{
    const HwArm *arm = &wedge->arm[side], *other = &wedge->arm[!side];
    double sign = or_level ? -1 : 1;

    if (arm->along >= 0)
        return false;
    if (find_new_road(net, wedge, side, sign, track))
        return true;
    if (other->along < 0)
        return false;
    /* The arm's points walk to the nearest road, even when that gains no time. */
    bool nearest = is_nearest_road(arm, wedge->free);

    *track = (HwTrack){ray_towards(net, other->along, other->unit), true, other->end,
                       nearest ? M_PI / 2 + wedge->alpha - wedge->free : wedge->deficit};
    return track->deficit > sign * arm->doubt;
}
