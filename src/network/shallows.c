#include "network/shallows.h"

#include "network/lines.h"

typedef struct {
    const HwContext *ctx;
    HwDrawing *drawing;
    double radius;
    HwPoint p; /* in hand */
    HwBends bends;
} Joiner;

/* Where a point in the water is on the shore, as far as tools agree; or else the point itself. */
static HwPoint on_shore(const HwShore *shore, HwPoint p, double radius)
{
    int edge = hw_nearest_shore_edge(shore, p, HW_MOST_BOW * radius);

    if (edge < 0)
        return p;
    HwPoint q = hw_landfall(shore, p).p;

    return hw_distance(p, q) < hw_bow(shore->edges.at[edge].span, q, radius) ? q : p;
}

/* Returns the points that were in the water, as they now are. */
static HwPoints move_ashore(const Joiner *joiner, const HwShore *shore)
{
    const HwContext *ctx = joiner->ctx;
    HwDrawing *drawing = joiner->drawing;
    int count = drawing->vertices.points.count, *moved = HW_NEW(ctx, int, count);
    HwPoints wet = {0};

    for (int v = 0; v < count; v++) {
        HwPoint p = drawing->vertices.points.at[v];

        hw_check_every(ctx, v);
        moved[v] = v;
        if (!hw_is_in_water(shore, p))
            continue;
        p = on_shore(shore, p, joiner->radius);
        moved[v] = hw_point_number(ctx, &drawing->vertices, p);
        HW_PUSH(ctx, wet, p);
    }
    for (int e = 0; e < drawing->edges.count; e++) {
        drawing->edges.at[e].from = moved[drawing->edges.at[e].from];
        drawing->edges.at[e].to = moved[drawing->edges.at[e].to];
    }
    hw_free(ctx, moved);
    return wet;
}

static void try_bend(void *state, int edge)
{
    Joiner *joiner = state;
    HwDrawing *drawing = joiner->drawing;
    const HwPoint *points = drawing->vertices.points.at;
    HwSpan span = {{points[drawing->edges.at[edge].from], points[drawing->edges.at[edge].to]}};
    HwPoint q = hw_nearest_on(joiner->p, span.end[0], span.end[1]);

    if (hw_distance(joiner->p, q) >= hw_bow(span, q, joiner->radius))
        return;
    if (joiner->bends.count == HW_MAX_ROAD_CROSSINGS)
        hw_fail(joiner->ctx, HW_ERROR_LIMIT, "Remove the lines that are drawn over each other.",
                "lines are met between their vertices more than %d times", HW_MAX_ROAD_CROSSINGS);
    int vertex = hw_point_number(joiner->ctx, &drawing->vertices, joiner->p);

    HW_PUSH(joiner->ctx, joiner->bends, (HwBend){edge, vertex});
}

void hw_join_in_shallows(const HwContext *ctx, const HwShore *shore, HwDrawing *drawing,
                         double radius)
{
    if (radius == 0 || drawing->edges.count == 0)
        return;
    Joiner joiner = {ctx, drawing, .radius = radius};
    HwPoints wet = move_ashore(&joiner, shore);
    HwTree tree = hw_drawing_tree(ctx, drawing);

    for (int i = 0; i < wet.count + shore->edges.count; i++) {
        joiner.p = i < wet.count ? wet.at[i] : shore->edges.at[i - wet.count].span.end[0];
        hw_check(ctx);
        hw_tree_in_box(&tree, hw_box_widen((HwBox){joiner.p, joiner.p}, HW_MOST_BOW * radius),
                       &joiner, try_bend);
    }
    hw_bend_edges(ctx, drawing, &joiner.bends);
    hw_tree_free(ctx, &tree);
    hw_free(ctx, wet.at);
    hw_free(ctx, joiner.bends.at);
}
