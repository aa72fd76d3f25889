#include "search/portals.h"

#include "search/shade.h"

HwPortal *hw_add_portal(HwPortals *all, int edge, HwSpan span, HwSpan landings, int stretch,
                        int end, bool at_vertex)
{
    HwStretch road = all->road.stretches.at[stretch];

    HW_PUSH(all->ctx, all->portals,
            (HwPortal){.span = span,
                       .stretch = at_vertex ? -1 : stretch,
                       .end = end,
                       .gate = {road.segment, road.milepost[at_vertex ? !end : end]},
                       .reaches_milepost = at_vertex || road.touches[end] < 0,
                       .landings = landings,
                       .edge = edge,
                       .face = road.face,
                       .facet = -1,
                       .onto = stretch,
                       .passage = -1,
                       .node = road.milepost[at_vertex ? !end : end].node,
                       .fresh = !(all->outline->corners[edge].marks & HW_MARK_NO_DETOUR)});
    return &all->portals.at[all->portals.count - 1];
}

static void add_contact(HwPortals *all, const HwFinds *finds, int stretch, int end)
{
    int edge = all->road.stretches.at[stretch].touches[end];
    HwSpan span = hw_edge_span(all->outline, edge);
    HwPoint p = all->road.stretches.at[stretch].span.end[end];
    HwPoint on_hull = hw_nearest_on(p, span.end[0], span.end[1]);
    HwPortal *portal =
        hw_add_portal(all, edge, (HwSpan){{p, p}}, (HwSpan){{p, p}}, stretch, !end, false);

    portal->contact = true;
    portal->fresh = hw_point_find(&finds->contacts, p) < 0;
    portal->hold = hw_distance(p, on_hull) <= 2 * hw_clear(&all->graph->noded, p) ? on_hull : p;
}

static void add_departure(HwPortals *all, const HwDepartures *departures, int number)
{
    HwPassage passage = departures->list.at[number].passage;
    HwPoint p = all->graph->nodes.at[passage.from];

    HW_PUSH(all->ctx, all->portals,
            (HwPortal){.span = {{p, p}},
                       .stretch = -1,
                       .gate = hw_access_gate(&all->graph->noded, passage.from),
                       .reaches_milepost = true,
                       .landings = {{p, p}},
                       .edge = -1,
                       .face = -1,
                       .facet = -1,
                       .fresh = departures->list.at[number].fresh,
                       .passage = number,
                       .node = passage.to,
                       .lead = passage.cost,
                       .checked = true});
}

HwPortals hw_portals_of(const HwContext *ctx, HwRoadGraph *graph, const HwOutline *outline,
                        const bool *active, const HwFinds *finds)
{
    HwPortals all = {.ctx = ctx, .graph = graph, .outline = outline, .router = finds->router};

    all.road = hw_free_road_of(ctx, graph, outline, active, finds->spent);
    for (int i = 0; i < all.road.stretches.count; i++)
        for (int end = 0; end < 2; end++)
            if (all.road.stretches.at[i].touches[end] >= 0)
                add_contact(&all, finds, i, end);
    for (int i = 0; i < finds->departures.list.count; i++)
        add_departure(&all, &finds->departures, i);
    return all;
}

void hw_portals_free(HwPortals *all)
{
    hw_free_road_free(&all->road);
    hw_free(all->ctx, all->portals.at);
    hw_free(all->ctx, all->in_mesh);
    hw_free(all->ctx, all->clear_parts.at);
    hw_point_set_free(all->ctx, &all->facets);
}

/*
 * Whether the only walk of a span that can be quickest is the one of no length at an end, given
 * what an itinerary gains on the walks at the two ends. That is the contact there, which is a
 * portal already.
 *
 *                 || free road
 *             . ' ||
 *       ====+=====+====  held road
 */
static bool leaves_only_contact(const HwNodedRoad *noded, HwSpan span, HwSpan landings,
                                const double gain[2])
{
    int left = gain[0] > 0;
    HwPoint p = span.end[left];

    return gain[!left] > 0 && isfinite(gain[left]) &&
           hw_distance(p, landings.end[left]) <= hw_near(noded, p) &&
           hw_distance(p, hw_zero_between(span.end[0], gain[0], span.end[1], gain[1])) <=
               hw_short_route(noded, p);
}

/*
 * Whether an itinerary beats the walk from every point of the span to its landing. The itinerary's
 * time is convex along the span, and the walk is no shorter than its part in the middle walk's
 * direction. So the itinerary gains at least as much as if its gain were linear.
 */
bool hw_walks_are_dominated(HwPortals *all, HwEnd from, HwSpan span, HwSpan landings, int segment)
{
    HwRoadGraph *graph = all->graph;
    HwPoint direction = hw_unit(hw_sub(hw_span_middle(landings), hw_span_middle(span)));
    HwEnd to = {hw_span_middle(landings), segment};
    HwCost cost;
    HwItinerary itinerary =
        hw_router_fast_ride(all->router, from, to, hw_distance(from.p, to.p), &cost);
    HwShade shade = hw_shade_of(&graph->noded, &itinerary, (HwSpan[]){span, landings});
    double gain[2];

    for (int k = 0; k < 2; k++) {
        double walk = hw_dot(hw_sub(landings.end[k], span.end[k]), direction);

        gain[k] =
            walk - hw_tie(graph, span.end[k], landings.end[k], walk) -
            hw_shaded_cost(&graph->noded, &itinerary, &shade, span.end[k], landings.end[k]).time;
    }
    return (gain[0] > 0 && gain[1] > 0) || leaves_only_contact(&graph->noded, span, landings, gain);
}

bool hw_portal_is_dominated(HwPortals *all, HwPortal *portal)
{
    if (!portal->checked) {
        portal->checked = true;
        portal->dominated =
            hw_walks_are_dominated(all, hw_any_road(hw_span_middle(portal->span)), portal->span,
                                   portal->landings, portal->gate.segment);
    }
    return portal->dominated;
}
