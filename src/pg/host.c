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

/* An error that `interrupted` caught. It stays on PostgreSQL's error stack for `check` to throw. */
static bool error_is_waiting;

/*
 * Only PostgreSQL can tell which interrupts end a call: it must poll the client's socket, weigh a
 * recovery conflict, or read a parallel worker's message. So it serves them all, here and now. A
 * harmless one costs no work, a fatal one ends the process, and an error waits until GEOS has
 * unwound.
 */
static bool interrupted(void *host)
{
    (void)host;
    if (error_is_waiting || !INTERRUPTS_PENDING_CONDITION())
        return error_is_waiting;

    MemoryContext caller = CurrentMemoryContext;

    PG_TRY();
    {
        CHECK_FOR_INTERRUPTS();
    }
    PG_CATCH();
    {
        MemoryContextSwitchTo(caller);
        error_is_waiting = true;
    }
    PG_END_TRY();
    return error_is_waiting;
}

static void check(void *host)
{
    (void)host;
    if (error_is_waiting) {
        error_is_waiting = false;
        PG_RE_THROW();
    }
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
