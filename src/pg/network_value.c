#include "postgres.h"

#include "access/detoast.h"
#include "catalog/pg_type.h"
#include "common/cryptohash.h"
#include "common/hashfn.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"
#include "utils/syscache.h"

#include "pg/host.h"
#include "pg/network_value.h"
#include "pg/network_passing.h"

/* About 2,000 vertices, which are prepared in a few hundredths of a second. */
#define MIN_BYTES_FOR_IMAGE ((Size)32 * 1024)

/* PostgreSQL keeps about this much in a row, before it moves a value out of line. */
#define MAX_BYTES_TO_COPY 2048

/* A row may take 1 GB, and must have room for other columns. */
#define MAX_VALUE_BYTES ((Size)768 * 1024 * 1024)

bool hw_is_network_type(Oid type, Oid function)
{
    return type == GetSysCacheOid2(TYPENAMENSP, Anum_pg_type_oid, CStringGetDatum("hw_network"),
                                   ObjectIdGetDatum(get_func_namespace(function)));
}

/* Of a value that is in memory. */
static HwBytes bytes_of(Datum value)
{
    struct varlena *stored = (struct varlena *)DatumGetPointer(value);

    return (HwBytes){(uint8_t *)VARDATA_ANY(stored), VARSIZE_ANY_EXHDR(stored)};
}

/* With room for `more` bytes after these. */
static Datum value_of(HwBytes bytes, Size more)
{
    HwContext ctx = hw_host(CurrentMemoryContext);
    struct varlena *value = hw_alloc(&ctx, VARHDRSZ + bytes.size + more, 1);

    SET_VARSIZE(value, VARHDRSZ + bytes.size + more);
    memcpy(VARDATA(value), bytes.at, bytes.size);
    return PointerGetDatum(value);
}

static void find_digest(HwBytes portable, uint8_t *digest)
{
    pg_cryptohash_ctx *hash = pg_cryptohash_create(PG_SHA256);
    bool done = hash != NULL && pg_cryptohash_init(hash) == 0 &&
                pg_cryptohash_update(hash, portable.at + HW_HEADER_BYTES,
                                     portable.size - HW_HEADER_BYTES) == 0 &&
                pg_cryptohash_final(hash, digest, HW_DIGEST_BYTES) == 0;

    pg_cryptohash_free(hash);
    if (!done)
        elog(ERROR, "could not compute the digest of a network");
}

static HwNetworkLines read_checked(const HwContext *ctx, HwBytes portable)
{
    HwNetworkLines lines = hw_format_read(ctx, portable.at, portable.size);
    uint8_t digest[HW_DIGEST_BYTES];

    find_digest(portable, digest);
    if (memcmp(digest, portable.at + HW_HEADER_BYTES - HW_DIGEST_BYTES, sizeof digest) != 0)
        hw_format_damaged(ctx, "its checksum does not match");
    return lines;
}

Datum hw_network_make(const HwContext *ctx, const HwNetworkLines *lines)
{
    HwBytes portable = hw_format_write(ctx, lines);

    find_digest(portable, portable.at + HW_HEADER_BYTES - HW_DIGEST_BYTES);
    return value_of(portable, 0);
}

Datum hw_network_accept(const HwContext *ctx, const char *bytes, Size size)
{
    HwBytes portable = {(uint8_t *)bytes, size};

    read_checked(ctx, portable);
    return value_of(portable, 0);
}

HwNetworkLines hw_network_lines(const HwContext *ctx, Datum portable)
{
    return read_checked(ctx, bytes_of(portable));
}

bool hw_network_merits_image(Datum portable)
{
    return bytes_of(portable).size >= MIN_BYTES_FOR_IMAGE;
}

