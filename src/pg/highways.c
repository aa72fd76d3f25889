#include "postgres.h"

#include "access/detoast.h"
#include "access/xact.h"
#include "utils/datum.h"
#include "utils/memutils.h"

#include "pg/highways.h"
#include "pg/host.h"
#include "pg/network_rows.h"

/* What the highways before the most recent may take together. */
#define HELD_BYTES ((Size)64 * 1024 * 1024)

/* Products of four lengths stay normal, even for lengths in the last digits of this. */
#define MIN_EXTENT 1e-50

void hw_check_extent(const char *name, HwBox box)
{
    double extent = hw_max(box.max.x - box.min.x, box.max.y - box.min.y);

    if (extent > 0 && extent < MIN_EXTENT)
        ereport(ERROR,
                (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                 errmsg("%s is only %g across, under the limit of %g", name, extent, MIN_EXTENT),
                 errhint("Scale the coordinates up.")));
}

/* Drops stray points, in place, and refuses what is no road at all. */
static void keep_lines(HwShape *shape)
{
    int parts = 0, points = 0;

    for (int i = 0; i < shape->parts.count; i++) {
        HwPart part = shape->parts.at[i];

        if (part.kind == HW_SHELL)
            ereport(ERROR,
                    (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                     errmsg("highway must be made of lines, but holds a polygon"),
                     errhint("Use ST_Boundary for a ring road, or ST_CollectionExtract(highway, 2) "
                             "for the lines alone. The places come before the highway.")));
        if (part.kind != HW_LINE)
            continue;
        memmove(shape->points.at + points, hw_part_points(shape, i), part.count * sizeof(HwPoint));
        shape->parts.at[parts++] = (HwPart){HW_LINE, points, part.count, part.owner};
        points += part.count;
    }
    if (parts == 0 && shape->parts.count > 0)
        ereport(ERROR,
                (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                 errmsg("highway must be made of lines, but holds only points"),
                 errhint("Join them with ST_MakeLine. The places come before the highway.")));
    shape->parts.count = parts;
    shape->points.count = points;
}

typedef struct {
    HwGeometryIo *io;
    HwSridReader srids;
    MemoryContext scratch;
    Datum value; /* the highway as it came */
} Reader;

/* What an entry of the cache holds. */
typedef struct {
    HwCachedHighway prepared;
    MemoryContext memory;
    HwKeeper keeper;               /* the cache's */
    const HwLineIndex *line_index; /* NULL until it is asked for */
    /* Whether the call in hand has the network from a table, and if so where it lies there. */
    bool is_on_disk;
    char pointer[TOAST_POINTER_SIZE];
} Cached;

static bool is_on_disk(Datum value)
{
    return VARATT_IS_EXTERNAL_ONDISK(DatumGetPointer(value));
}

static bool load_image(const Cached *cached)
{
    MemoryContext memory =
        AllocSetContextCreate(CurrentMemoryContext, "hwhull loaded road", ALLOCSET_DEFAULT_SIZES);
    HwContext home = hw_host(memory);
    bool is_loaded = hw_network_load_image(&home, hw_map_highway(cached->prepared.map),
                                           PointerGetDatum(cached->pointer));

    if (is_loaded)
        MemoryContextSetParent(memory, cached->memory);
    else
        MemoryContextDelete(memory);
    return is_loaded;
}

/* The engine calls this when it first needs times. Some functions never do. */
static void provide_road(void *owner, HwTask *prepare_road, void *state)
{
    const Cached *cached = owner;

    if (!cached->is_on_disk || !load_image(cached))
        cached->keeper.run(cached->keeper.owner, prepare_road, state);
}

/* Every call does this, since the row that an earlier one read may be gone. */
static void note_pointer(Cached *cached, const HwTerms *terms)
{
    cached->is_on_disk = terms->kind == HW_NETWORK && is_on_disk(terms->highway);
    if (cached->is_on_disk)
        memcpy(cached->pointer, DatumGetPointer(terms->highway), sizeof cached->pointer);
}

static HwCachedHighway describe(const Reader *reader, const char *name, int32 srid,
                                const HwShape *lines)
{
    HwBox box = hw_shape_box(lines);

    hw_check_extent(name, box);
    return (HwCachedHighway){.srid = srid,
                             .meaning = hw_srid_find(reader->srids, srid),
                             .box = box,
                             .vertices = lines->points.count,
                             .walk_speed = 1};
}

static HwCachedHighway prepare_highway(const Reader *reader, const HwTerms *terms,
                                       const HwContext *home)
{
    HwContext ctx = hw_host(CurrentMemoryContext);
    HwShape lines = {0};
    int32 srid = hw_geometry_read(reader->io, &ctx, terms->highway, "highway", 0, &lines);

    keep_lines(&lines);

    HwCachedHighway prepared = describe(reader, "highway", srid, &lines);

    prepared.map = hw_map_prepare(home, prepared.meaning.globe, &lines, terms->options);
    return prepared;
}

