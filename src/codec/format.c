#include "codec/format.h"

#include <string.h>

#define MAGIC "HWN"
#define MAGIC_BYTES 3
#define WORD_BYTES 4
#define REAL_BYTES 8
#define ID_BYTES 8
#define POINT_BYTES ((size_t)2 * REAL_BYTES)
#define PREAMBLE_BYTES (3 * WORD_BYTES + REAL_BYTES)
#define SECOND_PREAMBLE_BYTES (2 * WORD_BYTES)           /* what version 2 adds */
#define LINE_BYTES ((size_t)REAL_BYTES + 1 + WORD_BYTES) /* without the vertices */

#define MAX_SRID 999999 /* PostGIS's */

#define LEAST_RING_VERTICES 4

/* A line, a stop, or a barrier with all its rings in a row. */
typedef struct {
    HwRule rule;
    const HwPoint *points;
    int count;
    const int *ring_sizes;
    int rings;
    HwLineId id; /* of a line */
} Item;

/* Stops sort after every line, and barriers after those. */
static const HwRule stop_rule = {INFINITY, HW_STOPS}, barrier_rule = {INFINITY, HW_BARRIER};

static int compare_points(HwPoint a, HwPoint b)
{
    return a.x != b.x ? (a.x > b.x) - (a.x < b.x) : (a.y > b.y) - (a.y < b.y);
}

static int compare_items(const Item *a, const Item *b)
{
    if (a->rule.speed != b->rule.speed)
        return a->rule.speed < b->rule.speed ? -1 : 1;
    if (a->rule.access != b->rule.access)
        return a->rule.access < b->rule.access ? -1 : 1;
    for (int i = 0; i < a->count && i < b->count; i++)
        if (!hw_equal(a->points[i], b->points[i]))
            return compare_points(a->points[i], b->points[i]);
    return a->count - b->count;
}

static bool is_line(const Item *item)
{
    return item->count > 1 && item->rings == 0;
}

static bool runs_backwards(const HwPoint *points, int count)
{
    for (int i = 0, k = count - 1; i < k; i++, k--)
        if (!hw_equal(points[i], points[k]))
            return compare_points(points[i], points[k]) > 0;
    return false;
}

/* Writing */

/* Of a line that repeats, the least id comes first. */
static bool sorts_before(const Item *a, const Item *b)
{
    int order = compare_items(a, b);

    return (order != 0 ? order : hw_compare_ids(a->id, b->id)) < 0;
}

/* A merge sort, since qsort cannot be cancelled. */
static void sort_items(const HwContext *ctx, Item *items, Item *spare, int count)
{
    int half = count / 2;

    if (count < 2)
        return;
    sort_items(ctx, items, spare, half);
    sort_items(ctx, items + half, spare, count - half);
    memcpy(spare, items, half * sizeof *items);
    for (int to = 0, left = 0, right = half; left < half; to++) {
        bool from_right = right < count && sorts_before(&items[right], &spare[left]);

        hw_check_every(ctx, to);
        items[to] = from_right ? items[right++] : spare[left++];
    }
}

/* Copies the points to `to`, as they are to be written, and returns how many are left. */
static int tidy(const HwPoint *points, int count, HwPoint *to)
{
    int kept = 0;

    /* Adding 0 turns -0 into 0. */
    for (int i = 0; i < count; i++)
        if (kept == 0 || !hw_equal(points[i], to[kept - 1]))
            to[kept++] = (HwPoint){points[i].x + 0.0, points[i].y + 0.0};
    if (!runs_backwards(to, kept))
        return kept;
    for (int i = 0, k = kept - 1; i < k; i++, k--) {
        HwPoint p = to[i];

        to[i] = to[k];
        to[k] = p;
    }
    return kept;
}

