/*
 * The time Voronoi diagram: the land of some bounds, parted among the facilities that it gets to
 * soonest, as nearest.h has that.
 *
 * The polygons of each facility are fit to return, and together they are a coverage. The shore, the
 * bounds and the edges of polygon facilities are kept as they are. Any other border is right to
 * within the tolerance.
 */
#ifndef HW_REACH_CATCHMENTS_H
#define HW_REACH_CATCHMENTS_H

#include "geom/gauge.h"
#include "network/network.h"

/* Tolerances, as shares of the diagonal of the bounds. */
#define HW_COARSEST_CATCHMENT_TOLERANCE (1.0 / 100) /* a coarser one would save no time */
#define HW_USUAL_CATCHMENT_TOLERANCE (1.0 / 5000)
#define HW_FINEST_CATCHMENT_TOLERANCE 1e-6

/* This share of the tolerance is not spent, and is left for drawing the result on the globe. */
#define HW_CATCHMENT_SPARE_SHARE 0.05

typedef struct {
    const HwShape *bounds; /* polygons, each by the even-odd rule */
    double cutoff;         /* 0 or more, and may be infinite */
    double tolerance;      /* a distance; 0 asks for the default */
} HwCatchmentTerms;

/* The tolerance that is worked to. Fails if it is too fine. The bounds have points. */
double hw_catchment_tolerance(const HwContext *ctx, const HwRoadGraph *graph, const HwGauge *gauge,
                              HwCatchmentTerms terms);

/* The owners of the result are those of the facilities. Either shape may be empty. */
HwShape hw_catchments_of(const HwContext *ctx, HwRoadGraph *graph, const HwGauge *gauge,
                         const HwShape *facilities, HwCatchmentTerms terms);

#endif
