/*
 * Takes input into a closure.
 *
 * Vertices go in by batches, each several times the last, picked by a hash of their coordinates.
 * One that is inside the hull of the earlier batches costs a point location and no more; any other
 * is joined by a quickest route to the nearest point of that hull. Edges follow, then faces.
 */
#ifndef HW_CLOSURE_SEED_H
#define HW_CLOSURE_SEED_H

#include "closure/rounds.h"

/* The part of the input that mattered. */
typedef struct {
    HwPoints points; /* all the vertices but some that are well inside; sorted, with no repeats */
    HwShape edges;   /* likewise the edges, each a line of two points */
} HwSeeds;

/* It adds to `seeds`, which is empty when zeroed. */
void hw_seed(HwClosure *closure, const HwShape *input, HwSeeds *seeds);

#endif
