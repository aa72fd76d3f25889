/* The unit of both searches: all pairs of points of two spans. */
#ifndef HW_SEARCH_CELL_H
#define HW_SEARCH_CELL_H

#include "network/network.h"

/* A cell is halved at most this often: enough to take both its spans down to rounding. */
#define HW_CELL_DEPTH 128

typedef struct {
    HwSpan span[2];
    HwItinerary
        itinerary; /* does well between the spans, so it bounds the quickest time from above */
    int depth;
} HwCell;

/* Whether a cell holds a quickest route that leaves the hull. */
typedef enum {
    HW_NONE,
    HW_FOUND,
    HW_UNDECIDED
} HwVerdict;

/* Examines the cell, halving its longer span while it is undecided. Ends at the first find. */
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
        int longer = hw_span_length(cell.span[1]) > hw_span_length(cell.span[0]);

        for (int half = 0; half < 2; half++) {
            stack[count] = cell;
            stack[count++].span[longer].end[half] = hw_span_middle(cell.span[longer]);
        }
    }
    return false;
}

#endif
