#include "closure/closure.h"

#include "closure/clusters.h"
#include "closure/ridden.h"
#include "geom/sort.h"
#include "corner/corner.h"

/* The default tolerance is one such part of the diagonal of the input. */
#define DEFAULT_TOLERANCE_PARTS 10000

static bool is_on_road(const HwNodedRoad *noded, HwPoint p)
{
    for (int i = 0; i < noded->unridden.count; i++)
        if (hw_distance_to(p, noded->unridden.at[i].span.end[0],
                           noded->unridden.at[i].span.end[1]) <= hw_near(noded, p))
            return true;
    int nearest = hw_nearest_road_on_land(noded, p);

    return !hw_is_mere_corner(noded, nearest) && hw_is_on(noded, p, noded->segments[nearest].span);
}

/* The hull of inputs that are all within rounding of each other, which no ride can help. */
static HwHull hull_of_one_spot(const HwContext *ctx, const HwNodedRoad *noded, const HwShape *input)
{
    HwHull hull = {.clusters = 1, .ids = HW_NEW(ctx, int, input->owners), .frontages.owners = 1};
    HwPoints corners = {0};

    /* A line through them all: PostGIS finds no point in a polygon whose edges are this short. */
    for (int i = 0; i < input->points.count; i++)
        HW_PUSH(ctx, corners, input->points.at[i]);
    hw_points_sort(ctx, &corners);

    HwPartKind kind = corners.count > 1 ? HW_LINE : HW_POINT;

    hw_shape_add(ctx, &hull.hull, kind, 0, corners.at, corners.count);
    hw_shape_add(ctx, &hull.outlines, kind, 0, hull.hull.points.at, hull.hull.points.count);
    if (is_on_road(noded, corners.at[0]))
        hw_shape_add(ctx, &hull.frontages, HW_POINT, 0, corners.at, 1);
    for (int i = 0; i < input->owners; i++)
        hull.ids[i] = -1;
    for (int i = 0; i < input->parts.count; i++)
        hull.ids[input->parts.at[i].owner] = 0;
    return hull;
}

static double tolerance_for(const HwContext *ctx, const HwNodedRoad *noded, HwBox box, double asked)
{
    double least = HW_CLEAR * hw_max(hw_box_rounding(box),
                                     hw_slack_within(noded->local, hw_middle(box.min, box.max),
                                                     hw_box_diagonal(box)));

    if (asked > 0 && asked < least)
        hw_fail(ctx, HW_ERROR_LIMIT, "Pass 0 for the default, or a larger tolerance.",
                "tolerance %g is finer than the rounding of these coordinates, %g", asked, least);
    /* A coarser tolerance than the default would save no time, so it is not used. */
    return hw_max(least, hw_min(asked > 0 ? asked : INFINITY,
                                hw_box_diagonal(box) / DEFAULT_TOLERANCE_PARTS));
}

/* The ground with the limited lines that it rides, as one shape; or no shape if there are none. */
static HwShape shape_with_passages(HwClosure *closure, const HwSeeds *seeds, const HwWetInput *wet)
{
    const HwContext *ctx = closure->ctx;
    const HwNodedRoad *noded = &closure->graph->noded;
    HwShape lines = hw_ridden_lines(closure);

    if (lines.parts.count == 0)
        return lines;
    HwSketch sketch = hw_sketch_outline(ctx, noded, &closure->outline, NULL);

    hw_draw_paths(ctx, &sketch.drawing, &lines);
    hw_shape_free(ctx, &lines);
    HwFinished finished = hw_finish(ctx, noded, &sketch, seeds, wet);
    HwShape shape = hw_read_shape(ctx, &finished);

    hw_outline_free(ctx, &finished.outline);
    return shape;
}

struct HwGrowth {
    HwClosure closure;
    HwSeeds seeds;
    HwBox box; /* of the inputs */
};

HwGrowth *hw_growth_new(const HwContext *ctx, HwRoadGraph *graph)
{
    HwGrowth *growth = HW_NEW(ctx, HwGrowth, 1);

    *growth =
        (HwGrowth){{ctx, graph, .router = {.ctx = ctx, .graph = graph}}, .box = hw_box_empty()};
    return growth;
}

static void seed_more(HwGrowth *growth, const HwShape *more, double tolerance)
{
    HwClosure *closure = &growth->closure;

    growth->box = hw_box_join(growth->box, hw_shape_box(more));
    closure->tolerance =
        tolerance_for(closure->ctx, &closure->graph->noded, growth->box, tolerance);
    if (closure->outline.count > 0)
        hw_redraw(closure);
    hw_seed(closure, more, &growth->seeds);
}

void hw_growth_add(HwGrowth *growth, const HwShape *more, double tolerance)
{
    seed_more(growth, more, tolerance);
    hw_close(&growth->closure);
}

