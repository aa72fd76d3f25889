/* Sorting, orientation and convex hulls, against their definitions. */
#include "geom/convex.h"
#include "geom/predicates.h"
#include "geom/sort.h"
#include "harness.h"
#include "line/cap.h"

static double random_key(int kind)
{
    static const double odd[] = {0.0, -0.0, INFINITY, -INFINITY, DBL_MAX, -DBL_MAX, DBL_TRUE_MIN};

    switch (kind) {
    case 0:
        return test_uniform(-1, 1);
    case 1:
        return test_integer(-5, 5);
    case 2:
        return ldexp(test_uniform(-1, 1), test_integer(-1070, 1020));
    case 3:
        return test_integer(0, 99) == 0 ? 1e15 : 1 + DBL_EPSILON * test_integer(0, 500);
    default:
        return odd[test_integer(0, 6)];
    }
}

static void sort_is_stable(int seed)
{
    int count = (int)pow(10, test_uniform(0, 4.5)) - 1;
    HwKeyed *items = HW_NEW(test_ctx, HwKeyed, count);
    double *keys = HW_NEW(test_ctx, double, count);

    for (int i = 0; i < count; i++) {
        keys[i] = random_key(seed % 5);
        items[i] = (HwKeyed){keys[i], i};
    }
    hw_sort(test_ctx, items, count);
    for (int i = 0; i < count; i++) {
        CHECK(items[i].key == keys[items[i].item], "item %d lost its key", i);
        CHECK(i == 0 || items[i - 1].key < items[i].key ||
                  (items[i - 1].key == items[i].key && items[i - 1].item < items[i].item),
              "item %d of %d is out of order", i, count);
    }
}

static HwPoint random_point(int kind)
{
    double u = test_uniform(0, 7);

    switch (kind) {
    case 0:
        return (HwPoint){u, test_uniform(0, 7)};
    case 1:
        return (HwPoint){test_integer(0, 3), test_integer(0, 3)};
    case 2:
        return (HwPoint){5e5 + 0.1 * u, 5e6 + 0.3 * u};
    case 3:
        return (HwPoint){cos(u), sin(u)};
    default:
        return (HwPoint){2, test_integer(0, 2)};
    }
}

static void hull_holds_all_and_turns_left(int seed)
{
    int count = (int)pow(10, test_uniform(0, 2.7));
    HwPoint *points = HW_NEW(test_ctx, HwPoint, count);

    for (int i = 0; i < count; i++)
        points[i] = random_point(seed % 5);

    HwPoints hull = hw_convex_hull(test_ctx, points, count);

    CHECK(hull.count > 0, "no corners");
    for (int k = 0; k < hull.count; k++) {
        HwPoint a = hull.at[k], b = hull.at[(k + 1) % hull.count],
                c = hull.at[(k + 2) % hull.count];
        bool is_input = false;

        CHECK(hull.count < 3 || hw_orient(a, b, c) > 0, "corner %d is not strict", k + 1);
        CHECK(k == 0 || hw_before(hull.at[0], a), "corner %d comes before the first", k);
        for (int i = 0; i < count; i++) {
            is_input |= hw_equal(points[i], a);
            CHECK(hw_orient(a, b, points[i]) >= 0, "point %d is outside", i);
            CHECK(hull.count > 2 || hw_box_meets(hw_box_of(a, b), (HwBox){points[i], points[i]}),
                  "point %d is beyond the ends", i);
        }
        CHECK(is_input, "corner %d is made up", k);
    }
}

/* Whole numbers below 2^62 with 53 bits each, so that differences round, all but in line. */
static void orient_matches_whole_numbers(int seed)
{
    double slope = seed % 4 == 0 ? test_integer(-1, 1) : test_uniform(-1, 1);
    HwPoint p[3];

    for (int i = 0; i < 3; i++) {
        double x = round(ldexp(test_uniform(-1, 1), test_integer(0, 61)));

        p[i] = (HwPoint){x, round(x * slope + test_integer(-1, 1))};
    }
    __int128 x = (__int128)p[0].x, y = (__int128)p[0].y;
    __int128 area = ((__int128)p[1].x - x) * ((__int128)p[2].y - y) -
                    ((__int128)p[1].y - y) * ((__int128)p[2].x - x);

    CHECK(hw_orient(p[0], p[1], p[2]) == (area > 0) - (area < 0), "wrong sign at slope %a", slope);
}

static void cap_is_a_convex_chain(int seed)
{
    HwPoint a = random_point(seed % 5), b = random_point(seed % 5);
    HwPoints points = {0}, right = {0};
    HwShape cap = {0};

    for (int left = test_integer(0, 30); left > 0; left--) {
        HwPoint p = random_point(seed % 5);

        HW_PUSH(test_ctx, points, p);
        if (hw_orient(a, b, p) < 0)
            HW_PUSH(test_ctx, right, p);
    }
    hw_shape_add(test_ctx, &cap, HW_LINE, 0, &a, 1);
    hw_append_cap(test_ctx, &cap, a, b, &points);
    hw_shape_extend(test_ctx, &cap, b);
    for (int k = 1; k < cap.points.count; k++) {
        const HwPoint *at = cap.points.at + k;

        CHECK(k == 1 || hw_orient(at[-2], at[-1], at[0]) > 0, "corner %d is not strict", k - 1);
        for (int i = 0; i < right.count; i++)
            CHECK(hw_orient(at[-1], at[0], right.at[i]) >= 0, "point %d is outside", i);
    }
}

static void no_points_no_hull(void)
{
    CHECK(hw_convex_hull(test_ctx, NULL, 0).count == 0, "corners from nothing");
}

int main(void)
{
    RUN_SEEDS(sort_is_stable, 400);
    RUN_SEEDS(hull_holds_all_and_turns_left, 1000);
    RUN_SEEDS(orient_matches_whole_numbers, 100000);
    RUN_SEEDS(cap_is_a_convex_chain, 5000);
    RUN(no_points_no_hull);
    return test_summary();
}
