/*
 * Makes a drawing planar: afterwards, by exact predicates, edges meet only at their ends.
 *
 * GEOS has noders, but the closure nodes one drawing dozens of times with a few edges changed, and
 * needs the weight and marks of each edge carried through.
 */
#ifndef HW_GEOM_NODER_H
#define HW_GEOM_NODER_H

#include "network/segments.h"

/* Crossings can be quadratic in the size of the input, so they have limits of their own. */
#define HW_MAX_ROAD_CROSSINGS 250000
#define HW_MAX_HULL_CROSSINGS 10000000

/* What is known of an edge. Its parts inherit marks, and equal edges pool theirs. */
enum {
    HW_MARK_FORWARD = 1,  /* its right side was searched for quicker walks */
    HW_MARK_BACKWARD = 2, /* its left side was */
    HW_MARK_NODED = 4,    /* it is clear of all others so marked; its parts lose this */
    HW_MARK_PINNED = 8,   /* it was split where the road can bend it */
    HW_MARK_INPUT = 16    /* it is part of an input line */
};

typedef struct {
    int from, to;
    int weight; /* the winding number on its left, less that on its right */
    unsigned marks;
} HwEdge;

/* Empty when zeroed. */
typedef struct {
    HwPointSet vertices;
    HW_ARRAY(HwEdge) edges;
    HwSpot *spots; /* of the unlisted vertices */
} HwDrawing;

void hw_draw_edge(const HwContext *ctx, HwDrawing *drawing, HwPoint a, HwPoint b, int weight,
                  unsigned marks);

/* Draws a path with no area on either side. */
void hw_draw_path(const HwContext *ctx, HwDrawing *drawing, const HwPoint *points, int count);

/*
 * Nodes the drawing. With a rounding above 0, an edge is bent through each vertex within a slack of
 * it, and a vertex within two slacks of an earlier one becomes that one. With 0, nothing moves but
 * for the rounding of crossings, which may then never settle: the result says whether it did.
 */
bool hw_node(const HwContext *ctx, HwDrawing *drawing, double rounding, int most_crossings);

HwTree hw_drawing_tree(const HwContext *ctx, const HwDrawing *drawing);

void hw_drawing_free(const HwContext *ctx, HwDrawing *drawing);

#endif
