#include "graph/labels.h"

#include "graph/limits.h"

/* A run of stored hubs, which lie this much further from a node than their costs say. */
typedef struct {
    int first, end;
    HwCost lead;
} Run;

/* Searches come back to the same pairs of nodes. This many answers fit in the processor's cache. */
#define MOST_KNOWN 65536
#define SCATTER 40503U

/* Its own, and one for each node of the spine that it ends with. */
#define MOST_RUNS 3

static inline Run stored_run(const HwLabels *labels, int rank, HwCost lead)
{
    return (Run){labels->table.first[rank], labels->table.first[rank + 1], lead};
}

/* The whole label of a rank. Returns how many runs it has. */
static inline int runs_of(const HwLabels *labels, int rank, Run runs[MOST_RUNS])
{
    int count = 1, spine = labels->hierarchy.spine;

    runs[0] = stored_run(labels, rank, (HwCost){0, 0});
    while (rank >= spine && labels->table.hub[runs[0].end - 1] < spine) {
        int spine_node = --runs[0].end;

        HW_ASSERT(count < MOST_RUNS);
        runs[count++] = stored_run(labels, labels->table.hub[spine_node],
                                   hw_table_cost(&labels->table, spine_node));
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
    const int *hubs = labels->table.hub;
    const double *times = labels->table.time, *ridden = labels->table.ridden, blur = labels->blur;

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
        if (hw_cheaper(runs[k].lead, cost_at(starts, labels->table.hub[runs[k].first]),
                       labels->blur))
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
            if (starts->time[labels->table.hub[i]] + (run->lead.time + labels->table.time[i]) >
                bound)
                continue;
            HwCost cost = hw_cost_sum(cost_at(starts, labels->table.hub[i]),
                                      hw_cost_sum(run->lead, hw_table_cost(&labels->table, i)));

            if (hw_cheaper(cost, best, labels->blur)) {
                best = cost;
                bound = best.time + labels->blur;
                *hub = labels->table.hub[i];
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
            least = hw_min(least, starts->time[labels->table.hub[i]] + labels->table.time[i]);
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
            if (starts->time[labels->table.hub[i]] + labels->table.time[i] < left)
                return true;
    }
    return false;
}

void hw_labels_add_scratch(const HwContext *ctx, HwLabels *labels)
{
    int nodes = labels->hierarchy.count, size = 1;
    HwLabelScratch *scratch = labels->scratch = HW_NEW(ctx, HwLabelScratch, 1);

    while (size < nodes && size < MOST_KNOWN)
        size *= 2;
    /* A zeroed answer is true: node 0 is no time from itself. */
    *scratch = (HwLabelScratch){hw_starts_new(ctx, nodes), -1, HW_NEW(ctx, double, nodes),
                                HW_NEW_ZERO(ctx, HwKnownTime, size), (unsigned)size - 1};
    for (int i = 0; i < nodes; i++)
        scratch->from_source[i] = INFINITY;
}

static void set_source(const HwLabels *labels, int rank)
{
    HwLabelScratch *scratch = labels->scratch;
    const int *hubs = labels->table.hub;
    double *times = scratch->from_source;
    Run runs[MOST_RUNS];

    for (int k = scratch->source < 0 ? 0 : runs_of(labels, scratch->source, runs); k-- > 0;)
        for (int i = runs[k].first; i < runs[k].end; i++)
            times[hubs[i]] = INFINITY;
    for (int k = runs_of(labels, rank, runs); k-- > 0;)
        for (int i = runs[k].first; i < runs[k].end; i++)
            times[hubs[i]] = hw_min(times[hubs[i]], runs[k].lead.time + labels->table.time[i]);
    scratch->source = rank;
}

/* The sums are the same whichever node is the source. Two minima run side by side, which is
 * quicker. */
static double time_from_source(const HwLabels *labels, int rank)
{
    const double *times = labels->scratch->from_source;
    const HwLabelTable *table = &labels->table;
    double least[2] = {INFINITY, INFINITY};
    Run runs[MOST_RUNS];

    for (int k = runs_of(labels, rank, runs); k-- > 0;) {
        for (int i = runs[k].first, j = runs[k].end - 1; i <= j; i++, j--) {
            least[0] =
                hw_min(least[0], times[table->hub[i]] + (runs[k].lead.time + table->time[i]));
            least[1] =
                hw_min(least[1], times[table->hub[j]] + (runs[k].lead.time + table->time[j]));
        }
    }
    return hw_min(least[0], least[1]);
}

double hw_labels_time(const HwLabels *labels, int a, int b)
{
    HwLabelScratch *scratch = labels->scratch;
    int low = a < b ? a : b, high = a < b ? b : a;
    HwKnownTime *known =
        &scratch->known[((unsigned)low * SCATTER + (unsigned)high) & scratch->mask];

    if (known->a != low || known->b != high) {
        int one = labels->hierarchy.rank[a], other = labels->hierarchy.rank[b];

        if (scratch->source != one && scratch->source != other)
            set_source(labels, one);
        *known = (HwKnownTime){low, high,
                               time_from_source(labels, scratch->source == one ? other : one)};
    }
    return known->time;
}

HwCost hw_labels_cost(const HwLabels *labels, int a, int b, int *hub)
{
    int unwanted;

    hw_starts_clear(&labels->scratch->starts);
    hw_starts_add(&labels->scratch->starts, labels, a, (HwCost){0, 0}, 0);
    return best_hub(&labels->scratch->starts, labels, b, hub != NULL ? hub : &unwanted);
}

/* The row of a run that has this hub, or -1. */
static int row_of(const HwLabels *labels, Run run, int hub)
{
    for (int i = run.first; i < run.end; i++)
        if (labels->table.hub[i] == hub)
            return i;
    return -1;
}

/* The next rank on the way from one to a hub of its label. */
static int step_towards(const HwLabels *labels, int rank, int hub)
{
    const HwHierarchy *hierarchy = &labels->hierarchy;
    HwCost best = HW_NO_ROUTE;
    int next = -1;

    if (rank < hierarchy->summit)
        return labels->next[row_of(labels, stored_run(labels, rank, (HwCost){0, 0}), hub)];
    for (int k = hierarchy->first_link[rank]; k < hierarchy->first_link[rank + 1]; k++) {
        HwLink link = hierarchy->links[k];
        Run runs[MOST_RUNS];
        int count = runs_of(labels, link.to, runs);

        for (const Run *run = runs; run < runs + count; run++) {
            int row = row_of(labels, *run, hub);

            if (row < 0)
                continue;
            HwCost cost =
                hw_cost_sum(link.cost, hw_cost_sum(run->lead, hw_table_cost(&labels->table, row)));

            if (hw_cheaper(cost, best, labels->blur)) {
                best = cost;
                next = link.to;
            }
        }
    }
    HW_ASSERT(next >= 0);
    return next;
}

/* Appends the ranks on the way from a node to one of its hubs, but for the hub itself. */
static void climb(const HwContext *ctx, const HwLabels *labels, int node, int hub, HwInts *ranks)
{
    for (int rank = labels->hierarchy.rank[node]; rank != hub;
         rank = step_towards(labels, rank, hub))
        HW_PUSH(ctx, *ranks, rank);
}

HwInts hw_labels_ranks(const HwContext *ctx, const HwLabels *labels, int a, int b)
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
    hw_free(ctx, from_a.at);
    return from_b;
}

