/*
 * A branch and bound over pairs of branches of the ends. The pair that may save most is split
 * first, until none may beat the best link by more than its share.
 */
#include "plan/best_links.h"

#include "plan/ranges.h"

/* The pairs that wait take this share of the room that the ranges have. */
#define ROOM_FOR_PAIRS 0.125

typedef struct {
    HwBranchPair branches;
    double bound; /* on what a link between them saves */
} Pair;

typedef struct {
    const HwContext *ctx;
    const HwGauge *gauge;
    HwLinkTerms terms;
    HwRanges ranges;
    HW_ARRAY(HwBranchPair) queued; /* all that have been */
    HwHeap queue;                  /* of those, by their bounds, negated */
    int most_queued;
    HwChosenLink best;
} Search;

static const HwBranch *branch_at(const Search *search, int number)
{
    return &search->ranges.tree.branches.at[number];
}

static bool is_one_link(const Search *search, HwBranchPair pair)
{
    return branch_at(search, pair.a)->child == 0 && branch_at(search, pair.b)->child == 0;
}

/* A pair whose bound is no more than this is given up. */
static double floor_of(const Search *search)
{
    return search->best.saving / HW_BEST_SHARE;
}

static Pair bounded(Search *search, HwBranchPair pair)
{
    const HwBranch *a = branch_at(search, pair.a), *b = branch_at(search, pair.b);
    double length = search->ranges.scales.least * hw_box_distance(a->box, b->box);
    HwDemand *demand = search->ranges.demand;

    if (length > search->terms.max_length || (a == b && a->child == 0))
        return (Pair){pair, 0};

    HwTimeRange one = hw_range_of(&search->ranges, pair.a);
    HwTimeRange other = hw_range_of(&search->ranges, pair.b);
    double tie =
        is_one_link(search, pair) ? hw_link_tie(demand, (HwSpan){{a->box.min, b->box.min}}) : 0;
    /* Within one branch, each trip is counted in both directions. */
    double times = a == b ? 2 : 1;

    return (Pair){pair, hw_saving_bound(demand, one, other, length / search->terms.speed, tie,
                                        times * floor_of(search)) /
                            times};
}

static HwSpan span_of(const Search *search, HwChosenLink link)
{
    return (HwSpan){{search->ranges.ends->at[link.ends[0]], search->ranges.ends->at[link.ends[1]]}};
}

static double length_of(const Search *search, HwSpan span)
{
    return hw_gauge_length(search->gauge, span.end[0], span.end[1]);
}

static HwProposal link_along(const Search *search, HwSpan span)
{
    return (HwProposal){span, length_of(search, span) / search->terms.speed};
}

static void try_link(Search *search, HwBranchPair leaves)
{
    const int *items = search->ranges.tree.items;
    int p = items[branch_at(search, leaves.a)->first],
        q = items[branch_at(search, leaves.b)->first];
    HwChosenLink link = {{p < q ? p : q, p < q ? q : p}, 0};
    HwSpan span = span_of(search, link);

    if (length_of(search, span) > search->terms.max_length)
        return;
    link.saving = hw_link_saving(search->ranges.demand, link_along(search, span));
    if (link.saving > search->best.saving)
        search->best = link;
}

/* By how much a bound can be too high, for each trip, on account of this branch. */
static double looseness(Search *search, int branch)
{
    HwTimeRange range = hw_range_of(&search->ranges, branch);
    int places = hw_demand_places(search->ranges.demand);
    double sum = 0;

    for (int a = 0; a < places; a++)
        sum += isinf(range.least[a]) ? 0 : range.most[a] - range.least[a];
    return sum / places + hw_box_diagonal(branch_at(search, branch)->box) / search->terms.speed;
}

#define MOST_PARTS 3

