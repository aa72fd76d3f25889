/*
 * On a street grid, a whole mesh of rides ties with a detour. All are forced, but a search finds
 * one for each portal, so the hull would gain a row of blocks in each round.
 *
 *        +---+---+---to
 *        |   |   |   |
 *        +---+---+---+
 *        |   |   |   |
 *      from--+---+---+
 */
#ifndef HW_SEARCH_MESH_H
#define HW_SEARCH_MESH_H

#include "search/portals.h"

/*
 * Adds free segments of the quickest rides between two nodes of a detour, if those fork. It
 * may leave some out, for the search to find.
 */
void hw_add_mesh(HwPortals *all, HwFinds *finds, int from, int to);

/* Real streets hardly ever tie. A grid has a mesh for every few detours. */
#define HW_DETOURS_A_MESH 50

static inline bool hw_meshes_are_common(const HwFinds *finds)
{
    return finds->meshes > finds->detours / HW_DETOURS_A_MESH;
}

#endif
