#include "geom/context.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void check_count(const HwContext *ctx, size_t count)
{
    if (count > HW_MAX_ITEMS)
        hw_fail(ctx, HW_ERROR_LIMIT, "Split the input, for instance by road or by region.",
                "input needs an array of %zu items, over the limit of %d", count, HW_MAX_ITEMS);
}

void *hw_alloc(const HwContext *ctx, size_t count, size_t size)
{
    check_count(ctx, count);
    return ctx->resize(ctx->host, NULL, count > 0 ? count * size : size);
}

void *hw_alloc_zero(const HwContext *ctx, size_t count, size_t size)
{
    return memset(hw_alloc(ctx, count, size), 0, count * size);
}

void hw_free(const HwContext *ctx, void *block)
{
    if (block != NULL)
        ctx->release(ctx->host, block);
}

void *hw_grow(const HwContext *ctx, void *block, int *capacity, int64_t needed, size_t size)
{
    int64_t wanted = *capacity < 8 ? 16 : 2 * (int64_t)*capacity;

    check_count(ctx, (size_t)needed);
    if (wanted < needed || wanted > HW_MAX_ITEMS)
        wanted = needed;
    block = ctx->resize(ctx->host, block, (size_t)wanted * size);
    *capacity = (int)wanted;
    return block;
}

void hw_fail(const HwContext *ctx, HwError code, const char *hint, const char *format, ...)
{
    char message[512];
    va_list values;

    va_start(values, format);
    (void)vsnprintf(message, sizeof message, format, values);
    va_end(values);
    ctx->fail(ctx->host, code, message, hint);
    __builtin_trap();
}

void hw_assertion_failed(const char *condition, const char *file, int line)
{
    (void)fprintf(stderr, "%s:%d: assertion failed: %s\n", file, line, condition);
    abort();
}
