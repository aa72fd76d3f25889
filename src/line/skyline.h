/*
 * Searches among any run of points whose x strictly rises.
 *
 * Each takes O(log n) time. What they need is built when first used, in O(n log n) time in all, and
 * takes O(n) memory.
 */
#ifndef HW_LINE_SKYLINE_H
#define HW_LINE_SKYLINE_H

#include "line/chains.h"

#define HW_SKYLINE_LEVELS 30

/* Zero all but the first three fields. */
typedef struct {
    const HwContext *ctx;
    const HwPoint *at;
    int count;
    int leaves;      /* a power of two, and at least the number of blocks */
    double *highest; /* a heap over the blocks */
    HwChainLink *links[HW_SKYLINE_LEVELS];
    struct HwBridge *bridges[HW_SKYLINE_LEVELS];
} HwSkyline;

/*
 * Going from `start` by steps of 1 or -1, the first point above the height, or else the index past
 * the last one tried.
 */
int hw_skyline_above(HwSkyline *skyline, int start, int step, double height);

/* Of the points from `first` to `last`, the furthest in a direction that points up. */
int hw_skyline_furthest(HwSkyline *skyline, int first, int last, HwPoint direction);

void hw_skyline_free(HwSkyline *skyline);

#endif
