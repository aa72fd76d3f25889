/*
 * Samples: the points on a group's buildings from which its outline and its borders are drawn.
 *
 * They are the vertices, and more points on long walls. A wall is halved until no building of
 * another settlement is in the disc on any of its halves. Every point of the wall is then nearer to
 * a sample of its own than to any of that settlement:
 *
 *            +---+
 *            | B |
 *            +---+
 *      o---o-o-o-o-o---o-------o       a wall of A
 */
#ifndef HW_SETTLEMENT_SAMPLES_H
#define HW_SETTLEMENT_SAMPLES_H

#include "settlement/steps.h"

/* One group, while it is drawn. */
typedef struct {
    const HwContext *ctx;
    const HwBuildings *buildings;
    HwGroups members;       /* of every settlement */
    const int *settlements; /* those of this group */
    int count;
    double gap; /* in the plane */
    double slack;
} HwGroup;

typedef struct {
    HwPoints points;
    int *first;       /* the samples of the group's kth settlement start at first[k] */
    HwShape large;    /* the parts that are too wide for samples to stand for them */
    HwShape touching; /* the buildings that touch another settlement; k owns those of the kth */
} HwSamples;

/* The pool is empty before and after. */
HwSamples hw_samples_of(const HwGroup *group, HwPool *pool);
void hw_samples_free(const HwContext *ctx, HwSamples *samples);

#endif
