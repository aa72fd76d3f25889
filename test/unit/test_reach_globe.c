/* Isochrones, matrices and the nearest facility in longitude and latitude, against hw_map_time. */
#include <string.h>

#include "globe/map.h"
#include "globe_checker.h"
#include "road_scene.h"

enum {
    PLACES = 12
};

typedef struct {
    HwPoint centre;
    double size; /* from 100 m to 2,000 km */
    HwShape road;
    HwMappedHighway *map;
    HwShape places;
} Case;

/* No road, a straight one, or some bent lines that may cross. */
static Case new_case(int seed)
{
    Case c = {.centre = awkward_place(seed), .size = pow(10, test_uniform(2, 6.3))};
    HwRule rules[3] = {
        {2, HW_ANYWHERE}, {5, HW_ANYWHERE}, {20, seed % 2 ? HW_JUNCTIONS : HW_ANYWHERE}};
    int lines = seed % 11 < 2 ? seed % 11 : 3;

    for (int k = 0; k < lines; k++) {
        hw_shape_begin(test_ctx, &c.road, HW_LINE, k);
        for (int i = lines == 1 ? 2 : 4; i > 0; i--)
            hw_shape_extend(test_ctx, &c.road, place_within(c.centre, c.size));
    }
    for (int i = 0; i < PLACES; i++)
        scene_add_point(&c.places,
                        i < lines ? *hw_part_points(&c.road, i) : place_within(c.centre, c.size));
    c.map = hw_map_prepare_network(test_ctx, WGS84, &(HwRuledLines){c.road, rules});
    return c;
}

static double time_between(const Case *c, HwPoint a, HwPoint b)
{
    return hw_map_time(test_ctx, c->map, a, b);
}

static bool same_time(double a, double b)
{
    return fabs(a - b) <= 1e-7 * b + 1e-6;
}

static void check_times(void *state, int origin, int first, int count, const double *times)
{
    Case *c = state;

    for (int j = first; j < first + count; j++) {
        double time = time_between(c, c->places.points.at[origin], c->places.points.at[j]);

        CHECK(same_time(times[j - first], time), "%d to %d: %.17g for %.17g", origin, j,
              times[j - first], time);
        c->places.owners--;
    }
}

static void a_matrix_is_measured_on_the_globe(int seed)
{
    Case c = new_case(seed);

    c.places.owners = PLACES * PLACES;
    hw_map_time_matrix(test_ctx, c.map, &c.places.points, &c.places.points,
                       (HwTimeSink){&c, check_times});
    CHECK(c.places.owners == 0, "%d pairs are missing", c.places.owners);
}

static void so_is_the_nearest(int seed)
{
    Case c = new_case(seed);
    HwMapFacilities *facilities = hw_map_facilities(test_ctx, c.map, &c.places);

    for (int k = 0; k < 20; k++) {
        HwPoint p = place_within(c.centre, c.size);
        HwNearest got = hw_map_nearest(test_ctx, facilities, p);
        double least = INFINITY;

        for (int i = 0; i < PLACES; i++)
            least = hw_min(least, time_between(&c, c.places.points.at[i], p));
        CHECK(same_time(got.time, least) &&
                  same_time(time_between(&c, c.places.points.at[got.facility], p), least),
              "%.17g for %.17g, size %g", got.time, least, c.size);
    }
}

/* Where two routes tie in the plane, hw_map_time jumps by how much the scale differs along them. */
static double jump_in(const Case *c, double cutoff)
{
    double angle = c->size / WGS84.radius;

    return c->road.parts.count > 0 ? cutoff * angle * (angle + 2 * WGS84.flattening) : 0;
}

static void and_an_isochrone(int seed)
{
    Case c = new_case(seed);
    HwPoint from = c.places.points.at[seed % 3 * 4];
    double cutoffs[2] = {c.size * test_uniform(0.02, 0.3), c.size * test_uniform(0.3, 0.6)};
    HwShape source = {0};
    int jumps = 0;

    scene_add_point(&source, from);
    HwShape *areas = hw_map_isochrones(test_ctx, c.map, &source, (HwCutoffs){cutoffs, 2, 0}, false);
    HwShape *rings = hw_map_isochrones(test_ctx, c.map, &source, (HwCutoffs){cutoffs, 2, 0}, true);

    for (int k = 0; k < 2; k++) {
        check_drawing(&areas[k]);
        check_drawing(&rings[k]);
        for (int i = 0; i < 50; i++) {
            HwPoint edge = shape_sample(&areas[k]), p = place_within(edge, cutoffs[k] / 100);
            double time = time_between(&c, from, edge);

            CHECK(time <= cutoffs[k] + jump_in(&c, cutoffs[k]), "%.17g for %.17g", time,
                  cutoffs[k]);
            jumps += time > cutoffs[k];
            if (time_between(&c, from, p) <= cutoffs[k])
                CHECK(comes_near(&areas[k], p, cutoffs[k] / 500),
                      "%g of %g: (%.17g %.17g) is left out", time_between(&c, from, p), cutoffs[k],
                      p.x, p.y);
            CHECK(inside_a_polygon(&rings[0], p) + inside_a_polygon(&rings[1], p) ==
                      inside_a_polygon(&areas[1], p),
                  "(%.17g %.17g)", p.x, p.y);
        }
    }
    CHECK(jumps == 0 || c.size > 1e5, "%d of the boundary's points are beyond, size %g", jumps,
          c.size);
}

/* With no road it is a circle of geodesics, which the checker can follow. */
static void a_walk_makes_a_geodesic_circle(int seed)
{
    HwMappedHighway *map = hw_map_prepare_network(test_ctx, WGS84, &(HwRuledLines){0});
    double cutoff = pow(10, test_uniform(0, 6.2));
    HwShape source = {0};

    scene_add_point(&source, awkward_place(seed));
    HwShape area = *hw_map_isochrones(test_ctx, map, &source, (HwCutoffs){&cutoff, 1, 0}, false);

    check_drawing(&area);
    for (int i = 0; i < 40; i++) {
        HwPoint p = shape_sample(&area);
        double metres = geodesic_metres(source.points.at[0], p);
        bool on_seam = fabs(p.x) == 180 || fabs(p.y) == 90;

        CHECK(metres <= cutoff && (on_seam || metres >= cutoff * (1 - 1.0 / 500)),
              "%.17g for %.17g", metres, cutoff);
    }
}

static void walk_round_the_globe(void *unused)
{
    HwShape source = test_shape("POINT(10 50)");

    (void)unused;
    hw_map_isochrones(test_ctx, hw_map_prepare_network(test_ctx, WGS84, &(HwRuledLines){0}),
                      &source, (HwCutoffs){(double[]){7e6}, 1, 0}, false);
}

static void too_much_of_the_globe_is_refused(void)
{
    CHECK(strstr(test_expect_error(HW_ERROR_LIMIT, walk_round_the_globe, NULL), "60 degrees"),
          "the message names the limit");
}

int main(void)
{
    RUN_SEEDS(a_matrix_is_measured_on_the_globe, 44);
    RUN_SEEDS(so_is_the_nearest, 44);
    RUN_SEEDS(and_an_isochrone, 33);
    RUN_SEEDS(a_walk_makes_a_geodesic_circle, 40);
    RUN(too_much_of_the_globe_is_refused);
    return test_summary();
}
