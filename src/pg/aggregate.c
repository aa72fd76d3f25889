/*
 * hw_hull_agg. Its state is a shape with the same hull as the rows so far, so states combine by
 * being put together. Only the transition and combine functions change one, so it can be finalized
 * again and again, as in a window.
 */
#include "postgres.h"

#include "utils/memutils.h"

#include "pg/call.h"
#include "pg/host.h"
#include "pg/states.h"

/* Pruning waits until the state has grown this much, so its total cost is that of the last time. */
#define PRUNE_GROWTH 4
#define PRUNE_MIN_POINTS 32768

/* Pruning along a bent road passes all of it several times, so a long one waits for more points. */
#define PRUNE_POINTS_PER_VERTEX 50
#define PRUNE_LONGEST_WAIT 1000000

typedef struct {
    Oid geometry_type;
    int32 srid;
    HwTerms terms;
    HwShape shape; /* all of owner 0 */
    int64 prune_at;
} State;

static Datum state_result(FunctionCallInfo fcinfo, State *state)
{
    fcinfo->isnull = state == NULL;
    return PointerGetDatum(state);
}

static State *new_state(HwCall *call, MemoryContext memory, int32 srid, HwTerms terms)
{
    State *state = MemoryContextAlloc(memory, sizeof *state);

    *state = (State){.geometry_type = call->io.type,
                     .srid = srid,
                     .terms = hw_call_keep(call, terms, memory),
                     .shape = {.owners = 1},
                     .prune_at = PRUNE_MIN_POINTS};
    return state;
}

/* Begins a call that works on a state, whose SRID everything else must then have. */
static HwCall *resume(FunctionCallInfo fcinfo, const State *state)
{
    HwCall *call = hw_call_begin_with(fcinfo, state->geometry_type);

    hw_call_srid(call, "geom", state->srid);
    return call;
}

static void append(const HwContext *ctx, HwShape *shape, const HwShape *more)
{
    for (int i = 0; i < more->parts.count; i++) {
        HwPart part = more->parts.at[i];

        hw_check_every(ctx, i);
        hw_shape_add(ctx, shape, part.kind, 0, hw_part_points(more, i), part.count);
    }
}

/* In the call's scratch memory, or else the state's own arrays. */
static HwShape pruned(HwCall *call, const State *state)
{
    return hw_map_prune(&call->ctx, hw_call_highway(call, &state->terms)->map, &state->shape);
}

static void prune_if_due(HwCall *call, const HwContext *group, State *state)
{
    HwShape *shape = &state->shape;

    if (shape->points.count < state->prune_at)
        return;

    int64 vertices = hw_call_highway(call, &state->terms)->vertices;

    state->prune_at = Min(PRUNE_LONGEST_WAIT, PRUNE_POINTS_PER_VERTEX * vertices);
    if (shape->points.count < state->prune_at)
        return;

    HwShape kept = pruned(call, state);

    if (kept.points.count < shape->points.count) {
        shape->points.count = shape->parts.count = 0;
        append(group, shape, &kept);
    }
    state->prune_at = Max(PRUNE_MIN_POINTS, (int64)PRUNE_GROWTH * shape->points.count);
}

PG_FUNCTION_INFO_V1(hwhull_agg_transition);
Datum hwhull_agg_transition(PG_FUNCTION_ARGS)
{
    HwContext group = hw_host(hw_group_memory(fcinfo));
    State *state = hw_state_arg(fcinfo, 0);

    for (int i = 1; i < PG_NARGS(); i++)
        if (PG_ARGISNULL(i))
            return state_result(fcinfo, state);

    HwCall *call = state != NULL ? resume(fcinfo, state) : hw_call_begin(fcinfo);

    if (state == NULL || call->arguments.terms_vary) {
        HwArgument highway = call->arguments.at[1];
        HwTerms terms = hw_call_read_terms(call, fcinfo->args + 2, PG_NARGS() - 2, 1);

        if (state == NULL)
            state = new_state(call, group.host, 0, terms);
        else
            hw_terms_match(&call->io, &state->terms, &terms, highway.varies, HW_IN_GROUP);
    }
    state->srid = hw_geometry_read(&call->io, &group, PG_GETARG_DATUM(1), "geom", 0, &state->shape);
    hw_call_srid(call, "geom", state->srid);
    prune_if_due(call, &group, state);
    return hw_call_end(call, PointerGetDatum(state));
}

