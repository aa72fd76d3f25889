/*
 * Extended well-known binary, the form in which geometry passes to and from PostGIS.
 *
 * The reader takes any bytes: it gives a shape that keeps the promises of shape.h, or fails.
 * Nothing here needs PostgreSQL, so it is fuzzed on its own.
 */
#ifndef HW_CODEC_EWKB_H
#define HW_CODEC_EWKB_H

#include "geom/shape.h"
#include "geom/model.h"

/* How many collections may lie one inside another. */
#define HW_MAX_NESTING 100

typedef enum {
    HW_WKB_POINT = 1,
    HW_WKB_LINESTRING = 2,
    HW_WKB_POLYGON = 3,
    HW_WKB_MULTIPOINT = 4,
    HW_WKB_MULTILINESTRING = 5,
    HW_WKB_MULTIPOLYGON = 6,
    HW_WKB_COLLECTION = 7,
    HW_WKB_CIRCULARSTRING = 8,
    HW_WKB_COMPOUNDCURVE = 9,
    HW_WKB_CURVEPOLYGON = 10,
    HW_WKB_MULTICURVE = 11,
    HW_WKB_MULTISURFACE = 12,
    HW_WKB_POLYHEDRALSURFACE = 15,
    HW_WKB_TIN = 16,
    HW_WKB_TRIANGLE = 17
} HwWkbType;

/* Flags in the word that holds the type. */
#define HW_WKB_HAS_Z 0x80000000u
#define HW_WKB_HAS_M 0x40000000u
#define HW_WKB_HAS_SRID 0x20000000u

/* The byte that opens a geometry in this machine's byte order. */
#define HW_WKB_NATIVE (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__)

/* In place of an owner: each top-level member is one, numbered as by ST_GeometryN, less 1. */
#define HW_EACH_MEMBER (-1)

typedef struct {
    int32_t srid;
    /* Vertices as written, and apart from those the points written (NaN, NaN), to mean EMPTY. */
    int64_t vertices, empty_points;
} HwWkbSummary;

/*
 * Adds a geometry to the shape. Z and M are dropped, arcs are made linear, open rings are closed,
 * and the faces of a surface become polygons. `name` is the argument's, for errors.
 */
HwWkbSummary hw_ewkb_read(const HwContext *ctx, const uint8_t *bytes, size_t size, const char *name,
                          int owner, HwShape *shape);

/* The error for a coordinate that is not finite, or beyond HW_MAX_COORDINATE. */
_Noreturn void hw_refuse_coordinate(const HwContext *ctx, const char *name, double value);

/* Its bytes are followed by a zero, which PostgreSQL expects of a message. */
typedef HW_ARRAY(uint8_t) HwWkb;

/* Parts `first` to `end` - 1 of the shape, as the simplest type that fits; `empty` if none. */
HwWkb hw_ewkb_write(const HwContext *ctx, const HwShape *shape, int first, int end, int32_t srid,
                    HwWkbType empty);

/* A shape of lines, as a MultiLineString however few they are. */
HwWkb hw_ewkb_write_lines(const HwContext *ctx, const HwShape *lines, int32_t srid);

/* Likewise for a shape of polygons. */
HwWkb hw_ewkb_write_polygons(const HwContext *ctx, const HwShape *polygons, int32_t srid);

/* A CurvePolygon of one ring. */
HwWkb hw_ewkb_write_curve_polygon(const HwContext *ctx, const HwCurvedEdge *ring, int count,
                                  int32_t srid);

#endif
