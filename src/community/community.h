/*
 * Communities: clusters with no band to guess.
 *
 * More input only grows a hull. So as a band round the road widens, the clusters of the inputs in
 * it only grow and merge, and form a tree.
 *
 *     bands.h     each input's distance from the road, and the ladder of bands
 *     growing.h   the tree, from one hull for each band
 *     cores.h     the choice from it, by the inputs' density.h
 *
 * No result depends on the order of the inputs, and no constant here is a length.
 */
#ifndef HW_COMMUNITY_COMMUNITY_H
#define HW_COMMUNITY_COMMUNITY_H

#include "geom/gauge.h"
#include "network/network.h"

/* A cluster of the inputs that lie within a band round the road. */
typedef struct {
    double band;      /* infinite if there is no line to ride */
    int parent;       /* the cluster of the next band that holds it, or -1 in the last band */
    int first, count; /* its members, which rise */
} HwTreeCluster;

/* The clusters come band by band, narrowest first, and within a band in the order of their ids. */
typedef struct {
    HW_ARRAY(HwTreeCluster) clusters;
    HwInts members;
} HwClusterTree;

typedef struct {
    int count;
    int *ids;      /* the community of each input; -1 if it is empty, or has no route to any */
    int *core_ids; /* the same, but -1 for all that are outside the cores */
    double *bands; /* of each core */
    HwShape outlines, frontages; /* of the cores, as in HwHull */
} HwCommunities;

/* What the hulls of the bands come from. */
typedef struct {
    HwRoadGraph *graph; /* NULL if one can only walk */
    const HwGauge *gauge;
    void *state;
    /* The hull of `all`, which is what it was at the last call together with `more`. */
    HwHull (*grow)(void *state, const HwShape *more, const HwShape *all, unsigned want);
} HwHulls;

HwClusterTree hw_cluster_tree_of(const HwContext *ctx, HwHulls hulls, const HwShape *input);

/* `min_size` is 1 or more. `want` is HW_WANT_IDS, or has HW_WANT_OUTLINES for the shapes too. */
HwCommunities hw_communities_of(const HwContext *ctx, HwHulls hulls, const HwShape *input,
                                int min_size, unsigned want);

/*
 * `ids` has the core of each member, and -1 for other inputs. Each of those that is not empty gets
 * the core of the member that it reaches soonest, and the least core in a tie. One with no route
 * keeps its -1. Some member is not empty.
 */
void hw_join_nearest_cores(const HwContext *ctx, HwRoadGraph *graph, const HwGauge *gauge,
                           const HwShape *input, int *ids);

#endif
