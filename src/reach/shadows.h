/*
 * Cuts the ground that rides reach into patches, so that none of it lies behind a barrier.
 *
 * The last walk of a quickest route leaves a ride at the angle α, or else starts at a vertex. So a
 * ride has a beam on each side, and a vertex has beams in just the directions that are no quicker
 * by way of the roads there. What lies in a shadow is reached from the corner that casts it.
 *
 *          / / / / /  _.-'
 *         / / / / /.-'           The beams of two rides, and that of the bend between them.
 *        =========+-.._
 *                  \\  `-
 */
#ifndef HW_REACH_SHADOWS_H
#define HW_REACH_SHADOWS_H

#include "reach/patch.h"
#include "reach/waterline.h"

/* Beams spread by about this angle more than they need, so that neighbours overlap. */
#define HW_BEAM_SPREAD 1e-4

#define HW_MAX_PATCHES 3000000

typedef struct {
    const HwContext *ctx;
    const HwNodedRoad *noded;
    HwPatches patches;
    HW_ARRAY(HwBox) boxes; /* of those */
    HwWaterline waterline;
    HwHeadings headings; /* of the next hw_cover_round */
    HwStrips strips;     /* scratch */
} HwShadows;

HwShadows hw_shadows_new(const HwContext *ctx, const HwNodedRoad *noded);
void hw_shadows_free(HwShadows *shadows);

/* Adds the patches on both sides of a ride, of which this is the capsule. */
void hw_cover_beside(HwShadows *shadows, HwSpan ride, double pace, const HwCapsule *capsule);

/* These set the headings in which a quickest route may walk on: from a vertex of the road, after a
 * ride that ends there ... */
void hw_head_on_from_ride(HwShadows *shadows, HwSpan ride, double pace, int vertex);

/* ... and from an access point or a corner, to which it came from a point that may be NULL. */
void hw_head_on_from_access(HwShadows *shadows, int vertex, const HwPoint *before);

/* Takes out the headings that are quicker from further along a ride in this direction. */
void hw_prefer_riding(HwShadows *shadows, HwPoint direction, double pace);

/* Adds the patches round a point on land, in the headings that are set. */
void hw_cover_round(HwShadows *shadows, HwPoint p, HwDisc disc);

#endif
