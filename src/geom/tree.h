/*
 * A tree of bounding boxes, with the two traversals that everything here uses. They take their
 * tests as callbacks, and are inlined so that the callbacks are too.
 */
#ifndef HW_GEOM_TREE_H
#define HW_GEOM_TREE_H

#include "geom/segment.h"

/* No tree is deeper than this. */
#define HW_TREE_DEPTH 96

typedef struct {
    HwBox box;
    int first, count; /* its items */
    int child;        /* its children are child and child + 1, after it; 0 in a leaf */
} HwBranch;

/* Branch 0 is the root. A tree of no items has no branches. */
typedef struct {
    HW_ARRAY(HwBranch) branches;
    int *items;
} HwTree;

typedef enum {
    HW_SPLIT_SPACE, /* group items that lie close together */
    HW_SPLIT_ORDER  /* group items that follow each other, as along an outline */
} HwSplit;

typedef struct {
    const int *of; /* each item */
    int count;
} HwTreeGroups;

HwTree hw_tree_build(const HwContext *ctx, const HwBox *boxes, int count, int leaf, HwSplit split);

/*
 * As with HW_SPLIT_SPACE, but the items of each group have a branch to themselves. `roots` gets
 * that of each group, or -1 if it has no items.
 */
HwTree hw_tree_of_groups(const HwContext *ctx, const HwBox *boxes, int count, int leaf,
                         HwTreeGroups groups, int *roots);

void hw_tree_free(const HwContext *ctx, HwTree *tree);

static inline double hw_box_distance(HwBox a, HwBox b)
{
    return hw_norm((HwPoint){hw_max(0, hw_max(a.min.x - b.max.x, b.min.x - a.max.x)),
                             hw_max(0, hw_max(a.min.y - b.max.y, b.min.y - a.max.y))});
}

/* The most that a point of the box lies beyond the origin, in a direction. */
static inline double hw_box_beyond(HwBox box, HwPoint origin, HwPoint direction)
{
    HwPoint corner = {direction.x > 0 ? box.max.x : box.min.x,
                      direction.y > 0 ? box.max.y : box.min.y};

    return hw_dot(hw_sub(corner, origin), direction);
}

/*
 * Visits the items of every wanted leaf below `top`, going first to the child with the lower key. A
 * key of INFINITY leaves a branch out. `wanted` is asked as late as possible, so it can use what
 * was found.
 */
static inline __attribute__((always_inline)) void
hw_tree_search_under(const HwTree *tree, int top, void *state, double (*key)(void *, HwBox),
                     bool (*wanted)(void *, int branch, double key),
                     void (*visit)(void *, int item))
{
    struct {
        int branch;
        double key;
    } stack[HW_TREE_DEPTH + 2];
    int depth = 0;

    stack[depth].branch = top;
    stack[depth++].key = key(state, tree->branches.at[top].box);
    while (depth-- > 0) {
        const HwBranch *branch = &tree->branches.at[stack[depth].branch];

        if (stack[depth].key == INFINITY ||
            (wanted != NULL && !wanted(state, stack[depth].branch, stack[depth].key)))
            continue;
        if (branch->child == 0) {
            for (int i = 0; i < branch->count; i++)
                visit(state, tree->items[branch->first + i]);
            continue;
        }
        double left = key(state, tree->branches.at[branch->child].box);
        double right = key(state, tree->branches.at[branch->child + 1].box);

        stack[depth].branch = branch->child + (left <= right);
        stack[depth++].key = hw_max(left, right);
        stack[depth].branch = branch->child + (left > right);
        stack[depth++].key = hw_min(left, right);
    }
}

/* The same from the root. */
static inline __attribute__((always_inline)) void
hw_tree_search(const HwTree *tree, void *state, double (*key)(void *, HwBox),
               bool (*wanted)(void *, int branch, double key), void (*visit)(void *, int item))
{
    if (tree->branches.count > 0)
        hw_tree_search_under(tree, 0, state, key, wanted, visit);
}

