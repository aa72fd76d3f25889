/* hw_time_saved and hw_best_links. */
#include "postgres.h"

#include "utils/array.h"
#include "utils/float.h"
#include "utils/memutils.h"

#include "pg/host.h"
#include "pg/network_rows.h"
#include "pg/rows.h"

/* Both functions have their places and their network first, and their weights last. */
enum {
    ARG_PLACES,
    ARG_NETWORK
};

static double read_weight(Datum value, bool is_null, int position)
{
    double weight = is_null ? NAN : DatumGetFloat8(value);

    if (!(weight >= 0 && isfinite(weight)))
        ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                        errmsg("weight %d must be finite and not negative, not %s", position,
                               is_null ? "NULL" : float8out_internal(weight)),
                        errhint("Give 0 for a place that should not count.")));
    if (weight > HW_MAX_WEIGHT)
        ereport(ERROR, (errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
                        errmsg("weight %d is %s, over the limit of %g", position,
                               float8out_internal(weight), HW_MAX_WEIGHT),
                        errhint("Divide all the weights by the largest.")));
    return weight;
}

/* One for each position. With none given, each is 1. */
static double *read_weights(const HwContext *ctx, Datum value, int positions)
{
    MemoryContext caller = MemoryContextSwitchTo(ctx->host);
    ArrayType *array = DatumGetArrayTypeP(value);
    ArrayIterator all = array_create_iterator(array, 0, NULL);
    int count = ArrayGetNItems(ARR_NDIM(array), ARR_DIMS(array));
    double *weights = HW_NEW(ctx, double, positions);
    Datum element;
    bool is_null;

    MemoryContextSwitchTo(caller);
    if (count > 0 && count != positions)
        ereport(ERROR,
                (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                 errmsg("weights must have one number for each of the %d places, not %d", positions,
                        count),
                 errhint("Collect both from the same rows, with the same ORDER BY. ST_Collect "
                         "leaves out a NULL geometry, and array_agg keeps its weight.")));
    for (int i = 0; i < positions; i++) {
        hw_check_every(ctx, i);
        weights[i] =
            array_iterate(all, &element, &is_null) ? read_weight(element, is_null, i + 1) : 1;
    }
    return weights;
}

static HwPlaces read_places(HwCall *call, FunctionCallInfo fcinfo)
{
    HwShape shape = hw_call_points(call, PG_GETARG_DATUM(ARG_PLACES), "places");

    if (shape.points.count > HW_MAX_PLACES)
        ereport(ERROR, (errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
                        errmsg("there are %d places, over the limit of %d", shape.points.count,
                               HW_MAX_PLACES),
                        errhint("Give one point for each settlement or district, with its size as "
                                "its weight.")));

    double *weights = read_weights(&call->ctx, PG_GETARG_DATUM(PG_NARGS() - 1), shape.owners);

    for (int i = 0; i < shape.parts.count; i++)
        weights[i] = weights[shape.parts.at[i].owner];
    return (HwPlaces){shape.points, weights};
}

/* As a ratio to walking. The network has been read. */
static double read_link_speed(const HwCall *call, NullableDatum value)
{
    return hw_read_line_speed(value, call->walk_speed) / call->walk_speed;
}

/* Its vertices, which are none if it is empty. A collection of one line will do. */
static HwPoints read_link(HwCall *call, Datum value)
{
    HwShape link = hw_call_shape(call, value, "link");

    for (int i = 0; i < link.parts.count; i++)
        if (link.parts.at[i].kind != HW_LINE)
            ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                            errmsg("link must be one line, but holds a %s",
                                   link.parts.at[i].kind == HW_POINT ? "point" : "polygon"),
                            errhint("Join its two ends with ST_MakeLine. The places come first.")));
    if (link.parts.count > 1)
        ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                        errmsg("link must be one line, but holds %d", link.parts.count),
                        errhint("Join them with ST_LineMerge. To weigh several lines together, "
                                "build a second network and compare two hw_time_matrix.")));
    return link.points;
}

/* What a call site of hw_time_saved keeps from row to row. */
typedef struct {
    MemoryContext memory; /* of all below. It holds the network, so no other takes its address */
    HwMappedHighway *map; /* NULL while the rest is in use, in case that is left early */
    HwPlaces places;
    HwMapDemand *demand;
} Kept;

static Kept *kept_by(HwCall *call, FunctionCallInfo fcinfo)
{
    if (call->kept == NULL) {
        MemoryContext home = fcinfo->flinfo->fn_mcxt;
        Kept *kept = MemoryContextAllocZero(home, sizeof *kept);

        kept->memory = AllocSetContextCreate(home, "hwhull places", ALLOCSET_DEFAULT_SIZES);
        call->kept = kept;
    }
    return call->kept;
}

/* To read and compare them takes a small part of what one link does. */
static bool same_places(HwPlaces a, HwPlaces b)
{
    bool are_same = a.points.count == b.points.count;

    for (int i = 0; are_same && i < a.points.count; i++)
        are_same = hw_equal(a.points.at[i], b.points.at[i]) && a.weights[i] == b.weights[i];
    return are_same;
}

