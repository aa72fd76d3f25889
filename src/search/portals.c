#include "search/portals.h"

static void add_portal(HwPortals *all, HwSpan span, HwSpan landings, int stretch, int end,
                       bool at_vertex)
{
    HwStretch road = all->stretches.at[stretch];
    HwGate gate = {road.segment, road.post[at_vertex ? !end : end]};

    HW_PUSH(all->ctx, all->portals,
            (HwPortal){span, at_vertex ? -1 : stretch, end, gate, at_vertex || !road.touches[end],
                       .landings = landings});
}

/* Lists the stretches between two cuts, with a portal wherever one touches the hull. */
static void add_stretches(HwPortals *all, int segment, HwCut from, HwCut to)
{
    const HwGraph *graph = all->graph;
    const HwPost *post = hw_post_before(graph, segment, from.at);
    const HwPost *last = hw_post_before(graph, segment, to.at);

    for (const HwPost *s = post; s <= last; s++) {
        HwStretch stretch = {segment,
                             {s[0], s[1]},
                             {{s == post ? from.p : graph->nodes.at[s[0].node],
                               s == last ? to.p : graph->nodes.at[s[1].node]}},
                             {s == post && from.edge >= 0, s == last && to.edge >= 0}};

        HW_PUSH(all->ctx, all->stretches, stretch);
        for (int end = 0; end < 2; end++) {
            if (!stretch.touches[end]) {
                all->held[s[end].node] = false;
                continue;
            }
            HwSpan edge = hw_edge_span(all->outline, end ? to.edge : from.edge);
            HwPoint p = stretch.span.end[end], on_hull = hw_nearest_on(p, edge.end[0], edge.end[1]);

            add_portal(all, (HwSpan){{p, p}}, (HwSpan){{p, p}}, all->stretches.count - 1, !end,
                       false);
            HwPortal *portal = &all->portals.at[all->portals.count - 1];

            portal->contact = true;
            portal->hold = hw_distance(p, on_hull) <= 2 * hw_clear(&graph->net, p) ? on_hull : p;
        }
    }
}

/* Lists a segment's stretches if that is still to do, and says whether it has any. */
static bool list_stretches(HwPortals *all, int segment)
{
    const HwGraph *graph = all->graph;
    int first = all->stretches.count;

    if (all->first_stretch[segment] != 0)
        return all->first_stretch[segment] > 0;
    hw_check_every(all->ctx, segment);
    hw_cut_segment(all->ctx, &graph->net, all->outline, segment, &all->cuts);
    for (int k = graph->first_post[segment]; k < graph->first_post[segment + 1]; k++)
        all->held[graph->posts[k].node] = true;
    all->held[graph->net.segments[segment].vertex[0]] = all->cuts.at[0].edge >= 0;
    all->held[graph->net.segments[segment].vertex[1]] = all->cuts.at[all->cuts.count - 1].edge >= 0;
    for (int i = 0; i + 1 < all->cuts.count; i++)
        if (all->cuts.at[i].next < 0)
            add_stretches(all, segment, all->cuts.at[i], all->cuts.at[i + 1]);
    all->first_stretch[segment] = all->stretches.count > first ? first + 1 : -1;
    return all->stretches.count > first;
}

/* Segments that the outline runs along from end to end are known to be held without looking. */
static void mark_ridden(HwPortals *all)
{
    const HwGraph *graph = all->graph;

    for (int e = 0; e < all->outline->count; e++) {
        const HwCorner *corner = &all->outline->corners[e];

        if (corner->along < 0 || corner->spot.vertex < 0 ||
            all->outline->corners[corner->next].spot.vertex < 0 ||
            all->outline->corners[corner->next].spot.vertex == corner->spot.vertex)
            continue;
        all->first_stretch[corner->along] = -1;
        for (int k = graph->first_post[corner->along]; k < graph->first_post[corner->along + 1];
             k++)
            all->held[graph->posts[k].node] = true;
    }
}

