/*
 * One drawing holds the extent and the Voronoi edges between samples of different settlements. It
 * is weighted so that the winding number of a face tells whose it is: k + 1 in the cells of the
 * group's kth settlement, and `inside` more within the extent.
 */
#include "settlement/borders.h"

#include "geom/geos.h"
#include "settlement/margin.h"
#include "outline/outline.h"

static void draw_voronoi_borders(const HwGroup *group, const HwSamples *samples,
                                 const HwTriangulation *mesh, HwDrawing *drawing)
{
    int *winding = HW_NEW_ZERO(group->ctx, int, samples->points.count);

    for (int k = 0; k < group->count; k++)
        for (int i = samples->first[k]; i < samples->first[k + 1]; i++)
            winding[i] = k + 1;
    for (int half = 0; half < mesh->count; half++) {
        int weight = winding[mesh->from[half]] - winding[hw_half_to(mesh, half)];

        hw_check_every(group->ctx, half);
        if (weight > 0)
            hw_draw_edge(group->ctx, drawing, hw_circumcentre(mesh, mesh->twin[half] / 3),
                         hw_circumcentre(mesh, half / 3), weight, 0);
    }
    hw_free(group->ctx, winding);
}

/* For each settlement, the noded edges round its faces. */
static HwDrawing *draw_each(const HwGroup *group, const HwDrawing *all, int inside)
{
    HwDrawing *each = HW_NEW_ZERO(group->ctx, HwDrawing, group->count);
    int *right = hw_right_windings(group->ctx, all);
    const HwPoint *points = all->vertices.points.at;

    for (int e = 0; e < all->edges.count; e++) {
        HwEdge edge = all->edges.at[e];

        hw_check_every(group->ctx, e);
        for (int is_left = 0; is_left < 2 && edge.weight != 0; is_left++) {
            int k = right[e] + (is_left ? edge.weight : 0) - inside - 1;

            if (k >= 0 && k < group->count)
                hw_draw_edge(group->ctx, &each[k], points[edge.from], points[edge.to],
                             is_left ? 1 : -1, 0);
        }
    }
    hw_free(group->ctx, right);
    return each;
}

static bool holds_a_sample(const HwGroup *group, const HwSamples *samples, int k,
                           const HwShape *shape, int shell)
{
    HwBox box = hw_part_box(shape, shell);

    for (int i = samples->first[k]; i < samples->first[k + 1]; i++) {
        HwPoint p = samples->points.at[i];

        hw_check_every(group->ctx, i);
        if (hw_box_meets(box, (HwBox){p, p}) && hw_polygon_holds(shape, shell, p))
            return true;
    }
    return false;
}

HwShape hw_without_crumbs(const HwGroup *group, const HwSamples *samples, int k, HwShape shape)
{
    HwShape kept = {0};

    for (int shell = 0; shell < shape.parts.count; shell = hw_polygon_end(&shape, shell))
        if (holds_a_sample(group, samples, k, &shape, shell))
            hw_shape_copy(group->ctx, &kept, 0, &shape, shell, hw_polygon_end(&shape, shell));
    hw_shape_free(group->ctx, &shape);
    return kept;
}

/* The union of the touching buildings of the kth settlement, or of the others' that are in a box.
 */
static HwShape touching_buildings(const HwContext *ctx, const HwShape *touching, int k,
                                  const HwBox *others_in)
{
    HwShape chosen = {0};

    for (int part = 0, end; part < touching->parts.count; part = end) {
        bool is_own = touching->parts.at[part].owner == k;

        hw_check_every(ctx, part);
        end = hw_polygon_end(touching, part);
        if (others_in == NULL ? is_own
                              : !is_own && hw_box_meets(*others_in, hw_part_box(touching, part)))
            hw_shape_copy(ctx, &chosen, 0, touching, part, end);
    }
    HwShape united = hw_geos_union(ctx, &chosen);

    hw_shape_free(ctx, &chosen);
    return united;
}

/* Takes the others' touching buildings out of an outline, and puts its own in. */
static void follow_walls(const HwGroup *group, const HwShape *touching, int k, HwShape *outline)
{
    const HwContext *ctx = group->ctx;
    HwBox box = hw_shape_box(outline);
    HwShape own = touching_buildings(ctx, touching, k, NULL);
    HwShape others = touching_buildings(ctx, touching, k, &box);
    HwDrawing drawing = {0};

    /* Of two vertices within rounding, the noder keeps the first. */
    hw_draw_polygons(ctx, &drawing, &own, 2);
    hw_draw_polygons(ctx, &drawing, &others, -1);
    hw_draw_polygons(ctx, &drawing, outline, 1);
    hw_shape_free(ctx, outline);
    *outline = hw_dissolve(ctx, drawing, group->slack);
    if (!hw_geos_covers(ctx, outline, &own)) {
        drawing = (HwDrawing){0};
        hw_draw_polygons(ctx, &drawing, outline, 1);
        hw_draw_with_margin(ctx, &drawing, &own, HW_HAIR * group->slack, 0);
        hw_shape_free(ctx, outline);
        *outline = hw_dissolve(ctx, drawing, group->slack);
    }
    hw_shape_free(ctx, &own);
    hw_shape_free(ctx, &others);
}

void hw_share_extent(const HwGroup *group, const HwSamples *samples, const HwTriangulation *mesh,
                     const HwShape *extent, HwShape *outlines)
{
    const HwContext *ctx = group->ctx;
    int inside = 2 * group->count;
    HwDrawing all = {0};

    hw_draw_polygons(ctx, &all, extent, inside);
    draw_voronoi_borders(group, samples, mesh, &all);
    hw_node(ctx, &all, group->slack, HW_MAX_HULL_CROSSINGS);

    HwDrawing *each = draw_each(group, &all, inside);

    hw_drawing_free(ctx, &all);
    for (int k = 0; k < group->count; k++) {
        HwShape *outline = &outlines[group->settlements[k]];

        *outline = hw_without_crumbs(group, samples, k, hw_polygons_of(ctx, each[k], group->slack));
        if (samples->touching.parts.count > 0)
            follow_walls(group, &samples->touching, k, outline);
    }
    hw_free(ctx, each);
}
