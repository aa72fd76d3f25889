#include "network/hierarchy.h"

#include <string.h>

#include "network/heap.h"

/*
 * The fringe is peeled in passes, until one takes less than one node in this many. A ladder could
 * be peeled to its end, a rung at a time, but its nodes would then have the whole of it to climb.
 */
#define LEAST_PEELED 32

/* A search for witnesses gives up after this many nodes, at the price of a link too many. */
#define MOST_SETTLED 60

/* A node that leaves one link for each of its own counts as this many levels higher. */
#define GROWTH_WEIGHT 2

/* Searches go by time plus this share of the length ridden, which orders rides that are free. */
#define RIDE_WEIGHT 0x1p-30

/* A node's links to those that are left, or once it has gone, to those that were. */
typedef struct {
    int first, count, capacity;
    int level; /* the most links that climb to it in a row */
} Node;

/* What the present search knows of a node. */
typedef struct {
    HwCost cost;
    int search; /* the last one that got here */
    int target; /* 1 + its place among the links of the node that is to go, or 0 */
} Mark;

typedef struct {
    const HwContext *ctx;
    double blur;
    int count;
    Node *nodes;
    HW_ARRAY(HwLink) links;
    HwInts gone;
    Mark *marks;
    int searches;
    HwHeap heap;
    HW_ARRAY(HwArc) needed; /* the links that must replace the node last weighed */
    HW_ARRAY(bool) open;    /* of its neighbours: has the search yet to find a witness? */
    int64_t steps;
} Builder;

static HwLink *links_of(const Builder *b, int node)
{
    return b->links.at + b->nodes[node].first;
}

static HwLink *find_link(const Builder *b, int from, int to)
{
    HwLink *links = links_of(b, from);

    for (int i = 0; i < b->nodes[from].count; i++)
        if (links[i].to == to)
            return &links[i];
    return NULL;
}

static void append_link(Builder *b, int from, HwLink link)
{
    Node *node = &b->nodes[from];

    if (node->count == node->capacity) {
        node->capacity *= 2;
        HW_RESERVE(b->ctx, b->links, (int64_t)b->links.count + node->capacity);
        memcpy(b->links.at + b->links.count, links_of(b, from), node->count * sizeof link);
        node->first = b->links.count;
        b->links.count += node->capacity;
    }
    links_of(b, from)[node->count++] = link;
}

/* Two nodes have at most one link, the cheapest offered. */
static void offer_link(Builder *b, HwArc arc, int via)
{
    int fewer = b->nodes[arc.node[1]].count < b->nodes[arc.node[0]].count;
    const HwLink *old = find_link(b, arc.node[fewer], arc.node[!fewer]);

    if (old != NULL && !hw_cheaper(arc.cost, old->cost, b->blur))
        return;
    for (int end = 0; end < 2; end++) {
        HwLink link = {arc.node[!end], via, arc.cost};

        if (old != NULL)
            *find_link(b, arc.node[end], link.to) = link;
        else
            append_link(b, arc.node[end], link);
    }
}

static void drop_link(Builder *b, int from, int to)
{
    HwLink *link = find_link(b, from, to);

    *link = links_of(b, from)[--b->nodes[from].count];
}

static void link_arcs(Builder *b, const HwArc *arcs, int count)
{
    for (int a = 0; a < count; a++)
        for (int end = 0; end < 2; end++)
            b->nodes[arcs[a].node[end]].capacity++;
    for (int v = 0; v < b->count; v++) {
        b->nodes[v].first = b->links.count;
        b->links.count += b->nodes[v].capacity;
    }
    HW_RESERVE(b->ctx, b->links, 2 * (int64_t)b->links.count + 1);
    for (int a = 0; a < count; a++) {
        hw_check_every(b->ctx, a);
        if (arcs[a].node[0] != arcs[a].node[1])
            offer_link(b, arcs[a], -1);
    }
}

/* Takes a node out, and puts the needed links in. */
static void contract(Builder *b, int node)
{
    hw_check_every(b->ctx, b->gone.count);
    for (int i = 0; i < b->nodes[node].count; i++)
        drop_link(b, links_of(b, node)[i].to, node);
    for (int i = 0; i < b->needed.count; i++)
        offer_link(b, b->needed.at[i], node);
    HW_PUSH(b->ctx, b->gone, node);
}

static void need_link(Builder *b, HwLink one, HwLink other)
{
    HW_PUSH(b->ctx, b->needed, (HwArc){{one.to, other.to}, hw_cost_sum(one.cost, other.cost)});
}

