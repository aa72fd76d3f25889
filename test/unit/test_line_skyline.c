/* The searches of the skyline, against looking at every point. */
#include "harness.h"
#include "line/skyline.h"

static void searches_agree(int seed)
{
    int count = (int)pow(10, test_uniform(0, 3.7));
    HwPoint *points = HW_NEW(test_ctx, HwPoint, count);

    for (int i = 0; i < count; i++) {
        double heights[] = {test_uniform(0, 9), test_integer(0, 3), sqrt(i), 1.0 / (1 + i)};

        points[i] = (HwPoint){i, heights[seed % 4]};
    }
    HwSkyline skyline = {.ctx = test_ctx, .at = points, .count = count};

    for (int trial = 0; trial < 100; trial++) {
        int first = test_integer(0, count - 1), last = test_integer(first, count - 1);
        int step = 2 * test_integer(0, 1) - 1, above = first;
        double height = points[last].y, best = -INFINITY;
        HwPoint direction = {step, pow(10, test_uniform(-1, 6))};
        int found = hw_skyline_furthest(&skyline, first, last, direction);

        for (int i = first; i <= last; i++)
            best = hw_max(best, hw_dot(points[i], direction));
        CHECK(found >= first && found <= last && hw_dot(points[found], direction) > best - 1e-7,
              "%d is not the furthest from %d to %d", found, first, last);
        while (above >= 0 && above < count && points[above].y <= height)
            above += step;
        CHECK(hw_skyline_above(&skyline, first, step, height) == above, "%d is the first", above);
    }
}

int main(void)
{
    RUN_SEEDS(searches_agree, 400);
    return test_summary();
}
