#include "geom/tree.h"

#include "geom/numbering.h"

/* Below this depth, branches are halved by count, which bounds the depth whatever the boxes are. */
#define SPATIAL_DEPTH 60

typedef struct {
    HwPoint centre;
    int item;
} Placed;

/* Parts the items at the middle of their longer extent, and returns the size of the first part. */
static int part_in_space(Placed *items, int count)
{
    HwBox box = hw_box_empty();
    int low = 0;

    for (int i = 0; i < count; i++)
        box = hw_box_with(box, items[i].centre);
    bool by_x = box.max.x - box.min.x >= box.max.y - box.min.y;
    double middle = by_x ? (box.min.x + box.max.x) / 2 : (box.min.y + box.max.y) / 2;

    for (int i = 0; i < count; i++) {
        Placed item = items[i];

        items[i] = items[low];
        items[low] = item;
        low += (by_x ? item.centre.x : item.centre.y) < middle;
    }
    return low > 0 && low < count ? low : count / 2;
}

static void fit_boxes(HwTree *tree, const HwBox *boxes)
{
    for (int n = tree->branches.count - 1; n >= 0; n--) {
        HwBranch *branch = &tree->branches.at[n];

        if (branch->child != 0) {
            branch->box = hw_box_join(tree->branches.at[branch->child].box,
                                      tree->branches.at[branch->child + 1].box);
            continue;
        }
        for (int i = 0; i < branch->count; i++)
            branch->box = hw_box_join(branch->box, boxes[tree->items[branch->first + i]]);
    }
}

/* Of items in the order of their groups, the change of group that is nearest the middle, or 0. */
static int part_between_groups(const Placed *items, int count, const int *groups)
{
    if (groups == NULL || groups[items[0].item] == groups[items[count - 1].item])
        return 0;
    for (int low = count / 2, high = low + 1;; low--, high++) {
        if (low > 0 && groups[items[low - 1].item] != groups[items[low].item])
            return low;
        if (high < count && groups[items[high - 1].item] != groups[items[high].item])
            return high;
    }
}

/* Frees `placed`, which is NULL to split by order. `groups` is NULL if there are none. */
static HwTree build(const HwContext *ctx, const HwBox *boxes, int count, int leaf, Placed *placed,
                    const int *groups)
{
    HwTree tree = {.items = HW_NEW(ctx, int, count)};

    HW_RESERVE(ctx, tree.branches, 3 * (int64_t)count / (leaf > 1 ? leaf : 1) + 1);
    if (count > 0)
        HW_PUSH(ctx, tree.branches, (HwBranch){hw_box_empty(), 0, count, 0});
    for (int n = 0, depth = 0, level_end = 1; n < tree.branches.count; n++) {
        int first = tree.branches.at[n].first, size = tree.branches.at[n].count;
        int low = placed != NULL ? part_between_groups(placed + first, size, groups) : 0;

        if (n == level_end) {
            hw_check(ctx);
            level_end = tree.branches.count;
            depth++;
            HW_ASSERT(depth < HW_TREE_DEPTH);
        }
        if (low == 0 && size <= leaf)
            continue;
        if (low == 0)
            low = placed != NULL && depth < SPATIAL_DEPTH ? part_in_space(placed + first, size)
                                                          : size / 2;
        tree.branches.at[n].child = tree.branches.count;
        HW_PUSH(ctx, tree.branches, (HwBranch){hw_box_empty(), first, low, 0});
        HW_PUSH(ctx, tree.branches, (HwBranch){hw_box_empty(), first + low, size - low, 0});
    }
    for (int i = 0; i < count; i++)
        tree.items[i] = placed != NULL ? placed[i].item : i;
    hw_free(ctx, placed);
    fit_boxes(&tree, boxes);
    return tree;
}

static Placed placed_at(const HwBox *boxes, int item)
{
    return (Placed){hw_add(boxes[item].min, boxes[item].max), item};
}

