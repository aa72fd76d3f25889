#include "search/search.h"

#include "search/chord_search.h"
#include "search/detour_search.h"
#include "search/stubs.h"
#include "search/walking_portals.h"

/* With fewer chords than one for this many corners, a round for them alone would mostly be wasted.
 */
#define CORNERS_A_CHORD 1000

typedef struct {
    HwRoadGraph *graph;
    HwOutline *outline;
    HwFinds *finds;
    HwBorder *borders; /* of each face, once needed */
} Search;

static HwBorder *border_of(Search *search, int face)
{
    if (search->borders[face].outline == NULL)
        search->borders[face] = hw_border_of(search->finds->router, search->outline, face);
    return &search->borders[face];
}

static void mark_face(HwOutline *outline, int face, unsigned mark)
{
    for (int i = outline->faces.first[face]; i < outline->faces.first[face + 1]; i++) {
        const int *edges = &outline->cycles.at[outline->faces.item[i]];

        for (int e = edges[0]; e < edges[1]; e++)
            outline->corners[e].marks |= mark;
    }
}

static void search_chords(Search *search, int face)
{
    HwBorder *border = border_of(search, face);

    hw_find_chords(border, search->finds);
    mark_face(search->outline, face, HW_MARK_NO_CHORD);
    for (int i = 0; i < border->facets.count; i++)
        if (border->facets.at[i].pocketed)
            search->outline->corners[border->facets.at[i].corner].marks &=
                ~(unsigned)HW_MARK_NO_CHORD;
}

/* A portal that was used was compared with no others after that. */
static bool is_finished(const HwPortal *portal)
{
    return !portal->used && !portal->pending;
}

/*
 * Notes what has been compared. A contact is known again by its point, since several edges meet
 * there; an unfinished one keeps its face active by any edge of it.
 */
static void note_finished(Search *search, const HwPortals *all)
{
    const HwContext *ctx = all->ctx;
    HwOutline *outline = search->outline;
    HwPointSet unfinished = {0};

    for (int k = 0; k < hw_cycle_count(outline); k++)
        mark_face(outline, k, HW_MARK_NO_DETOUR);
    for (int i = 0; i < all->portals.count; i++) {
        const HwPortal *portal = &all->portals.at[i];

        if (portal->passage >= 0)
            search->finds->departures.list.at[portal->passage].fresh = !is_finished(portal);
        if (is_finished(portal) || portal->passage >= 0)
            continue;
        outline->corners[portal->contact ? outline->cycles.at[portal->face] : portal->edge].marks &=
            ~(unsigned)HW_MARK_NO_DETOUR;
        if (portal->contact)
            hw_point_number(ctx, &unfinished, portal->span.end[0]);
    }
    hw_point_set_free(ctx, &search->finds->contacts);
    for (int i = 0; i < all->portals.count; i++) {
        HwPoint p = all->portals.at[i].span.end[0];

        if (all->portals.at[i].contact && hw_point_find(&unfinished, p) < 0)
            hw_point_number(ctx, &search->finds->contacts, p);
    }
    hw_point_set_free(ctx, &unfinished);
}

static void search_detours(Search *search)
{
    const HwContext *ctx = search->finds->ctx;
    HwOutline *outline = search->outline;
    int cycles = hw_cycle_count(outline);
    bool *active = HW_NEW(ctx, bool, cycles);

    for (int k = 0; k < cycles; k++)
        active[k] = !hw_face_has(outline, k, HW_MARK_NO_DETOUR);
    if (search->finds->spent == NULL)
        search->finds->spent = HW_NEW_ZERO(ctx, bool, search->graph->noded.count);
    hw_outline_index(ctx, outline);
    hw_update_departures(ctx, search->graph, outline, &search->finds->departures, active);
    HwPortals all = hw_portals_of(ctx, search->graph, outline, active, search->finds);

    for (int k = 0; k < cycles; k++)
        if (active[k] && all.road.in_face[k])
            hw_add_walking_portals(&all, border_of(search, k), search->finds->known);
    hw_find_detours(&all, search->finds);
    note_finished(search, &all);
    hw_remember_portals(&all, search->finds->known);
    hw_portals_free(&all);
    hw_free(ctx, active);
}

void hw_search(HwOutline *outline, bool detours, HwFinds *finds)
{
    int cycles = hw_cycle_count(outline);
    Search search = {finds->router->graph, outline, finds,
                     HW_NEW_ZERO(finds->ctx, HwBorder, cycles)};

    hw_outline_faces(finds->ctx, outline);
    for (int k = 0; k < cycles; k++)
        if (!hw_face_has(outline, k, HW_MARK_NO_CHORD))
            search_chords(&search, k);
    /* Chords are cheaper to find, and cover much road that would have to be searched. */
    if (detours && cycles > 0 &&
        (finds->routes.parts.count <= outline->count / CORNERS_A_CHORD || finds->thorough))
        search_detours(&search);
    hw_find_stubs(outline, finds);
    for (int k = 0; k < cycles; k++)
        if (search.borders[k].outline != NULL)
            hw_border_free(&search.borders[k]);
    hw_free(finds->ctx, search.borders);
}
