#include "globe/globe.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* For rows that name an ellipsoid and have no srtext. Any other is within 0.03% of the first. */
static const struct {
    const char *name;
    double radius, flattening;
} named[] = {
    {"=WGS84", 6378137, 1 / 298.257223563},
    {"=GRS80", 6378137, 1 / 298.257222101},
    {"=NAD83", 6378137, 1 / 298.257222101},
    {"=clrk66", 6378206.4, 1 / 294.9786982},
    {"=NAD27", 6378206.4, 1 / 294.9786982},
    {"=intl", 6378388, 1 / 297.0},
    {"=bessel", 6377397.155, 1 / 299.1528128},
    {"=krass", 6378245, 1 / 298.3},
    {"=sphere", 6370997, 0},
};

/* The text that follows the key, or NULL. */
static const char *after(const char *text, const char *key)
{
    const char *found = text != NULL ? strstr(text, key) : NULL;

    return found != NULL ? found + strlen(key) : NULL;
}

static double number_after(const char *text, const char *key)
{
    const char *digits = after(text, key);

    return digits != NULL ? strtod(digits, NULL) : 0;
}

/* The numbers of KEY["name", ...], from the comma on. */
static const char *wkt_numbers(const char *text, const char *key)
{
    return after(after(after(text, key), "\""), "\"");
}

static bool is_lonlat(const char *proj4text, const char *srtext)
{
    const char *name = after(proj4text, "proj=");

    if (name != NULL)
        return strncmp(name, "longlat", 7) == 0 || strncmp(name, "latlong", 7) == 0 ||
               strncmp(name, "lonlat", 6) == 0 || strncmp(name, "latlon", 6) == 0;
    return (after(srtext, "GEOGCS[") != NULL || after(srtext, "CS[ellipsoidal") != NULL) &&
           after(srtext, "PROJCS[") == NULL && after(srtext, "PROJCRS[") == NULL;
}

static bool set_ellipsoid(HwGlobe *globe, double radius, double flattening)
{
    if (!(radius >= 1 && radius <= 1e12 && flattening >= 0 && flattening <= 0.5))
        return false;
    globe->radius = radius;
    globe->flattening = flattening;
    return true;
}

static bool ellipsoid_from_proj(HwGlobe *globe, const char *text)
{
    double a = number_after(text, "+a=");
    double b = number_after(text, "+b=");
    double inverse = number_after(text, "+rf=");
    double flattening = number_after(text, "+f=");

    if (inverse > 0)
        flattening = 1 / inverse;
    else if (a > 0 && b > 0)
        flattening = 1 - b / a;
    return set_ellipsoid(globe, number_after(text, "+R="), 0) ||
           set_ellipsoid(globe, a, flattening);
}

static bool ellipsoid_from_wkt(HwGlobe *globe, const char *text)
{
    const char *numbers = wkt_numbers(text, after(text, "SPHEROID[") ? "SPHEROID[" : "ELLIPSOID[");
    double unit = number_after(wkt_numbers(numbers, "LENGTHUNIT["), ",");
    double inverse = number_after(after(numbers, ","), ",");

    return set_ellipsoid(globe, number_after(numbers, ",") * (unit > 0 ? unit : 1),
                         inverse > 0 ? 1 / inverse : 0);
}

static void ellipsoid_from_name(HwGlobe *globe, const char *text)
{
    size_t i = sizeof named / sizeof *named - 1;

    while (i > 0 && after(text, named[i].name) == NULL)
        i--;
    set_ellipsoid(globe, named[i].radius, named[i].flattening);
}

/* The unit is given in radians, to some 15 digits; half a turn is usually a whole number of them.
 */
static double half_turn_from_wkt(const char *text)
{
    const char *axes = after(text, "CS[ellipsoidal");
    const char *numbers = axes != NULL ? wkt_numbers(axes, "ANGLEUNIT[")
                                       : wkt_numbers(after(text, "PRIMEM["), "UNIT[");
    double unit = number_after(numbers, ",");

    if (!(unit >= 1e-9 && unit <= 1))
        return 180;

    double half_turn = M_PI / unit;

    return fabs(half_turn - round(half_turn)) < 1e-6 * half_turn ? round(half_turn) : half_turn;
}

HwGlobe hw_globe_parse(const char *proj4text, const char *srtext)
{
    HwGlobe globe = {0};

    if (!is_lonlat(proj4text, srtext))
        return globe;
    if (!ellipsoid_from_proj(&globe, proj4text) && !ellipsoid_from_wkt(&globe, srtext))
        ellipsoid_from_name(&globe, proj4text);
    globe.half_turn = half_turn_from_wkt(srtext);
    return globe;
}
