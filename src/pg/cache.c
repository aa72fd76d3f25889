#include "postgres.h"

#include <limits.h>

#include "common/hashfn.h"
#include "lib/ilist.h"
#include "utils/datum.h"
#include "utils/guc.h"
#include "utils/memutils.h"

#include "pg/cache.h"
#include "pg/host.h"

#define SETTING "hwhull.cache_size"
#define KILOBYTE ((Size)1024)

/* Room for the streets of a region: 200,000 vertices and more. */
#define DEFAULT_KILOBYTES (512 * 1024)

/*
 * A small entry is prepared again in milliseconds, and a query may pass through millions. So only a
 * few stay idle, and they give way before any large one.
 */
#define SMALL_BYTES (1024 * KILOBYTE)
#define MAX_IDLE_SMALL 64

/* The hash only picks a bucket, so the head of a value will do. A geometry's has its box. */
#define HASHED_BYTES ((Size)128)
#define BUCKETS 256

typedef struct {
    dlist_head entries; /* the last to be released comes first */
    int count;
} Queue;

struct HwCacheEntry {
    HwCacheKey key;
    void *prepared;
    MemoryContext memory; /* holds all this */
    int holders;
    bool is_discarded;
    dlist_node in_bucket; /* unless it is discarded */
    /* While it is idle: */
    dlist_node in_queue;
    Size bytes;
};

static int cache_kilobytes = DEFAULT_KILOBYTES;
static MemoryContext cache_memory;
static dlist_head buckets[BUCKETS];
static Queue idle_small, idle_large;
static Size idle_bytes;

static Size size_of(Datum value)
{
    return datumGetSize(value, false, -1);
}

static dlist_head *bucket_of(HwCacheKey key)
{
    Size size = size_of(key.terms.highway);
    uint32 head = hash_bytes((const unsigned char *)DatumGetPointer(key.terms.highway),
                             (int)Min(size, HASHED_BYTES));
    uint32 speed = hash_bytes((const unsigned char *)&key.terms.options.speed, sizeof(double));

    return &buckets[hash_combine(head, speed) % BUCKETS];
}

HwCacheEntry *hw_cache_find(HwCacheKey key)
{
    dlist_head *bucket = bucket_of(key);
    dlist_iter each;

    dlist_foreach(each, bucket)
    {
        HwCacheEntry *entry = dlist_container(HwCacheEntry, in_bucket, each.cur);

        if (entry->key.geometry_type == key.geometry_type &&
            hw_same_settings(&entry->key.terms, &key.terms) &&
            datumIsEqual(entry->key.terms.highway, key.terms.highway, false, -1))
            return entry;
    }
    return NULL;
}

static Queue *queue_of(const HwCacheEntry *entry)
{
    return entry->bytes < SMALL_BYTES ? &idle_small : &idle_large;
}

static void join_queue(HwCacheEntry *entry)
{
    dlist_push_head(&queue_of(entry)->entries, &entry->in_queue);
    queue_of(entry)->count++;
    idle_bytes += entry->bytes;
}

static void leave_queue(HwCacheEntry *entry)
{
    dlist_delete(&entry->in_queue);
    queue_of(entry)->count--;
    idle_bytes -= entry->bytes;
}

static void evict(HwCacheEntry *entry)
{
    leave_queue(entry);
    dlist_delete(&entry->in_bucket);
    MemoryContextDelete(entry->memory);
}

static void trim(Size budget)
{
    while (idle_bytes > budget || idle_small.count > MAX_IDLE_SMALL) {
        Queue *queue = idle_small.count > 0 ? &idle_small : &idle_large;

        evict(dlist_tail_element(HwCacheEntry, in_queue, &queue->entries));
    }
}

void hw_cache_hold(HwCacheEntry *entry)
{
    if (entry->holders++ == 0)
        leave_queue(entry);
}

void hw_cache_discard(HwCacheEntry *entry)
{
    if (!entry->is_discarded)
        dlist_delete(&entry->in_bucket);
    entry->is_discarded = true;
}

