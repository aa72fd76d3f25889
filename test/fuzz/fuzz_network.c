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

    check_shape(&lines->shape);
    REQUIRE(lines->walk_speed > 0 && isfinite(lines->walk_speed) && lines->srid >= 0);
    REQUIRE(lines->shape.owners == lines->rules.count);
    for (int i = 0; i < lines->rules.count; i++) {
        REQUIRE(ruled.rules[i].speed >= speed && ruled.rules[i].speed <= HW_MAX_NETWORK_SPEED);
        REQUIRE(ruled.rules[i].access <= HW_STOPS);
        speed = ruled.rules[i].speed;
    }
}

static HwNetworkLines jumbled(const HwNetworkLines *lines)
{
    const HwShape *shape = &lines->shape;
    HwNetworkLines out = {.srid = lines->srid, .walk_speed = lines->walk_speed};

    for (int i = 2 * shape->parts.count - 1; i >= 0; i--) {
        HwPart part = shape->parts.at[i / 2];

        hw_shape_begin(&ctx, &out.shape, part.kind, out.rules.count);
        HW_PUSH(&ctx, out.rules, lines->rules.at[part.owner]);
        for (int k = 0; k < part.count; k++)
            hw_shape_extend(&ctx, &out.shape,
                            hw_part_points(shape, i / 2)[i % 2 ? k : part.count - 1 - k]);
    }
    return out;
}

static void try_network(const uint8_t *bytes, size_t size)
{
    may_refuse = true;

    HwNetworkLines lines = hw_format_read(&ctx, bytes, size);

    may_refuse = false;
    check_promises(&lines);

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
