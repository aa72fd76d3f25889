/*
 * A contraction hierarchy of a graph. It knows only arcs and their costs.
 *
 * Nodes are taken out one by one. Where the only quickest path between two neighbours ran through
 * the node, a link between them takes its place. A node keeps the links that it had when it went,
 * which all lead up, to nodes that went later. So any two nodes have a quickest path that climbs
 * links from one, and descends links to the other.
 *
 *               c                 b went first, and left the link ac
 *            .-' \
 *          a      \
 *           `-.    \
 *              `--- b
 *
 * The first to go are those with at most two neighbours: dead ends, the bends of a road, and loops
 * that hang from one road. They are the fringe, and the rest are the spine. All that climbs from a
 * node of the fringe enters the spine at one of two nodes.
 *
 * The last nodes of the spine have too many neighbours to be replaced by links. They are the
 * summit, where a quickest path may go up and down, and is found by the labels of summit.h.
 */
#ifndef HW_GRAPH_HIERARCHY_H
#define HW_GRAPH_HIERARCHY_H

#include "graph/summit.h"

/* An arc, or two links that meet at a lower node, as one of its ends sees it. */
typedef struct {
    int to;
    int via; /* the lower node, or -1 for an arc */
    HwCost cost;
} HwLink;

/* Within it a node goes by its rank, which is 0 for the last to go. */
typedef struct {
    int count;
    int summit, spine; /* the ranks below these */
    int *rank;         /* of each node */
    int *node;         /* of each rank */
    int *first_link;   /* of each rank, and one more */
    HwLink *links;
} HwHierarchy;

/* For `blur`, see cost.h. Ranking the summit also labels it, and `summit` gets those labels. */
HwHierarchy hw_hierarchy_build(const HwContext *ctx, int nodes, const HwArc *arcs, int arc_count,
                               double blur, HwSummitLabels *summit);
void hw_hierarchy_free(const HwContext *ctx, HwHierarchy *hierarchy);

/* Is told of each arc of a path in turn: the node that it leads to, and its cost. */
typedef struct {
    void *state;
    void (*visit)(void *state, int node, HwCost cost);
} HwPathVisitor;

/* Visits the arcs of a path, given as ranks that links join. It uses the list up, from its end. */
void hw_hierarchy_unpack(const HwContext *ctx, const HwHierarchy *hierarchy, HwInts *ranks,
                         HwPathVisitor visitor);

#endif
