-- Networks, on scenes whose answers are worked out by hand.
\pset format unaligned
\pset tuples_only on

CREATE TEMP TABLE lines (scene text, geom geometry, speed float8, access text);
INSERT INTO lines VALUES
  ('speeds', 'LINESTRING(0 0, 10 0)', 2, 'anywhere'),
  ('speeds', 'LINESTRING(30 0, 10 0)', 5, 'ANYWHERE'),
  ('overlap', 'LINESTRING(0 0, 30 0)', 2, 'anywhere'),
  ('overlap', 'LINESTRING(10 0, 20 0)', 10, 'anywhere'),
  ('overpass', 'LINESTRING(0 0, 100 0)', 10, 'junctions'),
  ('overpass', 'LINESTRING(60 -10, 60 30)', 0.5, 'anywhere'),
  ('junction', 'LINESTRING(0 0, 60 0, 100 0)', 10, 'Junctions'),
  ('junction', 'LINESTRING(60 -10, 60 0, 60 30)', 0.5, 'anywhere'),
  ('side road', 'LINESTRING(0 0, 100 0)', 10, 'junctions'),
  ('side road', 'LINESTRING(60 0, 60 30)', 0.5, 'anywhere'),
  ('railway', 'LINESTRING(0 0, 40 30, 80 0, 90 0)', 10, 'stops'),
  ('railway', 'MULTIPOINT(-1 -1, 80 -2)', NULL, 'stops');
CREATE TEMP TABLE nets AS
SELECT scene, hw_network_agg(geom, speed, 1, access) AS net FROM lines GROUP BY scene;

-- Each time is 'known'. One cannot get on at an overpass, between stops, or at a railway's free end.
SELECT scene, abs(hw_travel_time(a, b, net) - known) < 1e-9, ST_AsText(ST_Simplify(hw_path(a, b, net), 1e-9), 6)
FROM (VALUES (1, 'speeds', 'POINT(0 0)'::geometry, 'POINT(30 0)'::geometry, 10 / 2 + 20 / 5),
             (2, 'overlap', 'POINT(0 0)', 'POINT(30 0)', 20 / 2 + 10 / 10),
             (3, 'overpass', 'POINT(60 30)', 'POINT(100 0)', 50),
             (4, 'overpass', 'POINT(-3 4)', 'POINT(100 0)', 5 + 100 / 10),
             (5, 'junction', 'POINT(60 30)', 'POINT(100 0)', 30 + 40 / 10),
             (6, 'side road', 'POINT(60 30)', 'POINT(100 0)', 30 + 40 / 10),
             (7, 'railway', 'POINT(0 -3)', 'POINT(80 -4)', 3 + 100 / 10 + 4),
             (8, 'railway', 'POINT(40 30)', 'POINT(80 0)', 50),
             (9, 'railway', 'POINT(0 0)', 'POINT(90 0)', 100 / 10 + 10)) t (n, scene, a, b, known)
  JOIN nets USING (scene) ORDER BY n;

SELECT scene, ST_AsText(geom), speed, access FROM nets, hw_network_parts(net) WITH ORDINALITY p
WHERE scene IN ('junction', 'overpass', 'railway') ORDER BY scene, ordinality;

