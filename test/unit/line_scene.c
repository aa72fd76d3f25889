#include "line_scene.h"

#include <stdio.h>
#include <string.h>

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include "geom/geos.h"

Scene scene_of(const char *wkt, double speed, HwMetric metric)
{
    return (Scene){test_shape(wkt),
                   test_shape("LINESTRING(-300 0, 400 0)"),
                   {speed, metric, true, 0},
                   false,
                   NULL};
}

void scene_add_point(HwShape *shape, HwPoint p)
{
    hw_shape_add(test_ctx, shape, HW_POINT, shape->owners, &p, 1);
}

static HwPoint random_place(double x, double height, double lift, bool two_sides, bool grid)
{
    HwPoint p = {x, lift + height * pow(test_uniform(0, 1), 2)};

    p.y = test_integer(0, 19) == 0 && lift == 0 ? 0 : p.y;
    p.y = two_sides && test_integer(0, 1) ? -p.y : p.y;
    return grid ? (HwPoint){4 * round(p.x / 4), round(p.y)} : p;
}

Scene scene_random(HwMetric metric, int most, bool with_edges)
{
    static const double speeds[] = {1.01, 1.25, 5.0 / 3, 2, 3, 10, 1e9, INFINITY, INFINITY};
    Scene scene = scene_of("GEOMETRYCOLLECTION EMPTY", speeds[test_integer(0, 8)], metric);
    int count = test_integer(1, most);
    bool two_sides = test_integer(0, 1), grid = test_integer(0, 2) == 0;
    double height = pow(10, test_uniform(0.3, 1.8));
    double lift = test_integer(0, 3) == 0 ? height * test_uniform(0, 2) : 0;

    for (int owner = 0; owner < count; owner++) {
        int vertices = with_edges && test_integer(0, 2) == 0 ? test_integer(2, 4) : 1;
        HwPartKind kind = vertices == 1 ? HW_POINT : vertices == 4 ? HW_SHELL : HW_LINE;
        double x = test_uniform(0, 100);

        hw_shape_begin(test_ctx, &scene.input, kind, owner);
        for (int i = 0; i < vertices; i++)
            hw_shape_extend(test_ctx, &scene.input,
                            random_place(x + test_uniform(-12, 12), height, lift, two_sides, grid));
        if (kind == HW_SHELL)
            hw_shape_extend(test_ctx, &scene.input, hw_part_points(&scene.input, owner)[0]);
    }
    return scene;
}

HwHighway *scene_highway(const Scene *scene)
{
    if (scene->rules != NULL)
        return hw_network_prepare(test_ctx, &(HwRuledLines){scene->road, scene->rules},
                                  (HwPrecision){0});
    return hw_highway_prepare(test_ctx, &scene->road, scene->options);
}

HwHull scene_hull(const Scene *scene)
{
    return hw_engine_hull(test_ctx, scene_highway(scene), &scene->input, 0, SCENE_WANT_ALL);
}

const char *scene_text(const Scene *scene)
{
    const char *input = test_wkt(&scene->input), *road = test_wkt(&scene->road);
    size_t size = strlen(input) + strlen(road) + 100 + 30 * (size_t)scene->road.parts.count;
    char *text = HW_NEW(test_ctx, char, size);

    (void)snprintf(text, size, "speed %.17g, metric %d\n%s\n%s", scene->options.speed,
                   (int)scene->options.metric, road, input);
    for (int i = 0; i < scene->road.parts.count && scene->rules != NULL; i++) {
        HwRule rule = scene->rules[scene->road.parts.at[i].owner];

        (void)snprintf(text + strlen(text), size - strlen(text), "%c%.17g%c", i ? ' ' : '\n',
                       rule.speed, "ajsb"[rule.access]);
    }
    return text;
}

