#include "barrier/union.h"

#include "geom/crossings.h"
#include "geom/geos.h"
#include "geom/simplify.h"
#include "geom/sort.h"

enum {
    LEAF = 4 /* edges */
};

static HwShape polygons_of(const HwContext *ctx, const HwShape *lines)
{
    HwShape polygons = {0};

    for (int k = 0; k < lines->parts.count; k++)
        if (lines->parts.at[k].kind == HW_SHELL)
            hw_shape_copy(ctx, &polygons, polygons.owners, lines, k, hw_polygon_end(lines, k));
    return polygons;
}

/*
 * A vertex that lies on another ring's edge in degrees is beside it in the plane. The crack
 * between the two would be a path across the water, so the edge is led through the vertex.
 *
 *          river  |                   river  /
 *                 | +  lake     =>          +  lake
 *                 |                          \
 */
typedef struct {
    const HwContext *ctx;
    const HwShape *polygons;
    double radius;
    int *rings;             /* of each point. An edge goes by the point that it starts at. */
    int vertex;             /* in hand */
    HwInts edges, vertices; /* each edge, and a vertex that it is led through */
} Joints;

static HwSpan edge_from(const Joints *joints, int point)
{
    return (HwSpan){{joints->polygons->points.at[point], joints->polygons->points.at[point + 1]}};
}

static void try_joint(void *state, int edge)
{
    Joints *joints = state;

    if (joints->rings[edge] < 0 || joints->rings[edge] == joints->rings[joints->vertex])
        return;
    HwSpan span = edge_from(joints, edge);
    HwPoint p = joints->polygons->points.at[joints->vertex];
    HwPoint q = hw_nearest_on(p, span.end[0], span.end[1]);

    if (hw_distance(p, q) >= hw_bow(span, q, joints->radius))
        return;
    if (joints->edges.count == HW_MAX_ROAD_VERTICES)
        hw_fail(joints->ctx, HW_ERROR_LIMIT, "Merge them with ST_Union first.",
                "barriers touch each other's edges more than %d times", HW_MAX_ROAD_VERTICES);
    HW_PUSH(joints->ctx, joints->edges, edge);
    HW_PUSH(joints->ctx, joints->vertices, joints->vertex);
}

static void find_joints(Joints *joints)
{
    const HwContext *ctx = joints->ctx;
    const HwShape *polygons = joints->polygons;
    int count = polygons->points.count;
    HwBox *boxes = HW_NEW(ctx, HwBox, count);

    for (int k = 0; k < polygons->parts.count; k++) {
        HwPart ring = polygons->parts.at[k];

        for (int i = ring.first; i < ring.first + ring.count; i++) {
            bool is_last = i == ring.first + ring.count - 1;

            joints->rings[i] = is_last ? -1 : k;
            boxes[i] = hw_box_of(polygons->points.at[i], polygons->points.at[i + !is_last]);
        }
    }
    HwTree tree = hw_tree_build(ctx, boxes, count, LEAF, HW_SPLIT_SPACE);

    for (joints->vertex = 0; joints->vertex < count; joints->vertex++) {
        HwPoint p = polygons->points.at[joints->vertex];

        hw_check(ctx);
        if (joints->rings[joints->vertex] >= 0)
            hw_tree_in_box(&tree, hw_box_widen((HwBox){p, p}, HW_MOST_BOW * joints->radius), joints,
                           try_joint);
    }
    hw_tree_free(ctx, &tree);
    hw_free(ctx, boxes);
}

/* By edge, and then along it. */
static HwKeyed *order_joints(const Joints *joints)
{
    const HwPoint *points = joints->polygons->points.at;
    int count = joints->edges.count;
    HwKeyed *order = HW_NEW(joints->ctx, HwKeyed, count);

    for (int i = 0; i < count; i++)
        order[i] =
            (HwKeyed){hw_distance(points[joints->edges.at[i]], points[joints->vertices.at[i]]), i};
    hw_sort(joints->ctx, order, count);
    for (int i = 0; i < count; i++)
        order[i].key = joints->edges.at[order[i].item];
    hw_sort(joints->ctx, order, count);
    return order;
}

