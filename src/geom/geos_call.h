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

/* Adds the result to `out`, with owner 0. Only the last two operations take a second layer. */
void hw_geos_call(const HwContext *ctx, Operation operation, Layer a, Layer b, HwShape *out);

#endif
