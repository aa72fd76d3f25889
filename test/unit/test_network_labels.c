/* The hierarchy and its labels, on graphs with no geometry, against Dijkstra's search. */
#include "geom/numbering.h"
#include "harness.h"
#include "graph/labels.h"

typedef struct {
    int nodes;
    HW_ARRAY(HwArc) arcs;
    double blur;
} Graph;

typedef enum {
    SCATTERED, /* no two paths tie */
    TIED,      /* small whole numbers, 0 among them */
    FREE_RIDES /* infinite speed: most arcs take no time, and the length ridden decides */
} Costs;

static void add_arc(Graph *graph, int a, int b, Costs costs)
{
    double length = costs == TIED ? test_integer(0, 5) > 0 : test_uniform(1, 10);
    HwCost cost = {length, length};

    if (costs == FREE_RIDES)
        cost = test_integer(0, 2) > 0 ? (HwCost){0, length} : (HwCost){0.1 * test_integer(1, 3), 0};
    HW_PUSH(test_ctx, graph->arcs, (HwArc){{a, b}, cost});
}

/* A road with so many bends. If b is -1, it is a dead end. */
static void add_road(Graph *graph, int a, int b, int bends, Costs costs)
{
    for (int i = 0; i < bends; i++) {
        add_arc(graph, a, graph->nodes, costs);
        a = graph->nodes++;
    }
    if (b >= 0)
        add_arc(graph, a, b, costs);
}

/* A grid with gaps, then roads between any two nodes, dead ends, rings and lone nodes. */
static Graph streets(int columns, int rows, Costs costs)
{
    Graph graph = {columns * rows, .blur = costs == FREE_RIDES ? 1e-12 : 0};
    double gaps = test_integer(0, 1) ? 0 : test_uniform(0, 0.5);

    for (int v = 0; v < columns * rows; v++) {
        if (v % columns > 0 && test_uniform(0, 1) >= gaps)
            add_road(&graph, v, v - 1, test_integer(0, 9) == 0, costs);
        if (v >= columns && test_uniform(0, 1) >= gaps)
            add_road(&graph, v, v - columns, 0, costs);
    }
    for (int i = test_integer(0, columns * rows / 4); i > 0; i--) {
        int a = test_integer(0, graph.nodes - 1), b = test_integer(0, graph.nodes - 1);

        add_road(&graph, a, i % 3 == 0 ? -1 : i % 7 == 0 ? a : b, test_integer(0, 3), costs);
    }
    for (int i = test_integer(0, 3); i > 0; i--) {
        int start = graph.nodes++;

        add_road(&graph, start, start, test_integer(0, 40), costs);
    }
    return graph;
}

static bool is_less(HwCost a, HwCost b, double blur)
{
    return fabs(a.time - b.time) > blur ? a.time < b.time : a.ridden < b.ridden;
}

/* The plainest form, with no heap. */
static HwCost *slow_costs(const Graph *graph, const HwGroups *ends, int source)
{
    HwCost *cost = HW_NEW(test_ctx, HwCost, graph->nodes);
    HwInts front = {0};

    for (int v = 0; v < graph->nodes; v++)
        cost[v] = HW_NO_ROUTE;
    cost[source] = (HwCost){0, 0};
    HW_PUSH(test_ctx, front, source);
    while (front.count > 0) {
        int best = 0;

        for (int i = 1; i < front.count; i++)
            if (is_less(cost[front.at[i]], cost[front.at[best]], graph->blur))
                best = i;
        int node = front.at[best];

        front.at[best] = front.at[--front.count];
        for (int k = ends->first[node]; k < ends->first[node + 1]; k++) {
            HwArc arc = graph->arcs.at[ends->item[k] / 2];
            int other = arc.node[1 - ends->item[k] % 2];

            if (cost[other].time == INFINITY)
                HW_PUSH(test_ctx, front, other);
            if (is_less(hw_cost_sum(cost[node], arc.cost), cost[other], graph->blur))
                cost[other] = hw_cost_sum(cost[node], arc.cost);
        }
    }
    return cost;
}

static bool agree(HwCost a, HwCost b)
{
    return a.time == INFINITY ? b.time == INFINITY
                              : fabs(a.time - b.time) < 1e-10 && fabs(a.ridden - b.ridden) < 1e-10;
}

typedef struct {
    const Graph *graph;
    const HwGroups *ends;
    int node;
    HwCost cost;
} Traveller;

static void take_arc(void *state, int node, HwCost cost)
{
    Traveller *t = state;
    bool exists = false;

    for (int k = t->ends->first[node]; k < t->ends->first[node + 1]; k++) {
        HwArc arc = t->graph->arcs.at[t->ends->item[k] / 2];

        exists = exists || (arc.node[1 - t->ends->item[k] % 2] == t->node && agree(arc.cost, cost));
    }
    CHECK(exists, "no such arc from %d to %d", t->node, node);
    t->node = node;
    t->cost = hw_cost_sum(t->cost, cost);
}

