#include "reach/source.h"

enum {
    LEAF = 4 /* edges */
};

static void index_rings(const HwContext *ctx, HwSource *source, const HwShape *shape)
{
    for (int k = 0; k < shape->parts.count; k++) {
        HwPart part = shape->parts.at[k];
        const HwPoint *points = hw_part_points(shape, k);

        if (part.kind == HW_SHELL)
            HW_PUSH(ctx, source->polygon_owners, part.owner);
        for (int i = 1; i < part.count && part.kind != HW_LINE && part.kind != HW_POINT; i++) {
            hw_check_every(ctx, source->ring_edges.count);
            HW_PUSH(ctx, source->ring_edges, (HwSpan){{points[i - 1], points[i]}});
            HW_PUSH(ctx, source->polygons, source->polygon_owners.count - 1);
        }
    }
    HwBox *boxes = HW_NEW(ctx, HwBox, source->ring_edges.count);

    for (int i = 0; i < source->ring_edges.count; i++)
        boxes[i] = hw_box_of(source->ring_edges.at[i].end[0], source->ring_edges.at[i].end[1]);
    source->ring_tree = hw_tree_build(ctx, boxes, source->ring_edges.count, LEAF, HW_SPLIT_SPACE);
    source->is_odd = HW_NEW_ZERO(ctx, bool, source->polygon_owners.count);
    hw_free(ctx, boxes);
}

/* Owners never decrease, so a vertex keeps its first. Equal edges keep the highest grade. */
static void add_edge(const HwContext *ctx, HwSource *source, HwPoint a, HwPoint b, int owner)
{
    HwDrawing *drawing = &source->drawing;

    hw_draw_edge(ctx, drawing, a, b, 0, 0);
    drawing->edges.at[drawing->edges.count - 1].grade = -owner;
    while (source->owners.count < drawing->vertices.points.count)
        HW_PUSH(ctx, source->owners, owner);
}

HwSource hw_source_of(const HwContext *ctx, const HwShape *shape)
{
    return hw_source_with_edges(ctx, shape, shape);
}

HwSource hw_source_with_edges(const HwContext *ctx, const HwShape *polygons, const HwShape *shape)
{
    HwSource source = {.box = hw_shape_box(shape), .has_one_owner = true};

    for (int k = 0; k < shape->parts.count; k++) {
        HwPart part = shape->parts.at[k];

        if (part.owner != shape->parts.at[0].owner)
            source.has_one_owner = false;
        for (int i = part.first; i < part.first + part.count; i++) {
            hw_check_every(ctx, i);
            add_edge(ctx, &source, shape->points.at[i - (i > part.first)], shape->points.at[i],
                     part.owner);
        }
    }
    hw_pool_edges(ctx, &source.drawing);
    source.tree = hw_drawing_tree(ctx, &source.drawing);
    index_rings(ctx, &source, polygons);
    return source;
}

HwSource hw_source_on_land(const HwContext *ctx, const HwShore *shore, const HwShape *shape)
{
    if (shore == NULL)
        return hw_source_of(ctx, shape);
    HwWetInput parted = hw_part_at_shore(ctx, shore, shape, HW_STAY_WET);
    HwSource source = hw_source_with_edges(ctx, shape, &parted.ground);

    hw_wet_input_free(ctx, &parted);
    return source;
}

void hw_source_free(const HwContext *ctx, HwSource *source)
{
    hw_drawing_free(ctx, &source->drawing);
    hw_tree_free(ctx, &source->tree);
    hw_tree_free(ctx, &source->ring_tree);
    hw_free(ctx, source->ring_edges.at);
    hw_free(ctx, source->polygons.at);
    hw_free(ctx, source->polygon_owners.at);
    hw_free(ctx, source->owners.at);
    hw_free(ctx, source->is_odd);
    *source = (HwSource){0};
}

static HwSpan edge_span(const void *source, int edge)
{
    return hw_source_edge(source, edge);
}

int hw_source_nearest_edge(const HwSource *source, HwPoint p, double limit)
{
    return hw_tree_nearest(&source->tree, p, limit, source, edge_span);
}

/* A ray from p to the left. */
typedef struct {
    const HwSource *source;
    HwPoint p;
    int odd;   /* how many polygons it has crossed an odd number of times */
    int owner; /* the least of those, or -1 */
} Ray;

static void cross_ring_edge(void *state, int edge)
{
    Ray *ray = state;
    HwSpan span = ray->source->ring_edges.at[edge];
    bool *is_odd = &ray->source->is_odd[ray->source->polygons.at[edge]];

    if (hw_passes_left_of(span.end[0], span.end[1], ray->p) != 0) {
        *is_odd = !*is_odd;
        ray->odd += *is_odd ? 1 : -1;
    }
}

static void collect_owner(void *state, int edge)
{
    Ray *ray = state;
    int polygon = ray->source->polygons.at[edge], owner = ray->source->polygon_owners.at[polygon];

    if (ray->source->is_odd[polygon] && (ray->owner < 0 || owner < ray->owner))
        ray->owner = owner;
    ray->source->is_odd[polygon] = false;
}

int hw_source_owner_at(const HwSource *source, HwPoint p)
{
    Ray ray = {source, p, 0, -1};
    HwBox box = {{-INFINITY, p.y}, p};

    hw_tree_in_box(&source->ring_tree, box, &ray, cross_ring_edge);
    if (ray.odd > 0)
        hw_tree_in_box(&source->ring_tree, box, &ray, collect_owner);
    return ray.owner;
}
