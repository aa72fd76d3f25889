/*
 * Finds, in linear time, points that are well inside the hull of the others.
 *
 * A point inside the convex hull can be a corner of this hull, so the test is a local one. The
 * input is cut into columns across the highway. If the highest points two columns to the left and
 * two to the right walk to each other, what lies under that walk is in one piece.
 *
 *           a-------------b
 *         |   |   | p |   |   |
 *      ===========================
 */
#ifndef HW_LINE_SIEVE_H
#define HW_LINE_SIEVE_H

#include "line/survey.h"

/* Heights, on one side of one column. */
typedef struct {
    double low, high;
} HwHeights;

typedef struct {
    double left, columns_per_unit;
    int columns;       /* 0 if the input is not worth sieving */
    HwHeights *inside; /* at 2·column + side: the heights strictly between are not needed */
} HwSieve;

/* For the manhattan metric, the frame's axis must be the hull's floor. */
HwSieve hw_sieve(const HwContext *ctx, const HwLine *line, const HwShape *input,
                 const HwSurvey *survey);

static inline int hw_sieve_slot(const HwSieve *sieve, HwPoint p)
{
    return 2 * (int)((p.x - sieve->left) * sieve->columns_per_unit) + (p.y < 0);
}

/* For a point of the input, in the frame. */
static inline bool hw_sieve_drops(const HwSieve *sieve, HwPoint p)
{
    if (sieve->columns == 0)
        return false;

    HwHeights inside = sieve->inside[hw_sieve_slot(sieve, p)];

    return (fabs(p.y) > inside.low) & (fabs(p.y) < inside.high);
}

#endif
