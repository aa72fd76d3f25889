/* Plain geodesy and plain point location for the tests of src/globe, sharing no code with it. */
#ifndef HW_TEST_GLOBE_CHECKER_H
#define HW_TEST_GLOBE_CHECKER_H

#include "globe/globe.h"
#include "harness.h"

#define WGS84 ((HwGlobe){6378137, 1 / 298.257223563, 180})

/* A place, which for most seeds is on or near the antimeridian, a pole or the equator. */
HwPoint awkward_place(int seed);

/* The end of a great circle of that many metres, on a sphere; the azimuth is in radians. */
HwPoint place_from(HwPoint start, double azimuth, double metres);
HwPoint place_within(HwPoint centre, double metres);

/* The end of a geodesic of WGS 84, by numerical integration. */
HwPoint geodesic_end(HwPoint start, double azimuth, double metres);

/* The straight distance between two places on WGS 84. Up to 10 km it is the geodesic's, to 1e-7. */
double chord_metres(HwPoint a, HwPoint b);

/* The length of the geodesic of WGS 84, by Vincenty's method. */
double geodesic_metres(HwPoint a, HwPoint b);

/* Exact tests, in whatever coordinates the shape has. */
bool on_an_edge(const HwShape *shape, HwPoint p, bool rings_only);
bool inside_a_polygon(const HwShape *shape, HwPoint p);

/* Whether the area comes within some metres of a place. */
bool comes_near(const HwShape *area, HwPoint p, double metres);

/* Checks that a result is fit to return when read as planar, and is split at the antimeridian. */
void check_drawing(const HwShape *drawn);

#endif
