#include "postgres.h"

#include "catalog/pg_type.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"

#include "pg/call.h"
#include "pg/host.h"

/* Kept from call to call, so that small ones never go to malloc. */
#define SCRATCH_BYTES ((Size)64 * 1024)

static Oid find_geometry_type(Oid function)
{
    Oid *types;
    int count;
    Oid result = get_func_signature(function, &types, &count);

    for (int i = 0; i < count; i++)
        if (types[i] != INTERNALOID)
            return types[i];
    return result;
}

static bool takes_network(Oid function)
{
    Oid *types;
    int count;

    get_func_signature(function, &types, &count);
    for (int i = 0; i < count; i++)
        if (hw_is_network_type(types[i], function))
            return true;
    return false;
}

static HwCall *new_call(FunctionCallInfo fcinfo, Oid geometry_type)
{
    MemoryContext home = fcinfo->flinfo->fn_mcxt;
    HwCall *call = MemoryContextAllocZero(home, sizeof *call);

    call->ctx = hw_host(AllocSetContextCreate(home, "hwhull call", 0, SCRATCH_BYTES,
                                              (Size)ALLOCSET_DEFAULT_MAXSIZE));
    hw_geometry_init(&call->io, geometry_type, home);
    hw_highways_init(&call->highways, home);
    call->arguments = hw_arguments_of(fcinfo);
    call->srids = (HwSridReader){geometry_type, call->arguments.from_query};
    call->takes_network = takes_network(fcinfo->flinfo->fn_oid);
    return call;
}

HwCall *hw_call_begin_with(FunctionCallInfo fcinfo, Oid geometry_type)
{
    if (fcinfo->flinfo->fn_extra == NULL)
        fcinfo->flinfo->fn_extra = new_call(fcinfo, geometry_type);

    HwCall *call = fcinfo->flinfo->fn_extra;

    MemoryContextReset(call->ctx.host);
    MemoryContextReset(call->io.transient);
    call->srid_source = NULL;
    return call;
}

HwCall *hw_call_begin(FunctionCallInfo fcinfo)
{
    FmgrInfo *function = fcinfo->flinfo;

    return hw_call_begin_with(
        fcinfo, function->fn_extra == NULL ? find_geometry_type(function->fn_oid) : InvalidOid);
}

Datum hw_call_end(HwCall *call, Datum result)
{
    MemoryContextReset(call->ctx.host);
    return result;
}

HwTerms hw_call_read_terms(HwCall *call, const NullableDatum *args, int count, int position)
{
    HwArgument highway = call->arguments.at[position];

    return call->takes_network ? hw_terms_of_network(args[0].value, highway)
                               : hw_terms_read(args, count, highway);
}

HwTerms hw_call_terms(HwCall *call, FunctionCallInfo fcinfo, int first)
{
    return hw_call_read_terms(call, fcinfo->args + first, PG_NARGS() - first, first);
}

static const HwCachedHighway *get_highway(HwCall *call, const HwTerms *terms)
{
    return hw_highways_get(&call->highways, &call->io, call->srids, terms, call->ctx.host);
}

HwTerms hw_call_keep(HwCall *call, HwTerms terms, MemoryContext memory)
{
    if (terms.kind != HW_NETWORK || terms.highway_is_constant ||
        !hw_network_is_costly(terms.highway))
        return hw_terms_keep(terms, memory);
    terms.highway = get_highway(call, &terms)->network;
    hw_highways_pin(&call->highways, memory);
    return terms;
}

void hw_call_srid(HwCall *call, const char *name, int32 srid)
{
    if (call->srid_source == NULL) {
        call->srid_source = name;
        call->srid = srid;
    } else if (srid != call->srid) {
        bool same_argument = strcmp(name, call->srid_source) == 0;

        ereport(ERROR,
                (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                 errmsg("mixed SRIDs: %s has %d and %s has %d", call->srid_source, call->srid,
                        same_argument ? "another row" : name, srid),
                 errhint("Use ST_Transform to convert one, or ST_SetSRID if it is mislabelled.")));
    }
}

HwShape hw_call_shape(HwCall *call, Datum value, const char *name)
{
    HwShape shape = {0};

    hw_call_srid(call, name,
                 hw_geometry_read(&call->io, &call->ctx, value, name, HW_EACH_MEMBER, &shape));
    return shape;
}

