/* The Euclidean hull on a straight highway, against known answers and a literal closure. */
#include <string.h>

#include "geom/convex.h"
#include "line_scene.h"

static const double NEAR = 1e-9;
/* Off the road, but too low to widen a piece by more than a ten-thousandth. */
static const double LOW = 1e-11;

/*
 * The closure, by the definition: add the quickest route between any two of the points held, until
 * nothing changes. Walks that are joined on one side make a blob, which is convex because a walk
 * cuts every reflex corner. It knows nothing of wedges, stretches or the order of the points.
 */
typedef struct {
    HwPoints corners; /* none once it is merged into another */
    int side;         /* 1, -1, or 0 for what is on the road */
    int owner;
} Blob;

typedef struct {
    HW_ARRAY(Blob) blobs;
    int *parent; /* of owners */
    HwSpeed speed;
    double from, to; /* the road held */
    bool grew;
} Closure;

static int root(const int *parent, int i)
{
    while (parent[i] != i)
        i = parent[i];
    return i;
}

static HwShape blob_shape(const Blob *blob)
{
    HwShape shape = {0};
    int count = blob->corners.count;

    hw_shape_add(test_ctx, &shape, count > 2 ? HW_SHELL : HW_LINE, 0, blob->corners.at, count);
    hw_shape_extend(test_ctx, &shape, blob->corners.at[0]);
    return shape;
}

static void hold(Closure *closure, Blob *blob, HwPoint p)
{
    if (p.y == 0) {
        closure->grew |= p.x < closure->from - NEAR || p.x > closure->to + NEAR;
        closure->from = hw_min(closure->from, p.x);
        closure->to = hw_max(closure->to, p.x);
    }
    if (blob->corners.count > 0) {
        HwShape shape = blob_shape(blob);
        double distance = shape_distance(&shape, p);

        hw_shape_free(test_ctx, &shape);
        if (distance <= NEAR && p.y != 0)
            return;
        closure->grew |= distance > NEAR;
    }
    HW_PUSH(test_ctx, blob->corners, p);

    HwPoints hull = hw_convex_hull(test_ctx, blob->corners.at, blob->corners.count);

    hw_free(test_ctx, blob->corners.at);
    blob->corners = hull;
}

/* How much quicker the ride is than the direct walk, if the feet are in the right order. */
static double gain(HwSpeed speed, HwPoint a, HwPoint b)
{
    double lean = speed.t * (fabs(a.y) + fabs(b.y)), ridden = fabs(b.x - a.x) - lean;

    return hw_distance(a, b) - (fabs(a.y) + fabs(b.y)) / speed.c - ridden * speed.s;
}

static bool walks(HwSpeed speed, HwPoint a, HwPoint b)
{
    bool on_road = a.y == 0 || b.y == 0;

    if (fabs(b.x - a.x) <= speed.t * (fabs(a.y) + fabs(b.y)) + NEAR)
        return true;
    return !on_road && (a.y > 0) == (b.y > 0) && gain(speed, a, b) <= 1e-12;
}

static void merge(Closure *closure, Blob *into, Blob *from)
{
    if (into == from)
        return;
    for (int i = 0; i < from->corners.count; i++)
        hold(closure, into, from->corners.at[i]);
    from->corners.count = 0;
    closure->parent[root(closure->parent, from->owner)] = root(closure->parent, into->owner);
    closure->grew = true;
}

/* The half of the route from a to b that is on a's side. */
static void add_half_route(Closure *closure, Blob *blob, HwPoint a, HwPoint b)
{
    if (!walks(closure->speed, a, b))
        hold(closure, blob, (HwPoint){a.x + copysign(closure->speed.t * a.y, b.x - a.x), 0});
    else if (a.y != 0 && a.y * b.y <= 0)
        hold(closure, blob, (HwPoint){a.x + (b.x - a.x) * a.y / (a.y - b.y), 0});
}

/* Whether any point of the edge from a to b walks to p. The gain is convex along an edge. */
static bool edge_walks(HwSpeed speed, HwPoint a, HwPoint b, HwPoint p)
{
    double low = 0, high = 1;

    for (int i = 0; i < 50; i++) {
        double left = (2 * low + high) / 3, right = (low + 2 * high) / 3;

        if (gain(speed, hw_lerp(a, b, left), p) < gain(speed, hw_lerp(a, b, right), p))
            high = right;
        else
            low = left;
    }
    /* Sharing a point of the road is not a walk. */
    return ((a.y != 0 || p.y != 0) && walks(speed, a, p)) || (a.x - p.x) * (b.x - p.x) < 0 ||
           (low > 1e-6 && high < 1 - 1e-6 && walks(speed, hw_lerp(a, b, low), p));
}

