#include "search/walking_portals.h"

#include "search/offers.h"

/* So many are quicker to try one by one than as a branch. */
#define FEW_CORNERS 24

typedef struct {
    HwPortals *all;
    HwBorder *border;
    const HwNodedRoad *noded;
    HwBox face;     /* a box around the border's free face */
    int *numbers;   /* of each facet, in all->facets */
    bool *is_known; /* of each branch of the border's tree: are all its facets? */
} Search;

/* Most corners bend away from a box, and the time to one is known far better than to a branch. */
static bool may_walk_to_corners(const HwBorder *border, int facets, const HwBranch *corners)
{
    const HwNodedRoad *noded = &border->graph->noded;
    HwBox from = border->tree.branches.at[facets].box;
    double margin = HW_SHORE_REACH * hw_slack_bound(noded->local, hw_box_join(from, corners->box));

    for (int i = corners->first; i < corners->first + corners->count; i++) {
        int vertex = noded->segments[i].vertex[0];
        HwPoint p = noded->vertices.points.at[vertex];

        if (hw_may_bend_towards(hw_corner_at(noded, vertex), p, from, margin) &&
            !hw_out_of_walk(border->graph, from, border->branches[facets].anchor, (HwBox){p, p},
                            (HwAnchor){.node = vertex}))
            return true;
    }
    return false;
}

static bool has_few_corners(const HwNodedRoad *noded, const HwBranch *branch)
{
    if (noded->shore == NULL || branch->count > FEW_CORNERS)
        return false;
    for (int i = branch->first; i < branch->first + branch->count; i++)
        if (!hw_is_mere_corner(noded, i))
            return false;
    return true;
}

static bool branches_wanted(void *state, int facets, int road)
{
    const Search *search = state;
    const HwBorder *border = search->border;
    const HwBranch *branch = &search->noded->tree.branches.at[road];

    if (search->is_known[facets] || !search->all->road.has_stretch[road] ||
        !hw_box_meets(branch->box, search->face) ||
        hw_facets_turn_from(border, facets, branch->box))
        return false;
    if (has_few_corners(search->noded, branch))
        return may_walk_to_corners(border, facets, branch);
    return !hw_out_of_walk(border->graph, border->tree.branches.at[facets].box,
                           border->branches[facets].anchor, branch->box,
                           border->graph->anchors[road]);
}

static void visit_segment(void *state, int facet, int segment)
{
    const Search *search = state;
    HwPortals *all = search->all;
    int first = all->portals.count;

    hw_offer_portals(all, search->border, facet, segment);
    for (int i = first; i < all->portals.count; i++)
        all->portals.at[i].facet = search->numbers[facet];
}

static uint64_t digest_of_span(HwSpan span)
{
    return 3 * hw_point_hash(span.end[0]) + hw_point_hash(span.end[1]);
}

/* Two corners at one point can have the same caps, but not the same edge. */
static HwPoint digest_of_facet(const HwBorder *border, const HwFacet *facet)
{
    return hw_hash_point(5 * digest_of_span(hw_edge_span(border->outline, facet->corner)) +
                         7 * hw_point_hash(facet->span.end[1]) + hw_point_hash(facet->normal));
}

static uint64_t digest_of_stretches(const HwFreeRoad *road, int first)
{
    const HwStretch *at = road->stretches.at;
    uint64_t digest = 0;

    for (int i = first; i < road->stretches.count && at[i].segment == at[first].segment; i++)
        digest = 5 * digest + digest_of_span(at[i].span) + 2 * (uint64_t)(at[i].touches[0] < 0) +
                 (at[i].touches[1] < 0);
    return digest;
}

static void recall_portals(Search *search, int facet, const HwKnownPortals *known, int number)
{
    HwPortals *all = search->all;
    int visited = -1;

    for (int k = 0; k < hw_group_size(known->of_facet, number); k++) {
        const HwKnownPortal *old = &known->portals[hw_group_items(known->of_facet, number)[k]];
        int first = hw_first_stretch(&all->road, old->segment);

        if (first < 0 || old->segment == visited)
            continue;
        if (digest_of_stretches(&all->road, first) != old->stretches) {
            visited = old->segment;
            visit_segment(search, facet, visited);
        } else if (all->road.stretches.at[first + old->stretch].face == search->border->face) {
            HwPortal *portal =
                hw_add_portal(all, search->border->facets.at[facet].corner, old->span,
                              old->landings, first + old->stretch, old->end, old->at_vertex);

            portal->facet = search->numbers[facet];
            portal->checked = old->checked;
        }
    }
}

static void recall_facets(Search *search, const HwKnownPortals *known)
{
    const HwBorder *border = search->border;

    for (int n = border->tree.branches.count - 1; n >= 0; n--) {
        const HwBranch *branch = &border->tree.branches.at[n];
        const HwFacet *facet = &border->facets.at[branch->first];

        hw_check_every(border->ctx, n);
        if (branch->child != 0) {
            search->is_known[n] =
                search->is_known[branch->child] && search->is_known[branch->child + 1];
            continue;
        }
        HwPoint digest = digest_of_facet(border, facet);
        int number = hw_point_find(&known->facets, digest);

        search->numbers[branch->first] = hw_point_number(border->ctx, &search->all->facets, digest);
        search->is_known[n] = number >= 0;
        if (number >= 0)
            recall_portals(search, branch->first, known, number);
    }
}

void hw_add_walking_portals(HwPortals *all, HwBorder *border, const HwKnownPortals *known)
{
    Search search = {all,
                     border,
                     &all->graph->noded,
                     border->tree.branches.at[0].box,
                     HW_NEW(all->ctx, int, border->facets.count),
                     HW_NEW(all->ctx, bool, border->tree.branches.count)};

    if (border->face == all->outline->outer)
        search.face = search.noded->tree.branches.at[0].box;
    recall_facets(&search, known);
    hw_tree_pairs(all->ctx, &border->tree, &search.noded->tree, &search, branches_wanted,
                  visit_segment);
    hw_free(all->ctx, search.numbers);
    hw_free(all->ctx, search.is_known);
}

void hw_remember_portals(HwPortals *all, HwKnownPortals *known)
{
    int count = 0, *facets = HW_NEW(all->ctx, int, all->portals.count);

    hw_known_portals_free(all->ctx, known);
    known->portals = HW_NEW(all->ctx, HwKnownPortal, all->portals.count);
    for (int i = 0; i < all->portals.count; i++) {
        const HwPortal *portal = &all->portals.at[i];

        hw_check_every(all->ctx, i);
        if (portal->facet < 0 || portal->dominated)
            continue;
        int first = hw_first_stretch(&all->road, portal->gate.segment);

        facets[count] = portal->facet;
        known->portals[count++] = (HwKnownPortal){
            portal->span,         portal->landings,     digest_of_stretches(&all->road, first),
            portal->gate.segment, portal->onto - first, portal->end,
            portal->stretch < 0,  portal->checked};
    }
    known->of_facet = hw_group(all->ctx, facets, count, all->facets.points.count);
    known->facets = all->facets;
    all->facets = (HwPointSet){0};
    hw_free(all->ctx, facets);
}