void hw_cache_release(HwCacheEntry *entry)
{
    Size budget = cache_kilobytes * KILOBYTE;

    if (--entry->holders > 0)
        return;
    entry->bytes = hw_cache_bytes(entry);
    /* One that can never fit must not push the others out on its way. */
    if (entry->bytes > budget)
        hw_cache_discard(entry);
    if (entry->is_discarded) {
        MemoryContextDelete(entry->memory);
        return;
    }
    join_queue(entry);
    trim(budget);
}

static void unpin(void *entry)
{
    hw_cache_release(entry);
}

void hw_cache_pin(HwCacheEntry *entry, MemoryContext memory)
{
    MemoryContextCallback *on_end = MemoryContextAlloc(memory, sizeof *on_end);

    *on_end = (MemoryContextCallback){.func = unpin, .arg = entry};
    hw_cache_hold(entry);
    MemoryContextRegisterResetCallback(memory, on_end);
}

static void extend(void *owner, HwTask *task, void *state)
{
    HwCacheEntry *entry = owner;
    MemoryContext memory =
        AllocSetContextCreate(entry->memory, "hwhull road", ALLOCSET_DEFAULT_SIZES);
    HwContext ctx = hw_host(memory);

    PG_TRY();
    {
        task(&ctx, state);
    }
    PG_CATCH();
    {
        MemoryContextDelete(memory);
        hw_cache_discard(entry);
        PG_RE_THROW();
    }
    PG_END_TRY();
}

HwCacheEntry *hw_cache_add(HwCacheKey key, HwCacheBuild *build, void *state, MemoryContext scratch)
{
    if (cache_memory == NULL)
        cache_memory =
            AllocSetContextCreate(TopMemoryContext, "hwhull cache", ALLOCSET_SMALL_SIZES);

    MemoryContext memory = AllocSetContextCreate(scratch, "hwhull highway", ALLOCSET_DEFAULT_SIZES);
    MemoryContext caller = MemoryContextSwitchTo(memory);
    HwCacheEntry *entry = palloc(sizeof *entry);

    key.terms.highway = datumCopy(key.terms.highway, false, -1);
    MemoryContextSwitchTo(caller);
    *entry = (HwCacheEntry){.key = key, .memory = memory, .holders = 1};
    entry->prepared = build(key, memory, (HwKeeper){entry, extend}, state);
    MemoryContextSetParent(memory, cache_memory);
    dlist_push_head(bucket_of(key), &entry->in_bucket);
    return entry;
}

Datum hw_cache_value(const HwCacheEntry *entry)
{
    return entry->key.terms.highway;
}

void *hw_cache_prepared(const HwCacheEntry *entry)
{
    return entry->prepared;
}

Size hw_cache_bytes(const HwCacheEntry *entry)
{
    return MemoryContextMemAllocated(entry->memory, true);
}

/*
 * A function may first load the library in the middle of a parallel query, and the setting must
 * then take a value that was given before. In a leader, older minor releases warn, and keep the
 * default.
 */
#ifndef GUC_ALLOW_IN_PARALLEL
#define GUC_ALLOW_IN_PARALLEL 0
#endif

static void assign_size(int kilobytes, void *unused)
{
    (void)unused;
    trim(kilobytes * KILOBYTE);
}

void hw_cache_read_setting(void)
{
    const char *text = GetConfigOption(SETTING, true, false);
    int kilobytes;

    if (text != NULL && parse_int(text, &kilobytes, GUC_UNIT_KB, NULL) && kilobytes >= 0)
        cache_kilobytes = kilobytes;
}

void hw_cache_define_setting(void)
{
    DefineCustomIntVariable(SETTING,
                            "Sets the memory for prepared highways that no query is using.",
                            "A session keeps them for its later statements. 0 keeps none.",
                            &cache_kilobytes, DEFAULT_KILOBYTES, 0, MAX_KILOBYTES, PGC_USERSET,
                            GUC_UNIT_KB | GUC_ALLOW_IN_PARALLEL, NULL, assign_size, NULL);
}
