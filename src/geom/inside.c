#include "geom/inside.h"

#include "geom/tree.h"

typedef struct {
    const HwPoint *points;
    HwSpan edge;
    bool *odd;
    HwInts touched;
    const HwContext *ctx;
} Parity;

static void flip_if_right(void *state, int point)
{
    Parity *parity = state;

    if (hw_passes_left_of(parity->edge.end[0], parity->edge.end[1], parity->points[point]) != 0) {
        parity->odd[point] = !parity->odd[point];
        HW_PUSH(parity->ctx, parity->touched, point);
    }
}

/* Flags the points that the polygon, from this shell on, holds by the even-odd rule. */
static void flag_inside(Parity *parity, const HwTree *tree, const HwShape *input, int shell,
                        bool *inside)
{
    int end = hw_polygon_end(input, shell);
    double right = -INFINITY;

    for (int i = input->parts.at[shell].first;
         i < input->parts.at[end - 1].first + input->parts.at[end - 1].count; i++)
        right = hw_max(right, input->points.at[i].x);
    for (int ring = shell; ring < end; ring++) {
        const HwPoint *points = hw_part_points(input, ring);

        for (int k = 1; k < input->parts.at[ring].count; k++) {
            hw_check_every(parity->ctx, input->parts.at[ring].first + k - ring);
            parity->edge = (HwSpan){{points[k - 1], points[k]}};
            /* Only points between the edge and the polygon's right side can be inside. */
            hw_tree_in_box(
                tree,
                hw_box_with(hw_box_of(points[k - 1], points[k]), (HwPoint){right, points[k].y}),
                parity, flip_if_right);
        }
    }
    while (parity->touched.count > 0) {
        int point = parity->touched.at[--parity->touched.count];

        inside[point] = inside[point] || parity->odd[point];
        parity->odd[point] = false;
    }
}

bool *hw_points_in_polygons(const HwContext *ctx, const HwShape *shape, const HwPoint *points,
                            int count)
{
    HwBox *boxes = HW_NEW(ctx, HwBox, count);
    bool *inside = HW_NEW_ZERO(ctx, bool, count);
    Parity parity = {.points = points, .odd = HW_NEW_ZERO(ctx, bool, count), .ctx = ctx};

    for (int k = 0; k < count; k++)
        boxes[k] = (HwBox){points[k], points[k]};
    HwTree tree = hw_tree_build(ctx, boxes, count, 4, HW_SPLIT_SPACE);

    for (int i = 0; i < shape->parts.count; i++)
        if (shape->parts.at[i].kind == HW_SHELL)
            flag_inside(&parity, &tree, shape, i, inside);
    hw_tree_free(ctx, &tree);
    hw_free(ctx, boxes);
    hw_free(ctx, parity.odd);
    hw_free(ctx, parity.touched.at);
    return inside;
}
