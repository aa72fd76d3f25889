/*
 * Shortcuts are found in rounds, from short to long. A walk is worth having only if the graph so
 * far cannot beat it. But a graph that lacks a few short walks, as where side roads stop short of
 * the road, beats very little. So a vertex may add only a few walks before the graph is built anew.
 */
#include "network/shortcuts.h"

#include "network/landings.h"

/* The shortcuts that a vertex may add in the first round, and how that grows with each. */
#define FIRST_QUOTA 3
#define GROWTH 8

/* A search also ends after this many landings for each of those, though it has added none. */
#define LANDINGS_PER_SHORTCUT 4

/* Beside barriers, it also ends after this many branches: a corner is beaten by nothing at first.
 */
#define BRANCHES_PER_SHORTCUT 40

/* The graph is not built anew for a round that can add at most this many shortcuts for each node.
 */
#define SMALL_ROUND 4

/* Shortcuts are foreseen from one vertex in so many. An unfinished one counts for a few more. */
#define SAMPLE_STRIDE 61
#define LIKELY_MORE 6

/* A vertex with more walks to find, all longer than this. */
typedef struct {
    int vertex;
    double beyond;
} Unfinished;

typedef struct {
    const HwContext *ctx;
    HwRoadGraph *graph;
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
    const HwNodedRoad *noded;
    HwPoint from, to;
    bool dominated;
} Walk;

static void try_crossing(void *state, int segment)
{
    Walk *walk = state;
    const HwNodedRoad *noded = walk->noded;
    const HwSegment *road = &noded->segments[segment];
    double length = hw_distance(walk->from, walk->to);
    double along = hw_dot(hw_sub(walk->to, walk->from), road->unit);

    if (walk->dominated || fabs(along) <= road->speed.s * length)
        return;
    double on = hw_clamp(hw_foot_at(noded, road, walk->from, along > 0), 0, road->length);
    double off = hw_clamp(hw_foot_at(noded, road, walk->to, along < 0), 0, road->length);
    double time = hw_distance(walk->from, hw_segment_point(road, on)) +
                  road->speed.s * fabs(off - on) +
                  hw_distance(hw_segment_point(road, off), walk->to);
    double gain = length * (1 - HW_TIE_SHARE) - time;

    walk->dominated = gain > 0 && !hw_within_slacks(noded, walk->from, gain, HW_SHORT_ROUTE) &&
                      hw_is_clear(noded->shore, walk->from, hw_segment_point(road, on)) &&
                      hw_is_clear(noded->shore, hw_segment_point(road, off), walk->to);
}

/*
 * Whether a walk loses to a ride on a segment in its path, as it does if it crosses at more than α
 * from the normal. The graph cannot show that until it has the walks to and from that segment.
 *
 *        from                 from
 *          `.                   \
 *      ------`.------       -----======-----
 *              `.                      \
 *                to                     to
 */
static bool is_cut_short(const HwNodedRoad *noded, HwPoint from, HwLanding landing)
{
    Walk walk = {noded, from, hw_segment_point(&noded->segments[landing.segment], landing.at),
                 false};

    hw_tree_along(&noded->tree, walk.from, walk.to, 0, &walk, try_crossing);
    return walk.dominated;
}

/* Adds a vertex's next shortcuts: its quota, and any as long as the last. Says if it has more. */
static bool search_from(Finder *finder, Unfinished *from, int64_t quota)
{
    HwLandingSearch search =
        hw_landings_of_vertex(finder->ctx, finder->graph, from->vertex, from->beyond);
    int first = finder->shortcuts.count;
    HwLanding landing;
    HwEntry entry;

    search.most_expanded = BRANCHES_PER_SHORTCUT * quota;
    while (hw_next_landing(&search, &landing, &entry)) {
        hw_check(finder->ctx);
        if ((finder->shortcuts.count - first >= quota ||
             search.found > LANDINGS_PER_SHORTCUT * quota) &&
            landing.walk > from->beyond)
            return true;
        from->beyond = hw_max(from->beyond, landing.walk);
        if (landing.vertex >= 0 &&
            (!hw_keeps_walk(&finder->graph->noded, from->vertex, landing.vertex) ||
             is_repeat(finder, first, landing)))
            continue;
        if (!is_cut_short(&finder->graph->noded, search.p, landing))
            HW_PUSH(finder->ctx, finder->shortcuts, (HwShortcut){from->vertex, landing, -1});
    }
    return hw_landings_stopped_early(&search);
}

static void search_round(Finder *finder, int64_t quota)
{
    int kept = 0;

    for (int i = 0; i < finder->unfinished.count; i++) {
        Unfinished from = finder->unfinished.at[i];

        hw_check(finder->ctx);
        if (search_from(finder, &from, quota))
            finder->unfinished.at[kept++] = from;
        if (finder->shortcuts.count > HW_MAX_SHORTCUTS)
            hw_fail(finder->ctx, HW_ERROR_LIMIT, HW_ROAD_LIMIT_HINT,
                    "the highway has more than %d walks that beat riding", HW_MAX_SHORTCUTS);
    }
    finder->unfinished.count = kept;
}

/* Refuses a road that would have too many shortcuts, at a small part of the cost of finding them.
 */
static void foresee_shortcuts(Finder *finder)
{
    int64_t foreseen = 0;

    for (int i = 0; i < finder->unfinished.count; i += SAMPLE_STRIDE) {
        Unfinished from = finder->unfinished.at[i];
        bool more = search_from(finder, &from, FIRST_QUOTA);

        hw_check(finder->ctx);
        foreseen += (int64_t)SAMPLE_STRIDE * (finder->shortcuts.count + more * LIKELY_MORE);
        finder->shortcuts.count = 0;
    }
    if (foreseen > HW_MAX_SHORTCUTS)
        hw_fail(finder->ctx, HW_ERROR_LIMIT, HW_ROAD_LIMIT_HINT,
                "the highway has about %lld walks that beat riding, over the limit of %d",
                (long long)foreseen, HW_MAX_SHORTCUTS);
}

/* Drops the shortcuts that the graph, which holds them all, now beats. */
static void drop_dominated(Finder *finder)
{
    HwRoadGraph *graph = finder->graph;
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

HwRoadGraph hw_graph_of(const HwContext *ctx, HwNodedRoad noded)
{
    HwRoadGraph graph = {.noded = noded};
    Finder finder = {.ctx = ctx, .graph = &graph};

    for (int v = 0; v < noded.vertices.points.count; v++)
        HW_PUSH(ctx, finder.unfinished,
                (Unfinished){v, hw_near(&noded, noded.vertices.points.at[v])});
    hw_graph_build(ctx, &graph, &finder.shortcuts);
    foresee_shortcuts(&finder);
    for (int64_t quota = FIRST_QUOTA; finder.unfinished.count > 0;) {
        int before = finder.shortcuts.count;

        do {
            search_round(&finder, quota);
            quota = quota < HW_MAX_SHORTCUTS ? quota * GROWTH : quota;
        } while (finder.unfinished.count > 0 &&
                 quota * finder.unfinished.count <= (int64_t)SMALL_ROUND * graph.nodes.count);
        if (finder.shortcuts.count > before) {
            hw_graph_build(ctx, &graph, &finder.shortcuts);
            drop_dominated(&finder);
        }
    }
    hw_graph_keep(ctx, &graph, &finder.shortcuts);
    hw_free(ctx, finder.unfinished.at);
    hw_free(ctx, finder.shortcuts.at);
    return graph;
}
