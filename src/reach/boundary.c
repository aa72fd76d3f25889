/*
 * Squares are quartered until few capsules cross them, and then until few sides do. A square that
 * one capsule covers is dropped, which soon disposes of all that lies deep inside.
 */
#include "reach/boundary.h"

#include "geom/sort.h"
#include "reach/thinning.h"

enum {
    LEAST_CORNERS = 8,
    FEW_CAPSULES = 10,
    FEW_SIDES = 60,
    /* It pays to look for a leader among this many, in a square this much smaller than a radius. */
    MANY_CAPSULES = 100,
    FAR_SQUARES = 8,
    /* Capsules that still crowd a square this much smaller than the largest radius never part. */
    SMALLEST_SQUARE = 256,
    /* To thin the capsules costs about as much, for each, as to intersect this many pairs. */
    THINNING_WORK = 100
};

/* Of a drawn capsule. Its number is that of its normal's direction or, for a tangent, its ends'. */
typedef struct {
    HwSpan span;
    HwPoint normal; /* outwards */
    int capsule, number;
} Side;

/* The sides of one capsule, in a list. */
typedef struct {
    int first, end;
} Run;

/* Fractions of a side. */
typedef struct {
    double from, to;
} Range;

typedef struct {
    HwSpan span;
    Range range;
    double side; /* the same for all of one side */
} Exposed;

typedef struct {
    const HwContext *ctx;
    const HwCapsule *capsules;
    double sag, rounding, smallest;
    int most_corners;
    double spare_work;     /* what crowded squares may still cost before the search gives up */
    HwPoint *directions;   /* twice that many, evenly round the circle */
    HwInts crossing;       /* a stack of lists of capsules, one for each square being searched */
    HW_ARRAY(Side) sides;  /* likewise, by capsule: those whose lines cross the square */
    HW_ARRAY(Run) runs;    /* scratch: the capsules of a square */
    HW_ARRAY(Range) inner; /* scratch: covered parts of a side */
    HW_ARRAY(Exposed) exposed;
} Boundary;

/* Squares overlap by rounding, so that nothing falls between them. */
static double wide_half(const Boundary *boundary, HwSquare square)
{
    return square.half + boundary->rounding;
}

/* A line further than this from the centre has the whole square well to one side. */
static double clearance(const Boundary *boundary, HwSquare square, HwPoint normal)
{
    return wide_half(boundary, square) * (fabs(normal.x) + fabs(normal.y)) + 2 * boundary->rounding;
}

static double beyond(const Side *side, HwPoint p)
{
    return hw_dot(hw_sub(p, side->span.end[0]), side->normal);
}

/* The part of the range where a linear function, with these values at 0 and 1, is not above 0. */
static inline Range where_below(Range range, double at_0, double at_1)
{
    if (at_0 > 0 && at_1 > 0)
        return (Range){1, 0};
    if (at_0 > 0)
        range.from = hw_max(range.from, at_0 / (at_0 - at_1));
    else if (at_1 > 0)
        range.to = hw_min(range.to, at_0 / (at_0 - at_1));
    return range;
}

static Range within_square(const Boundary *boundary, HwSpan span, HwSquare square)
{
    HwPoint a = hw_sub(span.end[0], square.centre), b = hw_sub(span.end[1], square.centre);
    double half = wide_half(boundary, square);
    Range range = where_below((Range){0, 1}, a.x - half, b.x - half);

    range = where_below(range, -a.x - half, -b.x - half);
    range = where_below(range, a.y - half, b.y - half);
    return where_below(range, -a.y - half, -b.y - half);
}

/* The part of the range that a capsule covers. */
static Range covered_part(const Boundary *boundary, HwSpan span, Range range, Run capsule)
{
    for (const Side *side = boundary->sides.at + capsule.first;
         side < boundary->sides.at + capsule.end && range.from < range.to; side++)
        range = where_below(range, beyond(side, span.end[0]) + boundary->rounding,
                            beyond(side, span.end[1]) + boundary->rounding);
    return range;
}

static void expose(Boundary *boundary, const Side *side, Range range)
{
    if (range.from >= range.to)
        return;
    if (boundary->exposed.count == HW_MAX_BOUNDARY_SPANS)
        hw_fail(boundary->ctx, HW_ERROR_LIMIT, HW_ISOCHRONE_LIMIT_HINT,
                "the isochrone needs more than %d edges", HW_MAX_BOUNDARY_SPANS);
    HW_PUSH(
        boundary->ctx, boundary->exposed,
        (Exposed){side->span, range, 2.0 * boundary->most_corners * side->capsule + side->number});
}

