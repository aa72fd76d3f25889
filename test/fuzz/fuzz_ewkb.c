/*
 * A libFuzzer target for the EWKB reader. Any bytes must be refused with an argument or limit
 * error, or give a shape that keeps the promises of shape.h and survives being written and read
 * again.
 */
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "pg/ewkb.h"

#define REQUIRE(condition) ((condition) ? (void)0 : broken(#condition))

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

/* Two arrays for each of two shapes, and one for the bytes between them. */
static void *blocks[5];
static jmp_buf refusal;
static bool may_refuse;

static _Noreturn void broken(const char *condition)
{
    (void)fprintf(stderr, "not %s\n", condition);
    abort();
}

static void *resize(void *host, void *block, size_t size)
{
    (void)host;
    for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++)
        if (blocks[i] == block) {
            void *moved = realloc(block, size);

            REQUIRE(moved != NULL);
            blocks[i] = moved;
            return moved;
        }
    broken("a known block");
}

static void check(void *host)
{
    (void)host;
}

static void fail(void *host, HwError code, const char *message, const char *hint)
{
    (void)host;
    (void)hint;
    if (!may_refuse || code == HW_ERROR_INTERNAL)
        broken(message);
    longjmp(refusal, 1);
}

static const HwContext ctx = {.resize = resize, .check = check, .fail = fail};

static void check_promises(const HwShape *shape)
{
    HwPart before = {HW_POINT, 0, 0, 0};

    for (int i = 0; i < shape->parts.count; i++) {
        HwPart part = shape->parts.at[i];
        const HwPoint *points = hw_part_points(shape, i);

        REQUIRE(part.first == before.first + before.count && part.count > 0);
        REQUIRE(part.owner >= before.owner && part.owner < shape->owners);
        if (part.kind == HW_POINT)
            REQUIRE(part.count == 1);
        if (part.kind == HW_SHELL || part.kind == HW_HOLE)
            REQUIRE(part.count > 1 && hw_equal(points[0], points[part.count - 1]));
        if (part.kind == HW_HOLE)
            REQUIRE((before.kind == HW_SHELL || before.kind == HW_HOLE) &&
                    before.owner == part.owner);
        before = part;
    }
    REQUIRE(before.first + before.count == shape->points.count);
    for (int i = 0; i < shape->points.count; i++)
        REQUIRE(fabs(shape->points.at[i].x) <= HW_MAX_COORDINATE &&
                fabs(shape->points.at[i].y) <= HW_MAX_COORDINATE);
}

static void check_round_trip(const HwShape *shape, int32_t srid)
{
    HwWkb wkb = hw_ewkb_write(&ctx, shape, 0, shape->parts.count, srid, HW_WKB_COLLECTION);
    HwShape again = {0};

    REQUIRE(hw_ewkb_read(&ctx, wkb.at, wkb.count, "result", 0, &again).srid == srid);
    REQUIRE(again.parts.count == shape->parts.count && again.points.count == shape->points.count);
    for (int i = 0; i < again.parts.count; i++)
        REQUIRE(again.parts.at[i].kind == shape->parts.at[i].kind &&
                again.parts.at[i].count == shape->parts.at[i].count);
    for (int i = 0; i < again.points.count; i++)
        REQUIRE(hw_equal(again.points.at[i], shape->points.at[i]));
}

static void try_bytes(const uint8_t *bytes, size_t size)
{
    HwShape shape = {0};

    may_refuse = true;

    int32_t srid = hw_ewkb_read(&ctx, bytes, size, "geom", HW_EACH_MEMBER, &shape).srid;

    may_refuse = false;
    check_promises(&shape);
    check_round_trip(&shape, srid);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    if (setjmp(refusal) == 0)
        try_bytes(bytes, size);
    for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++) {
        free(blocks[i]);
        blocks[i] = NULL;
    }
    return 0;
}
