-- A network of each format version, which every later release must read. Never change these bytes.
\pset format unaligned
\pset tuples_only on

-- Version 1, put together from the layout in src/codec/format.h.
CREATE TEMP TABLE written AS SELECT text
  '48574e01cb000000492071a92d22912ff8fd987968dc71819457247001cee55e15530b69e2d25ffc797f000000000000'
  '0000544003000000020000000000000000007940000200000000000000000000000000000000c072c000000000000000'
  '000000000000000000000000000000894002030000000000000000408f4000000000000000000000000000e095400000'
  '000000c072400000000000209c4000000000000000000000000000409f40010200000000000000000000000000000000'
  '0000000000000000408f4000000000000000000000000000408f4000000000000000000000000000209c400000000000'
  '0014c0' AS digits;

-- In a table the same bytes may be followed by an image. This one is of no layout, and is passed over.
BEGIN;
CREATE CAST (bytea AS hw_network) WITHOUT FUNCTION;
CREATE TEMP TABLE kept AS
SELECT form, net FROM written, LATERAL (VALUES
  ('text', digits::hw_network),
  ('on disk', decode(digits, 'hex')::hw_network),
  ('on disk, with an image', decode(digits || repeat('5a', 9000), 'hex')::hw_network)) v (form, net);

-- 300 m of road, 1,000 of motorway and 1,000 of rail take 0.75 + 0.5 + 1.25 minutes.
SET LOCAL hwhull.cache_size = 0;
PREPARE ask (text) AS
SELECT form, net::text = digits, hw_network_send(net) = decode(digits, 'hex'),
       round(hw_travel_time('SRID=32633;POINT(0 -300)', 'SRID=32633;POINT(1800 0)', net)::numeric, 9)
FROM kept, written WHERE form = $1;
EXECUTE ask('text');
EXECUTE ask('on disk');
EXECUTE ask('on disk, with an image');

SELECT ST_AsEWKT(geom), speed, access FROM kept, hw_network_parts(net) WHERE form = 'text';

-- This release writes the same.
SELECT hw_network_agg(ST_SetSRID(geom, 32633), speed, 80, access)::text = (TABLE written)
FROM (VALUES ('LINESTRING(0 0, 0 -300)'::geometry, 400, 'anywhere'), ('LINESTRING(0 0, 1000 0)', 2000, 'junctions'),
             ('LINESTRING(1000 0, 1400 300, 1800 0)', 800, 'stops'),
             ('MULTIPOINT(1800 -5, 1000 0)', NULL, 'stops')) v (geom, speed, access);

-- Damage on disk is found too.
SELECT hw_hull('SRID=32633;POINT(0 0)', set_byte(decode(digits, 'hex'), 20, 0)::hw_network) FROM written;
ROLLBACK;

-- Version 2: a bridge from the shore of a lake to an island in it.
CREATE TEMP TABLE with_water AS SELECT text
  '48574e02d50000001dadf657651955aaaa71f4817d0264170fb661ea041fe26b16c4220fb1f4c32e797f000000000000'
  '000054400100000000000000010000000000000000000000000079400002000000000000000000000000000000000000'
  '00000000000000794000000000000000000200000004000000000000000000694000000000000079c000000000000069'
  '40000000000000794000000000000089400000000000000000000000000000694000000000000079c004000000000000'
  '000000744000000000000054c00000000000007440000000000000544000000000008081400000000000000000000000'
  '000000744000000000000054c0' AS digits;

-- 80 m on foot, 400 m of road and 80 m on foot take 1 + 1 + 1 minutes.
SELECT net::text = digits, hw_network_send(net) = decode(digits, 'hex'),
       round(hw_travel_time('SRID=32633;POINT(-80 0)', 'SRID=32633;POINT(480 0)', net)::numeric, 9)
FROM with_water, CAST(digits AS hw_network) net;
SELECT ST_AsEWKT(geom), speed, access FROM with_water, hw_network_parts(digits::hw_network);

SELECT hw_network_agg(ST_SetSRID(geom, 32633), speed, 80, access)::text = (TABLE with_water)
FROM (VALUES ('POLYGON((200 -400, 800 0, 200 400, 200 -400), (320 -80, 320 80, 560 0, 320 -80))'::geometry, NULL, 'barrier'),
             ('LINESTRING(400 0, 0 0)', 400, 'anywhere')) v (geom, speed, access);

-- Version 2 again: a line with no id, and one with.
CREATE TEMP TABLE with_ids AS SELECT text
  '48574e02800000009acdafd3a658343e585b9d325ba76b9fdd95cda22dfc34c3ad788222331070cd0000000000000000'
  '0000f03f0200000000000000000000000100000000000000000000400002000000000000000000000000000000000000'
  '000000000000002040000000000000000000000000000000104000020000000000000000002040000000000000000000'
  '00000000003040000000000000000001000efad5feffffff' AS digits;
SELECT line_id, travel_time FROM with_ids, hw_route('POINT(0 0)', 'POINT(16 0)', digits::hw_network);
SELECT hw_network_agg(geom, speed, 1, 'anywhere', id)::text = (TABLE with_ids)
FROM (VALUES ('LINESTRING(16 0, 8 0)'::geometry, 4, -5000000000), ('LINESTRING(0 0, 8 0)', 2, NULL)) v (geom, speed, id);
