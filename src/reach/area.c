#include "reach/area.h"

#include <stdlib.h>

#include "outline/outline.h"

/* Marks of an edge, for the side that the area is on. */
enum {
    AREA_RIGHT = 1,
    AREA_LEFT = AREA_RIGHT << HW_SIDE_MARKS
};

/* Takes from the list the vertex nearest to p. */
static int take_nearest(const HwPoint *points, HwInts *vertices, HwPoint p)
{
    int best = 0;

    HW_ASSERT(vertices->count > 0);
    for (int i = 1; i < vertices->count; i++)
        if (hw_distance(p, points[vertices->at[i]]) < hw_distance(p, points[vertices->at[best]]))
            best = i;
    int vertex = vertices->at[best];

    vertices->at[best] = vertices->at[--vertices->count];
    return vertex;
}

/*
 * Winding numbers need closed cycles. Where the boundary has detail finer than the slack, one can
 * stop short, and is then led on to the nearest place where one starts. Returns whether any was.
 */
static bool close_gaps(const HwContext *ctx, HwDrawing *drawing)
{
    const HwPoints *points = &drawing->vertices.points;
    int *surplus = HW_NEW_ZERO(ctx, int, points->count), edges = drawing->edges.count;
    HwInts starts = {0};

    for (int e = 0; e < edges; e++) {
        surplus[drawing->edges.at[e].to] += drawing->edges.at[e].weight;
        surplus[drawing->edges.at[e].from] -= drawing->edges.at[e].weight;
    }
    for (int v = 0; v < points->count; v++)
        for (; surplus[v] < 0; surplus[v]++)
            HW_PUSH(ctx, starts, v);
    for (int v = 0; v < points->count; v++) {
        for (; surplus[v] > 0; surplus[v]--) {
            int start = take_nearest(points->at, &starts, points->at[v]);

            hw_check(ctx);
            HW_PUSH(ctx, drawing->edges, (HwEdge){.from = v, .to = start, .weight = 1});
        }
    }
    hw_free(ctx, surplus);
    hw_free(ctx, starts.at);
    return drawing->edges.count > edges;
}

static void draw_spans(const HwContext *ctx, HwDrawing *drawing, const HwSpans *spans, int weight,
                       unsigned marks)
{
    hw_point_set_reserve(ctx, &drawing->vertices, 2 * spans->count);
    for (int i = 0; i < spans->count; i++) {
        hw_check_every(ctx, i);
        hw_draw_edge(ctx, drawing, spans->at[i].end[0], spans->at[i].end[1], weight, marks);
    }
}

HwShape hw_area_of(const HwContext *ctx, const HwSpans *boundary, double slack)
{
    HwDrawing drawing = {0};

    draw_spans(ctx, &drawing, boundary, 0, AREA_LEFT);
    hw_node(ctx, &drawing, slack, HW_MAX_BOUNDARY_SPANS);
    /* Sides that coincide count once. */
    for (HwEdge *edge = drawing.edges.at; edge < drawing.edges.at + drawing.edges.count; edge++)
        edge->weight = ((edge->marks & AREA_LEFT) != 0) - ((edge->marks & AREA_RIGHT) != 0);
    if (close_gaps(ctx, &drawing))
        hw_node(ctx, &drawing, slack, HW_MAX_BOUNDARY_SPANS);
    return hw_polygons_of(ctx, drawing, slack);
}

/* Frees the area. */
static void draw_area(const HwContext *ctx, HwDrawing *drawing, HwShape *area)
{
    for (int k = 0; k < area->parts.count; k++) {
        const HwPoint *points = hw_part_points(area, k);
        HwPart part = area->parts.at[k];

        for (int i = 1; i < part.count && (part.kind == HW_SHELL || part.kind == HW_HOLE); i++) {
            hw_check_every(ctx, drawing->edges.count);
            hw_draw_edge(ctx, drawing, points[i - 1], points[i], 1, 0);
        }
    }
    hw_shape_free(ctx, area);
}

/* For each number below `most`, the boundary of where a noded drawing winds above it; then none. */
static HwSpans *contours_of(const HwContext *ctx, const HwDrawing *drawing, int most)
{
    HwSpans *contours = HW_NEW_ZERO(ctx, HwSpans, most + 1);
    const HwPoint *points = drawing->vertices.points.at;
    int *windings = hw_right_windings(ctx, drawing);

    for (int e = 0; e < drawing->edges.count; e++) {
        HwEdge edge = drawing->edges.at[e];
        bool rises = edge.weight > 0;
        HwSpan span = {{points[rises ? edge.from : edge.to], points[rises ? edge.to : edge.from]}};
        int low = windings[e] + (rises ? 0 : edge.weight), high = low + abs(edge.weight);

        hw_check_every(ctx, e);
        for (int level = low > 0 ? low : 0; level < high && level < most; level++)
            HW_PUSH(ctx, contours[level], span);
    }
    hw_free(ctx, windings);
    return contours;
}

void hw_layer_areas(const HwContext *ctx, HwShape *areas, int count, bool rings)
{
    HwDrawing all = {0};
    HwBox box = hw_box_empty();

    for (int k = 0; k < count; k++)
        box = hw_box_join(box, hw_shape_box(&areas[k]));
    if (count < 2 || box.min.x > box.max.x)
        return;
    double slack = hw_box_rounding(box);

    for (int k = 0; k < count; k++)
        draw_area(ctx, &all, &areas[k]);
    hw_node(ctx, &all, slack, HW_MAX_BOUNDARY_SPANS);
    HwSpans *contours = contours_of(ctx, &all, count);

    hw_drawing_free(ctx, &all);
    for (int level = 0; level < count; level++) {
        HwDrawing layer = {0};

        draw_spans(ctx, &layer, &contours[level], 1, 0);
        if (rings)
            draw_spans(ctx, &layer, &contours[level + 1], -1, 0);
        hw_pool_edges(ctx, &layer);
        areas[count - 1 - level] = hw_polygons_of(ctx, layer, slack);
        hw_free(ctx, contours[level].at);
    }
    hw_free(ctx, contours);
}
