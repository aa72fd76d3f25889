#include "search/search.h"

#include "search/chord_search.h"
#include "search/detour_search.h"

/* Edges with no chord between them need not be compared again, so they are marked. */
static void search_chords(HwOutline *outline, HwBorder *border, HwFinds *finds)
{
    hw_find_chords(border, finds);
    for (int i = 0; i < border->facets.count; i++)
        outline->corners[border->facets.at[i].corner].marks |= HW_MARK_SEARCHED;
    for (int i = 0; i < border->facets.count; i++)
        if (border->facets.at[i].pocketed)
            outline->corners[border->facets.at[i].corner].marks &= ~(unsigned)HW_MARK_SEARCHED;
}

void hw_search(HwGraph *graph, HwOutline *outline, bool detours, HwFinds *finds)
{
    const HwContext *ctx = finds->ctx;
    int cycles = hw_cycle_count(outline);
    HwBorder *borders = HW_NEW(ctx, HwBorder, cycles);

    for (int k = 0; k < cycles; k++) {
        borders[k] = hw_border_of(ctx, graph, outline, k);
        search_chords(outline, &borders[k], finds);
    }
    /* Chords are cheaper to find, and cover much road that would have to be searched. */
    if (detours && cycles > 0 && (finds->routes.parts.count == 0 || finds->thorough)) {
        hw_outline_index(ctx, outline);
        HwPortals portals = hw_portals_of(ctx, graph, outline);

        for (int k = 0; k < cycles; k++)
            hw_add_walking_portals(&portals, &borders[k]);
        hw_find_detours(&portals, finds);
        hw_portals_free(&portals);
    }
    for (int k = 0; k < cycles; k++)
        hw_border_free(&borders[k]);
    hw_free(ctx, borders);
}
