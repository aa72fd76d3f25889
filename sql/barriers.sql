-- Barriers, on scenes whose answers are known.
\pset format unaligned
\pset tuples_only on

-- Each row is WKT, a speed and an access. One walks at 1.
CREATE FUNCTION pg_temp.net(VARIADIC rows text[]) RETURNS hw_network
RETURN (SELECT hw_network_agg(split_part(r, '|', 1)::geometry, nullif(split_part(r, '|', 2), '')::float8, 1, split_part(r, '|', 3))
        FROM unnest(rows) r);

CREATE TEMP TABLE nets AS
SELECT pg_temp.net('POLYGON((4 -3, 6 -3, 6 9, 4 9, 4 -3))||barrier') AS pond,
    pg_temp.net(river) AS river,
    pg_temp.net(river, 'LINESTRING(4 3, 6 3)|0.5|anywhere') AS bridge,
    pg_temp.net(sea) AS islands,
    pg_temp.net(sea, 'LINESTRING(1.5 0, 8.5 0)|7|junctions') AS ferry
FROM (VALUES ('POLYGON((4 -999, 6 -999, 6 999, 4 999, 4 -999))||barrier',
              'POLYGON((-9 -9, 19 -9, 19 9, -9 9, -9 -9), (-1 -1, 1 -1, 1 1, -1 1, -1 -1), (9 -1, 11 -1, 11 1, 9 1, 9 -1))||barrier'))
    water (river, sea);

-- What is refused.
SELECT test.refusal(query) FROM unnest(ARRAY[
  $$pg_temp.net('LINESTRING(0 0, 9 0)||barrier')$$,
  $$pg_temp.net('POINT(0 0)||barrier')$$,
  $$pg_temp.net('GEOMETRYCOLLECTION(POLYGON((0 0, 1 0, 1 1, 0 0)), LINESTRING(0 0, 9 0))||barrier')$$,
  $$pg_temp.net('POLYGON((0 0, 1 0, 1 1, 0 0))|2|junctions')$$,
  $$pg_temp.net('POLYGON((0 0, 1 0, 1 NaN, 0 0))||barrier')$$,
  $$pg_temp.net('SRID=4326;POLYGON((0 0, 1 0, 1 91, 0 0))||barrier')$$,
  $$pg_temp.net('SRID=4326;POLYGON((0 0, 1 0, 1 1, 0 0))||barrier', 'LINESTRING(0 0, 9 0)|2|anywhere')$$,
  $$hw_travel_time(ST_Point(0, 0, 4326), ST_Point(1, 0, 4326),
        pg_temp.net('SRID=4326;POLYGON((0 1, 80 1, 80 2, 0 1))||barrier', 'SRID=4326;LINESTRING(0 0, 1 0)|2|anywhere'))$$,
  -- The rows never end, so this is refused as they come.
  $$hw_network_agg(pond, NULL, 1, 'barrier') FROM (SELECT ST_Buffer('POINT(0 0)', 9, 999), generate_series(1, 1e15)) s (pond)$$,
  -- 230 strips cross 230 others, and each pair does so 4 times.
  $$hw_travel_time('POINT(0 0)', 'POINT(9 9)', hw_network_agg(strip, NULL, 1, 'barrier'))
    FROM generate_series(1, 230) i, ST_MakeEnvelope(2 * i, 0, 2 * i + 1, 999) s, unnest(ARRAY[s, ST_FlipCoordinates(s)]) strip$$
]) query;

-- The limit itself is allowed.
SELECT vertices, split_part(test.refusal(format(
    $$hw_network_agg(ST_MakePolygon(ST_AddPoint(arc, 'POINT(1 1)')), NULL, 1, 'barrier')
      FROM (SELECT ST_MakeLine(ST_Point(i, i::float8 * i)) FROM generate_series(1, %s) i) s (arc)$$, vertices - 1)), ' ', 1)
FROM unnest('{500000, 500001}'::int[]) vertices;

