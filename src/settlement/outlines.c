#include "settlement/outlines.h"

#include "settlement/borders.h"
#include "settlement/dry_extent.h"
#include "settlement/extent.h"

/* The gap is at least this many slacks, so that buildings that do not touch are clearly apart. */
#define LEAST_GAP 1e5

/* The frame is at least this many gaps out, so that no corner of it is nearest to any outline. */
#define FRAME_GAPS 4

/* Sets the gap and the slack, and returns the box of the buildings. */
static HwBox measure(HwGroup *group, HwGap gap)
{
    const HwBuildings *buildings = group->buildings;
    HwBox box = hw_box_empty();

    group->gap = INFINITY;
    for (int k = 0; k < group->count; k++) {
        for (int m = 0; m < hw_group_size(group->members, group->settlements[k]); m++) {
            int building = hw_group_items(group->members, group->settlements[k])[m];

            hw_check_every(group->ctx, m);
            for (int r = 0; r < hw_group_size(buildings->runs_of, building); r++) {
                HwRun run = buildings->runs[hw_group_items(buildings->runs_of, building)[r]];

                box = hw_box_join(box, run.box);
                group->gap = hw_min(group->gap, hw_gap_at(gap, run.box.min));
            }
        }
    }
    group->slack = hw_max(gap.gauge != NULL ? gap.gauge->rounding : 0,
                          hw_box_rounding(hw_box_widen(box, group->gap)));
    if (group->gap < LEAST_GAP * group->slack)
        hw_fail(group->ctx, HW_ERROR_ARGUMENT,
                "Pass a larger gap. It is in metres for longitude and latitude, and else in the "
                "unit of the coordinates.",
                "gap %g is too small to draw with coordinates of this size, which need %.2g",
                gap.length, LEAST_GAP * group->slack);
    return box;
}

static void draw_group(HwGroup group, HwPool *pool, const HwShore *shore, HwShape *outlines)
{
    HwBox box = measure(&group, pool->gap);
    HwBox frame = hw_box_widen(box, hw_max(hw_box_diagonal(box), FRAME_GAPS * group.gap));
    HwSamples samples = hw_samples_of(&group, pool);
    HwTriangulation mesh = hw_triangulate(group.ctx, &samples.points, frame);
    HwShape extent = hw_extent_of(&group, &samples, &mesh);
    bool is_cut = shore != NULL && hw_dry_extent(&group, shore, &extent);

    if (group.count > 1) {
        hw_share_extent(&group, &samples, &mesh, &extent, outlines);
        hw_shape_free(group.ctx, &extent);
    } else {
        outlines[group.settlements[0]] =
            is_cut ? hw_without_crumbs(&group, &samples, 0, extent) : extent;
    }
    hw_triangulation_free(group.ctx, &mesh);
    hw_samples_free(group.ctx, &samples);
}

HwShape hw_outlines_of(HwPool *pool, HwPartition groups, HwPartition settlements,
                       const HwShore *shore)
{
    const HwContext *ctx = pool->ctx;
    HwGroups members = hw_group(ctx, settlements.of, pool->buildings->count, settlements.count);
    int *group_of = HW_NEW(ctx, int, settlements.count);
    HwShape *outlines = HW_NEW(ctx, HwShape, settlements.count), all = {0};

    for (int s = 0; s < settlements.count; s++)
        group_of[s] = groups.of[hw_group_items(members, s)[0]];

    HwGroups of_group = hw_group(ctx, group_of, settlements.count, groups.count);

    for (int g = 0; g < groups.count; g++)
        if (hw_group_size(of_group, g) > 0)
            draw_group((HwGroup){ctx, pool->buildings, members, hw_group_items(of_group, g),
                                 .count = hw_group_size(of_group, g)},
                       pool, shore, outlines);
    for (int s = 0; s < settlements.count; s++) {
        HW_ASSERT(outlines[s].parts.count > 0);
        hw_shape_copy(ctx, &all, s, &outlines[s], 0, outlines[s].parts.count);
        hw_shape_free(ctx, &outlines[s]);
    }
    hw_groups_free(ctx, &of_group);
    hw_groups_free(ctx, &members);
    hw_free(ctx, group_of);
    hw_free(ctx, outlines);
    return all;
}
