#include "reach/contest.h"

#include "reach/lane.h"

HwContest hw_contest_new(const HwContext *ctx, const HwGauge *gauge, const HwShore *shore,
                         HwWaves waves, double cutoff, double rounding)
{
    HwContest contest = {ctx, gauge, shore, waves, cutoff, rounding, .blocker = -1};

    if (shore != NULL) {
        contest.previous_edges = hw_previous_edges(ctx, shore);
        contest.edge_stamps = HW_NEW_ZERO(ctx, int, shore->edges.count);
        contest.land_stamps = HW_NEW_ZERO(ctx, int, shore->lands);
    }
    return contest;
}

void hw_contest_free(HwContest *contest)
{
    hw_free(contest->ctx, contest->waves.at);
    hw_free(contest->ctx, contest->rivals.at);
    hw_free(contest->ctx, contest->shore_edges.at);
    hw_free(contest->ctx, contest->tries.at);
    hw_free(contest->ctx, contest->previous_edges);
    hw_free(contest->ctx, contest->edge_stamps);
    hw_free(contest->ctx, contest->land_stamps);
}

bool hw_gets_there(HwContest *contest, HwRival rival, HwTry *try, HwPoint p)
{
    if (!rival.is_clear && !try->is_blocked) {
        hw_check(contest->ctx);
        try->is_blocked = !hw_walk_is_clear(
            contest->shore, p, hw_wave_point(&contest->waves.at[rival.wave], try->reading.at),
            &contest->blocker);
        try->blocker = contest->blocker;
    }
    return !try->is_blocked;
}

/* The radius of the wave's front, which is straight beside a ride. */
static double front_radius(const HwWave *wave, const HwReading *reading)
{
    return reading->at > 0 && reading->at < wave->capsule.length ? INFINITY
                                                                 : hw_reading_walk(wave, reading);
}

/*
 * Waves that tie over an area have the same front. If one is rounder, it only touches the other
 * along a line and is later on both sides, as is a point of a line beside that line.
 */
static bool wins_tie(const HwWave *wave, const HwReading *reading, const HwWave *other,
                     const HwReading *others, double tie)
{
    double radius = front_radius(wave, reading), other_radius = front_radius(other, others);

    return radius > other_radius + 2 * tie ||
           (radius + 2 * tie >= other_radius && wave->owner < other->owner);
}

int hw_try_rivals(HwContest *contest, HwSlice rivals, HwPoint p)
{
    HW_RESERVE(contest->ctx, contest->tries, (int64_t)contest->tries.count + rivals.count);
    const HwRival *list = contest->rivals.at + rivals.first;
    const HwWave *waves = contest->waves.at;
    HwTry *tries = contest->tries.at + contest->tries.count;
    double least = INFINITY, sure = INFINITY;
    int soonest = -1;

    contest->tries.count += rivals.count;
    for (int i = 0; i < rivals.count; i++) {
        hw_check_every(contest->ctx, i);
        tries[i] = (HwTry){hw_read_wave(contest->gauge, &waves[list[i].wave], p), false, -1};
        if (tries[i].reading.time < least) {
            least = tries[i].reading.time;
            soonest = i;
        }
        if (list[i].is_clear)
            sure = hw_min(sure, tries[i].reading.time);
    }
    if (soonest >= 0 && !hw_gets_there(contest, list[soonest], &tries[soonest], p)) {
        soonest = -1;
        least = sure;
        for (int i = 0; i < rivals.count; i++) {
            if (tries[i].reading.time <= least && hw_gets_there(contest, list[i], &tries[i], p)) {
                least = tries[i].reading.time;
                soonest = i;
            }
        }
    }
    double tie = hw_arrival_tie(contest->rounding, least);

    for (int i = 0; i < rivals.count && soonest >= 0; i++)
        if (tries[i].reading.time <= least + tie && i != soonest &&
            wins_tie(&waves[list[i].wave], &tries[i].reading, &waves[list[soonest].wave],
                     &tries[soonest].reading, tie) &&
            hw_gets_there(contest, list[i], &tries[i], p))
            soonest = i;
    return soonest;
}
