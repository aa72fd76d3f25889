/* The cost of a route, and when two costs tie. */
#ifndef HW_GRAPH_COST_H
#define HW_GRAPH_COST_H

#include "geom/slack.h"

/*
 * At infinite speed rides are free, and among routes of equal time the one with the shortest ride
 * wins. So a cost keeps both. `blur` is the difference in time below which rides decide: rounding
 * at huge speeds, and 0 at others, where time alone tells routes apart.
 */
typedef struct {
    double time, ridden;
} HwCost;

/* A two-way connection. */
typedef struct {
    int node[2];
    HwCost cost;
} HwArc;

#define HW_NO_ROUTE ((HwCost){INFINITY, INFINITY})

static inline HwCost hw_cost_sum(HwCost a, HwCost b)
{
    return (HwCost){a.time + b.time, a.ridden + b.ridden};
}

static inline bool hw_cheaper(HwCost a, HwCost b, double blur)
{
    return a.time < b.time - blur || (a.time <= b.time + blur && a.ridden < b.ridden);
}

/* Whether a beats b or ties with it, to within `tie`. So it holds whenever a is cheaper. */
static inline bool hw_no_dearer(HwCost a, HwCost b, double blur, double tie)
{
    if (a.time > b.time + tie)
        return false;
    return blur == 0 || a.time < b.time - blur || a.ridden <= b.ridden * (1 + HW_TIE_SHARE) + tie;
}

/* The most time that a stored path may take, to stand in for one of this cost. */
static inline double hw_stand_in_time(HwCost cost, double blur)
{
    return cost.time + (blur + HW_LABEL_SHARE * cost.time);
}

static inline bool hw_stands_in(HwCost stored, HwCost cost, double blur)
{
    return hw_no_dearer(stored, cost, blur, blur + HW_LABEL_SHARE * cost.time);
}

#endif
