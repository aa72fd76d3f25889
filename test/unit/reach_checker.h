/* Isochrones judged point by point, from times between two points that are taken one at a time. */
#ifndef HW_TEST_REACH_CHECKER_H
#define HW_TEST_REACH_CHECKER_H

#include "road_scene.h"

/* The scene's input is the source. Exactly one of the other two is given. */
typedef struct {
    const Scene *scene;
    SlowRoad *slow;
    HwHighway *highway; /* for a road too large for brute force; the source must then be points */
} Judge;

SlowRoad *slow_scene(const Scene *scene);

/* Whether a place or an access point of the scene is in the water, and has two nearest shores. */
bool slow_scene_has_tie(const Scene *scene);

/* The source's points, the dry parts and points of its edges, and the shore inside its polygons. */
SlowSpans slow_dry_edges(const HwShape *source, const SlowWater *water);

/* A random point at this distance from p. */
HwPoint near_to(HwPoint p, double distance);

/*
 * At random points, that the area holds only what is within the cutoff, and comes within the
 * tolerance of all that is. A tolerance of 0 stands for the default.
 */
void check_region(const Judge *judge, const HwShape *area, double cutoff, double tolerance);

/* The same, and that the area is valid. */
void check_area(const Judge *judge, const HwShape *area, double cutoff, double tolerance);

#endif
