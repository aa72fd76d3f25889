#include "postgres.h"

#include <sys/mman.h>
#include <unistd.h>

#include "miscadmin.h"
#include "utils/memutils.h"

#include "pg/host.h"

/*
 * A large call spends more time touching fresh memory, a page fault for every 4 kB, than on its
 * geometry. This is only a hint, and the system may ignore it.
 */
static void prefer_large_pages(void *block, size_t size)
{
#ifdef MADV_HUGEPAGE
    size_t before = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);

    (void)madvise((char *)block - before, before + size, MADV_HUGEPAGE);
#endif
}

static void *resize(void *host, void *block, size_t size)
{
    block = block == NULL ? MemoryContextAllocHuge(host, size) : repalloc_huge(block, size);
    if (size >= HW_LARGE_BYTES)
        prefer_large_pages(block, size);
    return block;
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

MemoryContext hw_large_memory(MemoryContext parent, Size expected)
{
    Size size = MAXALIGN(Min(expected, MaxAllocSize / 4));
    MemoryContext memory = AllocSetContextCreate(parent, "hwhull large value", 0, size, size);

    /* The context stands at the head of its first block. */
    prefer_large_pages(memory, size);
    return memory;
}
