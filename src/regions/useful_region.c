/*
 * Roll a wedge of 90° + α around the convex hull. While its arms rest on the corners a and b, its
 * tip runs along the arc of their lens, so at most 2n arcs matter. They come in order, and two of
 * them have one common tangent that passes from the earlier to the later. So a stack finds their
 * convex hull in linear time, as it does for sorted points.
 *
 * A direction is the angle of an outward normal. Arcs are held by their chords, not their centres,
 * which run off to infinity as the speed falls to 1.
 */
#include "regions/useful_region.h"

#include "geom/convex.h"

/* One side of the lens of a and b; or a sharp corner of the hull, if they are equal. */
typedef struct {
    HwPoint a, b;
    double radius;
    double low, high; /* the directions that it faces */
    double from, to;  /* those in which nothing reaches further */
} Arc;

typedef struct {
    double spread, sin_spread; /* 90° - α: how far an arc turns to either side of its middle */
    HW_ARRAY(Arc) arcs;
} Outline;

static HwPoint unit(double direction)
{
    return (HwPoint){cos(direction), sin(direction)};
}

/* In (-π, π]. Adding 0 turns -0 into +0, so that due west is π. */
static double normal_of(HwPoint a, HwPoint b)
{
    return atan2(a.x - b.x + 0.0, b.y - a.y);
}

/* From the arc's start to its furthest point in that direction. */
static HwPoint support(const Outline *outline, const Arc *arc, double direction)
{
    double spread = outline->spread;
    double turn = hw_clamp(direction - (arc->low + arc->high) / 2, -spread, spread);
    double along = (1 + sin(turn) / outline->sin_spread) / 2;
    double out = sin((spread + turn) / 2) * sin((spread - turn) / 2) / outline->sin_spread;
    HwPoint chord = hw_sub(arc->b, arc->a);

    return (HwPoint){chord.x * along + chord.y * out, chord.y * along - chord.x * out};
}

/* The direction from which on the later arc reaches further than the earlier. */
static double takeover(const Outline *outline, const Arc *earlier, const Arc *later)
{
    double low = later->low, high = earlier->high, middle = (low + high) / 2;

    if (low >= high)
        return low;

    /* At middle + x it leads by d0 + d1·sin x + (Δradius - d0)(1 - cos x). Solve for tan(x/2). */
    HwPoint u = unit(middle);
    HwPoint lead = hw_add(hw_sub(later->a, earlier->a), hw_sub(support(outline, later, middle),
                                                               support(outline, earlier, middle)));
    double d0 = hw_dot(u, lead), d1 = hw_cross(u, lead);
    double d2 = 2 * (later->radius - earlier->radius) - d0;
    double root = sqrt(d1 * d1 - d2 * d0);
    double x = 2 * atan(d1 > 0 ? -d0 / (d1 + root) : (root - d1) / d2);

    /* If the circles have no common tangent, x is NaN and one arc leads throughout. */
    if (d0 >= 0)
        return x <= 0 ? hw_max(middle + x, low) : low;
    return x >= 0 ? hw_min(middle + x, high) : high;
}

/* Adds the next arc in order, and drops those that it hides. */
static void add_arc(const HwContext *ctx, Outline *outline, Arc arc)
{
    if (arc.low > arc.high || arc.high < -M_PI || arc.low > M_PI)
        return;
    arc.from = -M_PI;
    arc.to = M_PI;
    while (outline->arcs.count > 0) {
        Arc *last = &outline->arcs.at[outline->arcs.count - 1];
        double from = takeover(outline, last, &arc);

        if (from >= M_PI)
            return;
        if (from > last->from) {
            last->to = arc.from = from;
            break;
        }
        hw_check_every(ctx, --outline->arcs.count);
    }
    HW_PUSH(ctx, outline->arcs, arc);
}

/* The corners, numbered on and on around the hull, and the normals of the edges that leave them. */
typedef struct {
    const HwPoint *corners;
    double *normals;
    int count;
} Polygon;

