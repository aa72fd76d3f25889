/*
 * Values of the type hw_network.
 *
 *     | header | body | image |
 *     `-- portable -'
 *
 * Header and body are those of format.h, and are all that the text and binary forms hold. The
 * header has a digest of the body, so it alone tells one network from another, and it can be
 * fetched alone. The image is that of engine.h, and may be missing. Only hw_network_with_image
 * makes one.
 *
 * Within one query, a header alone may stand for its network: see network_passing.h.
 *
 * Values may be toasted, and results are in the current memory context.
 */
#ifndef HW_PG_NETWORK_VALUE_H
#define HW_PG_NETWORK_VALUE_H

#include "codec/format.h"
#include "engine/engine.h"
#include "pg/geometry.h"

/* Whether the type is the hw_network that belongs with this function of ours. */
bool hw_is_network_type(Oid type, Oid function);

/* A portable value. It works in `ctx`. */
Datum hw_network_make(const HwContext *ctx, const HwNetworkLines *lines);

/* A portable value from header and body, which may be any bytes. Fails unless they are sound. */
Datum hw_network_accept(const HwContext *ctx, const char *bytes, Size size);

/* The portable value with the image of its highway, if it has one that fits. */
Datum hw_network_with_image(const HwContext *ctx, Datum portable, HwHighway *highway);

/* Whether a portable value is so large that its image would save a session much time. */
bool hw_network_merits_image(Datum portable);

/* Copies of the first parts of a value. No more of it is fetched. */
Datum hw_network_header(Datum value);
Datum hw_network_portable(Datum value);

/* The lines of a portable value, in `ctx`. */
HwNetworkLines hw_network_lines(const HwContext *ctx, Datum portable);

/* Gives the value's highway its road, in `home`. Returns false unless it has an image that fits. */
bool hw_network_load_image(const HwContext *home, HwHighway *highway, Datum value);

/* Whether the value's own bytes are at hand, and not compressed or somewhere else. */
bool hw_network_is_in_memory(Datum value);

/* Whether it is in memory, and too large to be copied for each row or group. */
bool hw_network_is_costly(Datum value);

/* As hw_geometry_stored_alike, in a time that does not depend on their size. A header will do. */
bool hw_network_stored_alike(Datum a, Datum b);

bool hw_network_equal(Datum a, Datum b);

/* The order of their headers, as memcmp gives it. Users' indexes hold it, so it must never change.
 */
int hw_network_compare(Datum a, Datum b);

/* Of the header. Users' indexes and partitions hold this too. */
uint64 hw_network_hash(Datum value, uint64 seed);

#endif
