/* What a pair of coordinates means: a place in the plane, or a longitude and a latitude. */
#ifndef HW_GLOBE_GLOBE_H
#define HW_GLOBE_GLOBE_H

#include <stdbool.h>

/* Planar when zeroed. */
typedef struct {
    double radius; /* of the equator, in metres */
    double flattening;
    double half_turn; /* in the coordinates' unit: 180 for degrees, 200 for grads */
} HwGlobe;

static inline bool hw_globe_is_planar(HwGlobe globe)
{
    return globe.radius == 0;
}

/* Reads a row of spatial_ref_sys. Either text may be NULL. */
HwGlobe hw_globe_parse(const char *proj4text, const char *srtext);

#endif
