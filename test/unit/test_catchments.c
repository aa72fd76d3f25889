/* Catchments in the plane: against the nearest facility, against brute force, and on known scenes.
 */
#include <stdio.h>
#include <string.h>

#include "catchment_checker.h"
#include "geom/geos.h"
#include "water_scene.h"

#define BOUNDS "POLYGON((-20 -20,120 -20,120 120,-20 120,-20 -20))"
#define FEW_TIES 1e-11
#define NO_LINES "MULTILINESTRING EMPTY"

enum {
    SCENES_FOR_SPECKS = 12,
    WEDGES = 100,
    PROBES = 600,
    SLOW_PROBES = 60,
    SLOW_PROBES_OF_EDGES = 12,
    LOOKS = 5000 /* round a point, for another owner */
};

typedef struct {
    Scene scene;
    HwShape bounds;
    double cutoff, tolerance;
    HwHighway *highway;
    HwRoadGraph *graph;
    HwShape areas;
    const char *text;
} Case;

static void draw(void *argument)
{
    Case *c = argument;

    c->areas = hw_catchments_of(test_ctx, c->graph, NULL, &c->scene.input,
                                (HwCatchmentTerms){&c->bounds, c->cutoff, c->tolerance});
}

static Case undrawn_case(Scene scene, HwShape bounds, double cutoff, double tolerance)
{
    const char *words[] = {scene_text(&scene), test_wkt(&bounds)};
    size_t size = strlen(words[0]) + strlen(words[1]) + 100;
    char *text = HW_NEW(test_ctx, char, size);

    (void)snprintf(text, size, "cutoff %.17g, tolerance %.17g, bounds %s, %s", cutoff, tolerance,
                   words[1], words[0]);
    HwHighway *highway = scene_highway(&scene);

    return (Case){scene,       bounds, cutoff, tolerance, highway, hw_highway_graph(highway),
                  .text = text};
}

static Case case_of(Scene scene, HwShape bounds, double cutoff, double tolerance)
{
    Case c = undrawn_case(scene, bounds, cutoff, tolerance);

    draw(&c);
    check_coverage(&c.areas, c.text);
    c.tolerance = tolerance > 0 ? tolerance : hw_box_diagonal(hw_shape_box(&bounds)) / 5000;
    return c;
}

/* The bounds may be a polygon with a hole, or overlap and cross themselves. */
static Case random_case(Scene scene, int seed)
{
    HwShape bounds =
        seed % 5 == 3 ? random_barriers(2, seed % 2 ? ROAD_TIES : 0) : test_shape(BOUNDS);
    double cutoff = seed % 4 < 2    ? INFINITY
                    : seed % 8 == 3 ? 2.5 * test_integer(1, 16)
                                    : test_uniform(0.1, 40);

    return case_of(scene, bounds, cutoff, pow(10, test_uniform(-1, 0.5)));
}

static Scene random_scene(int seed, unsigned kinds)
{
    if (seed % 7 < 4)
        return water_scene(seed, kinds);
    return network_scene(5, 6,
                         kinds | (seed % 2 ? ROAD_TIES : 0) | NETWORK_SPEEDS |
                             (seed % 3 ? 0 : NETWORK_LIMITED));
}

/* Anywhere, just either side of a border, further from one, or beside a road, where strips are
 * thin. */
static HwPoint probe(const Case *c, int k)
{
    HwBox box = hw_shape_box(&c->bounds);

    if (k % 4 == 3 && c->scene.road.parts.count > 0)
        return near_to(shape_sample(&c->scene.road), c->tolerance * test_uniform(0.01, 0.3));
    if (k % 4 > 0 && c->areas.parts.count > 0)
        return near_to(shape_sample(&c->areas),
                       c->tolerance * (k % 4 == 1 ? test_uniform(0.01, 1) : test_uniform(1, 3)));
    return (HwPoint){test_uniform(box.min.x, box.max.x), test_uniform(box.min.y, box.max.y)};
}

