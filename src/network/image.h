/*
 * A prepared road as bytes, so that it can be stored and need not be prepared again.
 *
 * An image is only ever a saving. It names the layout that wrote it, the sizes of its structures
 * and the lines that it was made from, and is passed over if any differs or its checksum fails. No
 * read goes beyond its end. But the numbers in it are trusted, so it must never come from a user.
 */
#ifndef HW_NETWORK_IMAGE_H
#define HW_NETWORK_IMAGE_H

#include "network/road_graph.h"

/* Returns the image's size, and writes it unless `image` is NULL. No alignment is needed. */
size_t hw_graph_image(const HwContext *ctx, const HwRoadGraph *graph, const HwRuledLines *lines,
                      HwPrecision precision, void *image);

/*
 * As hw_graph_prepare would give, or NULL if the image is not of that. Whatever was read by then
 * stays in `home`.
 */
HwRoadGraph *hw_graph_from_image(const HwContext *home, const HwRuledLines *lines,
                                 HwPrecision precision, const void *image, size_t size);

#endif
