#include "closure/slivers.h"

#include "geom/sort.h"

/* A sliver's collapse can leave edges along a neighbouring segment, at a sharp junction. */
#define PASSES 3

/* An end of an edge that lies along a segment. */
typedef struct {
    HwPoint p;
    int vertex;
} Bead;

/* The beads of each segment in turn, in order along it. No vertex comes twice on one segment. */
typedef struct {
    HW_ARRAY(Bead) beads;
    int *bead_of; /* by 2·edge + end, or -1 */
} Thread;

/* A bare line is drawn once, for its two sides. */
static bool is_drawn(const HwOutline *outline, int edge)
{
    return !outline->corners[edge].bare || outline->corners[edge].inner >= edge;
}

/* If there is none, the noder has already laid the edges along each segment on each other. */
static bool has_corner_off_its_road(const HwContext *ctx, const HwNodedRoad *noded,
                                    const HwOutline *outline)
{
    for (int e = 0; e < outline->count; e++) {
        hw_check_every(ctx, e);
        if (outline->corners[e].along < 0)
            continue;
        HwSpan span = hw_edge_span(outline, e),
               road = noded->segments[outline->corners[e].along].span;

        for (int end = 0; end < 2; end++)
            if (hw_distance_to(span.end[end], road.end[0], road.end[1]) >
                HW_ON_THE_LINE * hw_slack(noded->local->least, span.end[end]))
                return true;
    }
    return false;
}

static const HwCorner *end_corner(const HwOutline *outline, int end)
{
    return &outline->corners[end % 2 ? outline->corners[end / 2].next : end / 2];
}

/* The ends of the drawn edges that lie along road: by segment, then along it, then by vertex. */
static HwKeyed *order_ends(const HwContext *ctx, const HwNodedRoad *noded, const HwOutline *outline,
                           int *count)
{
    HwKeyed *order = HW_NEW(ctx, HwKeyed, 2 * (size_t)outline->count);

    *count = 0;
    for (int end = 0; end < 2 * outline->count; end++)
        if (outline->corners[end / 2].along >= 0 && is_drawn(outline, end / 2))
            order[(*count)++] = (HwKeyed){end_corner(outline, end)->vertex, end};
    hw_sort(ctx, order, *count);
    for (int i = 0; i < *count; i++)
        order[i].key = hw_segment_at(&noded->segments[outline->corners[order[i].item / 2].along],
                                     end_corner(outline, order[i].item)->p);
    hw_sort(ctx, order, *count);
    for (int i = 0; i < *count; i++) {
        int edge = order[i].item / 2;

        order[i].key = outline->corners[edge].along;
    }
    hw_sort(ctx, order, *count);
    return order;
}

static Thread thread_of(const HwContext *ctx, const HwNodedRoad *noded, const HwOutline *outline)
{
    int count;
    HwKeyed *order = order_ends(ctx, noded, outline, &count);
    Thread thread = {{HW_NEW(ctx, Bead, count), 0, count},
                     hw_ints_new(ctx, 2 * outline->count, -1)};

    for (int i = 0; i < count; i++) {
        const HwCorner *corner = end_corner(outline, order[i].item);

        hw_check_every(ctx, i);
        if (i == 0 || order[i].key != order[i - 1].key ||
            corner->vertex != thread.beads.at[thread.beads.count - 1].vertex)
            HW_PUSH(ctx, thread.beads, (Bead){corner->p, corner->vertex});
        thread.bead_of[order[i].item] = thread.beads.count - 1;
    }
    hw_free(ctx, order);
    return thread;
}

static bool skips_a_bead(const Thread *thread, int edge)
{
    int step = thread->bead_of[2 * edge + 1] - thread->bead_of[2 * edge];

    return step > 1 || step < -1;
}

static HwSketch sketch_threaded(const HwContext *ctx, const HwOutline *outline,
                                const Thread *thread)
{
    HwSketch sketch = {0};

    for (int e = 0; e < outline->count; e++) {
        HwSpan span = hw_edge_span(outline, e);
        int weight = !outline->corners[e].bare;
        int from = thread->bead_of[2 * e], to = thread->bead_of[2 * e + 1];
        int step = from < to ? 1 : -1;

        hw_check_every(ctx, e);
        if (is_drawn(outline, e) && !skips_a_bead(thread, e))
            hw_draw_edge(ctx, &sketch.drawing, span.end[0], span.end[1], weight,
                         HW_MARK_DOT | HW_MARK_NODED);
        for (int i = from; skips_a_bead(thread, e) && i != to; i += step)
            hw_draw_edge(ctx, &sketch.drawing, thread->beads.at[i].p, thread->beads.at[i + step].p,
                         weight, HW_MARK_DOT);
    }
    return sketch;
}

/* Returns whether the outline changed. */
static bool thread_edges(const HwContext *ctx, const HwNodedRoad *noded, HwOutline *outline)
{
    Thread thread = thread_of(ctx, noded, outline);
    bool skips = false;

    for (int e = 0; e < outline->count && !skips; e++)
        skips = skips_a_bead(&thread, e);
    if (skips) {
        HwSketch sketch = sketch_threaded(ctx, outline, &thread);

        hw_node_locally(ctx, &sketch.drawing, noded->local, 1, HW_MAX_HULL_CROSSINGS);
        hw_outline_free(ctx, outline);
        *outline = hw_outline_of(ctx, noded, &sketch);
        hw_sketch_free(ctx, &sketch);
    }
    hw_free(ctx, thread.beads.at);
    hw_free(ctx, thread.bead_of);
    return skips;
}

void hw_collapse_slivers(const HwContext *ctx, const HwNodedRoad *noded, HwOutline *outline)
{
    for (int pass = 0; pass < PASSES; pass++)
        if (!has_corner_off_its_road(ctx, noded, outline) || !thread_edges(ctx, noded, outline))
            return;
}
