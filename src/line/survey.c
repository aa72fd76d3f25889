#include "line/survey.h"

#include "geom/convex.h"

/* Of points that tie, the same one is kept whatever their order. */
static inline void keep_least(double value, HwPoint p, double *least, HwPoint *kept)
{
    if (__builtin_expect(value <= *least, 0) && (value < *least || hw_before(p, *kept))) {
        *least = value;
        *kept = p;
    }
}

HwSurvey hw_survey(const HwContext *ctx, const HwLine *line, const HwShape *input)
{
    const HwFrame frame = line->frame;
    HwSurvey survey = {.box = hw_box_empty()};
    double height = INFINITY, right = INFINITY, minus_left = INFINITY;

    for (int i = 0; i < input->points.count; i++) {
        HwPoint p = hw_frame_place(&frame, input->points.at[i]);
        double lean = line->speed.t * fabs(p.y);

        hw_check_every(ctx, i);
        survey.box = hw_box_with(survey.box, p);
        keep_least(fabs(p.y), input->points.at[i], &height, &survey.lowest);
        keep_least(lean + p.x, p, &right, &survey.first);
        keep_least(lean - p.x, p, &minus_left, &survey.last);
    }
    survey.feet = (HwRange){right, 0 - minus_left};
    return survey;
}

/* If a vertex is the lower of a riding pair, it also rides to one end of the input. */
static bool some_manhattan_pair_rides(const HwContext *ctx, const HwLine *line,
                                      const HwShape *input, HwBox box)
{
    if (box.min.y < 0 && box.max.y > 0)
        return hw_rides(line, box.min, box.max);
    for (int i = 0; i < input->points.count; i++) {
        HwPoint p = hw_frame_place(&line->frame, input->points.at[i]);
        HwPoint end = {p.x - box.min.x > box.max.x - p.x ? box.min.x : box.max.x, p.y};

        hw_check_every(ctx, i);
        if (hw_rides(line, p, end))
            return true;
    }
    return false;
}

/*
 * The corners, raised, of the convex hull of what is on one side or on the road. What riding gains
 * is convex in both of its ends, so if any of those points ride, two of these do.
 */
static HwPoints corners_of_side(const HwContext *ctx, const HwLine *line, const HwShape *input,
                                int side)
{
    HwPoints points = {0};

    for (int part = 0; part < input->parts.count; part++) {
        HwPoint previous = {0, 0};

        for (int i = 0; i < input->parts.at[part].count; i++) {
            HwPoint p = hw_frame_place(&line->frame, hw_part_points(input, part)[i]);

            hw_check_every(ctx, input->parts.at[part].first + i);
            if (hw_side(p) != 1 - side)
                HW_PUSH(ctx, points, hw_raised(line, p));
            if (hw_side(p) == 1 - hw_side(previous))
                HW_PUSH(ctx, points, (HwPoint){hw_crossing(previous, p), 0});
            previous = p;
        }
    }
    HwPoints corners = hw_convex_hull(ctx, points.at, points.count);

    hw_free(ctx, points.at);
    return corners;
}

