/* Turns an outline into valid polygons and merged lines, each with its owner. */
#ifndef HW_OUTLINE_TRACE_H
#define HW_OUTLINE_TRACE_H

#include "outline/cycles.h"

/*
 * For each edge of an indexed outline, a number that it shares with just the other edges of its
 * polygon. A bare edge has its own.
 */
int *hw_polygon_numbers(const HwContext *ctx, const HwOutline *outline);

/* Parts gathered in any order, and then written out as a result must have them. */
typedef struct {
    const HwContext *ctx;
    HwShape polygons; /* each shell followed by its holes */
    HW_ARRAY(HwSpan) edges;
    HwInts edge_owners;
    HwPoints points;
    HwInts point_owners;
} HwParts;

/* Adds the polygons, bare lines and dots of an outline. An edge whose owner is negative is left
 * out. */
void hw_parts_add_outline(HwParts *parts, const HwOutline *outline, const int *polygons,
                          const int *owners);
void hw_parts_add_edge(HwParts *parts, HwSpan edge, int owner);

/* The point is dropped if it repeats another, or ends an edge. */
void hw_parts_add_point(HwParts *parts, HwPoint p, int owner);

/* Joins edges into lines, orders everything by owner and kind, and frees the parts. */
HwShape hw_parts_finish(HwParts *parts, int owners);

#endif
