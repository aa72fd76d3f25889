/*
 * Shortcuts are found in rounds, from short to long. A walk is worth having only if the graph so
 * far cannot beat it. But a graph that lacks a few short walks, as where side roads stop short of
 * the road, beats very little. So a vertex may add only a few walks before the graph is built anew.
 */
#include "network/shortcuts.h"

#include "network/landings.h"

/* The walks that a vertex may add in the first round, and how that grows with each. */
#define FIRST_QUOTA 8
#define GROWTH 4

/* A vertex with more walks to find, all longer than this. */
typedef struct {
    int vertex;
    double beyond;
} Unfinished;

typedef struct {
    const HwContext *ctx;
    HwGraph *graph;
    HwShortcuts shortcuts;
    HW_ARRAY(Unfinished) unfinished;
} Finder;

/* Whether a walk to this vertex is among the last shortcuts. Each of its segments offers one. */
static bool is_repeat(const Finder *finder, int first, HwLanding landing)
{
    const HwShortcut *all = finder->shortcuts.at;

    for (int i = finder->shortcuts.count - 1; i >= first && all[i].landing.walk == landing.walk;
         i--)
        if (all[i].landing.vertex == landing.vertex)
            return true;
    return false;
}

typedef struct {
    const HwNetwork *net;
    HwPoint from, to;
    bool blocked;
} Crossing;

static void try_crossing(void *state, int segment)
{
    Crossing *c = state;
    const HwSegment *road = &c->net->segments[segment];
    HwPoint walk = hw_sub(c->to, c->from);
    double length = hw_norm(walk), along = hw_dot(walk, road->unit);

    if (c->blocked || fabs(along) <= c->net->speed.s * length ||
        !hw_segments_cross(c->from, c->to, road->span.end[0], road->span.end[1]))
        return;
    double on = hw_clamp(hw_foot_at(c->net, road, c->from, along > 0), 0, road->length);
    double off = hw_clamp(hw_foot_at(c->net, road, c->to, along < 0), 0, road->length);
    double time = hw_distance(c->from, hw_segment_point(road, on)) +
                  c->net->speed.s * fabs(off - on) +
                  hw_distance(hw_segment_point(road, off), c->to);

    c->blocked = time < length * (1 - HW_TIE_SHARE) - hw_short_route(c->net, c->from);
}

/* Whether the walk crosses a road so obliquely that a short ride there beats it. */
static bool is_blocked(const HwGraph *graph, int vertex, HwLanding landing)
{
    const HwNetwork *net = &graph->net;
    Crossing crossing = {net, graph->nodes.at[vertex],
                         hw_segment_point(&net->segments[landing.segment], landing.at), false};

    hw_tree_along(&net->tree, crossing.from, crossing.to, 0, &crossing, try_crossing);
    return crossing.blocked;
}

/* Adds a vertex's next shortcuts: its quota, and any as long as the last. Says if it has more. */
static bool search_from(Finder *finder, Unfinished *from, int quota)
{
    HwLandingSearch search = hw_landings_of_vertex(finder->graph, from->vertex, from->beyond);
    int first = finder->shortcuts.count;
    HwLanding landing;
    HwEntry entry;

    while (hw_next_landing(&search, &landing, &entry)) {
        hw_check(finder->ctx);
        /* A walk between two vertices is kept by the lower one. */
        if (landing.vertex >= 0 &&
            (landing.vertex <= from->vertex || is_repeat(finder, first, landing)))
            continue;
        if (is_blocked(finder->graph, from->vertex, landing))
            continue;
        if (finder->shortcuts.count - first >= quota && landing.walk > from->beyond)
            return true;
        from->beyond = hw_max(from->beyond, landing.walk);
        HW_PUSH(finder->ctx, finder->shortcuts, (HwShortcut){from->vertex, landing, -1});
    }
    return false;
}

static void search_round(Finder *finder, int quota)
{
    int kept = 0;

    for (int i = 0; i < finder->unfinished.count; i++) {
        Unfinished from = finder->unfinished.at[i];

        hw_check(finder->ctx);
        if (search_from(finder, &from, quota))
            finder->unfinished.at[kept++] = from;
        if (finder->shortcuts.count > HW_MAX_SHORTCUTS)
            hw_fail(finder->ctx, HW_ERROR_LIMIT,
                    "Simplify or clip the highway, or raise the speed.",
                    "the highway has more than %d walks that beat riding", HW_MAX_SHORTCUTS);
    }
    finder->unfinished.count = kept;
}

/* Drops the shortcuts that the graph, which holds them all, now beats. */
static void drop_beaten(Finder *finder)
{
    HwGraph *graph = finder->graph;
    int kept = 0;

    for (int i = 0, vertex = -1; i < finder->shortcuts.count; i++) {
        HwShortcut shortcut = finder->shortcuts.at[i];
        HwPoint p = graph->nodes.at[shortcut.vertex];
        double walk = shortcut.landing.walk;

        hw_check_every(finder->ctx, i);
        if (shortcut.vertex != vertex) {
            vertex = shortcut.vertex;
            hw_starts_clear(&graph->starts);
            hw_starts_add(&graph->starts, &graph->labels, vertex, (HwCost){0, 0}, 0);
        }
        if (!hw_starts_within(&graph->starts, &graph->labels, shortcut.node,
                              walk - hw_tie(graph, p, p, walk)))
            finder->shortcuts.at[kept++] = shortcut;
    }
    finder->shortcuts.count = kept;
}

HwGraph hw_graph_of(const HwContext *ctx, HwNetwork net)
{
    HwGraph graph = {.net = net};
    Finder finder = {.ctx = ctx, .graph = &graph};

    for (int v = 0; v < net.vertices.points.count; v++)
        HW_PUSH(ctx, finder.unfinished, (Unfinished){v, HW_NEAR * net.rounding});
    hw_graph_build(ctx, &graph, &finder.shortcuts);
    for (int quota = FIRST_QUOTA; finder.unfinished.count > 0; quota *= GROWTH) {
        int before = finder.shortcuts.count;

        search_round(&finder, quota);
        if (finder.shortcuts.count > before) {
            hw_graph_build(ctx, &graph, &finder.shortcuts);
            drop_beaten(&finder);
        }
    }
    hw_free(ctx, finder.unfinished.at);
    hw_free(ctx, finder.shortcuts.at);
    return graph;
}
