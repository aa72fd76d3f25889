/*
 * What a new line would save, and where to build one. A link is boarded only at its two ends, and
 * may cross anything. So all that matters of it is those ends, and the time between them.
 *
 *     demand.h      weighted places, the times between them, and what a link takes off those
 *     ranges.h      a tree of possible ends, with each place's least and most time to each branch
 *     best_links.h  the search among pairs of those branches
 *
 * A graph may be NULL, and a gauge is used as in reach.h.
 */
#ifndef HW_PLAN_PLAN_H
#define HW_PLAN_PLAN_H

#include "plan/best_links.h"
#include "plan/demand.h"

#endif
