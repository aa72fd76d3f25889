#include "network/lines.h"

#include "geom/sort.h"

#define DOTS_A_LEAF 4

static void number_vertices(const HwContext *ctx, const HwRuledLines *lines, HwAccess access,
                            HwPointSet *vertices)
{
    HwPoints sorted = {0};

    for (int i = 0; i < lines->shape.parts.count; i++)
        for (int k = 0; k < lines->shape.parts.at[i].count && hw_line_has(lines, i, access); k++)
            HW_PUSH(ctx, sorted, hw_part_points(&lines->shape, i)[k]);
    hw_points_sort(ctx, &sorted);
    hw_point_set_reserve(ctx, vertices, sorted.count);
    for (int i = 0; i < sorted.count; i++)
        hw_point_number(ctx, vertices, sorted.at[i]);
    hw_free(ctx, sorted.at);
}

/* Pooling orders edges by their lower vertex, and keeps this order among equals. */
static void order_by_higher_vertex(const HwContext *ctx, HwDrawing *drawing)
{
    int count = drawing->edges.count, *keys = HW_NEW(ctx, int, count);
    HwEdge *edges = drawing->edges.at;

    for (int e = 0; e < count; e++)
        keys[e] = edges[e].from > edges[e].to ? edges[e].from : edges[e].to;
    HwGroups groups = hw_group(ctx, keys, count, drawing->vertices.points.count);

    drawing->edges.at = HW_NEW(ctx, HwEdge, count);
    drawing->edges.capacity = count;
    for (int e = 0; e < count; e++)
        drawing->edges.at[e] = edges[groups.item[e]];
    hw_groups_free(ctx, &groups);
    hw_free(ctx, keys);
    hw_free(ctx, edges);
}

HwDrawing hw_draw_lines_with(const HwContext *ctx, const HwRuledLines *lines, HwAccess access)
{
    HwDrawing drawing = {0};

    number_vertices(ctx, lines, access, &drawing.vertices);
    for (int i = 0; i < lines->shape.parts.count; i++) {
        HwPart part = lines->shape.parts.at[i];
        const HwPoint *points = hw_part_points(&lines->shape, i);

        for (int k = 1; k < part.count && hw_line_has(lines, i, access); k++) {
            hw_check_every(ctx, drawing.edges.count);
            hw_draw_edge(ctx, &drawing, points[k - 1], points[k], 0, 0);
            drawing.edges.at[drawing.edges.count - 1].grade = part.owner;
        }
    }
    order_by_higher_vertex(ctx, &drawing);
    return drawing;
}

static HwSpan dot_span(const void *all, int item)
{
    const HwDots *dots = all;
    HwPoint p = dots->points[dots->vertices.at[item]];

    return (HwSpan){{p, p}};
}

HwDots hw_dots_of(const HwContext *ctx, const HwDrawing *drawing)
{
    HwDots dots = {.points = drawing->vertices.points.at};
    HW_ARRAY(HwBox) boxes = {0};

    for (int e = 0; e < drawing->edges.count; e++) {
        int vertex = drawing->edges.at[e].from;

        if (vertex == drawing->edges.at[e].to) {
            HW_PUSH(ctx, dots.vertices, vertex);
            HW_PUSH(ctx, boxes, (HwBox){dots.points[vertex], dots.points[vertex]});
        }
    }
    dots.tree = hw_tree_build(ctx, boxes.at, boxes.count, DOTS_A_LEAF, HW_SPLIT_SPACE);
    hw_free(ctx, boxes.at);
    return dots;
}

void hw_dots_free(const HwContext *ctx, HwDots *dots)
{
    hw_free(ctx, dots->vertices.at);
    hw_tree_free(ctx, &dots->tree);
}

int hw_dot_nearest(const HwDots *dots, HwPoint p)
{
    HW_ASSERT(dots->vertices.count > 0);
    return dots->vertices.at[hw_tree_nearest(&dots->tree, p, INFINITY, dots, dot_span)];
}
