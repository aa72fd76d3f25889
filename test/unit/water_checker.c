#include "water_checker.h"

#include <stdlib.h>

#define ON 1e-10
#define ROUND_ABOUT 1e-8 /* how far from a point its surroundings are tried */

void slow_add_edges(const HwShape *shape, bool only_rings, SlowSpans *edges)
{
    for (int k = 0; k < shape->parts.count; k++) {
        const HwPoint *p = hw_part_points(shape, k);

        for (int i = 1; i < shape->parts.at[k].count; i++)
            if ((!only_rings || hw_is_ring(shape->parts.at[k].kind)) && !hw_equal(p[i - 1], p[i]))
                HW_PUSH(test_ctx, *edges, (HwSpan){{p[i - 1], p[i]}});
    }
}

static bool is_in_a_polygon(const HwShape *lines, HwPoint p)
{
    bool inside = false;

    for (int k = 0; k < lines->parts.count; k++) {
        const HwPoint *q = hw_part_points(lines, k);

        if (inside && lines->parts.at[k].kind == HW_SHELL)
            return true;
        for (int i = 1; i < lines->parts.at[k].count && hw_is_ring(lines->parts.at[k].kind); i++)
            if ((q[i - 1].y > p.y) != (q[i].y > p.y))
                inside ^=
                    p.x < q[i].x + (q[i - 1].x - q[i].x) * (p.y - q[i].y) / (q[i - 1].y - q[i].y);
    }
    return inside;
}

/* Just to either side of each edge at the point, so that no narrow wedge of land is missed. */
static bool has_land_beside(const SlowWater *water, HwSpan edge, HwPoint p)
{
    HwPoint unit = hw_unit(hw_sub(edge.end[1], edge.end[0]));

    for (int k = 0; k < 4; k++) {
        HwPoint along = hw_scale(unit, (k & 1 ? 1e3 : -1e3) * ROUND_ABOUT);
        HwPoint across = hw_scale(hw_right_of(unit), k & 2 ? ROUND_ABOUT : -ROUND_ABOUT);

        if (!is_in_a_polygon(water->lines, hw_add(p, hw_add(along, across))))
            return true;
    }
    return false;
}

bool slow_is_wet(const SlowWater *water, HwPoint p)
{
    bool is_on_edge = false;

    for (int e = 0; e < water->edges.count; e++) {
        if (hw_segment_distance(p, water->edges.at[e].end[0], water->edges.at[e].end[1]) > ON)
            continue;
        if (has_land_beside(water, water->edges.at[e], p))
            return false;
        is_on_edge = true;
    }
    return is_on_edge || (water->edges.count > 0 && is_in_a_polygon(water->lines, p));
}

static int compare_doubles(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

void slow_cut(HwSpan span, const SlowSpans *others, SlowSpans *parts)
{
    HwPoint a = span.end[0], b = span.end[1];
    double *cuts = HW_NEW(test_ctx, double, 3 * others->count + 1), length = hw_distance(a, b),
           from = 0;
    int count = 0;

    for (const HwSpan *other = others->at; other != NULL && other < others->at + others->count;
         other++) {
        HwPoint c = other->end[0], d = other->end[1];
        double at_a = hw_cross(hw_sub(d, c), hw_sub(a, c)),
               at_b = hw_cross(hw_sub(d, c), hw_sub(b, c));

        for (int k = 0; k < 2; k++)
            if (hw_segment_distance(other->end[k], a, b) < ON)
                cuts[count++] = hw_segment_fraction(other->end[k], a, b);
        if (at_a * at_b < 0 && hw_segment_distance(hw_lerp(a, b, at_a / (at_a - at_b)), c, d) < ON)
            cuts[count++] = at_a / (at_a - at_b);
    }
    cuts[count++] = 1;
    qsort(cuts, count, sizeof *cuts, compare_doubles);
    for (int i = 0; i < count; i++) {
        if ((cuts[i] - from) * length < 10 * ON)
            continue;
        HW_PUSH(test_ctx, *parts, (HwSpan){{hw_lerp(a, b, from), hw_lerp(a, b, cuts[i])}});
        from = cuts[i];
    }
    hw_free(test_ctx, cuts);
}

bool slow_is_clear(const SlowWater *water, HwPoint a, HwPoint b)
{
    SlowSpans parts = {0};
    bool is_clear = true;

    if (water->edges.count == 0)
        return true;
    slow_cut((HwSpan){{a, b}}, &water->edges, &parts);
    for (int i = 0; i < parts.count && is_clear; i++)
        is_clear = !slow_is_wet(water, hw_span_middle(parts.at[i]));
    hw_free(test_ctx, parts.at);
    return is_clear;
}

SlowWater slow_water(const HwShape *lines)
{
    SlowWater water = {.lines = lines};
    SlowSpans parts = {0};

    slow_add_edges(lines, true, &water.edges);
    for (int e = 0; e < water.edges.count; e++)
        slow_cut(water.edges.at[e], &water.edges, &parts);
    for (int i = 0; i < parts.count; i++) {
        HwPoint middle = hw_span_middle(parts.at[i]);
        HwPoint across = hw_scale(
            hw_right_of(hw_unit(hw_sub(parts.at[i].end[1], parts.at[i].end[0]))), ROUND_ABOUT);

        if (is_in_a_polygon(lines, hw_add(middle, across)) !=
            is_in_a_polygon(lines, hw_sub(middle, across)))
            HW_PUSH(test_ctx, water.shore, parts.at[i]);
    }
    return water;
}

HwPoint slow_ashore(const SlowWater *water, HwPoint p, bool *is_tie)
{
    HwPoint best = {INFINITY, INFINITY};

    if (!slow_is_wet(water, p))
        return p;
    for (int pass = 0; pass < 2; pass++) {
        for (int e = 0; e < water->shore.count; e++) {
            HwPoint a = water->shore.at[e].end[0], b = water->shore.at[e].end[1];
            HwPoint q = hw_lerp(a, b, hw_segment_fraction(p, a, b));

            if (pass == 0 && hw_distance(p, q) < hw_distance(p, best))
                best = q;
            if (pass == 1 && hw_distance(p, q) < hw_distance(p, best) + ON &&
                hw_distance(q, best) > 1e-4)
                *is_tie = true;
        }
    }
    return best;
}
