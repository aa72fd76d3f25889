/* Settlements, against a brute-force checker and on towns whose answer is known. */
#include "geom/segment.h"
#include "globe_checker.h"
#include "road_scene.h"
#include "settlement_checker.h"

#define GAP 100.0

static HwSettlements settlements_along(const Town *town, const HwShape *roads)
{
    HwSettlementRule rule = {.gap = town->gap, .min_size = town->min_size, .places = &town->places};

    return hw_settlements_of(test_ctx, &town->buildings, rule, NULL, roads);
}

static HwSettlements settlements_of(const Town *town)
{
    return settlements_along(town, &(HwShape){0});
}

static HwSettlements checked_settlements(const Town *town)
{
    HwSettlements all = settlements_of(town);

    check_grouping(town, &all);
    check_outlines(town, &all);
    return all;
}

/* Towns */

typedef enum {
    POINTS,
    FOOTPRINTS, /* small and turned; they may overlap */
    ANY_SHAPE,  /* also long lines, yards with a hole, empty rows and repeated rows */
    KINDS
} Kind;

static void add_ring(HwShape *shape, HwPartKind kind, int owner, HwPoint centre, HwPoint half,
                     double depth)
{
    HwPoint across = hw_scale(hw_right_of(half), -depth);
    HwPoint ring[] = {hw_add(hw_add(centre, half), across), hw_add(hw_sub(centre, half), across),
                      hw_sub(hw_sub(centre, half), across), hw_sub(hw_add(centre, half), across),
                      hw_add(hw_add(centre, half), across)};

    hw_shape_add(test_ctx, shape, kind, owner, ring, 5);
}

static HwPoint random_vector(double longest)
{
    double angle = test_uniform(0, 2 * M_PI), length = test_uniform(longest / 10, longest);

    return (HwPoint){length * cos(angle), length * sin(angle)};
}

static void add_building(HwShape *shape, Kind kind, HwPoint p)
{
    int owner = shape->owners, choice = kind == ANY_SHAPE ? test_integer(0, 15) : -1;

    if (choice == 0) {
        HwPoint line[] = {p, hw_add(p, random_vector(GAP)), hw_add(p, random_vector(3 * GAP))};

        hw_shape_add(test_ctx, shape, HW_LINE, owner, line, 3);
    } else if (choice == 1) {
        HwPoint half = random_vector(2 * GAP);

        add_ring(shape, HW_SHELL, owner, p, half, 0.8);
        add_ring(shape, HW_HOLE, owner, p, hw_scale(half, 0.9), 0.8);
    } else if (choice == 2) {
        shape->owners++;
    } else if (choice == 3 && owner > 0) {
        HwShape repeated = copy_of_owner(shape, test_integer(0, owner - 1));

        hw_shape_copy(test_ctx, shape, owner, &repeated, 0, repeated.parts.count);
    } else if (kind == POINTS || choice > 9) {
        scene_add_point(shape, p);
    } else {
        add_ring(shape, HW_SHELL, owner, p, random_vector(GAP / 8), test_uniform(0.3, 1));
    }
}

/* Clumps, with chains of lone houses that lead from each to the next. */
static Town random_town(Kind kind)
{
    Town town = {.gap = GAP, .min_size = test_integer(1, 10)};
    HwPoint centre = test_integer(0, 1) ? (HwPoint){0, 0} : (HwPoint){650000, 5500000};

    for (int clump = test_integer(1, 4); clump > 0; clump--) {
        double spread = test_uniform(0.5, 2.5) * GAP;
        HwPoint step = hw_scale(hw_unit(random_vector(1)), test_uniform(0.6, 1.1) * GAP);

        for (int n = test_integer(3, 25); n > 0; n--)
            add_building(&town.buildings, kind, hw_add(centre, random_vector(spread)));
        for (int n = test_integer(0, 3); n > 0; n--)
            scene_add_point(&town.places, hw_add(centre, random_vector(1.5 * spread)));
        for (int n = test_integer(2, 8); n > 0; n--) {
            centre = hw_add(centre, step);
            add_building(&town.buildings, kind, hw_add(centre, random_vector(GAP / 10)));
        }
    }
    return town;
}

