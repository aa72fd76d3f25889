/* hw_isochrone and hw_isochrones. */
#include "postgres.h"

#include "catalog/pg_type.h"
#include "miscadmin.h"
#include "utils/array.h"
#include "utils/float.h"

#include "geom/sort.h"
#include "pg/call.h"
#include "pg/rows.h"

#define MAX_CUTOFFS 1000

typedef HW_ARRAY(double) Cutoffs;

static double read_cutoff(Datum value)
{
    double cutoff = DatumGetFloat8(value);

    if (!(cutoff >= 0 && isfinite(cutoff)))
        ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                        errmsg("cutoff must be finite and not negative, not %s",
                               float8out_internal(cutoff)),
                        errhint("Give a time, in the unit of time of the network's speeds.")));
    return cutoff + 0.0;
}

/* Rising, with each once, and no NULL. */
static Cutoffs read_cutoffs(const HwContext *ctx, Datum value)
{
    MemoryContext caller = MemoryContextSwitchTo(ctx->host);
    ArrayIterator all = array_create_iterator(DatumGetArrayTypeP(value), 0, NULL);
    HW_ARRAY(HwKeyed) order = {0};
    Cutoffs cutoffs = {0};
    Datum element;
    bool is_null;

    MemoryContextSwitchTo(caller);
    while (array_iterate(all, &element, &is_null)) {
        CHECK_FOR_INTERRUPTS();
        if (!is_null)
            HW_PUSH(ctx, order, (HwKeyed){read_cutoff(element), 0});
    }
    hw_sort(ctx, order.at, order.count);
    for (int i = 0; i < order.count; i++)
        if (i == 0 || order.at[i].key > order.at[i - 1].key)
            HW_PUSH(ctx, cutoffs, order.at[i].key);
    if (cutoffs.count > MAX_CUTOFFS)
        ereport(ERROR,
                (errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
                 errmsg("there are %d cutoffs, over the limit of %d", cutoffs.count, MAX_CUTOFFS),
                 errhint("Ask for fewer at a time.")));
    return cutoffs;
}

/* The first two arguments are the source and the network, and the last is the tolerance. */
static HwShape *find_areas(HwCall *call, FunctionCallInfo fcinfo, Cutoffs cutoffs, bool rings)
{
    HwTerms terms = hw_call_terms(call, fcinfo, 1);
    double tolerance = hw_read_tolerance(PG_GETARG_DATUM(PG_NARGS() - 1));
    HwShape source = hw_call_shape(call, PG_GETARG_DATUM(0), "geom");
    HwMappedHighway *map = hw_call_map(call, &terms, &source);
    double *walks = HW_NEW(&call->ctx, double, cutoffs.count);

    for (int k = 0; k < cutoffs.count; k++)
        walks[k] = cutoffs.at[k] * call->walk_speed;
    return hw_map_isochrones(&call->ctx, map, &source, (HwCutoffs){walks, cutoffs.count, tolerance},
                             rings);
}

static Datum area_datum(HwCall *call, const HwShape *area)
{
    HwWkb wkb = hw_ewkb_write_polygons(&call->ctx, area, call->srid);
    Datum datum = hw_geometry_make(&call->io, wkb);

    hw_free(&call->ctx, wkb.at);
    return datum;
}

PG_FUNCTION_INFO_V1(hwhull_isochrone);
Datum hwhull_isochrone(PG_FUNCTION_ARGS)
{
    HwCall *call = hw_call_begin(fcinfo);
    double cutoff = read_cutoff(PG_GETARG_DATUM(2));

    return hw_call_end(call,
                       area_datum(call, find_areas(call, fcinfo, (Cutoffs){&cutoff, 1, 1}, false)));
}

PG_FUNCTION_INFO_V1(hwhull_isochrones);
Datum hwhull_isochrones(PG_FUNCTION_ARGS)
{
    HwCall *call = hw_call_begin(fcinfo);
    Cutoffs cutoffs = read_cutoffs(&call->ctx, PG_GETARG_DATUM(2));
    const HwShape *areas = find_areas(call, fcinfo, cutoffs, PG_GETARG_BOOL(3));
    ReturnSetInfo *set = hw_start_rows(fcinfo);
    MemoryContext caller = MemoryContextSwitchTo(call->ctx.host);

    for (int k = 0; k < cutoffs.count; k++) {
        Datum values[] = {Float8GetDatum(cutoffs.at[k]), area_datum(call, &areas[k])};
        bool nulls[lengthof(values)] = {false};

        tuplestore_putvalues(set->setResult, set->setDesc, values, nulls);
        CHECK_FOR_INTERRUPTS();
    }
    MemoryContextSwitchTo(caller);
    return hw_call_end(call, (Datum)0);
}
