#include "line/pen.h"

#include "geom/predicates.h"
#include "line/cap.h"
#include "line/untangle.h"

/*
 * A point of the road where bases start or stop. Ends within rounding of each other are one peg,
 * so that what follows compares only the numbers of pegs, and no feature is as small as rounding.
 */
typedef struct HwPeg {
    HwRange span; /* the ends merged here, widened by their rounding */
    double x;
    HwPoint at; /* in the world */
    bool is_input;
    int pieces; /* how many stand up from here */
} Peg;

static const HwPiece *piece_at(const HwPen *pen, const HwSite *site, int side, int i)
{
    return &pen->pieces->row[side].at[site->first[side] + i];
}

static int pieces_in(const HwSite *site, int side)
{
    return site->end[side] - site->first[side];
}

/* The pegs of the two ends of a piece's base. */
static const int *base_of(const HwPen *pen, int side, int i)
{
    return pen->peg_of[side].at + (ptrdiff_t)2 * i;
}

static void list_base_ends(HwPen *pen, const HwSite *site)
{
    pen->base_ends.count = 0;
    for (int side = HW_ABOVE; side <= HW_ON_ROAD; side++) {
        HW_RESERVE(pen->ctx, pen->peg_of[side], 2 * (int64_t)pieces_in(site, side));
        for (int i = 0; i < pieces_in(site, side); i++) {
            HwRange base = piece_at(pen, site, side, i)->base;

            HW_PUSH(pen->ctx, pen->base_ends, (HwKeyed){base.from, 3 * (2 * i) + side});
            HW_PUSH(pen->ctx, pen->base_ends, (HwKeyed){base.to, 3 * (2 * i + 1) + side});
        }
    }
    hw_sort(pen->ctx, pen->base_ends.at, pen->base_ends.count);
}

static void find_pegs(HwPen *pen, const HwSite *site)
{
    double previous = -INFINITY;

    list_base_ends(pen, site);
    pen->pegs.count = 0;
    for (int i = 0; i < pen->base_ends.count; i++) {
        int side = pen->base_ends.at[i].item % 3, end = pen->base_ends.at[i].item / 3;
        double x = pen->base_ends.at[i].key;
        double blur = hw_base_rounding(pen->line, piece_at(pen, site, side, end / 2), x);

        hw_check_every(pen->ctx, i);
        if (i == 0 || (x - blur > previous && x > pen->pegs.at[pen->pegs.count - 1].span.to))
            HW_PUSH(
                pen->ctx, pen->pegs,
                (Peg){
                    {x - blur, x}, x, hw_from_frame(&pen->line->frame, (HwPoint){x, 0}), false, 0});

        Peg *peg = &pen->pegs.at[pen->pegs.count - 1];

        peg->span.to = hw_max(peg->span.to, x + blur);
        pen->stitcher.doubtful |= x - peg->x > blur / 2;
        peg->pieces += side != HW_ON_ROAD;
        pen->peg_of[side].at[end] = pen->pegs.count - 1;
        previous = x;
        /* An input on the road stands for its peg, so that a hull fed back in is unchanged. */
        if (side == HW_ON_ROAD && !peg->is_input) {
            peg->is_input = true;
            peg->x = x;
        }
    }
}

/* Puts each peg that is an input exactly there. Such a peg has that input's x. */
static void pin_pegs(HwPen *pen, const HwSite *site)
{
    if (pieces_in(site, HW_ON_ROAD) == 0)
        return;
    for (int i = 0, next = 0; i < pen->pegs.count; i++) {
        Peg *peg = &pen->pegs.at[i];
        bool wanted = peg->is_input;

        peg->is_input = false;
        for (; wanted && !peg->is_input && next < site->count; next++) {
            HwPoint p = hw_frame_place(&pen->line->frame, site->points[next]);

            if (p.x > peg->span.to)
                break;
            if (p.y == 0 && p.x >= peg->span.from) {
                peg->at = site->points[next];
                peg->is_input = true;
            }
        }
    }
}

/*
 * Where a ring comes down to the road but goes on along the other side, its corner must not be on
 * that other side, even by a last digit: the outline there may be as near the road as that.
 */
static void keep_to_side(const HwFrame *frame, Peg *peg, int side)
{
    int wrong = side == HW_ABOVE ? -1 : 1;
    double step = 0;

    for (int tries = 0; tries < 12; tries++) {
        if (hw_orient(frame->ends[0], frame->ends[1], peg->at) != wrong)
            break;
        peg->at = hw_from_frame(frame, (HwPoint){peg->x, -wrong * step});
        peg->is_input = false;
        step = hw_max(2 * step, hw_box_rounding((HwBox){peg->at, frame->origin}) / 32);
    }
}

static void extend_to(const HwContext *ctx, HwShape *shape, HwPoint p)
{
    if (shape->parts.at[shape->parts.count - 1].count == 0 ||
        !hw_equal(p, shape->points.at[shape->points.count - 1]))
        hw_shape_extend(ctx, shape, p);
}