PG_FUNCTION_INFO_V1(hwhull_agg_combine);
Datum hwhull_agg_combine(PG_FUNCTION_ARGS)
{
    HwContext group = hw_host(hw_group_memory(fcinfo));
    State *state = hw_state_arg(fcinfo, 0);
    const State *other = hw_state_arg(fcinfo, 1);

    if (other == NULL)
        return state_result(fcinfo, state);

    HwCall *call = resume(fcinfo, other);

    if (state == NULL) {
        state = new_state(call, group.host, other->srid, other->terms);
    } else {
        hw_call_srid(call, "geom", state->srid);
        hw_terms_match(&call->io, &state->terms, &other->terms, true, HW_IN_GROUP);
    }
    append(&group, &state->shape, &other->shape);
    prune_if_due(call, &group, state);
    return hw_call_end(call, PointerGetDatum(state));
}

PG_FUNCTION_INFO_V1(hwhull_agg_final);
Datum hwhull_agg_final(PG_FUNCTION_ARGS)
{
    const State *state = hw_state_arg(fcinfo, 0);
    HwCall *call = resume(fcinfo, state);

    return hw_call_end(call, hw_call_hull(call, &state->terms, &state->shape));
}

/*
 * The form is the State, its points, its parts and the highway, as they lie in memory. It passes
 * only between processes of one server, and is never stored.
 */
PG_FUNCTION_INFO_V1(hwhull_agg_serialize);
Datum hwhull_agg_serialize(PG_FUNCTION_ARGS)
{
    State state = *(const State *)hw_state_arg(fcinfo, 0);
    HwCall *call = resume(fcinfo, &state);
    /* A stored network goes as its pointer, by which the leader finds its image too. */
    struct varlena *highway = state.terms.kind == HW_NETWORK
                                  ? (struct varlena *)DatumGetPointer(state.terms.highway)
                                  : PG_DETOAST_DATUM(state.terms.highway);

    /* What a worker prunes, the leader need not. */
    if (state.shape.points.count > PRUNE_MIN_POINTS)
        state.shape = pruned(call, &state);

    Size points = state.shape.points.count * sizeof(HwPoint);
    Size parts = state.shape.parts.count * sizeof(HwPart);
    Size size = VARHDRSZ + sizeof state + points + parts + VARSIZE_ANY(highway);

    if (!AllocSizeIsValid(size + BLCKSZ))
        ereport(ERROR, (errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
                        errmsg("partial hull takes %zu bytes, over the limit of 1 GB", size),
                        errhint("Set max_parallel_workers_per_gather to 0 for this query.")));

    bytea *result = palloc(size);
    char *at = hw_put_bytes(VARDATA(result), &state, sizeof state);

    SET_VARSIZE(result, size);
    at = hw_put_bytes(at, state.shape.points.at, points);
    at = hw_put_bytes(at, state.shape.parts.at, parts);
    hw_put_bytes(at, highway, VARSIZE_ANY(highway));
    return hw_call_end(call, PointerGetDatum(result));
}

PG_FUNCTION_INFO_V1(hwhull_agg_deserialize);
Datum hwhull_agg_deserialize(PG_FUNCTION_ARGS)
{
    bytea *form = PG_GETARG_BYTEA_PP(0);
    const char *at = VARDATA_ANY(form), *end = at + VARSIZE_ANY_EXHDR(form);
    State *state = hw_take_bytes(&at, sizeof *state);
    HwShape *shape = &state->shape;

    shape->points.at = hw_take_bytes(&at, shape->points.count * sizeof(HwPoint));
    shape->points.capacity = shape->points.count;
    shape->parts.at = hw_take_bytes(&at, shape->parts.count * sizeof(HwPart));
    shape->parts.capacity = shape->parts.count;
    state->terms.highway = PointerGetDatum(hw_take_bytes(&at, end - at));
    state->terms.highway_is_constant = false;
    PG_RETURN_POINTER(state);
}
