/*
 * A hairpin is a detour that comes back, by another road, to within rounding of where it left.
 *
 *      hull ==========a-----------.            Between a and b the walk ties, and wins. But routes
 *                                  + crossing  from further back change roads only at a node, so
 *      hull ==========b-----------'            at huge speeds they go round all the same.
 */
#ifndef HW_SEARCH_HAIRPIN_H
#define HW_SEARCH_HAIRPIN_H

#include "search/portals.h"

/* If the portals are the ends of one, adds a route that goes round it. Says whether there was one.
 */
bool hw_try_hairpin(HwPortals *all, HwFinds *finds, HwPortal *from, HwPortal *to);

#endif
