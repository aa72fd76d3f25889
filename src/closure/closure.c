#include "closure/closure.h"

#include "closure/clusters.h"
#include "geom/sort.h"

/* The default tolerance is one such part of the diagonal of the input. */
#define DEFAULT_TOLERANCE_PARTS 10000

/* The hull of inputs that are all within rounding of each other, which no ride can help. */
static HwHull hull_of_one_spot(const HwContext *ctx, const HwNetwork *net, const HwShape *input)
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
    if (hw_ray_count(net, hw_spot_of(net, corners.at[0])) > 0)
        hw_shape_add(ctx, &hull.frontages, HW_POINT, 0, corners.at, 1);
    for (int i = 0; i < input->owners; i++)
        hull.ids[i] = -1;
    for (int i = 0; i < input->parts.count; i++)
        hull.ids[input->parts.at[i].owner] = 0;
    return hull;
}

static double tolerance_for(const HwContext *ctx, const HwNetwork *net, const HwShape *input,
                            double asked)
{
    HwBox box = hw_shape_box(input);
    double least = HW_CLEAR * hw_max(net->rounding, hw_box_rounding(box));

    if (asked > 0 && asked < least)
        hw_fail(ctx, HW_ERROR_LIMIT, "Pass 0 for the default, or a larger tolerance.",
                "tolerance %g is finer than the rounding of these coordinates, %g", asked, least);
    /* A coarser tolerance than the default would save no time, so it is not used. */
    return hw_max(least, hw_min(asked > 0 ? asked : INFINITY,
                                hw_box_diagonal(box) / DEFAULT_TOLERANCE_PARTS));
}

HwHull hw_road_hull(const HwContext *ctx, HwRoad *road, const HwShape *input, double tolerance,
                    unsigned want)
{
    const HwNetwork *net = &road->graph.net;
    HwClosure closure = {ctx,
                         &road->graph,
                         {.ctx = ctx, .graph = &road->graph},
                         .tolerance = tolerance_for(ctx, net, input, tolerance)};
    HwSeeds seeds = hw_seed(&closure, input);

    hw_close(&closure);
    HwFinished finished = hw_finish(&closure, &seeds);

    if (finished.outline.count == 0)
        return hull_of_one_spot(ctx, net, input);
    return hw_read_hull(&closure.router, road->chainages, &finished, input, want);
}

/* A polygon is kept whole if road could make a hole in it. Any other fills from its edges. */
static void keep_faces(const HwContext *ctx, const HwNetwork *net, const HwShape *input,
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
            keep = part.kind == HW_SHELL &&
                   hw_nearest_segment(net, hw_middle(box.min, box.max), hw_box_diagonal(box)) >= 0;
        if (keep)
            hw_shape_add(ctx, kept, part.kind, 0, input->points.at + part.first, part.count);
    }
}

HwShape hw_road_prune(const HwContext *ctx, HwRoad *road, const HwShape *input)
{
    HwClosure closure = {ctx,
                         &road->graph,
                         {.ctx = ctx, .graph = &road->graph},
                         .tolerance = tolerance_for(ctx, &road->graph.net, input, 0)};
    HwSeeds seeds = hw_seed(&closure, input);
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
    keep_faces(ctx, &road->graph.net, input, &seeds.edges);
    return seeds.edges;
}
