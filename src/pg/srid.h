/* Whether an SRID is planar, or longitude and latitude. */
#ifndef HW_PG_SRID_H
#define HW_PG_SRID_H

#include "geom/point.h"
#include "globe/globe.h"

/*
 * Reads the spatial_ref_sys that stands beside the geometry type, whatever the role or the
 * search_path. A repeated call within a statement costs nanoseconds.
 *
 * Returns false if the SRID has no row. Then hw_srid_assume_planar decides.
 */
bool hw_srid_find(Oid geometry_type, int32 srid, HwGlobe *globe);

/* Raises an error unless the box, around all of a call's coordinates, is empty or rules out angles.
 */
void hw_srid_assume_planar(int32 srid, HwBox box);

#endif
