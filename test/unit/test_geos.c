/* The GEOS wrapper: tidy results from untidy shapes, and nothing left behind by a cancel. */
#include "geom/geos.h"

#include <string.h>

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include "harness.h"

#define SQUARE "POLYGON((0 0, 0 4, 4 4, 4 0, 0 0))"

/* The kinds are a letter a part: point, line, shell, hole. The area is signed. */
static void expect(HwShape shape, const char *kinds, double area, double length)
{
    char found[32] = "";

    for (int i = 0; i < shape.parts.count && i < 31; i++) {
        const HwPoint *p = hw_part_points(&shape, i);

        found[i] = "plsh"[shape.parts.at[i].kind];
        for (int k = 1; k < shape.parts.at[i].count; k++) {
            if (shape.parts.at[i].kind == HW_LINE)
                length -= hw_distance(p[k - 1], p[k]);
            else
                area -= hw_cross(p[k - 1], p[k]) / 2;
        }
    }
    CHECK(strcmp(found, kinds) == 0 && fabs(area) < 1e-12 && fabs(length) < 1e-12, "%s",
          test_wkt(&shape));
    CHECK(hw_geos_is_valid(test_ctx, &shape), "%s", test_wkt(&shape));
}

static HwShape united(const char *wkt)
{
    HwShape shape = test_shape(wkt);

    return hw_geos_union(test_ctx, &shape);
}

static void union_dissolves_and_orders(void)
{
    expect(united("GEOMETRYCOLLECTION EMPTY"), "", 0, 0);
    expect(united("GEOMETRYCOLLECTION(POINT(9 9), POINT(1 1), LINESTRING(1 1, 6 1), "
                  "LINESTRING(7 1, 6 1), " SQUARE ", POLYGON((2 2, 6 2, 6 6, 2 6, 2 2)))"),
           "slp", 28, 3);
    expect(united("GEOMETRYCOLLECTION(MULTILINESTRING((7 0, 9 0), (8 0, 10 0)), "
                  "MULTIPOINT(8 0, 9 9, 9 9), " SQUARE ")"),
           "slp", 16, 3);
    expect(united("POLYGON((0 0, 0 4, 4 4, 4 0, 0 0), (1 1, 2 1, 2 2, 1 2, 1 1))"), "sh", 15, 0);
}

static void union_takes_broken_parts(void)
{
    expect(united("POLYGON((0 0, 2 2, 2 0, 0 2, 0 0))"), "ss", 2, 0);
    expect(united("POLYGON((0 0, 2 0, 0 0))"), "l", 0, 2);
    expect(united("POLYGON((1 1, 1 1, 1 1, 1 1))"), "p", 0, 0);
    expect(united("LINESTRING(1 1, 1 1)"), "p", 0, 0);
    expect(united("POLYGON((0 0, 4 0, 6 0, 4 0, 4 4, 0 4, 0 0))"), "sl", 16, 2);
    expect(united("POLYGON((0 0, 4 0, 4 4, 0 4, 0 0), (1 1, 3 1, 2 1.000000000000001, 1 1))"), "s",
           16, 0);
}

static void faces_count_by_odd_enclosure(void)
{
    expect(united("POLYGON((0 0, 3 0, 3 2, 1 2, 1 1, 2 1, 2 3, 0 3, 0 0))"), "sh", 7, 0);
    expect(united("POLYGON((0 0, 2 0, 2 2, 0 2, 0 0), (1 1, 3 1, 3 3, 1 3, 1 1))"), "ss", 6, 0);
    expect(united("POLYGON((0 0, 2 0, 2 2, 0 2, 0 0), (5 5, 6 5, 6 6, 5 6, 5 5))"), "ss", 5, 0);
    expect(united("POLYGON((0 0, 2 0, 2 2, 0 2, 0 0, 2 0, 2 2, 0 2, 0 0))"), "l", 0, 8);
}

