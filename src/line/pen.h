/*
 * Draws a site: pieces that are connected to each other through points of the road.
 *
 * Pieces that face each other across some length of road make one ring, which runs along the
 * outlines below and back along those above. Nothing is overlaid.
 *
 *            ___
 *           /   \        /\
 *      ====+=====+======+==+===
 *             \___________/
 */
#ifndef HW_LINE_PEN_H
#define HW_LINE_PEN_H

#include "line/layout.h"
#include "line/stitch.h"

typedef struct {
    int first[3], end[3];  /* its pieces in each row */
    const HwPoint *points; /* its share of the layout's */
    int count;
    bool at_start, at_end; /* of the whole hull */
} HwSite;

/* Zero all but the first three fields. The memory is kept from one site to the next. */
typedef struct {
    const HwContext *ctx;
    const HwLine *line;
    const HwPieces *pieces;
    HwShape shape; /* the last site drawn: shells, then lines; or one point */
    HwPoint
        ends[2]; /* of the road that it touches; both are vertices, unless the hull ends there */
    HW_ARRAY(struct HwPeg) pegs;
    HW_ARRAY(HwKeyed) base_ends;
    HwInts peg_of[3];
    HwPoints few;
    HwShape lines;
    HwStitcher stitcher;
} HwPen;

void hw_draw_site(HwPen *pen, const HwSite *site);
void hw_pen_free(HwPen *pen);

/* Adds a line, as more of the last one if it starts where that stops. */
void hw_add_joined(const HwContext *ctx, HwShape *lines, const HwPoint *points, int count);

/* How far along the road the end of a base at x may be off. */
static inline double hw_base_rounding(const HwLine *line, const HwPiece *piece, double x)
{
    double rounding = hw_frame_rounding(&line->frame, (HwPoint){x, piece->height});

    return line->metric == HW_EUCLIDEAN && piece->height > 0 ? rounding / line->speed.c : rounding;
}

#endif