HwTree hw_tree_build(const HwContext *ctx, const HwBox *boxes, int count, int leaf, HwSplit split)
{
    Placed *placed = split == HW_SPLIT_SPACE ? HW_NEW(ctx, Placed, count) : NULL;

    for (int i = 0; placed != NULL && i < count; i++)
        placed[i] = placed_at(boxes, i);
    return build(ctx, boxes, count, leaf, placed, NULL);
}

HwTree hw_tree_of_groups(const HwContext *ctx, const HwBox *boxes, int count, int leaf,
                         HwTreeGroups groups, int *roots)
{
    HwGroups members = hw_group(ctx, groups.of, count, groups.count);
    Placed *placed = HW_NEW(ctx, Placed, count);

    for (int i = 0; i < count; i++)
        placed[i] = placed_at(boxes, members.item[i]);
    HwTree tree = build(ctx, boxes, count, leaf, placed, groups.of);

    for (int group = 0; group < groups.count; group++)
        roots[group] = -1;
    for (int n = 0; n < tree.branches.count; n++) {
        HwBranch branch = tree.branches.at[n];
        int group = groups.of[tree.items[branch.first]];

        if (branch.first == members.first[group] && branch.count == hw_group_size(members, group))
            roots[group] = n;
    }
    hw_groups_free(ctx, &members);
    return tree;
}

void hw_tree_free(const HwContext *ctx, HwTree *tree)
{
    hw_free(ctx, tree->branches.at);
    hw_free(ctx, tree->items);
    *tree = (HwTree){0};
}

typedef struct {
    HwBox box;
    HwPoint origin, normal;
    double margin; /* in units of the normal's length */
    void *state;
    void (*visit)(void *, int);
} Corridor;

static double corridor_key(void *state, HwBox box)
{
    const Corridor *c = state;

    return hw_box_meets(box, c->box) && hw_box_beyond(box, c->origin, c->normal) >= -c->margin &&
                   hw_box_beyond(box, c->origin, hw_scale(c->normal, -1)) >= -c->margin
               ? 0
               : INFINITY;
}

static void corridor_visit(void *state, int item)
{
    const Corridor *c = state;

    c->visit(c->state, item);
}

void hw_tree_along(const HwTree *tree, HwPoint a, HwPoint b, double margin, void *state,
                   void (*visit)(void *, int item))
{
    HwPoint normal = {a.y - b.y, b.x - a.x};
    Corridor corridor = {hw_box_widen(hw_box_of(a, b), margin), a, normal, 0, state, visit};

    corridor.margin = (margin + hw_box_rounding(corridor.box)) * hw_norm(normal);
    hw_tree_search(tree, &corridor, corridor_key, NULL, corridor_visit);
}

typedef struct {
    HwPoint p;
    double distance;
    int item;
    const void *items;
    HwSpan (*span_of)(const void *, int);
} Nearest;

static double nearest_key(void *state, HwBox box)
{
    const Nearest *nearest = state;

    return hw_box_distance(box, (HwBox){nearest->p, nearest->p});
}

static bool nearest_wanted(void *state, int branch, double key)
{
    (void)branch;
    return key <= ((const Nearest *)state)->distance;
}

static void nearest_visit(void *state, int item)
{
    Nearest *nearest = state;
    HwSpan span = nearest->span_of(nearest->items, item);
    double distance = hw_distance_to(nearest->p, span.end[0], span.end[1]);

    if (distance < nearest->distance) {
        nearest->distance = distance;
        nearest->item = item;
    }
}

int hw_tree_nearest_under(const HwTree *tree, int top, HwPoint p, double limit, const void *items,
                          HwSpan (*span_of)(const void *items, int item))
{
    Nearest nearest = {p, limit, -1, items, span_of};

    hw_tree_search_under(tree, top, &nearest, nearest_key, nearest_wanted, nearest_visit);
    return nearest.item;
}
