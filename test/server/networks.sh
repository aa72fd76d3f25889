# shellcheck shell=bash disable=SC2154
# A network is safe to store and to pass on, costs next to nothing for each row, and is never taken
# for another.

sql -f "$root/bench/streets.sql" -f - >/dev/null <<'SQL'
SELECT setseed(0.5);
CREATE TABLE streets AS
SELECT row_number() OVER () AS id, ST_SetSRID(ST_Translate(geom, 5e5, 5e6), 32618) AS geom,
    CASE WHEN in_town THEN 500 ELSE 1500 END AS speed, CASE WHEN in_town THEN 'anywhere' ELSE 'junctions' END AS access
FROM streets(3000);
CREATE VIEW built AS SELECT hw_network_agg(geom, speed, 80, access) AS net FROM streets;
CREATE TABLE net AS TABLE built;
CREATE TABLE road AS SELECT ST_Collect(geom) AS geom FROM streets;
CREATE TABLE houses AS
SELECT i, ST_SetSRID(ST_Point(5e5 + i % 3 * 200, 5e6 + i % 2 * 200), 32618) AS geom FROM generate_series(1, 2000) i;
ANALYZE;

CREATE FUNCTION trip(net hw_network) RETURNS float8 PARALLEL SAFE
RETURN hw_travel_time(ST_SetSRID(ST_Point(5e5, 5e6), 32618), ST_SetSRID(ST_Point(503000, 5003000), 32618), net);
CREATE FUNCTION has_image(net hw_network) RETURNS boolean RETURN pg_column_size(net) > length(net::text);
CREATE FUNCTION contexts(of text) RETURNS bigint
RETURN (SELECT count(*) FROM pg_backend_memory_contexts WHERE name = 'hwhull ' || of);
SQL

time=$(sql -c 'SELECT trip(net) FROM built')
digest=$(sql -c 'SELECT md5(net::text) FROM built')

# whole NAME TABLE HAS_IMAGE: a new session finds the same network, and prepares it only if it has no image.
whole() {
    gives "$1" "$time|$digest|$3"$'\n'"$3" \
        "SELECT trip(net), md5(net::text), has_image(net) FROM $2" "SELECT contexts('road') = 0"
}

# Storing and passing on

whole 'a stored network has its image' net t
sql -c 'CREATE TABLE other (LIKE net)'

for format in text csv binary; do
    sql -c "\\copy net TO copied (FORMAT $format)" -c 'TRUNCATE other' -c "\\copy other FROM copied (FORMAT $format)"
    whole "COPY as $format gives it no image" other f
    succeeds 'and carries none' test "$(stat -c %s copied)" -lt 200000
done
printf X | dd of=copied bs=1 seek=5000 conv=notrunc status=none
gives 'a damaged binary form is refused' 'ERROR:  22023' '\copy other FROM copied (FORMAT binary)'

sql -c 'UPDATE other SET net = hw_prepare(net)'
whole 'hw_prepare gives it one' other t
sql -c 'UPDATE other SET net = net::text::hw_network'
whole 'a cast from text gives none' other f

sql <<SQL
CREATE EXTENSION postgres_fdw;
CREATE SERVER loopback FOREIGN DATA WRAPPER postgres_fdw
    OPTIONS (host '$PGHOST', port '$PGPORT', dbname '$PGDATABASE', extensions 'postgis, hwhull');
CREATE USER MAPPING FOR CURRENT_USER SERVER loopback OPTIONS (user '$PGUSER');
CREATE FOREIGN TABLE far_net (net hw_network) SERVER loopback OPTIONS (table_name 'net');
CREATE FOREIGN TABLE far_other (net hw_network) SERVER loopback OPTIONS (table_name 'other');
TRUNCATE other;
INSERT INTO far_other TABLE built;
SQL
whole 'postgres_fdw reads it' far_net f
whole 'and writes it' other f

