#include "search/detour_search.h"

#include "search/detour_pair.h"

/*
 * The pairs to try for each portal: far ones first, and in all. The total costs about as much as
 * listing the portals again.
 */
#define FAR_TRIES_A_PORTAL 2
#define TRIES_A_PORTAL 8

/* One detour for this many portals is enough to change a part. */
#define PORTALS_A_FIND 500

/* What holds for all the portals under a branch. */
typedef struct {
    HwBox box;     /* of their spans */
    HwAnchor hull; /* likewise */
    int node;
    /* Through any of them, no node is reached sooner than this after it is from `node`. */
    double lead;
    bool fresh; /* is any of them? */
} Bundle;

typedef struct {
    HwPortals *all;
    HwFinds *finds;
    const int *members; /* the portals of one connected part of free road */
    HwTree tree;
    Bundle *bundles;
    int64_t tries, found; /* in this part */
    bool far_first;
} Search;

static bool try_portals(Search *search, int a, int b, bool within_stretch)
{
    HwPortal *portals = search->all->portals.at;

    if (!(portals[a].fresh || portals[b].fresh) || portals[a].used || portals[b].used ||
        portals[a].dominated || portals[b].dominated ||
        !hw_try_detour(search->all, search->finds, &portals[a], &portals[b], within_stretch))
        return false;
    portals[a].used = portals[b].used = true;
    return true;
}

static void search_stretches(Search *search, int *keys)
{
    const HwPortals *all = search->all;

    for (int i = 0; i < all->portals.count; i++)
        keys[i] = all->portals.at[i].stretch < 0
                      ? -1
                      : 2 * all->portals.at[i].stretch + all->portals.at[i].end;
    HwGroups groups = hw_group(all->ctx, keys, all->portals.count, 2 * all->road.stretches.count);

    for (int s = 0; s < all->road.stretches.count; s++) {
        const int *first = groups.first + 2 * (size_t)s;

        for (int i = first[0]; i < first[1]; i++) {
            hw_check(all->ctx);
            for (int j = first[1]; j < first[2]; j++)
                try_portals(search, groups.item[i], groups.item[j], true);
        }
    }
    hw_groups_free(all->ctx, &groups);
}

static Bundle bundle_of(HwRouter *router, const HwPortal *portal)
{
    const HwRoadGraph *graph = router->graph;
    HwSpan span = portal->span;
    int node = portal->gate.milepost.node;
    double lead = hw_distance_to(graph->nodes.at[node], span.end[0], span.end[1]);

    if (portal->stretch >= 0)
        lead = hw_min(hw_gate_cost(&graph->noded, portal->gate, span.end[0]).time,
                      hw_gate_cost(&graph->noded, portal->gate, span.end[1]).time);
    return (Bundle){hw_box_of(span.end[0], span.end[1]), hw_router_anchor(router, span, -1),
                    portal->node, lead + portal->lead.time, portal->fresh};
}

static Bundle bundle_join(const HwRoadGraph *graph, Bundle a, Bundle b)
{
    double apart = hw_labels_time(&graph->labels, a.node, b.node);
    Bundle kept = a.lead <= b.lead ? a : b;

    kept.fresh = a.fresh || b.fresh;
    kept.box = hw_box_join(a.box, b.box);
    kept.hull =
        hw_anchor_join(graph, a.hull.radius >= b.hull.radius ? a.hull : b.hull, a.hull, b.hull);
    kept.lead = hw_min(kept.lead, hw_max(a.lead, b.lead) - apart);
    return kept;
}

/*
 * Much of a part's free road is about to be held once it has many detours. Comparing all its other
 * portals is then put off, as most of them will be gone.
 */
static bool has_enough(const Search *search)
{
    return !search->finds->thorough &&
           search->found * PORTALS_A_FIND > search->tree.branches.at[0].count;
}

static bool has_stopped(const Search *search)
{
    int64_t count = search->tree.branches.at[0].count;

    return search->far_first ? search->tries > FAR_TRIES_A_PORTAL * count
                             : search->tries > TRIES_A_PORTAL * count && has_enough(search);
}

/* Whether the least time through two bundles is within the most that walking or riding can take. */
static bool bundles_wanted(void *state, int one, int other)
{
    const Search *search = state;
    const HwRoadGraph *graph = search->all->graph;
    const Bundle *a = &search->bundles[one], *b = &search->bundles[other];
    const HwBranch *branches = search->tree.branches.at;
    HwBox box = hw_box_join(a->box, b->box);
    double walk = hw_box_diagonal(box);

    if ((!a->fresh && !b->fresh) || has_stopped(search))
        return false;
    for (int k = 0; k < 2; k++) {
        const HwBranch *branch = &branches[k ? one : other];
        int portal = search->members[search->tree.items[branch->first]];

        if (branch->count == 1 &&
            (search->all->portals.at[portal].used || search->all->portals.at[portal].dominated))
            return false;
    }
    double least = a->lead + b->lead - hw_tie(graph, a->box.min, b->box.min, walk);

    if (graph->noded.shore != NULL && hw_shore_meets(graph->noded.shore, box))
        walk = INFINITY;
    if (least + graph->noded.fastest.s *
                    hw_distance(graph->nodes.at[a->node], graph->nodes.at[b->node]) >
        walk)
        return false;
    least += hw_labels_time(&graph->labels, a->node, b->node);
    if (least > walk)
        return false;
    least -= a->hull.radius + b->hull.radius;
    return least <= 0 || least <= hw_anchor_time(graph, a->hull, b->hull);
}

