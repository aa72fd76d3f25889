-- What a network refuses, with SQLSTATE, message and hint.
\pset format unaligned
\pset tuples_only on

CREATE FUNCTION pg_temp.line(srid int DEFAULT 0) RETURNS geometry
RETURN ST_SetSRID('LINESTRING(0 0, 9 0)'::geometry, srid);

SELECT test.refusal(format('hw_network_agg(pg_temp.line(), %s)', arguments))
FROM unnest(ARRAY['0', '-1', 'NULL', '''NaN''', '''Infinity''', '1000001', '1000000', '1e5, 0.1',
                  '2, 0', '2, NULL', '2, ''NaN''', '2, 1, NULL', '2, 1, ''ramps''', '2, 1, ''stops''']) arguments;

SELECT test.refusal(query) FROM unnest(ARRAY[
  $$hw_network(pg_temp.line(), 0)$$,
  $$hw_network(pg_temp.line(), 2, -80)$$,
  $$hw_network('POINT(0 0)', 2)$$,
  $$hw_network('POLYGON((0 0, 1 0, 0 1, 0 0))', 2)$$,
  $$hw_network('SRID=4326;LINESTRING(0 0, 0 91)', 2)$$,
  $$hw_network_agg('SRID=4326;LINESTRING(0 0, 0 91)', 2)$$,
  $$hw_network_agg('POLYGON((0 0, 1 0, 0 1, 0 0))', 2)$$,
  $$hw_network_agg('POINT(0 0)', 2, 1, 'station')$$,
  $$hw_network_agg(ST_MakeLine(ST_Point(0, 0), ST_Point('NaN', 0)), 2)$$,
  $$hw_network_agg('LINESTRING(0 0, 1e-60 0)', 2)$$,
  $$hw_network_agg(pg_temp.line(), 9, walk) FROM generate_series(1, 2) walk$$,
  $$hw_network_agg(pg_temp.line(srid), 2) FROM unnest(ARRAY[4326, 32618]) srid$$,
  $$hw_hull(pg_temp.line(4326), hw_network(pg_temp.line(32618), 2))$$,
  $$hw_hull(pg_temp.line(990099), hw_network(pg_temp.line(990099), 2))$$,
  $$hw_hull_agg('POINT(0 1)', hw_network(pg_temp.line(), speed)) FROM generate_series(2, 3) speed$$,
  $$hw_cluster_id('POINT(0 1)', hw_network(pg_temp.line(), 3, walk)) OVER () FROM generate_series(1, 2) walk$$,
  -- The rows never end, so this is refused as they come.
  $$hw_network_agg(line, 2) FROM (SELECT ST_Segmentize(pg_temp.line(), 1e-4), generate_series(1, 1e15)) s (line)$$
]) query;

-- Damaged text. The last has bytes where an image would be.
SELECT test.refusal(format('%L::hw_network', damaged))
FROM CAST(hw_network(pg_temp.line(), 2) AS text) whole,
  unnest(ARRAY['', 'LINESTRING(0 0, 9 0)', pg_temp.line()::text, left(whole, -1), left(whole, -2), left(whole, 20),
               overlay(whole PLACING 'ff' FROM 7), overlay(whole PLACING '01' FROM length(whole) - 31),
               whole || '00']) damaged;

-- No value is taken once it is cut anywhere, or any one digit is changed.
SELECT count(*), count(*) FILTER (WHERE test.refusal(format('%L::hw_network', damaged)) LIKE '22023 %')
FROM CAST(hw_network(pg_temp.line(), 2) AS text) whole, generate_series(1, length(whole)) i,
  unnest(ARRAY[left(whole, i - 1),
               overlay(whole PLACING translate(substr(whole, i, 1), '0123456789abcdef', '123456789abcdef0') FROM i)]) damaged;
