/*
 * Overlay and validity, done by GEOS (3.10 or later). Nothing else in hwhull calls GEOS.
 *
 * Any shape may be passed, and stands for the union of its parts. A polygon that is not valid
 * counts by its edges and by the faces that they enclose an odd number of times.
 *
 * A result is fit to return as it is: polygons are valid and dissolved, with shells
 * counter-clockwise, holes clockwise and no hole as thin as rounding; lines are merged; no line or
 * point lies inside a polygon; polygons come first, then lines, then points. Crossings are rounded,
 * so to be sure that a union holds some point exactly, pass that point as a part too.
 *
 * Every call can be cancelled, and leaves GEOS's process-wide interrupt state as PostGIS expects
 * it. No cancel or GEOS error leaks. Running out of memory while a result is copied out strands
 * that one result until the next call frees it.
 */
#ifndef HW_GEOM_GEOS_H
#define HW_GEOM_GEOS_H

#include "geom/shape.h"

/* These ignore owners, and every part of the result has owner 0. */
HwShape hw_geos_union(const HwContext *ctx, const HwShape *shape);
HwShape hw_geos_intersection(const HwContext *ctx, const HwShape *a, const HwShape *b);

/* The union of each owner's parts, kept under that owner. */
HwShape hw_geos_make_valid(const HwContext *ctx, const HwShape *shape);

/* Whether the polygons of one result hold every point of another, exactly. */
bool hw_geos_covers(const HwContext *ctx, const HwShape *polygons, const HwShape *shape);

/* Whether all the polygons together are a valid MultiPolygon, and every line has length. */
bool hw_geos_is_valid(const HwContext *ctx, const HwShape *shape);

#endif
