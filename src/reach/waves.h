/*
 * The last walks of all quickest routes, in families. A wave is the walks that leave one ride on
 * either side, or that leave one point.
 *
 *            / / / / /  _.-'
 *           / / / / /.-'           The waves of two rides, and that of the bend between them.
 *          =========+-.._
 *                    \\  `-
 *
 * A wave gives a time to every point of the plane, as if there were no barrier. That is a convex
 * function, and the time of a real route wherever the walk is clear. It can be the least only in
 * the directions that the wave heads in, which are few.
 */
#ifndef HW_REACH_WAVES_H
#define HW_REACH_WAVES_H

#include "reach/capsule.h"
#include "reach/dijkstra.h"

/* The unit vectors whose dot product with a direction is no more than this. Zeroed, it has all. */
typedef struct {
    HwPoint direction;
    double most;
} HwFan;

#define HW_WAVE_FANS 2

typedef struct {
    HwCapsule capsule; /* for a cutoff of 0, so that a depth is minus a time */
    int owner, land;
    /* A wave from a point heads only within its fans, and round its corner if it has one. */
    HwFan fans[HW_WAVE_FANS];
    const HwShoreCorner *corner;
} HwWave;

typedef HW_ARRAY(HwWave) HwWaves;

HwWaves hw_waves_of(const HwContext *ctx, const HwRoadGraph *graph, const HwGauge *gauge,
                    const HwSource *source, HwRides rides);

static inline HwPoint hw_wave_origin(const HwWave *wave)
{
    return wave->capsule.disc[0].centre;
}

static inline double hw_wave_start(const HwWave *wave)
{
    return -wave->capsule.disc[0].radius;
}

/* Where one gets off, this far along the ride. */
static inline HwPoint hw_wave_point(const HwWave *wave, double at)
{
    return hw_capsule_disc(&wave->capsule, at).centre;
}

/* Directions are taken to be off by this angle, so that neighbouring waves overlap. */
#define HW_WAVE_SPREAD 1e-4

/* False only if the wave heads for no point of the disc. */
static inline bool hw_wave_heads_for(const HwWave *wave, HwDisc disc)
{
    const HwCapsule *capsule = &wave->capsule;
    HwPoint offset = hw_sub(disc.centre, hw_wave_origin(wave));

    if (capsule->length > 0) {
        double across = fabs(hw_cross(offset, capsule->unit)), secant = capsule->t * capsule->t + 1;
        double foot = hw_dot(offset, capsule->unit) - across * capsule->t;
        double beyond = hw_max(-foot, foot - capsule->length) - HW_WAVE_SPREAD * across * secant;

        return beyond <= 0 || beyond * beyond <= disc.radius * disc.radius * secant;
    }
    double distance = hw_norm(offset), margin = disc.radius + HW_WAVE_SPREAD * distance;

    for (const HwFan *fan = wave->fans; fan < wave->fans + HW_WAVE_FANS; fan++)
        if (hw_dot(offset, fan->direction) - fan->most * distance > (1 + fabs(fan->most)) * margin)
            return false;
    return wave->corner == NULL || hw_may_bend_towards(wave->corner, hw_wave_origin(wave),
                                                       (HwBox){disc.centre, disc.centre}, margin);
}

/* A wave at one point. */
typedef struct {
    double time;   /* as measured */
    double flat;   /* the same, with the ride and the walk taken in the plane */
    HwPoint slope; /* the direction of the walk */
    double at;     /* how far along the ride one gets off */
} HwReading;

static inline HwReading hw_read_wave(const HwGauge *gauge, const HwWave *wave, HwPoint p)
{
    HwReading reading;

    if (wave->capsule.length > 0) {
        HwDepth depth = hw_capsule_depth(&wave->capsule, p);

        reading = (HwReading){-depth.depth, -depth.depth, depth.outwards, depth.at};
    } else {
        HwPoint offset = hw_sub(p, hw_wave_origin(wave));
        double walk = hw_norm(offset), time = hw_wave_start(wave) + walk;

        reading = (HwReading){time, time, hw_scale(offset, walk > 0 ? 1 / walk : 0), 0};
    }
    if (gauge != NULL) {
        HwPoint off = hw_wave_point(wave, reading.at);

        reading.time =
            hw_wave_start(wave) + hw_gauge_length(gauge, off, p) +
            hw_gauge_time(gauge, hw_wave_origin(wave), off, wave->capsule.s * reading.at);
    }
    return reading;
}

static inline double hw_reading_walk(const HwWave *wave, const HwReading *reading)
{
    return reading->flat - hw_wave_start(wave) - wave->capsule.s * reading->at;
}

#endif
