#include "reach/waterline.h"

HwWaterline hw_waterline_new(const HwContext *ctx, const HwShore *shore)
{
    return (HwWaterline){ctx, shore,
                         .left = HW_NEW_ZERO(ctx, double, 2 * (size_t)shore->edges.count)};
}

void hw_waterline_free(HwWaterline *waterline)
{
    hw_free(waterline->ctx, waterline->left);
    hw_free(waterline->ctx, waterline->crossing.at);
}

void hw_waterline_reach(HwWaterline *waterline, int edge, HwPoint p, double left)
{
    HwSpan span = waterline->shore->edges.at[edge].span;
    double *ends = waterline->left + (ptrdiff_t)2 * edge;

    for (int k = 0; k < 2; k++)
        ends[k] = hw_max(ends[k], left - HW_WALK_MARGIN * hw_distance(p, span.end[k]));
}

/* `onward` is the edge that each leads to at this end. */
static void pass_on(HwWaterline *waterline, int edge, const int *onward, int end)
{
    for (int64_t step = 0; onward[edge] >= 0; step++) {
        double left = waterline->left[2 * edge + end];

        hw_check_every(waterline->ctx, step);
        edge = onward[edge];
        if (left <= waterline->left[2 * edge + !end])
            return;
        hw_waterline_reach(waterline, edge, waterline->shore->edges.at[edge].span.end[!end], left);
    }
}

static void push_edge(void *state, int edge)
{
    HwWaterline *waterline = state;

    HW_PUSH(waterline->ctx, waterline->crossing, edge);
}

void hw_waterline_start(HwWaterline *waterline, HwBox box)
{
    const HwShore *shore = waterline->shore;
    int *onward[2] = {hw_ints_new(waterline->ctx, shore->edges.count, -1),
                      HW_NEW(waterline->ctx, int, shore->edges.count)};

    for (int e = 0; e < shore->edges.count; e++) {
        onward[1][e] = shore->edges.at[e].next;
        if (onward[1][e] >= 0)
            onward[0][onward[1][e]] = e;
    }
    waterline->crossing.count = 0;
    hw_tree_in_box(&shore->tree, box, waterline, push_edge);
    for (int i = 0; i < 2 * waterline->crossing.count; i++) {
        hw_check_every(waterline->ctx, i);
        pass_on(waterline, waterline->crossing.at[i / 2], onward[i % 2], i % 2);
    }
    hw_free(waterline->ctx, onward[0]);
    hw_free(waterline->ctx, onward[1]);
}

void hw_waterline_narrow(HwWaterline *waterline, int first, int end, HwBox box)
{
    HwInts *crossing = &waterline->crossing;

    HW_RESERVE(waterline->ctx, *crossing, (int64_t)crossing->count + (end - first));
    for (int i = first; i < end; i++) {
        const HwPoint *ends = waterline->shore->edges.at[crossing->at[i]].span.end;
        HwPoint normal = hw_right_of(hw_sub(ends[1], ends[0]));

        if (hw_box_meets(box, hw_box_of(ends[0], ends[1])) &&
            hw_box_beyond(box, ends[0], normal) >= 0 &&
            hw_box_beyond(box, ends[0], hw_scale(normal, -1)) >= 0)
            crossing->at[crossing->count++] = crossing->at[i];
    }
}

bool hw_waterline_has_left(const HwWaterline *waterline, int first, HwBox box, double needed)
{
    for (int i = first; i < waterline->crossing.count; i++) {
        int edge = waterline->crossing.at[i];
        HwSpan span = waterline->shore->edges.at[edge].span;
        HwPoint unit = hw_unit(hw_sub(span.end[1], span.end[0]));
        double left = -INFINITY, length = hw_span_length(span);

        for (int k = 0; k < 2; k++) {
            double furthest =
                hw_min(length, hw_box_beyond(box, span.end[k], hw_scale(unit, k ? -1 : 1)));

            left = hw_max(left, waterline->left[2 * edge + k] - HW_WALK_MARGIN * furthest);
        }
        if (left <= needed)
            return false;
    }
    return true;
}
