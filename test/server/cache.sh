# shellcheck shell=bash disable=SC2154
# A session keeps prepared highways within hwhull.cache_size, and no answer depends on that.

sql -f "$root/bench/data.sql" -f - <<'SQL'
-- From (0 4) to (40 4) at speed 5/3, a road at depth d below the x-axis takes 30.4 + 1.6 d.
CREATE FUNCTION road(depth float8, vertices int DEFAULT 3) RETURNS geometry IMMUTABLE PARALLEL SAFE
RETURN ST_Segmentize(ST_MakeLine(ARRAY[ST_Point(-100, -depth), ST_Point(60, -depth), ST_Point(60, -100)]),
                     520.0 / (2 * vertices - 3));

CREATE FUNCTION trip(highway geometry, speed float8 DEFAULT 5 / 3.0) RETURNS real
LANGUAGE plpgsql PARALLEL SAFE AS $$
BEGIN
    RETURN hw_travel_time('POINT(0 4)', 'POINT(40 4)', highway, speed);
END $$;

CREATE FUNCTION contexts(of text) RETURNS bigint
RETURN (SELECT count(*) FROM pg_backend_memory_contexts WHERE name = 'hwhull ' || of);

-- Highways, and those of them for which the general engine's road is prepared.
CREATE VIEW kept AS SELECT contexts('highway') || ' ' || contexts('road');
CREATE VIEW kept_bytes (bytes) AS
SELECT coalesce(sum(total_bytes), 0) FROM pg_backend_memory_contexts
WHERE name IN ('hwhull highway', 'hwhull road');

-- A trip with an empty end looks its highway up, and adds it if it is not found.
CREATE FUNCTION is_kept(highway geometry) RETURNS boolean LANGUAGE plpgsql AS $$
DECLARE
    before bigint := contexts('highway');
    time float8 := hw_travel_time('POINT EMPTY', 'POINT EMPTY', highway, 5 / 3.0);
BEGIN
    RETURN contexts('highway') = before;
END $$;

CREATE TABLE stored (name text, geom geometry);
INSERT INTO stored VALUES ('short', road(0)), ('compressed', road(0, 150));
ALTER TABLE stored ALTER geom SET STORAGE EXTERNAL;
INSERT INTO stored VALUES ('out of line', road(0, 1000));
SQL

# prints NAME EXPECTED QUERY...: as gives, with the lines of output joined by commas.
prints() {
    gives "$1" "${2//, /$'\n'}" "${@:3}"
}

large=20000 # vertices, for well over the megabyte from which a highway counts as large
large_kilobytes=$(sql -c "SELECT FROM trip(road(0, $large))" -c 'SELECT round(bytes / 1024) FROM kept_bytes' | xargs)
room_for() {
    echo "SET hwhull.cache_size = $((large_kilobytes * $1 + large_kilobytes / 2))"
}

# What is found

prints 'a later statement finds the highway, in any function' '30.4, 1 1, t, 0, t, 1 1' \
    'SELECT trip(road(0))' 'TABLE kept' "SELECT hw_is_useful('MULTIPOINT(0 4, 40 4)', road(0), 5 / 3.0)" \
    "SELECT hw_cluster_id('POINT(0 4)', road(0), 5 / 3.0) OVER ()" 'SELECT is_kept(road(0))' 'TABLE kept'
prints 'it is found however it is stored' '30.4, 30.4, 30.4, 3 3, t, t, t, 3 3' \
    'SELECT trip(geom) FROM stored' 'TABLE kept' \
    'SELECT is_kept(road(0, n)) FROM unnest(ARRAY[3, 150, 1000]) n' 'TABLE kept'
prints 'another highway is not' '30.4, f' 'SELECT trip(road(0))' 'SELECT is_kept(road(1))'
prints 'speed and options keep highways apart' '30.4, 8, 30.4, 32, 32, 4 0' \
    "SELECT trip('LINESTRING(-9 0, 50 0)')" "SELECT trip('LINESTRING(-9 0, 50 0)', 'Infinity')" \
    "SELECT trip('LINESTRING(-9 0, 50 0)')" \
    "SELECT hw_travel_time('POINT(0 4)', 'POINT(40 4)', 'LINESTRING(-9 0, 50 0)', 5 / 3.0, 'l1', e)::real
     FROM unnest('{f, t}'::boolean[]) e" 'TABLE kept'

