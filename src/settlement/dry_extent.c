#include "settlement/dry_extent.h"

#include "geom/geos.h"
#include "outline/outline.h"
#include "settlement/margin.h"
#include "settlement/proportions.h"

/* Marks of an edge of the shore, for the side that the land is on. */
enum {
    LAND_RIGHT = 1,
    LAND_LEFT = LAND_RIGHT << HW_SIDE_MARKS
};

typedef struct {
    const HwContext *ctx;
    const HwShore *shore;
    HwDrawing drawing;
} Overlay;

static void draw_shore_edge(void *state, int edge)
{
    Overlay *overlay = state;
    HwSpan span = overlay->shore->edges.at[edge].span;

    hw_check_every(overlay->ctx, overlay->drawing.edges.count);
    hw_draw_edge(overlay->ctx, &overlay->drawing, span.end[0], span.end[1], 0, LAND_LEFT);
}

/* A drawing that winds by 1 where the extent is on land. */
static HwDrawing draw_dry_part(const HwContext *ctx, const HwShore *shore, const HwShape *extent,
                               double slack)
{
    Overlay overlay = {.ctx = ctx, .shore = shore};
    HwDrawing *drawing = &overlay.drawing;

    hw_tree_in_box(&shore->tree, hw_box_widen(hw_shape_box(extent), slack), &overlay,
                   draw_shore_edge);
    hw_draw_polygons(ctx, drawing, extent, 1);
    hw_node(ctx, drawing, slack, HW_MAX_HULL_CROSSINGS);
    int *right = hw_right_windings(ctx, drawing);

    for (int e = 0; e < drawing->edges.count; e++) {
        HwEdge *edge = &drawing->edges.at[e];
        HwPoint middle = hw_middle(drawing->vertices.points.at[edge->from],
                                   drawing->vertices.points.at[edge->to]);
        unsigned land = edge->marks & (LAND_LEFT | LAND_RIGHT);

        hw_check_every(ctx, e);
        if (land == 0 && !hw_is_in_water(shore, middle))
            land = LAND_LEFT | LAND_RIGHT;
        edge->weight = (right[e] + edge->weight > 0 && (land & LAND_LEFT)) -
                       (right[e] > 0 && (land & LAND_RIGHT));
    }
    hw_free(ctx, right);
    return *drawing;
}

/* The parts of buildings that may not be wholly on land. */
typedef struct {
    HwShape stilts; /* points and lines that start in the water, which need a margin to be seen */
    HwShape others;
} Wet;

static void add_if_wet(const HwGroup *group, const HwShore *shore, int building, double hair,
                       Wet *wet)
{
    const HwShape *shape = group->buildings->shape;
    int first = group->buildings->first_part[building];

    for (int k = first, end = hw_owner_end(shape, first); k < end; k = hw_polygon_end(shape, k)) {
        HwPoint p = *hw_part_points(shape, k);
        bool starts_wet = !hw_equal(hw_landfall(shore, p).p, p);

        if (starts_wet || hw_shore_meets(shore, hw_box_widen(hw_part_box(shape, k), hair)))
            hw_shape_copy(group->ctx,
                          starts_wet && shape->parts.at[k].kind != HW_SHELL ? &wet->stilts
                                                                            : &wet->others,
                          0, shape, k, hw_polygon_end(shape, k));
    }
}

/* Frees the shape. */
static void draw_widened(const HwContext *ctx, HwDrawing *drawing, HwShape *shape, double margin)
{
    HwShape united = hw_geos_union(ctx, shape);

    hw_draw_with_margin(ctx, drawing, &united, margin, 0);
    hw_shape_free(ctx, &united);
    hw_shape_free(ctx, shape);
}

bool hw_dry_extent(const HwGroup *group, const HwShore *shore, HwShape *extent)
{
    const HwContext *ctx = group->ctx;
    HwBox box = hw_shape_box(extent);
    double slack =
        hw_max(group->slack,
               hw_slack_within(shore->rounding, hw_middle(box.min, box.max), hw_box_diagonal(box)));
    Wet wet = {0};

    if (!hw_shore_meets(shore, box) && !hw_is_in_water(shore, box.min))
        return false;
    HwDrawing drawing = draw_dry_part(ctx, shore, extent, slack);

    for (int k = 0; k < group->count; k++) {
        for (int m = 0; m < hw_group_size(group->members, group->settlements[k]); m++) {
            hw_check_every(ctx, m);
            add_if_wet(group, shore, hw_group_items(group->members, group->settlements[k])[m],
                       HW_HAIR * slack, &wet);
        }
    }
    draw_widened(ctx, &drawing, &wet.others, HW_HAIR * slack);
    draw_widened(ctx, &drawing, &wet.stilts, HW_MARGIN_IN_WATER * group->gap);
    hw_shape_free(ctx, extent);
    *extent = hw_dissolve(ctx, drawing, slack);
    return true;
}
