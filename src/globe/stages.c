#include "globe/map.h"

#include "globe/plane_gauge.h"
#include "globe/view.h"

HwLineIndex *hw_map_line_index(const HwContext *home, const HwMappedHighway *map,
                               const HwRuledLines *lines, const HwLineId *ids)
{
    if (map->sheet == NULL)
        return hw_highway_line_index(home, map->highway, lines, ids);

    const HwShape *shape = &lines->shape;
    HwLineId *kept = HW_NEW(home, HwLineId, shape->parts.count);

    /* The sheet lacks the lines that have no length. */
    for (int i = 0, count = 0; i < shape->parts.count; i++) {
        hw_check_every(home, i);
        if (shape->parts.at[i].kind != HW_LINE ||
            hw_has_length(home, map->globe, hw_part_points(shape, i), shape->parts.at[i].count))
            kept[count++] = ids[i];
    }
    HwLineIndex *index = hw_highway_line_index(
        home, map->highway, &(HwRuledLines){map->sheet->highway.shape, lines->rules}, kept);

    hw_free(home, kept);
    return index;
}

/* One stage, with its line yet to come. */
static HwStages direct_walk(const HwContext *ctx, double length)
{
    HwStages all = {0};

    HW_PUSH(ctx, all.stages, (HwStage){.length = length, .time = length});
    return all;
}

/* As in hw_map_time, a route that wins in the plane takes no longer than the direct walk. */
static void hold_to_time(HwStages *all, double most)
{
    double time = 0;

    for (int i = 0; i < all->stages.count; i++)
        time += all->stages.at[i].time;
    for (int i = 0; i < all->stages.count && time > most; i++)
        all->stages.at[i].time *= most / time;
}

static HwStages stages_on_sheet(const HwContext *ctx, HwMappedHighway *map,
                                const HwLineIndex *index, HwPoint a, HwPoint b)
{
    HwShape ends = {0};
    HwView view;

    hw_shape_add(ctx, &ends, HW_POINT, 0, &a, 1);
    hw_shape_add(ctx, &ends, HW_POINT, 0, &b, 1);
    hw_make_view(ctx, map, &ends, 0, &view);

    const HwPoint *flat = view.input.shape.points.at;
    HwGauge gauge = hw_plane_gauge(&map->sheet->plane);
    HwStages all = hw_engine_stages(ctx, map->highway, index, &gauge, flat[0], flat[1]);

    if (!hw_has_barriers(&map->sheet->highway.shape))
        hold_to_time(&all, hw_gauge_length(&gauge, flat[0], flat[1]));
    if (all.stages.count > 0)
        all.lines = hw_draw_lines(&view.plotter, &all.lines);
    return all;
}

HwStages hw_map_stages(const HwContext *ctx, HwMappedHighway *map, const HwLineIndex *index,
                       HwPoint a, HwPoint b)
{
    if (hw_globe_is_planar(map->globe))
        return hw_engine_stages(ctx, map->highway, index, NULL, a, b);

    HwStages all = map->sheet != NULL ? stages_on_sheet(ctx, map, index, a, b) : (HwStages){0};

    if (all.stages.count > 0)
        return all;

    /* What is left is a walk with no road, one between points that are one in the plane, or none.
     */
    HwShape path = hw_map_path(ctx, map, a, b);

    if (path.points.count > 1) {
        all = direct_walk(ctx, hw_map_time(ctx, map, a, b));
        all.lines = path;
    }
    return all;
}
