/*
 * The choice of cores from the tree.
 *
 * A kernel is a cluster with at least `min_size` sites, and no such cluster below it. Its density
 * is the median of those sites'. One town has many kernels, so a kernel is dropped if dense ground,
 * with 2/5 of its own density or more, joins it to a denser one. This is the prominence of a
 * peak, for which the inputs' density is the height:
 *
 *            A
 *           /\    B                     B is dropped, as it is joined to A high enough up.
 *          /  \  /\          C          C stays, though it is lower.
 *         /    \/  \        /\
 *        /     -----\      /--\
 *     __/            \____/    \__
 *
 * Each kernel that is left grows up the tree, short of meeting another and short of the last band.
 * Its core is the first cluster on that way to hold all the dense ground that the way gains.
 *
 * Repeated inputs are one site, so they never split a village. They still count where they stand
 * apart: a stack is a lowest cluster with `min_size` inputs at fewer sites than that, and is a core
 * of its own unless it is in a core, or next to the dense ground of a kernel.
 */
#ifndef HW_COMMUNITY_CORES_H
#define HW_COMMUNITY_CORES_H

#include "community/community.h"

/* Clusters that share no input, depth first. The road is as for hw_density_of. */
HwInts hw_choose_cores(const HwContext *ctx, const HwClusterTree *tree, const HwShape *input,
                       int min_size, const HwNodedRoad *noded);

#endif
