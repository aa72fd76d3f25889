#include "geom/numbering.h"

static size_t slot_of(const HwPointSet *set, HwPoint p)
{
    size_t slot = hw_point_hash(p) & set->mask;

    while (set->slots[slot] != 0 && !hw_equal(set->points.at[set->slots[slot] - 1], p))
        slot = (slot + 1) & set->mask;
    return slot;
}

void hw_point_set_reserve(const HwContext *ctx, HwPointSet *set, int count)
{
    size_t size = 32;

    if (2 * (size_t)(count - set->unlisted) <= set->mask)
        return;
    while (size <= 2 * (size_t)(count - set->unlisted) + 1)
        size *= 2;
    HW_RESERVE(ctx, set->points, count);
    hw_free(ctx, set->slots);
    set->slots = HW_NEW_ZERO(ctx, int, size);
    set->mask = size - 1;
    for (int i = set->unlisted; i < set->points.count; i++) {
        hw_check_every(ctx, i);
        set->slots[slot_of(set, set->points.at[i])] = i + 1;
    }
}

int hw_point_number(const HwContext *ctx, HwPointSet *set, HwPoint p)
{
    hw_point_set_reserve(ctx, set, set->points.count + 1);
    size_t slot = slot_of(set, p);

    if (set->slots[slot] == 0) {
        hw_check_every(ctx, set->points.count);
        HW_PUSH(ctx, set->points, p);
        set->slots[slot] = set->points.count;
    }
    return set->slots[slot] - 1;
}

int hw_point_find(const HwPointSet *set, HwPoint p)
{
    return set->slots != NULL ? set->slots[slot_of(set, p)] - 1 : -1;
}

void hw_point_set_free(const HwContext *ctx, HwPointSet *set)
{
    hw_free(ctx, set->points.at);
    hw_free(ctx, set->slots);
    *set = (HwPointSet){0};
}

int *hw_ints_new(const HwContext *ctx, int count, int value)
{
    int *ints = HW_NEW(ctx, int, count);

    for (int i = 0; i < count; i++)
        ints[i] = value;
    return ints;
}

int *hw_sets_new(const HwContext *ctx, int count)
{
    int *sets = HW_NEW(ctx, int, count);

    for (int i = 0; i < count; i++)
        sets[i] = i;
    return sets;
}

HwGroups hw_group(const HwContext *ctx, const int *keys, int count, int key_count)
{
    HwGroups groups = {HW_NEW_ZERO(ctx, int, key_count + 1), HW_NEW(ctx, int, count)};

    hw_check(ctx);
    for (int i = 0; i < count; i++)
        if (keys[i] >= 0)
            groups.first[keys[i]]++;
    for (int k = 0; k < key_count; k++)
        groups.first[k + 1] += groups.first[k];
    for (int i = count - 1; i >= 0; i--)
        if (keys[i] >= 0)
            groups.item[--groups.first[keys[i]]] = i;
    return groups;
}

void hw_groups_free(const HwContext *ctx, HwGroups *groups)
{
    hw_free(ctx, groups->first);
    hw_free(ctx, groups->item);
    *groups = (HwGroups){0};
}
