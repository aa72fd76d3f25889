/*
 * Pulls a lasso taut, until every corner obeys the corner rule.
 *
 * Every move sweeps an edge through positions that are each, locally, a quickest route between
 * points of the hull, so all that it passes over is forced.
 */
#ifndef HW_SETTLE_TIGHTEN_H
#define HW_SETTLE_TIGHTEN_H

#include "settle/lasso.h"
#include "network/graph.h"

void hw_tighten(HwLasso *lasso, HwGraph *graph);

#endif
