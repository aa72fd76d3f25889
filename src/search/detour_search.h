/*
 * The search for detours: quickest routes between points of the hull that ride on free road. One
 * that only ties with a route inside the hull counts too, unless the direct walk ties as well.
 */
#ifndef HW_SEARCH_DETOUR_SEARCH_H
#define HW_SEARCH_DETOUR_SEARCH_H

#include "search/portals.h"

/* Adds some detours if there are any, through each portal with at most one other. */
void hw_find_detours(HwPortals *all, HwFinds *finds);

#endif
