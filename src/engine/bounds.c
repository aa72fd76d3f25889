#include "engine/bounds.h"

#include "geom/predicates.h"
#include "road/tree.h"

enum {
    LEAF = 4 /* edges */
};

static const char HINT[] = "Pass ST_Envelope(bounds), and cut the result with ST_Intersection.";

typedef struct {
    const HwContext *ctx;
    const HwPoint *points;
    HwInts starts; /* of the edges, in `points` */
    HwTree tree;
    int crossings;
} Count;

static bool boxes_meet(void *state, int node, int other)
{
    const HwTreeNode *nodes = ((Count *)state)->tree.nodes.at;

    return hw_box_meets(nodes[node].box, nodes[other].box);
}

static inline bool straddles(const HwPoint *edge, const HwPoint *line)
{
    return hw_orient(line[0], line[1], edge[0]) * hw_orient(line[0], line[1], edge[1]) < 0;
}

static void count_pair(void *state, int edge, int other)
{
    Count *count = state;
    const HwPoint *a = count->points + count->starts.at[edge];
    const HwPoint *b = count->points + count->starts.at[other];

    if (straddles(a, b) && straddles(b, a) && ++count->crossings > HW_MAX_BOUNDS_CROSSINGS)
        hw_fail(count->ctx, HW_ERROR_LIMIT, HINT,
                "edges of bounds cross each other more than %d times", HW_MAX_BOUNDS_CROSSINGS);
}

static void check_size(const HwContext *ctx, const HwShape *bounds)
{
    int edges = bounds->points.count - bounds->parts.count, parts = 0;

    for (int i = 0; i < bounds->parts.count; i++)
        parts += bounds->parts.at[i].kind != HW_POINT;
    if (edges > HW_MAX_BOUNDS_EDGES)
        hw_fail(ctx, HW_ERROR_LIMIT, HINT, "bounds has %d edges, over the limit of %d", edges,
                HW_MAX_BOUNDS_EDGES);
    if (parts > HW_MAX_BOUNDS_PARTS)
        hw_fail(ctx, HW_ERROR_LIMIT, HINT, "bounds has %d lines and rings, over the limit of %d",
                parts, HW_MAX_BOUNDS_PARTS);
}

void hw_check_bounds(const HwContext *ctx, const HwShape *bounds)
{
    Count count = {.ctx = ctx, .points = bounds->points.at};
    HW_ARRAY(HwBox) boxes = {0};

    check_size(ctx, bounds);
    for (int i = 0; i < bounds->parts.count; i++) {
        HwPart part = bounds->parts.at[i];

        for (int k = part.first; k < part.first + part.count - 1; k++) {
            hw_check_every(ctx, boxes.count);
            if (hw_equal(count.points[k], count.points[k + 1]))
                continue;
            HW_PUSH(ctx, count.starts, k);
            HW_PUSH(ctx, boxes, hw_box_of(count.points[k], count.points[k + 1]));
        }
    }
    count.tree = hw_tree_build(ctx, boxes.at, boxes.count, LEAF, HW_SPLIT_SPACE);
    hw_tree_pairs(ctx, &count.tree, &count.tree, &count, boxes_meet, count_pair);
    hw_tree_free(ctx, &count.tree);
    hw_free(ctx, count.starts.at);
    hw_free(ctx, boxes.at);
}
