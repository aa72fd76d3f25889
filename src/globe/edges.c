#include "globe/edges.h"

HwEdgeIndex hw_edges_index(const HwContext *ctx, const HwShape *shape, double margin)
{
    HwEdgeIndex index = {.shape = shape, .margin = margin, .leaves = 1};
    const HwPoint *points = shape->points.at;

    HW_RESERVE(ctx, index.edges, shape->points.count);
    for (int k = 0; k < shape->parts.count; k++) {
        HwPart part = shape->parts.at[k];
        int step = part.kind == HW_POINT || part.count == 1 ? 0 : 1;

        for (int i = part.first; i + step < part.first + part.count; i++)
            HW_PUSH(ctx, index.edges, (HwShapeEdge){i, i + step, k});
    }
    while (index.leaves < index.edges.count)
        index.leaves *= 2;
    index.boxes = HW_NEW(ctx, HwBox, 2 * (size_t)index.leaves);
    for (int i = 0; i < index.leaves; i++)
        index.boxes[index.leaves + i] = hw_box_empty();
    for (int i = 0; i < index.edges.count; i++) {
        HwShapeEdge edge = index.edges.at[i];

        index.boxes[index.leaves + i] =
            hw_box_widen(hw_box_of(points[edge.from], points[edge.to]), margin);
    }
    for (size_t i = (size_t)index.leaves - 1; i > 0; i--)
        index.boxes[i] = hw_box_join(index.boxes[2 * i], index.boxes[2 * i + 1]);
    return index;
}

void hw_edges_free(const HwContext *ctx, HwEdgeIndex *index)
{
    hw_free(ctx, index->edges.at);
    hw_free(ctx, index->boxes);
}

/* The node that follows all of this one's subtree, or 0. */
static int skip(int node)
{
    while (node % 2 == 1)
        node /= 2;
    return node > 0 ? node + 1 : 0;
}

int hw_edges_next(const HwEdgeIndex *index, HwPoint p, int after)
{
    const HwPoint *points = index->shape->points.at;
    int node = after < 0 ? 1 : skip(index->leaves + after);

    while (node > 0) {
        if (!hw_box_meets(index->boxes[node], (HwBox){p, p})) {
            node = skip(node);
        } else if (node < index->leaves) {
            node *= 2;
        } else {
            HwShapeEdge edge = index->edges.at[node - index->leaves];

            if (hw_segment_distance(p, points[edge.from], points[edge.to]) <= index->margin)
                return node - index->leaves;
            node = skip(node);
        }
    }
    return -1;
}
