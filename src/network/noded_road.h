/*
 * Where one can get on the road: the unlimited lines that beat walking, noded, and the access
 * points. Segments meet only at vertices, and none is there twice. Their numbering does not depend
 * on the order or direction of the lines they were made from.
 *
 * An access point is a segment of no length, so that whatever looks for road finds it too. It gives
 * its vertex no ray. Limited lines are not ground, and are only arcs between those vertices.
 * With barriers, every segment is on land: see bridges.h.
 */
#ifndef HW_NETWORK_NODED_ROAD_H
#define HW_NETWORK_NODED_ROAD_H

#include "geom/model.h"
#include "geom/numbering.h"
#include "geom/segment.h"
#include "geom/tree.h"
#include "graph/graph.h"
#include "network/bridges.h"

typedef struct {
    int vertex[2];
    HwSpan span;
    HwPoint unit; /* from end 0 to end 1 */
    double length;
    HwSpeed speed;
} HwSegment;

/*
 * The limited lines, as arcs between nodes. Nodes are numbered on from the vertices: first the
 * limited lines' own, and then middles. Every arc has one of these at an end.
 */
typedef struct {
    HwPoints nodes;
    int first_middle; /* a middle only parts the two ends of a line that are both access points */
    HW_ARRAY(HwArc) arcs;
    HwGroups ends; /* by node: 2·arc + end */
} HwLimitedArcs;

typedef struct {
    HwSpeed fastest;   /* of all lines, and of walking */
    HwSpeed slowest;   /* of the segments */
    double rounding;   /* of its finest edge; the slack at a point is hw_slack_at */
    HwRounding *local; /* of its lines, and in no image; if NULL, `rounding` holds everywhere */
    HwPointSet vertices;
    HwSegment *segments;
    int count;
    HwGroups ends; /* by vertex: 2·segment + end */
    HwTree tree;
    int *access_at;       /* of each vertex: its segment of no length, or -1 */
    HwInts access_points; /* those segments */
    HwLimitedArcs limited;
    /* Of unlimited lines no faster than walking; they have no vertices. */
    HW_ARRAY(HwSegment) unridden;
    /* These are NULL if there is no barrier. */
    HwShore *shore;
    int *corner_at;     /* of each vertex: a corner of the shore, HW_NO_CORNER or HW_MANY_CORNERS */
    int *land_branches; /* two of the tree for each land, or -1: of its road, and of mere corners */
} HwNodedRoad;

enum {
    HW_NO_CORNER = -1,
    HW_MANY_CORNERS = -2 /* within rounding of each other */
};

/* Where a point is on ridden unlimited road: at a vertex, inside a segment, or with both -1
 * nowhere. A corner of the shore counts as a vertex, though it may have no ray. */
typedef struct {
    int vertex, segment;
} HwSpot;

/* A way to ride off from a spot: along this segment, towards this end of it. */
typedef struct {
    int segment, end;
    HwPoint unit;
} HwRay;

/* It may have no segments, and can then be put to no use. */
HwNodedRoad hw_node_road(const HwContext *ctx, const HwRuledLines *lines, HwPrecision precision);
void hw_noded_road_free(const HwContext *ctx, HwNodedRoad *noded);

static inline bool hw_is_access_point(const HwSegment *segment)
{
    return segment->vertex[0] == segment->vertex[1];
}

static inline bool hw_is_limited_node(const HwNodedRoad *noded, int node)
{
    return node >= noded->vertices.points.count &&
           node < noded->vertices.points.count + noded->limited.nodes.count;
}

/* The corner of the shore at a vertex, or NULL. */
static inline const HwShoreCorner *hw_corner_at(const HwNodedRoad *noded, int vertex)
{
    static const HwShoreCorner pinch = {0};

    if (noded->shore == NULL || noded->corner_at[vertex] == HW_NO_CORNER)
        return NULL;
    return noded->corner_at[vertex] >= 0 ? &noded->shore->corners.at[noded->corner_at[vertex]]
                                         : &pinch;
}

static inline bool hw_is_shore_corner(const HwNodedRoad *noded, HwSpot spot)
{
    return spot.vertex >= 0 && hw_corner_at(noded, spot.vertex) != NULL;
}

/* Whether the vertex is an access point for any reason but that it is a corner. */
static inline bool hw_gives_access(const HwNodedRoad *noded, int vertex)
{
    return noded->access_at[vertex] >= 0 &&
           (hw_corner_at(noded, vertex) == NULL || hw_group_size(noded->limited.ends, vertex) > 0);
}

/* Whether a segment is there only for a corner of the shore, and so is no road. */
static inline bool hw_is_mere_corner(const HwNodedRoad *noded, int segment)
{
    return hw_is_access_point(&noded->segments[segment]) &&
           !hw_gives_access(noded, noded->segments[segment].vertex[0]);
}

