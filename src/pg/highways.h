/*
 * The highways that one call site holds from the session's cache, kept from row to row.
 *
 * A highway that it holds is known again without being fetched or converted: a constant by its
 * address, a toasted value by its pointer, any other by its bytes. Any other highway is fetched,
 * and looked up in the cache by its content. The most recent is always held, and a few before it,
 * so memory stays bounded however many there are. One whose SRID has changed its meaning is
 * prepared again.
 *
 * A network is such a highway, whose content is known by its header. The rest of it is fetched only
 * if the session has not prepared it, and its image only when times are first needed.
 */
#ifndef HW_PG_HIGHWAYS_H
#define HW_PG_HIGHWAYS_H

#include "datatype/timestamp.h"

#include "globe/map.h"
#include "pg/cache.h"
#include "pg/srid.h"
#include "pg/terms.h"

#define HW_HELD_HIGHWAYS 16

/* A highway as the session keeps it, with what its SRID meant and the units of its times. */
typedef struct {
    HwMappedHighway *map; /* NULL for HW_LINES_FOR_NETWORK */
    int32 srid;
    HwMeaning meaning; /* of the SRID, on which the map is built */
    HwBox box;
    int vertices;
    double walk_speed; /* 1, but for a network */
    Datum network;     /* portable; 0 for HW_HIGHWAY */
} HwCachedHighway;

typedef struct {
    HwCacheEntry *entry;
    const HwCachedHighway *prepared;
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
void hw_highways_init(HwHighways *highways, MemoryContext home);

/* The result holds until the next call. If this is left early, empty `scratch`. */
const HwCachedHighway *hw_highways_get(HwHighways *highways, HwGeometryIo *io, HwSridReader srids,
                                       const HwTerms *terms, MemoryContext scratch);

/* Makes the last result of hw_highways_get hold until `memory` is emptied, too. */
void hw_highways_pin(HwHighways *highways, MemoryContext memory);

/* The index of the lines of that last result, which is a network. The session keeps it too. */
const HwLineIndex *hw_highways_line_index(HwHighways *highways, const HwContext *ctx);

/* Raises an error if the box is more than a point, but so small that products would underflow. */
void hw_check_extent(const char *name, HwBox box);

#endif