/* Lap 1 holds the directions from -π to π. */
static double edge_normal(const Polygon *hull, int64_t edge)
{
    int64_t lap = edge / hull->count;

    return hull->normals[edge % hull->count] + 2 * M_PI * (double)(lap - 1);
}

static Arc arc_between(const Outline *outline, const Polygon *hull, int64_t a, int64_t b)
{
    Arc arc = {.a = hull->corners[a % hull->count], .b = hull->corners[b % hull->count]};
    double leaving = edge_normal(hull, a);

    if (a == b) {
        arc.low = edge_normal(hull, a - 1) + outline->spread;
        arc.high = leaving - outline->spread;
    } else {
        double normal = leaving + remainder(normal_of(arc.a, arc.b) - leaving, 2 * M_PI);

        arc.radius = hw_distance(arc.a, arc.b) / (2 * outline->sin_spread);
        arc.low = normal - outline->spread;
        arc.high = normal + outline->spread;
    }
    return arc;
}

/* The arcs that reach furthest, for the directions from -π to π. Needs two corners or more. */
static Outline trace(const HwContext *ctx, HwPoints corners, double speed)
{
    double spread = atan(sqrt((speed - 1) * (speed + 1)));
    Outline outline = {.spread = spread, .sin_spread = sin(spread)};
    Polygon hull = {corners.at, HW_NEW(ctx, double, corners.count), corners.count};

    for (int i = 0; i < hull.count; i++) {
        hull.normals[i] = normal_of(corners.at[i], corners.at[(i + 1) % hull.count]);
        hw_check_every(ctx, i);
    }
    /* The arms face `spread` apart. Roll from well before -π to well after π. */
    for (int64_t a = 1, b = 1; edge_normal(&hull, a - 1) - spread <= M_PI;) {
        if (edge_normal(&hull, b) + spread >= -M_PI)
            add_arc(ctx, &outline, arc_between(&outline, &hull, a, b));
        hw_check_every(ctx, a + b);
        if (edge_normal(&hull, b) - spread <= edge_normal(&hull, a))
            b++;
        else
            a++;
    }
    hw_free(ctx, hull.normals);
    return outline;
}

static HwShape convex_shape(const HwContext *ctx, HwPoints corners)
{
    HwShape shape = {0};
    HwPartKind kind = corners.count == 1 ? HW_POINT : HW_LINE;

    if (corners.count > 0)
        hw_shape_add(ctx, &shape, corners.count > 2 ? HW_SHELL : kind, 0, corners.at,
                     corners.count);
    if (corners.count > 2)
        hw_shape_extend(ctx, &shape, corners.at[0]);
    return shape;
}

/*
 * Where the arc's tangents in two directions of one quadrant meet, moved out by the margin. That
 * point reaches further than the arc in every direction between the two.
 */
static HwPoint tangents_meet(const Outline *outline, const Arc *arc, double from, double to,
                             double margin)
{
    double half = (to - from) / 2;
    HwPoint u = unit(from + half);
    HwPoint out = hw_scale(u, arc->radius * tan(half) * tan(half / 2));

    out = hw_add(out, (HwPoint){copysign(margin, u.x), copysign(margin, u.y)});
    return hw_add(arc->a, hw_add(support(outline, arc, from + half), out));
}

/* The axes are among the tangents' directions, so the polygon has the region's bounding box. */
static HwShape polygon_around(const HwContext *ctx, const Outline *outline, int quad_segs,
                              double margin)
{
    HwPoints tips = {0}, corners;
    int step = 1 - 2 * quad_segs;

    for (int i = 0; i < outline->arcs.count; i++) {
        const Arc *arc = &outline->arcs.at[i];

        for (double from = arc->from; from < arc->to;) {
            double next = M_PI * ((double)step / (2 * quad_segs));
            double to = hw_min(next, arc->to);

            HW_PUSH(ctx, tips, tangents_meet(outline, arc, from, to, margin));
            hw_check_every(ctx, tips.count);
            step += to == next;
            from = to;
        }
    }
    corners = hw_convex_hull(ctx, tips.at, tips.count);
    hw_free(ctx, tips.at);
    return convex_shape(ctx, corners);
}

