#include "geom/convex.h"

#include "geom/predicates.h"
#include "geom/sort.h"

enum {
    FEW = 32, /* up to this many points are sorted in place, with no filter */
    CORNERS = 8
};

/* A polygon of input points, as the half planes dot(inward, p - corner) > margin. */
typedef struct {
    HwPoint corner[CORNERS], inward[CORNERS];
    double margin;
    int sides;
} Octagon;

/* Joins the points that reach furthest in eight directions, counter-clockwise from the west. */
static Octagon find_octagon(const HwContext *ctx, const HwPoint *points, int count, double margin)
{
    Octagon octagon = {.sides = 0};
    HwPoint far[CORNERS];
    double best[CORNERS];
    HwBox box = hw_box_empty();

    for (int k = 0; k < CORNERS; k++) {
        far[k] = points[0];
        best[k] = -INFINITY;
    }
    for (int i = 0; i < count; i++) {
        HwPoint p = points[i];
        double extent[CORNERS] = {-p.x, -p.x - p.y, -p.y, p.x - p.y,
                                  p.x,  p.x + p.y,  p.y,  p.y - p.x};

        hw_check_every(ctx, i);
#pragma GCC unroll 8
        for (int k = 0; k < CORNERS; k++) {
            if (__builtin_expect(extent[k] > best[k], 0)) {
                best[k] = extent[k];
                far[k] = p;
            }
        }
    }
    for (int k = 0; k < CORNERS; k++) {
        HwPoint along = hw_sub(far[(k + 1) % CORNERS], far[k]);
        double length = hw_norm(along);

        box = hw_box_with(box, far[k]);
        if (along.x != 0 || along.y != 0) {
            octagon.corner[octagon.sides] = far[k];
            octagon.inward[octagon.sides++] = (HwPoint){-along.y / length, along.x / length};
        }
    }
    octagon.margin = margin + 2 * hw_box_rounding(box);
    return octagon;
}

/* A point left of every side of a closed path is wound round by it, even if it is not convex. */
static inline bool well_inside(const Octagon *octagon, HwPoint p)
{
    bool inside = octagon->sides > 2;

    for (int k = 0; k < octagon->sides; k++)
        inside &= hw_dot(octagon->inward[k], hw_sub(p, octagon->corner[k])) > octagon->margin;
    return inside;
}

/* By x. Counting the points before each one takes no branch that could be mispredicted. */
static void sort_few(HwPoint *sorted, const HwPoint *points, int count)
{
    unsigned char taken[FEW] = {0};

    for (int i = 0; i < count; i++) {
        int before = 0;

        for (int k = 0; k < count; k++)
            before += points[k].x < points[i].x;
        sorted[before + taken[before]++] = points[i];
    }
}

HwPoints hw_convex_rim(const HwContext *ctx, const HwPoint *points, int count, double margin)
{
    HW_ARRAY(HwKeyed) order = {0};

    if (count <= FEW) {
        HwPoints rim = {HW_NEW(ctx, HwPoint, count), count, count};

        sort_few(rim.at, points, count);
        return rim;
    }
    Octagon octagon = find_octagon(ctx, points, count, margin);

    for (int i = 0; i < count; i++) {
        hw_check_every(ctx, i);
        if (!well_inside(&octagon, points[i]))
            HW_PUSH(ctx, order, (HwKeyed){points[i].x, i});
    }
    hw_sort(ctx, order.at, order.count);

    HwPoints rim = {HW_NEW(ctx, HwPoint, order.count), order.count, order.count};

    for (int i = 0; i < order.count; i++)
        rim.at[i] = points[order.at[i].item];
    hw_free(ctx, order.at);
    return rim;
}

/* Keeps the lowest and then the highest of the points at each x. Returns how many are left. */
static int keep_ends_of_columns(HwPoint *points, int count)
{
    int kept = 0;

    for (int i = 0; i < count;) {
        HwPoint low = points[i], high = low;

        for (i++; i < count && points[i].x == low.x; i++) {
            low.y = hw_min(low.y, points[i].y);
            high.y = hw_max(high.y, points[i].y);
        }
        points[kept++] = low;
        if (high.y > low.y)
            points[kept++] = high;
    }
    return kept;
}

/* Adds p to a chain that turns left, of which the first `fixed` points stay. */
static inline int extend_chain(HwPoint *chain, int count, int fixed, HwPoint p)
{
    while (count > fixed && hw_orient(chain[count - 2], chain[count - 1], p) <= 0)
        count--;
    chain[count] = p;
    return count + 1;
}

/* Andrew's monotone chain: the lower half from left to right, then the upper half back. */
static int wrap(const HwContext *ctx, const HwPoint *sorted, int count, HwPoint *hull)
{
    int size = 0;

    for (int i = 0; i < count; i++) {
        hw_check_every(ctx, i);
        size = extend_chain(hull, size, 1, sorted[i]);
    }
    /* The lower corners are skipped, so the chain never holds a point twice. */
    for (int i = count - 2, lower = size, corner = size - 2; i >= 0; i--) {
        hw_check_every(ctx, i);
        if (corner > 0 && hw_equal(sorted[i], hull[corner]))
            corner--;
        else
            size = extend_chain(hull, size, lower, sorted[i]);
    }
    return count > 1 ? size - 1 : size;
}

HwPoints hw_convex_hull(const HwContext *ctx, const HwPoint *points, int count)
{
    HwPoint few[FEW] = {0}, *sorted = few;

    if (count <= FEW) {
        sort_few(few, points, count);
    } else {
        HwPoints rim = hw_convex_rim(ctx, points, count, 0);

        sorted = rim.at;
        count = rim.count;
    }
    count = keep_ends_of_columns(sorted, count);

    HwPoints hull = {HW_NEW(ctx, HwPoint, count + 1), 0, count + 1};

    hull.count = wrap(ctx, sorted, count, hull.at);
    if (sorted != few)
        hw_free(ctx, sorted);
    return hull;
}
