/*
 * Whether two facets have a chord: a direct walk between them that leaves the hull and is a
 * quickest route. The most by which a walk can beat a given itinerary has a closed form, so nothing
 * is sampled.
 */
#ifndef HW_SEARCH_CHORD_PAIR_H
#define HW_SEARCH_CHORD_PAIR_H

#include "search/border.h"

/* Gives one that was not found before, if there is one. */
bool hw_find_chord(HwBorder *border, HwFinds *finds, int a, int b, HwSpan *chord);

#endif
