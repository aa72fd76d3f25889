#include "search/gain.h"

/* Enough to find a blend to nearly the last digit. */
#define BLEND_HALVINGS 48

static double height_at(HwCeiling ceiling, const double fraction[2])
{
    return ceiling.base + fraction[0] * ceiling.slope[0] + fraction[1] * ceiling.slope[1];
}

HwCeiling hw_ceiling_of(const HwNodedRoad *noded, const HwCell *cell, const HwShade *shade)
{
    HwCeiling ceiling = {.base = -INFINITY};
    double time[2][2];

    for (int k = 0; k < 4; k++)
        time[k / 2][k % 2] = hw_shaded_cost(noded, &cell->itinerary, shade,
                                            cell->span[0].end[k / 2], cell->span[1].end[k % 2])
                                 .time;
    ceiling.slope[0] = (time[1][0] - time[0][0] + time[1][1] - time[0][1]) / 2;
    ceiling.slope[1] = (time[0][1] - time[0][0] + time[1][1] - time[1][0]) / 2;
    for (int k = 0; k < 4; k++)
        ceiling.base = hw_max(ceiling.base, time[k / 2][k % 2] - (k >> 1) * ceiling.slope[0] -
                                                (k & 1) * ceiling.slope[1]);
    return ceiling;
}

/* The point of the span that maximises slope·(its fraction of the span) - (its distance from p). */
static double best_fraction(HwSpan span, double slope, HwPoint p)
{
    HwPoint along = hw_sub(span.end[1], span.end[0]), offset = hw_sub(p, span.end[0]);
    double squared = hw_dot(along, along), room = squared - slope * slope;

    if (room <= 0)
        return slope > 0 ? INFINITY : -INFINITY;
    return (hw_dot(offset, along) + fabs(hw_cross(offset, along)) * slope / sqrt(room)) / squared;
}

static void place_peak(HwPeak *peak, const HwCell *cell)
{
    for (int i = 0; i < 2; i++)
        peak->p[i] = hw_part_way(cell->span[i].end[0], cell->span[i].end[1], peak->fraction[i]);
}

int hw_find_peaks(HwCeiling ceiling, const HwCell *cell, HwPeak peaks[4])
{
    int best = 0;

    for (int k = 0; k < 4; k++) {
        int fixed = k / 2, end = k % 2;
        HwPeak *peak = &peaks[k];

        peak->fraction[fixed] = end;
        peak->fraction[!fixed] = hw_clamp(
            best_fraction(cell->span[!fixed], ceiling.slope[!fixed], cell->span[fixed].end[end]), 0,
            1);
        place_peak(peak, cell);
        peak->gain = height_at(ceiling, peak->fraction) - hw_distance(peak->p[0], peak->p[1]);
        best = peak->gain > peaks[best].gain ? k : best;
    }
    return best;
}

/*
 * Any blend of two ceilings is a ceiling. The lowest peak comes at the blend where the peak passes
 * from under one to under the other, and the pair sought is where they are level, between those
 * two.
 */
HwPeak hw_ridge_peak(HwCeiling a, HwCeiling b, const HwCell *cell)
{
    HwCeiling step = {b.base - a.base, {b.slope[0] - a.slope[0], b.slope[1] - a.slope[1]}};
    double blend[2] = {0, 1}, excess[2] = {0, 0}, least = INFINITY;
    HwPeak ends[2] = {0}, peaks[4], last = {0};

    for (int i = 0; i < BLEND_HALVINGS; i++) {
        double share = (blend[0] + blend[1]) / 2;
        HwCeiling mixed = {
            a.base + share * step.base,
            {a.slope[0] + share * step.slope[0], a.slope[1] + share * step.slope[1]}};

        last = peaks[hw_find_peaks(mixed, cell, peaks)];
        int side = height_at(step, last.fraction) > 0;

        blend[side] = share;
        ends[side] = last;
        excess[side] = height_at(step, last.fraction);
        least = hw_min(least, last.gain);
    }
    for (int i = 0; i < 2 && blend[0] > 0 && blend[1] < 1; i++)
        last.fraction[i] = ends[0].fraction[i] + (ends[1].fraction[i] - ends[0].fraction[i]) *
                                                     (excess[0] / (excess[0] - excess[1]));
    place_peak(&last, cell);
    last.gain = least;
    return last;
}
