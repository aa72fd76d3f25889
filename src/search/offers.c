#include "search/offers.h"

typedef struct {
    HwPortals *all;
    HwBorder *border;
    const HwNodedRoad *noded;
} Search;

static HwPoint landing_of(const HwNodedRoad *noded, const HwStretch *stretch, int end, HwPoint p)
{
    const HwSegment *segment = &noded->segments[stretch->segment];

    return hw_segment_point(segment,
                            hw_clamp(hw_foot_at(noded, segment, p, end), 0, segment->length));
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
    if (hw_walks_are_dominated(all, hw_facet_middle(border, facet), span, landings, road->segment))
        return;
    hw_find_clear_parts(all->ctx, search->noded->shore, span, landings, &all->clear_parts);
    for (int i = 0; i < all->clear_parts.count; i++)
        hw_add_portal(all, border->facets.at[facet].corner,
                      hw_part_of_span(span, all->clear_parts.at[i]),
                      hw_part_of_span(landings, all->clear_parts.at[i]), stretch, end, at_vertex);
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

/*
 * The points that may walk round a free corner of the shore: those that have both its walls on one
 * side. See hw_may_bend_towards.
 */
static void offer_corner(Search *search, int facet, int stretch, const HwShoreCorner *corner)
{
    HwPoint apex = search->all->road.stretches.at[stretch].span.end[0];
    double margin = HW_DRY_DEPTH * hw_slack_at(search->noded, apex);

    for (int side = -1; side <= (hw_is_pinch(corner) ? -1 : 1); side += 2) {
        HwSpan span = search->border->facets.at[facet].span;
        bool any = true;

        for (int k = 0; k < 2 && any; k++) {
            HwPoint inward = hw_scale(hw_right_of(corner->walls[k]), side);

            any = hw_span_clip(&span, hw_sub(apex, hw_scale(inward, margin)), inward);
        }
        if (any)
            offer_portal(search, facet, span, stretch, 0, true);
    }
}

static void offer_access_point(Search *search, int facet, int stretch, int vertex)
{
    const HwShoreCorner *corner = hw_corner_at(search->noded, vertex);

    if (hw_gives_access(search->noded, vertex))
        offer_vertex(search, facet, stretch, 0);
    if (corner != NULL)
        offer_corner(search, facet, stretch, corner);
}

void hw_offer_portals(HwPortals *all, HwBorder *border, int facet, int segment)
{
    Search *search = &(Search){all, border, &all->graph->noded};

    for (int i = hw_first_stretch(&all->road, segment);
         i >= 0 && i < all->road.stretches.count && all->road.stretches.at[i].segment == segment;
         i++) {
        if (all->road.stretches.at[i].face != search->border->face)
            continue;
        if (hw_is_access_point(&search->noded->segments[segment])) {
            offer_access_point(search, facet, i, search->noded->segments[segment].vertex[0]);
            continue;
        }
        for (int end = 0; end < 2; end++) {
            offer_feet(search, facet, i, end, 0);
            offer_feet(search, facet, i, end, 1);
            offer_vertex(search, facet, i, end);
        }
    }
}
