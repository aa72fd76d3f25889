#include "community/community.h"

#include "community/cores.h"
#include "community/growing.h"
#include "geom/sort.h"
#include "reach/reach.h"

HwClusterTree hw_cluster_tree_of(const HwContext *ctx, HwHulls hulls, const HwShape *input)
{
    return hw_grow_tree(ctx, hulls, input, HW_WANT_IDS).tree;
}

static int *no_ids(const HwContext *ctx, int count)
{
    int *ids = HW_NEW(ctx, int, count);

    for (int i = 0; i < count; i++)
        ids[i] = -1;
    return ids;
}

static void copy_parts(const HwContext *ctx, const HwShape *from, int owner, HwShape *to,
                       int new_owner)
{
    int low = 0, high = from->parts.count;

    while (low < high) {
        int middle = low + (high - low) / 2;

        if (from->parts.at[middle].owner < owner)
            low = middle + 1;
        else
            high = middle;
    }
    for (int i = low; i < from->parts.count && from->parts.at[i].owner == owner; i++)
        hw_shape_add(ctx, to, from->parts.at[i].kind, new_owner, hw_part_points(from, i),
                     from->parts.at[i].count);
    to->owners = new_owner + 1;
}

static void add_core(const HwContext *ctx, const HwGrownTree *grown, int cluster,
                     HwCommunities *all)
{
    HwTreeCluster core = grown->tree.clusters.at[cluster];
    const HwBandShapes *band = &grown->bands.at[grown->bands.count - 1];
    int id = all->count++;

    for (int k = 0; k < core.count; k++) {
        int member = hw_members_of(&grown->tree, cluster)[k];

        HW_ASSERT(all->core_ids[member] < 0);
        all->ids[member] = all->core_ids[member] = id;
    }
    all->bands[id] = core.band;
    while (band->first > cluster)
        band--;
    copy_parts(ctx, &band->outlines, cluster - band->first, &all->outlines, id);
    copy_parts(ctx, &band->frontages, cluster - band->first, &all->frontages, id);
}

void hw_join_nearest_cores(const HwContext *ctx, HwRoadGraph *graph, const HwGauge *gauge,
                           const HwShape *input, int *ids)
{
    HW_ARRAY(HwKeyed) by_core = {0}; /* the first part of each member */
    HwShape members = {0}, others = {0};

    for (int k = 0, end; k < input->parts.count; k = end) {
        int owner = input->parts.at[k].owner;

        hw_check_every(ctx, owner);
        end = hw_owner_end(input, k);
        if (ids[owner] >= 0)
            HW_PUSH(ctx, by_core, (HwKeyed){ids[owner], k});
        else
            hw_shape_copy(ctx, &others, owner, input, k, end);
    }
    if (others.parts.count == 0)
        return;
    HW_ASSERT(by_core.count > 0);
    /* The first facility wins a tie, so in this order the order of the inputs cannot show. */
    hw_sort(ctx, by_core.at, by_core.count);
    for (int i = 0; i < by_core.count; i++) {
        hw_check_every(ctx, i);
        hw_shape_copy(ctx, &members, i, input, by_core.at[i].item,
                      hw_owner_end(input, by_core.at[i].item));
    }
    HwNearest *nearest = hw_nearest_facilities(ctx, graph, gauge, &members, &others);

    for (int i = 0; i < others.owners; i++)
        if (nearest[i].facility >= 0)
            ids[i] = (int)by_core.at[nearest[i].facility].key;
    hw_free(ctx, nearest);
    hw_free(ctx, by_core.at);
    hw_shape_free(ctx, &members);
    hw_shape_free(ctx, &others);
}

HwCommunities hw_communities_of(const HwContext *ctx, HwHulls hulls, const HwShape *input,
                                int min_size, unsigned want)
{
    HwCommunities all = {.ids = no_ids(ctx, input->owners), .core_ids = no_ids(ctx, input->owners)};

    if (input->owners < min_size)
        return all;
    HwGrownTree grown = hw_grow_tree(ctx, hulls, input, want | HW_ANY_ORDER);
    const HwNodedRoad *noded = hulls.graph != NULL ? &hulls.graph->noded : &(HwNodedRoad){0};
    const HwShore *shore = noded->shore;
    HwInts cores = hw_choose_cores(ctx, &grown.tree, input, min_size, noded);

    all.bands = HW_NEW(ctx, double, cores.count);
    for (int i = 0; i < cores.count; i++) {
        hw_check_every(ctx, i);
        add_core(ctx, &grown, cores.at[i], &all);
    }
    /* With no road there is one cluster. Beside water, even a single core may be out of reach. */
    HW_ASSERT(hulls.graph != NULL || all.count <= 1);
    bool has_choice = hulls.graph != NULL && all.count > (shore != NULL ? 0 : 1);

    if (has_choice)
        hw_join_nearest_cores(ctx, hulls.graph, hulls.gauge, input, all.ids);
    for (int i = 0; all.count == 1 && !has_choice && i < input->parts.count; i++)
        all.ids[input->parts.at[i].owner] = 0;
    return all;
}
