#include "search/chord_pair.h"

#include "search/gain.h"
#include "search/waterside.h"

/* A chord may lose by as much as its cell's tie, but by no more than this many of its own. */
#define MOST_TIES 16

typedef struct {
    HwBorder *border;
    HwFinds *finds;
    const HwNodedRoad *noded;
    HwSpan *chord;
    const HwFacet *facet[2];
    int cells; /* examined for this pair of facets */
} Search;

/* Whether the walk from p, a point of the facet, to q clearly leaves the hull at p. */
static bool leaves(const Search *search, const HwFacet *facet, HwPoint p, HwPoint q)
{
    const HwOutline *outline = search->border->outline;
    const HwCorner *corner = &outline->corners[facet->corner];
    double margin = hw_max(hw_clear(search->noded, p), hw_clear(search->noded, q));

    if (hw_dot(hw_sub(q, p), facet->normal) <= margin)
        return false;
    if (facet->on_shore)
        return hw_leaves_corner(outline, facet->corner, q, margin);
    /* At a reflex corner, it must also keep clear of the next edge. */
    for (int end = 0; end < 2 && hw_span_length(facet->span) > 0; end++) {
        HwSpan next = hw_edge_span(outline, end ? corner->next : corner->previous);
        HwPoint normal = hw_right_of(hw_unit(hw_sub(next.end[1], next.end[0])));

        if (hw_orient(facet->span.end[0], facet->span.end[1], next.end[end]) < 0 &&
            hw_dot(hw_sub(p, next.end[!end]), normal) <= 2 * margin &&
            hw_dot(hw_sub(q, next.end[!end]), normal) <= 2 * margin)
            return false;
    }
    return true;
}

static bool either_leaves(const Search *search, const HwPoint p[2])
{
    return leaves(search, search->facet[0], p[0], p[1]) ||
           leaves(search, search->facet[1], p[1], p[0]);
}

/*
 * Takes the chord if it leaves the hull and no ride is quicker. If one is, the cell is undecided
 * and gets that itinerary. A walk that lands just beside its foot loses too little time to show, so
 * landings are checked as well.
 */
static HwVerdict try_chord(Search *search, HwCell *cell, const HwPoint p[2], double tie)
{
    HwBorder *border = search->border;
    HwCost ride;
    double walk = hw_distance(p[0], p[1]);

    /* The cell may reach far off, and its tie says nothing of a pair at the near end. */
    tie = hw_min(tie, MOST_TIES * hw_tie(border->graph, p[0], p[1], walk));
    HwItinerary itinerary = hw_router_fast_ride(search->finds->router, hw_any_road(p[0]),
                                                hw_any_road(p[1]), walk + tie, &ride);

    if (ride.time - walk < -tie) {
        cell->itinerary = itinerary;
        return HW_UNDECIDED;
    }
    if ((ride.time - walk <= tie && walk <= hw_short_route(search->noded, p[0])) ||
        !hw_is_clear(search->noded->shore, p[0], p[1]))
        return HW_NONE;
    for (int k = 0; k < 2; k++) {
        HwSpot spot = hw_spot_of(search->noded, p[k]);

        /* At a corner of the shore, the better landing may be behind the water. */
        if (!hw_is_shore_corner(search->noded, spot) &&
            !hw_may_land(search->noded, p[!k], p[k], spot))
            return HW_NONE;
    }
    if (!either_leaves(search, p) ||
        hw_was_found(search->finds, border->graph, &(HwItinerary){.kind = HW_ITINERARY_WALK}, p[0],
                     p[1]))
        return HW_NONE;
    *search->chord = (HwSpan){{p[0], p[1]}};
    return HW_FOUND;
}

/*
 * Tries the pair at which walking does best against the cell's itinerary. A walk onto the road is
 * part of an itinerary, so ties can run right across the cell; then the middle of them is tried
 * first.
 */
static HwVerdict try_peaks(Search *search, HwCell *cell, const HwPeak peaks[4], double least,
                           double tie)
{
    HwPoint mean[2] = {{0, 0}, {0, 0}};
    int count = 0;

    for (int k = 0; k < 4; k++) {
        count += peaks[k].gain >= least;
        for (int i = 0; i < 2 && peaks[k].gain >= least; i++)
            mean[i] = count == 1 ? peaks[k].p[i] : hw_lerp(mean[i], peaks[k].p[i], 1.0 / count);
    }
    HwVerdict verdict =
        count > 0 && either_leaves(search, mean) ? try_chord(search, cell, mean, tie) : HW_NONE;

    for (int k = 0; k < 4 && count > 1 && verdict == HW_NONE; k++)
        if (peaks[k].gain >= least && either_leaves(search, peaks[k].p))
            verdict = try_chord(search, cell, peaks[k].p, tie);
    return verdict;
}

/*
 * Two itineraries that each beat the other's peak, like the two ways round a ring, leave a ridge
 * between them, along which halving would go on to the last digit.
 */
static HwVerdict try_ridge(Search *search, HwCell *cell, HwCeiling other, double tie)
{
    HwShade shade = hw_shade_of(search->noded, &cell->itinerary, cell->span);

    if (shade.extra == INFINITY)
        return HW_UNDECIDED;
    HwPeak peak = hw_ridge_peak(hw_ceiling_of(search->noded, cell, &shade), other, cell);

    if (peak.gain < -tie)
        return HW_NONE;
    return either_leaves(search, peak.p) && try_chord(search, cell, peak.p, tie) == HW_FOUND
               ? HW_FOUND
               : HW_UNDECIDED;
}

static bool clip_to_facing(const Search *search, HwCell *cell)
{
    for (int k = 0; k < 2; k++)
        if (!hw_clip_to_free_side(search->noded, &cell->span[k], search->facet[!k]->span,
                                  search->facet[!k]->normal))
            return false;
    return true;
}

