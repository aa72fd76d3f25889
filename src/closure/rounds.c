#include "closure/rounds.h"

#include "search/search.h"
#include "settle/settle.h"

/*
 * A feature a few roundings wide can break a rule, and be restored by the noder each time it is
 * mended. So a loop also ends once the hull has gained no more than rounding in several rounds.
 */
typedef struct {
    double area, length;
    int dots, rounds, stalled, most_corners;
} Progress;

/* A tiny mend can uncover a real one, but only within a few nodings. */
#define SETTLE_STALLS 4

/* After the first stall a search is thorough, and no route is found twice, so a few more will do.
 */
#define SEARCH_STALLS 6

/* A round that gains takes in a corner or a segment. This many more rounds can only be a fault. */
#define SPARE_ROUNDS 1000

/* A gain counts if it is this many times a clear change, all along the outline. */
static int rounds_stalled(const HwClosure *closure, Progress *progress, double least)
{
    const HwOutline *outline = &closure->outline;
    double area = 0, length = 0, area_noise = 0, length_noise = 0;
    int dots = 0;

    hw_check(closure->ctx);
    if (outline->count > progress->most_corners)
        progress->most_corners = outline->count;
    if (++progress->rounds > SPARE_ROUNDS + progress->most_corners + closure->graph->net.count)
        hw_fail(closure->ctx, HW_ERROR_INTERNAL, "Please report this, with the input.",
                "the hull did not settle in %d rounds", progress->rounds);
    for (int e = 0; e < outline->count; e++) {
        HwSpan span = hw_edge_span(outline, e);
        HwPoint along = hw_sub(span.end[1], span.end[0]);
        double noise = least * hw_clear(&closure->graph->net, span.end[0]);

        area += hw_cross(hw_sub(span.end[0], closure->graph->nodes.at[0]), along) / 2;
        length += hw_norm(along);
        area_noise += noise * hw_norm(along);
        length_noise += noise;
        dots += hw_is_dot(outline, e);
    }
    progress->stalled++;
    if (area > progress->area + area_noise || length > progress->length + length_noise ||
        dots > progress->dots)
        *progress = (Progress){area, length, dots, progress->rounds, 0, progress->most_corners};
    return progress->stalled;
}

/* Knots that rest after a few dozen tiny mends can creep this far in a round. */
#define CREEP 4096

void hw_settle(HwClosure *closure)
{
    const HwContext *ctx = closure->ctx;
    const HwNetwork *net = &closure->graph->net;
    Progress progress = {0};

    for (;;) {
        hw_node(ctx, &closure->sketch.drawing, net->rounding, HW_MAX_HULL_CROSSINGS);
        hw_outline_free(ctx, &closure->outline);
        closure->outline = hw_outline_of(ctx, net, &closure->sketch);
        hw_sketch_free(ctx, &closure->sketch);
        if (!hw_mend_outline(&closure->router, &closure->outline, &closure->sketch) ||
            rounds_stalled(closure, &progress, CREEP) == SETTLE_STALLS)
            return;
    }
}

/* Draws the outline anew, with the marks that it has now. */
static void redraw(HwClosure *closure, const bool *filled)
{
    hw_sketch_free(closure->ctx, &closure->sketch);
    closure->sketch =
        hw_sketch_outline(closure->ctx, &closure->graph->net, &closure->outline, filled);
}

void hw_redraw(HwClosure *closure)
{
    redraw(closure, NULL);
}

void hw_fill_faces(HwClosure *closure, const bool *filled)
{
    redraw(closure, filled);
    hw_settle(closure);
}

static void add_routes(HwClosure *closure, bool detours)
{
    HwFinds finds = {
        .ctx = closure->ctx, .router = &closure->router, .tolerance = closure->tolerance};
    Progress progress = {0};

    rounds_stalled(closure, &progress, 1);
    do {
        finds.thorough = progress.stalled > 0;
        hw_search(&closure->outline, detours, &finds);
        if (finds.routes.parts.count == 0)
            break;
        redraw(closure, NULL);
        hw_draw_paths(closure->ctx, &closure->sketch.drawing, &finds.routes);
        hw_shape_free(closure->ctx, &finds.routes);
        hw_settle(closure);
    } while (rounds_stalled(closure, &progress, 1) < SEARCH_STALLS);
    hw_finds_free(&finds);
}

void hw_close(HwClosure *closure)
{
    add_routes(closure, true);
}

void hw_close_walks(HwClosure *closure)
{
    add_routes(closure, false);
    hw_redraw(closure);
}
