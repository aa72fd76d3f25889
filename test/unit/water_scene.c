#include "water_scene.h"

#include <string.h>

void add_barriers(Scene *scene, const HwShape *polygons)
{
    HwShape road = {0};
    int owner = scene->road.owners;
    HwRule *rules = HW_NEW(test_ctx, HwRule, owner + 1);

    for (int k = 0; k < scene->road.parts.count; k++)
        hw_shape_copy(test_ctx, &road, scene->road.parts.at[k].owner, &scene->road, k, k + 1);
    if (owner > 0)
        memcpy(rules, scene->rules, owner * sizeof *rules);
    rules[owner] = (HwRule){0, HW_BARRIER};
    hw_shape_copy(test_ctx, &road, owner, polygons, 0, polygons->parts.count);
    scene->road = road;
    scene->rules = rules;
}

HwShape barriers_of(const Scene *scene)
{
    HwShape barriers = {0};

    for (int k = 0; k < scene->road.parts.count; k++)
        if (hw_is_ring(scene->road.parts.at[k].kind))
            hw_shape_copy(test_ctx, &barriers, 0, &scene->road, k, k + 1);
    return barriers;
}

static void add_ring(HwShape *shape, HwPartKind kind, HwPoint *points, int count, unsigned kinds)
{
    for (int i = 0; i < count && (kinds & ROAD_TIES); i++)
        points[i] = (HwPoint){10 * round(points[i].x / 10), 10 * round(points[i].y / 10)};
    hw_shape_add(test_ctx, shape, kind, 0, points, count);
    hw_shape_extend(test_ctx, shape, points[0]);
}

/* One in five has two corners swapped, and so crosses itself. */
static void add_blob(HwShape *shape, HwPartKind kind, double size, unsigned kinds)
{
    HwPoint centre = {test_uniform(10, 90), test_uniform(10, 90)}, points[7];
    int count = test_integer(3, 7), swapped = test_integer(0, 4) == 0;

    for (int i = 0; i < count; i++) {
        double angle = 2 * M_PI * ((i < 2 ? i ^ swapped : i) + test_uniform(0, 0.8)) / count;

        points[i] = hw_add(
            centre, hw_scale((HwPoint){cos(angle), sin(angle)}, size * test_uniform(0.3, 1)));
    }
    add_ring(shape, kind, points, count, kinds);
}

static void add_box(HwShape *shape, HwPartKind kind, HwBox box, unsigned kinds)
{
    add_ring(shape, kind,
             (HwPoint[]){box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}}, 4,
             kinds);
}

static void add_river(HwShape *shape, unsigned kinds)
{
    double width = kinds & ROAD_TIES ? 10 : pow(10, test_uniform(-4, 1));
    HwPoint points[8];

    for (int i = 0; i < 4; i++) {
        points[i] = (HwPoint){test_uniform(20, 80), 45 * i - 20};
        points[7 - i] = (HwPoint){points[i].x + width, points[i].y};
    }
    add_ring(shape, HW_SHELL, points, 8, kinds);
}

HwShape random_barriers(int count, unsigned kinds)
{
    HwShape shape = {0};

    for (int i = 0; i < count; i++) {
        int style = test_integer(i > 0, 5);
        HwPoint corner = {test_uniform(0, 80), test_uniform(0, 80)};

        if (style == 0) {
            add_box(&shape, HW_SHELL, (HwBox){{-50, -50}, {150, 150}}, kinds);
            add_blob(&shape, HW_HOLE, 45, kinds);
            add_blob(&shape, HW_HOLE, 25, kinds);
        } else if (style == 1) {
            add_river(&shape, kinds);
        } else if (style == 2) {
            add_box(
                &shape, HW_SHELL,
                (HwBox){corner, {corner.x + test_uniform(10, 30), corner.y + test_uniform(10, 30)}},
                kinds);
        } else {
            add_blob(&shape, HW_SHELL, test_uniform(8, 30), kinds);
        }
    }
    return shape;
}

Scene water_scene(int seed, unsigned kinds)
{
    kinds |= seed % 2 ? ROAD_TIES : 0;
    Scene scene = network_scene(4, 5, kinds | NETWORK_SPEEDS | (seed % 3 ? 0 : NETWORK_LIMITED));
    HwShape barriers = random_barriers(test_integer(1, 3), kinds);

    if (seed % 11 == 10)
        scene.road = (HwShape){0};
    add_barriers(&scene, &barriers);
    return scene;
}

Scene water_scene_of(const char *places, const char *lines, const char *rules, const char *barriers)
{
    Scene scene = network_scene_of(places, lines, rules);
    HwShape polygons = test_shape(barriers);

    add_barriers(&scene, &polygons);
    return scene;
}