/* Frees the polygons. */
static HwShape with_joints(const HwContext *ctx, HwShape polygons, double radius)
{
    Joints joints = {ctx, &polygons, radius, .rings = HW_NEW(ctx, int, polygons.points.count)};
    HwShape joined = {0};

    find_joints(&joints);
    HwKeyed *order = order_joints(&joints);

    for (int k = 0, next = 0; k < polygons.parts.count; k++) {
        HwPart ring = polygons.parts.at[k];

        hw_shape_begin(ctx, &joined, ring.kind, ring.owner);
        for (int i = ring.first; i < ring.first + ring.count; i++) {
            hw_shape_extend(ctx, &joined, polygons.points.at[i]);
            for (; next < joints.edges.count && order[next].key == i; next++)
                hw_shape_extend(ctx, &joined,
                                polygons.points.at[joints.vertices.at[order[next].item]]);
        }
    }
    hw_free(ctx, order);
    hw_free(ctx, joints.rings);
    hw_free(ctx, joints.edges.at);
    hw_free(ctx, joints.vertices.at);
    hw_shape_free(ctx, &polygons);
    return joined;
}

/*
 * Vertices on a straight shore are left out. Half of them would be corners by their last digits,
 * and every two of those would see each other.
 */
static void draw_ring(const HwContext *ctx, HwDrawing *drawing, const HwShape *united, int part,
                      double least)
{
    HwShape ring = {united->points, {united->parts.at + part, 1, 1}, 1};
    double tolerance = hw_max(least, hw_finest_rounding(ctx, &ring)) / 2;
    HwPoints kept =
        hw_simplified(ctx, hw_part_points(united, part), united->parts.at[part].count, tolerance);

    for (int i = 1; i < kept.count; i++)
        hw_draw_edge(ctx, drawing, kept.at[i], kept.at[i - 1], 1, 0);
    hw_free(ctx, kept.at);
}

/*
 * Where GEOS's overlay fails, it snaps by a share of the largest coordinate. So polygons that are
 * far off are moved out, to be united by themselves, unless they could meet the rest.
 */
static HwShape take_far_off(const HwContext *ctx, HwShape *polygons, double least)
{
    double most = hw_rounding_before_gap(ctx, &polygons->points, least);
    HwShape sides[2] = {0};
    bool are_apart = true;

    for (int k = 0, end; k < polygons->parts.count; k = end) {
        bool is_far = hw_slack(least, *hw_part_points(polygons, k)) > most;

        end = hw_polygon_end(polygons, k);
        hw_check_every(ctx, polygons->parts.at[k].owner);
        hw_shape_copy(ctx, &sides[is_far], polygons->parts.at[k].owner, polygons, k, end);
    }
    HwBox near = hw_shape_box(&sides[0]);

    for (int k = 0; k < sides[1].parts.count; k++)
        are_apart = are_apart && !hw_box_meets(near, hw_part_box(&sides[1], k));
    if (!are_apart || sides[0].parts.count == 0) {
        hw_shape_free(ctx, &sides[0]);
        hw_shape_free(ctx, &sides[1]);
        return (HwShape){0};
    }
    hw_shape_free(ctx, polygons);
    *polygons = sides[0];
    return sides[1];
}

HwDrawing hw_draw_union(const HwContext *ctx, const HwShape *lines, HwPrecision precision,
                        const HwRounding *rounding)
{
    HwShape polygons = polygons_of(ctx, lines);
    HwDrawing drawing = {0};
    int kept = 0;

    if (hw_crosses_more_than(ctx, &polygons, HW_MAX_BARRIER_CROSSINGS))
        hw_fail(ctx, HW_ERROR_LIMIT, "Merge them with ST_Union first.",
                "edges of barriers cross each other more than %d times", HW_MAX_BARRIER_CROSSINGS);
    if (precision.radius > 0)
        polygons = with_joints(ctx, polygons, precision.radius);
    while (polygons.parts.count > 0) {
        HwShape far = take_far_off(ctx, &polygons, rounding->finest);
        HwShape united = hw_geos_union(ctx, &polygons);

        for (int k = 0; k < united.parts.count; k++)
            if (hw_is_ring(united.parts.at[k].kind))
                draw_ring(ctx, &drawing, &united, k, rounding->least);
        hw_shape_free(ctx, &united);
        hw_shape_free(ctx, &polygons);
        polygons = far;
    }
    hw_node_locally(ctx, &drawing, rounding, 1, HW_MAX_BARRIER_CROSSINGS);
    /* The two sides of a crack are now one edge, of no weight. */
    for (int e = 0; e < drawing.edges.count; e++) {
        HwEdge edge = drawing.edges.at[e];

        if (edge.weight != 0)
            drawing.edges.at[kept++] =
                edge.weight > 0 ? edge : (HwEdge){edge.to, edge.from, .weight = 1};
    }
    drawing.edges.count = kept;
    return drawing;
}