static bool is_ground(const Case *c, const SlowWater *water, HwPoint p)
{
    return owner_holding(&c->bounds, p) >= 0 && !slow_is_wet(water, p);
}

/* Whether the point is within the tolerance of what is drawn for an owner, who may be nobody. */
static bool is_near_area(const Case *c, int owner, int drawn, HwPoint p)
{
    HwShape area = parts_of(&c->areas, owner >= 0 ? owner : drawn);
    SlowSpans edges = {0};
    double least = INFINITY;

    slow_add_edges(&area, true, &edges);
    for (int e = 0; e < edges.count; e++)
        least = hw_min(least, hw_segment_distance(p, edges.at[e].end[0], edges.at[e].end[1]));
    hw_free(test_ctx, edges.at);
    return least <= c->tolerance;
}

static int nearest_within(const Case *c, HwFacilities *facilities, HwPoint p)
{
    HwNearest nearest = hw_nearest_facility(facilities, p);

    return nearest.time <= c->cutoff ? nearest.facility : -1;
}

static bool is_near_true_border(const Case *c, HwFacilities *facilities, HwPoint p)
{
    int owner = nearest_within(c, facilities, p);

    for (int k = 0; k < LOOKS; k++)
        if (nearest_within(c, facilities, near_to(p, c->tolerance * test_uniform(0, 1))) != owner)
            return true;
    return false;
}

/* With features as small as rounding, any facility that is only a few ties later may have a point.
 */
static bool may_have(const Case *c, HwFacilities *facilities, int owner, HwPoint p)
{
    if (owner == nearest_within(c, facilities, p))
        return true;
    if (!c->scene.blurred || owner < 0)
        return false;
    HwShape facility = parts_of(&c->scene.input, owner);

    return hw_engine_time(test_ctx, c->highway, *hw_part_points(&facility, 0), p) <=
           hw_nearest_facility(facilities, p).time + FEW_TIES;
}

/* The point is drawn for its own facility, or is within the tolerance of both that and a true
 * border. */
static bool is_well_drawn(const Case *c, HwFacilities *facilities, int drawn, HwPoint p)
{
    if (may_have(c, facilities, drawn, p))
        return true;
    for (int owner = -1; owner < c->scene.input.owners; owner++)
        if (may_have(c, facilities, owner, p) && is_near_area(c, owner, drawn, p))
            return is_near_true_border(c, facilities, p);
    return false;
}

static void check_against_nearest(const Case *c)
{
    HwFacilities *facilities = hw_facilities_of(test_ctx, c->graph, NULL, &c->scene.input);
    SlowWater water = slow_water(&c->scene.road);

    for (int k = 0; k < PROBES; k++) {
        HwPoint p = probe(c, k);
        int drawn = owner_holding(&c->areas, p);

        if (!is_ground(c, &water, p)) {
            CHECK(drawn < 0, "(%.17g %.17g) is no ground, but %d has it: %s", p.x, p.y, drawn,
                  c->text);
            continue;
        }
        int owner = nearest_within(c, facilities, p);

        CHECK(is_well_drawn(c, facilities, drawn, p), "(%.17g %.17g) is %d's, not %d's: %s", p.x,
              p.y, owner, drawn, c->text);
        CHECK((drawn < 0) == (owner < 0) || isfinite(c->cutoff),
              "(%.17g %.17g) is %d's, not %d's: %s", p.x, p.y, owner, drawn, c->text);
    }
}

static void points_get_what_is_nearest(int seed)
{
    Case c = random_case(random_scene(seed, 0), seed);

    check_against_nearest(&c);
}

static void and_so_do_lines_and_polygons(int seed)
{
    Case c = random_case(random_scene(seed, ROAD_EDGES), seed);

    check_against_nearest(&c);
}

