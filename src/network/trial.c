#include "network/trial.h"

#include <stdlib.h>

#include "network/limits.h"
#include "network/shortcuts.h"

/* A patch is a branch of the tree, of at most this many segments. Small ones have no summit. */
#define PATCH 2048

/* Each stands for at least this many times its size, so the trial adds little to the work. */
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

static int by_speed(const void *a, const void *b)
{
    double one = ((const HwSegment *)a)->speed.s, other = ((const HwSegment *)b)->speed.s;

    return (one < other) - (one > other);
}

/* The open lines of a patch, as a road of their own. */
static HwNetwork network_of(const HwContext *ctx, const HwNetwork *net, const HwBranch *patch)
{
    HwSegment *segments = HW_NEW(ctx, HwSegment, patch->count);
    HwRule *rules = HW_NEW(ctx, HwRule, patch->count);
    HwRuledLines lines = {.rules = rules};
    int count = 0, last = -1;

    for (int i = 0; i < patch->count; i++)
        if (!hw_is_access_point(&net->segments[patch->first + i]))
            segments[count++] = net->segments[patch->first + i];
    qsort(segments, count, sizeof *segments, by_speed);
    for (int i = 0; i < count; i++) {
        if (i == 0 || segments[i].speed.s != segments[i - 1].speed.s)
            rules[++last] = (HwRule){1 / segments[i].speed.s, HW_ANYWHERE};
        hw_shape_add(ctx, &lines.shape, HW_LINE, last, segments[i].span.end, 2);
    }
    HwNetwork part = hw_network_build(ctx, &lines, (HwPrecision){net->rounding, 0});

    hw_shape_free(ctx, &lines.shape);
    hw_free(ctx, rules);
    hw_free(ctx, segments);
    return part;
}

void hw_try_patches(const HwContext *ctx, const HwNetwork *net)
{
    int patches = net->count / (STANDS_FOR * PATCH);
    double links = 0, labels = 0;

    for (int i = 0; i < patches; i++) {
        const HwBranch *patch = patch_around(&net->tree, (int)((i + 0.5) * net->count / patches));
        double scale = UNSEEN * (double)net->count / patches / hw_max(patch->count, PATCH / 2.0);
        HwNetwork part = network_of(ctx, net, patch);

        if (part.count > 0) {
            HwGraph graph = hw_graph_of(ctx, part);
            int summit = graph.labels.hierarchy.summit;

            links += scale * graph.labels.hierarchy.first_link[summit];
            labels += scale * graph.labels.table.first[summit];
            hw_graph_free(ctx, &graph);
        }
        hw_network_free(ctx, &part);
        hw_check_summit_links(ctx, links);
        hw_check_summit_labels(ctx, labels);
    }
}
