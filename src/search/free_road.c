#include "search/free_road.h"

/* Lists the stretches between two cuts, if their face is active. */
static void add_stretches(HwFreeRoad *road, int segment, HwCut from, HwCut to)
{
    const HwRoadGraph *graph = road->graph;
    int face = hw_face_around(road->outline, hw_middle(from.p, to.p));

    if (face < 0 || !road->active[face])
        return;
    road->in_face[face] = true;
    const HwMilepost *first = hw_milepost_before(graph, segment, from.at);
    const HwMilepost *last = hw_milepost_before(graph, segment, to.at);

    for (const HwMilepost *milepost = first; milepost <= last; milepost++) {
        HwStretch stretch = {segment,
                             {milepost[0], milepost[1]},
                             {{milepost == first ? from.p : graph->nodes.at[milepost[0].node],
                               milepost == last ? to.p : graph->nodes.at[milepost[1].node]}},
                             {milepost == first ? from.edge : -1, milepost == last ? to.edge : -1},
                             face};

        HW_PUSH(road->ctx, road->stretches, stretch);
        for (int end = 0; end < 2; end++)
            if (stretch.touches[end] < 0)
                road->face_at[milepost[end].node] = face;
    }
}

int hw_first_stretch(HwFreeRoad *road, int segment)
{
    const HwSegment *whole = &road->graph->noded.segments[segment];
    int first = road->stretches.count;

    if (road->spent[segment] || road->first_stretch[segment] != 0)
        return road->first_stretch[segment] - 1;
    hw_check_every(road->ctx, segment);
    hw_cut_segment(road->ctx, &road->graph->noded, road->outline, whole, &road->cuts);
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
    const HwBranch *whole = &graph->noded.tree.branches.at[branch];

    road->has_stretch[branch] = face >= 0 && road->active[face];
    if (!road->has_stretch[branch])
        return;
    road->in_face[face] = true;
    for (int k = 0; k < 2 && whole->child != 0; k++)
        place_branch(road, whole->child + k, face);
    for (int i = 0; i < whole->count && whole->child == 0; i++) {
        int segment = graph->noded.tree.items[whole->first + i];

        for (int k = graph->first_milepost[segment]; k < graph->first_milepost[segment + 1]; k++)
            road->face_at[graph->mileposts[k].node] = face;
    }
}

static void survey_branch(HwFreeRoad *road, int branch, HwBox hull)
{
    const HwTree *tree = &road->graph->noded.tree;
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
                           const bool *active, bool *spent)
{
    HwFreeRoad road = {
        .ctx = ctx, .graph = graph, .outline = outline, .active = active, .spent = spent};

    road.face_at = HW_NEW(ctx, int, graph->nodes.count);
    for (int node = 0; node < graph->nodes.count; node++)
        road.face_at[node] = HW_NO_MILEPOST;
    for (int k = 0; k < graph->first_milepost[graph->noded.count]; k++)
        road.face_at[graph->mileposts[k].node] = -1;
    road.in_face = HW_NEW_ZERO(ctx, bool, hw_cycle_count(outline));
    road.has_stretch = HW_NEW_ZERO(ctx, bool, graph->noded.tree.branches.count);
    road.first_stretch = HW_NEW_ZERO(ctx, int, graph->noded.count);
    spend_ridden(&road);
    HwBox box = outline->tree.branches.at[0].box;

    survey_branch(&road, 0,
                  hw_box_widen(box, 2 * HW_CLEAR * hw_slack_bound(graph->noded.local, box)));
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
