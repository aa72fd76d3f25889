#include "engine/highway.h"

#include <string.h>

static bool has_length(const HwShape *lines)
{
    for (int part = 0; part < lines->parts.count; part++)
        for (int i = 1; i < lines->parts.at[part].count; i++)
            if (!hw_equal(hw_part_points(lines, part)[i], hw_part_points(lines, part)[0]))
                return true;
    return false;
}

void hw_require_straight(const HwContext *ctx, HwForm form, const char *what)
{
    const char *hint = "Pass one unbroken straight line, such as "
                       "ST_MakeLine(ST_StartPoint(highway), ST_EndPoint(highway)).";

    if (form == HW_NO_ROAD)
        hw_fail(ctx, HW_ERROR_ARGUMENT, hint,
                "%s needs a straight highway, but this one is empty or has no length", what);
    if (form == HW_AS_DRAWN)
        hw_fail(ctx, HW_ERROR_ARGUMENT, hint,
                "%s needs a straight highway, but this one is bent or broken", what);
}

static void check_options(const HwContext *ctx, HwForm form, HwOptions options)
{
    if (options.extend)
        hw_require_straight(ctx, form, "extend");
    if (options.metric != HW_MANHATTAN)
        return;
    hw_require_straight(ctx, form, "the manhattan metric");
    if (options.speed == 1)
        hw_fail(ctx, HW_ERROR_ARGUMENT, "At speed 1 only the euclidean metric has a hull.",
                "the manhattan metric needs a speed above 1, not 1");
}

static void check_size(const HwContext *ctx, const HwShape *lines)
{
    if (lines->points.count > HW_MAX_ROAD_VERTICES)
        hw_fail(ctx, HW_ERROR_LIMIT, "Simplify the highway, or cut it to the area of the input.",
                "highway has %d vertices, over the limit of %d", lines->points.count,
                HW_MAX_ROAD_VERTICES);
}

static const HwRule *copy_rules(const HwContext *home, const HwRule *rules, int count)
{
    return memcpy(HW_NEW(home, HwRule, count), rules, (size_t)count * sizeof *rules);
}

HwHighway *hw_highway_prepare(const HwContext *home, const HwShape *lines, HwOptions options)
{
    HwLine line = {.speed = hw_speed(options.speed), .metric = options.metric};
    HwForm form = HW_NO_ROAD;

    if (has_length(lines))
        form =
            hw_frame_find(home, lines, options.rounding, &line.frame) ? HW_STRAIGHT : HW_AS_DRAWN;
    check_options(home, form, options);
    if (form == HW_AS_DRAWN)
        check_size(home, lines);
    if (options.extend) {
        line.frame.from = -INFINITY;
        line.frame.to = INFINITY;
    }
    HwHighway *highway = HW_NEW(home, HwHighway, 1);

    *highway = (HwHighway){
        .home = *home, .form = form, .line = line, .precision.rounding = options.rounding};
    highway->lines.rules = copy_rules(home, &(HwRule){options.speed, HW_ANYWHERE}, 1);
    if (form == HW_STRAIGHT)
        hw_shape_add(home, &highway->lines.shape, HW_LINE, 0, line.frame.ends, 2);
    for (int i = 0; i < lines->parts.count && form == HW_AS_DRAWN; i++)
        hw_shape_add(home, &highway->lines.shape, HW_LINE, 0, hw_part_points(lines, i),
                     lines->parts.at[i].count);
    return highway;
}

bool hw_is_plain_highway(const HwRuledLines *lines, double *speed)
{
    *speed = 0;
    for (int i = 0; i < lines->shape.parts.count; i++) {
        HwRule rule = lines->rules[lines->shape.parts.at[i].owner];

        if (!hw_line_has(lines, i, HW_ANYWHERE) || (i > 0 && hw_max(1, rule.speed) != *speed))
            return false;
        *speed = hw_max(1, rule.speed);
    }
    *speed = hw_max(1, *speed);
    return true;
}

