/* hw_time_matrix and hw_nearest. */
#include "postgres.h"

#include "access/htup_details.h"
#include "access/xact.h"
#include "funcapi.h"
#include "miscadmin.h"
#include "utils/memutils.h"

#include "pg/call.h"
#include "pg/host.h"
#include "pg/rows.h"

/* Their rows take some 2.5 GB of temporary files. */
#define MAX_PAIRS 100000000

typedef struct {
    ReturnSetInfo *set;
    const HwPart *origins, *destinations;
    double walk_speed;
} Rows;

static void put_rows(void *state, int origin, int first, int count, const double *times)
{
    const Rows *rows = state;

    for (int j = 0; j < count; j++) {
        Datum values[] = {Int32GetDatum(rows->origins[origin].owner + 1),
                          Int32GetDatum(rows->destinations[first + j].owner + 1),
                          Float8GetDatum(times[j] / rows->walk_speed)};
        bool nulls[lengthof(values)] = {false};

        tuplestore_putvalues(rows->set->setResult, rows->set->setDesc, values, nulls);
    }
}

PG_FUNCTION_INFO_V1(hwhull_time_matrix);
Datum hwhull_time_matrix(PG_FUNCTION_ARGS)
{
    HwCall *call = hw_call_begin(fcinfo);
    HwTerms terms = hw_call_terms(call, fcinfo, 2);
    HwShape origins = hw_call_points(call, PG_GETARG_DATUM(0), "origins");
    HwShape destinations = hw_call_points(call, PG_GETARG_DATUM(1), "destinations");

    if ((int64)origins.points.count * destinations.points.count > MAX_PAIRS)
        ereport(ERROR, (errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
                        errmsg("%d origins by %d destinations is over the limit of %d pairs",
                               origins.points.count, destinations.points.count, MAX_PAIRS),
                        errhint("Split the origins among several calls, or use hw_nearest.")));

    HwMappedHighway *map =
        hw_call_map_for(call, &terms, hw_shape_box(&origins), hw_shape_box(&destinations));
    Rows rows = {hw_start_rows(fcinfo), origins.parts.at, destinations.parts.at, call->walk_speed};

    hw_map_time_matrix(&call->ctx, map, &origins.points, &destinations.points,
                       (HwTimeSink){&rows, put_rows});
    return hw_call_end(call, (Datum)0);
}

/* What a call site of hw_nearest keeps from row to row. */
typedef struct {
    TupleDesc columns;
    MemoryContext
        memory;       /* of all below. It holds the network too, so no other takes its address */
    bool is_sound;    /* not while it is being changed, in case that is left early */
    Datum value;      /* the facilities as they last came */
    bool is_constant; /* as hw_is_plan_constant; if not, the value is a copy */
    TimestampTz statement;
    int32 srid;
    HwShape shape;
    HwBox box;
    HwMappedHighway *map;      /* NULL until they are prepared */
    HwMapFacilities *prepared; /* for that map */
} Facilities;

static Facilities *facilities_of(HwCall *call, FunctionCallInfo fcinfo)
{
    if (call->kept != NULL)
        return call->kept;

    MemoryContext home = fcinfo->flinfo->fn_mcxt, caller = MemoryContextSwitchTo(home);
    Facilities *facilities = palloc0(sizeof *facilities);

    if (get_call_result_type(fcinfo, NULL, &facilities->columns) != TYPEFUNC_COMPOSITE)
        elog(ERROR, "hw_nearest must return a row");
    BlessTupleDesc(facilities->columns);
    facilities->memory = AllocSetContextCreate(home, "hwhull facilities", ALLOCSET_DEFAULT_SIZES);
    MemoryContextSwitchTo(caller);
    return call->kept = facilities;
}

/* As for a highway, a toast pointer is trusted only as long as the snapshot that it came with. */
static bool came_alike(const HwCall *call, const Facilities *facilities, Datum value)
{
    if (facilities->is_constant)
        return value == facilities->value;
    if (!call->arguments.from_query && VARATT_IS_EXTERNAL(DatumGetPointer(value)) &&
        facilities->statement != GetCurrentStatementStartTimestamp())
        return false;
    return hw_geometry_stored_alike(value, facilities->value);
}

static void read_facilities(HwCall *call, Facilities *facilities, Datum value)
{
    HwContext home = hw_host(facilities->memory);
    HwShape shape = hw_call_shape(call, value, "facilities");
    bool is_constant = hw_is_plan_constant(call->arguments.at[1], value);

    facilities->is_sound = false;
    MemoryContextReset(facilities->memory);
    *facilities =
        (Facilities){.columns = facilities->columns,
                     .memory = facilities->memory,
                     .value = is_constant ? value : hw_geometry_keep(value, facilities->memory),
                     .is_constant = is_constant,
                     .statement = GetCurrentStatementStartTimestamp(),
                     .srid = call->srid,
                     .box = hw_shape_box(&shape)};
    for (int i = 0; i < shape.parts.count; i++)
        hw_shape_copy(&home, &facilities->shape, shape.parts.at[i].owner, &shape, i, i + 1);
    facilities->is_sound = true;
}

static HwNearest find_nearest(HwCall *call, Facilities *facilities, HwMappedHighway *map, HwPoint p)
{
    facilities->is_sound = false;
    if (facilities->map == NULL) {
        HwContext home = hw_host(facilities->memory);

        hw_highways_pin(&call->highways, facilities->memory);
        facilities->prepared = hw_map_facilities(&home, map, &facilities->shape);
        facilities->map = map;
    }
    HwNearest nearest = hw_map_nearest(&call->ctx, facilities->prepared, p);

    facilities->is_sound = true;
    return nearest;
}

PG_FUNCTION_INFO_V1(hwhull_nearest);
Datum hwhull_nearest(PG_FUNCTION_ARGS)
{
    HwCall *call = hw_call_begin(fcinfo);
    HwTerms terms = hw_call_terms(call, fcinfo, 2);
    Facilities *facilities = facilities_of(call, fcinfo);
    HwShape place = {0};

    hw_call_point(call, PG_GETARG_DATUM(0), "geom", &place);
    if (!facilities->is_sound || !came_alike(call, facilities, PG_GETARG_DATUM(1)))
        read_facilities(call, facilities, PG_GETARG_DATUM(1));
    hw_call_srid(call, "facilities", facilities->srid);

    HwMappedHighway *map = hw_call_map_for(call, &terms, hw_shape_box(&place), facilities->box);

    if (facilities->map != NULL && facilities->map != map)
        read_facilities(call, facilities, PG_GETARG_DATUM(1));
    fcinfo->isnull = place.points.count == 0 || facilities->shape.points.count == 0;
    if (fcinfo->isnull)
        return hw_call_end(call, (Datum)0);

    HwNearest nearest = find_nearest(call, facilities, map, place.points.at[0]);
    Datum values[] = {Int32GetDatum(nearest.facility + 1),
                      Float8GetDatum(nearest.time / call->walk_speed)};
    bool nulls[lengthof(values)] = {nearest.facility < 0, false};

    return hw_call_end(call,
                       HeapTupleGetDatum(heap_form_tuple(facilities->columns, values, nulls)));
}
