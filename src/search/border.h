/*
 * The edges of one free face, indexed for the searches for routes that leave the hull. A route that
 * leaves does so between two points of one face, unless it rides a limited line, and on the free
 * side of both.
 */
#ifndef HW_SEARCH_BORDER_H
#define HW_SEARCH_BORDER_H

#include "outline/outline.h"
#include "search/finds.h"

/*
 * An edge, or a cap: a sharp corner as an edge of no length. Without caps, a walk straight on from
 * the tip of a line would be on the free side of nothing. A dot is only caps. So is a
 * corner of the shore, as walks can start there that water hides from the edges beside it.
 */
typedef struct {
    HwSpan span;
    HwPoint normal; /* unit, on the free side */
    int corner;     /* at end 0 */
    int run;        /* the same along a convex stretch, no two parts of which face each other */
    int first, end; /* the facets of its cycle */
    bool on_shore;  /* is it a cap of that last kind? */
    bool wet;       /* does its free side lie along the water? */
    bool searched;
    bool pocketed; /* does a walk found in this search start from it, or cut it off? */
} HwFacet;

/* What holds for all the facets under a branch of the tree. */
typedef struct {
    HwAnchor anchor;
    bool wet;
    bool searched;
    bool narrow;       /* do their normals lie within 180°? */
    HwPoint normal[2]; /* if so, the extreme ones */
} HwFacetGroup;

typedef struct {
    const HwContext *ctx;
    HwRoadGraph *graph;
    const HwOutline *outline;
    int face;
    HW_ARRAY(HwFacet) facets;
    HwTree tree;
    HwFacetGroup *branches;
} HwBorder;

HwBorder hw_border_of(HwRouter *router, const HwOutline *outline, int face);
void hw_border_free(HwBorder *border);

/* The middle of a facet, as an end whose itineraries are good for all of the facet. */
HwEnd hw_facet_middle(const HwBorder *border, int facet);

/* Whether the box is nowhere on the free side of a branch's facets. */
bool hw_facets_turn_from(const HwBorder *border, int branch, HwBox box);

/* Whether riding beats every walk between two anchored boxes, or water stops them all. */
bool hw_out_of_walk(const HwRoadGraph *graph, HwBox a, HwAnchor at_a, HwBox b, HwAnchor at_b);

/* Keeps the part of a span on the free side of a facet. Returns whether any is clearly there. */
bool hw_clip_to_free_side(const HwNodedRoad *noded, HwSpan *span, HwSpan facet, HwPoint normal);

#endif
