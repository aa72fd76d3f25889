/* As reach/catchments.h, in the coordinates of an SRID. */
#ifndef HW_GLOBE_CATCHMENTS_H
#define HW_GLOBE_CATCHMENTS_H

#include "globe/map.h"

/* The result is a coverage as it is returned, read as planar. */
HwShape hw_map_catchments(const HwContext *ctx, HwMappedHighway *map, const HwShape *facilities,
                          HwCatchmentTerms terms);

#endif
