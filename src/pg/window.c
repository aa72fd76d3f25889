#include "postgres.h"

#include "miscadmin.h"
#include "utils/datum.h"
#include "utils/float.h"
#include "utils/memutils.h"
#include "windowapi.h"

#include "pg/window.h"

/* Their ids must fit in one ordinary allocation. */
#define MAX_ROWS 250000000

typedef struct {
    bool done;
    int ids[FLEXIBLE_ARRAY_MEMBER]; /* -1 for NULL */
} Partition;

typedef struct {
    HwCall *call;
    WindowObject window;
    const HwSetting *settings;
    int term_count, setting_count;
    /* The terms and settings of the row in hand. Those that cannot vary are fetched once. */
    NullableDatum args[HW_MAX_ARGS];
    /* Those of the first row that counts. */
    HwTerms terms;
    NullableDatum first_settings[HW_MAX_ARGS];
    bool has_terms;
} Scan;

/* A value passed by reference lasts only until the next is fetched. */
static NullableDatum fetch(const Scan *scan, int position, int row)
{
    NullableDatum arg;

    arg.value = WinGetFuncArgInPartition(scan->window, position, row, WINDOW_SEEK_HEAD, false,
                                         &arg.isnull, NULL);
    return arg;
}

static Datum copy_setting(HwSetting setting, Datum value, MemoryContext memory)
{
    if (setting.type == HW_SETTING_GEOMETRY)
        return hw_geometry_keep(value, memory);

    MemoryContext caller = MemoryContextSwitchTo(memory);

    value = setting.type == HW_SETTING_FLOAT ? Float8GetDatum(DatumGetFloat8(value)) : value;
    MemoryContextSwitchTo(caller);
    return value;
}

static void match_setting(HwCall *call, HwSetting setting, Datum first, Datum later)
{
    if (setting.type == HW_SETTING_BOOL && DatumGetBool(first) != DatumGetBool(later))
        hw_fail_changed(HW_IN_PARTITION, setting.name, "true", "false");
    if (setting.type == HW_SETTING_INT && DatumGetInt32(first) != DatumGetInt32(later))
        hw_fail_changed(HW_IN_PARTITION, setting.name, psprintf("%d", DatumGetInt32(first)),
                        psprintf("%d", DatumGetInt32(later)));
    if (setting.type == HW_SETTING_FLOAT &&
        !float8_eq(DatumGetFloat8(first), DatumGetFloat8(later)))
        hw_fail_changed(HW_IN_PARTITION, setting.name, float8out_internal(DatumGetFloat8(first)),
                        float8out_internal(DatumGetFloat8(later)));
    if (setting.type == HW_SETTING_GEOMETRY && !hw_geometry_equal(&call->io, first, later))
        hw_fail_changed(HW_IN_PARTITION, setting.name, NULL, NULL);
}

static Datum copy_term(const Scan *scan, int term, Datum value)
{
    HwCall *call = scan->call;

    if (term >= scan->term_count)
        return copy_setting(scan->settings[term - scan->term_count], value, CurrentMemoryContext);
    if (call->takes_network)
        return hw_call_keep(call, hw_terms_of_network(value, call->arguments.at[1]),
                            CurrentMemoryContext)
            .highway;
    if (term == HW_ARG_HIGHWAY || term == HW_ARG_METRIC)
        return datumCopy(value, false, -1);
    return term == HW_ARG_EXTEND ? value : Float8GetDatum(DatumGetFloat8(value));
}

/* Fetches the terms and settings that vary, or those that do not. Returns false if one is NULL. */
static bool fetch_terms(Scan *scan, int row, bool varying)
{
    for (int term = 0; term < scan->term_count + scan->setting_count; term++) {
        HwArgument argument = scan->call->arguments.at[term + 1];
        NullableDatum *arg = &scan->args[term];

        if (argument.varies != varying)
            continue;
        *arg = fetch(scan, term + 1, row);
        if (arg->isnull)
            return false;
        if (!hw_is_plan_constant(argument, arg->value))
            arg->value = copy_term(scan, term, arg->value);
    }
    return true;
}

