#include "globe/seam.h"

typedef struct {
    const HwContext *ctx;
    HwGlobe globe;
    double west, east;
    double pole; /* the latitude of the only pole that a polygon can hold */
    HwShape arcs;
    HwShape out;
    bool sure;
} Cutting;

static bool on_seam(const Cutting *cut, HwPoint p)
{
    return p.x == cut->west || p.x == cut->east;
}

static void extend(const HwContext *ctx, HwShape *shape, HwPoint p)
{
    if (shape->parts.at[shape->parts.count - 1].count == 0 ||
        !hw_equal(p, shape->points.at[shape->points.count - 1]))
        hw_shape_extend(ctx, shape, p);
}

/* Continues the last arc, unless that ended on the other side of the seam. */
static void add_chord(Cutting *cut, HwPoint a, HwPoint b, bool is_first)
{
    if (is_first || !hw_equal(a, cut->arcs.points.at[cut->arcs.points.count - 1])) {
        hw_shape_begin(cut->ctx, &cut->arcs, HW_LINE, 0);
        hw_shape_extend(cut->ctx, &cut->arcs, a);
    }
    extend(cut->ctx, &cut->arcs, b);
}

static double side_of(const Cutting *cut, HwPoint p)
{
    return p.x - cut->west < cut->globe.half_turn ? cut->west : cut->east;
}

/* Where a chord along the seam goes. A ring has its inside on the left; a line stays as it was. */
static double side_along(const Cutting *cut, HwPoint a, HwPoint b, bool is_ring, bool is_first)
{
    if (is_ring && a.y != b.y)
        return a.y < b.y ? cut->east : cut->west;
    return is_first ? a.x : cut->arcs.points.at[cut->arcs.points.count - 1].x;
}

/* Adds a line or a ring to the arcs, which do not cross the seam. */
static void break_up(Cutting *cut, const HwPoint *points, int count, bool is_ring)
{
    for (int i = 1; i < count; i++) {
        HwPoint a = points[i - 1];
        HwPoint b = points[i];

        hw_check_every(cut->ctx, i);
        if (on_seam(cut, a) && on_seam(cut, b)) {
            a.x = b.x = side_along(cut, a, b, is_ring, i == 1);
        } else if (on_seam(cut, a)) {
            a.x = side_of(cut, b);
        } else if (on_seam(cut, b)) {
            b.x = side_of(cut, a);
        } else if (fabs(a.x - b.x) > cut->globe.half_turn) {
            double before = fabs(side_of(cut, a) - a.x);
            double y = a.y + (b.y - a.y) * before / (before + fabs(side_of(cut, b) - b.x));

            add_chord(cut, a, (HwPoint){side_of(cut, a), y}, i == 1);
            add_chord(cut, (HwPoint){side_of(cut, b), y}, b, false);
            continue;
        }
        cut->sure &= a.x == points[i - 1].x && b.x == points[i].x;
        add_chord(cut, a, b, i == 1);
    }
}

static void cut_line(Cutting *cut, const HwPoint *points, HwPart part)
{
    break_up(cut, points, part.count, false);
    for (int k = 0; k < cut->arcs.parts.count; k++) {
        int count = cut->arcs.parts.at[k].count;

        cut->sure &= count > 1;
        hw_shape_add(cut->ctx, &cut->out, count > 1 ? HW_LINE : HW_POINT, part.owner,
                     hw_part_points(&cut->arcs, k), count);
    }
}

/* Arc k has the ends 2k and 2k + 1. */
static HwPoint end_point(const Cutting *cut, int end)
{
    return hw_part_points(&cut->arcs, end / 2)[end % 2 * (cut->arcs.parts.at[end / 2].count - 1)];
}

/*
 * Pairs the ends that lie on the seam. From the far pole on, each side of the seam is outside and
 * inside by turns. If it is inside at the last, the two ends left over meet by way of the pole.
 */
