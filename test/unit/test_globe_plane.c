/* Rows of spatial_ref_sys, the smallest cap, and the plane. */
#include "globe/project.h"
#include "globe_checker.h"

static HwPlane plane_at(HwPoint centre, HwProjection projection)
{
    HwPlane plane;

    hw_plane_init(&plane, WGS84, projection, hw_sphere_vector(WGS84, centre));
    return plane;
}

static HwPoint project(const HwPlane *plane, HwPoint lonlat)
{
    return hw_project_point(test_ctx, plane, lonlat);
}

static void expect_globe(const char *proj4text, const char *srtext, HwGlobe want)
{
    HwGlobe got = hw_globe_parse(proj4text, srtext);

    CHECK(fabs(got.radius - want.radius) < 1e-3 && fabs(got.flattening - want.flattening) < 1e-12 &&
              got.half_turn == want.half_turn,
          "%s gives %.10g %.10g %.17g", proj4text ? proj4text : srtext, got.radius, got.flattening,
          got.half_turn);
}

static void rows_are_read(void)
{
    const char *first = "GEOGCS[\"a, b\",DATUM[\"d\",SPHEROID[\"s, 1\",6000000,300]],"
                        "PRIMEM[\"p\",2],UNIT[\"grad\",0.0157079632679489]]";
    const char *second = "GEOGCRS[\"a\",DATUM[\"d\",ELLIPSOID[\"s\",20000000,0,LENGTHUNIT[\"foot\","
                         "0.3048]]],PRIMEM[\"p\",0,ANGLEUNIT[\"grad\",0.0157079632679489]],"
                         "CS[ellipsoidal,2],ANGLEUNIT[\"degree\",0.0174532925199433]]";

    expect_globe("+proj=longlat +datum=WGS84", NULL, WGS84);
    expect_globe("+proj=latlong", "", WGS84);
    expect_globe("+proj=longlat +ellps=sphere", NULL, (HwGlobe){6370997, 0, 180});
    expect_globe("+proj=longlat +R=1737400", NULL, (HwGlobe){1737400, 0, 180});
    expect_globe("+proj=longlat +a=1000 +b=900", NULL, (HwGlobe){1000, 0.1, 180});
    expect_globe("+proj=longlat +a=1000 +rf=4", first, (HwGlobe){1000, 0.25, 200});
    expect_globe("+proj=longlat +a=nan +rf=-1", "SPHEROID[\"cut", WGS84);
    expect_globe("+proj=longlat +ellps=other", first, (HwGlobe){6e6, 1.0 / 300, 200});
    expect_globe(NULL, first, (HwGlobe){6e6, 1.0 / 300, 200});
    expect_globe("", second, (HwGlobe){6096000, 0, 180});
    expect_globe("+proj=utm +zone=18", first, (HwGlobe){0});
    expect_globe("+proj=ob_tran +o_proj=longlat +o_lat_p=40", NULL, (HwGlobe){0});
    expect_globe(NULL, "PROJCS[\"p\",GEOGCS[\"g\"]]", (HwGlobe){0});
    expect_globe(NULL, NULL, (HwGlobe){0});
}

static double reach_of(HwVector centre, const HwVector *places, int count)
{
    double most = 0;

    for (int i = 0; i < count; i++)
        most = hw_max(most, hw_squared_chord(centre, places[i]));
    return sqrt(most);
}

static void cap_is_smallest_and_ignores_order(int seed)
{
    HwPoint centre = awkward_place(seed);
    double size = pow(10, test_uniform(-1, 6.8));
    int count = test_integer(1, 12);
    HwVector places[24];

    for (int i = 0; i < count; i++)
        places[i] = hw_sphere_vector(WGS84, seed % 3 == 0 ? place_from(centre, i * M_PI / 3, size)
                                                          : place_within(centre, size));

    HwVector found = hw_sphere_cap(test_ctx, places, count).centre;
    double reach = reach_of(found, places, count);

    /* The reach has one minimum, so no step from it may do better. */
    for (int i = 0; i < 200; i++) {
        HwPoint near = place_within(hw_sphere_lonlat(WGS84, found), size * pow(0.1, i % 5));

        CHECK(reach_of(hw_sphere_vector(WGS84, near), places, count) >= reach * (1 - 1e-7) - 1e-14,
              "a smaller cap than %g", reach);
    }
    for (int i = 0; i < count; i++)
        places[count + i] = places[count - 1 - i];
    CHECK(hw_vector_equal(
              found, hw_sphere_cap(test_ctx, places + count / 2, 2 * count - count / 2).centre),
          "the centre moved");
}