/* The last reading may use the closure up, which keeps the peak of memory low. */
static HwFinished finish_ground(HwGrowth *growth, const HwWetInput *wet, bool last)
{
    HwClosure *closure = &growth->closure;
    const HwNodedRoad *noded = &closure->graph->noded;
    HwSketch sketch =
        last ? closure->sketch : hw_sketch_outline(closure->ctx, noded, &closure->outline, NULL);

    /* The sketch differs from the mended outline only in having no redundant corners. */
    if (last)
        hw_outline_free(closure->ctx, &closure->outline);
    return hw_finish(closure->ctx, noded, &sketch, &growth->seeds, wet);
}

static HwHull read_parted(HwGrowth *growth, const HwShape *input, const HwWetInput *wet,
                          unsigned want, bool last)
{
    HwClosure *closure = &growth->closure;
    HwShape shape =
        want & HW_WANT_HULL ? shape_with_passages(closure, &growth->seeds, wet) : (HwShape){0};
    HwHull hull = {.hull = shape};

    if (want == HW_WANT_HULL && shape.parts.count > 0)
        return hull;
    HwFinished ground = finish_ground(growth, wet, last);

    if (ground.outline.count <= 1)
        return hull_of_one_spot(closure->ctx, &closure->graph->noded, input);
    if (want & (HW_WANT_IDS | HW_WANT_OUTLINES))
        hull = hw_read_clusters(&closure->router, closure->graph->chainages, &ground, input, want);
    if (want & HW_WANT_HULL)
        hull.hull = shape.parts.count > 0 ? shape : hw_read_shape(closure->ctx, &ground);
    hw_outline_free(closure->ctx, &ground.outline);
    return hull;
}

/* Clusters are read from the input's pieces, so that those of one input on two banks are joined. */
static HwHull read_growth(HwGrowth *growth, const HwShape *input, unsigned want, bool last)
{
    const HwContext *ctx = growth->closure.ctx;
    const HwShore *shore = growth->closure.graph->noded.shore;
    HwWetInput wet =
        shore != NULL ? hw_part_at_shore(ctx, shore, input, HW_GO_ASHORE) : (HwWetInput){0};
    HwShape pieces = hw_all_pieces(ctx, &wet);
    HwHull hull =
        read_parted(growth, wet.sources.parts.count > 0 ? &pieces : input, &wet, want, last);

    hw_shape_free(ctx, &pieces);
    hw_wet_input_free(ctx, &wet);
    return hull;
}

HwHull hw_growth_read(HwGrowth *growth, const HwShape *input, unsigned want)
{
    return read_growth(growth, input, want, false);
}

HwHull hw_road_hull(const HwContext *ctx, HwRoadGraph *graph, const HwShape *input,
                    double tolerance, unsigned want)
{
    HwGrowth *growth = hw_growth_new(ctx, graph);

    hw_growth_add(growth, input, tolerance);
    hw_known_portals_free(ctx, &growth->closure.portals);
    return read_growth(growth, input, want, true);
}

/* A polygon is kept whole if road could make a hole in it. Any other fills from its edges. */
static void keep_faces(const HwContext *ctx, const HwNodedRoad *noded, const HwShape *input,
                       HwShape *kept)
{
    bool keep = false;

    for (int i = 0; i < input->parts.count; i++) {
        HwPart part = input->parts.at[i];
        HwBox box = hw_box_empty();

        hw_check_every(ctx, i);
        for (int k = 0; part.kind == HW_SHELL && k < part.count; k++)
            box = hw_box_with(box, input->points.at[part.first + k]);
        if (part.kind != HW_HOLE)
            keep = part.kind == HW_SHELL && hw_nearest_segment(noded, hw_middle(box.min, box.max),
                                                               hw_box_diagonal(box)) >= 0;
        if (keep)
            hw_shape_add(ctx, kept, part.kind, 0, input->points.at + part.first, part.count);
    }
}

HwShape hw_road_prune(const HwContext *ctx, HwRoadGraph *graph, const HwShape *input)
{
    HwGrowth *growth = hw_growth_new(ctx, graph);

    seed_more(growth, input, 0);
    HwSeeds seeds = growth->seeds;
    HwBox box = hw_shape_box(input);
    unsigned sides = 0;

    for (int i = 0; i < input->points.count; i++) {
        HwPoint p = input->points.at[i];
        unsigned on = (unsigned)((p.x == box.min.x) | (p.x == box.max.x) << 1 |
                                 (p.y == box.min.y) << 2 | (p.y == box.max.y) << 3);

        if (on & ~sides)
            HW_PUSH(ctx, seeds.points, p);
        sides |= on;
    }
    hw_points_sort(ctx, &seeds.points);
    for (int i = 0; i < seeds.points.count; i++)
        hw_shape_add(ctx, &seeds.edges, HW_POINT, 0, &seeds.points.at[i], 1);
    keep_faces(ctx, &graph->noded, input, &seeds.edges);
    if (graph->noded.shore != NULL) {
        HwWetInput wet = hw_part_at_shore(ctx, graph->noded.shore, input, HW_GO_ASHORE);

        hw_shape_copy(ctx, &seeds.edges, 0, &wet.sources, 0, wet.sources.parts.count);
        hw_wet_input_free(ctx, &wet);
    }
    return seeds.edges;
}
