#include "globe/plane.h"

/* Each step gains a factor e², so the Earth takes seven and the flattest globe over a hundred. */
#define MAX_LATITUDE_STEPS 200

/* The ellipsoid's isometric latitude is less than a sphere's by the logarithm of this. */
static double stretch(const HwPlane *plane, double sine)
{
    double e = plane->eccentricity;

    return pow((1 + e * sine) / (1 - e * sine), e / 2);
}

/* Slides a unit vector along its meridian, dividing tan(45° + latitude / 2) by the factor. */
static HwVector slide(HwVector v, double factor)
{
    double twice_sinh = factor - 1 / factor;
    double twice_cosh = factor + 1 / factor;
    double scale = 1 / (twice_cosh - v.z * twice_sinh);

    return (HwVector){2 * v.x * scale, 2 * v.y * scale, (v.z * twice_cosh - twice_sinh) * scale};
}

static HwVector to_conformal(const HwPlane *plane, HwVector normal)
{
    return slide(normal, stretch(plane, normal.z));
}

static HwVector from_conformal(const HwPlane *plane, HwVector conformal)
{
    double squared = plane->eccentricity * plane->eccentricity;
    HwVector normal = conformal;

    for (int step = 0; step < MAX_LATITUDE_STEPS; step++) {
        double last = normal.z;

        normal = slide(conformal, 1 / stretch(plane, last));
        if (fabs(normal.z - last) * squared <= DBL_EPSILON / 2)
            break;
    }
    return normal;
}

/* A parallel's radius on the ellipsoid, over its radius on the conformal sphere. */
static double exact_radius(const HwPlane *plane, double sine)
{
    double factor = stretch(plane, sine);
    double es = plane->eccentricity * sine;

    return plane->globe.radius * (factor * (1 - sine) + (1 + sine) / factor) /
           (2 * sqrt(1 - es * es));
}

/* The parabola that is exact at the equator, at 45° and at the poles; on the Earth, to 1e-8. */
static void fit_radius(HwPlane *plane)
{
    double z = to_conformal(plane, (HwVector){M_SQRT1_2, 0, M_SQRT1_2}).z;
    double to_middle = (exact_radius(plane, M_SQRT1_2) - plane->globe.radius) / (z * z);
    double to_pole = exact_radius(plane, 1) - plane->globe.radius;

    plane->radius[0] = plane->globe.radius;
    plane->radius[2] = (to_pole - to_middle) / (1 - z * z);
    plane->radius[1] = to_pole - plane->radius[2];
}

static double radius_at(const HwPlane *plane, double squared_z)
{
    return plane->radius[0] + squared_z * (plane->radius[1] + squared_z * plane->radius[2]);
}

/* Turns the frame so that x points as nearly along the vector as it can. */
static void aim(HwPlane *plane, HwVector along)
{
    plane->y = hw_vector_unit(hw_vector_cross(plane->out, along));
    plane->x = hw_vector_cross(plane->y, plane->out);
}

void hw_plane_init(HwPlane *plane, HwGlobe globe, HwProjection projection, HwVector centre)
{
    bool at_pole = fabs(centre.x) + fabs(centre.y) < DBL_EPSILON;

    plane->globe = globe;
    plane->projection = projection;
    plane->eccentricity = sqrt(globe.flattening * (2 - globe.flattening));
    plane->centre = centre;
    plane->out = projection == HW_CONFORMAL ? to_conformal(plane, centre) : centre;
    aim(plane, at_pole ? (HwVector){0, 1, 0} : (HwVector){-centre.y, centre.x, 0});
    fit_radius(plane);
    plane->scale = (projection == HW_CONFORMAL ? 2 : 1) * radius_at(plane, centre.z * centre.z);
    plane->rounding = hw_plane_rounding(globe);
    plane->drawing_error = 1.5e-7 * globe.radius;
    plane->straightened = false;
}

/* The ordinate of the axis, by barycentric interpolation. Past its ends it runs level. */
static double axis_height(const HwPlane *plane, double x)
{
    double above = 0;
    double below = 0;

    x = hw_clamp(x, plane->axis[0].x, plane->axis[HW_AXIS_SAMPLES - 1].x);
    for (int i = 0; i < HW_AXIS_SAMPLES; i++) {
        double gap = x - plane->axis[i].x;

        if (fabs(gap) < plane->rounding)
            return plane->axis[i].y;

        double share = plane->weights[i] / gap;

        above += share * plane->axis[i].y;
        below += share;
    }
    return above / below;
}

