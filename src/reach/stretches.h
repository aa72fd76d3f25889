/* A stretch is a part of the shore in a box that one can walk along without leaving the box. */
#ifndef HW_REACH_STRETCHES_H
#define HW_REACH_STRETCHES_H

#include "reach/contest.h"

#define HW_MOST_STRETCHES 8

/* All of it is within a walk of its point. */
typedef struct {
    HwPoint p;
    double walk;
    int land;
} HwShoreStretch;

/*
 * Returns how many there are, or -1 if they are too many. The edges are those that meet the box,
 * and have the contest's stamp, which they lose.
 */
int hw_find_stretches(HwContest *contest, HwSlice edges, HwBox box, HwShoreStretch *stretches);

#endif
