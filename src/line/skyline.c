/*
 * The points are cut into blocks, which are few enough to be looked through one by one.
 *
 * At level k the blocks are grouped in twos of 2^k, and upper hulls are grown outwards from the
 * middle of each group. Any run of blocks is two such hulls, back to back. A hull is stored only as
 * the bridge by which it leaves its last block, for the rest is the hull of the block it lands in.
 *
 *                 ______________
 *          ___.--'              `-.
 *       .-'    '.       .-.        \
 *      |   0   |   1   |   2   |   3   |      the hull up to block 3 goes on as that up to block 1
 *      ^ the middle
 */
#include "line/skyline.h"

#include "geom/predicates.h"

enum {
    BLOCK = 32 /* at least log n, so all levels together are linear in size */
};

typedef struct HwBridge {
    int inner, outer;
} Bridge;

static int count_blocks(const HwSkyline *skyline)
{
    return (skyline->count + BLOCK - 1) / BLOCK;
}

static int last_of_block(const HwSkyline *skyline, int block)
{
    return BLOCK * (block + 1) < skyline->count ? BLOCK * (block + 1) - 1 : skyline->count - 1;
}

static void build_heap(HwSkyline *skyline)
{
    int leaves = 1;

    while (leaves < count_blocks(skyline))
        leaves *= 2;

    double *highest = HW_NEW(skyline->ctx, double, 2 * leaves);

    for (int branch = leaves; branch < 2 * leaves; branch++)
        highest[branch] = -INFINITY;
    for (int i = 0; i < skyline->count; i++)
        highest[leaves + i / BLOCK] = hw_max(highest[leaves + i / BLOCK], skyline->at[i].y);
    for (int branch = leaves - 1; branch > 0; branch--)
        highest[branch] = hw_max(highest[2 * branch], highest[2 * branch + 1]);
    skyline->leaves = leaves;
    skyline->highest = highest;
}

/* The next block that has a point above the height, or -1. */
static int block_above(const HwSkyline *skyline, int block, int step, double height)
{
    int branch = skyline->leaves + block, ahead = step > 0;

    while (branch > 1 && ((branch & 1) == ahead || skyline->highest[branch ^ 1] <= height))
        branch /= 2;
    if (branch == 1)
        return -1;
    for (branch ^= 1; branch < skyline->leaves;) {
        branch = 2 * branch + !ahead;
        branch ^= skyline->highest[branch] <= height;
    }
    return branch - skyline->leaves;
}

int hw_skyline_above(HwSkyline *skyline, int start, int step, double height)
{
    if (skyline->highest == NULL)
        build_heap(skyline);
    for (int block = start / BLOCK; block >= 0;) {
        for (int i = start; i >= BLOCK * block && i <= last_of_block(skyline, block); i += step)
            if (skyline->at[i].y > height)
                return i;
        block = block_above(skyline, block, step, height);
        start = step > 0 ? BLOCK * block : last_of_block(skyline, block);
    }
    return step > 0 ? skyline->count : -1;
}

/* Grows one hull over some blocks, from `block` on by steps of 1 or -1, and notes their bridges. */
static void grow_hull(HwSkyline *skyline, int level, int block, int step, int *hull)
{
    const HwPoint *at = skyline->at;
    int size = 0;

    for (int left = 1 << level; left > 0 && block < count_blocks(skyline); left--, block += step) {
        int first = BLOCK * block, last = last_of_block(skyline, block), older = size;

        hw_check_every(skyline->ctx, block);
        for (int i = step > 0 ? first : last; i >= first && i <= last; i += step) {
            while (size > 1 && step * hw_orient(at[hull[size - 2]], at[hull[size - 1]], at[i]) >= 0)
                size--;
            older = size < older ? size : older;
            hull[size++] = i;
        }
        hw_link(skyline->links[level], block, older > 0 ? hull[older - 1] / BLOCK : -1);
        skyline->bridges[level][block] = (Bridge){hull[older - (older > 0)], hull[older]};
    }
}

static void build_level(HwSkyline *skyline, int level)
{
    int blocks = count_blocks(skyline);
    int *hull = HW_NEW(skyline->ctx, int, skyline->count);

    skyline->links[level] = HW_NEW(skyline->ctx, HwChainLink, blocks);
    skyline->bridges[level] = HW_NEW(skyline->ctx, Bridge, blocks);
    for (int middle = 1 << level; middle < blocks; middle += 2 << level) {
        grow_hull(skyline, level, middle - 1, -1, hull);
        grow_hull(skyline, level, middle, 1, hull);
    }
    hw_free(skyline->ctx, hull);
}

static bool further(const HwSkyline *skyline, int a, int b, HwPoint direction)
{
    return hw_dot(hw_sub(skyline->at[a], skyline->at[b]), direction) > 0;
}

static int look_through(const HwSkyline *skyline, int first, int last, HwPoint direction, int best)
{
    for (int i = first; i <= last; i++)
        best = further(skyline, i, best, direction) ? i : best;
    return best;
}

/* The block that holds the furthest point of the hull grown up to this one. */
static int best_block(const HwSkyline *skyline, int level, int block, HwPoint direction)
{
    const HwChainLink *links = skyline->links[level];
    const Bridge *bridges = skyline->bridges[level];

    while (further(skyline, bridges[block].inner, bridges[block].outer, direction)) {
        int leap = links[block].leap;

        block = further(skyline, bridges[leap].inner, bridges[leap].outer, direction)
                    ? leap
                    : links[block].parent;
    }
    return block;
}

int hw_skyline_furthest(HwSkyline *skyline, int first, int last, HwPoint direction)
{
    int whole[2] = {first / BLOCK + 1, last / BLOCK - 1};

    if (whole[0] >= whole[1])
        return look_through(skyline, first, last, direction, first);

    /* The highest bit in which two blocks differ is the level at which a middle parts them. */
    int level = 31 - __builtin_clz((unsigned)(whole[0] ^ whole[1]));
    int best = look_through(skyline, first, BLOCK * whole[0] - 1, direction, first);

    if (skyline->links[level] == NULL)
        build_level(skyline, level);
    for (int end = 0; end < 2; end++) {
        int block = best_block(skyline, level, whole[end], direction);

        best = look_through(skyline, BLOCK * block, last_of_block(skyline, block), direction, best);
    }
    return look_through(skyline, BLOCK * (whole[1] + 1), last, direction, best);
}

void hw_skyline_free(HwSkyline *skyline)
{
    hw_free(skyline->ctx, skyline->highest);
    for (int level = 0; 1 << level < count_blocks(skyline); level++) {
        hw_free(skyline->ctx, skyline->links[level]);
        hw_free(skyline->ctx, skyline->bridges[level]);
    }
}
