#include "geom/simplify.h"

HwPoints hw_simplified(const HwContext *ctx, const HwPoint *path, int count, double tolerance)
{
    return hw_simplified_where(ctx, path, count, tolerance, (HwShortening){0});
}

HwPoints hw_simplified_where(const HwContext *ctx, const HwPoint *path, int count, double tolerance,
                             HwShortening shortening)
{
    HwPoints kept = {0};
    HwInts ahead = {0}; /* points that are kept, the next one last */
    int64_t steps = 0;

    HW_PUSH(ctx, kept, path[0]);
    HW_PUSH(ctx, ahead, count - 1);
    for (int from = 0; ahead.count > 0;) {
        int to = ahead.at[ahead.count - 1], furthest = from + (to - from) / 2;
        double most = 0;

        for (int i = from + 1; i < to; i++) {
            double distance = hw_segment_distance(path[i], path[from], path[to]);

            hw_check_every(ctx, steps++);
            if (distance > most) {
                most = distance;
                furthest = i;
            }
        }
        if (to > from + 1 &&
            (most > tolerance ||
             (shortening.allows != NULL && !shortening.allows(shortening.state, from, to)))) {
            HW_PUSH(ctx, ahead, furthest);
            continue;
        }
        if (!hw_equal(path[to], path[from]))
            HW_PUSH(ctx, kept, path[to]);
        from = ahead.at[--ahead.count];
    }
    hw_free(ctx, ahead.at);
    return kept;
}
