#include "postgres.h"

#include "access/genam.h"
#include "access/htup_details.h"
#include "access/table.h"
#include "access/xact.h"
#include "catalog/pg_type.h"
#include "utils/builtins.h"
#include "utils/fmgroids.h"
#include "utils/lsyscache.h"
#include "utils/rel.h"
#include "utils/snapmgr.h"
#include "utils/syscache.h"

#include "pg/srid.h"

/* No longitude or latitude is larger, in degrees or in grads. */
#define LARGEST_ANGLE 400

#define CACHE_SIZE 31

/* A row can change between commands, so what is known of it lasts for one. */
typedef struct {
    Oid geometry_type;
    int32 srid;
    TimestampTz statement;
    CommandId command;
    bool found;
    HwGlobe globe;
} Known;

static Known cache[CACHE_SIZE];

static Oid find_table(Oid geometry_type)
{
    Oid schema = GetSysCacheOid1(TYPEOID, Anum_pg_type_typnamespace, geometry_type);

    return get_relname_relid("spatial_ref_sys", schema);
}

static char *read_text(Relation table, HeapTuple row, const char *name)
{
    AttrNumber column = get_attnum(RelationGetRelid(table), name);
    Oid type = get_atttype(RelationGetRelid(table), column);
    bool is_null = true;
    Datum value = 0;

    if (type == VARCHAROID || type == TEXTOID)
        value = heap_getattr(row, column, RelationGetDescr(table), &is_null);
    return is_null ? NULL : TextDatumGetCString(value);
}

static HwGlobe parse_row(Relation table, HeapTuple row)
{
    char *proj4text = read_text(table, row, "proj4text");
    char *srtext = read_text(table, row, "srtext");
    HwGlobe globe = hw_globe_parse(proj4text, srtext);

    if (proj4text != NULL)
        pfree(proj4text);
    if (srtext != NULL)
        pfree(srtext);
    return globe;
}

/* A scan and not a query: it needs no name resolved, no privilege and no plan. */
static bool read_row(Oid table_id, int32 srid, HwGlobe *globe)
{
    Relation table = table_open(table_id, AccessShareLock);
    Snapshot snapshot = ActiveSnapshotSet() ? GetActiveSnapshot() : NULL;
    ScanKeyData key;

    /* Listing the indexes sets rd_pkindex. */
    list_free(RelationGetIndexList(table));
    ScanKeyInit(&key, get_attnum(table_id, "srid"), BTEqualStrategyNumber, F_INT4EQ,
                Int32GetDatum(srid));

    SysScanDesc scan = systable_beginscan(table, table->rd_pkindex, OidIsValid(table->rd_pkindex),
                                          snapshot, 1, &key);
    HeapTuple row = systable_getnext(scan);
    bool found = HeapTupleIsValid(row);

    if (found)
        *globe = parse_row(table, row);
    systable_endscan(scan);
    table_close(table, AccessShareLock);
    return found;
}

bool hw_srid_find(Oid geometry_type, int32 srid, HwGlobe *globe)
{
    *globe = (HwGlobe){0};
    if (srid <= 0)
        return true;

    Known *known = &cache[srid % CACHE_SIZE];
    Known now = {.geometry_type = geometry_type,
                 .srid = srid,
                 .statement = GetCurrentStatementStartTimestamp(),
                 .command = GetCurrentCommandId(false)};

    if (known->srid != srid || known->geometry_type != geometry_type ||
        known->statement != now.statement || known->command != now.command) {
        Oid table = find_table(geometry_type);

        now.found = OidIsValid(table) && read_row(table, srid, &now.globe);
        *known = now;
    }
    *globe = known->globe;
    return known->found;
}

void hw_srid_assume_planar(int32 srid, HwBox box)
{
    if (box.min.x > box.max.x || hw_min(box.min.x, box.min.y) < -LARGEST_ANGLE ||
        hw_max(box.max.x, box.max.y) > LARGEST_ANGLE)
        return;
    ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                    errmsg("SRID %d is not in spatial_ref_sys", srid),
                    errdetail("Coordinates this small could be planar, or longitude and latitude."),
                    errhint("Insert its row first, or use SRID 0 for planar coordinates.")));
}
