/*
 * The boundary of the hull so far, as cycles that each go round one free face, with the hull on
 * their left. A line with no area on either side is bare, and is passed once in each direction.
 *
 *          +<----+
 *          |hull |<--------+        the outer cycle, out along a bare line and back
 *          +---->+-------->
 *
 * Edges meet only at their ends, by exact predicates. So a point is located exactly, and the
 * polygons traced from an outline are valid with no overlay.
 */
#ifndef HW_OUTLINE_OUTLINE_H
#define HW_OUTLINE_OUTLINE_H

#include "outline/cycles.h"
#include "outline/locate.h"
#include "outline/polygons.h"
#include "outline/trace.h"

#endif
