/* The tree of clusters. At each band they are those of the hull of the inputs within it. */
#ifndef HW_COMMUNITY_GROWING_H
#define HW_COMMUNITY_GROWING_H

#include "community/community.h"

typedef struct {
    int first;                   /* the tree's number for this band's cluster 0 */
    HwShape outlines, frontages; /* if they were wanted; as in HwHull */
} HwBandShapes;

typedef struct {
    HwClusterTree tree;
    HW_ARRAY(HwBandShapes) bands;
} HwGrownTree;

HwGrownTree hw_grow_tree(const HwContext *ctx, HwHulls hulls, const HwShape *input, unsigned want);

static inline const int *hw_members_of(const HwClusterTree *tree, int cluster)
{
    return tree->members.at + tree->clusters.at[cluster].first;
}

#endif
