/* What the support functions of the aggregates have in common. */
#ifndef HW_PG_STATES_H
#define HW_PG_STATES_H

#include "fmgr.h"

static inline MemoryContext hw_group_memory(FunctionCallInfo fcinfo)
{
    MemoryContext memory;

    if (AggCheckCallContext(fcinfo, &memory) == 0)
        elog(ERROR, "aggregate support function called outside an aggregate");
    return memory;
}

static inline void *hw_state_arg(FunctionCallInfo fcinfo, int position)
{
    return PG_ARGISNULL(position) ? NULL : PG_GETARG_POINTER(position);
}

static inline char *hw_put_bytes(char *to, const void *from, Size size)
{
    if (size > 0)
        memcpy(to, from, size);
    return to + size;
}

/* An aligned copy of the next bytes. */
static inline void *hw_take_bytes(const char **from, Size size)
{
    void *copy = memcpy(palloc(size), *from, size);

    *from += size;
    return copy;
}

#endif
