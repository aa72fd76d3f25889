/* hw_clusters gives a row for each cluster, and hw_cluster_id a cluster for each row. */
#include "postgres.h"

#include "catalog/pg_type.h"
#include "miscadmin.h"
#include "utils/array.h"
#include "utils/memutils.h"

#include "pg/call.h"
#include "pg/rows.h"
#include "pg/window.h"

/* The inputs of cluster k have the positions at[starts[k]] to at[starts[k + 1] - 1], rising. */
typedef struct {
    Datum *at;
    int *starts;
} Members;

static Members sort_members(const HwContext *ctx, const HwHull *hull, int inputs)
{
    Members members = {HW_NEW(ctx, Datum, inputs), HW_NEW_ZERO(ctx, int, hull->clusters + 1)};

    for (int i = 0; i < inputs; i++)
        if (hull->ids[i] >= 0)
            members.starts[hull->ids[i]]++;
    for (int k = 0; k < hull->clusters; k++)
        members.starts[k + 1] += members.starts[k];
    for (int i = inputs - 1; i >= 0; i--)
        if (hull->ids[i] >= 0)
            members.at[--members.starts[hull->ids[i]]] = Int32GetDatum(i + 1);
    return members;
}

static void put_rows(HwCall *call, ReturnSetInfo *set, const HwHull *hull, int inputs)
{
    Members members = sort_members(&call->ctx, hull, inputs);
    MemoryContext row = AllocSetContextCreate(call->ctx.host, "hwhull row", ALLOCSET_DEFAULT_SIZES);
    MemoryContext caller = MemoryContextSwitchTo(row);
    int outline = 0, frontage = 0;

    for (int k = 0; k < hull->clusters; k++) {
        int first = members.starts[k];
        ArrayType *positions = construct_array(members.at + first, members.starts[k + 1] - first,
                                               INT4OID, sizeof(int32), true, TYPALIGN_INT);
        Datum values[] = {Int32GetDatum(k), PointerGetDatum(positions),
                          hw_take_parts(call, &hull->outlines, k, &outline, HW_WKB_COLLECTION),
                          hw_take_parts(call, &hull->frontages, k, &frontage, HW_WKB_LINESTRING)};
        bool nulls[lengthof(values)] = {false};

        tuplestore_putvalues(set->setResult, set->setDesc, values, nulls);
        MemoryContextReset(row);
        CHECK_FOR_INTERRUPTS();
    }
    MemoryContextSwitchTo(caller);
}

PG_FUNCTION_INFO_V1(hwhull_clusters);
Datum hwhull_clusters(PG_FUNCTION_ARGS)
{
    HwCall *call = hw_call_begin(fcinfo);
    HwTerms terms = hw_call_terms(call, fcinfo, 1);
    HwShape input = hw_call_shape(call, PG_GETARG_DATUM(0), "geom");
    HwMap *map = hw_call_map(call, &terms, &input);
    HwHull hull =
        hw_map_hull(&call->ctx, map, &input, terms.tolerance, HW_WANT_OUTLINES | HW_WANT_IDS);
    ReturnSetInfo *set = hw_start_rows(fcinfo);

    if (hull.clusters > 0)
        put_rows(call, set, &hull, input.owners);
    return hw_call_end(call, (Datum)0);
}

static const int *find_ids(FunctionCallInfo fcinfo, HwCall *call, const HwTerms *terms,
                           const HwShape *input)
{
    HwMap *map = hw_call_map(call, terms, input);
    HwHull hull = hw_map_hull(&call->ctx, map, input, terms->tolerance, HW_WANT_IDS);

    (void)fcinfo;
    return hull.clusters > 0 ? hull.ids : NULL;
}

PG_FUNCTION_INFO_V1(hwhull_cluster_id);
Datum hwhull_cluster_id(PG_FUNCTION_ARGS)
{
    return hw_window_id(fcinfo, find_ids);
}
