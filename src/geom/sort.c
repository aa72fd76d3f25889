/*
 * Items are dealt into buckets, and each bucket is sorted in turn. The first two deals cut the
 * keys' range evenly, which suits coordinates. Later deals cut the range of their bit patterns, of
 * which each removes at least four bits, so no keys can make the work more than linear.
 */
#include "geom/sort.h"

#include <math.h>
#include <string.h>

enum {
    FEW = 24,
    MOST_BUCKETS = 2048,
    EVEN_DEALS = 2
};

typedef struct {
    int buckets;
    double low, scale; /* the scale is 0 when dealing by bit pattern */
    uint64_t low_bits;
    int shift;
} Deal;

/* A whole number that rises with the key. */
static inline uint64_t ordered_bits(double key)
{
    uint64_t bits;

    key += 0.0; /* makes -0 into 0 */
    memcpy(&bits, &key, sizeof bits);
    return bits >> 63 ? ~bits : bits | UINT64_C(1) << 63;
}

static inline int bucket_of(const Deal *deal, double key)
{
    if (deal->scale > 0)
        return (int)((key - deal->low) * deal->scale);
    return (int)((ordered_bits(key) - deal->low_bits) >> deal->shift);
}

static Deal plan_deal(double low, double high, int count, int depth)
{
    Deal deal = {count < MOST_BUCKETS ? count : MOST_BUCKETS, low, 0, ordered_bits(low), 0};
    double scale = (deal.buckets - 0.5) / (high - low);

    if (depth < EVEN_DEALS && scale > 0 && isfinite(scale))
        deal.scale = scale;
    else
        while ((ordered_bits(high) - deal.low_bits) >> deal.shift >= (uint64_t)deal.buckets)
            deal.shift++;
    return deal;
}

static void insertion_sort(HwKeyed *items, int count)
{
    for (int i = 1; i < count; i++) {
        HwKeyed item = items[i];
        int at = i;

        for (; at > 0 && items[at - 1].key > item.key; at--)
            items[at] = items[at - 1];
        items[at] = item;
    }
}

/* Counting the items before each one takes no branch that could be mispredicted. */
static void sort_few(HwKeyed *items, int count)
{
    HwKeyed unsorted[FEW];
    unsigned char taken[FEW] = {0};

    for (int i = 0; i < count; i++)
        unsorted[i] = items[i];
    for (int i = 0; i < count; i++) {
        int before = 0;

        for (int k = 0; k < count; k++)
            before += unsorted[k].key < unsorted[i].key;
        items[before + taken[before]++] = unsorted[i];
    }
}

/* Recurses at most 18 deep. */
static void deal_sort(const HwContext *ctx, HwKeyed *items, HwKeyed *spare, int count, int depth)
{
    double low = items[0].key, high = low;
    bool sorted = true;
    int ends[MOST_BUCKETS + 1];

    for (int i = 1; i < count; i++) {
        sorted &= items[i].key >= high;
        low = items[i].key < low ? items[i].key : low;
        high = items[i].key > high ? items[i].key : high;
    }
    if (sorted)
        return;
    hw_check(ctx);

    Deal deal = plan_deal(low, high, count, depth);

    memset(ends, 0, (size_t)(deal.buckets + 1) * sizeof *ends);
    for (int i = 0; i < count; i++)
        ends[bucket_of(&deal, items[i].key) + 1]++;
    for (int b = 1; b < deal.buckets; b++)
        ends[b] += ends[b - 1];
    for (int i = 0; i < count; i++) {
        hw_check_every(ctx, i);
        spare[ends[bucket_of(&deal, items[i].key)]++] = items[i];
    }
    memcpy(items, spare, (size_t)count * sizeof *items);
    for (int b = 0, first = 0; b < deal.buckets; first = ends[b++]) {
        if (ends[b] - first > FEW)
            deal_sort(ctx, items + first, spare, ends[b] - first, depth + 1);
        else
            insertion_sort(items + first, ends[b] - first);
    }
}

void hw_sort(const HwContext *ctx, HwKeyed *items, int count)
{
    if (count <= FEW) {
        (count <= FEW / 2 ? sort_few : insertion_sort)(items, count);
        return;
    }
    HwKeyed *spare = HW_NEW(ctx, HwKeyed, count);

    deal_sort(ctx, items, spare, count, 0);
    hw_free(ctx, spare);
}

HwKeyed *hw_points_order(const HwContext *ctx, const HwPoint *points, int count)
{
    HwKeyed *order = HW_NEW(ctx, HwKeyed, count);

    for (int i = 0; i < count; i++)
        order[i] = (HwKeyed){points[i].y, i};
    hw_sort(ctx, order, count);
    for (int i = 0; i < count; i++)
        order[i].key = points[order[i].item].x;
    hw_sort(ctx, order, count);
    return order;
}

void hw_points_sort(const HwContext *ctx, HwPoints *points)
{
    int count = points->count;
    HwKeyed *order = hw_points_order(ctx, points->at, count);
    HwPoint *sorted = HW_NEW(ctx, HwPoint, count);

    points->count = 0;
    for (int i = 0; i < count; i++)
        if (i == 0 || !hw_equal(points->at[order[i].item], sorted[points->count - 1]))
            sorted[points->count++] = points->at[order[i].item];
    hw_free(ctx, order);
    hw_free(ctx, points->at);
    points->at = sorted;
    points->capacity = count;
}
