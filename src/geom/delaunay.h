/*
 * The Delaunay triangulation of points inside a frame: a rectangle whose corners are vertices too.
 *
 * The triangles tile the frame, by exact predicates. Four points on one circle, up to rounding, may
 * get either diagonal; the same points in the same order always get the same.
 *
 * Triangle t is the half-edges 3t, 3t + 1 and 3t + 2, counter-clockwise. So each half-edge has its
 * triangle on its left.
 *
 * GEOS has a triangulation too, but it takes ten times as long and gives no neighbours.
 */
#ifndef HW_GEOM_DELAUNAY_H
#define HW_GEOM_DELAUNAY_H

#include "geom/point.h"

#define HW_FRAME_CORNERS 4

typedef struct {
    const HwPoint *points;
    int *from; /* the point at which each half-edge starts */
    int *twin; /* the same edge the other way, or -1 along the frame */
    int count; /* of half-edges */
} HwTriangulation;

/*
 * Appends the frame's corners to the points, which lie strictly inside it and must then stay where
 * they are. Of equal points only one is used. It is quick if points that are close in the array
 * are mostly close in the plane.
 */
HwTriangulation hw_triangulate(const HwContext *ctx, HwPoints *points, HwBox frame);
void hw_triangulation_free(const HwContext *ctx, HwTriangulation *mesh);

/* The half-edge after this one in its triangle. */
static inline int hw_next_half(int half)
{
    return half % 3 == 2 ? half - 2 : half + 1;
}

static inline int hw_previous_half(int half)
{
    return half % 3 == 0 ? half + 2 : half - 1;
}

static inline int hw_half_to(const HwTriangulation *mesh, int half)
{
    return mesh->from[hw_next_half(half)];
}

/* The centre of the circle through a triangle's corners: a vertex of the Voronoi diagram. */
HwPoint hw_circumcentre(const HwTriangulation *mesh, int triangle);

#endif
