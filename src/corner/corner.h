/*
 * The corner rule (rule.h), and the moves that mend a corner which breaks it.
 *
 * A move sweeps an edge through positions that are each, locally, a quickest route between points
 * of the hull. So the hull only grows, and all that it gains is forced by the definition.
 */
#ifndef HW_CORNER_CORNER_H
#define HW_CORNER_CORNER_H

#include "outline/outline.h"

/*
 * Mends the corners of an outline, and sketches the result. Returns whether it changed by more than
 * rounding. If so, edges may have passed over each other and made new corners: the sketch is to be
 * noded, and its outline mended in turn.
 */
bool hw_mend_outline(HwRouter *router, const HwOutline *outline, HwSketch *sketch);

/* Sketches an outline as it is, less the cycles flagged in `filled`, which may be NULL. */
HwSketch hw_sketch_outline(const HwContext *ctx, const HwNodedRoad *noded, const HwOutline *outline,
                           const bool *filled);

#endif
