/* The Delaunay triangulation, against its definition. */
#include "geom/delaunay.h"
#include "geom/predicates.h"
#include "harness.h"

static const HwBox frame = {{-100, -100}, {110, 110}};

/* Scattered, on a grid, on a line or on a circle. All but the first repeat some points. */
static HwPoint some_point(int seed)
{
    double angle = test_integer(0, 23) * M_PI / 12;

    switch (seed % 4) {
    case 0:
        return (HwPoint){test_uniform(0, 10), test_uniform(0, 10)};
    case 1:
        return (HwPoint){test_integer(0, 6), test_integer(0, 6)};
    case 2:
        return (HwPoint){angle, angle / 3};
    default:
        return (HwPoint){5 + 5 * cos(angle), 5 + 5 * sin(angle)};
    }
}

static void check_triangle(const HwTriangulation *mesh, int triangle, const HwPoints *points)
{
    HwPoint centre = hw_circumcentre(mesh, triangle);
    double radius = hw_distance(centre, points->at[mesh->from[3 * (ptrdiff_t)triangle]]);

    for (int half = 3 * triangle; half < 3 * triangle + 3; half++) {
        int twin = mesh->twin[half];
        HwPoint p = points->at[mesh->from[half]];

        CHECK(hw_orient(p, points->at[hw_half_to(mesh, half)],
                        points->at[mesh->from[hw_previous_half(half)]]) > 0,
              "triangle %d is not counter-clockwise", triangle);
        CHECK(twin < 0 ? mesh->from[half] >= points->count - HW_FRAME_CORNERS
                       : mesh->twin[twin] == half && mesh->from[twin] == hw_half_to(mesh, half),
              "half-edge %d has the twin %d", half, twin);
        CHECK(fabs(hw_distance(centre, p) - radius) <= 1e-9 * radius, "the centre of %d", triangle);
    }
    for (int i = 0; i < points->count; i++)
        CHECK(hw_distance(centre, points->at[i]) >= radius * (1 - 1e-9),
              "point %d is in the circle of triangle %d", i, triangle);
}

static void no_point_is_in_the_circle_of_a_triangle(int seed)
{
    HwPoints points = {0};
    int distinct = 0;

    for (int n = test_integer(1, 80); n > 0; n--) {
        HwPoint p = some_point(seed);
        bool is_new = true;

        for (int i = 0; i < points.count; i++)
            is_new &= !hw_equal(p, points.at[i]);
        distinct += is_new;
        HW_PUSH(test_ctx, points, p);
    }
    HwTriangulation mesh = hw_triangulate(test_ctx, &points, frame);

    /* The frame has two triangles, and each point inside it adds two. */
    CHECK(mesh.count == 3 * (2 + 2 * distinct), "%d half-edges, %d points", mesh.count, distinct);
    for (int triangle = 0; triangle < mesh.count / 3; triangle++)
        check_triangle(&mesh, triangle, &points);
}

int main(void)
{
    RUN_SEEDS(no_point_is_in_the_circle_of_a_triangle, 400);
    return test_summary();
}
