#include "codec/ewkb.h"

#include <string.h>

#include "codec/arc.h"

/* The least that a point of a MultiPoint takes: byte order, type and two coordinates. */
#define POINT_BYTES 21

typedef struct {
    const HwContext *ctx;
    const uint8_t *at, *end;
    const char *name;
    HwShape *shape;
    int owner;
    int64_t steps;
    HwWkbSummary summary;
    /* From the latest header. Every member has its own, after all that its parent has to say. */
    bool swapped;
    size_t vertex_bytes;
} Reader;

static _Noreturn void malformed(const Reader *reader, const char *why)
{
    hw_fail(reader->ctx, HW_ERROR_ARGUMENT, NULL, "%s is malformed: %s", reader->name, why);
}

static inline const uint8_t *take(Reader *reader, size_t size)
{
    const uint8_t *bytes = reader->at;

    if (size > (size_t)(reader->end - bytes))
        malformed(reader, "it ends too soon");
    reader->at += size;
    return bytes;
}

static inline uint32_t read_word(Reader *reader)
{
    uint32_t word;

    memcpy(&word, take(reader, sizeof word), sizeof word);
    return reader->swapped ? __builtin_bswap32(word) : word;
}

/* Reads the length of a list, which must have room for items of at least that size. */
static int read_count(Reader *reader, size_t item_bytes)
{
    uint32_t count = read_word(reader);

    if (count > HW_MAX_ITEMS || count > (size_t)(reader->end - reader->at) / item_bytes)
        malformed(reader, "it ends too soon");
    return (int)count;
}

static inline uint32_t read_header(Reader *reader, int32_t *srid)
{
    uint8_t order = *take(reader, 1);

    hw_check_every(reader->ctx, reader->steps++);
    if (order > 1)
        malformed(reader, "unknown byte order");
    reader->swapped = order != HW_WKB_NATIVE;

    uint32_t word = read_word(reader);
    int32_t given = (word & HW_WKB_HAS_SRID) != 0 ? (int32_t)read_word(reader) : 0;

    if (srid != NULL)
        *srid = given;
    reader->vertex_bytes =
        sizeof(double) * (2 + ((word & HW_WKB_HAS_Z) != 0) + ((word & HW_WKB_HAS_M) != 0));
    return word & ~(HW_WKB_HAS_Z | HW_WKB_HAS_M | HW_WKB_HAS_SRID);
}

static inline HwPoint read_pair(Reader *reader)
{
    uint64_t bits[2];
    HwPoint p;

    memcpy(bits, take(reader, reader->vertex_bytes), sizeof bits);
    if (reader->swapped) {
        bits[0] = __builtin_bswap64(bits[0]);
        bits[1] = __builtin_bswap64(bits[1]);
    }
    memcpy(&p, bits, sizeof p);
    return p;
}

void hw_refuse_coordinate(const HwContext *ctx, const char *name, double value)
{
    if (isfinite(value))
        hw_fail(ctx, HW_ERROR_ARGUMENT, "Remove the vertex, or scale the coordinates down.",
                "%s has the coordinate %.15g, beyond the limit of %g", name, value,
                HW_MAX_COORDINATE);

    const char *infinity = value > 0 ? "Infinity" : "-Infinity";

    hw_fail(ctx, HW_ERROR_ARGUMENT, "Coordinates must be finite. ST_IsValid finds others.",
            "%s has the coordinate %s", name, isnan(value) ? "NaN" : infinity);
}

static inline HwPoint checked(const Reader *reader, HwPoint p)
{
    if (!(fabs(p.x) <= HW_MAX_COORDINATE))
        hw_refuse_coordinate(reader->ctx, reader->name, p.x);
    if (!(fabs(p.y) <= HW_MAX_COORDINATE))
        hw_refuse_coordinate(reader->ctx, reader->name, p.y);
    return p;
}

static inline HwPoint read_vertex(Reader *reader)
{
    hw_check_every(reader->ctx, reader->steps++);
    reader->summary.vertices++;
    return checked(reader, read_pair(reader));
}

static inline void read_point(Reader *reader)
{
    HwPoint p = read_pair(reader);

    if (isnan(p.x) && isnan(p.y)) {
        reader->summary.empty_points++;
        return;
    }
    reader->summary.vertices++;
    hw_shape_begin(reader->ctx, reader->shape, HW_POINT, reader->owner);
    hw_shape_extend(reader->ctx, reader->shape, checked(reader, p));
}

static void read_arc(Reader *reader)
{
    HwPoints *points = &reader->shape->points;
    int start = points->count - 1;
    HwPoint middle = read_vertex(reader);

    hw_arc_extend(reader->ctx, reader->shape, points->at[start], middle, read_vertex(reader));
    for (int i = start; i < points->count; i++)
        checked(reader, points->at[i]);
}

