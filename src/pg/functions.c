/* The SQL functions that take one row and give one value. All are STRICT. */
#include "postgres.h"

#include "pg/call.h"

PG_FUNCTION_INFO_V1(hwhull_hull);
Datum hwhull_hull(PG_FUNCTION_ARGS)
{
    HwCall *call = hw_call_begin(fcinfo);
    HwTerms terms = hw_call_terms(call, fcinfo, 1);
    HwShape input = hw_call_shape(call, PG_GETARG_DATUM(0), "geom");

    return hw_call_end(call, hw_call_hull(call, &terms, &input));
}

PG_FUNCTION_INFO_V1(hwhull_is_useful);
Datum hwhull_is_useful(PG_FUNCTION_ARGS)
{
    HwCall *call = hw_call_begin(fcinfo);
    HwTerms terms = hw_call_terms(call, fcinfo, 1);
    HwShape input = hw_call_shape(call, PG_GETARG_DATUM(0), "geom");
    HwMappedHighway *map = hw_call_map(call, &terms, &input);

    return hw_call_end(call, BoolGetDatum(hw_map_is_useful(&call->ctx, map, &input)));
}

PG_FUNCTION_INFO_V1(hwhull_open_edges);
Datum hwhull_open_edges(PG_FUNCTION_ARGS)
{
    HwCall *call = hw_call_begin(fcinfo);
    HwTerms terms = hw_terms_read(fcinfo->args + 1, HW_ARG_SPEED + 1, call->arguments.at[1]);

    terms.options.extend = PG_GETARG_BOOL(3);

    HwShape input = hw_call_shape(call, PG_GETARG_DATUM(0), "geom");
    HwShape edges = hw_map_open_edges(&call->ctx, hw_call_map(call, &terms, &input), &input);
    HwWkb wkb = hw_ewkb_write_lines(&call->ctx, &edges, call->srid);

    return hw_call_end(call, hw_geometry_make(&call->io, wkb));
}

PG_FUNCTION_INFO_V1(hwhull_walking_region);
Datum hwhull_walking_region(PG_FUNCTION_ARGS)
{
    HwCall *call = hw_call_begin(fcinfo);
    const NullableDatum *args = fcinfo->args;
    const NullableDatum around_bounds[] = {args[1], args[2], args[4], args[5], args[6]};
    HwTerms terms = hw_terms_read(around_bounds, HW_TERM_ARGS, call->arguments.at[1]);
    HwShape input = hw_call_shape(call, PG_GETARG_DATUM(0), "geom");
    HwShape bounds = hw_call_shape(call, PG_GETARG_DATUM(3), "bounds");
    HwMappedHighway *map = hw_call_map(call, &terms, &input);
    HwShape region = hw_map_walking_region(&call->ctx, map, &input, &bounds, terms.tolerance);

    return hw_call_end(call, hw_call_geometry(call, &region, HW_WKB_POLYGON));
}

PG_FUNCTION_INFO_V1(hwhull_useful_region);
Datum hwhull_useful_region(PG_FUNCTION_ARGS)
{
    HwCall *call = hw_call_begin(fcinfo);
    double speed = hw_read_speed(PG_GETARG_DATUM(1));
    int quad_segs = PG_GETARG_INT32(2);
    HwShape input = hw_call_shape(call, PG_GETARG_DATUM(0), "geom");
    HwGlobe globe = hw_call_globe(call, &input);
    HwUsefulRegion region = hw_map_useful_region(&call->ctx, globe, &input, speed, quad_segs);

    if (region.ring.count == 0)
        return hw_call_end(call, hw_call_geometry(call, &region.shape, HW_WKB_POLYGON));

    HwWkb wkb =
        hw_ewkb_write_curve_polygon(&call->ctx, region.ring.at, region.ring.count, call->srid);

    return hw_call_end(call, hw_geometry_make(&call->io, wkb));
}

PG_FUNCTION_INFO_V1(hwhull_path);
Datum hwhull_path(PG_FUNCTION_ARGS)
{
    HwCall *call = hw_call_begin(fcinfo);
    HwTrip trip = hw_call_trip(call, fcinfo);
    HwShape path = {0};

    if (trip.map != NULL)
        path = hw_map_path(&call->ctx, trip.map, trip.a, trip.b);
    return hw_call_end(call, hw_call_geometry(call, &path, HW_WKB_LINESTRING));
}

PG_FUNCTION_INFO_V1(hwhull_travel_time);
Datum hwhull_travel_time(PG_FUNCTION_ARGS)
{
    HwCall *call = hw_call_begin(fcinfo);
    HwTrip trip = hw_call_trip(call, fcinfo);
    double time = trip.map != NULL ? hw_map_time(&call->ctx, trip.map, trip.a, trip.b) : 0;

    fcinfo->isnull = trip.map == NULL;
    return hw_call_end(call, Float8GetDatum(time / call->walk_speed));
}
