/*
 * The pocket behind a chord mostly fills, so more chords into it would only cross each other. Its
 * facets are left out of the rest of the search, and a chord that a later one cuts off is dropped.
 */
#include "search/chord_search.h"

#include "geom/sort.h"
#include "search/chord_pair.h"

typedef struct {
    HwSpan span;
    int first, count; /* the facets that it cuts off, going round the cycle, with its shorter end */
    int end;          /* that end */
} Chord;

typedef struct {
    HwBorder *border;
    HwFinds *finds;
    int *unpocketed; /* sets, each named by the first facet from there on that is in no pocket */
    HW_ARRAY(Chord) chords;
} Search;

static void close_facets(Search *search, int first, int end)
{
    for (int i = hw_set_of(search->unpocketed, first); i < end;
         i = hw_set_of(search->unpocketed, i)) {
        search->border->facets.at[i].pocketed = true;
        search->unpocketed[i] = i + 1;
    }
}

static void close_pocket(Search *search, const Chord *chord)
{
    const HwFacet *facet = &search->border->facets.at[chord->first];
    int end = chord->first + chord->count;

    close_facets(search, chord->first, end < facet->end ? end : facet->end);
    close_facets(search, facet->first, facet->first + end - facet->end);
}

/* A chord within one cycle cuts off the shorter way round. One between two cuts off only its end.
 */
static void measure_pocket(const HwFacet *facets, int a, int b, Chord *chord)
{
    int count = facets[a].end - facets[a].first, ahead = (b - a + count) % count;
    int start = 2 * ahead <= count ? a : b;

    chord->first = chord->end;
    chord->count = 1;
    if (facets[a].first != facets[b].first)
        return;
    if (chord->end != start)
        chord->first = start + 1 < facets[a].end ? start + 1 : facets[a].first;
    chord->count = start == a ? ahead : count - ahead;
}

/* The longer facet stays in the search, as it may have a chord that cuts off more. */
static void visit_facets(void *state, int a, int b)
{
    Search *search = state;
    HwFacet *facets = search->border->facets.at;
    Chord chord;

    if (!hw_find_chord(search->border, search->finds, a, b, &chord.span))
        return;
    facets[a].pocketed = facets[b].pocketed = true;
    chord.end = hw_span_length(facets[a].span) <= hw_span_length(facets[b].span) ? a : b;
    measure_pocket(facets, a, b, &chord);
    if (search->finds->thorough)
        chord.count = 0;
    close_pocket(search, &chord);
    HW_PUSH(search->border->ctx, search->chords, chord);
}

static bool branches_wanted(void *state, int a, int b)
{
    Search *search = state;
    const HwBorder *border = search->border;
    const HwBranch *one = &border->tree.branches.at[a], *other = &border->tree.branches.at[b];
    const HwBranch *low = one->first < other->first ? one : other;
    const HwBranch *high = low == one ? other : one;

    if ((border->branches[a].searched && border->branches[b].searched) ||
        border->facets.at[low->first].run == border->facets.at[high->first + high->count - 1].run ||
        hw_set_of(search->unpocketed, one->first) >= one->first + one->count ||
        hw_set_of(search->unpocketed, other->first) >= other->first + other->count)
        return false;
    return !hw_facets_turn_from(border, a, other->box) &&
           !hw_facets_turn_from(border, b, one->box) &&
           !hw_out_of_walk(border->graph, one->box, border->branches[a].anchor, other->box,
                           border->branches[b].anchor);
}

static void add_outermost(Search *search)
{
    HwBorder *border = search->border;
    HwKeyed *order = HW_NEW(border->ctx, HwKeyed, search->chords.count);

    for (int i = 0; i < search->chords.count; i++)
        order[i] = (HwKeyed){-search->chords.at[i].count, i};
    hw_sort(border->ctx, order, search->chords.count);
    for (int i = 0; i < border->facets.count; i++)
        search->unpocketed[i] = i;
    for (int i = 0; i < search->chords.count; i++) {
        const Chord *chord = &search->chords.at[order[i].item];

        if (search->unpocketed[chord->end] != chord->end)
            continue;
        hw_add_find(search->finds, border->graph, &(HwItinerary){.kind = HW_ITINERARY_WALK},
                    chord->span.end[0], chord->span.end[1]);
        close_pocket(search, chord);
    }
    hw_free(border->ctx, order);
}

void hw_find_chords(HwBorder *border, HwFinds *finds)
{
    Search search = {border, finds,
                     .unpocketed = hw_sets_new(border->ctx, border->facets.count + 1)};

    hw_tree_pairs(border->ctx, &border->tree, &border->tree, &search, branches_wanted,
                  visit_facets);
    add_outermost(&search);
    hw_free(border->ctx, search.unpocketed);
    hw_free(border->ctx, search.chords.at);
}
