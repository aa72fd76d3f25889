/*
 * Where a network that is being made is going.
 *
 * PostgreSQL copies a value that is in memory into every row that it sorts or keeps for a window,
 * and an image is forty times the size of its lines. So only a value that may be stored gets one.
 */
#ifndef HW_PG_DESTINATION_H
#define HW_PG_DESTINATION_H

#include "fmgr.h"

/* Whether the statement of this call, an aggregate's, returns networks or writes them. */
bool hw_may_be_stored(FunctionCallInfo fcinfo);

/* Whether the client's statement is a COPY, as it is when a dump is restored. */
bool hw_is_copying(void);

#endif
