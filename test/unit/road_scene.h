/* Random roads, about 100 wide, with places along them. */
#ifndef HW_TEST_ROAD_SCENE_H
#define HW_TEST_ROAD_SCENE_H

#include "line_scene.h"
#include "road_checker.h"

enum {
    ROAD_TIES = 1,  /* everything on a coarse grid: touching, overlapping, parallel, tied */
    ROAD_EDGES = 2, /* lines and polygons among the inputs */
    ROAD_DIRT = 4   /* features a few roundings wide: twins, doubled roads, hair gaps */
};

/* A bend, a hairpin, a ring, a gap or a network, of up to about that many segments. */
Scene road_scene(int segments, int places, unsigned kinds);

enum {
    NETWORK_SPEEDS = 8,  /* unlimited lines of several speeds, some no faster than walking */
    NETWORK_LIMITED = 16 /* motorways, ramps, bridges and railways */
};

/* The same, as a network with either or both. */
Scene network_scene(int segments, int places, unsigned kinds);

/* `rules` has a word for each part, such as "10a 2.5j 20s": its speed, and a letter for its access.
 */
Scene network_scene_of(const char *places, const char *lines, const char *rules);

/* Makes the road a network with a rule for each part, and so puts the parts in order of speed. */
void set_rules(Scene *scene, const HwRule *rules);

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

/* All of the hull is forced by the definition taken literally, and nothing else is. */
void check_literal_closure(const Scene *scene, const SlowRoad *slow);

void check_same_hull(const Scene *scene, const HwShape *got, const HwShape *wanted, double margin);
void check_same_clusters(const Scene *scene, const HwHull *a, const HwHull *b);

/* Moving a scene changes its hashes, and so the whole order in which the closure is found. */
void check_motion_changes_nothing(const Scene *scene);

#endif
