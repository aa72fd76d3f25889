/*
 * A beam is a family of straight walks that spread from a base, which may be one point. The shore
 * cuts it into strips, each of which ends on one edge, or on none.
 *
 *        \          ____|____      /
 *         \      __/    :    \    /          The ray with the share u starts at x = u · width,
 *          \    :       :     :  /           and goes right by its lean for each step up.
 *           \    :      :    :  /
 *            0====base=====width
 */
#ifndef HW_BARRIER_BEAM_H
#define HW_BARRIER_BEAM_H

#include "barrier/headings.h"

typedef struct {
    HwPoint origin; /* the base starts here, and is on land */
    HwPoint up;     /* a unit vector; the base runs to its right */
    double width;
    double lean[2]; /* of the first ray and the last, which is the greater */
    double height;  /* beyond which nothing matters */
} HwBeam;

typedef struct {
    double from, to; /* shares */
    int edge;        /* or -1 */
} HwStrip;

typedef HW_ARRAY(HwStrip) HwStrips;

/* From a point, over a sector of well under half a turn. */
static inline HwBeam hw_beam_round(HwPoint p, HwSector sector, double height)
{
    double middle = (sector.from + sector.to) / 2, lean = tan((sector.to - sector.from) / 2);

    return (HwBeam){p, {cos(middle), sin(middle)}, 0, {-lean, lean}, height};
}

/*
 * Replaces the strips with those of this beam that have any area. If the base is a point, none of
 * the rays may lead straight into the water: see headings.h. It gives up, and returns false, if it
 * must look at more branches of the shore's tree than the budget.
 */
bool hw_cast_beam(const HwContext *ctx, const HwShore *shore, const HwBeam *beam, int budget,
                  HwStrips *strips);

/* How far a ray goes for each step up. */
static inline HwPoint hw_beam_direction(const HwBeam *beam, double share)
{
    double lean = beam->lean[0] + share * (beam->lean[1] - beam->lean[0]);

    return hw_add(beam->up, hw_scale(hw_right_of(beam->up), lean));
}

/* A ray, from the base to an edge; or to the beam's height, if that comes first or the edge is -1.
 */
HwSpan hw_beam_ray(const HwShore *shore, const HwBeam *beam, double share, int edge);

#endif
