#include "reach/quartering.h"

#include "reach/cells.h"
#include "reach/lane.h"

enum {
    SHORE_CELLS = 4, /* across a cell that has shore: each part of those goes to one owner whole */
    WIDTH_BITS = 4   /* of a cell's width; with so few, the corners of all squares are exact */
};

/* The grid starts these shares of a cell before the box, in line with no round number. */
#define GRID_SHIFT ((HwPoint){0.41421356237, 0.73205080757})

typedef struct {
    HwContest *contest;
    const HwSource *bounds;
    double half;   /* of the width of a cell */
    double finest; /* the least half of any */
    HwCells cells;
    HwDividers *borders;
} Search;

typedef struct {
    const HwSource *bounds;
    HwBox box;
    bool found;
} Meeting;

static double meeting_key(void *state, HwBox box)
{
    const Meeting *meeting = state;

    return !meeting->found && hw_box_meets(box, meeting->box) ? 0 : INFINITY;
}

static void meet_edge(void *state, int edge)
{
    Meeting *meeting = state;
    HwSpan span = meeting->bounds->ring_edges.at[edge];

    meeting->found |= hw_clip_to_box(&span, meeting->box);
}

static bool meets_edge_of_bounds(const Search *search, HwSquare square)
{
    Meeting meeting = {search->bounds, hw_box_widen(hw_square_box(square), search->finest), false};

    hw_tree_search(&search->bounds->ring_tree, &meeting, meeting_key, NULL, meet_edge);
    return meeting.found;
}

/* Every border that comes to the square ends on its sides, whatever is drawn inside it. */
static void wall_in(Search *search, HwSquare square)
{
    HwBox box = hw_square_box(square);
    HwPoint corners[4] = {box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}};

    for (int k = 0; k < 4; k++)
        HW_PUSH(search->contest->ctx, *search->borders,
                (HwDivider){{{corners[k], corners[(k + 1) % 4]}}, HW_UNKNOWN, HW_UNKNOWN});
}

/* Returns the half of the cells that the square is to be parted into, or 0 if it is done. */
static double draw_cell(Search *search, const HwArena *arena)
{
    double half = arena->square.half, finer = half / 2;

    if (arena->shore_edges.count > 0)
        finer = half == search->half ? half / SHORE_CELLS : 0;
    else if (hw_draw_cell(search->contest, &search->cells, arena, search->borders))
        return 0;
    wall_in(search, arena->square);
    return finer >= search->finest ? finer : 0;
}

static void check_size(const Search *search)
{
    const char *hint = "Raise the tolerance, or pass smaller bounds.";

    if (search->borders->count > HW_MAX_BORDERS)
        hw_fail(search->contest->ctx, HW_ERROR_LIMIT, hint,
                "the borders of the catchments need more than %d edges", HW_MAX_BORDERS);
    if (search->cells.centres.points.count > HW_MAX_CELLS)
        hw_fail(search->contest->ctx, HW_ERROR_LIMIT, hint,
                "facilities nearly tie in more than %d squares of the tolerance's size",
                HW_MAX_CELLS);
}

// NOLINTNEXTLINE(misc-no-recursion): squares are halved down to the finest
static void search_square(Search *search, const HwArena *parent, HwSquare square, double cell_half,
                          bool is_in_bounds)
{
    if (!is_in_bounds && !meets_edge_of_bounds(search, square)) {
        if (hw_source_owner_at(search->bounds, square.centre) < 0)
            return;
        is_in_bounds = true;
    }
    hw_check(search->contest->ctx);
    HwArena arena = hw_narrow_arena(search->contest, parent, square);

    if (!arena.is_contested)
        return;
    if (square.half <= cell_half)
        cell_half = draw_cell(search, &arena);
    check_size(search);
    for (int k = 0; k < 4 && cell_half > 0; k++)
        search_square(search, &arena, hw_quarter(square, k), cell_half, is_in_bounds);
}

static double round_down(double value, double unit)
{
    return floor(value / unit) * unit;
}

/* A square round the box that halves into cells. All their corners come out exactly. */
static HwSquare first_square(HwBox box, double cell_half)
{
    HwPoint origin = hw_sub(box.min, hw_scale(GRID_SHIFT, 2 * cell_half));
    double half = cell_half;

    while (2 * half < hw_max(box.max.x - origin.x, box.max.y - origin.y) + cell_half)
        half *= 2;
    double unit = ldexp(DBL_EPSILON, ilogb(hw_max(fabs(origin.x), fabs(origin.y)) + 4 * half));

    return (HwSquare){
        .centre = {round_down(origin.x, unit) + half, round_down(origin.y, unit) + half},
        .half = half};
}

void hw_find_borders(HwContest *contest, const HwSource *bounds, HwBox box, double width,
                     HwDividers *borders)
{
    double half = round_down(width / 2, ldexp(1, ilogb(width / 2) + 1 - WIDTH_BITS));
    Search search = {.contest = contest,
                     .bounds = bounds,
                     .borders = borders,
                     .half = half,
                     .finest = HW_NARROWEST_CELL * contest->rounding / 2};
    HwArena whole = hw_whole_arena(contest);

    search_square(&search, &whole, first_square(box, half), half, false);
    hw_cells_free(contest->ctx, &search.cells);
}
