/*
 * Exact quickest times in a graph, by hub labels.
 *
 * A node's label lists its hubs, the nodes that it climbs to in the hierarchy, with its cost to
 * each. Any two nodes share a hub on a quickest path between them.
 *
 * Most nodes of a road are in the fringe. Such a label ends where it enters the spine, at two nodes
 * or fewer, whose labels stand for the rest.
 */
#ifndef HW_GRAPH_LABELS_H
#define HW_GRAPH_LABELS_H

#include "graph/hierarchy.h"

/* Some nodes to start from, as the least cost from any of them to each hub. */
typedef struct {
    double *time, *ridden;
    int *tag; /* of the start that gives each cost */
    int *touched, count;
} HwStarts;

typedef struct {
    int a, b; /* nodes, the lesser first */
    double time;
} HwKnownTime;

/* What lookups work in. None of it changes an answer. */
typedef struct {
    HwStarts starts;
    int source;          /* a rank, or -1 ... */
    double *from_source; /* ... and its time to each hub */
    HwKnownTime *known;  /* some recent answers, by their hash */
    unsigned mask;
} HwLabelScratch;

typedef struct {
    HwHierarchy hierarchy;
    double blur;
    HwLabelTable table; /* a label of the fringe ends with nodes of the spine */
    int *next;          /* as in HwSummitLabels */
    HwLabelScratch *scratch;
} HwLabels;

HwLabels hw_labels_build(const HwContext *ctx, int nodes, const HwArc *arcs, int arc_count,
                         double blur);
void hw_labels_free(const HwContext *ctx, HwLabels *labels);

/* For labels that have all else. */
void hw_labels_add_scratch(const HwContext *ctx, HwLabels *labels);

/* The least time between two nodes, or INFINITY. It is much quicker to find than their cost. */
double hw_labels_time(const HwLabels *labels, int a, int b);

/* The cost between two nodes, or HW_NO_ROUTE. If `hub` is not NULL, it gets their best hub. */
HwCost hw_labels_cost(const HwLabels *labels, int a, int b, int *hub);

/* Visits the arcs of a quickest path from a to b. There must be one. */
void hw_labels_path(const HwContext *ctx, const HwLabels *labels, int a, int b,
                    HwPathVisitor visitor);

/* The same path as hw_hierarchy_unpack takes it: ranks that links join, from b to a. */
HwInts hw_labels_ranks(const HwContext *ctx, const HwLabels *labels, int a, int b);

HwStarts hw_starts_new(const HwContext *ctx, int nodes);
void hw_starts_free(const HwContext *ctx, HwStarts *starts);
void hw_starts_clear(HwStarts *starts);
void hw_starts_add(HwStarts *starts, const HwLabels *labels, int node, HwCost cost, int tag);

/* The least cost from the starts to a node. `tag` gets that of the best start, if there is one. */
HwCost hw_starts_cost(const HwStarts *starts, const HwLabels *labels, int node, int *tag);
double hw_starts_time(const HwStarts *starts, const HwLabels *labels, int node);

/* Whether the starts get to the node in less than this time. */
bool hw_starts_within(const HwStarts *starts, const HwLabels *labels, int node, double time);

#endif
