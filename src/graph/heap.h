/*
 * A queue of numbers, cheapest first. Its owner provides the room. For `blur` see cost.h; at 0,
 * time alone decides.
 */
#ifndef HW_GRAPH_HEAP_H
#define HW_GRAPH_HEAP_H

#include "graph/cost.h"

typedef struct {
    HwCost cost;
    int item;
} HwWaiting;

typedef HW_ARRAY(HwWaiting) HwHeap;

static inline bool hw_comes_first(HwCost a, HwCost b, double blur)
{
    return blur == 0 ? a.time < b.time : hw_cheaper(a, b, blur);
}

static inline void hw_heap_push_cost(HwHeap *heap, HwCost cost, int item, double blur)
{
    int i = heap->count++;

    HW_ASSERT(heap->count <= heap->capacity);
    for (; i > 0 && hw_comes_first(cost, heap->at[(i - 1) / 2].cost, blur); i = (i - 1) / 2)
        heap->at[i] = heap->at[(i - 1) / 2];
    heap->at[i] = (HwWaiting){cost, item};
}

static inline HwWaiting hw_heap_pop(HwHeap *heap, double blur)
{
    HW_ASSERT(heap->count > 0 && heap->at != NULL);
    int count = --heap->count, i = 0;
    HwWaiting *at = heap->at, top = at[0], last = at[count];

    for (int child = 1; child < count; i = child, child = 2 * child + 1) {
        /* At worst the second child is `last` itself. */
        child += hw_comes_first(at[child + 1].cost, at[child].cost, blur);
        if (!hw_comes_first(at[child].cost, last.cost, blur))
            break;
        at[i] = at[child];
    }
    at[i] = last;
    return top;
}

/* A plain key takes the place of a time. */
static inline void hw_heap_push(HwHeap *heap, double key, int item)
{
    hw_heap_push_cost(heap, (HwCost){key, 0}, item, 0);
}

static inline double hw_heap_least(const HwHeap *heap)
{
    return heap->count > 0 ? heap->at[0].cost.time : INFINITY;
}

#endif
