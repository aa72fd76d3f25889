#include "settlement/areas.h"

#include <limits.h>

/* Sorts the buildings of the pool into sets that steps link, and empties it. */
static HwPartition link_by_steps(HwPool *pool)
{
    HwPartition sets = {0, hw_ints_new(pool->ctx, pool->buildings->count, -1)};
    HwInts found = {0};

    for (int start = 0; start < pool->buildings->count; start++) {
        if (!pool->holds[start])
            continue;
        hw_pool_set(pool, start, false);
        HW_PUSH(pool->ctx, found, start);
        while (found.count > 0) {
            int building = found.at[--found.count];

            sets.of[building] = sets.count;
            hw_take_neighbours(pool, building, INT_MAX, &found);
        }
        sets.count++;
    }
    hw_free(pool->ctx, found.at);
    return sets;
}

/* Drops the sets whose size is too small, and numbers the rest anew. Frees the sizes. */
static void keep_large(const HwPool *pool, HwPartition *sets, int *sizes, int min_size)
{
    int *numbers = sizes, kept = 0;

    for (int set = 0; set < sets->count; set++)
        numbers[set] = sizes[set] >= min_size ? kept++ : -1;
    for (int b = 0; b < pool->buildings->count; b++)
        if (sets->of[b] >= 0)
            sets->of[b] = numbers[sets->of[b]];
    sets->count = kept;
    hw_free(pool->ctx, sizes);
}

HwPartition hw_built_up_groups(HwPool *pool, int min_size)
{
    const HwBuildings *buildings = pool->buildings;

    for (int b = 0; b < buildings->count; b++)
        hw_pool_set(pool, b, true);

    HwPartition groups = link_by_steps(pool);
    int *sizes = HW_NEW_ZERO(pool->ctx, int, groups.count);

    for (int input = 0; input < buildings->shape->owners; input++)
        if (buildings->of_input[input] >= 0)
            sizes[groups.of[buildings->of_input[input]]]++;
    keep_large(pool, &groups, sizes, min_size);
    return groups;
}

/* Leaves just the dense buildings in the pool, and returns the others of the groups. */
static HwInts sort_out_lone(HwPool *pool, HwPartition groups)
{
    const int with_itself = HW_DENSE_NEIGHBOURS + 1;
    HwInts lone = {0}, near = {0};

    for (int b = 0; b < pool->buildings->count; b++)
        hw_pool_set(pool, b, groups.of[b] >= 0);
    for (int b = 0; b < pool->buildings->count; b++) {
        if (groups.of[b] < 0)
            continue;
        near.count = 0;
        hw_take_neighbours(pool, b, with_itself, &near);
        hw_pool_set_all(pool, near.at, near.count, true);
        if (near.count < with_itself)
            HW_PUSH(pool->ctx, lone, b);
    }
    hw_pool_set_all(pool, lone.at, lone.count, false);
    hw_free(pool->ctx, near.at);
    return lone;
}

static HwPartition find_nuclei(HwPool *pool, HwPartition groups, int min_size)
{
    HwInts lone = sort_out_lone(pool, groups);
    int *nearest_dense = HW_NEW(pool->ctx, int, lone.count);

    for (int i = 0; i < lone.count; i++)
        nearest_dense[i] = hw_cheapest_step(pool, pool->buildings, lone.at[i], 0).to;

    HwPartition nuclei = link_by_steps(pool);
    int *sizes = HW_NEW_ZERO(pool->ctx, int, nuclei.count);

    for (int i = 0; i < lone.count; i++)
        if (nearest_dense[i] >= 0)
            nuclei.of[lone.at[i]] = nuclei.of[nearest_dense[i]];
    for (int b = 0; b < pool->buildings->count; b++)
        if (nuclei.of[b] >= 0)
            sizes[nuclei.of[b]]++;
    keep_large(pool, &nuclei, sizes, min_size);
    hw_free(pool->ctx, nearest_dense);
    hw_free(pool->ctx, lone.at);
    return nuclei;
}

HwPartition hw_built_up_areas(HwPool *pool, HwPartition groups, int min_size)
{
    HwPartition areas = find_nuclei(pool, groups, min_size);
    HwGroups members = hw_group(pool->ctx, groups.of, pool->buildings->count, groups.count);

    for (int group = 0; group < groups.count; group++)
        hw_divide(pool, members, group, &areas);
    hw_groups_free(pool->ctx, &members);
    return areas;
}
