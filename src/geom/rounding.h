/*
 * The slack at each point of the plane, given some lines. It is local: a far-off line does not
 * change it.
 *
 * Nearly everywhere it is the rounding of the point's own coordinates. But a point of an edge is
 * worked out from the edge's ends, and is no surer than they are. That matters where a long edge
 * passes close to the origin. Such an edge is called coarse.
 *
 *      (-1000, 3)                 p
 *          +----------------------+----------------------+      p has the slack of 1000, not of 1
 *                              o origin               (1000, -1)
 *
 * Walks land on a coarse edge, so the points beside it take on some of its rounding too.
 */
#ifndef HW_GEOM_ROUNDING_H
#define HW_GEOM_ROUNDING_H

#include "geom/segment.h"
#include "geom/shape.h"
#include "geom/tree.h"

typedef struct {
    double least;  /* anywhere */
    double finest; /* the least rounding of any edge's larger end, and no less than `least` */
    double most;   /* of the coarse edges, or 0 */
    HW_ARRAY(HwSpan) coarse;
    HwTree tree;        /* of those */
    double *most_under; /* each branch */
    int *last;          /* the edge that last gave a slack; trying it first changes no answer */
} HwRounding;

/* Of the lines and rings. `least` is how far off all is already, beyond its last digits. */
HwRounding *hw_rounding_new(const HwContext *ctx, const HwShape *lines, double least);
void hw_rounding_free(const HwContext *ctx, HwRounding *rounding);

/* The least rounding of the larger end of any edge of the lines, or 0 if they have none. */
double hw_finest_rounding(const HwContext *ctx, const HwShape *lines);

/* How far off an edge may be where it is nearest p, among lines whose finest rounding is given. */
double hw_edge_rounding(HwSpan edge, HwPoint p, double finest);

/*
 * The roundings of some points, taken to be no less than `least`, in rising order: the last before
 * a wide gap, or else the last of all. The points beyond such a gap are far off.
 */
double hw_rounding_before_gap(const HwContext *ctx, const HwPoints *points, double least);

/* The slack at p, counting only the edges that p is on. No other line can change it. */
double hw_slack_on_lines(const HwRounding *rounding, HwPoint p);

/* The slow part of hw_slack_within. */
double hw_search_slack(const HwRounding *rounding, HwPoint p, double radius);

/* The slack at p, or that of a coarse edge within the radius if it is more. */
static inline double hw_slack_within(const HwRounding *rounding, HwPoint p, double radius)
{
    double slack = hw_slack(rounding->least, p);

    return slack >= rounding->most ? slack : hw_search_slack(rounding, p, radius);
}

/* No point of the box has more slack than this. It is quick, and serves to rule things out. */
static inline double hw_slack_bound(const HwRounding *rounding, HwBox box)
{
    return hw_max(hw_max(rounding->least, rounding->most), hw_box_rounding(box));
}

#endif
