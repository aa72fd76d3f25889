#include "barrier/horizon.h"

#include "barrier/beam.h"
#include "barrier/headings.h"

/* A box that spans more sectors than this is not worth their cost. */
#define MOST_SECTORS 3

/* Angles and distances are widened by this share, which is far more than their rounding. */
#define MARGIN 1e-6

/* A sector that was given up is tried again with this many times the budget. */
#define RETRY 4

#define SECTORS_A_QUARTER (HW_HORIZON_SECTORS / 4.0)

/* It rises with the angle from the x-axis, by HW_HORIZON_SECTORS in a turn, and needs no atan2. */
static double bearing_of(HwPoint v)
{
    double rise = v.y / (fabs(v.x) + fabs(v.y));

    return SECTORS_A_QUARTER * (v.x < 0 ? 2 - rise : v.y < 0 ? 4 + rise : rise);
}

static double angle_at(int bearing)
{
    double quarters = floor(bearing / SECTORS_A_QUARTER),
           rise = bearing / SECTORS_A_QUARTER - quarters;

    return quarters * M_PI / 2 + atan2(rise, 1 - rise);
}

/* NAN if the budget is too small. */
static double furthest_in(const HwContext *ctx, const HwShore *shore, HwPoint p, HwSector sector,
                          int budget)
{
    HwBox all = hw_box_with(shore->tree.branches.at[0].box, p);
    HwBeam beam = hw_beam_round(p, sector, 2 * hw_box_diagonal(all));
    HwStrips strips = {0};
    bool is_cast = hw_cast_beam(ctx, shore, &beam, budget, &strips);
    double furthest = is_cast ? 0 : NAN;

    for (int i = 0; i < 2 * strips.count && is_cast; i++) {
        HwStrip strip = strips.at[i / 2];
        HwSpan ray = hw_beam_ray(shore, &beam, i % 2 ? strip.to : strip.from, strip.edge);

        furthest = hw_max(furthest, strip.edge >= 0 ? hw_span_length(ray) : INFINITY);
    }
    hw_free(ctx, strips.at);
    return furthest;
}

static double sector_distance(const HwContext *ctx, const HwShore *shore, HwHorizon *horizon,
                              HwPoint p, int sector, int budget)
{
    int *given_up_at = &horizon->given_up_at[sector];

    if ((horizon->known >> sector & 1) && (*given_up_at == 0 || budget / RETRY < *given_up_at))
        return horizon->distance[sector];
    HwHeadings headings = {0};
    double furthest = 0;

    HW_PUSH(ctx, headings, (HwSector){angle_at(sector), angle_at(sector + 1)});
    hw_exclude_wet_headings(ctx, &headings, shore, p);
    *given_up_at = 0;
    for (int i = 0; i < headings.count; i++) {
        double distance = furthest_in(ctx, shore, p, headings.at[i], budget);

        *given_up_at = isnan(distance) ? budget : *given_up_at;
        furthest = hw_max(furthest, isnan(distance) ? INFINITY : distance);
    }
    hw_free(ctx, headings.at);
    horizon->known |= (uint64_t)1 << sector;
    return horizon->distance[sector] = furthest * (1 + MARGIN);
}

bool hw_is_beyond_horizon(const HwContext *ctx, const HwShore *shore, HwHorizon *horizon, HwPoint p,
                          HwBox box, int budget)
{
    box = hw_box_widen(box,
                       2 * HW_WADING_DEPTH * hw_slack_bound(shore->rounding, hw_box_with(box, p)));
    HwPoint low = hw_sub(box.min, p), high = hw_sub(box.max, p);
    double distance = hw_box_distance(box, (HwBox){p, p});

    if (distance == 0)
        return false;
    /* The corners that are furthest clockwise and counter-clockwise. */
    HwPoint right = {low.y > 0    ? high.x
                     : high.y < 0 ? low.x
                     : low.x > 0  ? low.x
                                  : high.x,
                     low.x > 0    ? low.y
                     : high.x < 0 ? high.y
                     : low.y > 0  ? low.y
                                  : high.y};
    HwPoint left = {low.y > 0    ? low.x
                    : high.y < 0 ? high.x
                    : low.x > 0  ? low.x
                                 : high.x,
                    low.x > 0    ? high.y
                    : high.x < 0 ? low.y
                    : low.y > 0  ? low.y
                                 : high.y};
    int first = (int)(bearing_of(right) - MARGIN + HW_HORIZON_SECTORS);
    int last = (int)(bearing_of(left) + MARGIN + HW_HORIZON_SECTORS);
    int count = (last - first + HW_HORIZON_SECTORS) % HW_HORIZON_SECTORS + 1;

    for (int k = 0; k < count; k++) {
        int sector = (first + k) % HW_HORIZON_SECTORS;

        if ((count > MOST_SECTORS && !(horizon->known >> sector & 1)) ||
            sector_distance(ctx, shore, horizon, p, sector, budget) >= distance)
            return false;
    }
    return true;
}
