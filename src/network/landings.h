/*
 * The walks from a point to the road that may begin a quickest route, shortest first.
 *
 * A walk is dominated if one can get to its landing sooner by a shorter walk and the graph. So each
 * landing that is found joins the graph's starts, and a few of them beat all the rest of the road,
 * a branch of its tree at a time.
 */
#ifndef HW_NETWORK_LANDINGS_H
#define HW_NETWORK_LANDINGS_H

#include "network/road_graph.h"

/* It lives in the graph's scratch, so only one can be under way. */
typedef struct {
    const HwContext *ctx;
    HwRoadGraph *graph;
    HwPoint p;
    int vertex;    /* that a ride has led to, or -1 */
    double beyond; /* only longer walks are wanted */
    double longest;
    double tie;
    double clear;     /* hw_clear at p, if it is a vertex */
    int first_corner; /* the first segment of this land that is a mere corner */
    int found;
    int blocker;           /* for hw_walk_is_clear */
    int expanded;          /* branches, if there are barriers */
    int64_t most_expanded; /* it stops early after this many, once only longer walks are left */
    double shortest;       /* walk to any of the starts */
    double last_walk;      /* that was found */
    double nearest;        /* of the landings queued from the branch being expanded */
} HwLandingSearch;

/* How a route gets on: it lands on this segment, and rides to this milepost of it. */
typedef struct {
    int segment;
    HwMilepost milepost;
} HwGate;

typedef struct {
    HwGate gate;
    HwCost cost; /* from the point to the milepost */
} HwEntry;

static inline HwGate hw_access_gate(const HwNodedRoad *noded, int vertex)
{
    return (HwGate){noded->access_at[vertex], {0, vertex}};
}

/* The point is on land. */
HwLandingSearch hw_landings_of_point(const HwContext *ctx, HwRoadGraph *graph, HwPoint p);

/* Which end of a walk between two vertices keeps it as a shortcut: a corner, and else the first. */
static inline bool hw_keeps_walk(const HwNodedRoad *noded, int vertex, int other)
{
    bool is_corner = hw_corner_at(noded, vertex) != NULL;

    if (is_corner != (hw_corner_at(noded, other) != NULL))
        return is_corner;
    return is_corner ? noded->access_at[vertex] < noded->access_at[other] : vertex < other;
}

/* Only the walks over a given length, and only those that can follow a ride into the vertex or bend
 * round it. A walk to another vertex may be left out, unless this one keeps it. */
HwLandingSearch hw_landings_of_vertex(const HwContext *ctx, HwRoadGraph *graph, int vertex,
                                      double beyond);

/*
 * Finds the next landing and the entry that it gives, or returns false. The entry joins the graph's
 * starts, tagged with the number of those before it.
 */
bool hw_next_landing(HwLandingSearch *search, HwLanding *landing, HwEntry *entry);

/* After hw_next_landing has returned false: whether that was for `most_expanded`. */
static inline bool hw_landings_stopped_early(const HwLandingSearch *search)
{
    return search->graph->queue.count > 0 && search->expanded > search->most_expanded;
}

#endif
