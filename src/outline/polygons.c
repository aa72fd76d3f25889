#include "outline/polygons.h"

#include "outline/locate.h"

void hw_draw_cycle(const HwContext *ctx, HwDrawing *drawing, const HwPoint *points, int count,
                   int weight)
{
    int from = hw_point_number(ctx, &drawing->vertices, points[count - 1]);

    for (int i = 0; i < count; i++) {
        int to = hw_point_number(ctx, &drawing->vertices, points[i]);

        hw_check_every(ctx, drawing->edges.count);
        HW_PUSH(ctx, drawing->edges, (HwEdge){.from = from, .to = to, .weight = weight});
        from = to;
    }
}

void hw_draw_polygons(const HwContext *ctx, HwDrawing *drawing, const HwShape *shape, int weight)
{
    for (int k = 0; k < shape->parts.count; k++) {
        HwPart part = shape->parts.at[k];

        if (part.kind == HW_SHELL || part.kind == HW_HOLE)
            hw_draw_cycle(ctx, drawing, hw_part_points(shape, k), part.count - 1, weight);
    }
}

static void drop_weightless(HwDrawing *drawing)
{
    int kept = 0;

    for (int e = 0; e < drawing->edges.count; e++)
        if (drawing->edges.at[e].weight != 0)
            drawing->edges.at[kept++] = drawing->edges.at[e];
    drawing->edges.count = kept;
}

HwShape hw_polygons_of(const HwContext *ctx, HwDrawing drawing, double slack)
{
    HwSketch sketch = {.drawing = drawing};
    HwParts parts = {.ctx = ctx};

    drop_weightless(&sketch.drawing);
    /* This outline has no use for the road. */
    HwOutline outline = hw_outline_of(ctx, &(HwNodedRoad){.rounding = slack}, &sketch);
    int *owners = HW_NEW(ctx, int, outline.count);

    hw_sketch_free(ctx, &sketch);
    hw_outline_index(ctx, &outline);
    int *polygons = hw_polygon_numbers(ctx, &outline);

    for (int e = 0; e < outline.count; e++)
        owners[e] = outline.corners[e].bare ? -1 : 0;
    hw_parts_add_outline(&parts, &outline, polygons, owners);
    hw_free(ctx, owners);
    hw_free(ctx, polygons);
    hw_outline_free(ctx, &outline);
    return hw_parts_finish(&parts, 1);
}

HwShape hw_dissolve(const HwContext *ctx, HwDrawing drawing, double slack)
{
    hw_node(ctx, &drawing, slack, HW_MAX_HULL_CROSSINGS);
    return hw_polygons_of(ctx, drawing, slack);
}