/* Gives pairs that hold all the links of this one, the highest bound first. Returns how many. */
static int split(Search *search, HwBranchPair pair, Pair parts[MOST_PARTS])
{
    int a = branch_at(search, pair.a)->child, b = branch_at(search, pair.b)->child, count = 0;

    if (pair.a == pair.b) {
        parts[count++] = bounded(search, (HwBranchPair){a, a + 1});
        parts[count++] = bounded(search, (HwBranchPair){a, a});
        parts[count++] = bounded(search, (HwBranchPair){a + 1, a + 1});
    } else {
        bool splits_a = b == 0 || (a != 0 && looseness(search, pair.a) > looseness(search, pair.b));

        for (; count < 2; count++)
            parts[count] = bounded(search, splits_a ? (HwBranchPair){a + count, pair.b}
                                                    : (HwBranchPair){pair.a, b + count});
    }
    for (int i = 1; i < count; i++) {
        for (int k = i; k > 0 && parts[k].bound > parts[k - 1].bound; k--) {
            Pair higher = parts[k];

            parts[k] = parts[k - 1];
            parts[k - 1] = higher;
        }
    }
    return count;
}

/* Two small branches are followed to the end at once, while their ranges are lent. */
static bool may_wait(const Search *search, HwBranchPair pair)
{
    return search->queued.count < search->most_queued &&
           (hw_is_large_branch(&search->ranges, pair.a) ||
            hw_is_large_branch(&search->ranges, pair.b));
}

static void enqueue(Search *search, Pair pair)
{
    HW_RESERVE(search->ctx, search->queue, search->queue.count + 1);
    hw_heap_push(&search->queue, -pair.bound, search->queued.count);
    HW_PUSH(search->ctx, search->queued, pair.branches);
}

static void explore(Search *search, HwBranchPair pair)
{
    Pair parts[MOST_PARTS];

    hw_check(search->ctx);
    hw_ranges_trim(&search->ranges);
    for (int i = 0, count = split(search, pair, parts); i < count; i++) {
        if (parts[i].bound <= floor_of(search))
            break;
        if (is_one_link(search, parts[i].branches))
            try_link(search, parts[i].branches);
        else if (may_wait(search, parts[i].branches))
            enqueue(search, parts[i]);
        else
            explore(search, parts[i].branches);
    }
}

/* Its saving is 0 if no link saves anything. */
static HwChosenLink find_best(Search *search)
{
    search->best = (HwChosenLink){0};
    search->queue.count = search->queued.count = 0;
    hw_ranges_find(&search->ranges);
    explore(search, (HwBranchPair){0, 0});
    while (-hw_heap_least(&search->queue) > floor_of(search))
        explore(search, search->queued.at[hw_heap_pop(&search->queue, 0).item]);
    return search->best;
}

HwBestLinks hw_best_links_of(const HwContext *ctx, HwRoadGraph *graph, const HwGauge *gauge,
                             HwScales scales, HwPlaces places, const HwPoints *ends,
                             HwLinkTerms terms)
{
    HW_ASSERT(terms.count > 0 && terms.count <= HW_MAX_LINKS);

    HwDemand *demand = hw_demand_of(ctx, graph, gauge, places, terms.count);
    HwBestLinks best = {.unrouted = hw_leave_out_unrouted(demand)};

    if (hw_demand_places(demand) < 2 || ends->count < 2)
        return best;

    Search search = {.ctx = ctx,
                     .gauge = gauge,
                     .terms = terms,
                     .ranges = hw_ranges_new(ctx, demand, scales, ends, terms.bytes),
                     .most_queued = (int)(ROOM_FOR_PAIRS * (double)terms.bytes /
                                          (sizeof(HwWaiting) + sizeof(HwBranchPair)))};

    while (best.links.count < terms.count) {
        HwChosenLink link = find_best(&search);

        if (link.saving == 0)
            break;
        HW_ASSERT(isfinite(link.saving));
        HW_PUSH(ctx, best.links, link);
        hw_build_link(demand, link_along(&search, span_of(&search, link)));
    }
    return best;
}
