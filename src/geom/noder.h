/*
 * Makes a drawing planar: afterwards, by exact predicates, edges meet only at their ends.
 *
 * GEOS has noders, but the closure nodes one drawing dozens of times with a few edges changed, and
 * needs the weight and marks of each edge carried through.
 */
#ifndef HW_GEOM_NODER_H
#define HW_GEOM_NODER_H

#include "geom/numbering.h"
#include "geom/rounding.h"
#include "geom/shape.h"
#include "geom/tree.h"

/* What is known of an edge. Its parts inherit marks, and equal edges pool theirs. */
enum {
    HW_SIDE_MARKS = 3, /* how many the caller has for what holds on one side */
    HW_MARKS_RIGHT = (1 << HW_SIDE_MARKS) - 1,
    HW_MARKS_LEFT = HW_MARKS_RIGHT << HW_SIDE_MARKS,
    HW_MARK_NODED =
        1 << 2 * HW_SIDE_MARKS,      /* it is clear of all others so marked; its parts lose this */
    HW_MARK_DOT = 2 * HW_MARK_NODED, /* if it is or becomes one point, it is kept as a dot */
    HW_MARK_FIRST_FREE = 2 * HW_MARK_DOT
};

/* The marks of the same edge, going the other way. */
static inline unsigned hw_marks_reversed(unsigned marks)
{
    return (marks & ~(unsigned)(HW_MARKS_RIGHT | HW_MARKS_LEFT)) |
           (marks & HW_MARKS_RIGHT) << HW_SIDE_MARKS | (marks & HW_MARKS_LEFT) >> HW_SIDE_MARKS;
}

typedef struct {
    int from, to;
    int weight; /* the winding number on its left, less that on its right */
    unsigned marks;
    int note;  /* the caller's; it is 0 again once the edge is split or moved */
    int grade; /* the caller's; its parts inherit it, and equal edges keep the highest */
} HwEdge;

/* Empty when zeroed. A dot is an edge from a vertex to itself. */
typedef struct {
    HwPointSet vertices;
    HW_ARRAY(HwEdge) edges;
} HwDrawing;

void hw_draw_edge(const HwContext *ctx, HwDrawing *drawing, HwPoint a, HwPoint b, int weight,
                  unsigned marks);

/* Draws a path with no area on either side. If it is or becomes one point, that is a dot. */
void hw_draw_path(const HwContext *ctx, HwDrawing *drawing, const HwPoint *points, int count);

void hw_draw_paths(const HwContext *ctx, HwDrawing *drawing, const HwShape *paths);

/* Leaves one edge, from the lower vertex, for each pair of different vertices, and one of each dot.
 */
void hw_pool_edges(const HwContext *ctx, HwDrawing *drawing);

/* An edge is to be led through a vertex. */
typedef struct {
    int edge, vertex;
} HwBend;

typedef HW_ARRAY(HwBend) HwBends;

/* Makes the bends, in order along each edge, and empties the list. */
void hw_bend_edges(const HwContext *ctx, HwDrawing *drawing, HwBends *bends);

/*
 * Nodes the drawing. With a rounding above 0, an edge is bent through each vertex within a slack of
 * it, and a vertex within two slacks of an earlier one becomes that one. With 0, nothing moves but
 * for the rounding of crossings, which may then never converge: the result says whether it did.
 * Crossings can be quadratic in the size of the drawing, so too many are an HW_ERROR_LIMIT.
 */
bool hw_node(const HwContext *ctx, HwDrawing *drawing, double rounding, int most_crossings);

/* The same, where the slack at each point is that of `rounding` times the coarseness. */
void hw_node_locally(const HwContext *ctx, HwDrawing *drawing, const HwRounding *rounding,
                     double coarseness, int most_crossings);

HwTree hw_drawing_tree(const HwContext *ctx, const HwDrawing *drawing);

void hw_drawing_free(const HwContext *ctx, HwDrawing *drawing);

#endif
