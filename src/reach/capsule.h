/*
 * The ground within a cutoff by way of one ride: the convex hull of two discs, whose radii are the
 * times left at its ends.
 *
 *        .--""--..__
 *       /           ""--.
 *      |    0------->1   )
 *       \         __..--'
 *        '--..--""
 */
#ifndef HW_REACH_CAPSULE_H
#define HW_REACH_CAPSULE_H

#include "geom/gauge.h"
#include "reach/square.h"

typedef struct {
    HwDisc disc[2]; /* the larger first */
    HwPoint unit;   /* from the one centre to the other */
    double length;
    double s, t; /* as in HwSpeed: the radius shrinks by s for each unit of length */
} HwCapsule;

typedef HW_ARRAY(HwCapsule) HwCapsules;

static inline HwCapsule hw_capsule(HwDisc a, HwDisc b)
{
    HwDisc large = a.radius >= b.radius ? a : b, small = a.radius >= b.radius ? b : a;
    HwPoint along = hw_sub(small.centre, large.centre);
    double length = hw_norm(along), shrink = large.radius - small.radius;

    if (shrink >= length)
        return (HwCapsule){.disc = {large, large}, .unit = {1, 0}};
    return (HwCapsule){{large, small},
                       hw_scale(along, 1 / length),
                       length,
                       shrink / length,
                       shrink / (sqrt(length - shrink) * sqrt(length + shrink))};
}

/* The disc this far along the ride. */
static inline HwDisc hw_capsule_disc(const HwCapsule *capsule, double at)
{
    return (HwDisc){hw_add(capsule->disc[0].centre, hw_scale(capsule->unit, at)),
                    capsule->disc[0].radius - capsule->s * at};
}

/*
 * How far inside each corner of a square is, or less than 0 outside, in the order of
 * hw_corner_direction. The loop is written so that the compiler vectorises it.
 */
static inline void hw_capsule_depths(const HwCapsule *capsule, HwPoint centre, double half,
                                     double depths[4])
{
    static const double right[4] = {-1, 1, -1, 1}, up[4] = {-1, -1, 1, 1};
    HwPoint offset = hw_sub(centre, capsule->disc[0].centre), step = hw_scale(capsule->unit, half);
    double along = hw_dot(offset, capsule->unit), across = hw_cross(offset, capsule->unit);

#pragma GCC unroll 1
    for (int k = 0; k < 4; k++) {
        double x = along + right[k] * step.x + up[k] * step.y;
        double y = fabs(across + right[k] * step.y - up[k] * step.x);
        double foot = x - y * capsule->t, ahead = (foot + fabs(foot)) / 2;
        double off = hw_min(ahead, capsule->length);

        depths[k] = capsule->disc[0].radius - capsule->s * off - hw_norm((HwPoint){x - off, y});
    }
}

/* How far inside a point is. Depth is a concave function, so it lies below its tangent plane. */
typedef struct {
    double depth;
    HwPoint outwards; /* the direction in which it falls fastest */
    double at;        /* how far along the ride the disc is that holds the point most deeply */
} HwDepth;

static inline HwDepth hw_capsule_depth(const HwCapsule *capsule, HwPoint p)
{
    HwPoint offset = hw_sub(p, capsule->disc[0].centre);
    double x = hw_dot(offset, capsule->unit), y = hw_cross(offset, capsule->unit);
    double foot = x - fabs(y) * capsule->t, off = hw_clamp(foot, 0, capsule->length);
    /* Beside the ride the direction is known, however short the walk. */
    HwPoint walk =
        hw_unit(foot == off ? (HwPoint){capsule->t, copysign(1, y)} : (HwPoint){x - off, y});

    return (HwDepth){
        capsule->disc[0].radius - capsule->s * off - hw_norm((HwPoint){x - off, y}),
        hw_add(hw_scale(capsule->unit, walk.x), hw_scale(hw_right_of(capsule->unit), walk.y)), off};
}

/*
 * All over a square, one capsule is at least this much deeper than another. The first is given by
 * its depths at the corners, any blend of which is too low, and the other by that at the centre.
 */
static inline double hw_least_lead(const double corners[4], HwDepth other, double half)
{
    double lead = INFINITY;

    for (int k = 0; k < 4; k++)
        lead = hw_min(lead, corners[k] - other.depth +
                                half * hw_dot(other.outwards, hw_corner_direction(k)));
    return lead;
}

#endif
