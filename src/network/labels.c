#include "network/labels.h"

#include "geom/sort.h"
#include "geom/tree.h"

typedef struct {
    HwCost cost;
    int node;
} Waiting;

typedef struct {
    const HwContext *ctx;
    const HwPoint *nodes;
    const HwArc *arcs;
    HwGroups ends; /* by node: 2·arc + end */
    int *rank;     /* -1 until the node is a hub */
    HwInts hubs;
    HwLabels labels;
    HwStarts starts;
    HwCost *best;
    int *step, *seen;
    HW_ARRAY(Waiting) heap;
    int64_t total;
} Builder;

static int far_node(const Builder *b, int end)
{
    return b->arcs[end / 2].node[1 - end % 2];
}

/* How many arcs lead from the node to one, not yet a hub, on the other side of the cut. */
static int arcs_across(const Builder *b, const int *side, int node)
{
    int count = 0;

    for (int k = b->ends.first[node]; k < b->ends.first[node + 1]; k++) {
        int other = far_node(b, b->ends.item[k]);

        count += b->rank[other] < 0 && side[other] != side[node];
    }
    return count;
}

static void make_hub(Builder *b, int node)
{
    b->rank[node] = b->hubs.count;
    HW_PUSH(b->ctx, b->hubs, node);
}

/*
 * Ranks the nodes from the root of a spatial tree down: first those that cover the arcs across its
 * cut. Busy nodes go first, and equals in scattered order, which keeps lists short along a cut.
 */
static void rank_nodes(Builder *b, int count)
{
    HwBox *boxes = HW_NEW(b->ctx, HwBox, count);
    HwKeyed *cut = HW_NEW(b->ctx, HwKeyed, count);
    int *side = HW_NEW(b->ctx, int, count);

    for (int i = 0; i < count; i++)
        boxes[i] = (HwBox){b->nodes[i], b->nodes[i]};
    HwTree tree = hw_tree_build(b->ctx, boxes, count, 1, HW_SPLIT_SPACE);

    for (int n = 0; n < tree.branches.count; n++) {
        const HwBranch *branch = &tree.branches.at[n];
        const int *items = tree.items + branch->first;
        int found = 0;

        hw_check_every(b->ctx, n < 64 ? -1 : n);
        if (branch->child == 0) {
            if (b->rank[items[0]] < 0)
                make_hub(b, items[0]);
            continue;
        }
        for (int i = 0; i < branch->count; i++)
            side[items[i]] = i < tree.branches.at[branch->child].count;
        for (int i = 0; i < branch->count; i++) {
            int across = b->rank[items[i]] < 0 ? arcs_across(b, side, items[i]) : 0;
            double scatter = hw_hash_fraction(hw_point_hash(b->nodes[items[i]]));

            if (across > 0)
                cut[found++] = (HwKeyed){scatter - across, items[i]};
        }
        hw_sort(b->ctx, cut, found);
        for (int i = 0; i < found; i++)
            if (arcs_across(b, side, cut[i].item) > 0)
                make_hub(b, cut[i].item);
    }
    hw_tree_free(b->ctx, &tree);
    hw_free(b->ctx, boxes);
    hw_free(b->ctx, cut);
    hw_free(b->ctx, side);
}

static void heap_push(Builder *b, Waiting item)
{
    int i = b->heap.count;

    HW_PUSH(b->ctx, b->heap, item);
    for (; i > 0 && hw_cheaper(item.cost, b->heap.at[(i - 1) / 2].cost, b->labels.blur);
         i = (i - 1) / 2)
        b->heap.at[i] = b->heap.at[(i - 1) / 2];
    b->heap.at[i] = item;
}

static Waiting heap_pop(Builder *b)
{
    Waiting *heap = b->heap.at, top = heap[0], last = heap[--b->heap.count];
    int i = 0;

    for (int child = 1; child < b->heap.count; i = child, child = 2 * child + 1) {
        child += child + 1 < b->heap.count &&
                 hw_cheaper(heap[child + 1].cost, heap[child].cost, b->labels.blur);
        if (!hw_cheaper(heap[child].cost, last.cost, b->labels.blur))
            break;
        heap[i] = heap[child];
    }
    heap[i] = last;
    return top;
}

