/* The lengths and discs of a conformal plane, as they are measured on its globe. */
#ifndef HW_GLOBE_PLANE_GAUGE_H
#define HW_GLOBE_PLANE_GAUGE_H

#include "geom/gauge.h"
#include "globe/plane.h"

/* The plane must outlive it. */
HwGauge hw_plane_gauge(const HwPlane *plane);

#endif
