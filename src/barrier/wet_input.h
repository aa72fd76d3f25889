/*
 * Input beside water. What is on land is ground, and starts routes. The rest is only kept, and an
 * input that is wholly in the water brings its walk to the shore.
 *
 *                  |  water  |
 *          ========+---------+====         ===  ground
 *                  |         |             ---  kept
 *                  |     x---o              x   a point in the water; o, its landfall, is ground
 */
#ifndef HW_BARRIER_WET_INPUT_H
#define HW_BARRIER_WET_INPUT_H

#include "barrier/shore.h"

/* Each shape keeps the input's owners. */
typedef struct {
    /* A polygon beside water gives only lines: the edges of its part on land. */
    HwShape ground;
    /* The lines in the water, and the whole of each polygon beside it. */
    HwShape kept;
    /* The points, lines and polygons that those came from. */
    HwShape sources;
} HwWetInput;

/* What the ground gets of a point, line or polygon that is wholly in the water. */
typedef enum {
    HW_GO_ASHORE, /* the end of its walk to the shore */
    HW_STAY_WET   /* the start of that walk, for a caller who counts its time */
} HwWaders;

HwWetInput hw_part_at_shore(const HwContext *ctx, const HwShore *shore, const HwShape *input,
                            HwWaders waders);

/* The ground and the sources, together in order of their owners; or nothing if there are no
 * sources. */
HwShape hw_all_pieces(const HwContext *ctx, const HwWetInput *parted);

void hw_wet_input_free(const HwContext *ctx, HwWetInput *parted);

#endif