/* No pass takes two neighbours, so a road is halved each time. Leaves the core in the list. */
static void peel_fringe(Builder *b, HwInts *left)
{
    int *spared = HW_NEW_ZERO(b->ctx, int, b->count); /* in this pass */

    for (int pass = 1; left->count > 0; pass++) {
        int before = left->count;

        left->count = 0;
        for (int i = 0; i < before; i++) {
            int node = left->at[i], degree = b->nodes[node].count;
            const HwLink *links = links_of(b, node);

            if (degree > 2 || spared[node] == pass) {
                left->at[left->count++] = node;
                continue;
            }
            for (int k = 0; k < degree; k++)
                spared[links[k].to] = pass;
            b->needed.count = 0;
            if (degree == 2)
                need_link(b, links[0], links[1]);
            contract(b, node);
        }
        if (before - left->count <= before / LEAST_PEELED)
            break;
    }
    hw_free(b->ctx, spared);
}

static double key_of(HwCost cost)
{
    return cost.time + RIDE_WEIGHT * cost.ridden;
}

/*
 * Notes the links that are needed from one neighbour of a node to those before it in its list. None
 * is if there is a witness: a path as quick that avoids the node.
 */
static void seek_witnesses(Builder *b, int node, int source)
{
    const HwLink *around = links_of(b, node);
    HwCost lead = around[source].cost;
    int search = ++b->searches, furthest = source - 1;
    bool *open = b->open.at;

    memset(open, true, source);
    b->marks[node] = (Mark){{-INFINITY, 0}, search, 0};
    b->marks[around[source].to].cost = (HwCost){0, 0};
    b->marks[around[source].to].search = search;
    b->heap.count = 0;
    HW_RESERVE(b->ctx, b->heap, 1);
    hw_heap_push(&b->heap, 0, around[source].to);
    for (int settled = 0; furthest >= 0 && b->heap.count > 0 && settled < MOST_SETTLED;) {
        HwKeyed next = hw_heap_pop(&b->heap);
        HwCost here = b->marks[next.item].cost;
        double bound = key_of(hw_cost_sum(lead, around[furthest].cost));

        if (next.key > bound)
            break;
        if (next.key > key_of(here))
            continue;
        const HwLink *link = links_of(b, next.item), *end = link + b->nodes[next.item].count;

        settled++;
        b->steps += end - link;
        HW_RESERVE(b->ctx, b->heap, b->heap.count + (end - link));
        for (; link < end; link++) {
            HwCost cost = hw_cost_sum(here, link->cost);
            Mark *mark = &b->marks[link->to];
            double key = key_of(cost);

            if (mark->search == search && key >= key_of(mark->cost))
                continue;
            mark->search = search;
            mark->cost = cost;
            if (key < bound)
                hw_heap_push(&b->heap, key, link->to);
            if (mark->target > 0 && mark->target <= source &&
                hw_as_cheap(cost, hw_cost_sum(lead, around[mark->target - 1].cost), b->blur))
                open[mark->target - 1] = false;
        }
        while (furthest >= 0 && !open[furthest])
            furthest--;
    }
    for (int i = 0; i <= furthest; i++)
        if (open[i])
            need_link(b, around[source], around[i]);
}

static void sort_links(HwLink *links, int count)
{
    for (int i = 1; i < count; i++) {
        HwLink link = links[i];
        int k = i;

        for (; k > 0 && key_of(links[k - 1].cost) > key_of(link.cost); k--)
            links[k] = links[k - 1];
        links[k] = link;
    }
}

/* Lists the links that must replace a node, and returns how many that is for each of its own. */
static double weigh(Builder *b, int node)
{
    HwLink *around = links_of(b, node);
    int degree = b->nodes[node].count;

    sort_links(around, degree);
    b->needed.count = 0;
    HW_RESERVE(b->ctx, b->open, degree);
    for (int i = 0; i < degree; i++)
        b->marks[around[i].to].target = i + 1;
    for (int i = 1; i < degree; i++) {
        hw_check_every(b->ctx, b->searches);
        seek_witnesses(b, node, i);
    }
    for (int i = 0; i < degree; i++)
        b->marks[around[i].to].target = 0;
    return degree > 0 ? (double)b->needed.count / degree : 0;
}

