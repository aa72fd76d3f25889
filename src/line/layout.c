#include "line/layout.h"

#include <string.h>

#include "line/sieve.h"

/* Orders each run of equal x by y, so that nothing later depends on the order of the input. */
static void break_ties(const HwContext *ctx, const HwFrame *frame, const HwPoint *points,
                       HwKeyed *order, int count)
{
    for (int first = 0, end = 1; first < count; first = end++) {
        while (end < count && order[end].key == order[first].key)
            end++;
        if (end - first == 1)
            continue;
        for (int i = first; i < end; i++)
            order[i].key = hw_to_frame(frame, points[order[i].item]).y;
        hw_sort(ctx, order + first, end - first);
    }
}

static HwPoints sieve_and_sort(const HwContext *ctx, const HwLine *line, const HwShape *input,
                               const HwSurvey *survey)
{
    const HwFrame frame = line->frame;
    const HwSieve sieve = hw_sieve(ctx, line, input, survey);
    /* Only the pages that are written to cost anything. */
    HwKeyed *order = HW_NEW(ctx, HwKeyed, input->points.count);
    int count = 0;

    for (int i = 0; i < input->points.count; i++) {
        HwPoint p = hw_to_frame(&frame, input->points.at[i]);

        hw_check_every(ctx, i);
        order[count] = (HwKeyed){p.x, i};
        count += !hw_sieve_drops(&sieve, p);
    }
    hw_free(ctx, sieve.inside);
    hw_sort(ctx, order, count);
    break_ties(ctx, &frame, input->points.at, order, count);

    HwPoints sorted = {HW_NEW(ctx, HwPoint, count), count, count};

    for (int i = 0; i < count; i++) {
        hw_check_every(ctx, i);
        sorted.at[i] = input->points.at[order[i].item];
    }
    hw_free(ctx, order);
    return sorted;
}

/* Some thousands of times the geometric mean of the heights. */
static double find_tall(const HwFrame frame, const HwPoints *points)
{
    int64_t exponents = 0, count = 0;

    for (int i = 0; i < points->count; i++) {
        double height = fabs(hw_frame_place(&frame, points->at[i]).y);
        int64_t bits;

        memcpy(&bits, &height, sizeof bits);
        exponents += bits >> (DBL_MANT_DIG - 1);
        count += height > 0;
    }
    return count > 0 ? ldexp(4096, (int)(exponents / count) - (DBL_MAX_EXP - 1)) : 0;
}

/* Adds a span to the last one if they meet. */
static void add_bond(const HwContext *ctx, HwBonds *bonds, double a, double b)
{
    HwRange span = {hw_min(a, b), hw_max(a, b)};

    if (bonds->count > 0) {
        HwRange *last = &bonds->at[bonds->count - 1];

        if (span.from <= last->to && last->from <= span.to) {
            *last = (HwRange){hw_min(last->from, span.from), hw_max(last->to, span.to)};
            return;
        }
    }
    HW_PUSH(ctx, *bonds, span);
}

/* Adds an edge from the road at x to a point off it. */
static void add_contact(const HwContext *ctx, const HwFrame *frame, HwLayout *layout, double x,
                        HwPoint p)
{
    double pull = 2 * hw_frame_rounding(frame, (HwPoint){x, 0});
    double key = x + hw_clamp((p.x - x) / 2, -pull, pull);

    HW_PUSH(ctx, layout->contacts[p.y < 0], (HwKeyed){key, layout->contact_x.count});
    HW_PUSH(ctx, layout->contact_x, x);
    add_bond(ctx, &layout->bonds[p.y < 0], key, p.x);
}

static void add_edge(const HwContext *ctx, const HwFrame *frame, HwLayout *layout, HwPoint a,
                     HwPoint b)
{
    if (hw_side(a) == hw_side(b)) {
        add_bond(ctx, &layout->bonds[hw_side(a)], a.x, b.x);
        return;
    }
    double x = a.y == 0 ? a.x : b.y == 0 ? b.x : hw_crossing(a, b);

    if (a.y != 0)
        add_contact(ctx, frame, layout, x, a);
    if (b.y != 0)
        add_contact(ctx, frame, layout, x, b);
}

static void sort_bonds(const HwContext *ctx, HwBonds *bonds)
{
    if (bonds->count < 2)
        return;

    HwKeyed *order = HW_NEW(ctx, HwKeyed, bonds->count);
    HwBonds sorted = {0};

    for (int i = 0; i < bonds->count; i++)
        order[i] = (HwKeyed){bonds->at[i].from, i};
    hw_sort(ctx, order, bonds->count);
    for (int i = 0; i < bonds->count; i++)
        add_bond(ctx, &sorted, order[i].key, bonds->at[order[i].item].to);
    hw_free(ctx, order);
    hw_free(ctx, bonds->at);
    *bonds = sorted;
}

HwLayout hw_layout(const HwContext *ctx, const HwLine *line, const HwShape *input,
                   const HwSurvey *survey)
{
    HwLayout layout = {.points = sieve_and_sort(ctx, line, input, survey)};

    layout.tall = find_tall(line->frame, &layout.points);
    if (input->parts.count == input->points.count)
        return layout;
    /* A face lies between its own edges and the road, where the hull is filled anyway. */
    for (int part = 0; part < input->parts.count; part++) {
        const HwPoint *points = hw_part_points(input, part);

        for (int i = 1; i < input->parts.at[part].count; i++) {
            hw_check_every(ctx, input->parts.at[part].first + i - part);
            add_edge(ctx, &line->frame, &layout, hw_frame_place(&line->frame, points[i - 1]),
                     hw_frame_place(&line->frame, points[i]));
        }
    }
    for (int side = HW_ABOVE; side <= HW_ON_ROAD; side++)
        sort_bonds(ctx, &layout.bonds[side]);
    for (int side = HW_ABOVE; side <= HW_BELOW; side++)
        hw_sort(ctx, layout.contacts[side].at, layout.contacts[side].count);
    return layout;
}

void hw_layout_free(const HwContext *ctx, HwLayout *layout)
{
    hw_free(ctx, layout->points.at);
    hw_free(ctx, layout->contacts[HW_ABOVE].at);
    hw_free(ctx, layout->contacts[HW_BELOW].at);
    hw_free(ctx, layout->contact_x.at);
    for (int side = HW_ABOVE; side <= HW_ON_ROAD; side++)
        hw_free(ctx, layout->bonds[side].at);
}

HwPieceRow hw_pieces_on_road(const HwContext *ctx, const HwFrame *frame, const HwLayout *layout)
{
    const HwBonds *bonds = &layout->bonds[HW_ON_ROAD];
    HwPieceRow row = {0};

    for (int i = 0, bond = 0; i < layout->points.count; i++) {
        HwPoint p = hw_frame_place(frame, layout->points.at[i]);
        HwRange *last = row.count > 0 ? &row.at[row.count - 1].base : NULL;

        hw_check_every(ctx, i);
        if (p.y != 0)
            continue;
        while (bond < bonds->count && bonds->at[bond].to < p.x)
            bond++;
        if (last != NULL && (p.x - last->to <= hw_frame_rounding(frame, p) ||
                             (bond < bonds->count && bonds->at[bond].from <= last->to)))
            last->to = p.x;
        else
            HW_PUSH(ctx, row, (HwPiece){.base = {p.x, p.x}});
    }
    return row;
}
