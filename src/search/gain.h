/* The most by which a direct walk between two spans can beat an itinerary. */
#ifndef HW_SEARCH_GAIN_H
#define HW_SEARCH_GAIN_H

#include "search/cell.h"

/* A linear function of the fractions along two spans, nowhere below the quickest time between them.
 */
typedef struct {
    double base, slope[2];
} HwCeiling;

/* A pair of points, and by how much walking between them stays under a ceiling. */
typedef struct {
    HwPoint p[2];
    double fraction[2];
    double gain;
} HwPeak;

/* Of the cell's itinerary. It is that itinerary's own time wherever that is linear, as it is for
 * routes that land at feet. */
HwCeiling hw_ceiling_of(const HwNodedRoad *noded, const HwCell *cell, const HwShade *shade);

/*
 * The best pair on each side of the cell of pairs, and the index of the best of those. No pair does
 * better, since the gain is linear along rays from the point where the spans' lines meet.
 */
int hw_find_peaks(HwCeiling ceiling, const HwCell *cell, HwPeak peaks[4]);

/* The best pair under two ceilings at once. Its gain is an upper bound. */
HwPeak hw_ridge_peak(HwCeiling a, HwCeiling b, const HwCell *cell);

#endif
