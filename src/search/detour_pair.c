#include "search/detour_pair.h"

#include "search/cell.h"
#include "search/hairpin.h"
#include "search/mesh.h"

/* "A little way" back along held road is one such part of the distance between the portals. */
#define STEPS_BACK 1000

typedef struct {
    HwPortals *all;
    HwFinds *finds;
    HwRoadGraph *graph;
    HwPortal *portal[2];
    HwItinerary detour;
    int cells; /* examined for this pair of portals */
} Search;

/* A linear function that is nowhere above the time from a point of the span to the portal's
 * milepost.
 */
static double least_time(const Search *search, const HwPortal *portal, HwSpan span, HwPoint p)
{
    const HwNodedRoad *noded = &search->graph->noded;

    if (portal->stretch >= 0)
        return hw_gate_cost(noded, portal->gate, p).time;
    HwPoint vertex = search->graph->nodes.at[portal->gate.milepost.node];

    return hw_dot(hw_sub(p, vertex), hw_unit(hw_sub(hw_span_middle(span), vertex)));
}

/* Within one stretch: how far the ride goes, negative if the feet are the wrong way round. */
static double ride_length(const Search *search, HwPoint a, HwPoint b)
{
    const HwNodedRoad *noded = &search->graph->noded;
    const HwSegment *segment = &noded->segments[search->portal[0]->gate.segment];
    int end = search->portal[0]->end;

    return (end ? 1 : -1) *
           (hw_foot_at(noded, segment, b, !end) - hw_foot_at(noded, segment, a, end));
}

/*
 * A detour that only ties with the direct walk is still forced if it is the end of a longer one
 * that beats its own: from a little way back along held road.
 */
static bool wins_from_further(const Search *search, HwPoint a, HwPoint b)
{
    const HwRoadGraph *graph = search->graph;
    const HwNodedRoad *noded = &graph->noded;

    for (int k = 0; k < 2; k++) {
        HwPoint p[2] = {a, b}, contact = p[k];
        HwSpot spot = hw_spot_of(noded, contact);
        double step = hw_distance(a, b) / STEPS_BACK;
        bool on_road = search->portal[k]->contact || search->portal[k]->passage >= 0;

        search->portal[k]->pending |= on_road;
        for (int i = 0; on_road && i < hw_ray_count(noded, spot); i++) {
            HwRay ray = hw_ray(noded, spot, i);
            HwCost cost = hw_cost_sum(hw_segment_cost(&noded->segments[ray.segment], 0, step),
                                      hw_itinerary_cost(noded, &search->detour, a, b));

            p[k] = hw_add(contact, hw_scale(ray.unit, step));
            if (!hw_beats_the_walk(graph, p[0], p[1], cost.time) ||
                hw_holding_edge(noded, search->all->outline, p[k]) < 0 ||
                hw_ray_count(noded, hw_spot_of(noded, p[k])) == 0)
                continue;
            HwItinerary best = hw_router_itinerary(search->all->router, p[0], p[1], cost.time);

            if (hw_no_dearer(cost, hw_itinerary_cost(noded, &best, p[0], p[1]), graph->labels.blur,
                             hw_tie(graph, a, b, cost.time)))
                return true;
        }
    }
    return false;
}

/* Whether the detour is the direct walk itself, which touches corners of the shore on its way. */
static bool only_grazes(const Search *search, HwCost cost, HwPoint a, HwPoint b)
{
    const HwRoadGraph *graph = search->graph;

    for (int k = 0; k < 2; k++)
        if (search->portal[k]->stretch >= 0 ||
            hw_corner_at(&graph->noded, search->portal[k]->node) == NULL ||
            !hw_grazes(&graph->noded, (HwSpan){{a, b}}, graph->nodes.at[search->portal[k]->node]))
            return false;
    return cost.ridden == 0;
}