static HwGroups ends_of(const Graph *graph)
{
    int *keys = HW_NEW(test_ctx, int, 2 * graph->arcs.count);

    for (int end = 0; end < 2 * graph->arcs.count; end++)
        keys[end] = graph->arcs.at[end / 2].node[end % 2];
    return hw_group(test_ctx, keys, 2 * graph->arcs.count, graph->nodes);
}

/* Checks costs and paths from two nodes to all, and from both as starts. Returns the labels. */
static HwLabels check_graph(const Graph *graph)
{
    HwLabels labels =
        hw_labels_build(test_ctx, graph->nodes, graph->arcs.at, graph->arcs.count, graph->blur);
    HwStarts starts = hw_starts_new(test_ctx, graph->nodes);
    HwGroups ends = ends_of(graph);
    HwCost *wanted[2], lead[2] = {{0, 0}, {2, 1}};

    for (int k = 0; k < 2; k++) {
        int source = test_integer(0, graph->nodes - 1);

        wanted[k] = slow_costs(graph, &ends, source);
        hw_starts_add(&starts, &labels, source, lead[k], k);
        for (int v = 0; v < graph->nodes; v++) {
            Traveller traveller = {graph, &ends, source, {0, 0}};

            CHECK(agree(hw_labels_cost(&labels, source, v, NULL), wanted[k][v]), "%d to %d", source,
                  v);
            double time = hw_labels_time(&labels, v, source);

            CHECK(time == hw_labels_time(&labels, source, v) &&
                      (time == wanted[k][v].time || fabs(time - wanted[k][v].time) < 1e-10),
                  "%d to %d", source, v);
            if (wanted[k][v].time == INFINITY)
                continue;
            hw_labels_path(test_ctx, &labels, source, v, (HwPathVisitor){&traveller, take_arc});
            CHECK(traveller.node == v && agree(traveller.cost, wanted[k][v]), "%d to %d", source,
                  v);
        }
    }
    for (int v = 0; v < graph->nodes; v++) {
        HwCost by[2] = {hw_cost_sum(lead[0], wanted[0][v]), hw_cost_sum(lead[1], wanted[1][v])};
        HwCost best = by[is_less(by[1], by[0], graph->blur)];
        int tag = -1;

        CHECK(agree(hw_starts_cost(&starts, &labels, v, &tag), best), "to %d", v);
        if (best.time == INFINITY)
            continue;
        CHECK(tag >= 0 && agree(by[tag], best), "start %d for %d", tag, v);
        CHECK(fabs(hw_starts_time(&starts, &labels, v) - best.time) < 1e-10, "to %d", v);
        CHECK(hw_starts_within(&starts, &labels, v, best.time + 1e-9) &&
                  !hw_starts_within(&starts, &labels, v, best.time - 1e-9),
              "to %d", v);
    }
    return labels;
}

static void small_graphs_match_dijkstra(int seed)
{
    int columns = test_integer(1, 9);
    Graph graph = streets(columns, test_integer(1, 9), (Costs)(seed % 3));

    check_graph(&graph);
}

static void towns_match_dijkstra(int seed)
{
    Graph graph = streets(50, 40, (Costs)(seed % 3));

    check_graph(&graph);
}

/* Each node has some twenty neighbours, as at speeds near 1, so few can be contracted. */
static void dense_graphs_match_dijkstra(int seed)
{
    Graph graph = streets(20, 15, (Costs)(seed % 3));

    for (int i = 0; i < 10 * graph.nodes; i++)
        add_arc(&graph, i / 10, (i / 10 + test_integer(1, 60)) % graph.nodes, (Costs)(seed % 3));
    HwLabels labels = check_graph(&graph);

    CHECK(labels.hierarchy.summit > 0, "the summit was not tried");
}

static double hubs_per_node(const Graph *graph)
{
    return (double)check_graph(graph).table.first[graph->nodes] / graph->nodes;
}

static void labels_stay_short(void)
{
    Graph ring = {.nodes = 1}, ladder = {.nodes = 4000}, star = {.nodes = 1};

    add_road(&ring, 0, 0, 4095, SCATTERED);
    for (int v = 1; v < ladder.nodes; v++) {
        if (v % 2 == 1)
            add_arc(&ladder, v, v - 1, SCATTERED);
        if (v >= 2)
            add_arc(&ladder, v, v - 2, SCATTERED);
    }
    for (int i = 0; i < 1000; i++)
        add_road(&star, 0, -1, 3, SCATTERED);
    CHECK(hubs_per_node(&ring) < 2 * 12, "a ring needs at most two hubs for each halving");
    CHECK(hubs_per_node(&ladder) < 4 * 12, "a ladder needs at most four");
    CHECK(hubs_per_node(&star) < 4, "a star needs only the way to its centre");
}

int main(void)
{
    RUN_SEEDS(small_graphs_match_dijkstra, 600);
    RUN_SEEDS(towns_match_dijkstra, 9);
    RUN_SEEDS(dense_graphs_match_dijkstra, 12);
    RUN(labels_stay_short);
    return test_summary();
}
