/*
 * Barriers the slow way: each question looks at every edge of every polygon, and no union is made.
 * It shares no code with the engine. Scenes are about 100 wide, with no detail finer than 1e-6.
 */
#ifndef HW_TEST_WATER_CHECKER_H
#define HW_TEST_WATER_CHECKER_H

#include "geom/segment.h"
#include "harness.h"

typedef HW_ARRAY(HwSpan) SlowSpans;

/* The polygons among a network's lines. With none, nothing is wet. */
typedef struct {
    const HwShape *lines;
    SlowSpans edges;
    SlowSpans shore; /* their parts that are dry */
} SlowWater;

SlowWater slow_water(const HwShape *lines);

/* Whether there is water all round the point. */
bool slow_is_wet(const SlowWater *water, HwPoint p);

bool slow_is_clear(const SlowWater *water, HwPoint a, HwPoint b);

/* The point itself if it is dry. If two points of the shore are nearest, `is_tie` is set. */
HwPoint slow_ashore(const SlowWater *water, HwPoint p, bool *is_tie);

/* Appends the parts that other spans cut this one into. */
void slow_cut(HwSpan span, const SlowSpans *others, SlowSpans *parts);

/* Appends the edges of a shape: of its lines and rings, or of its rings alone. */
void slow_add_edges(const HwShape *shape, bool only_rings, SlowSpans *edges);

#endif
