/*
 * Steps between buildings. A step is the shortest line from one building to another, and is no
 * longer than the gap. For one that meets a barrier, see bridging.h.
 *
 * A town has hundreds of steps from each building, so they are never listed. Each search looks only
 * among the buildings in a pool, and takes out what it has dealt with. Its cost then follows what
 * it finds, however wide the gap is.
 */
#ifndef HW_SETTLEMENT_STEPS_H
#define HW_SETTLEMENT_STEPS_H

#include "geom/gauge.h"
#include "settlement/buildings.h"
#include "settlement/bridging.h"

typedef struct {
    double length;        /* as the gauge measures it */
    const HwGauge *gauge; /* or NULL */
    double least, most;   /* what that length can be in the plane, where the buildings are */
} HwGap;

HwGap hw_gap_of(const HwContext *ctx, double length, const HwGauge *gauge, const HwShape *input);

/* The gap at a point, in the plane's units. */
double hw_gap_at(HwGap gap, HwPoint p);

/* Some of the buildings. */
typedef struct {
    const HwContext *ctx;
    const HwBuildings *buildings;
    HwGap gap;
    HwCrossings *crossings; /* or NULL, if barriers do not count. Only steps between its own
                               buildings ask it. */
    bool *holds;            /* each building? */
    int *load;   /* of each branch of the tree: its runs in the pool, or its children with any */
    int *parent; /* of each branch, or -1 */
    int *leaf;   /* of each run */
} HwPool;

/* It starts empty. */
HwPool hw_pool_new(const HwContext *ctx, const HwBuildings *buildings, HwGap gap);
void hw_pool_set(HwPool *pool, int building, bool holds);
void hw_pool_set_all(HwPool *pool, const int *buildings, int count, bool holds);

/* Moves the buildings within a step of this one from the pool to the list, until it has `most`. */
void hw_take_neighbours(HwPool *pool, int building, int most, HwInts *list);

typedef struct {
    int to; /* -1 if there is no step */
    double cost;
} HwStep;

/*
 * The cheapest step into the pool from one of some buildings, which need not be the pool's. It
 * costs its length squared, and `centre_share` of the squared distance between the two centres. In
 * a tie the nearer centre wins, and then the lower number.
 */
HwStep hw_cheapest_step(const HwPool *pool, const HwBuildings *from, int building,
                        double centre_share);

/* Whether a building of the pool is within this distance of a run, in the plane. */
bool hw_pool_is_near(const HwPool *pool, const HwRun *run, double distance);

#endif
