/*
 * Where walks can leave an outline that lies on the shore.
 *
 *                   . q
 *          ~~~~~  .              One edge of c faces the water, and no walk leaves it. The other
 *         ~~~~~ .                has its back to q. So the walk to q starts from c alone.
 *      --------c
 *        hull /
 */
#ifndef HW_SEARCH_WATERSIDE_H
#define HW_SEARCH_WATERSIDE_H

#include "outline/outline.h"

/* Whether an edge lies along the shore, with the water on its free side. */
bool hw_faces_water(const HwShore *shore, HwSpan span);

/* Whether walks may start from a corner of the outline that cannot start from beside it. */
bool hw_water_hides_walks(const HwNodedRoad *noded, const HwOutline *outline, int corner);

/* Whether the walk from a corner of the outline to q starts in its free angle, by this margin. */
bool hw_leaves_corner(const HwOutline *outline, int corner, HwPoint q, double margin);

#endif