/* Keeps the inner ranges in order of their starts. There are seldom more than two. */
static void add_inner(Boundary *boundary, Range range)
{
    HW_PUSH(boundary->ctx, boundary->inner, range);
    for (int i = boundary->inner.count - 1; i > 0 && boundary->inner.at[i - 1].from > range.from;
         i--) {
        boundary->inner.at[i] = boundary->inner.at[i - 1];
        boundary->inner.at[i - 1] = range;
    }
}

/* Finds what the other capsules of the square leave of a side. */
static void trim_side(Boundary *boundary, HwSquare square, const Side *side)
{
    Range left = within_square(boundary, side->span, square);
    Run *runs = boundary->runs.at;

    boundary->inner.count = 0;
    for (int i = 0; i < boundary->runs.count && left.from < left.to; i++) {
        Run run = runs[i];

        if (boundary->sides.at[run.first].capsule == side->capsule)
            continue;
        Range covered = covered_part(boundary, side->span, left, run);

        if (covered.from >= covered.to)
            continue;
        if (covered.from == left.from)
            left.from = covered.to;
        else if (covered.to == left.to)
            left.to = covered.from;
        else
            add_inner(boundary, covered);
        /* What covers this side will most likely cover the next. */
        for (int k = i; k > 0; k--)
            runs[k] = runs[k - 1];
        runs[0] = run;
    }
    for (int i = 0; i < boundary->inner.count; i++) {
        expose(boundary, side, (Range){left.from, hw_min(left.to, boundary->inner.at[i].from)});
        left.from = hw_max(left.from, boundary->inner.at[i].to);
    }
    expose(boundary, side, left);
}

/* The square's sides are those from `first` on. */
static void trim_sides(Boundary *boundary, HwSquare square, int first)
{
    const Side *sides = boundary->sides.at;

    boundary->runs.count = 0;
    for (int i = first; i < boundary->sides.count; i++) {
        if (i == first || sides[i].capsule != sides[i - 1].capsule)
            HW_PUSH(boundary->ctx, boundary->runs, (Run){i, i});
        boundary->runs.at[boundary->runs.count - 1].end++;
    }
    for (int i = first; i < boundary->sides.count; i++) {
        if (i - first > FEW_SIDES)
            hw_check(boundary->ctx);
        trim_side(boundary, square, &sides[i]);
    }
}

/* Stacks those of a list of sides that a square needs. Returns false if a capsule covers it. */
static bool pass_sides_down(Boundary *boundary, HwSquare square, int first, int end)
{
    HW_RESERVE(boundary->ctx, boundary->sides, (int64_t)boundary->sides.count + (end - first));
    Side *sides = boundary->sides.at;

    for (int i = first; i < end;) {
        int capsule = sides[i].capsule, before = boundary->sides.count;
        bool misses = false;

        for (; i < end && sides[i].capsule == capsule; i++) {
            double distance = beyond(&sides[i], square.centre);
            double clear = clearance(boundary, square, sides[i].normal);

            misses |= distance > clear;
            if (fabs(distance) <= clear)
                sides[boundary->sides.count++] = sides[i];
        }
        if (misses)
            boundary->sides.count = before;
        else if (boundary->sides.count == before)
            return false;
    }
    return true;
}

static void search_sides(Boundary *boundary, HwSquare square, int first)
{
    int end = boundary->sides.count;

    hw_check(boundary->ctx);
    if (end - first <= FEW_SIDES || hw_square_is_stalled(&square, end - first) ||
        square.half <= boundary->sag ||
        boundary->sides.at[first].capsule == boundary->sides.at[end - 1].capsule) {
        trim_sides(boundary, square, first);
        return;
    }
    for (int k = 0; k < 4; k++) {
        if (pass_sides_down(boundary, hw_quarter(square, k), first, end))
            search_sides(boundary, hw_quarter(square, k), end);
        boundary->sides.count = end;
    }
}

static HwPoint corner_of(HwDisc disc, HwPoint direction)
{
    return hw_add(disc.centre, hw_scale(direction, disc.radius));
}

/* How far apart in the directions a corner and the normal of its side are. */
static int stride_for(const Boundary *boundary, double radius)
{
    int stride = boundary->most_corners / LEAST_CORNERS;

    while (stride > 1 && radius * (1 - boundary->directions[stride].x) > boundary->sag)
        stride /= 2;
    return stride;
}

/* The side from a corner of one disc to that of the other, which is `to`. */
static Side tangent_of(const HwDisc discs[2], HwPoint direction, bool to)
{
    HwPoint along = hw_sub(hw_sub(discs[1].centre, discs[0].centre),
                           hw_scale(direction, discs[0].radius - discs[1].radius));

    return (Side){{{corner_of(discs[!to], direction), corner_of(discs[to], direction)}},
                  .normal = hw_right_of(hw_unit(hw_scale(along, to ? 1 : -1)))};
}

