#include "closure/ties.h"

typedef struct {
    const HwContext *ctx;
    const HwRoadGraph *graph;
    const HwOutline *outline;
    const HwShape *input;
    int *sets;
    int *first_sets;  /* of each vertex, before any were joined here */
    double *spreads;  /* of each of those: see tied_ride */
    HwGroups members; /* the parts of the input in each of those */
    const HwCorner *corner;
    HwPoints landers; /* the inputs of the corner's set that land beside it */
    HwRouter *router;
} Search;

/*
 * The longest ride that can tie with the walk from a point of the box to something no larger beside
 * it. The bound is doubled, to leave room for the rounding of the times themselves.
 */
static double tied_ride(const HwRoadGraph *graph, HwBox box)
{
    double walk = 2 * hw_box_diagonal(box), c = graph->noded.slowest.c;
    double tie = hw_tie(graph, box.min, box.max, walk);

    return hw_max(2 * (sqrt(2 * walk * tie) / c + 2 * tie / (c * c)),
                  hw_short_route(&graph->noded, box.max));
}

static bool lands_beside(const HwNodedRoad *noded, const HwCorner *corner, HwPoint p, double spread)
{
    for (int k = 0; k < hw_ray_count(noded, corner->spot); k++) {
        const HwSegment *road = &noded->segments[hw_ray(noded, corner->spot, k).segment];
        double at = hw_segment_at(road, corner->p);

        if (fabs(hw_landing_for(noded, road, p, at) - at) > spread)
            return false;
    }
    return true;
}

static void list_landers(Search *search, int set, double spread)
{
    search->landers.count = 0;
    for (int k = search->members.first[set]; k < search->members.first[set + 1]; k++) {
        HwPart part = search->input->parts.at[search->members.item[k]];

        for (int i = part.first; i < part.first + part.count; i++)
            if (lands_beside(&search->graph->noded, search->corner, search->input->points.at[i],
                             spread))
                HW_PUSH(search->ctx, search->landers, search->input->points.at[i]);
    }
}

static bool walk_wins(Search *search, HwPoint a, HwPoint b)
{
    HwPoint from = hw_before(b, a) ? b : a, to = hw_before(b, a) ? a : b;

    const HwShore *shore = search->graph->noded.shore;

    return hw_max(hw_landfall(shore, a).depth, hw_landfall(shore, b).depth) <= HW_DRY_DEPTH &&
           hw_router_itinerary(search->router, from, to, INFINITY).kind == HW_ITINERARY_WALK;
}

/* Whether p walks to an input of the set: past the corner, or to one that lands beside it too. */
static bool walks_to_set(Search *search, HwPoint p, int set, double spread)
{
    hw_check(search->ctx);
    for (int k = search->members.first[set]; k < search->members.first[set + 1]; k++) {
        HwPart part = search->input->parts.at[search->members.item[k]];

        for (int i = part.first; i < part.first + part.count; i++) {
            HwPoint q = search->input->points.at[i];

            if ((hw_distance_to(search->corner->p, p, q) <= spread ||
                 lands_beside(&search->graph->noded, search->corner, q, spread)) &&
                walk_wins(search, p, q))
                return true;
        }
    }
    return false;
}

static void try_sets(Search *search, int own, int other)
{
    double spread = hw_max(search->spreads[own], search->spreads[other]);

    if (hw_set_of(search->sets, own) == hw_set_of(search->sets, other))
        return;
    list_landers(search, own, spread);
    for (int i = 0; i < search->landers.count; i++) {
        if (walks_to_set(search, search->landers.at[i], other, spread)) {
            hw_sets_join(search->sets, own, other);
            return;
        }
    }
}

/* Bare road between two sets belongs to neither, so of such an edge only the ends count. */
static void visit_edge(void *state, int edge)
{
    Search *search = state;
    const HwCorner *from = &search->outline->corners[edge];
    const HwCorner *ends[2] = {from, &search->outline->corners[from->next]};
    int own = search->first_sets[search->corner->vertex];
    bool whole = search->first_sets[ends[0]->vertex] == search->first_sets[ends[1]->vertex];

    for (int k = 0; k < (whole ? 1 : 2); k++)
        if (hw_distance_to(search->corner->p, ends[k]->p, ends[whole ? 1 : k]->p) <=
            search->spreads[own])
            try_sets(search, own, search->first_sets[ends[k]->vertex]);
}

static void describe_sets(Search *search, const int *vertices)
{
    const HwContext *ctx = search->ctx;
    const HwOutline *outline = search->outline;
    HwBox *boxes = HW_NEW(ctx, HwBox, outline->vertices);
    int *keys = HW_NEW(ctx, int, search->input->parts.count);

    search->first_sets = HW_NEW(ctx, int, outline->vertices);
    search->spreads = HW_NEW(ctx, double, outline->vertices);
    for (int v = 0; v < outline->vertices; v++) {
        search->first_sets[v] = hw_set_of(search->sets, v);
        boxes[v] = hw_box_empty();
    }
    for (int e = 0; e < outline->count; e++) {
        HwBox *box = &boxes[search->first_sets[outline->corners[e].vertex]];

        *box = hw_box_with(*box, outline->corners[e].p);
    }
    for (int e = 0; e < outline->count; e++) {
        int set = search->first_sets[outline->corners[e].vertex];

        search->spreads[set] = tied_ride(search->graph, boxes[set]);
    }
    for (int i = 0; i < search->input->parts.count; i++)
        keys[i] = search->first_sets[vertices[i]];
    search->members = hw_group(ctx, keys, search->input->parts.count, outline->vertices);
    hw_free(ctx, boxes);
    hw_free(ctx, keys);
}

void hw_join_tied_inputs(HwRouter *router, const HwOutline *outline, const HwShape *input,
                         const int *vertices, int *sets)
{
    const HwContext *ctx = router->ctx;
    const HwRoadGraph *graph = router->graph;
    Search search = {.ctx = ctx,
                     .graph = graph,
                     .router = router,
                     .outline = outline,
                     .input = input,
                     .sets = sets};

    describe_sets(&search, vertices);
    for (int e = 0; e < outline->count; e++) {
        const HwCorner *corner = search.corner = &outline->corners[e];
        int set = search.first_sets[corner->vertex];

        hw_check_every(ctx, e);
        if (hw_ray_count(&graph->noded, corner->spot) > 0 &&
            search.members.first[set] < search.members.first[set + 1])
            hw_tree_along(&outline->tree, corner->p, corner->p, search.spreads[set], &search,
                          visit_edge);
    }
    hw_free(ctx, search.first_sets);
    hw_free(ctx, search.spreads);
    hw_free(ctx, search.landers.at);
    hw_groups_free(ctx, &search.members);
}
