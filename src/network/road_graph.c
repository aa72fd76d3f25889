#include "network/road_graph.h"

#include "geom/sort.h"

/* Above this speed, rounding can hide the time of a ride, so its length is compared instead. */
#define HUGE_SPEED 1e7

/* Times from a node are cheaper to look up, so an anchor takes one at up to this times its radius.
 */
#define NODE_RADIUS 2.5

/* A radius is taken over the anchors this far down. Each step from anchor to anchor loosens it. */
#define RADIUS_LEVELS 3

/* Lists the mileposts of each segment, making a node for each shortcut that lands inside one. */
static void place_mileposts(const HwContext *ctx, HwRoadGraph *graph, HwShortcuts *shortcuts)
{
    const HwNodedRoad *noded = &graph->noded;
    HwKeyed *order = HW_NEW(ctx, HwKeyed, shortcuts->count);
    int *keys = HW_NEW(ctx, int, shortcuts->count), count = 0;

    for (int i = 0; i < shortcuts->count; i++) {
        order[i] = (HwKeyed){shortcuts->at[i].landing.at, i};
        shortcuts->at[i].node = shortcuts->at[i].landing.vertex;
    }
    hw_sort(ctx, order, shortcuts->count);
    for (int i = 0; i < shortcuts->count; i++) {
        HwLanding landing = shortcuts->at[order[i].item].landing;

        keys[i] = landing.vertex < 0 ? landing.segment : -1;
    }
    HwGroups feet = hw_group(ctx, keys, shortcuts->count, noded->count);

    graph->first_milepost = HW_NEW(ctx, int, noded->count + 1);
    graph->mileposts = HW_NEW(ctx, HwMilepost, 2 * (size_t)noded->count + (size_t)shortcuts->count);
    for (int s = 0; s < noded->count; s++) {
        const HwSegment *segment = &noded->segments[s];

        graph->first_milepost[s] = count;
        graph->mileposts[count++] = (HwMilepost){0, segment->vertex[0]};
        for (int k = feet.first[s]; k < feet.first[s + 1]; k++) {
            HwShortcut *shortcut = &shortcuts->at[order[feet.item[k]].item];

            shortcut->node = graph->nodes.count;
            graph->mileposts[count++] = (HwMilepost){shortcut->landing.at, shortcut->node};
            HW_PUSH(ctx, graph->nodes, hw_segment_point(segment, shortcut->landing.at));
        }
        graph->mileposts[count++] = (HwMilepost){segment->length, segment->vertex[1]};
    }
    graph->first_milepost[noded->count] = count;
    hw_groups_free(ctx, &feet);
    hw_free(ctx, order);
    hw_free(ctx, keys);
}

static void link_nodes(const HwContext *ctx, HwRoadGraph *graph, const HwShortcuts *shortcuts)
{
    hw_free(ctx, graph->arcs.at);
    graph->arcs.count = 0;
    graph->arcs.capacity = graph->first_milepost[graph->noded.count] - graph->noded.count +
                           graph->noded.limited.arcs.count + shortcuts->count;
    graph->arcs.at = HW_NEW(ctx, HwArc, graph->arcs.capacity);
    for (int s = 0; s < graph->noded.count; s++) {
        for (int k = graph->first_milepost[s] + 1; k < graph->first_milepost[s + 1]; k++) {
            HwMilepost a = graph->mileposts[k - 1], b = graph->mileposts[k];

            if (a.node != b.node)
                HW_PUSH(ctx, graph->arcs,
                        (HwArc){{a.node, b.node},
                                hw_segment_cost(&graph->noded.segments[s], 0, b.at - a.at)});
        }
    }
    for (int i = 0; i < graph->noded.limited.arcs.count; i++)
        HW_PUSH(ctx, graph->arcs, graph->noded.limited.arcs.at[i]);
    graph->ride_arcs = graph->arcs.count;
    for (int i = 0; i < shortcuts->count; i++) {
        HwShortcut shortcut = shortcuts->at[i];

        HW_PUSH(ctx, graph->arcs,
                (HwArc){{shortcut.vertex, shortcut.node}, {shortcut.landing.walk, 0}});
    }
}