static void round_trip_is_within_rounding(int seed)
{
    HwPoint centre = awkward_place(seed);
    HwPlane plane = plane_at(centre, seed % 3 == 0 ? HW_GNOMONIC : HW_CONFORMAL);
    HwPoint place = place_within(centre, 6.6e6);

    if (seed % 3 == 1)
        hw_plane_straighten(&plane, hw_sphere_vector(WGS84, place_from(centre, seed, -1e5)),
                            hw_sphere_vector(WGS84, place_from(centre, seed, 1e5)));

    HwPoint p = project(&plane, place);
    HwPoint back = hw_sphere_lonlat(WGS84, hw_plane_place(&plane, p));

    CHECK(chord_metres(place, back) < plane.rounding / 2, "%g m", chord_metres(place, back));
    CHECK(hw_distance(p, project(&plane, back)) < plane.rounding / 2, "%g m in the plane",
          hw_distance(p, project(&plane, back)));
}

static void angles_are_kept(int seed)
{
    HwPoint centre = awkward_place(seed);
    HwPlane plane = plane_at(centre, HW_CONFORMAL);
    HwPoint place = place_within(centre, 6e6);
    HwPoint p = project(&plane, place);
    HwPoint ahead = hw_sub(project(&plane, geodesic_end(place, seed, 10)), p);
    HwPoint right = hw_sub(project(&plane, geodesic_end(place, seed + M_PI / 2, 10)), p);

    CHECK(hw_distance(ahead, (HwPoint){-right.y, right.x}) < 1e-4, "%g %g against %g %g", ahead.x,
          ahead.y, right.x, right.y);
    CHECK(fabs(hw_norm(project(&plane, geodesic_end(centre, seed, 10))) - 10) < 1e-3, "scale");
}

static void lengths_are_geodesic(int seed)
{
    HwPoint centre = awkward_place(seed);
    HwPlane plane = plane_at(centre, HW_CONFORMAL);
    HwPoint a = place_within(centre, 3e6);
    double metres = pow(10, test_uniform(1, 6.5));
    HwPoint b = geodesic_end(a, seed, metres);
    double got = hw_plane_metres(&plane, hw_plane_lift(&plane, project(&plane, a)),
                                 hw_plane_lift(&plane, project(&plane, b)));

    CHECK(fabs(geodesic_metres(a, b) / metres - 1) < 1e-7, "the two checkers disagree");
    CHECK(fabs(got / metres - 1) < 1e-6, "%.10g for %.10g", got, metres);
}

static void great_circle_becomes_the_axis(int seed)
{
    HwPoint centre = awkward_place(seed);
    HwPlane plane = plane_at(centre, HW_CONFORMAL);

    hw_plane_straighten(&plane, hw_sphere_vector(WGS84, place_from(centre, seed, -6e6)),
                        hw_sphere_vector(WGS84, place_from(centre, seed, 6e6)));
    for (int i = 0; i < 20; i++) {
        HwPoint p = project(&plane, place_from(centre, seed, test_uniform(-6.6e6, 6.6e6)));

        CHECK(fabs(p.y) < plane.rounding / 2, "%g m off at %g", p.y, p.x);
    }
}

static void edges_follow_great_circles(int seed)
{
    HwPoint centre = awkward_place(seed);
    HwPlane plane = plane_at(centre, HW_CONFORMAL);
    HwPoint a = place_within(centre, 3e6);
    double metres = pow(10, test_uniform(3, 6.5));
    HwPoint ends[] = {a, place_from(a, seed, metres), a};
    HwShape line = {0};

    hw_shape_add(test_ctx, &line, HW_LINE, 0, ends, 3);

    HwPoints points = hw_project(test_ctx, &plane, &line).shape.points;

    for (int i = 0; i < points.count; i++)
        CHECK(hw_equal(points.at[i], points.at[points.count - 1 - i]), "direction matters");
    for (int k = 0; k < 50; k++) {
        HwPoint p = project(&plane, place_from(a, seed, test_uniform(0, metres)));
        double least = INFINITY;

        for (int i = 1; i < points.count; i++)
            least = hw_min(least, hw_segment_distance(p, points.at[i - 1], points.at[i]));
        CHECK(least < 1, "%g m off", least);
    }
}

static void project_from_origin(void *lonlat)
{
    HwPlane plane = plane_at((HwPoint){0, 0}, HW_CONFORMAL);

    project(&plane, *(HwPoint *)lonlat);
}

static void bad_places_are_refused(void)
{
    test_expect_error(HW_ERROR_ARGUMENT, project_from_origin, &(HwPoint){0, 90.000001});
    test_expect_error(HW_ERROR_ARGUMENT, project_from_origin, &(HwPoint){-361, 0});
    test_expect_error(HW_ERROR_LIMIT, project_from_origin, &(HwPoint){60.001, 0});
    test_expect_error(HW_ERROR_LIMIT, project_from_origin, &(HwPoint){180, 0});
}

int main(void)
{
    RUN(rows_are_read);
    RUN_SEEDS(cap_is_smallest_and_ignores_order, 2000);
    RUN_SEEDS(round_trip_is_within_rounding, 20000);
    RUN_SEEDS(angles_are_kept, 300);
    RUN_SEEDS(lengths_are_geodesic, 500);
    RUN_SEEDS(great_circle_becomes_the_axis, 2000);
    RUN_SEEDS(edges_follow_great_circles, 300);
    RUN(bad_places_are_refused);
    return test_summary();
}