void hw_call_point(HwCall *call, Datum value, const char *name, HwShape *points)
{
    int before = points->parts.count;

    hw_call_srid(call, name, hw_geometry_read(&call->io, &call->ctx, value, name, 0, points));
    if (points->parts.count == before)
        return;
    for (int i = before; i < points->parts.count; i++) {
        HwPartKind kind = points->parts.at[i].kind;
        const char *found = kind == HW_LINE ? "a line" : "a polygon";

        if (kind != HW_POINT || !hw_equal(points->points.at[i], points->points.at[before]))
            ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                            errmsg("%s must be a single point, not %s", name,
                                   i > before ? "a collection" : found),
                            errhint("Choose a point with ST_PointOnSurface or ST_ClosestPoint.")));
    }
    points->parts.count = points->points.count = before + 1;
}

HwShape hw_call_points(HwCall *call, Datum value, const char *name)
{
    HwShape shape = hw_call_shape(call, value, name);
    HwPart *parts = shape.parts.at;
    int kept = 0;

    for (int i = 0; i < shape.parts.count; i++) {
        HwPart part = parts[i];
        bool is_repeat = kept > 0 && parts[kept - 1].owner == part.owner;
        const char *found = part.kind == HW_LINE ? "a line" : "a polygon";

        hw_check_every(&call->ctx, i);
        if (part.kind != HW_POINT ||
            (is_repeat && !hw_equal(shape.points.at[part.first], shape.points.at[kept - 1])))
            ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                            errmsg("%s must be single points, but member %d is %s", name,
                                   part.owner + 1, is_repeat ? "a collection" : found),
                            errhint("Choose a point with ST_PointOnSurface or ST_ClosestPoint.")));
        if (is_repeat)
            continue;
        shape.points.at[kept] = shape.points.at[part.first];
        parts[kept] = (HwPart){HW_POINT, kept, 1, part.owner};
        kept++;
    }
    shape.parts.count = shape.points.count = kept;
    return shape;
}

HwTrip hw_call_trip(HwCall *call, FunctionCallInfo fcinfo)
{
    HwTerms terms = hw_call_terms(call, fcinfo, 2);
    HwShape ends = {0};

    hw_call_point(call, PG_GETARG_DATUM(0), "a", &ends);
    hw_call_point(call, PG_GETARG_DATUM(1), "b", &ends);

    HwMappedHighway *map = hw_call_map(call, &terms, &ends);

    return ends.points.count == 2 ? (HwTrip){map, ends.points.at[0], ends.points.at[1]}
                                  : (HwTrip){0};
}

const HwCachedHighway *hw_call_highway(HwCall *call, const HwTerms *terms)
{
    const HwCachedHighway *prepared = get_highway(call, terms);

    hw_call_srid(call, terms->kind == HW_NETWORK ? "network" : "highway", prepared->srid);
    call->walk_speed = prepared->walk_speed;
    return prepared;
}

HwMappedHighway *hw_call_map(HwCall *call, const HwTerms *terms, const HwShape *input)
{
    const HwCachedHighway *prepared = hw_call_highway(call, terms);
    HwBox box = prepared->box;

    if (!prepared->meaning.is_known)
        hw_srid_assume_planar(call->srid, hw_box_join(box, hw_shape_box(input)));
    /* Beside a road of some length, so small an input is lost in rounding and does no harm. */
    if (!(box.max.x > box.min.x || box.max.y > box.min.y))
        hw_check_extent("input", hw_shape_box(input));
    return prepared->map;
}

HwMappedHighway *hw_call_map_for(HwCall *call, const HwTerms *terms, HwBox one, HwBox other)
{
    HwBox box = hw_box_join(one, other);
    HwPoint corners[2] = {box.min, box.max};

    return hw_call_map(call, terms,
                       &(HwShape){.points = {corners, box.min.x <= box.max.x ? 2 : 0}});
}

HwGlobe hw_call_globe(HwCall *call, const HwShape *input)
{
    HwMeaning meaning = hw_srid_find(call->srids, call->srid);
    HwBox box = hw_shape_box(input);

    if (!meaning.is_known)
        hw_srid_assume_planar(call->srid, box);
    hw_check_extent("input", box);
    return meaning.globe;
}

Datum hw_call_geometry(HwCall *call, const HwShape *shape, HwWkbType empty)
{
    return hw_geometry_make(
        &call->io, hw_ewkb_write(&call->ctx, shape, 0, shape->parts.count, call->srid, empty));
}

Datum hw_call_hull(HwCall *call, const HwTerms *terms, const HwShape *input)
{
    HwMappedHighway *map = hw_call_map(call, terms, input);
    HwHull hull = hw_map_hull(&call->ctx, map, input, terms->tolerance, HW_WANT_HULL);

    return hw_call_geometry(call, &hull.hull, HW_WKB_COLLECTION);
}