HwAnchor hw_span_anchor(const HwRoadGraph *graph, HwSpan span, int beside)
{
    const HwNodedRoad *noded = &graph->noded;
    HwPoint middle = hw_span_middle(span);
    int segment = beside >= 0 ? beside : hw_nearest_road_on_land(noded, middle);
    const HwSegment *road = &noded->segments[segment];
    HwAnchor anchor = {0, -1, segment, hw_clamp(hw_segment_at(road, middle), 0, road->length)};
    const HwMilepost *milepost = hw_milepost_before(graph, segment, anchor.at);

    milepost += anchor.at - milepost[0].at > milepost[1].at - anchor.at;
    double at[2] = {anchor.at, milepost->at}, radius[2] = {0, 0};
    HwSpan landings[2];

    for (int k = 0; k < 4; k++) {
        HwPoint p = span.end[k % 2];
        double landing = hw_landing_for(noded, road, p, at[k / 2]);

        landings[k / 2].end[k % 2] = hw_segment_point(road, landing);
        radius[k / 2] = hw_max(radius[k / 2], hw_distance(p, landings[k / 2].end[k % 2]) +
                                                  road->speed.s * fabs(landing - at[k / 2]));
    }
    anchor.node = radius[1] <= NODE_RADIUS * radius[0] ? milepost->node : -1;
    anchor.radius =
        hw_corridor_is_dry(noded->shore, span, landings[anchor.node >= 0], HW_WADING_DEPTH)
            ? radius[anchor.node >= 0]
            : INFINITY;
    return anchor;
}

typedef struct {
    double time;
    int node;
} NearNode;

/* The nodes by which an anchor's point is left. Returns how many. */
static int nodes_near(const HwRoadGraph *graph, HwAnchor anchor, NearNode near[2])
{
    near[0] = (NearNode){0, anchor.node};
    if (anchor.node >= 0)
        return 1;
    const HwMilepost *milepost = hw_milepost_before(graph, anchor.segment, anchor.at);

    for (int k = 0; k < 2; k++)
        near[k] = (NearNode){graph->noded.segments[anchor.segment].speed.s *
                                 fabs(milepost[k].at - anchor.at),
                             milepost[k].node};
    return 2;
}

double hw_anchor_ride(const HwRoadGraph *graph, HwAnchor a, HwAnchor b, double most)
{
    if (a.node < 0 && b.node < 0 && a.segment == b.segment)
        return hw_min(most, graph->noded.segments[a.segment].speed.s * fabs(a.at - b.at));
    NearNode from[2], to[2];
    int starts = nodes_near(graph, a, from), ends = nodes_near(graph, b, to);

    for (int i = 0; i < starts; i++)
        for (int j = 0; j < ends; j++)
            if (from[i].time + to[j].time < most)
                most = hw_min(most, from[i].time + to[j].time +
                                        hw_labels_time(&graph->labels, from[i].node, to[j].node));
    return most;
}

double hw_anchor_time(const HwRoadGraph *graph, HwAnchor a, HwAnchor b)
{
    HwPoint p = hw_anchor_point(graph, a), q = hw_anchor_point(graph, b);
    double walk = hw_distance(p, q), ride = hw_anchor_ride(graph, a, b, walk);

    return ride < walk || hw_is_clear(graph->noded.shore, p, q)
               ? ride
               : hw_anchor_ride(graph, a, b, INFINITY);
}

HwAnchor hw_anchor_join(const HwRoadGraph *graph, HwAnchor centre, HwAnchor a, HwAnchor b)
{
    centre.radius = hw_max(a.radius + hw_anchor_time(graph, centre, a),
                           b.radius + hw_anchor_time(graph, centre, b));
    return centre;
}

/* The vertex under a branch that is nearest its middle. */
static int central_vertex(const HwNodedRoad *noded, const HwBranch *branch)
{
    HwPoint middle = hw_middle(branch->box.min, branch->box.max);
    double least = INFINITY;
    int vertex = 0;

    for (int i = 0; i < branch->count; i++) {
        const HwSegment *segment = &noded->segments[noded->tree.items[branch->first + i]];
        HwPoint offset = hw_sub(segment->span.end[0], middle);

        if (hw_dot(offset, offset) < least) {
            least = hw_dot(offset, offset);
            vertex = segment->vertex[0];
        }
    }
    return vertex;
}

