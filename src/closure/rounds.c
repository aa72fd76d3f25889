#include "closure/rounds.h"

#include "search/chord_search.h"
#include "search/detour_search.h"
#include "settle/tighten.h"

/*
 * A feature a few roundings wide can break a rule, and be restored by the noder each time it is
 * mended. So a loop also ends once the hull has gained no more than rounding in several rounds.
 */
typedef struct {
    double area, length;
    int rounds, stalled, most_corners;
} Progress;

/* A gain counts if it is this many times a clear change, all along the outline. */
static int rounds_stalled(const HwClosure *closure, Progress *progress, double least)
{
    const HwOutline *outline = &closure->outline;
    double area = 0, length = 0, area_noise = 0, length_noise = 0;

    hw_check(closure->ctx);
    if (outline->count > progress->most_corners)
        progress->most_corners = outline->count;
    if (++progress->rounds > 1000 + progress->most_corners + closure->graph->net.count)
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
    }
    progress->stalled++;
    if (area > progress->area + area_noise || length > progress->length + length_noise)
        *progress = (Progress){area, length, progress->rounds, 0, progress->most_corners};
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
        hw_node(ctx, &closure->drawing, net->rounding, HW_MAX_HULL_CROSSINGS);
        hw_outline_free(ctx, &closure->outline);
        closure->outline = hw_outline_of(ctx, net, &closure->drawing, true);
        hw_drawing_free(ctx, &closure->drawing);
        HwLasso lasso = hw_lasso_of(ctx, net, &closure->outline, NULL);

        hw_tighten(&lasso, closure->graph);
        closure->drawing = hw_lasso_finish(&lasso);
        if (!lasso.changed || rounds_stalled(closure, &progress, CREEP) == 4)
            return;
    }
}

/* Draws the outline anew, with the marks that it has now. */
static void redraw(HwClosure *closure, const bool *filled)
{
    HwLasso lasso = hw_lasso_of(closure->ctx, &closure->graph->net, &closure->outline, filled);

    hw_drawing_free(closure->ctx, &closure->drawing);
    closure->drawing = hw_lasso_finish(&lasso);
}

void hw_fill_faces(HwClosure *closure, const bool *filled)
{
    redraw(closure, filled);
    hw_settle(closure);
}

/* Edges with no chord between them need not be compared again, so they are marked. */
static void search_chords(HwClosure *closure, HwBorder *border, HwFinds *finds)
{
    hw_find_chords(border, finds);
    for (int i = 0; i < border->facets.count; i++)
        closure->outline.corners[border->facets.at[i].corner].marks |= HW_MARK_FORWARD;
    for (int i = 0; i < border->facets.count; i++)
        if (border->facets.at[i].pocketed)
            closure->outline.corners[border->facets.at[i].corner].marks &=
                ~(unsigned)HW_MARK_FORWARD;
}

static void search(HwClosure *closure, HwFinds *finds, bool detours)
{
    const HwContext *ctx = closure->ctx;
    int cycles = hw_cycle_count(&closure->outline);
    HwBorder *borders = HW_NEW(ctx, HwBorder, cycles);

    for (int k = 0; k < cycles; k++) {
        borders[k] = hw_border_of(ctx, closure->graph, &closure->outline, k);
        search_chords(closure, &borders[k], finds);
    }
    /* Chords are cheaper to find, and cover much road that would have to be searched. */
    if (detours && cycles > 0 && (finds->routes.parts.count == 0 || finds->thorough)) {
        hw_outline_index(ctx, &closure->outline);
        HwPortals portals = hw_portals_of(ctx, closure->graph, &closure->outline);

        for (int k = 0; k < cycles; k++)
            hw_add_walking_portals(&portals, &borders[k]);
        hw_find_detours(&portals, finds);
        hw_portals_free(&portals);
    }
    for (int k = 0; k < cycles; k++)
        hw_border_free(&borders[k]);
    hw_free(ctx, borders);
}

static void add_routes(HwClosure *closure, bool detours)
{
    HwFinds finds = {.ctx = closure->ctx, .tolerance = closure->tolerance};
    Progress progress = {0};

    rounds_stalled(closure, &progress, 1);
    do {
        finds.thorough = progress.stalled > 0;
        search(closure, &finds, detours);
        if (finds.routes.parts.count == 0)
            return;
        redraw(closure, NULL);
        for (int i = 0; i < finds.routes.parts.count; i++)
            hw_draw_path(closure->ctx, &closure->drawing, hw_part_points(&finds.routes, i),
                         finds.routes.parts.at[i].count);
        hw_shape_free(closure->ctx, &finds.routes);
        hw_settle(closure);
    } while (rounds_stalled(closure, &progress, 1) < 6);
}

void hw_close(HwClosure *closure)
{
    add_routes(closure, true);
}

void hw_close_walks(HwClosure *closure)
{
    add_routes(closure, false);
    redraw(closure, NULL);
}
