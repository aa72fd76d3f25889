#include "globe/map.h"

#include "globe/plane_gauge.h"
#include "globe/view.h"

/* As a share of the globe's radius: 640 km on the Earth. The plane's scale varies too much beyond.
 */
#define LONGEST_GAP 0.1

/* Outlines are drawn to this share of the gap. */
#define DRAWING_SHARE 1e-3

static bool fits_plane(const HwContext *ctx, const HwPlane *plane, const HwShape *shape, int first,
                       int end)
{
    bool fits = true;
    HwPart last = shape->parts.at[end - 1];

    for (int i = shape->parts.at[first].first; i < last.first + last.count; i++) {
        hw_check_every(ctx, i);
        hw_sphere_check(ctx, plane->globe, shape->points.at[i]);
        fits &= hw_vector_dot(hw_sphere_vector(plane->globe, shape->points.at[i]), plane->centre) >=
                cos(HW_PLANE_RADIUS * M_PI / 180);
    }
    return fits;
}

/* A place on the far side of the globe names nothing, and is no error. */
static HwShape project_places(const HwContext *ctx, const HwPlane *plane, const HwShape *places)
{
    HwShape near = {0};

    for (int first = 0, end; first < places->parts.count; first = end) {
        end = hw_owner_end(places, first);
        if (fits_plane(ctx, plane, places, first, end))
            hw_shape_copy(ctx, &near, places->parts.at[first].owner, places, first, end);
    }
    return hw_project(ctx, plane, &near).shape;
}

/* An input written past the seam comes back from the drawing as a point beside its outline. */
static HwShape polygons_only(const HwContext *ctx, HwShape drawn)
{
    HwShape polygons = {.owners = drawn.owners};

    for (int k = 0; k < drawn.parts.count; k++)
        if (drawn.parts.at[k].kind == HW_SHELL || drawn.parts.at[k].kind == HW_HOLE)
            hw_shape_copy(ctx, &polygons, drawn.parts.at[k].owner, &drawn, k, k + 1);
    hw_shape_free(ctx, &drawn);
    return polygons;
}

HwSettlements hw_map_settlements(const HwContext *ctx, const HwMappedHighway *map,
                                 const HwShape *input, HwSettlementRule rule, bool with_shapes)
{
    HwShape boarding = with_shapes ? hw_highway_boarding(ctx, map->highway) : (HwShape){0};
    const HwShape *roads = with_shapes ? &boarding : NULL;
    HwView view;

    rule.barriers = hw_highway_barriers(map->highway);
    if (hw_needs_no_plane(map, input))
        return hw_settlements_of(ctx, input, rule, NULL, roads);
    if (rule.gap > LONGEST_GAP * map->globe.radius)
        hw_fail(ctx, HW_ERROR_LIMIT, "In longitude and latitude, the gap is in metres.",
                "gap %g covers too much of the globe: the limit is %.0f", rule.gap,
                LONGEST_GAP * map->globe.radius);

    /* Lengths are measured in a conformal plane, so one is laid here if no road has done so. */
    HwMappedHighway laid = *map;
    HwSheet sheet = {0};

    if (laid.sheet == NULL) {
        hw_plane_init(&sheet.plane, map->globe, HW_CONFORMAL,
                      hw_shape_cap(ctx, map->globe, input).centre);
        laid.sheet = &sheet;
    }
    hw_make_view(ctx, &laid, input, DRAWING_SHARE * rule.gap, &view);

    HwGauge gauge = hw_plane_gauge(view.plotter.plane);
    HwShape places = project_places(ctx, view.plotter.plane, rule.places);

    rule.places = &places;

    HwSettlements all = hw_settlements_of(ctx, &view.input.shape, rule, &gauge, roads);

    if (with_shapes && all.count > 0) {
        all.outlines = polygons_only(ctx, hw_draw_around(&view.plotter, &all.outlines, all.ids));
        all.frontages = hw_draw(&view.plotter, &all.frontages);
    }
    return all;
}