/* The least x + slope·y, for a slope of 0 or more, of a chain that falls and turns left. */
static double least_on_chain(const HwPoint *chain, int count, double slope)
{
    int low = 0, high = count - 1;

    while (low < high) {
        int middle = (low + high) / 2;
        HwPoint step = hw_sub(chain[middle + 1], chain[middle]);

        if (step.x + slope * step.y < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return chain[low].x + slope * chain[low].y;
}

/*
 * a rides to b when right(a) + (2·√yb / c)·√ya < left(b). That is linear in (right(a), √ya), so the
 * best a is a corner of the convex hull of those lifted points.
 */
static bool side_rides(const HwContext *ctx, const HwLine *line, const HwPoints *raised)
{
    HwPoint *lifted = HW_NEW(ctx, HwPoint, raised->count);
    bool rides = false;
    int falling = 1;

    for (int i = 0; i < raised->count; i++) {
        HwPoint p = raised->at[i];

        lifted[i] = (HwPoint){p.x + hw_stride(line, p), sqrt(p.y)};
    }
    HwPoints hull = hw_convex_hull(ctx, lifted, raised->count);

    while (falling < hull.count && hull.at[falling].y < hull.at[falling - 1].y)
        falling++;
    for (int i = 0; i < raised->count && !rides; i++) {
        HwPoint p = raised->at[i];

        hw_check_every(ctx, i);
        rides = least_on_chain(hull.at, falling, 2 * lifted[i].y / line->speed.c) <
                p.x - hw_stride(line, p);
    }
    hw_free(ctx, lifted);
    hw_free(ctx, hull.at);
    return rides;
}

bool hw_some_pair_rides(const HwContext *ctx, const HwLine *line, const HwShape *input,
                        const HwSurvey *survey)
{
    HwRange feet[2] = {{INFINITY, -INFINITY}, {INFINITY, -INFINITY}};
    bool rides = false;

    if (line->metric == HW_MANHATTAN)
        return some_manhattan_pair_rides(ctx, line, input, survey->box);
    if (hw_rides(line, survey->first, survey->last))
        return true;
    for (int side = HW_ABOVE; side <= HW_BELOW && !rides; side++) {
        if (side == HW_ABOVE ? survey->box.max.y < 0 : survey->box.min.y >= 0)
            continue;
        HwPoints corners = corners_of_side(ctx, line, input, side);

        for (int i = 0; i < corners.count; i++) {
            HwPoint p = corners.at[i];

            feet[side].from = hw_min(feet[side].from, p.x + hw_stride(line, p));
            feet[side].to = hw_max(feet[side].to, p.x - hw_stride(line, p));
        }
        rides = side_rides(ctx, line, &corners);
        hw_free(ctx, corners.at);
    }
    return rides || feet[0].from < feet[1].to || feet[1].from < feet[0].to;
}

HwRange hw_convex_crossing(const HwContext *ctx, const HwFrame *frame, const HwPoints *points)
{
    HwPoints hull = hw_convex_hull(ctx, points->at, points->count);
    HwRange span = {INFINITY, -INFINITY};
    HwPoint previous = hw_frame_place(frame, hull.at[hull.count - 1]);

    for (int i = 0; i < hull.count; i++) {
        HwPoint p = hw_frame_place(frame, hull.at[i]);

        if (p.y == 0 || hw_side(p) == 1 - hw_side(previous)) {
            double x = p.y == 0 ? p.x : hw_crossing(previous, p);

            span = (HwRange){hw_min(span.from, x), hw_max(span.to, x)};
        }
        previous = p;
    }
    hw_free(ctx, hull.at);
    return span;
}

/*
 * The segment between a and b, on opposite sides, crosses the road before x exactly when
 * (xa - x) / |ya| + (xb - x) / |yb| is negative. So the worst point of each side tells whether any
 * crosses outside a span.
 */
static bool crosses_outside(const HwContext *ctx, const HwFrame frame, const HwPoints *points,
                            HwRange span)
{
    double before[3] = {INFINITY, INFINITY, INFINITY}, after[3] = {INFINITY, INFINITY, INFINITY};

    for (int i = 0; i < points->count; i++) {
        HwPoint p = hw_frame_place(&frame, points->at[i]);
        int side = hw_side(p);
        double per_height = p.y == 0 ? 0 : 1 / fabs(p.y);

        hw_check_every(ctx, i);
        before[side] = hw_min(before[side], (p.x - span.from) * per_height);
        after[side] = hw_min(after[side], (span.to - p.x) * per_height);
    }
    return before[HW_ABOVE] + before[HW_BELOW] < 0 || after[HW_ABOVE] + after[HW_BELOW] < 0;
}

HwRange hw_stretch(const HwContext *ctx, const HwLine *line, const HwSurvey *survey,
                   const HwPoints *points)
{
    if (survey->box.min.y >= 0 || survey->box.max.y <= 0 ||
        !crosses_outside(ctx, line->frame, points, survey->feet))
        return survey->feet;

    HwRange crossing = hw_convex_crossing(ctx, &line->frame, points);

    return (HwRange){hw_min(survey->feet.from, crossing.from),
                     hw_max(survey->feet.to, crossing.to)};
}

HwUse hw_line_use(const HwContext *ctx, const HwLine *line, const HwShape *input)
{
    HwSurvey survey = hw_survey(ctx, line, input);

    if (!hw_some_pair_rides(ctx, line, input, &survey))
        return HW_USELESS;
    if (line->metric == HW_MANHATTAN || isinf(line->frame.to))
        return HW_USEFUL;

    HwRange stretch = hw_stretch(ctx, line, &survey, &input->points);

    return hw_frame_covers(&line->frame, stretch.from, stretch.to) ? HW_USEFUL
                                                                   : HW_USEFUL_IF_LONGER;
}
