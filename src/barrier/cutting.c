#include "barrier/cutting.h"

/* Of one line or polygon, with itself and with the shore. */
#define MOST_CROSSINGS 500000

typedef struct {
    const HwContext *ctx;
    const HwShore *shore;
    HwDrawing drawing;
} Cutter;

static void draw_edge(Cutter *cutter, HwPoint a, HwPoint b, int grade)
{
    hw_check_every(cutter->ctx, cutter->drawing.edges.count);
    hw_draw_edge(cutter->ctx, &cutter->drawing, a, b, 0, 0);
    cutter->drawing.edges.at[cutter->drawing.edges.count - 1].grade = grade;
}

static void draw_shore_edge(void *state, int edge)
{
    Cutter *cutter = state;
    HwSpan span = cutter->shore->edges.at[edge].span;

    draw_edge(cutter, span.end[0], span.end[1], HW_SHORE_GRADE);
}

HwDrawing hw_cut_by_shore(const HwContext *ctx, const HwShore *shore, const HwShape *shape,
                          int first, int end)
{
    Cutter cutter = {.ctx = ctx, .shore = shore};
    const HwPoint *line = hw_part_points(shape, first);
    HwBox box = hw_box_empty();

    /* The shore comes first, so that noding keeps its vertices. */
    for (int k = first; k < end && hw_is_ring(shape->parts.at[k].kind); k++)
        box = hw_box_join(box, hw_part_box(shape, k));
    hw_tree_in_box(&shore->tree, box, &cutter, draw_shore_edge);
    for (int i = 1; shape->parts.at[first].kind == HW_LINE && i < shape->parts.at[first].count; i++)
        hw_tree_along(&shore->tree, line[i - 1], line[i], 0, &cutter, draw_shore_edge);
    bool meets_shore = cutter.drawing.edges.count > 0;

    for (int k = first; k < end; k++)
        for (int i = 1; i < shape->parts.at[k].count; i++)
            draw_edge(&cutter, hw_part_points(shape, k)[i - 1], hw_part_points(shape, k)[i], 0);
    if (meets_shore) {
        hw_pool_edges(ctx, &cutter.drawing);
        hw_node_locally(ctx, &cutter.drawing, shore->rounding, 1, MOST_CROSSINGS);
    }
    return cutter.drawing;
}

HwPoint hw_part_nearest_to_shore(const HwContext *ctx, const HwShore *shore, const HwShape *shape,
                                 int first, int end)
{
    HwPoint best = *hw_part_points(shape, first);
    double least = INFINITY;

    for (int k = first; k < end; k++) {
        const HwPoint *points = hw_part_points(shape, k);

        for (int i = 1; i < shape->parts.at[k].count; i++) {
            HwPoint p = hw_nearest_to_shore(shore, (HwSpan){{points[i - 1], points[i]}});
            double distance = hw_distance(p, hw_landfall(shore, p).p);

            hw_check(ctx);
            if (distance < least || (distance == least && hw_before(p, best)))
                best = p;
            least = hw_min(least, distance);
        }
    }
    return best;
}
