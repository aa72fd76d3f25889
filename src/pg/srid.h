/*
 * Whether an SRID is planar, or longitude and latitude.
 *
 * This holds the only memory of spatial_ref_sys that knows when it is out of date. Whatever is
 * built on an HwMeaning must record it, and be used again only while hw_srid_find gives the same.
 */
#ifndef HW_PG_SRID_H
#define HW_PG_SRID_H

#include "geom/point.h"
#include "pg/spatial_ref_sys.h"

/* What a call site needs in order to look an SRID up. */
typedef struct {
    Oid geometry_type;
    bool from_query; /* as in HwArguments */
} HwSridReader;

/*
 * A call on the rows of a query sees spatial_ref_sys as that query does, and any other as a new
 * query would. Asking again costs nanoseconds until something may have changed.
 */
HwMeaning hw_srid_find(HwSridReader reader, int32 srid);

/*
 * For an SRID with no row: raises an error unless the box, around all of a call's coordinates, is
 * empty or rules out angles.
 */
void hw_srid_assume_planar(int32 srid, HwBox box);

#endif
