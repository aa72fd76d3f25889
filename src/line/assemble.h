/* From pieces to what a caller wants: ids, the hull, and each cluster's outline and frontage. */
#ifndef HW_LINE_ASSEMBLE_H
#define HW_LINE_ASSEMBLE_H

#include "line/layout.h"

HwHull hw_assemble(const HwContext *ctx, const HwLine *line, const HwShape *input,
                   const HwLayout *layout, const HwPieces *pieces, unsigned want);

#endif
