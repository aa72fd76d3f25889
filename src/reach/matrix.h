/*
 * The times between all pairs of two lists of points. Each is that of hw_road_time, up to the order
 * of its sum, and depends on its two points alone.
 */
#ifndef HW_REACH_MATRIX_H
#define HW_REACH_MATRIX_H

#include "geom/gauge.h"
#include "network/network.h"

/* Destinations are taken this many at a time, with all the origins, so that memory is bounded. */
#define HW_MATRIX_BLOCK 2048

/* Is given the times from one origin to `count` destinations, from `first` on. */
typedef struct {
    void *state;
    void (*put)(void *state, int origin, int first, int count, const double *times);
} HwTimeSink;

/* The sink must not use the graph. */
void hw_time_matrix_of(const HwContext *ctx, HwRoadGraph *graph, const HwGauge *gauge,
                       const HwPoints *origins, const HwPoints *destinations, HwTimeSink sink);

#endif
