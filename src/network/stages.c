#include "network/stages.h"

#define ON_FOOT (-1)

typedef struct {
    const HwContext *ctx;
    const HwLineIndex *index;
    const HwGauge *gauge;
    HwStages all;
    int line; /* of the last stage, or ON_FOOT */
    int edge; /* for hw_line_under */
} Teller;

static int line_under(Teller *teller, HwSpan span, HwLeg leg)
{
    return leg.ridden ? hw_line_under(teller->ctx, teller->index, span, leg, &teller->edge)
                      : ON_FOOT;
}

static bool goes_on(const Teller *teller, int line)
{
    if (teller->all.stages.count == 0)
        return false;
    if (line == ON_FOOT || teller->line == ON_FOOT)
        return line == teller->line;
    return hw_lines_are_alike(teller->index, line, teller->line);
}

/* Adds a leg, or a part of one, to the last stage or to a new one. */
static void add_span(Teller *teller, HwSpan span, HwLeg leg, int line)
{
    HwStages *all = &teller->all;
    double length = hw_gauge_length(teller->gauge, span.end[0], span.end[1]);

    if (!goes_on(teller, line)) {
        hw_shape_add(teller->ctx, &all->lines, HW_LINE, all->stages.count, span.end, 1);
        HW_PUSH(teller->ctx, all->stages,
                (HwStage){.ridden = leg.ridden,
                          .id = leg.ridden ? hw_line_id(teller->index, line) : (HwLineId){0}});
    }
    teller->line = line;
    hw_shape_extend(teller->ctx, &all->lines, span.end[1]);
    all->stages.at[all->stages.count - 1].length += length;
    all->stages.at[all->stages.count - 1].time += leg.pace * length;
}

/* It is cut only where it changes line, so that the stages have no other vertex than the route. */
static void add_straight_ride(Teller *teller, HwSpan span, HwLeg leg)
{
    HwPoints cuts = {0};
    HwPoint start = span.end[0];
    int line = ON_FOOT;

    HW_PUSH(teller->ctx, cuts, start);
    hw_vertices_along(teller->ctx, teller->index, span, &cuts);
    HW_PUSH(teller->ctx, cuts, span.end[1]);
    for (int i = 1; i < cuts.count; i++) {
        int next = line_under(teller, (HwSpan){{cuts.at[i - 1], cuts.at[i]}}, leg);

        hw_check_every(teller->ctx, i);
        if (i > 1 && !hw_lines_are_alike(teller->index, line, next)) {
            add_span(teller, (HwSpan){{start, cuts.at[i - 1]}}, leg, line);
            start = cuts.at[i - 1];
        }
        line = next;
    }
    add_span(teller, (HwSpan){{start, span.end[1]}}, leg, line);
    hw_free(teller->ctx, cuts.at);
}

HwStages hw_stages_of(const HwContext *ctx, const HwLineIndex *index, const HwGauge *gauge,
                      const HwRoute *route, bool is_straight)
{
    Teller teller = {.ctx = ctx, .index = index, .gauge = gauge};

    for (int i = 0; i < route->legs.count; i++) {
        HwSpan span = {{route->points.at[i], route->points.at[i + 1]}};
        HwLeg leg = route->legs.at[i];

        hw_check_every(ctx, i);
        if (hw_equal(span.end[0], span.end[1]))
            continue;
        if (leg.ridden && is_straight)
            add_straight_ride(&teller, span, leg);
        else
            add_span(&teller, span, leg, line_under(&teller, span, leg));
    }
    return teller.all;
}
