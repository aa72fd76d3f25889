# shellcheck shell=bash disable=SC2154
# Stored objects that call hwhull survive dump and restore, which runs with an empty search_path.

sql <<'SQL'
CREATE SCHEMA hw;
ALTER EXTENSION hwhull SET SCHEMA hw;

CREATE MATERIALIZED VIEW clusters AS
SELECT p.id, hw.hw_cluster_id(p.geom, r.geom, 10) OVER () AS cluster_id
FROM places p JOIN roads r ON ST_DWithin(p.geom, r.geom, 10000);

CREATE MATERIALIZED VIEW whole AS
SELECT hw.hw_hull_agg(p.geom, r.geom, 10) AS geom FROM places p, roads r;

CREATE TABLE corridors (
    id int PRIMARY KEY,
    towns geometry,
    road geometry CHECK (hw.hw_is_useful(towns, road, 10)),
    hull geometry GENERATED ALWAYS AS (hw.hw_hull(towns, road, speed => 10)) STORED
);
CREATE INDEX by_region ON corridors USING gist (hw.hw_useful_region(towns, 10));

INSERT INTO corridors
SELECT srid, ST_Transform(ST_Collect(p.geom), srid), ST_Transform(r.geom, srid)
FROM places p JOIN roads r ON ST_DWithin(p.geom, r.geom, 5000), unnest(ARRAY[32618, 4326]) srid
GROUP BY srid, r.geom;

-- A river with a bridge, in metres and in degrees.
CREATE TABLE rivers AS
SELECT srid, hw.hw_prepare(hw.hw_network_agg(ST_Transform(ST_SetSRID(ST_Translate(geom::geometry, 5e5, 5e6), 32618), srid), 0.5, 1, access)) AS net
FROM (VALUES ('POLYGON((4 -99, 6 -99, 6 99, 4 99, 4 -99))', 'barrier'), ('LINESTRING(3 3, 7 3)', 'anywhere')) v (geom, access),
    unnest(ARRAY[32618, 4326]) srid
GROUP BY srid;
CREATE MATERIALIZED VIEW crossings AS
SELECT srid, a, b, hw.hw_travel_time(a, b, net) AS time
FROM rivers, ST_Transform(ST_Point(500000, 5e6, 32618), srid) a, ST_Transform(ST_Point(500010, 5e6, 32618), srid) b;
SQL

contents() {
    sql -d "$1" 2>&1 <<'SQL'
SELECT * FROM clusters ORDER BY id;
SELECT md5(geom::text) FROM whole;
SELECT id, md5(hull::text) FROM corridors ORDER BY id;
SELECT srid, md5(net::text), time, md5(hw.hw_isochrone(a, net, 20)::text) FROM rivers JOIN crossings USING (srid) ORDER BY srid;
SET enable_seqscan = off;
EXPLAIN (COSTS off) SELECT id FROM corridors WHERE hw.hw_useful_region(towns, 10) && 'POINT(-75 45.4)'::geometry;
SELECT id FROM corridors WHERE hw.hw_useful_region(towns, 10) && 'POINT(-75 45.4)'::geometry;
SQL
}

before=$(contents restore)
same 'the expression index is used' 1 "$(grep -c by_region <<<"$before")"
same 'it finds the row in longitude and latitude' 4326 "${before##*$'\n'}"

gives 'the river is crossed by its bridge' $'14.0\n14.0' 'SELECT round(time::numeric, 1) FROM crossings'

createdb from_text
pg_dump --file=dump.sql
succeeds 'a plain dump restores' sql -d from_text -f dump.sql
same 'with the same contents' "$before" "$(contents from_text)"

createdb from_archive
pg_dump --format=custom --file=dump
succeeds 'an archive restores in parallel' pg_restore --exit-on-error --jobs=2 -d from_archive dump
same 'with the same contents' "$before" "$(contents from_archive)"
