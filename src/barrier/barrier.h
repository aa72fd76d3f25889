/*
 * Barriers: water, or anything else that cannot be walked. They count as their union. Its boundary,
 * the shore, is dry, so one may walk along it and pass where two barriers touch.
 *
 *     union.h     the polygons of a network, made into one clean boundary
 *     shore.h     that boundary indexed, with its corners and the lands that it parts
 *     walks.h     which straight walks stay on land
 *     headings.h  sets of directions, such as those that lead from a point onto land
 *     beam.h      how far a family of walks goes before it meets the shore
 *     horizon.h   how far any walk goes, in each direction from a point
 *     walls.h     how far one walk can be turned about a point of the shore
 *     corridor.h  whether all the walks between two spans stay on land, or none
 *     wet_input.h points, lines and polygons, parted into what is on land and what is not
 *
 * Nothing here knows of roads.
 */
#ifndef HW_BARRIER_BARRIER_H
#define HW_BARRIER_BARRIER_H

#include "barrier/beam.h"
#include "barrier/corridor.h"
#include "barrier/headings.h"
#include "barrier/horizon.h"
#include "barrier/shore.h"
#include "barrier/walks.h"
#include "barrier/walls.h"
#include "barrier/wet_input.h"

#endif
