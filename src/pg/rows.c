#include "postgres.h"

#include "funcapi.h"
#include "miscadmin.h"
#include "utils/lsyscache.h"

#include "pg/host.h"
#include "pg/rows.h"

ReturnSetInfo *hw_start_rows(FunctionCallInfo fcinfo)
{
    ReturnSetInfo *set = (ReturnSetInfo *)fcinfo->resultinfo;
    TupleDesc columns;

    if (set == NULL || !IsA(set, ReturnSetInfo) || (set->allowedModes & SFRM_Materialize) == 0 ||
        get_call_result_type(fcinfo, NULL, &columns) != TYPEFUNC_COMPOSITE)
        ereport(ERROR, (errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
                        errmsg("%s called in a context that cannot accept a set",
                               get_func_name(fcinfo->flinfo->fn_oid))));

    MemoryContext caller = MemoryContextSwitchTo(set->econtext->ecxt_per_query_memory);

    set->returnMode = SFRM_Materialize;
    set->setDesc = CreateTupleDescCopy(columns);
    set->setResult =
        tuplestore_begin_heap((set->allowedModes & SFRM_Materialize_Random) != 0, false, work_mem);
    MemoryContextSwitchTo(caller);
    return set;
}

Datum hw_take_parts(HwCall *call, const HwShape *shape, int owner, int *next, HwWkbType empty)
{
    HwContext ctx = hw_host(CurrentMemoryContext);
    int first = *next;

    while (*next < shape->parts.count && shape->parts.at[*next].owner == owner)
        ++*next;
    return hw_geometry_make(&call->io, hw_ewkb_write(&ctx, shape, first, *next, call->srid, empty));
}
