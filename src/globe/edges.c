#include "globe/edges.h"

#define LEAF_EDGES 4

HwEdgeIndex hw_edges_index(const HwContext *ctx, const HwShape *shape, double margin)
{
    HwEdgeIndex index = {.shape = shape, .margin = margin};
    const HwPoint *points = shape->points.at;

    HW_RESERVE(ctx, index.edges, shape->points.count);
    for (int k = 0; k < shape->parts.count; k++) {
        HwPart part = shape->parts.at[k];
        int step = part.kind == HW_POINT || part.count == 1 ? 0 : 1;

        for (int i = part.first; i + step < part.first + part.count; i++)
            HW_PUSH(ctx, index.edges, (HwShapeEdge){i, i + step, k});
    }
    HwBox *boxes = HW_NEW(ctx, HwBox, index.edges.count);

    for (int i = 0; i < index.edges.count; i++) {
        HwShapeEdge edge = index.edges.at[i];

        boxes[i] = hw_box_widen(hw_box_of(points[edge.from], points[edge.to]), margin);
    }
    index.tree = hw_tree_build(ctx, boxes, index.edges.count, LEAF_EDGES, HW_SPLIT_ORDER);
    hw_free(ctx, boxes);
    return index;
}

void hw_edges_free(const HwContext *ctx, HwEdgeIndex *index)
{
    hw_free(ctx, index->edges.at);
    hw_tree_free(ctx, &index->tree);
}

typedef struct {
    const HwEdgeIndex *index;
    HwPoint p;
    void *state;
    void (*visit)(void *, HwShapeEdge);
} Query;

static void visit_if_near(void *state, int item)
{
    const Query *query = state;
    HwShapeEdge edge = query->index->edges.at[item];
    HwPoint a = query->index->shape->points.at[edge.from];
    HwPoint b = query->index->shape->points.at[edge.to];

    if (hw_box_meets(hw_box_widen(hw_box_of(a, b), query->index->margin),
                     (HwBox){query->p, query->p}) &&
        hw_segment_distance(query->p, a, b) <= query->index->margin)
        query->visit(query->state, edge);
}

void hw_edges_near(const HwEdgeIndex *index, HwPoint p, void *state,
                   void (*visit)(void *, HwShapeEdge edge))
{
    hw_tree_in_box(&index->tree, (HwBox){p, p}, &(Query){index, p, state, visit}, visit_if_near);
}
