#include "network/segments.h"

#include "geom/noder.h"
#include "geom/sort.h"
#include "network/limits.h"

/* The road is noded this much more coarsely than the hull, so no point is near two vertices. */
#define COARSENESS 4

/* Numbers the vertices in order of their coordinates, so that noding cannot see the lines' order.
 */
static HwDrawing draw_lines(const HwContext *ctx, const HwShape *lines)
{
    HwDrawing drawing = {0};
    HwPoints sorted = {0};

    for (int i = 0; i < lines->points.count; i++)
        HW_PUSH(ctx, sorted, lines->points.at[i]);
    hw_points_sort(ctx, &sorted);
    hw_point_set_reserve(ctx, &drawing.vertices, sorted.count);
    for (int i = 0; i < sorted.count; i++)
        hw_point_number(ctx, &drawing.vertices, sorted.at[i]);
    hw_free(ctx, sorted.at);
    for (int i = 0; i < lines->parts.count; i++)
        hw_draw_path(ctx, &drawing, hw_part_points(lines, i), lines->parts.at[i].count);

    /* The noder orders edges by their lower vertex, and keeps this order among equals. */
    int count = drawing.edges.count, *keys = HW_NEW(ctx, int, count);
    HwEdge *edges = drawing.edges.at;

    for (int e = 0; e < count; e++)
        keys[e] = edges[e].from > edges[e].to ? edges[e].from : edges[e].to;
    HwGroups groups = hw_group(ctx, keys, count, sorted.count);

    drawing.edges.at = HW_NEW(ctx, HwEdge, count);
    drawing.edges.capacity = count;
    for (int e = 0; e < count; e++)
        drawing.edges.at[e] = edges[groups.item[e]];
    hw_groups_free(ctx, &groups);
    hw_free(ctx, keys);
    hw_free(ctx, edges);
    return drawing;
}

HwNetwork hw_network_build(const HwContext *ctx, const HwShape *lines, HwSpeed speed,
                           double rounding)
{
    HwNetwork net = {.speed = speed};
    HwDrawing drawing = draw_lines(ctx, lines);

    net.rounding = hw_max(hw_max(rounding, DBL_MIN), hw_box_rounding(hw_shape_box(lines)));
    hw_node(ctx, &drawing, COARSENESS * net.rounding, HW_MAX_ROAD_CROSSINGS);
    if (drawing.edges.count == 0) /* all within rounding of one point, yet a road must be left */
        HW_PUSH(ctx, drawing.edges, (HwEdge){.from = 0, .to = 1});
    net.count = drawing.edges.count;
    net.segments = HW_NEW(ctx, HwSegment, net.count);
    int *keys = HW_NEW(ctx, int, 2 * (size_t)net.count);

    /* Numbered in the order of the tree, what is close on the ground is close in memory. */
    net.tree = hw_drawing_tree(ctx, &drawing);
    for (int e = 0; e < net.count; e++) {
        HwSegment *segment = &net.segments[e];
        HwEdge edge = drawing.edges.at[net.tree.items[e]];

        hw_check_every(ctx, e);
        net.tree.items[e] = e;
        for (int end = 0; end < 2; end++) {
            segment->span.end[end] = drawing.vertices.points.at[end ? edge.to : edge.from];
            segment->vertex[end] = hw_point_number(ctx, &net.vertices, segment->span.end[end]);
            keys[2 * e + end] = segment->vertex[end];
        }
        segment->length = hw_span_length(segment->span);
        segment->unit = hw_unit(hw_sub(segment->span.end[1], segment->span.end[0]));
    }
    net.ends = hw_group(ctx, keys, 2 * net.count, net.vertices.points.count);
    hw_free(ctx, keys);
    hw_drawing_free(ctx, &drawing);
    return net;
}

static HwSpan segment_span(const void *segments, int item)
{
    return ((const HwSegment *)segments)[item].span;
}

int hw_nearest_segment(const HwNetwork *net, HwPoint p, double limit)
{
    return hw_tree_nearest(&net->tree, p, limit, net->segments, segment_span);
}

HwSpot hw_spot_of(const HwNetwork *net, HwPoint p)
{
    int vertex = hw_point_find(&net->vertices, p);

    if (vertex >= 0)
        return (HwSpot){vertex, -1};
    double near = hw_near(net, p);
    int segment = hw_nearest_segment(net, p, near);

    for (int end = 0; segment >= 0 && end < 2; end++)
        if (hw_distance(p, net->segments[segment].span.end[end]) <= near)
            return (HwSpot){net->segments[segment].vertex[end], -1};
    return (HwSpot){-1, segment};
}

/* A segment through the spot that also holds the point, or -1. */
static int segment_holding(const HwNetwork *net, HwSpot spot, HwPoint p, HwSpot at_p)
{
    for (int k = 0; k < hw_ray_count(net, spot); k++) {
        HwRay ray = hw_ray(net, spot, k);
        const HwSegment *segment = &net->segments[ray.segment];

        if (at_p.segment == ray.segment || at_p.vertex == segment->vertex[ray.end])
            return ray.segment;
        /* Beside a sharp junction, a point can be on two segments. */
        if (at_p.segment >= 0 &&
            hw_distance_to(p, segment->span.end[0], segment->span.end[1]) <= hw_near(net, p))
            return ray.segment;
    }
    return -1;
}

int hw_common_segment(const HwNetwork *net, HwPoint a, HwSpot at_a, HwPoint b, HwSpot at_b)
{
    int segment = segment_holding(net, at_a, b, at_b);

    return segment >= 0 ? segment : segment_holding(net, at_b, a, at_a);
}

bool hw_may_land(const HwNetwork *net, HwPoint from, HwPoint p, HwSpot spot)
{
    HwPoint back = hw_sub(from, p);
    double limit = net->speed.s * hw_norm(back) + hw_clear(net, from);

    for (int k = 0; k < hw_ray_count(net, spot); k++)
        if (hw_dot(back, hw_ray(net, spot, k).unit) > limit)
            return false;
    return true;
}
