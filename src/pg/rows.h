/* What the functions that return a set have in common. */
#ifndef HW_PG_ROWS_H
#define HW_PG_ROWS_H

#include "nodes/execnodes.h"
#include "utils/tuplestore.h"

#include "geom/numbering.h"
#include "pg/call.h"

/*
 * All rows are given at once, by tuplestore_putvalues(set->setResult, set->setDesc, ...), which
 * leaves fn_extra free to keep the highway between calls.
 */
ReturnSetInfo *hw_start_rows(FunctionCallInfo fcinfo);

/* From its beginning to its end, the current memory context lasts for one row. */
typedef struct {
    HwCall *call;
    ReturnSetInfo *set;
    MemoryContext caller, memory;
} HwRows;

HwRows hw_rows_begin(HwCall *call, FunctionCallInfo fcinfo);
void hw_rows_put(HwRows *rows, Datum *values, bool *nulls);

/* Ends the call too, and gives what the function returns. */
Datum hw_rows_end(HwRows *rows);

/* The positions of some inputs, which count from 1, as an integer[]. */
Datum hw_positions(const int *inputs, int count);

static inline Datum hw_positions_in(HwGroups groups, int key)
{
    return hw_positions(hw_group_items(groups, key), hw_group_size(groups, key));
}

/* The parts from `*next` on that have this owner, as a geometry. Moves `*next` past them. */
Datum hw_take_parts(HwCall *call, const HwShape *shape, int owner, int *next, HwWkbType empty);

/* The same for polygons, as a MultiPolygon however few they are. */
Datum hw_take_polygons(HwCall *call, const HwShape *shape, int owner, int *next);

#endif
