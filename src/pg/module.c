/* What PostgreSQL looks for when it loads the library. */
#include "postgres.h"

#include "access/parallel.h"
#include "fmgr.h"
#include "utils/guc.h"

#include "pg/cache.h"

PG_MODULE_MAGIC;

/* NOLINTBEGIN(bugprone-reserved-identifier, cert-dcl37-c, cert-dcl51-cpp) */
PGDLLEXPORT void _PG_init(void);

void _PG_init(void)
{
    /* In mid-query, older minor releases let a worker set nothing. Nor will anything change. */
    if (IsParallelWorker() && !InitializingParallelWorker) {
        hw_cache_read_setting();
        return;
    }
    hw_cache_define_setting();
    /* From PostgreSQL 15 on, this also reserves the prefix. */
    EmitWarningsOnPlaceholders("hwhull");
}
/* NOLINTEND(bugprone-reserved-identifier, cert-dcl37-c, cert-dcl51-cpp) */