/* Likewise for the polygon that starts at this shell. `sizes` has room for its rings. */
static Item tidy_barrier(const HwShape *shape, int shell, HwPoint *to, int *sizes)
{
    Item item = {barrier_rule, to, .ring_sizes = sizes};

    for (int i = shell, end = hw_polygon_end(shape, shell); i < end; i++) {
        int kept = tidy(hw_part_points(shape, i), shape->parts.at[i].count, to + item.count);

        if (kept >= LEAST_RING_VERTICES) {
            sizes[item.rings++] = kept;
            item.count += kept;
        }
    }
    return item;
}

/* Returns how many there are. */
static int tidy_items(const HwContext *ctx, const HwNetworkLines *lines, Item *items)
{
    const HwShape *shape = &lines->shape;
    HwPoint *points = HW_NEW(ctx, HwPoint, shape->points.count);
    int *sizes = HW_NEW(ctx, int, shape->parts.count), count = 0;

    for (int i = 0; i < shape->parts.count; i++) {
        HwPart part = shape->parts.at[i];
        HwPoint *to = points + part.first;
        Item item = {0};

        hw_check_every(ctx, i);
        if (part.kind == HW_SHELL)
            item = tidy_barrier(shape, i, to, sizes + i);
        else if (part.kind != HW_HOLE)
            item = (Item){part.kind == HW_POINT ? stop_rule : lines->rules.at[part.owner], to,
                          .count = tidy(hw_part_points(shape, i), part.count, to)};
        if (part.kind == HW_LINE)
            item.id = lines->ids.at[i];
        if (item.count > 1 || part.kind == HW_POINT)
            items[count++] = item;
    }
    return count;
}

typedef struct {
    Item *at; /* the lines, the stops, and then the barriers */
    int count, lines, stops, barriers, ids;
} Items;

static Items list_items(const HwContext *ctx, const HwNetworkLines *lines)
{
    Items items = {.at = HW_NEW(ctx, Item, lines->shape.parts.count)};
    int count = tidy_items(ctx, lines, items.at);
    bool needs_stops = false;

    sort_items(ctx, items.at, HW_NEW(ctx, Item, count / 2), count);
    for (int i = 0; i < count; i++) {
        Item item = items.at[i];

        if ((items.count > 0 && compare_items(&items.at[items.count - 1], &item) == 0) ||
            (item.count == 1 && !needs_stops))
            continue;
        items.at[items.count++] = item;
        items.lines += is_line(&item);
        items.ids += item.id.is_given;
        items.stops += item.count == 1;
        items.barriers += item.rings > 0;
        needs_stops |= is_line(&item) && item.rule.access == HW_STOPS;
    }
    if (needs_stops && items.stops == 0)
        hw_fail(ctx, HW_ERROR_ARGUMENT,
                "Add the stations as rows of points whose access is 'stops', or leave those lines "
                "out.",
                "network has lines whose access is \"stops\", but no stop");
    return items;
}

static uint8_t *put_number(uint8_t *to, uint64_t number, int size)
{
    for (int i = 0; i < size; i++)
        to[i] = (uint8_t)(number >> (8 * i));
    return to + size;
}

static uint8_t *put_real(uint8_t *to, double real)
{
    uint64_t bits;

    memcpy(&bits, &real, sizeof bits);
    return put_number(to, bits, REAL_BYTES);
}

static uint8_t *put_points(uint8_t *to, const HwPoint *points, int count)
{
    for (int i = 0; i < count; i++)
        to = put_real(put_real(to, points[i].x), points[i].y);
    return to;
}

static uint8_t *put_barrier(uint8_t *to, const Item *item)
{
    to = put_number(to, item->rings, WORD_BYTES);
    for (int k = 0, first = 0; k < item->rings; first += item->ring_sizes[k++]) {
        to = put_number(to, item->ring_sizes[k], WORD_BYTES);
        to = put_points(to, item->points + first, item->ring_sizes[k]);
    }
    return to;
}

