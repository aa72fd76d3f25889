/* What is given back of the tree of clusters, and of the communities that are chosen from it. */
#ifndef HW_GEOM_CLUSTER_TREE_H
#define HW_GEOM_CLUSTER_TREE_H

#include "geom/gauge.h"
#include "geom/shape.h"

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
    int *ids;      /* the community of each input; -1 for an empty one, or if there is none */
    int *core_ids; /* the same, but -1 for all that are outside the cores */
    double *bands; /* of each core */
    HwShape outlines, frontages; /* of the cores, as in HwHull */
} HwCommunities;

#endif
