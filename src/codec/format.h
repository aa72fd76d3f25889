/*
 * The lines, speeds and rules of a network as bytes: the part of an hw_network that every later
 * release must read. Numbers are little-endian on every machine, and reals are IEEE doubles.
 *
 *     header   "HWN", version (1 byte), size of the body (4), SHA-256 of the body (32)
 *     body     SRID (4), walk_speed (8), lines (4), stops (4), [barriers (4), has ids (4)],
 *              then each line, each stop, [and each barrier]
 *     line     speed (8), access (1), vertices (4), then x and y of each, [then its id]
 *     id       whether the line has one (1), and if so its value (8), in two's complement
 *     stop     x and y
 *     barrier  rings (4), then for each: vertices (4), and x and y of each
 *
 * Only version 2 has what is in brackets. A network that needs none of it has version 1. "Has ids"
 * is 1 if some line has an id. Otherwise it is 0, and no line is followed by anything.
 *
 * A network has one body. No line or barrier repeats, nor a vertex the one before it. Of lines that
 * differ only in their ids, the one with the least is kept. Each line and ring runs in the
 * direction that sorts first. Lines rise by speed, access and vertices, and barriers by their
 * vertices. Lines are never merged or split, since a limited line connects by its ends. A ring ends
 * where it starts, and a barrier's first is its shell.
 *
 * The reader takes any bytes: it gives lines that are fit for the engine, or fails. Nothing here
 * needs PostgreSQL, so it is fuzzed on its own.
 */
#ifndef HW_CODEC_FORMAT_H
#define HW_CODEC_FORMAT_H

#include "geom/model.h"

#define HW_FORMAT_VERSION 2 /* the latest */
#define HW_DIGEST_BYTES 32
#define HW_HEADER_BYTES (8 + HW_DIGEST_BYTES) /* in every version; the digest comes last */

/* A network in the user's units. */
typedef struct {
    int32_t srid;
    double walk_speed;
    /* Lines, whose owners are their rules; stops, as points; and barriers, as polygons. */
    HwShape shape;
    HW_ARRAY(HwRule) rules;
    HW_ARRAY(HwLineId) ids; /* of each part. Only those of lines are written */
    int barrier_vertices;
} HwNetworkLines;

typedef struct {
    uint8_t *at;
    size_t size;
} HwBytes;

static inline bool hw_is_network_speed(double speed)
{
    return speed > 0 && isfinite(speed);
}

/* A speed at the limit passes, whichever way it was rounded. */
static inline bool hw_is_too_fast(double speed, double walk_speed)
{
    return speed / walk_speed > HW_MAX_NETWORK_SPEED && speed > HW_MAX_NETWORK_SPEED * walk_speed;
}

/*
 * Header and body, with a digest of zeros. Lines of no length and rings of under three corners are
 * left out, and so are the stops if no line has stops. Fails if some line does, and there is none.
 */
HwBytes hw_format_write(const HwContext *ctx, const HwNetworkLines *lines);

/* The size of header and body, from the first `size` bytes. Fails if those hold no header. */
size_t hw_format_size(const HwContext *ctx, const uint8_t *bytes, size_t size);

/* Reads what hw_format_write can give, and nothing else. The digest is the caller's to check. */
HwNetworkLines hw_format_read(const HwContext *ctx, const uint8_t *bytes, size_t size);

_Noreturn void hw_format_damaged(const HwContext *ctx, const char *why);

/* What was read, with speeds as ratios to walking. It shares the shape. */
HwRuledLines hw_format_ruled(const HwContext *ctx, const HwNetworkLines *lines);

#endif
