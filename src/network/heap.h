/* A queue of numbers, least key first. Its owner provides the room. */
#ifndef HW_NETWORK_HEAP_H
#define HW_NETWORK_HEAP_H

#include "geom/sort.h"

typedef HW_ARRAY(HwKeyed) HwHeap;

static inline void hw_heap_push(HwHeap *heap, double key, int item)
{
    int i = heap->count++;

    HW_ASSERT(heap->count <= heap->capacity);
    for (; i > 0 && key < heap->at[(i - 1) / 2].key; i = (i - 1) / 2)
        heap->at[i] = heap->at[(i - 1) / 2];
    heap->at[i] = (HwKeyed){key, item};
}

static inline double hw_heap_least(const HwHeap *heap)
{
    return heap->count > 0 ? heap->at[0].key : INFINITY;
}

static inline HwKeyed hw_heap_pop(HwHeap *heap)
{
    int count = --heap->count, i = 0;
    HwKeyed *at = heap->at, top = at[0], last = at[count];

    for (int child = 1; child < count; i = child, child = 2 * child + 1) {
        child += at[child + 1].key < at[child].key; /* at worst this is `last` itself */
        if (at[child].key >= last.key)
            break;
        at[i] = at[child];
    }
    at[i] = last;
    return top;
}

#endif
