/*
 * What counts as rounding on the road as drawn. The unit is the slack: how far off a point may be.
 *
 * The noder bends an edge by up to 1 slack and moves a vertex by up to 2. Each threshold here is
 * above what the steps before it can do, so that no step undoes another for ever.
 */
#ifndef HW_GEOM_SLACK_H
#define HW_GEOM_SLACK_H

#include "geom/point.h"

/* A point that was worked out to lie on a line is no further from it than this. */
#define HW_ON_THE_LINE 0.25

/* A point this near a thing is on it: the noder may have moved it by 2. */
#define HW_NEAR 3

/* Times this close are a tie: the noder may have moved each end of a route by 2. */
#define HW_TIE 4

/* The road is noded this much more coarsely than the hull, so no point is near two vertices. */
#define HW_ROAD_COARSENESS 4

/* A change this large is real: it is more than two points that are near one thing can differ by. */
#define HW_CLEAR 6

/*
 * An end of a slide needs a track this long. A shorter one can be restored by the next noding, and
 * would then hold the whole edge to steps of its own length.
 */
#define HW_LEAST_TRACK (8 * HW_CLEAR)

/* An input this far inside is never near the outline again, so rounding cannot leave it out. */
#define HW_SAFE_DEPTH (16 * HW_CLEAR)

/* A mend that moves a knot no further than this may only be undoing another, a few slacks away. */
#define HW_TINY_MEND (32 * HW_CLEAR)

/*
 * Up to this length, a route can tie with others just by being short. Cutting a corner that obeys
 * the rule by an angle θ loses about θ² of the length, so this catches any θ above a few degrees.
 * Such a route must not be added, as the whole corner would then fill.
 */
#define HW_SHORT_ROUTE (1000 * HW_CLEAR)

/* A sum of legs is also off by this share of itself: one rounding for each of a thousand legs. */
#define HW_TIE_SHARE 1e-13

/* A stored time may be too long by this share. It is well under a tie, as a route adds up several.
 */
#define HW_LABEL_SHARE 1e-14

/* The slack at a point: its own rounding, or the given one if that is more. */
static inline double hw_slack(double rounding, HwPoint p)
{
    return hw_max(rounding, hw_box_rounding((HwBox){p, p}));
}

#endif
