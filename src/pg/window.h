/* Window functions that number their rows: the first row of a partition finds the ids of all. */
#ifndef HW_PG_WINDOW_H
#define HW_PG_WINDOW_H

#include "pg/call.h"

/*
 * Gives the id of each owner of the input, or -1 for NULL; or returns NULL if none has one. Each
 * row is one owner, which owns nothing if its geom or one of its terms is NULL.
 */
typedef const int *HwFindIds(FunctionCallInfo fcinfo, HwCall *call, const HwTerms *terms,
                             const HwShape *input);

/* The whole of such a function, whose first arguments are geom and the terms. */
Datum hw_window_id(FunctionCallInfo fcinfo, HwFindIds *find_ids);

#endif
