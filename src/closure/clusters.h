/* Reads the result off the last outline: the hull, its clusters, and their frontages. */
#ifndef HW_CLOSURE_CLUSTERS_H
#define HW_CLOSURE_CLUSTERS_H

#include "closure/finish.h"
#include "network/network.h"

/* The outline has at least one edge. */
HwHull hw_read_hull(HwRouter *router, const HwChainages *chainages, const HwFinished *finished,
                    const HwShape *input, unsigned want);

#endif