parallel='SET parallel_setup_cost = 0; SET parallel_tuple_cost = 0; SET min_parallel_table_scan_size = 0;
          SET parallel_leader_participation = off'

# in_workers NAME QUERY
in_workers() {
    succeeds "$1 runs in workers" grep -Pzq '(?s)Workers Launched: [1-9].*Partial Aggregate' \
        <(sql -c "$parallel" -c "EXPLAIN ANALYZE $2")
    gives 'with the same answer' "$(sql -c 'SET max_parallel_workers_per_gather = 0' -c "$2")" "$parallel" "$2"
}

in_workers 'building it' 'SELECT md5(net::text) FROM built'
in_workers 'a hull on it' 'SELECT round(ST_Area(hw_hull_agg(geom, (TABLE net)))) FROM houses'
in_workers 'routing on one that the leader builds' \
    'SELECT max(hw_travel_time(geom, ST_Translate(geom, 2000, 0), (TABLE built))) FROM houses WHERE i < 9'

# In a dump, the row of a user's SRID can come after the networks in it. And one that the engine
# refuses, for its crossings, was never prepared when it was stored.
sql <<'SQL'
SET client_min_messages = warning;
DROP EXTENSION postgres_fdw CASCADE;
INSERT INTO spatial_ref_sys (srid, proj4text) VALUES (990001, '+proj=longlat +R=6371000');
CREATE TABLE own_srid AS
SELECT hw_network_agg(ST_SetSRID(ST_Transform(geom, 4326), 990001), speed, 80, access) AS net FROM streets;
CREATE TABLE refused AS
SELECT hw_network(ST_Collect(line), 10) AS net FROM generate_series(1, 1000) i,
    unnest(ARRAY[ST_MakeLine(ST_Point(i, 0), ST_Point(i, 1001)), ST_MakeLine(ST_Point(0, i), ST_Point(1001, i))]) line;
CREATE MATERIALIZED VIEW refreshed AS TABLE built;
SQL
on_own_srid="SELECT hw_travel_time('SRID=990001;POINT(-75 45.15)', 'SRID=990001;POINT(-74.96 45.18)', net) FROM own_srid"
before=$(sql -c "$on_own_srid")
pg_dump --format=custom --file=dump
pg_restore --list dump >contents
{ grep -v 'DATA public spatial_ref_sys' contents && grep 'DATA public spatial_ref_sys' contents; } >order
createdb networks_restored
succeeds 'a dump restores' pg_restore --exit-on-error --use-list=order -d networks_restored dump
(
    export PGDATABASE=networks_restored
    whole 'with the network, and no image' net f
    whole 'a materialized view builds it anew' refreshed t
    gives 'one that came before its SRID is whole' "$before" "$on_own_srid"
    gives 'hw_prepare refuses one that is past a limit' 'ERROR:  54000' 'SELECT hw_prepare(net) FROM refused'
    gives 'and so does a use of it' 'ERROR:  54000' \
        "SELECT hw_travel_time('POINT(0 0)', 'POINT(900 900)', net) FROM refused"
)

# The session's cache

toast=$(sql -c "SELECT reltoastrelid FROM pg_class WHERE oid = 'net'::regclass")
fetched="pg_stat_get_xact_tuples_fetched($toast) + pg_stat_get_xact_tuples_fetched(
    (SELECT indexrelid FROM pg_index WHERE indrelid = $toast))"
gives 'a later statement fetches one chunk, for all its rows' "$time"$'\nt\n2000\n1' BEGIN 'SELECT trip(net) FROM net' \
    "CREATE TEMP TABLE seen AS SELECT $fetched AS chunks" 'SELECT chunks > 100 FROM seen' \
    'SELECT count(hw_travel_time(geom, geom, net)) FROM houses, net' "SELECT $fetched - chunks FROM seen"

