/* Reads the result off the last outline: the hull, its clusters, and their frontages. */
#ifndef HW_CLOSURE_CLUSTERS_H
#define HW_CLOSURE_CLUSTERS_H

#include "closure/finish.h"

HwShape hw_read_shape(const HwContext *ctx, const HwFinished *finished);

/* All of an HwHull but its shape, from the ground alone. `chainages` may be NULL. */
HwHull hw_read_clusters(HwRouter *router, const HwChainages *chainages, const HwFinished *finished,
                        const HwShape *input, unsigned want);

#endif
