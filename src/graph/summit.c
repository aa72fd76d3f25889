#include "graph/summit.h"

#include <string.h>

#include "geom/numbering.h"
#include "graph/heap.h"
#include "graph/limits.h"

/* A sample has this many twigs for each node that is left. */
#define SAMPLE_SIZE 8

/* It is renewed once hubs lie on all but this share of its paths ... */
#define SAMPLE_SPENT 0.25

/* ... or have cost this many times its size: where paths tie, hubs cover them unseen. */
#define SAMPLE_LIFE 2

/* What a hub is marked as having seen, which keeps every later search out of it. */
#define HUB INT32_MAX

/* A label begins with room for this many hubs, and moves to twice the room when that is full. */
#define FIRST_ROOM 16

/* Where a growing label is in the table. */
typedef struct {
    int first, count;
} Shelf;

typedef struct {
    HwCost cost;
    int node;
} Neighbour;

typedef struct {
    HwCost cost; /* in the present search */
    int from;    /* the twig that gives that cost */
    int seen;    /* twice the last search that got here, plus 1 once settled; or HUB */
} Mark;

/* A node in a tree of quickest paths. Its parent comes before it. */
typedef struct {
    int node, parent;
    int child, sibling; /* the first and the next, or -1 */
    int depth;          /* 1 at the root; 0 once it is cut */
    float load;         /* the sum of 1 / depth over it and all below it that are not cut */
} Twig;

typedef struct {
    const HwContext *ctx;
    double blur;
    int count;
    int *first_neighbour, *end_neighbour;
    Neighbour *neighbours;
    HwInts hubs;
    Shelf *shelves;     /* of each node */
    HwLabelTable table; /* with gaps, and no `first` */
    int *next, used, capacity;
    int stored;
    double *via_time, *via_ridden; /* by hub: the cost from the root of the present search */
    Mark *marks;
    int searches;
    HwHeap heap;
    HW_ARRAY(Twig) twigs;
    double *score; /* of each node: about how many paths of the sample it lies on */
    HwInts stack;
} Builder;

static void list_neighbours(Builder *b, const HwArc *arcs, int count)
{
    int *keys = HW_NEW(b->ctx, int, 2 * (size_t)count);

    for (int end = 0; end < 2 * count; end++)
        keys[end] = arcs[end / 2].node[end % 2];
    HwGroups ends = hw_group(b->ctx, keys, 2 * count, b->count);

    b->first_neighbour = ends.first;
    b->neighbours = HW_NEW(b->ctx, Neighbour, 2 * (size_t)count);
    for (int k = 0; k < 2 * count; k++) {
        const HwArc *arc = &arcs[ends.item[k] / 2];

        b->neighbours[k] = (Neighbour){arc->cost, arc->node[1 - ends.item[k] % 2]};
    }
    b->end_neighbour =
        memcpy(HW_NEW(b->ctx, int, b->count), ends.first + 1, b->count * sizeof(int));
    hw_free(b->ctx, ends.item);
    hw_free(b->ctx, keys);
}

/* Sets the costs by way of each hub to a node's label, or clears them again. */
static void spread_label(Builder *b, int node, bool set)
{
    Shelf shelf = b->shelves[node];

    for (int i = shelf.first; i < shelf.first + shelf.count; i++) {
        b->via_time[b->table.hub[i]] = set ? b->table.time[i] : INFINITY;
        if (b->blur > 0)
            b->via_ridden[b->table.hub[i]] = b->table.ridden[i];
    }
}

/* Whether the hubs so far already give this cost from the root to the node. */
static bool is_covered(const Builder *b, int node, HwCost cost)
{
    Shelf shelf = b->shelves[node];
    double bound = hw_stand_in_time(cost, b->blur);

    for (int i = shelf.first + shelf.count - 1; i >= shelf.first; i--) {
        int hub = b->table.hub[i];
        double time = b->via_time[hub] + b->table.time[i];

        if (time <= bound &&
            (b->blur == 0 ||
             hw_stands_in((HwCost){time, b->via_ridden[hub] + b->table.ridden[i]}, cost, b->blur)))
            return true;
    }
    return false;
}