/* A direct walk that is clear for only part of the cell is a poor rival. A way round is better. */
static void steady_rival(const Search *search, HwCell *cell, HwPoint a, HwPoint b, double beaten)
{
    const HwShore *shore = search->graph->noded.shore;
    HwCost cost;

    if (cell->itinerary.kind != HW_ITINERARY_WALK ||
        hw_corridor_is_dry(shore, cell->span[0], cell->span[1], HW_WADING_DEPTH))
        return;
    HwItinerary ride =
        hw_router_ride(search->all->router, hw_any_road(a), hw_any_road(b), beaten, &cost);

    if (cost.time < beaten)
        cell->itinerary = ride;
}

/* A passage has no ground but its ends, so the detour is drawn from where it arrives. */
static bool add_detour(const Search *search, HwPoint a, HwPoint b)
{
    HwItinerary itinerary = search->detour;
    HwPoint p[2] = {a, b};

    for (int k = 0; k < 2; k++) {
        if (search->portal[k]->passage >= 0) {
            itinerary.gate[k] = hw_access_gate(&search->graph->noded, search->portal[k]->node);
            p[k] = search->graph->nodes.at[search->portal[k]->node];
        }
    }
    if (!hw_add_find(search->finds, search->graph, &itinerary, p[0], p[1]))
        return false;
    if (itinerary.kind == HW_ITINERARY_GATES)
        hw_add_mesh(search->all, search->finds, search->portal[0]->node, search->portal[1]->node);
    return true;
}

/*
 * Adds the detour between two points if it is a quickest route. If another itinerary is quicker,
 * the cell is undecided and gets that as its rival.
 *
 * Halving closes in on the place where a near tie ceases to be one. So a halved cell asks for a
 * closer tie than the sides that are added with it, or each round would find one more detour just
 * there.
 */
static HwVerdict try_pair(Search *search, HwCell *cell, HwPoint a, HwPoint b)
{
    HwRoadGraph *graph = search->graph;
    HwCost cost = hw_itinerary_cost(&graph->noded, &search->detour, a, b);
    double tie = hw_tie(graph, a, b, cost.time) / (cell->depth > 0 ? 2 : 1);

    cell->itinerary = hw_router_itinerary(search->all->router, a, b, cost.time);
    if (!hw_no_dearer(cost, hw_itinerary_cost(&graph->noded, &cell->itinerary, a, b),
                      graph->labels.blur, tie)) {
        steady_rival(search, cell, a, b, cost.time - 2 * tie);
        return HW_UNDECIDED;
    }
    if (search->detour.kind == HW_ITINERARY_SEGMENT &&
        ride_length(search, a, b) <= hw_clear(&graph->noded, a))
        return HW_NONE;
    if (cost.time + cost.ridden <= hw_short_route(&graph->noded, a) ||
        hw_shade_of(&graph->noded, &search->detour, (HwSpan[]){{{a, a}}, {{b, b}}}).extra > 0 ||
        !(hw_beats_the_walk(graph, a, b, cost.time) || only_grazes(search, cost, a, b) ||
          wins_from_further(search, a, b)) ||
        !add_detour(search, a, b))
        return HW_NONE;
    for (int k = 0; k < 2; k++)
        if (search->portal[k]->contact)
            hw_shape_add(search->all->ctx, &search->finds->routes, HW_LINE, 0,
                         (HwPoint[]){search->portal[k]->hold, k ? b : a}, 2);
    return HW_FOUND;
}

/* Another bound on the gain: where the detour starts at a vertex, the rival could go there too. */
static double gain_from_vertices(const Search *search, const HwCell *cell)
{
    const HwRoadGraph *graph = search->graph;
    HwSpan spans[2] = {cell->span[0], cell->span[1]};
    double most = -INFINITY;

    for (int i = 0; i < 2; i++)
        if (search->portal[i]->stretch < 0)
            spans[i].end[0] = spans[i].end[1] =
                graph->nodes.at[search->portal[i]->gate.milepost.node];
    HwShade shade = hw_shade_of(&graph->noded, &cell->itinerary, spans);

    for (int k = 0; k < 4; k++) {
        HwPoint p[2] = {spans[0].end[k / 2], spans[1].end[k % 2]};
        double time = search->detour.between.time;

        for (int i = 0; i < 2; i++)
            if (search->portal[i]->stretch >= 0)
                time += hw_gate_cost(&graph->noded, search->portal[i]->gate, p[i]).time;
        most = hw_max(
            most, hw_shaded_cost(&graph->noded, &cell->itinerary, &shade, p[0], p[1]).time - time);
    }
    return most;
}

