/*
 * Quickest routes and the hull on a small road, the slow way. It shares no code with the engine.
 */
#ifndef HW_TEST_ROAD_CHECKER_H
#define HW_TEST_ROAD_CHECKER_H

#include "geom/model.h"
#include "harness.h"
#include "water_checker.h"

typedef struct SlowRoad SlowRoad;

/* Times between all vertices, crossings and their feet on every segment. The speed is finite. */
SlowRoad *slow_road(const HwShape *lines, double speed);

/* With barriers, the vertices of the shore and its crossings count too, and every walk is clear. */
SlowRoad *slow_network(const HwRuledLines *lines);

const SlowWater *slow_water_of(const SlowRoad *road);

/* Whether an access point in the water has two nearest points of the shore. */
bool slow_has_tie(const SlowRoad *road);

/* Each is given as often as lines meet there. */
HwPoints slow_access_points(const SlowRoad *road);

typedef struct {
    HwPoint p;
    bool limited; /* is the leg that ends here on a limited line? */
    bool on_ground;
} SlowStep;

typedef HW_ARRAY(SlowStep) SlowRoute;

/* If `route` is not NULL, it gets the points of a quickest route. Both ends are on land. */
double slow_time(const SlowRoad *road, HwPoint a, HwPoint b, SlowRoute *route);

/* The times of slow_time to one point, with the half that they share worked out once. */
typedef struct SlowTimes SlowTimes;

SlowTimes *slow_times_to(const SlowRoad *road, HwPoint given);
double slow_time_from(const SlowTimes *times, HwPoint given);
void slow_times_free(SlowTimes *times);

/*
 * The definition, literally: adds points of the routes between random points found so far, keeping
 * the outermost few in each cell of a grid, which is from half the margin to all of it wide. All
 * are truly in the hull. Points of limited lines and in the water are kept apart, and start no
 * routes. It stops when every target has one within the margin, and returns the targets that never
 * do. It can miss a route that wins between very few pairs, so on a new seed look for one before
 * doubting the hull.
 */
HwPoints slow_closure(const SlowRoad *road, const HwPoints *places, const HwPoints *targets,
                      double margin, double cell, HwPoints *found);

#endif
