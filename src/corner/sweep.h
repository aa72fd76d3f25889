/*
 * How far a walked edge of the hull can be moved outwards while it stays a quickest route locally.
 *
 * It may cross roads, so long as it crosses each within α of its normal. It must stop when it meets
 * a road vertex, or when it would cross at a shallower angle, for there it would rather ride.
 * It stops at a corner of the shore too, which is the first water that it can meet.
 */
#ifndef HW_CORNER_SWEEP_H
#define HW_CORNER_SWEEP_H

#include "network/network.h"

/*
 * Each end of the edge moves in a straight line. In a swing end 0 stays put. In a slide the edge
 * keeps its direction, and both ends move along road.
 */
typedef struct {
    HwSpan from, to;
    HwPoint normal; /* of the edge at the start, towards where it goes */
} HwSweep;

typedef struct {
    bool stopped;
    double when; /* the fraction of the sweep that can be made */
    HwPoint at;  /* the point of road that stops the edge */
} HwObstacle;

HwObstacle hw_sweep(const HwNodedRoad *noded, HwSweep sweep);

#endif