static HwCachedHighway prepare_network(const Reader *reader, Datum value, const HwContext *home)
{
    HwContext ctx = hw_host(CurrentMemoryContext);
    Datum portable = hw_network_portable(value);
    HwNetworkLines lines = hw_network_lines(&ctx, portable);
    HwRuledLines ruled = hw_format_ruled(&ctx, &lines);
    HwCachedHighway prepared = describe(reader, "network", lines.srid, &lines.shape);

    prepared.walk_speed = lines.walk_speed;
    prepared.network = portable;
    prepared.map = hw_map_prepare_network(home, prepared.meaning.globe, &ruled);
    /* A value in memory may not last until times are needed. */
    if (!is_on_disk(value))
        hw_network_load_image(home, hw_map_highway(prepared.map), value);
    return prepared;
}

static HwCachedHighway make_network(const Reader *reader, const HwTerms *terms)
{
    HwContext ctx = hw_host(CurrentMemoryContext);
    HwShape shape = {0};
    HwNetworkLines lines = {
        .srid = hw_geometry_read(reader->io, &ctx, terms->highway, "highway", 0, &shape),
        .walk_speed = terms->walk_speed};

    keep_lines(&shape);
    hw_network_add(&ctx, &lines, &shape, &(HwRule){terms->options.speed, HW_ANYWHERE}, NULL);

    /* The map is made only for its checks. */
    HwCachedHighway prepared = prepare_network(reader, hw_network_make(&ctx, &lines), &ctx);

    prepared.map = NULL;
    return prepared;
}

static void *prepare(HwCacheKey key, MemoryContext memory, HwKeeper keeper, void *state)
{
    const Reader *reader = state;
    Cached *cached = MemoryContextAlloc(memory, sizeof *cached);
    HwCachedHighway *prepared = &cached->prepared;
    HwContext home = hw_host(memory);
    MemoryContext work =
        AllocSetContextCreate(reader->scratch, "hwhull lines", ALLOCSET_DEFAULT_SIZES);
    MemoryContext caller = MemoryContextSwitchTo(work);

    *cached = (Cached){.memory = memory, .keeper = keeper};
    if (key.terms.kind == HW_HIGHWAY)
        *prepared = prepare_highway(reader, &key.terms, &home);
    else if (key.terms.kind == HW_NETWORK)
        *prepared = prepare_network(reader, reader->value, &home);
    else
        *prepared = make_network(reader, &key.terms);
    if (prepared->map != NULL)
        hw_map_set_keeper(prepared->map, (HwKeeper){cached, provide_road});
    MemoryContextSwitchTo(memory);
    if (prepared->network != 0)
        prepared->network = datumCopy(prepared->network, false, -1);
    MemoryContextSwitchTo(caller);
    MemoryContextDelete(work);
    return cached;
}

/* Leaves the highway known by its content alone. */
static void forget_wrapping(HwHeld *held)
{
    Datum value = hw_cache_value(held->entry);

    if (!held->terms.highway_is_constant && held->terms.highway != value)
        pfree(DatumGetPointer(held->terms.highway));
    held->terms.highway = value;
    held->terms.highway_is_constant = false;
}

/*
 * A query's snapshot keeps what its toast pointers point to. Nothing does so for a call site
 * outside a query, which PL/pgSQL keeps from one statement to the next.
 */
static void forget_old_pointers(HwHighways *highways)
{
    TimestampTz statement = GetCurrentStatementStartTimestamp();

    if (statement == highways->statement)
        return;
    highways->statement = statement;
    for (int i = 0; i < highways->count; i++)
        if (!highways->at[i].terms.highway_is_constant)
            forget_wrapping(&highways->at[i]);
}

static bool stored_alike(const HwTerms *a, const HwTerms *b)
{
    if (a->highway_is_constant || b->highway_is_constant)
        return a->highway_is_constant == b->highway_is_constant && a->highway == b->highway;
    return a->kind == HW_NETWORK ? hw_network_stored_alike(a->highway, b->highway)
                                 : hw_geometry_stored_alike(a->highway, b->highway);
}

static int find_as_stored(const HwHighways *highways, const HwTerms *terms)
{
    for (int i = 0; i < highways->count; i++) {
        const HwTerms *seen = &highways->at[i].terms;

        if (hw_same_settings(seen, terms) && stored_alike(seen, terms))
            return i;
    }
    return -1;
}

static void release(HwHighways *highways, int position)
{
    forget_wrapping(&highways->at[position]);
    hw_cache_release(highways->at[position].entry);
    highways->count--;
    for (int i = position; i < highways->count; i++)
        highways->at[i] = highways->at[i + 1];
}

static void release_all(void *state)
{
    HwHighways *highways = state;

    while (highways->count > 0)
        release(highways, highways->count - 1);
}