static inline HwSpeed hw_ray_speed(const HwNodedRoad *noded, HwRay ray)
{
    return noded->segments[ray.segment].speed;
}

/* A walk, and a ride on the segment. */
static inline HwCost hw_segment_cost(const HwSegment *segment, double walk, double ride)
{
    return (HwCost){walk + segment->speed.s * ride, ride};
}

HwSpot hw_spot_of(const HwNodedRoad *noded, HwPoint p);

/* The nearest segment within the limit, or -1. */
int hw_nearest_segment(const HwNodedRoad *noded, HwPoint p, double limit);

/* The nearest that is on p's own land and is no mere corner; or, if there is none, of all. */
int hw_nearest_road_on_land(const HwNodedRoad *noded, HwPoint p);

/* The segment that holds both points, or -1. */
int hw_common_segment(const HwNodedRoad *noded, HwPoint a, HwSpot at_a, HwPoint b, HwSpot at_b);

/* Whether a walk from `from` to the spot p is no slower than landing beside it and riding. */
bool hw_may_land(const HwNodedRoad *noded, HwPoint from, HwPoint p, HwSpot spot);

static inline double hw_slack_at(const HwNodedRoad *noded, HwPoint p)
{
    return noded->local != NULL ? hw_slack_within(noded->local, p, 0)
                                : hw_slack(noded->rounding, p);
}

/* The slack at the less sure end of a span. */
static inline double hw_span_slack(const HwNodedRoad *noded, HwSpan span)
{
    return hw_max(hw_slack_at(noded, span.end[0]), hw_slack_at(noded, span.end[1]));
}

/* Whether a distance at p is at most so many slacks. Most are decided with no search. */
static inline bool hw_within_slacks(const HwNodedRoad *noded, HwPoint p, double distance,
                                    double slacks)
{
    const HwRounding *local = noded->local;

    return distance <= slacks * hw_slack(local->least, p) ||
           (distance <= slacks * local->most && distance <= slacks * hw_search_slack(local, p, 0));
}

static inline double hw_near(const HwNodedRoad *noded, HwPoint p)
{
    return HW_NEAR * hw_slack_at(noded, p);
}

static inline bool hw_is_on(const HwNodedRoad *noded, HwPoint p, HwSpan span)
{
    return hw_within_slacks(noded, p, hw_distance_to(p, span.end[0], span.end[1]), HW_NEAR);
}

/* Whether a span is caught by a corner of the shore, at a point that is not one of its ends. */
static inline bool hw_grazes(const HwNodedRoad *noded, HwSpan span, HwPoint corner)
{
    return hw_within_slacks(noded, corner, hw_distance_to(corner, span.end[0], span.end[1]),
                            HW_SHORE_REACH) &&
           !hw_within_slacks(
               noded, corner,
               hw_min(hw_distance(corner, span.end[0]), hw_distance(corner, span.end[1])),
               HW_SHORE_REACH);
}

static inline double hw_clear(const HwNodedRoad *noded, HwPoint p)
{
    return HW_CLEAR * hw_slack_at(noded, p);
}

static inline double hw_short_route(const HwNodedRoad *noded, HwPoint p)
{
    return HW_SHORT_ROUTE * hw_slack_at(noded, p);
}

static inline int hw_ray_count(const HwNodedRoad *noded, HwSpot spot)
{
    if (spot.vertex >= 0)
        return noded->ends.first[spot.vertex + 1] - noded->ends.first[spot.vertex];
    return spot.segment >= 0 ? 2 : 0;
}

static inline HwRay hw_ray_along(const HwNodedRoad *noded, int segment, int end)
{
    return (HwRay){segment, end, hw_scale(noded->segments[segment].unit, end ? 1 : -1)};
}

static inline HwRay hw_ray(const HwNodedRoad *noded, HwSpot spot, int k)
{
    if (spot.vertex < 0)
        return hw_ray_along(noded, spot.segment, k);
    int start = noded->ends.item[noded->ends.first[spot.vertex] + k];

    return hw_ray_along(noded, start / 2, 1 - start % 2);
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
static inline double hw_foot_at(const HwNodedRoad *noded, const HwSegment *segment, HwPoint p,
                                int end)
{
    double height = fabs(hw_cross(segment->unit, hw_sub(p, segment->span.end[0])));

    if (hw_within_slacks(noded, p, height, HW_NEAR))
        height = 0;
    return hw_segment_at(segment, p) + (end ? height : -height) * segment->speed.t;
}

/* Where on the segment p lands to get to the point `at` of it soonest. */
static inline double hw_landing_for(const HwNodedRoad *noded, const HwSegment *segment, HwPoint p,
                                    double at)
{
    return hw_clamp(
        hw_clamp(at, hw_foot_at(noded, segment, p, 0), hw_foot_at(noded, segment, p, 1)), 0,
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
