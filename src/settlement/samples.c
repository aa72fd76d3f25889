#include "settlement/samples.h"

#include "settlement/proportions.h"

/* Large parts get no more than about this many samples for each vertex, and SPARE_SAMPLES more. */
#define SAMPLES_PER_VERTEX 4
#define SPARE_SAMPLES 4096

/* How often a wall is halved for another settlement's sake. Where they touch, no number will do. */
#define MOST_HALVINGS 20
#define HALVINGS_WHERE_TOUCHING 5

typedef struct {
    const HwGroup *group;
    const HwPool *others; /* the group's other settlements */
    HwSamples samples;
    double large_spacing;
    /* Of the building in hand. */
    double spacing;
    bool touches;
} Sampler;

/* The part after a point, a line, or a polygon with its holes. */
static int element_end(const HwShape *shape, int part)
{
    return shape->parts.at[part].kind == HW_SHELL ? hw_polygon_end(shape, part) : part + 1;
}

static bool is_large(const HwGroup *group, int first, int end)
{
    HwBox box = hw_box_empty();

    for (int part = first; part < end; part++)
        box = hw_box_join(box, hw_part_box(group->buildings->shape, part));
    return hw_box_diagonal(box) > HW_SMALL_PART * group->gap;
}

static double spacing_for_large_parts(const HwGroup *group)
{
    const HwBuildings *buildings = group->buildings;
    double length = 0, budget = SPARE_SAMPLES;

    for (int k = 0; k < group->count; k++) {
        for (int m = 0; m < hw_group_size(group->members, group->settlements[k]); m++) {
            int building = hw_group_items(group->members, group->settlements[k])[m];

            hw_check_every(group->ctx, m);
            for (int r = 0; r < hw_group_size(buildings->runs_of, building); r++) {
                const HwRun *run =
                    &buildings->runs[hw_group_items(buildings->runs_of, building)[r]];

                for (int i = 1; i < run->count; i++)
                    length += hw_distance(run->points[i - 1], run->points[i]);
                budget += SAMPLES_PER_VERTEX * run->count;
            }
        }
    }
    return hw_max(2 * HW_MARGIN * group->gap, length / budget);
}

static bool others_are_near(const Sampler *sampler, int building, double distance)
{
    const HwBuildings *buildings = sampler->group->buildings;

    for (int r = 0; r < hw_group_size(buildings->runs_of, building); r++)
        if (hw_pool_is_near(sampler->others,
                            &buildings->runs[hw_group_items(buildings->runs_of, building)[r]],
                            distance))
            return true;
    return false;
}

/* Adds the samples between a and b. With `halvings` below 0, no other settlement is near. */
// NOLINTNEXTLINE(misc-no-recursion): each call halves the wall
static void sample_wall(Sampler *sampler, HwPoint a, HwPoint b, int halvings)
{
    HwPoint middle = hw_middle(a, b);
    double length = hw_distance(a, b);

    if (length <= sampler->spacing) {
        HwRun dot = {{middle, middle}, &middle, 1, -1, -1};

        if (halvings < 0 || length <= HW_TOUCHING * sampler->group->gap ||
            !hw_pool_is_near(sampler->others, &dot, length / 2 + HW_CLEAR * sampler->group->slack))
            return;
        if (halvings-- == 0) {
            sampler->touches = true;
            return;
        }
    }
    hw_check_every(sampler->group->ctx, sampler->samples.points.count);
    sample_wall(sampler, a, middle, halvings);
    HW_PUSH(sampler->group->ctx, sampler->samples.points, middle);
    sample_wall(sampler, middle, b, halvings);
}

static void sample_part(Sampler *sampler, int part, int halvings)
{
    const HwShape *shape = sampler->group->buildings->shape;
    const HwPoint *points = hw_part_points(shape, part);
    int count = shape->parts.at[part].count;

    for (int i = 0; i < count; i++) {
        hw_check_every(sampler->group->ctx, sampler->samples.points.count);
        if (i > 0)
            sample_wall(sampler, points[i - 1], points[i], halvings);
        if (i == 0 || !hw_equal(points[i], points[0]))
            HW_PUSH(sampler->group->ctx, sampler->samples.points, points[i]);
    }
}

static void sample_building(Sampler *sampler, int building, int k)
{
    const HwGroup *group = sampler->group;
    const HwShape *shape = group->buildings->shape;
    int first = group->buildings->first_part[building], end = hw_owner_end(shape, first);
    bool is_near = group->count > 1 && others_are_near(sampler, building, sampler->large_spacing);

    sampler->touches = is_near && others_are_near(sampler, building, HW_TOUCHING * group->gap);

    int halvings = sampler->touches ? HALVINGS_WHERE_TOUCHING : MOST_HALVINGS;

    for (int part = first; part < end;) {
        int next = element_end(shape, part);

        sampler->spacing = HW_MARGIN * group->gap;
        if (is_large(group, part, next)) {
            sampler->spacing = sampler->large_spacing;
            hw_shape_copy(group->ctx, &sampler->samples.large, 0, shape, part, next);
        }
        for (; part < next; part++)
            sample_part(sampler, part, is_near ? halvings : -1);
    }
    if (sampler->touches)
        hw_shape_copy(group->ctx, &sampler->samples.touching, k, shape, first, end);
}

static void set_in_pool(const HwGroup *group, HwPool *pool, int k, bool holds)
{
    if (group->count > 1)
        hw_pool_set_all(pool, hw_group_items(group->members, group->settlements[k]),
                        hw_group_size(group->members, group->settlements[k]), holds);
}

HwSamples hw_samples_of(const HwGroup *group, HwPool *pool)
{
    Sampler sampler = {group,
                       pool,
                       {.first = HW_NEW(group->ctx, int, group->count + 1)},
                       .large_spacing = spacing_for_large_parts(group)};

    for (int k = 0; k < group->count; k++)
        set_in_pool(group, pool, k, true);
    for (int k = 0; k < group->count; k++) {
        sampler.samples.first[k] = sampler.samples.points.count;
        set_in_pool(group, pool, k, false);
        for (int m = 0; m < hw_group_size(group->members, group->settlements[k]); m++)
            sample_building(&sampler, hw_group_items(group->members, group->settlements[k])[m], k);
        set_in_pool(group, pool, k, true);
    }
    for (int k = 0; k < group->count; k++)
        set_in_pool(group, pool, k, false);
    sampler.samples.first[group->count] = sampler.samples.points.count;
    return sampler.samples;
}

void hw_samples_free(const HwContext *ctx, HwSamples *samples)
{
    hw_free(ctx, samples->points.at);
    hw_free(ctx, samples->first);
    hw_shape_free(ctx, &samples->large);
    hw_shape_free(ctx, &samples->touching);
}
