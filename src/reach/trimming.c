#include "reach/trimming.h"

#include "geom/sort.h"

enum {
    LEAST_CORNERS = 8,
    FEW_SIDES = 60
};

static double beyond(const HwSide *side, HwPoint p)
{
    return hw_dot(hw_sub(p, side->span.end[0]), side->normal);
}

/* The part of the range where a linear function, with these values at 0 and 1, is not above 0. */
static inline HwSideRange where_below(HwSideRange range, double at_0, double at_1)
{
    if (at_0 > 0 && at_1 > 0)
        return (HwSideRange){1, 0};
    if (at_0 > 0)
        range.from = hw_max(range.from, at_0 / (at_0 - at_1));
    else if (at_1 > 0)
        range.to = hw_min(range.to, at_0 / (at_0 - at_1));
    return range;
}

static HwSideRange within_square(const HwTrimmer *trimmer, HwSpan span, HwSquare square)
{
    HwPoint a = hw_sub(span.end[0], square.centre), b = hw_sub(span.end[1], square.centre);
    double half = hw_wide_half(trimmer, square);
    HwSideRange range = where_below((HwSideRange){0, 1}, a.x - half, b.x - half);

    range = where_below(range, -a.x - half, -b.x - half);
    range = where_below(range, a.y - half, b.y - half);
    return where_below(range, -a.y - half, -b.y - half);
}

/* The part of the range that is at least this deep in a capsule. */
static inline HwSideRange covered_part(const HwTrimmer *trimmer, HwSpan span, HwSideRange range,
                                       HwSideRun capsule, double depth)
{
    for (const HwSide *side = trimmer->sides.at + capsule.first;
         side < trimmer->sides.at + capsule.end && range.from < range.to; side++)
        range = where_below(range, beyond(side, span.end[0]) + depth,
                            beyond(side, span.end[1]) + depth);
    return range;
}

static void expose_span(HwTrimmer *trimmer, HwSpan span, HwSideRange range, double key)
{
    if (range.from >= range.to)
        return;
    if (trimmer->exposed.count == HW_MAX_BOUNDARY_SPANS)
        hw_fail(trimmer->ctx, HW_ERROR_LIMIT, HW_ISOCHRONE_LIMIT_HINT,
                "the isochrone needs more than %d edges", HW_MAX_BOUNDARY_SPANS);
    HW_PUSH(trimmer->ctx, trimmer->exposed, (HwExposed){span, range, key});
}

static int first_limit(const HwTrimmer *trimmer)
{
    return 2 * trimmer->most_corners;
}

static void expose(HwTrimmer *trimmer, const HwSide *side, HwSideRange range)
{
    expose_span(trimmer, side->span, range,
                (double)(first_limit(trimmer) + HW_MOST_LIMITS) * side->capsule + side->number);
}

/* Exposes the shore in a square: where its runs reach that, or all of it. */
static void trim_shore(HwTrimmer *trimmer, HwSquare square, bool is_covered)
{
    const HwWaterline *waterline = trimmer->waterline;

    for (int i = trimmer->first_edge; waterline != NULL && i < waterline->crossing.count; i++) {
        int edge = waterline->crossing.at[i];
        HwSpan span = waterline->shore->edges.at[edge].span;
        HwPoint inland = hw_scale(hw_right_of(hw_unit(hw_sub(span.end[0], span.end[1]))),
                                  HW_SHORE_PROBE * trimmer->rounding);
        HwSpan probe = {{hw_add(span.end[0], inland), hw_add(span.end[1], inland)}};
        HwSideRange range = within_square(trimmer, probe, square);

        hw_check_every(trimmer->ctx, i);
        if (is_covered)
            expose_span(trimmer, span, range, -1.0 - edge);
        for (int k = 0; !is_covered && k < trimmer->runs.count && range.from < range.to; k++)
            expose_span(
                trimmer, span,
                covered_part(trimmer, probe, range, trimmer->runs.at[k], -trimmer->rounding),
                -1.0 - edge);
    }
}

void hw_expose_shore(HwTrimmer *trimmer, HwSquare square)
{
    trim_shore(trimmer, square, true);
}

