#include "codec/ewkb.h"

#include <string.h>

/* The most that a header and the count after it take. */
#define HEADER_BYTES 13
#define POINT_BYTES ((int64_t)sizeof(HwPoint))

/* PostgreSQL holds no value of 1 GB, and PostGIS's own form can be a little larger. */
#define MAX_BYTES 1000000000

typedef struct {
    const HwContext *ctx;
    const HwShape *shape;
    HwWkb wkb;
    int32_t srid; /* 0 once it has been written */
} Writer;

static int64_t bytes_of(const HwShape *shape, int first, int end)
{
    int64_t size = 0;

    for (int i = first; i < end; i++)
        size += HEADER_BYTES + POINT_BYTES * shape->parts.at[i].count;
    return size;
}

/* Makes room for members of that size, two headers around them and the final zero. */
static Writer start(const HwContext *ctx, const HwShape *shape, int32_t srid, int64_t size)
{
    Writer writer = {ctx, shape, {0}, srid};

    size += 2 * HEADER_BYTES + 1;
    if (size > MAX_BYTES)
        hw_fail(ctx, HW_ERROR_LIMIT, "Split the input, for instance by road or by region.",
                "result takes %lld bytes, over the limit of %d", (long long)size, MAX_BYTES);
    writer.wkb = (HwWkb){HW_NEW(ctx, uint8_t, size), 0, (int)size};
    return writer;
}

static HwWkb finish(Writer *writer)
{
    writer->wkb.at[writer->wkb.count] = 0;
    return writer->wkb;
}

static void put(Writer *writer, const void *bytes, size_t size)
{
    memcpy(writer->wkb.at + writer->wkb.count, bytes, size);
    writer->wkb.count += (int)size;
}

static void put_word(Writer *writer, uint32_t word)
{
    put(writer, &word, sizeof word);
}

static void put_header(Writer *writer, HwWkbType type)
{
    writer->wkb.at[writer->wkb.count++] = HW_WKB_NATIVE;
    put_word(writer, type | (writer->srid != 0 ? HW_WKB_HAS_SRID : 0));
    if (writer->srid != 0)
        put_word(writer, writer->srid);
    writer->srid = 0;
}

static void put_list(Writer *writer, HwWkbType type, int count)
{
    put_header(writer, type);
    put_word(writer, count);
}

static void put_points(Writer *writer, int part)
{
    HwPart of = writer->shape->parts.at[part];

    hw_check_every(writer->ctx, part);
    if (of.kind != HW_POINT)
        put_word(writer, of.count);
    put(writer, hw_part_points(writer->shape, part), of.count * POINT_BYTES);
}

/* Writes each point, line and polygon as a geometry of its own. */
static void put_members(Writer *writer, int first, int end)
{
    const HwPart *parts = writer->shape->parts.at;

    for (int i = first; i < end; i++) {
        if (parts[i].kind == HW_SHELL) {
            int rings = 1;

            while (i + rings < end && parts[i + rings].kind == HW_HOLE)
                rings++;
            put_list(writer, HW_WKB_POLYGON, rings);
        } else if (parts[i].kind != HW_HOLE) {
            put_header(writer, parts[i].kind == HW_POINT ? HW_WKB_POINT : HW_WKB_LINESTRING);
        }
        put_points(writer, i);
    }
}

HwWkb hw_ewkb_write(const HwContext *ctx, const HwShape *shape, int first, int end, int32_t srid,
                    HwWkbType empty)
{
    static const HwWkbType multi[] = {[HW_POINT] = HW_WKB_MULTIPOINT,
                                      [HW_LINE] = HW_WKB_MULTILINESTRING,
                                      [HW_SHELL] = HW_WKB_MULTIPOLYGON};
    Writer writer = start(ctx, shape, srid, bytes_of(shape, first, end));
    HwWkbType type = empty;
    int members = 0;

    for (int i = first; i < end; i++) {
        HwPartKind kind = shape->parts.at[i].kind;

        if (kind != HW_HOLE)
            type = members++ == 0 || type == multi[kind] ? multi[kind] : HW_WKB_COLLECTION;
    }
    if (members != 1)
        put_list(&writer, type, members);
    put_members(&writer, first, end);
    return finish(&writer);
}

HwWkb hw_ewkb_write_lines(const HwContext *ctx, const HwShape *lines, int32_t srid)
{
    Writer writer = start(ctx, lines, srid, bytes_of(lines, 0, lines->parts.count));

    put_list(&writer, HW_WKB_MULTILINESTRING, lines->parts.count);
    put_members(&writer, 0, lines->parts.count);
    return finish(&writer);
}

HwWkb hw_ewkb_write_polygons(const HwContext *ctx, const HwShape *polygons, int32_t srid)
{
    Writer writer = start(ctx, polygons, srid, bytes_of(polygons, 0, polygons->parts.count));
    int shells = 0;

    for (int i = 0; i < polygons->parts.count; i++)
        shells += polygons->parts.at[i].kind == HW_SHELL;
    put_list(&writer, HW_WKB_MULTIPOLYGON, shells);
    put_members(&writer, 0, polygons->parts.count);
    return finish(&writer);
}

HwWkb hw_ewkb_write_curve_polygon(const HwContext *ctx, const HwCurvedEdge *ring, int count,
                                  int32_t srid)
{
    Writer writer = start(ctx, NULL, srid, count * (HEADER_BYTES + 3 * POINT_BYTES));

    put_list(&writer, HW_WKB_CURVEPOLYGON, 1);
    put_list(&writer, HW_WKB_COMPOUNDCURVE, count);
    for (int i = 0; i < count; i++) {
        bool is_arc = ring[i].is_arc;

        put_list(&writer, is_arc ? HW_WKB_CIRCULARSTRING : HW_WKB_LINESTRING, is_arc ? 3 : 2);
        put(&writer, &ring[i].start, POINT_BYTES);
        if (is_arc)
            put(&writer, &ring[i].middle, POINT_BYTES);
        put(&writer, &ring[(i + 1) % count].start, POINT_BYTES);
    }
    return finish(&writer);
}