static void pair_ends(const Cutting *cut, int *mates)
{
    int ends = 2 * cut->arcs.parts.count;
    HwKeyed *order = HW_NEW(cut->ctx, HwKeyed, ends);
    int unpaired[2] = {-1, -1};
    int count = 0;

    for (int end = 0; end < ends; end++)
        if (mates[end] < 0)
            order[count++] = (HwKeyed){end_point(cut, end).y * cut->pole, end};
    hw_sort(cut->ctx, order, count);
    for (int i = 0; i < count; i++) {
        int end = order[i].item;
        int *waiting = &unpaired[end_point(cut, end).x == cut->east];

        if (*waiting < 0) {
            *waiting = end;
        } else {
            mates[end] = *waiting;
            mates[*waiting] = end;
            *waiting = -1;
        }
    }
    if (unpaired[0] >= 0) {
        mates[unpaired[0]] = unpaired[1];
        mates[unpaired[1]] = unpaired[0];
    }
    hw_free(cut->ctx, order);
}

/* Follows arcs and mates from one end round to the same, and marks each end by losing its mate. */
static void follow_ring(Cutting *cut, int *mates, int end)
{
    while (mates[end] >= 0) {
        const HwPoint *points = hw_part_points(&cut->arcs, end / 2);
        int count = cut->arcs.parts.at[end / 2].count;
        int next = mates[end ^ 1];
        HwPoint from = end_point(cut, end ^ 1);
        HwPoint to = end_point(cut, next);

        for (int i = 0; i < count; i++)
            extend(cut->ctx, &cut->out, points[end % 2 == 0 ? i : count - 1 - i]);
        if (from.x != to.x) {
            extend(cut->ctx, &cut->out, (HwPoint){from.x, cut->pole});
            extend(cut->ctx, &cut->out, (HwPoint){to.x, cut->pole});
        }
        extend(cut->ctx, &cut->out, to);
        mates[end] = mates[end ^ 1] = -1;
        end = next;
    }
}

static void cut_polygon(Cutting *cut, const HwPoint *points, const HwPart *rings, int count)
{
    HwInts mates = {0};

    for (int k = 0; k < count; k++) {
        int first = mates.count;

        break_up(cut, points + rings[k].first, rings[k].count, true);
        while (mates.count < 2 * cut->arcs.parts.count)
            HW_PUSH(cut->ctx, mates, -1);
        if (mates.count > first &&
            hw_equal(end_point(cut, first), end_point(cut, mates.count - 1))) {
            mates.at[first] = mates.count - 1;
            mates.at[mates.count - 1] = first;
        }
        cut->sure &= mates.count == first + 2 && mates.at[first] >= 0;
    }
    if (mates.count > 0)
        pair_ends(cut, mates.at);
    for (int end = 0; end < mates.count; end += 2) {
        if (mates.at[end] < 0)
            continue;
        hw_shape_begin(cut->ctx, &cut->out, end == 0 ? HW_SHELL : HW_HOLE, rings[0].owner);
        follow_ring(cut, mates.at, end);
        cut->sure &= cut->out.parts.at[cut->out.parts.count - 1].count >= 4;
    }
    hw_free(cut->ctx, mates.at);
}

HwShape hw_cut_at_seam(const HwTracing *tracing, bool *sure)
{
    HwGlobe globe = tracing->plane->globe;
    const HwPart *parts = tracing->shape.parts.at;
    int count = tracing->shape.parts.count;
    Cutting cut = {.ctx = tracing->ctx,
                   .globe = globe,
                   .west = tracing->west,
                   .east = tracing->west + 2 * globe.half_turn,
                   .pole = copysign(globe.half_turn / 2, tracing->plane->centre.z),
                   .sure = *sure};

    for (int k = 0, next = 1; k < count; k = next++) {
        const HwPoint *points = tracing->lonlat.at + parts[k].first;

        hw_check_every(cut.ctx, k);
        while (next < count && parts[next].kind == HW_HOLE)
            next++;
        cut.arcs.parts.count = cut.arcs.points.count = 0;
        if (parts[k].kind == HW_POINT)
            hw_shape_add(cut.ctx, &cut.out, HW_POINT, parts[k].owner, points, parts[k].count);
        else if (parts[k].kind == HW_LINE)
            cut_line(&cut, points, parts[k]);
        else
            cut_polygon(&cut, tracing->lonlat.at, parts + k, next - k);
    }
    hw_shape_free(cut.ctx, &cut.arcs);
    cut.out.owners = tracing->shape.owners;
    *sure = cut.sure;
    return cut.out;
}