void hw_add_joined(const HwContext *ctx, HwShape *lines, const HwPoint *points, int count)
{
    bool joins =
        lines->parts.count > 0 && hw_equal(points[0], lines->points.at[lines->points.count - 1]);

    if (!joins)
        hw_shape_begin(ctx, lines, HW_LINE, 0);
    for (int i = joins; i < count; i++)
        hw_shape_extend(ctx, lines, points[i]);
}

static void add_line(HwPen *pen, HwPoint a, HwPoint b)
{
    if (!hw_equal(a, b))
        hw_add_joined(pen->ctx, &pen->lines, (HwPoint[2]){a, b}, 2);
}

/* Appends a piece's outline between two of its pegs, counter-clockwise. */
static void trace_piece(HwPen *pen, const HwPiece *piece, int side, HwPoint a, HwPoint b)
{
    const HwPoint *points = pen->pieces->points.at + piece->first;

    if (pen->line->metric == HW_EUCLIDEAN) {
        pen->few.count = 0;
        HW_RESERVE(pen->ctx, pen->few, piece->count + 2);
        for (int i = 0; i < piece->count; i++) {
            pen->few.at[pen->few.count] = points[i];
            pen->few.count += hw_fold(&pen->line->frame, points[i], side).y > 0;
        }
        /* A base a few roundings long can be so tilted that some of its points are behind it. */
        pen->stitcher.doubtful |= !hw_append_cap(pen->ctx, &pen->shape, a, b, &pen->few);
        return;
    }
    for (int i = 0; i < piece->count; i++) {
        int step = side == HW_BELOW ? 1 : -1, at = side == HW_BELOW ? i : piece->count - 1 - i;

        extend_to(pen->ctx, &pen->shape, points[at]);
        if (i + 2 < piece->count && hw_equal(points[at], points[at + 2 * step])) {
            add_line(pen, points[at], points[at + step]);
            i += 2;
        }
    }
}

/* The pegs from `from` to `to`, and the pieces of each side that stand between them. */
typedef struct {
    int from, to;
    int first[2], end[2];
} Ring;

static void trace_side(HwPen *pen, const HwSite *site, const Ring *ring, int side)
{
    for (int k = ring->first[side]; k < ring->end[side]; k++) {
        int i = side == HW_BELOW ? k : ring->first[side] + ring->end[side] - 1 - k;
        const int *base = base_of(pen, side, i);
        Peg *a = &pen->pegs.at[base[side == HW_ABOVE]], *b = &pen->pegs.at[base[side == HW_BELOW]];

        for (int end = 0; end < 2; end++)
            if (base[end] != ring->from && base[end] != ring->to)
                keep_to_side(&pen->line->frame, &pen->pegs.at[base[end]], side);
        extend_to(pen->ctx, &pen->shape, a->at);
        if (a != b)
            trace_piece(pen, piece_at(pen, site, side, i), side, a->at, b->at);
        extend_to(pen->ctx, &pen->shape, b->at);
    }
}

/* Where the hull ends in an edge that goes straight across the road, the peg is no corner. */
static void skip_if_straight(HwPen *pen, const Peg *peg, int at)
{
    HwPart *part = &pen->shape.parts.at[pen->shape.parts.count - 1];
    HwPoint *ring = pen->shape.points.at + part->first;
    HwPoint before = ring[(at + part->count - 1) % part->count],
            after = ring[(at + 1) % part->count];
    const HwFrame *frame = &pen->line->frame;

    if (peg->is_input || peg->pieces != 2 || part->count <= 3 ||
        hw_side(hw_frame_place(frame, before)) != 1 - hw_side(hw_frame_place(frame, after)) ||
        hw_segment_distance(peg->at, before, after) >
            (peg->span.to - peg->x) * pen->line->speed.c / 2)
        return;
    for (int i = at + 1; i < part->count; i++)
        ring[i - 1] = ring[i];
    part->count--;
    pen->shape.points.count--;
}

static void draw_ring(HwPen *pen, const HwSite *site, const Ring *ring)
{
    HwShape *shape = &pen->shape;
    const Peg *from = &pen->pegs.at[ring->from], *to = &pen->pegs.at[ring->to];

    hw_shape_add(pen->ctx, shape, HW_SHELL, 0, &from->at, 1);

    HwPart *part = &shape->parts.at[shape->parts.count - 1];

    trace_side(pen, site, ring, HW_BELOW);
    extend_to(pen->ctx, shape, to->at);

    int turn = part->count - 1;

    trace_side(pen, site, ring, HW_ABOVE);
    extend_to(pen->ctx, shape, from->at);
    part->count--;
    shape->points.count--;
    if (part->count < 3) {
        shape->points.count = part->first;
        shape->parts.count--;
        add_line(pen, from->at, to->at);
        return;
    }
    if (site->at_end && ring->to == pen->pegs.count - 1)
        skip_if_straight(pen, to, turn);
    if (site->at_start && ring->from == 0)
        skip_if_straight(pen, from, 0);
    hw_shape_extend(pen->ctx, shape, shape->points.at[part->first]);
}

