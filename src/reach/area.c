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

/* The grade of an edge is above 0, and tells the first span that it is part of. */
static void draw_spans(const HwContext *ctx, HwDrawing *drawing, const HwSpans *spans, int weight,
                       unsigned marks)
{
    hw_point_set_reserve(ctx, &drawing->vertices, 2 * spans->count);
    for (int i = 0; i < spans->count; i++) {
        hw_check_every(ctx, i);
        hw_draw_edge(ctx, drawing, spans->at[i].end[0], spans->at[i].end[1], weight, marks);
        drawing->edges.at[drawing->edges.count - 1].grade = spans->count - i;
    }
}

static HwDrawing draw_boundary(const HwContext *ctx, const HwSpans *boundary, double slack)
{
    HwDrawing drawing = {0};

    draw_spans(ctx, &drawing, boundary, 0, AREA_LEFT);
    hw_node(ctx, &drawing, slack, HW_MAX_BOUNDARY_SPANS);
    /* Sides that coincide count once. */
    for (HwEdge *edge = drawing.edges.at; edge < drawing.edges.at + drawing.edges.count; edge++)
        edge->weight = ((edge->marks & AREA_LEFT) != 0) - ((edge->marks & AREA_RIGHT) != 0);
    if (close_gaps(ctx, &drawing))
        hw_node(ctx, &drawing, slack, HW_MAX_BOUNDARY_SPANS);
    return drawing;
}

HwShape hw_area_of(const HwContext *ctx, const HwSpans *boundary, double slack)
{
    return hw_polygons_of(ctx, draw_boundary(ctx, boundary, slack), slack);
}

/* Joins the parts of a span where no other edge with a weight meets them. Some are left with none.
 */
static void join_parts(const HwContext *ctx, HwDrawing *drawing)
{
    HwEdge *edges = drawing->edges.at;
    int *out = hw_ints_new(ctx, drawing->vertices.points.count, -1);
    int *degree = HW_NEW_ZERO(ctx, int, drawing->vertices.points.count);

    for (int e = 0; e < drawing->edges.count; e++) {
        HwEdge edge = edges[e];

        if (edge.weight == 0)
            continue;
        if (edge.weight < 0)
            edges[e] = (HwEdge){edge.to, edge.from, -edge.weight, .grade = edge.grade};
        out[edges[e].from] = e;
        degree[edge.from]++;
        degree[edge.to]++;
    }
    for (int e = 0; e < drawing->edges.count; e++) {
        hw_check_every(ctx, e);
        while (edges[e].weight > 0 && edges[e].grade > 0 && degree[edges[e].to] == 2) {
            HwEdge *next = &edges[out[edges[e].to]];

            if (next == &edges[e] || next->grade != edges[e].grade)
                break;
            edges[e].to = next->to;
            next->weight = 0;
        }
    }
    hw_free(ctx, out);
    hw_free(ctx, degree);
}

HwShape hw_area_by_shore(const HwContext *ctx, const HwSpans *boundary, double slack)
{
    HwDrawing noded = draw_boundary(ctx, boundary, slack), joined = {0};
    const HwPoint *points = noded.vertices.points.at;

    join_parts(ctx, &noded);
    for (int e = 0; e < noded.edges.count; e++) {
        HwEdge edge = noded.edges.at[e];

        hw_check_every(ctx, e);
        if (edge.weight > 0)
            hw_draw_edge(ctx, &joined, points[edge.from], points[edge.to], edge.weight, 0);
    }
    hw_drawing_free(ctx, &noded);
    return hw_dissolve(ctx, joined, slack);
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