/* GEOS 3.11's own union of these two gives only the second. */
static void union_loses_no_polygon(void)
{
    HwShape both = united(
        "MULTIPOLYGON(((7.8822291340380106 -31.222915685094538, "
        "18.403772530238282 -22.413795626800695, 0.43772443650499793 -0.52281460847256289, "
        "-1.881089242340984 2.2467581284446054, -11.818974153453556 13.882804185772018, "
        "-18.812611443367292 22.071496884626001, -29.351056246626111 13.248226190980828, "
        "7.8822291340380106 -31.222915685094538)), ((29.351056246626118 -13.248226190980821, "
        "18.840218627869319 -22.048382879998346, 0.44714253107822161 -0.51492934652079858, "
        "0.43772443650499787 -0.52281460847256278, -1.881089242340984 2.2467581284446054, "
        "-1.876596021014642 2.250520059999868, -7.843992378784213 9.522380237058524, "
        "-7.8752715395297956 9.4961918850311946, -11.703951127719918 13.979106753275733, "
        "-15.444002941542117 18.536224870559611, -15.323877432899687 18.63679947143774, "
        "-18.415571454388047 22.40391702482377, -7.8822291340380017 31.222915685094542, "
        "29.351056246626118 -13.248226190980821)))");
    HwBox box = hw_shape_box(&both);

    CHECK(box.min.x < -29 && box.max.x > 29, "%s", test_wkt(&both));
}

static void overlays_take_mixed_dimensions(void)
{
    HwShape square = test_shape(SQUARE);
    HwShape mixed = test_shape("GEOMETRYCOLLECTION(POINT(1 3), POINT(9 9), LINESTRING(-2 1, 1 1), "
                               "POLYGON((2 2, 6 2, 6 6, 2 6, 2 2)))");

    expect(hw_geos_intersection(test_ctx, &mixed, &square), "slp", 4, 1);
}

static void make_valid_keeps_owners(void)
{
    HwShape shape = test_shape("GEOMETRYCOLLECTION(POLYGON((0 0, 2 2, 2 0, 0 2, 0 0)), "
                               "POINT EMPTY, POINT(1 1))");
    HwShape valid = hw_geos_make_valid(test_ctx, &shape);

    CHECK(!hw_geos_is_valid(test_ctx, &shape), "a bow tie passed");
    expect(valid, "ssp", 2, 0);
    CHECK(valid.owners == 3 && valid.parts.at[1].owner == 0 && valid.parts.at[2].owner == 2,
          "%d owners", valid.owners);
}

static int neighbour_calls;

static void neighbour_callback(void)
{
    neighbour_calls++;
}

static void overlay(void *shape)
{
    HwShape square = test_shape(SQUARE);

    expect(hw_geos_intersection(test_ctx, shape, &square), "sll", 7, 2);
}

/* The leak checker sees whatever a cancel at any of these moments leaves in GEOS. */
static void cancel_restores_the_callback(void)
{
    HwShape shape = test_shape("GEOMETRYCOLLECTION(LINESTRING(-2 1, 1 1), "
                               "POLYGON((7 7, 9 9, 9 7, 7 9, 7 7)), "
                               "POLYGON((2 2, 6 2, 6 6, 2 6, 2 2)), "
                               "POLYGON((1 -1, 3 -1, 3 3, 2 3, 2 0, 1 0, 1 -1)), "
                               "POLYGON((3 1, 5 1, 5 3, 3 3, 3 1)))");
    long checks = 1;

    GEOS_interruptRegisterCallback(neighbour_callback);
    GEOS_interruptRequest();
    while (test_cancel_after(checks, overlay, &shape))
        checks++;
    CHECK(checks > 20 && neighbour_calls > 0, "%ld checks", checks);
    CHECK(GEOS_interruptRegisterCallback(NULL) == neighbour_callback, "ours stayed in place");
}

int main(void)
{
    RUN(union_dissolves_and_orders);
    RUN(union_takes_broken_parts);
    RUN(faces_count_by_odd_enclosure);
    RUN(union_loses_no_polygon);
    RUN(overlays_take_mixed_dimensions);
    RUN(make_valid_keeps_owners);
    RUN(cancel_restores_the_callback);
    return test_summary();
}
