/* The input laid out along the highway, which is what both metrics build their pieces from. */
#ifndef HW_LINE_LAYOUT_H
#define HW_LINE_LAYOUT_H

#include "geom/sort.h"
#include "line/survey.h"

typedef HW_ARRAY(HwRange) HwBonds;

typedef struct {
    /* The vertices that the sieve lets through, in the world, by the frame's x and then its y. */
    HwPoints points;
    /* For each side and the road: what its edges span without a break. Disjoint, in order. */
    HwBonds bonds[3];
    /*
     * For each side, in order: where its edges meet the road. Two edges that share only such a
     * point are not joined by a walk, and the notch between them may stay open. So the key, like
     * the end of the bond, is pulled a little way towards the edge; the item is the place of the
     * true x.
     */
    HW_ARRAY(HwKeyed) contacts[2];
    HW_ARRAY(double) contact_x;
    /*
     * The higher a point, the less sure its place along the road. A point above this height is an
     * outlier, and is taken to be no less sure, or it would blur its neighbours into one.
     */
    double tall;
} HwLayout;

HwLayout hw_layout(const HwContext *ctx, const HwLine *line, const HwShape *input,
                   const HwSurvey *survey);
void hw_layout_free(const HwContext *ctx, HwLayout *layout);

/* A connected part of the hull on one side of the road, or of the input on it. */
typedef struct {
    HwRange base;     /* the road that it stands on, which may be one point */
    double height;    /* but no more than HwLayout.tall */
    int first, count; /* its points in HwPieces.points */
} HwPiece;

typedef HW_ARRAY(HwPiece) HwPieceRow;

typedef struct {
    HwPieceRow row[3]; /* for each side and the road, in order; bases may touch but not overlap */
    /*
     * Euclidean: the layout's points. A piece is the convex hull of its base and of those of its
     * points that are on its side.
     *
     * Manhattan: a piece's points are its outline, from the start of its base to the end but
     * without those two. A mast is written as its foot, its tip and its foot again.
     */
    HwPoints points;
} HwPieces;

/* The row of the vertices and edges that lie on the road. */
HwPieceRow hw_pieces_on_road(const HwContext *ctx, const HwFrame *frame, const HwLayout *layout);

#endif
