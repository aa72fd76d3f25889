#include "network/forecast.h"

#include "geom/sort.h"
#include "network/shortcuts.h"

/* A patch is a branch of the tree, of at most this many segments. Small ones have no summit. */
#define PATCH 2048

/* Each stands for at least this many times its size, so the forecast adds little to the work. */
#define STANDS_FOR 16

/* Patches lack the routes across their borders. On real streets they show about half the need. */
#define UNSEEN 2

static const HwBranch *patch_around(const HwTree *tree, int segment)
{
    const HwBranch *branch = tree->branches.at;

    while (branch->count > PATCH) {
        const HwBranch *second = &tree->branches.at[branch->child + 1];

        branch = segment >= second->first ? second : second - 1;
    }
    return branch;
}

/* The unlimited lines of a patch, as a road of their own, with one rule for each speed. */
static HwNodedRoad network_of(const HwContext *ctx, const HwNodedRoad *noded, const HwBranch *patch)
{
    HwKeyed *by_speed = HW_NEW(ctx, HwKeyed, patch->count);
    HwRule *rules = HW_NEW(ctx, HwRule, patch->count);
    HwRuledLines lines = {.rules = rules};
    int count = 0, last = -1;

    for (int s = patch->first; s < patch->first + patch->count; s++)
        if (!hw_is_access_point(&noded->segments[s]))
            by_speed[count++] = (HwKeyed){-noded->segments[s].speed.s, s};
    hw_sort(ctx, by_speed, count);
    for (int i = 0; i < count; i++) {
        const HwSegment *segment = &noded->segments[by_speed[i].item];

        if (i == 0 || by_speed[i].key != by_speed[i - 1].key)
            rules[++last] = (HwRule){1 / segment->speed.s, HW_ANYWHERE};
        hw_shape_add(ctx, &lines.shape, HW_LINE, last, segment->span.end, 2);
    }
    HwNodedRoad part = hw_node_road(ctx, &lines, (HwPrecision){noded->local->least, 0});

    hw_shape_free(ctx, &lines.shape);
    hw_free(ctx, rules);
    hw_free(ctx, by_speed);
    return part;
}

void hw_try_patches(const HwContext *ctx, const HwNodedRoad *noded)
{
    int patches = noded->count / (STANDS_FOR * PATCH);
    double links = 0, labels = 0;

    for (int i = 0; i < patches; i++) {
        const HwBranch *patch =
            patch_around(&noded->tree, (int)((i + 0.5) * noded->count / patches));
        double scale = UNSEEN * (double)noded->count / patches / hw_max(patch->count, PATCH / 2.0);
        HwNodedRoad part = network_of(ctx, noded, patch);

        if (part.count > 0) {
            HwRoadGraph graph = hw_graph_of(ctx, part);
            int summit = graph.labels.hierarchy.summit;

            links += scale * graph.labels.hierarchy.first_link[summit];
            labels += scale * graph.labels.table.first[summit];
            hw_graph_free(ctx, &graph);
        }
        hw_noded_road_free(ctx, &part);
        hw_check_summit_links(ctx, links);
        hw_check_summit_labels(ctx, labels);
    }
}