void hw_labels_path(const HwContext *ctx, const HwLabels *labels, int a, int b,
                    HwPathVisitor visitor)
{
    HwInts ranks = hw_labels_ranks(ctx, labels, a, b);

    hw_hierarchy_unpack(ctx, &labels->hierarchy, &ranks, visitor);
    hw_free(ctx, ranks.at);
}

/* Leaves in the scratch all that the labels one link above a rank offer it. */
static void gather_hubs(HwLabels *labels, int rank)
{
    const HwHierarchy *hierarchy = &labels->hierarchy;

    hw_starts_clear(&labels->scratch->starts);
    for (int k = hierarchy->first_link[rank]; k < hierarchy->first_link[rank + 1]; k++) {
        HwLink link = hierarchy->links[k];
        Run run = stored_run(labels, link.to, link.cost);

        if (rank >= hierarchy->spine && link.to < hierarchy->spine)
            run.end = run.first + 1;
        add_run(&labels->scratch->starts, labels, run, 0);
    }
}

/* Whether a gathered hub is as near by way of a higher one, which then serves in its place. */
static bool is_covered(const HwLabels *labels, int hub)
{
    const HwStarts *gathered = &labels->scratch->starts;
    HwCost cost = cost_at(gathered, hub);
    double bound = hw_stand_in_time(cost, labels->blur);

    for (int i = labels->table.first[hub] + 1; i < labels->table.first[hub + 1]; i++)
        if (gathered->time[labels->table.hub[i]] + labels->table.time[i] <= bound &&
            hw_stands_in(hw_cost_sum(cost_at(gathered, labels->table.hub[i]),
                                     hw_table_cost(&labels->table, i)),
                         cost, labels->blur))
            return true;
    return false;
}

