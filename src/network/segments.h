/*
 * The road as drawn, noded: segments meet only at vertices, and none is there twice. Its numbering
 * does not depend on the order or direction of the lines it was made from.
 */
#ifndef HW_NETWORK_SEGMENTS_H
#define HW_NETWORK_SEGMENTS_H

#include "geom/model.h"
#include "geom/numbering.h"
#include "geom/segment.h"
#include "geom/tree.h"

typedef struct {
    int vertex[2];
    HwSpan span;
    HwPoint unit; /* from end 0 to end 1 */
    double length;
} HwSegment;

typedef struct {
    HwSpeed speed;
    double rounding;
    HwPointSet vertices;
    HwSegment *segments;
    int count;
    HwGroups ends; /* by vertex: 2·segment + end */
    HwTree tree;
} HwNetwork;

/* Where a point is on the road: at a vertex, inside a segment, or with both -1 nowhere. */
typedef struct {
    int vertex, segment;
} HwSpot;

/* A way to ride off from a spot: along this segment, towards this end of it. */
typedef struct {
    int segment, end;
    HwPoint unit;
} HwRay;

HwNetwork hw_network_build(const HwContext *ctx, const HwShape *lines, HwSpeed speed,
                           double rounding);

HwSpot hw_spot_of(const HwNetwork *net, HwPoint p);

/* The nearest segment within the limit, or -1. */
int hw_nearest_segment(const HwNetwork *net, HwPoint p, double limit);

/* The segment that holds both points, or -1. */
int hw_common_segment(const HwNetwork *net, HwPoint a, HwSpot at_a, HwPoint b, HwSpot at_b);

/* Whether a walk from `from` to the spot p is no slower than landing beside it and riding. */
bool hw_may_land(const HwNetwork *net, HwPoint from, HwPoint p, HwSpot spot);

static inline double hw_near(const HwNetwork *net, HwPoint p)
{
    return HW_NEAR * hw_slack(net->rounding, p);
}

static inline double hw_clear(const HwNetwork *net, HwPoint p)
{
    return HW_CLEAR * hw_slack(net->rounding, p);
}

static inline double hw_short_route(const HwNetwork *net, HwPoint p)
{
    return HW_SHORT_ROUTE * hw_slack(net->rounding, p);
}

static inline int hw_ray_count(const HwNetwork *net, HwSpot spot)
{
    if (spot.vertex >= 0)
        return net->ends.first[spot.vertex + 1] - net->ends.first[spot.vertex];
    return spot.segment >= 0 ? 2 : 0;
}

static inline HwRay hw_ray_along(const HwNetwork *net, int segment, int end)
{
    return (HwRay){segment, end, hw_scale(net->segments[segment].unit, end ? 1 : -1)};
}

static inline HwRay hw_ray(const HwNetwork *net, HwSpot spot, int k)
{
    if (spot.vertex < 0)
        return hw_ray_along(net, spot.segment, k);
    int start = net->ends.item[net->ends.first[spot.vertex] + k];

    return hw_ray_along(net, start / 2, 1 - start % 2);
}

/* The point at a distance from end 0. The ends come out exactly. */
static inline HwPoint hw_segment_point(const HwSegment *segment, double at)
{
    bool far = at > segment->length / 2;

    return hw_add(segment->span.end[far], hw_scale(segment->unit, far ? at - segment->length : at));
}

/* How far from end 0 a point projects onto the segment's line. */
static inline double hw_segment_at(const HwSegment *segment, HwPoint p)
{
    return hw_dot(hw_sub(p, segment->span.end[0]), segment->unit);
}

/* Where on the segment's line p gets on to ride towards the given end. */
static inline double hw_foot_at(const HwNetwork *net, const HwSegment *segment, HwPoint p, int end)
{
    double height = fabs(hw_cross(segment->unit, hw_sub(p, segment->span.end[0])));

    if (height <= HW_NEAR * net->rounding)
        height = 0;
    return hw_segment_at(segment, p) + (end ? height : -height) * net->speed.t;
}

/* Where on the segment p lands to get to the point `at` of it soonest. */
static inline double hw_landing_for(const HwNetwork *net, const HwSegment *segment, HwPoint p,
                                    double at)
{
    return hw_clamp(hw_clamp(at, hw_foot_at(net, segment, p, 0), hw_foot_at(net, segment, p, 1)), 0,
                    segment->length);
}

/*
 * The points that would rather ride into a spot along a ray than walk straight to it form a cone
 * about the ray, of half-angle 90° - α. This is the inward normal of its side 0 or 1.
 */
static inline HwPoint hw_cone_normal(HwSpeed speed, HwPoint unit, int side)
{
    return hw_add(hw_scale(unit, speed.c), hw_scale(hw_right_of(unit), side ? speed.s : -speed.s));
}

#endif
