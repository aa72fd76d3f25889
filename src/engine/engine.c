#include "engine/engine.h"

#include "closure/closure.h"
#include "engine/highway.h"
#include "engine/geos_limits.h"
#include "geom/geos.h"
#include "line/line.h"
#include "regions/regions.h"

static _Noreturn void fail_too_short(const HwContext *ctx, const HwHighway *highway,
                                     const char *what, const char *need)
{
    const HwFrame *frame = &highway->line.frame;

    hw_fail(ctx, HW_ERROR_ARGUMENT, "Pass extend => true, or a longer highway.",
            "%s needs a straight highway %s, but this one, of length %g, is too short", what, need,
            frame->to - frame->from);
}

/* A manhattan highway has no general engine to fall back on. */
static void check_length(const HwContext *ctx, const HwHighway *highway, const HwPoint *points,
                         int count)
{
    const HwFrame *frame = &highway->line.frame;

    if (highway->line.metric != HW_MANHATTAN || isinf(frame->to))
        return;
    for (int i = 0; i < count; i++) {
        HwPoint p = hw_to_frame(frame, points[i]);
        double beyond = hw_max(frame->from - p.x, p.x - frame->to);

        hw_check_every(ctx, i);
        if (beyond > hw_frame_rounding(frame, p))
            fail_too_short(ctx, highway, "the manhattan metric", "that reaches past the input");
    }
}

static HwHull empty_hull(const HwContext *ctx, const HwShape *input)
{
    HwHull hull = {.ids = HW_NEW(ctx, int, input->owners)};

    for (int owner = 0; owner < input->owners; owner++)
        hull.ids[owner] = -1;
    return hull;
}

static HwHull walked_hull(const HwContext *ctx, const HwHighway *highway, const HwShape *input,
                          unsigned want)
{
    const HwFrame *frame = highway->form == HW_STRAIGHT ? &highway->line.frame : NULL;
    HwHull hull = hw_plain_hull(ctx, frame, input, want);

    if (highway->form == HW_AS_DRAWN && (want & HW_WANT_OUTLINES)) {
        HwShape unlimited = {0};

        for (int i = 0; i < highway->lines.shape.parts.count; i++)
            if (hw_line_has(&highway->lines, i, HW_ANYWHERE))
                hw_shape_add(ctx, &unlimited, HW_LINE, 0, hw_part_points(&highway->lines.shape, i),
                             highway->lines.shape.parts.at[i].count);
        hw_check_frontage(ctx, &unlimited);
        hull.frontages = hw_geos_intersection(ctx, &hull.outlines, &unlimited);
    }
    return hull;
}

HwHull hw_engine_hull(const HwContext *ctx, HwHighway *highway, const HwShape *input,
                      double tolerance, unsigned want)
{
    HwHull hull;

    if (input->points.count == 0)
        return empty_hull(ctx, input);
    if (hw_walk_only(highway))
        return walked_hull(ctx, highway, input, want);
    check_length(ctx, highway, input->points.at, input->points.count);
    if (highway->form == HW_STRAIGHT && hw_line_hull(ctx, &highway->line, input, want, &hull))
        return hull;
    return hw_road_hull(ctx, hw_prepared_graph(highway), input, tolerance, want);
}

typedef struct {
    const HwContext *ctx;
    HwHighway *highway;
    HwGrowth *growth; /* or NULL, where a hull is quickly made anew */
} Grower;

static HwHull grow(void *state, const HwShape *more, const HwShape *all, unsigned want)
{
    const Grower *grower = state;

    if (grower->growth == NULL)
        return hw_engine_hull(grower->ctx, grower->highway, all, 0, want);
    hw_growth_add(grower->growth, more, 0);
    return hw_growth_read(grower->growth, all, want);
}

HwHulls hw_highway_hulls(const HwContext *ctx, HwHighway *highway, const HwGauge *gauge)
{

    HwRoadGraph *graph = hw_highway_graph(highway);
    Grower *grower = HW_NEW(ctx, Grower, 1);

    *grower = (Grower){ctx, highway, NULL};
    if (graph != NULL && highway->form == HW_AS_DRAWN)
        grower->growth = hw_growth_new(ctx, graph);
    return (HwHulls){graph, gauge, grower, grow};
}

