#include "search/free_road.h"

/* Lists the stretches between two cuts, if their face is open. */
static void add_stretches(HwFreeRoad *road, int segment, HwCut from, HwCut to)
{
    const HwRoadGraph *graph = road->graph;
    int face = hw_face_around(road->outline, hw_middle(from.p, to.p));

    if (face < 0 || !road->open[face])
        return;
    road->in_face[face] = true;
    const HwPost *first = hw_post_before(graph, segment, from.at);
    const HwPost *last = hw_post_before(graph, segment, to.at);

    for (const HwPost *post = first; post <= last; post++) {
        HwStretch stretch = {segment,
                             {post[0], post[1]},
                             {{post == first ? from.p : graph->nodes.at[post[0].node],
                               post == last ? to.p : graph->nodes.at[post[1].node]}},
                             {post == first ? from.edge : -1, post == last ? to.edge : -1},
                             face};

        HW_PUSH(road->ctx, road->stretches, stretch);
        for (int end = 0; end < 2; end++)
            if (stretch.touches[end] < 0)
                road->face_at[post[end].node] = face;
    }
}

int hw_first_stretch(HwFreeRoad *road, int segment)
{
    const HwSegment *whole = &road->graph->net.segments[segment];
    int first = road->stretches.count;

    if (road->spent[segment] || road->first_stretch[segment] != 0)
        return road->first_stretch[segment] - 1;
    hw_check_every(road->ctx, segment);
    hw_cut_segment(road->ctx, &road->graph->net, road->outline, whole, &road->cuts);
    for (int i = 0; i + 1 < road->cuts.count; i++)
        if (hw_is_access_point(whole) ? road->cuts.at[i].edge < 0 : road->cuts.at[i].next < 0)
            add_stretches(road, segment, road->cuts.at[i], road->cuts.at[i + 1]);
    road->spent[segment] = road->stretches.count == first;
    road->first_stretch[segment] = road->spent[segment] ? 0 : first + 1;
    return road->first_stretch[segment] - 1;
}

/* Segments that the outline runs along from end to end are known to be held without looking. */
static void spend_ridden(HwFreeRoad *road)
{
    const HwCorner *corners = road->outline->corners;

    for (int e = 0; e < road->outline->count; e++) {
        int from = corners[e].spot.vertex, to = corners[corners[e].next].spot.vertex;

        if (corners[e].along >= 0 && from >= 0 && to >= 0 && from != to)
            road->spent[corners[e].along] = true;
    }
}

/* Puts all of a branch of the road's tree in one face, without listing its stretches yet. */
static void place_branch(HwFreeRoad *road, int branch, int face)
{
    const HwRoadGraph *graph = road->graph;
    const HwBranch *whole = &graph->net.tree.branches.at[branch];

    road->has_stretch[branch] = face >= 0 && road->open[face];
    if (!road->has_stretch[branch])
        return;
    road->in_face[face] = true;
    for (int k = 0; k < 2 && whole->child != 0; k++)
        place_branch(road, whole->child + k, face);
    for (int i = 0; i < whole->count && whole->child == 0; i++) {
        int segment = graph->net.tree.items[whole->first + i];

        for (int k = graph->first_post[segment]; k < graph->first_post[segment + 1]; k++)
            road->face_at[graph->posts[k].node] = face;
    }
}

static void survey_branch(HwFreeRoad *road, int branch, HwBox hull)
{
    const HwTree *tree = &road->graph->net.tree;
    const HwBranch *whole = &tree->branches.at[branch];

    if (!hw_box_meets(whole->box, hull)) {
        place_branch(road, branch, road->outline->outer);
        return;
    }
    for (int k = 0; k < 2 && whole->child != 0; k++) {
        survey_branch(road, whole->child + k, hull);
        road->has_stretch[branch] |= road->has_stretch[whole->child + k];
    }
    for (int i = 0; i < whole->count && whole->child == 0; i++)
        road->has_stretch[branch] |= hw_first_stretch(road, tree->items[whole->first + i]) >= 0;
}

HwFreeRoad hw_free_road_of(const HwContext *ctx, const HwRoadGraph *graph, const HwOutline *outline,
                           const bool *open, bool *spent)
{
    HwFreeRoad road = {
        .ctx = ctx, .graph = graph, .outline = outline, .open = open, .spent = spent};

    road.face_at = HW_NEW(ctx, int, graph->nodes.count);
    for (int node = 0; node < graph->nodes.count; node++)
        road.face_at[node] = HW_NO_POST;
    for (int k = 0; k < graph->first_post[graph->net.count]; k++)
        road.face_at[graph->posts[k].node] = -1;
    road.in_face = HW_NEW_ZERO(ctx, bool, hw_cycle_count(outline));
    road.has_stretch = HW_NEW_ZERO(ctx, bool, graph->net.tree.branches.count);
    road.first_stretch = HW_NEW_ZERO(ctx, int, graph->net.count);
    spend_ridden(&road);
    HwBox box = outline->tree.branches.at[0].box;

    survey_branch(&road, 0,
                  hw_box_widen(box, 2 * HW_CLEAR * hw_slack_bound(graph->net.local, box)));
    return road;
}

void hw_free_road_free(HwFreeRoad *road)
{
    hw_free(road->ctx, road->stretches.at);
    hw_free(road->ctx, road->face_at);
    hw_free(road->ctx, road->has_stretch);
    hw_free(road->ctx, road->first_stretch);
    hw_free(road->ctx, road->in_face);
    hw_free(road->ctx, road->cuts.at);
}
