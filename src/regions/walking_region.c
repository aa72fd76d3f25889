#include "regions/walking_region.h"

#include "geom/geos.h"
#include "geom/sort.h"
#include "regions/walking_region_walls.h"

/*
 * Draws each side of the highway as one ring: along the tents from left to right, and back over a
 * lid. Tents are cut off at a window a little larger than the bounds, so that the overlay sees only
 * coordinates of the bounds' own size.
 */
typedef struct {
    const HwContext *ctx;
    const HwFrame *frame;
    const HwShape *input;
    double tolerance, rounding;
    int curve_vertices;
    int side;
    HwBox window; /* these three have heights for y */
    HwPoints wall, ring;
    HwShape drawn; /* in the frame */
} Pen;

static void check_size(const Pen *pen, int64_t vertices)
{
    if (vertices > HW_MAX_REGION_VERTICES)
        hw_fail(pen->ctx, HW_ERROR_LIMIT,
                "Pass a larger tolerance, smaller bounds or fewer inputs.",
                "walking region needs over %d vertices at tolerance %g", HW_MAX_REGION_VERTICES,
                pen->tolerance);
    hw_check_every(pen->ctx, vertices);
}

static void add_drawn(Pen *pen, HwPartKind kind, const HwPoint *points, int count)
{
    check_size(pen, (int64_t)pen->drawn.points.count + count);
    if (pen->drawn.parts.count > HW_MAX_REGION_LINES)
        hw_fail(pen->ctx, HW_ERROR_LIMIT, "Pass smaller bounds or fewer inputs.",
                "walking region needs over %d lines across the highway", HW_MAX_REGION_LINES);
    hw_shape_begin(pen->ctx, &pen->drawn, kind, 0);
    for (int i = 0; i < count; i++)
        hw_shape_extend(pen->ctx, &pen->drawn, (HwPoint){points[i].x, pen->side * points[i].y});
}

/* Where the ring would run down and straight back up, the region is only a line. */
static void extend_ring(Pen *pen, HwPoint p)
{
    HwPoints *ring = &pen->ring;

    if (ring->count > 0 && p.x <= ring->at[ring->count - 1].x + pen->rounding) {
        HwPoint last = ring->at[ring->count - 1];

        p.x = last.x;
        if (fabs(p.y - last.y) <= pen->rounding)
            return;
        if (ring->count > 1 && ring->at[ring->count - 2].x == p.x) {
            HwPoint before = ring->at[--ring->count - 1];

            if (last.y < before.y && last.y < p.y)
                add_drawn(pen, HW_LINE, (HwPoint[]){last, {p.x, hw_min(before.y, p.y)}}, 2);
            if (p.y == before.y)
                return;
        }
    }
    HW_PUSH(pen->ctx, *ring, p);
}

static double height_reaching(const HwWallCurve *curve, double x)
{
    double ahead = x - curve->a, root;

    if (ahead <= 0)
        return 0;
    if (curve->b == 0)
        return ahead / curve->d;
    root = 2 * ahead / (curve->b + sqrt(curve->b * curve->b + 4 * curve->d * ahead));
    return root * root;
}

static void mark(Pen *pen, const HwWallCurve *curve, double facing, double y)
{
    HwBox window = pen->window;
    HwPoint p = {hw_clamp(facing * hw_wall_x(curve, y), window.min.x, window.max.x),
                 hw_max(y, window.min.y)};

    if (y == 0 || y > pen->rounding)
        HW_PUSH(pen->ctx, pen->wall, p);
    hw_check_every(pen->ctx, pen->wall.count);
}

/*
 * The next vertex up a parabola. Over a step h in sqrt(y), the chord strays by b·h² / (4·pace) at
 * most. Half the tolerance is spent, since moving by d can change walk less ride by 2d.
 */
static double step_up(Pen *pen, const HwWallCurve *curve, double y)
{
    double root = sqrt(y), pace = hypot(curve->b + 2 * curve->d * root, 2 * root);

    root += sqrt(2 * pen->tolerance * pace / curve->b);
    return root * root;
}

