#include "outline/locate.h"

#include <stdlib.h>

void hw_outline_index(const HwContext *ctx, HwOutline *outline)
{
    if (outline->tree.items != NULL)
        return;
    HwBox *boxes = HW_NEW(ctx, HwBox, outline->count);
    int *edges = HW_NEW(ctx, int, outline->count), count = 0;

    for (int e = 0; e < outline->count; e++) {
        HwSpan span = hw_edge_span(outline, e);

        if (outline->corners[e].bare && outline->corners[e].inner < e)
            continue;
        boxes[count] = hw_box_of(span.end[0], span.end[1]);
        edges[count++] = e;
    }
    outline->tree = hw_tree_build(ctx, boxes, count, 4, HW_SPLIT_SPACE);
    for (int i = 0; i < count; i++)
        outline->tree.items[i] = edges[outline->tree.items[i]];
    hw_free(ctx, boxes);
    hw_free(ctx, edges);
}

static HwSpan edge_span(const void *outline, int edge)
{
    return hw_edge_span(outline, edge);
}

int hw_nearest_edge(const HwOutline *outline, HwPoint p, double limit)
{
    return hw_tree_nearest(&outline->tree, p, limit, outline, edge_span);
}

typedef struct {
    const HwOutline *outline;
    HwPoint p;
    double distance;
    int edge;
} Probe;

static bool within_distance(void *state, int branch, double key)
{
    (void)branch;
    return key <= ((const Probe *)state)->distance;
}

static double leftward_key(void *state, HwBox box)
{
    HwPoint p = ((const Probe *)state)->p;

    return box.min.y <= p.y && p.y < box.max.y && box.min.x <= p.x ? p.x - box.max.x : INFINITY;
}

static HwSpan upwards(HwSpan span)
{
    return span.end[0].y < span.end[1].y ? span : (HwSpan){{span.end[1], span.end[0]}};
}

/* For two upward edges that share some heights and do not cross: is the first to the right? */
static bool lies_right_of(HwSpan a, HwSpan b)
{
    if (hw_equal(a.end[0], b.end[0]))
        return hw_orient(b.end[0], b.end[1], a.end[1]) < 0;
    if (a.end[0].y >= b.end[0].y)
        return hw_orient(b.end[0], b.end[1], a.end[0]) < 0;
    return hw_orient(a.end[0], a.end[1], b.end[0]) > 0;
}

static void leftward_visit(void *state, int edge)
{
    Probe *probe = state;
    HwSpan span = upwards(hw_edge_span(probe->outline, edge));
    HwPoint p = probe->p, low = span.end[0], high = span.end[1];

    if (p.y < low.y || p.y >= high.y || hw_orient(low, high, p) >= 0)
        return;
    if (probe->edge < 0 ||
        lies_right_of(span, upwards(hw_edge_span(probe->outline, probe->edge)))) {
        probe->edge = edge;
        probe->distance = p.x - hw_min(low.x, high.x);
    }
}

/* The nearest edge that passes left of p, or -1. */
static int edge_left_of(const HwOutline *outline, HwPoint p)
{
    Probe probe = {outline, p, INFINITY, -1};

    hw_tree_search(&outline->tree, &probe, leftward_key, within_distance, leftward_visit);
    return probe.edge;
}

static bool goes_down(const HwOutline *outline, int edge)
{
    HwSpan span = hw_edge_span(outline, edge);

    return span.end[0].y > span.end[1].y;
}

int hw_area_edge(const HwOutline *outline, HwPoint p)
{
    int edge = edge_left_of(outline, p);

    return edge >= 0 && !outline->corners[edge].bare && goes_down(outline, edge) ? edge : -1;
}

/* A cycle of the free face that p lies in: `outermost` if nothing is left of it. -1 in an area. */
static int cycle_around(const HwOutline *outline, HwPoint p, int outermost)
{
    int edge = edge_left_of(outline, p);

    if (edge < 0)
        return outermost;
    if (!goes_down(outline, edge))
        return hw_cycle_of(outline, edge);
    return outline->corners[edge].bare ? hw_cycle_of(outline, outline->corners[edge].inner) : -1;
}

int hw_face_around(const HwOutline *outline, HwPoint p)
{
    int cycle = cycle_around(outline, p, outline->outer);

    return cycle >= 0 ? outline->face_of[cycle] : -1;
}

static HwPoint leftmost_of(const HwOutline *outline, int cycle)
{
    HwPoint least = outline->corners[outline->cycles.at[cycle]].p;

    for (int e = outline->cycles.at[cycle]; e < outline->cycles.at[cycle + 1]; e++)
        least = hw_before(outline->corners[e].p, least) ? outline->corners[e].p : least;
    return least;
}

/* Each island shares a face with whatever is just left of it, or with the others that have nothing.
 */