void hw_plane_straighten(HwPlane *plane, HwVector a, HwVector b)
{
    HwVector chord = hw_vector_sub(b, a);
    HwVector along = hw_vector_unit(
        hw_vector_mix(1, chord, -hw_vector_dot(chord, plane->centre), plane->centre));
    double end = tan((HW_PLANE_RADIUS + 1) * M_PI / 360);

    aim(plane, along);
    /* Chebyshev's nodes, in the tangent of half the angle from the centre, which x nearly is. */
    for (int i = 0; i < HW_AXIS_SAMPLES; i++) {
        double t = -end * cos(M_PI * i / (HW_AXIS_SAMPLES - 1));

        plane->axis[i] = hw_plane_point(
            plane, hw_vector_unit(hw_vector_mix(1 - t * t, plane->centre, 2 * t, along)));
    }
    for (int i = 0; i < HW_AXIS_SAMPLES; i++) {
        double product = 1;

        for (int j = 0; j < HW_AXIS_SAMPLES; j++)
            product *= i == j ? 1 : (plane->axis[i].x - plane->axis[j].x) * (1 / plane->scale);
        plane->weights[i] = 1 / product;
    }
    plane->straightened = true;
}

void hw_plane_check_radius(const HwContext *ctx, const HwPlane *plane, HwVector place,
                           HwPoint lonlat)
{
    if (hw_vector_dot(place, plane->centre) >= cos(HW_PLANE_RADIUS * M_PI / 180) - 1e-12)
        return;

    HwPoint centre = hw_sphere_lonlat(plane->globe, plane->centre);

    hw_fail(ctx, HW_ERROR_LIMIT,
            "Keep to the places near the highway with ST_DWithin, or split the input by region.",
            "input covers too much of the globe: (%g %g) is over %d degrees from the centre, "
            "(%.1f %.1f)",
            lonlat.x, lonlat.y, HW_PLANE_RADIUS, centre.x, centre.y);
}

HwPoint hw_plane_point(const HwPlane *plane, HwVector place)
{
    bool conformal = plane->projection == HW_CONFORMAL;
    HwVector v = conformal ? to_conformal(plane, place) : place;
    double scale = plane->scale / (hw_vector_dot(v, plane->out) + (conformal ? 1 : 0));
    HwPoint p = {hw_vector_dot(v, plane->x) * scale, hw_vector_dot(v, plane->y) * scale};

    if (plane->straightened) {
        p.y -= axis_height(plane, p.x);
        if (fabs(p.y) < plane->rounding / 4)
            p.y = 0;
    }
    return p;
}

/* The vector with these coordinates in the plane's frame. */
static HwVector unframe(const HwPlane *plane, double out, HwPoint p)
{
    return hw_vector_mix(out, plane->out, 1, hw_vector_mix(p.x, plane->x, p.y, plane->y));
}

HwVector hw_plane_lift(const HwPlane *plane, HwPoint p)
{
    if (plane->straightened)
        p.y += axis_height(plane, p.x);

    double squared = plane->scale * plane->scale;
    double shrink = 2 / (squared + hw_dot(p, p));

    return unframe(plane, squared * shrink - 1, hw_scale(p, plane->scale * shrink));
}

HwVector hw_plane_place(const HwPlane *plane, HwPoint p)
{
    if (plane->projection == HW_GNOMONIC)
        return hw_vector_unit(unframe(plane, plane->scale, p));
    return from_conformal(plane, hw_plane_lift(plane, p));
}

/* Along the conformal sphere's great circle, which is longer than the geodesic by about 1e-6. */
double hw_plane_metres(const HwPlane *plane, HwVector a, HwVector b)
{
    double squared = hw_squared_chord(a, b);
    double middle = (a.z + b.z) * (a.z + b.z) / (4 - squared);

    if (squared < 1e-5)
        return sqrt(squared) * (1 + squared * (1.0 / 24)) * radius_at(plane, middle);

    /* Simpson's rule, with the weight that makes it exact for z² along a great circle. */
    double angle = 2 * asin(sqrt(squared) / 2);
    double weight = (1 - sin(angle) / angle) * 2 / squared;
    double ends = (radius_at(plane, a.z * a.z) + radius_at(plane, b.z * b.z)) / 2;

    return angle * (weight * ends + (1 - weight) * radius_at(plane, middle));
}

bool hw_plane_follows_edge(const HwPlane *plane, HwPoint a, HwPoint b)
{
    HwPoint chord = hw_sub(b, a);
    /* An edge is curved by less than this, and strays by curvature · length² / 8. */
    double curvature = (0.6 + 8 * plane->globe.flattening) / plane->globe.radius;

    if (plane->projection == HW_GNOMONIC ||
        curvature * hw_dot(chord, chord) <= 8 * plane->drawing_error)
        return true;

    HwVector u = hw_plane_place(plane, a);
    HwVector v = hw_plane_place(plane, b);

    /* A parabola or an S strays at most 4/3 as far as it does near its quarters. */
    for (int share = 1; share <= 3; share += 2) {
        HwPoint p = hw_plane_point(plane, hw_vector_unit(hw_vector_mix(share, u, 4 - share, v)));

        if (hw_segment_distance(p, a, b) > 0.7 * plane->drawing_error)
            return false;
    }
    return true;
}
