/*
 * Exact times between points of the road.
 *
 * A walk from road to road can be slid, at no cost, until one end is a vertex. So the road, with
 * those walks from a vertex that are quickest routes (the shortcuts), is a finite graph that holds
 * a quickest route between any two of its nodes. Its first nodes are the road's vertices, then
 * come those of the limited lines, and the rest are the feet where shortcuts land.
 */
#ifndef HW_NETWORK_ROAD_GRAPH_H
#define HW_NETWORK_ROAD_GRAPH_H

#include "network/chainage.h"

/* Where a walk meets the road: on a segment, this far from its end 0. */
typedef struct {
    int segment;
    double at;
    int vertex; /* or -1 inside the segment */
    double walk;
} HwLanding;

typedef struct {
    int vertex;
    HwLanding landing;
    int node; /* of the landing, once in a graph */
} HwShortcut;

typedef HW_ARRAY(HwShortcut) HwShortcuts;

/* A node, as one of those along a segment. */
typedef struct {
    double at; /* its distance from end 0 */
    int node;
} HwMilepost;

/* Every point of something is within a time, the radius, of one point of the road. */
typedef struct {
    double radius;
    int node;    /* the point, or -1 if it is far from any node ... */
    int segment; /* ... and is here */
    double at;
} HwAnchor;

typedef struct {
    HwNodedRoad noded;
    HwPoints nodes;
    int *first_milepost; /* of each segment; its mileposts rise, from end 0 to end 1 */
    HwMilepost *mileposts;
    HW_ARRAY(HwArc)
    arcs; /* rides between neighbouring mileposts and on limited lines, then shortcuts */
    int ride_arcs;
    HwLabels labels;
    HwAnchor *anchors; /* of each branch of the network's tree, each at a vertex */
    HwChainages
        *chainages;    /* of each segment; NULL unless the lines are unlimited and have one speed */
    HwStarts starts;   /* scratch, cleared by whoever uses it */
    HwHeap queue;      /* likewise, with room for every branch and both ends of every segment */
    HwHorizon horizon; /* likewise */
} HwRoadGraph;

/* Builds all but `noded` anew, with these shortcuts. */
void hw_graph_build(const HwContext *ctx, HwRoadGraph *graph, HwShortcuts *shortcuts);

/* Frees all but `noded`. */
void hw_graph_free(const HwContext *ctx, HwRoadGraph *graph);

/*
 * Keeps only these of the shortcuts that it was built with. The others must be on no quickest
 * route. Their feet are still nodes, with true labels, but no longer mileposts.
 */
void hw_graph_keep(const HwContext *ctx, HwRoadGraph *graph, const HwShortcuts *shortcuts);

/* Makes `starts` and `queue`, for a graph that has all else. */
void hw_graph_add_scratch(const HwContext *ctx, HwRoadGraph *graph);

/* By node, 2·arc + end for each arc from `first` on. */
HwGroups hw_arc_ends(const HwContext *ctx, const HwRoadGraph *graph, int first);

/* The milepost that begins the part of the segment holding `at`. Another milepost always follows
 * it. */
const HwMilepost *hw_milepost_before(const HwRoadGraph *graph, int segment, double at);

/*
 * An anchor for a span, on the segment `beside` or, if that is -1, on the nearest. Its radius is
 * INFINITY if a barrier is in the way.
 */
HwAnchor hw_span_anchor(const HwRoadGraph *graph, HwSpan span, int beside);

static inline HwPoint hw_anchor_point(const HwRoadGraph *graph, HwAnchor anchor)
{
    return anchor.node >= 0 ? graph->nodes.at[anchor.node]
                            : hw_segment_point(&graph->noded.segments[anchor.segment], anchor.at);
}

/* The time through the graph between the points of two anchors, or `most` if that is less. */
double hw_anchor_ride(const HwRoadGraph *graph, HwAnchor a, HwAnchor b, double most);

/* The time of a good route between them, which may be the direct walk. */
double hw_anchor_time(const HwRoadGraph *graph, HwAnchor a, HwAnchor b);

/* An anchor at the point of `centre`, for what two others hold. */
HwAnchor hw_anchor_join(const HwRoadGraph *graph, HwAnchor centre, HwAnchor a, HwAnchor b);

/*
 * The difference in time that counts as none, for a route of this time between these points. Its
 * first and last walks may end on any road that is within that time.
 */
static inline double hw_tie(const HwRoadGraph *graph, HwPoint a, HwPoint b, double time)
{
    const HwRounding *rounding = graph->noded.local;
    double slack = hw_max(hw_slack_within(rounding, a, time), hw_slack_within(rounding, b, time));

    return HW_TIE * slack + HW_TIE_SHARE * time;
}

#endif
