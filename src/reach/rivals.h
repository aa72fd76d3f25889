/*
 * The rivals of a square are the waves that may be the first to reach some point of its land. As
 * a square is quartered they become fewer, until all have one owner.
 */
#ifndef HW_REACH_RIVALS_H
#define HW_REACH_RIVALS_H

#include "reach/contest.h"

/* A unit of the plane measures within `spread` of `scale`, in any direction. */
typedef struct {
    double scale, spread;
} HwScale;

typedef struct {
    HwSquare square;
    HwSlice rivals, shore_edges;
    int land; /* of a square with no shore: HW_ALL_WATER, or else its land */
    HwScale scale;
    bool is_contested; /* if not, each connected part of its land has one owner, or nobody */
} HwArena;

#define HW_ALL_WATER (-1)

static inline HwBox hw_square_box(HwSquare square)
{
    return hw_box_widen((HwBox){square.centre, square.centre}, square.half);
}

/* What is round any square: it has all waves and all the shore. */
HwArena hw_whole_arena(HwContest *contest);

/* For a square inside the parent's. Its lists replace all that follow the parent's. */
HwArena hw_narrow_arena(HwContest *contest, const HwArena *parent, HwSquare square);

#endif
