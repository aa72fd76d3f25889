/* Where the shore cuts a line or a polygon. Each is given as its parts from `first` to before
 * `end`. */
#ifndef HW_BARRIER_CUTTING_H
#define HW_BARRIER_CUTTING_H

#include "barrier/shore.h"
#include "geom/noder.h"

/* The grade of an edge of the shore that is none of the shape's own. Those have the grade 0. */
#define HW_SHORE_GRADE (-1)

/* Its edges, noded with at least all of the shore that meets it. */
HwDrawing hw_cut_by_shore(const HwContext *ctx, const HwShore *shore, const HwShape *shape,
                          int first, int end);

/* Its point that is nearest the shore, which it does not cross. */
HwPoint hw_part_nearest_to_shore(const HwContext *ctx, const HwShore *shore, const HwShape *shape,
                                 int first, int end);

#endif
