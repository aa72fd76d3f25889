/* The way into the plane. */
#ifndef HW_GLOBE_PROJECT_H
#define HW_GLOBE_PROJECT_H

#include "geom/shape.h"
#include "globe/plane.h"

/* A shape in the plane, which remembers where each of its points came from. */
typedef struct {
    HwShape shape;
    const HwPoint *lonlat;
    /* Its longitudes run for one turn from here: -180 as a rule, but 0 for data that go to 360. */
    double west;
} HwProjected;

/* The smallest cap around a shape that has points. Fails on a coordinate out of range. */
HwCap hw_shape_cap(const HwContext *ctx, HwGlobe globe, const HwShape *shape);

/*
 * Keeps parts and owners, and halves each edge until it follows its great circle. An edge gets the
 * same points whichever way it runs. The result may share memory with the shape. Fails on a
 * coordinate out of range or out of the plane's radius.
 */
HwProjected hw_project(const HwContext *ctx, const HwPlane *plane, const HwShape *shape);

HwPoint hw_project_point(const HwContext *ctx, const HwPlane *plane, HwPoint lonlat);
HwPoints hw_project_points(const HwContext *ctx, const HwPlane *plane, const HwPoints *points);

/* The same place, with its longitude in the turn that starts at `west`. */
static inline HwPoint hw_wrap(HwGlobe globe, double west, HwPoint lonlat)
{
    while (lonlat.x < west)
        lonlat.x += 2 * globe.half_turn;
    while (lonlat.x > west + 2 * globe.half_turn)
        lonlat.x -= 2 * globe.half_turn;
    return lonlat;
}

#endif
