/* The harness passes no test that checked nothing. Each case is run in a process of its own. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "harness.h"

#define SEEDS 6

static int seeds_checked;

/* Reading WKT has a CHECK of its own, which must not count. */
static void only_makes_a_scene(void)
{
    test_shape("POINT(1 2)");
}

static void checks_no_seed(int seed)
{
    (void)seed;
    only_makes_a_scene();
}

static void checks_one_seed(int seed)
{
    if (seed == 0)
        CHECK(test_shape("POINT(1 2)").points.count == 1, "seed %d", seed);
}

static void checks_most_seeds(int seed)
{
    if (seed % 3 != 0)
        CHECK(++seeds_checked <= SEEDS, "seed %d", seed);
}

/* The exit status of a program with just that test: 1 if it failed, and else the seeds checked. */
static int status_of(void (*plain)(void), void (*seeded)(int))
{
    int status = 0;
    pid_t child = fork();

    if (child == 0) {
        unsetenv("HW_TEST");
        unsetenv("HW_SEED");
        unsetenv("HW_SEEDS");
        if (freopen("/dev/null", "w", stdout) == NULL)
            abort();
        if (plain != NULL)
            test_run("plain", plain);
        else
            test_run_seeds("seeded", seeded, SEEDS);
        _exit(test_summary() ? 1 : seeds_checked);
    }
    return waitpid(child, &status, 0) == child && WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

static void a_test_that_checks_nothing_fails(void)
{
    CHECK(status_of(only_makes_a_scene, NULL) == 1, "with no seeds");
    CHECK(status_of(NULL, checks_no_seed) == 1, "with seeds");
    CHECK(status_of(NULL, checks_one_seed) == 1, "with one seed of many");
}

static void seeds_that_check_nothing_are_replaced(void)
{
    CHECK(status_of(NULL, checks_most_seeds) == SEEDS, "too few were checked");
}

int main(void)
{
    RUN(a_test_that_checks_nothing_fails);
    RUN(seeds_that_check_nothing_are_replaced);
    return test_summary();
}
