/*
 * Chords across notches. A notch is where the outline comes down to the road, follows it, and
 * leaves it again.
 *
 *         +. . . . . . . . .+
 *     hull \    notch     / hull
 *       ====+============+====
 *
 * The search would find these chords too, but only one link of a chain of merges in each round over
 * the whole outline. Here the corners of each merge are mended at once, and the next tried beside
 * it.
 */
#ifndef HW_CORNER_NOTCH_H
#define HW_CORNER_NOTCH_H

#include "corner/lasso.h"

/* Adds some chords to a taut lasso, each strictly the quickest route, and leaves it taut. */
void hw_close_notches(HwLasso *lasso, HwRouter *router);

#endif
