/*
 * Shortcuts are found from short to long. A walk is worth having only if the graph so far cannot
 * beat it, and the graph of the shorter ones beats nearly all longer ones, a box of them at a time.
 */
#include "network/shortcuts.h"

/* Each round looks this many times as far as the last. */
#define GROWTH 4

typedef struct {
    const HwContext *ctx;
    HwGraph *graph;
    HwShortcuts shortcuts;
    double shortest, longest; /* of this round's walks */
    int vertex;
    HwPoint p;
    bool unfinished; /* has the vertex road beyond `longest` that it may yet walk to? */
} Finder;

/*
 * Whether a route that rides into the vertex can walk on into the box: to a point in the cone ahead
 * of some ray, and not in the cone of any ray that it could have ridden further along. At a gentle
 * bend that leaves two thin wedges.
 */
static bool may_leave_for(const Finder *finder, HwBox box)
{
    const HwNetwork *net = &finder->graph->net;
    HwSpot spot = {finder->vertex, -1};
    double margin = hw_clear(net, finder->p);
    bool ahead = false;

    for (int k = 0; k < hw_ray_count(net, spot); k++) {
        HwPoint back = hw_scale(hw_ray(net, spot, k).unit, -1);
        double one = hw_box_beyond(box, finder->p, hw_cone_normal(net->speed, back, 0));
        double other = hw_box_beyond(box, finder->p, hw_cone_normal(net->speed, back, 1));

        if (hw_max(one, other) < -margin)
            return false;
        ahead = ahead || hw_min(one, other) >= -margin;
    }
    return ahead;
}

static double box_key(void *state, HwBox box)
{
    const Finder *finder = state;

    return may_leave_for(finder, box) ? hw_box_distance(box, (HwBox){finder->p, finder->p})
                                      : INFINITY;
}

static bool box_wanted(void *state, int branch, double distance)
{
    Finder *finder = state;
    const HwGraph *graph = finder->graph;

    if (distance > finder->longest && finder->unfinished)
        return false;
    if (distance + hw_box_diagonal(graph->net.tree.branches.at[branch].box) < finder->shortest)
        return false;
    return !hw_starts_beat_walk(graph, branch,
                                distance - hw_tie(graph, finder->p, finder->p, distance));
}

static void try_segment(void *state, int segment)
{
    Finder *finder = state;
    const HwGraph *graph = finder->graph;
    HwLanding landing;

    for (int end = 0; end < 2; end++) {
        /* A walk between two vertices is found from the lower one. */
        if (!hw_land(&graph->net, finder->p, segment, end, &landing) ||
            landing.walk <= finder->shortest ||
            (landing.vertex >= 0 && landing.vertex <= finder->vertex))
            continue;
        HwPoint q = hw_segment_point(&graph->net.segments[segment], landing.at);

        if (!may_leave_for(finder, (HwBox){q, q}) ||
            landing.walk - hw_tie(graph, q, q, landing.walk) > hw_time_to_landing(graph, landing))
            continue;
        if (landing.walk > finder->longest)
            finder->unfinished = true;
        else
            HW_PUSH(finder->ctx, finder->shortcuts, (HwShortcut){finder->vertex, landing, -1});
    }
}

/* Searches from each open vertex, and keeps open those with more to find. */
static void search_round(Finder *finder, HwInts *open)
{
    HwGraph *graph = finder->graph;
    int kept = 0;

    for (int i = 0; i < open->count; i++) {
        hw_check(finder->ctx);
        finder->vertex = open->at[i];
        finder->p = graph->nodes.at[finder->vertex];
        finder->unfinished = false;
        hw_starts_clear(&graph->starts);
        hw_starts_add(&graph->starts, &graph->labels, finder->vertex, (HwCost){0, 0}, 0);
        hw_tree_search(&graph->net.tree, finder, box_key, box_wanted, try_segment);
        if (finder->unfinished)
            open->at[kept++] = finder->vertex;
        if (finder->shortcuts.count > HW_MAX_SHORTCUTS)
            hw_fail(finder->ctx, HW_ERROR_LIMIT,
                    "Simplify or clip the highway, or raise the speed.",
                    "the highway has more than %d walks that beat riding", HW_MAX_SHORTCUTS);
    }
    open->count = kept;
}

/* Drops the shortcuts that others of the same round beat. */
static void drop_beaten(Finder *finder)
{
    const HwGraph *graph = finder->graph;
    int kept = 0;

    for (int i = 0; i < finder->shortcuts.count; i++) {
        HwShortcut shortcut = finder->shortcuts.at[i];
        HwPoint p = graph->nodes.at[shortcut.vertex];
        double time = hw_labels_cost(&graph->labels, shortcut.vertex, shortcut.node, NULL).time;

        hw_check_every(finder->ctx, i);
        if (shortcut.landing.walk <= time + hw_tie(graph, p, p, time))
            finder->shortcuts.at[kept++] = shortcut;
    }
    finder->shortcuts.count = kept;
}

HwGraph hw_graph_of(const HwContext *ctx, HwNetwork net)
{
    HwGraph graph = {.net = net};
    Finder finder = {.ctx = ctx, .graph = &graph, .shortest = HW_NEAR * net.rounding};
    HwInts open = {0};

    for (int s = 0; s < net.count; s++)
        finder.longest += GROWTH * net.segments[s].length / net.count;
    for (int v = 0; v < net.vertices.points.count; v++)
        HW_PUSH(ctx, open, v);
    hw_graph_build(ctx, &graph, &finder.shortcuts);
    while (open.count > 0) {
        int before = finder.shortcuts.count;

        search_round(&finder, &open);
        if (finder.shortcuts.count > before) {
            hw_graph_build(ctx, &graph, &finder.shortcuts);
            drop_beaten(&finder);
        }
        finder.shortest = finder.longest;
        finder.longest *= GROWTH;
    }
    hw_free(ctx, open.at);
    hw_free(ctx, finder.shortcuts.at);
    return graph;
}
