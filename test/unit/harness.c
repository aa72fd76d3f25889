#include "harness.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* A test stops once it has shown this many. */
#define MOST_FAILED_SEEDS 10

/* Blocks are chained so that they can be freed in bulk, as PostgreSQL's are. */
typedef struct Block {
    struct Block *previous, *next;
} Block;

enum {
    LEFT_FAILED = 1,
    LEFT_ERROR,
    LEFT_CANCELLED
};

typedef enum {
    FAILED,
    CHECKED_NOTHING,
    PASSED
} Outcome;

static Block blocks = {&blocks, &blocks};
static jmp_buf test_exit, *engine_exit;
static HwError error_code;
static char error_message[512];
static long checks_left = -1, checks_made;
static clock_t started;
/* After this many seconds of one test or seed, it counts as hung. HW_PATIENCE changes it. */
static long patience = 600;
static uint64_t random_state;
static int passed, failed;
static bool has_checked;

static void unlink_block(Block *block)
{
    block->previous->next = block->next;
    block->next->previous = block->previous;
}

static void *host_resize(void *host, void *memory, size_t size)
{
    Block *block = memory != NULL ? (Block *)memory - 1 : NULL;

    (void)host;
    if (block != NULL)
        unlink_block(block);
    block = realloc(block, sizeof *block + size);
    if (block == NULL)
        abort();
    *block = (Block){&blocks, blocks.next};
    blocks.next->previous = block;
    blocks.next = block;
    return block + 1;
}

static void host_release(void *host, void *memory)
{
    (void)host;
    unlink_block((Block *)memory - 1);
    free((Block *)memory - 1);
}

static bool host_interrupted(void *host)
{
    (void)host;
    if (checks_left > 0)
        checks_left--;
    return checks_left == 0;
}

static void host_check(void *host)
{
    if (++checks_made % 1024 == 0)
        CHECK(clock() - started < patience * CLOCKS_PER_SEC, "still running after %ld s", patience);
    if (host_interrupted(host))
        longjmp(*engine_exit, LEFT_CANCELLED);
}

static void host_fail(void *host, HwError code, const char *message, const char *hint)
{
    (void)host;
    (void)hint;
    CHECK(engine_exit != NULL, "%s", message);
    error_code = code;
    (void)snprintf(error_message, sizeof error_message, "%s", message);
    longjmp(*engine_exit, LEFT_ERROR);
}

static const HwContext context = {NULL,       host_resize, host_release, host_interrupted,
                                  host_check, host_fail};
const HwContext *const test_ctx = &context;

static void free_all(void)
{
    for (Block *block = blocks.next, *next; block != &blocks; block = next) {
        next = block->next;
        free(block);
    }
    blocks = (Block){&blocks, &blocks};
}

void test_count_check(const char *file, const char *function)
{
    has_checked = has_checked || strstr(file, "/test_") != NULL ||
                  strncmp(function, "check_", strlen("check_")) == 0;
}

void test_fail(const char *file, int line, const char *condition, const char *format, ...)
{
    va_list values;

    printf("%s:%d: not %s: ", file, line, condition);
    va_start(values, format);
    vprintf(format, values);
    va_end(values);
    printf("\n");
    longjmp(test_exit, LEFT_FAILED);
}

static int guarded(void (*action)(void *), void *argument)
{
    jmp_buf here;
    int how;

    engine_exit = &here;
    switch (setjmp(here)) {
    case 0:
        action(argument);
        how = 0;
        break;
    case LEFT_ERROR:
        how = LEFT_ERROR;
        break;
    default:
        how = LEFT_CANCELLED;
    }
    engine_exit = NULL;
    checks_left = -1;
    return how;
}

const char *test_expect_error(HwError code, void (*action)(void *), void *argument)
{
    CHECK(guarded(action, argument) == LEFT_ERROR, "no error was raised");
    CHECK(error_code == code, "%s", error_message);
    has_checked = true;
    return error_message;
}

bool test_cancel_after(long checks, void (*action)(void *), void *argument)
{
    checks_left = checks;
    int how = guarded(action, argument);

    CHECK(how != LEFT_ERROR, "%s", error_message);
    return how == LEFT_CANCELLED;
}

void test_reseed(int seed)
{
    random_state = (uint64_t)seed * 0x2545f4914f6cdd1dU;
}

static Outcome attempt(void (*plain)(void), void (*seeded)(int), int seed)
{
    volatile bool ok = false;
    const char *seconds = getenv("HW_PATIENCE");

    patience = seconds != NULL ? strtol(seconds, NULL, 10) : patience;
    started = clock();
    has_checked = false;
    test_reseed(seed);
    if (setjmp(test_exit) == 0) {
        if (plain != NULL)
            plain();
        else if (seeded != NULL)
            seeded(seed);
        ok = true;
    }
    engine_exit = NULL;
    checks_left = -1;
    free_all();
    if (!ok)
        return FAILED;
    return has_checked ? PASSED : CHECKED_NOTHING;
}

static bool selected(const char *name)
{
    const char *only = getenv("HW_TEST");

    return only == NULL || strstr(name, only) != NULL;
}

static void report(const char *name, bool ok)
{
    printf("%s %s\n", ok ? "ok" : "FAIL", name);
    (void)fflush(stdout);
    *(ok ? &passed : &failed) += 1;
}

void test_run(const char *name, void (*test)(void))
{
    if (!selected(name))
        return;
    Outcome outcome = attempt(test, NULL, 0);

    if (outcome == CHECKED_NOTHING)
        printf("  %s checked nothing\n", name);
    report(name, outcome == PASSED);
}

void test_run_seeds(const char *name, void (*test)(int seed), int count)
{
    const char *one = getenv("HW_SEED"), *times = getenv("HW_SEEDS");
    long seed = one != NULL ? strtol(one, NULL, 10) : 0;
    long wanted = one != NULL ? 1 : count * (times != NULL ? strtol(times, NULL, 10) : 1);
    long good = 0, bad = 0, idle = 0;

    if (!selected(name))
        return;
    for (; good + bad < wanted && bad < MOST_FAILED_SEEDS && idle < wanted; seed++) {
        Outcome outcome = attempt(NULL, test, (int)seed);

        good += outcome == PASSED;
        bad += outcome == FAILED;
        idle += outcome == CHECKED_NOTHING;
        if (outcome == FAILED)
            printf("  in %s with HW_SEED=%ld\n", name, seed);
    }
    if (idle > 0)
        printf("  %s checked nothing with %ld of %ld seeds\n", name, idle, good + bad + idle);
    report(name, good > 0 && good == wanted);
}

int test_summary(void)
{
    printf("%d passed, %d failed\n", passed, failed);
    return failed > 0;
}

double test_uniform(double low, double high)
{
    uint64_t bits = random_state += 0x9e3779b97f4a7c15U;

    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return low + (high - low) * ((double)((bits ^ (bits >> 31)) >> 11) * 0x1p-53);
}

int test_integer(int low, int high)
{
    return low + (int)test_uniform(0, high - low + 1);
}
