/* Counts how often the edges of a shape cross each other. To touch is not to cross. */
#ifndef HW_GEOM_CROSSINGS_H
#define HW_GEOM_CROSSINGS_H

#include "geom/shape.h"

/* It stops counting as soon as it knows. */
bool hw_crosses_more_than(const HwContext *ctx, const HwShape *shape, int most);

#endif
