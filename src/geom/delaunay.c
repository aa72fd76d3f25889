/*
 * Points go in one at a time. Each splits the triangle that holds it in three, and the edges across
 * from it are then flipped for as long as it lies inside the circle of the triangle beyond:
 *
 *          p                p
 *         / \              /|\
 *        a---b     =>     a | b
 *         \ /              \|/
 *          q                q
 *
 * An edge is flipped only if that is certain in spite of rounding. So every flip is a true one, and
 * flipping ends, with no need for an exact test of circles.
 */
#include "geom/delaunay.h"

#include "geom/predicates.h"

/* Each round puts in this many times the points of the last, spread evenly over the array. */
#define ROUND_GROWTH 8

typedef struct {
    const HwContext *ctx;
    HwTriangulation mesh;
    HwInts doubtful; /* half-edges that have the new point across their triangle */
    int last;        /* a half-edge near the last point */
    uint64_t steps;
} Builder;

static HwPoint start_of(const HwTriangulation *mesh, int half)
{
    return mesh->points[mesh->from[half]];
}

static void pair(HwTriangulation *mesh, int half, int twin)
{
    mesh->twin[half] = twin;
    if (twin >= 0)
        mesh->twin[twin] = half;
}

static int add_triangle(HwTriangulation *mesh, int a, int b, int c)
{
    int first = mesh->count;

    mesh->from[first] = a;
    mesh->from[first + 1] = b;
    mesh->from[first + 2] = c;
    mesh->count += 3;
    return first;
}

/* Whether q is certainly inside the circle through a, b and p, which turn left. */
static bool surely_in_circle(HwPoint a, HwPoint b, HwPoint p, HwPoint q)
{
    HwPoint u = hw_sub(a, q), v = hw_sub(b, q), w = hw_sub(p, q);
    double uu = hw_dot(u, u), vv = hw_dot(v, v), ww = hw_dot(w, w);
    double volume = uu * hw_cross(v, w) + vv * hw_cross(w, u) + ww * hw_cross(u, v);

    if (volume <= 0)
        return false;
    double size = uu * (fabs(v.x * w.y) + fabs(v.y * w.x)) +
                  vv * (fabs(w.x * u.y) + fabs(w.y * u.x)) +
                  ww * (fabs(u.x * v.y) + fabs(u.y * v.x));

    return volume > 8 * DBL_EPSILON * size + DBL_MIN;
}

/* Flips the edge ab of the figure. Afterwards `ab` is the half-edge qb. */
static void flip(Builder *builder, int ab)
{
    HwTriangulation *mesh = &builder->mesh;
    int ba = mesh->twin[ab], pa = hw_previous_half(ab), qb = hw_previous_half(ba);
    int beyond_pa = mesh->twin[pa], beyond_qb = mesh->twin[qb];

    mesh->from[ab] = mesh->from[qb];
    mesh->from[ba] = mesh->from[pa];
    pair(mesh, ab, beyond_qb);
    pair(mesh, ba, beyond_pa);
    pair(mesh, pa, qb);
    HW_PUSH(builder->ctx, builder->doubtful, ab);
    HW_PUSH(builder->ctx, builder->doubtful, hw_next_half(ba));
}

static void flip_doubtful(Builder *builder, HwPoint p)
{
    const HwTriangulation *mesh = &builder->mesh;

    while (builder->doubtful.count > 0) {
        int ab = builder->doubtful.at[--builder->doubtful.count], ba = mesh->twin[ab];

        hw_check_every(builder->ctx, (int64_t)builder->steps++);
        if (ba >= 0 && surely_in_circle(start_of(mesh, ab), start_of(mesh, ba), p,
                                        start_of(mesh, hw_previous_half(ba))))
            flip(builder, ab);
    }
}

/* Which of two ways a walk tries first. A fixed choice could go round in circles. */
static bool toss(Builder *builder)
{
    return (++builder->steps * 0x9e3779b97f4a7c15U) >> 63;
}

/* Walks to the triangle that holds p, and returns one of its half-edges. */
static int locate(Builder *builder, HwPoint p)
{
    const HwTriangulation *mesh = &builder->mesh;
    int ab = builder->last;

    if (hw_orient(start_of(mesh, ab), start_of(mesh, hw_next_half(ab)), p) < 0)
        ab = mesh->twin[ab];
    for (;;) {
        HW_ASSERT(ab >= 0);
        int bc = hw_next_half(ab), ca = hw_previous_half(ab);
        HwPoint c = start_of(mesh, ca);
        bool past_bc = hw_orient(start_of(mesh, bc), c, p) < 0;
        bool past_ca = hw_orient(c, start_of(mesh, ab), p) < 0;

        if (!past_bc && !past_ca)
            return ab;
        hw_check_every(builder->ctx, (int64_t)builder->steps++);
        ab = mesh->twin[past_bc && (!past_ca || toss(builder)) ? bc : ca];
    }
}