/* Turned a little, all that touched or tied on the grid does so only up to rounding. */
static void and_larger_scenes(int seed)
{
    unsigned kinds = (seed % 2 ? ROAD_TIES : 0) | (seed % 3 ? 0 : ROAD_EDGES);
    Scene scene = network_scene(30, 25, kinds | NETWORK_SPEEDS | NETWORK_LIMITED);
    HwShape barriers = random_barriers(test_integer(0, 8), kinds);

    add_barriers(&scene, &barriers);
    if (seed % 4 == 1)
        scene = motion_scene((Motion){{cos(seed * 1e-3), sin(seed * 1e-3)}, {0, 0}, false}, &scene);
    Case c = random_case(scene, seed / 2);

    check_against_nearest(&c);
}

static void and_features_as_small_as_rounding(int seed)
{
    Scene scene = road_scene(5, 8, ROAD_DIRT | (seed % 2 ? ROAD_TIES : 0));

    scene.options.speed = hw_min(scene.options.speed, HW_MAX_NETWORK_SPEED);
    Case c = random_case(scene, seed);

    check_against_nearest(&c);
}

/* Leaves out the lines and polygons that may be wholly in the water. */
static HwShape partly_dry(const HwShape *input, const SlowWater *water)
{
    HwShape dry = {0};

    for (int k = 0; k < input->parts.count; k++) {
        const HwPoint *p = hw_part_points(input, k);

        if (input->parts.at[k].count == 1 || !slow_is_wet(water, hw_lerp(p[0], p[1], 0.1)))
            hw_shape_copy(test_ctx, &dry, dry.owners, input, k, k + 1);
    }
    return dry;
}

/* Times change no faster than one walks, so a border is near only where the two differ little. */
static void check_by_brute_force(const Case *c, const SlowRoad *slow, HwFacilities *facilities,
                                 HwPoint p)
{
    const double *times = slow_facility_times(&c->scene, slow, p);
    double doubt =
        c->scene.input.points.count > c->scene.input.parts.count ? SLOW_FACILITY_PRECISION : 1e-9;
    HwNearest nearest = hw_nearest_facility(facilities, p);
    int drawn = owner_holding(&c->areas, p), best = 0;

    for (int owner = 1; owner < c->scene.input.owners; owner++)
        best = times[owner] < times[best] ? owner : best;
    CHECK(isinf(times[best]) ? nearest.facility < 0 && isinf(nearest.time)
                             : fabs(nearest.time - times[best]) <= doubt &&
                                   times[nearest.facility] <= times[best] + doubt,
          "(%.17g %.17g) has %d at %.17g, not %d at %.17g: %s", p.x, p.y, best, times[best],
          nearest.facility, nearest.time, c->text);

    double got = drawn >= 0 ? times[drawn] : c->cutoff, wanted = hw_min(times[best], c->cutoff);

    CHECK(got <= wanted + doubt || (got <= wanted + doubt + 2 * c->tolerance &&
                                    is_near_area(c, -1, drawn >= 0 ? drawn : best, p)),
          "(%.17g %.17g) has %d at %.17g, not %d at %.17g: %s", p.x, p.y, best, times[best], drawn,
          got, c->text);
}

static void brute_force_agrees(int seed)
{
    bool has_edges = seed % 3 == 1;
    Scene scene = random_scene(seed, has_edges ? ROAD_EDGES : 0);
    SlowWater water = slow_water(&scene.road);

    scene.input = partly_dry(&scene.input, &water);
    if (scene.input.parts.count == 0 || slow_scene_has_tie(&scene))
        return;
    Case c = random_case(scene, seed);
    HwFacilities *facilities = hw_facilities_of(test_ctx, c.graph, NULL, &scene.input);
    SlowRoad *slow = slow_scene(&scene);

    for (int k = 0; k < (has_edges ? SLOW_PROBES_OF_EDGES : SLOW_PROBES); k++) {
        HwPoint p = probe(&c, k);

        if (is_ground(&c, &water, p))
            check_by_brute_force(&c, slow, facilities, p);
    }
}

