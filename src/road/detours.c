#include "road/detours.h"

#include "geom/sort.h"

/* A cell is halved at most this often: enough to take both its spans down to rounding. */
#define MAX_DEPTH 128

typedef struct {
    HwPortals *all;
    HwFinds *finds;
    HwGraph *graph;
    const HwPortal *portal[2];
    HwWay detour;
    int cells; /* examined for this pair of portals */
} Search;

/* The pairs of points of two spans, and a way that does well between them. */
typedef struct {
    HwSpan span[2];
    HwWay rival;
    int depth;
} Cell;

/* A linear function that is nowhere above the time from a point of the span to the portal's stop.
 */
static double least_time(const Search *search, const HwPortal *portal, HwSpan span, HwPoint p)
{
    const HwNetwork *net = &search->graph->net;

    if (portal->stretch >= 0)
        return hw_gate_cost(net, portal->gate, p).time;
    HwPoint vertex = search->graph->nodes.at[portal->gate.stop.node];

    return hw_dot(hw_sub(p, vertex), hw_unit(hw_sub(hw_span_middle(span), vertex)));
}

/* Within one stretch: how far the ride goes, negative if the feet are the wrong way round. */
static double ride_length(const Search *search, HwPoint a, HwPoint b)
{
    const HwNetwork *net = &search->graph->net;
    const HwSegment *segment = &net->segments[search->portal[0]->gate.segment];
    int end = search->portal[0]->end;

    return (end ? 1 : -1) * (hw_foot_at(net, segment, b, !end) - hw_foot_at(net, segment, a, end));
}

typedef enum {
    NO_DETOUR,
    DETOUR,
    UNDECIDED
} Verdict;

/*
 * Adds the detour between two points if it is a quickest route. If another way is quicker, the cell
 * is undecided and gets that as its rival.
 */
static Verdict try_pair(Search *search, Cell *cell, HwPoint a, HwPoint b)
{
    HwGraph *graph = search->graph;
    HwCost cost = hw_way_cost(&graph->net, &search->detour, a, b);

    cell->rival = hw_quickest_way(search->all->ctx, graph, &search->all->entries, a, b);
    if (!hw_no_dearer(cost, hw_way_cost(&graph->net, &cell->rival, a, b), graph->labels.blur,
                      hw_tie(graph, a, b, cost.time)))
        return UNDECIDED;
    if (search->detour.kind == HW_WAY_SEGMENT &&
        ride_length(search, a, b) <= hw_clear(&graph->net, a))
        return NO_DETOUR;
    return hw_ride_wins(graph, a, b, cost.time) &&
                   hw_add_find(search->finds, graph, &search->detour, a, b)
               ? DETOUR
               : NO_DETOUR;
}

/* Another bound on the gain: where the detour starts at a vertex, the rival could go there too. */
static double gain_from_vertices(const Search *search, const Cell *cell)
{
    const HwGraph *graph = search->graph;
    double most = -INFINITY;

    for (int k = 0; k < 4; k++) {
        HwPoint p[2] = {cell->span[0].end[k / 2], cell->span[1].end[k % 2]};
        double time = search->detour.between.time;

        for (int i = 0; i < 2; i++) {
            if (search->portal[i]->stretch < 0)
                p[i] = graph->nodes.at[search->portal[i]->gate.stop.node];
            else
                time += hw_gate_cost(&graph->net, search->portal[i]->gate, p[i]).time;
        }
        most = hw_max(most, hw_way_cost(&graph->net, &cell->rival, p[0], p[1]).time - time);
    }
    return most;
}

/* How a cell's detour compares with its rival. */
typedef struct {
    double gain, tie;
    HwSpan hopeful[4]; /* the corners, as pairs, at which it is no worse */
    int count;
} Prospect;

/* The rival's time less the detour's is at most a convex function, which peaks at a corner. */
static Prospect prospect_of(const Search *search, const Cell *cell)
{
    const HwGraph *graph = search->graph;
    Prospect prospect = {.gain = -INFINITY};
    double least[2][2], longest = -INFINITY;

    for (int k = 0; k < 4; k++)
        least[k / 2][k % 2] = least_time(search, search->portal[k / 2], cell->span[k / 2],
                                         cell->span[k / 2].end[k % 2]);
    for (int k = 0; k < 4; k++) {
        HwPoint a = cell->span[0].end[k / 2], b = cell->span[1].end[k % 2];
        HwCost rival = hw_way_cost(&graph->net, &cell->rival, a, b);
        double gain = rival.time - least[0][k / 2] - search->detour.between.time - least[1][k % 2];
        double tie = hw_tie(graph, a, b, rival.time);

        prospect.gain = hw_max(prospect.gain, gain);
        prospect.tie = hw_max(prospect.tie, tie);
        longest = search->detour.kind == HW_WAY_SEGMENT ? hw_max(longest, ride_length(search, a, b))
                                                        : INFINITY;
        if (gain < -tie)
            continue;
        HwCost cost = hw_way_cost(&graph->net, &search->detour, a, b);

        if (hw_no_dearer(cost, rival, graph->labels.blur, tie) &&
            hw_ride_wins(graph, a, b, cost.time))
            prospect.hopeful[prospect.count++] = (HwSpan){{a, b}};
    }
    if (prospect.gain > prospect.tie)
        prospect.gain = hw_min(prospect.gain, gain_from_vertices(search, cell));
    return longest > 2 * prospect.tie ? prospect : (Prospect){.gain = -INFINITY};
}

