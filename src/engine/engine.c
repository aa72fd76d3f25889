#include "engine/engine.h"

#include "closure/closure.h"
#include "engine/limits.h"
#include "geom/geos.h"
#include "line/line.h"
#include "regions/regions.h"

typedef enum {
    NO_ROAD,
    STRAIGHT,
    AS_DRAWN
} Form;

struct HwHighway {
    HwContext home;
    Form form;
    HwLine line;   /* its frame means something only if the form is STRAIGHT */
    HwShape lines; /* a copy; of a straight highway, only its two ends */
    double rounding;
    HwRoad *road; /* prepared when first needed */
    HwKeeper keeper;
};

static bool has_length(const HwShape *lines)
{
    for (int part = 0; part < lines->parts.count; part++)
        for (int i = 1; i < lines->parts.at[part].count; i++)
            if (!hw_equal(hw_part_points(lines, part)[i], hw_part_points(lines, part)[0]))
                return true;
    return false;
}

static void require_straight(const HwContext *ctx, Form form, const char *what)
{
    const char *hint = "Pass one unbroken straight line, such as "
                       "ST_MakeLine(ST_StartPoint(highway), ST_EndPoint(highway)).";

    if (form == NO_ROAD)
        hw_fail(ctx, HW_ERROR_ARGUMENT, hint,
                "%s needs a straight highway, but this one is empty or has no length", what);
    if (form == AS_DRAWN)
        hw_fail(ctx, HW_ERROR_ARGUMENT, hint,
                "%s needs a straight highway, but this one is bent or broken", what);
}

static _Noreturn void fail_too_short(const HwContext *ctx, const HwHighway *highway,
                                     const char *what, const char *need)
{
    const HwFrame *frame = &highway->line.frame;

    hw_fail(ctx, HW_ERROR_ARGUMENT, "Pass extend => true, or a longer highway.",
            "%s needs a straight highway %s, but this one, of length %g, is too short", what, need,
            frame->to - frame->from);
}

static void check_options(const HwContext *ctx, Form form, HwOptions options)
{
    if (options.extend)
        require_straight(ctx, form, "extend");
    if (options.metric != HW_MANHATTAN)
        return;
    require_straight(ctx, form, "the manhattan metric");
    if (options.speed == 1)
        hw_fail(ctx, HW_ERROR_ARGUMENT, "At speed 1 only the euclidean metric has a hull.",
                "the manhattan metric needs a speed above 1, not 1");
}

HwHighway *hw_highway_prepare(const HwContext *home, const HwShape *lines, HwOptions options)
{
    HwLine line = {.speed = hw_speed(options.speed), .metric = options.metric};
    Form form = NO_ROAD;

    if (has_length(lines))
        form = hw_frame_find(home, lines, options.rounding, &line.frame) ? STRAIGHT : AS_DRAWN;
    check_options(home, form, options);
    if (form == AS_DRAWN && lines->points.count > HW_MAX_ROAD_VERTICES)
        hw_fail(home, HW_ERROR_LIMIT, "Simplify the highway, or cut it to the area of the input.",
                "highway has %d vertices, over the limit of %d", lines->points.count,
                HW_MAX_ROAD_VERTICES);
    if (options.extend) {
        line.frame.from = -INFINITY;
        line.frame.to = INFINITY;
    }
    HwHighway *highway = HW_NEW(home, HwHighway, 1);

    *highway = (HwHighway){.home = *home, .form = form, .line = line, .rounding = options.rounding};
    if (form == STRAIGHT)
        hw_shape_add(home, &highway->lines, HW_LINE, 0, line.frame.ends, 2);
    for (int i = 0; i < lines->parts.count && form == AS_DRAWN; i++)
        hw_shape_add(home, &highway->lines, HW_LINE, 0, hw_part_points(lines, i),
                     lines->parts.at[i].count);
    return highway;
}

void hw_highway_set_keeper(HwHighway *highway, HwKeeper keeper)
{
    highway->keeper = keeper;
}

static void prepare_road(const HwContext *ctx, void *state)
{
    HwHighway *highway = state;

    highway->road = hw_road_prepare(ctx, &highway->lines, highway->line.speed, highway->rounding);
}

static HwRoad *road_of(HwHighway *highway)
{
    if (highway->road != NULL)
        return highway->road;
    if (highway->keeper.run != NULL)
        highway->keeper.run(highway->keeper.owner, prepare_road, highway);
    else
        prepare_road(&highway->home, highway);
    return highway->road;
}

