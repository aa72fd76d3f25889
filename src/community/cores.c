#include "community/cores.h"

#include <limits.h>

#include "community/density.h"
#include "community/growing.h"

/*
 * Dense ground has this share of a kernel's density. Any share from 1/2 to 1/3 serves real regions
 * alike. Above that, chance gaps cut long villages in two; below it, neighbouring towns are joined.
 */
#define DENSE_SHARE 0.4

typedef HW_ARRAY(HwKeyed) Clusters; /* kernels are keyed by their median spacing */

/* Of a cluster, beside `min_size`. */
typedef enum {
    TOO_SMALL,
    ENOUGH_INPUTS,
    ENOUGH_SITES
} Size;

typedef struct {
    const HwContext *ctx;
    const HwClusterTree *tree;
    HwGroups children; /* of each cluster, and last of the whole tree */
    HwDensity density;
    int *kept;             /* of each cluster: the number of kernels left in it ... */
    double *dense_spacing; /* ... and, if that is one, the widest spacing of its dense ground */
    bool *is_core;
    HwInts distinct; /* room for a list of members ... */
    bool *is_listed; /* ... and for each site, while that is made */
} Choice;

static HwGroups children_of(const HwContext *ctx, const HwClusterTree *tree)
{
    int count = tree->clusters.count, *parents = HW_NEW(ctx, int, count);

    for (int c = 0; c < count; c++)
        parents[c] = tree->clusters.at[c].parent >= 0 ? tree->clusters.at[c].parent : count;
    HwGroups children = hw_group(ctx, parents, count, count + 1);

    hw_free(ctx, parents);
    return children;
}

/* The cluster's first member at each of its sites, up to `most`. The next call reuses the list. */
static HwInts distinct_members(Choice *choice, int cluster, int most)
{
    const int *members = hw_members_of(choice->tree, cluster), *site_of = choice->density.site_of;
    HwInts *list = &choice->distinct;

    list->count = 0;
    for (int k = 0; k < choice->tree->clusters.at[cluster].count && list->count < most; k++) {
        if (!choice->is_listed[site_of[members[k]]])
            HW_PUSH(choice->ctx, *list, members[k]);
        choice->is_listed[site_of[members[k]]] = true;
    }
    for (int k = 0; k < list->count; k++)
        choice->is_listed[site_of[list->at[k]]] = false;
    return *list;
}

static Size *find_sizes(Choice *choice, int min_size)
{
    Size *sizes = HW_NEW(choice->ctx, Size, choice->tree->clusters.count);

    for (int c = 0; c < choice->tree->clusters.count; c++) {
        hw_check_every(choice->ctx, c);
        if (choice->tree->clusters.at[c].count < min_size)
            sizes[c] = TOO_SMALL;
        else if (distinct_members(choice, c, min_size).count < min_size)
            sizes[c] = ENOUGH_INPUTS;
        else
            sizes[c] = ENOUGH_SITES;
    }
    return sizes;
}

/* The clusters of this size that have none of it below them. */
static Clusters lowest_of_size(const Choice *choice, const Size *sizes, Size size)
{
    const HwGroups *children = &choice->children;
    Clusters lowest = {0};

    for (int c = 0; c < choice->tree->clusters.count; c++) {
        bool is_lowest = sizes[c] == size;

        hw_check_every(choice->ctx, c);
        for (int k = children->first[c]; is_lowest && k < children->first[c + 1]; k++)
            is_lowest = sizes[children->item[k]] != size;
        if (is_lowest)
            HW_PUSH(choice->ctx, lowest, (HwKeyed){0, c});
    }
    return lowest;
}

static double median_spacing(Choice *choice, int cluster)
{
    HwInts members = distinct_members(choice, cluster, INT_MAX);
    HwKeyed *spacings = HW_NEW(choice->ctx, HwKeyed, members.count);

    for (int k = 0; k < members.count; k++)
        spacings[k] = (HwKeyed){hw_spacing_of(&choice->density, members.at[k]), k};
    hw_sort(choice->ctx, spacings, members.count);
    double median = (spacings[(members.count - 1) / 2].key + spacings[members.count / 2].key) / 2;

    hw_free(choice->ctx, spacings);
    return median;
}

static bool joins_denser(Choice *choice, int kernel, int rank)
{
    const int *members = hw_members_of(choice->tree, kernel);
    bool joins = false;

    for (int k = 0; k < choice->tree->clusters.at[kernel].count; k++) {
        joins = joins || hw_least_mark(&choice->density, members[k]) < rank;
        hw_mark_input(&choice->density, members[k], rank);
    }
    return joins;
}