static void store(HwLabels *labels, int rank, int hub, HwCost cost)
{
    hw_table_set(&labels->table, labels->table.first[rank + 1]++, hub, cost);
}

/* A label of the fringe is too short to be worth weeding. */
static void store_label(HwLabels *labels, int rank)
{
    const HwStarts *gathered = &labels->scratch->starts;
    int spine = labels->hierarchy.spine;

    labels->table.first[rank + 1] = labels->table.first[rank];
    store(labels, rank, rank, (HwCost){0, 0});
    for (const int *hub = gathered->touched; hub < gathered->touched + gathered->count; hub++)
        if (rank < spine ? !is_covered(labels, *hub) : *hub >= spine)
            store(labels, rank, *hub, cost_at(gathered, *hub));
    for (const int *hub = gathered->touched; hub < gathered->touched + gathered->count; hub++)
        if (rank >= spine && *hub < spine)
            store(labels, rank, *hub, cost_at(gathered, *hub));
}

/* Each label is made from those one link above it, from the summit down. */
static void label_below_summit(const HwContext *ctx, HwLabels *labels)
{
    HwLabelTable *table = &labels->table;
    int nodes = labels->hierarchy.count, room = 0;

    table->first = ctx->resize(ctx->host, table->first, (nodes + 1) * sizeof(int));
    for (int rank = labels->hierarchy.summit; rank < nodes; rank++) {
        hw_check(ctx);
        gather_hubs(labels, rank);
        int needed = table->first[rank] + labels->scratch->starts.count + 1;

        if (needed > HW_MAX_LABELS)
            hw_fail(ctx, HW_ERROR_LIMIT, HW_ROAD_LIMIT_HINT,
                    "the highway needs more than %d stored travel times", HW_MAX_LABELS);
        if (needed > room) {
            room = needed + needed / 2 + nodes;
            hw_table_resize(ctx, table, room);
        }
        store_label(labels, rank);
    }
    hw_table_resize(ctx, table, table->first[nodes] + 1);
}

/* A label begins with its own rank, and has only higher ones after it. */
static void assert_sound(const HwContext *ctx, const HwLabels *labels)
{
    const HwLabelTable *table = &labels->table;

    for (int rank = 0; rank < labels->hierarchy.count; rank++) {
        Run runs[MOST_RUNS];
        int first = table->first[rank], count = runs_of(labels, rank, runs);

        hw_check_every(ctx, rank);
        HW_ASSERT(first < runs[0].end && table->hub[first] == rank && table->time[first] == 0);
        HW_ASSERT(count == 1 || rank >= labels->hierarchy.spine);
        for (int i = first + 1; i < runs[0].end; i++) {
            HW_ASSERT(table->hub[i] < rank && table->time[i] >= 0 && table->time[i] < INFINITY);
            HW_ASSERT((table->hub[i] < labels->hierarchy.spine) ==
                      (rank < labels->hierarchy.spine));
        }
    }
}

HwLabels hw_labels_build(const HwContext *ctx, int nodes, const HwArc *arcs, int arc_count,
                         double blur)
{
    HwSummitLabels summit;
    HwHierarchy hierarchy = hw_hierarchy_build(ctx, nodes, arcs, arc_count, blur, &summit);
    HwLabels labels = {hierarchy, blur, summit.table, summit.next, NULL};

    hw_labels_add_scratch(ctx, &labels);
    label_below_summit(ctx, &labels);
    if (HW_ASSERTING)
        assert_sound(ctx, &labels);
    return labels;
}

void hw_labels_free(const HwContext *ctx, HwLabels *labels)
{
    hw_hierarchy_free(ctx, &labels->hierarchy);
    hw_table_free(ctx, &labels->table);
    hw_free(ctx, labels->next);
    if (labels->scratch != NULL) {
        hw_starts_free(ctx, &labels->scratch->starts);
        hw_free(ctx, labels->scratch->from_source);
        hw_free(ctx, labels->scratch->known);
    }
    hw_free(ctx, labels->scratch);
    *labels = (HwLabels){0};
}
