/*
 * Slivers along the road.
 *
 * A point that is near the road is on it, but the noder reaches less far than that. So a ride from
 * such a point can be drawn beside another ride on the same segment, with a sliver between them.
 *
 *                 _____p_____                                    _____p_____
 *      ======a===------------===b======      becomes      ======a           b======
 *
 * As an area, it would join the clusters at its ends. It is bare road.
 */
#ifndef HW_CLOSURE_SLIVERS_H
#define HW_CLOSURE_SLIVERS_H

#include "outline/outline.h"

/*
 * Leads all the edges along each segment through the same corners, so that no area lies between two
 * of them. An outline with no such area is left as it is.
 */
void hw_collapse_slivers(const HwContext *ctx, const HwNodedRoad *noded, HwOutline *outline);

#endif