/* The next to go is the one that adds fewest links and has least below it. */
static void contract_core(Builder *b, const HwInts *core)
{
    HwHeap queue = {0};
    float *growth = HW_NEW(b->ctx, float, b->count);

    b->marks = HW_NEW_ZERO(b->ctx, Mark, b->count);
    HW_RESERVE(b->ctx, queue, core->count);
    for (int i = 0; i < core->count; i++)
        hw_heap_push(&queue, growth[core->at[i]] = GROWTH_WEIGHT * weigh(b, core->at[i]),
                     core->at[i]);
    while (queue.count > 0) {
        int node = hw_heap_pop(&queue).item, level = b->nodes[node].level;

        if (level + (double)growth[node] <= hw_heap_least(&queue))
            growth[node] = GROWTH_WEIGHT * weigh(b, node);
        if (level + (double)growth[node] > hw_heap_least(&queue)) {
            hw_heap_push(&queue, level + (double)growth[node], node);
            continue;
        }
        for (int i = 0; i < b->nodes[node].count; i++) {
            Node *neighbour = &b->nodes[links_of(b, node)[i].to];

            if (neighbour->level <= level)
                neighbour->level = level + 1;
        }
        contract(b, node);
    }
    hw_free(b->ctx, queue.at);
    hw_free(b->ctx, growth);
    hw_free(b->ctx, b->marks);
}

static HwHierarchy rank_nodes(const Builder *b, int core)
{
    HwHierarchy h = {.count = b->count, .core = core};

    h.rank = HW_NEW(b->ctx, int, h.count);
    h.node = HW_NEW(b->ctx, int, h.count);
    h.first_link = HW_NEW(b->ctx, int, h.count + 1);
    h.first_link[0] = 0;
    for (int r = 0; r < h.count; r++) {
        h.node[r] = b->gone.at[h.count - 1 - r];
        h.rank[h.node[r]] = r;
        h.first_link[r + 1] = h.first_link[r] + b->nodes[h.node[r]].count;
    }
    h.links = HW_NEW(b->ctx, HwLink, h.first_link[h.count]);
    for (int r = 0; r < h.count; r++) {
        const HwLink *link = links_of(b, h.node[r]);

        hw_check_every(b->ctx, r);
        for (int k = h.first_link[r]; k < h.first_link[r + 1]; k++, link++) {
            h.links[k] =
                (HwLink){h.rank[link->to], link->via < 0 ? -1 : h.rank[link->via], link->cost};
            HW_ASSERT(h.links[k].to < r && (link->via < 0 || h.links[k].via > r));
        }
    }
    return h;
}

HwHierarchy hw_hierarchy_build(const HwContext *ctx, int nodes, const HwArc *arcs, int arc_count,
                               double blur)
{
    Builder b = {.ctx = ctx, .blur = blur, .count = nodes, .nodes = HW_NEW_ZERO(ctx, Node, nodes)};
    HwInts left = {0};

    link_arcs(&b, arcs, arc_count);
    for (int v = 0; v < nodes; v++)
        HW_PUSH(ctx, left, v);
    peel_fringe(&b, &left);
    contract_core(&b, &left);
    HwHierarchy hierarchy = rank_nodes(&b, left.count);
    void *blocks[] = {left.at, b.nodes, b.links.at, b.gone.at, b.heap.at, b.needed.at, b.open.at};

    for (size_t i = 0; i < sizeof blocks / sizeof(void *); i++)
        hw_free(ctx, blocks[i]);
    return hierarchy;
}

void hw_hierarchy_free(const HwContext *ctx, HwHierarchy *hierarchy)
{
    hw_free(ctx, hierarchy->rank);
    hw_free(ctx, hierarchy->node);
    hw_free(ctx, hierarchy->first_link);
    hw_free(ctx, hierarchy->links);
    *hierarchy = (HwHierarchy){0};
}

static const HwLink *link_between(const HwHierarchy *hierarchy, int a, int b)
{
    int lower = a > b ? a : b, upper = a > b ? b : a;
    const HwLink *link = &hierarchy->links[hierarchy->first_link[lower]];

    for (; link->to != upper; link++)
        HW_ASSERT(link + 1 < &hierarchy->links[hierarchy->first_link[lower + 1]]);
    return link;
}

void hw_hierarchy_unpack(const HwContext *ctx, const HwHierarchy *hierarchy, HwInts *ranks,
                         HwPathVisitor visitor)
{
    int here = ranks->at[--ranks->count];

    for (int64_t step = 0; ranks->count > 0; step++) {
        const HwLink *link = link_between(hierarchy, here, ranks->at[ranks->count - 1]);

        hw_check_every(ctx, step);
        if (link->via >= 0) {
            HW_PUSH(ctx, *ranks, link->via);
            continue;
        }
        here = ranks->at[--ranks->count];
        visitor.visit(visitor.state, hierarchy->node[here], link->cost);
    }
}
