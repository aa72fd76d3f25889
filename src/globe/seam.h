/* Cuts a drawing along the seam: the meridian at which longitudes jump by a whole turn. */
#ifndef HW_GLOBE_SEAM_H
#define HW_GLOBE_SEAM_H

#include "globe/tracing.h"

/*
 * The tracing in longitude and latitude, with no point twice in a row. A line becomes a line for
 * each side, in order. A polygon that crosses the seam becomes rings that are closed along the
 * seam, or along the pole that it holds, and that enclose it an odd number of times; the other pole
 * must be outside.
 *
 * Clears `sure` if the result takes an overlay to be valid, or to hold a point on the seam as it
 * was written.
 */
HwShape hw_cut_at_seam(const HwTracing *tracing, bool *sure);

#endif
