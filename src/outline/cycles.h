/* The corners and cycles of an outline, and how they are read off a drawing. */
#ifndef HW_OUTLINE_CYCLES_H
#define HW_OUTLINE_CYCLES_H

#include "geom/noder.h"
#include "network/network.h"

#define HW_MAX_HULL_CROSSINGS 10000000

/*
 * The marks of an edge, beside HW_MARK_NODED. The first three are of its free side, and hold among
 * all the edges that have them.
 */
enum {
    HW_MARK_NO_CHORD = 1,                /* no chord joins two of them */
    HW_MARK_NO_DETOUR = 2,               /* no detour does */
    HW_MARK_TAUT = 4,                    /* a corner between two of them obeys the corner rule */
    HW_MARK_PINNED = HW_MARK_FIRST_FREE, /* it was split where the road can bend it */
    HW_MARK_INPUT = 2 * HW_MARK_PINNED   /* it is part of an input line */
};

/* A drawing of the hull. Empty when zeroed. An edge's note, unless 0, is its `along` plus this. */
#define HW_NOTE_OF_ALONG 2

typedef struct {
    HwDrawing drawing;
    HwSpot *spots; /* of its unlisted vertices, which were corners of the last outline */
} HwSketch;

void hw_sketch_free(const HwContext *ctx, HwSketch *sketch);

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
    int outer;     /* the cycle that goes round the whole hull */
    HwTree tree;   /* of the edges; see hw_outline_index */
} HwOutline;

/*
 * The outline of a noded, connected sketch: of its lines and its faces of positive winding number.
 * A hole no wider than rounding counts as area.
 */
HwOutline hw_outline_of(const HwContext *ctx, const HwNetwork *net, const HwSketch *sketch);
void hw_outline_free(const HwContext *ctx, HwOutline *outline);

static inline HwSpan hw_edge_span(const HwOutline *outline, int edge)
{
    return (HwSpan){{outline->corners[edge].p, outline->corners[outline->corners[edge].next].p}};
}

static inline int hw_cycle_count(const HwOutline *outline)
{
    return outline->cycles.count - 1;
}

int hw_cycle_of(const HwOutline *outline, int edge);

/* Whether every edge of the cycle has this mark. */
bool hw_cycle_has(const HwOutline *outline, int cycle, unsigned mark);

#endif
