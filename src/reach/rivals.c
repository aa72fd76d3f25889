#include "reach/rivals.h"

#include "reach/lane.h"
#include "reach/stretches.h"

enum {
    FEW_RIVALS = 16 /* the lanes of so many are worth looking at */
};

/* A scale that is known this well serves for all smaller squares too. */
#define FINE_SPREAD 1e-4

/* Directions to two points differ at most this many times more on the globe than in the plane. */
#define GLOBE_TURNING 3

HwArena hw_whole_arena(HwContest *contest)
{
    int edges = contest->shore != NULL ? contest->shore->edges.count : 0;

    for (int i = 0; i < contest->waves.count; i++)
        HW_PUSH(contest->ctx, contest->rivals, (HwRival){i, contest->shore == NULL});
    for (int e = 0; e < edges; e++)
        HW_PUSH(contest->ctx, contest->shore_edges, e);
    return (HwArena){.rivals = {0, contest->waves.count},
                     .shore_edges = {0, edges},
                     .scale = {1, contest->gauge != NULL ? INFINITY : 0},
                     .is_contested = true};
}

/* Wider than the square by rounding, so that neighbours agree about their common side. */
static HwDisc disc_round(const HwContest *contest, HwSquare square)
{
    return (HwDisc){square.centre, M_SQRT2 * square.half + HW_WADING_DEPTH * contest->rounding};
}

/* The most that a walk of this length measures. */
static double longest(const HwArena *arena, double length)
{
    return (arena->scale.scale + arena->scale.spread) * length;
}

static HwScale scale_in(const HwGauge *gauge, HwSquare square)
{
    static const HwPoint directions[] = {{1, 0}, {0, 1}, {M_SQRT1_2, M_SQRT1_2}};
    double least = INFINITY, most = 0;

    for (size_t k = 0; k < sizeof directions / sizeof *directions; k++) {
        HwPoint end = hw_add(square.centre, hw_scale(directions[k], square.half));
        double scale = hw_gauge_length(gauge, square.centre, end) / square.half;

        least = hw_min(least, scale);
        most = hw_max(most, scale);
    }
    return (HwScale){most, 2 * (most - least) + 2 * gauge->curvature * square.half};
}

static HwBox box_round(const HwContest *contest, HwSquare square)
{
    return hw_box_widen(hw_square_box(square), HW_WADING_DEPTH * contest->rounding);
}

/* Lists the edges, and stamps them and their lands. */
static void narrow_shore(HwContest *contest, HwSlice parent, HwArena *arena)
{
    HwInts *edges = &contest->shore_edges;
    HwBox box = box_round(contest, arena->square);

    arena->shore_edges.first = edges->count = parent.first + parent.count;
    HW_RESERVE(contest->ctx, *edges, (int64_t)edges->count + parent.count);
    contest->stamp++;
    for (int i = 0; i < parent.count; i++) {
        int e = edges->at[parent.first + i];
        HwShoreEdge edge = contest->shore->edges.at[e];

        hw_check_every(contest->ctx, i);
        if (hw_clip_to_box(&edge.span, box)) {
            edges->at[edges->count++] = e;
            contest->edge_stamps[e] = contest->land_stamps[edge.land] = contest->stamp;
        }
    }
    arena->shore_edges.count = edges->count - arena->shore_edges.first;
    if (arena->shore_edges.count == 0)
        arena->land = hw_is_in_water(contest->shore, arena->square.centre)
                          ? HW_ALL_WATER
                          : hw_landfall(contest->shore, arena->square.centre).land;
}

/* Lists the waves that are on the square's land, and head for it. */
static void narrow_rivals(HwContest *contest, HwSlice parent, HwArena *arena)
{
    HwDisc disc = disc_round(contest, arena->square);
    int first = contest->rivals.count = parent.first + parent.count, count = 0;

    HW_RESERVE(contest->ctx, contest->rivals, (int64_t)first + parent.count);
    HwRival *rivals = contest->rivals.at;

    for (int i = 0; i < parent.count; i++) {
        const HwWave *wave = &contest->waves.at[rivals[parent.first + i].wave];

        hw_check_every(contest->ctx, i);
        if ((arena->shore_edges.count > 0 ? contest->land_stamps[wave->land] == contest->stamp
                                          : wave->land == arena->land) &&
            hw_wave_heads_for(wave, disc))
            rivals[first + count++] = rivals[parent.first + i];
    }
    arena->rivals = (HwSlice){first, count};
}

