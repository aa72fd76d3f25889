/* What the functions that return a set have in common. */
#ifndef HW_PG_ROWS_H
#define HW_PG_ROWS_H

#include "nodes/execnodes.h"
#include "utils/tuplestore.h"

#include "pg/call.h"

/*
 * All rows are given at once, by tuplestore_putvalues(set->setResult, set->setDesc, ...), which
 * leaves fn_extra free to keep the highway between calls.
 */
ReturnSetInfo *hw_start_rows(FunctionCallInfo fcinfo);

/* The parts from `*next` on that have this owner, as a geometry. Moves `*next` past them. */
Datum hw_take_parts(HwCall *call, const HwShape *shape, int owner, int *next, HwWkbType empty);

#endif
