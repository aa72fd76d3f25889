/*
 * Keeps every point on its own side of every edge when edges become chords.
 *
 *              _.--w--._            the edge, a curve in longitude and latitude
 *          _.-'    p    '-._        p is below the edge but above the chord,
 *         a-----------------b       so the edge gets a waypoint w beside p
 *
 * New waypoints lie on the edge, so the shape stays the same, and a sliver of any width stays open.
 */
#ifndef HW_GLOBE_SIDES_H
#define HW_GLOBE_SIDES_H

#include "globe/tracing.h"

/*
 * Refines a tracing, and does so for the tracing's own waypoints and for the points of `held`, each
 * against the edges of its own owner. A point within rounding of an edge becomes a waypoint of it.
 *
 * Returns true if the drawing is then sure to be as valid as the shape was, and to hold the points
 * that the shape held. Otherwise things touch within rounding, and it takes an overlay.
 */
bool hw_refine_keeping_sides(HwTracing *tracing, const HwTracing *held);

#endif
