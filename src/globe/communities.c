#include "globe/map.h"

#include "globe/plane_gauge.h"
#include "globe/view.h"

/* With no highway the plane is not conformal, but then there is no distance for a gauge to measure.
 */
HwClusterTree hw_map_cluster_tree(const HwContext *ctx, HwMappedHighway *map, const HwShape *input)
{
    HwView view;

    if (hw_needs_no_plane(map, input))
        return hw_cluster_tree_of(ctx, hw_highway_hulls(ctx, map->highway, NULL), input);
    hw_make_view(ctx, map, input, 0, &view);

    HwGauge gauge = hw_plane_gauge(view.plotter.plane);

    return hw_cluster_tree_of(ctx, hw_highway_hulls(ctx, map->highway, &gauge), &view.input.shape);
}

HwCommunities hw_map_communities(const HwContext *ctx, HwMappedHighway *map, const HwShape *input,
                                 int min_size, unsigned want)
{
    HwView view;

    if (hw_needs_no_plane(map, input))
        return hw_communities_of(ctx, hw_highway_hulls(ctx, map->highway, NULL), input, min_size,
                                 want);
    hw_make_view(ctx, map, input, 0, &view);

    HwGauge gauge = hw_plane_gauge(view.plotter.plane);
    HwCommunities all = hw_communities_of(ctx, hw_highway_hulls(ctx, map->highway, &gauge),
                                          &view.input.shape, min_size, want);

    if ((want & HW_WANT_OUTLINES) && all.count > 0) {
        all.outlines = hw_draw_around(&view.plotter, &all.outlines, all.core_ids);
        all.frontages = hw_draw(&view.plotter, &all.frontages);
    }
    return all;
}
