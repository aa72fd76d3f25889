/* hw_network, hw_prepare, hw_network_agg and hw_network_parts. */
#include "postgres.h"

#include "funcapi.h"
#include "miscadmin.h"
#include "utils/builtins.h"
#include "utils/float.h"
#include "utils/memutils.h"

#include "geom/sort.h"
#include "pg/call.h"
#include "pg/host.h"
#include "pg/network_passing.h"
#include "pg/network_rows.h"
#include "pg/network_storing.h"
#include "pg/rows.h"
#include "pg/states.h"

/* Room for any one network, while a query that makes thousands does not keep them all. */
#define MAX_BYTES_HELD ((Size)128 * 1024 * 1024)

/* Once for each call site, however many networks it makes. */
static void warn_of_mercator(HwCall *call)
{
    if (call->has_warned || !hw_srid_find(call->srids, call->srid).is_mercator)
        return;
    call->has_warned = true;
    ereport(WARNING,
            (errmsg("SRID %d is a Mercator projection, whose lengths are not true", call->srid),
             errdetail("At 60 degrees of latitude, lengths and times are twice those at the "
                       "equator."),
             errhint("Use ST_Transform(geom, 4326), or a local projection, for the lines and the "
                     "places.")));
}

PG_FUNCTION_INFO_V1(hwhull_network);
Datum hwhull_network(PG_FUNCTION_ARGS)
{
    HwCall *call = hw_call_begin(fcinfo);
    HwTerms terms = {.kind = HW_LINES_FOR_NETWORK,
                     .highway = PG_GETARG_DATUM(0),
                     .highway_is_constant =
                         hw_is_plan_constant(call->arguments.at[0], PG_GETARG_DATUM(0)),
                     .walk_speed = hw_read_network_speed(fcinfo->args[2], "walk_speed")};

    terms.options.speed = hw_read_line_speed(fcinfo->args[1], terms.walk_speed);

    Datum network = hw_call_highway(call, &terms)->network;

    /* In a join this runs for every row, so the result is the cache's own and not a copy. */
    hw_highways_pin(&call->highways, CurrentMemoryContext);
    warn_of_mercator(call);
    return hw_call_end(call, network);
}

PG_FUNCTION_INFO_V1(hwhull_prepare);
Datum hwhull_prepare(PG_FUNCTION_ARGS)
{
    HwCall *call = hw_call_begin_with(fcinfo, hw_geometry_type());
    HwTerms terms = hw_call_terms(call, fcinfo, 0);
    HwMappedHighway *map = hw_call_map(call, &terms, &(HwShape){0});
    Datum portable = hw_network_portable(terms.highway);

    return hw_call_end(call, hw_network_with_image(&call->ctx, portable, hw_map_highway(map)));
}

/* The aggregate. Its state is the rows so far, as they came. */

enum {
    ARG_STATE,
    ARG_GEOM,
    ARG_SPEED,
    ARG_WALK_SPEED,
    ARG_ACCESS,
    ARG_ID
};

typedef struct {
    Oid geometry_type;
    HwNetworkLines lines;
} State;

static bool has_part(const HwShape *shape, HwPartKind kind)
{
    for (int i = 0; i < shape->parts.count; i++)
        if (shape->parts.at[i].kind == kind)
            return true;
    return false;
}

static void check_barrier(const HwShape *row)
{
    if (has_part(row, HW_LINE) || has_part(row, HW_POINT))
        ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                        errmsg("a barrier must be made of polygons, but geom holds a %s",
                               has_part(row, HW_LINE) ? "line" : "point"),
                        errhint("Give it a width with ST_Buffer(geom, width / 2), or keep only the "
                                "polygons with ST_CollectionExtract(geom, 3).")));
}

/* Only a row of lines has a speed. A row of points needs no access. */
static HwRule read_rule(FunctionCallInfo fcinfo, const HwShape *row, double walk_speed)
{
    HwRule rule = {0, HW_ANYWHERE};
    bool is_line = has_part(row, HW_LINE);

    if (PG_NARGS() > ARG_ACCESS && (is_line || !PG_ARGISNULL(ARG_ACCESS)))
        rule.access = hw_read_access(fcinfo->args[ARG_ACCESS]);
    if (rule.access == HW_BARRIER)
        check_barrier(row);
    else if (has_part(row, HW_SHELL))
        ereport(ERROR,
                (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                 errmsg("a network must be made of lines and stops, but geom holds a polygon"),
                 errhint("Give water the access 'barrier'. Use ST_Boundary for a ring road or a "
                         "square, or ST_PointOnSurface for a station.")));
    if (is_line)
        rule.speed = hw_read_line_speed(fcinfo->args[ARG_SPEED], walk_speed);
    return rule;
}