static void mark_between(Pen *pen, const HwWallCurve *curve, double facing, double from, double to)
{
    mark(pen, curve, facing, from);
    for (double y = from; curve->b > 0 && (y = step_up(pen, curve, y)) < to;) {
        check_size(pen, ++pen->curve_vertices);
        mark(pen, curve, facing, y);
    }
    mark(pen, curve, facing, to);
}

/* Adds a wall up to that height: upwards if it faces right, else downwards. */
static void draw_wall(Pen *pen, const HwWalls *walls, int lowest, double facing, double top)
{
    double near = facing > 0 ? pen->window.min.x : -pen->window.max.x;
    double far = facing > 0 ? pen->window.max.x : -pen->window.min.x;
    const HwWallCurve *curve = &walls->curves.at[lowest];

    pen->wall.count = 0;
    for (double y = 0; y < top; curve = &walls->curves.at[curve->next]) {
        double end = hw_min(curve->until, top);
        double from = hw_clamp(hw_max(height_reaching(curve, near), pen->window.min.y), y, end);

        if (y == 0)
            mark(pen, curve, facing, 0);
        mark_between(pen, curve, facing, from, hw_clamp(height_reaching(curve, far), from, end));
        mark(pen, curve, facing, end);
        y = end;
    }
    for (int i = 0; i < pen->wall.count; i++)
        extend_ring(pen, pen->wall.at[facing > 0 ? i : pen->wall.count - 1 - i]);
}

static void draw_side(Pen *pen, const HwWalls *walls)
{
    HwBox window = pen->window;
    double lid = 2 * window.max.y - window.min.y;

    pen->ring.count = 0;
    extend_ring(pen, (HwPoint){window.min.x, lid});
    extend_ring(pen, window.min);
    for (int i = 0; i < walls->tents.count; i++) {
        HwTent tent = walls->tents.at[i];
        double top = hw_min(hw_walls_apex(pen->ctx, walls, tent), window.max.y);

        if (top > window.min.y + pen->rounding) {
            draw_wall(pen, walls, tent.left, 1, top);
            draw_wall(pen, walls, tent.right, -1, top);
        }
        hw_check_every(pen->ctx, i);
    }
    extend_ring(pen, (HwPoint){window.max.x, window.min.y});
    extend_ring(pen, (HwPoint){window.max.x, lid});
    HW_PUSH(pen->ctx, pen->ring, (HwPoint){window.min.x, lid});
    add_drawn(pen, HW_SHELL, pen->ring.at, pen->ring.count);
}

/* A vertex on the highway, by its x and its place in the world. */
typedef struct {
    double x;
    HwPoint world;
} Touch;

typedef HW_ARRAY(Touch) Touches;

/*
 * The drawing's and the input's vertices on the highway, in order. Those within rounding are one
 * touch, and an input keeps its last bits, since the region can narrow to just that point.
 */
static Touches find_touches(const Pen *pen, const HwShape *framed_input)
{
    HW_ARRAY(HwKeyed) found = {0};
    Touches touches = {0};

    for (int i = 0; i < pen->drawn.points.count; i++)
        if (pen->drawn.points.at[i].y == 0)
            HW_PUSH(pen->ctx, found, (HwKeyed){pen->drawn.points.at[i].x, -1});
    for (int i = 0; i < framed_input->points.count; i++)
        if (framed_input->points.at[i].y == 0)
            HW_PUSH(pen->ctx, found, (HwKeyed){framed_input->points.at[i].x, i});
    hw_sort(pen->ctx, found.at, found.count);
    for (int i = 0; i < found.count; i++) {
        double x = found.at[i].key;

        if (touches.count == 0 || x > touches.at[touches.count - 1].x + pen->rounding)
            HW_PUSH(pen->ctx, touches, (Touch){x, hw_from_frame(pen->frame, (HwPoint){x, 0})});
        if (found.at[i].item >= 0)
            touches.at[touches.count - 1].world = pen->input->points.at[found.at[i].item];
    }
    hw_free(pen->ctx, found.at);
    return touches;
}

