/* What a search does with a route that it finds, and with routes that run level. */
#ifndef HW_SEARCH_FINDS_H
#define HW_SEARCH_FINDS_H

#include "search/search.h"

/*
 * The gain below which a cell of pairs is tried at a few points and then let go. It starts as a
 * tie. Only where two routes run level over a wide area, as on a road drawn twice, do cells
 * multiply; then it rises with their number, up to the tolerance.
 */
double hw_level_gain(const HwFinds *finds, double tie, int cells);

/* After this many cells, a level one is let go even if its points each had a different best
 * itinerary. */
#define HW_LEVEL_CELLS 512

bool hw_was_found(HwFinds *finds, const HwRoadGraph *graph, const HwItinerary *itinerary, HwPoint a,
                  HwPoint b);

/* Adds the itinerary's route from a to b, unless it was found before. Returns whether it was added.
 */
bool hw_add_find(HwFinds *finds, const HwRoadGraph *graph, const HwItinerary *itinerary, HwPoint a,
                 HwPoint b);

#endif
