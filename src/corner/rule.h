/*
 * The corner rule.
 *
 * From a point of an edge near a corner, the corner is sin β of its distance away in time. Here β
 * is the least, over the roads through the corner, of a road's α plus the edge's angle to it, and
 * at most 90°. The edge prefers the road that gives it. A walk across the corner beats going by way
 * of it, for some pair, exactly when the free angle is under the sum of the two β.
 *
 * On the shore, a road counts for an edge only if no water lies between the two. No walk cuts a
 * corner that has water in its free angle, but each edge may still be drawn to a road on its side.
 *
 *           arm \   road   ~~~   / arm
 *                \   ||   ~~~   /
 *                 `--.||.-~~-.-'
 */
#ifndef HW_CORNER_RULE_H
#define HW_CORNER_RULE_H

#include "network/network.h"

/* Arm 0 is the edge that comes in, and arm 1 the edge that goes out. Both point away. */
typedef struct {
    HwPoint end, unit;
    double length;
    int along;          /* its road segment, or -1 if it is walked */
    double beta;        /* before it is held to 90° */
    double angle_error; /* by how much rounding may have turned it */
    double dry[2];      /* how far it can turn on land: into the free angle, and the other way */
} HwArm;

typedef struct {
    HwPoint p;
    HwSpot spot;
    HwArm arm[2];
    double free;    /* the angle between the arms, outside the hull */
    double deficit; /* by how much that falls short of the rule */
    bool wet;       /* is there water in that angle? */
} HwWedge;

/* Road along which the end of a walked arm can move, to turn the arm by up to `deficit`. */
typedef struct {
    HwRay ray;
    bool held;   /* is the road the other arm, which is then given up, or new to the hull? */
    HwPoint end; /* as far as it goes */
    double deficit;
} HwTrack;

/* `ends` are the neighbouring corners, and `along` the segments that the edges to them lie on. */
HwWedge hw_wedge(const HwNodedRoad *noded, HwPoint p, HwSpot spot, const HwPoint ends[2],
                 const int along[2]);

/*
 * Finds a track for a walked arm: one that it must take, or with `or_level` also one that it would
 * have to take if it were turned outwards at all.
 */
bool hw_find_track(const HwNodedRoad *noded, const HwWedge *wedge, int side, bool or_level,
                   HwTrack *track);

/* Finds a free road that the points of a ridden arm would rather walk to, as it is so much faster.
 */
bool hw_find_faster_road(const HwNodedRoad *noded, const HwWedge *wedge, int side, HwTrack *track);

/* By how much rounding may have turned a road segment. */
static inline double hw_segment_angle_error(const HwNodedRoad *noded, int segment)
{
    return hw_span_slack(noded, noded->segments[segment].span) / noded->segments[segment].length /
           4;
}

/* The normal of an arm, on its free side. */
static inline HwPoint hw_arm_normal(const HwWedge *wedge, int side)
{
    return hw_scale(hw_right_of(wedge->arm[side].unit), side ? 1 : -1);
}

#endif
