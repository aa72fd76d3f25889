#include "postgres.h"

#include "catalog/pg_type.h"
#include "funcapi.h"
#include "miscadmin.h"
#include "utils/array.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"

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

HwRows hw_rows_begin(HwCall *call, FunctionCallInfo fcinfo)
{
    HwRows rows = {call, hw_start_rows(fcinfo), CurrentMemoryContext,
                   AllocSetContextCreate(call->ctx.host, "hwhull row", ALLOCSET_DEFAULT_SIZES)};

    MemoryContextSwitchTo(rows.memory);
    return rows;
}

void hw_rows_put(HwRows *rows, Datum *values, bool *nulls)
{
    tuplestore_putvalues(rows->set->setResult, rows->set->setDesc, values, nulls);
    MemoryContextReset(rows->memory);
    CHECK_FOR_INTERRUPTS();
}

Datum hw_rows_end(HwRows *rows)
{
    MemoryContextSwitchTo(rows->caller);
    return hw_call_end(rows->call, (Datum)0);
}

Datum hw_positions(const int *inputs, int count)
{
    Datum *positions = palloc_extended(sizeof(Datum) * (Size)count, MCXT_ALLOC_HUGE);

    for (int i = 0; i < count; i++)
        positions[i] = Int32GetDatum(inputs[i] + 1);
    return PointerGetDatum(
        construct_array(positions, count, INT4OID, sizeof(int32), true, TYPALIGN_INT));
}

/* Moves `*next` past the parts that have this owner, and returns where it was. */
static int pass_parts(const HwShape *shape, int owner, int *next)
{
    int first = *next;

    if (first < shape->parts.count && shape->parts.at[first].owner == owner)
        *next = hw_owner_end(shape, first);
    return first;
}

Datum hw_take_parts(HwCall *call, const HwShape *shape, int owner, int *next, HwWkbType empty)
{
    HwContext ctx = hw_host(CurrentMemoryContext);
    int first = pass_parts(shape, owner, next);

    return hw_geometry_make(&call->io, hw_ewkb_write(&ctx, shape, first, *next, call->srid, empty));
}

Datum hw_take_polygons(HwCall *call, const HwShape *shape, int owner, int *next)
{
    HwContext ctx = hw_host(CurrentMemoryContext);
    HwShape polygons = {0};
    int first = pass_parts(shape, owner, next);

    hw_shape_copy(&ctx, &polygons, 0, shape, first, *next);
    return hw_geometry_make(&call->io, hw_ewkb_write_polygons(&ctx, &polygons, call->srid));
}
