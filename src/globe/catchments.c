#include "globe/map.h"

#include "globe/plane_gauge.h"
#include "globe/seam.h"
#include "globe/view.h"

/*
 * Neighbours get the same waypoints on the edge that they share. But chords may cross where edges
 * lie close, and the seam cuts rings apart, so the coverage is made again from what is drawn.
 */
static HwShape draw_coverage(HwTracing tracing, const HwShape *flat, const HwOriginals *originals,
                             int count)
{
    bool sure = true;

    hw_tracing_start(&tracing, flat, originals, count);
    hw_tracing_refine(&tracing);
    HwShape rings = hw_cut_at_seam(&tracing, &sure), drawn = hw_mend_coverage(tracing.ctx, &rings);

    hw_tracing_replace(&tracing, hw_tracing_like(&tracing));
    hw_shape_free(tracing.ctx, &rings);
    return drawn;
}

HwShape hw_map_catchments(const HwContext *ctx, HwMappedHighway *map, const HwShape *facilities,
                          HwCatchmentTerms terms)
{
    if (facilities->points.count == 0 || terms.bounds->points.count == 0)
        return (HwShape){.owners = facilities->owners};
    HwRoadGraph *graph = hw_highway_graph(map->highway);

    if (hw_globe_is_planar(map->globe))
        return hw_catchments_of(ctx, graph, NULL, facilities, terms);
    HwPlane own;
    const HwPlane *plane = map->sheet != NULL ? &map->sheet->plane : &own;

    if (map->sheet == NULL)
        hw_plane_init(&own, map->globe, HW_CONFORMAL,
                      hw_shape_cap(ctx, map->globe, facilities).centre);
    HwGauge gauge = hw_plane_gauge(plane);
    HwProjected sites = hw_project(ctx, plane, facilities),
                bounds = hw_project(ctx, plane, terms.bounds);

    terms.bounds = &bounds.shape;
    HwShape flat = hw_catchments_of(ctx, graph, &gauge, &sites.shape, terms);

    if (flat.parts.count == 0)
        return flat;
    double spare = HW_CATCHMENT_SPARE_SHARE * hw_catchment_tolerance(ctx, graph, &gauge, terms);
    HwOriginals originals[] = {hw_originals(ctx, &bounds), hw_originals(ctx, &sites),
                               map->sheet != NULL ? map->sheet->originals : (HwOriginals){0}};

    return draw_coverage((HwTracing){.ctx = ctx,
                                     .plane = plane,
                                     .west = bounds.west,
                                     .error = hw_min(spare, plane->drawing_error)},
                         &flat, originals, map->sheet != NULL ? 3 : 2);
}
