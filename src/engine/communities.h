/* The tree of clusters and its communities, in the plane: see community/community.h. */
#ifndef HW_ENGINE_COMMUNITIES_H
#define HW_ENGINE_COMMUNITIES_H

#include "geom/cluster_tree.h"

struct HwHighway;

/* The highway is Euclidean, as drawn, and of finite speed. The gauge measures the bands. */
HwClusterTree hw_engine_cluster_tree(const HwContext *ctx, struct HwHighway *highway,
                                     const HwGauge *gauge, const HwShape *input);

/* `min_size` is 1 or more. `want` is HW_WANT_IDS, or has HW_WANT_OUTLINES for the shapes too. */
HwCommunities hw_engine_communities(const HwContext *ctx, struct HwHighway *highway,
                                    const HwGauge *gauge, const HwShape *input, int min_size,
                                    unsigned want);

#endif
