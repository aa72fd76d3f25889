/* Random roads, about 100 wide, with places along them. */
#ifndef HW_TEST_ROAD_SCENE_H
#define HW_TEST_ROAD_SCENE_H

#include "line_scene.h"

enum {
    ROAD_TIES = 1,  /* everything on a coarse grid: touching, overlapping, parallel, tied */
    ROAD_EDGES = 2, /* lines and polygons among the inputs */
    ROAD_DIRT = 4   /* features a few roundings wide: twins, doubled roads, hair gaps */
};

/* A bend, a hairpin, a ring, a gap or a network, of up to about that many segments. */
Scene road_scene(int segments, int places, unsigned kinds);

Scene road_scene_of(const char *places, const char *road, double speed);

/* As shape_distance, but a hole is outside. */
double hull_distance(const HwShape *hull, HwPoint p);

/* The vertices of a shape, and points along its edges at most this far apart. */
HwPoints hull_samples(const HwShape *hull, double spacing);

/* How far either hull sticks out of the other. */
double hull_difference(const HwShape *a, const HwShape *b);

/* The quickest route from a to b stays within the margin of the hull. */
void check_route_held(const Scene *scene, HwHighway *highway, const HwShape *hull, HwPoint a,
                      HwPoint b, double margin);

/* Of input points, any two whose quickest route is the direct walk have the same id. */
void check_walkers_share_clusters(const Scene *scene);

#endif