/* Whether earlier hubs already give the node this cost from the present one. */
static bool already_covered(const Builder *b, int node, HwCost cost)
{
    const HwLabelList *list = &b->labels.of[node];
    double blur = b->labels.blur, tie = blur + HW_LABEL_SHARE * cost.time;

    for (int i = list->count - 1; i >= 0; i--)
        if (hw_no_dearer(hw_cost_sum(b->starts.cost[list->at[i].hub], list->at[i].cost), cost, blur,
                         tie))
            return true;
    return false;
}

/* Dijkstra's search from a hub, which ends wherever an earlier hub does as well. */
static void label_from(Builder *b, int hub)
{
    int root = b->hubs.at[hub], waiting = 2 * hub + 1, settled = waiting + 1;

    hw_starts_clear(&b->starts);
    hw_starts_add(&b->starts, &b->labels, root, (HwCost){0, 0}, 0);
    b->step[root] = -1;
    b->best[root] = (HwCost){0, 0};
    heap_push(b, (Waiting){b->best[root], root});
    while (b->heap.count > 0) {
        int node = heap_pop(b).node;

        if (b->seen[node] == settled)
            continue;
        b->seen[node] = settled;
        if (node != root && already_covered(b, node, b->best[node]))
            continue;
        hw_check_every(b->ctx, b->total);
        if (++b->total > HW_MAX_LABELS)
            hw_fail(b->ctx, HW_ERROR_LIMIT, "Simplify or clip the highway, or raise the speed.",
                    "the highway needs more than %d stored travel times", HW_MAX_LABELS);
        HW_PUSH(b->ctx, b->labels.of[node], (HwLabel){hub, b->step[node], b->best[node]});
        for (int k = b->ends.first[node]; k < b->ends.first[node + 1]; k++) {
            int end = b->ends.item[k], other = far_node(b, end);
            HwCost cost = hw_cost_sum(b->best[node], b->arcs[end / 2].cost);

            if (b->rank[other] <= hub || b->seen[other] == settled ||
                (b->seen[other] == waiting && !hw_cheaper(cost, b->best[other], b->labels.blur)))
                continue;
            b->seen[other] = waiting;
            b->best[other] = cost;
            b->step[other] = end;
            heap_push(b, (Waiting){cost, other});
        }
    }
}

/* Hubs rise along a list to the node itself, and each step leads on from the node, not past its
 * hub. */
static void assert_sound(const Builder *b)
{
    for (int node = 0; node < b->labels.nodes; node++) {
        const HwLabelList *list = &b->labels.of[node];

        hw_check_every(b->ctx, node);
        HW_ASSERT(list->count > 0 && list->at[list->count - 1].hub == b->rank[node]);
        HW_ASSERT(list->at[list->count - 1].step < 0 && list->at[list->count - 1].cost.time == 0);
        for (const HwLabel *label = list->at; label + 1 < list->at + list->count; label++) {
            HW_ASSERT(label->hub < label[1].hub && far_node(b, label->step) == node);
            HW_ASSERT(b->rank[b->arcs[label->step / 2].node[label->step % 2]] >= label->hub);
        }
    }
}

