#include "network/labels.h"

/* A run of stored hubs, which lie this much further from a node than their costs say. */
typedef struct {
    int first, end;
    HwCost lead;
} Run;

/* Its own, and one for each exit. */
#define MOST_RUNS 3

static inline Run stored_run(const HwLabels *labels, int rank, HwCost lead)
{
    return (Run){labels->first[rank], labels->first[rank + 1], lead};
}

static inline HwCost stored_cost(const HwLabels *labels, int i)
{
    return (HwCost){labels->time[i], labels->ridden[i]};
}

/* The whole label of a rank. Returns how many runs it has. */
static inline int runs_of(const HwLabels *labels, int rank, Run runs[MOST_RUNS])
{
    int count = 1, core = labels->hierarchy.core;

    runs[0] = stored_run(labels, rank, (HwCost){0, 0});
    while (rank >= core && labels->hub[runs[0].end - 1] < core) {
        int exit = --runs[0].end;

        HW_ASSERT(count < MOST_RUNS);
        runs[count++] = stored_run(labels, labels->hub[exit], stored_cost(labels, exit));
    }
    return count;
}

HwStarts hw_starts_new(const HwContext *ctx, int nodes)
{
    HwStarts starts = {HW_NEW(ctx, double, nodes), HW_NEW_ZERO(ctx, double, nodes),
                       HW_NEW(ctx, int, nodes), HW_NEW(ctx, int, nodes), 0};

    for (int i = 0; i < nodes; i++)
        starts.time[i] = INFINITY;
    return starts;
}

void hw_starts_free(const HwContext *ctx, HwStarts *starts)
{
    hw_free(ctx, starts->time);
    hw_free(ctx, starts->ridden);
    hw_free(ctx, starts->tag);
    hw_free(ctx, starts->touched);
    *starts = (HwStarts){0};
}

void hw_starts_clear(HwStarts *starts)
{
    for (int i = 0; i < starts->count; i++)
        starts->time[starts->touched[i]] = INFINITY;
    starts->count = 0;
}

static inline HwCost cost_at(const HwStarts *starts, int hub)
{
    return (HwCost){starts->time[hub], starts->ridden[hub]};
}

static inline void add_run(HwStarts *starts, const HwLabels *labels, Run run, int tag)
{
    HwStarts to = *starts;
    const int *hubs = labels->hub;
    const double *times = labels->time, *ridden = labels->ridden, blur = labels->blur;

    for (int i = run.first; i < run.end; i++) {
        int hub = hubs[i];
        double time = run.lead.time + times[i], old = to.time[hub];

        if (time > old + blur)
            continue;
        HwCost cost = {time, run.lead.ridden + ridden[i]};

        if (!hw_cheaper(cost, cost_at(&to, hub), blur))
            continue;
        if (old == INFINITY)
            to.touched[to.count++] = hub;
        to.time[hub] = cost.time;
        to.ridden[hub] = cost.ridden;
        to.tag[hub] = tag;
    }
    starts->count = to.count;
}

void hw_starts_add(HwStarts *starts, const HwLabels *labels, int node, HwCost cost, int tag)
{
    Run runs[MOST_RUNS];
    int count = runs_of(labels, labels->hierarchy.rank[node], runs);

    for (int k = 0; k < count; k++) {
        runs[k].lead = hw_cost_sum(cost, runs[k].lead);
        /* If the starts already get to the run's own node as soon, they do to all beyond it. */
        if (hw_cheaper(runs[k].lead, cost_at(starts, labels->hub[runs[k].first]), labels->blur))
            add_run(starts, labels, runs[k], tag);
    }
}

static inline HwCost best_hub(const HwStarts *starts, const HwLabels *labels, int node, int *hub)
{
    Run runs[MOST_RUNS];
    int count = runs_of(labels, labels->hierarchy.rank[node], runs);
    HwCost best = HW_NO_ROUTE;
    double bound = DBL_MAX;

    for (const Run *run = runs; run < runs + count; run++) {
        for (int i = run->first; i < run->end; i++) {
            if (starts->time[labels->hub[i]] + (run->lead.time + labels->time[i]) > bound)
                continue;
            HwCost cost = hw_cost_sum(cost_at(starts, labels->hub[i]),
                                      hw_cost_sum(run->lead, stored_cost(labels, i)));

            if (hw_cheaper(cost, best, labels->blur)) {
                best = cost;
                bound = best.time + labels->blur;
                *hub = labels->hub[i];
            }
        }
    }
    return best;
}

