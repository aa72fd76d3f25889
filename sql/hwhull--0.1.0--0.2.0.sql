\echo Use "ALTER EXTENSION hwhull UPDATE" to load this file. \quit

-- The declarations are run as text, because PostgreSQL 14 and 15 give a script no way to name
-- PostGIS's schema, and a bare "geometry" could be a user's table. They write @geometry@ instead.
SET LOCAL search_path = pg_catalog, pg_temp;

DO $script$
DECLARE
    home regnamespace := (SELECT extnamespace FROM pg_extension WHERE extname = 'hwhull');
    postgis pg_extension := (SELECT e FROM pg_extension e WHERE extname = 'postgis');
    geometry text := format('%s.geometry', postgis.extnamespace::regnamespace);
    declarations text := $declarations$

-- Whatever hwhull--0.2.0.sql declares beyond 0.1.0 stands here too, word for word.

$declarations$;
BEGIN
    IF regexp_match(postgis.extversion, '^([0-9]+)[.]([0-9]+)')::integer[] < '{3, 1}' THEN
        RAISE object_not_in_prerequisite_state USING
            MESSAGE = format('hwhull needs PostGIS 3.1 or later, not %s', postgis.extversion),
            HINT = 'Install a later PostGIS, then run ALTER EXTENSION postgis UPDATE.';
    END IF;
    -- The script of 0.1.0 did write a bare "geometry".
    IF to_regprocedure(format('%s.hw_hull_agg(%2$s, %2$s, float8)', home, geometry)) IS NULL THEN
        RAISE WARNING 'hwhull was installed over type %.geometry, which is not PostGIS''s', home
            USING HINT = 'Drop the extension hwhull and create it again.';
    END IF;
    PERFORM set_config('search_path', format('%s, pg_temp', home), true);
    EXECUTE pg_catalog.replace(declarations, '@geometry@', geometry);
EXCEPTION WHEN duplicate_function OR duplicate_object THEN
    RAISE USING ERRCODE = SQLSTATE, MESSAGE = SQLERRM,
        HINT = 'Rename that object, or keep hwhull in another schema.';
END
$script$;
