/*
 * Inputs whose direct walk wins only as a tie.
 *
 *            p
 *             \
 *      --------+-+--------  road
 *               d \
 *                  q
 *
 * A ride of length d gains only about d² / 2|pq| on the walk. So that can be rounding while d is
 * far more, and the hull then shows bare road between two inputs that have to share a cluster.
 */
#ifndef HW_CLOSURE_TIES_H
#define HW_CLOSURE_TIES_H

#include "network/network.h"
#include "outline/outline.h"

/*
 * Joins the sets of any two such inputs. `sets` are of the outline's vertices, with only bare road
 * between two of them, and `vertices` has a member of the set of each part of the input.
 */
void hw_join_tied_inputs(HwRouter *router, const HwOutline *outline, const HwShape *input,
                         const int *vertices, int *sets);

#endif