-- The parts. A barrier's speed is not read, and an empty or NULL one is skipped.
SELECT ST_AsText(geom), speed, access FROM nets, hw_network_parts(ferry);
SELECT pond = pg_temp.net('POLYGON((4 -3, 6 -3, 6 9, 4 9, 4 -3))|NaN|barrier', 'POLYGON EMPTY||barrier', NULL),
    pond = pg_temp.net('POLYGON Z((4 -3 1, 4 9 1, 6 9 1, 6 -3 1, 4 -3 1))||barrier'),
    pond = river, ferry::text::hw_network = ferry,
    ferry = (SELECT hw_network_agg(geom, speed, 1, access) FROM hw_network_parts(ferry) WHERE ST_Dimension(geom) > 0)
FROM nets;

-- Round the pond is 5 + 2 + 5, and over the slow bridge 5 + 4 + 5. The ferry takes 1, and ends half a unit from each shore.
SELECT name, round(hw_travel_time(a, b, net)::numeric, 9), ST_AsText(hw_path(a, b, net), 9), hw_is_useful(ST_Collect(a, b), net)
FROM nets, LATERAL (VALUES ('pond', pond), ('bridge', bridge), ('ferry', ferry)) n (name, net), ST_Point(0, 0) a, ST_Point(10, 0) b;

-- From a house on stilts, one first walks to the nearest shore.
SELECT hw_travel_time(a, b, river), ST_AsText(hw_path(a, b, river)) FROM nets, ST_Point(4.5, 0) a, ST_Point(0, 3) b;

-- With no route.
SELECT hw_travel_time(a, b, islands), ST_AsText(hw_path(a, b, islands)), hw_is_useful(ST_Collect(a, b), islands),
    (hw_nearest(a, b, islands)).facility IS NULL, (hw_nearest(a, b, islands)).travel_time
FROM nets, ST_Point(0, 0) a, ST_Point(10, 0) b;
SELECT m.* FROM nets, hw_time_matrix('MULTIPOINT(0 0, 10 0)', 'MULTIPOINT(0 1, 10.5 0)', islands) m;

-- The facility across the river is nearer, and the one on this bank is sooner.
SELECT hw_nearest('POINT(3 0)', 'MULTIPOINT(7 0, -5 0)', river), hw_nearest('POINT(3 3)', 'MULTIPOINT(7 3, -5 3)', bridge) FROM nets;

-- Isochrones of 5. Over the bridge, 1 is left.
SELECT name, ST_IsValid(area), ST_NumGeometries(area), ST_Area(area) / truth BETWEEN 0.9999 AND 1 + 1e-12,
    ST_Area(ST_Intersection(area, (SELECT ST_Collect(geom) FROM hw_network_parts(net) WHERE access = 'barrier')))
FROM nets, LATERAL (VALUES ('on the bank', 'POINT(4 3)', river, 12.5 * pi()),
                           ('at the bridge', 'POINT(4 3)', bridge, 13 * pi()),
                           ('in the river', 'POINT(4.5 3)', river, 10.125 * pi()),
                           ('a line across it', 'LINESTRING(4 3, 6 3)', river, 25 * pi()),
                           ('one island', 'POINT(0 0)', islands, 4),
                           ('two islands', 'POINT(1 0)', ferry, 8)) c (name, source, net, truth),
    hw_isochrone(source::geometry, net, 5, tolerance => 1e-4) area;
SELECT ST_AsText(hw_isochrone('POINT(5 0)', islands, 3)) FROM nets;
SELECT cutoff, round((ST_Area(geom) / pi())::numeric, 2) FROM nets, hw_isochrones('POINT(4 3)', bridge, '{4, 6}', true, 1e-4);

-- The way over the bridge, from 3 0 to 7 0, is 8.32 long. That is within twice a gap of 5, but not of 4.
SELECT gap, settlement_id, members, ST_Area(ST_Intersection(geom, ST_MakeEnvelope(4, -9, 6, 9)))
FROM nets, unnest('{4, 5}'::float8[]) gap, hw_settlements('MULTIPOINT(0 0, 3 0, 7 0, 10 0)', bridge, gap, min_size => 2);
SELECT x, hw_settlement_id(ST_Point(x, 0), river, 50, min_size => 2) OVER () FROM nets, unnest('{0, 3, 7}'::int[]) x;

