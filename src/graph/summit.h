/*
 * Ranks and labels the top of a hierarchy, where nodes have too many neighbours to be contracted.
 *
 * It works downwards. The next hub is the node that lies on most of the quickest paths which no
 * earlier hub lies on, as a sample shows. A search from the hub then adds it to the label of each
 * node that it gets to, and ends wherever an earlier hub does as well. An arc that is on no
 * quickest path changes nothing here, where it would burden every contraction near it.
 */
#ifndef HW_GRAPH_SUMMIT_H
#define HW_GRAPH_SUMMIT_H

#include "graph/table.h"

typedef struct {
    HwLabelTable table;
    int *next; /* for each row: the neighbouring rank on the way to its hub */
} HwSummitLabels;

/* `order` gets the node of each rank. */
HwSummitLabels hw_summit_build(const HwContext *ctx, int nodes, const HwArc *arcs, int arc_count,
                               double blur, int *order);

#endif
