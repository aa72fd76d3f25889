/* An index that finds the edges of a shape near a point. It relies on edges coming in chains. */
#ifndef HW_GLOBE_EDGES_H
#define HW_GLOBE_EDGES_H

#include "geom/shape.h"

/* From one of the shape's points to the next; a lone point is an edge to itself. */
typedef struct {
    int from, to, part;
} HwShapeEdge;

typedef struct {
    const HwShape *shape;
    double margin;
    HW_ARRAY(HwShapeEdge) edges;
    int leaves;   /* a power of two */
    HwBox *boxes; /* a heap: box i holds boxes 2i and 2i + 1, and box leaves + k holds edge k */
} HwEdgeIndex;

HwEdgeIndex hw_edges_index(const HwContext *ctx, const HwShape *shape, double margin);
void hw_edges_free(const HwContext *ctx, HwEdgeIndex *index);

/* The first edge after that one, or -1, within the margin of the point. Returns -1 if there is
 * none. */
int hw_edges_next(const HwEdgeIndex *index, HwPoint p, int after);

#endif
