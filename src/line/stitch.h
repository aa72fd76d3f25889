/*
 * Makes a shape hold its points exactly.
 *
 * A draft is right up to rounding, so a point that belongs on its boundary may be a last digit
 * outside. Stitching takes a line through such points, and a ring outwards round them. A ring only
 * grows, and only into what is nearest each of its edges, so a valid draft stays valid.
 *
 * PostGIS tests a point against a plain polygon in floating point. A ring is also moved off any
 * point that such a test would put outside.
 */
#ifndef HW_LINE_STITCH_H
#define HW_LINE_STITCH_H

#include "geom/sort.h"
#include "line/frame.h"

/* A point that an edge of the draft is to take in. */
typedef struct {
    HwPoint at;
    bool needed; /* if not, it is on the edge, and matters only if the edge moves */
} HwStitch;

/* Memory that is kept from one draft to the next. Zero all but the first two fields. */
typedef struct {
    const HwContext *ctx;
    const HwFrame *frame;
    /* Set by the caller if the draft may be more than rounding off, and here if a ring changes. */
    bool doubtful;
    HW_ARRAY(struct HwStitchEdge) edges;
    HW_ARRAY(HwKeyed) order, by_edge;
    HW_ARRAY(HwStitch) stitches;
    HwInts active;
    HwPoints few;
    HwShape spare;
} HwStitcher;

/*
 * The draft has shells, lines and points, and only a few edges over any x of the frame. The points
 * are in order of that x. Takes O(n log n) time.
 */
void hw_stitch(HwStitcher *stitcher, HwShape *draft, const HwPoint *points, int count);
void hw_stitcher_free(HwStitcher *stitcher);

#endif