faster="(SELECT hw_network_agg(geom, speed + (id = (SELECT max(id) FROM streets WHERE access = 'junctions' AND
             ST_DWithin(ST_LineInterpolatePoint(geom, 0.5), (SELECT hw_path(ST_SetSRID(ST_Point(5e5, 5e6), 32618),
                 ST_SetSRID(ST_Point(503000, 5003000), 32618), net) FROM net), 0.01)))::int, 80, access) FROM streets)"
less=$(sql -c "SELECT trip($faster)")
gives 'one faster line makes a trip quicker' t "SELECT $less < $time"
gives 'two networks that differ in that are kept apart' "$time|$less|$time" \
    "SELECT trip(net), trip($faster), trip(net) FROM net"
gives 'an UPDATE is seen, and so is its undoing' "$time"$'\n'"$less"$'\n'"$time" BEGIN 'SELECT trip(net) FROM net' \
    "UPDATE net SET net = $faster" 'SELECT trip(net) FROM net' ROLLBACK 'SELECT trip(net) FROM net'
gives "an image is passed over once its SRID means something else" t BEGIN \
    "UPDATE spatial_ref_sys SET proj4text = '+proj=longlat +R=3185500' WHERE srid = 990001" \
    "SELECT abs(2 * ($on_own_srid) / $before - 1) < 1e-6"

# However it is passed, 2,000 rows of a window fit in work_mem. With a copy in each they would take 100 MB.

in_memory="SET work_mem = '2MB'; SET temp_file_limit = 0; SET hwhull.cache_size = 0"
ids() {
    echo "${3-} SELECT md5(string_agg(id::text, ' ' ORDER BY i))
          FROM (SELECT i, hw_cluster_id(houses.geom, $1) OVER (ORDER BY -i) AS id FROM houses $2) s"
}

clusters=$(sql -c "$(ids net ', net')")
gives 'a column' "$clusters" "$in_memory" "$(ids net ', net')"
gives 'a scalar subquery' "$clusters" "$in_memory" "$(ids '(TABLE built)' '')"
gives 'a joined subquery' "$clusters" "$in_memory" "$(ids net ', built')"
gives 'a WITH query' "$clusters" "$in_memory" \
    "$(ids net ', b' 'WITH a AS MATERIALIZED (TABLE built), b AS MATERIALIZED (TABLE a)')"
gives 'a subquery with groups' "$clusters" "$in_memory" "$(ids net 'JOIN (
    SELECT sign(id) AS key, hw_network_agg(geom, speed, 80, access) AS net FROM streets GROUP BY 1) n ON key = sign(i)')"
gives 'a joined subquery that a function in FROM takes too' "$clusters" "$in_memory" \
    "$(ids net ', built, hw_nearest(houses.geom, houses.geom, net) n WHERE n.facility = 1')"
gives 'RETURN QUERY' "$clusters" "$in_memory" "CREATE FUNCTION pg_temp.f() RETURNS SETOF text LANGUAGE plpgsql AS
    \$\$ BEGIN RETURN QUERY $(ids net ', built'); END \$\$" 'SELECT pg_temp.f()'
gives 'a DO block' '' "$in_memory" "DO \$\$ BEGIN ASSERT ($(ids net ', built')) = '$clusters'; END \$\$"
gives 'an INSERT' "$clusters" "$in_memory" 'CREATE TEMP TABLE t (ids text, net hw_network)' \
    "INSERT INTO t $(ids net ', built')" 'SELECT ids FROM t'
if (($(sql -c 'SHOW server_version_num') >= 150000)); then
    gives 'a MERGE' "$clusters" "$in_memory" 'CREATE TEMP TABLE t (ids text, net hw_network)' \
        "MERGE INTO t USING ($(ids net ', built')) s ON true WHEN NOT MATCHED THEN INSERT VALUES (md5)" \
        'SELECT ids FROM t'
fi
gives 'a variable' "$clusters" "$in_memory" "CREATE FUNCTION pg_temp.f() RETURNS text LANGUAGE plpgsql AS
    \$\$ DECLARE v hw_network := (TABLE built); BEGIN RETURN ($(ids v '')); END \$\$" 'SELECT pg_temp.f()'