void hw_expose_capes(HwTrimmer *trimmer)
{
    const HwWaterline *waterline = trimmer->waterline;

    for (int i = 0; waterline != NULL && i < 2 * waterline->crossing.count; i++) {
        int edge = waterline->crossing.at[i / 2], end = i % 2;
        HwSpan span = waterline->shore->edges.at[edge].span;
        double spare = waterline->left[2 * edge + end] - hw_shortfall(trimmer);
        double share = hw_min(1, spare / (HW_WALK_MARGIN * hw_span_length(span)));

        hw_check_every(trimmer->ctx, i);
        if (spare > 0)
            expose_span(trimmer, span, end ? (HwSideRange){1 - share, 1} : (HwSideRange){0, share},
                        -1.0 - edge);
    }
}

/* Keeps the inner ranges in order of their starts. There are seldom more than two. */
static void add_inner(HwTrimmer *trimmer, HwSideRange range)
{
    HW_PUSH(trimmer->ctx, trimmer->inner, range);
    for (int i = trimmer->inner.count - 1; i > 0 && trimmer->inner.at[i - 1].from > range.from;
         i--) {
        trimmer->inner.at[i] = trimmer->inner.at[i - 1];
        trimmer->inner.at[i - 1] = range;
    }
}

/* The sides of a patch cut each other. Its limit along the shore is left to trim_shore. */
static HwSideRange within_own_patch(const HwTrimmer *trimmer, const HwSide *side, HwSideRange range)
{
    const HwPatch *patch = hw_patch_of(trimmer, side->capsule);

    if (patch->ends_on_shore && side->number == first_limit(trimmer) + patch->count - 1)
        return (HwSideRange){1, 0};
    for (int i = 0;; i++)
        if (trimmer->sides.at[trimmer->runs.at[i].first].capsule == side->capsule)
            return covered_part(trimmer, side->span, range, trimmer->runs.at[i],
                                -trimmer->rounding);
}

/* Finds what the other capsules of the square leave of a side. */
static void trim_side(HwTrimmer *trimmer, HwSquare square, const HwSide *side)
{
    HwSideRange left = within_square(trimmer, side->span, square);
    HwSideRun *runs = trimmer->runs.at;

    if (side->capsule >= trimmer->capsules->count && left.from < left.to)
        left = within_own_patch(trimmer, side, left);
    trimmer->inner.count = 0;
    for (int i = 0; i < trimmer->runs.count && left.from < left.to; i++) {
        HwSideRun run = runs[i];

        if (trimmer->sides.at[run.first].capsule == side->capsule)
            continue;
        HwSideRange covered = covered_part(trimmer, side->span, left, run, trimmer->rounding);

        if (covered.from >= covered.to)
            continue;
        if (covered.from == left.from)
            left.from = covered.to;
        else if (covered.to == left.to)
            left.to = covered.from;
        else
            add_inner(trimmer, covered);
        /* What covers this side will most likely cover the next. */
        for (int k = i; k > 0; k--)
            runs[k] = runs[k - 1];
        runs[0] = run;
    }
    for (int i = 0; i < trimmer->inner.count; i++) {
        expose(trimmer, side, (HwSideRange){left.from, hw_min(left.to, trimmer->inner.at[i].from)});
        left.from = hw_max(left.from, trimmer->inner.at[i].to);
    }
    expose(trimmer, side, left);
}

/* The square's sides are those from `first` on. */
static void trim_sides(HwTrimmer *trimmer, HwSquare square, int first)
{
    const HwSide *sides = trimmer->sides.at;

    trimmer->runs.count = 0;
    for (int i = first; i < trimmer->sides.count; i++) {
        if (i == first || sides[i].capsule != sides[i - 1].capsule)
            HW_PUSH(trimmer->ctx, trimmer->runs, (HwSideRun){i, i});
        trimmer->runs.at[trimmer->runs.count - 1].end++;
    }
    for (int i = first; i < trimmer->sides.count; i++) {
        if (i - first > FEW_SIDES)
            hw_check(trimmer->ctx);
        trim_side(trimmer, square, &sides[i]);
    }
    trim_shore(trimmer, square, false);
}

