/* Sorting by coordinates, in linear time, with a cancel check. */
#ifndef HW_GEOM_SORT_H
#define HW_GEOM_SORT_H

#include "geom/point.h"

typedef struct {
    double key;
    int item;
} HwKeyed;

/* Sorts by rising key. Equal keys keep their order, and -0 equals 0. No key may be NaN. */
void hw_sort(const HwContext *ctx, HwKeyed *items, int count);

/* The points' numbers, by x and then by y. Each has its x as its key. */
HwKeyed *hw_points_order(const HwContext *ctx, const HwPoint *points, int count);

/* Puts the points in that order, and drops repeats. */
void hw_points_sort(const HwContext *ctx, HwPoints *points);

#endif