HwPortals hw_portals_of(const HwContext *ctx, HwGraph *graph, const HwOutline *outline)
{
    const HwTree *tree = &graph->net.tree;
    HwBox hull = hw_box_widen(outline->tree.branches.at[0].box, HW_CLEAR * graph->net.rounding);
    HwPortals all = {.ctx = ctx, .graph = graph, .outline = outline};

    all.held = HW_NEW_ZERO(ctx, bool, graph->nodes.count);
    all.has_free = HW_NEW_ZERO(ctx, bool, tree->branches.count);
    all.first_stretch = HW_NEW_ZERO(ctx, int, graph->net.count);
    mark_ridden(&all);
    for (int n = tree->branches.count - 1; n >= 0; n--) {
        const HwBranch *branch = &tree->branches.at[n];

        if (!hw_box_meets(branch->box, hull))
            all.has_free[n] = true;
        else if (branch->child != 0)
            all.has_free[n] = all.has_free[branch->child] || all.has_free[branch->child + 1];
        else
            for (int i = 0; i < branch->count; i++)
                all.has_free[n] |= list_stretches(&all, tree->items[branch->first + i]);
    }
    return all;
}

void hw_portals_free(HwPortals *all)
{
    hw_free(all->ctx, all->stretches.at);
    hw_free(all->ctx, all->portals.at);
    hw_entry_cache_free(all->ctx, &all->known);
    hw_free(all->ctx, all->held);
    hw_free(all->ctx, all->has_free);
    hw_free(all->ctx, all->first_stretch);
    hw_free(all->ctx, all->cuts.at);
}

typedef struct {
    HwPortals *all;
    HwBorder *border;
    const HwNetwork *net;
} Search;

static HwPoint landing_of(const HwNetwork *net, const HwStretch *stretch, int end, HwPoint p)
{
    const HwSegment *segment = &net->segments[stretch->segment];

    return hw_segment_point(segment,
                            hw_clamp(hw_foot_at(net, segment, p, end), 0, segment->length));
}

/*
 * Whether a way beats the walk from every point of the span to its landing. The way's time is
 * convex along the span, and the walk is no shorter than its part in the middle walk's direction.
 */
static bool walks_are_beaten(HwPortals *all, HwEntries *entries, HwOrigin from, HwSpan span,
                             HwSpan landings, int segment)
{
    HwGraph *graph = all->graph;
    HwPoint direction = hw_unit(hw_sub(hw_span_middle(landings), hw_span_middle(span)));
    HwOrigin to = hw_segment_entries(all->ctx, graph, hw_span_middle(landings), segment, entries);
    HwCost cost;
    HwWay way = hw_best_ride(graph, entries, from, to, &cost);

    entries->count = to.first;
    for (int k = 0; k < 2; k++) {
        double walk = hw_dot(hw_sub(landings.end[k], span.end[k]), direction);

        if (hw_way_cost(&graph->net, &way, span.end[k], landings.end[k]).time >=
            walk - hw_tie(graph, span.end[k], landings.end[k], walk))
            return false;
    }
    return true;
}

bool hw_portal_is_beaten(HwPortals *all, HwPortal *portal)
{
    if (!portal->checked) {
        HwOrigin from =
            hw_recall_entries(all->ctx, all->graph, &all->known, hw_span_middle(portal->span));

        portal->checked = true;
        portal->beaten = walks_are_beaten(all, &all->known.entries, from, portal->span,
                                          portal->landings, portal->gate.segment);
    }
    return portal->beaten;
}

/* Adds the portal unless its walks stay in the hull, or are plainly no quickest routes. */
static void offer_portal(Search *search, int facet, HwSpan span, int stretch, int end,
                         bool at_vertex)
{
    HwPortals *all = search->all;
    HwBorder *border = search->border;
    const HwStretch *road = &all->stretches.at[stretch];
    HwSpan landings, clipped;

    for (int k = 0; k < 2; k++)
        landings.end[k] =
            at_vertex ? road->span.end[!end] : landing_of(search->net, road, end, span.end[k]);
    clipped = landings;
    if (!hw_clip_to_free_side(search->net, &clipped, border->facets.at[facet].span,
                              border->facets.at[facet].normal))
        return;
    if (!walks_are_beaten(all, &border->entries, hw_facet_origin(border, facet), span, landings,
                          road->segment))
        add_portal(all, span, landings, stretch, end, at_vertex);
}

/* The points on one side of the road whose feet lie on the stretch. */
static void offer_feet(Search *search, int facet, int stretch, int end, int side)
{
    HwSpan road = search->all->stretches.at[stretch].span;
    HwSpan span = search->border->facets.at[facet].span;
    HwPoint unit = hw_ray_along(search->net, search->all->stretches.at[stretch].segment, end).unit;
    HwPoint ahead = hw_cone_normal(search->net->speed, unit, side);

    if (hw_span_clip(&span, road.end[!end], ahead) &&
        hw_span_clip(&span, road.end[end], hw_scale(ahead, -1)) &&
        hw_span_clip(&span, road.end[0], hw_scale(hw_right_of(unit), side ? 1 : -1)))
        offer_portal(search, facet, span, stretch, end, false);
}