static uint8_t *put_id(uint8_t *to, HwLineId id)
{
    to = put_number(to, id.is_given, 1);
    return id.is_given ? put_number(to, (uint64_t)id.value, ID_BYTES) : to;
}

static uint8_t *put_item(uint8_t *to, const Item *item)
{
    if (item->rings > 0)
        return put_barrier(to, item);
    if (item->count > 1) {
        to = put_real(to, item->rule.speed);
        to = put_number(to, item->rule.access, 1);
        to = put_number(to, item->count, WORD_BYTES);
    }
    return put_points(to, item->points, item->count);
}

HwBytes hw_format_write(const HwContext *ctx, const HwNetworkLines *lines)
{
    HW_ASSERT(lines->shape.points.count <= HW_MAX_ROAD_VERTICES);
    HW_ASSERT(lines->ids.count == lines->shape.parts.count);

    Items items = list_items(ctx, lines);
    int version = items.barriers > 0 || items.ids > 0 ? 2 : 1;
    size_t body = PREAMBLE_BYTES + items.lines * LINE_BYTES + (size_t)items.barriers * WORD_BYTES;

    if (version > 1)
        body += (size_t)SECOND_PREAMBLE_BYTES;
    if (items.ids > 0)
        body += items.lines + (size_t)items.ids * ID_BYTES;
    for (int i = 0; i < items.count; i++)
        body += items.at[i].count * POINT_BYTES + (size_t)items.at[i].rings * WORD_BYTES;

    HwBytes bytes = {HW_NEW_ZERO(ctx, uint8_t, HW_HEADER_BYTES + body), HW_HEADER_BYTES + body};
    uint8_t *to = bytes.at;

    for (int i = 0; i < MAGIC_BYTES; i++)
        *to++ = MAGIC[i];
    to = put_number(to, version, 1);
    to = put_number(to, body, WORD_BYTES) + HW_DIGEST_BYTES;
    to = put_number(to, (uint32_t)lines->srid, WORD_BYTES);
    to = put_real(to, lines->walk_speed);
    to = put_number(to, items.lines, WORD_BYTES);
    to = put_number(to, items.stops, WORD_BYTES);
    if (version > 1)
        to = put_number(put_number(to, items.barriers, WORD_BYTES), items.ids > 0, WORD_BYTES);
    for (int i = 0; i < items.count; i++) {
        hw_check_every(ctx, i);
        to = put_item(to, &items.at[i]);
        if (items.ids > 0 && is_line(&items.at[i]))
            to = put_id(to, items.at[i].id);
    }
    HW_ASSERT(to == bytes.at + bytes.size);
    return bytes;
}

/* Reading */

typedef struct {
    const HwContext *ctx;
    const uint8_t *at, *end;
    HwNetworkLines lines;
    Item last;
} Reader;

#define DAMAGE_HINT "Copy the value again, whole, or build it again with hw_network_agg."

void hw_format_damaged(const HwContext *ctx, const char *why)
{
    hw_fail(ctx, HW_ERROR_ARGUMENT, DAMAGE_HINT, "hw_network value is damaged: %s", why);
}

static void require(const Reader *reader, bool holds, const char *otherwise)
{
    if (!holds)
        hw_format_damaged(reader->ctx, otherwise);
}

static uint64_t take_number(Reader *reader, int size)
{
    uint64_t number = 0;

    require(reader, reader->end - reader->at >= size, "it ends too soon");
    for (int i = 0; i < size; i++)
        number |= (uint64_t)reader->at[i] << (8 * i);
    reader->at += size;
    return number;
}

static double take_real(Reader *reader)
{
    uint64_t bits = take_number(reader, REAL_BYTES);
    double real;

    memcpy(&real, &bits, sizeof real);
    return real;
}

static double take_coordinate(Reader *reader)
{
    double value = take_real(reader);

    require(reader, fabs(value) <= HW_MAX_COORDINATE && !(value == 0 && signbit(value)),
            "a coordinate is out of range");
    return value;
}