HwShape hw_engine_prune(const HwContext *ctx, HwHighway *highway, const HwShape *input)
{
    HwShape kept = {0};

    if (input->points.count == 0)
        return kept;
    if (hw_walk_only(highway))
        return hw_plain_prune(ctx, input);
    if (highway->form == HW_STRAIGHT && hw_line_prune(ctx, &highway->line, input, &kept))
        return kept;
    return hw_road_prune(ctx, hw_prepared_graph(highway), input);
}

HwRoute hw_engine_route(const HwContext *ctx, HwHighway *highway, HwPoint a, HwPoint b)
{
    if (hw_walk_only(highway)) {
        HwRoute walk = {.time = hw_distance(a, b)};

        HW_PUSH(ctx, walk.points, a);
        if (!hw_equal(a, b)) {
            HW_PUSH(ctx, walk.points, b);
            HW_PUSH(ctx, walk.legs, HW_WALKED_LEG);
        }
        return walk;
    }
    if (highway->form == HW_AS_DRAWN)
        return hw_road_route(ctx, hw_prepared_graph(highway), a, b);
    check_length(ctx, highway, (HwPoint[2]){a, b}, 2);
    return hw_line_route(ctx, &highway->line, a, b);
}

double hw_engine_time(const HwContext *ctx, HwHighway *highway, HwPoint a, HwPoint b)
{
    if (hw_walk_only(highway))
        return hw_distance(a, b);
    if (highway->form == HW_AS_DRAWN)
        return hw_road_time(ctx, hw_prepared_graph(highway), a, b);
    check_length(ctx, highway, (HwPoint[2]){a, b}, 2);
    return hw_line_time(&highway->line, a, b);
}

bool hw_engine_is_useful(const HwContext *ctx, HwHighway *highway, const HwShape *input)
{
    if (input->points.count == 0 || hw_walk_only(highway))
        return false;
    check_length(ctx, highway, input->points.at, input->points.count);
    if (highway->form == HW_STRAIGHT) {
        HwUse use = hw_line_use(ctx, &highway->line, input);

        if (use != HW_USEFUL_IF_LONGER)
            return use == HW_USEFUL;
    }
    return hw_road_is_useful(ctx, hw_prepared_graph(highway), input);
}

HwShape hw_engine_open_edges(const HwContext *ctx, HwHighway *highway, const HwShape *input)
{
    HwShape edges = {0};

    if (highway->form != HW_NO_ROAD)
        hw_require_straight(ctx, highway->form, "hw_open_edges");
    if (input->points.count > 0 && !hw_walk_only(highway) &&
        !hw_line_open_edges(ctx, &highway->line, input, &edges))
        fail_too_short(ctx, highway, "hw_open_edges", "that is long enough for every ride");
    return edges;
}

HwShape hw_engine_walking_region(const HwContext *ctx, HwHighway *highway, const HwShape *input,
                                 const HwShape *bounds, double tolerance)
{
    const HwLine *line = &highway->line;

    hw_check_bounds(ctx, bounds);
    if (highway->form == HW_NO_ROAD)
        return input->points.count > 0 ? hw_geos_union(ctx, bounds) : (HwShape){0};
    hw_require_straight(ctx, highway->form, "hw_walking_region");
    if (!hw_walking_region_fits(&line->frame, line->speed, line->metric, input, bounds))
        fail_too_short(ctx, highway, "hw_walking_region",
                       "that is long enough for every ride to the bounds");
    return hw_walking_region_of(ctx, &line->frame, line->speed, line->metric, input, bounds,
                                tolerance);
}

HwUsefulRegion hw_engine_useful_region(const HwContext *ctx, const HwShape *input, double speed,
                                       int quad_segs)
{
    return hw_useful_region_of(ctx, input, speed, quad_segs);
}