/* Points, or square parcels that share their walls, on a grid where steps and triangles tie. */
static Town grid_town(int seed)
{
    double side = (double[]){GAP / 4, GAP / 2, 0.75 * GAP, GAP}[test_integer(0, 3)];
    HwPoint half = seed % 4 == 3 ? (HwPoint){0.3 * side, 0.4 * side} : (HwPoint){side / 2, 0};
    HwPoint along = hw_scale(half, 2), up = hw_right_of(along);
    Town town = {.gap = GAP * (1 + 1e-9), .min_size = test_integer(1, 10)};
    int columns = test_integer(1, 9), rows = test_integer(1, 9), percent = test_integer(50, 120);

    for (int column = 0; column < columns; column++) {
        for (int row = 0; row < rows; row++) {
            HwPoint p = hw_add(hw_scale(along, column), hw_scale(up, row));

            if (test_integer(0, 15) == 0)
                scene_add_point(&town.places, test_integer(0, 1) ? p : hw_add(p, half));
            if (test_integer(1, 100) > percent)
                continue;
            if (seed % 2 == 0)
                scene_add_point(&town.buildings, p);
            else
                add_ring(&town.buildings, HW_SHELL, town.buildings.owners, p, half, 1);
        }
    }
    return town;
}

static void add_grid(Town *town, HwPoint corner, int columns, int rows, double side)
{
    for (int column = 0; column < columns; column++)
        for (int row = 0; row < rows; row++)
            scene_add_point(&town->buildings, hw_add(corner, (HwPoint){column * side, row * side}));
}

/* Laws */

static void random_towns_follow_the_rule(int seed)
{
    Town town = random_town(seed % 2 ? FOOTPRINTS : POINTS);

    for (int n = test_integer(0, 12); n > 0; n--) {
        HwShape repeated = copy_of_owner(&town.buildings, test_integer(0, 3));

        hw_shape_copy(test_ctx, &town.buildings, town.buildings.owners, &repeated, 0, 1);
    }
    HwSettlements all = settlements_along(&town, NULL);

    check_rule(&town, &all);
}

static void random_towns_have_sound_outlines(int seed)
{
    Town town = random_town((Kind)(seed % KINDS));

    checked_settlements(&town);
}

static void towns_on_a_grid_have_sound_outlines(int seed)
{
    Town town = grid_town(seed);

    checked_settlements(&town);
}

static void order_changes_nothing(int seed)
{
    Town town = seed % 2 ? grid_town(seed / 2) : random_town(ANY_SHAPE);
    Town reversed = reversed_town(&town);
    int count = town.buildings.owners;
    HwSettlements a = settlements_of(&town), b = settlements_of(&reversed);

    for (int i = 0; i < count; i++)
        CHECK(a.ids[i] == b.ids[count - 1 - i], "input %d: %s", i, town_text(&town));
    CHECK(a.outlines.points.count == b.outlines.points.count, "%s", town_text(&town));
    for (int i = 0; i < a.outlines.points.count; i++)
        CHECK(hw_equal(a.outlines.points.at[i], b.outlines.points.at[i]), "%s", town_text(&town));
}

static void frontage_is_the_road_in_the_outline(int seed)
{
    const double eps = 1e-6;
    Town town = random_town((Kind)(seed % KINDS));
    HwShape roads = {0};

    HW_ASSERT(town.buildings.points.at != NULL);
    for (int n = 0; n < 6; n++) {
        HwPoint p = town.buildings.points.at[test_integer(0, town.buildings.points.count - 1)];
        HwPoint line[] = {hw_add(p, random_vector(GAP / 2)), hw_add(p, random_vector(6 * GAP))};

        hw_shape_add(test_ctx, &roads, n % 2 ? HW_LINE : HW_POINT, n, line, 1 + n % 2);
    }
    HwSettlements all = settlements_along(&town, &roads);
    HwPoints probes = hull_samples(&roads, GAP / 7);

    for (int id = 0; id < all.count; id++) {
        HwShape outline = copy_of_owner(&all.outlines, id),
                frontage = copy_of_owner(&all.frontages, id);

        for (int i = 0; i < probes.count; i++)
            CHECK(inside_a_polygon(&outline, probes.at[i]) ==
                      (hull_distance(&frontage, probes.at[i]) < eps),
                  "settlement %d, roads %s: %s", id, test_wkt(&roads), town_text(&town));
        for (int i = 0; i < frontage.points.count; i++)
            CHECK(hull_distance(&roads, frontage.points.at[i]) < eps, "%s", town_text(&town));
    }
}

static void draw_town(void *town)
{
    settlements_of(town);
}

static void every_stage_can_be_cancelled(void)
{
    Town town = {.gap = GAP, .min_size = 10, .places = test_shape("MULTIPOINT(0 0, 500 500)")};
    long checks = 1;

    add_grid(&town, (HwPoint){0, 0}, 40, 40, 30);
    while (test_cancel_after(checks, draw_town, &town))
        checks *= 2;
    CHECK(checks > town.buildings.owners, "only %ld checks", checks);
}

/* Known answers */