HwCost hw_starts_cost(const HwStarts *starts, const HwLabels *labels, int node, int *tag)
{
    int hub = -1;
    HwCost cost = best_hub(starts, labels, node, &hub);

    if (hub >= 0)
        *tag = starts->tag[hub];
    return cost;
}

double hw_starts_time(const HwStarts *starts, const HwLabels *labels, int node)
{
    Run runs[MOST_RUNS];
    int count = runs_of(labels, labels->hierarchy.rank[node], runs);
    double best = INFINITY;

    for (const Run *run = runs; run < runs + count; run++) {
        double least = INFINITY;

        for (int i = run->first; i < run->end; i++)
            least = hw_min(least, starts->time[labels->hub[i]] + labels->time[i]);
        best = hw_min(best, least + run->lead.time);
    }
    return best;
}

bool hw_starts_within(const HwStarts *starts, const HwLabels *labels, int node, double time)
{
    Run runs[MOST_RUNS];
    int count = runs_of(labels, labels->hierarchy.rank[node], runs);

    for (const Run *run = runs; run < runs + count; run++) {
        double left = time - run->lead.time;

        for (int i = run->first; i < run->end && left > 0; i++)
            if (starts->time[labels->hub[i]] + labels->time[i] < left)
                return true;
    }
    return false;
}

HwCost hw_labels_cost(const HwLabels *labels, int a, int b, int *hub)
{
    int unwanted;

    hw_starts_clear(labels->scratch);
    hw_starts_add(labels->scratch, labels, a, (HwCost){0, 0}, 0);
    return best_hub(labels->scratch, labels, b, hub != NULL ? hub : &unwanted);
}

/* The cost that the label of a rank gives for a hub, or HW_NO_ROUTE. */
static HwCost cost_to_hub(const HwLabels *labels, int rank, int hub)
{
    Run runs[MOST_RUNS];
    int count = runs_of(labels, rank, runs);
    HwCost best = HW_NO_ROUTE;

    for (const Run *run = runs; run < runs + count; run++) {
        int i = run->first;

        while (i < run->end && labels->hub[i] != hub)
            i++;
        if (i < run->end &&
            hw_cheaper(hw_cost_sum(run->lead, stored_cost(labels, i)), best, labels->blur))
            best = hw_cost_sum(run->lead, stored_cost(labels, i));
    }
    return best;
}

/* Appends the ranks on the way up from a node to one of its hubs, but for the hub itself. */
static void climb(const HwContext *ctx, const HwLabels *labels, int node, int hub, HwInts *ranks)
{
    const HwHierarchy *hierarchy = &labels->hierarchy;

    for (int rank = hierarchy->rank[node], next = hub; rank != hub; rank = next) {
        HwCost best = HW_NO_ROUTE;

        HW_PUSH(ctx, *ranks, rank);
        for (int k = hierarchy->first_link[rank]; k < hierarchy->first_link[rank + 1]; k++) {
            HwLink link = hierarchy->links[k];
            HwCost cost = hw_cost_sum(link.cost, cost_to_hub(labels, link.to, hub));

            if (hw_cheaper(cost, best, labels->blur)) {
                best = cost;
                next = link.to;
            }
        }
        HW_ASSERT(best.time < INFINITY);
    }
}

void hw_labels_path(const HwContext *ctx, const HwLabels *labels, int a, int b,
                    HwPathVisitor visitor)
{
    HwInts from_a = {0}, from_b = {0};
    int hub = -1;

    hw_labels_cost(labels, a, b, &hub);
    HW_ASSERT(hub >= 0);
    climb(ctx, labels, a, hub, &from_a);
    climb(ctx, labels, b, hub, &from_b);
    HW_PUSH(ctx, from_b, hub);
    while (from_a.count > 0)
        HW_PUSH(ctx, from_b, from_a.at[--from_a.count]);
    hw_hierarchy_unpack(ctx, &labels->hierarchy, &from_b, visitor);
    hw_free(ctx, from_a.at);
    hw_free(ctx, from_b.at);
}