/* Adds a LineString or a CircularString to the last part. */
static void read_string(Reader *reader, uint32_t type)
{
    HwShape *shape = reader->shape;

    if (type != HW_WKB_LINESTRING && type != HW_WKB_CIRCULARSTRING)
        malformed(reader, "a curve holds something other than lines and arcs");

    int left = read_count(reader, reader->vertex_bytes);

    if (left == 0)
        return;
    HW_RESERVE(reader->ctx, shape->points, (int64_t)shape->points.count + left);

    /* The strings of a compound curve share their ends. */
    HwPoint start = read_vertex(reader);

    if (shape->parts.at[shape->parts.count - 1].count == 0 ||
        !hw_equal(start, shape->points.at[shape->points.count - 1]))
        hw_shape_extend(reader->ctx, shape, start);
    for (left--; type == HW_WKB_CIRCULARSTRING && left >= 2; left -= 2)
        read_arc(reader);
    for (; left > 0; left--)
        hw_shape_extend(reader->ctx, shape, read_vertex(reader));
}

/* Reads a curve as one part. Returns false, and adds none, if it is empty. */
static bool read_curve(Reader *reader, uint32_t type, HwPartKind kind)
{
    HwShape *shape = reader->shape;

    hw_shape_begin(reader->ctx, shape, kind, reader->owner);
    if (type != HW_WKB_COMPOUNDCURVE)
        read_string(reader, type);
    else
        for (int left = read_count(reader, 1); left > 0; left--)
            read_string(reader, read_header(reader, NULL));

    HwPart part = shape->parts.at[shape->parts.count - 1];

    if (part.count == 0) {
        shape->parts.count--;
        return false;
    }

    HwPoint start = shape->points.at[part.first];
    HwPoint last = shape->points.at[shape->points.count - 1];

    if (kind != HW_LINE && (part.count == 1 || !hw_equal(start, last)))
        hw_shape_extend(reader->ctx, shape, start);
    return true;
}

/* Only the rings of a CurvePolygon have headers. */
static void read_rings(Reader *reader, bool curved)
{
    HwPartKind kind = HW_SHELL;

    for (int left = read_count(reader, 1); left > 0; left--) {
        hw_check_every(reader->ctx, reader->steps++);
        if (read_curve(reader, curved ? read_header(reader, NULL) : HW_WKB_LINESTRING, kind))
            kind = HW_HOLE;
    }
}

/* Reads a single geometry whole and returns -1, or the start of a collection and its size. */
static inline int read_body(Reader *reader, uint32_t type)
{
    switch (type) {
    case HW_WKB_POINT:
        read_point(reader);
        return -1;
    case HW_WKB_LINESTRING:
    case HW_WKB_CIRCULARSTRING:
    case HW_WKB_COMPOUNDCURVE:
        read_curve(reader, type, HW_LINE);
        return -1;
    case HW_WKB_POLYGON:
    case HW_WKB_TRIANGLE:
    case HW_WKB_CURVEPOLYGON:
        read_rings(reader, type == HW_WKB_CURVEPOLYGON);
        return -1;
    case HW_WKB_MULTIPOINT: {
        HwShape *shape = reader->shape;
        int count = read_count(reader, POINT_BYTES);

        HW_RESERVE(reader->ctx, shape->points, (int64_t)shape->points.count + count);
        HW_RESERVE(reader->ctx, shape->parts, (int64_t)shape->parts.count + count);
        return count;
    }
    case HW_WKB_MULTILINESTRING:
    case HW_WKB_MULTIPOLYGON:
    case HW_WKB_COLLECTION:
    case HW_WKB_MULTICURVE:
    case HW_WKB_MULTISURFACE:
    case HW_WKB_POLYHEDRALSURFACE:
    case HW_WKB_TIN:
        return read_count(reader, 1);
    default:
        malformed(reader, "unknown geometry type");
    }
}

static void read_members(Reader *reader, int count, bool each_member)
{
    /* The members still to come in each open collection, outermost first. */
    int left[HW_MAX_NESTING];
    int depth = 1;

    left[0] = count;
    while (depth > 0) {
        if (left[depth - 1] == 0) {
            depth--;
            continue;
        }
        if (depth == 1 && each_member)
            reader->owner = count - left[0];
        left[depth - 1]--;

        int members = read_body(reader, read_header(reader, NULL));

        if (members < 0)
            continue;
        if (depth == HW_MAX_NESTING)
            hw_fail(reader->ctx, HW_ERROR_LIMIT, "Flatten it with ST_Dump and ST_Collect.",
                    "%s nests collections more than %d deep", reader->name, HW_MAX_NESTING);
        left[depth++] = members;
    }
}

HwWkbSummary hw_ewkb_read(const HwContext *ctx, const uint8_t *bytes, size_t size, const char *name,
                          int owner, HwShape *shape)
{
    bool each_member = owner == HW_EACH_MEMBER;
    Reader reader = {.ctx = ctx,
                     .at = bytes,
                     .end = bytes + size,
                     .name = name,
                     .shape = shape,
                     .owner = each_member ? 0 : owner};
    int members = read_body(&reader, read_header(&reader, &reader.summary.srid));

    if (members > 0)
        read_members(&reader, members, each_member);
    if (reader.at != reader.end)
        malformed(&reader, "bytes follow its end");
    if (shape->owners <= reader.owner)
        shape->owners = reader.owner + 1;
    return reader.summary;
}
