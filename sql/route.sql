-- Line ids, and the legs of a route.
\pset format unaligned
\pset tuples_only on
\set VERBOSITY terse

CREATE FUNCTION pg_temp.net(walk_speed float8, VARIADIC rows text[]) RETURNS hw_network
RETURN (SELECT hw_network_agg(r[4]::geometry, nullif(r[2], '')::float8, walk_speed, r[3], nullif(r[1], '')::bigint)
        FROM unnest(rows) line, string_to_array(line, '|') r);

CREATE FUNCTION pg_temp.legs(a geometry, b geometry, net hw_network) RETURNS SETOF text LANGUAGE sql AS $$
SELECT format('%s %s %s: %s in %s, %s', seq, mode, coalesce(line_id::text, '-'), round(length::numeric, 6)::float8,
              round(travel_time::numeric, 6)::float8, ST_AsEWKT(geom, 6))
FROM hw_route(a, b, net) $$;

-- Walking at 3 meets a road at 5 three along for each four across. Ids have all 64 bits, or are NULL.
CREATE TEMP TABLE town AS SELECT pg_temp.net(3,
    '7|5|anywhere|LINESTRING(0 0, 10 0, 20 0)', '-9223372036854775808|50|junctions|LINESTRING(20 0, 50 40, 80 0)',
    '|10|anywhere|LINESTRING(80 0, 100 0)', '9223372036854775807|100|stops|LINESTRING(100 3, 100 203)',
    '5||stops|MULTIPOINT(100 3, 100 203)') AS net;
SELECT pg_temp.legs('POINT(0 4)', 'POINT(103 207)', net) FROM town;
SELECT pg_temp.legs('POINT(103 207)', 'POINT(0 4)', net::text::hw_network) FROM town;

-- Of lines that overlap the quickest counts, and then the least id. The straight highway too.
SELECT pg_temp.legs('POINT(0 0)', 'POINT(40 0)', pg_temp.net(1, '5|2|anywhere|LINESTRING(0 0, 40 0, 40 9)',
    '9|4|anywhere|LINESTRING(10 0, 20 0)', '3|2|anywhere|LINESTRING(30 0, 15 0)', '|2|anywhere|LINESTRING(0 0, 35 0)'));
SELECT pg_temp.legs('POINT(40 0)', 'POINT(0 0)', pg_temp.net(1, '5|2|anywhere|LINESTRING(0 0, 5 0, 40 0)',
    '3|2|anywhere|LINESTRING(30 0, 20 0, 15 0)'));

-- A tram in the street is not the street, whichever has the lesser id.
SELECT pg_temp.legs('POINT(10 0)', 'POINT(30 0)', pg_temp.net(1, '5|2|anywhere|LINESTRING(0 0, 40 0)',
    '1|2|stops|LINESTRING(0 0, 40 0)', '||stops|MULTIPOINT(0 0, 40 0)'));

-- With no ids each line is still a leg. Lines of one id and one speed are one.
SELECT pg_temp.legs('POINT(0 0)', 'POINT(10 10)', hw_network('MULTILINESTRING((0 0, 10 0), (10 0, 10 10))', 10));
SELECT pg_temp.legs('POINT(0 0)', 'POINT(20 10)', pg_temp.net(1, '1|10|anywhere|MULTILINESTRING((0 0, 10 0), (10 0, 10 10))',
    '1|20|anywhere|LINESTRING(10 10, 20 10)'));

-- A walk is one leg however it bends, and so is a road with its bridge. A slow footbridge is ridden.
SELECT pg_temp.legs('POINT(0 0)', 'POINT(10 0)', pg_temp.net(1, '1||barrier|POLYGON((4 -3, 6 -3, 6 9, 4 9, 4 -3))'));
SELECT pg_temp.legs(a::geometry, 'POINT(10 0)', pg_temp.net(1, '||barrier|POLYGON((4 -99, 6 -99, 6 99, 4 99, 4 -99))',
                                                  format('8|%s|anywhere|LINESTRING(0 0, 10 0)', speed)))
FROM (VALUES (2, 'POINT(0 0)'), (0.5, 'POINT(4.5 3)')) v (speed, a);

