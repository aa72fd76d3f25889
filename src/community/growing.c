#include "community/growing.h"

#include "community/bands.h"

/* The inputs that come in with the bands from one to another, under their own owners. */
static HwShape inputs_between(const HwContext *ctx, const HwShape *input, const HwBands *bands,
                              int from, int to)
{
    HwShape shape = {.owners = input->owners};

    for (int i = 0; i < input->parts.count; i++) {
        HwPart part = input->parts.at[i];

        hw_check_every(ctx, i);
        if (bands->first[part.owner] >= from && bands->first[part.owner] <= to)
            hw_shape_add(ctx, &shape, part.kind, part.owner, hw_part_points(input, i), part.count);
    }
    return shape;
}

/* The clusters from `first` on are those of the band before this hull's. */
static void link_to_parents(HwClusterTree *tree, int first, const HwHull *hull)
{
    for (int c = first; c < tree->clusters.count; c++) {
        const int *members = hw_members_of(tree, c);

        tree->clusters.at[c].parent = tree->clusters.count + hull->ids[members[0]];
        for (int k = 1; HW_ASSERTING && k < tree->clusters.at[c].count; k++)
            HW_ASSERT(hull->ids[members[k]] == hull->ids[members[0]]);
    }
}

static void add_clusters(const HwContext *ctx, HwClusterTree *tree, double band, const HwHull *hull,
                         int inputs)
{
    HwGroups groups = hw_group(ctx, hull->ids, inputs, hull->clusters);

    for (int c = 0; c < hull->clusters; c++) {
        HW_PUSH(
            ctx, tree->clusters,
            (HwTreeCluster){band, -1, tree->members.count, groups.first[c + 1] - groups.first[c]});
        for (int k = groups.first[c]; k < groups.first[c + 1]; k++)
            HW_PUSH(ctx, tree->members, groups.item[k]);
    }
    hw_groups_free(ctx, &groups);
}

HwGrownTree hw_grow_tree(const HwContext *ctx, HwHulls hulls, const HwShape *input, unsigned want)
{
    HwBands bands = hw_bands_of(ctx, hulls.graph, hulls.gauge, input);
    HwGrownTree grown = {0};
    HwHull hull = {0};

    for (int b = 0; b < bands.widths.count; b++) {
        HwShape more = inputs_between(ctx, input, &bands, b, b);

        hw_check(ctx);
        HW_ASSERT(b > 0 || more.parts.count > 0);
        if (more.parts.count > 0) {
            HwShape all = inputs_between(ctx, input, &bands, 0, b);

            hw_free(ctx, hull.ids);
            hull = hulls.grow(hulls.state, &more, &all, want);
            hw_shape_free(ctx, &all);
            hw_shape_free(ctx, &more);
        }
        if (b > 0)
            link_to_parents(&grown.tree, grown.bands.at[b - 1].first, &hull);
        HW_PUSH(ctx, grown.bands,
                (HwBandShapes){grown.tree.clusters.count, hull.outlines, hull.frontages});
        add_clusters(ctx, &grown.tree, bands.widths.at[b], &hull, input->owners);
    }
    return grown;
}