static HwRule take_rule(Reader *reader)
{
    double speed = take_real(reader);
    uint64_t access = take_number(reader, 1);

    require(reader, hw_is_network_speed(speed) && !hw_is_too_fast(speed, reader->lines.walk_speed),
            "a speed is out of range");
    require(reader, access <= HW_STOPS, "a line has an unknown access");
    return (HwRule){speed, (HwAccess)access};
}

/* Where the vertices that are read next will lie. */
static const HwPoint *next_point(const Reader *reader)
{
    return reader->lines.shape.points.at + reader->lines.shape.points.count;
}

static void take_part(Reader *reader, HwPartKind kind, uint64_t count)
{
    HwShape *shape = &reader->lines.shape;
    const HwPoint *points = next_point(reader);

    require(reader, shape->points.count + count <= HW_MAX_ROAD_VERTICES,
            "it has too many vertices");
    hw_shape_begin(reader->ctx, shape, kind, reader->lines.rules.count - 1);
    HW_PUSH(reader->ctx, reader->lines.ids, (HwLineId){0});
    for (int i = 0; i < (int)count; i++) {
        double x = take_coordinate(reader);
        HwPoint p = {x, take_coordinate(reader)};

        hw_check_every(reader->ctx, shape->points.count);
        require(reader, i == 0 || !hw_equal(p, points[i - 1]), "a vertex is repeated");
        hw_shape_extend(reader->ctx, shape, p);
    }
    require(reader, !runs_backwards(points, (int)count), "its lines are out of order");
}

/* The item has all the vertices from `first` on. */
static void end_item(Reader *reader, HwRule rule, const HwPoint *first)
{
    Item item = {rule, first, .count = (int)(next_point(reader) - first)};

    require(reader, compare_items(&reader->last, &item) < 0, "its lines are out of order");
    reader->last = item;
}

static void take_item(Reader *reader, HwRule rule, uint64_t count)
{
    const HwPoint *first = next_point(reader);

    take_part(reader, count > 1 ? HW_LINE : HW_POINT, count);
    end_item(reader, rule, first);
}

static void take_barrier(Reader *reader)
{
    const HwPoint *first = next_point(reader);
    uint64_t rings = take_number(reader, WORD_BYTES);

    require(reader, rings > 0, "a barrier has no ring");
    if (reader->last.rule.access != HW_BARRIER)
        HW_PUSH(reader->ctx, reader->lines.rules, (HwRule){0, HW_BARRIER});
    for (uint64_t k = 0; k < rings; k++) {
        const HwPoint *ring = next_point(reader);
        uint64_t count = take_number(reader, WORD_BYTES);

        require(reader, count >= LEAST_RING_VERTICES, "a ring has no area");
        require(reader, reader->lines.barrier_vertices + count <= HW_MAX_BARRIER_VERTICES,
                "its barriers have too many vertices");
        take_part(reader, k == 0 ? HW_SHELL : HW_HOLE, count);
        require(reader, hw_equal(ring[0], ring[count - 1]), "a ring is not closed");
        reader->lines.barrier_vertices += (int)count;
    }
    end_item(reader, barrier_rule, first);
}

static HwLineId take_id(Reader *reader)
{
    uint64_t is_given = take_number(reader, 1);

    require(reader, is_given <= 1, "a line has an unknown kind of id");
    return is_given ? (HwLineId){(int64_t)take_number(reader, ID_BYTES), true} : (HwLineId){0};
}

