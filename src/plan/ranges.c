#include "plan/ranges.h"

/* A branch with fewer ends is seldom asked for twice. */
#define LEAST_LARGE 16

/* A tree has about this many large branches for each time that its ends fill one. */
#define BRANCHES_A_FILL 3

HwRanges hw_ranges_new(const HwContext *ctx, HwDemand *demand, HwScales scales,
                       const HwPoints *ends, size_t bytes)
{
    HwRanges ranges = {.ctx = ctx, .demand = demand, .scales = scales, .ends = ends};
    HwBox *boxes = HW_NEW(ctx, HwBox, ends->count);
    size_t each = 2 * sizeof(double) * hw_demand_places(demand);

    HW_ASSERT(ends->count > 0 && each > 0);
    for (int i = 0; i < ends->count; i++)
        boxes[i] = (HwBox){ends->at[i], ends->at[i]};
    ranges.tree = hw_tree_build(ctx, boxes, ends->count, 1, HW_SPLIT_SPACE);
    ranges.at = HW_NEW_ZERO(ctx, HwRange, ranges.tree.branches.count);
    /* Half of the room is for each kind. */
    ranges.most_lent = (int)(bytes / 2 / each) + 1;
    ranges.large =
        (int)hw_max(LEAST_LARGE, (double)BRANCHES_A_FILL * ends->count / ranges.most_lent);
    hw_free(ctx, boxes);
    return ranges;
}

static void join(const HwRanges *ranges, HwRange one, HwRange other, HwRange both)
{
    for (int a = 0, places = hw_demand_places(ranges->demand); a < places; a++) {
        both.least[a] = hw_min(one.least[a], other.least[a]);
        both.most[a] = hw_max(one.most[a], other.most[a]);
    }
}

/* Fills the range of a branch, and first gives it room if it has none. */
static void fill(HwRanges *ranges, int number)
{
    const HwBranch *branch = &ranges->tree.branches.at[number];
    HwRange *range = &ranges->at[number];
    int places = hw_demand_places(ranges->demand);

    if (range->least == NULL) {
        range->least = HW_NEW(ranges->ctx, double, 2 * (size_t)places);
        range->most = range->least + places;
    }
    if (branch->child == 0) {
        hw_find_range(ranges->demand, ranges->scales,
                      ranges->ends->at[ranges->tree.items[branch->first]], *range);
        return;
    }
    HwRange one = hw_range_of(ranges, branch->child);

    join(ranges, one, hw_range_of(ranges, branch->child + 1), *range);
}

HwRange hw_range_of(HwRanges *ranges, int branch)
{
    if (ranges->at[branch].least == NULL) {
        HW_ASSERT(!hw_is_large_branch(ranges, branch));
        HW_PUSH(ranges->ctx, ranges->lent, branch);
        fill(ranges, branch);
    }
    return ranges->at[branch];
}

static void take_back(HwRanges *ranges)
{
    for (; ranges->lent.count > 0; ranges->lent.count--) {
        HwRange *range = &ranges->at[ranges->lent.at[ranges->lent.count - 1]];

        hw_free(ranges->ctx, range->least);
        *range = (HwRange){0};
    }
}

void hw_ranges_trim(HwRanges *ranges)
{
    if (ranges->lent.count > ranges->most_lent)
        take_back(ranges);
}

static void find_under(HwRanges *ranges, int branch)
{
    if (!hw_is_large_branch(ranges, branch))
        return;
    for (int k = 0; k < 2; k++)
        find_under(ranges, ranges->tree.branches.at[branch].child + k);
    fill(ranges, branch);
    take_back(ranges);
}

void hw_ranges_find(HwRanges *ranges)
{
    take_back(ranges);
    find_under(ranges, 0);
}