/* Whether riding can never win. */
static bool walk_only(const HwHighway *highway)
{
    return highway->form == NO_ROAD || highway->line.speed.s == 1;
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
    const HwFrame *frame = highway->form == STRAIGHT ? &highway->line.frame : NULL;
    HwHull hull = hw_plain_hull(ctx, frame, input, want);

    if (highway->form == AS_DRAWN && (want & HW_WANT_OUTLINES)) {
        hw_check_frontage(ctx, &highway->lines);
        hull.frontages = hw_geos_intersection(ctx, &hull.outlines, &highway->lines);
    }
    return hull;
}

HwHull hw_engine_hull(const HwContext *ctx, HwHighway *highway, const HwShape *input,
                      double tolerance, unsigned want)
{
    HwHull hull;

    if (input->points.count == 0)
        return empty_hull(ctx, input);
    if (walk_only(highway))
        return walked_hull(ctx, highway, input, want);
    check_length(ctx, highway, input->points.at, input->points.count);
    if (highway->form == STRAIGHT && hw_line_hull(ctx, &highway->line, input, want, &hull))
        return hull;
    return hw_road_hull(ctx, road_of(highway), input, tolerance, want);
}

HwShape hw_engine_prune(const HwContext *ctx, HwHighway *highway, const HwShape *input)
{
    HwShape kept = {0};

    if (input->points.count == 0)
        return kept;
    if (walk_only(highway))
        return hw_plain_prune(ctx, input);
    if (highway->form == STRAIGHT && hw_line_prune(ctx, &highway->line, input, &kept))
        return kept;
    return hw_road_prune(ctx, road_of(highway), input);
}

HwRoute hw_engine_route(const HwContext *ctx, HwHighway *highway, HwPoint a, HwPoint b)
{
    if (walk_only(highway)) {
        HwRoute walk = {.time = hw_distance(a, b)};

        HW_PUSH(ctx, walk.points, a);
        if (!hw_equal(a, b)) {
            HW_PUSH(ctx, walk.points, b);
            HW_PUSH(ctx, walk.ridden, false);
        }
        return walk;
    }
    if (highway->form == AS_DRAWN)
        return hw_road_route(ctx, road_of(highway), a, b);
    check_length(ctx, highway, (HwPoint[2]){a, b}, 2);
    return hw_line_route(ctx, &highway->line, a, b);
}

double hw_engine_time(const HwContext *ctx, HwHighway *highway, HwPoint a, HwPoint b)
{
    if (walk_only(highway))
        return hw_distance(a, b);
    if (highway->form == AS_DRAWN)
        return hw_road_time(ctx, road_of(highway), a, b);
    check_length(ctx, highway, (HwPoint[2]){a, b}, 2);
    return hw_line_time(&highway->line, a, b);
}

bool hw_engine_is_useful(const HwContext *ctx, HwHighway *highway, const HwShape *input)
{
    if (input->points.count == 0 || walk_only(highway))
        return false;
    check_length(ctx, highway, input->points.at, input->points.count);
    if (highway->form == STRAIGHT) {
        HwUse use = hw_line_use(ctx, &highway->line, input);

        if (use != HW_USEFUL_IF_LONGER)
            return use == HW_USEFUL;
    }
    return hw_road_is_useful(ctx, road_of(highway), input);
}

HwShape hw_engine_open_edges(const HwContext *ctx, HwHighway *highway, const HwShape *input)
{
    HwShape edges = {0};

    if (highway->form != NO_ROAD)
        require_straight(ctx, highway->form, "hw_open_edges");
    if (input->points.count > 0 && !walk_only(highway) &&
        !hw_line_open_edges(ctx, &highway->line, input, &edges))
        fail_too_short(ctx, highway, "hw_open_edges", "that is long enough for every ride");
    return edges;
}

HwShape hw_engine_walking_region(const HwContext *ctx, HwHighway *highway, const HwShape *input,
                                 const HwShape *bounds, double tolerance)
{
    const HwLine *line = &highway->line;

    hw_check_bounds(ctx, bounds);
    if (highway->form == NO_ROAD)
        return input->points.count > 0 ? hw_geos_union(ctx, bounds) : (HwShape){0};
    require_straight(ctx, highway->form, "hw_walking_region");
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
