/*
 * The ground of the hull as it grows. It is always forced by the definition, and connected but for
 * passages on limited lines: it gains only inputs, quickest routes between its own points, and what
 * the corner rule sweeps.
 */
#ifndef HW_CLOSURE_ROUNDS_H
#define HW_CLOSURE_ROUNDS_H

#include "network/network.h"
#include "outline/outline.h"
#include "search/search.h"

typedef struct {
    const HwContext *ctx;
    HwRoadGraph *graph;
    HwRouter router;
    double tolerance;  /* above 0 */
    HwSketch sketch;   /* the hull, for more to be drawn onto */
    HwOutline outline; /* as of the last hw_mend_corners */
    HwKnownPortals portals;
} HwClosure;

/* Takes in what was drawn, and mends corners until all obey the rule. */
void hw_mend_corners(HwClosure *closure);

/* Gives the sketch the marks that a search has left on the outline. */
void hw_redraw(HwClosure *closure);

/* Fills the free faces whose cycles are flagged, and mends the corners. */
void hw_fill_faces(HwClosure *closure, const bool *filled);

/* Adds routes that leave a hull whose corners are mended, until there are none. */
void hw_close(HwClosure *closure);

/* The same for direct walks only. */
void hw_close_walks(HwClosure *closure);

#endif
