# shellcheck shell=bash disable=SC2154
# The answers do not depend on where the extensions are, on the search_path, or on who asks.

# declare_answers [PSQL_ARGUMENT...]: makes the view "answers", with the search_path that those leave.
declare_answers() {
    sql "$@" -f "$root/test/server/lib/answers.sql"
}

# answers [SETUP]
answers() {
    sql -c 'SET client_min_messages = error' -c "${1-}" -c 'TABLE public.answers' 2>&1
}

declare_answers
usual=$(answers) || same 'every function runs' '' "$usual"
same 'the known example' 'example|(30.400000,12.000000,3)' "${usual%%$'\n'*}"

createdb apart
export PGDATABASE=apart
sql <<'SQL'
CREATE SCHEMA "Geo Stuff";
CREATE SCHEMA hw;
CREATE SCHEMA moved;
CREATE EXTENSION postgis SCHEMA "Geo Stuff";
CREATE EXTENSION hwhull SCHEMA hw;
CREATE ROLE visitor LOGIN;
GRANT USAGE ON SCHEMA "Geo Stuff", hw TO visitor;
SQL
gis='"Geo Stuff"'
declare_answers -c "SET search_path = public, hw, $gis"

same 'separate schemas' "$usual" "$(answers "SET search_path = hw, $gis")"
same 'an empty search_path' "$usual" "$(answers "SET search_path = ''")"
same 'an unprivileged role' "$usual" "$(PGUSER=visitor answers)"
same "a role's own objects are not taken for PostGIS's" "$usual" "$(PGUSER=visitor answers "
    CREATE TYPE pg_temp.geometry AS (x int);
    CREATE TEMP TABLE spatial_ref_sys AS
    SELECT srid, CASE srid WHEN 4326 THEN '+proj=merc' ELSE '+proj=longlat' END AS proj4text
    FROM $gis.spatial_ref_sys")"

sql -c "CREATE TABLE spots AS
        SELECT $gis.ST_Point(i % 3 * 2, 0.4, 4326) AS geom FROM generate_series(1, 30000) i"
parallel="SET search_path = ''; SET parallel_setup_cost = 0; SET min_parallel_table_scan_size = 0;
          SET parallel_leader_participation = off"
query="SELECT $gis.ST_AsText(hw.hw_hull_agg(geom, 'SRID=4326;LINESTRING(-5 0, 9 0)', 3)) FROM public.spots"
plan=$(sql -c "$parallel" -c "EXPLAIN ANALYZE $query")
same 'the aggregate runs in workers' 2 "$(grep -cE 'Partial Aggregate|Workers Launched: [1-9]' <<<"$plan")"
gives 'workers with an empty search_path' \
    "$(sql -c 'SET max_parallel_workers_per_gather = 0' -c "$query")" "$parallel" "$query"

sql -c 'ALTER EXTENSION hwhull SET SCHEMA moved'
same 'moved to another schema' "$usual" "$(answers)"

# A session that has used hwhull must not remember the old type or functions.
same 'both extensions made anew in one session' "$usual" "$(declare_answers -c "
    SET client_min_messages = warning;
    DO \$\$ BEGIN PERFORM moved.hw_hull(geom, 'SRID=4326;LINESTRING(0 0, 1 0)', 3) FROM spots LIMIT 1; END \$\$;
    DROP EXTENSION postgis CASCADE;
    DROP SCHEMA srid_0, srid_3857, srid_4326 CASCADE;
    CREATE EXTENSION hwhull CASCADE" -v show=on)"

gives 'dropping it leaves nothing' 0 'SET client_min_messages = warning' 'DROP EXTENSION hwhull CASCADE' \
    "SELECT count(*) FROM pg_proc WHERE proname LIKE '%hw\_%'"
