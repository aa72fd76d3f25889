#include "postgres.h"

#include "access/detoast.h"
#include "access/genam.h"
#include "access/htup_details.h"
#include "access/table.h"
#include "catalog/pg_extension.h"
#include "catalog/pg_proc.h"
#include "catalog/pg_type.h"
#include "lib/stringinfo.h"
#include "utils/builtins.h"
#include "utils/datum.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"
#include "utils/syscache.h"

#include "pg/geometry.h"
#include "pg/host.h"

/* The script of 0.1.0 takes any type named geometry that stands in hwhull's own schema. */
static void check_type(Oid type)
{
    if (get_typlen(type) != -1 || get_typtype(getBaseType(type)) != TYPTYPE_BASE)
        ereport(ERROR, (errcode(ERRCODE_DATATYPE_MISMATCH),
                        errmsg("hwhull was installed over type %s, which is not PostGIS's",
                               format_type_be_qualified(type)),
                        errhint("Drop the extension hwhull and create it again.")));
}

Oid hw_geometry_type(void)
{
    Relation extensions = table_open(ExtensionRelationId, AccessShareLock);
    SysScanDesc rows = systable_beginscan(extensions, InvalidOid, false, NULL, 0, NULL);
    Oid schema = InvalidOid;

    for (HeapTuple row; HeapTupleIsValid(row = systable_getnext(rows));) {
        Form_pg_extension extension = (Form_pg_extension)GETSTRUCT(row);

        if (strcmp(NameStr(extension->extname), "postgis") == 0)
            schema = extension->extnamespace;
    }
    systable_endscan(rows);
    table_close(extensions, AccessShareLock);
    return GetSysCacheOid2(TYPENAMENSP, Anum_pg_type_oid, CStringGetDatum("geometry"),
                           ObjectIdGetDatum(schema));
}

void hw_geometry_init(HwGeometryIo *io, Oid type, MemoryContext home)
{
    Oid send, receive, parameter;
    bool is_varlena;

    check_type(type);
    getTypeBinaryOutputInfo(type, &send, &is_varlena);
    getTypeBinaryInputInfo(type, &receive, &parameter);
    *io = (HwGeometryIo){.type = type};
    fmgr_info_cxt(send, &io->send, home);
    fmgr_info_cxt(receive, &io->receive, home);
    io->transient = AllocSetContextCreate(home, "hwhull geometry", ALLOCSET_DEFAULT_SIZES);
}

static int32 count_points(HwGeometryIo *io, Datum value)
{
    if (!OidIsValid(io->count_points.fn_oid)) {
        Oid schema = get_func_namespace(io->send.fn_oid);
        Oid function = GetSysCacheOid3(
            PROCNAMEARGSNSP, Anum_pg_proc_oid, CStringGetDatum("st_npoints"),
            PointerGetDatum(buildoidvector(&io->type, 1)), ObjectIdGetDatum(schema));

        fmgr_info_cxt(function, &io->count_points, io->send.fn_mcxt);
    }
    return DatumGetInt32(FunctionCall1(&io->count_points, value));
}

/* PostGIS unpacks a MultiPoint into small objects that take four times its size. */
static MemoryContext memory_to_send(HwGeometryIo *io, Datum value)
{
    Size size = toast_raw_datum_size(value);

    return size >= HW_LARGE_BYTES ? hw_large_memory(io->transient, 4 * size + BLCKSZ)
                                  : io->transient;
}

int32 hw_geometry_read(HwGeometryIo *io, const HwContext *ctx, Datum value, const char *name,
                       int owner, HwShape *shape)
{
    MemoryContext caller = MemoryContextSwitchTo(memory_to_send(io, value));
    bytea *wkb = SendFunctionCall(&io->send, value);
    HwWkbSummary summary = hw_ewkb_read(ctx, (const uint8_t *)VARDATA(wkb), VARSIZE(wkb) - VARHDRSZ,
                                        name, owner, shape);

    /* EWKB cannot tell POINT EMPTY from POINT(NaN NaN), but PostGIS can. */
    if (summary.empty_points > 0 && count_points(io, value) > summary.vertices)
        hw_refuse_coordinate(ctx, name, NAN);
    MemoryContextSwitchTo(caller);
    MemoryContextReset(io->transient);
    return summary.srid;
}

Datum hw_geometry_make(HwGeometryIo *io, HwWkb wkb)
{
    StringInfoData message = {.data = (char *)wkb.at, .len = wkb.count, .maxlen = wkb.capacity};

    return ReceiveFunctionCall(&io->receive, &message, io->type, -1);
}

/* A pointer to memory says nothing about what is there later. One to a toast table does. */
static bool is_fleeting(const struct varlena *value)
{
    return VARATT_IS_EXTERNAL(value) && !VARATT_IS_EXTERNAL_ONDISK(value);
}

bool hw_geometry_stored_alike(Datum a, Datum b)
{
    const struct varlena *left = (const struct varlena *)DatumGetPointer(a);
    const struct varlena *right = (const struct varlena *)DatumGetPointer(b);
    Size size = VARSIZE_ANY(left);

    return !is_fleeting(left) && size == VARSIZE_ANY(right) && memcmp(left, right, size) == 0;
}

static Datum unpacked(Datum value)
{
    return PointerGetDatum(PG_DETOAST_DATUM(value));
}

static Datum sent(HwGeometryIo *io, Datum value)
{
    return PointerGetDatum(SendFunctionCall(&io->send, value));
}

bool hw_geometry_equal(HwGeometryIo *io, Datum a, Datum b)
{
    if (hw_geometry_stored_alike(a, b))
        return true;

    MemoryContext caller = MemoryContextSwitchTo(io->transient);

    a = unpacked(a);
    b = unpacked(b);

    /* Only one of them may have a stored bounding box. */
    bool equal =
        hw_geometry_stored_alike(a, b) || hw_geometry_stored_alike(sent(io, a), sent(io, b));

    MemoryContextSwitchTo(caller);
    MemoryContextReset(io->transient);
    return equal;
}

Datum hw_geometry_keep(Datum value, MemoryContext memory)
{
    struct varlena *stored = (struct varlena *)DatumGetPointer(value);
    MemoryContext caller = MemoryContextSwitchTo(memory);
    Datum copy = is_fleeting(stored) ? PointerGetDatum(detoast_external_attr(stored))
                                     : datumCopy(value, false, -1);

    MemoryContextSwitchTo(caller);
    return copy;
}
