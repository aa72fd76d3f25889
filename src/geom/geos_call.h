/* One call into GEOS, for geos.c. No GEOS object outlives it, except as geos.h says. */
#ifndef HW_GEOM_GEOS_CALL_H
#define HW_GEOM_GEOS_CALL_H

#include "geom/shape.h"

/* Sets of dimensions. GEOS overlays one dimension at a time. */
enum {
    POINTS = 1,
    LINES = 2,
    AREAS = 4,
    EVERYTHING = POINTS | LINES | AREAS
};

/* The parts of a shape that have one of these dimensions. */
typedef struct {
    const HwShape *shape;
    unsigned dimensions;
} Layer;

typedef enum {
    REPAIR_AND_UNITE,
    UNITE,
    MERGE_LINES,
    INTERSECT,
    SUBTRACT
} Operation;

static inline unsigned dimension_of(HwPartKind kind)
{
    if (kind == HW_POINT)
        return POINTS;
    return kind == HW_LINE ? LINES : AREAS;
}

static inline bool all_equal(const HwPoint *points, int count)
{
    for (int i = 1; i < count; i++)
        if (!hw_equal(points[i], points[0]))
            return false;
    return true;
}

/* Adds the result to `out`, with owner 0. Each layer has one dimension, and no line is without
 * length. UNITE may take a second layer; INTERSECT and SUBTRACT must. */
void hw_geos_call(const HwContext *ctx, Operation operation, Layer a, Layer b, HwShape *out);

#endif
