/* Sorting by one coordinate, in linear time, with a cancel check. */
#ifndef HW_GEOM_SORT_H
#define HW_GEOM_SORT_H

#include "geom/context.h"

typedef struct {
    double key;
    int item;
} HwKeyed;

/* Sorts by rising key. Equal keys keep their order, and -0 equals 0. No key may be NaN. */
void hw_sort(const HwContext *ctx, HwKeyed *items, int count);

#endif