/* How a cell's detour compares with its rival. */
typedef struct {
    double gain, tie;
    HwSpan hopeful[8]; /* the corners, as pairs, at which it is no worse */
    int count;
} Prospect;

/* The corners of a cell, as pairs. Within a stretch, those of the part where the ride goes
 * forwards. */
static int list_corners(const Search *search, const HwCell *cell, HwSpan corners[8])
{
    HwSpan all[4];
    double ride[4];
    int count = 0;

    for (int k = 0; k < 4; k++) {
        all[k] = (HwSpan){{cell->span[0].end[k / 2], cell->span[1].end[k == 1 || k == 2]}};
        ride[k] = search->detour.kind == HW_ITINERARY_SEGMENT
                      ? ride_length(search, all[k].end[0], all[k].end[1])
                      : 1;
    }
    for (int k = 0; k < 4; k++) {
        int next = (k + 1) % 4;

        if (ride[k] > 0)
            corners[count++] = all[k];
        for (int i = 0; i < 2 && (ride[k] > 0) != (ride[next] > 0); i++)
            corners[count].end[i] =
                hw_zero_between(all[k].end[i], ride[k], all[next].end[i], ride[next]);
        count += (ride[k] > 0) != (ride[next] > 0);
    }
    return count;
}

/* The rival's time less the detour's is at most a convex function, which peaks at a corner. */
static Prospect prospect_of(const Search *search, HwCell *cell)
{
    const HwRoadGraph *graph = search->graph;
    Prospect prospect = {.gain = -INFINITY};
    HwSpan corners[8];
    int count = list_corners(search, cell, corners);
    HwShade shade = hw_shade_of(&graph->noded, &cell->itinerary, cell->span);

    for (int k = 0; k < count; k++) {
        HwPoint a = corners[k].end[0], b = corners[k].end[1];
        HwCost rival = hw_shaded_cost(&graph->noded, &cell->itinerary, &shade, a, b);
        double gain = rival.time - least_time(search, search->portal[0], cell->span[0], a) -
                      search->detour.between.time -
                      least_time(search, search->portal[1], cell->span[1], b);
        double tie = hw_tie(graph, a, b, isfinite(rival.time) ? rival.time : hw_distance(a, b));

        prospect.gain = hw_max(prospect.gain, gain);
        prospect.tie = hw_max(prospect.tie, tie);
        if (gain >= -tie && hw_no_dearer(hw_itinerary_cost(&graph->noded, &search->detour, a, b),
                                         rival, graph->labels.blur, tie))
            prospect.hopeful[prospect.count++] = corners[k];
    }
    if (prospect.gain > prospect.tie)
        prospect.gain = hw_min(prospect.gain, gain_from_vertices(search, cell));
    hw_blame_shade(cell, &shade, prospect.gain);
    return prospect;
}

static HwVerdict try_hopeful_corners(Search *search, HwCell *cell, const Prospect *prospect)
{
    HwVerdict verdict = HW_NONE;

    for (int k = 0; k < prospect->count && verdict == HW_NONE; k++)
        verdict = try_pair(search, cell, prospect->hopeful[k].end[0], prospect->hopeful[k].end[1]);
    return verdict;
}

/* Whether each span is at most a couple of ties long, so that halving could show nothing new. */
static bool is_only_rounding(const HwCell *cell, double tie)
{
    return hw_span_length(cell->span[0]) + hw_span_length(cell->span[1]) <= 4 * tie;
}