void hw_highways_init(HwHighways *highways, MemoryContext home)
{
    *highways = (HwHighways){.home = home, .on_end = {.func = release_all, .arg = highways}};
    MemoryContextRegisterResetCallback(home, &highways->on_end);
}

/* Releases the oldest highways until there is room for one more. */
static void make_room(HwHighways *highways)
{
    Size bytes = 0;
    int kept = 0;

    for (; kept < Min(highways->count, HW_HELD_HIGHWAYS - 1); kept++) {
        bytes += hw_cache_bytes(highways->at[kept].entry);
        if (bytes > HELD_BYTES)
            break;
    }
    while (highways->count > kept)
        release(highways, highways->count - 1);
}

/* Takes over a hold on the entry, and returns its position. There must be room. */
static int append(HwHighways *highways, HwCacheEntry *entry, HwTerms terms)
{
    const Cached *cached = hw_cache_prepared(entry);

    terms.highway = hw_cache_value(entry);
    highways->at[highways->count] = (HwHeld){entry, &cached->prepared, terms};
    return highways->count++;
}

static int find_by_content(HwHighways *highways, HwCacheKey key)
{
    HwCacheEntry *entry = hw_cache_find(key);

    if (entry == NULL)
        return -1;
    for (int i = 0; i < highways->count; i++)
        if (highways->at[i].entry == entry)
            return i;
    hw_cache_hold(entry);
    make_room(highways);
    return append(highways, entry, key.terms);
}

/* Whether a highway was found, and its SRID means what it did. If not, the highway is given up. */
static bool confirm(HwHighways *highways, int found, HwSridReader srids)
{
    if (found < 0)
        return false;

    const HwCachedHighway *prepared = highways->at[found].prepared;

    if (hw_same_meaning(prepared->meaning, hw_srid_find(srids, prepared->srid)))
        return true;
    hw_cache_discard(highways->at[found].entry);
    release(highways, found);
    return false;
}

static int find_or_add(HwHighways *highways, Reader *reader, const HwTerms *terms)
{
    MemoryContext caller = MemoryContextSwitchTo(reader->scratch);
    HwCacheKey key = {reader->io->type, *terms};
    bool is_network = terms->kind == HW_NETWORK;

    key.terms.highway = is_network ? hw_network_header(terms->highway)
                                   : PointerGetDatum(PG_DETOAST_DATUM(terms->highway));
    key.terms.highway_is_constant = false;
    MemoryContextSwitchTo(caller);

    int found = find_by_content(highways, key);

    if (!confirm(highways, found, reader->srids)) {
        make_room(highways);
        found = append(highways, hw_cache_add(key, prepare, reader, reader->scratch), key.terms);
    }

    /* The next row will most likely bring it in the same wrapping. */
    HwHeld *held = &highways->at[found];
    bool is_copy = key.terms.highway != terms->highway;
    bool is_wrapped = is_network ? !hw_network_is_in_memory(terms->highway) : is_copy;

    forget_wrapping(held);
    if (terms->highway_is_constant || is_wrapped)
        held->terms = hw_terms_keep(*terms, highways->home);
    if (is_copy)
        pfree(DatumGetPointer(key.terms.highway));
    return found;
}

const HwCachedHighway *hw_highways_get(HwHighways *highways, HwGeometryIo *io, HwSridReader srids,
                                       const HwTerms *terms, MemoryContext scratch)
{
    if (!srids.from_query)
        forget_old_pointers(highways);

    int found = find_as_stored(highways, terms);

    if (!confirm(highways, found, srids))
        found = find_or_add(highways, &(Reader){io, srids, scratch, terms->highway}, terms);
    if (found > 0) {
        HwHeld held = highways->at[found];

        memmove(highways->at + 1, highways->at, found * sizeof held);
        highways->at[0] = held;
    }
    note_pointer(hw_cache_prepared(highways->at[0].entry), terms);
    return highways->at[0].prepared;
}

void hw_highways_pin(HwHighways *highways, MemoryContext memory)
{
    hw_cache_pin(highways->at[0].entry, memory);
}

typedef struct {
    Cached *cached;
    HwRuledLines lines;
    const HwLineId *ids;
} Indexing;

static void index_lines(const HwContext *home, void *state)
{
    Indexing *task = state;

    task->cached->line_index =
        hw_map_line_index(home, task->cached->prepared.map, &task->lines, task->ids);
}

const HwLineIndex *hw_highways_line_index(HwHighways *highways, const HwContext *ctx)
{
    Cached *cached = hw_cache_prepared(highways->at[0].entry);

    if (cached->line_index == NULL) {
        HwNetworkLines lines = hw_network_lines(ctx, cached->prepared.network);

        cached->keeper.run(cached->keeper.owner, index_lines,
                           &(Indexing){cached, hw_format_ruled(ctx, &lines), lines.ids.at});
    }
    return cached->line_index;
}
