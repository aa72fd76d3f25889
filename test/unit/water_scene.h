/* Random networks with barriers. */
#ifndef HW_TEST_WATER_SCENE_H
#define HW_TEST_WATER_SCENE_H

#include "road_scene.h"

/* Makes the polygons of a shape barriers of a scene that is a network, and may have some already.
 */
void add_barriers(Scene *scene, const HwShape *polygons);

HwShape barriers_of(const Scene *scene);

/*
 * Lakes, rivers and seas with islands, which overlap and may cross themselves. With ROAD_TIES they
 * are on the road's grid, so that they touch each other and roads run along them.
 */
HwShape random_barriers(int count, unsigned kinds);

/* A network_scene with some of those, or with no line at all, as the seed decides. */
Scene water_scene(int seed, unsigned kinds);

/* As network_scene_of. */
Scene water_scene_of(const char *places, const char *lines, const char *rules,
                     const char *barriers);

#endif
