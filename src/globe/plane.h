/*
 * A plane for part of the globe, in metres at its centre, and turning the way the globe does.
 *
 * The conformal plane is the stereographic projection of the ellipsoid's conformal sphere: it keeps
 * angles, which are all that a hull's shape depends on. Where there is no highway only straightness
 * matters, and the gnomonic plane keeps that: there every edge is straight, wherever the centre is.
 */
#ifndef HW_GLOBE_PLANE_H
#define HW_GLOBE_PLANE_H

#include "globe/sphere.h"

/* How far from the centre input may lie, in degrees. The conformal scale is 4/3 there. */
#define HW_PLANE_RADIUS 60

#define HW_AXIS_SAMPLES 28

typedef enum {
    HW_CONFORMAL,
    HW_GNOMONIC
} HwProjection;

typedef struct {
    HwGlobe globe;
    HwProjection projection;
    double eccentricity;
    HwVector centre;      /* as a normal of the ellipsoid */
    HwVector out, x, y;   /* the plane's frame, on the sphere that is projected */
    double scale;         /* metres for a unit of the plane's own coordinates */
    double radius[3];     /* metres to a radian of the conformal sphere, as a polynomial in z² */
    double rounding;      /* see hw_plane_rounding */
    double drawing_error; /* how far a drawn edge may stray, at most; a metre on the Earth */
    bool straightened;    /* whether y is measured from the curve below */
    HwPoint axis[HW_AXIS_SAMPLES];
    double weights[HW_AXIS_SAMPLES];
} HwPlane;

/* How far a round trip can move a point, in metres. */
static inline double hw_plane_rounding(HwGlobe globe)
{
    return 32 * DBL_EPSILON * globe.radius;
}

void hw_plane_init(HwPlane *plane, HwGlobe globe, HwProjection projection, HwVector centre);

/*
 * Makes the great circle through two places, whose middle is the centre, the x-axis. On an
 * ellipsoid it is slightly curved in the conformal plane, by 130 m in 1,000 km, so the plane is
 * sheared by as much.
 */
void hw_plane_straighten(HwPlane *plane, HwVector a, HwVector b);

/* Fails if the place is too far from the centre. The coordinates are for the message. */
void hw_plane_check_radius(const HwContext *ctx, const HwPlane *plane, HwVector place,
                           HwPoint lonlat);

HwPoint hw_plane_point(const HwPlane *plane, HwVector place);
HwVector hw_plane_place(const HwPlane *plane, HwPoint p);

/* For a conformal plane: a point on the conformal sphere, and the metres between two such. */
HwVector hw_plane_lift(const HwPlane *plane, HwPoint p);
double hw_plane_metres(const HwPlane *plane, HwVector a, HwVector b);

/* Whether the straight line between two points stays within the drawing error of their edge. */
bool hw_plane_follows_edge(const HwPlane *plane, HwPoint a, HwPoint b);

#endif