/* Dijkstra's search, which appends to the twigs the tree of quickest paths that are not covered. */
static void grow_tree(Builder *b, int root)
{
    int waiting = 2 * ++b->searches, settled = waiting + 1;
    double blur = b->blur;

    spread_label(b, root, true);
    b->marks[root] = (Mark){{0, 0}, -1, waiting};
    hw_heap_push(&b->heap, 0, root);
    while (b->heap.count > 0) {
        int node = hw_heap_pop(&b->heap, blur).item;
        Mark here = b->marks[node];

        if (here.seen == settled)
            continue;
        b->marks[node].seen = settled;
        if (node != root && is_covered(b, node, here.cost))
            continue;
        hw_check_every(b->ctx, b->twigs.count);
        HW_PUSH(b->ctx, b->twigs, (Twig){.node = node, .parent = here.from});
        for (int k = b->first_neighbour[node]; k < b->end_neighbour[node]; k++) {
            HwCost cost = hw_cost_sum(here.cost, b->neighbours[k].cost);
            Mark *mark = &b->marks[b->neighbours[k].node];

            if (mark->seen > waiting ||
                (mark->seen == waiting && !hw_comes_first(cost, mark->cost, blur)))
                continue;
            *mark = (Mark){cost, b->twigs.count - 1, waiting};
            hw_heap_push_cost(&b->heap, cost, b->neighbours[k].node, blur);
        }
    }
    spread_label(b, root, false);
}

static void move_label(Builder *b, Shelf *shelf, int room)
{
    if (b->used + room > b->capacity) {
        b->capacity = 2 * (b->used + room);
        hw_table_resize(b->ctx, &b->table, b->capacity);
        b->next = b->ctx->resize(b->ctx->host, b->next, b->capacity * sizeof(int));
    }
    for (int i = 0; i < shelf->count; i++) {
        hw_table_set(&b->table, b->used + i, b->table.hub[shelf->first + i],
                     hw_table_cost(&b->table, shelf->first + i));
        b->next[b->used + i] = b->next[shelf->first + i];
    }
    shelf->first = b->used;
    b->used += room;
}

static void add_to_label(Builder *b, int node, HwCost cost, int next)
{
    Shelf *shelf = &b->shelves[node];

    if (shelf->count == 0)
        move_label(b, shelf, FIRST_ROOM);
    else if (shelf->count >= FIRST_ROOM && (shelf->count & (shelf->count - 1)) == 0)
        move_label(b, shelf, 2 * shelf->count);
    hw_table_set(&b->table, shelf->first + shelf->count, b->hubs.count, cost);
    b->next[shelf->first + shelf->count++] = next;
    b->stored++;
}

static void make_hub(Builder *b, int node)
{
    int first = b->twigs.count;

    hw_check(b->ctx);
    grow_tree(b, node);
    for (const Twig *twig = b->twigs.at + first; twig < b->twigs.at + b->twigs.count; twig++)
        add_to_label(b, twig->node, b->marks[twig->node].cost,
                     twig->parent < 0 ? node : b->twigs.at[twig->parent].node);
    b->twigs.count = first;
    b->marks[node].seen = HUB;
    b->hubs.at[b->hubs.count++] = node;
}

/*
 * Scores the nodes by the twigs. A path counts for a node in proportion to how far along it the
 * node lies, or else nodes would score highly just for being near a root.
 */
static void score_sample(Builder *b)
{
    Twig *twigs = b->twigs.at;

    for (int t = 0; t < b->twigs.count; t++) {
        twigs[t].depth = twigs[t].parent < 0 ? 1 : twigs[twigs[t].parent].depth + 1;
        twigs[t].child = -1;
    }
    for (int t = b->twigs.count - 1; t >= 0; t--) {
        Twig *twig = &twigs[t];

        twig->load += 1.0F / twig->depth;
        b->score[twig->node] += twig->load * twig->depth;
        if (twig->parent < 0)
            continue;
        twigs[twig->parent].load += twig->load;
        twig->sibling = twigs[twig->parent].child;
        twigs[twig->parent].child = t;
    }
}

