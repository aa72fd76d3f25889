/* hw_cluster_tree, hw_communities and hw_community_id. */
#include "postgres.h"

#include "pg/call.h"
#include "pg/rows.h"
#include "pg/window.h"

enum {
    ARG_GEOM,
    ARG_NETWORK,
    ARG_MIN_SIZE
};

enum {
    SETTING_MIN_SIZE,
    SETTING_ASSIGN,
    SETTINGS
};

PG_FUNCTION_INFO_V1(hwhull_cluster_tree);
Datum hwhull_cluster_tree(PG_FUNCTION_ARGS)
{
    HwCall *call = hw_call_begin(fcinfo);
    HwTerms terms = hw_call_terms(call, fcinfo, ARG_NETWORK);
    HwShape input = hw_call_shape(call, PG_GETARG_DATUM(ARG_GEOM), "geom");
    HwClusterTree tree = hw_map_cluster_tree(&call->ctx, hw_call_map(call, &terms, &input), &input);
    HwRows rows = hw_rows_begin(call, fcinfo);

    for (int c = 0; c < tree.clusters.count; c++) {
        HwTreeCluster cluster = tree.clusters.at[c];
        Datum values[] = {Int32GetDatum(c), Int32GetDatum(cluster.parent),
                          Float8GetDatum(cluster.band),
                          hw_positions(tree.members.at + cluster.first, cluster.count)};
        bool nulls[lengthof(values)] = {false, cluster.parent < 0};

        hw_rows_put(&rows, values, nulls);
    }
    return hw_rows_end(&rows);
}

static void explain_no_community(const HwShape *input, int min_size)
{
    int inputs = 0;

    for (int part = 0; part < input->parts.count; part = hw_owner_end(input, part))
        inputs++;
    if (inputs < min_size)
        ereport(NOTICE, (errmsg_plural("no community: there is %d input, fewer than min_size, %d",
                                       "no community: there are %d inputs, fewer than min_size, %d",
                                       inputs, inputs, min_size),
                         errhint("Pass a lower min_size.")));
    else
        ereport(NOTICE,
                (errmsg("no community: no cluster of the %d inputs has as many as min_size, %d",
                        inputs, min_size),
                 errdetail("Inputs that stand close to a fast road ride to each other, and so "
                           "stay in separate clusters."),
                 errhint("For buildings, use hw_settlements. For places, pass a lower min_size, "
                         "slower roads or fewer of them.")));
}

static HwCommunities find_communities(HwCall *call, const HwTerms *terms, const HwShape *input,
                                      Datum least, unsigned want)
{
    int min_size = hw_read_min_size(least, "community");
    HwCommunities all =
        hw_map_communities(&call->ctx, hw_call_map(call, terms, input), input, min_size, want);

    /* Once for each call site, however many groups or partitions it is given. */
    if (all.count == 0 && input->parts.count > 0 && !call->has_warned) {
        call->has_warned = true;
        explain_no_community(input, min_size);
    }
    return all;
}

PG_FUNCTION_INFO_V1(hwhull_communities);
Datum hwhull_communities(PG_FUNCTION_ARGS)
{
    HwCall *call = hw_call_begin(fcinfo);
    HwTerms terms = hw_call_terms(call, fcinfo, ARG_NETWORK);
    HwShape input = hw_call_shape(call, PG_GETARG_DATUM(ARG_GEOM), "geom");
    HwCommunities all = find_communities(call, &terms, &input, PG_GETARG_DATUM(ARG_MIN_SIZE),
                                         HW_WANT_OUTLINES | HW_WANT_IDS);
    HwGroups members = hw_group(&call->ctx, all.ids, input.owners, all.count);
    HwGroups cores = hw_group(&call->ctx, all.core_ids, input.owners, all.count);
    HwRows rows = hw_rows_begin(call, fcinfo);
    int outline = 0, frontage = 0;

    for (int k = 0; k < all.count; k++) {
        Datum values[] = {Int32GetDatum(k),
                          hw_positions_in(members, k),
                          hw_positions_in(cores, k),
                          Float8GetDatum(all.bands[k]),
                          hw_take_parts(call, &all.outlines, k, &outline, HW_WKB_COLLECTION),
                          hw_take_parts(call, &all.frontages, k, &frontage, HW_WKB_LINESTRING)};
        bool nulls[lengthof(values)] = {false};

        hw_rows_put(&rows, values, nulls);
    }
    return hw_rows_end(&rows);
}

static const int *find_ids(HwCall *call, const HwTerms *terms, const HwShape *input,
                           const NullableDatum *settings)
{
    HwCommunities all =
        find_communities(call, terms, input, settings[SETTING_MIN_SIZE].value, HW_WANT_IDS);

    return DatumGetBool(settings[SETTING_ASSIGN].value) ? all.ids : all.core_ids;
}

PG_FUNCTION_INFO_V1(hwhull_community_id);
Datum hwhull_community_id(PG_FUNCTION_ARGS)
{
    static const HwSetting settings[SETTINGS] = {{"min_size", HW_SETTING_INT},
                                                 {"assign", HW_SETTING_BOOL}};

    return hw_window_id(fcinfo, settings, SETTINGS, find_ids);
}
