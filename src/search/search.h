/*
 * The search for quickest routes that leave the hull.
 *
 * Such a route has a part that runs from the outline, across one free face, to the outline. That
 * part is a chord, which is a direct walk, or a detour, which rides on road outside the hull.
 *
 *          chord                     ===+======+===  road
 *       +. . . . .+                    .        .    detour
 *       |\_______/|                  +-+--------+-+
 *       |  hull   |                  |    hull    |
 *
 * A detour may also ride limited lines, and come up in another face. Only its ground is found here.
 *
 * Every route found is a quickest route between two points of the hull. If none is found, none
 * beats staying inside by more than the tolerance. Nothing is sampled.
 */
#ifndef HW_SEARCH_SEARCH_H
#define HW_SEARCH_SEARCH_H

#include "search/departures.h"
#include "search/known_portals.h"

/* Routes that were found to leave the hull, and are to be drawn. */
typedef struct {
    const HwContext *ctx;
    HwRouter *router;
    double tolerance;
    bool thorough;  /* the last finds were lost to rounding, so none may hide others */
    HwShape routes; /* their ground */
    /* A digest of each route ever found, so that one lost to rounding is not found again. */
    HwPointSet tried;
    bool *spent;         /* of each segment, once detours are searched for: see HwFreeRoad */
    HwPointSet contacts; /* where free road touched the hull, with no detour between any two */
    HwDepartures departures;
    HwKnownPortals *known; /* the caller's, and good for as long as the hull only grows */
    int detours, meshes;   /* found so far: see mesh.h */
    HwRoute scratch;
    HwSpanParts clear_parts; /* scratch too */
} HwFinds;

void hw_finds_free(HwFinds *finds);

/*
 * Adds some routes that leave an outline whose corners obey the rule, if there are any; without
 * `detours`, only chords. It marks the edges that have none between them, and compares no two that
 * are so marked.
 */
void hw_search(HwOutline *outline, bool detours, HwFinds *finds);

#endif
