/*
 * Places, with a trip between each two that counts as the product of their weights.
 *
 * A link from p to q, which takes c, shortens the trip from a to b only if a gets to q sooner by
 * it, and b to p. So the places fall into two sides and a rest, and only pairs across are summed.
 *
 *        a . . . p ========= q . . . b          t(a, p) + c < t(a, q)
 *                 `-._   _.-'                   t(b, q) + c < t(b, p)
 *                     `-'
 */
#ifndef HW_PLAN_DEMAND_H
#define HW_PLAN_DEMAND_H

#include "reach/reach.h"

/* The times between them all are kept, and a link can take a step for each. */
#define HW_MAX_PLACES 2000

/* Sums of two of these times a time then stay finite. */
#define HW_MAX_WEIGHT 1e50

typedef struct {
    HwPoints points;
    const double *weights; /* one for each, from 0 to HW_MAX_WEIGHT */
} HwPlaces;

typedef struct {
    HwSpan ends;
    double time;
} HwProposal;

typedef struct HwDemand HwDemand;

/*
 * It lives in `home`, and is unsound once any call on it is left early. `links` is how many may be
 * built. If that is above 0, it also remembers what it finds of each point that it is asked about.
 */
HwDemand *hw_demand_of(const HwContext *home, HwRoadGraph *graph, const HwGauge *gauge,
                       HwPlaces places, int links);

/* How many places it has. Those of no weight are left out. */
int hw_demand_places(const HwDemand *demand);

/* From now on, the pairs that have no route save nothing. Returns how many they are. */
int hw_leave_out_unrouted(HwDemand *demand);

/* The weighted sum of the falls in time, which is INFINITY if a pair gains a route. A fall within
 * rounding is none. */
double hw_link_saving(HwDemand *demand, HwProposal link);

/* From now on, every time may use the link. */
void hw_build_link(HwDemand *demand, HwProposal link);

/* No unit of the plane measures less or more than these, on any route. Both are 1 with no gauge. */
typedef struct {
    double least, most;
} HwScales;

/* For each place, bounds on its time to any of some points. */
typedef struct {
    double *least, *most;
} HwTimeRange;

/* Fills the range of one point. */
void hw_find_range(HwDemand *demand, HwScales scales, HwPoint p, HwTimeRange range);

/* The range of p, widened by this, holds that of q. It is quick, and may be INFINITY. */
double hw_range_gap(const HwDemand *demand, HwScales scales, HwPoint p, HwPoint q);

/* The fall that rounding alone can give, for a link with these ends. */
double hw_link_tie(const HwDemand *demand, HwSpan ends);

/*
 * No link from a point of one range to a point of the other saves more than this, if it takes at
 * least `time`, and falls up to `tie` are none. A bound that is not above `floor` may be loose.
 */
double hw_saving_bound(HwDemand *demand, HwTimeRange one, HwTimeRange other, double time,
                       double tie, double floor);

#endif
