/* Which straight walks stay on land. */
#ifndef HW_BARRIER_WALKS_H
#define HW_BARRIER_WALKS_H

#include "barrier/shore.h"

/*
 * Whether the walk crosses no barrier, however thin, and nowhere goes deeper into one than
 * HW_WADING_DEPTH. It starts on land, or within that depth of it.
 *
 * Walks that are alike are mostly stopped by one edge. `blocker` is tried first, and is set to the
 * edge that stops this one. It starts as -1, and changes no answer.
 */
bool hw_walk_is_clear(const HwShore *shore, HwPoint a, HwPoint b, int *blocker);

/* The same for one walk alone. The shore may be NULL. */
static inline bool hw_is_clear(const HwShore *shore, HwPoint a, HwPoint b)
{
    return shore == NULL || hw_walk_is_clear(shore, a, b, &(int){-1});
}

#endif
