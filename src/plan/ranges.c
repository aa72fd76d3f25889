#include "plan/ranges.h"

/* A branch with fewer ends is seldom asked for twice. */
#define LEAST_LARGE 16

/* A tree has about this many large branches for each time that its ends fill one. */
#define BRANCHES_A_FILL 3

/* Each of so many is compared with each other, at worst. */
#define FEW_ENDS 64

/* An end stands for those that it reaches in the time that this share of their box is walked. */
#define ROUGHNESS 0.25

/* A bound costs the square of the places. Beyond this many, ranges are less rough, to spare bounds.
 */
#define MANY_PLACES 250.0

static HwTimeRange new_range(const HwRanges *ranges)
{
    int places = hw_demand_places(ranges->demand);
    double *times = HW_NEW(ranges->ctx, double, 2 * (size_t)places);

    return (HwTimeRange){times, times + places};
}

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
    ranges.at = HW_NEW_ZERO(ctx, HwTimeRange, ranges.tree.branches.count);
    /* Half of the room is for each kind. */
    ranges.most_lent = (int)(bytes / 2 / each) + 1;
    ranges.large =
        (int)hw_max(LEAST_LARGE, (double)BRANCHES_A_FILL * ends->count / ranges.most_lent);
    ranges.spare = new_range(&ranges);
    hw_free(ctx, boxes);
    return ranges;
}

static void empty(const HwRanges *ranges, HwTimeRange range)
{
    for (int a = 0, places = hw_demand_places(ranges->demand); a < places; a++) {
        range.least[a] = INFINITY;
        range.most[a] = 0;
    }
}

/* Makes a range hold another, widened by the gap. */
static void widen(const HwRanges *ranges, HwTimeRange range, HwTimeRange other, double gap)
{
    for (int a = 0, places = hw_demand_places(ranges->demand); a < places; a++) {
        range.least[a] = hw_min(range.least[a], hw_max(0, other.least[a] - gap));
        range.most[a] = hw_max(range.most[a], other.most[a] + gap);
    }
}

static HwPoint end_at(const HwRanges *ranges, int position)
{
    return ranges->ends->at[ranges->tree.items[position]];
}

HwTimeRange hw_range_of(HwRanges *ranges, int number)
{
    const HwBranch *branch = &ranges->tree.branches.at[number];

    if (ranges->at[number].least != NULL)
        return ranges->at[number];
    HW_ASSERT(!hw_is_large_branch(ranges, number));

    HwTimeRange range = ranges->at[number] = new_range(ranges);

    HW_PUSH(ranges->ctx, ranges->lent, number);
    if (branch->child == 0) {
        hw_find_range(ranges->demand, ranges->scales, end_at(ranges, branch->first), range);
        return range;
    }
    empty(ranges, range);
    for (int k = 0; k < 2; k++)
        widen(ranges, range, hw_range_of(ranges, branch->child + k), 0);
    return range;
}

static void take_back(HwRanges *ranges)
{
    for (; ranges->lent.count > 0; ranges->lent.count--) {
        HwTimeRange *range = &ranges->at[ranges->lent.at[ranges->lent.count - 1]];

        hw_free(ranges->ctx, range->least);
        *range = (HwTimeRange){0};
    }
}

void hw_ranges_trim(HwRanges *ranges)
{
    if (ranges->lent.count > ranges->most_lent)
        take_back(ranges);
}

/* Makes a range hold a few ends. Each that is looked at stands for those near it in time. */
static void add_few_ends(HwRanges *ranges, HwTimeRange range, const HwBranch *branch)
{
    double widest = ROUGHNESS * hw_min(1, MANY_PLACES / hw_demand_places(ranges->demand)) *
                    hw_box_diagonal(branch->box);
    HwPoint left[FEW_ENDS];
    int count = branch->count;

    HW_ASSERT(count <= FEW_ENDS);
    for (int i = 0; i < count; i++)
        left[i] = end_at(ranges, branch->first + i);
    while (count > 0) {
        int middle = count / 2, kept = 0;
        HwPoint p = left[middle];
        double gap = 0;

        for (int i = 0; i < count; i++) {
            double own = i == middle ? 0 : hw_range_gap(ranges->demand, ranges->scales, p, left[i]);

            if (own <= widest)
                gap = hw_max(gap, own);
            else
                left[kept++] = left[i];
        }
        count = kept;
        hw_find_range(ranges->demand, ranges->scales, p, ranges->spare);
        widen(ranges, range, ranges->spare, gap);
    }
}

static void add_small_branch(HwRanges *ranges, HwTimeRange range, int number)
{
    const HwBranch *branch = &ranges->tree.branches.at[number];

    if (branch->count <= FEW_ENDS) {
        add_few_ends(ranges, range, branch);
        return;
    }
    for (int k = 0; k < 2; k++)
        add_small_branch(ranges, range, branch->child + k);
}

static HwTimeRange find_large_branch(HwRanges *ranges, int number)
{
    HwTimeRange *range = &ranges->at[number];

    if (range->least == NULL)
        *range = new_range(ranges);
    empty(ranges, *range);
    for (int k = 0; k < 2; k++) {
        int child = ranges->tree.branches.at[number].child + k;

        if (hw_is_large_branch(ranges, child))
            widen(ranges, *range, find_large_branch(ranges, child), 0);
        else
            add_small_branch(ranges, *range, child);
    }
    return *range;
}

void hw_ranges_find(HwRanges *ranges)
{
    take_back(ranges);
    if (hw_is_large_branch(ranges, 0))
        find_large_branch(ranges, 0);
}
