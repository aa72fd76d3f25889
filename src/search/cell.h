/* The unit of both searches: all pairs of points of two spans. */
#ifndef HW_SEARCH_CELL_H
#define HW_SEARCH_CELL_H

#include "search/shade.h"

/* A cell is halved at most this often: enough to take both its spans down to rounding. */
#define HW_CELL_DEPTH 128

typedef struct {
    HwSpan span[2];
    HwItinerary
        itinerary; /* does well between the spans, so it bounds the quickest time from above */
    int depth;
    bool halve[2]; /* the spans whose shade has left it undecided: see shade.h */
} HwCell;

/* Whether a cell holds a quickest route that leaves the hull. */
typedef enum {
    HW_NONE,
    HW_FOUND,
    HW_UNDECIDED
} HwVerdict;

/* Whether a cell that may gain this much could be decided, were it not for the shade. */
static inline void hw_blame_shade(HwCell *cell, const HwShade *shade, double gain)
{
    for (int k = 0; k < 2; k++)
        cell->halve[k] = shade->shaded[k] && gain <= 4 * shade->extra;
}

/*
 * Examines the cell, and halves it while it is undecided: in the span that it asks for, or else in
 * the longer. Ends at the first find.
 */
static inline bool hw_search_cell(HwCell whole, void *state, HwVerdict (*examine)(void *, HwCell *))
{
    HwCell stack[HW_CELL_DEPTH + 2];
    int count = 0;

    for (stack[count++] = whole; count > 0;) {
        HwCell cell = stack[--count];
        HwVerdict verdict = examine(state, &cell);

        if (verdict == HW_FOUND)
            return true;
        if (verdict == HW_NONE || cell.depth++ == HW_CELL_DEPTH)
            continue;
        int longer = cell.halve[0] != cell.halve[1]
                         ? cell.halve[1]
                         : hw_span_length(cell.span[1]) > hw_span_length(cell.span[0]);

        for (int half = 0; half < 2; half++) {
            stack[count] = cell;
            stack[count++].span[longer].end[half] = hw_span_middle(cell.span[longer]);
        }
    }
    return false;
}

#endif
