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

/* The dots of a drawing, indexed, to find where noding has moved one. */
typedef struct {
    const HwPoint *points;
    HwInts vertices;
    HwTree tree;
} HwDots;

/* They are of use until the drawing gains a vertex. */
HwDots hw_dots_of(const HwContext *ctx, const HwDrawing *drawing);
void hw_dots_free(const HwContext *ctx, HwDots *dots);

/* Its vertex. There must be a dot. */
int hw_dot_nearest(const HwDots *dots, HwPoint p);

#endif