/* Taken densest first, each kernel asks for a wider flood than the last, so one flood serves. */
static void keep_prominent(Choice *choice, Clusters *kernels)
{
    for (int i = 0; i < kernels->count; i++) {
        hw_check_every(choice->ctx, i);
        kernels->at[i].key = median_spacing(choice, kernels->at[i].item);
    }
    hw_sort(choice->ctx, kernels->at, kernels->count);
    for (int rank = 0; rank < kernels->count; rank++) {
        double spacing = kernels->at[rank].key / sqrt(DENSE_SHARE);

        hw_check_every(choice->ctx, rank);
        hw_flood(&choice->density, spacing);
        if (joins_denser(choice, kernels->at[rank].item, rank))
            continue;
        for (int c = kernels->at[rank].item; c >= 0; c = choice->tree->clusters.at[c].parent) {
            choice->kept[c]++;
            choice->dense_spacing[c] = spacing;
        }
    }
}

/* For a cluster with one kernel left in it: the child that has it, or -1 if it is that kernel. */
static int towards_kernel(const Choice *choice, int cluster)
{
    for (int k = choice->children.first[cluster]; k < choice->children.first[cluster + 1]; k++)
        if (choice->kept[choice->children.item[k]] > 0)
            return choice->children.item[k];
    return -1;
}

static int dense_members(const Choice *choice, int cluster)
{
    const int *members = hw_members_of(choice->tree, cluster);
    int count = 0;

    for (int k = 0; k < choice->tree->clusters.at[cluster].count; k++)
        count += hw_is_dense(&choice->density, members[k], choice->dense_spacing[cluster]);
    return count;
}

/* The core under the largest cluster that has just one kernel left in it. */
static int core_under(const Choice *choice, int cluster)
{
    int child = towards_kernel(choice, cluster);

    if (child >= 0 && choice->tree->clusters.at[cluster].parent < 0)
        cluster = child;
    int dense = dense_members(choice, cluster);

    while ((child = towards_kernel(choice, cluster)) >= 0 && dense_members(choice, child) == dense)
        cluster = child;
    return cluster;
}

static void grow_kernels(Choice *choice)
{
    for (int c = 0; c < choice->tree->clusters.count; c++) {
        int parent = choice->tree->clusters.at[c].parent;

        hw_check_every(choice->ctx, c);
        if (choice->kept[c] == 1 && (parent < 0 || choice->kept[parent] > 1))
            choice->is_core[core_under(choice, c)] = true;
    }
}

static void keep_lone_stacks(Choice *choice, Clusters stacks)
{
    const bool *is_near = hw_sites_near_marks(&choice->density);

    for (int i = 0; i < stacks.count; i++) {
        int stack = stacks.at[i].item;
        const int *members = hw_members_of(choice->tree, stack);

        hw_check_every(choice->ctx, i);
        choice->is_core[stack] = true;
        for (int k = 0; k < choice->tree->clusters.at[stack].count; k++)
            choice->is_core[stack] &= !is_near[choice->density.site_of[members[k]]];
    }
}

/* Goes down the tree, depth first, as far as the first core on each way. */
static HwInts list_cores(const Choice *choice)
{
    const HwGroups *children = &choice->children;
    int whole = choice->tree->clusters.count;
    HwInts waiting = {0}, cores = {0};

    HW_PUSH(choice->ctx, waiting, whole);
    while (waiting.count > 0) {
        int cluster = waiting.at[--waiting.count];

        hw_check_every(choice->ctx, cluster);
        if (cluster != whole && choice->is_core[cluster]) {
            HW_PUSH(choice->ctx, cores, cluster);
            continue;
        }
        for (int k = children->first[cluster + 1] - 1; k >= children->first[cluster]; k--)
            HW_PUSH(choice->ctx, waiting, children->item[k]);
    }
    return cores;
}

HwInts hw_choose_cores(const HwContext *ctx, const HwClusterTree *tree, const HwShape *input,
                       int min_size, const HwNodedRoad *noded)
{
    if (tree->clusters.count == 0)
        return (HwInts){0};

    Choice choice = {ctx,
                     tree,
                     .children = children_of(ctx, tree),
                     .density = hw_density_of(ctx, input, min_size, noded),
                     .kept = HW_NEW_ZERO(ctx, int, tree->clusters.count),
                     .dense_spacing = HW_NEW(ctx, double, tree->clusters.count),
                     .is_core = HW_NEW_ZERO(ctx, bool, tree->clusters.count),
                     .is_listed = HW_NEW_ZERO(ctx, bool, input->owners)};
    const Size *sizes = find_sizes(&choice, min_size);
    Clusters kernels = lowest_of_size(&choice, sizes, ENOUGH_SITES);
    Clusters stacks = lowest_of_size(&choice, sizes, ENOUGH_INPUTS);

    keep_prominent(&choice, &kernels);
    grow_kernels(&choice);
    if (stacks.count > 0)
        keep_lone_stacks(&choice, stacks);
    return list_cores(&choice);
}
