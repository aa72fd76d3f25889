/* What both engines are told, and what both give back. */
#ifndef HW_GEOM_MODEL_H
#define HW_GEOM_MODEL_H

#include "geom/shape.h"

typedef enum {
    HW_EUCLIDEAN,
    HW_MANHATTAN
} HwMetric;

/*
 * A speed, as the angle α = asin(1 / speed) at which a quickest walk meets the highway.
 *
 *              p
 *             /|\
 *            / |α\         a point at height y has its feet y·t to either side
 *       ----+--+--+----
 */
typedef struct {
    double s, c, t; /* sin α, cos α, tan α; t is infinite at speed 1 */
} HwSpeed;

static inline HwSpeed hw_speed(double speed)
{
    double s = 1 / speed;
    double c = sqrt((1 - s) * (1 + s));

    return (HwSpeed){s, c, c > 0 ? s / c : INFINITY};
}

/* Of a highway that is not straight, or of a network with its stops. */
#define HW_MAX_ROAD_VERTICES 2000000

/* Of a network's barriers. They count towards that limit too. */
#define HW_MAX_BARRIER_VERTICES 500000

/* Of a line of a network, as a ratio to walking. */
#define HW_MAX_NETWORK_SPEED 1e6

/* Where one gets on and off a line. The middle two kinds are limited lines. */
typedef enum {
    HW_ANYWHERE,
    HW_JUNCTIONS,
    HW_STOPS,
    HW_BARRIER /* of polygons, in which one cannot walk; its speed means nothing */
} HwAccess;

typedef struct {
    double speed; /* as a ratio to walking: 0 or more, and infinite only if it is the one rule */
    HwAccess access;
} HwRule;

/*
 * Lines that each have a rule, which is their owner. Speeds never fall from one line to the next. A
 * point among them asks for a stop, whatever its owner. Polygons are barriers, and come last.
 */
typedef struct {
    HwShape shape;
    const HwRule *rules;
} HwRuledLines;

/* What the user calls a line. Zeroed, it is no id. */
typedef struct {
    int64_t value;
    bool is_given;
} HwLineId;

/* As strcmp. No id comes after every id. */
static inline int hw_compare_ids(HwLineId a, HwLineId b)
{
    if (a.is_given != b.is_given)
        return a.is_given ? -1 : 1;
    return (a.value > b.value) - (a.value < b.value);
}

static inline bool hw_has_barriers(const HwShape *lines)
{
    return lines->parts.count > 0 && hw_is_ring(lines->parts.at[lines->parts.count - 1].kind);
}

/* How exactly lines are known. Both are 0 in a plain plane. */
typedef struct {
    double rounding; /* how far off coordinates already are, beyond their own last digits */
    double radius;   /* of the globe that they were projected from */
} HwPrecision;

/* Which fields of an HwHull to fill. */
enum {
    HW_WANT_HULL = 1,
    HW_WANT_IDS = 2,
    HW_WANT_OUTLINES = 4, /* outlines and frontages, and with them the ids */
    HW_ANY_ORDER = 8      /* ids may have any fixed order, which spares finding where they start */
};

/*
 * Each shape here is fit to return as it is: polygons are valid and dissolved, with shells
 * counter-clockwise and holes clockwise, and no line or point lies inside one. The hull, and each
 * cluster's outline, holds its input vertices exactly. Within one owner, polygons come first, then
 * lines, then points.
 */
typedef struct {
    HwShape hull; /* every part has owner 0 */
    int clusters;
    int *ids;          /* the cluster of each input, or -1 for an empty one */
    HwShape outlines;  /* owners are clusters */
    HwShape frontages; /* owners are clusters; one that touches no road owns nothing */
} HwHull;

/* A straight part of a route. */
typedef struct {
    double pace; /* its time for each unit of length */
    bool ridden;
    bool limited;       /* is it on a limited line? Then its inside is not ground ... */
    bool off_ground[2]; /* ... and nor is an end that is no access point */
} HwLeg;

#define HW_WALKED_LEG ((HwLeg){.pace = 1})

/* A quickest route. */
typedef struct {
    double time;
    /* From a to b, no point twice in a row; so one point if they are equal. With no route there
     * is none, and the time is INFINITY. */
    HwPoints points;
    HW_ARRAY(HwLeg) legs; /* from each point but the last */
} HwRoute;

/* Runs to where the next edge of the ring starts, and the last to where the first does. */
typedef struct {
    HwPoint start;
    bool is_arc;
    HwPoint middle; /* of an arc, which is at most half a circle and never flat */
} HwCurvedEdge;

/* The useful region, drawn or exact. At most one of the two is filled. */
typedef struct {
    HwShape shape;               /* one part, with owner 0 */
    HW_ARRAY(HwCurvedEdge) ring; /* convex and counter-clockwise; two edges or more, one an arc */
} HwUsefulRegion;

#endif