/*
 * The times at a square's centre of the waves that can be first on some of its land. A wave that
 * is later is beaten, and one that is earlier must be blocked.
 */
typedef struct {
    double earliest, latest;
    int land;
    bool may_be_unreached;
} Window;

/* For land that is all within a walk of a point with this time. */
static Window window_for(const HwContest *contest, const HwArena *arena, double time, double walk,
                         int land)
{
    double capped = hw_min(time, contest->cutoff), latest = time + longest(arena, walk);
    double margin = longest(arena, disc_round(contest, arena->square).radius) +
                    (isinf(capped) ? 0 : 2 * hw_arrival_tie(contest->rounding, capped));

    return (Window){capped - longest(arena, walk) - margin,
                    hw_min(latest, contest->cutoff) + margin, land, latest > contest->cutoff};
}

static bool is_in_window(Window window, const HwWave *wave, double time)
{
    return time >= window.earliest && time <= window.latest && wave->land == window.land;
}

static double time_of_first(const HwTry *tries, int first)
{
    return first >= 0 ? tries[first].reading.time : INFINITY;
}

/* How far along a ride the walks to a square may be from the one to its centre. */
static double leaving_shift(const HwContest *contest, HwSquare square, const HwWave *wave)
{
    return disc_round(contest, square).radius * hw_norm((HwPoint){1, wave->capsule.t});
}

/* Where the walks to a square may leave a ride, if the one to its centre does so here. */
static HwSpan leaving_span(const HwContest *contest, HwSquare square, const HwWave *wave, double at)
{
    double shift = leaving_shift(contest, square, wave);

    return (HwSpan){{hw_wave_point(wave, hw_max(at - shift, 0)),
                     hw_wave_point(wave, hw_min(at + shift, wave->capsule.length))}};
}

static void look_if_clear(const HwContest *contest, HwSquare square, HwRival *rival,
                          const HwTry *try)
{
    if (!rival->is_clear && !try->is_blocked)
        rival->is_clear = hw_lane_is_clear(
            contest->shore,
            leaving_span(contest, square, &contest->waves.at[rival->wave], try->reading.at),
            hw_square_box(square));
}

/* The try is at the centre, or else has its reading from there. */
static bool is_shut_out(const HwContest *contest, HwSquare square, const HwWave *wave,
                        const HwTry *try)
{
    return try->is_blocked && try->blocker >= 0 &&
           hw_lane_is_shut(contest->shore, contest->previous_edges,
                           leaving_span(contest, square, wave, try->reading.at),
                           hw_square_box(square), try->blocker);
}

/* The wave that is first at the centre of a square, and clear to all of it. */
typedef struct {
    const HwWave *wave;
    HwReading reading;
    double walk;
    double depths[4]; /* at the corners, as in capsule.h */
} Leader;

/* Whether all walks to the square leave the ride between its ends. */
static bool is_straight(const HwContest *contest, HwSquare square, const HwWave *wave, double at)
{
    double shift = leaving_shift(contest, square, wave);

    return at - shift > 0 && at + shift < wave->capsule.length;
}

/*
 * What a wave may gain because the globe is not the plane. The scale stretches its lead, and each
 * walk bends by its length. But walks side by side, as from lines that overlap, bend alike.
 */
static double gain_on_globe(const HwContest *contest, const HwArena *arena, const Leader *leader,
                            const HwWave *wave, const HwReading *reading)
{
    const HwReading *led = &leader->reading;
    double radius = M_SQRT2 * arena->square.half;
    double turn = 2, apart = hw_reading_walk(wave, reading) + leader->walk + 2 * radius;

    if (wave->capsule.s == leader->wave->capsule.s &&
        is_straight(contest, arena->square, wave, reading->at) &&
        is_straight(contest, arena->square, leader->wave, led->at)) {
        turn = hw_distance(reading->slope, led->slope) +
               fabs(hw_cross(wave->capsule.unit, leader->wave->capsule.unit));
        apart =
            hw_distance(hw_wave_point(wave, reading->at), hw_wave_point(leader->wave, led->at)) +
            2 * turn * leaving_shift(contest, arena->square, wave);
    }
    return arena->scale.spread * (turn * radius + 2 * hw_min(apart, radius)) +
           contest->gauge->curvature * apart * radius;
}