static void with_no_water_the_bounds_are_tiled(int seed)
{
    Scene scene = network_scene(
        10, 12, ROAD_EDGES | NETWORK_SPEEDS | NETWORK_LIMITED | (seed % 2 ? ROAD_TIES : 0));
    Case c = case_of(scene, random_barriers(2, seed % 4 == 1 ? ROAD_TIES : 0), INFINITY, 0.5);
    HwShape bounds = hw_geos_union(test_ctx, &c.bounds);

    CHECK(fabs(net_area(&c.areas) - net_area(&bounds)) < 1e-8, "%.17g of %.17g: %s",
          net_area(&c.areas), net_area(&bounds), c.text);
}

static int shells_of(const HwShape *areas, int owner)
{
    HwShape area = parts_of(areas, owner);
    int shells = 0;

    for (int k = 0; k < area.parts.count; k++)
        shells += area.parts.at[k].kind == HW_SHELL;
    return shells;
}

/*
 * Each point of a catchment has a route to its facility that stays within it, so on open roads it
 * is in one piece. Only a neck much narrower than a cell may break that, and these have none.
 */
static void borders_that_graze_a_cell_leave_no_specks(void)
{
    HwShape bounds = test_shape("POLYGON((-200 -200,300 -200,300 300,-200 300,-200 -200))");

    for (int k = 0; k < SCENES_FOR_SPECKS; k++) {
        Case c = case_of(network_scene(30, 20, NETWORK_SPEEDS), bounds, INFINITY, k % 2 ? 0.5 : 2);

        for (int owner = 0; owner < c.scene.input.owners; owner++)
            CHECK(shells_of(&c.areas, owner) <= 1, "%d has %d: %s", owner,
                  shells_of(&c.areas, owner), c.text);
    }
}

/* Known scenes */

/* Of each facility. One of -1 is not known, but is more than 0. */
typedef struct {
    const double *at;
    int count;
} Areas;

#define AREAS(...)                                                                                 \
    ((Areas){(double[]){__VA_ARGS__}, sizeof((double[]){__VA_ARGS__}) / sizeof(double)})

static void check_areas(const Case *c, Areas wanted, double margin)
{
    CHECK(wanted.count == c->scene.input.owners, "%s", c->text);
    for (int owner = 0; owner < wanted.count; owner++) {
        HwShape area = parts_of(&c->areas, owner);
        double got = net_area(&area);

        CHECK(wanted.at[owner] > 0 ? fabs(got - wanted.at[owner]) <= margin
                                   : (area.parts.count > 0) == (wanted.at[owner] < 0),
              "%d has %.17g, not %.17g: %s", owner, got, wanted.at[owner], c->text);
    }
}

static Case on_foot(const char *facilities, const char *barriers, double cutoff)
{
    return case_of(water_scene_of(facilities, NO_LINES, "", barriers),
                   test_shape("POLYGON((0 0,100 0,100 100,0 100,0 0))"), cutoff, 0);
}

static void on_foot_it_is_the_plain_voronoi_diagram(void)
{
    Case c = on_foot("MULTIPOINT(20 20,60 20,20 80,60 80)", "POLYGON EMPTY", INFINITY);

    check_areas(&c, AREAS(2000, 3000, 2000, 3000), 1e-3);
    HwBox box = hw_shape_box(&c.areas);

    CHECK(c.areas.points.count == 4 * 5 && hw_equal(box.min, (HwPoint){0, 0}) &&
              hw_equal(box.max, (HwPoint){100, 100}),
          "%s", test_wkt(&c.areas));
}

static void a_point_and_a_line_part_in_a_parabola(void)
{
    /* Above y = (x - 50)² / 40 + 10, which leaves the bounds at a height of 72.5. */
    Case c = on_foot("GEOMETRYCOLLECTION(POINT(50 20),LINESTRING(0 0,100 0))", "POLYGON EMPTY",
                     INFINITY);
    double above = 100 * 27.5 + 100 * 62.5 * 2 / 3;

    check_areas(&c, AREAS(above, 10000 - above), 1);
}

