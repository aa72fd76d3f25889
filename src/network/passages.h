/*
 * A passage is a quickest route that rides limited lines from one access point to the next. Its
 * ends are all the ground that it has.
 */
#ifndef HW_NETWORK_PASSAGES_H
#define HW_NETWORK_PASSAGES_H

#include "network/road_graph.h"

typedef struct {
    int from, to; /* vertices */
    HwCost cost;
} HwPassage;

/* Zeroed but for the first two. It uses the graph's starts. */
typedef struct {
    const HwContext *ctx;
    HwRoadGraph *graph;
    HW_ARRAY(HwPassage) found; /* by the last search, one for each end */
    int from;
    HwCost *costs;  /* of each node of a limited arc */
    HwInts touched; /* the nodes that have one */
    HwInts stack;
    bool *traced; /* of each node */
    HwHeap heap;
} HwPassageSearch;

void hw_find_passages(HwPassageSearch *search, int from);

/* Flags the limited arcs of a passage that the last search found, and of all that tie with it. */
void hw_flag_passage(HwPassageSearch *search, int to, bool *arcs);

void hw_passage_search_free(HwPassageSearch *search);

#endif