/* The most that a wave gains on the leader, between the centre and any point of the square. */
static double most_gain(const HwContest *contest, const HwArena *arena, const Leader *leader,
                        const HwWave *wave, const HwReading *reading)
{
    double half = arena->square.half, radius = M_SQRT2 * half,
           walk = hw_reading_walk(wave, reading);
    HwDepth depth = {-reading->flat, reading->slope, reading->at};
    double gain = reading->flat - leader->reading.flat - hw_least_lead(leader->depths, depth, half);

    if (contest->gauge != NULL)
        gain = arena->scale.scale * gain + gain_on_globe(contest, arena, leader, wave, reading);
    /* Waves from two points that are close together head the same way, however they curve. */
    if (wave->capsule.length == 0 && leader->wave->capsule.length == 0 &&
        walk + leader->walk > 4 * radius) {
        double apart = hw_distance(hw_wave_origin(wave), hw_wave_origin(leader->wave));

        gain =
            hw_min(gain, GLOBE_TURNING * radius * 2 * apart / (walk + leader->walk - 2 * radius));
    }
    return gain;
}

static bool is_beaten(const HwContest *contest, const HwArena *arena, const Leader *leader,
                      const HwWave *wave, const HwReading *reading)
{
    double tie = hw_arrival_tie(contest->rounding, reading->time);
    double behind = reading->time - leader->reading.time;

    return wave != leader->wave && behind - most_gain(contest, arena, leader, wave, reading) >
                                       (wave->owner > leader->wave->owner ? -tie / 2 : 2 * tie);
}

static bool has_one_owner(const HwContest *contest, HwSlice rivals)
{
    for (int i = 1; i < rivals.count; i++)
        if (hw_rival_wave(contest, rivals, i)->owner != hw_rival_wave(contest, rivals, 0)->owner)
            return false;
    return true;
}

/* Moves a rival up to this place in its list, with its try. */
static void keep(HwContest *contest, HwSlice rivals, int i, int place)
{
    contest->rivals.at[rivals.first + place] = contest->rivals.at[rivals.first + i];
    contest->tries.at[place] = contest->tries.at[i];
}

/*
 * A wave behind a barrier would seem to have a border of its own, all the way across the land. So
 * it is dropped as soon as its lane is shut. The tries are at the centre, and p is on land.
 */
static void drop_shut_out(HwContest *contest, HwArena *arena, HwPoint p)
{
    int kept = 0;

    for (int i = 0; i < arena->rivals.count; i++) {
        HwRival rival = contest->rivals.at[arena->rivals.first + i];
        HwTry *try = &contest->tries.at[i];

        if (arena->rivals.count <= FEW_RIVALS)
            hw_gets_there(contest, rival, try, p);
        if (!is_shut_out(contest, arena->square, &contest->waves.at[rival.wave], try))
            keep(contest, arena->rivals, i, kept++);
    }
    arena->rivals.count = kept;
}

static bool is_contested(const HwContest *contest, HwSlice rivals, Window window)
{
    return rivals.count > 0 && (window.may_be_unreached || !has_one_owner(contest, rivals));
}

