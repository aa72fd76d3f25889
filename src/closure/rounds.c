#include "closure/rounds.h"

#include <string.h>

#include "corner/corner.h"

/* Edges are sorted into this many scales by their slack, each this many doublings wide. */
#define SCALES 16
#define DOUBLINGS_A_SCALE 4

typedef struct {
    double area, length;
} Size;

/*
 * A feature a few roundings wide can break a rule, and be restored by the noder each time it is
 * mended. So a loop also ends once the hull has gained no more than rounding in several rounds.
 * Each scale is judged with only the finer ones, so the rounding of a far-off part hides no gain.
 */
typedef struct {
    Size sizes[SCALES]; /* of the edges of each scale and the finer ones, at their last gain */
    int dots, rounds, stalled, most_corners;
    HwPoint origin; /* of the areas: the surest corner of the first outline */
} Progress;

/* A tiny mend can uncover a real one, but only within a few nodings. */
#define SETTLE_STALLS 4

/* After the first stall a search is thorough, and no route is found twice, so a few more will do.
 */
#define SEARCH_STALLS 6

/* A round that gains takes in a corner or a segment. This many more rounds can only be a fault. */
#define SPARE_ROUNDS 1000

static HwPoint surest_corner(const HwOutline *outline)
{
    HwPoint surest = {0, 0};

    for (int e = 0; e < outline->count; e++)
        if (e == 0 || hw_slack(0, outline->corners[e].p) < hw_slack(0, surest))
            surest = outline->corners[e].p;
    return surest;
}

static Size size_sum(Size a, Size b)
{
    return (Size){a.area + b.area, a.length + b.length};
}

/* A gain counts if it is this many times a clear change, all along the outline. */
static bool has_gained(const HwClosure *closure, Progress *progress, double least)
{
    const HwOutline *outline = &closure->outline;
    const HwNodedRoad *noded = &closure->graph->noded;
    int finest = ilogb(hw_slack(noded->rounding, progress->origin)), dots = 0;
    double next_scale = ldexp(1, finest + DOUBLINGS_A_SCALE);
    Size sizes[SCALES] = {0}, noises[SCALES] = {0}, size = {0}, noise = {0};

    for (int e = 0; e < outline->count; e++) {
        HwSpan span = hw_edge_span(outline, e);
        HwPoint along = hw_sub(span.end[1], span.end[0]);
        double slack = hw_span_slack(noded, span), change = least * HW_CLEAR * slack;
        int scale = slack < next_scale ? 0 : (ilogb(slack) - finest) / DOUBLINGS_A_SCALE;

        scale = scale < SCALES ? scale : SCALES - 1;
        sizes[scale] = size_sum(
            sizes[scale],
            (Size){hw_cross(hw_sub(span.end[0], progress->origin), along) / 2, hw_norm(along)});
        noises[scale] = size_sum(noises[scale], (Size){change * hw_norm(along), change});
        dots += hw_is_dot(outline, e);
    }
    bool gained = dots > progress->dots;

    for (int scale = 0; scale < SCALES; scale++) {
        size = sizes[scale] = size_sum(size, sizes[scale]);
        noise = size_sum(noise, noises[scale]);
        gained = gained || size.area > progress->sizes[scale].area + noise.area ||
                 size.length > progress->sizes[scale].length + noise.length;
    }
    if (gained) {
        memcpy(progress->sizes, sizes, sizeof sizes);
        progress->dots = dots;
    }
    return gained;
}

static int rounds_stalled(const HwClosure *closure, Progress *progress, double least)
{
    const HwOutline *outline = &closure->outline;

    hw_check(closure->ctx);
    if (outline->count > progress->most_corners)
        progress->most_corners = outline->count;
    if (progress->rounds == 0)
        progress->origin = surest_corner(outline);
    if (++progress->rounds > SPARE_ROUNDS + progress->most_corners + closure->graph->noded.count)
        hw_fail(closure->ctx, HW_ERROR_INTERNAL, "Please report this, with the input.",
                "the hull was still growing after %d rounds", progress->rounds);
    progress->stalled = has_gained(closure, progress, least) ? 0 : progress->stalled + 1;
    return progress->stalled;
}

/* Knots that rest after a few dozen tiny mends can creep this far in a round. */
#define CREEP 4096

void hw_mend_corners(HwClosure *closure)
{
    const HwContext *ctx = closure->ctx;
    const HwNodedRoad *noded = &closure->graph->noded;
    Progress progress = {0};

    for (;;) {
        hw_node_locally(ctx, &closure->sketch.drawing, noded->local, 1, HW_MAX_HULL_CROSSINGS);
        hw_outline_free(ctx, &closure->outline);
        closure->outline = hw_outline_of(ctx, noded, &closure->sketch);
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
        hw_sketch_outline(closure->ctx, &closure->graph->noded, &closure->outline, filled);
}

void hw_redraw(HwClosure *closure)
{
    redraw(closure, NULL);
}

void hw_fill_faces(HwClosure *closure, const bool *filled)
{
    redraw(closure, filled);
    hw_mend_corners(closure);
}

static void add_routes(HwClosure *closure, bool detours)
{
    HwFinds finds = {.ctx = closure->ctx,
                     .router = &closure->router,
                     .tolerance = closure->tolerance,
                     .known = &closure->portals};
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
        hw_mend_corners(closure);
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
