/* The pieces of the orthogonal hull. After sorting, points take linear time. */
#ifndef HW_LINE_ORTHOGONAL_H
#define HW_LINE_ORTHOGONAL_H

#include "line/layout.h"

/*
 * Fills one side's row, and adds its outlines to the pieces' points. The frame's axis is the hull's
 * floor, which is `lift` away from the highway.
 */
void hw_orthogonal_pieces(const HwContext *ctx, const HwLine *line, const HwShape *input,
                          const HwLayout *layout, double lift, int side, HwPieces *pieces);

#endif
