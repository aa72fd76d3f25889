#include "engine/geos_limits.h"

#include "geom/predicates.h"
#include "geom/tree.h"

enum {
    LEAF = 4 /* edges */
};

typedef struct {
    const HwPoint *points;
    HwInts starts; /* of the edges, in `points` */
    HwTree tree;
    int crossings, most;
} Count;

static bool worth_a_look(void *state, int branch, int other)
{
    const Count *count = state;

    return count->crossings <= count->most &&
           hw_box_meets(count->tree.branches.at[branch].box, count->tree.branches.at[other].box);
}

static void count_pair(void *state, int edge, int other)
{
    Count *count = state;
    const HwPoint *a = count->points + count->starts.at[edge];
    const HwPoint *b = count->points + count->starts.at[other];

    count->crossings += hw_segments_cross(a[0], a[1], b[0], b[1]);
}

static bool crosses_more_than(const HwContext *ctx, const HwShape *shape, int most)
{
    Count count = {.points = shape->points.at, .most = most};
    HW_ARRAY(HwBox) boxes = {0};

    for (int i = 0; i < shape->parts.count; i++) {
        HwPart part = shape->parts.at[i];

        for (int k = part.first; k < part.first + part.count - 1; k++) {
            hw_check_every(ctx, boxes.count);
            if (hw_equal(count.points[k], count.points[k + 1]))
                continue;
            HW_PUSH(ctx, count.starts, k);
            HW_PUSH(ctx, boxes, hw_box_of(count.points[k], count.points[k + 1]));
        }
    }
    /* An empty tree has no pairs, but clang-tidy cannot see that. */
    if (boxes.count == 0)
        return false;
    count.tree = hw_tree_build(ctx, boxes.at, boxes.count, LEAF, HW_SPLIT_SPACE);
    hw_tree_pairs(ctx, &count.tree, &count.tree, &count, worth_a_look, count_pair);
    hw_tree_free(ctx, &count.tree);
    hw_free(ctx, count.starts.at);
    hw_free(ctx, boxes.at);
    return count.crossings > most;
}

void hw_check_bounds(const HwContext *ctx, const HwShape *bounds)
{
    const char *hint = "Pass ST_Envelope(bounds), and cut the result with ST_Intersection.";
    int edges = bounds->points.count - bounds->parts.count, parts = 0;

    for (int i = 0; i < bounds->parts.count; i++)
        parts += bounds->parts.at[i].kind != HW_POINT;
    if (edges > HW_MAX_BOUNDS_EDGES)
        hw_fail(ctx, HW_ERROR_LIMIT, hint, "bounds has %d edges, over the limit of %d", edges,
                HW_MAX_BOUNDS_EDGES);
    if (parts > HW_MAX_BOUNDS_PARTS)
        hw_fail(ctx, HW_ERROR_LIMIT, hint, "bounds has %d lines and rings, over the limit of %d",
                parts, HW_MAX_BOUNDS_PARTS);
    if (crosses_more_than(ctx, bounds, HW_MAX_BOUNDS_CROSSINGS))
        hw_fail(ctx, HW_ERROR_LIMIT, hint, "edges of bounds cross each other more than %d times",
                HW_MAX_BOUNDS_CROSSINGS);
}

void hw_check_frontage(const HwContext *ctx, const HwShape *highway)
{
    int spare = HW_MAX_FRONTAGE_LINES - highway->parts.count;

    if (spare < 0 || crosses_more_than(ctx, highway, spare / 2))
        hw_fail(ctx, HW_ERROR_LIMIT, "Cut the highway to the area of the input, or use hw_hull.",
                "highway splits into more than %d lines, too many for a frontage at speed 1",
                HW_MAX_FRONTAGE_LINES);
}
