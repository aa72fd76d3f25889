/*
 * The pocket behind a chord mostly fills, so more chords into it would only cross each other. Its
 * faces are left out of the rest of the search, and a chord that a later one cuts off is dropped.
 */
#include "search/chord_search.h"

#include "geom/sort.h"
#include "search/chord_pair.h"

typedef struct {
    HwSpan span;
    int first, count; /* the faces that it cuts off, going round the cycle, with its shorter end */
    int end;          /* that end */
} Chord;

typedef struct {
    HwBorder *border;
    HwFinds *finds;
    HwOrigins known;
    int *open; /* sets, each named by the first face from there on that is in no pocket */
    HW_ARRAY(Chord) chords;
} Search;

static void close_faces(Search *search, int first, int end)
{
    for (int i = hw_set_of(search->open, first); i < end; i = hw_set_of(search->open, i)) {
        search->border->faces.at[i].served = true;
        search->open[i] = i + 1;
    }
}

static void close_pocket(Search *search, const Chord *chord)
{
    int count = search->border->faces.count, end = chord->first + chord->count;

    close_faces(search, chord->first, end < count ? end : count);
    close_faces(search, 0, end - count);
}

/* The longer face stays in the search, as it may have a chord that cuts off more. */
static void visit_faces(void *state, int a, int b)
{
    Search *search = state;
    HwFace *faces = search->border->faces.at;
    int count = search->border->faces.count, ahead = (b - a + count) % count;
    Chord chord;

    if (!hw_find_chord(search->border, search->finds, &search->known, a, b, &chord.span))
        return;
    int start = 2 * ahead <= count ? a : b;

    faces[a].served = faces[b].served = true;
    chord.end = hw_span_length(faces[a].span) <= hw_span_length(faces[b].span) ? a : b;
    chord.first = chord.end == start ? start : (start + 1) % count;
    chord.count = search->finds->thorough ? 0 : start == a ? ahead : count - ahead;
    close_pocket(search, &chord);
    HW_PUSH(search->border->ctx, search->chords, chord);
}

static bool nodes_wanted(void *state, int a, int b)
{
    Search *search = state;
    const HwBorder *border = search->border;
    const HwTreeNode *one = &border->tree.nodes.at[a], *other = &border->tree.nodes.at[b];
    const HwTreeNode *low = one->first < other->first ? one : other;
    const HwTreeNode *high = low == one ? other : one;

    if ((border->nodes[a].searched && border->nodes[b].searched) ||
        border->faces.at[low->first].run == border->faces.at[high->first + high->count - 1].run ||
        hw_set_of(search->open, one->first) >= one->first + one->count ||
        hw_set_of(search->open, other->first) >= other->first + other->count)
        return false;
    return !hw_faces_turn_from(border, a, other->box) && !hw_faces_turn_from(border, b, one->box) &&
           !hw_out_of_walk(border->graph, one->box, border->nodes[a].anchor, other->box,
                           border->nodes[b].anchor);
}

static void add_outermost(Search *search)
{
    HwBorder *border = search->border;
    HwKeyed *order = HW_NEW(border->ctx, HwKeyed, search->chords.count);

    for (int i = 0; i < search->chords.count; i++)
        order[i] = (HwKeyed){-search->chords.at[i].count, i};
    hw_sort(border->ctx, order, search->chords.count);
    for (int i = 0; i < border->faces.count; i++)
        search->open[i] = i;
    for (int i = 0; i < search->chords.count; i++) {
        const Chord *chord = &search->chords.at[order[i].item];

        if (search->open[chord->end] != chord->end)
            continue;
        hw_add_find(search->finds, border->graph, &(HwWay){.kind = HW_WAY_WALK}, chord->span.end[0],
                    chord->span.end[1]);
        close_pocket(search, chord);
    }
    hw_free(border->ctx, order);
}

void hw_find_chords(HwBorder *border, HwFinds *finds)
{
    Search search = {border, finds, .open = hw_sets_new(border->ctx, border->faces.count + 1)};

    hw_tree_pairs(border->ctx, &border->tree, &border->tree, &search, nodes_wanted, visit_faces);
    add_outermost(&search);
    hw_free(border->ctx, search.open);
    hw_free(border->ctx, search.chords.at);
    hw_origins_free(border->ctx, &search.known);
}
