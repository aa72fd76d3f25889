/* The passages that lead from an access point in the hull to a free one. */
#ifndef HW_SEARCH_EXITS_H
#define HW_SEARCH_EXITS_H

#include "outline/outline.h"

typedef struct {
    HwPassage passage;
    bool fresh; /* as of a portal */
} HwExit;

/* Empty when zeroed. It lasts from one search to the next. */
typedef struct {
    HW_ARRAY(HwExit) list;
    bool *held; /* of each vertex that is an access point */
} HwExits;

/* Brings them up to date with an indexed outline, and opens each face that has a free access point.
 */
void hw_update_exits(const HwContext *ctx, HwRoadGraph *graph, const HwOutline *outline,
                     HwExits *exits, bool *open);

#endif
