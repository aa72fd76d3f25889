#include "search/portals.h"

static HwPortal *add_portal(HwPortals *all, int edge, HwSpan span, HwSpan landings, int stretch,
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
        add_portal(all, edge, (HwSpan){{p, p}}, (HwSpan){{p, p}}, stretch, !end, false);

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
}

typedef struct {
    HwPortals *all;
    HwBorder *border;
    const HwNodedRoad *noded;
    HwBox face; /* a box around the border's free face */
} Search;

static HwPoint landing_of(const HwNodedRoad *noded, const HwStretch *stretch, int end, HwPoint p)
{
    const HwSegment *segment = &noded->segments[stretch->segment];

    return hw_segment_point(segment,
                            hw_clamp(hw_foot_at(noded, segment, p, end), 0, segment->length));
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

    return gain[!left] > 0 && hw_distance(p, landings.end[left]) <= hw_near(noded, p) &&
           hw_distance(p, hw_zero_between(span.end[0], gain[0], span.end[1], gain[1])) <=
               hw_short_route(noded, p);
}

/*
 * Whether an itinerary beats the walk from every point of the span to its landing. The itinerary's
 * time is convex along the span, and the walk is no shorter than its part in the middle walk's
 * direction. So the itinerary gains at least as much as if its gain were linear.
 */
static bool walks_are_dominated(HwPortals *all, HwEnd from, HwSpan span, HwSpan landings,
                                int segment)
{
    HwRoadGraph *graph = all->graph;
    HwPoint direction = hw_unit(hw_sub(hw_span_middle(landings), hw_span_middle(span)));
    HwEnd to = {hw_span_middle(landings), segment};
    HwCost cost;
    HwItinerary itinerary = hw_router_ride(all->router, from, to, hw_distance(from.p, to.p), &cost);
    double gain[2];

    for (int k = 0; k < 2; k++) {
        double walk = hw_dot(hw_sub(landings.end[k], span.end[k]), direction);

        gain[k] = walk - hw_tie(graph, span.end[k], landings.end[k], walk) -
                  hw_itinerary_cost(&graph->noded, &itinerary, span.end[k], landings.end[k]).time;
    }
    return (gain[0] > 0 && gain[1] > 0) || leaves_only_contact(&graph->noded, span, landings, gain);
}

bool hw_portal_is_dominated(HwPortals *all, HwPortal *portal)
{
    if (!portal->checked) {
        portal->checked = true;
        portal->dominated =
            walks_are_dominated(all, hw_any_road(hw_span_middle(portal->span)), portal->span,
                                portal->landings, portal->gate.segment);
    }
    return portal->dominated;
}

/*
 * A free vertex that is this near is not clearly on the free side of any edge. Some facet of a
 * corner faces within 78° of it, so it is clearly so from five times the distance that makes it
 * free.
 */
static bool is_a_hair_from(const HwNodedRoad *noded, HwPoint vertex, HwSpan span)
{
    return hw_distance_to(vertex, span.end[0], span.end[1]) <= 5 * 2 * hw_clear(noded, vertex);
}

/* Adds the portal unless its walks stay in the hull, or are plainly no quickest routes. */
static void offer_portal(Search *search, int facet, HwSpan span, int stretch, int end,
                         bool at_vertex)
{
    HwPortals *all = search->all;
    HwBorder *border = search->border;
    const HwStretch *road = &all->road.stretches.at[stretch];
    HwSpan landings, clipped;

    for (int k = 0; k < 2; k++)
        landings.end[k] =
            at_vertex ? road->span.end[!end] : landing_of(search->noded, road, end, span.end[k]);
    clipped = landings;
    if (!(at_vertex && is_a_hair_from(search->noded, landings.end[0], span)) &&
        !hw_clip_to_free_side(search->noded, &clipped, border->facets.at[facet].span,
                              border->facets.at[facet].normal))
        return;
    if (!walks_are_dominated(all, hw_facet_middle(border, facet), span, landings, road->segment))
        add_portal(all, border->facets.at[facet].corner, span, landings, stretch, end, at_vertex);
}

/* The points on one side of the road whose feet lie on the stretch. */
static void offer_feet(Search *search, int facet, int stretch, int end, int side)
{
    HwSpan road = search->all->road.stretches.at[stretch].span;
    HwSpan span = search->border->facets.at[facet].span;
    HwRay ray = hw_ray_along(search->noded, search->all->road.stretches.at[stretch].segment, end);
    HwPoint ahead = hw_cone_normal(hw_ray_speed(search->noded, ray), ray.unit, side);

    if (hw_span_clip(&span, road.end[!end], ahead) &&
        hw_span_clip(&span, road.end[end], hw_scale(ahead, -1)) &&
        hw_span_clip(&span, road.end[0], hw_scale(hw_right_of(ray.unit), side ? 1 : -1)))
        offer_portal(search, facet, span, stretch, end, false);
}

