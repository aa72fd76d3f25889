#include "line/frame.h"

#include "geom/rounding.h"
#include "geom/sort.h"

/* A part of no length is a stray point, and no part of the highway. */
static bool has_length(const HwShape *lines, int part)
{
    const HwPoint *points = hw_part_points(lines, part);

    for (int i = 1; i < lines->parts.at[part].count; i++)
        if (!hw_equal(points[i], points[0]))
            return true;
    return false;
}

static HwPoint transposed(HwPoint p)
{
    return (HwPoint){p.y, p.x};
}

/* The first and last vertices along the longer side of their box, which rounding cannot mix up. */
static void find_ends(const HwShape *lines, HwPoint ends[2])
{
    HwPoint west = {INFINITY, 0}, east = {-INFINITY, 0}, south = west, north = east;

    for (int part = 0; part < lines->parts.count; part++) {
        int count = has_length(lines, part) ? lines->parts.at[part].count : 0;

        for (int i = 0; i < count; i++) {
            HwPoint p = hw_part_points(lines, part)[i], q = transposed(p);

            west = hw_before(p, west) ? p : west;
            east = hw_before(east, p) ? p : east;
            south = hw_before(q, south) ? q : south;
            north = hw_before(north, q) ? q : north;
        }
    }
    bool wide = east.x - west.x >= north.x - south.x;

    ends[0] = wide ? west : transposed(south);
    ends[1] = wide ? east : transposed(north);
}

/*
 * The origin is the drawn point nearest the world's, so that far ends cost no digits. Along an axis
 * it need not be drawn, and then x is one of the world's own coordinates.
 */
static HwPoint choose_origin(const HwPoint ends[2], HwPoint along)
{
    HwPoint across = {-along.y, along.x};

    if (along.x != 0 && along.y != 0) {
        if (hw_dot(along, ends[0]) >= 0)
            return ends[0];
        if (hw_dot(along, ends[1]) <= 0)
            return ends[1];
    }
    return hw_add(hw_scale(across, hw_dot(across, ends[0])), (HwPoint){0, 0}); /* never -0 */
}

static HwFrame frame_between(HwPoint a, HwPoint b, double rounding)
{
    HwPoint span = hw_sub(b, a);
    double length = hypot(span.x, span.y);
    HwFrame frame = {.along = {span.x / length, span.y / length}, .ends = {a, b}};
    /* The last digits of the ends move the line only by their share across it. */
    double across = fabs(frame.along.x) * hw_max(fabs(a.y), fabs(b.y)) +
                    fabs(frame.along.y) * hw_max(fabs(a.x), fabs(b.x));

    frame.origin = choose_origin(frame.ends, frame.along);
    frame.from = hw_to_frame(&frame, a).x;
    frame.to = hw_to_frame(&frame, b).x;
    frame.rounding = rounding + 16 * DBL_EPSILON * hw_max(across, hw_norm(frame.origin)) + DBL_MIN;
    return frame;
}

/* What the tests of straightness go by. */
typedef struct {
    const HwFrame *frame;
    double given, finest; /* see hw_frame_find and hw_finest_rounding */
} Ruler;

/* It is that of the nearer end, so one wild vertex does not make a bent highway straight. */
static double rounding_at(Ruler ruler, HwPoint p)
{
    HwSpan ends = {{ruler.frame->ends[0], ruler.frame->ends[1]}};

    return ruler.given + hw_edge_rounding(ends, p, ruler.finest);
}

/* Whether every vertex is on the frame's axis, and the parts leave no gap along it. */
static bool fills_frame(const HwContext *ctx, const HwShape *lines, Ruler ruler)
{
    const HwFrame *frame = ruler.frame;
    HwKeyed *starts = HW_NEW(ctx, HwKeyed, lines->parts.count);
    double *ends = HW_NEW(ctx, double, lines->parts.count);
    double reached = frame->from;
    bool straight = true;
    int count = 0;

    for (int part = 0; part < lines->parts.count && straight; part++) {
        HwBox box = hw_box_empty();

        if (!has_length(lines, part))
            continue;
        for (int i = 0; i < lines->parts.at[part].count && straight; i++) {
            HwPoint p = hw_part_points(lines, part)[i];

            box = hw_box_with(box, hw_to_frame(frame, p));
            straight = fabs(hw_to_frame(frame, p).y) <= rounding_at(ruler, p);
        }
        starts[count++] = (HwKeyed){box.min.x, part};
        ends[part] = box.max.x;
    }
    hw_sort(ctx, starts, count);
    for (int i = 0; i < count && straight; i++) {
        straight = starts[i].key <=
                   reached + rounding_at(ruler, hw_from_frame(frame, (HwPoint){reached, 0}));
        reached = hw_max(reached, ends[starts[i].item]);
    }
    hw_free(ctx, starts);
    hw_free(ctx, ends);
    return straight;
}

/* The first step that is more than rounding tells the direction. */
static bool drawn_backwards(const HwShape *lines, Ruler ruler)
{
    for (int part = 0; part < lines->parts.count; part++) {
        const HwPoint *points = hw_part_points(lines, part);

        for (int i = 1; i < lines->parts.at[part].count; i++) {
            double step = hw_dot(ruler.frame->along, hw_sub(points[i], points[0]));

            if (fabs(step) > rounding_at(ruler, points[i]))
                return step < 0;
        }
    }
    return false;
}

bool hw_frame_find(const HwContext *ctx, const HwShape *lines, double rounding, HwFrame *frame)
{
    HwPoint ends[2];

    find_ends(lines, ends);
    *frame = frame_between(ends[0], ends[1], rounding);
    Ruler ruler = {frame, rounding, hw_finest_rounding(ctx, lines)};

    frame->backwards = drawn_backwards(lines, ruler);
    return fills_frame(ctx, lines, ruler);
}

HwFrame hw_frame_through(const HwFrame *frame, HwPoint world)
{
    HwFrame moved = *frame;

    moved.origin = choose_origin((HwPoint[2]){world, world}, frame->along);
    moved.rounding += 16 * DBL_EPSILON * hw_norm(moved.origin);
    return moved;
}
