/*
 * The points where a link may end, in a tree with one to a leaf, and the range of each branch.
 *
 * All the ranges together could take gigabytes, and a search looks closely at few of the ends. So
 * only the ranges of large branches are kept, and they are rough: one end stands for its neighbours
 * along a road. That of a small branch is found from all its ends when it is asked for, and is lent
 * until too many are.
 */
#ifndef HW_PLAN_RANGES_H
#define HW_PLAN_RANGES_H

#include "plan/demand.h"

typedef struct {
    const HwContext *ctx;
    HwDemand *demand;
    HwScales scales;
    const HwPoints *ends;
    HwTree tree;
    int large;       /* the fewest ends of a large branch */
    HwTimeRange *at; /* of each branch; zeroed if it is not at hand */
    HwInts lent;     /* the small branches that are */
    int most_lent;
    HwTimeRange spare;
} HwRanges;

/* There is an end. The ranges take about `bytes` at most, and are yet to be found. */
HwRanges hw_ranges_new(const HwContext *ctx, HwDemand *demand, HwScales scales,
                       const HwPoints *ends, size_t bytes);

/* Finds them anew, as after a link is built. */
void hw_ranges_find(HwRanges *ranges);

/* It holds until the next hw_ranges_trim or hw_ranges_find. */
HwTimeRange hw_range_of(HwRanges *ranges, int number);

/* Takes back what is lent, if that is too much. */
void hw_ranges_trim(HwRanges *ranges);

static inline bool hw_is_large_branch(const HwRanges *ranges, int branch)
{
    return ranges->tree.branches.at[branch].count >= ranges->large;
}

#endif
