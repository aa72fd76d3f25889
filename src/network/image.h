/*
 * A prepared road as bytes, so that it can be stored and need not be prepared again.
 *
 * An image is only ever a saving. It names the layout that wrote it and the lines that it was made
 * from, and is passed over if either differs or its checksum fails. Beyond that it is trusted, so
 * it must never come from a user.
 */
#ifndef HW_NETWORK_IMAGE_H
#define HW_NETWORK_IMAGE_H

#include "network/road.h"

/* Returns the image's size, and writes it unless `image` is NULL. No alignment is needed. */
size_t hw_road_image(const HwContext *ctx, const HwRoad *road, const HwRuledLines *lines,
                     HwPrecision precision, void *image);

/* As hw_road_prepare would give; or NULL, with nothing allocated, if the image is not of that. */
HwRoad *hw_road_from_image(const HwContext *home, const HwRuledLines *lines, HwPrecision precision,
                           const void *image, size_t size);

#endif
