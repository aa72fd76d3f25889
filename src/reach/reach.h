/*
 * The road's exact times, put to work on many points at once.
 *
 *     source.h     points, lines and polygons to set out from
 *     dijkstra.h   the rides that lead away from a source, each with the time at which it starts
 *     capsule.h    the ground within a cutoff by way of one ride
 *     shadows.h    what is left of capsules beside barriers, as patch.h
 *     waterline.h  how much time is left along the shore
 *     thinning.h   the capsules that add enough to be worth drawing
 *     boundary.h   the boundary of their union, found in a quadtree of square.h
 *     trimming.h   that boundary within one square
 *     area.h       polygons from a boundary, and layers of them
 *     isochrone.h  all of those, put together
 *     nearest.h    the facility that is nearest to a point, line or polygon
 *     matrix.h     times between many points, from their labels
 *     waves.h      the last walks of the routes from facilities, in families
 *     contest.h    the wave that is first at a point
 *     rivals.h     those that may be first in a square; beside water, by lane.h and stretches.h
 *     quartering.h where the first changes owner, drawn in the smallest squares by cells.h
 *     coverage.h   polygons that tile, from borders; straighten.h drops vertices that add little
 *     catchments.h those five, put together
 *
 * A graph may be NULL, for no road. With a gauge, the route between two points is still the
 * quickest in the plane, but its time is as measured; and of two points to set out from, the one
 * with the lesser measured time is the nearer.
 */
#ifndef HW_REACH_REACH_H
#define HW_REACH_REACH_H

#include "reach/area.h"
#include "reach/catchments.h"
#include "reach/coverage.h"
#include "reach/isochrone.h"
#include "reach/matrix.h"
#include "reach/nearest.h"

#endif
