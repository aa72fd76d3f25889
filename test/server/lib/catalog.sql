-- The extension's catalog entries as text with no OID in it, to be compared between databases.
SET search_path = '';

CREATE TEMP VIEW members AS
SELECT classid, objid FROM pg_depend
WHERE deptype = 'e' AND refobjid = (SELECT oid FROM pg_extension WHERE extname = 'hwhull');

-- A row of a catalog, with each OID replaced by what it names.
CREATE FUNCTION pg_temp.entry(catalog regclass, key name, id oid) RETURNS jsonb LANGUAGE plpgsql AS $$
DECLARE
    names text;
    entry jsonb;
BEGIN
    SELECT string_agg(format('%L, ARRAY(SELECT pg_describe_object(%s, o, 0) FROM unnest(%s) o)',
                             fkcols[1], pktable::oid,
                             format(CASE WHEN is_array THEN '%I::oid[]' ELSE 'ARRAY[%I::oid]' END, fkcols[1])), ', ')
    INTO names FROM pg_get_catalog_foreign_keys() WHERE fktable = catalog AND pkcols = '{oid}';
    EXECUTE format('SELECT to_jsonb(c) - ''oid'' || jsonb_build_object(%s) FROM %s c WHERE %I = $1',
                   names, catalog, key) INTO entry USING id;
    RETURN entry;
END
$$;

SELECT extversion, extrelocatable, extnamespace::regnamespace, extconfig::regclass[],
    obj_description(oid, 'pg_extension')
FROM pg_extension WHERE extname = 'hwhull';

-- Defaults are stored with their position in the script, so they are compared as SQL.
SELECT pg_describe_object(classid, objid, 0), pg_temp.entry(classid, 'oid', objid) - 'proargdefaults',
    CASE WHEN classid = 'pg_proc'::regclass THEN pg_get_function_arguments(objid) END,
    CASE WHEN classid = 'pg_proc'::regclass THEN pg_temp.entry('pg_aggregate', 'aggfnoid', objid) END,
    obj_description(objid, (SELECT relname FROM pg_class WHERE oid = classid)),
    ARRAY(SELECT deptype::text || ' ' || pg_describe_object(refclassid, refobjid, refobjsubid) FROM pg_depend d
          WHERE (d.classid, d.objid) = (m.classid, m.objid) ORDER BY 1)
FROM members m ORDER BY 1;
