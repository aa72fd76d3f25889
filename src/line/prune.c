/*
 * What an aggregate need keep. If the points kept have the same hull as all, they do so with any
 * further input, on any road for which this is their hull: a hull only grows with its input.
 */
#include "line/sieve.h"

enum {
    WIDEST = 16 /* a part over more columns than this is kept unexamined */
};

static bool drops_part(const HwFrame *frame, const HwSieve *sieve, const HwPoint *points, int count)
{
    HwBox box = hw_box_empty();

    if (count == 1)
        return hw_sieve_drops(sieve, hw_to_frame(frame, points[0]));
    for (int i = 0; i < count; i++)
        box = hw_box_with(box, hw_to_frame(frame, points[i]));
    if (sieve->columns == 0 || (box.min.y < 0) != (box.max.y < 0))
        return false;

    int first = hw_sieve_slot(sieve, box.min), last = hw_sieve_slot(sieve, box.max);
    double low = hw_min(fabs(box.min.y), fabs(box.max.y)), high = hw_max(box.max.y, -box.min.y);
    bool inside = last - first < 2 * WIDEST;

    for (int slot = first; slot <= last && inside; slot += 2)
        inside = low > sieve->inside[slot].low && high < sieve->inside[slot].high;
    return inside;
}

/* Whether the hull of the input on the drawn highway is its hull on the endless one. */
static bool long_enough(const HwContext *ctx, const HwLine *line, const HwShape *input,
                        const HwSurvey *survey)
{
    if (line->metric == HW_MANHATTAN ||
        hw_frame_covers(&line->frame, survey->box.min.x, survey->box.max.x))
        return true;
    return hw_line_use(ctx, line, input) != HW_USEFUL_IF_LONGER;
}

/* The sieve may drop the vertices that fix the bounding box, or a manhattan hull's floor. */
static void keep_extremes(const HwContext *ctx, const HwShape *input, HwPoint lowest, HwShape *kept)
{
    HwPoint far[5] = {lowest, lowest, lowest, lowest, lowest};

    for (int i = 0; i < input->points.count; i++) {
        HwPoint p = input->points.at[i];

        far[0] = p.x < far[0].x ? p : far[0];
        far[1] = p.x > far[1].x ? p : far[1];
        far[2] = p.y < far[2].y ? p : far[2];
        far[3] = p.y > far[3].y ? p : far[3];
    }
    for (int k = 0; k < 5; k++)
        hw_shape_add(ctx, kept, HW_POINT, 0, &far[k], 1);
}

bool hw_line_prune(const HwContext *ctx, const HwLine *line, const HwShape *input, HwShape *kept)
{
    HwSurvey survey = hw_survey(ctx, line, input);

    if (!long_enough(ctx, line, input, &survey))
        return false;

    HwSieve sieve = hw_sieve(ctx, line, input, &survey);
    bool shell_kept = false;

    *kept = (HwShape){0};
    for (int i = 0; i < input->parts.count; i++) {
        HwPart part = input->parts.at[i];
        const HwPoint *points = hw_part_points(input, i);
        bool keep = !drops_part(&line->frame, &sieve, points, part.count);

        hw_check_every(ctx, i);
        /* A polygon stays or goes whole, but for a hole that strays out of a shell that goes. */
        if (part.kind == HW_HOLE && shell_kept)
            keep = true;
        else if (part.kind == HW_HOLE)
            part.kind = HW_LINE;
        else
            shell_kept = keep;
        if (keep)
            hw_shape_add(ctx, kept, part.kind, 0, points, part.count);
    }
    if (kept->parts.count < input->parts.count)
        keep_extremes(ctx, input, survey.lowest, kept);
    hw_free(ctx, sieve.inside);
    return true;
}
