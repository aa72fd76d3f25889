# shellcheck shell=bash disable=SC2154
# On a standby, a function sees the primary's changes to spatial_ref_sys, and a call inside GEOS gives
# way to recovery.

# shellcheck source=../lib/servers.sh
source "$root/test/server/lib/servers.sh"

sql -f "$root/bench/data.sql" -f - >/dev/null <<'SQL'
CREATE EXTENSION dblink;
CREATE TABLE contested ();
SELECT setseed(0.5);
-- A scribble that GEOS takes seconds over.
CREATE TABLE work AS
SELECT ST_MakePolygon(ST_AddPoint(line, ST_StartPoint(line))) AS geom, axis(2) AS road
FROM (SELECT ST_MakeLine(point) FROM uniform(600) point) s (line);

-- A degree's length, each time the primary has set it.
CREATE FUNCTION lengths(primary_server text, a geometry DEFAULT 'SRID=4326;POINT(0 0)') RETURNS SETOF float8
LANGUAGE plpgsql AS $$
DECLARE
    definition text;
BEGIN
    -- An open snapshot keeps the primary from pruning old rows, which would be a conflict.
    PERFORM dblink_connect('holder', primary_server);
    PERFORM dblink_exec('holder', 'BEGIN; DECLARE held CURSOR FOR SELECT');
    FOR length IN 100..300 BY 100 LOOP
        definition := '+proj=longlat +R=' || length * 180 / pi();
        PERFORM dblink_exec(primary_server,
            format('UPDATE spatial_ref_sys SET proj4text = %L WHERE srid = 4326', definition));
        WHILE NOT EXISTS (SELECT FROM spatial_ref_sys WHERE srid = 4326 AND proj4text = definition) LOOP
            PERFORM pg_sleep(0.01);
        END LOOP;
        RETURN NEXT round(hw_travel_time(a, ST_Translate(a, 1, 0), 'SRID=4326;LINESTRING EMPTY', 2));
    END LOOP;
END
$$;
SQL

pg_basebackup --checkpoint=fast --no-sync --write-recovery-conf --pgdata=data
start_server data 5433 -c max_standby_streaming_delay=0

primary="host=$PGHOST port=$PGPORT dbname=$PGDATABASE user=$PGUSER"
PGPORT=5433 gives "a function sees the primary's changes" '{100,200,300}' \
    "SELECT array_agg(length) FROM lengths('$primary') length"

sql -p 5433 -v VERBOSITY=sqlstate -c BEGIN -c 'TABLE contested' \
    -c "SELECT hw_walking_region('POINT(5e5 4e5)', road, 7, geom) IS NULL FROM work" >printed 2>&1 &
call=$!
sleep 1
asked=${EPOCHREALTIME//[!0-9]/}
sql -c 'DROP TABLE contested'
wait $call || true
milliseconds=$(((${EPOCHREALTIME//[!0-9]/} - asked) / 1000))
same 'a conflict with recovery stops a call' 40001 "$(sed -nE '1s/^(ERROR|FATAL): +//p' printed)"
succeeds "within a second: $milliseconds ms" test $milliseconds -lt 1000