static void add_routes(Closure *closure, Blob *mine, Blob *other)
{
    for (int i = 0; i < mine->corners.count; i++) {
        for (int k = 0; k < other->corners.count && i < mine->corners.count; k++) {
            HwPoint a = mine->corners.at[i], p = other->corners.at[k];
            HwPoint b = mine->corners.at[(i + 1) % mine->corners.count];

            if (mine != other && mine->side == other->side && edge_walks(closure->speed, a, b, p)) {
                merge(closure, mine, other);
                return;
            }
            add_half_route(closure, mine, a, p);
        }
    }
}

static void add_blob(Closure *closure, HwPoint a, HwPoint b, int owner)
{
    Blob blob = {{0}, (a.y + b.y > 0) - (a.y + b.y < 0), owner};

    hold(closure, &blob, a);
    hold(closure, &blob, b);
    HW_PUSH(test_ctx, closure->blobs, blob);
}

static Closure close_literally(const Scene *scene)
{
    const HwShape *input = &scene->input;
    Closure closure = {{0},
                       HW_NEW(test_ctx, int, input->owners),
                       hw_speed(scene->options.speed),
                       INFINITY,
                       -INFINITY,
                       true};

    for (int i = 0; i < input->parts.count; i++) {
        HwPart part = input->parts.at[i];

        closure.parent[part.owner] = part.owner;
        for (int k = part.count > 1; k < part.count; k++) {
            HwPoint a = hw_part_points(input, i)[k - (k > 0)], b = hw_part_points(input, i)[k];
            HwPoint middle =
                a.y * b.y < 0 ? (HwPoint){a.x + (b.x - a.x) * a.y / (a.y - b.y), 0} : a;

            add_blob(&closure, a, middle, part.owner);
            add_blob(&closure, middle, b, part.owner);
        }
    }
    for (int round = 0; closure.grew; round++) {
        CHECK(round < 200, "the closure does not settle: %s", scene_text(scene));
        closure.grew = false;
        for (int i = 0; i < closure.blobs.count; i++)
            for (int k = 0; k < closure.blobs.count; k++)
                add_routes(&closure, &closure.blobs.at[i], &closure.blobs.at[k]);
    }
    return closure;
}

static HwBox road_touched(const Blob *blob)
{
    HwBox box = hw_box_empty();

    for (int i = 0; i < blob->corners.count; i++)
        if (fabs(blob->corners.at[i].y) == 0)
            box = hw_box_with(box, blob->corners.at[i]);
    return hw_box_widen(box, NEAR);
}

static void matches_the_closure(int seed)
{
    Scene scene = scene_random(HW_EUCLIDEAN, seed % 8 == 0 ? 30 : 7, seed % 2);
    HwHull hull = scene_hull(&scene);
    Closure closure = close_literally(&scene);
    HwShape expected = {0};

    for (int i = 0; i < closure.blobs.count; i++) {
        const Blob *blob = &closure.blobs.at[i];

        if (blob->corners.count == 0)
            continue;
        HwShape shape = blob_shape(blob);

        hw_shape_add(test_ctx, &expected, shape.parts.at[0].kind, 0, shape.points.at,
                     shape.points.count);
        for (int k = 0; k < i; k++)
            if (hw_box_meets(road_touched(blob), road_touched(&closure.blobs.at[k])))
                closure.parent[root(closure.parent, blob->owner)] =
                    root(closure.parent, closure.blobs.at[k].owner);
    }
    CHECK(shapes_match(&hull.outlines, &expected, 1e-7), "%s\n%s\n%s", scene_text(&scene),
          test_wkt(&hull.outlines), test_wkt(&expected));
    if (closure.from <= closure.to)
        hw_shape_add(test_ctx, &expected, HW_LINE, 0,
                     (HwPoint[2]){{closure.from, 0}, {closure.to, 0}}, 2);
    CHECK(shapes_match(&hull.hull, &expected, 1e-7) &&
              fabs(shape_area(&hull.hull) - shape_area(&expected)) < 1e-5,
          "%s\n%s", scene_text(&scene), test_wkt(&hull.hull));
    /* At speed 1e9 feet a hundredth of a micron apart are told apart only by the engine. */
    for (int a = 0; a < scene.input.owners && scene.options.speed != 1e9; a++)
        for (int b = 0; b < a; b++)
            CHECK((hull.ids[a] == hull.ids[b]) ==
                      (root(closure.parent, a) == root(closure.parent, b)),
                  "inputs %d and %d of %s", a, b, scene_text(&scene));
}

static void expect(const char *input, double speed, const char *hull, int clusters)
{
    check_known(scene_of(input, speed, HW_EUCLIDEAN), hull, clusters);
}