static bool clip_to_cone(const HwNodedRoad *noded, HwSpan *span, HwPoint apex, HwRay ray)
{
    return hw_span_clip(span, apex, hw_cone_normal(hw_ray_speed(noded, ray), ray.unit, 0)) &&
           hw_span_clip(span, apex, hw_cone_normal(hw_ray_speed(noded, ray), ray.unit, 1));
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
static bool trim_other_rays(const HwNodedRoad *noded, HwSpot vertex, HwPoint apex, int segment,
                            HwSpan *span)
{
    for (int k = 0; k < hw_ray_count(noded, vertex); k++) {
        HwRay ray = hw_ray(noded, vertex, k);
        HwSpan riders = *span;

        if (ray.segment == segment ||
            !clip_to_cone(noded, &riders, hw_add(apex, hw_scale(ray.unit, hw_clear(noded, apex))),
                          ray))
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
static HwSpan between_feet(const HwNodedRoad *noded, const HwSegment *held, HwPoint vertex,
                           HwSpan span)
{
    HwSpan feet;

    for (int k = 0; k < 2; k++)
        feet.end[k] = hw_nearest_on(hw_segment_point(held, hw_foot_at(noded, held, vertex, k)),
                                    span.end[0], span.end[1]);
    return feet;
}

/*
 * The points that land on the free vertex at which a stretch starts, to ride off along it. They are
 * in the cone behind it; any others have a foot on the stretch. An access point has no cone.
 *
 *          ` .
 *     facet |  ` .
 *           |     +=======>  stretch
 *           |  . '
 */
static void offer_vertex(Search *search, int facet, int stretch, int end)
{
    const HwNodedRoad *noded = search->noded;
    HwStretch road = search->all->road.stretches.at[stretch];
    HwSpot spot = {road.milepost[!end].node, -1};
    HwPoint apex = road.span.end[!end];
    HwSpan span = search->border->facets.at[facet].span;
    int along = search->border->outline->corners[search->border->facets.at[facet].corner].along;
    bool starts_at_free_vertex =
        road.touches[!end] < 0 && spot.vertex < noded->vertices.points.count;

    if (!starts_at_free_vertex ||
        (!hw_is_access_point(&noded->segments[road.segment]) &&
         !clip_to_cone(noded, &span, apex, hw_ray_along(noded, road.segment, !end))) ||
        !trim_other_rays(noded, spot, apex, road.segment, &span))
        return;
    if (along >= 0)
        span = between_feet(noded, &noded->segments[along], apex, span);
    offer_portal(search, facet, span, stretch, end, true);
}

static bool branches_wanted(void *state, int facets, int road)
{
    const Search *search = state;
    const HwBorder *border = search->border;
    HwBox box = search->noded->tree.branches.at[road].box;

    return search->all->road.has_stretch[road] && hw_box_meets(box, search->face) &&
           !hw_facets_turn_from(border, facets, box) &&
           !hw_out_of_walk(border->graph, border->tree.branches.at[facets].box,
                           border->branches[facets].anchor, box, border->graph->anchors[road]);
}

static void visit_segment(void *state, int facet, int segment)
{
    Search *search = state;
    HwPortals *all = search->all;

    for (int i = hw_first_stretch(&all->road, segment);
         i >= 0 && i < all->road.stretches.count && all->road.stretches.at[i].segment == segment;
         i++) {
        if (all->road.stretches.at[i].face != search->border->face)
            continue;
        if (hw_is_access_point(&search->noded->segments[segment])) {
            offer_vertex(search, facet, i, 0);
            continue;
        }
        for (int end = 0; end < 2; end++) {
            offer_feet(search, facet, i, end, 0);
            offer_feet(search, facet, i, end, 1);
            offer_vertex(search, facet, i, end);
        }
    }
}

void hw_add_walking_portals(HwPortals *all, HwBorder *border)
{
    Search search = {all, border, &all->graph->noded, border->tree.branches.at[0].box};

    if (border->face == all->outline->outer)
        search.face = search.noded->tree.branches.at[0].box;
    hw_tree_pairs(all->ctx, &border->tree, &search.noded->tree, &search, branches_wanted,
                  visit_segment);
}
