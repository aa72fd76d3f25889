#include "network/bridges.h"

/* Of a dot that is on land, wherever noding moves it. */
#define MARK_DRY HW_MARK_FIRST_FREE

typedef struct {
    const HwContext *ctx;
    const HwShore *shore;
    HwDrawing *drawing;
    HwLimited *limited;
    /* Of each vertex of the noded drawing. */
    bool *is_wet;
    int *in_limited; /* its number there, or -1 */
} Parting;

static void draw_dry_dot(const HwContext *ctx, HwDrawing *drawing, HwPoint p, unsigned marks)
{
    hw_draw_edge(ctx, drawing, p, p, 0, HW_MARK_DOT | MARK_DRY | marks);
}

static int add_point(const HwContext *ctx, HwLimited *limited, HwPoint p, bool is_access)
{
    HW_PUSH(ctx, limited->points, p);
    HW_PUSH(ctx, limited->is_access, is_access);
    return limited->points.count - 1;
}

static void add_edge(const HwContext *ctx, HwLimited *limited, int from, int to, int grade)
{
    HW_PUSH(ctx, limited->edges, (HwEdge){.from = from, .to = to, .grade = grade});
}

/* An access point in the water hands its access on to the shore. Returns those that did. */
static HwInts walk_ashore(const Parting *parting)
{
    const HwContext *ctx = parting->ctx;
    HwLimited *limited = parting->limited;
    HwInts wet = {0};

    for (int v = 0, count = limited->points.count; v < count; v++) {
        hw_check_every(ctx, v);
        if (!limited->is_access.at[v])
            continue;
        HwLandfall landfall = hw_landfall(parting->shore, limited->points.at[v]);

        draw_dry_dot(ctx, parting->drawing, landfall.p, HW_MARK_ACCESS);
        if (hw_equal(landfall.p, limited->points.at[v]))
            continue;
        limited->is_access.at[v] = false;
        add_edge(ctx, limited, v, add_point(ctx, limited, landfall.p, true), HW_WALKED_GRADE);
        HW_PUSH(ctx, wet, v);
    }
    return wet;
}

static void draw_shore(const Parting *parting)
{
    const HwShore *shore = parting->shore;
    HwDrawing *drawing = parting->drawing;

    for (int e = 0; e < shore->edges.count; e++) {
        HwSpan span = shore->edges.at[e].span;

        hw_check_every(parting->ctx, e);
        hw_draw_edge(parting->ctx, drawing, span.end[0], span.end[1], 0, 0);
        drawing->edges.at[drawing->edges.count - 1].grade = HW_SHORE_GRADE;
    }
    for (int c = 0; c < shore->corners.count; c++)
        draw_dry_dot(parting->ctx, drawing, shore->corners.at[c].p, 0);
}

static bool is_deep(const Parting *parting, HwPoint p)
{
    return hw_landfall(parting->shore, p).depth > HW_DRY_DEPTH;
}

static void find_wet_vertices(Parting *parting)
{
    const HwDrawing *drawing = parting->drawing;
    const HwPoints *points = &drawing->vertices.points;
    bool *is_known = HW_NEW_ZERO(parting->ctx, bool, points->count);

    parting->is_wet = HW_NEW_ZERO(parting->ctx, bool, points->count);
    for (int e = 0; e < drawing->edges.count; e++) {
        HwEdge edge = drawing->edges.at[e];

        if (edge.grade == HW_SHORE_GRADE || (edge.marks & MARK_DRY))
            is_known[edge.from] = is_known[edge.to] = true;
    }
    for (int v = 0; v < points->count; v++) {
        hw_check_every(parting->ctx, v);
        parting->is_wet[v] = !is_known[v] && is_deep(parting, points->at[v]);
    }
    hw_free(parting->ctx, is_known);
}

/* A vertex on land gives access, and so needs a dot. */
static int limited_vertex(const Parting *parting, int vertex)
{
    HwPoint p = parting->drawing->vertices.points.at[vertex];

    if (parting->in_limited[vertex] < 0) {
        parting->in_limited[vertex] =
            add_point(parting->ctx, parting->limited, p, !parting->is_wet[vertex]);
        if (!parting->is_wet[vertex])
            HW_PUSH(parting->ctx, parting->drawing->edges,
                    (HwEdge){vertex, vertex, .marks = HW_MARK_DOT | HW_MARK_ACCESS});
    }
    return parting->in_limited[vertex];
}

/* In the water, a limited line still connects to the unlimited ones at its access points. */
static void connect_wet_access(const Parting *parting, HwInts wet)
{
    HwDots dots = hw_dots_of(parting->ctx, parting->drawing);

    for (int i = 0; i < wet.count; i++) {
        int vertex = hw_dot_nearest(&dots, parting->limited->points.at[wet.at[i]]);

        hw_check_every(parting->ctx, i);
        add_edge(parting->ctx, parting->limited, wet.at[i], limited_vertex(parting, vertex),
                 HW_WALKED_GRADE);
    }
    hw_dots_free(parting->ctx, &dots);
}

static void take_out_wet_edges(const Parting *parting)
{
    HwDrawing *drawing = parting->drawing;
    const HwPoint *points = drawing->vertices.points.at;
    int kept = 0;

    /* The loop also meets the dots that it adds. */
    for (int e = 0; e < drawing->edges.count; e++) {
        HwEdge edge = drawing->edges.at[e];
        bool is_dot = edge.from == edge.to;

        hw_check_every(parting->ctx, e);
        if (edge.grade == HW_SHORE_GRADE)
            continue;
        if (!parting->is_wet[edge.from] && !parting->is_wet[edge.to] &&
            (is_dot || !is_deep(parting, hw_middle(points[edge.from], points[edge.to])))) {
            drawing->edges.at[kept++] = edge;
        } else if (!is_dot) {
            int from = limited_vertex(parting, edge.from);

            add_edge(parting->ctx, parting->limited, from, limited_vertex(parting, edge.to),
                     edge.grade);
        }
    }
    drawing->edges.count = kept;
}

void hw_node_with_shore(const HwContext *ctx, const HwShore *shore, HwDrawing *drawing,
                        HwLimited *limited)
{
    Parting parting = {ctx, shore, drawing, .limited = limited};
    HwInts wet = walk_ashore(&parting);

    draw_shore(&parting);
    hw_node_locally(ctx, drawing, shore->rounding, HW_ROAD_COARSENESS, HW_MAX_ROAD_CROSSINGS);
    find_wet_vertices(&parting);
    parting.in_limited = hw_ints_new(ctx, drawing->vertices.points.count, -1);
    connect_wet_access(&parting, wet);
    take_out_wet_edges(&parting);
    hw_pool_edges(ctx, drawing);
    hw_free(ctx, wet.at);
    hw_free(ctx, parting.is_wet);
    hw_free(ctx, parting.in_limited);
}
