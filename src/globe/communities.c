#include "globe/communities.h"

#include "globe/gauge.h"
#include "globe/view.h"

/* With no highway the plane is not conformal, but then there is no distance for a gauge to measure.
 */
HwClusterTree hw_map_cluster_tree(const HwContext *ctx, HwMap *map, const HwShape *input)
{
    HwView view;

    if (hw_needs_no_plane(map, input))
        return hw_engine_cluster_tree(ctx, map->highway, NULL, input);
    hw_open_view(ctx, map, input, 0, &view);

    HwGauge gauge = hw_plane_gauge(view.plotter.plane);

    return hw_engine_cluster_tree(ctx, map->highway, &gauge, &view.input.shape);
}

/* The inputs that the outlines hold. */
static HwProjected members_of_cores(const HwContext *ctx, const HwProjected *input, const int *ids)
{
    HwShape members = {.owners = input->shape.owners};
    HwPoints lonlat = {0};

    for (int k = 0; k < input->shape.parts.count; k++) {
        HwPart part = input->shape.parts.at[k];

        hw_check_every(ctx, k);
        if (ids[part.owner] < 0)
            continue;
        hw_shape_add(ctx, &members, part.kind, part.owner, hw_part_points(&input->shape, k),
                     part.count);
        for (int i = part.first; i < part.first + part.count; i++)
            HW_PUSH(ctx, lonlat, input->lonlat[i]);
    }
    return (HwProjected){members, lonlat.at, input->west};
}

HwCommunities hw_map_communities(const HwContext *ctx, HwMap *map, const HwShape *input,
                                 int min_size, unsigned want)
{
    HwView view;

    if (hw_needs_no_plane(map, input))
        return hw_engine_communities(ctx, map->highway, NULL, input, min_size, want);
    hw_open_view(ctx, map, input, 0, &view);

    HwGauge gauge = hw_plane_gauge(view.plotter.plane);
    HwCommunities all =
        hw_engine_communities(ctx, map->highway, &gauge, &view.input.shape, min_size, want);

    if ((want & HW_WANT_OUTLINES) && all.count > 0) {
        view.input = members_of_cores(ctx, &view.input, all.core_ids);
        all.outlines = hw_draw_around(&view.plotter, &all.outlines, all.core_ids);
        all.frontages = hw_draw(&view.plotter, &all.frontages);
    }
    return all;
}
