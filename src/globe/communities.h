/* The calls of engine/communities.h on a map. In longitude and latitude, bands are in metres. */
#ifndef HW_GLOBE_COMMUNITIES_H
#define HW_GLOBE_COMMUNITIES_H

#include "geom/cluster_tree.h"

struct HwMap;

HwClusterTree hw_map_cluster_tree(const HwContext *ctx, struct HwMap *map, const HwShape *input);
HwCommunities hw_map_communities(const HwContext *ctx, struct HwMap *map, const HwShape *input,
                                 int min_size, unsigned want);

#endif
