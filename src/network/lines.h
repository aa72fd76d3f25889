/* Reading lines with their rules, as they were given. */
#ifndef HW_NETWORK_LINES_H
#define HW_NETWORK_LINES_H

#include "geom/model.h"
#include "geom/noder.h"
#include "graph/graph.h"

#define HW_MAX_ROAD_CROSSINGS 500000

static inline bool hw_line_has(const HwRuledLines *lines, int part, HwAccess access)
{
    const HwPart *line = &lines->shape.parts.at[part];

    return line->kind == HW_LINE && lines->rules[line->owner].access == access;
}

/*
 * The lines with this access, each edge graded by its rule. Vertices and edges are in an order that
 * does not depend on that of the lines.
 */
HwDrawing hw_draw_lines_with(const HwContext *ctx, const HwRuledLines *lines, HwAccess access);

#endif
