/* Catchments in longitude and latitude, against the nearest facility. */
#include "catchment_checker.h"
#include "globe/map.h"
#include "globe_checker.h"

#define TOLERANCE_SHARE 0.01 /* of a case's size */

enum {
    FACILITIES = 8,
    PROBES = 300,
    LOOKS = 2000 /* round a point, for another owner */
};

typedef struct {
    HwPoint centre;
    double size; /* from 100 m to 2,000 km */
    double cutoff;
    HwShape lines, facilities, bounds;
    HwMappedHighway *map;
    HwMapFacilities *prepared;
    HwShape areas;
} Case;

static void add_polygon(HwShape *shape, int owner, HwPoint centre, double radius, int sides)
{
    double turn = test_uniform(0, 1);

    hw_shape_begin(test_ctx, shape, HW_SHELL, owner);
    for (int i = 0; i <= sides; i++)
        hw_shape_extend(test_ctx, shape,
                        place_from(centre, turn - 2 * M_PI * (i % sides) / sides, radius));
}

static void add_line(HwShape *shape, int owner, HwPoint centre, double radius, int count)
{
    hw_shape_begin(test_ctx, shape, HW_LINE, owner);
    for (int i = 0; i < count; i++)
        hw_shape_extend(test_ctx, shape, place_within(centre, radius));
}

/* No road, a straight one, or some bent lines; and for some a lake. */
static Case new_case(int seed)
{
    Case c = {.centre = awkward_place(seed), .size = pow(10, test_uniform(2, 6.3))};
    HwRule rules[] = {{2, HW_ANYWHERE},
                      {5, HW_ANYWHERE},
                      {20, seed % 2 ? HW_JUNCTIONS : HW_ANYWHERE},
                      {0, HW_BARRIER}};
    int lines = seed % 11 < 2 ? seed % 11 : 3;

    c.cutoff = seed % 3 == 1 ? c.size * test_uniform(0.05, 0.4) : INFINITY;
    for (int k = 0; k < lines; k++)
        add_line(&c.lines, k, c.centre, c.size, lines == 1 ? 2 : 4);
    if (seed % 5 < 2 && lines == 3)
        add_polygon(&c.lines, lines, place_within(c.centre, c.size / 2), c.size / 3, 5);
    for (int i = 0; i < FACILITIES; i++) {
        HwPoint p = place_within(c.centre, c.size);

        if (i == 2)
            add_polygon(&c.facilities, i, p, c.size / 10, 4);
        else if (i == 5)
            add_line(&c.facilities, i, p, c.size / 5, 3);
        else
            hw_shape_add(test_ctx, &c.facilities, HW_POINT, i, &p, 1);
    }
    add_polygon(&c.bounds, 0, c.centre, 1.5 * c.size, 6);
    c.map = hw_map_prepare_network(test_ctx, WGS84, &(HwRuledLines){c.lines, rules});
    c.prepared = hw_map_facilities(test_ctx, c.map, &c.facilities);
    c.areas = hw_map_catchments(test_ctx, c.map, &c.facilities,
                                (HwCatchmentTerms){&c.bounds, c.cutoff, TOLERANCE_SHARE * c.size});
    return c;
}

static int nearest_within(const Case *c, HwPoint p)
{
    HwNearest nearest = hw_map_nearest(test_ctx, c->prepared, p);

    return nearest.time <= c->cutoff ? nearest.facility : -1;
}

static bool is_near_true_border(const Case *c, HwPoint p)
{
    int owner = nearest_within(c, p);

    for (int k = 0; k < LOOKS; k++)
        if (nearest_within(c, place_within(p, TOLERANCE_SHARE * c->size)) != owner)
            return true;
    return false;
}

/* Whether a place may be in the lake, which lies within the circle through its corners. */
static bool may_be_wet(const Case *c, HwPoint p)
{
    if (!hw_has_barriers(&c->lines))
        return false;
    const HwPoint *corners = hw_part_points(&c->lines, c->lines.parts.count - 1);

    for (int i = 0; i < 5; i++)
        if (chord_metres(corners[i], p) > 1.02 * 2 * c->size / 3)
            return false;
    return true;
}

static void catchments_hold_what_is_nearest(int seed)
{
    Case c = new_case(seed);

    check_coverage(&c.areas, "on the globe");
    for (int owner = 0; owner < FACILITIES; owner++) {
        HwShape area = parts_of(&c.areas, owner);

        check_drawing(&area);
    }
    for (int k = 0; k < PROBES; k++) {
        HwPoint p = k % 2 ? place_within(c.centre, 1.2 * c.size)
                          : place_within(shape_sample(&c.areas), 2 * TOLERANCE_SHARE * c.size);
        int drawn = owner_holding(&c.areas, p);

        if (geodesic_metres(p, c.centre) > 1.25 * c.size || (drawn < 0 && may_be_wet(&c, p)))
            continue;
        CHECK(drawn == nearest_within(&c, p) || is_near_true_border(&c, p),
              "(%.17g %.17g) is %d's, not %d's, at size %g", p.x, p.y, nearest_within(&c, p), drawn,
              c.size);
    }
}

static void the_bounds_keep_their_own_coordinates(void)
{
    HwShape lines = test_shape("LINESTRING(10 60,10.1 60.01,10.2 60)");
    HwShape bounds = test_shape("POLYGON((10.01 60.01,10.02 60.01,10.02 60.02,10.01 60.01))");
    HwShape facilities = test_shape("MULTIPOINT(10.1 60.02)");
    HwMappedHighway *map =
        hw_map_prepare_network(test_ctx, WGS84, &(HwRuledLines){lines, &(HwRule){5, HW_ANYWHERE}});
    HwShape area =
        hw_map_catchments(test_ctx, map, &facilities, (HwCatchmentTerms){&bounds, INFINITY, 0});

    for (int k = 0; k < 3; k++) {
        bool is_kept = false;

        for (int i = 0; i < area.points.count; i++)
            is_kept |= hw_equal(area.points.at[i], bounds.points.at[k]);
        CHECK(is_kept, "%s", test_wkt(&area));
    }
}

static void draw(void *argument)
{
    Case *c = argument;

    c->areas = hw_map_catchments(test_ctx, c->map, &c->facilities,
                                 (HwCatchmentTerms){&c->bounds, INFINITY, 0});
}

/* Looking at every cell of the area that ties would take 20 million. */
#define CHECKS_FOR_A_TIE 600000

static void the_first_has_what_lines_share(void)
{
    Case c = {.facilities = test_shape("MULTILINESTRING((10 60,10 60.07),(10 60.03,10 60.1))"),
              .bounds = test_shape("POLYGON((9.9 60,10.1 60,10.1 60.1,9.9 60.1,9.9 60))"),
              .map = hw_map_prepare_network(test_ctx, WGS84,
                                            &(HwRuledLines){.rules = &(HwRule){1, HW_ANYWHERE}})};

    CHECK(!test_cancel_after(CHECKS_FOR_A_TIE, draw, &c), "too much work");
    CHECK(owner_holding(&c.areas, (HwPoint){9.92, 60.069}) == 0 &&
              owner_holding(&c.areas, (HwPoint){10.08, 60.04}) == 0 &&
              owner_holding(&c.areas, (HwPoint){10.08, 60.071}) == 1,
          "%s", test_wkt(&c.areas));
}

int main(void)
{
    RUN(the_first_has_what_lines_share);
    RUN(the_bounds_keep_their_own_coordinates);
    RUN_SEEDS(catchments_hold_what_is_nearest, 55);
    return test_summary();
}
