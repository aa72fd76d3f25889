#include "line/sieve.h"

enum {
    FEW = 256,       /* sorting this many points is quicker than sieving them */
    APART = 2,       /* columns between a point and those that vouch for it */
    LEAST_FILL = 16, /* points to a column */
    FINER = 8        /* how much finer the next try is, and one in how many points may be left */
};

/* What one side of a column holds. */
typedef struct {
    HwHeights heights;
    int count;
} Slot;

static Slot *measure_columns(const HwContext *ctx, const HwFrame frame, const HwShape *input,
                             const HwSieve sieve)
{
    Slot *slots = HW_NEW(ctx, Slot, 2 * sieve.columns);

    for (int i = 0; i < 2 * sieve.columns; i++)
        slots[i] = (Slot){{INFINITY, 0}, 0};
    for (int i = 0; i < input->points.count; i++) {
        HwPoint p = hw_to_frame(&frame, input->points.at[i]);
        Slot *slot = &slots[hw_sieve_slot(&sieve, p)];

        hw_check_every(ctx, i);
        slot->heights.low = hw_min(slot->heights.low, fabs(p.y));
        slot->heights.high = hw_max(slot->heights.high, fabs(p.y));
        slot->count++;
    }
    return slots;
}

/* Finds what is inside in each column. Returns how many points are in columns under a walk. */
static int find_insides(const HwLine *line, const HwSurvey *survey, const Slot *slots,
                        double margin, HwSieve *sieve)
{
    double width = 1 / sieve->columns_per_unit;
    /* If not, the two points with the outermost feet walk, and everything is one piece. */
    bool grounded = hw_survey_meets_road(survey) || hw_rides(line, survey->first, survey->last);
    int vouched = 0;

    for (int i = 2 * APART; i < 2 * (sieve->columns - APART); i++) {
        HwHeights a = slots[i - 2 * APART].heights, b = slots[i + 2 * APART].heights;
        int column = i / 2;
        double from = sieve->left + (column - APART) * width, to = from + (2 * APART + 1) * width;
        double high = hw_min(a.high, b.high);

        /* In both metrics and at any speed, a pair walks if it is no wider than this. */
        if (to - from > 2 * high)
            continue;
        vouched += slots[i].count;
        if (line->metric == HW_MANHATTAN ||
            (grounded && from > survey->feet.from && to < survey->feet.to))
            sieve->inside[i] = (HwHeights){margin, high - margin};
        /* Beyond the feet all is one piece, but that piece overhangs the road. */
        else if (!grounded || to < survey->feet.from || from > survey->feet.to)
            sieve->inside[i] = (HwHeights){hw_max(a.low, b.low) + margin, high - margin};
    }
    return vouched;
}

HwSieve hw_sieve(const HwContext *ctx, const HwLine *line, const HwShape *input,
                 const HwSurvey *survey)
{
    HwBox box = survey->box;
    HwPoint far = {hw_max(box.max.x, -box.min.x), hw_max(box.max.y, -box.min.y)};
    double margin = 4 * hw_frame_rounding(&line->frame, far), width = box.max.x - box.min.x;
    int count = input->points.count;
    int most = (int)hw_min((double)count / LEAST_FILL, width / margin);
    HwSieve sieve = {.left = box.min.x};

    if (count < FEW || most <= 2 * APART || far.y == 0 || !isfinite(most / width))
        return sieve;
    /* Narrow enough for the highest points to walk across, and for the end columns to hold few. */
    sieve.columns = (int)hw_min(hw_max(8 * width / far.y, 2 * sqrt(count)), most);
    for (;;) {
        sieve.columns_per_unit = (sieve.columns - 0.5) / width;
        sieve.inside = HW_NEW_ZERO(ctx, HwHeights, 2 * sieve.columns);

        Slot *slots = measure_columns(ctx, line->frame, input, sieve);
        int unvouched = count - find_insides(line, survey, slots, margin, &sieve);

        hw_free(ctx, slots);
        if (unvouched <= count / FINER || sieve.columns == most)
            return sieve;
        /* The points are in villages that are only a few columns wide. */
        hw_free(ctx, sieve.inside);
        sieve.columns = (int)hw_min((double)sieve.columns * FINER, most);
    }
}
