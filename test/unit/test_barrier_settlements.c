/* Settlements beside barriers, against a brute-force checker and on towns whose answer is known. */
#include "geom/geos.h"
#include "globe_checker.h"
#include "reach_checker.h"
#include "settlement_checker.h"
#include "water_scene.h"

#define NO_LINES "MULTILINESTRING EMPTY"
#define RIVER "POLYGON((4 -1000,6 -1000,6 1000,4 1000,4 -1000))"
#define BANKS "MULTIPOINT(3 0,0 0,7 0,10 0)"

static HwSettlements settlements_of(const Town *town)
{
    HwSettlementRule rule = {town->gap, town->min_size, &town->places,
                             hw_highway_barriers(scene_highway(town->water))};

    return hw_settlements_of(test_ctx, &town->buildings, rule, NULL, &(HwShape){0});
}

/* Towns */

/* Barriers, and a few footbridges at walking speed, which may well end in the water. */
static Scene *random_water(unsigned kinds)
{
    Scene *scene = HW_NEW_ZERO(test_ctx, Scene, 1);
    HwShape barriers = random_barriers(test_integer(1, 4), kinds);
    int bridges = test_integer(0, 3);
    HwRule *rules = HW_NEW(test_ctx, HwRule, bridges + 1);

    for (int k = 0; k < bridges; k++) {
        HwPoint middle = shape_sample(&barriers), end = near_to(middle, test_uniform(2, 20));
        HwPoint ends[] = {end, hw_lerp(end, middle, test_uniform(1, 3))};

        hw_shape_add(test_ctx, &scene->road, HW_LINE, k, ends, 2);
        rules[k] = (HwRule){1, HW_ANYWHERE};
    }
    scene->rules = rules;
    add_barriers(scene, &barriers);
    return scene;
}

static void add_footprint(HwShape *shape, HwPoint centre, HwPoint half)
{
    HwPoint across = hw_right_of(half);
    HwPoint front = hw_add(centre, half), back = hw_sub(centre, half);
    HwPoint ring[] = {hw_sub(front, across), hw_sub(back, across), hw_add(back, across),
                      hw_add(front, across), hw_sub(front, across)};

    hw_shape_add(test_ctx, shape, HW_SHELL, shape->owners, ring, 5);
}

typedef enum {
    POINTS,
    FOOTPRINTS,
    ANY_SHAPE, /* also piers and yards that are longer than the gap */
    KINDS
} Kind;

static void add_building(Town *town, Kind kind, HwPoint p)
{
    int choice = kind == ANY_SHAPE ? test_integer(0, 9) : -1;
    HwPoint half =
        near_to((HwPoint){0, 0}, town->gap * (choice == 1 ? 1 : test_uniform(0.02, 0.1)));

    if (choice == 0)
        hw_shape_add(test_ctx, &town->buildings, HW_LINE, town->buildings.owners,
                     (HwPoint[]){p, near_to(p, town->gap), near_to(p, 2 * town->gap)}, 3);
    else if (kind == POINTS || choice > 5)
        scene_add_point(&town->buildings, p);
    else
        add_footprint(&town->buildings, p, half);
}

/* Clumps on the shore, so that some buildings stand in the water. */
static Town random_town(Kind kind)
{
    Town town = {
        .gap = test_uniform(4, 15), .min_size = test_integer(1, 6), .water = random_water(0)};

    for (int clump = test_integer(1, 3); clump > 0; clump--) {
        HwPoint centre = shape_sample(&town.water->road);
        double spread = test_uniform(0.5, 2.5) * town.gap;

        for (int n = test_integer(3, 20); n > 0; n--)
            add_building(&town, kind, near_to(centre, test_uniform(0, spread)));
    }
    HwShape built = hw_geos_union(test_ctx, &town.buildings);

    /* A place in two footprints would be a tie. */
    for (int n = test_integer(0, 5); n > 0; n--) {
        HwPoint p = near_to(shape_sample(&town.buildings), test_uniform(0, town.gap));

        if (!inside_a_polygon(&built, p))
            scene_add_point(&town.places, p);
    }
    return town;
}

/* Points or parcels on the grid of the barriers, so that they stand on the shore and its corners.
 */
static Town grid_town(bool has_parcels)
{
    Town town = {.gap = test_uniform(5, 15),
                 .min_size = test_integer(1, 6),
                 .water = random_water(ROAD_TIES)};
    SlowWater water = slow_water(&town.water->road);
    HwPoint corner = {10 * test_integer(1, 6), 10 * test_integer(1, 6)};

    for (int column = 0; column < 8; column++) {
        for (int row = 0; row < 8; row++) {
            HwPoint p = hw_add(corner, (HwPoint){5 * column, 5 * row});
            bool is_tie = false;

            slow_ashore(&water, p, &is_tie);
            if (test_integer(0, 20) == 0)
                scene_add_point(&town.places, p);
            if (is_tie || test_integer(0, 2) == 0)
                continue;
            if (has_parcels)
                add_footprint(&town.buildings, hw_add(p, (HwPoint){2.5, 2.5}), (HwPoint){2.5, 0});
            else
                scene_add_point(&town.buildings, p);
        }
    }
    return town;
}

