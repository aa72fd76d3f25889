/*
 * Which of a network's lines a ride is on. The road has forgotten: it is noded, and lines that
 * overlap are one there. So the lines are kept as they were given, in a tree of their edges.
 */
#ifndef HW_NETWORK_LINE_INDEX_H
#define HW_NETWORK_LINE_INDEX_H

#include "geom/model.h"
#include "geom/segment.h"

typedef struct HwLineIndex HwLineIndex;

/* `ids` has one for each part. A line has the number of its part. */
HwLineIndex *hw_index_lines(const HwContext *home, const HwRuledLines *lines, const HwLineId *ids,
                            HwPrecision precision);

/*
 * The line that holds a leg from end to end, and has its speed. It is limited if the leg is, but
 * for one that is ridden through the water. Of several, it has the least id, and then is the first.
 *
 * A ride mostly goes on along its line. So the edges beside `last` are tried first, and it is set
 * to the edge that is found. It starts as 0, and changes no answer.
 */
int hw_line_under(const HwContext *ctx, const HwLineIndex *index, HwSpan span, HwLeg leg,
                  int *last);

HwLineId hw_line_id(const HwLineIndex *index, int line);

/* Whether two lines are one to the user: they are the same, or have one id and one speed. */
bool hw_lines_are_alike(const HwLineIndex *index, int line, int other);

/* Appends the vertices of the lines that lie inside a span, from its end 0 on. */
void hw_vertices_along(const HwContext *ctx, const HwLineIndex *index, HwSpan span,
                       HwPoints *vertices);

#endif