static void insert(Builder *builder, int point)
{
    HwTriangulation *mesh = &builder->mesh;
    HwPoint p = mesh->points[point];
    int ab = locate(builder, p), under_p = 0;

    for (int k = 0, half = ab; k < 3; k++, half = hw_next_half(half)) {
        if (hw_orient(start_of(mesh, half), start_of(mesh, hw_next_half(half)), p) == 0) {
            ab = half;
            under_p++;
        }
    }
    if (under_p > 1)
        return; /* it is a corner already */

    int bc = hw_next_half(ab), ca = hw_previous_half(ab);
    int bcp = add_triangle(mesh, mesh->from[bc], mesh->from[ca], point);
    int cap = add_triangle(mesh, mesh->from[ca], mesh->from[ab], point);

    mesh->from[ca] = point;
    pair(mesh, bcp, mesh->twin[bc]);
    pair(mesh, cap, mesh->twin[ca]);
    pair(mesh, bc, bcp + 2);
    pair(mesh, ca, cap + 1);
    pair(mesh, bcp + 1, cap + 2);
    HW_PUSH(builder->ctx, builder->doubtful, bcp);
    HW_PUSH(builder->ctx, builder->doubtful, cap);
    /* A point on the edge ab has made a flat triangle, which must go. */
    if (under_p == 1)
        flip(builder, ab);
    else
        HW_PUSH(builder->ctx, builder->doubtful, ab);
    flip_doubtful(builder, p);
    builder->last = bcp;
}

HwTriangulation hw_triangulate(const HwContext *ctx, HwPoints *points, HwBox frame)
{
    int count = points->count, stride = 1;
    int64_t halves = 6 * ((int64_t)count + 1);

    HW_PUSH(ctx, *points, frame.min);
    HW_PUSH(ctx, *points, (HwPoint){frame.max.x, frame.min.y});
    HW_PUSH(ctx, *points, frame.max);
    HW_PUSH(ctx, *points, (HwPoint){frame.min.x, frame.max.y});

    Builder builder = {.ctx = ctx,
                       .mesh = {points->at, HW_NEW(ctx, int, halves), HW_NEW(ctx, int, halves)}};

    add_triangle(&builder.mesh, count, count + 1, count + 2);
    add_triangle(&builder.mesh, count, count + 2, count + 3);
    for (int half = 0; half < builder.mesh.count; half++)
        builder.mesh.twin[half] = -1;
    pair(&builder.mesh, 2, 3);
    while (stride < count / ROUND_GROWTH)
        stride *= ROUND_GROWTH;
    for (bool is_first = true; stride > 0; stride /= ROUND_GROWTH, is_first = false)
        for (int i = 0, k = 0; i < count; i += stride, k++)
            if (is_first || k % ROUND_GROWTH != 0)
                insert(&builder, i);
    hw_free(ctx, builder.doubtful.at);
    return builder.mesh;
}

void hw_triangulation_free(const HwContext *ctx, HwTriangulation *mesh)
{
    hw_free(ctx, mesh->from);
    hw_free(ctx, mesh->twin);
    *mesh = (HwTriangulation){0};
}

HwPoint hw_circumcentre(const HwTriangulation *mesh, int triangle)
{
    int ab = 3 * triangle;
    double longest = -1;

    /* The two shorter sides meet at the widest angle, and so give the centre most exactly. */
    for (int half = 3 * triangle; half < 3 * triangle + 3; half++) {
        double length = hw_distance(start_of(mesh, half), start_of(mesh, hw_next_half(half)));

        if (length > longest) {
            longest = length;
            ab = half;
        }
    }
    HwPoint c = start_of(mesh, hw_previous_half(ab));
    HwPoint u = hw_sub(start_of(mesh, ab), c), v = hw_sub(start_of(mesh, hw_next_half(ab)), c);
    double uu = hw_dot(u, u), vv = hw_dot(v, v);
    double twice_area = hw_max(hw_cross(u, v), DBL_EPSILON * sqrt(uu) * sqrt(vv) + DBL_MIN);

    return hw_add(c,
                  hw_scale((HwPoint){v.y * uu - u.y * vv, u.x * vv - v.x * uu}, 0.5 / twice_area));
}
