/* Shapes of the plane, chosen to be hard, drawn in longitude and latitude. */
#include "geom/geos.h"
#include "globe/draw.h"
#include "globe_checker.h"

typedef struct {
    HwPoint centre;
    double size;
    HwPlane plane;
    HwShape input; /* points, in longitude and latitude */
    HwShape shape; /* in the plane */
} Scene;

static Scene new_scene(int seed)
{
    Scene scene = {.centre = awkward_place(seed), .size = pow(10, test_uniform(1, 6.3))};

    hw_plane_init(&scene.plane, WGS84, seed % 5 == 0 ? HW_GNOMONIC : HW_CONFORMAL,
                  hw_sphere_vector(WGS84, place_within(scene.centre, scene.size)));
    return scene;
}

static HwPoint add_input(Scene *scene, HwPoint lonlat)
{
    hw_shape_add(test_ctx, &scene->input, HW_POINT, 0, &lonlat, 1);
    return hw_project_point(test_ctx, &scene->plane, lonlat);
}

static HwPoint lonlat_of(const Scene *scene, HwPoint p)
{
    return hw_sphere_lonlat(WGS84, hw_plane_place(&scene->plane, p));
}

static void add_triangle(Scene *scene, HwPoint a, HwPoint b, HwPoint c)
{
    hw_shape_add(test_ctx, &scene->shape, HW_SHELL, 0, (HwPoint[]){a, b, c, a}, 4);
}

static double distance_to_edges(const HwShape *shape, HwPoint p)
{
    double least = INFINITY;

    for (int k = 0; k < shape->parts.count; k++) {
        const HwPoint *at = hw_part_points(shape, k);

        for (int i = 0; i < shape->parts.at[k].count; i++)
            least = hw_min(least, hw_segment_distance(p, at[i - (i > 0)], at[i]));
    }
    return least;
}

/* Some place at a distance of anything from nothing to a thousandth of the size from an edge. */
static HwPoint beside(const Scene *scene, HwPoint a, HwPoint b)
{
    HwPoint p = hw_lerp(a, b, test_uniform(0, 1));
    double offset = pow(10, test_uniform(-16, -3)) * (test_integer(0, 1) ? 1 : -1);

    return lonlat_of(scene, hw_add(p, hw_scale((HwPoint){a.y - b.y, b.x - a.x}, offset)));
}

/* Adds input points that are only just inside. */
static void crowd_the_edges(Scene *scene)
{
    const HwPoints *points = &scene->shape.points;

    for (int k = 0; k < 40; k++) {
        int i = test_integer(1, points->count - 1);
        HwPoint lonlat = beside(scene, points->at[i - 1], points->at[i]);

        if (inside_a_polygon(&scene->shape, hw_project_point(test_ctx, &scene->plane, lonlat)))
            add_input(scene, lonlat);
    }
}

static void check_same_set(const Scene *scene, const HwShape *drawn, double error)
{
    for (int k = 0; k < 100; k++) {
        HwPoint lonlat = place_within(scene->centre, 1.5 * scene->size);
        HwPoint p = hw_project_point(test_ctx, &scene->plane, lonlat);

        CHECK(inside_a_polygon(drawn, lonlat) == inside_a_polygon(&scene->shape, p) ||
                  distance_to_edges(&scene->shape, p) <= error,
              "(%.17g %.17g) changed sides", lonlat.x, lonlat.y);
    }
    for (int k = 0; k < drawn->parts.count; k++) {
        const HwPoint *at = hw_part_points(drawn, k);

        for (int i = 1; i < drawn->parts.at[k].count; i++) {
            HwPoint lonlat = hw_lerp(at[i - 1], at[i], test_uniform(0, 1));
            double off =
                distance_to_edges(&scene->shape, hw_project_point(test_ctx, &scene->plane, lonlat));

            CHECK(off <= error || fabs(lonlat.x) == 180 || fabs(lonlat.y) == 90, "%g m off, of %g",
                  off, error);
        }
    }
}