-- Dirty polygons, between 0 0 and 10 0. An invalid one counts as ST_MakeValid makes it.
SELECT name, round(hw_travel_time(a, b, pg_temp.net(wkt || '||barrier'))::numeric, 9) = round(truth::numeric, 9)
FROM ST_Point(0, 0) a, ST_Point(10, 0) b, (VALUES
    ('a bow tie, passed at its knot', 'POLYGON((4 -9, 6 -9, 4 11, 6 11, 4 -9))', 2 * sqrt(26)),
    ('a ring with no area', 'POLYGON((5 -9, 5 9, 5 0, 5 -9))', 10),
    ('a spike', 'POLYGON((4 2, 5 2, 5 -9, 5 2, 6 2, 5 9, 4 2))', 10),
    ('a hole outside its shell', 'POLYGON((4 20, 6 20, 6 30, 4 20), (4 -3, 6 -3, 6 9, 4 9, 4 -3))', 12),
    ('two that overlap', 'MULTIPOLYGON(((4 -3, 6 -3, 6 1, 4 1, 4 -3)), ((4 -1, 6 -1, 6 9, 4 9, 4 -1)))', 12),
    ('two that share an edge', 'MULTIPOLYGON(((4 -3, 6 -3, 6 0, 4 0, 4 -3)), ((4 0, 6 0, 6 9, 4 9, 4 0)))', 12),
    ('a sliver', 'POLYGON((5 -12, 5.000000001 0, 5 12, 5 -12))', 26),
    ('a triangle', 'TRIANGLE((4 -3, 6 -3, 5 99, 4 -3))', 12)) c (name, wkt, truth);

-- In longitude and latitude: a lake on the antimeridian, cut in two there, with an island.
CREATE TEMP TABLE lake AS
SELECT pg_temp.net('SRID=4326;MULTIPOLYGON(((179.99 -17, 180 -17, 180 -16.99, 179.99 -16.99, 179.99 -17)),
    ((-180 -17, -179.98 -17, -179.98 -16.99, -180 -16.99, -180 -17),
     (-179.991 -16.996, -179.99 -16.996, -179.99 -16.995, -179.991 -16.996)))||barrier') AS net,
    ST_Point(179.999, -17.002, 4326) AS a, ST_Point(179.999, -16.988, 4326) AS b, ST_Point(-179.9902, -16.9958, 4326) AS island;
SELECT ST_AsEWKT(path), abs(hw_travel_time(a, b, net) - ST_Length(path::geography)) < 1e-3,
    abs((hw_nearest(a, ST_Collect(island, b), net)).travel_time - ST_Length(path::geography)) < 1e-3,
    hw_travel_time(a, island, net), ST_AsEWKT(hw_path(a, island, net))
FROM lake, hw_path(a, b, net) path;
-- The island's isochrone has the very coordinates of its shore.
SELECT ST_Equals(hw_isochrone(island, net, 500),
                 'SRID=4326;POLYGON((-179.991 -16.996, -179.99 -16.996, -179.99 -16.995, -179.991 -16.996))')
FROM lake;

-- Parallel workers make the same network. The wall is 1,000 blocks, and the way round its foot is 12 again.
CREATE TABLE barrier_blocks WITH (parallel_workers = 2) AS
SELECT ST_MakeEnvelope(4, i, 6, i + 1) AS geom, 'barrier' AS access FROM generate_series(-3, 996) i
UNION ALL SELECT ST_MakeLine(ST_Point(99, i), ST_Point(100, i)), 'anywhere' FROM generate_series(1, 1000) i;
CREATE TABLE barrier_serial AS SELECT hw_network_agg(geom, 2, 1, access ORDER BY geom DESC) AS net FROM barrier_blocks;
SET parallel_setup_cost = 0;
SET parallel_tuple_cost = 0;
SET parallel_leader_participation = off;
SET max_parallel_workers_per_gather = 2;
EXPLAIN (COSTS OFF) SELECT hw_network_agg(geom, 2, 1, access) FROM barrier_blocks;
CREATE TABLE barrier_parallel AS SELECT hw_network_agg(geom, 2, 1, access) AS net FROM barrier_blocks;
SELECT p.net = s.net, hw_travel_time('POINT(0 0)', 'POINT(10 0)', p.net) FROM barrier_parallel p, barrier_serial s;

DROP TABLE barrier_blocks, barrier_serial, barrier_parallel;