static void known_hulls(void)
{
    expect("MULTIPOINT(0 4, 20 4, 40 4)", 5.0 / 3,
           "GEOMETRYCOLLECTION(POLYGON((17 0, 23 0, 20 4, 17 0)), LINESTRING(0 4, 3 0, 17 0), "
           "LINESTRING(23 0, 37 0, 40 4))",
           3);
    expect("POINT(3 4)", 2, "POINT(3 4)", 1);
    expect("MULTIPOINT(3 0, 3 0)", 2, "POINT(3 0)", 1);
    expect("MULTIPOINT(3 0, 9 0)", 2, "LINESTRING(3 0, 9 0)", 2);
    expect("POLYGON((0 -1, 9 -1, 9 1, 0 1, 0 -1))", 2, "POLYGON((0 -1, 9 -1, 9 1, 0 1, 0 -1))", 1);
    expect("LINESTRING(0 1, 9 1)", INFINITY, "POLYGON((0 0, 9 0, 9 1, 0 1, 0 0))", 1);
}

static void ties_walk(void)
{
    expect("MULTIPOINT(0 1, 2 1)", INFINITY, "LINESTRING(0 1, 2 1)", 1);
    expect("MULTIPOINT(0 1, 6 1)", 1.25, "LINESTRING(0 1, 6 1)", 1);
    expect("MULTIPOINT(-3 4, 3 -4)", 5.0 / 3, "LINESTRING(-3 4, 3 -4)", 1);
}

/* A wedge of 143° fits in the first notch and the last, but not in the second. */
static void notches_on_the_road(void)
{
    expect("LINESTRING(92 2, 96 0, 108 1)", 1.25,
           "MULTIPOLYGON(((92 2, 94.666666666666667 0, 96 0, 92 2)), ((96 0, 106.66666666666667 0, "
           "108 1, 96 0)))",
           1);
    expect("LINESTRING(0 4, 3 0, 6 4)", INFINITY, "POLYGON((0 0, 6 0, 6 4, 0 4, 0 0))", 1);
    expect("MULTILINESTRING((0 -1, 20 1), (0 1, 20 -1))", 1.25,
           "MULTIPOLYGON(((0 -1, 10 0, 0 1, 0 -1)), ((10 0, 20 -1, 20 1, 10 0)))", 1);
}

static void merges_through_edges(void)
{
    expect("MULTIPOINT(0 11, 10 3, 21 10)", INFINITY, "POLYGON((0 0, 21 0, 21 10, 0 11, 0 0))", 1);
    expect("MULTIPOINT(9 4, 15 2, 23 12)", INFINITY, "POLYGON((9 0, 23 0, 23 12, 9 4, 9 0))", 1);
}

/* Many low points put the inputs that matter out of reach of the search that goes one by one. */
static void low_points_change_no_cluster(int seed)
{
    Scene scene = scene_random(HW_EUCLIDEAN, 8, seed % 2);
    int owners = scene.input.owners;

    scene_add_point(&scene.input, (HwPoint){-20, 0});
    scene_add_point(&scene.input, (HwPoint){120, 0});

    HwHull before = scene_hull(&scene);

    for (int i = 0; i < 1500; i++)
        scene_add_point(&scene.input, (HwPoint){test_uniform(-20, 120), LOW});

    HwHull after = scene_hull(&scene);

    CHECK(fabs(shape_area(&before.hull) - shape_area(&after.hull)) < 1e-2, "the hull changed");
    for (int a = 0; a < owners; a++)
        for (int b = 0; b < a; b++)
            CHECK((before.ids[a] == before.ids[b]) == (after.ids[a] == after.ids[b]), "%d, %d", a,
                  b);
}

/* The edge from (15 2) to (23 12) reaches (9 4), but not (8 4), over any number of low points. */
static void edges_reach_past_low_points(int seed)
{
    bool joins = seed / 2 % 2;
    Scene scene = scene_of(joins ? "MULTIPOINT(9 4, 15 2, 23 12)" : "MULTIPOINT(8 4, 15 2, 23 12)",
                           INFINITY, HW_EUCLIDEAN);

    for (int i = test_integer(100, 5000); i > 0; i--)
        scene_add_point(&scene.input, (HwPoint){test_uniform(0, 15), LOW});
    scene.input = motion_shape((Motion){{seed % 2 ? 1 : -1, 0}, {0, 0}, false}, &scene.input);

    HwHull hull = scene_hull(&scene);

    CHECK(hull.ids[1] == hull.ids[2] && (hull.ids[0] == hull.ids[1]) == joins, "%d %d %d",
          hull.ids[0], hull.ids[1], hull.ids[2]);
}

