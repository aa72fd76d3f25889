/*
 * The walking region on one side of the highway, exactly, in the highway's frame.
 *
 * At each height, a point walks to an interval around its own x, which widens with the height. So
 * the region is all that lies above a row of tents, one in each gap that the input leaves along
 * the highway. A tent's left wall is the furthest that anything left of the gap walks to the right.
 *
 *       \    region    /\           /
 *        \    p      ./  \    q    /
 *     ----`---------'-----`-------'----
 *                    tent
 *
 * In both metrics, a wall is made of curves x = a + b·sqrt(y) + d·y, where y is the height.
 */
#ifndef HW_REGIONS_WALKING_REGION_WALLS_H
#define HW_REGIONS_WALKING_REGION_WALLS_H

#include "geom/model.h"

typedef struct {
    double a, b, d; /* b and d are not negative */
    double until;   /* the height at which the next curve takes over; infinite on a wall's last */
    int next;
} HwWallCurve;

typedef HW_ARRAY(HwWallCurve) HwWallCurves;

/* Each wall is given by its lowest curve. The right wall's curves give -x. */
typedef struct {
    double start; /* of the gap */
    int left, right;
} HwTent;

typedef struct {
    HwWallCurves curves;    /* walls share their upper curves */
    HW_ARRAY(HwTent) tents; /* from left to right, the first and the last beyond all the input */
} HwWalls;

static inline double hw_wall_x(const HwWallCurve *curve, double y)
{
    return curve->a + curve->b * sqrt(y) + curve->d * y;
}

/*
 * The input is in the frame; if empty, it has no tents. The side is 1 or -1, the sign of y. The
 * outermost walls stand upright at `start` and `end`, or at the input if that lies further out. The
 * speed is above 1. Time is O(n log n), up to an inverse Ackermann factor where edges cross.
 */
HwWalls hw_walls_build(const HwContext *ctx, const HwShape *input, int side, HwSpeed speed,
                       HwMetric metric, double start, double end, double rounding);

/* The height at which the tent's walls meet: 0 if there is no tent, infinite if they never do. */
double hw_walls_apex(const HwContext *ctx, const HwWalls *walls, HwTent tent);

/* Whether the point, at this x and this height, is within rounding of the region. */
bool hw_walls_hold(const HwContext *ctx, const HwWalls *walls, double x, double height,
                   double rounding);

#endif
