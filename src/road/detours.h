/*
 * The search for detours: quickest routes between points of the hull that ride on free road. One
 * that only ties with a route inside the hull counts too, unless the direct walk ties as well.
 */
#ifndef HW_ROAD_DETOURS_H
#define HW_ROAD_DETOURS_H

#include "road/portals.h"

/* Adds some detours if there are any, through each portal with at most one other. */
void hw_find_detours(HwPortals *all, HwFinds *finds);

#endif