static Verdict examine(Search *search, Cell *cell)
{
    double size = hw_span_length(cell->span[0]) + hw_span_length(cell->span[1]);

    for (int attempt = 0; attempt < 2; attempt++) {
        Prospect prospect = prospect_of(search, cell);
        bool level = prospect.gain <= hw_level_gain(search->finds, prospect.tie, search->cells++);
        Verdict verdict = NO_DETOUR;

        if (level && prospect.count == 0)
            return NO_DETOUR;
        if (attempt == 0)
            verdict = try_pair(search, cell, hw_span_middle(cell->span[0]),
                               hw_span_middle(cell->span[1]));
        for (int k = 0; k < prospect.count && verdict == NO_DETOUR; k++)
            verdict =
                try_pair(search, cell, prospect.hopeful[k].end[0], prospect.hopeful[k].end[1]);
        if (verdict == DETOUR || (verdict == NO_DETOUR && level))
            return verdict;
        if (size <= 4 * prospect.tie || cell->depth == MAX_DEPTH)
            return NO_DETOUR;
    }
    return UNDECIDED;
}

static bool has_detour(Search *search)
{
    const HwPortal *from = search->portal[0], *to = search->portal[1];
    HwGraph *graph = search->graph;
    Cell stack[MAX_DEPTH + 2];
    int depth = 1;
    HwCost cost;

    search->cells = 0;
    stack[0] = (Cell){.span = {from->span, to->span}};
    stack[0].rival = hw_best_ride(graph, &search->all->entries, from->middle, to->middle, &cost);
    if (!hw_ride_wins(graph, from->middle.p, to->middle.p, cost.time))
        stack[0].rival = (HwWay){.kind = HW_WAY_WALK};
    while (depth > 0) {
        Cell cell = stack[--depth];
        Verdict verdict = examine(search, &cell);

        if (verdict == DETOUR)
            return true;
        int longer = hw_span_length(cell.span[1]) > hw_span_length(cell.span[0]);

        cell.depth++;
        for (int half = 0; verdict == UNDECIDED && half < 2; half++) {
            stack[depth] = cell;
            stack[depth++].span[longer].end[half] = hw_span_middle(cell.span[longer]);
        }
    }
    return false;
}

/* Tries the detour that stays within one stretch, if the portals head for each other on one. */
static bool try_stretch(Search *search, const HwPortal *from, const HwPortal *to)
{
    if (from->end == to->end)
        return false;
    search->detour = (HwWay){HW_WAY_SEGMENT, {from->gate, to->gate}, {0, 0}};
    /* Each portal's time runs on to its own stop, past the other's landing. */
    search->detour.between.time =
        -search->graph->net.speed.s * fabs(from->gate.stop.at - to->gate.stop.at);
    return has_detour(search);
}

static bool try_graph(Search *search, const HwPortal *from, const HwPortal *to)
{
    HwCost between =
        hw_labels_cost(&search->graph->labels, from->gate.stop.node, to->gate.stop.node, NULL);

    search->detour = (HwWay){HW_WAY_GATES, {from->gate, to->gate}, between};
    return between.time < INFINITY && has_detour(search);
}

/* Tries each pair within each group, in scattered order so that the detours found differ. */
static void try_groups(Search *search, const int *keys, bool *served,
                       bool (*try)(Search *, const HwPortal *, const HwPortal *))
{
    const HwContext *ctx = search->all->ctx;
    const HwPortal *portals = search->all->portals.at;
    int count = search->all->portals.count, listed = 0;
    HwKeyed *order = HW_NEW(ctx, HwKeyed, count);

    for (int i = 0; i < count; i++) {
        double scatter = (double)(hw_point_hash(portals[i].middle.p) >> 44) * 0x1p-20;

        if (keys[i] >= 0)
            order[listed++] = (HwKeyed){keys[i] + scatter, i};
    }
    hw_sort(ctx, order, listed);
    for (int i = 0; i < listed; i++) {
        int a = order[i].item;

        hw_check(ctx);
        for (int j = i + 1; j < listed && keys[order[j].item] == keys[a] && !served[a]; j++) {
            int b = order[j].item;

            search->portal[0] = &portals[a];
            search->portal[1] = &portals[b];
            if (!served[b] && try(search, &portals[a], &portals[b]))
                served[a] = served[b] = true;
        }
    }
    hw_free(ctx, order);
}

void hw_find_detours(HwPortals *all, HwFinds *finds)
{
    const HwContext *ctx = all->ctx;
    Search search = {.all = all, .finds = finds, .graph = all->graph};
    int count = all->portals.count, *keys = HW_NEW(ctx, int, count);
    int *parts = hw_sets_new(ctx, all->graph->nodes.count);
    bool *served = HW_NEW_ZERO(ctx, bool, count);

    for (int i = 0; i < count; i++)
        keys[i] = all->portals.at[i].stretch;
    try_groups(&search, keys, served, try_stretch);

    /* The shortest part of a detour that leaves the hull stays in one connected part of free road.
     */
    for (int a = 0; a < all->graph->arcs.count; a++) {
        const int *node = all->graph->arcs.at[a].node;

        if (!all->held[node[0]] && !all->held[node[1]])
            hw_sets_join(parts, node[0], node[1]);
    }
    for (int i = 0; i < count; i++)
        keys[i] =
            all->portals.at[i].open ? hw_set_of(parts, all->portals.at[i].gate.stop.node) : -1;
    try_groups(&search, keys, served, try_graph);
    hw_free(ctx, keys);
    hw_free(ctx, parts);
    hw_free(ctx, served);
}