/* The time from the graph's starts, which are at the node `from`, to a node; or else the walk. */
static double time_to(const HwRoadGraph *graph, int from, int node)
{
    HwPoint a = graph->nodes.at[from], b = graph->nodes.at[node];
    double time = hw_starts_time(&graph->starts, &graph->labels, node), walk = hw_distance(a, b);

    return walk < time && hw_is_clear(graph->noded.shore, a, b) ? walk : time;
}

/* The time within which `from` gets to all of a branch, by the anchors so many levels below it. */
static double radius_over(const HwRoadGraph *graph, int from, int branch, int levels)
{
    const HwNodedRoad *noded = &graph->noded;
    const HwBranch *top = &noded->tree.branches.at[branch];
    double radius = 0;

    for (int child = top->child; top->child != 0 && child < top->child + 2; child++) {
        HwAnchor anchor = graph->anchors[child];

        radius = hw_max(radius, levels > 1 && noded->tree.branches.at[child].child != 0
                                    ? radius_over(graph, from, child, levels - 1)
                                    : time_to(graph, from, anchor.node) + anchor.radius);
    }
    for (int i = 0; top->child == 0 && i < top->count; i++) {
        const HwSegment *segment = &noded->segments[noded->tree.items[top->first + i]];
        double sum = segment->speed.s * segment->length;

        /* The point of a segment furthest in time is where the rides from its ends meet. */
        for (int end = 0; end < 2; end++)
            sum += time_to(graph, from, segment->vertex[end]);
        radius = hw_max(radius, sum / 2);
    }
    return radius;
}

static void anchor_tree(const HwContext *ctx, HwRoadGraph *graph)
{
    for (int n = graph->noded.tree.branches.count - 1; n >= 0; n--) {
        HwAnchor *anchor = &graph->anchors[n];

        hw_check_every(ctx, n);
        hw_starts_clear(&graph->starts);
        hw_starts_add(&graph->starts, &graph->labels, anchor->node, (HwCost){0, 0}, 0);
        anchor->radius = radius_over(graph, anchor->node, n, RADIUS_LEVELS);
    }
}

static void assert_sound(const HwRoadGraph *graph)
{
    const HwNodedRoad *noded = &graph->noded;

    for (int s = 0; s < noded->count; s++) {
        const HwMilepost *first = &graph->mileposts[graph->first_milepost[s]];
        const HwMilepost *last = &graph->mileposts[graph->first_milepost[s + 1] - 1];

        HW_ASSERT(first < last && first->at == 0 && last->at == noded->segments[s].length);
        HW_ASSERT(first->node == noded->segments[s].vertex[0] &&
                  last->node == noded->segments[s].vertex[1]);
        for (const HwMilepost *milepost = first + 1; milepost <= last; milepost++)
            HW_ASSERT(milepost[-1].at <= milepost->at &&
                      (milepost == last || milepost->node >= noded->vertices.points.count));
    }
    for (int a = 0; a < graph->arcs.count; a++) {
        HwArc arc = graph->arcs.at[a];

        HW_ASSERT(arc.node[0] != arc.node[1] && arc.cost.time >= 0 && arc.cost.ridden >= 0);
        HW_ASSERT(a < graph->ride_arcs || arc.cost.ridden == 0);
    }
    for (int b = 0; b < noded->tree.branches.count; b++)
        HW_ASSERT(graph->anchors[b].node >= 0 && graph->anchors[b].radius >= 0);
}

/* One blur serves all the labels. A far-off line is left out, or routes would tie that differ. */
static double blur_of(const HwContext *ctx, const HwNodedRoad *noded)
{
    if (noded->fastest.s >= 1 / HUGE_SPEED)
        return 0;
    return 2 * hw_rounding_before_gap(ctx, &noded->vertices.points, noded->rounding);
}