Datum hw_network_with_image(const HwContext *ctx, Datum portable, HwHighway *highway)
{
    HwBytes bytes = bytes_of(portable);
    Size image = hw_highway_image(ctx, highway, NULL);

    if (image == 0 || bytes.size + image > MAX_VALUE_BYTES)
        return portable;

    Datum value = value_of(bytes, image);

    hw_highway_image(ctx, highway, bytes_of(value).at + bytes.size);
    return value;
}

/* A negative size takes all the rest. */
static Datum slice_of(Datum value, Size from, int32 size)
{
    return PointerGetDatum(PG_DETOAST_DATUM_SLICE(value, from, size));
}

Datum hw_network_header(Datum value)
{
    return slice_of(value, 0, HW_HEADER_BYTES);
}

static Size portable_size(Datum value)
{
    HwContext ctx = hw_host(CurrentMemoryContext);
    HwBytes header = bytes_of(hw_network_header(value));

    return Min(hw_format_size(&ctx, header.at, header.size),
               toast_raw_datum_size(value) - VARHDRSZ);
}

Datum hw_network_portable(Datum value)
{
    value = hw_network_behind(value);
    return slice_of(value, 0, (int32)portable_size(value));
}

bool hw_network_is_in_memory(Datum value)
{
    const struct varlena *stored = (const struct varlena *)DatumGetPointer(value);

    return !VARATT_IS_EXTERNAL(stored) && !VARATT_IS_COMPRESSED(stored);
}

bool hw_network_is_costly(Datum value)
{
    return hw_network_is_in_memory(value) && bytes_of(value).size > MAX_BYTES_TO_COPY;
}

bool hw_network_load_image(const HwContext *home, HwHighway *highway, Datum value)
{
    Size start = portable_size(value), size = toast_raw_datum_size(value);

    if (start + VARHDRSZ == size)
        return false;

    MemoryContext caller = CurrentMemoryContext;
    MemoryContext memory = AllocSetContextCreate(caller, "hwhull image", ALLOCSET_SMALL_SIZES);

    MemoryContextSwitchTo(memory);

    HwBytes whole = bytes_of(PointerGetDatum(PG_DETOAST_DATUM_PACKED(value)));

    MemoryContextSwitchTo(caller);

    bool is_taken = hw_highway_take_image(home, highway, whole.at + start, whole.size - start);

    MemoryContextDelete(memory);
    return is_taken;
}

bool hw_network_stored_alike(Datum a, Datum b)
{
    if (!hw_network_is_in_memory(a) || !hw_network_is_in_memory(b))
        return hw_geometry_stored_alike(a, b);

    HwBytes left = bytes_of(a), right = bytes_of(b);

    return left.size >= HW_HEADER_BYTES && right.size >= HW_HEADER_BYTES &&
           memcmp(left.at, right.at, HW_HEADER_BYTES) == 0;
}

/* Leaves nothing allocated, as a sort or an index calls it many times in one memory context. */
static void copy_header(Datum value, uint8_t *header)
{
    Datum slice = hw_network_header(value);
    HwBytes bytes = bytes_of(slice);
    HwContext ctx = hw_host(CurrentMemoryContext);

    if (bytes.size < HW_HEADER_BYTES)
        hw_format_damaged(&ctx, "it is cut short");
    memcpy(header, bytes.at, HW_HEADER_BYTES);
    pfree(DatumGetPointer(slice));
}

int hw_network_compare(Datum a, Datum b)
{
    uint8_t left[HW_HEADER_BYTES], right[HW_HEADER_BYTES];

    if (hw_network_stored_alike(a, b))
        return 0;
    copy_header(a, left);
    copy_header(b, right);
    return memcmp(left, right, HW_HEADER_BYTES);
}

bool hw_network_equal(Datum a, Datum b)
{
    return hw_network_compare(a, b) == 0;
}

uint64 hw_network_hash(Datum value, uint64 seed)
{
    uint8_t header[HW_HEADER_BYTES];

    copy_header(value, header);
    return hash_bytes_extended(header, HW_HEADER_BYTES, seed);
}
