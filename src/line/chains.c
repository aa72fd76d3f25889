#include "line/chains.h"

#include <string.h>

#include "geom/predicates.h"

struct HwSkylineNode {
    int highest, bridge[2];
};

HwChains hw_chains(const HwContext *ctx, const HwPoint *points, int count)
{
    int *links = hw_alloc(ctx, (size_t)count, 2 * sizeof *links);

    memset(links, -1, (size_t)count * 2 * sizeof *links);
    return (HwChains){points, links, links + count};
}

void hw_chains_free(const HwContext *ctx, HwChains *chains)
{
    hw_free(ctx, chains->previous);
}

int hw_chains_join(HwChains *chains, int first)
{
    const HwPoint *at = chains->at;
    int left = first - 1, right = first;

    for (;;) {
        int before = chains->previous[left], after = chains->next[right];

        if (before >= 0 && hw_orient(at[before], at[left], at[right]) >= 0) {
            chains->next[left] = -1;
            left = before;
        } else if (after >= 0 && hw_orient(at[left], at[right], at[after]) >= 0) {
            chains->next[right] = -1;
            right = after;
        } else {
            break;
        }
    }
    chains->next[left] = right;
    chains->previous[right] = left;
    return left;
}

/* The functions below work on the node that holds the points from `low` to `high`. */
static int node_of(int low, int high)
{
    return low + (high - low + 1) / 2;
}

static int build(const HwContext *ctx, HwSkyline *skyline, HwChains *chains, int low, int high)
{
    if (low == high)
        return low;

    int node = node_of(low, high);
    int left = build(ctx, skyline, chains, low, node - 1);
    int right = build(ctx, skyline, chains, node, high);
    int bridge = hw_chains_join(chains, node);

    hw_check_every(ctx, node);
    skyline->nodes[node] = (struct HwSkylineNode){
        skyline->at[left].y > skyline->at[right].y ? left : right, {bridge, chains->next[bridge]}};
    return skyline->nodes[node].highest;
}

static int above(const HwSkyline *skyline, int low, int high, int start, int step, double height)
{
    int node = node_of(low, high);

    if ((step > 0 ? high < start : low > start) ||
        skyline->at[low == high ? low : skyline->nodes[node].highest].y <= height)
        return -1;
    if (low == high)
        return low;

    int halves[2][2] = {{low, node - 1}, {node, high}};
    const int *near = halves[step < 0], *far = halves[step > 0];
    int found = above(skyline, near[0], near[1], start, step, height);

    return found >= 0 ? found : above(skyline, far[0], far[1], start, step, height);
}

static bool further(const HwSkyline *skyline, int a, int b, HwPoint direction)
{
    return hw_dot(hw_sub(skyline->at[a], skyline->at[b]), direction) > 0;
}

/*
 * The better end of a bridge is on the hull, so it beats the whole of the other half. If it is in
 * range, that half need not be searched.
 */
static int furthest(const HwSkyline *skyline, int low, int high, int first, int last,
                    HwPoint direction)
{
    while (low < high) {
        int node = node_of(low, high);
        const int *bridge = skyline->nodes[node].bridge;
        bool go_right = first >= node;

        if (first < node && last >= node) {
            go_right = further(skyline, bridge[1], bridge[0], direction);
            if (bridge[go_right] < first || bridge[go_right] > last) {
                int left = furthest(skyline, low, node - 1, first, last, direction);
                int right = furthest(skyline, node, high, first, last, direction);

                return further(skyline, right, left, direction) ? right : left;
            }
        }
        low = go_right ? node : low;
        high = go_right ? high : node - 1;
    }
    return low;
}

HwSkyline hw_skyline(const HwContext *ctx, const HwPoint *points, int count)
{
    HwSkyline skyline = {points, count, HW_NEW(ctx, struct HwSkylineNode, count)};
    HwChains chains = hw_chains(ctx, points, count);

    build(ctx, &skyline, &chains, 0, count - 1);
    hw_chains_free(ctx, &chains);
    return skyline;
}

int hw_skyline_above(const HwSkyline *skyline, int start, int step, double height)
{
    int found = above(skyline, 0, skyline->count - 1, start, step, height);

    return found >= 0 || step < 0 ? found : skyline->count;
}

int hw_skyline_furthest(const HwSkyline *skyline, int first, int last, HwPoint direction)
{
    return furthest(skyline, 0, skyline->count - 1, first, last, direction);
}
