/* The last outline: one that holds every input vertex exactly, not only up to rounding. */
#ifndef HW_CLOSURE_FINISH_H
#define HW_CLOSURE_FINISH_H

#include "closure/seed.h"

typedef struct {
    HwOutline outline; /* indexed; bare road that is part of an input line has HW_MARK_INPUT */
    HwPoints strays;   /* the vertices that it does not hold: if it has no edges, all of them */
} HwFinished;

/* The sketch is used up. What is kept of the input in the water is added to it. */
HwFinished hw_finish(const HwContext *ctx, const HwNodedRoad *noded, HwSketch *sketch,
                     const HwSeeds *seeds, const HwWetInput *wet);

#endif
