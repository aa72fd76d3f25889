/*
 * The boundary of the hull so far, as cycles that each go round one free face, with the hull on
 * their left. A line with no area on either side is bare, and is passed once in each direction.
 *
 *          +<----+
 *          |hull |<--------+        the outer cycle, out along a bare line and back
 *          +---->+-------->
 *
 * Edges meet only at their ends, by exact predicates.
 */
#ifndef HW_OUTLINE_CYCLES_H
#define HW_OUTLINE_CYCLES_H

#include "network/segments.h"
#include "geom/noder.h"

/* A corner, and the edge from it to the next. */
typedef struct {
    HwPoint p;
    int vertex; /* the same for corners at the same point */
    int previous, next;
    int inner; /* the edge that follows this one round the area on its left; if bare, its twin */
    unsigned marks;
    bool bare;
    bool joint;  /* do more than two lines meet here? */
    HwSpot spot; /* on the road */
    int along;   /* the road segment that the edge lies along, or -1 */
} HwCorner;

typedef struct {
    HwCorner *corners;
    int count, vertices;
    HwInts cycles; /* cycle k is the corners from cycles.at[k] to before cycles.at[k + 1] */
    HwTree tree;   /* of the edges; see hw_outline_index */
} HwOutline;

/*
 * The outline of a noded, connected drawing: of its lines and its faces of positive winding number.
 * With `fill`, a hole no wider than rounding counts as area.
 */
HwOutline hw_outline_of(const HwContext *ctx, const HwNetwork *net, const HwDrawing *drawing,
                        bool fill);
void hw_outline_free(const HwContext *ctx, HwOutline *outline);

static inline HwSpan hw_edge_span(const HwOutline *outline, int edge)
{
    return (HwSpan){{outline->corners[edge].p, outline->corners[outline->corners[edge].next].p}};
}

static inline int hw_cycle_count(const HwOutline *outline)
{
    return outline->cycles.count - 1;
}

#endif
