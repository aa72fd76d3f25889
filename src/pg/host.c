#include "postgres.h"

#include "miscadmin.h"
#include "utils/memutils.h"

#include "pg/host.h"

static void *resize(void *host, void *block, size_t size)
{
    return block == NULL ? MemoryContextAllocHuge(host, size) : repalloc_huge(block, size);
}

static void release(void *host, void *block)
{
    (void)host;
    pfree(block);
}

/* Other interrupts, such as a message from a parallel worker, are no reason to abandon work. */
static bool interrupted(void *host)
{
    (void)host;
    return INTERRUPTS_PENDING_CONDITION() && INTERRUPTS_CAN_BE_PROCESSED() &&
           (QueryCancelPending || ProcDiePending);
}

static void check(void *host)
{
    (void)host;
    CHECK_FOR_INTERRUPTS();
}

static void fail(void *host, HwError code, const char *message, const char *hint)
{
    static const int states[] = {[HW_ERROR_ARGUMENT] = ERRCODE_INVALID_PARAMETER_VALUE,
                                 [HW_ERROR_LIMIT] = ERRCODE_PROGRAM_LIMIT_EXCEEDED,
                                 [HW_ERROR_INTERNAL] = ERRCODE_INTERNAL_ERROR};

    (void)host;
    ereport(ERROR,
            (errcode(states[code]), errmsg("%s", message), hint != NULL ? errhint("%s", hint) : 0));
}

HwContext hw_host(MemoryContext memory)
{
    return (HwContext){memory, resize, release, interrupted, check, fail};
}