static void check_terms(Scan *scan)
{
    HwCall *call = scan->call;
    HwArgument highway = call->arguments.at[1];
    HwTerms terms = hw_call_read_terms(call, scan->args, HW_TERM_ARGS, 1);

    if (scan->has_terms)
        hw_terms_match(&call->io, &scan->terms, &terms, highway.varies, HW_IN_PARTITION);
    else
        scan->terms = hw_call_keep(call, terms, call->ctx.host);
    for (int k = 0; k < scan->setting_count; k++) {
        Datum value = scan->args[scan->term_count + k].value;

        if (!scan->has_terms)
            scan->first_settings[k].value = copy_setting(scan->settings[k], value, call->ctx.host);
        else if (call->arguments.at[1 + scan->term_count + k].varies)
            match_setting(call, scan->settings[k], scan->first_settings[k].value, value);
    }
    scan->has_terms = true;
}

static void read_row(Scan *scan, int row, HwShape *input)
{
    HwCall *call = scan->call;

    if (call->arguments.terms_vary && !fetch_terms(scan, row, true))
        return;

    NullableDatum geom = fetch(scan, 0, row);

    if (geom.isnull)
        return;
    if (call->arguments.terms_vary || !scan->has_terms)
        check_terms(scan);
    hw_call_srid(call, "geom",
                 hw_geometry_read(&call->io, &call->ctx, geom.value, "geom", row, input));
}

/* Each row is one owner, which owns nothing if any of its arguments is NULL. */
static HwShape read_rows(Scan *scan, int rows)
{
    const HwContext *ctx = &scan->call->ctx;
    MemoryContext caller = MemoryContextSwitchTo(ctx->host);
    MemoryContext memory = AllocSetContextCreate(ctx->host, "hwhull row", ALLOCSET_DEFAULT_SIZES);
    HwShape input = {.owners = rows};

    if (fetch_terms(scan, 0, false)) {
        HW_RESERVE(ctx, input.points, rows);
        HW_RESERVE(ctx, input.parts, rows);
        MemoryContextSwitchTo(memory);
        for (int row = 0; row < rows; row++) {
            CHECK_FOR_INTERRUPTS();
            read_row(scan, row, &input);
            MemoryContextReset(memory);
        }
    }
    MemoryContextSwitchTo(caller);
    return input;
}

static void number_rows(Scan scan, HwFindIds *find_ids, int rows, int *ids)
{
    HwShape input = read_rows(&scan, rows);
    const int *found =
        scan.has_terms ? find_ids(scan.call, &scan.terms, &input, scan.first_settings) : NULL;

    for (int row = 0; row < rows; row++)
        ids[row] = found != NULL ? found[row] : -1;
    hw_call_end(scan.call, (Datum)0);
}

Datum hw_window_id(FunctionCallInfo fcinfo, const HwSetting *settings, int count,
                   HwFindIds *find_ids)
{
    WindowObject window = PG_WINDOW_OBJECT();
    int64 rows = WinGetPartitionRowCount(window);

    if (rows > MAX_ROWS)
        ereport(ERROR, (errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
                        errmsg("window partition has %lld rows, over the limit of %d",
                               (long long)rows, MAX_ROWS),
                        errhint("Use PARTITION BY to split it, for instance by road.")));

    Partition *partition =
        WinGetPartitionLocalMemory(window, offsetof(Partition, ids) + rows * sizeof(int));

    if (!partition->done) {
        HwCall *call = hw_call_begin(fcinfo);
        Scan scan = {call, window, settings, call->takes_network ? 1 : HW_TERM_ARGS,
                     .setting_count = count};

        number_rows(scan, find_ids, (int)rows, partition->ids);
        partition->done = true;
    }

    int id = partition->ids[WinGetCurrentPosition(window)];

    if (id < 0)
        PG_RETURN_NULL();
    PG_RETURN_INT32(id);
}