/* Stacks those of a list of sides that a square needs. Returns false if a capsule covers it. */
static bool pass_sides_down(HwTrimmer *trimmer, HwSquare square, int first, int end)
{
    HW_RESERVE(trimmer->ctx, trimmer->sides, (int64_t)trimmer->sides.count + (end - first));
    HwSide *sides = trimmer->sides.at;

    for (int i = first; i < end;) {
        int capsule = sides[i].capsule, before = trimmer->sides.count;
        bool misses = false;

        for (; i < end && sides[i].capsule == capsule; i++) {
            double distance = beyond(&sides[i], square.centre);
            double clear = hw_clearance(trimmer, square, sides[i].normal);

            misses |= distance > clear;
            if (fabs(distance) <= clear)
                sides[trimmer->sides.count++] = sides[i];
        }
        if (misses)
            trimmer->sides.count = before;
        else if (trimmer->sides.count == before)
            return false;
    }
    return true;
}

static void search_sides(HwTrimmer *trimmer, HwSquare square, int first)
{
    int end = trimmer->sides.count;

    hw_check(trimmer->ctx);
    if (end - first <= FEW_SIDES || hw_square_is_stalled(&square, end - first) ||
        square.half <= trimmer->sag ||
        trimmer->sides.at[first].capsule == trimmer->sides.at[end - 1].capsule) {
        trim_sides(trimmer, square, first);
        return;
    }
    for (int k = 0; k < 4; k++) {
        if (pass_sides_down(trimmer, hw_quarter(square, k), first, end))
            search_sides(trimmer, hw_quarter(square, k), end);
        else
            trim_shore(trimmer, hw_quarter(square, k), true);
        trimmer->sides.count = end;
    }
}

static HwPoint corner_of(HwDisc disc, HwPoint direction)
{
    return hw_add(disc.centre, hw_scale(direction, disc.radius));
}

/* How far apart in the directions a corner and the normal of its side are. */
static int stride_for(const HwTrimmer *trimmer, double radius)
{
    int stride = trimmer->most_corners / LEAST_CORNERS;

    while (stride > 1 && radius * (1 - trimmer->directions[stride].x) > trimmer->sag)
        stride /= 2;
    return stride;
}

/* The side from a corner of one disc to that of the other, which is `to`. */
static HwSide tangent_of(const HwDisc discs[2], HwPoint direction, bool to)
{
    HwPoint along = hw_sub(hw_sub(discs[1].centre, discs[0].centre),
                           hw_scale(direction, discs[0].radius - discs[1].radius));

    return (HwSide){{{corner_of(discs[!to], direction), corner_of(discs[to], direction)}},
                    .normal = hw_right_of(hw_unit(hw_scale(along, to ? 1 : -1)))};
}

/* Stacks the sides of a capsule that the square needs. Returns false if it misses the square. */
static bool draw_capsule(HwTrimmer *trimmer, HwSquare square, int capsule)
{
    const HwDisc *discs = hw_capsule_of(trimmer, capsule)->disc;
    const HwPoint *directions = trimmer->directions;
    int stride = stride_for(trimmer, discs[0].radius), turn = 2 * trimmer->most_corners;
    HwPoint along = hw_sub(discs[1].centre, discs[0].centre);
    HwPoint offset = hw_sub(square.centre, discs[0].centre);
    double apothem = discs[0].radius * directions[stride].x;
    double shrink = (discs[0].radius - discs[1].radius) * directions[stride].x;
    bool last = hw_dot(along, directions[turn - stride]) > shrink;

    HW_RESERVE(trimmer->ctx, trimmer->sides, (int64_t)trimmer->sides.count + turn / stride);
    for (int k = 0; k < turn; k += 2 * stride) {
        /* The side with this normal is that of the disc whose polygon lies further out. */
        HwPoint normal = directions[k + stride];
        double lead = hw_dot(along, normal) - shrink, clear = hw_clearance(trimmer, square, normal);
        double distance = hw_dot(offset, normal) - apothem - hw_max(lead, 0);
        bool outer = lead > 0;

        if (distance > clear)
            return false;
        if (distance >= -clear && discs[outer].radius > 0)
            trimmer->sides.at[trimmer->sides.count++] =
                (HwSide){{{corner_of(discs[outer], directions[k]),
                           corner_of(discs[outer], directions[(k + 2 * stride) % turn])}},
                         normal,
                         capsule,
                         k + stride};
        if (outer == last)
            continue;
        HwSide tangent = tangent_of(discs, directions[k], outer);

        tangent.capsule = capsule;
        tangent.number = k;
        distance = beyond(&tangent, square.centre);
        clear = hw_clearance(trimmer, square, tangent.normal);
        if (distance > clear)
            return false;
        if (distance >= -clear)
            trimmer->sides.at[trimmer->sides.count++] = tangent;
        last = outer;
    }
    return true;
}

