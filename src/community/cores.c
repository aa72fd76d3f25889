#include "community/cores.h"

#include "community/density.h"
#include "community/growing.h"

/*
 * Dense ground has this share of a kernel's density. Any share from 1/2 to 1/3 serves real regions
 * alike. Above that, chance gaps cut long villages in two; below it, neighbouring towns are joined.
 */
#define DENSE_SHARE 0.4

typedef HW_ARRAY(HwKeyed) Kernels; /* clusters, each keyed by its median spacing */

typedef struct {
    const HwContext *ctx;
    const HwClusterTree *tree;
    HwGroups children; /* of each cluster, and last of the whole tree */
    HwDensity density;
    int *kept;             /* of each cluster: the number of kernels left in it ... */
    double *dense_spacing; /* ... and, if that is one, the widest spacing of its dense ground */
    HwInts cores;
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

static Kernels find_kernels(const Choice *choice, int min_size)
{
    const HwTreeCluster *clusters = choice->tree->clusters.at;
    const HwGroups *children = &choice->children;
    Kernels kernels = {0};

    for (int c = 0; c < choice->tree->clusters.count; c++) {
        bool is_kernel = clusters[c].count >= min_size;

        hw_check_every(choice->ctx, c);
        for (int k = children->first[c]; is_kernel && k < children->first[c + 1]; k++)
            is_kernel = clusters[children->item[k]].count < min_size;
        if (is_kernel)
            HW_PUSH(choice->ctx, kernels, (HwKeyed){0, c});
    }
    return kernels;
}

static double median_spacing(const Choice *choice, int cluster)
{
    int count = choice->tree->clusters.at[cluster].count;
    const int *members = hw_members_of(choice->tree, cluster);
    HwKeyed *spacings = HW_NEW(choice->ctx, HwKeyed, count);

    for (int k = 0; k < count; k++)
        spacings[k] = (HwKeyed){hw_spacing_of(&choice->density, members[k]), k};
    hw_sort(choice->ctx, spacings, count);
    double median = (spacings[(count - 1) / 2].key + spacings[count / 2].key) / 2;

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
static void keep_prominent(Choice *choice, Kernels *kernels)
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

/* Goes down the tree, depth first, as far as clusters have several kernels left in them. */
static void list_cores(Choice *choice)
{
    const HwGroups *children = &choice->children;
    int whole = choice->tree->clusters.count;
    HwInts stack = {0};

    HW_PUSH(choice->ctx, stack, whole);
    while (stack.count > 0) {
        int cluster = stack.at[--stack.count];

        hw_check(choice->ctx);
        if (cluster != whole && choice->kept[cluster] == 1) {
            HW_PUSH(choice->ctx, choice->cores, core_under(choice, cluster));
            continue;
        }
        for (int k = children->first[cluster + 1] - 1; k >= children->first[cluster]; k--)
            if (choice->kept[children->item[k]] > 0)
                HW_PUSH(choice->ctx, stack, children->item[k]);
    }
}

HwInts hw_choose_cores(const HwContext *ctx, const HwClusterTree *tree, const HwShape *input,
                       int min_size, double rounding)
{
    Choice choice = {ctx, tree, .children = children_of(ctx, tree)};
    Kernels kernels = find_kernels(&choice, min_size);

    if (kernels.count == 0)
        return choice.cores;
    choice.density = hw_density_of(ctx, input, min_size, rounding);
    choice.kept = HW_NEW_ZERO(ctx, int, tree->clusters.count);
    choice.dense_spacing = HW_NEW(ctx, double, tree->clusters.count);
    keep_prominent(&choice, &kernels);
    list_cores(&choice);
    return choice.cores;
}