gives 'hw_network in a join' "$(sql -c "$(ids '(SELECT hw_network_agg(geom, 10) FROM streets)' '')")" \
    "$in_memory" "$(ids 'hw_network(road.geom, 10)' ', road')"

# That is done by passing on only the head, which nothing but hwhull may see. Each query makes
# something else of the network, and then uses it when the query that built it is over.

sql -c 'CREATE TABLE kept (net hw_network)' -c 'CREATE FUNCTION keep(net hw_network) RETURNS boolean LANGUAGE plpgsql
        AS $$ BEGIN INSERT INTO kept VALUES (net); RETURN true; END $$' \
    -c 'CREATE FUNCTION keep_row(r anyelement) RETURNS boolean LANGUAGE plpgsql
        AS $$ BEGIN RETURN keep(r.net); END $$'
few='(SELECT * FROM houses LIMIT 2) h'
while IFS='|' read -r name query; do
    sql -c 'TRUNCATE kept' -c "$query" >/dev/null
    gives "it is whole in $name" "$digest" 'SELECT DISTINCT md5(net::text) FROM kept'
done <<QUERIES
a function|SELECT keep(net), hw_cluster_id(geom, net) OVER () FROM $few, built
a function of the aggregate|SELECT keep(hw_network_agg(geom, speed, 80, access)) FROM streets
HAVING|SELECT FROM streets HAVING keep(hw_network_agg(geom, speed, 80, access))
a join's condition|SELECT hw_is_useful(geom, net) FROM $few JOIN built ON keep(CASE WHEN i > 0 THEN net END)
a hashed key|SET enable_nestloop = off; SELECT FROM $few JOIN built ON i = keep(net)::int
a lateral function|SELECT FROM built, keep(net)
a lateral function beside ours|SELECT FROM $few, built, ROWS FROM (hw_nearest(geom, geom, net), keep(net)) r
an argument of ours in FROM|SELECT n FROM $few, built, hw_nearest(geom, geom, CASE WHEN keep(net) THEN net END) n
a lateral subquery's column|INSERT INTO kept SELECT n FROM built, LATERAL (SELECT net AS n FROM generate_series(1, 2) OFFSET 0) s
a lateral subquery's condition|SELECT FROM built, LATERAL (SELECT FROM generate_series(1, 2) WHERE keep(net) OFFSET 0) s
a lateral subquery's limit|SELECT FROM built, LATERAL (SELECT FROM generate_series(1, 2) LIMIT keep(net)::int) s
a subquery of a lateral one|SELECT x FROM built, LATERAL (SELECT (SELECT keep(net)) AS x FROM generate_series(1, 2) OFFSET 0) s
a merge of sorted rows|WITH b AS (TABLE built) SELECT hw_is_useful(geom, net) FROM $few, b, ((SELECT keep(net) FROM b ORDER BY 1) UNION ALL (SELECT keep(net) FROM b ORDER BY 1) ORDER BY 1) u
hw_prepare|INSERT INTO kept SELECT hw_prepare(net) FROM built
a correlated subquery|SELECT (SELECT keep(net) FROM houses LIMIT 1) FROM built
a scalar subquery|SELECT keep((TABLE built))
a whole row|WITH b AS MATERIALIZED (TABLE built) SELECT keep_row(b) FROM b
an array|SELECT keep((array_agg(net))[1]) FROM built
another window function|SELECT keep(first_value(net) OVER ()) FROM $few, built
a second use of a WITH query|WITH b AS (TABLE built) SELECT hw_is_useful(geom, net), (SELECT keep(net) FROM b) FROM $few, b
a UNION|SELECT keep(net) FROM (TABLE built UNION ALL TABLE built OFFSET 0) u
an argument of ours|SELECT hw_is_useful(geom, CASE WHEN keep(net) THEN net END) FROM $few, built
QUERIES
