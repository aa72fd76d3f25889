/* Catchments judged as a coverage, and point by point. */
#ifndef HW_TEST_CATCHMENT_CHECKER_H
#define HW_TEST_CATCHMENT_CHECKER_H

#include "reach_checker.h"

/* How closely the time from a line or a polygon is known. */
#define SLOW_FACILITY_PRECISION 0.01

/* A new array with the time from each input of the scene to a point on land, by brute force. */
double *slow_facility_times(const Scene *scene, const SlowRoad *slow, HwPoint p);

/* The parts of one owner. It shares the memory of the whole. */
HwShape parts_of(const HwShape *shape, int owner);

/* The owner whose polygons hold the point, or -1. */
int owner_holding(const HwShape *areas, HwPoint p);

/* Each owner's polygons are valid, none overlap, and edges that meet do so at vertices of both. */
void check_coverage(const HwShape *areas, const char *text);

#endif
