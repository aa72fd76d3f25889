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

/* A corner, and the edge from it to the next. That of a dot is bare, and leads back to itself. */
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
    HwInts cycles;  /* cycle k is the corners from cycles.at[k] to before cycles.at[k + 1] */
    HwInts islands; /* the cycles that go round a connected part of the hull */
    HwTree tree;    /* of the edges; see hw_outline_index */
    /* See hw_outline_faces. A free face goes by the number of the first of its cycles. */
    int *face_of;   /* each cycle */
    HwGroups faces; /* the cycles of each face; other numbers have none */
    int outer;      /* the face round the whole hull */
} HwOutline;

/*
 * The outline of a noded sketch: of its dots, its lines and its faces of positive winding number.
 * A hole no wider than rounding counts as area. The sketch loses the dots that end an edge.
 */
HwOutline hw_outline_of(const HwContext *ctx, const HwNodedRoad *noded, HwSketch *sketch);
void hw_outline_free(const HwContext *ctx, HwOutline *outline);

/* The winding number on the right of each edge of a noded drawing that has no dots. */
int *hw_right_windings(const HwContext *ctx, const HwDrawing *drawing);

static inline HwSpan hw_edge_span(const HwOutline *outline, int edge)
{
    return (HwSpan){{outline->corners[edge].p, outline->corners[outline->corners[edge].next].p}};
}

static inline int hw_cycle_count(const HwOutline *outline)
{
    return outline->cycles.count - 1;
}

int hw_cycle_of(const HwOutline *outline, int edge);

static inline bool hw_is_dot(const HwOutline *outline, int edge)
{
    return outline->corners[edge].next == edge;
}

#endif
