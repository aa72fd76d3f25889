#include "line/sieve.h"

enum {
    FEW = 256,      /* sorting this many points is quicker than sieving them */
    APART = 2,      /* columns between a point and those that vouch for it */
    LEAST_FILL = 16 /* points to a column */
};

/* Narrow enough for typical heights to walk across, and for the end columns to be few points. */
static int choose_columns(HwBox box, int count, double margin)
{
    double width = box.max.x - box.min.x, height = hw_max(box.max.y, -box.min.y);

    if (count < FEW || width == 0 || height == 0)
        return 0;

    double wanted = hw_max(8 * width / height, 2 * sqrt(count));

    return (int)hw_min(hw_min(wanted, (double)count / LEAST_FILL), width / margin);
}

static HwBand *measure_columns(const HwContext *ctx, const HwFrame frame, const HwShape *input,
                               const HwSieve *sieve)
{
    HwBand *bands = HW_NEW(ctx, HwBand, 2 * sieve->columns);

    for (int slot = 0; slot < 2 * sieve->columns; slot++)
        bands[slot] = (HwBand){INFINITY, 0};
    for (int i = 0; i < input->points.count; i++) {
        HwPoint p = hw_to_frame(&frame, input->points.at[i]);
        HwBand *band = &bands[hw_sieve_slot(sieve, p)];

        hw_check_every(ctx, i);
        band->low = hw_min(band->low, fabs(p.y));
        band->high = hw_max(band->high, fabs(p.y));
    }
    return bands;
}

HwSieve hw_sieve(const HwContext *ctx, const HwLine *line, const HwShape *input,
                 const HwSurvey *survey)
{
    HwBox box = survey->box;
    HwPoint far = {hw_max(box.max.x, -box.min.x), hw_max(box.max.y, -box.min.y)};
    double margin = 4 * hw_frame_rounding(&line->frame, far);
    HwSieve sieve = {box.min.x, 0, choose_columns(box, input->points.count, margin), NULL};

    if (sieve.columns == 0)
        return sieve;
    sieve.columns_per_unit = (sieve.columns - 0.5) / (box.max.x - box.min.x);
    sieve.inside = HW_NEW_ZERO(ctx, HwBand, 2 * sieve.columns);

    HwBand *bands = measure_columns(ctx, line->frame, input, &sieve);
    double width = 1 / sieve.columns_per_unit;
    /* If not, the two points with the outermost feet walk, and everything is one piece. */
    bool grounded = hw_survey_meets_road(survey) || hw_rides(line, survey->first, survey->last);

    for (int slot = 2 * APART; slot < 2 * (sieve.columns - APART); slot++) {
        HwBand a = bands[slot - 2 * APART], b = bands[slot + 2 * APART];
        int column = slot / 2;
        double from = box.min.x + (column - APART) * width, to = from + (2 * APART + 1) * width;
        double high = hw_min(a.high, b.high);

        /* In both metrics and at any speed, a pair walks if it is no wider than this. */
        if (to - from > 2 * high)
            continue;
        if (line->metric == HW_MANHATTAN ||
            (grounded && from > survey->feet.from && to < survey->feet.to))
            sieve.inside[slot] = (HwBand){margin, high - margin};
        /* Beyond the feet all is one piece, but that piece overhangs the road. */
        else if (!grounded || to < survey->feet.from || from > survey->feet.to)
            sieve.inside[slot] = (HwBand){hw_max(a.low, b.low) + margin, high - margin};
    }
    hw_free(ctx, bands);
    return sieve;
}
