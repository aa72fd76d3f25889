/* Where points and road lie with respect to an outline. All but the first two need it indexed. */
#ifndef HW_OUTLINE_LOCATE_H
#define HW_OUTLINE_LOCATE_H

#include "outline/cycles.h"

/* Builds the outline's tree, unless it has one. It lists one of the two sides of a bare line. */
void hw_outline_index(const HwContext *ctx, HwOutline *outline);

/*
 * Groups the cycles into faces, unless they are. A face has several only if the hull has islands,
 * which limited lines join.
 */
void hw_outline_faces(const HwContext *ctx, HwOutline *outline);

/* Whether every edge of the face has this mark. */
bool hw_face_has(const HwOutline *outline, int face, unsigned mark);

/* An outline of more corners outgrows the processor's cache. Many points are then best located in
 * order. */
#define HW_CACHED_CORNERS 30000

/* The nearest edge within the limit, or -1. */
int hw_nearest_edge(const HwOutline *outline, HwPoint p, double limit);

/* An edge of the area that lies just left of p, or -1 if there is none. Exact. */
int hw_area_edge(const HwOutline *outline, HwPoint p);

/* The free face that p lies in, or -1 if it lies in an area. Exact. */
int hw_face_around(const HwOutline *outline, HwPoint p);

/* The edge on which, or in whose area, the point lies up to rounding, or -1. */
int hw_holding_edge(const HwNodedRoad *noded, const HwOutline *outline, HwPoint p);

/* The same for a vertex of the road. It may be further off, so it is held if a short segment is. */
int hw_vertex_holding_edge(const HwNodedRoad *noded, const HwOutline *outline, HwPoint p);

/* A point of a road segment at which it meets an edge of the outline, or else one of its ends. */
typedef struct {
    double at;
    HwPoint p;
    int edge; /* on whose line or area the point lies, or -1 if it is outside the hull */
    int next; /* likewise for the road from here to the next cut */
} HwCut;

typedef HW_ARRAY(HwCut) HwCuts;

/* Replaces `cuts` with those of a segment, from end 0 to end 1. */
void hw_cut_segment(const HwContext *ctx, const HwNodedRoad *noded, const HwOutline *outline,
                    const HwSegment *road, HwCuts *cuts);

#endif
