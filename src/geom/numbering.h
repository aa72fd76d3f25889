/* Numbers for distinct points, and sets of numbers that can be joined. */
#ifndef HW_GEOM_NUMBERING_H
#define HW_GEOM_NUMBERING_H

#include <string.h>

#include "geom/point.h"

/* Distinct points, in the order first given. Empty when zeroed. */
typedef struct {
    HwPoints points;
    int *slots; /* open addressing: a number plus 1, or 0 */
    size_t mask;
    int unlisted; /* this many first points were pushed directly, and are never found again */
} HwPointSet;

/* Scatters points evenly over 64 bits. Equal points hash alike, 0 and -0 included. */
static inline uint64_t hw_point_hash(HwPoint p)
{
    double plain[2] = {p.x + 0.0, p.y + 0.0};
    uint64_t bits[2], hash = 0;

    memcpy(bits, plain, sizeof bits);
    for (int i = 0; i < 2; i++) {
        hash = (hash ^ bits[i] ^ (bits[i] >> 32)) * 0x9e3779b97f4a7c15U;
        hash = (hash ^ (hash >> 29)) * 0xbf58476d1ce4e5b9U;
    }
    return hash ^ (hash >> 32);
}

/* A hash as a number in [0, 1). */
static inline double hw_hash_fraction(uint64_t hash)
{
    return (double)(hash >> 11) * 0x1p-53;
}

/* A hash as a point, to be kept in a set. */
static inline HwPoint hw_hash_point(uint64_t hash)
{
    return (HwPoint){(double)(hash >> 32), (double)(hash & 0xffffffffU)};
}

void hw_point_set_reserve(const HwContext *ctx, HwPointSet *set, int count);
int hw_point_number(const HwContext *ctx, HwPointSet *set, HwPoint p);
/* The point's number, or -1. */
int hw_point_find(const HwPointSet *set, HwPoint p);
void hw_point_set_free(const HwContext *ctx, HwPointSet *set);

/* An array with this value in every place. */
int *hw_ints_new(const HwContext *ctx, int count, int value);

/* Union-find. Each number starts alone, and a set is named by its least member. */
int *hw_sets_new(const HwContext *ctx, int count);

static inline int hw_set_of(int *sets, int item)
{
    while (sets[item] != item)
        item = sets[item] = sets[sets[item]];
    return item;
}

static inline void hw_sets_join(int *sets, int a, int b)
{
    a = hw_set_of(sets, a);
    b = hw_set_of(sets, b);
    sets[a > b ? a : b] = a > b ? b : a;
}

/* Items grouped by key, in their own order: those of key k are item[first[k] .. first[k + 1]). */
typedef struct {
    int *first, *item;
} HwGroups;

/* Items with a negative key are left out. */
HwGroups hw_group(const HwContext *ctx, const int *keys, int count, int key_count);
void hw_groups_free(const HwContext *ctx, HwGroups *groups);

static inline const int *hw_group_items(HwGroups groups, int key)
{
    return groups.item + groups.first[key];
}

static inline int hw_group_size(HwGroups groups, int key)
{
    return groups.first[key + 1] - groups.first[key];
}

#endif
