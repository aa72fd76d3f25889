/* Upper convex hulls of runs of points whose x strictly rises. */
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
 * A hull that is grown at one end keeps all its earlier states if each item notes its parent, the
 * one that it was put after. `leap` skips further along that path, by the sizes of a skew binary
 * number, so that trying the leap before the parent bisects the path in O(log n).
 */
typedef struct {
    int parent, leap, depth;
} HwChainLink;

/* The parent is -1 for the first item of a path. */
static inline void hw_link(HwChainLink *links, int item, int parent)
{
    if (parent < 0) {
        links[item] = (HwChainLink){-1, item, 0};
        return;
    }
    HwChainLink from = links[parent], once = links[from.leap];
    bool even = from.depth - once.depth == once.depth - links[once.leap].depth;

    links[item] = (HwChainLink){parent, even ? once.leap : parent, from.depth + 1};
}

#endif
