#include "closure/holes.h"

#include "geom/inside.h"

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
