#include "graph/hierarchy.h"

#include <string.h>

#include "graph/heap.h"

/*
 * Nodes of one degree are taken in passes, until a pass takes less than one node in this many. A
 * ladder could be peeled to its end, a rung at a time, but would then have its whole length to
 * climb.
 */
#define LEAST_PEELED 16

/* A search for witnesses gives up after this many nodes, at the price of a link too many. */
#define MOST_SETTLED 15

/* A node is left for the summit if it has more neighbours than this, or would add more links. */
#define MOST_NEIGHBOURS 10
#define MOST_ADDED 1

/* A node's links to those that are left, or once it has gone, to those that were. */
typedef struct {
    int first, count, capacity;
    int spared; /* the last pass that took a neighbour */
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
    int passes, searches;
    HwHeap heap;
    HW_ARRAY(HwArc) needed; /* the links that must replace the node that is to go */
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
        HW_ASSERT(b->links.at != NULL && node->capacity > 0);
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

/*
 * Notes the links that are needed from one neighbour of a node to those before it in its list. None
 * is if there is a witness: a path as quick that avoids the node.
 */
static void seek_witnesses(Builder *b, int node, int source)
{
    const HwLink *around = links_of(b, node);
    HwCost lead = around[source].cost;
    int search = ++b->searches, furthest = source - 1;
    bool lacks_witness[MOST_NEIGHBOURS];
    double blur = b->blur;

    memset(lacks_witness, true, source);
    b->marks[node] = (Mark){{-INFINITY, 0}, search, 0};
    b->marks[around[source].to].cost = (HwCost){0, 0};
    b->marks[around[source].to].search = search;
    b->heap.count = 0;
    HW_RESERVE(b->ctx, b->heap, 1);
    hw_heap_push(&b->heap, 0, around[source].to);
    for (int settled = 0; furthest >= 0 && b->heap.count > 0 && settled < MOST_SETTLED;) {
        HwWaiting next = hw_heap_pop(&b->heap, blur);
        HwCost bound = hw_cost_sum(lead, around[furthest].cost);

        if (!hw_comes_first(next.cost, bound, blur))
            break;
        if (hw_comes_first(b->marks[next.item].cost, next.cost, blur))
            continue;
        const HwLink *link = links_of(b, next.item), *end = link + b->nodes[next.item].count;

        settled++;
        HW_RESERVE(b->ctx, b->heap, b->heap.count + (end - link));
        for (; link < end; link++) {
            HwCost cost = hw_cost_sum(next.cost, link->cost);
            Mark *mark = &b->marks[link->to];

            if (mark->search == search && !hw_comes_first(cost, mark->cost, blur))
                continue;
            mark->search = search;
            mark->cost = cost;
            if (hw_comes_first(cost, bound, blur))
                hw_heap_push_cost(&b->heap, cost, link->to, blur);
            if (mark->target > 0 && mark->target <= source &&
                hw_stands_in(cost, hw_cost_sum(lead, around[mark->target - 1].cost), blur))
                lacks_witness[mark->target - 1] = false;
        }
        while (furthest >= 0 && !lacks_witness[furthest])
            furthest--;
    }
    for (int i = 0; i <= furthest; i++)
        if (lacks_witness[i])
            need_link(b, around[source], around[i]);
}

static void sort_links(HwLink *links, int count, double blur)
{
    for (int i = 1; i < count; i++) {
        HwLink link = links[i];
        int k = i;

        for (; k > 0 && hw_comes_first(link.cost, links[k - 1].cost, blur); k--)
            links[k] = links[k - 1];
        links[k] = link;
    }
}

/* Lists the links that must replace a node. In the fringe a search would cost more than a link. */
static void list_needed(Builder *b, int node)
{
    HwLink *around = links_of(b, node);
    int degree = b->nodes[node].count;

    b->needed.count = 0;
    if (degree == 2)
        need_link(b, around[0], around[1]);
    if (degree <= 2)
        return;
    sort_links(around, degree, b->blur);
    for (int i = 0; i < degree; i++)
        b->marks[around[i].to].target = i + 1;
    for (int i = 1; i < degree; i++)
        seek_witnesses(b, node, i);
    for (int i = 0; i < degree; i++)
        b->marks[around[i].to].target = 0;
}

/* Contracts nodes of at most this degree. No pass takes two neighbours, so each halves a road. */
static void peel(Builder *b, HwInts *left, int most)
{
    for (int before = INT32_MAX; before - left->count > before / LEAST_PEELED;) {
        before = left->count;
        left->count = 0;
        b->passes++;
        for (int i = 0; i < before; i++) {
            int node = left->at[i];

            hw_check_every(b->ctx, i);
            if (b->nodes[node].count > most || b->nodes[node].spared == b->passes) {
                left->at[left->count++] = node;
                continue;
            }
            list_needed(b, node);
            if (b->needed.count > b->nodes[node].count + MOST_ADDED) {
                left->at[left->count++] = node;
                continue;
            }
            for (int k = 0; k < b->nodes[node].count; k++)
                b->nodes[links_of(b, node)[k].to].spared = b->passes;
            contract(b, node);
        }
    }
}

/* The nodes that are left go in the order that the summit gives, and no links replace them. */
static HwSummitLabels take_summit(Builder *b, const HwInts *left)
{
    int *place = HW_NEW(b->ctx, int, b->count);
    HW_ARRAY(HwArc) arcs = {0};

    for (int i = 0; i < left->count; i++)
        place[left->at[i]] = i;
    for (int i = 0; i < left->count; i++) {
        const HwLink *links = links_of(b, left->at[i]);

        for (int k = 0; k < b->nodes[left->at[i]].count; k++)
            if (place[links[k].to] < i)
                HW_PUSH(b->ctx, arcs, (HwArc){{i, place[links[k].to]}, links[k].cost});
    }
    int *order = HW_NEW(b->ctx, int, left->count);
    HwSummitLabels summit =
        hw_summit_build(b->ctx, left->count, arcs.at, arcs.count, b->blur, order);

    b->needed.count = 0;
    for (int r = left->count - 1; r >= 0; r--)
        contract(b, left->at[order[r]]);
    hw_free(b->ctx, order);
    hw_free(b->ctx, place);
    hw_free(b->ctx, arcs.at);
    return summit;
}

static HwHierarchy rank_nodes(const Builder *b, int summit, int spine)
{
    HwHierarchy h = {.count = b->count, .summit = summit, .spine = spine};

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
                               double blur, HwSummitLabels *summit)
{
    Builder b = {.ctx = ctx, .blur = blur, .count = nodes, .nodes = HW_NEW_ZERO(ctx, Node, nodes)};
    HwInts left = {0};

    link_arcs(&b, arcs, arc_count);
    for (int v = 0; v < nodes; v++)
        HW_PUSH(ctx, left, v);
    b.marks = HW_NEW_ZERO(ctx, Mark, nodes);
    peel(&b, &left, 2);
    int spine = left.count;

    for (int most = 3; most <= MOST_NEIGHBOURS; most++)
        peel(&b, &left, most);
    hw_free(ctx, b.marks);
    *summit = take_summit(&b, &left);
    HwHierarchy hierarchy = rank_nodes(&b, left.count, spine);
    void *blocks[] = {left.at, b.nodes, b.links.at, b.gone.at, b.heap.at, b.needed.at};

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
