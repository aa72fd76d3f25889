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

/* Destinations that are kept, for origins that come one at a time. */
typedef struct HwMatrix HwMatrix;

/*
 * It has none yet. The context and the gauge must outlive it, and it is unsound once a call on it
 * is left early. It remembers the entries of origins, which are most of the cost of a short row,
 * until it has `remembered` of them. That changes no answer.
 */
HwMatrix *hw_matrix_new(const HwContext *ctx, HwRoadGraph *graph, const HwGauge *gauge,
                        int remembered);
void hw_matrix_add(HwMatrix *matrix, HwPoint destination);

/* Gives the time to each destination, in the order that they were added. */
void hw_matrix_row(HwMatrix *matrix, HwPoint origin, double *times);

/* The same, but only the walks between the water and the shore are measured. */
void hw_matrix_row_in_plane(HwMatrix *matrix, HwPoint origin, double *times);

#endif