-- Equal points, no route, an empty point and NULL give no rows.
SELECT count(seq)
FROM (VALUES ('POINT(0 0)'::geometry), ('POINT(9 0)'), ('POINT EMPTY'), (NULL)) v (b) LEFT JOIN hw_route('POINT(0 0)', b,
    pg_temp.net(1, '||barrier|POLYGON((-5 -5, 5 -5, 5 5, -5 5, -5 -5), (-1 -1, 1 -1, 1 1, -1 1, -1 -1))')) ON true;
SELECT count(*) FROM hw_route('POINT(0 0)', 'POINT(1 1)', NULL);
SELECT pg_temp.legs('POINT(0 0)', 'MULTIPOINT(3 4)', hw_network('LINESTRING EMPTY', 9, 2));

-- In longitude and latitude lengths are metres, and a leg is split at the antimeridian. A degree of
-- the equator has 111,319.49 m. The line of no length does not take the id of the next.
SELECT seq, mode, line_id, round(length), round(travel_time), ST_AsEWKT(ST_Simplify(geom, 1e-6), 6)
FROM hw_route('SRID=4326;POINT(178.5 0)', 'SRID=4326;POINT(-179.5 0)', pg_temp.net(1,
    '1|10|anywhere|SRID=4326;LINESTRING(-180 1, 180 1)', '2|10|anywhere|SRID=4326;LINESTRING(178.5 0, 179.5 0)',
    '3|20|anywhere|SRID=4326;LINESTRING(179.5 0, -179.5 0)'));
SELECT mode, round(length), round(travel_time), ST_NPoints(geom)
FROM unnest('{1, 1e-17, 0}'::float8[]) x, unnest('{LINESTRING EMPTY, "LINESTRING(5 5, 6 6, 7 5)"}'::text[]) road,
    hw_route('SRID=4326;POINT(0 0)', ST_SetSRID(ST_Point(x, 0), 4326), hw_network(ST_SetSRID(road::geometry, 4326), 4, 2));

-- Far from the centre of the plane, a ride that just wins there loses on the globe. The legs are still
-- those of hw_path, and their times those of hw_travel_time.
SELECT rides, abs(time / hw_travel_time(a, b, none) - 1) < 1e-12, abs(total / time - 1) < 1e-12, ST_Equals(line, hw_path(a, b, net))
FROM hw_network('SRID=4326;LINESTRING(-40 0, 0 1, 40 0)', 2) net, hw_network('SRID=4326;LINESTRING EMPTY', 2) none,
    ST_SetSRID(ST_Point(-39, 20), 4326) a, ST_SetSRID(ST_Point(39, 20), 4326) b, hw_travel_time(a, b, net) time,
    LATERAL (SELECT count(*) FILTER (WHERE mode = 'ride'), sum(travel_time), ST_MakeLine(geom ORDER BY seq)
             FROM hw_route(a, b, net)) r (rides, total, line);

-- Ids change no time, and a network that has none is the one of four arguments. Of a line that repeats,
-- the least id is kept. The ids of stops and barriers are not.
SELECT hw_network_agg(geom, 2, 1, 'anywhere', NULL) = hw_network_agg(geom, 2, 1, 'anywhere'),
    hw_network_agg(geom, 2, 1, 'anywhere', id) <> hw_network_agg(geom, 2, 1, 'anywhere'),
    hw_network_agg(geom, 2, 1, 'anywhere', id ORDER BY id DESC) = pg_temp.net(1, '3|2|anywhere|LINESTRING(0 0, 9 9)'),
    pg_temp.net(1, '|2|stops|LINESTRING(0 0, 9 9)', '4||stops|POINT(0 0)', '5||barrier|POLYGON((0 1, 0 2, 1 2, 0 1))') =
    pg_temp.net(1, '|2|stops|LINESTRING(0 0, 9 9)', '||stops|POINT(0 0)', '||barrier|POLYGON((0 1, 0 2, 1 2, 0 1))')
FROM (VALUES (3, 'LINESTRING(0 0, 9 9)'::geometry), (4, 'LINESTRING(9 9, 0 0)'), (NULL, 'LINESTRING(0 0, 9 9)')) v (id, geom);

SELECT hw_route('SRID=4326;POINT(0 0)', 'POINT(1 1)', net) FROM town;
SELECT hw_route('LINESTRING(0 0, 1 0)', 'POINT(1 1)', net) FROM town;
