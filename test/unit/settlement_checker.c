#include "settlement_checker.h"

#include <stdio.h>
#include <string.h>

#include "geom/geos.h"
#include "geom/segment.h"
#include "globe_checker.h"
#include "reach_checker.h"
#include "water_scene.h"

enum {
    DENSE_NEIGHBOURS = 4,
    PROBES = 60 /* random points in the box of each outline */
};

#define CENTRE_SHARE 0.01

/* As shares of the gap. */
#define TOUCHING 1e-3
#define HAIR 1e-8
#define LONGEST_DETOUR 2
#define MARGIN_IN_WATER 0.06
#define LEAST_MARGIN 0.05

const char *town_text(const Town *town)
{
    const char *buildings = test_wkt(&town->buildings), *places = test_wkt(&town->places);
    const char *water = town->water != NULL ? scene_text(town->water) : "";
    int size = (int)(strlen(buildings) + strlen(places) + strlen(water)) + 100;
    char *text = HW_NEW(test_ctx, char, size);

    (void)snprintf(text, (size_t)size, "gap %.17g, min_size %d, places %s, buildings %s %s",
                   town->gap, town->min_size, places, buildings, water);
    return text;
}

HwShape copy_of_owner(const HwShape *shape, int owner)
{
    HwShape own = {0};

    for (int k = 0; k < shape->parts.count; k++)
        if (shape->parts.at[k].owner == owner)
            hw_shape_add(test_ctx, &own, shape->parts.at[k].kind, 0, hw_part_points(shape, k),
                         shape->parts.at[k].count);
    return own;
}