static void houses_in_a_line_are_one_ribbon(void)
{
    Town town = {.gap = GAP, .min_size = 10};

    add_grid(&town, (HwPoint){0, 0}, 12, 1, GAP);
    HwSettlements all = checked_settlements(&town);

    CHECK(all.count == 1 && all.outlines.parts.count == 1, "%s", test_wkt(&all.outlines));
    town.gap = nextafter(GAP, 0);
    CHECK(settlements_of(&town).count == 0, "a step is longer than the gap");
}

static void rows_at_one_spot_each_count(void)
{
    Town town = {.gap = GAP, .min_size = 10, .places = test_shape("MULTIPOINT(9 5, 6 5)")};

    add_grid(&town, (HwPoint){5, 5}, 9, 1, 0);
    CHECK(settlements_of(&town).count == 0, "nine rows are too few");
    scene_add_point(&town.buildings, (HwPoint){5, 5});
    HwSettlements all = checked_settlements(&town);

    CHECK(all.count == 1 && all.places[0] == 1, "%d, named by %d", all.count, all.places[0]);
}

static void a_chain_of_lone_houses_joins_no_villages(void)
{
    Town town = {.gap = GAP, .min_size = 10};

    add_grid(&town, (HwPoint){0, 0}, 4, 4, 20);
    add_grid(&town, (HwPoint){600, 0}, 4, 4, 20);
    add_grid(&town, (HwPoint){150, 0}, 5, 1, 90);
    add_grid(&town, (HwPoint){330, 0}, 30, 1, 0);
    HwSettlements all = checked_settlements(&town);

    CHECK(all.count == 2 && all.ids[0] == 0 && all.ids[16] == 1, "%d settlements", all.count);
}

/* The border is in the 90 between the blocks, though the second place is nearer to most houses. */
static void towns_that_have_grown_together_part_where_they_are_thinnest(void)
{
    Town town = {.gap = GAP, .min_size = 10, .places = test_shape("MULTIPOINT(0 0, 300 0)")};

    add_grid(&town, (HwPoint){0, 0}, 11, 3, 20);
    add_grid(&town, (HwPoint){290, 0}, 3, 3, 20);
    HwSettlements all = checked_settlements(&town);
    HwShape west = copy_of_owner(&all.outlines, 0), east = copy_of_owner(&all.outlines, 1);

    for (int i = 0; i < town.buildings.owners; i++)
        CHECK(all.ids[i] == (i >= 33) && all.places[all.ids[i]] == all.ids[i], "input %d", i);
    CHECK(hw_shape_box(&west).max.x == 245 && hw_shape_box(&east).min.x == 245, "%s",
          test_wkt(&all.outlines));
}

static int holes_in_ring_of(double radius)
{
    Town town = {.gap = GAP, .min_size = 10};

    for (int n = 0; n < 60; n++)
        scene_add_point(&town.buildings,
                        (HwPoint){radius * cos(n * M_PI / 30), radius * sin(n * M_PI / 30)});
    return checked_settlements(&town).outlines.parts.count - 1;
}

static void a_park_is_a_hole_and_a_yard_is_not(void)
{
    CHECK(holes_in_ring_of(2 * GAP) == 1, "the park");
    CHECK(holes_in_ring_of(GAP / 2) == 0, "the yard");
}

static void steps_are_from_wall_to_wall(void)
{
    Town town = {test_shape("MULTIPOLYGON(((0 0, 400 0, 400 10, 0 10, 0 0)),"
                            "((200 110, 210 110, 210 500, 200 500, 200 110)))"),
                 .gap = GAP, .min_size = 2};

    CHECK(checked_settlements(&town).count == 1, "the walls are 100 apart");
    town.gap = 99;
    CHECK(settlements_of(&town).count == 0, "the walls are 100 apart");
}

int main(void)
{
    RUN_SEEDS(random_towns_follow_the_rule, 200);
    RUN_SEEDS(random_towns_have_sound_outlines, 150);
    RUN_SEEDS(towns_on_a_grid_have_sound_outlines, 200);
    RUN_SEEDS(order_changes_nothing, 100);
    RUN_SEEDS(frontage_is_the_road_in_the_outline, 30);
    RUN(every_stage_can_be_cancelled);
    RUN(houses_in_a_line_are_one_ribbon);
    RUN(rows_at_one_spot_each_count);
    RUN(a_chain_of_lone_houses_joins_no_villages);
    RUN(towns_that_have_grown_together_part_where_they_are_thinnest);
    RUN(a_park_is_a_hole_and_a_yard_is_not);
    RUN(steps_are_from_wall_to_wall);
    return test_summary();
}
