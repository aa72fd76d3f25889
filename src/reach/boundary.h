/*
 * The boundary of a union of capsules, at a cost that follows its own size and not their overlaps.
 *
 * Each capsule is drawn from the inside, as the convex hull of two regular polygons. All of these
 * take their corners from one set of directions, so capsules that share a disc meet at its corners.
 */
#ifndef HW_REACH_BOUNDARY_H
#define HW_REACH_BOUNDARY_H

#include "reach/shadows.h"

#define HW_MAX_BOUNDARY_SPANS 5000000
#define HW_ISOCHRONE_LIMIT_HINT "Raise the tolerance, lower the cutoff, or split the sources."

/* The ends of spans that should meet are within this many roundings, or run along each other. */
#define HW_BOUNDARY_BLUR 64

typedef HW_ARRAY(HwSpan) HwSpans;

/*
 * The parts of the drawn capsules' sides that lie no more than a rounding inside another, each with
 * its capsule on the left. No capsule is further than `sag` from its drawing. There is at least
 * one capsule or patch, and the box holds them all. If many nearly coincide, they are first
 * thinned, as by hw_thin_capsules with this margin.
 *
 * `shadows` is NULL, or has patches to add to the capsules, which then meet no shore. The shore
 * that is reached is part of the result, and comes first.
 */
HwSpans hw_union_boundary(const HwContext *ctx, HwCapsules *capsules, HwShadows *shadows, HwBox box,
                          double rounding, double sag, double margin);

#endif