static void a_cutoff_leaves_discs(void)
{
    Case c = on_foot("MULTIPOINT(30 30,70 70,0 100)", "POLYGON EMPTY", 10);

    check_areas(&c, AREAS(100 * M_PI, 100 * M_PI, 25 * M_PI), 0.5);
    c = on_foot(
        "GEOMETRYCOLLECTION(POINT(5 5),LINESTRING(1 1,9 2),POLYGON((20 20,30 20,20 30,20 20)))",
        "POLYGON EMPTY", 0);
    check_areas(&c, AREAS(0, 0, 50), 0);
}

static void a_river_is_the_border_however_narrow(void)
{
    Case c =
        on_foot("MULTIPOINT(29 50,90 50)",
                "POLYGON((30 -9999,30.000001 -9999,30.000001 9999,30 9999,30 -9999))", INFINITY);

    check_areas(&c, AREAS(3000, 6999.9999), 1e-8);
    CHECK(c.areas.points.count == 2 * 5, "%s", test_wkt(&c.areas));
}

static void an_island_with_no_route_is_left_out(void)
{
    Case c = on_foot(
        "MULTIPOINT(5 5)",
        "POLYGON((20 20,60 20,60 60,20 60,20 20),(20.001 21,59 21,59 59,20.001 59,20.001 21))",
        INFINITY);

    check_areas(&c, AREAS(8400), 1e-8);
}

static void a_shallow_corner_of_shore_and_bounds_stays(void)
{
    Case c = on_foot("MULTIPOINT(5 5)", "POLYGON((-100 100.001,200 99.998,200 200,-100 100.001))",
                     INFINITY);

    check_areas(&c, AREAS(10000 - 0.05), 1e-8);
    c = on_foot("MULTIPOINT(5 5)", "POLYGON((-100 100.003,200 99.997,200 200,-100 100.003))",
                INFINITY);
    check_areas(&c, AREAS(10000 - 0.025), 1e-8);
}

static void a_polygon_in_the_water_is_reached_where_it_touches_the_shore(void)
{
    Case c = on_foot("MULTIPOLYGON(((50 50,10 60,10 70,50 50)))",
                     "POLYGON((0 50,50 50,50 100,0 100,0 50))", 20);

    check_areas(&c, AREAS(300 * M_PI), 0.5);
}

static void a_station_has_a_part_of_its_own(void)
{
    Scene scene = network_scene_of("MULTIPOINT(0 50,50 50)",
                                   "MULTILINESTRING((0 50,0 200,90 200,90 50))", "1000j");
    Case c = case_of(scene, test_shape("POLYGON((0 0,100 0,100 100,0 100,0 0))"), INFINITY, 0);

    CHECK(parts_of(&c.areas, 0).parts.count == 2 &&
              owner_holding(&c.areas, (HwPoint){70.3, 50}) == 0 &&
              owner_holding(&c.areas, (HwPoint){70.1, 50}) == 1,
          "%s", test_wkt(&c.areas));
}

static void what_is_smaller_than_the_tolerance_is_kept(void)
{
    Case c = on_foot("MULTIPOINT(50 50,50.001 50,49.999 50,50 50.001,50 49.999)", "POLYGON EMPTY",
                     INFINITY);

    check_areas(&c, AREAS(-1, 2500, 2500, 2500, 2500), 1);
    CHECK(owner_holding(&c.areas, (HwPoint){50, 50}) == 0, "%s", test_wkt(&c.areas));
    c = on_foot("MULTIPOINT(30 30,70 70)", "POLYGON EMPTY", 1e-7);
    check_areas(&c, AREAS(-1, -1), 0);
    /* A strip 1/30 as wide as the tolerance, right across. */
    c = on_foot("MULTIPOINT(50 50,50.0008 50.0006,49.9992 49.9994)", "POLYGON EMPTY", INFINITY);
    CHECK(parts_of(&c.areas, 0).parts.count == 1, "%s", test_wkt(&c.areas));
    check_areas(&c, AREAS(0.125, 4999.9375, 4999.9375), 0.01);
}

