/*
 * Where a network that is being made is going, and so how much of it the value should hold.
 *
 * PostgreSQL copies a value that is in memory into every row that it sorts, hashes or keeps for a
 * window. A region's lines take megabytes, and their image forty times as much.
 */
#ifndef HW_PG_DESTINATION_H
#define HW_PG_DESTINATION_H

#include "fmgr.h"

typedef enum {
    HW_TO_STORAGE,   /* perhaps: the statement returns networks, or writes them */
    HW_TO_OURSELVES, /* for certain: only hwhull's functions see it, in this query and process */
    HW_TO_ELSEWHERE
} HwDestination;

/* Of the result of an aggregate's final function. */
HwDestination hw_destination_of(FunctionCallInfo fcinfo);

/* Memory that lasts as long as the query of that aggregate. */
MemoryContext hw_query_memory(FunctionCallInfo fcinfo);

/* Whether the client's statement is a COPY, as it is when a dump is restored. */
bool hw_is_copying(void);

#endif
