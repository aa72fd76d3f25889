/*
 * Upper convex hulls of runs of points whose x strictly rises, and searches among those points.
 */
#ifndef HW_LINE_CHAINS_H
#define HW_LINE_CHAINS_H

#include "geom/point.h"

/* Each run's hull is a linked list from its first point to its last. */
typedef struct {
    const HwPoint *at;
    int *previous, *next; /* -1 at the ends; `next` is also -1 for a point under the hull */
} HwChains;

/* Each point starts as a run of its own. */
HwChains hw_chains(const HwContext *ctx, const HwPoint *points, int count);
void hw_chains_free(const HwContext *ctx, HwChains *chains);

/*
 * Joins the run that starts at `first` to the one before it, and returns where the one new edge
 * starts. It takes constant time, plus time for each point that leaves the hull.
 */
int hw_chains_join(HwChains *chains, int first);

/*
 * A balanced tree over the points, built in O(n). A node is named by the first point of its right
 * half, and knows its highest point and the hull edge that bridges its halves.
 */
typedef struct {
    const HwPoint *at;
    int count;
    struct HwSkylineNode *nodes;
} HwSkyline;

HwSkyline hw_skyline(const HwContext *ctx, const HwPoint *points, int count);

/*
 * Going from `start` by steps of 1 or -1, the first point above the height, or else the index past
 * the last one tried. O(log n).
 */
int hw_skyline_above(const HwSkyline *skyline, int start, int step, double height);

/* Of the points from `first` to `last`, the furthest in a direction that points up. O(log² n). */
int hw_skyline_furthest(const HwSkyline *skyline, int first, int last, HwPoint direction);

#endif