static void narrow_wedges_side_by_side_stay_whole(void)
{
    Scene scene = network_scene_of("MULTIPOINT EMPTY", NO_LINES, "");

    for (int i = 0; i < WEDGES; i++)
        scene_add_point(&scene.input, (HwPoint){50 + 30 * cos(2 * M_PI * i / WEDGES),
                                                50 + 30 * sin(2 * M_PI * i / WEDGES)});
    Case c = case_of(scene, test_shape(BOUNDS), INFINITY, 1);

    for (int owner = 0; owner < WEDGES; owner++)
        CHECK(shells_of(&c.areas, owner) == 1, "%d has %d", owner, shells_of(&c.areas, owner));
}

/* Ties that fill an area */

/* Looking at every cell of such an area would take 25 million. */
#define CHECKS_FOR_A_TIE 600000

static void check_tie(Scene scene, Areas wanted, double margin)
{
    Case c = undrawn_case(scene, test_shape("POLYGON((0 0,100 0,100 100,0 100,0 0))"), INFINITY, 0);

    CHECK(!test_cancel_after(CHECKS_FOR_A_TIE, draw, &c), "too much work: %s", c.text);
    check_coverage(&c.areas, c.text);
    check_areas(&c, wanted, margin);
    c.tolerance = 100 * M_SQRT2 / 5000;
    check_against_nearest(&c);
}

static void check_tie_on_foot(const char *facilities, const char *barriers, Areas wanted,
                              double margin)
{
    check_tie(water_scene_of(facilities, NO_LINES, "", barriers), wanted, margin);
}

static void the_first_of_equal_facilities_has_it_all(void)
{
    check_tie_on_foot("MULTIPOINT(20 50,80 50,20 50,80 50)", "POLYGON EMPTY",
                      AREAS(5000, 5000, 0, 0), 1e-3);
    /* A point of a line has nothing, even if it is first. */
    check_tie_on_foot("GEOMETRYCOLLECTION(POINT(50 50),LINESTRING(0 50,100 50))", "POLYGON EMPTY",
                      AREAS(0, 10000), 1e-3);
    check_tie_on_foot("GEOMETRYCOLLECTION(POINT(60 50),LINESTRING(0 50,60 50))", "POLYGON EMPTY",
                      AREAS(4000, 6000), 1);
}

static void a_tie_along_a_line_gives_no_specks(int seed)
{
    HwPoint p = {30 + seed, 50}, along = near_to((HwPoint){0, 0}, 20);
    Scene scene = network_scene_of("MULTIPOINT EMPTY", NO_LINES, "");

    scene_add_point(&scene.input, p);
    hw_shape_add(test_ctx, &scene.input, HW_LINE, 1,
                 (HwPoint[]){hw_sub(p, along), hw_add(p, along)}, 2);
    check_tie(scene, AREAS(0, 10000), 1e-8);
}

static void the_first_has_what_lines_and_polygons_share(void)
{
    check_tie_on_foot("MULTILINESTRING((0 50,70 50),(30 50,100 50))", "POLYGON EMPTY",
                      AREAS(7000, 3000), 1);
    check_tie_on_foot("MULTILINESTRING((30 50,100 50),(0 50,70 50))", "POLYGON EMPTY",
                      AREAS(7000, 3000), 1);
    check_tie_on_foot(
        "MULTIPOLYGON(((0 0,70 0,70 100,0 100,0 0)),((30 0,100 0,100 100,30 100,30 0)))",
        "POLYGON EMPTY", AREAS(7000, 3000), 0);
    check_tie_on_foot(
        "MULTIPOLYGON(((0 40,30 40,30 60,0 60,0 40)),((30 40,100 40,100 60,30 60,30 40)))",
        "POLYGON EMPTY", AREAS(3000, 7000), 1);
    check_tie_on_foot("MULTIPOLYGON(((9 9,90 9,90 90,9 9)),((40 20,60 20,60 30,40 20)))",
                      "POLYGON EMPTY", AREAS(10000, 0), 1e-8);
}