/* A branch of one tree, and a branch of another or the same. */
typedef struct {
    int a, b;
} HwBranchPair;

/*
 * Visits the pairs of items under every wanted pair of leaves below `top`. Given one branch twice,
 * it visits each unordered pair of different items once, those across the highest split first.
 */
static inline __attribute__((always_inline)) void
hw_tree_pairs_under(const HwContext *ctx, const HwTree *one, const HwTree *other, HwBranchPair top,
                    void *state, bool (*wanted)(void *, int branch, int other_branch),
                    void (*visit)(void *, int item, int other_item))
{
    HwBranchPair stack[4 * HW_TREE_DEPTH];
    int depth = 0;

    stack[depth++] = top;
    for (int64_t step = 0; depth > 0; step++) {
        HwBranchPair pair = stack[--depth];
        const HwBranch *a = &one->branches.at[pair.a], *b = &other->branches.at[pair.b];

        hw_check_every(ctx, step);
        if (!wanted(state, pair.a, pair.b))
            continue;
        if (a->child == 0 && b->child == 0) {
            for (int i = 0; i < a->count; i++)
                for (int j = a == b ? i + 1 : 0; j < b->count; j++)
                    visit(state, one->items[a->first + i], other->items[b->first + j]);
        } else if (a == b) {
            stack[depth++] = (HwBranchPair){a->child + 1, a->child + 1};
            stack[depth++] = (HwBranchPair){a->child, a->child};
            stack[depth++] = (HwBranchPair){a->child, a->child + 1};
        } else {
            HwPoint u = hw_sub(a->box.max, a->box.min), v = hw_sub(b->box.max, b->box.min);
            bool first = b->child == 0 || (a->child != 0 && u.x + u.y > v.x + v.y);

            for (int k = 0; k < 2; k++)
                stack[depth++] = first ? (HwBranchPair){a->child + k, pair.b}
                                       : (HwBranchPair){pair.a, b->child + k};
        }
    }
}

/* The same from the roots. */
static inline __attribute__((always_inline)) void
hw_tree_pairs(const HwContext *ctx, const HwTree *one, const HwTree *other, void *state,
              bool (*wanted)(void *, int branch, int other_branch),
              void (*visit)(void *, int item, int other_item))
{
    if (one->branches.count > 0 && other->branches.count > 0)
        hw_tree_pairs_under(ctx, one, other, (HwBranchPair){0, 0}, state, wanted, visit);
}

typedef struct {
    HwBox box;
    void *state;
    void (*visit)(void *, int item);
} HwBoxQuery;

static inline double hw_box_query_key(void *query, HwBox box)
{
    return hw_box_meets(box, ((const HwBoxQuery *)query)->box) ? 0 : INFINITY;
}

static inline void hw_box_query_visit(void *query, int item)
{
    ((const HwBoxQuery *)query)->visit(((const HwBoxQuery *)query)->state, item);
}

/* Visits at least every item whose box meets this one, in the order of the tree's items. */
static inline __attribute__((always_inline)) void
hw_tree_in_box(const HwTree *tree, HwBox box, void *state, void (*visit)(void *, int item))
{
    hw_tree_search(tree, &(HwBoxQuery){box, state, visit}, hw_box_query_key, NULL,
                   hw_box_query_visit);
}

/* The item below `top` whose span is nearest to p and within the limit, or -1. */
int hw_tree_nearest_under(const HwTree *tree, int top, HwPoint p, double limit, const void *items,
                          HwSpan (*span_of)(const void *items, int item));

/* The same from the root. */
static inline int hw_tree_nearest(const HwTree *tree, HwPoint p, double limit, const void *items,
                                  HwSpan (*span_of)(const void *items, int item))
{
    return tree->branches.count > 0 ? hw_tree_nearest_under(tree, 0, p, limit, items, span_of) : -1;
}

/* Calls visit for at least every item whose box comes within the margin of the segment. */
void hw_tree_along(const HwTree *tree, HwPoint a, HwPoint b, double margin, void *state,
                   void (*visit)(void *, int item));

#endif
