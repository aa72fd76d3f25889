/* What the fuzz targets share: a context whose errors end an attempt, and the promises of shape.h.
 */
#ifndef HW_FUZZ_HOST_H
#define HW_FUZZ_HOST_H

#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>

#include "geom/shape.h"

#define REQUIRE(condition) ((condition) ? (void)0 : broken(#condition))

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

/* More than any one attempt needs. */
static void *blocks[16];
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

static void check_shape(const HwShape *shape)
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

static void attempt(void (*task)(const uint8_t *, size_t), const uint8_t *bytes, size_t size)
{
    if (setjmp(refusal) == 0)
        task(bytes, size);
    for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++) {
        free(blocks[i]);
        blocks[i] = NULL;
    }
}

#endif
