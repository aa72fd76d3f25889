/*
 * Squares are quartered until few capsules cross them, and then until few sides do. A square that
 * one capsule covers is dropped, which soon disposes of all that lies deep inside.
 *
 * Patches are numbered on from the capsules, and are treated as capsules with more sides. But they
 * are too thin to cover a square. So with no shore in it, a square is dropped if its centre is deep
 * in one of them; and with shore, if that is all reached early enough.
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
    THINNING_WORK = 100,
    /* The shore is reached where the land is, this many roundings from it. */
    PROBE = HW_DRY_DEPTH + HW_WADING_DEPTH
};

/* Of a drawn capsule. Its number is that of its normal's direction or, for a tangent, its ends'.
 * Those of a patch's limits come after them. */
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
    const HwCapsules *capsules;
    const HwPatches *patches;
    const HwBox *boxes; /* of those */
    HwWaterline *waterline; /* or NULL */
    int first_edge;         /* of its list for the square in hand */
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

/* NULL for a whole capsule. */
static const HwPatch *patch_of(const Boundary *boundary, int capsule)
{
    return capsule >= boundary->capsules->count
               ? &boundary->patches->at[capsule - boundary->capsules->count]
               : NULL;
}

static const HwCapsule *capsule_of(const Boundary *boundary, int capsule)
{
    return capsule < boundary->capsules->count ? &boundary->capsules->at[capsule]
                                               : &patch_of(boundary, capsule)->capsule;
}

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

/* The part of the range that is at least this deep in a capsule. */
static inline Range covered_part(const Boundary *boundary, HwSpan span, Range range, Run capsule,
                                 double depth)
{
    for (const Side *side = boundary->sides.at + capsule.first;
         side < boundary->sides.at + capsule.end && range.from < range.to; side++)
        range = where_below(range, beyond(side, span.end[0]) + depth,
                            beyond(side, span.end[1]) + depth);
    return range;
}

static void expose_span(Boundary *boundary, HwSpan span, Range range, double key)
{
    if (range.from >= range.to)
        return;
    if (boundary->exposed.count == HW_MAX_BOUNDARY_SPANS)
        hw_fail(boundary->ctx, HW_ERROR_LIMIT, HW_ISOCHRONE_LIMIT_HINT,
                "the isochrone needs more than %d edges", HW_MAX_BOUNDARY_SPANS);
    HW_PUSH(boundary->ctx, boundary->exposed, (Exposed){span, range, key});
}

static int first_limit(const Boundary *boundary)
{
    return 2 * boundary->most_corners;
}

static void expose(Boundary *boundary, const Side *side, Range range)
{
    expose_span(boundary, side->span, range,
                (double)(first_limit(boundary) + HW_MOST_LIMITS) * side->capsule + side->number);
}

