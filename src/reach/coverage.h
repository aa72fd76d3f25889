/*
 * A coverage parts the plane among owners. It is held as edges, each once, with the owner on either
 * side. They meet only at their ends, by exact predicates. So the polygons that are read from it
 * are valid, leave no gap, and share their very vertices.
 */
#ifndef HW_REACH_COVERAGE_H
#define HW_REACH_COVERAGE_H

#include "geom/segment.h"
#include "geom/shape.h"

/* Beside owners, which count from 0. */
enum {
    HW_NOBODY = -1,
    HW_UNKNOWN = -2
};

/* A line that may part two owners, and what is thought of its sides. */
typedef struct {
    HwSpan span;
    int left, right;
} HwDivider;

typedef HW_ARRAY(HwDivider) HwDividers;

/* What is known of a face. */
typedef struct {
    HwPoint inside;
    int named;    /* the owner that most of its borders name, by length, or HW_UNKNOWN */
    double loose; /* the length of borders with owners that have it on both sides */
} HwFace;

/* Says whose a face is. */
typedef struct {
    const void *state;
    int (*owner_of)(const void *state, HwFace face);
} HwUmpire;

typedef struct {
    int from, to;
    int left, right; /* which differ */
    int line;        /* that it is part of, if that is fixed; or else -1 */
} HwCoverageEdge;

typedef struct {
    HwPoints points;
    int fixed_points; /* so many of the first are ends of fixed lines */
    HW_ARRAY(HwCoverageEdge) edges;
} HwCoverage;

/*
 * Draws all the lines, and gives each face to an owner. The first `fixed` of them keep their
 * vertices. The face round everything is nobody's, and one as thin as rounding joins a neighbour.
 */
HwCoverage hw_coverage_of(const HwContext *ctx, const HwDividers *lines, int fixed, HwUmpire umpire,
                          double rounding);

/* The polygons of each owner, which are fit to return. Frees the coverage. */
HwShape hw_coverage_polygons(const HwContext *ctx, HwCoverage coverage, int owners);

/*
 * The same for polygons that nearly are a coverage. They count by the even-odd rule, and the least
 * owner has what several share.
 */
HwShape hw_mend_coverage(const HwContext *ctx, const HwShape *polygons);

#endif
