/*
 * What one sets out from, indexed. A polygon counts by its edges and by the even-odd rule. What
 * several owners share belongs to the least of them.
 */
#ifndef HW_REACH_SOURCE_H
#define HW_REACH_SOURCE_H

#include "geom/noder.h"
#include "network/network.h"

typedef struct {
    HwDrawing drawing; /* each vertex and edge once, in the order first given; no dots */
    HwTree tree;       /* of those edges */
    HwInts owners;     /* of each vertex */
    bool has_one_owner;
    HwBox box;
    /* The edges of polygons, as given. */
    HW_ARRAY(HwSpan) ring_edges;
    HwInts polygons; /* of each of those */
    HwInts polygon_owners;
    HwTree ring_tree;
    bool *is_odd; /* scratch, for each polygon */
} HwSource;

HwSource hw_source_of(const HwContext *ctx, const HwShape *shape);

/*
 * The same with only the edges that are on land, and the shore inside its polygons. A line or
 * polygon that is wholly in the water gives its point that is nearest the shore.
 * The shore may be NULL.
 */
HwSource hw_source_on_land(const HwContext *ctx, const HwShore *shore, const HwShape *shape);

/* With the polygons of one shape, and the vertices and edges of another. */
HwSource hw_source_with_edges(const HwContext *ctx, const HwShape *polygons, const HwShape *shape);

void hw_source_free(const HwContext *ctx, HwSource *source);

static inline HwSpan hw_source_edge(const HwSource *source, int edge)
{
    const HwPoint *points = source->drawing.vertices.points.at;

    return (HwSpan){
        {points[source->drawing.edges.at[edge].from], points[source->drawing.edges.at[edge].to]}};
}

static inline int hw_source_edge_owner(const HwSource *source, int edge)
{
    return -source->drawing.edges.at[edge].grade;
}

/* The edge nearest to p, or -1 if that is beyond the limit. */
int hw_source_nearest_edge(const HwSource *source, HwPoint p, double limit);

/* The least owner of a polygon that holds p, or -1. A point on an edge may go either way. */
int hw_source_owner_at(const HwSource *source, HwPoint p);

#endif
