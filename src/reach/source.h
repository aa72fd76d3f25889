/* What one sets out from, indexed. A polygon counts by its edges and by the even-odd rule. */
#ifndef HW_REACH_SOURCE_H
#define HW_REACH_SOURCE_H

#include "geom/noder.h"

typedef struct {
    HwDrawing drawing; /* each vertex and edge once, in the order first given; no dots */
    HwTree tree;       /* of those edges */
    HwBox box;
    /* The edges of polygons, as given. */
    HW_ARRAY(HwSpan) walls;
    HwInts polygons; /* of each wall */
    HwTree wall_tree;
    bool *is_odd; /* scratch, for each polygon */
} HwSource;

HwSource hw_source_of(const HwContext *ctx, const HwShape *shape);
void hw_source_free(const HwContext *ctx, HwSource *source);

static inline HwSpan hw_source_edge(const HwSource *source, int edge)
{
    const HwPoint *points = source->drawing.vertices.points.at;

    return (HwSpan){
        {points[source->drawing.edges.at[edge].from], points[source->drawing.edges.at[edge].to]}};
}

/* Finds the nearest point of the edges, unless it is beyond the limit. */
bool hw_source_nearest(const HwSource *source, HwPoint p, double limit, HwPoint *nearest);

/* Whether a polygon holds p. A point on an edge may go either way. */
bool hw_source_holds(const HwSource *source, HwPoint p);

#endif
