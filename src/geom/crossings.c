#include "geom/crossings.h"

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

bool hw_crosses_more_than(const HwContext *ctx, const HwShape *shape, int most)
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
