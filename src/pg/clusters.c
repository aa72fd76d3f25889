/* hw_clusters gives a row for each cluster, and hw_cluster_id a cluster for each row. */
#include "postgres.h"

#include "pg/call.h"
#include "pg/rows.h"
#include "pg/window.h"

PG_FUNCTION_INFO_V1(hwhull_clusters);
Datum hwhull_clusters(PG_FUNCTION_ARGS)
{
    HwCall *call = hw_call_begin(fcinfo);
    HwTerms terms = hw_call_terms(call, fcinfo, 1);
    HwShape input = hw_call_shape(call, PG_GETARG_DATUM(0), "geom");
    HwMappedHighway *map = hw_call_map(call, &terms, &input);
    HwHull hull =
        hw_map_hull(&call->ctx, map, &input, terms.tolerance, HW_WANT_OUTLINES | HW_WANT_IDS);
    HwGroups members = hw_group(&call->ctx, hull.ids, input.owners, hull.clusters);
    HwRows rows = hw_rows_begin(call, fcinfo);
    int outline = 0, frontage = 0;

    for (int k = 0; k < hull.clusters; k++) {
        Datum values[] = {Int32GetDatum(k), hw_positions_in(members, k),
                          hw_take_parts(call, &hull.outlines, k, &outline, HW_WKB_COLLECTION),
                          hw_take_parts(call, &hull.frontages, k, &frontage, HW_WKB_LINESTRING)};
        bool nulls[lengthof(values)] = {false};

        hw_rows_put(&rows, values, nulls);
    }
    return hw_rows_end(&rows);
}

static const int *find_ids(HwCall *call, const HwTerms *terms, const HwShape *input,
                           const NullableDatum *settings)
{
    HwMappedHighway *map = hw_call_map(call, terms, input);
    HwHull hull = hw_map_hull(&call->ctx, map, input, terms->tolerance, HW_WANT_IDS);

    (void)settings;
    return hull.clusters > 0 ? hull.ids : NULL;
}

PG_FUNCTION_INFO_V1(hwhull_cluster_id);
Datum hwhull_cluster_id(PG_FUNCTION_ARGS)
{
    return hw_window_id(fcinfo, NULL, 0, find_ids);
}
