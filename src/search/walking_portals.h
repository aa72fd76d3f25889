/*
 * The search for portals that begin with a walk. Pairs of a facet and a segment are discarded in
 * bulk, as for chords, and a facet that is among the known_portals.h is not searched again.
 */
#ifndef HW_SEARCH_WALKING_PORTALS_H
#define HW_SEARCH_WALKING_PORTALS_H

#include "search/portals.h"

/* Adds the portals that begin with a walk from this border. */
void hw_add_walking_portals(HwPortals *all, HwBorder *border, const HwKnownPortals *known);

/* Replaces what is known with the walking portals of this search, less the dominated ones. */
void hw_remember_portals(HwPortals *all, HwKnownPortals *known);

#endif
