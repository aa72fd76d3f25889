/*
 * The shore, and where a point is. Edges meet only at their ends, by exact predicates.
 *
 * A land is all the dry ground that one can walk to from some point. A corner is a vertex that juts
 * into the land, and the only kind of point at which a quickest walk bends.
 *
 *        +-----------+
 *        |   water   |              +  a corner
 *        |     o-----x-----+        o  a vertex that is no corner
 *        |     |     |water|        x  a pinch: a corner at which two barriers touch
 *        +-----+     +-----+
 */
#ifndef HW_BARRIER_SHORE_H
#define HW_BARRIER_SHORE_H

#include "geom/model.h"
#include "geom/rounding.h"

/* In slacks. Noding the road moves a vertex by up to 8, so one this far in the water is still dry.
 */
#define HW_DRY_DEPTH 12

/* A walk may go a little deeper than that, so that no dry point is cut off. */
#define HW_WADING_DEPTH 16

/* A walk that passes this near a corner is held by it: it may wade there, and noding moves both. */
#define HW_SHORE_REACH (2 * HW_WADING_DEPTH)

/* In a drawing, the grade of an edge of the shore that nothing else runs along. */
#define HW_SHORE_GRADE (-1)

/* It has the land on its left. */
typedef struct {
    HwSpan span;
    int land;
    int next; /* an edge that starts where this one ends, or -1 */
} HwShoreEdge;

typedef struct {
    HwPoint p;
    HwPoint walls[2]; /* unit vectors along its two edges; both are 0 at a pinch */
} HwShoreCorner;

static inline bool hw_is_pinch(const HwShoreCorner *corner)
{
    return hw_equal(corner->walls[0], (HwPoint){0, 0});
}

typedef struct {
    HW_ARRAY(HwShoreEdge) edges; /* edge i is item i of the tree */
    HwTree tree;
    HW_ARRAY(HwShoreCorner) corners;
    int lands;                  /* land 0 lies round all the barriers */
    const HwRounding *rounding; /* the caller's, and in no image */
} HwShore;

/* Of the polygons among a network's lines; or NULL if they have no area. */
HwShore *hw_shore_of(const HwContext *ctx, const HwShape *lines, HwPrecision precision,
                     const HwRounding *rounding);
void hw_shore_free(const HwContext *ctx, HwShore *shore);

static inline double hw_shore_slack(const HwShore *shore, HwPoint p)
{
    return hw_slack_within(shore->rounding, p, 0);
}

static inline double hw_shore_reach(const HwShore *shore, HwPoint p)
{
    return HW_SHORE_REACH * hw_shore_slack(shore, p);
}

/* Where one who sets out from a point first stands on land. */
typedef struct {
    HwPoint p; /* the point itself or, if that is in the water, the nearest point of the shore */
    int land;
    double depth; /* from the one to the other, in slacks */
} HwLandfall;

/* The shore may be NULL. A point that is within rounding of it stays where it is. */
HwLandfall hw_landfall(const HwShore *shore, HwPoint p);

/* Exact; a point on the shore may go either way. */
bool hw_is_in_water(const HwShore *shore, HwPoint p);

/* The point of the span that is nearest to the shore, which it does not cross. */
HwPoint hw_nearest_to_shore(const HwShore *shore, HwSpan span);

/* Whether the box of any edge meets this one. */
bool hw_shore_meets(const HwShore *shore, HwBox box);

/* The nearest edge within the distance, or -1. */
int hw_nearest_shore_edge(const HwShore *shore, HwPoint p, double distance);

static inline bool hw_shore_is_within(const HwShore *shore, HwPoint p, double distance)
{
    return hw_nearest_shore_edge(shore, p, distance) >= 0;
}

/*
 * Whether a walk that bends round a corner may lead from there into a box: to a point that has both
 * walls on one side. `from` is where noding has put the corner.
 *
 *                 :  no  :
 *            yes    :  :    yes
 *                    +              The line of the walk does not cut the barrier.
 *                   / \
 *                  water
 */
static inline bool hw_may_bend_towards(const HwShoreCorner *corner, HwPoint from, HwBox box,
                                       double margin)
{
    for (int side = -1; side <= 1; side += 2)
        if (hw_box_beyond(box, from, hw_scale(hw_right_of(corner->walls[0]), side)) >= -margin &&
            hw_box_beyond(box, from, hw_scale(hw_right_of(corner->walls[1]), side)) >= -margin)
            return true;
    return false;
}

#endif