void hw_graph_add_scratch(const HwContext *ctx, HwRoadGraph *graph)
{
    graph->starts = hw_starts_new(ctx, graph->nodes.count);
    HW_RESERVE(ctx, graph->queue,
               graph->noded.tree.branches.count + 2 * (int64_t)graph->noded.count);
}

void hw_graph_build(const HwContext *ctx, HwRoadGraph *graph, HwShortcuts *shortcuts)
{
    const HwNodedRoad *noded = &graph->noded;

    hw_labels_free(ctx, &graph->labels);
    hw_starts_free(ctx, &graph->starts);
    hw_free(ctx, graph->first_milepost);
    hw_free(ctx, graph->mileposts);
    graph->nodes.count = 0;
    for (int v = 0; v < noded->vertices.points.count; v++)
        HW_PUSH(ctx, graph->nodes, noded->vertices.points.at[v]);
    for (int v = 0; v < noded->limited.nodes.count; v++)
        HW_PUSH(ctx, graph->nodes, noded->limited.nodes.at[v]);
    place_mileposts(ctx, graph, shortcuts);
    link_nodes(ctx, graph, shortcuts);
    graph->labels = hw_labels_build(ctx, graph->nodes.count, graph->arcs.at, graph->arcs.count,
                                    blur_of(ctx, noded));
    hw_graph_add_scratch(ctx, graph);
    if (graph->anchors == NULL) {
        graph->anchors = HW_NEW(ctx, HwAnchor, noded->tree.branches.count);
        for (int n = 0; n < noded->tree.branches.count; n++)
            graph->anchors[n] =
                (HwAnchor){.node = central_vertex(noded, &noded->tree.branches.at[n])};
    }
    anchor_tree(ctx, graph);
    if (HW_ASSERTING)
        assert_sound(graph);
}

void hw_graph_free(const HwContext *ctx, HwRoadGraph *graph)
{
    void *blocks[] = {graph->nodes.at, graph->first_milepost, graph->mileposts,
                      graph->arcs.at,  graph->anchors,        graph->queue.at};

    for (size_t i = 0; i < sizeof blocks / sizeof(void *); i++)
        hw_free(ctx, blocks[i]);
    hw_labels_free(ctx, &graph->labels);
    hw_starts_free(ctx, &graph->starts);
    *graph = (HwRoadGraph){.noded = graph->noded};
}

void hw_graph_keep(const HwContext *ctx, HwRoadGraph *graph, const HwShortcuts *shortcuts)
{
    bool *used = HW_NEW_ZERO(ctx, bool, graph->nodes.count);
    int kept = 0;

    for (int i = 0; i < shortcuts->count; i++)
        used[shortcuts->at[i].node] = true;
    for (int s = 0, k = 0; s < graph->noded.count; s++) {
        for (; k < graph->first_milepost[s + 1]; k++)
            if (graph->mileposts[k].node < graph->noded.vertices.points.count ||
                used[graph->mileposts[k].node])
                graph->mileposts[kept++] = graph->mileposts[k];
        graph->first_milepost[s + 1] = kept;
    }
    hw_free(ctx, used);
    link_nodes(ctx, graph, shortcuts);
    if (HW_ASSERTING)
        assert_sound(graph);
}

HwGroups hw_arc_ends(const HwContext *ctx, const HwRoadGraph *graph, int first)
{
    int *keys = HW_NEW(ctx, int, 2 * (size_t)graph->arcs.count);

    for (int end = 0; end < 2 * graph->arcs.count; end++)
        keys[end] = end / 2 >= first ? graph->arcs.at[end / 2].node[end % 2] : -1;
    HwGroups ends = hw_group(ctx, keys, 2 * graph->arcs.count, graph->nodes.count);

    hw_free(ctx, keys);
    return ends;
}

const HwMilepost *hw_milepost_before(const HwRoadGraph *graph, int segment, double at)
{
    int low = graph->first_milepost[segment], high = graph->first_milepost[segment + 1] - 1;

    while (high - low > 1) {
        int middle = low + (high - low) / 2;

        *(graph->mileposts[middle].at <= at ? &low : &high) = middle;
    }
    return &graph->mileposts[low];
}
