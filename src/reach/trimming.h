/*
 * The boundary within one square that few capsules cross. They are drawn as polygons, and each side
 * is trimmed to what the others leave exposed. Patches are numbered on from the capsules, and are
 * treated as capsules with more sides.
 */
#ifndef HW_REACH_TRIMMING_H
#define HW_REACH_TRIMMING_H

#include "reach/boundary.h"
#include "reach/square.h"

/* The shore is reached where the land is, this many roundings from it. */
#define HW_SHORE_PROBE (HW_DRY_DEPTH + HW_WADING_DEPTH)

/* Of a drawn capsule. Its number is that of its normal's direction or, for a tangent, its ends'.
 * Those of a patch's limits come after them. */
typedef struct {
    HwSpan span;
    HwPoint normal; /* outwards */
    int capsule, number;
} HwSide;

/* The sides of one capsule, in a list. */
typedef struct {
    int first, end;
} HwSideRun;

/* Fractions of a side. */
typedef struct {
    double from, to;
} HwSideRange;

typedef struct {
    HwSpan span;
    HwSideRange range;
    double side; /* the same for all of one side, and below 0 for the shore */
} HwExposed;

typedef struct {
    const HwContext *ctx;
    const HwCapsules *capsules;
    const HwPatches *patches;
    HwWaterline *waterline; /* or NULL */
    int first_edge;         /* of its list for the square in hand */
    double sag, rounding;
    int most_corners;
    HwPoint *directions;         /* twice that many, evenly round the circle */
    HW_ARRAY(HwSide) sides;      /* a stack of lists by capsule: those whose lines cross a square */
    HW_ARRAY(HwSideRun) runs;    /* scratch: the capsules of a square */
    HW_ARRAY(HwSideRange) inner; /* scratch: covered parts of a side */
    HW_ARRAY(HwExposed) exposed;
} HwTrimmer;

/* Comes first. No capsule is larger than this radius. */
void hw_lay_directions(HwTrimmer *trimmer, double radius);
void hw_trimmer_free(HwTrimmer *trimmer);

/* Exposes the boundary in a square that just these capsules cross. */
void hw_trim_capsules(HwTrimmer *trimmer, HwSquare square, const int *capsules, int count);

/* Exposes all the shore in a square whose land is all drawn. */
void hw_expose_shore(HwTrimmer *trimmer, HwSquare square);

/*
 * Exposes the shore on the waterline's list, as far from each vertex as time is sure to be left.
 * The squares miss the very tip of a cape, where the land is narrower than the probe.
 */
void hw_expose_capes(HwTrimmer *trimmer);

/*
 * Joins what neighbouring squares found of one side. A side that dives in from a corner of the
 * boundary is exposed for a few roundings, and is left out.
 */
HwSpans hw_join_exposed(const HwTrimmer *trimmer);

/* NULL for a whole capsule. */
static inline const HwPatch *hw_patch_of(const HwTrimmer *trimmer, int capsule)
{
    return capsule >= trimmer->capsules->count
               ? &trimmer->patches->at[capsule - trimmer->capsules->count]
               : NULL;
}

static inline const HwCapsule *hw_capsule_of(const HwTrimmer *trimmer, int capsule)
{
    const HwPatch *patch = hw_patch_of(trimmer, capsule);

    return patch != NULL ? &patch->capsule : &trimmer->capsules->at[capsule];
}

/* How much of a capsule's radius the drawing may lose, in all. */
static inline double hw_shortfall(const HwTrimmer *trimmer)
{
    return 2 * trimmer->sag;
}

/* Squares overlap by rounding, so that nothing falls between them. */
static inline double hw_wide_half(const HwTrimmer *trimmer, HwSquare square)
{
    return square.half + trimmer->rounding;
}

/* A line further than this from the centre has the whole square well to one side. */
static inline double hw_clearance(const HwTrimmer *trimmer, HwSquare square, HwPoint normal)
{
    return hw_wide_half(trimmer, square) * (fabs(normal.x) + fabs(normal.y)) +
           2 * trimmer->rounding;
}

#endif
