/*
 * The distinct inputs, here called buildings, cut into short runs of edges and indexed.
 *
 * Repeated rows are one building. Buildings are numbered by where they stand, so that neighbours
 * mostly have close numbers, and the order of the rows changes no number.
 */
#ifndef HW_SETTLEMENT_BUILDINGS_H
#define HW_SETTLEMENT_BUILDINGS_H

#include "geom/numbering.h"
#include "geom/shape.h"
#include "geom/tree.h"

/*
 * A point, or a few edges in a row. The first run of a polygon stands for its inside too, and has
 * the box of all of it. So an ordinary footprint is a single run.
 */
typedef struct {
    HwBox box;
    const HwPoint *points;
    int count;
    int shell; /* the part that starts that polygon, or -1 */
    int building;
} HwRun;

typedef struct {
    const HwShape *shape;
    int count;
    int *of_input;    /* the building of each input, or -1 if that is empty */
    int *first_part;  /* of each building: where in the shape its first row starts */
    HwPoint *centres; /* of their boxes */
    HwRun *runs;      /* item i of the tree is run i */
    int run_count;
    HwGroups runs_of; /* each building */
    HwTree tree;
} HwBuildings;

/* The shape must outlive them. */
HwBuildings hw_buildings_of(const HwContext *ctx, const HwShape *shape);

/* The first input that is this building. */
static inline int hw_building_input(const HwBuildings *buildings, int building)
{
    return buildings->shape->parts.at[buildings->first_part[building]].owner;
}

#endif