static void the_first_has_all_beyond_a_junction(void)
{
    const char *road = "MULTILINESTRING((20 0,50 0,80 0),(50 0,50 60))";

    check_tie(network_scene_of("MULTIPOINT(20 0,80 0)", road, "10a 10a"), AREAS(-1, -1), 0);
    for (int k = 0; k < 2; k++) {
        Case c = case_of(network_scene_of(k ? "MULTIPOINT(20 0,80 0)" : "MULTIPOINT(80 0,20 0)",
                                          road, "10a 10a"),
                         test_shape(BOUNDS), INFINITY, 0.5);

        CHECK(owner_holding(&c.areas, (HwPoint){10, 90}) == 0 &&
                  owner_holding(&c.areas, (HwPoint){90, 90}) == 0,
              "%s", c.text);
    }
}

static void and_all_behind_a_corner(void)
{
    /* Both are 5 from the gap, where two barriers touch. */
    check_tie_on_foot(
        "MULTIPOINT(47 46,53 46)",
        "MULTIPOLYGON(((-999 50,50 50,-999 60,-999 50)),((50 50,999 50,999 60,50 50)))",
        AREAS(7500 - 12500 / 1049.0 - 12500 / 949.0, 2500), 1);
}

static void facilities_a_hair_apart_take_little_work(void)
{
    check_tie_on_foot("MULTIPOINT(30 50,30.000001 50)", "POLYGON EMPTY", AREAS(3000, 7000), 1);
    check_tie_on_foot("MULTIPOINT(30 50,30.000001 50)", "POLYGON((70 40,80 50,70 60,70 40))",
                      AREAS(3000, 6900), 1);
}

/* So far off, times tie over 1/4,000 of the width of the bounds, which is more than a cell. */
static void a_tie_that_is_wider_than_a_cell_has_a_border(void)
{
    Case c = on_foot("MULTIPOINT(-499999999950 50,500000000050 50)", "POLYGON EMPTY", INFINITY);

    check_areas(&c, AREAS(5002.5, 4997.5), 0.5);
}

/* The nearest line or polygon, from the water */

static void check_nearest(const char *facilities, HwPoint p, int facility, double time)
{
    Scene scene = water_scene_of(facilities, NO_LINES, "", "POLYGON((0 0,10 0,10 100,0 100,0 0))");
    HwNearest got = hw_nearest_facility(
        hw_facilities_of(test_ctx, hw_highway_graph(scene_highway(&scene)), NULL, &scene.input), p);

    CHECK(got.facility == facility && fabs(got.time - time) < 1e-9, "(%g %g) has %d at %.17g: %s",
          p.x, p.y, got.facility, got.time, facilities);
}

static void a_facility_is_left_by_its_land(void)
{
    const char *piers = "GEOMETRYCOLLECTION(LINESTRING(-5 50,9 50),POLYGON((2 70,15 70,15 80,2 "
                        "80,2 70)),LINESTRING(4 4,7 20))";

    check_nearest(piers, (HwPoint){11, 50}, 1, 20);
    check_nearest(piers, (HwPoint){8, 50}, 0, 0);
    check_nearest(piers, (HwPoint){3, 75}, 1, 0);
    check_nearest(piers, (HwPoint){9, 75}, 1, 0);
    check_nearest(piers, (HwPoint){1, 75}, 0, 26);
    /* One that is all in the water is joined to the shore where it is nearest. */
    check_nearest(piers, (HwPoint){14, 20}, 2, 7);
}

/* Limits */

static void nothing_in_gives_nothing_out(void)
{
    Scene scene = network_scene_of("MULTIPOINT(1 1,5 5)", "MULTILINESTRING((0 0,9 0))", "5a");
    const char *flat[] = {"POLYGON EMPTY", "POLYGON((1 1,1 1,1 1,1 1))",
                          "POLYGON((1 1,1 5,1 3,1 1))", "POLYGON((1 1,5 1,3 1,1 1))",
                          "POLYGON((1 1,5 5,3 3,1 1))"};

    for (size_t k = 0; k < sizeof flat / sizeof *flat; k++)
        CHECK(case_of(scene, test_shape(flat[k]), INFINITY, 0).areas.parts.count == 0, "%s",
              flat[k]);
    scene.input = (HwShape){.owners = 2};
    CHECK(case_of(scene, test_shape(BOUNDS), INFINITY, 0).areas.parts.count == 0, "no facility");
}

