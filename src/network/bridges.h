/*
 * The road where there are barriers. What lies in the water is ridden but never boarded, just as a
 * limited line is, so it becomes one. Each point of the shore where a route can get on or off it,
 * or where a walk can bend, becomes an access point.
 *
 *               |  water  |
 *       ========o---------o========        ===  segments
 *               |     x...o                ---  a bridge, as a limited line
 *               |     |   |                ...  the walk ashore from an access point x in the water
 *               o-----|---o                 o   access points
 */
#ifndef HW_NETWORK_BRIDGES_H
#define HW_NETWORK_BRIDGES_H

#include "barrier/barrier.h"
#include "network/limited.h"

/* The grade of an edge of HwLimited that is walked. */
#define HW_WALKED_GRADE (-1)

/* Of a dot that is there for a limited line, and not only for a corner. */
#define HW_MARK_ACCESS (2 * HW_MARK_FIRST_FREE)

/*
 * Nodes a drawing of the unlimited lines and the access points, and moves what is in the water to
 * the limited lines. All the access points of those are then dots of the drawing, and so are the
 * shore's corners.
 */
void hw_node_with_shore(const HwContext *ctx, const HwShore *shore, HwDrawing *drawing,
                        HwLimited *limited);

#endif
