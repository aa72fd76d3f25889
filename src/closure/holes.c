#include "closure/holes.h"

/* How far a ray from the inside of an edge goes before it meets a cycle. */
static double distance_across(const HwOutline *outline, int cycle, int from, HwPoint p,
                              HwPoint inward)
{
    double width = INFINITY;

    for (int e = outline->cycles.at[cycle]; e < outline->cycles.at[cycle + 1]; e++) {
        HwSpan span = hw_edge_span(outline, e);
        double a = hw_cross(inward, hw_sub(span.end[0], p)),
               b = hw_cross(inward, hw_sub(span.end[1], p));

        if (e == from || (outline->corners[from].bare && e == outline->corners[from].inner) ||
            (a > 0) == (b > 0))
            continue;
        double distance =
            hw_dot(hw_sub(hw_zero_between(span.end[0], a, span.end[1], b), p), inward);

        if (distance > 0)
            width = hw_min(width, distance);
    }
    return width;
}

/*
 * A point in the face of a cycle, half way across from that cycle's longest edge. Returns whether
 * the cycle goes round a hole.
 */
static bool point_in_hole(const HwOutline *outline, int cycle, HwPoint *p)
{
    int first = outline->cycles.at[cycle], from = first, face = outline->face_of[cycle];
    double area = 0, width = INFINITY;

    for (int e = first; e < outline->cycles.at[cycle + 1]; e++) {
        HwSpan span = hw_edge_span(outline, e);

        area += hw_cross(hw_sub(span.end[0], outline->corners[first].p),
                         hw_sub(span.end[1], span.end[0]));
        if (hw_span_length(span) > hw_span_length(hw_edge_span(outline, from)))
            from = e;
    }
    HwSpan longest = hw_edge_span(outline, from);
    HwPoint inward = hw_right_of(hw_unit(hw_sub(longest.end[1], longest.end[0])));

    *p = hw_span_middle(longest);
    if (area >= 0 || face == outline->outer)
        return false;
    for (int i = outline->faces.first[face]; i < outline->faces.first[face + 1]; i++)
        width = hw_min(width, distance_across(outline, outline->faces.item[i], from, *p, inward));
    if (width < INFINITY)
        *p = hw_add(*p, hw_scale(inward, width / 2));
    return width < INFINITY;
}

typedef struct {
    const HwPoint *points;
    HwSpan edge;
    bool *odd;
    HwInts touched;
    const HwContext *ctx;
} Parity;

static void flip_if_right(void *state, int hole)
{
    Parity *parity = state;

    if (hw_passes_left_of(parity->edge.end[0], parity->edge.end[1], parity->points[hole]) != 0) {
        parity->odd[hole] = !parity->odd[hole];
        HW_PUSH(parity->ctx, parity->touched, hole);
    }
}

/* Flags the points that the polygon, from this shell on, holds by the even-odd rule. */
static void flag_inside(Parity *parity, const HwTree *tree, const HwShape *input, int shell,
                        bool *inside)
{
    int end = hw_polygon_end(input, shell);
    double right = -INFINITY;

    for (int i = input->parts.at[shell].first;
         i < input->parts.at[end - 1].first + input->parts.at[end - 1].count; i++)
        right = hw_max(right, input->points.at[i].x);
    for (int ring = shell; ring < end; ring++) {
        const HwPoint *points = hw_part_points(input, ring);

        for (int k = 1; k < input->parts.at[ring].count; k++) {
            hw_check_every(parity->ctx, input->parts.at[ring].first + k - ring);
            parity->edge = (HwSpan){{points[k - 1], points[k]}};
            /* Only points between the edge and the polygon's right side can be inside. */
            hw_tree_in_box(
                tree,
                hw_box_with(hw_box_of(points[k - 1], points[k]), (HwPoint){right, points[k].y}),
                parity, flip_if_right);
        }
    }
    while (parity->touched.count > 0) {
        int hole = parity->touched.at[--parity->touched.count];

        inside[hole] = inside[hole] || parity->odd[hole];
        parity->odd[hole] = false;
    }
}

bool *hw_points_in_polygons(const HwContext *ctx, const HwShape *shape, const HwPoint *points,
                            int count)
{
    HwBox *boxes = HW_NEW(ctx, HwBox, count);
    bool *inside = HW_NEW_ZERO(ctx, bool, count);
    Parity parity = {.points = points, .odd = HW_NEW_ZERO(ctx, bool, count), .ctx = ctx};

    for (int k = 0; k < count; k++)
        boxes[k] = (HwBox){points[k], points[k]};
    HwTree tree = hw_tree_build(ctx, boxes, count, 4, HW_SPLIT_SPACE);

    for (int i = 0; i < shape->parts.count; i++)
        if (shape->parts.at[i].kind == HW_SHELL)
            flag_inside(&parity, &tree, shape, i, inside);
    hw_tree_free(ctx, &tree);
    hw_free(ctx, boxes);
    hw_free(ctx, parity.odd);
    hw_free(ctx, parity.touched.at);
    return inside;
}

bool *hw_holes_in_polygons(const HwContext *ctx, HwOutline *outline, const HwShape *shape,
                           const HwShore *dry_of)
{
    int cycles = hw_cycle_count(outline);
    HwPoint *points = HW_NEW(ctx, HwPoint, cycles);
    bool *holes = HW_NEW(ctx, bool, cycles), *faces = HW_NEW_ZERO(ctx, bool, cycles), any = false;

    hw_outline_faces(ctx, outline);
    for (int k = 0; k < cycles; k++) {
        hw_check_every(ctx, k);
        holes[k] = point_in_hole(outline, k, &points[k]) &&
                   (dry_of == NULL || !hw_is_in_water(dry_of, points[k]));
    }
    bool *inside = hw_points_in_polygons(ctx, shape, points, cycles);

    for (int k = 0; k < cycles; k++)
        faces[outline->face_of[k]] |= inside[k] && holes[k];
    for (int k = 0; k < cycles; k++) {
        inside[k] = faces[outline->face_of[k]];
        any = any || inside[k];
    }
    hw_free(ctx, points);
    hw_free(ctx, holes);
    hw_free(ctx, faces);
    if (any)
        return inside;
    hw_free(ctx, inside);
    return NULL;
}

void hw_fill_polygons(HwClosure *closure, const HwShape *input)
{
    bool *filled =
        hw_holes_in_polygons(closure->ctx, &closure->outline, input, closure->graph->noded.shore);

    if (filled != NULL)
        hw_fill_faces(closure, filled);
    hw_free(closure->ctx, filled);
}