/* Stacks the sides of a capsule that the square needs. Returns false if it misses the square. */
static bool draw_capsule(Boundary *boundary, HwSquare square, int capsule)
{
    const HwDisc *discs = boundary->capsules[capsule].disc;
    const HwPoint *directions = boundary->directions;
    int stride = stride_for(boundary, discs[0].radius), turn = 2 * boundary->most_corners;
    HwPoint along = hw_sub(discs[1].centre, discs[0].centre);
    HwPoint offset = hw_sub(square.centre, discs[0].centre);
    double apothem = discs[0].radius * directions[stride].x;
    double shrink = (discs[0].radius - discs[1].radius) * directions[stride].x;
    bool last = hw_dot(along, directions[turn - stride]) > shrink;

    HW_RESERVE(boundary->ctx, boundary->sides, (int64_t)boundary->sides.count + turn / stride);
    for (int k = 0; k < turn; k += 2 * stride) {
        /* The side with this normal is that of the disc whose polygon lies further out. */
        HwPoint normal = directions[k + stride];
        double lead = hw_dot(along, normal) - shrink, clear = clearance(boundary, square, normal);
        double distance = hw_dot(offset, normal) - apothem - hw_max(lead, 0);
        bool outer = lead > 0;

        if (distance > clear)
            return false;
        if (distance >= -clear && discs[outer].radius > 0)
            boundary->sides.at[boundary->sides.count++] =
                (Side){{{corner_of(discs[outer], directions[k]),
                         corner_of(discs[outer], directions[(k + 2 * stride) % turn])}},
                       normal,
                       capsule,
                       k + stride};
        if (outer == last)
            continue;
        Side tangent = tangent_of(discs, directions[k], outer);

        tangent.capsule = capsule;
        tangent.number = k;
        distance = beyond(&tangent, square.centre);
        clear = clearance(boundary, square, tangent.normal);
        if (distance > clear)
            return false;
        if (distance >= -clear)
            boundary->sides.at[boundary->sides.count++] = tangent;
        last = outer;
    }
    return true;
}

static void draw_capsules(Boundary *boundary, HwSquare square, const int *capsules, int count)
{
    boundary->sides.count = 0;
    for (int i = 0; i < count; i++) {
        int before = boundary->sides.count;

        hw_check_every(boundary->ctx, i);
        if (!draw_capsule(boundary, square, capsules[i]))
            boundary->sides.count = before;
        else if (boundary->sides.count == before)
            return;
    }
    search_sides(boundary, square, 0);
}

/*
 * Stacks, for each quarter of the square, those of its capsules that cross it: quarter k has room
 * for all of them, from `end + k · count` on. Sets how many there are, or 0 if one covers it.
 */
static void pass_capsules_down(Boundary *boundary, HwSquare square, int first, int count,
                               int counts[4])
{
    double radius = M_SQRT2 * wide_half(boundary, hw_quarter(square, 0)) + 2 * boundary->rounding;
    double deepest[4] = {0};
    int end = boundary->crossing.count;

    HW_RESERVE(boundary->ctx, boundary->crossing, end + 4 * (int64_t)count);
    boundary->crossing.count += 4 * count;
    int *crossing = boundary->crossing.at, kept[4] = {0};

    for (int i = first; i < first + count; i++) {
        int capsule = crossing[i];
        double depths[4];

        hw_capsule_depths(&boundary->capsules[capsule], square.centre, square.half / 2, depths);
        for (int k = 0; k < 4; k++) {
            crossing[end + k * count + kept[k]] = capsule;
            kept[k] += depths[k] >= -radius;
            deepest[k] = hw_max(deepest[k], depths[k]);
        }
    }
    for (int k = 0; k < 4; k++)
        counts[k] = deepest[k] > radius + boundary->sag ? 0 : kept[k];
}

/*
 * Far from the road, the boundaries of many capsules run side by side. This drops those that lie
 * more than the sag behind the deepest one, all over the square, and returns how many are left.
 */
static int drop_overtaken(const Boundary *boundary, HwSquare square, int *capsules, int count)
{
    double half = wide_half(boundary, square), most = -INFINITY, leader[4];
    int deepest = 0, kept = 0;

    for (int i = 0; i < count; i++) {
        double depth = hw_capsule_depth(&boundary->capsules[capsules[i]], square.centre).depth;

        deepest = depth > most ? capsules[i] : deepest;
        most = hw_max(most, depth);
    }
    hw_capsule_depths(&boundary->capsules[deepest], square.centre, half, leader);
    for (int i = 0; i < count; i++) {
        HwDepth depth = hw_capsule_depth(&boundary->capsules[capsules[i]], square.centre);

        if (hw_least_lead(leader, depth, half) <= boundary->sag + 2 * boundary->rounding)
            capsules[kept++] = capsules[i];
    }
    return kept;
}

