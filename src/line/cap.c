#include "line/cap.h"

#include "geom/convex.h"
#include "geom/predicates.h"

enum {
    FEW = 16 /* points; this also bounds the depth of quick_cap */
};

/*
 * Quickhull, for the points whose bits are chosen, all right of the line from a to b: the furthest
 * is a corner, and parts the rest. Choosing takes no branch that could be mispredicted. It gives
 * up, by returning NULL, where rounding could decide. Otherwise it returns the end of the corners
 * that it wrote.
 */
static HwPoint *quick_cap(HwPoint a, HwPoint b, const HwPoint *points, unsigned chosen,
                          double error, HwPoint *corners)
{
    unsigned before = 0, after = 0;
    double best = 0;
    int top = 0;
    bool unsure = false;

    for (unsigned left = chosen; left != 0; left &= left - 1) {
        int i = __builtin_ctz(left);
        double height = hw_cross(hw_sub(points[i], a), hw_sub(b, a));

        unsure |= fabs(height - best) <= error;
        top += (i - top) * (height > best);
        best = hw_max(best, height);
    }
    for (unsigned left = chosen & ~(1U << top); left != 0; left &= left - 1) {
        int i = __builtin_ctz(left);
        HwPoint from_top = hw_sub(points[i], points[top]);
        double over_first = hw_cross(from_top, hw_sub(points[top], a));
        double over_second = hw_cross(from_top, hw_sub(b, points[top]));

        unsure |= hw_min(fabs(over_first), fabs(over_second)) <= error;
        before |= (unsigned)(over_first > 0) << i;
        after |= (unsigned)(over_second > 0) << i;
    }
    if (before != 0 && !unsure)
        corners = quick_cap(a, points[top], points, before, error, corners);
    if (unsure || corners == NULL)
        return NULL;
    *corners++ = points[top];
    return after != 0 ? quick_cap(points[top], b, points, after, error, corners) : corners;
}

static bool append_quick_cap(const HwContext *ctx, HwShape *shape, HwPoint a, HwPoint b,
                             const HwPoints *points)
{
    HwPoint corners[FEW];
    HwBox box = hw_box_of(a, b);

    for (int i = 0; i < points->count; i++)
        box = hw_box_with(box, points->at[i]);

    double error = 16 * DBL_EPSILON * (box.max.x - box.min.x) * (box.max.y - box.min.y);
    const HwPoint *end = quick_cap(a, b, points->at, (1U << points->count) - 1, error, corners);

    for (const HwPoint *p = corners; end != NULL && p < end; p++)
        hw_shape_extend(ctx, shape, *p);
    return end != NULL;
}

bool hw_append_cap(const HwContext *ctx, HwShape *shape, HwPoint a, HwPoint b, HwPoints *points)
{
    int count = 0, at = 0;

    for (int i = 0; i < points->count; i++) {
        hw_check_every(ctx, i);
        if (hw_orient(a, b, points->at[i]) < 0)
            points->at[count++] = points->at[i];
    }
    bool all = count == points->count;

    points->count = count;
    if (count == 1)
        hw_shape_extend(ctx, shape, points->at[0]);
    if (count <= 1 || (count <= FEW && append_quick_cap(ctx, shape, a, b, points)))
        return all;
    HW_PUSH(ctx, *points, a);
    HW_PUSH(ctx, *points, b);

    HwPoints hull = hw_convex_hull(ctx, points->at, points->count);

    while (at < hull.count && !hw_equal(hull.at[at], a))
        at++;
    for (int i = 1; i < hull.count - 1; i++)
        hw_shape_extend(ctx, shape, hull.at[(at + i) % hull.count]);
    hw_free(ctx, hull.at);
    return all;
}