static double side_of(HwPoint a, HwPoint b, HwPoint p)
{
    return (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
}

static bool crosses(const HwShape *shape, HwPoint a, HwPoint b)
{
    for (int k = 0; k < shape->parts.count; k++) {
        const HwPoint *p = hw_part_points(shape, k);

        for (int i = 1; i < shape->parts.at[k].count; i++)
            if (side_of(a, b, p[i - 1]) * side_of(a, b, p[i]) < 0 &&
                side_of(p[i - 1], p[i], a) * side_of(p[i - 1], p[i], b) < 0)
                return true;
    }
    return false;
}

static double distance_between(const HwShape *a, const HwShape *b)
{
    double least = INFINITY;

    for (int k = 0; k < a->parts.count; k++) {
        const HwPoint *p = hw_part_points(a, k);

        for (int i = 0; i < a->parts.at[k].count; i++)
            least = fmin(least, i > 0 && crosses(b, p[i - 1], p[i]) ? 0 : hull_distance(b, p[i]));
    }
    for (int i = 0; i < b->points.count; i++)
        least = fmin(least, hull_distance(a, b->points.at[i]));
    return least;
}

/* Lowers `best` to the shortest line from a vertex of one shape to the other. */
static void try_vertices(const HwShape *from, const HwShape *to, HwSpan *best)
{
    SlowSpans edges = {0};

    slow_add_edges(to, false, &edges);
    HW_PUSH(test_ctx, edges, (HwSpan){{to->points.at[0], to->points.at[0]}});
    for (int i = 0; i < from->points.count; i++) {
        for (int e = 0; e < edges.count; e++) {
            HwPoint p = from->points.at[i];
            HwSpan line = {{p, hw_nearest_on(p, edges.at[e].end[0], edges.at[e].end[1])}};

            *best = hw_span_length(line) < hw_span_length(*best) ? line : *best;
        }
    }
}

/* Whether the water parts two shapes that are within the gap, and do not touch. */
static bool is_parted(const Town *town, const SlowRoad *slow, const HwShape *a, const HwShape *b)
{
    HwSpan step = {{a->points.at[0], b->points.at[0]}};

    try_vertices(a, b, &step);
    try_vertices(b, a, &step);
    return !slow_is_clear(slow_water_of(slow), step.end[0], step.end[1]) &&
           slow_time_from(slow_times_to(slow, step.end[0]), step.end[1]) >
               LONGEST_DETOUR * town->gap;
}

typedef struct {
    const Town *town;
    int count;
    HwShape *inputs;
    int *original;     /* of each input: the first that is written alike */
    double **distance; /* infinite if either is empty, or water parts them */
} Table;

static bool written_alike(const HwShape *a, const HwShape *b)
{
    return a->points.count > 0 && a->points.count == b->points.count &&
           memcmp(a->points.at, b->points.at, (size_t)a->points.count * sizeof(HwPoint)) == 0 &&
           a->parts.at[0].kind == b->parts.at[0].kind;
}

static Table table_of(const Town *town)
{
    int count = town->buildings.owners;
    Table table = {town, count, HW_NEW(test_ctx, HwShape, count), HW_NEW(test_ctx, int, count),
                   HW_NEW(test_ctx, double *, count)};
    const SlowRoad *slow = town->water != NULL ? slow_scene(town->water) : NULL;

    for (int i = 0; i < count; i++) {
        table.inputs[i] = copy_of_owner(&town->buildings, i);
        table.distance[i] = HW_NEW(test_ctx, double, count);
        table.original[i] = i;
        for (int j = i; j >= 0; j--) {
            double distance = distance_between(&table.inputs[i], &table.inputs[j]);

            if (slow != NULL && distance > 0 && distance <= town->gap &&
                is_parted(town, slow, &table.inputs[i], &table.inputs[j]))
                distance = INFINITY;
            table.distance[i][j] = table.distance[j][i] = distance;
            if (written_alike(&table.inputs[i], &table.inputs[j]))
                table.original[i] = j;
        }
    }
    return table;
}

static bool is_step(const Table *table, int i, int j)
{
    return table->distance[i][j] <= table->town->gap;
}

static int *filled(int count, int value)
{
    int *all = HW_NEW(test_ctx, int, count);

    for (int i = 0; i < count; i++)
        all[i] = value;
    return all;
}

/* Names each input by the first that steps link it to, among those of its kind. -1 is no kind. */
static int *linked(const Table *table, const int *kinds)
{
    int *names = filled(table->count, -1);

    for (int i = 0; i < table->count; i++)
        names[i] = kinds[i] >= 0 && is_step(table, i, i) ? i : -1;
    for (bool changed = true; changed;) {
        changed = false;
        for (int i = 0; i < table->count; i++)
            for (int j = 0; j < table->count; j++)
                if (kinds[i] == kinds[j] && is_step(table, i, j) && names[j] < names[i]) {
                    names[i] = names[j];
                    changed = true;
                }
    }
    return names;
}

static void drop_small(const Table *table, int *names)
{
    int *sizes = filled(table->count, 0);

    for (int i = 0; i < table->count; i++)
        if (names[i] >= 0)
            sizes[names[i]]++;
    for (int i = 0; i < table->count; i++)
        if (names[i] >= 0 && sizes[names[i]] < table->town->min_size)
            names[i] = -1;
}

static int *groups_of(const Table *table)
{
    int *groups = linked(table, filled(table->count, 0));

    drop_small(table, groups);
    return groups;
}

/* From here on, repeated inputs are in no set. */
static int *nuclei_of(const Table *table, const int *groups)
{
    int *dense = filled(table->count, -1);

    for (int i = 0; i < table->count; i++) {
        int neighbours = 0;

        for (int j = 0; j < table->count; j++)
            neighbours += j != i && groups[j] >= 0 && is_step(table, i, j);
        dense[i] = groups[i] >= 0 && neighbours >= DENSE_NEIGHBOURS ? 0 : -1;
    }
    int *nuclei = linked(table, dense);

    for (int i = 0; i < table->count; i++) {
        int nearest = -1;

        for (int j = 0; j < table->count; j++)
            if (dense[j] == 0 && is_step(table, i, j) &&
                (nearest < 0 || table->distance[i][j] < table->distance[i][nearest]))
                nearest = j;
        if (groups[i] >= 0 && nearest >= 0)
            nuclei[i] = nuclei[nearest];
    }
    drop_small(table, nuclei);
    return nuclei;
}

static double step_cost(const Table *table, int i, int j)
{
    HwBox a = hw_shape_box(&table->inputs[i]), b = hw_shape_box(&table->inputs[j]);
    double centres = hw_distance(hw_middle(a.min, a.max), hw_middle(b.min, b.max));

    return pow(table->distance[i][j], 2) + CENTRE_SHARE * centres * centres;
}

/* Spreads the parts within each whole. A whole with no part gets `unnamed` more than its name. */
static void divide(const Table *table, const int *wholes, int *parts, int unnamed)
{
    double *cost = HW_NEW(test_ctx, double, table->count);

    for (int i = 0; i < table->count; i++)
        cost[i] = parts[i] >= 0 ? 0 : INFINITY;
    for (bool changed = true; changed;) {
        changed = false;
        for (int i = 0; i < table->count; i++)
            for (int j = 0; j < table->count; j++) {
                if (wholes[i] < 0 || wholes[i] != wholes[j] || !is_step(table, i, j) ||
                    cost[j] + step_cost(table, i, j) > cost[i] || i == j || parts[j] < 0)
                    continue;
                changed |= parts[i] != parts[j] || cost[j] + step_cost(table, i, j) < cost[i];
                cost[i] = cost[j] + step_cost(table, i, j);
                parts[i] = parts[j];
            }
    }
    for (int i = 0; i < table->count; i++)
        if (wholes[i] >= 0 && parts[i] < 0)
            parts[i] = unnamed + wholes[i];
}

/* The nearest input within the gap that has no name, in that area or, for -1, in any. */
static int nearest_to(const Table *table, const HwShape *place, const int *areas, int area,
                      const int *names, double *distance)
{
    int nearest = -1;

    *distance = table->town->gap;
    for (int i = 0; i < table->count; i++) {
        double here = distance_between(place, &table->inputs[i]);

        if (areas[i] >= 0 && (area < 0 || (areas[i] == area && names[i] < 0)) &&
            here <= *distance) {
            nearest = i;
            *distance = here;
        }
    }
    return nearest;
}

/* Gives each place its first building, the nearest place first. */
static int *first_buildings(const Table *table, const int *areas)
{
    const HwShape *places = &table->town->places;
    int *names = filled(table->count, -1), *done = filled(places->owners, 0);

    for (;;) {
        int first = -1, area = -1;
        double least = INFINITY, distance;

        for (int p = 0; p < places->owners; p++) {
            HwShape place = copy_of_owner(places, p);
            int nearest = nearest_to(table, &place, areas, -1, names, &distance);

            if (!done[p] && nearest >= 0 && distance < least) {
                first = p;
                area = areas[nearest];
                least = distance;
            }
        }
        if (first < 0)
            return names;

        HwShape place = copy_of_owner(places, first);
        int building = nearest_to(table, &place, areas, area, names, &distance);

        done[first] = true;
        if (building >= 0)
            names[building] = first;
    }
}

void check_rule(const Town *town, const HwSettlements *all)
{
    Table table = table_of(town);
    int *groups = groups_of(&table), places = town->places.owners;

    for (int i = 0; i < table.count; i++)
        groups[i] = table.original[i] == i ? groups[i] : -1;

    int *areas = nuclei_of(&table, groups);

    divide(&table, groups, areas, table.count);

    int *names = first_buildings(&table, areas);

    divide(&table, areas, names, places);
    for (int i = 0; i < table.count; i++) {
        int name = names[table.original[i]], id = all->ids[i];

        CHECK((id < 0) == (name < 0) && (id < 0 || all->places[id] == (name < places ? name : -1)),
              "input %d: %s", i, town_text(town));
        for (int j = 0; j < i; j++)
            CHECK((all->ids[j] == id) == (names[table.original[j]] == name), "inputs %d and %d: %s",
                  j, i, town_text(town));
    }
}

void check_grouping(const Town *town, const HwSettlements *all)
{
    Table table = table_of(town);
    int *groups = groups_of(&table), *pieces = linked(&table, all->ids);
    int *piece_of = filled(all->count, -1), *named = filled(town->places.owners, 0);

    for (int i = 0; i < table.count; i++) {
        int id = all->ids[i];

        CHECK((id >= 0) == (groups[i] >= 0) && id < all->count && id == all->ids[table.original[i]],
              "input %d: %s", i, town_text(town));
        if (id < 0)
            continue;
        CHECK(piece_of[id] < 0 || piece_of[id] == pieces[i], "%d is in pieces: %s", id,
              town_text(town));
        piece_of[id] = pieces[i];
    }
    for (int id = 0; id < all->count; id++)
        CHECK(piece_of[id] >= 0 && (all->places[id] < 0 || named[all->places[id]]++ == 0),
              "settlement %d: %s", id, town_text(town));
}

static HwShape members_of(const Town *town, const HwSettlements *all, int id)
{
    HwShape members = {0};

    for (int k = 0; k < town->buildings.parts.count; k++) {
        HwPart part = town->buildings.parts.at[k];

        if (all->ids[part.owner] == id)
            hw_shape_add(test_ctx, &members, part.kind, part.owner,
                         hw_part_points(&town->buildings, k), part.count);
    }
    return members;
}

static double area_of(const HwShape *shape)
{
    double twice = 0;

    for (int k = 0; k < shape->parts.count; k++) {
        const HwPoint *p = hw_part_points(shape, k);

        for (int i = 1; i < shape->parts.at[k].count && shape->parts.at[k].kind >= HW_SHELL; i++)
            twice += side_of(p[0], p[i - 1], p[i]);
    }
    return twice / 2;
}

static double shared_area(const HwShape *a, const HwShape *b)
{
    HwShape shared = hw_geos_intersection(test_ctx, a, b);

    return area_of(&shared);
}

static void check_outline(const Town *town, const HwShape *outline, const HwShape *members)
{
    HwShape united = hw_geos_union(test_ctx, members);
    HwPoints probes = hull_samples(outline, town->gap / 2);
    HwBox box = hw_shape_box(outline);

    CHECK(outline->parts.count > 0 && hw_geos_is_valid(test_ctx, outline), "%s", town_text(town));
    CHECK(hw_geos_covers(test_ctx, outline, &united), "%s is left out: %s", test_wkt(members),
          town_text(town));
    for (int i = 0; i < PROBES; i++) {
        HwPoint p = {test_uniform(box.min.x, box.max.x), test_uniform(box.min.y, box.max.y)};

        if (inside_a_polygon(outline, p))
            HW_PUSH(test_ctx, probes, p);
    }
    for (int i = 0; i < probes.count; i++)
        CHECK(hull_distance(&united, probes.at[i]) <= town->gap, "(%g %g) is far out: %s",
              probes.at[i].x, probes.at[i].y, town_text(town));
}

/* A small hole is there only for another settlement, or for water. */
static void check_holes(const Town *town, const HwShape *outline, const HwShape *outlines,
                        const HwShape *water)
{
    for (int k = 0; k < outline->parts.count; k++) {
        HwShape hole = {0};

        hw_shape_add(test_ctx, &hole, HW_SHELL, 0, hw_part_points(outline, k),
                     outline->parts.at[k].count);
        if (outline->parts.at[k].kind == HW_HOLE && -area_of(&hole) < pow(town->gap / 2, 2))
            CHECK(shared_area(&hole, outlines) > -area_of(&hole) / 2 ||
                      distance_between(&hole, water) <= HAIR * town->gap,
                  "the pinhole %s: %s", test_wkt(&hole), town_text(town));
    }
}

/* They are united first, since what lies in two polygons of a shape counts as outside it. */
static bool touch(const Town *town, const HwShape *a, const HwShape *b)
{
    HwShape one = hw_geos_union(test_ctx, a), other = hw_geos_union(test_ctx, b);

    return distance_between(&one, &other) < TOUCHING * town->gap;
}

static bool touches_another(const Town *town, const HwSettlements *all, int id)
{
    HwShape members = members_of(town, all, id);

    for (int other = 0; other < all->count; other++) {
        HwShape its = members_of(town, all, other);

        if (other != id && touch(town, &members, &its))
            return true;
    }
    return false;
}

/* A member that touches another settlement may get a margin of a few roundings, even in a third. */
static void check_overlap(const Town *town, const HwSettlements *all, int a, int b)
{
    HwShape outlines[] = {copy_of_owner(&all->outlines, a), copy_of_owner(&all->outlines, b)};
    HwShape members[] = {members_of(town, all, a), members_of(town, all, b)};
    HwShape shared = hw_geos_intersection(test_ctx, &outlines[0], &outlines[1]);

    CHECK(area_of(&shared) == 0 || touch(town, &members[0], &members[1]) ||
              (area_of(&shared) < HAIR * town->gap * town->gap &&
               (touches_another(town, all, a) || touches_another(town, all, b))),
          "%d and %d share %s: %s", a, b, test_wkt(&shared), town_text(town));
}

static HwShape water_of(const Town *town)
{
    HwShape polygons = town->water != NULL ? barriers_of(town->water) : (HwShape){0};

    return hw_geos_union(test_ctx, &polygons);
}

static void check_dry(const Town *town, const SlowWater *water, const HwShape *outline)
{
    HwPoints rim = hull_samples(outline, town->gap / 10);
    HwBox box = hw_shape_box(outline);

    for (int i = 0; i < rim.count + PROBES; i++) {
        HwPoint p = i < rim.count ? near_to(rim.at[i], TOUCHING * town->gap)
                                  : (HwPoint){test_uniform(box.min.x, box.max.x),
                                              test_uniform(box.min.y, box.max.y)};
        bool is_excused = false;

        if (!inside_a_polygon(outline, p) || !slow_is_wet(water, p))
            continue;
        for (int b = 0; b < town->buildings.owners && !is_excused; b++) {
            HwShape building = copy_of_owner(&town->buildings, b);
            bool on_stilts = building.parts.count > 0 && building.parts.at[0].kind != HW_SHELL &&
                             slow_is_wet(water, building.points.at[0]);

            is_excused =
                hull_distance(&building, p) <= (on_stilts ? MARGIN_IN_WATER : HAIR) * town->gap;
        }
        CHECK(is_excused, "(%.17g %.17g) is wet: %s", p.x, p.y, town_text(town));
    }
}

static bool is_by_another(const Town *town, const HwSettlements *all, int id, HwPoint p)
{
    for (int b = 0; b < town->buildings.owners; b++) {
        HwShape building = copy_of_owner(&town->buildings, b);

        if (all->ids[b] >= 0 && all->ids[b] != id && hull_distance(&building, p) < town->gap / 2)
            return true;
    }
    return false;
}

/* Away from a border, an outline holds the land that is a few clear paces from a member. */
static void check_banks(const Town *town, const SlowWater *water, const HwSettlements *all, int id)
{
    HwShape outline = copy_of_owner(&all->outlines, id), members = members_of(town, all, id);

    for (int i = 0; i < members.points.count; i++) {
        HwPoint door = members.points.at[i], p = near_to(door, LEAST_MARGIN * town->gap);

        if (!slow_is_wet(water, door) && slow_is_clear(water, door, p))
            CHECK(inside_a_polygon(&outline, p) || is_by_another(town, all, id, p),
                  "(%.17g %.17g) is left out: %s", p.x, p.y, town_text(town));
    }
}

void check_outlines(const Town *town, const HwSettlements *all)
{
    HwShape water = water_of(town);
    SlowWater slow = town->water != NULL ? slow_water(&town->water->road) : (SlowWater){0};

    for (int id = 0; id < all->count; id++) {
        HwShape outline = copy_of_owner(&all->outlines, id), members = members_of(town, all, id);

        check_outline(town, &outline, &members);
        check_holes(town, &outline, &all->outlines, &water);
        if (town->water != NULL) {
            check_dry(town, &slow, &outline);
            check_banks(town, &slow, all, id);
        }
        for (int other = 0; other < id; other++)
            check_overlap(town, all, other, id);
    }
}

Town reversed_town(const Town *town)
{
    Town reversed = *town;
    int count = town->buildings.owners;

    reversed.buildings = (HwShape){.owners = count};
    for (int i = 0; i < count; i++) {
        HwShape own = copy_of_owner(&town->buildings, count - 1 - i);

        hw_shape_copy(test_ctx, &reversed.buildings, i, &own, 0, own.parts.count);
    }
    return reversed;
}
