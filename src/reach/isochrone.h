/* All ground within a time of a source, drawn from the inside. */
#ifndef HW_REACH_ISOCHRONE_H
#define HW_REACH_ISOCHRONE_H

#include "geom/gauge.h"
#include "network/network.h"

/* Tolerances, as shares of the cutoff. The coarsest still leaves a polygon's edges deep inside. */
#define HW_COARSEST_ISOCHRONE_TOLERANCE (1.0 / 40)
#define HW_USUAL_ISOCHRONE_TOLERANCE (1.0 / 500)
#define HW_FINEST_ISOCHRONE_TOLERANCE 1e-6

#define HW_MAX_CAPSULES 10000000
#define HW_MAX_ISOCHRONES_VERTICES 5000000 /* of all cutoffs together */

typedef struct {
    const double *at; /* rising, from 0 or more */
    int count;
    double tolerance; /* a distance; 0 asks for the default of each cutoff */
} HwCutoffs;

/*
 * Fills an area for each cutoff. The shape has points. With a gauge, each area has a margin, by
 * which its edges may yet be moved without leaving the cutoff.
 */
void hw_isochrones_of(const HwContext *ctx, HwRoadGraph *graph, const HwGauge *gauge,
                      const HwShape *shape, HwCutoffs cutoffs, HwShape *areas, double *margins);

#endif
