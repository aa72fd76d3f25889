-- What a link saves, and the best links.
\pset format unaligned
\pset tuples_only on
\set VERBOSITY terse

-- Walking at 2, and a road at 100 round three sides of a square. From one end to the other takes 3,
-- and a link at 200 across the gap takes 0.5.
CREATE TEMP TABLE given AS
SELECT hw_network('LINESTRING(0 0, 0 100, 100 100, 100 0)', 100, 2) AS net,
    'MULTIPOINT(0 0, 100 0, 0 100)'::geometry AS places,
    (SELECT hw_network_agg('POLYGON((-50 -50, 150 -50, 150 50, -50 50, -50 -50), (-9 -9, 9 -9, 9 9, -9 9, -9 -9),
                                    (90 -9, 110 -9, 110 9, 90 9, 90 -9))', NULL, 2, 'barrier')) AS islands;

SELECT name, round(hw_time_saved(places, net, link::geometry, speed, weights::float8[])::numeric, 9)::float8
FROM given, (VALUES
    ('2.5 and 0.5', 'LINESTRING(0 0, 100 0)', 200, '{}'),
    ('either way', 'MULTILINESTRING((100 0, 0 0))', 200, '{}'),
    ('6 times 2.5 and 15 times 0.5', 'LINESTRING(0 0, 100 0)', 200, '{2, 3, 5}'),
    ('a place that does not count', 'LINESTRING(0 0, 100 0)', 200, '{1, 1, 0}'),
    ('twice as long', 'LINESTRING(0 0, 0 -50, 100 -50, 100 0)', 200, '{}'),
    ('boarded only at its ends', 'LINESTRING(0 0, 100 0, 200 0)', 200, '{}'),
    ('a walk of 1 to each end', 'LINESTRING(2 0, 98 0)', 192, '{}'),
    ('as quick as the road', 'LINESTRING(0 0, 0 100)', 100, '{}'),
    ('a ring', 'LINESTRING(0 0, 100 0, 0 0)', 200, '{}'),
    ('empty', 'LINESTRING EMPTY', 200, '{}'),
    ('NULL', NULL, 200, '{}'),
    ('NULL weights', 'LINESTRING(0 0, 100 0)', 200, NULL)) v (name, link, speed, weights);

-- An empty member keeps its position. The places may change from row to row.
SELECT round(hw_time_saved(p::geometry, net, 'LINESTRING(0 0, 100 0)', 200, w::float8[])::numeric, 9)::float8
FROM given, (VALUES ('GEOMETRYCOLLECTION(POINT(0 0), POINT EMPTY, POINT(100 0), POINT EMPTY)', '{2, 7, 3, 7}'),
    ('MULTIPOINT(0 0, 0 0, 100 0)', '{}'), ('POINT(0 0)', '{}'), ('MULTIPOINT EMPTY', '{}')) v (p, w);

-- A first route saves Infinity, unless one of the two does not count. A link to the mainland gives none.
SELECT hw_time_saved('MULTIPOINT(0 0, 100 0)', islands, link::geometry, 1, weights::float8[])
FROM given, (VALUES ('LINESTRING(9 0, 90 0)', '{}'), ('LINESTRING(9 0, 90 0)', '{0, 1}'), ('LINESTRING(9 0, 9 60)', '{}'))
    v (link, weights);

-- After the gap, the west side saves 0.5 on two trips, and the diagonal 1 - sqrt(2) / 2 on one. Then nothing does.
SELECT rank, ST_AsText(geom), round(time_saved::numeric, 6) FROM given, hw_best_links(places, net, 200, 'Infinity', 9);
SELECT rank, ST_AsText(geom), round(time_saved::numeric, 6)
FROM given, hw_best_links(places, net, 200, max_length => 100, weights => '{10, 0.1, 10}');
SELECT (SELECT count(*) FROM hw_best_links(places, net, 200, 99.9)), (SELECT count(*) FROM hw_best_links(places, net, 2, 999)),
    (SELECT count(*) FROM hw_best_links('POINT(0 0)', net, 200, 999)),
    (SELECT count(*) FROM hw_best_links('POINT EMPTY', net, 200, 999)),
    (SELECT count(*) FROM hw_best_links(places, net, 200, 999, weights => '{0, 0, 0}')),
    (SELECT count(*) FROM hw_best_links(places, NULL, 200, 999))
FROM given;

-- Pairs with no route are left out.
SELECT rank, ST_AsText(geom), time_saved FROM given, hw_best_links('MULTIPOINT(0 0, 8 0, 100 0)', islands, 8, 999, 2);

-- A link may end at a vertex of a line that is too slow to ride, or at a stop, but not at a vertex of
-- a limited line, or at one in the water.
SELECT name, (SELECT ST_AsText(geom) FROM hw_best_links('MULTIPOINT(0 0, 100 0)', hw_network_agg, 10, 70))
FROM (SELECT name, hw_network_agg(geom::geometry, 0.5, 1, access) FROM (VALUES
    ('slow', 'LINESTRING(60 9, 60 0, 61 9)', 'anywhere'),
    ('a stop', 'GEOMETRYCOLLECTION(LINESTRING(65 -999, 65 999), POINT(64 0))', 'stops'),
    ('limited', 'LINESTRING(60 999, 60 0, 61 999)', 'junctions'),
    ('wet', 'LINESTRING(60 999, 60 1, 61 999)', 'anywhere'),
    ('wet', 'POLYGON((55 0.5, 65 0.5, 65 9, 55 9, 55 0.5))', 'barrier')) v (name, geom, access) GROUP BY name) n
ORDER BY name;

-- In longitude and latitude, across the antimeridian: lengths are metres, the ends keep their coordinates,
-- and the saving is that of a network with the link, whose plane differs a little.
CREATE TEMP TABLE fiji AS
SELECT 'SRID=4326;LINESTRING(179.99 -17, 179.99 -16.9, -179.99 -16.9, -179.99 -17)'::geometry AS road,
    'SRID=4326;MULTIPOINT(179.98 -17.01, -179.985 -17, 179.99 -16.93)'::geometry AS places;
SELECT ST_AsEWKT(l.geom), round(ST_Length(l.geom::geography)), time_saved = hw_time_saved(places, net, l.geom, 1000),
    abs(1 - time_saved / (SELECT sum(a.travel_time - b.travel_time) / 2
                      FROM hw_time_matrix(places, places, net) a JOIN hw_time_matrix(places, places, built) b
                          USING (origin, destination))) < 1e-6
FROM fiji, hw_network(road, 800, 80) net, hw_best_links(places, net, 1000, 2200) l,
    LATERAL (SELECT hw_network_agg(geom, speed, 80, access)
             FROM (VALUES (road, 800, 'anywhere'), (l.geom, 1000, 'junctions')) v (geom, speed, access)) n (built);

CREATE FUNCTION pg_temp.refusal(query text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
  hint text;
BEGIN
  EXECUTE format('SELECT %s FROM given, CAST(''LINESTRING(0 0, 9 9)'' AS geometry) link', query);
  RETURN 'ACCEPTED';
EXCEPTION WHEN OTHERS THEN
  GET STACKED DIAGNOSTICS hint = PG_EXCEPTION_HINT;
  RETURN format(E'%s %s\n      %s', SQLSTATE, SQLERRM, hint);
END $$;

CREATE FUNCTION pg_temp.points(count int) RETURNS geometry
RETURN (SELECT ST_Collect(ST_Point(i % 50, i / 50)) FROM generate_series(1, count) i);

SELECT pg_temp.refusal(query) FROM unnest(ARRAY[
  $$hw_time_saved(places, net, link, 9, '{1, 2}')$$,
  $$hw_time_saved(places, net, link, 9, '{1, -2, 3}')$$,
  $$hw_time_saved(places, net, link, 9, '{1, 2, NULL}')$$,
  $$hw_time_saved(places, net, link, 9, '{NaN, 2, 3}')$$,
  $$hw_time_saved(places, net, link, 9, '{1, 2, 1e51}')$$,
  $$hw_time_saved(places, net, link, 0)$$,
  $$hw_time_saved(places, net, link, 3e6)$$,
  $$hw_time_saved(places, net, 'POINT(0 0)', 9)$$,
  $$hw_time_saved(places, net, ST_Envelope(link), 9)$$,
  $$hw_time_saved(places, net, ST_Collect(link, link), 9)$$,
  $$hw_time_saved(link, net, link, 9)$$,
  $$hw_time_saved(places, net, ST_SetSRID(link, 4326), 9)$$,
  $$hw_time_saved(pg_temp.points(2000), hw_network('LINESTRING EMPTY', 2), link, 9)$$,
  $$hw_time_saved(pg_temp.points(2001), net, link, 9)$$,
  $$hw_best_links(pg_temp.points(2001), net, 9, 9)$$,
  $$hw_best_links(places, net, 9, 9, 1, '{1, Infinity, 3}')$$,
  $$hw_best_links(places, net, 'NaN', 9)$$,
  $$hw_best_links(places, net, 9, 0)$$,
  $$hw_best_links(places, net, 9, 'NaN')$$,
  $$hw_best_links(places, net, 9, 9, 0)$$,
  $$hw_best_links(places, net, 9, 9, 1001)$$,
  $$hw_best_links(ST_SetSRID(places, 3857), net, 9, 9)$$,
  $$hw_best_links('SRID=4326;MULTIPOINT(0 0, 0 91)', hw_network(ST_SetSRID(link, 4326), 2), 9, 9)$$
]) query;
