/* Whether the route out by one portal and back by another is ever a quickest route. */
#ifndef HW_SEARCH_DETOUR_PAIR_H
#define HW_SEARCH_DETOUR_PAIR_H

#include "search/portals.h"

/*
 * Adds such a route if there is one, and says whether there was. It goes through the graph, or with
 * `within_stretch` stays on the stretch along which the two portals head for each other.
 */
bool hw_try_detour(HwPortals *all, HwFinds *finds, HwPortal *from, HwPortal *to,
                   bool within_stretch);

#endif
