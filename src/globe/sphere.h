/*
 * Places as unit vectors: the normals of the ellipsoid. An edge is a great circle of these vectors,
 * as it is for PostGIS's geography type.
 *
 * Coordinates that name one place, such as longitudes 180 and -180, give the same vector.
 */
#ifndef HW_GLOBE_SPHERE_H
#define HW_GLOBE_SPHERE_H

#include "geom/point.h"
#include "globe/globe.h"

typedef struct {
    double x, y, z;
} HwVector;

/* The sum a·u + b·v. */
static inline HwVector hw_vector_mix(double a, HwVector u, double b, HwVector v)
{
    return (HwVector){a * u.x + b * v.x, a * u.y + b * v.y, a * u.z + b * v.z};
}

static inline HwVector hw_vector_sub(HwVector u, HwVector v)
{
    return (HwVector){u.x - v.x, u.y - v.y, u.z - v.z};
}

static inline double hw_vector_dot(HwVector u, HwVector v)
{
    return u.x * v.x + u.y * v.y + u.z * v.z;
}

static inline HwVector hw_vector_cross(HwVector u, HwVector v)
{
    return (HwVector){u.y * v.z - u.z * v.y, u.z * v.x - u.x * v.z, u.x * v.y - u.y * v.x};
}

static inline HwVector hw_vector_unit(HwVector v)
{
    double scale = 1 / sqrt(hw_vector_dot(v, v));

    return (HwVector){v.x * scale, v.y * scale, v.z * scale};
}

static inline bool hw_vector_equal(HwVector u, HwVector v)
{
    return u.x == v.x && u.y == v.y && u.z == v.z;
}

static inline double hw_squared_chord(HwVector u, HwVector v)
{
    HwVector chord = hw_vector_sub(u, v);

    return hw_vector_dot(chord, chord);
}

/* Fails unless the coordinates are a longitude and a latitude. */
void hw_sphere_check(const HwContext *ctx, HwGlobe globe, HwPoint lonlat);

HwVector hw_sphere_vector(HwGlobe globe, HwPoint lonlat);

/* The vector may have any length. The longitude is within half a turn of 0. */
HwPoint hw_sphere_lonlat(HwGlobe globe, HwVector v);

typedef struct {
    HwVector centre;
    /* The one to three places on the rim that fix the cap, in an order of their own. */
    HwVector rim[3];
    int count;
} HwCap;

/*
 * The smallest cap that holds one place or more, whatever their order and repetition. Places on the
 * edges between them change nothing, since a cap is convex. If no hemisphere holds them all, it is
 * just some cap.
 */
HwCap hw_sphere_cap(const HwContext *ctx, const HwVector *places, int count);

#endif