# The two have one size, one box and one head, so that only their last bytes tell them apart.
ending() {
    echo "SELECT trip(ST_Collect(ST_Segmentize('LINESTRING(-900 -900, 900 -900, 900 900)'::geometry, 9),
                                 'LINESTRING(-100 0, $1 0)'::geometry))"
}
prints 'so does one last coordinate' '30.4, 40, 30.4, 2 2' "$(ending 60)" "$(ending -9)" "$(ending 60)" 'TABLE kept'

prints 'an UPDATE of a stored road is seen, and so is its rollback' '30.4, 32, 33.6, 30.4' BEGIN \
    "SELECT trip(geom) FROM stored WHERE name = 'out of line'" 'UPDATE stored SET geom = road(1, 1000)' \
    'SELECT max(trip(geom)) FROM stored' 'TRUNCATE stored' "INSERT INTO stored VALUES ('', road(2, 1000))" \
    'SELECT trip(geom) FROM stored' ROLLBACK "SELECT trip(geom) FROM stored WHERE name = 'out of line'"

# Along the equator at speed 2: half a unit, or half a degree in metres.
ride="SELECT round(hw_travel_time(ST_Point(0, 0, 3857), ST_Point(1, 0, 3857),
                                  'SRID=3857;LINESTRING(0 0, 1 0)', 2)::numeric, 1)"
prints "a change in the SRID's meaning is seen, and the stale highway freed" '0.5, 55659.7, 1 0, 0.5, 1 0' \
    "$ride" BEGIN "UPDATE spatial_ref_sys SET proj4text = '+proj=longlat +datum=WGS84' WHERE srid = 3857" \
    "$ride" 'TABLE kept' ROLLBACK "$ride" 'TABLE kept'

# The budget

prints 'any role may set it, in units of memory' '30.4, 512MB, 2GB, ERROR:  22023' 'SELECT trip(road(0))' \
    'SET ROLE pg_monitor' 'SHOW hwhull.cache_size' "SET hwhull.cache_size = '2048MB'" \
    'SHOW hwhull.cache_size' 'SET hwhull.cache_size = -1'
if (($(sql -c 'SHOW server_version_num') >= 150000)); then
    prints 'the prefix is reserved' 'ERROR:  42602' "LOAD 'hwhull'" 'SET hwhull.cache = 0'
fi
prints '0 keeps nothing, even if set before the library is loaded' '30.4, 0 0' \
    'SET hwhull.cache_size = 0' 'SELECT trip(road(0))' 'TABLE kept'
prints 'the highway used longest ago goes first' '30.4, 32, 30.4, 33.6, 2 2, t, t, f' "$(room_for 2)" \
    "SELECT trip(road(0, $large))" "SELECT trip(road(1, $large))" "SELECT trip(road(0, $large))" \
    "SELECT trip(road(2, $large))" 'TABLE kept' "SELECT is_kept(road(d, $large)) FROM unnest('{0, 2, 1}'::int[]) d"
prints 'lowering it frees memory at once' '33.6, 3 3, 1 1, t, 0 0' \
    "SELECT max(trip(road(d, $large))) FROM generate_series(0, 2) d" 'TABLE kept' "$(room_for 1)" 'TABLE kept' \
    "SELECT bytes <= pg_size_bytes(current_setting('hwhull.cache_size')) FROM kept_bytes" \
    'SET hwhull.cache_size = 0' 'TABLE kept'
prints 'a highway over the budget is used, and pushes no other out' '30.4, 32, 1 1, t' "$(room_for 1)" \
    "SELECT trip(road(0, $large))" "SELECT trip(road(1, 3 * $large))" 'TABLE kept' "SELECT is_kept(road(0, $large))"
prints 'many small highways push no large one out' '30.4, 10000, t, t' "$(room_for 1)" \
    "SELECT trip(road(0, $large))" 'SELECT count(trip(road(i / 1e4))) FROM generate_series(1, 10000) i' \
    "SELECT contexts('highway') <= 65" "SELECT is_kept(road(0, $large))"

# Failures

prints 'a refused highway leaves nothing' 'ERROR:  22023, 0 0' \
    '\set ON_ERROR_STOP off' "SELECT hw_hull('POINT(0 4)', road(0), 2, extend => true)" 'TABLE kept'
