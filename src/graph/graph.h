/*
 * Exact quickest times in any graph. Nothing here knows where a node lies.
 *
 *     cost.h       the cost of a route, and when two tie
 *     heap.h       a priority queue
 *     hierarchy.h  a contraction hierarchy, whose dense top is the summit.h
 *     labels.h     hub labels from it, kept in a table.h, which answer every query
 *     limits.h     how large those may grow
 */
#ifndef HW_GRAPH_GRAPH_H
#define HW_GRAPH_GRAPH_H

#include "graph/heap.h"
#include "graph/labels.h"
#include "graph/limits.h"

#endif
