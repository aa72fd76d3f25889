/*
 * How closely inputs stand, and which of them are joined by dense ground.
 *
 * Each input stands at its site: its centroid, for which a polygon counts by its edges. Its spacing
 * is the radius of the least disc round it that holds a given number of sites, itself included, or
 * infinite if there are fewer. So density is 1 / spacing², and repeated inputs do not raise it. Two
 * inputs are neighbours if one is in the other's disc, and no barrier lies between them.
 */
#ifndef HW_COMMUNITY_DENSITY_H
#define HW_COMMUNITY_DENSITY_H

#include "geom/numbering.h"
#include "geom/shape.h"
#include "geom/sort.h"
#include "geom/tree.h"
#include "network/network.h"

typedef struct {
    const HwContext *ctx;
    const HwShore *shore; /* or NULL */
    HwPoints sites;       /* distinct */
    int *site_of;         /* each input, or -1 */
    double *spacing;      /* of each site */
    double slack;         /* distances this close are equal */
    HwTree tree;
    HwKeyed *order; /* the sites by rising spacing ... */
    int flooded;    /* ... of which this many are in the flood */
    int *sets;      /* of sites that the flood joins */
    int *marks;     /* of each set: the least mark of its inputs */
} HwDensity;

/* Some input is not empty. The road gives the rounding and the shore, and may be zeroed. */
HwDensity hw_density_of(const HwContext *ctx, const HwShape *input, int crowd,
                        const HwNodedRoad *noded);

static inline double hw_spacing_of(const HwDensity *density, int input)
{
    return density->spacing[density->site_of[input]];
}

/* Whether an input's spacing is at most this. */
static inline bool hw_is_dense(const HwDensity *density, int input, double spacing)
{
    return hw_spacing_of(density, input) <= spacing + density->slack;
}

/* Joins all neighbours that are both that dense. The spacing never falls from call to call. */
void hw_flood(HwDensity *density, double spacing);

/* Gives an input a mark. */
void hw_mark_input(HwDensity *density, int input, int mark);

/* The least mark of the inputs that the flood joins to this one, or INT_MAX. */
int hw_least_mark(HwDensity *density, int input);

/* For each site: is it in the disc of a marked input, or of one that the flood joins to such? */
bool *hw_sites_near_marks(HwDensity *density);

#endif
