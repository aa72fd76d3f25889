/* hw_catchments. */
#include "postgres.h"

#include "utils/float.h"

#include "pg/call.h"
#include "pg/rows.h"

enum {
    ARG_FACILITIES,
    ARG_NETWORK,
    ARG_BOUNDS,
    ARG_CUTOFF,
    ARG_TOLERANCE
};

static double read_cutoff(Datum value)
{
    double cutoff = DatumGetFloat8(value);

    if (!(cutoff >= 0))
        ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                        errmsg("cutoff must be 0 or more, not %s", float8out_internal(cutoff)),
                        errhint("Give a time, in the unit of time of the network's speeds, or "
                                "leave it out for no limit.")));
    return cutoff;
}

static HwShape read_bounds(HwCall *call, Datum value)
{
    HwShape bounds = hw_call_shape(call, value, "bounds");

    for (int i = 0; i < bounds.parts.count; i++) {
        HwPart part = bounds.parts.at[i];

        if (!hw_is_ring(part.kind))
            ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                            errmsg("bounds must be polygons, but member %d has %s", part.owner + 1,
                                   part.kind == HW_POINT ? "a point" : "a line"),
                            errhint("Pass the area to divide, such as ST_Expand(geom, 1000).")));
    }
    return bounds;
}

PG_FUNCTION_INFO_V1(hwhull_catchments);
Datum hwhull_catchments(PG_FUNCTION_ARGS)
{
    HwCall *call = hw_call_begin(fcinfo);
    HwTerms terms = hw_call_terms(call, fcinfo, ARG_NETWORK);
    double cutoff = read_cutoff(PG_GETARG_DATUM(ARG_CUTOFF));
    double tolerance = hw_read_tolerance(PG_GETARG_DATUM(ARG_TOLERANCE));
    HwShape facilities = hw_call_shape(call, PG_GETARG_DATUM(ARG_FACILITIES), "facilities");
    HwShape bounds = read_bounds(call, PG_GETARG_DATUM(ARG_BOUNDS));
    HwMappedHighway *map =
        hw_call_map_for(call, &terms, hw_shape_box(&facilities), hw_shape_box(&bounds));
    HwShape areas =
        hw_map_catchments(&call->ctx, map, &facilities,
                          (HwCatchmentTerms){&bounds, cutoff * call->walk_speed, tolerance});
    HwRows rows = hw_rows_begin(call, fcinfo);

    for (int next = 0; next < areas.parts.count;) {
        int owner = areas.parts.at[next].owner;
        Datum values[] = {Int32GetDatum(owner + 1), hw_take_polygons(call, &areas, owner, &next)};
        bool nulls[lengthof(values)] = {false};

        hw_rows_put(&rows, values, nulls);
    }
    return hw_rows_end(&rows);
}
