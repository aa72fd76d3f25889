/*
 * What the engines get from their host: memory, a cancel check and a way out.
 *
 * Any callback may leave by longjmp and never return. The host then frees, in bulk, everything it
 * handed out. So engine code holds nothing but this memory, never tests an allocation, and calls
 * hw_free only to keep its peak low. The one exception is GEOS's objects; see geos.h.
 */
#ifndef HW_GEOM_CONTEXT_H
#define HW_GEOM_CONTEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
    HW_ERROR_ARGUMENT, /* SQLSTATE 22023 */
    HW_ERROR_LIMIT,    /* SQLSTATE 54000 */
    HW_ERROR_INTERNAL  /* SQLSTATE XX000 */
} HwError;

typedef struct {
    void *host;
    /* As realloc, for a size above 0. Never returns NULL. */
    void *(*resize)(void *host, void *block, size_t size);
    void (*release)(void *host, void *block);
    /*
     * Whether the user has asked to stop. Never leaves by longjmp, so it is safe inside GEOS. Once
     * it has said yes, the host may be asked nothing else before `check`.
     */
    bool (*interrupted)(void *host);
    /* Leaves if the user has asked to stop. */
    void (*check)(void *host);
    /* Always leaves. The hint may be NULL. */
    void (*fail)(void *host, HwError code, const char *message, const char *hint);
} HwContext;

/* Arrays are indexed by int, and hold at most this many items. */
#define HW_MAX_ITEMS 0x3fffffff

void *hw_alloc(const HwContext *ctx, size_t count, size_t size);
void *hw_alloc_zero(const HwContext *ctx, size_t count, size_t size);
void hw_free(const HwContext *ctx, void *block);
void *hw_grow(const HwContext *ctx, void *block, int *capacity, int64_t needed, size_t size);

_Noreturn void hw_fail(const HwContext *ctx, HwError code, const char *hint, const char *format,
                       ...) __attribute__((format(__printf__, 4, 5)));

/*
 * An invariant. Test builds define HW_ASSERTIONS, and stop dead if it fails. In any other the
 * condition is compiled but never run, and neither is code under `if (HW_ASSERTING)`.
 */
#ifdef HW_ASSERTIONS
#define HW_ASSERTING true
#else
#define HW_ASSERTING false
#endif
#define HW_ASSERT(condition)                                                                       \
    (HW_ASSERTING && !(condition) ? hw_assertion_failed(#condition, __FILE__, __LINE__) : (void)0)

_Noreturn void hw_assertion_failed(const char *condition, const char *file, int line);

static inline void hw_check(const HwContext *ctx)
{
    ctx->check(ctx->host);
}

/* The cancel check for loops whose body takes nanoseconds. */
static inline void hw_check_every(const HwContext *ctx, int64_t step)
{
    if ((step & 0xfff) == 0xfff)
        hw_check(ctx);
}

#define HW_NEW(ctx, type, count) ((type *)hw_alloc(ctx, (size_t)(count), sizeof(type)))
#define HW_NEW_ZERO(ctx, type, count) ((type *)hw_alloc_zero(ctx, (size_t)(count), sizeof(type)))

/* A growing array, empty when zeroed. The macros evaluate the array more than once. */
#define HW_ARRAY(type)                                                                             \
    struct {                                                                                       \
        type *at; /* NOLINT(bugprone-macro-parentheses) */                                         \
        int count, capacity;                                                                       \
    }

#define HW_RESERVE(ctx, array, needed)                                                             \
    ((int64_t)(needed) > (array).capacity                                                          \
         ? (void)((array).at =                                                                     \
                      hw_grow(ctx, (array).at, &(array).capacity, needed, sizeof *(array).at))     \
         : (void)0)

#define HW_PUSH(ctx, array, ...)                                                                   \
    do {                                                                                           \
        HW_RESERVE(ctx, array, (int64_t)(array).count + 1);                                        \
        (array).at[(array).count] = __VA_ARGS__;                                                   \
        (array).count++;                                                                           \
    } while (0)

typedef HW_ARRAY(int) HwInts;

#endif
