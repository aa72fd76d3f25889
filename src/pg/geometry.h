/*
 * Values of PostGIS's geometry type, in and out.
 *
 * Their stored form is PostGIS's own affair, so they pass as EWKB through the type's send and
 * receive functions. Those are found by OID: no schema or search_path matters.
 */
#ifndef HW_PG_GEOMETRY_H
#define HW_PG_GEOMETRY_H

#include "fmgr.h"
#if PG_VERSION_NUM >= 160000
#include "varatt.h"
#endif

#include "codec/ewkb.h"

typedef struct {
    Oid type;
    FmgrInfo send, receive;
    FmgrInfo count_points; /* ST_NPoints, once it is needed */
    /* For what PostGIS allocates on the way. Emptied after each value. */
    MemoryContext transient;
} HwGeometryIo;

/* The type, for a function that has none in its signature. */
Oid hw_geometry_type(void);

void hw_geometry_init(HwGeometryIo *io, Oid type, MemoryContext home);

/* As hw_ewkb_read, and returns the SRID. The value may be toasted. */
int32 hw_geometry_read(HwGeometryIo *io, const HwContext *ctx, Datum value, const char *name,
                       int owner, HwShape *shape);

/* Allocates in the current memory context. */
Datum hw_geometry_make(HwGeometryIo *io, HwWkb wkb);

/*
 * Whether two values are stored alike, without fetching or unpacking either: then they are equal.
 * Equal values may yet be stored in different ways.
 */
bool hw_geometry_stored_alike(Datum a, Datum b);

/* Whether two values have the same EWKB. */
bool hw_geometry_equal(HwGeometryIo *io, Datum a, Datum b);

/* A copy in `memory`, stored alike where possible: for a toasted value, only its pointer. */
Datum hw_geometry_keep(Datum value, MemoryContext memory);

#endif