static void visit_portals(void *state, int a, int b)
{
    Search *search = state;

    search->tries++;
    search->found += try_portals(search, search->members[a], search->members[b], false);
}

/*
 * Long detours gain most, so far pairs come first. But far pairs are many, and round a town most
 * have no detour. So if those give few, the search begins again from the nearest. Returns whether
 * every pair was compared.
 */
static bool search_pairs(Search *search)
{
    const HwContext *ctx = search->all->ctx;
    const HwTree *tree = &search->tree;

    search->tries = search->found = 0;
    search->far_first = true;
    hw_tree_pairs(ctx, tree, tree, search, bundles_wanted, visit_portals);
    if (has_stopped(search) && !has_enough(search)) {
        search->far_first = false;
        for (int n = tree->branches.count - 1; n >= 0; n--) {
            int child = tree->branches.at[n].child;

            hw_check(ctx);
            if (child != 0)
                hw_tree_pairs_under(ctx, tree, tree, (HwBranchPair){child, child + 1}, search,
                                    bundles_wanted, visit_portals);
        }
    }
    return !has_stopped(search);
}

static void search_part(Search *search, const int *members, int count)
{
    const HwContext *ctx = search->all->ctx;
    const HwRoadGraph *graph = search->all->graph;
    const HwPortal *portals = search->all->portals.at;
    HwBox *boxes = HW_NEW(ctx, HwBox, count);

    for (int i = 0; i < count; i++) {
        HwPoint milepost = graph->nodes.at[portals[members[i]].node];

        boxes[i] =
            hw_box_of(milepost, hw_lerp(milepost, hw_span_middle(portals[members[i]].span), 0.25));
    }
    search->members = members;
    search->tree = hw_tree_build(ctx, boxes, count, 1, HW_SPLIT_SPACE);
    search->bundles = HW_NEW(ctx, Bundle, search->tree.branches.count);
    for (int n = search->tree.branches.count - 1; n >= 0; n--) {
        const HwBranch *branch = &search->tree.branches.at[n];

        hw_check_every(ctx, n);
        search->bundles[n] = branch->child == 0
                                 ? bundle_of(search->all->router,
                                             &portals[members[search->tree.items[branch->first]]])
                                 : bundle_join(graph, search->bundles[branch->child],
                                               search->bundles[branch->child + 1]);
    }
    bool finished = search_pairs(search);

    for (int i = 0; i < count && !finished; i++)
        search->all->portals.at[members[i]].pending = true;
    hw_tree_free(ctx, &search->tree);
    hw_free(ctx, search->bundles);
    hw_free(ctx, boxes);
}

static bool any_fresh(const HwPortals *all, const int *members, int count)
{
    for (int i = 0; i < count; i++)
        if (all->portals.at[members[i]].fresh)
            return true;
    return false;
}

/* Only a limited line leads from one face into another, and its inside is never held. */
static bool is_free_arc(const HwPortals *all, const int node[2])
{
    const int *face_at = all->road.face_at;

    for (int end = 0; end < 2; end++)
        if (hw_is_limited_node(&all->graph->noded, node[end]))
            return face_at[node[!end]] >= 0 || hw_is_limited_node(&all->graph->noded, node[!end]);
    return face_at[node[0]] >= 0 && face_at[node[0]] == face_at[node[1]];
}

/* The shortest piece of a detour that leaves the hull stays in one connected part of free road. */
static void search_parts(Search *search, int *keys)
{
    const HwPortals *all = search->all;
    const HwRoadGraph *graph = all->graph;
    int *parts = hw_sets_new(all->ctx, graph->nodes.count);

    for (int a = 0; a < graph->arcs.count; a++) {
        const int *node = graph->arcs.at[a].node;

        if (is_free_arc(all, node))
            hw_sets_join(parts, node[0], node[1]);
    }
    for (int i = 0; i < all->portals.count; i++)
        keys[i] =
            all->portals.at[i].reaches_milepost ? hw_set_of(parts, all->portals.at[i].node) : -1;
    HwGroups groups = hw_group(all->ctx, keys, all->portals.count, graph->nodes.count);

    for (int part = 0; part < graph->nodes.count; part++)
        if (groups.first[part + 1] - groups.first[part] > 1 &&
            any_fresh(all, groups.item + groups.first[part],
                      groups.first[part + 1] - groups.first[part]))
            search_part(search, groups.item + groups.first[part],
                        groups.first[part + 1] - groups.first[part]);
    hw_groups_free(all->ctx, &groups);
    hw_free(all->ctx, parts);
}

void hw_find_detours(HwPortals *all, HwFinds *finds)
{
    Search search = {all, finds, .members = NULL};
    int *keys = HW_NEW(all->ctx, int, all->portals.count);

    if (all->portals.count > 1) {
        search_stretches(&search, keys);
        search_parts(&search, keys);
    }
    hw_free(all->ctx, keys);
}
