/* What is asked of times between many points, and how they are given back. */
#ifndef HW_GEOM_TIMES_H
#define HW_GEOM_TIMES_H

typedef struct {
    const double *at; /* rising, from 0 or more */
    int count;
    double tolerance; /* a distance; 0 asks for the default of each cutoff */
} HwCutoffs;

/* Is given the times from one origin to `count` destinations, from `first` on. */
typedef struct {
    void *state;
    void (*put)(void *state, int origin, int first, int count, const double *times);
} HwTimeSink;

typedef struct {
    int facility;
    double time;
} HwNearest;

#endif
