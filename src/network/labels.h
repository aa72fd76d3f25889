/*
 * Exact quickest times in a graph, by hub labels.
 *
 * Each node lists a few hubs with its cost to each, and any two nodes share a hub on a quickest
 * path between them. Hubs are separators of a geometric nested dissection, so on a road a list has
 * about log n entries, and memory is n log n where a table of all pairs would need n².
 */
#ifndef HW_NETWORK_LABELS_H
#define HW_NETWORK_LABELS_H

#include "network/cost.h"
#include "geom/numbering.h"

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
} HwReach;

HwLabels hw_labels_build(const HwContext *ctx, const HwPoint *nodes, int node_count,
                         const HwArc *arcs, int arc_count, double blur);
void hw_labels_free(const HwContext *ctx, HwLabels *labels);

/* The cost between two nodes. If `hub` is not NULL, it gets their best hub. */
HwCost hw_labels_cost(const HwLabels *labels, int a, int b, int *hub);

/* The first step from a node to one of its hubs, as in HwLabel. */
int hw_labels_step(const HwLabels *labels, int node, int hub);

HwReach hw_reach_new(const HwContext *ctx, int nodes);
void hw_reach_free(const HwContext *ctx, HwReach *reach);
void hw_reach_clear(HwReach *reach);
void hw_reach_start(HwReach *reach, const HwLabels *labels, int node, HwCost cost, int tag);

/* The least cost from the starts to a node. `tag` gets that of the best start, if there is one. */
HwCost hw_reach_cost(const HwReach *reach, const HwLabels *labels, int node, int *tag);

static inline double hw_reach_time(const HwReach *reach, const HwLabels *labels, int node)
{
    const HwLabelList *list = &labels->of[node];
    double best = INFINITY;

    for (int i = 0; i < list->count; i++)
        best = hw_min(best, reach->cost[list->at[i].hub].time + list->at[i].cost.time);
    return best;
}

/* Whether the starts reach the node in less than this time. */
static inline bool hw_reach_within(const HwReach *reach, const HwLabels *labels, int node,
                                   double time)
{
    const HwLabelList *list = &labels->of[node];

    for (int i = 0; i < list->count; i++)
        if (reach->cost[list->at[i].hub].time + list->at[i].cost.time < time)
            return true;
    return false;
}

#endif