prints 'nor does an error deep in preparing, though its call site lives on' 'refused, 0, t, 0 0' \
    "CREATE FUNCTION pg_temp.try(highway geometry) RETURNS text LANGUAGE plpgsql AS \$\$
     BEGIN RETURN trip(highway); EXCEPTION WHEN program_limit_exceeded THEN RETURN 'refused'; END \$\$" \
    BEGIN 'SELECT pg_temp.try(grid(5000))' "SELECT contexts('road')" 'SELECT bytes < 5e6 FROM kept_bytes' \
    COMMIT 'TABLE kept'

# The highway is there beforehand, so nearly all of the statement goes to preparing its road.
sql -c 'CREATE TABLE long (LIKE stored INCLUDING STORAGE)' -c "INSERT INTO long VALUES ('', road(0, 400000))"
prints 'nor does a cancel, and the next attempt succeeds' 'f, 1 0, ERROR:  57014, 0 0, 30.4, 1 1' \
    '\set ON_ERROR_STOP off' 'SELECT is_kept(geom) FROM long' 'TABLE kept' 'SET statement_timeout = 200' \
    'SELECT trip(geom) FROM long' 'RESET statement_timeout' 'TABLE kept' 'SELECT trip(geom) FROM long' 'TABLE kept'
prints 'an error after preparing keeps the highway, and releases it' 'ERROR:  22012, 1 1, 0 0' \
    '\set ON_ERROR_STOP off' 'SELECT 1 / (0 * trip(road(0)))' 'TABLE kept' 'SET hwhull.cache_size = 0' 'TABLE kept'

# Highways in use

cursor() {
    echo "DECLARE $1 CURSOR ${3-} FOR
          SELECT hw_travel_time(ST_Point(0 * i, 4), 'POINT(40 4)', road($2), 5 / 3.0)::real FROM generate_series(1, 3) i"
}
prints 'cursors share a highway, and keep it while the cache is emptied' \
    '30.4, 30.4, 32, 2 2, 2 2, 30.4, 33.6, 32, 0 0, 32' BEGIN \
    "$(cursor a 0)" "$(cursor b 0)" "$(cursor c 1 'WITH HOLD')" 'FETCH a' 'FETCH b' 'FETCH c' 'TABLE kept' \
    'SET hwhull.cache_size = 0' 'CLOSE a' 'TABLE kept' 'FETCH b' 'SELECT trip(road(2))' 'FETCH c' COMMIT \
    'TABLE kept' 'FETCH c'
prints "a cursor keeps its highway when another statement finds it stale" '0.5, 55659.7, 2 0, 0.5, 1 0' BEGIN \
    "DECLARE a CURSOR FOR ${ride/(0, 0/(0 * i, 0} FROM generate_series(1, 2) i" 'FETCH a' \
    "UPDATE spatial_ref_sys SET proj4text = '+proj=longlat +datum=WGS84' WHERE srid = 3857" \
    "$ride" 'TABLE kept' 'FETCH a' 'CLOSE a' 'TABLE kept' ROLLBACK

# Only the leader's memory can be seen, and it takes no part.
prints 'parallel workers prepare their own' '30.4, 0 0' 'SET parallel_setup_cost = 0' \
    'SET parallel_tuple_cost = 0' 'SET min_parallel_table_scan_size = 0' 'SET parallel_leader_participation = off' \
    "SET hwhull.cache_size = '64kB'" 'SELECT max(trip(geom)) FROM stored' 'TABLE kept'

# Reading this view runs other calls in the middle of a lookup or of preparing.
sql <<'SQL'
ALTER EXTENSION postgis DROP TABLE spatial_ref_sys;
ALTER TABLE spatial_ref_sys RENAME TO stock;
CREATE VIEW spatial_ref_sys AS SELECT * FROM stock
WHERE (SELECT count(hw_travel_time('POINT(0 4)', 'POINT(40 4)', road(i / 100.0), 2)) = 100
       FROM generate_series(1, 100) i);
SQL
for size in 0 64kB 512MB; do
    prints "calls inside a call, with a cache of $size" '0.5, 0.5, 0.5' \
        "SET hwhull.cache_size = '$size'" "$ride" "$ride" "$ride"
done
