#include "search/stubs.h"

void hw_find_stubs(HwOutline *outline, HwFinds *finds)
{
    const HwRoadGraph *graph = finds->router->graph;
    const HwNodedRoad *noded = &graph->noded;

    /* A hull of one point has no route to lose. */
    for (int e = 0; e < outline->count && outline->count > 1; e++) {
        const HwCorner *corner = &outline->corners[e];

        hw_check_every(finds->ctx, e);
        for (int end = 0; end < 2 && corner->spot.vertex < 0 && corner->spot.segment >= 0; end++) {
            HwPoint vertex = noded->segments[corner->spot.segment].span.end[end];

            /* A vertex counts as held within 2 of these of an edge, which may be beside p. */
            if (hw_distance(corner->p, vertex) > 3 * hw_clear(noded, vertex))
                continue;
            hw_outline_index(finds->ctx, outline);
            if (hw_holding_edge(noded, outline, vertex) < 0 &&
                hw_vertex_holding_edge(noded, outline, vertex) >= 0)
                hw_add_find(finds, graph, &(HwItinerary){.kind = HW_ITINERARY_WALK}, corner->p,
                            vertex);
        }
    }
}
