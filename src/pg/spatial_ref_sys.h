/*
 * Reading PostGIS's spatial_ref_sys: the one that stands beside the geometry type.
 *
 * The functions are IMMUTABLE, so the answer is the same for every role and search_path: it is what
 * the relation's owner sees. It may be a table, or anything else that can be queried.
 */
#ifndef HW_PG_SPATIAL_REF_SYS_H
#define HW_PG_SPATIAL_REF_SYS_H

#include "globe/map.h"

/* What the coordinates of an SRID mean. */
typedef struct {
    bool is_known; /* else it has no row, and the globe is planar */
    HwGlobe globe;
    bool is_mercator; /* only for a warning: nothing is built on it */
} HwMeaning;

static inline bool hw_same_meaning(HwMeaning a, HwMeaning b)
{
    return a.is_known == b.is_known && a.globe.radius == b.globe.radius &&
           a.globe.flattening == b.globe.flattening && a.globe.half_turn == b.globe.half_turn;
}

/* Reads under the active snapshot. A view may run any SQL, hwhull's functions included. */
HwMeaning hw_spatial_ref_sys_read(Oid geometry_type, int32 srid);

#endif
