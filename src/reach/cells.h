/*
 * The borders in a cell: a contested square that has no shore, and is too small to be worth
 * quartering. The points where they cross its sides are found closely, and joined inside it.
 *
 *          +------x------+
 *          |  A   |   B  |          Each side is searched once, for both the cells that have it.
 *          x------o      |          So a border never ends but at another, or at a square that is
 *          |  C    \     |          no such cell.
 *          +--------x----+
 */
#ifndef HW_REACH_CELLS_H
#define HW_REACH_CELLS_H

#include "reach/rivals.h"

/* Where a border crosses a side. */
typedef struct {
    HwPoint p;
    HwPoint normal;    /* of the border, or 0 */
    int before, after; /* owners */
} HwCrossing;

/* From left to right, or upwards. */
typedef struct {
    HwSlice crossings;
    int owner; /* at its start */
} HwCellSide;

/* Empty when zeroed. */
typedef struct {
    HwPointSet centres;
    HW_ARRAY(HwCellSide) sides; /* for each of those, its right and its top */
    HW_ARRAY(HwCrossing) crossings;
    HW_ARRAY(HwCrossing) round; /* scratch: those of one cell, counter-clockwise */
    HW_ARRAY(HwCrossing) open;  /* and those of them that are yet to be joined */
} HwCells;

/*
 * Adds the borders of a cell, after those of the cells to its left and below it. If a wave starts
 * in the cell and wins there, but nowhere on its sides, this returns false: it needs a closer look.
 */
bool hw_draw_cell(HwContest *contest, HwCells *cells, const HwArena *arena, HwDividers *borders);

void hw_cells_free(const HwContext *ctx, HwCells *cells);

#endif