static void any_size_will_do_anywhere(int seed)
{
    double size = pow(10, test_uniform(-30, 30)), away = size * pow(10, seed % 10);
    Motion motion = {near_to((HwPoint){0, 0}, size), near_to((HwPoint){0, 0}, away), false};
    Scene scene =
        network_scene_of("MULTIPOINT(20 30,60 30)", "MULTILINESTRING((0 50,80 50))", "1.5a");
    HwShape bounds = test_shape("POLYGON((0 0,100 0,100 40,0 40,0 0))");

    scene = motion_scene(motion, &scene);
    Case c = case_of(scene, motion_shape(motion, &bounds), INFINITY, 0.1 * size);

    check_areas(&c, AREAS(1600 * size * size, 2400 * size * size), size * size);
}

static void too_fine_a_tolerance_is_refused(void)
{
    Case c = undrawn_case(network_scene_of("MULTIPOINT(1 1)", NO_LINES, ""),
                          test_shape("POLYGON((0 0,3 0,3 4,0 0))"), INFINITY, 4e-6);
    const char *message = test_expect_error(HW_ERROR_LIMIT, draw, &c);

    CHECK(strstr(message, "tolerance 4e-06") != NULL && strstr(message, "limit is 5e-06") != NULL,
          "%s", message);
}

static void it_can_be_cancelled_anywhere(void)
{
    Case c = undrawn_case(water_scene(2, ROAD_EDGES), test_shape(BOUNDS), INFINITY, 1);
    int stops = 0;

    for (long checks = 0; test_cancel_after(checks, draw, &c); checks += 1 + checks / 2)
        stops++;
    CHECK(stops > 15, "it was stopped only %d times", stops);
    check_against_nearest(&c);
}

int main(void)
{
    RUN(on_foot_it_is_the_plain_voronoi_diagram);
    RUN(a_point_and_a_line_part_in_a_parabola);
    RUN(a_cutoff_leaves_discs);
    RUN(a_river_is_the_border_however_narrow);
    RUN(an_island_with_no_route_is_left_out);
    RUN(a_shallow_corner_of_shore_and_bounds_stays);
    RUN(a_polygon_in_the_water_is_reached_where_it_touches_the_shore);
    RUN(a_station_has_a_part_of_its_own);
    RUN(what_is_smaller_than_the_tolerance_is_kept);
    RUN(borders_that_graze_a_cell_leave_no_specks);
    RUN(narrow_wedges_side_by_side_stay_whole);
    RUN(the_first_of_equal_facilities_has_it_all);
    RUN(the_first_has_what_lines_and_polygons_share);
    RUN(the_first_has_all_beyond_a_junction);
    RUN(and_all_behind_a_corner);
    RUN(facilities_a_hair_apart_take_little_work);
    RUN(a_tie_that_is_wider_than_a_cell_has_a_border);
    RUN(a_facility_is_left_by_its_land);
    RUN(nothing_in_gives_nothing_out);
    RUN(too_fine_a_tolerance_is_refused);
    RUN(it_can_be_cancelled_anywhere);
    RUN_SEEDS(a_tie_along_a_line_gives_no_specks, 8);
    RUN_SEEDS(any_size_will_do_anywhere, 20);
    RUN_SEEDS(points_get_what_is_nearest, 56);
    RUN_SEEDS(and_so_do_lines_and_polygons, 56);
    RUN_SEEDS(and_larger_scenes, 12);
    RUN_SEEDS(and_features_as_small_as_rounding, 16);
    RUN_SEEDS(brute_force_agrees, 42);
    RUN_SEEDS(with_no_water_the_bounds_are_tiled, 16);
    return test_summary();
}