static void check_scene(Scene *scene)
{
    for (int i = 0; i < scene->input.points.count; i++) {
        HwPoint p = hw_project_point(test_ctx, &scene->plane, scene->input.points.at[i]);

        hw_shape_add(test_ctx, &scene->shape, HW_POINT, 0, &p, 1);
    }
    scene->shape = hw_geos_union(test_ctx, &scene->shape);
    crowd_the_edges(scene);

    HwProjected input = hw_project(test_ctx, &scene->plane, &scene->input);
    HwPlotter plotter = hw_plotter(test_ctx, &scene->plane, (HwOriginals){0}, &input, 0);
    HwShape drawn = hw_draw_around(&plotter, &scene->shape, NULL);

    check_drawing(&drawn);
    check_same_set(scene, &drawn, plotter.error);
    for (int i = 0; i < scene->input.points.count; i++) {
        HwPoint p = scene->input.points.at[i];

        CHECK(inside_a_polygon(&drawn, p) || on_an_edge(&drawn, p, false), "lost (%.17g %.17g)",
              p.x, p.y);
    }
}

/* At times the centre itself, or a place on its meridian: so a pole, or a place on the seam. */
static HwPoint any_corner(Scene *scene)
{
    HwPoint lonlat = place_within(scene->centre, scene->size);
    int kind = test_integer(0, 9);

    if (kind == 0)
        lonlat = scene->centre;
    else if (kind <= 2)
        lonlat.x = scene->centre.x;
    if (fabs(lonlat.x) == 180 && test_integer(0, 1))
        lonlat.x = -lonlat.x;
    return add_input(scene, lonlat);
}

static void tangles(int seed)
{
    Scene scene = new_scene(seed);

    for (int k = test_integer(1, 8); k > 0; k--) {
        HwPoint corners[3];

        for (int i = 0; i < 3; i++)
            corners[i] = any_corner(&scene);
        if (k % 3 == 0)
            hw_shape_add(test_ctx, &scene.shape, HW_LINE, 0, corners, 3);
        else
            add_triangle(&scene, corners[0], corners[1], corners[2]);
    }
    add_triangle(&scene, add_input(&scene, place_within(scene.centre, scene.size)),
                 scene.shape.points.at[0], scene.shape.points.at[1]);
    check_scene(&scene);
}

static void slivers(int seed)
{
    Scene scene = new_scene(seed);
    HwPoint a = any_corner(&scene);
    HwPoint b = add_input(&scene, place_within(scene.centre, scene.size));

    add_triangle(&scene, a, b, add_input(&scene, beside(&scene, a, b)));
    for (int k = test_integer(0, 3); k > 0; k--) {
        HwPoint corners[3];

        for (int i = 0; i < 3; i++)
            corners[i] = add_input(&scene, beside(&scene, a, b));
        hw_shape_add(test_ctx, &scene.shape, HW_LINE, 0, corners, k % 2 + 2);
        hw_shape_add(test_ctx, &scene.shape, HW_LINE, 0, corners + 1, 2);
    }
    check_scene(&scene);
}

static void rings_round_the_centre(int seed)
{
    Scene scene = new_scene(seed);

    for (int ring = 0; ring < 3; ring++) {
        int first = scene.shape.points.count;

        hw_shape_begin(test_ctx, &scene.shape, ring == 1 ? HW_HOLE : HW_SHELL, 0);
        for (int i = 0; i < 8; i++) {
            double metres = scene.size * (3 - ring) / 3 * test_uniform(0.8, 1);

            hw_shape_extend(test_ctx, &scene.shape,
                            add_input(&scene, place_from(scene.centre, i * M_PI / 4, metres)));
        }
        hw_shape_extend(test_ctx, &scene.shape, scene.shape.points.at[first]);
    }
    check_scene(&scene);
}

int main(void)
{
    RUN_SEEDS(tangles, 200);
    RUN_SEEDS(slivers, 300);
    RUN_SEEDS(rings_round_the_centre, 80);
    return test_summary();
}
