/* hw_cluster_tree, hw_communities and hw_community_id. */
#include "postgres.h"

#include "catalog/pg_type.h"
#include "miscadmin.h"
#include "utils/array.h"
#include "utils/memutils.h"
#include "windowapi.h"

#include "geom/numbering.h"
#include "pg/call.h"
#include "pg/rows.h"
#include "pg/window.h"

enum {
    ARG_GEOM,
    ARG_NETWORK,
    ARG_MIN_SIZE,
    ARG_ASSIGN
};

static int read_min_size(Datum value)
{
    int min_size = DatumGetInt32(value);

    if (min_size < 1)
        ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                        errmsg("min_size must be 1 or more, not %d", min_size),
                        errhint("Give the fewest inputs that can form a community.")));
    return min_size;
}

/* The positions of these inputs, which count from 1, as an integer[]. */
static Datum positions_of(const int *inputs, int count)
{
    Datum *positions = palloc_extended(sizeof(Datum) * (Size)count, MCXT_ALLOC_HUGE);

    for (int i = 0; i < count; i++)
        positions[i] = Int32GetDatum(inputs[i] + 1);
    return PointerGetDatum(
        construct_array(positions, count, INT4OID, sizeof(int32), true, TYPALIGN_INT));
}

static Datum positions_in_group(HwGroups groups, int key)
{
    return positions_of(groups.item + groups.first[key], groups.first[key + 1] - groups.first[key]);
}

static void put_tree(HwCall *call, ReturnSetInfo *set, const HwClusterTree *tree)
{
    MemoryContext row = AllocSetContextCreate(call->ctx.host, "hwhull row", ALLOCSET_DEFAULT_SIZES);
    MemoryContext caller = MemoryContextSwitchTo(row);

    for (int c = 0; c < tree->clusters.count; c++) {
        HwTreeCluster cluster = tree->clusters.at[c];
        Datum values[] = {Int32GetDatum(c), Int32GetDatum(cluster.parent),
                          Float8GetDatum(cluster.band),
                          positions_of(tree->members.at + cluster.first, cluster.count)};
        bool nulls[lengthof(values)] = {false, cluster.parent < 0};

        tuplestore_putvalues(set->setResult, set->setDesc, values, nulls);
        MemoryContextReset(row);
        CHECK_FOR_INTERRUPTS();
    }
    MemoryContextSwitchTo(caller);
}

PG_FUNCTION_INFO_V1(hwhull_cluster_tree);
Datum hwhull_cluster_tree(PG_FUNCTION_ARGS)
{
    HwCall *call = hw_call_begin(fcinfo);
    HwTerms terms = hw_call_terms(call, fcinfo, ARG_NETWORK);
    HwShape input = hw_call_shape(call, PG_GETARG_DATUM(ARG_GEOM), "geom");
    HwClusterTree tree = hw_map_cluster_tree(&call->ctx, hw_call_map(call, &terms, &input), &input);

    put_tree(call, hw_start_rows(fcinfo), &tree);
    return hw_call_end(call, (Datum)0);
}

static void put_communities(HwCall *call, ReturnSetInfo *set, const HwCommunities *all, int inputs)
{
    HwGroups members = hw_group(&call->ctx, all->ids, inputs, all->count);
    HwGroups cores = hw_group(&call->ctx, all->core_ids, inputs, all->count);
    MemoryContext row = AllocSetContextCreate(call->ctx.host, "hwhull row", ALLOCSET_DEFAULT_SIZES);
    MemoryContext caller = MemoryContextSwitchTo(row);
    int outline = 0, frontage = 0;

    for (int k = 0; k < all->count; k++) {
        Datum values[] = {Int32GetDatum(k),
                          positions_in_group(members, k),
                          positions_in_group(cores, k),
                          Float8GetDatum(all->bands[k]),
                          hw_take_parts(call, &all->outlines, k, &outline, HW_WKB_COLLECTION),
                          hw_take_parts(call, &all->frontages, k, &frontage, HW_WKB_LINESTRING)};
        bool nulls[lengthof(values)] = {false};

        tuplestore_putvalues(set->setResult, set->setDesc, values, nulls);
        MemoryContextReset(row);
        CHECK_FOR_INTERRUPTS();
    }
    MemoryContextSwitchTo(caller);
}