/* Exposes the shore in a square: where its runs reach that, or all of it. */
static void expose_shore(Boundary *boundary, HwSquare square, bool is_covered)
{
    const HwWaterline *waterline = boundary->waterline;

    for (int i = boundary->first_edge; waterline != NULL && i < waterline->crossing.count; i++) {
        int edge = waterline->crossing.at[i];
        HwSpan span = waterline->shore->edges.at[edge].span;
        HwPoint inland = hw_scale(hw_right_of(hw_unit(hw_sub(span.end[0], span.end[1]))),
                                  PROBE * boundary->rounding);
        HwSpan probe = {{hw_add(span.end[0], inland), hw_add(span.end[1], inland)}};
        Range range = within_square(boundary, probe, square);

        hw_check_every(boundary->ctx, i);
        if (is_covered)
            expose_span(boundary, span, range, -1.0 - edge);
        for (int k = 0; !is_covered && k < boundary->runs.count && range.from < range.to; k++)
            expose_span(
                boundary, span,
                covered_part(boundary, probe, range, boundary->runs.at[k], -boundary->rounding),
                -1.0 - edge);
    }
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

/* The sides of a patch cut each other. Its limit along the shore is left to expose_shore. */
static Range within_own_patch(const Boundary *boundary, const Side *side, Range range)
{
    const HwPatch *patch = patch_of(boundary, side->capsule);

    if (patch->ends_on_shore && side->number == first_limit(boundary) + patch->count - 1)
        return (Range){1, 0};
    for (int i = 0;; i++)
        if (boundary->sides.at[boundary->runs.at[i].first].capsule == side->capsule)
            return covered_part(boundary, side->span, range, boundary->runs.at[i],
                                -boundary->rounding);
}

/* Finds what the other capsules of the square leave of a side. */
static void trim_side(Boundary *boundary, HwSquare square, const Side *side)
{
    Range left = within_square(boundary, side->span, square);
    Run *runs = boundary->runs.at;

    if (side->capsule >= boundary->capsules->count && left.from < left.to)
        left = within_own_patch(boundary, side, left);
    boundary->inner.count = 0;
    for (int i = 0; i < boundary->runs.count && left.from < left.to; i++) {
        Run run = runs[i];

        if (boundary->sides.at[run.first].capsule == side->capsule)
            continue;
        Range covered = covered_part(boundary, side->span, left, run, boundary->rounding);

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
    expose_shore(boundary, square, false);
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
        else
            expose_shore(boundary, hw_quarter(square, k), true);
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
    const HwDisc *discs = capsule_of(boundary, capsule)->disc;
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

/* Likewise for the limits of a patch. */
static bool draw_limits(Boundary *boundary, HwSquare square, int capsule)
{
    const HwPatch *patch = patch_of(boundary, capsule);

    for (int k = 0; patch != NULL && k < patch->count; k++) {
        Side side = {patch->limits[k].span, patch->limits[k].normal, capsule,
                     first_limit(boundary) + k};
        double distance = beyond(&side, square.centre),
               clear = clearance(boundary, square, side.normal);

        if (distance > clear)
            return false;
        if (distance >= -clear)
            HW_PUSH(boundary->ctx, boundary->sides, side);
    }
    return true;
}

static void draw_capsules(Boundary *boundary, HwSquare square, const int *capsules, int count)
{
    boundary->sides.count = 0;
    for (int i = 0; i < count; i++) {
        int before = boundary->sides.count;

        hw_check_every(boundary->ctx, i);
        if (!draw_limits(boundary, square, capsules[i]) ||
            !draw_capsule(boundary, square, capsules[i])) {
            boundary->sides.count = before;
        } else if (boundary->sides.count == before) {
            expose_shore(boundary, square, true);
            return;
        }
    }
    search_sides(boundary, square, 0);
}

/* What is known of a quarter of a square, once the capsules have been passed down to it. */
typedef struct {
    int count;       /* of those that cross it */
    double deepest;  /* that its centre is in a capsule ... */
    double in_patch; /* ... and in a patch */
} Quarter;

/* Stops the depths that a patch's limits rule out from counting. */
static inline void limit_depths(const Boundary *boundary, const HwPatch *patch, HwSquare square,
                                double depths[4], Quarter quarters[4])
{
    double beyond_most[4] = {-INFINITY, -INFINITY, -INFINITY, -INFINITY};

    for (const HwLimit *limit = patch->limits; limit < patch->limits + patch->count; limit++) {
        double distance = hw_dot(hw_sub(square.centre, limit->span.end[0]), limit->normal);
        double clear = clearance(boundary, hw_quarter(square, 0), limit->normal);

        for (int k = 0; k < 4; k++) {
            double here =
                distance + square.half / 2 * hw_dot(hw_corner_direction(k), limit->normal);

            beyond_most[k] = hw_max(beyond_most[k], here);
            depths[k] = here > clear ? -INFINITY : depths[k];
        }
    }
    for (int k = 0; k < 4; k++)
        if (beyond_most[k] <= 0)
            quarters[k].in_patch = hw_max(quarters[k].in_patch, depths[k]);
}

/* The one quarter that a patch's box meets, or -1. It is -1 too if that holds the quarter's centre. */
static inline int only_quarter(const Boundary *boundary, HwSquare square, HwBox box)
{
    box = hw_box_widen(box, 2 * PROBE * boundary->rounding);
    bool right = box.min.x > square.centre.x, up = box.min.y > square.centre.y;
    HwPoint centre = hw_quarter(square, right + 2 * up).centre;

    if (right == (box.max.x < square.centre.x) || up == (box.max.y < square.centre.y))
        return -1;
    return hw_box_meets(box, (HwBox){centre, centre}) ? -1 : right + 2 * up;
}

static double radius_of(const Boundary *boundary, HwSquare square)
{
    return M_SQRT2 * wide_half(boundary, square) + 2 * boundary->rounding;
}

/*
 * Stacks, for each quarter of the square, those of its capsules that cross it: quarter k has room
 * for all of them, from `end + k · count` on.
 */
static void pass_capsules_down(Boundary *boundary, HwSquare square, int first, int count,
                               Quarter quarters[4])
{
    double radius = radius_of(boundary, hw_quarter(square, 0)), deepest[4] = {0};
    int end = boundary->crossing.count, whole = boundary->capsules->count;

    HW_RESERVE(boundary->ctx, boundary->crossing, end + 4 * (int64_t)count);
    boundary->crossing.count += 4 * count;
    int *crossing = boundary->crossing.at, kept[4] = {0};

    for (int i = first; i < first + count; i++) {
        int capsule = crossing[i];
        int only = capsule >= whole && count > MANY_CAPSULES ? only_quarter(boundary, square, boundary->boxes[capsule - whole]) : -1;
        double depths[4];

        if (only >= 0) {
 crossing[end + only * count + kept[only]++] = capsule;
 continue;
}
        hw_capsule_depths(capsule_of(boundary, capsule), square.centre, square.half / 2, depths);
        if (capsule >= whole)
            limit_depths(boundary, patch_of(boundary, capsule), square, depths, quarters);
        for (int k = 0; k < 4; k++) {
            crossing[end + k * count + kept[k]] = capsule;
            kept[k] += depths[k] >= -radius;
        }
        for (int k = 0; k < 4 && capsule < whole; k++)
            deepest[k] = hw_max(deepest[k], depths[k]);
    }
    for (int k = 0; k < 4; k++) {
        quarters[k].count = kept[k];
        quarters[k].deepest = deepest[k];
    }
}

/* Wide enough to hold the edges whose probes cross the square. */
static HwBox box_for_shore(const Boundary *boundary, HwSquare square)
{
    return hw_box_widen((HwBox){square.centre, square.centre},
                        square.half + 2 * PROBE * boundary->rounding);
}

/* Whether all the land in the square is drawn. A drawing may fall short by twice the sag in all. */
static bool is_covered(const Boundary *boundary, HwSquare square, Quarter quarter)
{
    const HwWaterline *waterline = boundary->waterline;
    double radius = radius_of(boundary, square);

    if (quarter.deepest > radius + boundary->sag)
        return true;
    if (waterline == NULL)
        return false;
    HwBox box = box_for_shore(boundary, square);

    if (waterline->crossing.count == boundary->first_edge)
        return quarter.in_patch > HW_WALK_MARGIN * radius + 2 * boundary->sag;
    return hw_waterline_has_left(waterline, boundary->first_edge, box,
                                 HW_WALK_MARGIN * hw_box_diagonal(box) + 2 * boundary->sag);
}

/*
 * Far from the road, the boundaries of many capsules run side by side. This drops those that lie
 * more than the sag behind the deepest one, all over the square, and returns how many are left.
 */
static int drop_overtaken(const Boundary *boundary, HwSquare square, int *capsules, int count)
{
    double half = wide_half(boundary, square), most = -INFINITY, leader[4];
    int deepest = -1, kept = 0;

    /* Whole capsules come first. A patch may not hold all the square. */
    for (int i = 0; i < count && capsules[i] < boundary->capsules->count; i++) {
        double depth = hw_capsule_depth(capsule_of(boundary, capsules[i]), square.centre).depth;

        deepest = depth > most ? capsules[i] : deepest;
        most = hw_max(most, depth);
    }
    if (deepest < 0)
        return count;
    hw_capsule_depths(capsule_of(boundary, deepest), square.centre, half, leader);
    for (int i = 0; i < count; i++) {
        HwDepth depth = hw_capsule_depth(capsule_of(boundary, capsules[i]), square.centre);

        if (hw_least_lead(leader, depth, half) <= boundary->sag + 2 * boundary->rounding)
            capsules[kept++] = capsules[i];
    }
    return kept;
}

static void search_capsules(Boundary *boundary, HwSquare square, int first, int count);

static void search_quarter(Boundary *boundary, HwSquare square, int first, Quarter quarter)
{
    HwWaterline *waterline = boundary->waterline;
    int first_edge = boundary->first_edge;

    if (waterline != NULL) {
        boundary->first_edge = waterline->crossing.count;
        hw_waterline_narrow(waterline, first_edge, boundary->first_edge,
                            box_for_shore(boundary, square));
    }
    if (is_covered(boundary, square, quarter))
        expose_shore(boundary, square, true);
    else
        search_capsules(boundary, square, first, quarter.count);
    if (waterline != NULL)
        waterline->crossing.count = boundary->first_edge;
    boundary->first_edge = first_edge;
}

static void search_capsules(Boundary *boundary, HwSquare square, int first, int count)
{
    int end = boundary->crossing.count;
    Quarter quarters[4] = {0};

    if (count > MANY_CAPSULES &&
        square.half <
            capsule_of(boundary, boundary->crossing.at[first])->disc[1].radius / FAR_SQUARES)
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
    pass_capsules_down(boundary, square, first, count, quarters);
    for (int k = 0; k < 4; k++)
        if (quarters[k].count > 0 && boundary->spare_work >= 0)
            search_quarter(boundary, hw_quarter(square, k), end + k * count, quarters[k]);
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
static bool search_all(Boundary *boundary, HwBox box, double spare_work)
{
    int count = boundary->capsules->count + boundary->patches->count;

    boundary->crossing.count = boundary->exposed.count = 0;
    boundary->spare_work = spare_work;
    for (int i = 0; i < count; i++)
        HW_PUSH(boundary->ctx, boundary->crossing, i);
    search_capsules(boundary, hw_square_round(box), 0, count);
    return boundary->spare_work >= 0;
}

HwSpans hw_union_boundary(const HwContext *ctx, HwCapsules *capsules, HwShadows *shadows, HwBox box,
                          double rounding, double sag, double margin)
{
    Boundary boundary = {.ctx = ctx,
                         .capsules = capsules,
                         .patches = shadows != NULL ? &shadows->patches : &(HwPatches){0},
                         .sag = sag,
                         .rounding = rounding};
    int count = capsules->count + boundary.patches->count;
    double largest = 0;

    if (shadows != NULL) {
        boundary.boxes = shadows->boxes.at;
        boundary.waterline = &shadows->waterline;
        hw_waterline_start(boundary.waterline, box_for_shore(&boundary, hw_square_round(box)));
    }
    for (int i = 0; i < count; i++)
        largest = hw_max(largest, capsule_of(&boundary, i)->disc[0].radius);
    boundary.smallest = hw_max(largest / SMALLEST_SQUARE, HW_BOUNDARY_BLUR * boundary.rounding);
    lay_directions(&boundary, largest);
    if (!search_all(&boundary, box,
                    capsules->count > 0 ? (double)THINNING_WORK * count : INFINITY)) {
        hw_thin_capsules(ctx, capsules, box, margin);
        search_all(&boundary, box, INFINITY);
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
