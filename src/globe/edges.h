/* An index that finds the edges of a shape near a point. It relies on edges coming in chains. */
#ifndef HW_GLOBE_EDGES_H
#define HW_GLOBE_EDGES_H

#include "geom/shape.h"
#include "geom/tree.h"

/* From one of the shape's points to the next; a lone point is an edge to itself. */
typedef struct {
    int from, to, part;
} HwShapeEdge;

typedef struct {
    const HwShape *shape;
    double margin;
    HW_ARRAY(HwShapeEdge) edges;
    HwTree tree;
} HwEdgeIndex;

HwEdgeIndex hw_edges_index(const HwContext *ctx, const HwShape *shape, double margin);
void hw_edges_free(const HwContext *ctx, HwEdgeIndex *index);

/* Visits, in order, the edges within the margin of the point. */
void hw_edges_near(const HwEdgeIndex *index, HwPoint p, void *state,
                   void (*visit)(void *, HwShapeEdge edge));

#endif
