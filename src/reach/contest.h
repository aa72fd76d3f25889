/*
 * Waves that contest the land, and which of them wins at a point.
 *
 * The first wave at a point is the one with the least time, of those whose walk there is clear. Of
 * waves that tie over an area, the least owner's wins. Nobody wins if that time is over the cutoff.
 */
#ifndef HW_REACH_CONTEST_H
#define HW_REACH_CONTEST_H

#include "reach/coverage.h"
#include "reach/waves.h"

typedef struct {
    int wave;
    bool is_clear; /* are its walks to all the square known to be? */
} HwRival;

typedef struct {
    HwReading reading;
    bool is_blocked; /* known only of a wave that would otherwise be first */
    int blocker;     /* if so, an edge that may be in its way, or -1 */
} HwTry;

typedef struct {
    const HwContext *ctx;
    const HwGauge *gauge;
    const HwShore *shore; /* or NULL */
    HwWaves waves;
    double cutoff;
    double rounding;
    HW_ARRAY(HwRival) rivals; /* a stack of lists, one for each square being searched */
    HwInts shore_edges;       /* likewise */
    HW_ARRAY(HwTry) tries;    /* scratch, for whoever is at work */
    int *previous_edges;      /* see lane.h */
    int *edge_stamps, *land_stamps, stamp;
    int blocker; /* for hw_walk_is_clear */
} HwContest;

/* A list on one of those stacks. */
typedef struct {
    int first, count;
} HwSlice;

/* It frees the waves with itself. */
HwContest hw_contest_new(const HwContext *ctx, const HwGauge *gauge, const HwShore *shore,
                         HwWaves waves, double cutoff, double rounding);
void hw_contest_free(HwContest *contest);

static inline const HwWave *hw_rival_wave(const HwContest *contest, HwSlice rivals, int i)
{
    return &contest->waves.at[contest->rivals.at[rivals.first + i].wave];
}

/* Stacks a try for each rival, at a point on land. Returns which is first whatever the cutoff, or
 * -1. */
int hw_try_rivals(HwContest *contest, HwSlice rivals, HwPoint p);

/* Whether the walk of a try is clear to p. If not, the try remembers it. */
bool hw_gets_there(HwContest *contest, HwRival rival, HwTry *try, HwPoint p);

#endif