static int touch_at(Touches touches, double x)
{
    int low = 0, high = touches.count;

    while (high - low > 1) {
        int middle = low + (high - low) / 2;

        *(touches.at[middle].x <= x ? &low : &high) = middle;
    }
    return low;
}

/* Both rings pass every touch along their edges on the highway, so that they share them exactly. */
static HwShape in_world(const Pen *pen, Touches touches)
{
    HwShape world = {0};

    for (int i = 0; i < pen->drawn.parts.count; i++) {
        const HwPoint *p = hw_part_points(&pen->drawn, i);

        hw_shape_begin(pen->ctx, &world, pen->drawn.parts.at[i].kind, 0);
        for (int k = 0, touch = 0; k < pen->drawn.parts.at[i].count; k++) {
            hw_check_every(pen->ctx, world.points.count);
            if (p[k].y != 0 || touches.count == 0) {
                hw_shape_extend(pen->ctx, &world, hw_from_frame(pen->frame, p[k]));
                continue;
            }
            if (k == 0 || p[k - 1].y != 0)
                touch = touch_at(touches, p[k].x);
            for (; touch < touches.count && touches.at[touch].x <= p[k].x; touch++)
                hw_shape_extend(pen->ctx, &world, touches.at[touch].world);
        }
    }
    return world;
}

/* The shape in the frame. It shares its parts with the original. */
static HwShape in_frame(const HwContext *ctx, const HwFrame *frame, const HwShape *shape)
{
    HwShape copy = *shape;

    copy.points = (HwPoints){HW_NEW(ctx, HwPoint, shape->points.count), shape->points.count,
                             shape->points.count};
    for (int i = 0; i < shape->points.count; i++) {
        copy.points.at[i] = hw_frame_place(frame, shape->points.at[i]);
        hw_check_every(ctx, i);
    }
    return copy;
}

/* Points of the bounds need no curves: each is tested against the walls themselves. */
static void keep_points(Pen *pen, const HwWalls *walls, const HwShape *bounds,
                        const HwShape *framed, HwShape *kept)
{
    for (int i = 0; i < bounds->parts.count; i++) {
        HwPoint p = hw_part_points(framed, i)[0];

        if (bounds->parts.at[i].kind == HW_POINT && pen->side * p.y >= 0 &&
            hw_walls_hold(pen->ctx, walls, p.x, pen->side * p.y, pen->rounding))
            hw_shape_add(pen->ctx, kept, HW_POINT, 0, hw_part_points(bounds, i), 1);
        hw_check_every(pen->ctx, i);
    }
}

static HwShape without_points(const HwContext *ctx, const HwShape *shape)
{
    HwShape rest = {0};

    for (int i = 0; i < shape->parts.count; i++)
        if (shape->parts.at[i].kind != HW_POINT)
            hw_shape_add(ctx, &rest, shape->parts.at[i].kind, 0, hw_part_points(shape, i),
                         shape->parts.at[i].count);
    return rest;
}

static void add_points(const HwContext *ctx, const HwShape *from, HwShape *to)
{
    for (int i = 0; i < from->points.count; i++)
        hw_shape_add(ctx, to, HW_POINT, 0, &from->points.at[i], 1);
}

/* Fills pen->drawn if `draw` is set, and returns the points of the bounds that are in the region.
 */
