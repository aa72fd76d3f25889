/*
 * Exact quickest times in a graph, by hub labels.
 *
 * Each node lists a few hubs with its cost to each, and any two nodes share a hub on a quickest
 * path between them. Hubs are separators of a geometric nested dissection, so on a road a list has
 * about log n entries, and memory is n log n where a table of all pairs would need n².
 */
#ifndef HW_NETWORK_LABELS_H
#define HW_NETWORK_LABELS_H

#include "geom/numbering.h"
#include "network/cost.h"

#define HW_MAX_LABELS 40000000

/* A two-way connection. */
typedef struct {
    int node[2];
    HwCost cost;
} HwArc;

typedef struct {
    int hub;
    int step; /* 2·arc + the end of it that leads on to the hub, or -1 at the hub */
    HwCost cost;
} HwLabel;

typedef HW_ARRAY(HwLabel) HwLabelList; /* by rising hub */

typedef struct {
    HwLabelList *of;
    int nodes;
    double blur;
} HwLabels;

/* The nodes that some starting nodes reach, as the cost to each of their hubs. */
typedef struct {
    HwCost *cost;
    int *start; /* the tag of the start that gives each cost */
    int *touched, count;
} HwStarts;

HwLabels hw_labels_build(const HwContext *ctx, const HwPoint *nodes, int node_count,
                         const HwArc *arcs, int arc_count, double blur);
void hw_labels_free(const HwContext *ctx, HwLabels *labels);

/* The cost between two nodes. If `hub` is not NULL, it gets their best hub. */
HwCost hw_labels_cost(const HwLabels *labels, int a, int b, int *hub);

/* The first step from a node to one of its hubs, as in HwLabel. */
int hw_labels_step(const HwLabels *labels, int node, int hub);

HwStarts hw_starts_new(const HwContext *ctx, int nodes);
void hw_starts_free(const HwContext *ctx, HwStarts *starts);
void hw_starts_clear(HwStarts *starts);
void hw_starts_add(HwStarts *starts, const HwLabels *labels, int node, HwCost cost, int tag);

/* The least cost from the starts to a node. `tag` gets that of the best start, if there is one. */
HwCost hw_starts_cost(const HwStarts *starts, const HwLabels *labels, int node, int *tag);

static inline double hw_starts_time(const HwStarts *starts, const HwLabels *labels, int node)
{
    const HwLabelList *list = &labels->of[node];
    double best = INFINITY;

    for (int i = 0; i < list->count; i++)
        best = hw_min(best, starts->cost[list->at[i].hub].time + list->at[i].cost.time);
    return best;
}

/* Whether the starts reach the node in less than this time. */
static inline bool hw_starts_within(const HwStarts *starts, const HwLabels *labels, int node,
                                    double time)
{
    const HwLabelList *list = &labels->of[node];

    for (int i = 0; i < list->count; i++)
        if (starts->cost[list->at[i].hub].time + list->at[i].cost.time < time)
            return true;
    return false;
}

#endif
