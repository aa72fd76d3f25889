/*
 * All quickest routes from a source, as the rides that they may end with.
 *
 * A route ends with a walk, which leaves from the source itself, from an access point, from a
 * corner of the shore, or from a ride along unlimited road. Each of these is a ride here, so the
 * time to any point is the least, over the rides, of the time to get off somewhere and take a walk
 * that is clear.
 *
 * With barriers, the source's edges must be on land. A lone point may be in the water.
 */
#ifndef HW_REACH_DIJKSTRA_H
#define HW_REACH_DIJKSTRA_H

#include "geom/gauge.h"
#include "network/network.h"
#include "reach/source.h"

/* The end of a route. */
typedef struct {
    double time;     /* in the plane */
    double measured; /* by the gauge */
    int vertex;      /* of the source, where it set out; or HW_FROM_INSIDE */
    int owner;       /* of the part of the source that it set out from */
} HwArrival;

/* Of an edge or a polygon. */
#define HW_FROM_INSIDE HW_MAX_ITEMS

static inline HwArrival hw_start_inside(int owner)
{
    return (HwArrival){0, 0, HW_FROM_INSIDE, owner};
}

typedef struct {
    HwSpan span;       /* from end 0; a vertex of the source or an access point has no length */
    double pace;       /* 0 along an edge of the source */
    HwArrival arrival; /* at end 0 */
    double useful;     /* the share of the span after which another ride is sooner, or 1 */
    int node;          /* of the graph at end 1, or -1 for a part of the source */
    int from_node;     /* at an access point or a corner: the one before it on the route, or -1 */
} HwRide;

typedef HW_ARRAY(HwRide) HwRides;

static inline HwSpan hw_useful_span(const HwRide *ride)
{
    const HwPoint *end = ride->span.end;

    return (HwSpan){{end[0], hw_part_way(end[0], end[1], ride->useful)}};
}

/* The rides that start within the limit, as measured. A higher limit changes no part of
 * them that is reached within this one. */
HwRides hw_dijkstra(const HwContext *ctx, HwRoadGraph *graph, const HwGauge *gauge,
                    const HwSource *source, double limit);

static inline const HwShore *hw_shore_or_null(const HwRoadGraph *graph)
{
    return graph != NULL ? graph->noded.shore : NULL;
}

/* How far off the points of a route may be, beyond their own last digits. */
static inline double hw_route_rounding(const HwRoadGraph *graph, const HwGauge *gauge)
{
    return hw_max(graph != NULL ? graph->noded.rounding : 0, gauge != NULL ? gauge->rounding : 0);
}

static inline double hw_arrival_tie(double rounding, double time)
{
    return HW_TIE * rounding + HW_TIE_SHARE * time;
}

/*
 * Between routes from one vertex, or from the inside of one owner, the plane chooses. Otherwise the
 * gauge does, and a tie goes to the lesser owner, and then to the lesser vertex.
 */
static inline bool hw_arrives_first(HwArrival a, HwArrival b, double rounding)
{
    if (a.vertex == b.vertex && a.owner == b.owner)
        return a.time < b.time;
    double tie = hw_arrival_tie(rounding, a.measured);
    bool wins_tie = a.owner != b.owner ? a.owner < b.owner : a.vertex < b.vertex;

    return a.measured < b.measured + (wins_tie ? tie : -tie);
}

/* The latest that a route can arrive and still tie with this one. */
static inline double hw_latest_tie(HwArrival arrival, double rounding)
{
    return arrival.measured + hw_arrival_tie(rounding, arrival.measured);
}

/* After going on straight from a to b, which takes this time in the plane. */
static inline HwArrival hw_go_on(const HwGauge *gauge, HwArrival arrival, HwPoint a, HwPoint b,
                                 double time)
{
    return (HwArrival){arrival.time + time, arrival.measured + hw_gauge_time(gauge, a, b, time),
                       arrival.vertex, arrival.owner};
}

#endif
