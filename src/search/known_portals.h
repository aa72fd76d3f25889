/*
 * The walking portals of each facet, from one search to the next.
 *
 * Most facets do not change in a round, and free road only shrinks. So a facet that was there
 * before has portals only onto the segments that it had them onto then. Where a segment's stretches
 * have not changed either, it has the very same ones.
 */
#ifndef HW_SEARCH_KNOWN_PORTALS_H
#define HW_SEARCH_KNOWN_PORTALS_H

#include "geom/numbering.h"
#include "geom/segment.h"

typedef struct {
    HwSpan span, landings;
    uint64_t stretches; /* a digest of those of its segment */
    int segment;
    int stretch; /* counted from the first of those */
    bool end, at_vertex, checked;
} HwKnownPortal;

/* Empty when zeroed. */
typedef struct {
    HwPointSet facets; /* a digest of each */
    HwKnownPortal *portals;
    HwGroups of_facet; /* those of one segment follow each other */
} HwKnownPortals;

static inline void hw_known_portals_free(const HwContext *ctx, HwKnownPortals *known)
{
    hw_point_set_free(ctx, &known->facets);
    hw_groups_free(ctx, &known->of_facet);
    hw_free(ctx, known->portals);
    known->portals = NULL;
}

#endif
