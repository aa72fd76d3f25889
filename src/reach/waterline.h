/*
 * The shore, as the search for an isochrone's boundary sees it: which edges cross the square in
 * hand, and how much time is sure to be left along them.
 *
 * If time is left along all the shore in a square, all its land is reached: from any point of it,
 * walk straight towards some of that shore until the first edge.
 */
#ifndef HW_REACH_WATERLINE_H
#define HW_REACH_WATERLINE_H

#include "network/network.h"

/* A walk uses up no more of a capsule's radius than this times its length, whatever the gauge. */
#define HW_WALK_MARGIN 1.5

typedef struct {
    const HwContext *ctx;
    const HwShore *shore;
    double *left;    /* at each end of each edge, by 2·edge + end; as a radius */
    HwInts crossing; /* a stack of lists of edges, one for each square being searched */
} HwWaterline;

HwWaterline hw_waterline_new(const HwContext *ctx, const HwShore *shore);
void hw_waterline_free(HwWaterline *waterline);

/* Notes that this much is left at a point of an edge. */
void hw_waterline_reach(HwWaterline *waterline, int edge, HwPoint p, double left);

/* Passes what was noted on along the shore, and makes the stack one list: the edges in the box. */
void hw_waterline_start(HwWaterline *waterline, HwBox box);

/* Stacks those of the list from `first` to before `end` that meet the box. */
void hw_waterline_narrow(HwWaterline *waterline, int first, int end, HwBox box);

/* Whether more than this is left all along the top list, which starts at `first`, within the box.
 */
bool hw_waterline_has_left(const HwWaterline *waterline, int first, HwBox box, double needed);

#endif
