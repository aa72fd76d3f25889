/* The way back from the plane: results in longitude and latitude that are right read as planar. */
#ifndef HW_GLOBE_DRAW_H
#define HW_GLOBE_DRAW_H

#include "globe/tracing.h"

/* What the results of one call are drawn with. */
typedef struct {
    const HwContext *ctx;
    const HwPlane *plane;
    HwOriginals highway;
    const HwProjected *input;
    double error; /* in metres */
} HwPlotter;

/*
 * Chords stray from the edges by at most the plane's drawing error, 1/100,000 of the input's
 * diagonal, and the tolerance if that is above 0; but no less than 1/1,000 of the first is asked.
 * The highway's originals may be zeroed.
 */
HwPlotter hw_plotter(const HwContext *ctx, const HwPlane *plane, HwOriginals highway,
                     const HwProjected *input, double tolerance);

/* Draws a shape that is fit to return, and keeps it so. */
HwShape hw_draw(const HwPlotter *plotter, const HwShape *shape);

/*
 * The same for a shape that holds the input's points, and goes on holding them as they were
 * written. `owners` gives the shape's owner for each input, or -1 for one that it need not hold; if
 * it is NULL, that is 0.
 */
HwShape hw_draw_around(const HwPlotter *plotter, const HwShape *shape, const int *owners);

/* Draws lines one by one, keeping their order and direction. */
HwShape hw_draw_lines(const HwPlotter *plotter, const HwShape *lines);

/*
 * Takes back what pruning kept of the input, to be projected again later. To it are added the input
 * points that could shape the drawing of any hull that holds this one.
 */
HwShape hw_draw_pruned(const HwPlotter *plotter, const HwShape *kept, const HwShape *hull);

#endif