/*
 * Compares the detour with the cell's rival, which a failed pair then replaces with a better one.
 * The detour's gain is convex over the cell, so it is one of these:
 *
 *                                          \
 *     0 ----------     0 -.------.-     0 --\-------
 *        `.    .'          `----'            `-.__.
 *     it loses: none   level: try the    it wins in part: try those corners,
 *                      corners that tie  and halve if a third itinerary beats it
 */
static HwVerdict try_against_rival(Search *search, HwCell *cell, bool first)
{
    Prospect prospect = prospect_of(search, cell);
    bool level = prospect.gain <= hw_level_gain(search->finds, prospect.tie, search->cells++);
    HwVerdict verdict = HW_NONE;

    if (level && prospect.count == 0)
        return HW_NONE;
    /* The first rival may be poor, and the best itinerary at the middle is likeliest to cover the
     * cell.
     */
    if (first)
        verdict =
            try_pair(search, cell, hw_span_middle(cell->span[0]), hw_span_middle(cell->span[1]));
    if (verdict == HW_NONE)
        verdict = try_hopeful_corners(search, cell, &prospect);
    if (verdict == HW_FOUND || (verdict == HW_NONE && level))
        return verdict;
    if (is_only_rounding(cell, prospect.tie) || (level && !first && search->cells > HW_LEVEL_CELLS))
        return HW_NONE;
    return HW_UNDECIDED;
}

static HwVerdict examine(Search *search, HwCell *cell)
{
    HwVerdict verdict = try_against_rival(search, cell, true);

    return verdict == HW_UNDECIDED ? try_against_rival(search, cell, false) : verdict;
}

/* Tied detours can fill a strip. Adding those at its sides takes one round in place of dozens. */
static HwVerdict examine_with_sides(void *state, HwCell *cell)
{
    HwVerdict verdict = examine(state, cell);
    HwCell sides = {.depth = 0};

    for (int k = 0; k < 4 && verdict == HW_FOUND; k++)
        try_pair(state, &sides, cell->span[0].end[k / 2], cell->span[1].end[k % 2]);
    return verdict;
}

static bool has_detour(Search *search)
{
    HwCell cell = {.span = {search->portal[0]->span, search->portal[1]->span},
                   .itinerary.kind = HW_ITINERARY_WALK};
    Prospect against_walk = prospect_of(search, &cell);

    return against_walk.gain >= -against_walk.tie &&
           !hw_portal_is_dominated(search->all, search->portal[0]) &&
           !hw_portal_is_dominated(search->all, search->portal[1]) &&
           (hw_search_cell(cell, search, examine_with_sides) ||
            (search->detour.kind == HW_ITINERARY_GATES &&
             hw_try_hairpin(search->all, search->finds, search->portal[0], search->portal[1])));
}

bool hw_try_detour(HwPortals *all, HwFinds *finds, HwPortal *from, HwPortal *to,
                   bool within_stretch)
{
    HwRoadGraph *graph = all->graph;
    Search search = {
        all, finds, graph, {from, to}, {HW_ITINERARY_GATES, {from->gate, to->gate}, {0, 0}}, 0};

    if (within_stretch) {
        /* Each portal's time runs on to its own milepost, past the other's landing. */
        search.detour.kind = HW_ITINERARY_SEGMENT;
        search.detour.between.time = -graph->noded.segments[from->gate.segment].speed.s *
                                     fabs(from->gate.milepost.at - to->gate.milepost.at);
    } else {
        int hub;
        HwCost between = hw_labels_cost(&graph->labels, from->node, to->node, &hub);

        /*
         * If it passes through the hull, the shorter detours on either side of that will do. But on
         * a grid it is the long ones whose meshes gain most.
         */
        if (between.time == INFINITY ||
            (all->road.face_at[graph->labels.hierarchy.node[hub]] == -1 &&
             !hw_meshes_are_common(finds)))
            return false;
        search.detour.between = hw_cost_sum(between, hw_cost_sum(from->lead, to->lead));
    }
    return has_detour(&search);
}
