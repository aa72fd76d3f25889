#include "settlement/buildings.h"

#include "geom/sort.h"

enum {
    RUN_EDGES = 16,
    LEAF = 8 /* runs */
};

typedef HW_ARRAY(HwRun) Runs;

static uint64_t hash_of_input(const HwShape *shape, int first, int end)
{
    uint64_t hash = 0;

    for (int part = first; part < end; part++) {
        hash += (uint64_t)shape->parts.at[part].kind;
        for (int i = 0; i < shape->parts.at[part].count; i++)
            hash = hash * 0x9e3779b97f4a7c15U + hw_point_hash(hw_part_points(shape, part)[i]);
    }
    return hash;
}

/* Whether the inputs that start at these parts are written alike. */
static bool same_input(const HwShape *shape, int a, int b)
{
    int parts = hw_owner_end(shape, a) - a;

    if (hw_owner_end(shape, b) - b != parts)
        return false;
    for (int k = 0; k < parts; k++) {
        HwPart one = shape->parts.at[a + k], other = shape->parts.at[b + k];

        if (one.kind != other.kind || one.count != other.count)
            return false;
        for (int i = 0; i < one.count; i++)
            if (!hw_equal(shape->points.at[one.first + i], shape->points.at[other.first + i]))
                return false;
    }
    return true;
}

/* Numbers the distinct inputs in the order of their hashes, which is not that of their rows. */
static void find_distinct(const HwContext *ctx, HwBuildings *buildings)
{
    const HwShape *shape = buildings->shape;
    HwKeyed *order = HW_NEW(ctx, HwKeyed, shape->owners);
    int inputs = 0;

    for (int first = 0, end; first < shape->parts.count; first = end) {
        hw_check_every(ctx, inputs);
        end = hw_owner_end(shape, first);
        order[inputs++] = (HwKeyed){hw_hash_fraction(hash_of_input(shape, first, end)), first};
    }
    hw_sort(ctx, order, inputs);
    buildings->of_input = hw_ints_new(ctx, shape->owners, -1);
    buildings->first_part = HW_NEW(ctx, int, inputs);
    for (int i = 0, first_alike = 0; i < inputs; i++) {
        hw_check_every(ctx, i);
        if (i > 0 && order[i].key != order[i - 1].key)
            first_alike = buildings->count;

        int building = first_alike;

        while (building < buildings->count &&
               !same_input(shape, buildings->first_part[building], order[i].item))
            building++;
        if (building == buildings->count)
            buildings->first_part[buildings->count++] = order[i].item;
        buildings->of_input[shape->parts.at[order[i].item].owner] = building;
    }
    hw_free(ctx, order);
}

static void add_runs(const HwContext *ctx, const HwShape *shape, int part, int building, Runs *runs)
{
    const HwPoint *points = hw_part_points(shape, part);
    int count = shape->parts.at[part].count;

    for (int first = 0; first == 0 || first < count - 1; first += RUN_EDGES) {
        HwRun run = {.points = points + first,
                     .count = count - first > RUN_EDGES ? RUN_EDGES + 1 : count - first,
                     .shell = first == 0 && shape->parts.at[part].kind == HW_SHELL ? part : -1,
                     .building = building};

        hw_check_every(ctx, runs->count);
        run.box = hw_points_box(run.points, run.shell >= 0 ? count : run.count);
        HW_PUSH(ctx, *runs, run);
    }
}

static void index_runs(const HwContext *ctx, HwBuildings *buildings)
{
    Runs runs = {0};

    HW_RESERVE(ctx, runs, buildings->count);
    for (int b = 0; b < buildings->count; b++) {
        int end = hw_owner_end(buildings->shape, buildings->first_part[b]);

        for (int part = buildings->first_part[b]; part < end; part++)
            add_runs(ctx, buildings->shape, part, b, &runs);
    }
    HwBox *boxes = HW_NEW(ctx, HwBox, runs.count);

    for (int i = 0; i < runs.count; i++)
        boxes[i] = runs.at[i].box;
    buildings->tree = hw_tree_build(ctx, boxes, runs.count, LEAF, HW_SPLIT_SPACE);
    hw_free(ctx, boxes);
    buildings->run_count = runs.count;
    buildings->runs = HW_NEW(ctx, HwRun, runs.count);
    for (int i = 0; i < runs.count; i++) {
        hw_check_every(ctx, i);
        buildings->runs[i] = runs.at[buildings->tree.items[i]];
        buildings->tree.items[i] = i;
    }
    hw_free(ctx, runs.at);
}

static void number_in_order_of_runs(const HwContext *ctx, HwBuildings *buildings)
{
    int *numbers = hw_ints_new(ctx, buildings->count, -1), next = 0;
    int *first_part = HW_NEW(ctx, int, buildings->count);
    int *keys = HW_NEW(ctx, int, buildings->run_count);

    for (int i = 0; i < buildings->run_count; i++) {
        int old = buildings->runs[i].building;

        hw_check_every(ctx, i);
        if (numbers[old] < 0) {
            first_part[next] = buildings->first_part[old];
            numbers[old] = next++;
        }
        keys[i] = buildings->runs[i].building = numbers[old];
    }
    for (int input = 0; input < buildings->shape->owners; input++)
        if (buildings->of_input[input] >= 0)
            buildings->of_input[input] = numbers[buildings->of_input[input]];
    buildings->runs_of = hw_group(ctx, keys, buildings->run_count, buildings->count);
    hw_free(ctx, buildings->first_part);
    buildings->first_part = first_part;
    hw_free(ctx, numbers);
    hw_free(ctx, keys);
}

HwBuildings hw_buildings_of(const HwContext *ctx, const HwShape *shape)
{
    HwBuildings buildings = {.shape = shape};

    find_distinct(ctx, &buildings);
    index_runs(ctx, &buildings);
    number_in_order_of_runs(ctx, &buildings);
    buildings.centres = HW_NEW(ctx, HwPoint, buildings.count);
    for (int b = 0; b < buildings.count; b++) {
        HwBox box = hw_box_empty();

        for (int k = buildings.runs_of.first[b]; k < buildings.runs_of.first[b + 1]; k++)
            box = hw_box_join(box, buildings.runs[buildings.runs_of.item[k]].box);
        buildings.centres[b] = hw_middle(box.min, box.max);
    }
    return buildings;
}
