/*
 * A libFuzzer target for the reader of networks. Any bytes must be refused with an argument error,
 * or give lines that are fit for the engine, and that are written as the very same bytes even when
 * they are reversed, repeated and in the opposite order.
 */
#include <string.h>

#include "host.h"
#include "codec/format.h"

/* Where the head has the size of the body. */
#define SIZE_AT 4

static void check_promises(const HwNetworkLines *lines)
{
    HwRuledLines ruled = hw_format_ruled(&ctx, lines);
    double speed = 0;
    bool has_barriers = hw_has_barriers(&lines->shape);

    check_shape(&lines->shape);
    REQUIRE(lines->walk_speed > 0 && isfinite(lines->walk_speed) && lines->srid >= 0);
    REQUIRE(lines->shape.owners == lines->rules.count);
    REQUIRE(lines->ids.count == lines->shape.parts.count);
    REQUIRE(!has_barriers || ruled.rules[lines->rules.count - 1].access == HW_BARRIER);
    for (int i = 0; i < lines->rules.count - has_barriers; i++) {
        REQUIRE(ruled.rules[i].speed >= speed && ruled.rules[i].speed <= HW_MAX_NETWORK_SPEED);
        REQUIRE(ruled.rules[i].access <= HW_STOPS);
        speed = ruled.rules[i].speed;
    }
}

/* Barriers come last, under a rule of their own, and each of their rings has three corners. */
static void check_barriers(const HwNetworkLines *lines)
{
    int vertices = 0;

    for (int i = 0; i < lines->shape.parts.count; i++) {
        HwPart part = lines->shape.parts.at[i];

        REQUIRE(hw_is_ring(part.kind) == (lines->rules.at[part.owner].access == HW_BARRIER));
        REQUIRE(hw_is_ring(part.kind) ? part.count > 3 : vertices == 0);
        vertices += hw_is_ring(part.kind) ? part.count : 0;
    }
    REQUIRE(vertices == lines->barrier_vertices);
}

/* Adds the line, stop or barrier that starts at this part. */
static void add_item(HwNetworkLines *to, const HwNetworkLines *from, int first, bool reversed)
{
    const HwShape *shape = &from->shape;

    HW_PUSH(&ctx, to->rules, from->rules.at[shape->parts.at[first].owner]);
    for (int i = first, end = hw_polygon_end(shape, first); i < end; i++) {
        HwPart part = shape->parts.at[i];

        /* One of the two copies has no id, and must be the one that is left out. */
        HW_PUSH(&ctx, to->ids, reversed ? from->ids.at[i] : (HwLineId){0});
        hw_shape_begin(&ctx, &to->shape, part.kind, to->rules.count - 1);
        for (int k = 0; k < part.count; k++)
            hw_shape_extend(&ctx, &to->shape,
                            hw_part_points(shape, i)[reversed ? part.count - 1 - k : k]);
    }
}

static HwNetworkLines jumbled(const HwNetworkLines *lines)
{
    HwNetworkLines out = {.srid = lines->srid, .walk_speed = lines->walk_speed};

    for (int i = 2 * lines->shape.parts.count - 1; i >= 0; i--)
        if (lines->shape.parts.at[i / 2].kind != HW_HOLE)
            add_item(&out, lines, i / 2, i % 2 == 0);
    return out;
}

static void try_network(const uint8_t *bytes, size_t size)
{
    may_refuse = true;

    HwNetworkLines lines = hw_format_read(&ctx, bytes, size);

    may_refuse = false;
    check_promises(&lines);
    check_barriers(&lines);

    HwNetworkLines other = jumbled(&lines);
    HwBytes again = hw_format_write(&ctx, &other);

    REQUIRE(again.size == size && memcmp(again.at, bytes, HW_HEADER_BYTES - HW_DIGEST_BYTES) == 0);
    REQUIRE(memcmp(again.at + HW_HEADER_BYTES, bytes + HW_HEADER_BYTES, size - HW_HEADER_BYTES) ==
            0);
}

/* Few changes of length would get past the head, so the bytes are also tried with it put right. */
static void try_with_true_size(const uint8_t *bytes, size_t size)
{
    uint8_t *copy = memcpy(HW_NEW(&ctx, uint8_t, size), bytes, size);

    for (int i = 0; i < 4; i++)
        copy[SIZE_AT + i] = (uint8_t)((size - HW_HEADER_BYTES) >> (8 * i));
    try_network(copy, size);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    attempt(try_network, bytes, size);
    if (size >= HW_HEADER_BYTES)
        attempt(try_with_true_size, bytes, size);
    return 0;
}
