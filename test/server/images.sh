# shellcheck shell=bash disable=SC2154
# A network gets an image only from hw_prepare, or where hw_network_agg stores it alone. So no row or
# array grows past PostgreSQL's limit unasked, and whatever was dumped can be restored.

sql <<'SQL'
CREATE TABLE road AS SELECT ST_MakeLine(ST_Point(i * 3, i % 2 * 4) ORDER BY i) AS geom FROM generate_series(1, 3000) i;
CREATE VIEW built AS SELECT hw_network_agg(geom, 5) AS net FROM road;
CREATE DOMAIN checked AS hw_network CHECK (VALUE IS NOT NULL);
CREATE TYPE named AS (name text, net hw_network);
CREATE FUNCTION build(speed float8) RETURNS hw_network LANGUAGE plpgsql
AS $$ BEGIN RETURN (SELECT hw_network_agg(geom, speed) FROM road); END $$;
CREATE FUNCTION build_rows() RETURNS SETOF hw_network LANGUAGE plpgsql AS $$ BEGIN RETURN QUERY TABLE built; END $$;
CREATE FUNCTION images(VARIADIC nets hw_network[]) RETURNS bigint
RETURN (SELECT count(*) FROM unnest(nets) net WHERE pg_column_size(net) > length(net::text));
SQL

# Each statement fills t. Then come the networks of a row, and how many of them have an image in all rows.
one='CREATE TABLE t (net hw_network, tags text[])'
while IFS='|' read -r name statement networks count; do
    [[ $name != MERGE || $(sql -c 'SHOW server_version_num') -ge 150000 ]] || continue
    gives "$name: $count with an image" "$count" BEGIN "$statement" "SELECT sum(images($networks)) FROM t"
done <<STATEMENTS
CREATE TABLE AS|CREATE TABLE t AS TABLE built|net|1
SELECT INTO|SELECT 'all' AS name, net INTO t FROM built|net|1
a materialized view|CREATE MATERIALIZED VIEW t AS TABLE built|net|1
REFRESH|CREATE MATERIALIZED VIEW t AS TABLE built WITH NO DATA; REFRESH MATERIALIZED VIEW t|net|1
INSERT|$one; INSERT INTO t TABLE built|net|1
INSERT in WITH|$one; WITH w AS (INSERT INTO t TABLE built) INSERT INTO road SELECT WHERE false|net|1
INSERT in a DO block|$one; DO 'BEGIN INSERT INTO t TABLE built; END'|net|1
UPDATE|$one; INSERT INTO t DEFAULT VALUES; UPDATE t SET net = (TABLE built)|net|1
MERGE|$one; MERGE INTO t USING (SELECT) s ON true WHEN NOT MATCHED THEN INSERT VALUES ((TABLE built))|net|1
a domain|CREATE TABLE t AS SELECT net::checked FROM built|net::hw_network|1
hw_prepare in groups|CREATE TABLE t AS SELECT hw_prepare(hw_network_agg(geom, s)) net FROM road, generate_series(2, 4) s GROUP BY s|net|3
hw_prepare of a small one|CREATE TABLE t AS SELECT hw_prepare(hw_network('LINESTRING(0 0, 3 4, 6 0)', 5)) net|net|1
a small one|CREATE TABLE t AS SELECT hw_network_agg('LINESTRING(0 0, 3 4, 6 0)', 5) net|net|0
hw_network|CREATE TABLE t AS SELECT hw_network(geom, 5) net FROM road|net|0
groups|CREATE TABLE t AS SELECT hw_network_agg(geom, s) net FROM road, generate_series(2, 4) s GROUP BY s|net|0
a window|CREATE TABLE t AS SELECT hw_network_agg(geom, 5) OVER () net FROM road|net|0
a subquery for each row|CREATE TABLE t AS SELECT (SELECT hw_network_agg(geom, s) FROM road) net FROM generate_series(2, 4) s|net|1
two columns|CREATE TABLE t AS SELECT net, net AS again FROM built|net, again|0
two columns of a view|CREATE MATERIALIZED VIEW t AS SELECT net, net::checked AS again FROM built|net, again|0
two columns inserted|CREATE TABLE t (a hw_network, b named); INSERT INTO t SELECT net, ('b', net)::named FROM built|a, (b).net|0
an array|CREATE TABLE t AS SELECT array_fill(net, '{3}') nets FROM built|VARIADIC nets|0
an array beside a column|CREATE TABLE t AS SELECT net, ARRAY[net] nets FROM built|net, nets[1]|0
an array of rows beside a column|CREATE TABLE t AS SELECT net, ARRAY[('a', net)::named] nets FROM built|net, nets[1].net|0
an array from a function|CREATE TABLE t AS SELECT ARRAY[build(2), build(3)] nets|VARIADIC nets|0
RETURN QUERY|CREATE TABLE t AS SELECT ARRAY(SELECT build_rows()) nets|VARIADIC nets|0
STATEMENTS

