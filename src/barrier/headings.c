#include "barrier/headings.h"

#include "geom/sort.h"

#define TURN (2 * M_PI)

void hw_all_headings(const HwContext *ctx, HwHeadings *headings)
{
    headings->count = 0;
    HW_PUSH(ctx, *headings, (HwSector){0, TURN});
}

static double angle_of(HwPoint v)
{
    double angle = atan2(v.y, v.x);

    return angle < 0 ? angle + TURN : angle;
}

static void cut_out(const HwContext *ctx, HwHeadings *headings, double from, double to)
{
    for (int i = headings->count - 1; i >= 0; i--) {
        HwSector sector = headings->at[i];

        if (to <= sector.from || from >= sector.to)
            continue;
        headings->at[i] = headings->at[--headings->count];
        if (from > sector.from)
            HW_PUSH(ctx, *headings, (HwSector){sector.from, from});
        if (to < sector.to)
            HW_PUSH(ctx, *headings, (HwSector){to, sector.to});
    }
}

/* The angles are less than a turn apart, and may be outside the first turn. */
static void exclude(const HwContext *ctx, HwHeadings *headings, double from, double to)
{
    for (int turns = -1; turns <= 1 && from < to; turns++)
        cut_out(ctx, headings, from + turns * TURN, to + turns * TURN);
}

void hw_exclude_headings(const HwContext *ctx, HwHeadings *headings, HwPoint axis, double angle)
{
    double middle = angle_of(axis);

    exclude(ctx, headings, middle - angle, middle + angle);
}

/* The edges that leave a point, by their angles. An item says whether the water comes next. */
typedef struct {
    const HwContext *ctx;
    const HwShore *shore;
    HwPoint p;
    double near;
    HW_ARRAY(HwKeyed) walls;
} Walls;

static void add_walls(void *state, int edge)
{
    Walls *all = state;
    const HwPoint *end = all->shore->edges.at[edge].span.end;

    if (hw_distance_to(all->p, end[0], end[1]) > all->near)
        return;
    for (int k = 0; k < 2; k++)
        if (hw_distance(all->p, end[k]) > all->near)
            HW_PUSH(all->ctx, all->walls, (HwKeyed){angle_of(hw_sub(end[k], all->p)), k == 0});
}

void hw_exclude_wet_headings(const HwContext *ctx, HwHeadings *headings, const HwShore *shore,
                             HwPoint p)
{
    Walls all = {ctx, shore, p, .near = HW_WADING_DEPTH * hw_shore_slack(shore, p)};

    hw_tree_in_box(&shore->tree, hw_box_widen((HwBox){p, p}, all.near), &all, add_walls);
    hw_sort(ctx, all.walls.at, all.walls.count);
    for (int i = 0; i < all.walls.count; i++)
        if (all.walls.at[i].item)
            exclude(ctx, headings, all.walls.at[i].key,
                    i + 1 < all.walls.count ? all.walls.at[i + 1].key : all.walls.at[0].key + TURN);
    hw_free(ctx, all.walls.at);
}