static void search_capsules(Boundary *boundary, HwSquare square, int first, int count)
{
    int end = boundary->crossing.count, counts[4];

    if (count > MANY_CAPSULES &&
        square.half < boundary->capsules[boundary->crossing.at[first]].disc[1].radius / FAR_SQUARES)
        count = drop_overtaken(boundary, square, boundary->crossing.at + first, count);
    if (count <= FEW_CAPSULES || hw_square_is_stalled(&square, count) ||
        square.half <= boundary->smallest) {
        if (count > FEW_CAPSULES)
            boundary->spare_work -= (double)count * count;
        if (boundary->spare_work >= 0)
            draw_capsules(boundary, square, boundary->crossing.at + first, count);
        return;
    }
    hw_check(boundary->ctx);
    pass_capsules_down(boundary, square, first, count, counts);
    for (int k = 0; k < 4; k++)
        if (counts[k] > 0 && boundary->spare_work >= 0)
            search_capsules(boundary, hw_quarter(square, k), end + k * count, counts[k]);
    boundary->crossing.count = end;
}

/*
 * Joins what neighbouring squares found of one side. A side that dives in from a corner of the
 * boundary is exposed for a few roundings, and is left out.
 */
static HwSpans join_exposed(const Boundary *boundary)
{
    const Exposed *all = boundary->exposed.at;
    int count = boundary->exposed.count;
    HwKeyed *order = HW_NEW(boundary->ctx, HwKeyed, count);
    HwSpans spans = {0};

    for (int i = 0; i < count; i++)
        order[i] = (HwKeyed){all[i].range.from, i};
    hw_sort(boundary->ctx, order, count);
    for (int i = 0; i < count; i++)
        order[i].key = all[order[i].item].side;
    hw_sort(boundary->ctx, order, count);
    for (int i = 0; i < count;) {
        Exposed one = all[order[i].item];

        hw_check_every(boundary->ctx, i);
        for (i++;
             i < count && order[i].key == one.side && all[order[i].item].range.from <= one.range.to;
             i++)
            one.range.to = hw_max(one.range.to, all[order[i].item].range.to);
        HwSpan span = {{hw_part_way(one.span.end[0], one.span.end[1], one.range.from),
                        hw_part_way(one.span.end[0], one.span.end[1], one.range.to)}};

        if (hw_span_length(span) > HW_BOUNDARY_BLUR * boundary->rounding / 2)
            HW_PUSH(boundary->ctx, spans, span);
    }
    hw_free(boundary->ctx, order);
    return spans;
}

static void lay_directions(Boundary *boundary, double radius)
{
    int corners = LEAST_CORNERS;

    while (radius * (1 - cos(M_PI / corners)) > boundary->sag)
        corners *= 2;
    boundary->most_corners = corners;
    boundary->directions = HW_NEW(boundary->ctx, HwPoint, 2 * corners);
    for (int k = 0; k < corners / 2; k++) {
        HwPoint direction = {cos(M_PI * k / corners), sin(M_PI * k / corners)};

        for (int turned = 0; turned < 4; turned++) {
            boundary->directions[k + turned * (corners / 2)] = direction;
            direction = (HwPoint){-direction.y, direction.x};
        }
    }
}

/* Returns false if it runs out of spare work. */
static bool search_all(Boundary *boundary, int count, HwBox box, double spare_work)
{
    boundary->crossing.count = boundary->exposed.count = 0;
    boundary->spare_work = spare_work;
    for (int i = 0; i < count; i++)
        HW_PUSH(boundary->ctx, boundary->crossing, i);
    search_capsules(boundary, hw_square_round(box), 0, count);
    return boundary->spare_work >= 0;
}

HwSpans hw_union_boundary(const HwContext *ctx, HwCapsules *capsules, HwBox box, double sag,
                          double margin)
{
    Boundary boundary = {
        .ctx = ctx, .capsules = capsules->at, .sag = sag, .rounding = hw_box_rounding(box)};
    double largest = 0;

    for (int i = 0; i < capsules->count; i++)
        largest = hw_max(largest, capsules->at[i].disc[0].radius);
    boundary.smallest = hw_max(largest / SMALLEST_SQUARE, HW_BOUNDARY_BLUR * boundary.rounding);
    lay_directions(&boundary, largest);
    if (!search_all(&boundary, capsules->count, box, (double)THINNING_WORK * capsules->count)) {
        hw_thin_capsules(ctx, capsules, box, margin);
        search_all(&boundary, capsules->count, box, INFINITY);
    }
    HwSpans spans = join_exposed(&boundary);

    hw_free(ctx, boundary.directions);
    hw_free(ctx, boundary.crossing.at);
    hw_free(ctx, boundary.sides.at);
    hw_free(ctx, boundary.runs.at);
    hw_free(ctx, boundary.inner.at);
    hw_free(ctx, boundary.exposed.at);
    return spans;
}