static void place_islands(const HwContext *ctx, HwOutline *outline)
{
    int nothing = hw_cycle_count(outline);

    hw_outline_index(ctx, outline);
    for (int i = 0; i < outline->islands.count; i++) {
        int island = outline->islands.at[i];
        int around = cycle_around(outline, leftmost_of(outline, island), nothing);

        hw_check_every(ctx, i);
        if (around >= 0)
            hw_sets_join(outline->face_of, island, around);
    }
    for (int k = 0; k <= nothing; k++)
        outline->face_of[k] = hw_set_of(outline->face_of, k);
    outline->outer = outline->face_of[nothing];
}

void hw_outline_faces(const HwContext *ctx, HwOutline *outline)
{
    int cycles = hw_cycle_count(outline);

    if (outline->face_of != NULL)
        return;
    outline->face_of = hw_sets_new(ctx, cycles + 1);
    if (outline->islands.count == 1)
        outline->outer = outline->islands.at[0];
    else if (outline->islands.count > 1)
        place_islands(ctx, outline);
    outline->faces = hw_group(ctx, outline->face_of, cycles, cycles);
}

bool hw_face_has(const HwOutline *outline, int face, unsigned mark)
{
    for (int i = outline->faces.first[face]; i < outline->faces.first[face + 1]; i++) {
        const int *edges = &outline->cycles.at[outline->faces.item[i]];

        for (int e = edges[0]; e < edges[1]; e++)
            if (!(outline->corners[e].marks & mark))
                return false;
    }
    return true;
}

int hw_vertex_holding_edge(const HwNodedRoad *noded, const HwOutline *outline, HwPoint p)
{
    int edge = hw_nearest_edge(outline, p, 2 * hw_clear(noded, p));

    return edge >= 0 ? edge : hw_area_edge(outline, p);
}

int hw_holding_edge(const HwNodedRoad *noded, const HwOutline *outline, HwPoint p)
{
    int edge = hw_nearest_edge(outline, p, hw_near(noded, p));

    return edge >= 0 ? edge : hw_area_edge(outline, p);
}

typedef struct {
    const HwContext *ctx;
    const HwOutline *outline;
    const HwNodedRoad *noded;
    const HwSegment *segment;
    HwCuts *cuts;
} Cutter;

static void add_cut(Cutter *cutter, HwPoint p, int edge)
{
    double at = hw_segment_at(cutter->segment, p);

    if (!hw_within_slacks(cutter->noded, p, hw_min(at, cutter->segment->length - at), HW_NEAR))
        HW_PUSH(cutter->ctx, *cutter->cuts, (HwCut){at, p, edge, -1});
}

static void cut_by_edge(void *state, int edge)
{
    Cutter *cutter = state;
    HwSpan span = hw_edge_span(cutter->outline, edge), road = cutter->segment->span;
    bool touches = false;

    for (int end = 0; end < 2; end++) {
        if (hw_is_on(cutter->noded, span.end[end], road)) {
            add_cut(cutter, span.end[end], edge);
            touches = true;
        }
    }
    if (!touches && hw_segments_cross(road.end[0], road.end[1], span.end[0], span.end[1]))
        add_cut(cutter, hw_crossing_on(road.end[0], road.end[1], span.end[0], span.end[1]), edge);
}

static int compare_cuts(const void *one, const void *other)
{
    const HwCut *a = one, *b = other;

    return a->at != b->at ? (a->at > b->at) - (a->at < b->at) : a->edge - b->edge;
}

void hw_cut_segment(const HwContext *ctx, const HwNodedRoad *noded, const HwOutline *outline,
                    const HwSegment *road, HwCuts *cuts)
{
    Cutter cutter = {ctx, outline, noded, road, cuts};
    int kept = 1;

    cuts->count = 0;
    for (int end = 0; end < 2; end++) {
        HwPoint p = road->span.end[end];

        HW_PUSH(ctx, *cuts,
                (HwCut){end * road->length, p, hw_vertex_holding_edge(noded, outline, p), -1});
    }
    hw_tree_along(&outline->tree, road->span.end[0], road->span.end[1],
                  HW_NEAR * hw_span_slack(noded, road->span), &cutter, cut_by_edge);
    qsort(cuts->at, (size_t)cuts->count, sizeof(HwCut), compare_cuts);
    for (int i = 1; i < cuts->count; i++) {
        HwCut *last = &cuts->at[kept - 1];

        if (hw_within_slacks(noded, last->p, cuts->at[i].at - last->at, HW_NEAR) &&
            i + 1 < cuts->count)
            continue;
        last->next = hw_holding_edge(noded, outline, hw_middle(last->p, cuts->at[i].p));
        cuts->at[kept++] = cuts->at[i];
    }
    cuts->count = kept;
}
