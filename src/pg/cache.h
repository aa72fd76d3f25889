/*
 * What a session has prepared, shared by its call sites and kept from statement to statement.
 *
 * An entry is found only by a key that equals its own, byte for byte. While it is held it is never
 * freed. The rest are idle, and together take no more than the setting hwhull.cache_size.
 *
 * Any function here but hw_cache_find may free idle entries, and so may any SQL. So hold an entry
 * as soon as it is found.
 */
#ifndef HW_PG_CACHE_H
#define HW_PG_CACHE_H

#include "pg/terms.h"

typedef struct {
    Oid geometry_type;
    /* The highway is fetched and decompressed; of a network it is only the header. No tolerance. */
    HwTerms terms;
} HwCacheKey;

typedef struct HwCacheEntry HwCacheEntry;

/* Fills `memory` with what is prepared from the key, and returns that. */
typedef void *HwCacheBuild(HwCacheKey key, MemoryContext memory, HwKeeper keeper, void *state);

void hw_cache_define_setting(void);

/* In place of that, takes the value that was set, once. */
void hw_cache_read_setting(void);

/* NULL if there is none. */
HwCacheEntry *hw_cache_find(HwCacheKey key);

/*
 * A new entry, which is held. It is built under `scratch`, and joins the cache only when it is
 * whole: if this is left early, emptying `scratch` frees all of it. What it needs later must be
 * added through the keeper, which discards the entry if that fails.
 */
HwCacheEntry *hw_cache_add(HwCacheKey key, HwCacheBuild *build, void *state, MemoryContext scratch);

/* None of these three raises an error. */
void hw_cache_hold(HwCacheEntry *entry);
void hw_cache_release(HwCacheEntry *entry);
/* The entry, which is held, will not be found again, and is freed with its last release. */
void hw_cache_discard(HwCacheEntry *entry);

/* Holds the entry until `memory` is emptied. */
void hw_cache_pin(HwCacheEntry *entry, MemoryContext memory);

/* The entry's own copy of the highway in its key. */
Datum hw_cache_value(const HwCacheEntry *entry);
void *hw_cache_prepared(const HwCacheEntry *entry);
Size hw_cache_bytes(const HwCacheEntry *entry);

#endif
