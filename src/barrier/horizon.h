/*
 * How far one can walk from a point, in each of some sectors round it. A search for the things that
 * the point can walk to passes over whatever lies beyond that. A sector is worked out when it is
 * first asked about.
 */
#ifndef HW_BARRIER_HORIZON_H
#define HW_BARRIER_HORIZON_H

#include "barrier/shore.h"

#define HW_HORIZON_SECTORS 64

typedef struct {
    int run;        /* so many sectors are worked out together */
    uint64_t known; /* a bit for each sector */
    double distance[HW_HORIZON_SECTORS];
    int given_up_at[HW_HORIZON_SECTORS]; /* the budget that was too small for it, or 0 */
} HwHorizon;

/* For a new point. One that will be asked about all round is worked out a quarter at a time. */
static inline void hw_horizon_clear(HwHorizon *horizon, bool all_round)
{
    horizon->run = all_round ? HW_HORIZON_SECTORS / 4 : 1;
    horizon->known = 0;
}

/*
 * Whether every walk from p into the box is stopped, or else grazes a corner on the way. It may say
 * no where that is so. The point is on land, and the same in every call. The budget, as in
 * hw_cast_beam, should rise with the work that the search has done.
 */
bool hw_is_beyond_horizon(const HwContext *ctx, const HwShore *shore, HwHorizon *horizon, HwPoint p,
                          HwBox box, int budget);

#endif