/* The state, or a new one if there is none, ready for more lines with this SRID and walk_speed. */
static State *admit(HwCall *call, const HwContext *group, State *state, int32 srid,
                    double walk_speed)
{
    if (state == NULL) {
        state = HW_NEW(group, State, 1);
        *state = (State){call->io.type, {.srid = srid, .walk_speed = walk_speed}};
    }
    hw_call_srid(call, "geom", state->lines.srid);
    hw_call_srid(call, "geom", srid);
    if (walk_speed != state->lines.walk_speed)
        ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                        errmsg("walk_speed changes within a network, from %s to %s",
                               float8out_internal(state->lines.walk_speed),
                               float8out_internal(walk_speed)),
                        errhint("Give every row the same, or use GROUP BY to make a network for "
                                "each.")));
    return state;
}

static State *add_row(FunctionCallInfo fcinfo, HwCall *call, State *state, const HwShape *row,
                      int32 srid)
{
    HwContext group = hw_host(hw_group_memory(fcinfo));
    double walk_speed = PG_NARGS() > ARG_WALK_SPEED
                            ? hw_read_network_speed(fcinfo->args[ARG_WALK_SPEED], "walk_speed")
                            : 1;
    HwRule rule = read_rule(fcinfo, row, walk_speed);
    HwLineId id = {0};

    if (PG_NARGS() > ARG_ID && !PG_ARGISNULL(ARG_ID))
        id = (HwLineId){PG_GETARG_INT64(ARG_ID), true};
    state = admit(call, &group, state, srid, walk_speed);
    hw_network_add(&group, &state->lines, row, &rule, &id);
    return state;
}

PG_FUNCTION_INFO_V1(hwhull_network_agg_transition);
Datum hwhull_network_agg_transition(PG_FUNCTION_ARGS)
{
    HwCall *call = hw_call_begin(fcinfo);
    State *state = hw_state_arg(fcinfo, ARG_STATE);

    if (!PG_ARGISNULL(ARG_GEOM)) {
        HwShape row = {0};
        int32 srid =
            hw_geometry_read(&call->io, &call->ctx, PG_GETARG_DATUM(ARG_GEOM), "geom", 0, &row);

        if (row.parts.count > 0)
            state = add_row(fcinfo, call, state, &row, srid);
    }
    fcinfo->isnull = state == NULL;
    return hw_call_end(call, PointerGetDatum(state));
}

PG_FUNCTION_INFO_V1(hwhull_network_agg_combine);
Datum hwhull_network_agg_combine(PG_FUNCTION_ARGS)
{
    HwContext group = hw_host(hw_group_memory(fcinfo));
    State *state = hw_state_arg(fcinfo, 0);
    const State *other = hw_state_arg(fcinfo, 1);

    if (other != NULL) {
        HwCall *call = hw_call_begin_with(fcinfo, other->geometry_type);

        state = admit(call, &group, state, other->lines.srid, other->lines.walk_speed);
        hw_network_add(&group, &state->lines, &other->lines.shape, other->lines.rules.at,
                       other->lines.ids.at);
    }
    fcinfo->isnull = state == NULL;
    PG_RETURN_POINTER(state);
}

/* The form is the State and its arrays, as they lie in memory. It is never stored. */
PG_FUNCTION_INFO_V1(hwhull_network_agg_serialize);
Datum hwhull_network_agg_serialize(PG_FUNCTION_ARGS)
{
    const State *state = hw_state_arg(fcinfo, 0);
    const HwNetworkLines *lines = &state->lines;
    Size points = lines->shape.points.count * sizeof(HwPoint);
    Size parts = lines->shape.parts.count * sizeof(HwPart);
    Size rules = lines->rules.count * sizeof(HwRule);
    Size ids = lines->ids.count * sizeof(HwLineId);
    Size size = VARHDRSZ + sizeof *state + points + parts + rules + ids;
    bytea *result = palloc(size);
    char *at = hw_put_bytes(VARDATA(result), state, sizeof *state);

    SET_VARSIZE(result, size);
    at = hw_put_bytes(at, lines->shape.points.at, points);
    at = hw_put_bytes(at, lines->shape.parts.at, parts);
    at = hw_put_bytes(at, lines->rules.at, rules);
    hw_put_bytes(at, lines->ids.at, ids);
    PG_RETURN_BYTEA_P(result);
}

/* The result is only read, by the combine function. */
PG_FUNCTION_INFO_V1(hwhull_network_agg_deserialize);
Datum hwhull_network_agg_deserialize(PG_FUNCTION_ARGS)
{
    bytea *form = PG_GETARG_BYTEA_PP(0);
    const char *at = VARDATA_ANY(form);
    State *state = hw_take_bytes(&at, sizeof *state);
    HwNetworkLines *lines = &state->lines;

    lines->shape.points.at = hw_take_bytes(&at, lines->shape.points.count * sizeof(HwPoint));
    lines->shape.parts.at = hw_take_bytes(&at, lines->shape.parts.count * sizeof(HwPart));
    lines->rules.at = hw_take_bytes(&at, lines->rules.count * sizeof(HwRule));
    lines->ids.at = hw_take_bytes(&at, lines->ids.count * sizeof(HwLineId));
    PG_RETURN_POINTER(state);
}

