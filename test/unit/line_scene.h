/* Random scenes beside a straight highway, and what must hold of every hull, as GEOS sees it. */
#ifndef HW_TEST_LINE_SCENE_H
#define HW_TEST_LINE_SCENE_H

#include "engine/engine.h"
#include "harness.h"

#define SCENE_WANT_ALL (HW_WANT_HULL | HW_WANT_IDS | HW_WANT_OUTLINES)

typedef struct {
    HwShape input, road;
    HwOptions options;
    /* Has features a few roundings wide, so a line may run that far inside a polygon's boundary. */
    bool blurred;
    const HwRule *rules; /* if not NULL, the road is a network, and the options are not read */
} Scene;

/* Mirrors across the x-axis if asked, then turns, scales and shifts. */
typedef struct {
    HwPoint along, shift;
    bool mirror;
} Motion;

/* With the x-axis as the endless highway. */
Scene scene_of(const char *wkt, double speed, HwMetric metric);
/* The same with up to `most` random inputs, about 100 wide. A third are on a grid, with ties. */
Scene scene_random(HwMetric metric, int most, bool with_edges);
HwHighway *scene_highway(const Scene *scene);
HwHull scene_hull(const Scene *scene);
/* All that is needed to repeat it. */
const char *scene_text(const Scene *scene);
void scene_add_point(HwShape *shape, HwPoint p);

Motion motion_random(void);
HwPoint motion_point(Motion motion, HwPoint p);
HwShape motion_shape(Motion motion, const HwShape *shape);
Scene motion_scene(Motion motion, const Scene *scene);

/* A random vertex, or point of an edge. */
HwPoint shape_sample(const HwShape *shape);
/* 0 inside a shell. Looks at every edge. */
double shape_distance(const HwShape *shape, HwPoint p);
double shape_area(const HwShape *shape);

/* Of polygons. Holes run clockwise, and so count against it. */
double net_area(const HwShape *areas);

/* How far the vertices of one, and points along its edges, are from the other. */
double shape_excess(const HwShape *shape, const HwShape *other);
bool shapes_match(const HwShape *a, const HwShape *b, double margin);

/* Checks the promises of HwHull. */
void check_sound(const Scene *scene, const HwHull *hull);

/* The hull is sound, and has just these vertices and this many clusters. */
void check_known(Scene scene, const char *hull, int clusters);

#endif