Motion motion_random(void)
{
    static const HwPoint axes[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    double angle = test_uniform(0, 2 * M_PI);
    Motion motion = {{cos(angle), sin(angle)}, {0, 0}, test_integer(0, 1)};
    int where = test_integer(0, 2);

    if (test_integer(0, 3) == 0)
        motion.along = axes[test_integer(0, 3)];
    if (where == 1)
        motion.shift = (HwPoint){test_uniform(-100, 100), test_uniform(-100, 100)};
    if (where == 2)
        motion.shift = (HwPoint){5e5, 5e6};
    if (test_integer(0, 3) == 0) {
        double scale = pow(10, test_uniform(-9, 9));

        motion.along = hw_scale(motion.along, scale);
        motion.shift = hw_scale(motion.shift, scale);
    }
    return motion;
}

HwPoint motion_point(Motion motion, HwPoint p)
{
    HwPoint across = {-motion.along.y, motion.along.x};

    return hw_add(motion.shift, hw_add(hw_scale(motion.along, p.x),
                                       hw_scale(across, motion.mirror ? -p.y : p.y)));
}

HwShape motion_shape(Motion motion, const HwShape *shape)
{
    HwShape moved = {.owners = shape->owners};

    for (int i = 0; i < shape->parts.count; i++) {
        HwPart part = shape->parts.at[i];

        hw_shape_add(test_ctx, &moved, part.kind, part.owner, hw_part_points(shape, i), part.count);
    }
    for (int i = 0; i < moved.points.count; i++)
        moved.points.at[i] = motion_point(motion, moved.points.at[i]);
    return moved;
}

Scene motion_scene(Motion motion, const Scene *scene)
{
    return (Scene){motion_shape(motion, &scene->input), motion_shape(motion, &scene->road),
                   scene->options, scene->blurred, scene->rules};
}

HwPoint shape_sample(const HwShape *shape)
{
    int part = test_integer(0, shape->parts.count - 1);
    int count = shape->parts.at[part].count, at = test_integer(0, count - 1);
    const HwPoint *points = hw_part_points(shape, part);

    if (at == count - 1 || test_integer(0, 3) == 0)
        return points[at];
    return hw_lerp(points[at], points[at + 1], test_uniform(0, 1));
}

/* By the winding number in plain floating point, as PostGIS finds it. The boundary is inside. */
static bool ring_holds(const HwPoint *ring, int count, HwPoint p)
{
    int winding = 0;

    for (int i = 1; i < count; i++) {
        HwPoint a = ring[i - 1], b = ring[i];
        double side = hw_cross(hw_sub(b, a), hw_sub(p, a));

        if (side == 0 && hw_box_meets(hw_box_of(a, b), (HwBox){p, p}))
            return true;
        winding += (a.y <= p.y && p.y < b.y && side > 0) - (b.y <= p.y && p.y < a.y && side < 0);
    }
    return winding != 0;
}

static double path_distance(const HwPoint *points, int count, HwPoint p)
{
    double distance = hw_distance(p, points[0]);

    for (int i = 1; i < count; i++)
        distance = hw_min(distance, hw_segment_distance(p, points[i - 1], points[i]));
    return distance;
}

double shape_distance(const HwShape *shape, HwPoint p)
{
    double distance = INFINITY;

    for (int i = 0; i < shape->parts.count; i++) {
        HwPart part = shape->parts.at[i];

        if (part.kind == HW_SHELL && ring_holds(hw_part_points(shape, i), part.count, p))
            return 0;
        distance = hw_min(distance, path_distance(hw_part_points(shape, i), part.count, p));
    }
    return distance;
}

double shape_area(const HwShape *shape)
{
    double area = 0;

    for (int i = 0; i < shape->parts.count; i++) {
        const HwPoint *p = hw_part_points(shape, i);

        for (int k = 2; k < shape->parts.at[i].count && shape->parts.at[i].kind == HW_SHELL; k++)
            area += hw_cross(hw_sub(p[k - 1], p[0]), hw_sub(p[k], p[0])) / 2;
    }
    return area;
}

double net_area(const HwShape *areas)
{
    double twice = 0;

    for (int k = 0; k < areas->parts.count; k++) {
        const HwPoint *p = hw_part_points(areas, k);

        for (int i = 1; i < areas->parts.at[k].count; i++)
            twice += hw_cross(hw_sub(p[i - 1], p[0]), hw_sub(p[i], p[0]));
    }
    return twice / 2;
}

double shape_excess(const HwShape *shape, const HwShape *other)
{
    double excess = 0;

    for (int i = 0; i < shape->parts.count; i++) {
        const HwPoint *p = hw_part_points(shape, i);

        excess = hw_max(excess, shape_distance(other, p[0]));
        for (int k = 1; k < shape->parts.at[i].count; k++)
            for (int third = 1; third <= 3; third++)
                excess =
                    hw_max(excess, shape_distance(other, hw_lerp(p[k - 1], p[k], third / 3.0)));
    }
    return excess;
}

bool shapes_match(const HwShape *a, const HwShape *b, double margin)
{
    return shape_excess(a, b) <= margin && shape_excess(b, a) <= margin;
}

static HwShape parts_of(const HwShape *shape, int owner)
{
    HwShape some = {0};

    for (int i = 0; i < shape->parts.count; i++)
        if (shape->parts.at[i].owner == owner)
            hw_shape_add(test_ctx, &some, shape->parts.at[i].kind, 0, hw_part_points(shape, i),
                         shape->parts.at[i].count);
    return some;
}

static GEOSGeometry *geos_part(GEOSContextHandle_t geos, const HwShape *shape, int i)
{
    HwPart part = shape->parts.at[i];
    GEOSCoordSequence *points = GEOSCoordSeq_copyFromBuffer_r(geos, &hw_part_points(shape, i)->x,
                                                              (unsigned)part.count, false, false);

    if (part.kind == HW_SHELL)
        return GEOSGeom_createPolygon_r(geos, GEOSGeom_createLinearRing_r(geos, points), NULL, 0);
    return part.kind != HW_POINT ? GEOSGeom_createLineString_r(geos, points)
                                 : GEOSGeom_createPoint_r(geos, points);
}

/* The first of the points that GEOS finds outside the shape, or -1. */
static int first_missed(const HwShape *shape, const HwPoints *points)
{
    static GEOSContextHandle_t geos;
    bool *held = HW_NEW_ZERO(test_ctx, bool, points->count);

    geos = geos != NULL ? geos : GEOS_init_r();
    for (int i = 0; i < shape->parts.count; i++) {
        GEOSGeometry *part = geos_part(geos, shape, i);
        const GEOSPreparedGeometry *prepared = GEOSPrepare_r(geos, part);

        for (int k = 0; k < points->count; k++) {
            if (held[k])
                continue;
            GEOSGeometry *point =
                GEOSGeom_createPointFromXY_r(geos, points->at[k].x, points->at[k].y);

            held[k] = GEOSPreparedIntersects_r(geos, prepared, point) == 1;
            GEOSGeom_destroy_r(geos, point);
        }
        GEOSPreparedGeom_destroy_r(geos, prepared);
        GEOSGeom_destroy_r(geos, part);
    }
    for (int k = 0; k < points->count; k++)
        if (!held[k])
            return k;
    return -1;
}

/* How far inside a polygon a line gets: 0 if it runs along the boundary, -1 if it stays out. */
static double depth_of_lines(const HwShape *shape, double rounding)
{
    double depth = -1;

    for (int i = 0; i < shape->parts.count; i++) {
        const HwPoint *p = hw_part_points(shape, i);

        for (int k = 1; k < shape->parts.at[i].count && shape->parts.at[i].kind == HW_LINE; k++) {
            HwPoint middle = hw_lerp(p[k - 1], p[k], 0.5);
            double nearest = INFINITY;
            bool inside = false;

            for (int j = 0; shape->parts.at[j].kind >= HW_SHELL; j++) {
                const HwPoint *ring = hw_part_points(shape, j);

                inside ^= ring_holds(ring, shape->parts.at[j].count, middle);
                nearest = hw_min(nearest, path_distance(ring, shape->parts.at[j].count, middle));
            }
            if (inside && hw_distance(p[k - 1], p[k]) > rounding)
                depth = hw_max(depth, nearest);
        }
    }
    return depth;
}

static void check_shape(const Scene *scene, const HwShape *shape, const HwPoints *points)
{
    const char *fault = NULL;
    double rounding = 8 * hw_box_rounding(hw_shape_box(shape));
    int missed = first_missed(shape, points);
    bool plain = shape->parts.at[shape->parts.count - 1].kind == HW_SHELL;

    for (int i = 1; i < shape->parts.count; i++)
        fault = shape->parts.at[i - 1].kind < HW_SHELL &&
                        shape->parts.at[i].kind > shape->parts.at[i - 1].kind
                    ? "parts out of order"
                    : fault;
    for (int k = 0; k < points->count && plain && missed < 0; k++) {
        bool held = false;

        for (int i = 0; i < shape->parts.count; i++)
            held |= ring_holds(hw_part_points(shape, i), shape->parts.at[i].count, points->at[k]);
        if (!held) {
            fault = "floating point misses an input";
            missed = k;
        }
    }
    if (fault == NULL && missed >= 0)
        fault = "an input is missed";
    if (depth_of_lines(shape, rounding) >= (scene->blurred ? rounding : 0))
        fault = "a line is in a polygon";
    if (!hw_geos_is_valid(test_ctx, shape))
        fault = "invalid";
    CHECK(fault == NULL, "%s (%d): %s\n%s", fault, missed, scene_text(scene), test_wkt(shape));
}

void check_sound(const Scene *scene, const HwHull *hull)
{
    const HwShape *input = &scene->input;

    check_shape(scene, &hull->hull, &input->points);
    for (int i = 1; i < hull->outlines.parts.count; i++)
        CHECK(hull->outlines.parts.at[i].owner >= hull->outlines.parts.at[i - 1].owner,
              "owners fall");
    for (int cluster = 0; cluster < hull->clusters; cluster++) {
        HwShape outline = parts_of(&hull->outlines, cluster);
        HwPoints members = {0};

        for (int i = 0; i < input->parts.count; i++)
            for (int k = 0; k < input->parts.at[i].count; k++)
                if (hull->ids[input->parts.at[i].owner] == cluster)
                    HW_PUSH(test_ctx, members, hw_part_points(input, i)[k]);
        CHECK(members.count > 0 && outline.parts.count > 0, "cluster %d is empty: %s", cluster,
              scene_text(scene));
        check_shape(scene, &outline, &members);
    }
    CHECK(hw_geos_is_valid(test_ctx, &hull->frontages), "%s", scene_text(scene));
}

void check_known(Scene scene, const char *hull, int clusters)
{
    HwHull found = scene_hull(&scene);
    HwShape expected = test_shape(hull);

    CHECK(found.clusters == clusters && shapes_match(&found.hull, &expected, 1e-12) &&
              found.hull.points.count == expected.points.count,
          "%d clusters in %s", found.clusters, test_wkt(&found.hull));
    check_sound(&scene, &found);
}
