/* What PostgreSQL looks for when it loads the library. */
#include "postgres.h"

#include "fmgr.h"
#include "utils/guc.h"

#include "pg/cache.h"

PG_MODULE_MAGIC;

/* NOLINTBEGIN(bugprone-reserved-identifier, cert-dcl37-c, cert-dcl51-cpp) */
PGDLLEXPORT void _PG_init(void);

void _PG_init(void)
{
    hw_cache_define_setting();
    /* From PostgreSQL 15 on, this also reserves the prefix. */
    EmitWarningsOnPlaceholders("hwhull");
}
/* NOLINTEND(bugprone-reserved-identifier, cert-dcl37-c, cert-dcl51-cpp) */