HwHighway *hw_network_prepare(const HwContext *home, const HwRuledLines *lines,
                              HwPrecision precision)
{
    double speed;

    if (hw_is_plain_highway(lines, &speed))
        return hw_highway_prepare(home, &lines->shape,
                                  (HwOptions){.speed = speed, .rounding = precision.rounding});
    check_size(home, &lines->shape);
    HwHighway *highway = HW_NEW(home, HwHighway, 1);

    *highway = (HwHighway){.home = *home,
                           .form = has_length(&lines->shape) ? HW_AS_DRAWN : HW_NO_ROAD,
                           .is_mixed = true,
                           .precision = precision};
    for (int i = 0; i < lines->shape.parts.count; i++) {
        HwPart part = lines->shape.parts.at[i];

        HW_ASSERT(i == 0 || hw_is_ring(part.kind) ||
                  lines->rules[part.owner].speed >=
                      lines->rules[lines->shape.parts.at[i - 1].owner].speed);
        hw_check_every(home, i);
        hw_shape_add(home, &highway->lines.shape, part.kind, part.owner,
                     hw_part_points(&lines->shape, i), part.count);
    }
    highway->lines.rules = copy_rules(home, lines->rules, highway->lines.shape.owners);
    return highway;
}

HwHighway *hw_highway_like(const HwContext *home, const HwHighway *highway, const HwShape *lines)
{
    HW_ASSERT(!highway->is_mixed);
    return hw_highway_prepare(home, lines,
                              (HwOptions){.speed = highway->lines.rules[0].speed,
                                          .rounding = highway->precision.rounding});
}

void hw_highway_set_keeper(HwHighway *highway, HwKeeper keeper)
{
    highway->keeper = keeper;
}

static void prepare_road(const HwContext *ctx, void *state)
{
    HwHighway *highway = state;

    highway->graph = hw_graph_prepare(ctx, &highway->lines, highway->precision);
}

HwRoadGraph *hw_prepared_graph(HwHighway *highway)
{
    if (highway->graph != NULL)
        return highway->graph;
    if (highway->keeper.run != NULL)
        highway->keeper.run(highway->keeper.owner, prepare_road, highway);
    else
        prepare_road(&highway->home, highway);
    return highway->graph;
}

bool hw_walk_only(HwHighway *highway)
{
    if (highway->form == HW_NO_ROAD)
        return true;
    return highway->is_mixed ? hw_prepared_graph(highway)->noded.count == 0
                             : highway->line.speed.s == 1;
}

/* A straight highway is a road of one segment here. */
HwRoadGraph *hw_highway_graph(HwHighway *highway)
{
    if (hw_walk_only(highway))
        return NULL;
    HW_ASSERT(highway->line.metric == HW_EUCLIDEAN && !isinf(highway->line.frame.to));
    return hw_prepared_graph(highway);
}

HwShape hw_highway_access_points(const HwContext *ctx, const HwHighway *highway)
{
    HwLimited limited = hw_limited_of(ctx, &highway->lines, highway->precision);
    HwShape points = {0};

    for (int v = 0; v < limited.points.count; v++)
        if (limited.is_access.at[v])
            hw_shape_add(ctx, &points, HW_POINT,
                         v < limited.first_of_stops ? HW_JUNCTIONS : HW_STOPS,
                         &limited.points.at[v], 1);
    hw_limited_free(ctx, &limited);
    return points;
}

HwShape hw_highway_boarding(const HwContext *ctx, const HwHighway *highway)
{
    HwShape boarding = hw_highway_access_points(ctx, highway);

    for (int i = 0; i < highway->lines.shape.parts.count; i++)
        if (hw_line_has(&highway->lines, i, HW_ANYWHERE))
            hw_shape_copy(ctx, &boarding, boarding.owners, &highway->lines.shape, i, i + 1);
    return boarding;
}

HwRoadGraph *hw_highway_barriers(HwHighway *highway)
{
    return hw_has_barriers(&highway->lines.shape) ? hw_highway_graph(highway) : NULL;
}

size_t hw_highway_image(const HwContext *ctx, HwHighway *highway, void *image)
{
    if (highway->form != HW_AS_DRAWN || hw_walk_only(highway))
        return 0;
    return hw_graph_image(ctx, hw_prepared_graph(highway), &highway->lines, highway->precision,
                          image);
}

bool hw_highway_take_image(const HwContext *home, HwHighway *highway, const void *image,
                           size_t size)
{
    if (highway->graph == NULL)
        highway->graph = hw_graph_restore(home, &highway->lines, highway->precision, image, size);
    return highway->graph != NULL;
}
