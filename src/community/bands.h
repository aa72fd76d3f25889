/*
 * The ladder of bands.
 *
 * An input's distance is that to the nearest place where one gets on a line faster than walking.
 * Each band is √2 times as wide as the last. They are set by the median distance of the inputs that
 * are off the road, and the last is the first to take in every input.
 */
#ifndef HW_COMMUNITY_BANDS_H
#define HW_COMMUNITY_BANDS_H

#include "community/community.h"

/*
 * There is no band only if there is no input. A single band is 0 if all inputs are on the road, and
 * infinite if there is no such line.
 */
typedef struct {
    HW_ARRAY(double) widths;
    int *first; /* of each input: the first band that holds it, or -1 if it is empty */
} HwBands;

HwBands hw_bands_of(const HwContext *ctx, const HwRoadGraph *graph, const HwGauge *gauge,
                    const HwShape *input);

#endif