/* Returns whether any of them has stops. */
static bool take_lines(Reader *reader, uint64_t count, bool has_ids)
{
    HwNetworkLines *lines = &reader->lines;
    bool needs_stops = false, has_an_id = false;

    for (; count > 0; count--) {
        HwRule rule = take_rule(reader);
        uint64_t vertices = take_number(reader, WORD_BYTES);

        require(reader, vertices > 1, "a line has no length");
        if (rule.speed != reader->last.rule.speed || rule.access != reader->last.rule.access)
            HW_PUSH(reader->ctx, lines->rules, rule);
        take_item(reader, rule, vertices);
        if (has_ids)
            lines->ids.at[lines->ids.count - 1] = take_id(reader);
        has_an_id |= lines->ids.at[lines->ids.count - 1].is_given;
        needs_stops |= rule.access == HW_STOPS;
    }
    require(reader, has_an_id == has_ids, "none of its lines has an id");
    return needs_stops;
}

size_t hw_format_size(const HwContext *ctx, const uint8_t *bytes, size_t size)
{
    Reader reader = {.ctx = ctx, .at = bytes, .end = bytes + size};

    for (int i = 0; i < MAGIC_BYTES; i++)
        require(&reader, take_number(&reader, 1) == (uint8_t)MAGIC[i],
                "it does not begin as a network does");

    int version = (int)take_number(&reader, 1);

    if (version < 1 || version > HW_FORMAT_VERSION)
        hw_fail(
            ctx, HW_ERROR_ARGUMENT, "Update hwhull, or build the network again.",
            "hw_network value has format version %d, but this release reads only versions 1 to %d",
            version, HW_FORMAT_VERSION);
    require(&reader, size >= HW_HEADER_BYTES, "it ends too soon");
    return HW_HEADER_BYTES + take_number(&reader, WORD_BYTES);
}

HwNetworkLines hw_format_read(const HwContext *ctx, const uint8_t *bytes, size_t size)
{
    size_t whole = hw_format_size(ctx, bytes, size);
    Reader reader = {.ctx = ctx, .at = bytes + HW_HEADER_BYTES, .end = bytes + size};
    HwNetworkLines *lines = &reader.lines;

    if (size != whole)
        hw_fail(ctx, HW_ERROR_ARGUMENT, DAMAGE_HINT,
                "hw_network value is damaged: it has %zu bytes, and should have %zu", size, whole);

    uint64_t srid = take_number(&reader, WORD_BYTES);

    require(&reader, srid <= MAX_SRID, "its SRID is out of range");
    lines->srid = (int32_t)srid;
    lines->walk_speed = take_real(&reader);
    require(&reader, hw_is_network_speed(lines->walk_speed), "its walk_speed is out of range");

    uint64_t count = take_number(&reader, WORD_BYTES);
    uint64_t stops = take_number(&reader, WORD_BYTES);
    bool is_second = bytes[MAGIC_BYTES] > 1;
    uint64_t barriers = is_second ? take_number(&reader, WORD_BYTES) : 0;
    uint64_t has_ids = is_second ? take_number(&reader, WORD_BYTES) : 0;

    require(&reader, has_ids <= 1, "it has an unknown kind of id");
    require(&reader, is_second == (barriers > 0 || has_ids), "it has version 2, but no need of it");
    /* Items point into this array, so it must never move. */
    HW_RESERVE(ctx, lines->shape.points, size / POINT_BYTES);
    require(&reader, take_lines(&reader, count, has_ids) == (stops > 0),
            "its stops do not fit its lines");
    for (; stops > 0; stops--)
        take_item(&reader, stop_rule, 1);
    for (; barriers > 0; barriers--)
        take_barrier(&reader);
    require(&reader, reader.at == reader.end, "bytes follow its end");
    return *lines;
}

HwRuledLines hw_format_ruled(const HwContext *ctx, const HwNetworkLines *lines)
{
    HwRule *rules = HW_NEW(ctx, HwRule, lines->rules.count);

    for (int i = 0; i < lines->rules.count; i++) {
        rules[i] = lines->rules.at[i];
        rules[i].speed = hw_min(rules[i].speed / lines->walk_speed, HW_MAX_NETWORK_SPEED);
    }
    return (HwRuledLines){lines->shape, rules};
}