static HwShape trace(Pen *pen, HwSpeed speed, HwMetric metric, const HwShape *input,
                     const HwShape *bounds, bool draw)
{
    HwShape framed = in_frame(pen->ctx, pen->frame, bounds), kept = {0};
    HwBox box = hw_shape_box(&framed);

    pen->rounding = pen->frame->rounding + 2 * hw_box_rounding(box);
    /* With a power of two for a margin, round figures stay round through the overlay. */
    double margin = hw_max(hw_box_diagonal(box) / 8, 64 * pen->rounding + DBL_MIN);
    box = hw_box_widen(box, ldexp(1, ilogb(margin)));

    for (pen->side = 1; pen->side >= -1; pen->side -= 2) {
        double one = pen->side * box.min.y, other = pen->side * box.max.y;

        pen->window =
            (HwBox){{box.min.x, hw_max(hw_min(one, other), 0)}, {box.max.x, hw_max(one, other)}};
        if (pen->window.max.y <= 0)
            continue;

        HwWalls walls = hw_walls_build(pen->ctx, input, pen->side, speed, metric, box.min.x,
                                       box.max.x, pen->rounding);
        keep_points(pen, &walls, bounds, &framed, &kept);
        if (draw)
            draw_side(pen, &walls);
        hw_free(pen->ctx, walls.curves.at);
        hw_free(pen->ctx, walls.tents.at);
    }
    hw_free(pen->ctx, framed.points.at);
    return kept;
}

HwShape hw_walking_region_of(const HwContext *ctx, const HwFrame *frame, HwSpeed speed,
                             HwMetric metric, const HwShape *input, const HwShape *bounds,
                             double tolerance)
{
    Pen pen = {.ctx = ctx, .frame = frame, .input = input};

    if (input->parts.count == 0 || bounds->parts.count == 0)
        return (HwShape){0};
    if (speed.c == 0)
        return hw_geos_union(ctx, bounds);

    HwBox box = hw_shape_box(bounds);
    pen.tolerance =
        tolerance > 0 ? tolerance : hw_max(hw_box_diagonal(box) / 10000, hw_box_rounding(box));

    HwShape framed = in_frame(ctx, frame, input), extent = without_points(ctx, bounds);
    HwShape points = trace(&pen, speed, metric, &framed, bounds, extent.parts.count > 0);
    HwShape drawn = in_world(&pen, find_touches(&pen, &framed));
    HwShape region = hw_geos_intersection(ctx, &drawn, &extent);
    HwShape on_road = {0};

    /* A hard overlay makes GEOS snap, which can close the narrow neck that such an input is in. */
    for (int i = 0; i < framed.points.count; i++)
        if (framed.points.at[i].y == 0)
            hw_shape_add(ctx, &on_road, HW_POINT, 0, &input->points.at[i], 1);
    if (on_road.parts.count > 0)
        on_road = hw_geos_intersection(ctx, &on_road, &extent);
    if (points.parts.count + on_road.parts.count == 0)
        return region;
    add_points(ctx, &points, &region);
    add_points(ctx, &on_road, &region);
    return hw_geos_union(ctx, &region);
}

/* Where rides to and from a shape can start and end: its least right and greatest left foot. */
typedef struct {
    double right, left;
} Feet;

static Feet inner_feet(const HwFrame *frame, const HwShape *shape, double t)
{
    Feet feet = {INFINITY, -INFINITY};

    for (int i = 0; i < shape->parts.count; i++) {
        HwPoint before = {0, 0};

        for (int k = 0; k < shape->parts.at[i].count; k++) {
            HwPoint p = hw_frame_place(frame, hw_part_points(shape, i)[k]);

            feet.right = hw_min(feet.right, p.x + t * fabs(p.y));
            feet.left = hw_max(feet.left, p.x - t * fabs(p.y));
            if (before.y * p.y < 0) {
                double crossing = hw_lerp(before, p, before.y / (before.y - p.y)).x;

                feet = (Feet){hw_min(feet.right, crossing), hw_max(feet.left, crossing)};
            }
            before = p;
        }
    }
    return feet;
}

bool hw_walking_region_fits(const HwFrame *frame, HwSpeed speed, HwMetric metric,
                            const HwShape *input, const HwShape *bounds)
{
    if (speed.c == 0)
        return true;

    double t = metric == HW_MANHATTAN ? 0 : speed.t;
    Feet start = inner_feet(frame, input, t), end = inner_feet(frame, bounds, t);

    return (start.right >= end.left || hw_frame_covers(frame, start.right, end.left)) &&
           (end.right >= start.left || hw_frame_covers(frame, end.right, start.left));
}
