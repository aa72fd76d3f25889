/*
 * The straight engine: hulls and routes beside one straight highway, exact up to rounding.
 *
 * Shapes and points are in world coordinates, and inputs have at least one point. The speed is
 * above 1. For the manhattan metric the highway is taken to be endless.
 */
#ifndef HW_LINE_LINE_H
#define HW_LINE_LINE_H

#include "geom/model.h"
#include "line/frame.h"
#include "line/plain.h"

typedef struct {
    HwFrame frame;
    HwSpeed speed;
    HwMetric metric;
} HwLine;

/*
 * These three give the endless line's answer. They return false, and fill nothing, if that answer
 * needs road that is not drawn.
 */
bool hw_line_hull(const HwContext *ctx, const HwLine *line, const HwShape *input, unsigned want,
                  HwHull *hull);
bool hw_line_open_edges(const HwContext *ctx, const HwLine *line, const HwShape *input,
                        HwShape *edges);
/* As hw_engine_prune. */
bool hw_line_prune(const HwContext *ctx, const HwLine *line, const HwShape *input, HwShape *kept);

typedef enum {
    HW_USELESS,
    HW_USEFUL,
    HW_USEFUL_IF_LONGER /* the endless line is; what is drawn may or may not be */
} HwUse;

HwUse hw_line_use(const HwContext *ctx, const HwLine *line, const HwShape *input);

/* These mind the ends of a Euclidean highway, however short it is. */
HwRoute hw_line_route(const HwContext *ctx, const HwLine *line, HwPoint a, HwPoint b);
double hw_line_time(const HwLine *line, HwPoint a, HwPoint b);

#endif