/* Laws */

static void random_towns_follow_the_rule(int seed)
{
    Town town = random_town(seed % 2 ? FOOTPRINTS : POINTS);
    HwSettlements all = settlements_of(&town);

    check_rule(&town, &all);
}

static void random_towns_have_dry_outlines(int seed)
{
    Town town = random_town((Kind)(seed % KINDS));
    HwSettlements all = settlements_of(&town);

    check_outlines(&town, &all);
}

/* Between two parcels many lines are shortest, so the checker cannot tell which is the step. */
static void towns_on_the_shore_have_dry_outlines(int seed)
{
    Town town = grid_town(seed % 2);
    HwSettlements all = settlements_of(&town);

    if (seed % 2 == 0)
        check_grouping(&town, &all);
    check_outlines(&town, &all);
}

static void order_changes_nothing(int seed)
{
    Town town = seed % 2 ? grid_town(seed % 4 == 1) : random_town(ANY_SHAPE);
    Town reversed = reversed_town(&town);
    int count = town.buildings.owners;
    HwSettlements a = settlements_of(&town), b = settlements_of(&reversed);

    for (int i = 0; i < count; i++)
        CHECK(a.ids[i] == b.ids[count - 1 - i], "input %d: %s", i, town_text(&town));
}

/* Known answers */

static void check_count(const char *buildings, const char *lines, const char *rules,
                        const char *barriers, double gap, int wanted)
{
    Scene scene = water_scene_of(buildings, lines, rules, barriers);
    Town town = {scene.input, .gap = gap, .min_size = 1, .water = &scene};
    HwSettlements all = settlements_of(&town);

    CHECK(all.count == wanted, "%d, not %d: %s", all.count, wanted, town_text(&town));
    check_outlines(&town, &all);
}

static void a_river_parts_its_banks(void)
{
    check_count(BANKS, NO_LINES, "", RIVER, 50, 2);
}

/* From bank to bank by the bridge is 2√10 + 2 = 8.32, whatever its speed. */
static void a_bridge_joins_them_if_the_way_is_short(void)
{
    const char *rules[] = {"0.1a", "1a", "30a", "0.1j", "30j"};

    for (int k = 0; k < 5; k++) {
        check_count(BANKS, "LINESTRING(4 3,6 3)", rules[k], RIVER, 4.17, 1);
        check_count(BANKS, "LINESTRING(4 3,6 3)", rules[k], RIVER, 4.16, 2);
    }
}

/* Round the pond is 2√10 + 2 too. */
static void a_pond_is_walked_round(void)
{
    check_count(BANKS, NO_LINES, "", "POLYGON((4 -3,6 -3,6 3,4 3,4 -3))", 4.17, 1);
    check_count(BANKS, NO_LINES, "", "POLYGON((4 -3,6 -3,6 3,4 3,4 -3))", 4.16, 2);
}

static void a_house_on_stilts_belongs_to_the_nearer_bank(void)
{
    check_count("MULTIPOINT(3 0,4.9 0)", NO_LINES, "", RIVER, 3, 1);
    check_count("MULTIPOINT(3 0,5.1 0)", NO_LINES, "", RIVER, 3, 2);
}

static void a_building_over_the_river_joins_its_banks(void)
{
    check_count("GEOMETRYCOLLECTION(POINT(2 0),POLYGON((3 -1,7 -1,7 1,3 1,3 -1)),POINT(8 0))",
                NO_LINES, "", RIVER, 2, 1);
}

static void an_outline_ends_exactly_on_the_shore(void)
{
    Scene scene = water_scene_of("MULTIPOINT(3 0,3 9,7 0,7 9)", NO_LINES, "", RIVER);
    HwSettlements all =
        settlements_of(&(Town){scene.input, .gap = 20, .min_size = 2, .water = &scene});
    HwShape west = copy_of_owner(&all.outlines, 0), east = copy_of_owner(&all.outlines, 1);

    CHECK(hw_shape_box(&west).max.x == 4 && hw_shape_box(&east).min.x == 6, "%s",
          test_wkt(&all.outlines));
}

int main(void)
{
    RUN(a_river_parts_its_banks);
    RUN(a_bridge_joins_them_if_the_way_is_short);
    RUN(a_pond_is_walked_round);
    RUN(a_house_on_stilts_belongs_to_the_nearer_bank);
    RUN(a_building_over_the_river_joins_its_banks);
    RUN(an_outline_ends_exactly_on_the_shore);
    RUN_SEEDS(random_towns_follow_the_rule, 60);
    RUN_SEEDS(random_towns_have_dry_outlines, 120);
    RUN_SEEDS(towns_on_the_shore_have_dry_outlines, 60);
    RUN_SEEDS(order_changes_nothing, 60);
    return test_summary();
}