/* Likewise for the limits of a patch. */
static bool draw_limits(HwTrimmer *trimmer, HwSquare square, int capsule)
{
    const HwPatch *patch = hw_patch_of(trimmer, capsule);

    for (int k = 0; patch != NULL && k < patch->count; k++) {
        HwSide side = {patch->limits[k].span, patch->limits[k].normal, capsule,
                       first_limit(trimmer) + k};
        double distance = beyond(&side, square.centre),
               clear = hw_clearance(trimmer, square, side.normal);

        if (distance > clear)
            return false;
        if (distance >= -clear)
            HW_PUSH(trimmer->ctx, trimmer->sides, side);
    }
    return true;
}

void hw_trim_capsules(HwTrimmer *trimmer, HwSquare square, const int *capsules, int count)
{
    trimmer->sides.count = 0;
    for (int i = 0; i < count; i++) {
        int before = trimmer->sides.count;

        hw_check_every(trimmer->ctx, i);
        if (!draw_limits(trimmer, square, capsules[i]) ||
            !draw_capsule(trimmer, square, capsules[i])) {
            trimmer->sides.count = before;
        } else if (trimmer->sides.count == before) {
            trim_shore(trimmer, square, true);
            return;
        }
    }
    search_sides(trimmer, square, 0);
}

/* A part of the shore that stops just short of a vertex goes on to it. */
static HwSideRange out_to_vertices(HwExposed part, double blur)
{
    double share = blur / hw_span_length(part.span);

    return (HwSideRange){part.range.from <= share ? 0 : part.range.from,
                         part.range.to >= 1 - share ? 1 : part.range.to};
}

HwSpans hw_join_exposed(const HwTrimmer *trimmer)
{
    const HwExposed *all = trimmer->exposed.at;
    int count = trimmer->exposed.count;
    HwKeyed *order = HW_NEW(trimmer->ctx, HwKeyed, count);
    HwSpans spans = {0};
    double blur = HW_BOUNDARY_BLUR * trimmer->rounding / 2;

    for (int i = 0; i < count; i++)
        order[i] = (HwKeyed){all[i].range.from, i};
    hw_sort(trimmer->ctx, order, count);
    for (int i = 0; i < count; i++)
        order[i].key = all[order[i].item].side;
    hw_sort(trimmer->ctx, order, count);
    for (int i = 0; i < count;) {
        HwExposed one = all[order[i].item];

        hw_check_every(trimmer->ctx, i);
        for (i++;
             i < count && order[i].key == one.side && all[order[i].item].range.from <= one.range.to;
             i++)
            one.range.to = hw_max(one.range.to, all[order[i].item].range.to);
        if (one.side < 0)
            one.range = out_to_vertices(one, blur);
        HwSpan span = {{hw_part_way(one.span.end[0], one.span.end[1], one.range.from),
                        hw_part_way(one.span.end[0], one.span.end[1], one.range.to)}};

        if (hw_span_length(span) > blur)
            HW_PUSH(trimmer->ctx, spans, span);
    }
    hw_free(trimmer->ctx, order);
    return spans;
}

void hw_lay_directions(HwTrimmer *trimmer, double radius)
{
    int corners = LEAST_CORNERS;

    while (radius * (1 - cos(M_PI / corners)) > trimmer->sag)
        corners *= 2;
    trimmer->most_corners = corners;
    trimmer->directions = HW_NEW(trimmer->ctx, HwPoint, 2 * corners);
    for (int k = 0; k < corners / 2; k++) {
        HwPoint direction = {cos(M_PI * k / corners), sin(M_PI * k / corners)};

        for (int turned = 0; turned < 4; turned++) {
            trimmer->directions[k + turned * (corners / 2)] = direction;
            direction = (HwPoint){-direction.y, direction.x};
        }
    }
}

void hw_trimmer_free(HwTrimmer *trimmer)
{
    hw_free(trimmer->ctx, trimmer->directions);
    hw_free(trimmer->ctx, trimmer->sides.at);
    hw_free(trimmer->ctx, trimmer->runs.at);
    hw_free(trimmer->ctx, trimmer->inner.at);
    hw_free(trimmer->ctx, trimmer->exposed.at);
}
