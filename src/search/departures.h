/* The passages that lead from an access point in the hull to a free one. */
#ifndef HW_SEARCH_DEPARTURES_H
#define HW_SEARCH_DEPARTURES_H

#include "outline/outline.h"

typedef struct {
    HwPassage passage;
    bool fresh; /* as of a portal */
} HwDeparture;

/* Empty when zeroed. It lasts from one search to the next. */
typedef struct {
    HW_ARRAY(HwDeparture) list;
    bool *held; /* of each vertex that is an access point */
} HwDepartures;

/* Brings them up to date with an indexed outline. Each face with a free access point is active. */
void hw_update_departures(const HwContext *ctx, HwRoadGraph *graph, const HwOutline *outline,
                          HwDepartures *departures, bool *active);

#endif