/* The arc's furthest point in that direction; an input point itself, if within `near` of one. */
static HwPoint touch(const Outline *outline, const Arc *arc, double direction, double near)
{
    HwPoint p = hw_add(arc->a, support(outline, arc, direction));

    if (hw_distance(p, arc->a) <= near)
        return arc->a;
    return hw_distance(p, arc->b) <= near ? arc->b : p;
}

/* Drops a last edge that is straight and would have no length if it ended here. */
static void end_edge_at(HwUsefulRegion *region, HwPoint end, double near)
{
    int last = region->ring.count - 1;

    if (last >= 0 && !region->ring.at[last].is_arc &&
        hw_distance(region->ring.at[last].start, end) <= near)
        region->ring.count--;
}

/* Returns whether any arc stands out from its chord by more than rounding. */
static bool draw_ring(const HwContext *ctx, const Outline *outline, HwBox box,
                      HwUsefulRegion *region)
{
    const Arc *arcs = outline->arcs.at;
    int last = outline->arcs.count - 1;
    /* One arc may lie across the direction ±π, at which the outline was cut open. */
    bool cut = last > 0 && hw_equal(arcs[0].a, arcs[last].a) && hw_equal(arcs[0].b, arcs[last].b);
    double rounding = hw_box_rounding(box);
    /* A direction's last digit moves a point along its arc by that much of the radius. */
    double near = rounding + 16 * DBL_EPSILON * hw_box_diagonal(box) / outline->sin_spread;
    bool curved = false;

    for (int i = cut; i <= last; i++) {
        const Arc *arc = &arcs[i];
        double to = cut && i == last ? arcs[0].to + 2 * M_PI : arc->to;
        double rise = 2 * arc->radius * pow(sin((to - arc->from) / 4), 2);
        HwCurvedEdge edge = {touch(outline, arc, arc->from, near), rise > rounding,
                             touch(outline, arc, (arc->from + to) / 2, 0)};
        HwPoint end = touch(outline, arc, to, near);

        end_edge_at(region, edge.start, near);
        HW_PUSH(ctx, region->ring, edge);
        end_edge_at(region, end, near);
        HW_PUSH(ctx, region->ring, (HwCurvedEdge){.start = end});
        curved |= edge.is_arc;
        hw_check_every(ctx, i);
    }
    if (curved)
        end_edge_at(region, region->ring.at[0].start, near);
    return curved;
}

static void check_quad_segs(const HwContext *ctx, int quad_segs)
{
    if (quad_segs < 0)
        hw_fail(ctx, HW_ERROR_ARGUMENT, "Pass the segments per quarter circle, or 0 for true arcs.",
                "quad_segs must be 0 or more, not %d", quad_segs);
    if (quad_segs > HW_MAX_QUAD_SEGS)
        hw_fail(ctx, HW_ERROR_LIMIT, "Pass 0 for true arcs.",
                "quad_segs %d is over the limit of %d", quad_segs, HW_MAX_QUAD_SEGS);
}

HwUsefulRegion hw_useful_region_of(const HwContext *ctx, const HwShape *input, double speed,
                                   int quad_segs)
{
    HwUsefulRegion region = {0};

    check_quad_segs(ctx, quad_segs);
    HwPoints corners = hw_convex_hull(ctx, input->points.at, input->points.count);
    if (corners.count < 2 || speed == 1)
        return (HwUsefulRegion){.shape = convex_shape(ctx, corners)};

    Outline outline = trace(ctx, corners, speed);
    HwBox box = hw_shape_box(&(HwShape){.points = corners});
    if (quad_segs > 0)
        region.shape = polygon_around(ctx, &outline, quad_segs, 2 * hw_box_rounding(box));
    else if (!draw_ring(ctx, &outline, box, &region))
        region = (HwUsefulRegion){.shape = convex_shape(ctx, corners)};
    hw_free(ctx, outline.arcs.at);
    return region;
}
