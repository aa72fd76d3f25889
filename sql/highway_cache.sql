-- A prepared highway is reused from row to row, and never taken for another. From (0 4) to (40 4)
-- at speed 5/3, a road at depth d below the x-axis takes 30.4 + 1.6 d.
CREATE FUNCTION pg_temp.road(depth float8, step float8) RETURNS geometry LANGUAGE sql AS $$
  SELECT ST_Segmentize(ST_MakeLine(ARRAY[ST_Point(-100, -depth), ST_Point(60, -depth), 'POINT(60 -100)']), step) $$;
CREATE FUNCTION pg_temp.time(highway geometry) RETURNS float8 LANGUAGE plpgsql AS $$
BEGIN
  RETURN hw_travel_time('POINT(0 4)', 'POINT(40 4)', highway, 5 / 3.0);
END $$;

-- Inline, compressed and toasted; the same road in several rows; more roads than are held.
CREATE TEMP TABLE ways AS
SELECT i % 20 / 10.0 AS depth, pg_temp.road(i % 20 / 10.0, step) AS geom
FROM generate_series(0, 39) i, unnest('{100, 0.4, 0.1}'::float8[]) step ORDER BY step, i % 20 / 4, i;
SELECT count(*), bool_and(abs(hw_travel_time('POINT(0 4)', 'POINT(40 4)', geom, 5 / 3.0) - 30.4 - 1.6 * depth) < 1e-9)
FROM ways, generate_series(1, 2);

-- How many are held: one for each different road, however it is stored, and no more than 16.
SET hwhull.cache_size = 0;
CREATE FUNCTION pg_temp.held(after float8) RETURNS bigint LANGUAGE sql AS $$
  SELECT count(*) FROM pg_backend_memory_contexts WHERE name = 'hwhull highway' $$;
SELECT max(pg_temp.held(hw_travel_time('POINT(0 4)', 'POINT(40 4)', geom, 2))) FROM ways WHERE depth = 0;
SELECT max(pg_temp.held(hw_travel_time('POINT(0 4)', 'POINT(40 4)', geom, 2))) FROM ways;
SELECT pg_temp.held(0);

-- The session keeps them afterwards, and the next statement finds them.
RESET hwhull.cache_size;
SHOW hwhull.cache_size;
SELECT max(pg_temp.held(hw_travel_time('POINT(0 4)', 'POINT(40 4)', geom, 2))) FROM ways;
SELECT max(pg_temp.held(hw_travel_time('POINT(0 4)', 'POINT(40 4)', geom, 2))) FROM ways;

-- A PL/pgSQL variable looks constant to the planner, and may keep its address as it changes.
SELECT bool_and(abs(pg_temp.time(pg_temp.road(i % 3, 100)) - 30.4 - 1.6 * (i % 3)) < 1e-9)
FROM generate_series(1, 30) i;

-- One road under changing options
SELECT speed, metric, extend,
       hw_travel_time('POINT(0 4)', 'POINT(40 4)', 'LINESTRING(0 0, 40 0)', speed, metric, extend)::real
FROM (VALUES (5 / 3.0, 'l2', false), (1, 'l2', false), (2, 'l1', true), (4, 'l1', false),
             ('Infinity'::float8, 'l2', true), (5 / 3.0, 'l2', false)) v (speed, metric, extend);

-- A call site still answers after it has failed.
CREATE FUNCTION pg_temp.try(highway geometry) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
  RETURN pg_temp.time(highway)::real;
EXCEPTION WHEN invalid_parameter_value THEN
  RETURN SQLERRM;
END $$;
SELECT pg_temp.try(highway)
FROM unnest(ARRAY[pg_temp.road(0, 9), 'POINT(0 0)', pg_temp.road(1, 9), ST_SetSRID(pg_temp.road(1, 9), 3857),
                  pg_temp.road(1, 9), pg_temp.road(0, 9)]) highway;

-- A set-returning call site keeps its highway too, in FROM and in the select list.
SELECT x, count(*) FROM generate_series(1, 41, 20) x,
  hw_clusters(ST_Collect('POINT(0 4)', ST_Point(x, 4)), 'LINESTRING(-100 0, 100 0)', 2) GROUP BY x ORDER BY x;
SELECT x, (hw_clusters(ST_Collect('POINT(0 4)', ST_Point(x, 4)), 'LINESTRING(-100 0, 100 0)', 2)).members
FROM generate_series(1, 21, 20) x;
