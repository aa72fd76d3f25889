/*
 * What every C test shares: a host for the engines, seeded random numbers, and counting.
 *
 * A test program lists its tests in main with RUN and returns test_summary().
 *
 * No test passes having checked nothing. A CHECK counts if it is in the program's own file, or in a
 * shared function named check_*; any other only guards the making of a scene. A test with none that
 * counts fails. A seed with none is replaced by a further seed, and too many of those fail the
 * test.
 */
#ifndef HW_TEST_HARNESS_H
#define HW_TEST_HARNESS_H

#include "geom/shape.h"

/* Its memory is freed after each test, and after each seed. An engine error fails the test. */
extern const HwContext *const test_ctx;

#define RUN(test) test_run(#test, test)
/* Calls test(seed) for that many seeds, from 0. HW_SEED=n runs one; HW_SEEDS=k, k times more. */
#define RUN_SEEDS(test, count) test_run_seeds(#test, test, count)
/* Ends the test, or this seed of it, with a printf message unless the condition holds. */
#define CHECK(condition, ...)                                                                      \
    ((condition) ? test_count_check(__FILE__, __func__)                                            \
                 : test_fail(__FILE__, __LINE__, #condition, __VA_ARGS__))

void test_run(const char *name, void (*test)(void));
void test_run_seeds(const char *name, void (*test)(int seed), int count);
int test_summary(void);
void test_count_check(const char *file, const char *function);
_Noreturn void test_fail(const char *file, int line, const char *condition, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

/* Runs the action, and returns the message of the error with that code that it must raise. */
const char *test_expect_error(HwError code, void (*action)(void *), void *argument);

/* Runs the action with a cancel request after that many checks. Returns whether it was stopped. */
bool test_cancel_after(long checks, void (*action)(void *), void *argument);

/* Seeded anew for each test and seed. The integer range includes both ends. */
void test_reseed(int seed);
double test_uniform(double low, double high);
int test_integer(int low, int high);

/* Reads WKT. Each top-level member is one owner. */
HwShape test_shape(const char *wkt);

/* Writes a GeometryCollection, with every digit. */
const char *test_wkt(const HwShape *shape);

#endif
