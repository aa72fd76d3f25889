#include "globe/sphere.h"

/* The cap grows at every step and converges in under ten; this only bounds what rounding can do. */
#define MAX_CAP_STEPS 100

void hw_sphere_check(const HwContext *ctx, HwGlobe globe, HwPoint lonlat)
{
    static const char hint[] =
        "Check that the SRID is right, and that longitude comes before latitude.";

    if (fabs(lonlat.y) > globe.half_turn / 2)
        hw_fail(ctx, HW_ERROR_ARGUMENT, hint, "latitude must be between %g and %g, not %.16g",
                -globe.half_turn / 2, globe.half_turn / 2, lonlat.y);
    if (fabs(lonlat.x) > 2 * globe.half_turn)
        hw_fail(ctx, HW_ERROR_ARGUMENT, hint, "longitude must be between %g and %g, not %.16g",
                -2 * globe.half_turn, 2 * globe.half_turn, lonlat.x);
}

/* The cosine and sine. Quarter turns are taken off first, which is exact. */
static HwPoint direction(HwGlobe globe, double angle)
{
    double quarter = globe.half_turn / 2;
    int quarters = (int)(angle / quarter + 8.5) - 8;
    double rest = (angle - quarters * quarter) * (M_PI / globe.half_turn);
    double c = cos(rest);
    double s = sin(rest);

    switch ((unsigned)quarters % 4) {
    case 0:
        return (HwPoint){c, s};
    case 1:
        return (HwPoint){-s, c};
    case 2:
        return (HwPoint){-c, -s};
    default:
        return (HwPoint){s, -c};
    }
}

HwVector hw_sphere_vector(HwGlobe globe, HwPoint lonlat)
{
    HwPoint lon = direction(globe, lonlat.x);
    HwPoint lat = direction(globe, lonlat.y);

    return (HwVector){lat.x * lon.x, lat.x * lon.y, lat.y};
}

HwPoint hw_sphere_lonlat(HwGlobe globe, HwVector v)
{
    return (HwPoint){atan2(v.y, v.x) / M_PI * globe.half_turn,
                     atan2(v.z, sqrt(v.x * v.x + v.y * v.y)) / M_PI * globe.half_turn};
}

static bool before(HwVector u, HwVector v)
{
    return u.x != v.x ? u.x < v.x : u.y != v.y ? u.y < v.y : u.z < v.z;
}

static HwVector farthest(const HwContext *ctx, HwVector from, const HwVector *places, int count)
{
    HwVector best = places[0];
    double most = -1;

    for (int i = 0; i < count; i++) {
        double chord = hw_squared_chord(from, places[i]);

        hw_check_every(ctx, i);
        if (chord > most || (chord == most && before(places[i], best))) {
            best = places[i];
            most = chord;
        }
    }
    return best;
}

static HwCap cap_of_two(HwVector a, HwVector b)
{
    HwVector centre = hw_vector_unit(hw_vector_mix(1, a, 1, b));

    return before(a, b) ? (HwCap){centre, {a, b}, 2} : (HwCap){centre, {b, a}, 2};
}

/* Through the circumcentre of the flat triangle: a small triangle's normal would be mostly noise.
 */
static HwCap cap_of_three(HwVector a, HwVector b, HwVector c)
{
    HwVector u = hw_vector_sub(b, a);
    HwVector v = hw_vector_sub(c, a);
    HwVector normal = hw_vector_cross(u, v);
    HwVector toward =
        hw_vector_cross(hw_vector_mix(hw_vector_dot(u, u), v, -hw_vector_dot(v, v), u), normal);
    HwVector centre = hw_vector_mix(1, a, 0.5 / hw_vector_dot(normal, normal), toward);

    return (HwCap){hw_vector_unit(centre), {a, b, c}, 3};
}

/* Takes the candidate if it holds the old rim more tightly. One with no centre, NaN, never does. */
static void try_cap(HwCap candidate, const HwCap *old, HwCap *best, double *least)
{
    double widest = hw_squared_chord(candidate.centre, candidate.rim[0]);

    for (int i = 1; i < candidate.count; i++)
        widest = hw_max(hw_squared_chord(candidate.centre, candidate.rim[i]), widest);
    for (int i = 0; i < old->count; i++)
        widest = hw_max(hw_squared_chord(candidate.centre, old->rim[i]), widest);
    if (widest < *least) {
        *least = widest;
        *best = candidate;
    }
}

/* The smallest cap around the old rim and a place outside, which must be on the new rim. */
static HwCap widen(const HwCap *old, HwVector outside)
{
    HwCap best = *old;
    double least = INFINITY;

    for (int i = 0; i < old->count; i++)
        try_cap(cap_of_two(old->rim[i], outside), old, &best, &least);
    for (int i = 0; i < old->count; i++)
        for (int j = 0; j < i; j++)
            try_cap(cap_of_three(old->rim[j], old->rim[i], outside), old, &best, &least);
    return best;
}

HwCap hw_sphere_cap(const HwContext *ctx, const HwVector *places, int count)
{
    HwVector start = farthest(ctx, (HwVector){1, 0, 0}, places, count);
    HwCap cap = {start, {start}, 1};
    double radius = 0;

    for (int step = 0; step < MAX_CAP_STEPS; step++) {
        HwVector outside = farthest(ctx, cap.centre, places, count);

        if (sqrt(hw_squared_chord(cap.centre, outside)) <= radius + 4 * DBL_EPSILON)
            break;

        HwCap wider = widen(&cap, outside);
        double wider_radius = sqrt(hw_squared_chord(wider.centre, wider.rim[0]));

        if (wider_radius <= radius)
            break;
        cap = wider;
        radius = wider_radius;
    }
    return cap;
}