PG_FUNCTION_INFO_V1(hwhull_communities);
Datum hwhull_communities(PG_FUNCTION_ARGS)
{
    HwCall *call = hw_call_begin(fcinfo);
    int min_size = read_min_size(PG_GETARG_DATUM(ARG_MIN_SIZE));
    HwTerms terms = hw_call_terms(call, fcinfo, ARG_NETWORK);
    HwShape input = hw_call_shape(call, PG_GETARG_DATUM(ARG_GEOM), "geom");
    HwCommunities all = hw_map_communities(&call->ctx, hw_call_map(call, &terms, &input), &input,
                                           min_size, HW_WANT_OUTLINES | HW_WANT_IDS);

    put_communities(call, hw_start_rows(fcinfo), &all, input.owners);
    return hw_call_end(call, (Datum)0);
}

/* The last arguments of the window function. A `min_size` of 0 stands for a NULL in either. */
typedef struct {
    int min_size;
    bool assign;
} Settings;

static Settings settings_of_row(WindowObject window, int row)
{
    bool no_size, no_assign;
    Datum min_size = WinGetFuncArgInPartition(window, ARG_MIN_SIZE, row, WINDOW_SEEK_HEAD, false,
                                              &no_size, NULL);
    Datum assign = WinGetFuncArgInPartition(window, ARG_ASSIGN, row, WINDOW_SEEK_HEAD, false,
                                            &no_assign, NULL);

    if (no_size || no_assign)
        return (Settings){0};
    return (Settings){read_min_size(min_size), DatumGetBool(assign)};
}

static void match_settings(Settings first, Settings later)
{
    if (first.min_size != later.min_size)
        hw_fail_changed(HW_IN_PARTITION, "min_size", psprintf("%d", first.min_size),
                        psprintf("%d", later.min_size));
    if (first.assign != later.assign)
        hw_fail_changed(HW_IN_PARTITION, "assign", "true", "false");
}

/* The rows that have settings, which must all be the same. */
static HwShape rows_with_settings(WindowObject window, HwCall *call, const HwShape *input,
                                  Settings *settings)
{
    HwShape rows = {.owners = input->owners};
    Settings own = {0};

    for (int i = 0; i < input->parts.count; i++) {
        HwPart part = input->parts.at[i];

        CHECK_FOR_INTERRUPTS();
        if (i == 0 || part.owner != input->parts.at[i - 1].owner)
            own = settings_of_row(window, part.owner);
        if (own.min_size == 0)
            continue;
        if (rows.parts.count == 0)
            *settings = own;
        match_settings(*settings, own);
        hw_shape_add(&call->ctx, &rows, part.kind, part.owner, hw_part_points(input, i),
                     part.count);
    }
    return rows;
}

static const int *find_ids(FunctionCallInfo fcinfo, HwCall *call, const HwTerms *terms,
                           const HwShape *input)
{
    Settings settings = {0};
    HwShape rows = *input;

    if (call->arguments.at[ARG_MIN_SIZE].varies || call->arguments.at[ARG_ASSIGN].varies)
        rows = rows_with_settings(PG_WINDOW_OBJECT(), call, input, &settings);
    else
        settings = settings_of_row(PG_WINDOW_OBJECT(), 0);
    if (settings.min_size == 0)
        return NULL;
    HwCommunities all = hw_map_communities(&call->ctx, hw_call_map(call, terms, &rows), &rows,
                                           settings.min_size, HW_WANT_IDS);

    return settings.assign ? all.ids : all.core_ids;
}

PG_FUNCTION_INFO_V1(hwhull_community_id);
Datum hwhull_community_id(PG_FUNCTION_ARGS)
{
    return hw_window_id(fcinfo, find_ids);
}