static bool clip_to_cone(const HwNetwork *net, HwSpan *span, HwPoint apex, HwPoint unit)
{
    return hw_span_clip(span, apex, hw_cone_normal(net->speed, unit, 0)) &&
           hw_span_clip(span, apex, hw_cone_normal(net->speed, unit, 1));
}

/*
 * Points in the cone of another ray of the vertex land on that ray instead. Trims them off the ends
 * of the span, and returns whether any of it is left.
 *
 *          ----+------+----  span
 *               \ kept \ trimmed
 *                \   .'
 *        stretch ==+=======  another ray
 */
static bool trim_other_rays(const HwNetwork *net, HwSpot vertex, HwPoint apex, int segment,
                            HwSpan *span)
{
    for (int k = 0; k < hw_ray_count(net, vertex); k++) {
        HwRay ray = hw_ray(net, vertex, k);
        HwSpan riders = *span;

        if (ray.segment == segment ||
            !clip_to_cone(net, &riders, hw_add(apex, hw_scale(ray.unit, hw_clear(net, apex))),
                          ray.unit))
            continue;
        bool first = hw_equal(riders.end[0], span->end[0]);
        bool last = hw_equal(riders.end[1], span->end[1]);

        if (first && last)
            return false;
        if (first || last)
            span->end[last] = riders.end[first];
    }
    return true;
}

/*
 * From held road, only points between the vertex's feet walk to it. At huge speeds that is one.
 *
 *                 vertex
 *                  /  \
 *         ========+====+========  held road
 */
static HwSpan between_feet(const HwNetwork *net, const HwSegment *held, HwPoint vertex, HwSpan span)
{
    HwSpan feet;

    for (int k = 0; k < 2; k++)
        feet.end[k] = hw_nearest_on(hw_segment_point(held, hw_foot_at(net, held, vertex, k)),
                                    span.end[0], span.end[1]);
    return feet;
}

/*
 * The points that land on the free vertex at which a stretch starts, to ride off along it. They are
 * in the cone behind it; any others have a foot on the stretch.
 *
 *          ` .
 *     facet |  ` .
 *           |     +=======>  stretch
 *           |  . '
 */
static void offer_vertex(Search *search, int facet, int stretch, int end)
{
    const HwNetwork *net = search->net;
    HwStretch road = search->all->stretches.at[stretch];
    HwSpot spot = {road.post[!end].node, -1};
    HwPoint apex = road.span.end[!end];
    HwSpan span = search->border->facets.at[facet].span;
    int along = search->border->outline->corners[search->border->facets.at[facet].corner].along;
    bool starts_at_free_vertex = !road.touches[!end] && spot.vertex < net->vertices.points.count;

    if (!starts_at_free_vertex ||
        !clip_to_cone(net, &span, apex, hw_ray_along(net, road.segment, !end).unit) ||
        !trim_other_rays(net, spot, apex, road.segment, &span))
        return;
    if (along >= 0)
        span = between_feet(net, &net->segments[along], apex, span);
    offer_portal(search, facet, span, stretch, end, true);
}

static bool branches_wanted(void *state, int facets, int road)
{
    const Search *search = state;
    const HwBorder *border = search->border;
    HwBox box = search->net->tree.branches.at[road].box;

    return search->all->has_free[road] && !hw_facets_turn_from(border, facets, box) &&
           !hw_out_of_walk(border->graph, border->tree.branches.at[facets].box,
                           border->branches[facets].anchor, box, border->graph->anchors[road]);
}

static void visit_segment(void *state, int facet, int segment)
{
    Search *search = state;
    HwPortals *all = search->all;

    if (!list_stretches(all, segment))
        return;
    for (int i = all->first_stretch[segment] - 1;
         i < all->stretches.count && all->stretches.at[i].segment == segment; i++) {
        for (int end = 0; end < 2; end++) {
            offer_feet(search, facet, i, end, 0);
            offer_feet(search, facet, i, end, 1);
            offer_vertex(search, facet, i, end);
        }
    }
}

void hw_add_walking_portals(HwPortals *all, HwBorder *border)
{
    Search search = {all, border, &all->graph->net};

    hw_tree_pairs(all->ctx, &border->tree, &search.net->tree, &search, branches_wanted,
                  visit_segment);
}