/* A walk that only grazes a corner may be missed. It is a detour by that corner, or two chords. */
static bool is_blocked(const Search *search, const HwCell *cell)
{
    const HwShore *shore = search->noded->shore;
    int point = hw_span_length(cell->span[1]) == 0;
    HwSpanParts *clear = &search->finds->clear_parts;

    if (shore == NULL)
        return false;
    if (hw_span_length(cell->span[point]) > 0)
        return hw_corridor_is_blocked(shore, cell->span[0], cell->span[1]);
    hw_find_clear_parts(search->border->ctx, shore, cell->span[!point], cell->span[point], clear);
    return clear->count == 0;
}

/* What one cell is measured by. */
typedef struct {
    double tie;
    double level; /* see hw_level_gain */
} Margins;

/* How walking does against the cell's itinerary. With no itinerary yet, it may gain anything. */
typedef struct {
    HwCeiling ceiling;
    HwPeak peaks[4];
    double gain;
} Bound;

static Bound bound_of(const Search *search, HwCell *cell)
{
    Bound bound = {.gain = INFINITY};
    HwShade shade = {.extra = INFINITY};

    if (cell->itinerary.kind != HW_ITINERARY_WALK)
        shade = hw_shade_of(search->noded, &cell->itinerary, cell->span);
    if (shade.extra < INFINITY) {
        bound.ceiling = hw_ceiling_of(search->noded, cell, &shade);
        bound.gain = bound.peaks[hw_find_peaks(bound.ceiling, cell, bound.peaks)].gain;
    }
    hw_blame_shade(cell, &shade, bound.gain);
    return bound;
}

/*
 * The itinerary that came with the cell. Its time less the walk's, over the cell, is one of these:
 *
 *                                               .--.
 *     0 -----------     0 --.----.--     0 ----/----\--
 *          .--.            /      \           /      \
 *       it wins: none   level: try the    it may be a poor itinerary: ask for
 *                       pairs that tie    the best at the middle
 *
 * If the cell is left undecided, it has a better itinerary.
 */
static HwVerdict try_first_itinerary(Search *search, HwCell *cell, Margins margins)
{
    Bound bound = bound_of(search, cell);
    HwPoint middle[2] = {hw_span_middle(cell->span[0]), hw_span_middle(cell->span[1])};

    if (bound.gain < -margins.tie)
        return HW_NONE;
    if (bound.gain <= margins.level)
        return try_peaks(search, cell, bound.peaks, -margins.tie, margins.tie);
    if (is_blocked(search, cell))
        return HW_NONE;
    HwVerdict verdict = try_chord(search, cell, middle, margins.tie);

    /* A middle that is cut off says nothing of the rest. */
    return verdict == HW_NONE && !hw_is_clear(search->noded->shore, middle[0], middle[1])
               ? HW_UNDECIDED
               : verdict;
}

/*
 * An itinerary that is the best somewhere in the cell, so walking is tried where it does best
 * against it. If a third itinerary beats the walk there, the two may together cover the cell:
 *
 *             third \    / second
 *     0 -------------\--/-------------
 *                     \/
 *                     /\   the ridge: the lower of the two peaks here
 */
static HwVerdict try_second_itinerary(Search *search, HwCell *cell, Margins margins)
{
    Bound bound = bound_of(search, cell);
    bool level = bound.gain <= margins.level;

    if (bound.gain < -margins.tie)
        return HW_NONE;
    if (bound.gain == INFINITY)
        return HW_UNDECIDED;
    HwVerdict verdict =
        try_peaks(search, cell, bound.peaks, level ? -margins.tie : bound.gain, margins.tie);

    /* A peak that is no chord says nothing of the rest of the cell, unless all of it is level. */
    if (verdict == HW_NONE)
        return level ? HW_NONE : HW_UNDECIDED;
    if (verdict == HW_FOUND)
        return HW_FOUND;
    if (level && search->cells > HW_LEVEL_CELLS)
        return HW_NONE;
    return try_ridge(search, cell, bound.ceiling, margins.tie);
}

static HwVerdict examine(void *state, HwCell *cell)
{
    Search *search = state;

    if (!clip_to_facing(search, cell))
        return HW_NONE;
    HwPoint a = hw_span_middle(cell->span[0]), b = hw_span_middle(cell->span[1]);
    double size = hw_span_length(cell->span[0]) + hw_span_length(cell->span[1]);
    double tie = hw_tie(search->border->graph, a, b, hw_distance(a, b) + size);
    Margins margins = {tie, hw_level_gain(search->finds, tie, search->cells++)};
    HwVerdict verdict = try_first_itinerary(search, cell, margins);

    if (verdict == HW_UNDECIDED)
        verdict = try_second_itinerary(search, cell, margins);
    /* So can two corners run level, with a gap between them that is only just open or shut. */
    double least = search->noded->shore != NULL ? margins.level : tie;

    return verdict == HW_UNDECIDED && size <= least ? HW_NONE : verdict;
}

bool hw_find_chord(HwBorder *border, HwFinds *finds, int a, int b, HwSpan *chord)
{
    const HwFacet *facets = border->facets.at;
    Search search = {border, finds, &border->graph->noded, chord, {&facets[a], &facets[b]}, 0};
    HwCell cell = {.span = {facets[a].span, facets[b].span}};
    HwCost cost;

    if (!clip_to_facing(&search, &cell) || is_blocked(&search, &cell))
        return false;
    HwEnd from = hw_facet_middle(border, a), to = hw_facet_middle(border, b);

    cell.itinerary = hw_router_fast_ride(finds->router, from, to, hw_distance(from.p, to.p), &cost);
    return hw_search_cell(cell, &search, examine);
}
