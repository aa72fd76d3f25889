#include "settlement/extent.h"

#include "geom/geos.h"
#include "geom/sort.h"
#include "settlement/margin.h"
#include "outline/outline.h"
#include "settlement/proportions.h"

/* What is known of a half-edge. */
enum {
    SHORT = 1,
    LINK = 2,
    DRAWN = 4
};

typedef struct {
    const HwGroup *group;
    const HwTriangulation *mesh;
    int points; /* the samples, and the corners of the frame */
    unsigned char *marks;
} Skeleton;

static void mark_edge(Skeleton *skeleton, int half, unsigned char mark)
{
    skeleton->marks[half] = skeleton->marks[skeleton->mesh->twin[half]] = mark;
}

/* The links are those of Kruskal's spanning tree. */
static void choose_edges(Skeleton *skeleton)
{
    const HwContext *ctx = skeleton->group->ctx;
    const HwTriangulation *mesh = skeleton->mesh;
    double side = HW_LONGEST_SIDE * skeleton->group->gap;
    double link = HW_LONGEST_LINK * skeleton->group->gap;
    int *sets = hw_sets_new(ctx, skeleton->points);
    HW_ARRAY(HwKeyed) longer = {0};

    for (int half = 0; half < mesh->count; half++) {
        hw_check_every(ctx, half);
        if (mesh->twin[half] < half)
            continue;

        int from = mesh->from[half], to = hw_half_to(mesh, half);
        double length = hw_distance(mesh->points[from], mesh->points[to]);

        if (length <= side) {
            mark_edge(skeleton, half, SHORT);
            hw_sets_join(sets, from, to);
        } else if (length <= link) {
            HW_PUSH(ctx, longer, (HwKeyed){length, half});
        }
    }
    hw_sort(ctx, longer.at, longer.count);
    for (int i = 0; i < longer.count; i++) {
        int half = longer.at[i].item, from = mesh->from[half], to = hw_half_to(mesh, half);

        if (hw_set_of(sets, from) != hw_set_of(sets, to)) {
            mark_edge(skeleton, half, LINK);
            hw_sets_join(sets, from, to);
        }
    }
    hw_free(ctx, longer.at);
    hw_free(ctx, sets);
}

static bool is_filled(const Skeleton *skeleton, int triangle)
{
    const unsigned char *marks = skeleton->marks + (ptrdiff_t)3 * triangle;

    return (marks[0] & marks[1] & marks[2] & SHORT) != 0;
}

/* The next edge of the skeleton round the empty ground on a half-edge's right. */
static int next_on_boundary(const Skeleton *skeleton, int half)
{
    const HwTriangulation *mesh = skeleton->mesh;
    int out = mesh->twin[half];

    do
        out = mesh->twin[hw_previous_half(out)];
    while (skeleton->marks[out] == 0);
    return out;
}

static void draw_skeleton(Skeleton *skeleton, HwDrawing *drawing)
{
    const HwContext *ctx = skeleton->group->ctx;
    const HwTriangulation *mesh = skeleton->mesh;
    double margin = HW_MARGIN * skeleton->group->gap;
    bool *is_drawn = HW_NEW_ZERO(ctx, bool, skeleton->points);
    HwPoints cycle = {0};

    for (int start = 0; start < mesh->count; start++) {
        hw_check_every(ctx, start);
        if (skeleton->marks[start] == 0)
            continue;
        is_drawn[mesh->from[start]] = true;
        if ((skeleton->marks[start] & DRAWN) || is_filled(skeleton, mesh->twin[start] / 3))
            continue;
        cycle.count = 0;
        for (int h = start; !(skeleton->marks[h] & DRAWN); h = next_on_boundary(skeleton, h)) {
            skeleton->marks[h] |= DRAWN;
            HW_PUSH(ctx, cycle, mesh->points[mesh->from[h]]);
        }
        hw_draw_margin(ctx, drawing, cycle.at, cycle.count, margin);
    }
    /* A sample that no edge reaches. */
    for (int half = 0; half < mesh->count; half++) {
        int point = mesh->from[half];

        if (!is_drawn[point] && point < skeleton->points - HW_FRAME_CORNERS)
            hw_draw_margin(ctx, drawing, &mesh->points[point], 1, margin);
        is_drawn[point] = true;
    }
    hw_free(ctx, cycle.at);
    hw_free(ctx, is_drawn);
}

static bool is_pinhole(const HwGroup *group, const HwShape *shape, int part)
{
    const HwPoint *ring = hw_part_points(shape, part);
    double twice_area = 0, side = HW_PINHOLE * group->gap;

    if (shape->parts.at[part].kind != HW_HOLE)
        return false;
    for (int i = 1; i < shape->parts.at[part].count; i++)
        twice_area += hw_cross(hw_sub(ring[i], ring[0]), hw_sub(ring[i - 1], ring[0]));
    return twice_area < 2 * side * side;
}

static bool has_pinhole(const HwGroup *group, const HwShape *shape)
{
    for (int part = 0; part < shape->parts.count; part++)
        if (is_pinhole(group, shape, part))
            return true;
    return false;
}

/* The polygons simplified, and without their pinholes. Frees them. */
static HwShape tidied(const HwGroup *group, HwShape shape, double tolerance)
{
    HwDrawing drawing = {0};

    for (int part = 0; part < shape.parts.count; part++) {
        if (is_pinhole(group, &shape, part))
            continue;

        HwPoints ring = hw_simplified(group->ctx, hw_part_points(&shape, part),
                                      shape.parts.at[part].count, tolerance);

        hw_draw_cycle(group->ctx, &drawing, ring.at, ring.count, 1);
        hw_free(group->ctx, ring.at);
    }
    hw_shape_free(group->ctx, &shape);
    return hw_dissolve(group->ctx, drawing, group->slack);
}

HwShape hw_extent_of(const HwGroup *group, const HwSamples *samples, const HwTriangulation *mesh)
{
    const HwContext *ctx = group->ctx;
    Skeleton skeleton = {group, mesh, samples->points.count,
                         HW_NEW_ZERO(ctx, unsigned char, mesh->count)};
    double tolerance = HW_SIMPLIFICATION * group->gap;
    HwDrawing drawing = {0};

    choose_edges(&skeleton);
    draw_skeleton(&skeleton, &drawing);
    hw_free(ctx, skeleton.marks);
    if (samples->large.parts.count > 0) {
        HwShape large = hw_geos_union(ctx, &samples->large);

        hw_draw_with_margin(ctx, &drawing, &large, HW_MARGIN * group->gap, tolerance / 2);
        hw_shape_free(ctx, &large);
    }

    HwShape extent = tidied(group, hw_dissolve(ctx, drawing, group->slack), tolerance);

    /* Simplifying can close the mouth of a small bay. */
    return has_pinhole(group, &extent) ? tidied(group, extent, 0) : extent;
}