/* Takes the paths through a twig out of the sample, and returns how many they were. */
static int cut_twig(Builder *b, int t)
{
    Twig *twigs = b->twigs.at;
    int cut = 0;

    if (twigs[t].depth == 0)
        return 0;
    for (int above = twigs[t].parent; above >= 0; above = twigs[above].parent) {
        twigs[above].load -= twigs[t].load;
        b->score[twigs[above].node] -= twigs[t].load * twigs[above].depth;
    }
    HW_PUSH(b->ctx, b->stack, t);
    for (; b->stack.count > 0; cut++) {
        Twig *twig = &twigs[b->stack.at[--b->stack.count]];

        b->score[twig->node] -= twig->load * twig->depth;
        twig->depth = 0;
        for (int child = twig->child; child >= 0; child = twigs[child].sibling)
            if (twigs[child].depth > 0)
                HW_PUSH(b->ctx, b->stack, child);
    }
    return cut;
}

/* Makes hubs of the best nodes, until the sample is spent. */
static void spend_sample(Builder *b, const HwInts *left)
{
    int size = b->twigs.count, *keys = HW_NEW(b->ctx, int, size), stored = b->stored;
    HwHeap best = {0};

    for (int t = 0; t < size; t++)
        keys[t] = b->twigs.at[t].node;
    HwGroups twigs_of = hw_group(b->ctx, keys, size, b->count);

    HW_RESERVE(b->ctx, best, left->count);
    for (int i = 0; i < left->count; i++)
        hw_heap_push(&best, -b->score[left->at[i]], left->at[i]);
    for (int uncut = size;
         uncut > SAMPLE_SPENT * size && b->stored - stored < SAMPLE_LIFE * size;) {
        int node = hw_heap_pop(&best, 0).item;

        /* Scores only fall, so each is brought up to date when it comes first. */
        if (-b->score[node] > hw_heap_least(&best)) {
            hw_heap_push(&best, -b->score[node], node);
            continue;
        }
        make_hub(b, node);
        for (int k = twigs_of.first[node]; k < twigs_of.first[node + 1]; k++)
            uncut -= cut_twig(b, twigs_of.item[k]);
    }
    hw_groups_free(b->ctx, &twigs_of);
    hw_free(b->ctx, keys);
    hw_free(b->ctx, best.at);
}

/* Grows trees from nodes that are left, drawn by a fixed sequence. */
static void draw_sample(Builder *b, HwInts *left)
{
    b->twigs.count = 0;
    for (int i = 0; i < left->count; i++)
        b->score[left->at[i]] = 0;
    for (int i = 0; i < left->count && b->twigs.count < SAMPLE_SIZE * left->count; i++) {
        int k = i + hw_point_hash((HwPoint){i, b->hubs.count}) % (left->count - i);
        int root = left->at[k];

        left->at[k] = left->at[i];
        left->at[i] = root;
        hw_check(b->ctx);
        grow_tree(b, root);
    }
    score_sample(b);
}

/* An arc that a hub covers is on no path that is left, and only widens the searches. */
static void drop_covered_arcs(Builder *b, int node)
{
    int kept = b->first_neighbour[node];

    spread_label(b, node, true);
    for (int k = kept; k < b->end_neighbour[node]; k++) {
        Neighbour neighbour = b->neighbours[k];

        if (b->marks[neighbour.node].seen != HUB && !is_covered(b, neighbour.node, neighbour.cost))
            b->neighbours[kept++] = neighbour;
    }
    b->end_neighbour[node] = kept;
    spread_label(b, node, false);
}

/*
 * The hubs of the last sample each added so many labels. At worst that falls off as one over the
 * number of hubs, as it does along a strip, which gives the rest.
 */
