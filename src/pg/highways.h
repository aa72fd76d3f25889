/*
 * The highways that one call site holds from the session's cache, kept from row to row.
 *
 * A highway that it holds is known again without being fetched or converted: a constant by its
 * address, a toasted value by its pointer, any other by its bytes. Any other highway is fetched,
 * and looked up in the cache by its content. The most recent is always held, and a few before it,
 * so memory stays bounded however many there are. One whose SRID has changed its meaning is
 * prepared again.
 */
#ifndef HW_PG_HIGHWAYS_H
#define HW_PG_HIGHWAYS_H

#include "datatype/timestamp.h"

#include "globe/map.h"
#include "pg/cache.h"
#include "pg/srid.h"
#include "pg/terms.h"

#define HW_HELD_HIGHWAYS 16

typedef struct {
    HwMap *map;
    int32 srid;
    HwMeaning meaning; /* of the SRID, on which the map is built */
    HwBox box;
    int vertices;
} HwPrepared;

typedef struct {
    HwCacheEntry *entry;
    const HwPrepared *prepared;
    /* As last seen. The highway is a constant, the entry's own value, or else a copy in `home`. */
    HwTerms terms;
} HwHeld;

typedef struct {
    MemoryContext home;
    MemoryContextCallback on_end;
    TimestampTz statement;       /* of the last call */
    HwHeld at[HW_HELD_HIGHWAYS]; /* most recent first */
    int count;
} HwHighways;

/* `highways` lies in `home`, whose end releases all that it holds. */
void hw_highways_open(HwHighways *highways, MemoryContext home);

/* The result holds until the next call. If this is left early, empty `scratch`. */
const HwPrepared *hw_highways_get(HwHighways *highways, HwGeometryIo *io, HwSridReader srids,
                                  const HwTerms *terms, MemoryContext scratch);

/* Raises an error if the box is more than a point, but so small that products would underflow. */
void hw_check_extent(const char *name, HwBox box);

#endif
