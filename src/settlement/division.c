/*
 * Dijkstra's search, with no list of steps: each building that has its part waits in the queue with
 * only its cheapest step to one that has none, and looks again when that step comes up.
 */
#include "settlement/division.h"

#include "network/network.h"

/*
 * Buildings that touch are no distance apart, so a row of them would cost nothing to pass. This
 * share of the squared distance between their centres is added to each step, to divide those too.
 */
#define CENTRE_SHARE 0.01

typedef struct {
    int building;
    double cost; /* of the way to it */
    int next;    /* where its cheapest step led, when it last looked */
} Reached;

typedef struct {
    HwPool *pool;
    HW_ARRAY(Reached) reached;
    HwHeap queue;
} Division;

static void look_for_step(Division *division, int i)
{
    Reached *from = &division->reached.at[i];
    HwStep step =
        hw_cheapest_step(division->pool, division->pool->buildings, from->building, CENTRE_SHARE);

    from->next = step.to;
    if (step.to >= 0)
        hw_heap_push(&division->queue, from->cost + step.cost, i);
}

static void reach(Division *division, int building, double cost)
{
    hw_pool_set(division->pool, building, false);
    HW_PUSH(division->pool->ctx, division->reached, (Reached){building, cost, -1});
    look_for_step(division, division->reached.count - 1);
}

static void spread(HwPool *pool, const int *members, int count, int *labels)
{
    Division division = {.pool = pool};

    HW_RESERVE(pool->ctx, division.reached, count);
    HW_RESERVE(pool->ctx, division.queue, count);
    for (int i = 0; i < count; i++)
        hw_pool_set(pool, members[i], labels[members[i]] < 0);
    for (int i = 0; i < count; i++)
        if (labels[members[i]] >= 0)
            reach(&division, members[i], 0);
    while (division.queue.count > 0 && division.reached.count < count) {
        HwWaiting first = hw_heap_pop(&division.queue, 0);
        Reached from = division.reached.at[first.item];

        if (pool->holds[from.next]) {
            labels[from.next] = labels[from.building];
            reach(&division, from.next, first.cost.time);
        }
        look_for_step(&division, first.item);
    }
    HW_ASSERT(division.reached.count == count);
    hw_free(pool->ctx, division.reached.at);
    hw_free(pool->ctx, division.queue.at);
}

void hw_divide(HwPool *pool, HwGroups wholes, int whole, HwPartition *parts)
{
    const int *members = hw_group_items(wholes, whole);
    int count = hw_group_size(wholes, whole), only = -1;

    for (int i = 0; i < count; i++) {
        int part = parts->of[members[i]];

        if (part >= 0 && only >= 0 && part != only) {
            spread(pool, members, count, parts->of);
            return;
        }
        only = part >= 0 ? part : only;
    }
    if (only < 0)
        only = parts->count++;
    for (int i = 0; i < count; i++)
        parts->of[members[i]] = only;
}