static void judge_inland(HwContest *contest, HwArena *arena)
{
    HwSquare square = arena->square;
    int first = hw_try_rivals(contest, arena->rivals, square.centre), kept = 0;
    HwRival *rivals = contest->rivals.at + arena->rivals.first;
    const HwTry *tries = contest->tries.at;
    Window window = window_for(contest, arena, time_of_first(tries, first),
                               disc_round(contest, square).radius, arena->land);
    Leader leader = {0};

    if (first >= 0)
        look_if_clear(contest, square, &rivals[first], &tries[first]);
    if (first >= 0 && rivals[first].is_clear) {
        leader =
            (Leader){hw_rival_wave(contest, arena->rivals, first), .reading = tries[first].reading};
        leader.walk = hw_reading_walk(leader.wave, &leader.reading);
        hw_capsule_depths(&leader.wave->capsule, square.centre, square.half, leader.depths);
    }
    for (int i = 0; i < arena->rivals.count; i++) {
        const HwWave *wave = &contest->waves.at[rivals[i].wave];

        if (is_in_window(window, wave, tries[i].reading.time) &&
            (leader.wave == NULL || !is_beaten(contest, arena, &leader, wave, &tries[i].reading)))
            keep(contest, arena->rivals, i, kept++);
    }
    arena->rivals.count = kept;
    if (contest->shore != NULL && is_contested(contest, arena->rivals, window)) {
        for (int i = 0; i < kept && kept <= FEW_RIVALS; i++)
            look_if_clear(contest, square, &rivals[i], &tries[i]);
        drop_shut_out(contest, arena, square.centre);
    }
    arena->is_contested = is_contested(contest, arena->rivals, window);
}

/* Of the rivals that are in a window. Their tries are at the centre. */
static bool is_window_contested(const HwContest *contest, HwSlice rivals, Window window)
{
    int only = HW_NOBODY;

    for (int i = 0; i < rivals.count; i++) {
        const HwWave *wave = hw_rival_wave(contest, rivals, i);

        if (!is_in_window(window, wave, contest->tries.at[i].reading.time))
            continue;
        if (window.may_be_unreached || (only != HW_NOBODY && only != wave->owner))
            return true;
        only = wave->owner;
    }
    return false;
}

/*
 * From any point of the square's land, a straight walk within the square gets to some stretch. So
 * each stretch bounds the time on the land that sees it, and that may have an owner of its own.
 */
static void judge_by_shore(HwContest *contest, HwArena *arena)
{
    HwShoreStretch stretches[HW_MOST_STRETCHES];
    Window windows[HW_MOST_STRETCHES];
    HwBox box = box_round(contest, arena->square);
    int count = hw_find_stretches(contest, arena->shore_edges, box, stretches), kept = 0;

    arena->is_contested = count < 0;
    if (count < 0)
        return;
    for (int k = 0; k < count; k++) {
        contest->tries.count = 0;
        int first = hw_try_rivals(contest, arena->rivals, stretches[k].p);

        windows[k] = window_for(contest, arena, time_of_first(contest->tries.at, first),
                                stretches[k].walk + hw_box_diagonal(box), stretches[k].land);
    }
    /* What blocked a walk to the last stretch may shut the lane. */
    for (int i = 0; i < arena->rivals.count; i++) {
        const HwWave *wave = hw_rival_wave(contest, arena->rivals, i);
        HwTry *try = &contest->tries.at[i];
        bool may_win = false;

        try->reading = hw_read_wave(contest->gauge, wave, arena->square.centre);
        for (int k = 0; k < count; k++)
            may_win |= is_in_window(windows[k], wave, try->reading.time);
        if (may_win)
            keep(contest, arena->rivals, i, kept++);
    }
    arena->rivals.count = kept;
    if (!has_one_owner(contest, arena->rivals))
        drop_shut_out(contest, arena, stretches[count - 1].p);
    for (int k = 0; k < count; k++)
        arena->is_contested |= is_window_contested(contest, arena->rivals, windows[k]);
}

HwArena hw_narrow_arena(HwContest *contest, const HwArena *parent, HwSquare square)
{
    HwArena arena = {square, .shore_edges = parent->shore_edges, .land = parent->land,
                     .scale = parent->scale};

    if (parent->shore_edges.count > 0)
        narrow_shore(contest, parent->shore_edges, &arena);
    if (arena.shore_edges.count == 0 && arena.land == HW_ALL_WATER)
        return arena;
    narrow_rivals(contest, parent->rivals, &arena);
    if (arena.rivals.count == 0 || (isinf(contest->cutoff) && has_one_owner(contest, arena.rivals)))
        return arena;
    if (arena.scale.spread > FINE_SPREAD)
        arena.scale = scale_in(contest->gauge, square);
    contest->tries.count = 0;
    if (arena.shore_edges.count > 0)
        judge_by_shore(contest, &arena);
    else
        judge_inland(contest, &arena);
    contest->rivals.count = arena.rivals.first + arena.rivals.count;
    return arena;
}