/* What a call site of the final function keeps from one result to the next. */
typedef struct {
    Size room;        /* for more networks to be held in the cache, while their headers stand in */
    bool wants_image; /* for the next result */
} Results;

static Results *results_of(HwCall *call, FunctionCallInfo fcinfo)
{
    if (call->kept == NULL) {
        Results *results = MemoryContextAllocZero(fcinfo->flinfo->fn_mcxt, sizeof *results);

        if (hw_result_stays_with_us(fcinfo))
            results->room = MAX_BYTES_HELD;
        else
            results->wants_image = hw_result_is_stored_alone(fcinfo);
        call->kept = results;
    }
    return call->kept;
}

/* A large result as its header alone, with its image, or as it is. */
static Datum large_result(HwCall *call, FunctionCallInfo fcinfo, Datum portable,
                          const HwCachedHighway *prepared)
{
    Results *results = results_of(call, fcinfo);
    Size size = VARSIZE(DatumGetPointer(portable));
    bool wants_image = results->wants_image && hw_network_merits_image(portable);

    /* A subquery that runs again could be filling an array. */
    results->wants_image = false;
    /* In a restore, the SRID's row may be yet to come. */
    if (wants_image && prepared->meaning.is_known)
        return hw_network_with_image(&call->ctx, portable, hw_map_highway(prepared->map));
    if (size > results->room)
        return portable;
    results->room -= size;
    return hw_network_stand_in(fcinfo, portable);
}

PG_FUNCTION_INFO_V1(hwhull_network_agg_final);
Datum hwhull_network_agg_final(PG_FUNCTION_ARGS)
{
    const State *state = hw_state_arg(fcinfo, ARG_STATE);
    HwCall *call = hw_call_begin_with(fcinfo, state->geometry_type);
    Datum value = hw_network_make(&call->ctx, &state->lines);

    hw_call_srid(call, "geom", state->lines.srid);
    warn_of_mercator(call);

    /* This checks the lines. */
    const HwCachedHighway *prepared =
        hw_call_highway(call, &(HwTerms){.kind = HW_NETWORK, .highway = value});

    if (hw_network_is_costly(value))
        value = large_result(call, fcinfo, value, prepared);
    return hw_call_end(call, value);
}

/* The parts */

/* A row for each line, point or polygon. With no rules, the parts are access points and their
 * owners the access. */
static void put_parts(HwCall *call, ReturnSetInfo *set, const HwShape *shape, const HwRule *rules)
{
    MemoryContext row = AllocSetContextCreate(call->ctx.host, "hwhull row", ALLOCSET_DEFAULT_SIZES);
    MemoryContext caller = MemoryContextSwitchTo(row);
    HwContext ctx = hw_host(row);

    for (int i = 0; i < shape->parts.count; i++) {
        HwPart part = shape->parts.at[i];

        /* A stop is shown where it gives access, and not where it was asked for. */
        if (part.kind == HW_HOLE || (rules != NULL && part.kind == HW_POINT))
            continue;

        HwRule rule = rules != NULL ? rules[part.owner] : (HwRule){0, (HwAccess)part.owner};
        HwWkb wkb =
            hw_ewkb_write(&ctx, shape, i, hw_polygon_end(shape, i), call->srid, HW_WKB_POINT);
        Datum values[] = {hw_geometry_make(&call->io, wkb), Float8GetDatum(rule.speed),
                          CStringGetTextDatum(hw_access_name(rule.access))};
        bool nulls[lengthof(values)] = {false, part.kind != HW_LINE, false};

        tuplestore_putvalues(set->setResult, set->setDesc, values, nulls);
        MemoryContextReset(row);
        CHECK_FOR_INTERRUPTS();
    }
    MemoryContextSwitchTo(caller);
}

static HwShape sorted_points(const HwContext *ctx, HwShape points)
{
    HwKeyed *order = hw_points_order(ctx, points.points.at, points.points.count);
    HwShape sorted = {0};

    for (int i = 0; i < points.parts.count; i++)
        hw_shape_add(ctx, &sorted, HW_POINT, points.parts.at[order[i].item].owner,
                     hw_part_points(&points, order[i].item), 1);
    return sorted;
}

PG_FUNCTION_INFO_V1(hwhull_network_parts);
Datum hwhull_network_parts(PG_FUNCTION_ARGS)
{
    ReturnSetInfo *set = hw_start_rows(fcinfo);
    HwCall *call = hw_call_begin_with(fcinfo, TupleDescAttr(set->setDesc, 0)->atttypid);
    HwTerms terms = hw_call_terms(call, fcinfo, 0);
    HwMappedHighway *map = hw_call_map(call, &terms, &(HwShape){0});
    HwNetworkLines lines = hw_network_lines(&call->ctx, hw_call_highway(call, &terms)->network);
    HwShape access_points = sorted_points(&call->ctx, hw_map_access_points(&call->ctx, map));

    put_parts(call, set, &lines.shape, lines.rules.at);
    put_parts(call, set, &access_points, NULL);
    return hw_call_end(call, (Datum)0);
}
