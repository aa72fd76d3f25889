/* A set of directions from a point, which starts as all of them and is then cut down. */
#ifndef HW_BARRIER_HEADINGS_H
#define HW_BARRIER_HEADINGS_H

#include "barrier/shore.h"

/* Angles, counter-clockwise from the x-axis and within one turn from 0. */
typedef struct {
    double from, to;
} HwSector;

typedef HW_ARRAY(HwSector) HwHeadings;

void hw_all_headings(const HwContext *ctx, HwHeadings *headings);

/* Takes out the directions within this angle of a vector. An angle of 0 or less takes none. */
void hw_exclude_headings(const HwContext *ctx, HwHeadings *headings, HwPoint axis, double angle);

/* If p is on the shore, takes out the directions that lead straight into the water. */
void hw_exclude_wet_headings(const HwContext *ctx, HwHeadings *headings, const HwShore *shore,
                             HwPoint p);

#endif
