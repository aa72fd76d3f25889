#include "barrier/horizon.h"

#include "barrier/beam.h"
#include "barrier/headings.h"

/* A box that spans more runs of sectors than this is not worth their cost. */
#define MOST_RUNS 3

/* Angles and distances are widened by this share, which is far more than their rounding. */
#define MARGIN 1e-6

/* A sector that was given up is tried again with this many times the budget. */
#define RETRY 4

/* A quarter of the horizon has this many times the budget of one sector. */
#define QUARTER_BUDGET 4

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

/* The sectors from `first` on that are being worked out. */
typedef struct {
    const HwContext *ctx;
    const HwShore *shore;
    HwHorizon *horizon;
    HwPoint p;
    int first, budget;
} Run;

static void note_strip(const Run *run, const HwBeam *beam, HwStrip strip)
{
    double distance = strip.edge >= 0 ? 0 : INFINITY, middle = run->first + run->horizon->run / 2.0;
    int sectors[2];

    for (int k = 0; k < 2; k++) {
        double share = k ? strip.from : strip.to;
        double bearing = middle + remainder(bearing_of(hw_beam_direction(beam, share)) - middle,
                                            HW_HORIZON_SECTORS);

        if (strip.edge >= 0)
            distance =
                hw_max(distance, hw_span_length(hw_beam_ray(run->shore, beam, share, strip.edge)));
        sectors[k] = (int)hw_clamp(bearing, run->first, run->first + run->horizon->run - 1);
    }
    for (int sector = sectors[0]; sector <= sectors[1]; sector++)
        run->horizon->distance[sector] =
            hw_max(run->horizon->distance[sector], distance * (1 + MARGIN));
}

/* Returns false if the budget is too small. */
static bool cast_beams(const Run *run)
{
    double height = 2 * hw_box_diagonal(hw_box_with(run->shore->tree.branches.at[0].box, run->p));
    HwHeadings headings = {0};
    HwStrips strips = {0};
    bool is_cast = true;

    HW_PUSH(run->ctx, headings,
            (HwSector){angle_at(run->first), angle_at(run->first + run->horizon->run)});
    hw_exclude_wet_headings(run->ctx, &headings, run->shore, run->p);
    for (int i = 0; i < headings.count && is_cast; i++) {
        HwBeam beam = hw_beam_round(run->p, headings.at[i], height);

        is_cast = hw_cast_beam(run->ctx, run->shore, &beam,
                               run->budget * (run->horizon->run > 1 ? QUARTER_BUDGET : 1), &strips);
        for (int k = 0; k < strips.count && is_cast; k++)
            note_strip(run, &beam, strips.at[k]);
    }
    hw_free(run->ctx, headings.at);
    hw_free(run->ctx, strips.at);
    return is_cast;
}

static double sector_distance(Run run, int sector)
{
    HwHorizon *horizon = run.horizon;

    if ((horizon->known >> sector & 1) &&
        (horizon->given_up_at[sector] == 0 || run.budget / RETRY < horizon->given_up_at[sector]))
        return horizon->distance[sector];
    run.first = sector - sector % horizon->run;
    for (int k = run.first; k < run.first + horizon->run; k++)
        horizon->distance[k] = 0;
    bool is_cast = cast_beams(&run);

    for (int k = run.first; k < run.first + horizon->run; k++) {
        horizon->known |= (uint64_t)1 << k;
        horizon->given_up_at[k] = is_cast ? 0 : run.budget;
        horizon->distance[k] = is_cast ? horizon->distance[k] : INFINITY;
    }
    return horizon->distance[sector];
}

/* Of a box that does not hold the origin: its corner that is seen furthest round one way. */
static HwPoint outermost_corner(HwPoint low, HwPoint high, bool clockwise)
{
    bool above = low.y > 0, below = high.y<0, right = low.x> 0, left = high.x < 0;
    bool takes_high_x = above || below ? above == clockwise : !right;
    bool takes_high_y = right || left ? right != clockwise : !above;

    return (HwPoint){takes_high_x ? high.x : low.x, takes_high_y ? high.y : low.y};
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
    HwPoint right = outermost_corner(low, high, true), left = outermost_corner(low, high, false);
    int first = (int)(bearing_of(right) - MARGIN + HW_HORIZON_SECTORS);
    int last = (int)(bearing_of(left) + MARGIN + HW_HORIZON_SECTORS);
    int count = (last - first + HW_HORIZON_SECTORS) % HW_HORIZON_SECTORS + 1;

    for (int k = 0; k < count; k++) {
        int sector = (first + k) % HW_HORIZON_SECTORS;

        if ((count > MOST_RUNS * horizon->run && !(horizon->known >> sector & 1)) ||
            sector_distance((Run){ctx, shore, horizon, p, 0, budget}, sector) >= distance)
            return false;
    }
    return true;
}