static void set_capacity(const HwContext *ctx, HwLabels *labels, size_t capacity)
{
    labels->hub = ctx->resize(ctx->host, labels->hub, capacity * sizeof(int));
    labels->time = ctx->resize(ctx->host, labels->time, capacity * sizeof(double));
    labels->ridden = ctx->resize(ctx->host, labels->ridden, capacity * sizeof(double));
}

/* Leaves in the scratch all that the labels one link above a rank offer it. */
static void gather_hubs(HwLabels *labels, int rank)
{
    const HwHierarchy *hierarchy = &labels->hierarchy;

    hw_starts_clear(labels->scratch);
    for (int k = hierarchy->first_link[rank]; k < hierarchy->first_link[rank + 1]; k++) {
        HwLink link = hierarchy->links[k];
        Run run = stored_run(labels, link.to, link.cost);

        if (rank >= hierarchy->core && link.to < hierarchy->core)
            run.end = run.first + 1;
        add_run(labels->scratch, labels, run, 0);
    }
}

/* Whether a gathered hub is as near by way of a higher one, which then serves in its place. */
static bool is_covered(const HwLabels *labels, int hub)
{
    const HwStarts *gathered = labels->scratch;
    HwCost cost = cost_at(gathered, hub);
    double bound = cost.time + labels->blur + HW_LABEL_SHARE * cost.time;

    for (int i = labels->first[hub] + 1; i < labels->first[hub + 1]; i++)
        if (gathered->time[labels->hub[i]] + labels->time[i] <= bound &&
            hw_as_cheap(hw_cost_sum(cost_at(gathered, labels->hub[i]), stored_cost(labels, i)),
                        cost, labels->blur))
            return true;
    return false;
}

static void store(HwLabels *labels, int rank, int hub, HwCost cost)
{
    int i = labels->first[rank + 1]++;

    labels->hub[i] = hub;
    labels->time[i] = cost.time;
    labels->ridden[i] = cost.ridden;
}

static void store_label(HwLabels *labels, int rank)
{
    const HwStarts *gathered = labels->scratch;
    int core = labels->hierarchy.core;

    labels->first[rank + 1] = labels->first[rank];
    store(labels, rank, rank, (HwCost){0, 0});
    for (const int *hub = gathered->touched; hub < gathered->touched + gathered->count; hub++)
        if (rank < core ? !is_covered(labels, *hub) : *hub >= core)
            store(labels, rank, *hub, cost_at(gathered, *hub));
    for (const int *hub = gathered->touched; hub < gathered->touched + gathered->count; hub++)
        if (rank >= core && *hub < core)
            store(labels, rank, *hub, cost_at(gathered, *hub));
}

HwLabels hw_labels_build(const HwContext *ctx, int nodes, const HwArc *arcs, int arc_count,
                         double blur)
{
    HwLabels labels = {.hierarchy = hw_hierarchy_build(ctx, nodes, arcs, arc_count, blur),
                       .blur = blur,
                       .first = HW_NEW(ctx, int, nodes + 1),
                       .scratch = HW_NEW(ctx, HwStarts, 1)};
    int capacity = 0;

    *labels.scratch = hw_starts_new(ctx, nodes);
    labels.first[0] = 0;
    for (int rank = 0; rank < nodes; rank++) {
        hw_check(ctx);
        gather_hubs(&labels, rank);
        int needed = labels.first[rank] + labels.scratch->count + 1;

        if (needed > HW_MAX_LABELS)
            hw_fail(ctx, HW_ERROR_LIMIT, "Simplify or clip the highway, or raise the speed.",
                    "the highway needs more than %d stored travel times", HW_MAX_LABELS);
        if (needed > capacity)
            set_capacity(ctx, &labels, capacity = needed + needed / 2 + nodes);
        store_label(&labels, rank);
    }
    set_capacity(ctx, &labels, labels.first[nodes] + 1);
    return labels;
}

void hw_labels_free(const HwContext *ctx, HwLabels *labels)
{
    void *blocks[] = {labels->first, labels->hub, labels->time, labels->ridden, labels->scratch};

    hw_hierarchy_free(ctx, &labels->hierarchy);
    if (labels->scratch != NULL)
        hw_starts_free(ctx, labels->scratch);
    for (size_t i = 0; i < sizeof blocks / sizeof(void *); i++)
        hw_free(ctx, blocks[i]);
    *labels = (HwLabels){0};
}