static void foresee_labels(const Builder *b, double each)
{
    hw_check_summit_labels(b->ctx, b->stored + each * b->hubs.count *
                                                   log((double)b->count / b->hubs.count));
}

static void choose_hubs(Builder *b)
{
    HwInts left = {0};

    for (int v = 0; v < b->count; v++)
        HW_PUSH(b->ctx, left, v);
    while (left.count > 0) {
        int kept = 0, stored = b->stored, hubs = b->hubs.count;

        draw_sample(b, &left);
        spend_sample(b, &left);
        foresee_labels(b, (double)(b->stored - stored) / (b->hubs.count - hubs));
        for (int i = 0; i < left.count; i++)
            if (b->marks[left.at[i]].seen != HUB)
                left.at[kept++] = left.at[i];
        left.count = kept;
        for (int i = 0; i < left.count; i++) {
            hw_check_every(b->ctx, i);
            drop_covered_arcs(b, left.at[i]);
        }
    }
    hw_free(b->ctx, left.at);
}

/* Each label is read backwards, so it begins with its own node, and the nearest hubs come first. */
static HwSummitLabels read_shelves(const Builder *b)
{
    const HwContext *ctx = b->ctx;
    HwSummitLabels summit = {.next = HW_NEW(ctx, int, b->stored)};
    HwLabelTable table = {HW_NEW(ctx, int, b->count + 1), HW_NEW(ctx, int, b->stored),
                          HW_NEW(ctx, double, b->stored), HW_NEW(ctx, double, b->stored)};
    int *rank = HW_NEW(ctx, int, b->count), stored = 0;

    for (int r = 0; r < b->count; r++)
        rank[b->hubs.at[r]] = r;
    for (int r = 0; r < b->count; r++) {
        Shelf shelf = b->shelves[b->hubs.at[r]];

        hw_check_every(ctx, r);
        table.first[r] = stored;
        for (int i = shelf.first + shelf.count - 1; i >= shelf.first; i--, stored++) {
            hw_table_set(&table, stored, b->table.hub[i], hw_table_cost(&b->table, i));
            summit.next[stored] = rank[b->next[i]];
        }
        HW_ASSERT(table.hub[table.first[r]] == r && table.time[table.first[r]] == 0);
    }
    table.first[b->count] = stored;
    summit.table = table;
    hw_free(ctx, rank);
    return summit;
}

HwSummitLabels hw_summit_build(const HwContext *ctx, int nodes, const HwArc *arcs, int arc_count,
                               double blur, int *order)
{
    Builder b = {.ctx = ctx, .blur = blur, .count = nodes, .hubs = {order, 0, nodes}};

    hw_check_summit_links(ctx, arc_count);
    list_neighbours(&b, arcs, arc_count);
    b.capacity = FIRST_ROOM * (nodes + 1);
    hw_table_resize(ctx, &b.table, b.capacity);
    b.next = HW_NEW(ctx, int, b.capacity);
    b.shelves = HW_NEW_ZERO(ctx, Shelf, nodes);
    b.via_time = HW_NEW(ctx, double, nodes);
    b.via_ridden = HW_NEW(ctx, double, nodes);
    b.marks = HW_NEW_ZERO(ctx, Mark, nodes);
    b.score = HW_NEW(ctx, double, nodes);
    HW_RESERVE(ctx, b.heap, 2 * (int64_t)arc_count + 1);
    for (int v = 0; v < nodes; v++)
        b.via_time[v] = INFINITY;
    choose_hubs(&b);
    HwSummitLabels summit = read_shelves(&b);
    void *blocks[] = {b.first_neighbour, b.end_neighbour, b.neighbours, b.shelves, b.next,
                      b.via_time,        b.via_ridden,    b.marks,      b.heap.at, b.twigs.at,
                      b.score,           b.stack.at};

    hw_table_free(ctx, &b.table);
    for (size_t i = 0; i < sizeof blocks / sizeof(void *); i++)
        hw_free(ctx, blocks[i]);
    return summit;
}