# With images, the array would take 1.3 GB. A row of many columns passes the same limit.
sql <<SQL
CREATE TABLE many AS SELECT array_fill(hw_network(geom, 5), '{950}') AS nets FROM road;
CREATE MATERIALIZED VIEW many_built AS SELECT net, array_fill(net, '{950}') AS nets FROM built;
CREATE TABLE kinds AS
SELECT $(seq -s ' ' -f 'net AS net_%g,' 100) net::checked, ('a', net)::named, ARRAY[('a', net)::named] AS rows
FROM road, hw_network(geom, 5) net;
SQL
as_restored="SELECT images(VARIADIC nets), cardinality(nets) FROM many UNION ALL
             SELECT images(VARIADIC nets), cardinality(nets) FROM many_built UNION ALL
             SELECT images(net_1, net_100, net, (k.row).net, rows[1].net), (net_100 = (TABLE built))::int FROM kinds k"

for option in --format=plain --inserts; do
    createdb images_restored
    pg_dump "$option" --file=dump.sql
    succeeds "a dump with $option restores" sql -d images_restored -f dump.sql
    PGDATABASE=images_restored gives 'whole, and with no image' $'0|950\n0|950\n0|1' "$as_restored"
    dropdb images_restored
done
for table in many kinds; do
    sql -c "\\copy $table TO copied (FORMAT binary)" -c "TRUNCATE $table" -c "\\copy $table FROM copied (FORMAT binary)"
done
gives 'nor does binary COPY add one' $'0|950\n0|950\n0|1' "$as_restored"
rm dump.sql copied

# An image is fetched when times are first needed, from the row that is then in hand.
sql -c 'CREATE TABLE first AS TABLE built' -c 'CREATE TABLE second AS TABLE first'
roads="SELECT coalesce(string_agg(name, ', '), 'none') FROM pg_backend_memory_contexts WHERE name ~ '^hwhull.* road$'"
time="SELECT round(hw_travel_time('POINT(6 0)', 'POINT(9000 0)', net))"
houses="'MULTIPOINT(30 9, 60 9, 90 9)'::geometry"
gives 'settlements and parts need no times' $'1\n1\n1\nnone' \
    "SELECT count(*) FROM first, hw_settlements($houses, net, 50, min_size => 2)" \
    "SELECT count(hw_settlement_id) FROM (SELECT hw_settlement_id($houses, net, 50, min_size => 1) OVER () FROM first) s" \
    'SELECT count(*) FROM first, hw_network_parts(net)' "$roads"
gives 'a later call loads the image, though the first table is gone' $'1\n2998\nhwhull loaded road' \
    'SELECT count(*) FROM first, hw_network_parts(net)' 'DROP TABLE first' "$time FROM second" "$roads"
gives 'and with no row in hand, it prepares the lines' $'1\n2998\nhwhull road' \
    'SELECT count(*) FROM second, hw_network_parts(net)' 'DROP TABLE second' "$time FROM built" "$roads"

# An image holds the shore too. The road dips into each of a row of ponds.
sql <<'SQL'
CREATE TABLE ponds AS
SELECT srid, hw_prepare(hw_network_agg(ST_Transform(ST_SetSRID(ST_Translate(geom, 5e5, 5e6), 32618), srid), 5, 1, access)) AS net
FROM (SELECT geom, 'anywhere' FROM road
      UNION ALL SELECT ST_Buffer(ST_Point(90 * i, 30), 28, 3), 'barrier' FROM generate_series(1, 99) i) parts (geom, access),
    unnest('{32618, 4326}'::int[]) srid
GROUP BY srid;
CREATE FUNCTION answers(net hw_network, a geometry, b geometry) RETURNS text
RETURN md5(concat(hw_path(a, b, net), hw_isochrone(a, net, 200), hw_nearest(a, b, net), hw_travel_time(a, b, net),
                  (SELECT array_agg(s) FROM hw_settlements(ST_Collect(a, b), net, 900, min_size => 1) s)));
SQL
for srid in 32618 4326; do
    round_ponds="SELECT answers(#, ST_Transform(ST_Point(500090, 5000070, 32618), srid),
                                ST_Transform(ST_Point(500905, 5000040, 32618), srid)) FROM ponds WHERE srid = $srid"
    from_lines=$(sql -c "${round_ponds/\#/net::text::hw_network}" -c "$roads")
    same "with barriers in SRID $srid, the text has no image" 'hwhull road' "${from_lines#*$'\n'}"
    gives 'and the image gives the same answers' "${from_lines/hwhull/hwhull loaded}" "${round_ponds/\#/net}" "$roads"
done
