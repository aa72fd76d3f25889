/* Pulls a lasso taut, by swings and slides, until every corner obeys the corner rule. */
#ifndef HW_CORNER_TIGHTEN_H
#define HW_CORNER_TIGHTEN_H

#include "network/network.h"
#include "corner/lasso.h"

void hw_tighten(HwLasso *lasso, HwRouter *router);

#endif