/* Finds the ring after the given one. Pieces that only touch at a peg are in different rings. */
static bool next_ring(const HwPen *pen, const HwSite *site, Ring *ring)
{
    ring->from = pen->pegs.count;
    for (int side = HW_ABOVE; side <= HW_BELOW; side++) {
        int i = ring->end[side];

        while (i < pieces_in(site, side) && base_of(pen, side, i)[0] == base_of(pen, side, i)[1])
            i++;
        if (i < pieces_in(site, side) && base_of(pen, side, i)[0] < ring->from)
            ring->from = base_of(pen, side, i)[0];
    }
    if (ring->from == pen->pegs.count)
        return false;
    for (int side = HW_ABOVE; side <= HW_BELOW; side++) {
        while (ring->end[side] < pieces_in(site, side) &&
               base_of(pen, side, ring->end[side])[1] <= ring->from)
            ring->end[side]++;
        ring->first[side] = ring->end[side];
    }
    ring->to = ring->from + 1;
    for (int side = HW_ABOVE, idle = 0; idle < 2; side = 1 - side, idle++) {
        for (; ring->end[side] < pieces_in(site, side); ring->end[side]++, idle = 0) {
            const int *base = base_of(pen, side, ring->end[side]);

            if (base[0] >= ring->to)
                break;
            ring->to = base[1] > ring->to ? base[1] : ring->to;
        }
    }
    return true;
}

static HwPoint tip_of(const HwPen *pen, const HwPiece *piece, int side)
{
    const HwPoint *points = pen->pieces->points.at + piece->first;
    HwPoint tip = points[0];
    double best = 0;

    for (int i = 0; i < piece->count; i++) {
        double height = hw_fold(&pen->line->frame, points[i], side).y;

        if (height > best) {
            best = height;
            tip = points[i];
        }
    }
    return tip;
}

/*
 * A piece on one peg is a bare walk. Draws those from `next` on, up to this peg. One that starts
 * the hull is drawn towards the road, so that one line can follow the route.
 */
static void draw_walks(HwPen *pen, const HwSite *site, int next[2], int peg)
{
    for (int side = HW_ABOVE; side <= HW_BELOW; side++) {
        for (; next[side] < pieces_in(site, side); next[side]++) {
            const int *base = base_of(pen, side, next[side]);

            if (base[0] > peg)
                break;
            if (base[0] != base[1])
                continue;

            HwPoint foot = pen->pegs.at[base[0]].at;
            HwPoint tip = tip_of(pen, piece_at(pen, site, side, next[side]), side);
            bool inwards = site->at_start && base[0] == 0 && pen->lines.parts.count == 0;

            add_line(pen, inwards ? tip : foot, inwards ? foot : tip);
        }
    }
}

/* Road between rings of one site is held by an input that lies along it. */
static void draw_road(HwPen *pen, const HwSite *site, int next_walk[2], int from, int to)
{
    draw_walks(pen, site, next_walk, from);
    for (int peg = from + 1; peg <= to; peg++) {
        hw_check_every(pen->ctx, peg);
        add_line(pen, pen->pegs.at[peg - 1].at, pen->pegs.at[peg].at);
        draw_walks(pen, site, next_walk, peg);
    }
}

void hw_draw_site(HwPen *pen, const HwSite *site)
{
    HwShape *shape = &pen->shape;
    Ring ring = {0};
    int reached = 0, next_walk[2] = {0, 0};

    shape->points.count = shape->parts.count = pen->lines.points.count = pen->lines.parts.count = 0;
    pen->stitcher.doubtful = false;
    find_pegs(pen, site);
    pin_pegs(pen, site);
    for (; next_ring(pen, site, &ring); reached = ring.to) {
        hw_check_every(pen->ctx, shape->parts.count);
        draw_road(pen, site, next_walk, reached, ring.from);
        draw_ring(pen, site, &ring);
    }
    draw_road(pen, site, next_walk, reached, pen->pegs.count - 1);
    for (int i = 0; i < pen->lines.parts.count; i++)
        hw_shape_add(pen->ctx, shape, HW_LINE, 0, hw_part_points(&pen->lines, i),
                     pen->lines.parts.at[i].count);
    pen->ends[0] = pen->pegs.at[0].at;
    pen->ends[1] = pen->pegs.at[pen->pegs.count - 1].at;
    if (shape->parts.count == 0)
        hw_shape_add(pen->ctx, shape, HW_POINT, 0, pen->ends, 1);
    pen->stitcher.ctx = pen->ctx;
    pen->stitcher.frame = &pen->line->frame;
    hw_stitch(&pen->stitcher, shape, site->points, site->count);
    if (pen->stitcher.doubtful || hw_has_tiny_edge(&pen->line->frame, shape))
        hw_untangle(pen->ctx, shape, site->points, site->count);
}

void hw_pen_free(HwPen *pen)
{
    void *blocks[] = {pen->pegs.at,      pen->base_ends.at, pen->peg_of[0].at,
                      pen->peg_of[1].at, pen->peg_of[2].at, pen->few.at};

    for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++)
        hw_free(pen->ctx, blocks[i]);
    hw_shape_free(pen->ctx, &pen->shape);
    hw_shape_free(pen->ctx, &pen->lines);
    hw_stitcher_free(&pen->stitcher);
}
