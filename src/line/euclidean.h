/* The pieces of the Euclidean hull, when some pair rides. O(n log n) time and O(n) memory. */
#ifndef HW_LINE_EUCLIDEAN_H
#define HW_LINE_EUCLIDEAN_H

#include "line/layout.h"

/* Bases are clamped to the stretch. */
HwPieceRow hw_euclidean_pieces(const HwContext *ctx, const HwLine *line, const HwLayout *layout,
                               HwRange stretch, int side);

#endif
