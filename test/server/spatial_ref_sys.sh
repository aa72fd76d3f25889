# shellcheck shell=bash disable=SC2154
# spatial_ref_sys may be any kind of relation, gives every role the same answer, and is not remembered
# past another session's change.

sql <<SQL
CREATE EXTENSION postgres_fdw;
CREATE EXTENSION dblink;
CREATE ROLE keeper;
CREATE ROLE reader;
GRANT CREATE ON SCHEMA public TO keeper, reader;
CREATE SERVER itself FOREIGN DATA WRAPPER postgres_fdw OPTIONS (host '$PGHOST', dbname '$PGDATABASE');
CREATE USER MAPPING FOR keeper SERVER itself OPTIONS (user '$PGUSER', password_required 'false');
GRANT USAGE ON FOREIGN SERVER itself TO keeper;

ALTER EXTENSION postgis DROP TABLE spatial_ref_sys;
ALTER TABLE spatial_ref_sys RENAME TO stock;
ALTER TABLE stock OWNER TO keeper;
REVOKE ALL ON stock FROM PUBLIC;
DELETE FROM stock WHERE srid NOT IN (3857, 4326);

CREATE TABLE trips AS
SELECT srid, ST_Point(0, 0, srid) AS a, ST_Point(x, 0, srid) AS b,
    ST_SetSRID('LINESTRING EMPTY'::geometry, srid) AS road
FROM (VALUES (3857, 1), (4326, 1), (990001, 401)) v (srid, x);
CREATE VIEW walks AS SELECT srid, round(hw_travel_time(a, b, road, 2)) AS time FROM trips;
GRANT SELECT ON trips, walks TO PUBLIC;
SQL

# A metre in Mercator, a degree of the equator, and a distance too long for angles in an unknown SRID.
known=$((1 + 111319 + 401))
walks='SELECT sum(time) FROM walks'
in_workers='SET parallel_setup_cost = 0; SET parallel_tuple_cost = 0;
            SET min_parallel_table_scan_size = 0; SET parallel_leader_participation = off'

# made_as NAME EXPECTED DEFINITION: what a role with no rights to it gets, alone and in workers.
made_as() {
    sql -c 'SET ROLE keeper' -c "$3"
    gives "$1" "$2" 'SET ROLE reader' "$walks"
    gives "$1, in workers" "$2" 'SET ROLE reader' "$in_workers" "$walks"
    sql -c 'SET client_min_messages = warning' -c "DO \$\$ BEGIN
                EXECUTE (SELECT format('DROP %s spatial_ref_sys CASCADE', replace(type, 'composite', ''))
                         FROM pg_identify_object('pg_class'::regclass, 'spatial_ref_sys'::regclass, 0));
            END \$\$"
}

same 'the plan computes the times in workers' 1 \
    "$(sql -c "$in_workers" -c "EXPLAIN VERBOSE $walks" | sed -n '/Gather/,$p' | grep -cm 1 hw_travel_time)"

copy='CREATE TABLE spatial_ref_sys (LIKE stock INCLUDING ALL); INSERT INTO spatial_ref_sys TABLE stock'
hidden='ALTER TABLE spatial_ref_sys ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY'

made_as 'a table' "$known" "$copy"
made_as 'a table under row security' "$known" "$copy; $hidden"
made_as 'a view' "$known" 'CREATE VIEW spatial_ref_sys AS TABLE stock'
made_as 'a materialized view' "$known" 'CREATE MATERIALIZED VIEW spatial_ref_sys AS TABLE stock'
made_as 'a foreign table' "$known" "
    CREATE FOREIGN TABLE spatial_ref_sys (srid integer, srtext varchar, proj4text varchar)
    SERVER itself OPTIONS (table_name 'stock')"
made_as 'a partitioned table under row security' "$known" "
    CREATE TABLE spatial_ref_sys (LIKE stock INCLUDING ALL) PARTITION BY RANGE (srid);
    CREATE TABLE part PARTITION OF spatial_ref_sys DEFAULT;
    INSERT INTO spatial_ref_sys TABLE stock; $hidden"
