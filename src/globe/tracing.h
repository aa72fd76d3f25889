/*
 * A shape known both in the plane and in longitude and latitude, on its way back to the globe. A
 * straight edge of the plane is a curve in longitude and latitude, and is drawn as chords.
 */
#ifndef HW_GLOBE_TRACING_H
#define HW_GLOBE_TRACING_H

#include "geom/sort.h"
#include "globe/project.h"

typedef struct {
    HwPoint at, lonlat;
} HwWaypoint;

/* What a result's vertices may have come from, so that they get their own coordinates back. */
typedef struct {
    const HwProjected *projected;
    HwKeyed *by_x;
} HwOriginals;

HwOriginals hw_originals(const HwContext *ctx, const HwProjected *projected);

typedef struct {
    const HwContext *ctx;
    const HwPlane *plane;
    double west;
    double error;    /* how far a chord may stray from its edge, in metres; may be infinite */
    HwShape shape;   /* in the plane */
    HwPoints lonlat; /* one for each point of the shape */
} HwTracing;

static inline HwWaypoint hw_waypoint(const HwTracing *tracing, int i)
{
    return (HwWaypoint){tracing->shape.points.at[i], tracing->lonlat.at[i]};
}

/* An empty tracing with the same settings. */
static inline HwTracing hw_tracing_like(const HwTracing *t)
{
    return (HwTracing){.ctx = t->ctx, .plane = t->plane, .west = t->west, .error = t->error};
}

/* Adds a waypoint to the last part. */
void hw_tracing_put(HwTracing *tracing, HwWaypoint waypoint);

/* Releases a tracing's arrays, and puts another in its place. */
void hw_tracing_replace(HwTracing *tracing, HwTracing next);

/* Takes a point of the plane back to the globe. */
HwWaypoint hw_tracing_locate(const HwTracing *tracing, HwPoint p);

/* Fills an empty tracing with a shape's vertices. The first originals that hold a vertex name it.
 */
void hw_tracing_start(HwTracing *tracing, const HwShape *shape, const HwOriginals *originals,
                      int count);

/*
 * Adds waypoints on the edges until each chord is within the error, and follows its edge when read
 * as a great circle too. With a finite error, an edge gets a waypoint where it crosses the seam.
 */
void hw_tracing_refine(HwTracing *tracing);

/* The same place, with its longitude within half a turn of another's. */
static inline HwPoint hw_unwrap(HwGlobe globe, HwPoint lonlat, HwPoint near)
{
    return hw_wrap(globe, near.x - globe.half_turn, lonlat);
}

#endif