HwLabels hw_labels_build(const HwContext *ctx, const HwPoint *nodes, int node_count,
                         const HwArc *arcs, int arc_count, double blur)
{
    Builder b = {.ctx = ctx, .nodes = nodes, .arcs = arcs};
    int *keys = HW_NEW(ctx, int, 2 * (size_t)arc_count);

    for (int end = 0; end < 2 * arc_count; end++)
        keys[end] = arcs[end / 2].node[end % 2];
    b.ends = hw_group(ctx, keys, 2 * arc_count, node_count);
    hw_free(ctx, keys);
    b.rank = HW_NEW(ctx, int, node_count);
    for (int i = 0; i < node_count; i++)
        b.rank[i] = -1;
    rank_nodes(&b, node_count);

    b.labels = (HwLabels){HW_NEW_ZERO(ctx, HwLabelList, node_count), node_count, blur};
    b.starts = hw_starts_new(ctx, node_count);
    b.best = HW_NEW(ctx, HwCost, node_count);
    b.step = HW_NEW(ctx, int, node_count);
    b.seen = HW_NEW_ZERO(ctx, int, node_count);
    for (int hub = 0; hub < b.hubs.count; hub++)
        label_from(&b, hub);
    if (HW_ASSERTING)
        assert_sound(&b);

    hw_groups_free(ctx, &b.ends);
    hw_starts_free(ctx, &b.starts);
    void *blocks[] = {b.rank, b.hubs.at, b.best, b.step, b.seen, b.heap.at};

    for (size_t i = 0; i < sizeof blocks / sizeof(void *); i++)
        hw_free(ctx, blocks[i]);
    return b.labels;
}

void hw_labels_free(const HwContext *ctx, HwLabels *labels)
{
    for (int i = 0; i < labels->nodes; i++)
        hw_free(ctx, labels->of[i].at);
    hw_free(ctx, labels->of);
    *labels = (HwLabels){0};
}

HwCost hw_labels_cost(const HwLabels *labels, int a, int b, int *hub)
{
    const HwLabel *one = labels->of[a].at, *one_end = one + labels->of[a].count;
    const HwLabel *other = labels->of[b].at, *other_end = other + labels->of[b].count;
    HwCost best = HW_NO_ROUTE;

    while (one < one_end && other < other_end) {
        int order = one->hub - other->hub;

        if (order == 0 && hw_cheaper(hw_cost_sum(one->cost, other->cost), best, labels->blur)) {
            best = hw_cost_sum(one->cost, other->cost);
            if (hub != NULL)
                *hub = one->hub;
        }
        one += order <= 0;
        other += order >= 0;
    }
    return best;
}

int hw_labels_step(const HwLabels *labels, int node, int hub)
{
    const HwLabel *label = labels->of[node].at;

    for (; label->hub != hub; label++)
        HW_ASSERT(label + 1 < labels->of[node].at + labels->of[node].count);
    return label->step;
}

HwStarts hw_starts_new(const HwContext *ctx, int nodes)
{
    HwStarts starts = {HW_NEW(ctx, HwCost, nodes), HW_NEW(ctx, int, nodes), HW_NEW(ctx, int, nodes),
                       0};

    for (int i = 0; i < nodes; i++)
        starts.cost[i] = HW_NO_ROUTE;
    return starts;
}

void hw_starts_free(const HwContext *ctx, HwStarts *starts)
{
    hw_free(ctx, starts->cost);
    hw_free(ctx, starts->start);
    hw_free(ctx, starts->touched);
    *starts = (HwStarts){0};
}

void hw_starts_clear(HwStarts *starts)
{
    while (starts->count > 0)
        starts->cost[starts->touched[--starts->count]] = HW_NO_ROUTE;
}

void hw_starts_add(HwStarts *starts, const HwLabels *labels, int node, HwCost cost, int tag)
{
    const HwLabelList *list = &labels->of[node];

    for (int i = 0; i < list->count; i++) {
        int hub = list->at[i].hub;
        HwCost total = hw_cost_sum(cost, list->at[i].cost);

        if (!hw_cheaper(total, starts->cost[hub], labels->blur))
            continue;
        if (starts->cost[hub].time == INFINITY)
            starts->touched[starts->count++] = hub;
        starts->cost[hub] = total;
        starts->start[hub] = tag;
    }
}

HwCost hw_starts_cost(const HwStarts *starts, const HwLabels *labels, int node, int *tag)
{
    const HwLabelList *list = &labels->of[node];
    HwCost best = HW_NO_ROUTE;

    for (int i = 0; i < list->count; i++) {
        HwCost total = hw_cost_sum(starts->cost[list->at[i].hub], list->at[i].cost);

        if (hw_cheaper(total, best, labels->blur)) {
            best = total;
            *tag = starts->start[list->at[i].hub];
        }
    }
    return best;
}