made_as 'a table with a child' "$known" '
    CREATE TABLE spatial_ref_sys (LIKE stock INCLUDING ALL);
    CREATE TABLE child () INHERITS (spatial_ref_sys);
    INSERT INTO child TABLE stock'
made_as 'a table with another key' "$known" '
    CREATE TABLE spatial_ref_sys AS TABLE stock; ALTER TABLE spatial_ref_sys ADD PRIMARY KEY (auth_srid)'
made_as 'a table with other types' "$known" \
    "$copy; ALTER TABLE spatial_ref_sys ALTER srid TYPE numeric, ALTER proj4text TYPE char(200)"
made_as 'rows that are repeated' "$known" 'CREATE VIEW spatial_ref_sys AS TABLE stock UNION ALL TABLE stock'
made_as 'rows that disagree' 'ERROR:  22023' \
    'CREATE VIEW spatial_ref_sys AS SELECT 4326 AS srid, srtext, proj4text FROM stock'
made_as 'a missing column' 'ERROR:  42703' "$copy; ALTER TABLE spatial_ref_sys DROP srid"
made_as 'a type of that name' 'ERROR:  42809' 'CREATE TYPE spatial_ref_sys AS (srid integer)'
made_as 'a view that calls hwhull without end' 'ERROR:  54001' \
    'CREATE VIEW spatial_ref_sys AS SELECT * FROM stock WHERE (SELECT sum(time) FROM walks) > 0'
gives 'no relation at all' 'ERROR:  22023' "$walks"

sql -c 'SET ROLE keeper' -c "CREATE VIEW spatial_ref_sys AS SELECT * FROM stock
    WHERE current_user = 'keeper' AND current_setting('search_path') = 'pg_catalog, pg_temp'"
gives "a view runs as its owner, without the caller's search_path" "$known"$'\n'"reader|public" \
    'SET ROLE reader' 'SET search_path = public' "$walks" "SELECT current_user, current_setting('search_path')"
gives 'and the caller is itself again after an error in it' "reader|public" \
    'BEGIN' 'CREATE OR REPLACE VIEW spatial_ref_sys AS SELECT * FROM stock WHERE 1 / (srid - srid) = 0' \
    'SET ROLE reader' 'SET search_path = public' \
    "DO \$\$ BEGIN PERFORM time FROM walks; RAISE 'no error'; EXCEPTION WHEN division_by_zero THEN END \$\$" \
    "SELECT current_user, current_setting('search_path')"

sql <<SQL
DROP VIEW spatial_ref_sys;
ALTER TABLE stock RENAME TO spatial_ref_sys;

-- A degree's length, from an assignment and from a query, each time another session has set it.
CREATE FUNCTION lengths() RETURNS SETOF text LANGUAGE plpgsql AS \$\$
DECLARE
    trip trips := (SELECT t FROM trips t WHERE srid = 4326);
BEGIN
    FOR length IN 100..300 BY 100 LOOP
        PERFORM dblink_exec('host=$PGHOST dbname=$PGDATABASE user=$PGUSER',
            format('UPDATE spatial_ref_sys SET proj4text = %L WHERE srid = 4326',
                   '+proj=longlat +R=' || length * 180 / pi()));
        RETURN NEXT round(hw_travel_time(trip.a, trip.b, trip.road, 2));
        RETURN QUERY SELECT time::text FROM walks WHERE srid = 4326;
    END LOOP;
END
\$\$;
SQL
lengths='SELECT array_agg(length) FROM lengths() length'
gives "a function sees another session's changes" '{100,100,200,200,300,300}' "$lengths"
gives 'but not under repeatable read' '{300,300,300,300,300,300}' \
    'BEGIN ISOLATION LEVEL REPEATABLE READ' "$lengths"