static void useful_if_a_pair_rides(int seed)
{
    Scene scene = scene_random(HW_EUCLIDEAN, 6, seed % 2);
    HwPoints points = {0};
    bool rides = false;

    /* Squeezed, so that about half have no use for the road. */
    for (int i = 0; i < scene.input.points.count; i++)
        scene.input.points.at[i].x /= 8;
    for (int i = 0; i < scene.input.parts.count; i++) {
        const HwPoint *p = hw_part_points(&scene.input, i);

        for (int k = 0; k < scene.input.parts.at[i].count; k++) {
            HW_PUSH(test_ctx, points, p[k]);
            if (k > 0 && p[k - 1].y * p[k].y < 0)
                HW_PUSH(
                    test_ctx, points,
                    (HwPoint){p[k].x + (p[k - 1].x - p[k].x) * p[k].y / (p[k].y - p[k - 1].y), 0});
        }
    }
    for (int a = 0; a < points.count; a++)
        for (int b = 0; b < a; b++)
            rides |= !walks(hw_speed(scene.options.speed), points.at[a], points.at[b]);
    CHECK(hw_engine_is_useful(test_ctx, scene_highway(&scene), &scene.input) == rides, "%s",
          scene_text(&scene));
}

/* Whether p is in an input, or on the direct walk between two input vertices. */
static bool is_walked(const Scene *scene, HwPoint p)
{
    const HwPoints *points = &scene->input.points;
    bool walked = shape_distance(&scene->input, p) < NEAR;

    for (int a = 0; a < points->count; a++)
        for (int b = 0; b < a; b++)
            walked |= hw_segment_distance(p, points->at[a], points->at[b]) < NEAR &&
                      walks(hw_speed(scene->options.speed), points->at[a], points->at[b]);
    return walked;
}

/* The boundary is open where it is too flat to be a walk to the road, and is not walked. */
static void open_edges_are_not_walked(int seed)
{
    Scene scene = scene_random(HW_EUCLIDEAN, 14, seed % 2);
    HwShape hull = scene_hull(&scene).hull;
    HwShape open = hw_engine_open_edges(test_ctx, scene_highway(&scene), &scene.input);
    double t = hw_speed(scene.options.speed).t;

    CHECK(shape_excess(&open, &hull) < NEAR, "%s", scene_text(&scene));
    for (int i = 0; i < hull.parts.count && hull.parts.at[i].kind == HW_SHELL; i++) {
        for (int k = 1; k < 4 * hull.parts.at[i].count - 3; k++) {
            HwPoint a = hw_part_points(&hull, i)[(k - 1) / 4],
                    b = hw_part_points(&hull, i)[(k + 3) / 4];
            HwPoint p = hw_lerp(a, b, test_uniform(0.01, 0.99));
            bool flat = p.y != 0 && fabs(b.x - a.x) > t * fabs(b.y - a.y) + NEAR;

            if (hw_distance(a, b) < 1e-6)
                continue;
            CHECK((shape_distance(&open, p) < NEAR) == (flat && !is_walked(&scene, p)),
                  "%g %g: %s\n%s", p.x, p.y, scene_text(&scene), test_wkt(&open));
        }
    }
}

static void expect_open(const char *input, const char *edges)
{
    Scene scene = scene_of(input, INFINITY, HW_EUCLIDEAN);
    HwShape open = hw_engine_open_edges(test_ctx, scene_highway(&scene), &scene.input);

    CHECK(strcmp(test_wkt(&open), edges) == 0, "%s", test_wkt(&open));
}

static void known_open_edges(void)
{
    expect_open("MULTIPOINT(0 4, 5 3, 10 4)", "GEOMETRYCOLLECTION(LINESTRING(0 4,10 4))");
    expect_open("MULTIPOINT(0 4, 5 4, 10 4)", "GEOMETRYCOLLECTION EMPTY");
    expect_open("LINESTRING(-9 1, 0 0, 9 0.5, 20 2)", "GEOMETRYCOLLECTION(LINESTRING(0 0,20 2))");
    expect_open("LINESTRING(0 4, 50 4)", "GEOMETRYCOLLECTION EMPTY");
    expect_open("LINESTRING(0 4, 20 4, 30 1, 50 4)", "GEOMETRYCOLLECTION(LINESTRING(20 4,50 4))");
}

int main(void)
{
    RUN(known_hulls);
    RUN(ties_walk);
    RUN(notches_on_the_road);
    RUN(merges_through_edges);
    RUN(known_open_edges);
    RUN_SEEDS(matches_the_closure, 1500);
    RUN_SEEDS(low_points_change_no_cluster, 300);
    RUN_SEEDS(edges_reach_past_low_points, 40);
    RUN_SEEDS(useful_if_a_pair_rides, 4000);
    RUN_SEEDS(open_edges_are_not_walked, 2000);
    return test_summary();
}
