/* A square of a quadtree that is searched depth first, and never stored. */
#ifndef HW_REACH_SQUARE_H
#define HW_REACH_SQUARE_H

#include "geom/segment.h"

typedef struct {
    HwPoint centre;
    double half; /* of its width */
    int count;   /* of the things that cross its parent */
    int stalls;  /* how many splits in a row have left that count as it was */
} HwSquare;

/* Corner k is to the right if k & 1, and above if k & 2. */
static inline HwPoint hw_corner_direction(int k)
{
    return (HwPoint){k & 1 ? 1 : -1, k & 2 ? 1 : -1};
}

static inline HwSquare hw_square_round(HwBox box)
{
    return (HwSquare){.centre = hw_middle(box.min, box.max),
                      .half = hw_max(box.max.x - box.min.x, box.max.y - box.min.y) / 2};
}

static inline HwSquare hw_quarter(HwSquare square, int k)
{
    double half = square.half / 2;

    return (HwSquare){hw_add(square.centre, hw_scale(hw_corner_direction(k), half)), half,
                      square.count, square.stalls};
}

/*
 * Notes how many things cross the square, and says whether splitting has stopped helping. Long
 * edges that nearly coincide would never be parted.
 */
static inline bool hw_square_is_stalled(HwSquare *square, int count)
{
    enum {
        MOST_STALLS = 5,
        MOST_STALLED = 1000 /* more are not worth comparing each with each */
    };

    square->stalls = count == square->count ? square->stalls + 1 : 0;
    square->count = count;
    return square->stalls >= MOST_STALLS && count <= MOST_STALLED;
}

#endif
