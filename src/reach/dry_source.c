#include "reach/dry_source.h"

/* Of an edge of the shore that is no edge of the shape. The others have their element's number. */
#define SHORE_GRADE (-1)

typedef struct {
    const HwContext *ctx;
    const HwShore *shore;
    HwShape elements; /* each point, line and polygon has its own owner */
    HwDrawing drawing;
} Cutter;

static void draw_edge(Cutter *cutter, HwPoint a, HwPoint b, int grade)
{
    hw_check_every(cutter->ctx, cutter->drawing.edges.count);
    hw_draw_edge(cutter->ctx, &cutter->drawing, a, b, 0, 0);
    cutter->drawing.edges.at[cutter->drawing.edges.count - 1].grade = grade;
}

static void draw_shore_edge(void *state, int edge)
{
    Cutter *cutter = state;
    HwSpan span = cutter->shore->edges.at[edge].span;

    draw_edge(cutter, span.end[0], span.end[1], SHORE_GRADE);
}

static void node_with_shore(Cutter *cutter)
{
    const HwShape *elements = &cutter->elements;
    HwBox box = hw_box_empty();

    for (int k = 0; k < elements->parts.count; k++)
        if (elements->parts.at[k].kind != HW_POINT)
            box = hw_box_join(box, hw_part_box(elements, k));
    /* The shore comes first, so that noding keeps its vertices. */
    hw_tree_in_box(&cutter->shore->tree, box, cutter, draw_shore_edge);
    bool meets_shore = cutter->drawing.edges.count > 0;

    for (int k = 0; k < elements->parts.count; k++)
        for (int i = 1; i < elements->parts.at[k].count; i++)
            draw_edge(cutter, hw_part_points(elements, k)[i - 1], hw_part_points(elements, k)[i],
                      elements->parts.at[k].owner);
    if (meets_shore)
        hw_node_locally(cutter->ctx, &cutter->drawing, cutter->shore->rounding, 1,
                        HW_MAX_ROAD_CROSSINGS);
}

/* The element has the parts from `first` to before `end`. */
static HwPoint nearest_to_shore(const Cutter *cutter, int first, int end)
{
    HwPoint best = *hw_part_points(&cutter->elements, first);
    double least = INFINITY;

    for (int k = first; k < end; k++) {
        const HwPoint *points = hw_part_points(&cutter->elements, k);

        for (int i = 1; i < cutter->elements.parts.at[k].count; i++) {
            HwPoint p = hw_nearest_to_shore(cutter->shore, (HwSpan){{points[i - 1], points[i]}});
            double distance = hw_distance(p, hw_landfall(cutter->shore, p).p);

            hw_check(cutter->ctx);
            best = distance < least ? p : best;
            least = hw_min(least, distance);
        }
    }
    return best;
}

/* The element that a noded edge is a dry edge of, or -1. */
static int dry_element(const Cutter *cutter, const HwSource *whole, HwEdge edge)
{
    const HwPoint *points = cutter->drawing.vertices.points.at;
    HwPoint middle = hw_middle(points[edge.from], points[edge.to]);

    if (edge.grade == SHORE_GRADE)
        return hw_source_owner_at(whole, middle);
    return hw_landfall(cutter->shore, middle).depth <= HW_NEAR ? edge.grade : -1;
}

/* Adds the points where edges in the water touch the shore, and no dry edge goes on. */
static void add_touches(const Cutter *cutter, bool *is_added, bool *has_land, HwShape *dry)
{
    for (int end = 0; end < 2 * cutter->drawing.edges.count; end++) {
        HwEdge edge = cutter->drawing.edges.at[end / 2];
        int vertex = end % 2 ? edge.to : edge.from;
        HwPoint p = cutter->drawing.vertices.points.at[vertex];

        hw_check_every(cutter->ctx, end);
        if (edge.grade == SHORE_GRADE || is_added[vertex] ||
            hw_landfall(cutter->shore, p).depth > HW_NEAR)
            continue;
        is_added[vertex] = has_land[edge.grade] = true;
        hw_shape_add(cutter->ctx, dry, HW_POINT, 0, &p, 1);
    }
}

HwSource hw_dry_source_of(const HwContext *ctx, const HwShore *shore, const HwShape *shape)
{
    Cutter cutter = {.ctx = ctx, .shore = shore};
    HwShape *elements = &cutter.elements, dry = {0};

    for (int k = 0; k < shape->parts.count; k = hw_polygon_end(shape, k))
        hw_shape_copy(ctx, elements, elements->owners, shape, k, hw_polygon_end(shape, k));
    HwSource whole = hw_source_with_edges(ctx, elements, &(HwShape){0});
    bool *has_land = HW_NEW_ZERO(ctx, bool, elements->owners);

    node_with_shore(&cutter);
    bool *is_added = HW_NEW_ZERO(ctx, bool, cutter.drawing.vertices.points.count);

    for (int e = 0; e < cutter.drawing.edges.count; e++) {
        HwEdge edge = cutter.drawing.edges.at[e];
        const HwPoint *points = cutter.drawing.vertices.points.at;
        int element = dry_element(&cutter, &whole, edge);

        hw_check_every(ctx, e);
        if (element >= 0) {
            has_land[element] = is_added[edge.from] = is_added[edge.to] = true;
            hw_shape_add(ctx, &dry, HW_LINE, 0, (HwPoint[]){points[edge.from], points[edge.to]}, 2);
        }
    }
    add_touches(&cutter, is_added, has_land, &dry);
    for (int k = 0, end; k < elements->parts.count; k = end) {
        end = hw_owner_end(elements, k);
        if (!has_land[elements->parts.at[k].owner])
            hw_shape_add(ctx, &dry, HW_POINT, 0, (HwPoint[]){nearest_to_shore(&cutter, k, end)}, 1);
    }
    for (int k = 0; k < elements->parts.count; k++)
        elements->parts.at[k].owner = 0;
    HwSource source = hw_source_with_edges(ctx, elements, &dry);

    hw_source_free(ctx, &whole);
    hw_drawing_free(ctx, &cutter.drawing);
    hw_shape_free(ctx, elements);
    hw_shape_free(ctx, &dry);
    hw_free(ctx, has_land);
    hw_free(ctx, is_added);
    return source;
}
