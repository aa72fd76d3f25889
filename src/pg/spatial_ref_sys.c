#include "postgres.h"

#include "access/genam.h"
#include "access/htup_details.h"
#include "access/table.h"
#include "catalog/pg_am.h"
#include "catalog/pg_index.h"
#include "catalog/pg_type.h"
#include "executor/spi.h"
#include "miscadmin.h"
#include "utils/builtins.h"
#include "utils/fmgroids.h"
#include "utils/guc.h"
#include "utils/lsyscache.h"
#include "utils/rel.h"
#include "utils/snapmgr.h"
#include "utils/syscache.h"

#include "pg/spatial_ref_sys.h"

#define RELATION_NAME "spatial_ref_sys"

typedef struct {
    AttrNumber srid, proj4text, srtext;
} Columns;

/* NULL if there is none. The name may pass to another relation while we wait for the lock. */
static Relation open_relation(Oid geometry_type)
{
    Oid schema = GetSysCacheOid1(TYPEOID, Anum_pg_type_typnamespace, geometry_type);

    for (;;) {
        Oid id = get_relname_relid(RELATION_NAME, schema);

        if (!OidIsValid(id))
            return NULL;

        Relation relation = try_table_open(id, AccessShareLock);

        if (relation == NULL)
            continue;
        if (get_relname_relid(RELATION_NAME, schema) == id)
            return relation;
        table_close(relation, AccessShareLock);
    }
}

static char *read_text(HeapTuple row, TupleDesc layout, AttrNumber column)
{
    bool is_null;
    Datum value = heap_getattr(row, column, layout, &is_null);

    return is_null ? NULL : TextDatumGetCString(value);
}

/* The transverse and oblique ones are not meant: they are used where they are nearly true. */
static bool is_mercator(const char *proj4text, const char *srtext)
{
    if (proj4text != NULL && strstr(proj4text, "proj=") != NULL)
        return strstr(proj4text, "proj=merc") != NULL || strstr(proj4text, "proj=webmerc") != NULL;
    return srtext != NULL &&
           (strstr(srtext, "PROJECTION[\"Mercator") != NULL ||
            strstr(srtext, "METHOD[\"Mercator") != NULL ||
            strstr(srtext, "Pseudo Mercator") != NULL || strstr(srtext, "Pseudo_Mercator") != NULL);
}

static HwMeaning parse_row(HeapTuple row, TupleDesc layout, Columns columns)
{
    char *proj4text = read_text(row, layout, columns.proj4text);
    char *srtext = read_text(row, layout, columns.srtext);
    HwMeaning meaning = {true, hw_globe_parse(proj4text, srtext), is_mercator(proj4text, srtext)};

    if (proj4text != NULL)
        pfree(proj4text);
    if (srtext != NULL)
        pfree(srtext);
    return meaning;
}

/* The table as PostGIS makes it is read by its index, many times quicker than by a query. */

static bool stores(Relation table, AttrNumber column, Oid type)
{
    if (column <= InvalidAttrNumber)
        return false;

    Form_pg_attribute attribute = TupleDescAttr(RelationGetDescr(table), column - 1);

    return attribute->atttypid == type && attribute->attgenerated == '\0';
}

static bool is_primary_key(Relation table, AttrNumber column)
{
    /* Listing the indexes sets rd_pkindex. */
    list_free(RelationGetIndexList(table));

    HeapTuple entry = SearchSysCache1(INDEXRELID, ObjectIdGetDatum(table->rd_pkindex));

    if (!HeapTupleIsValid(entry))
        return false;

    Form_pg_index key = (Form_pg_index)GETSTRUCT(entry);
    bool is_key = key->indnkeyatts == 1 && key->indkey.values[0] == column;

    ReleaseSysCache(entry);
    return is_key;
}

static bool can_scan(Relation relation, Columns columns)
{
    Form_pg_class form = RelationGetForm(relation);

    return form->relkind == RELKIND_RELATION && form->relam == HEAP_TABLE_AM_OID &&
           !form->relhassubclass && stores(relation, columns.srid, INT4OID) &&
           stores(relation, columns.proj4text, VARCHAROID) &&
           stores(relation, columns.srtext, VARCHAROID) && is_primary_key(relation, columns.srid);
}

static HwMeaning scan(Relation table, Columns columns, int32 srid)
{
    HwMeaning meaning = {0};
    ScanKeyData key;

    ScanKeyInit(&key, columns.srid, BTEqualStrategyNumber, F_INT4EQ, Int32GetDatum(srid));

    SysScanDesc rows =
        systable_beginscan(table, table->rd_pkindex, true, GetActiveSnapshot(), 1, &key);
    HeapTuple row = systable_getnext(rows);

    if (HeapTupleIsValid(row))
        meaning = parse_row(row, RelationGetDescr(table), columns);
    systable_endscan(rows);
    return meaning;
}

/* Anything else is left to the executor. */

static HwMeaning query(Relation relation, int32 srid)
{
    const Columns selected = {.proj4text = 1, .srtext = 2};
    HwMeaning meaning = {0};

    SPI_connect();

    const char *schema = get_namespace_name(RelationGetNamespace(relation));
    const char *sql = psprintf("SELECT proj4text::text, srtext::text FROM %s WHERE srid = %d",
                               quote_qualified_identifier(schema, RELATION_NAME), srid);
    int status = SPI_execute(sql, true, 0);

    if (status != SPI_OK_SELECT)
        elog(ERROR, "could not read " RELATION_NAME ": %s", SPI_result_code_string(status));
    for (uint64 i = 0; i < SPI_processed; i++) {
        HwMeaning other = parse_row(SPI_tuptable->vals[i], SPI_tuptable->tupdesc, selected);

        if (i > 0 && !hw_same_meaning(meaning, other))
            ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                            errmsg("SRID %d has rows in " RELATION_NAME " that disagree", srid),
                            errhint("Keep one row for each SRID.")));
        meaning = other;
    }
    SPI_finish();
    return meaning;
}

/*
 * Neither lends the other anything: the owner's view runs without the caller's rights, and with
 * none of the caller's functions or operators. After an error, the rollback undoes both changes.
 */
static HwMeaning query_as_owner(Relation relation, int32 srid)
{
    Oid caller;
    int security;

    GetUserIdAndSecContext(&caller, &security);
    SetUserIdAndSecContext(RelationGetForm(relation)->relowner,
                           security | SECURITY_LOCAL_USERID_CHANGE | SECURITY_RESTRICTED_OPERATION |
                               SECURITY_NOFORCE_RLS);

    int settings = NewGUCNestLevel();

    set_config_option("search_path", "pg_catalog, pg_temp", PGC_USERSET, PGC_S_SESSION,
                      GUC_ACTION_SAVE, true, 0, false);

    HwMeaning meaning = query(relation, srid);

    AtEOXact_GUC(false, settings);
    SetUserIdAndSecContext(caller, security);
    return meaning;
}

HwMeaning hw_spatial_ref_sys_read(Oid geometry_type, int32 srid)
{
    Relation relation = open_relation(geometry_type);

    if (relation == NULL)
        return (HwMeaning){0};

    Oid id = RelationGetRelid(relation);
    Columns columns = {get_attnum(id, "srid"), get_attnum(id, "proj4text"),
                       get_attnum(id, "srtext")};
    HwMeaning meaning = can_scan(relation, columns) ? scan(relation, columns, srid)
                                                    : query_as_owner(relation, srid);

    table_close(relation, AccessShareLock);
    return meaning;
}
