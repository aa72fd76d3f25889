/*
 * The highways that one call site has prepared, kept from row to row.
 *
 * A highway seen before is known again without being fetched or converted: a constant by its
 * address, a toasted value by its pointer, any other by its bytes. The most recent is always kept,
 * and a few before it, so memory stays bounded however many there are. One whose SRID has changed
 * its meaning is prepared again.
 */
#ifndef HW_PG_HIGHWAYS_H
#define HW_PG_HIGHWAYS_H

#include "globe/map.h"
#include "pg/srid.h"
#include "pg/terms.h"

#define HW_KEPT_HIGHWAYS 16

typedef struct {
    HwMap *map;
    int32 srid;
    HwMeaning meaning; /* of the SRID, on which the map is built */
    HwBox box;
    int vertices;

    HwContext home; /* its host is the memory context that holds all this */
    HwTerms terms;  /* as last seen */
    Datum unpacked; /* the highway itself; 0 for a constant */
} HwPrepared;

/* Empty when zeroed. */
typedef struct {
    HwPrepared *at[HW_KEPT_HIGHWAYS]; /* most recent first */
    int count;
} HwHighways;

/*
 * The result holds until the next call. A new highway is built under `scratch`, and moves under
 * `home` only when it is whole: if this is left early, emptying `scratch` frees all of it.
 */
const HwPrepared *hw_highways_get(HwHighways *highways, HwGeometryIo *io, HwSridReader srids,
                                  const HwTerms *terms, MemoryContext scratch, MemoryContext home);

/* Raises an error if the box is more than a point, but so small that products would underflow. */
void hw_check_extent(const char *name, HwBox box);

#endif
