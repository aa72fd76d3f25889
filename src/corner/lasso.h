/*
 * An outline as a lasso: rings of knots that can be moved, added and removed. A lasso need not
 * stay clear of itself or of others. It only ever moves outwards, so what it passes over gains
 * winding number, and the next outline takes that in.
 */
#ifndef HW_CORNER_LASSO_H
#define HW_CORNER_LASSO_H

#include "outline/outline.h"
#include "corner/rule.h"

/* Among features a few roundings wide, mends can undo each other. After this many, a knot rests. */
#define HW_MOST_TINY_MENDS 32

typedef struct {
    HwPoint p;
    HwSpot spot;
    int vertex;     /* in the outline, or -1 once it has moved */
    int link[2];    /* the knots before and after */
    unsigned marks; /* of the edge to the knot after */
    int along;      /* of that edge in the outline, which it still is if it is marked as noded */
    bool joint;
    bool reflex; /* exactly so, in the outline */
    bool gone, waiting;
    int tiny_mends; /* mends of it, and of the knots it was split from, that barely moved them */
} HwKnot;

typedef struct {
    const HwContext *ctx;
    const HwNodedRoad *noded;
    HW_ARRAY(HwKnot) knots;
    HwInts waiting; /* a stack of the knots whose corners are to be looked at */
    int vertices;   /* of the outline */
    int64_t moves_left;
    bool changed; /* by more than rounding */
} HwLasso;

/*
 * Takes an outline, with its walked edges pinned. Cycles whose entry in `filled` is true are left
 * out; it may be NULL.
 */
HwLasso hw_lasso_of(const HwContext *ctx, const HwNodedRoad *noded, const HwOutline *outline,
                    const bool *filled);

/* Draws the lasso, less the knots that it passes straight through, and frees it. */
HwSketch hw_lasso_finish(HwLasso *lasso);

HwWedge hw_lasso_wedge(const HwLasso *lasso, int knot);

static inline bool hw_is_tiny_mend(const HwLasso *lasso, HwPoint p, HwPoint other)
{
    return hw_within_slacks(lasso->noded, p, hw_distance(p, other), HW_TINY_MEND);
}

/* Puts the knot on top of the stack, unless it is waiting already. */
void hw_lasso_revisit(HwLasso *lasso, int knot);

/* These three ask for the corners that they change to be revisited. */
void hw_lasso_move(HwLasso *lasso, int knot, HwPoint p);
int hw_lasso_insert(HwLasso *lasso, int knot, int side, HwPoint p);
void hw_lasso_remove(HwLasso *lasso, int knot);

/*
 * Cuts a ring in two by a line from one knot to a later one. The knots between them make the second
 * ring, with a copy of each.
 */
void hw_lasso_cut(HwLasso *lasso, int from, int to);

/*
 * Adds a knot wherever the edge after this one touches a road vertex or a corner of the shore, or
 * crosses road at a shallow angle. Returns whether there was any such place.
 */
bool hw_lasso_pin(HwLasso *lasso, int knot);

/* Removes a knot, or a neighbour, that adds nothing to the shape. Returns whether it did. */
bool hw_lasso_tidy(HwLasso *lasso, int knot);

#endif