static void prepare_demand(HwCall *call, Kept *kept, HwMappedHighway *map, HwPlaces places)
{
    HwContext home = hw_host(kept->memory);
    int count = places.points.count;

    MemoryContextReset(kept->memory);
    hw_highways_pin(&call->highways, kept->memory);
    kept->places = (HwPlaces){
        {memcpy(HW_NEW(&home, HwPoint, count), places.points.at, count * sizeof(HwPoint)), count,
         count},
        memcpy(HW_NEW(&home, double, count), places.weights, count * sizeof(double))};
    kept->demand = hw_map_demand(&home, map, kept->places);
}

static double time_saved(HwCall *call, Kept *kept, HwMappedHighway *map, HwPlaces places,
                         const HwPoints *link, double speed)
{
    bool is_prepared = kept->map == map && same_places(kept->places, places);

    kept->map = NULL;
    if (!is_prepared)
        prepare_demand(call, kept, map, places);

    double saving = hw_map_time_saved(&call->ctx, kept->demand, link, speed);

    kept->map = map;
    return saving / call->walk_speed;
}

PG_FUNCTION_INFO_V1(hwhull_time_saved);
Datum hwhull_time_saved(PG_FUNCTION_ARGS)
{
    HwCall *call = hw_call_begin(fcinfo);
    HwTerms terms = hw_call_terms(call, fcinfo, ARG_NETWORK);
    HwPlaces places = read_places(call, fcinfo);
    HwPoints link = read_link(call, PG_GETARG_DATUM(2));
    HwMappedHighway *map =
        hw_call_map_for(call, &terms, hw_points_box(places.points.at, places.points.count),
                        hw_points_box(link.at, link.count));
    double speed = read_link_speed(call, fcinfo->args[3]), saving = 0;

    if (places.points.count > 0 && link.count > 0)
        saving = time_saved(call, kept_by(call, fcinfo), map, places, &link, speed);
    return hw_call_end(call, Float8GetDatum(saving));
}

static double read_max_length(Datum value)
{
    double length = DatumGetFloat8(value);

    if (!(length > 0))
        ereport(ERROR,
                (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                 errmsg("max_length must be above 0, not %s", float8out_internal(length)),
                 errhint("Give a length in the unit of the SRID, or in metres for longitude and "
                         "latitude.")));
    return length;
}

static int read_count(int count)
{
    if (count < 1)
        ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                        errmsg("count must be 1 or more, not %d", count),
                        errhint("Give the number of links that are wanted.")));
    if (count > HW_MAX_LINKS)
        ereport(ERROR, (errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
                        errmsg("count is %d, over the limit of %d", count, HW_MAX_LINKS),
                        errhint("Ask for fewer, add them to the network, and ask again.")));
    return count;
}

static void tell_of_unrouted(int pairs)
{
    ereport(NOTICE,
            (errmsg_plural("%d pair of places has no route, and is left out",
                           "%d pairs of places have no route, and are left out", pairs, pairs),
             errhint("Add the ferries or bridges that join them to the network.")));
}

static void put_links(HwRows *rows, const HwBestLinks *best, const HwPoints *ends)
{
    for (int i = 0; i < best->links.count; i++) {
        HwChosenLink link = best->links.at[i];
        HwShape line = {0};

        hw_shape_add(&rows->call->ctx, &line, HW_LINE, 0,
                     (HwPoint[]){ends->at[link.ends[0]], ends->at[link.ends[1]]}, 2);

        Datum values[] = {Int32GetDatum(i + 1),
                          hw_call_geometry(rows->call, &line, HW_WKB_LINESTRING),
                          Float8GetDatum(link.saving / rows->call->walk_speed)};
        bool nulls[lengthof(values)] = {false};

        hw_rows_put(rows, values, nulls);
    }
}

PG_FUNCTION_INFO_V1(hwhull_best_links);
Datum hwhull_best_links(PG_FUNCTION_ARGS)
{
    HwCall *call = hw_call_begin(fcinfo);
    HwTerms terms = hw_call_terms(call, fcinfo, ARG_NETWORK);
    HwLinkTerms wanted = {.max_length = read_max_length(PG_GETARG_DATUM(3)),
                          .count = read_count(PG_GETARG_INT32(4)),
                          .bytes = HW_LINK_SEARCH_BYTES};
    HwPlaces places = read_places(call, fcinfo);
    HwMappedHighway *map = hw_call_map(call, &terms, &(HwShape){.points = places.points});
    HwBestLinks best = {0};
    HwPoints ends = {0};

    wanted.speed = read_link_speed(call, fcinfo->args[2]);
    if (places.points.count > 0) {
        HwNetworkLines lines = hw_network_lines(&call->ctx, hw_call_highway(call, &terms)->network);
        HwRuledLines ruled = hw_format_ruled(&call->ctx, &lines);

        best = hw_map_best_links(&call->ctx, map, &ruled, places, wanted, &ends);
    }
    if (best.unrouted > 0)
        tell_of_unrouted(best.unrouted);

    HwRows rows = hw_rows_begin(call, fcinfo);

    put_links(&rows, &best, &ends);
    return hw_rows_end(&rows);
}