-- The railway is in the hull as a line, and starts no walks.
\set ends '''MULTIPOINT(0 -3, 80 -4)''::geometry'
SELECT test.same(hw_hull(:ends, net), 'LINESTRING(0 -3, 0 0, 40 30, 80 0, 80 -4)'),
       (SELECT test.same(hw_hull_agg(geom, net), hw_hull(:ends, net)) FROM ST_Dump(:ends)),
       ARRAY(SELECT hw_cluster_id(geom, net) OVER () FROM test.members(:ends)),
       hw_is_useful(:ends, net), hw_is_useful('MULTIPOINT(40 30, 80 0)', net)
FROM nets WHERE scene = 'railway';
SELECT cluster_id, members, test.same(geom, ST_ShortestLine(frontage, :ends)), ST_AsText(frontage)
FROM nets, hw_clusters(:ends, net) WHERE scene = 'railway';

-- Times are in the speeds' unit: 30.4 m of walking, at 80 m a minute. No call with literals is ambiguous.
SELECT round(hw_travel_time('POINT(0 4)', 'POINT(40 4)',
                            hw_network('LINESTRING(-100 0, 100 0)', 400 / 3.0, walk_speed => 80))::numeric, 9),
       round(hw_travel_time('POINT(0 4)', 'POINT(40 4)', 'LINESTRING(-100 0, 100 0)', '1.6666666666666667')::numeric, 9);

-- A degree of the equator is 111,319.49 m. A train at 1,000 m a minute rides it, and one walks a hundredth more.
SELECT round(hw_travel_time('SRID=4326;POINT(0 0)', 'SRID=4326;POINT(1.01 0)', net)::numeric, 3),
       round(111319.49 / 1000 + 1113.1949 / 80, 3),
       ARRAY(SELECT ST_AsEWKT(geom, 9) FROM hw_network_parts(net))
FROM (SELECT hw_network_agg(ST_SetSRID(geom, 4326), 1000, 80, 'stops')
      FROM unnest('{"LINESTRING(0 0, 2 0)":"POINT(0 0)":"POINT(1 0.001)"}'::geometry[]) geom) n (net);

-- What is understood of each kind of row.
CREATE FUNCTION pg_temp.parts(net hw_network) RETURNS text
RETURN (SELECT string_agg(concat_ws(' ', ST_AsEWKT(geom), speed, access), '; ') FROM hw_network_parts(net));

SELECT name, pg_temp.parts(hw_network_agg(geom, speed, 1, access))
FROM (VALUES ('Z and M', 'LINESTRING ZM (2 0 1 1, 1 0 2 2, 1 0 3 3)'::geometry, 2, 'anywhere'),
             ('a collection', 'GEOMETRYCOLLECTION(POINT(5 5), MULTILINESTRING((0 0, 1 0), EMPTY))', 2, 'anywhere'),
             ('a line with its stop', 'GEOMETRYCOLLECTION(POINT(1 5), LINESTRING(0 0, 4 0))', 2, 'stops'),
             ('a tie between two lines', 'MULTILINESTRING((0 0, 4 0), (0 2, 4 2))', 2, 'stops'),
             ('a tie between two lines', 'POINT(1 1)', -1, 'stops'),
             ('skipped', 'LINESTRING(0 0, 1 0)', 2, 'anywhere'),
             ('skipped', NULL, NULL, NULL),
             ('skipped', 'SRID=4326;LINESTRING EMPTY', 0, 'nowhere'),
             ('skipped', 'LINESTRING(3 3, 3 3)', 2, 'stops'),
             ('skipped', 'POINT(1 1)', NULL, NULL),
             ('skipped', 'POINT(1 2)', NULL, 'stops')) t (name, geom, speed, access)
GROUP BY name ORDER BY name COLLATE "C";

SELECT test.same(geom, ST_CurveToLine(arc))
FROM CAST('CIRCULARSTRING(0 0, 1 1, 2 0)' AS geometry) arc, hw_network_parts(hw_network(arc, 2));

-- No rows give NULL. With no line there is no road.
SELECT (SELECT hw_network_agg(geom, speed) FROM lines WHERE false) IS NULL,
       hw_network_agg(NULL, 1) IS NULL, hw_network_agg('LINESTRING EMPTY', 1) IS NULL,
       hw_network(NULL, 2) IS NULL, hw_hull(:ends, NULL) IS NULL, hw_hull_agg(:ends, NULL) IS NULL;
SELECT ST_AsText(hw_hull(:ends, net)), hw_travel_time('POINT(0 0)', 'POINT(3 4)', net), pg_temp.parts(net) IS NULL
FROM hw_network('LINESTRING EMPTY', 9, 2) net;
SELECT ST_AsText(hw_hull('POINT EMPTY', net)), hw_travel_time('POINT EMPTY', 'POINT(3 4)', net) IS NULL,
       hw_cluster_id('POINT EMPTY', net) OVER () IS NULL, (SELECT count(*) FROM hw_clusters('POINT EMPTY', net))
FROM nets WHERE scene = 'railway';

-- A row with no network gets no cluster, and leaves the others alone.
SELECT array_agg(id ORDER BY n)
FROM (SELECT n, hw_cluster_id(geom, CASE WHEN n > 1 THEN net END) OVER () AS id
      FROM nets, test.members('MULTIPOINT(40 -50, 0 -3, 80 -4)') WHERE scene = 'railway') s;

-- Only a Mercator that is upright warns, and only once in a query.
\set VERBOSITY terse
SELECT count(hw_network(ST_SetSRID(geom, 3857), speed)) FROM lines WHERE scene = 'speeds';
SELECT hw_network_agg(ST_SetSRID(geom, 3395), speed) IS NULL FROM lines WHERE scene = 'speeds';
SELECT count(hw_network(ST_SetSRID('LINESTRING(0 0, 1 1)'::geometry, srid), 2))
FROM unnest(ARRAY[0, 4326, 32618, 27700, 2056, 3375]) srid;
