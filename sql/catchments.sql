-- Catchments, and lines and polygons as facilities.
\pset format unaligned
\pset tuples_only on
\set VERBOSITY terse

-- Walking at 2: a road at 4 along the x-axis; a railway at 40 with two stops; and two islands, with
-- a river between x = 30 and 32, and a bridge at y = 0 or none.
CREATE TEMP TABLE nets AS
SELECT hw_network('LINESTRING(-999 0, 999 0)', 4, 2) AS road, hw_network('LINESTRING EMPTY', 4, 2) AS none,
    (SELECT hw_network_agg(geom::geometry, 40, 2, 'stops')
     FROM unnest(ARRAY['LINESTRING(0 50, 100 50)', 'MULTIPOINT(0 50, 100 50)']) geom) AS rail,
    (SELECT hw_network_agg(geom, NULL, 2, 'barrier') FROM (VALUES (sea)) v (geom)) AS river,
    (SELECT hw_network_agg(geom, 2, 2, access)
     FROM (VALUES (sea, 'barrier'), ('LINESTRING(30 0, 32 0)', 'anywhere')) v (geom, access)) AS bridge,
    ST_MakeEnvelope(0, 0, 100, 100) AS square
FROM (SELECT 'POLYGON((-999 -999, 999 -999, 999 999, -999 999, -999 -999), (-99 -99, 30 -99, 30 199, -99 199, -99 -99),
                      (32 -99, 199 -99, 199 199, 32 199, 32 -99))'::geometry) s (sea);

-- On foot, it is the plain Voronoi diagram.
SELECT facility, ST_AsEWKT(geom, 3) FROM nets, hw_catchments('MULTIPOINT(20 20, 60 20, 20 80)', none, square)
WHERE facility < 3 ORDER BY facility;

-- Each facility's parts and area, to the nearest 5.
--   by road: the second loses 5 sqrt(3) / 2 by its walk, so they meet at x = 50 + 5 sqrt(3)
--   a parabola: under y = (x - 50)^2 / 40 + 10 lie 3083.3
--   a cutoff: a disc of radius 10, and a quarter of one
--   a station: the first has x < 25, and by rail x > 77.5
SELECT name, (SELECT string_agg(format('%s: %s, %s', facility, ST_NumGeometries(geom), 5 * round(ST_Area(geom) / 5)),
                                '; ' ORDER BY facility)
              FROM hw_catchments(facilities::geometry, net, coalesce(bounds, square), cutoff))
FROM nets, LATERAL (VALUES
    ('by road', 'MULTIPOINT(0 0, 100 -10)', road, ST_MakeEnvelope(0, 0, 100, 10), 'Infinity'::float8),
    ('a parabola', 'GEOMETRYCOLLECTION(POINT(50 20), LINESTRING(0 0, 100 0))', none, NULL, 'Infinity'),
    ('a cutoff', 'MULTIPOINT(30 30, 100 100)', none, NULL, 5),
    ('a station', 'MULTIPOINT(0 50, 50 50)', rail, ST_MakeEnvelope(0, 49, 100, 51), 'Infinity'),
    ('a river', 'MULTIPOINT(29 50, 99 50)', river, NULL, 'Infinity'),
    ('no route to the far bank', 'POINT(29 50)', river, NULL, 'Infinity'),
    ('a bridge', 'POINT(29 50)', bridge, NULL, 'Infinity'),
    ('a facility in the water', 'POINT(31.5 50)', river, NULL, 'Infinity'),
    ('repeats and empty members', 'GEOMETRYCOLLECTION(POINT EMPTY, POINT(20 50), POINT(20 50), POINT(60 50))', none, NULL, 'Infinity'),
    ('one facility of two points', 'GEOMETRYCOLLECTION(MULTIPOINT(0 50, 100 50), POINT(50 50))', none, NULL, 'Infinity'),
    ('lines that overlap', 'MULTILINESTRING((30 50, 100 50), (0 50, 70 50))', none, NULL, 'Infinity'),
    ('a polygon inside the first', 'MULTIPOLYGON(((9 9, 90 9, 90 90, 9 9)), ((40 20, 60 20, 60 30, 40 20)))', none, NULL, 'Infinity'),
    ('and inside the second', 'MULTIPOLYGON(((40 20, 60 20, 60 30, 40 20)), ((9 9, 90 9, 90 90, 9 9)))', none, NULL, 'Infinity'),
    ('a cutoff of 0', 'GEOMETRYCOLLECTION(POINT(5 5), POLYGON((40 20, 60 20, 60 30, 40 20)))', none, NULL, 0),
    ('far outside the bounds', 'MULTIPOINT(20 1e6, 60 1e6)', none, NULL, 'Infinity'),
    ('bounds with a hole', 'MULTIPOINT(20 50, 80 50)', none,
     'POLYGON((0 0, 100 0, 100 100, 0 100, 0 0), (40 40, 50 40, 50 60, 40 60, 40 40))', 'Infinity'),
    ('bounds that cross themselves', 'POINT(20 50)', none, 'POLYGON((0 0, 100 100, 100 0, 0 100, 0 0))', 'Infinity'),
    ('bounds with no area', 'POINT(20 50)', none, 'POLYGON((0 0, 100 100, 50 50, 0 0))', 'Infinity'),
    ('empty bounds', 'POINT(20 50)', none, 'POLYGON EMPTY', 'Infinity'),
    ('no facility', 'MULTIPOINT EMPTY', road, NULL, 'Infinity'),
    ('NULL', NULL, road, NULL, 'Infinity')) c (name, facilities, net, bounds, cutoff);

-- A made-up town with a motorway and a lake: in a plane, in longitude and latitude, and across the antimeridian.
CREATE FUNCTION pg_temp.put(geom geometry, srid int, east float8) RETURNS geometry
RETURN CASE srid WHEN 0 THEN geom
    ELSE ST_ShiftLongitude(ST_SetSRID(ST_TransScale(geom, east * 5e4, 6e6, 2e-5, 1e-5), srid)) END;
CREATE TEMP TABLE towns AS
SELECT name, pg_temp.put(ST_MakeEnvelope(-2000, -2000, 2000, 2000), srid, east) AS bounds,
    pg_temp.put('GEOMETRYCOLLECTION(POINT(-1500 -300), POINT(1200 1500), LINESTRING(300 -1800, 900 -1500),
                                    POLYGON((-300 1200, 100 1200, 100 1500, -300 1200)), POINT(1700 -100))', srid, east) AS schools,
    pg_temp.put(ST_MakeEnvelope(-900, 200, 400, 700), srid, east) AS lake,
    (SELECT hw_network_agg(pg_temp.put(geom, srid, east), speed, 80, access)
     FROM (VALUES ('LINESTRING(-1900 -200, -200 0, 1900 -300)'::geometry, 500, 'anywhere'),
                  ('LINESTRING(-200 -1900, -200 0, 0 1900)', 300, 'anywhere'),
                  ('LINESTRING(-1600 -250, -1500 1800, 1500 600)', 2000, 'junctions'),
                  (ST_MakeEnvelope(-900, 200, 400, 700), NULL, 'barrier')) v (geom, speed, access)) AS net,
    (SELECT ST_Collect(pg_temp.put(ST_Point(x, y), srid, east))
     FROM generate_series(-1937, 1990, 171) x, generate_series(-1951, 1990, 163) y) AS homes
FROM (VALUES ('plane', 0, 0), ('globe', 4326, 10), ('seam', 4326, 179.99)) s (name, srid, east);
CREATE TEMP TABLE areas AS SELECT name, k.* FROM towns, hw_catchments(schools, net, bounds) k;

-- Valid MultiPolygons, with no overlap, and in the plane no gap.
SELECT name, count(*), min(ST_SRID(geom)), bool_and(GeometryType(geom) = 'MULTIPOLYGON' AND ST_IsValid(geom)),
    abs(sum(ST_Area(geom)) / ST_Area(ST_Union(geom)) - 1) < 1e-9, ST_NRings(ST_Union(geom))
FROM areas GROUP BY name ORDER BY name;
SELECT round(sum(ST_Area(geom))::numeric, 3) FROM areas WHERE name = 'plane';

-- Every edge is that of two catchments, or else of their union.
SELECT name, count(*) FILTER (WHERE uses = 2) > 50, bool_and(uses = 2 OR ST_CoveredBy(edge, rim))
FROM (SELECT name, ST_Normalize(s.geom) AS edge, count(*) AS uses FROM areas, ST_DumpSegments(geom) s GROUP BY 1, 2) e
    JOIN (SELECT name, ST_Boundary(ST_Union(geom)) AS rim FROM areas GROUP BY name) u USING (name)
GROUP BY name ORDER BY name;

-- Each home on land is in the catchment of its nearest school.
SELECT t.name, count(*), count(*) FILTER (WHERE ST_Intersects(k.geom, h.geom))
FROM towns t, ST_Dump(homes) h, hw_nearest(h.geom, schools, net) n, areas k
WHERE k.name = t.name AND k.facility = n.facility AND NOT ST_Intersects(lake, h.geom)
GROUP BY t.name ORDER BY t.name;

-- With a cutoff, together they are the isochrone of all the facilities.
SELECT name, ST_Area(ST_SymDifference(whole, isochrone)) / ST_Area(isochrone) < 0.005
FROM towns, ST_Intersection(hw_isochrone(schools, net, 4, 0.05), bounds) isochrone,
    LATERAL (SELECT ST_Union(geom) FROM hw_catchments(schools, net, bounds, cutoff => 4, tolerance => 0.5)) k (whole)
WHERE name <> 'seam' ORDER BY name;

-- The nearest line or polygon. To a point 10 off the road, the walk adds 5 sqrt(3) / 2.
SELECT name, facility, round(travel_time::numeric, 6)
FROM nets, LATERAL (VALUES
    ('the side of a line', 'POINT(5 20)', 'GEOMETRYCOLLECTION(POINT(5 29), LINESTRING(-50 12, 50 12))', none),
    ('where a line crosses the road', 'POINT(0 0)', 'LINESTRING(40 -50, 40 50)', road),
    ('the end of a line', 'POINT(0 0)', 'LINESTRING(40 10, 40 50)', road),
    ('inside a polygon', 'POINT(5 5)', 'GEOMETRYCOLLECTION(POINT(6 5), POLYGON((0 0, 99 0, 0 99, 0 0)))', road),
    ('in its hole', 'POINT(5 5)', 'POLYGON((0 0, 99 0, 0 99, 0 0), (1 1, 20 1, 1 20, 1 1))', none),
    ('a stop inside it', 'POINT(0 50)', 'POLYGON((90 0, 200 0, 200 99, 90 99, 90 0))', rail),
    ('across the river', 'POINT(33 50)', 'LINESTRING(0 50, 31.9 50)', river),
    ('over the bridge', 'POINT(32 50)', 'LINESTRING(0 50, 31.9 50)', bridge),
    ('on a pier', 'POINT(31.5 50)', 'LINESTRING(0 50, 31.9 50)', river),
    ('on both banks', 'POINT(40 50)', 'POLYGON((0 40, 34 40, 34 60, 0 60, 0 40))', river)) c (name, place, facilities, net),
    hw_nearest(place::geometry, facilities::geometry, net);

-- Errors
SELECT test.refusal(format('count(*) FROM nets, %s', call)) FROM unnest(ARRAY[
    $$hw_catchments('POINT(0 0)', road, square, -1)$$,
    $$hw_catchments('POINT(0 0)', road, square, 'NaN')$$,
    $$hw_catchments('POINT(0 0)', road, square, tolerance => -1)$$,
    $$hw_catchments('POINT(0 0)', road, square, tolerance => 'Infinity')$$,
    $$hw_catchments('POINT(0 0)', road, square, tolerance => 1e-9)$$,
    $$hw_catchments('POINT(0 0)', road, 'MULTIPOINT(0 0, 9 9)')$$,
    $$hw_catchments('POINT(0 0)', road, ST_Collect(square, 'LINESTRING(0 0, 9 9)'))$$,
    $$hw_catchments(ST_Point('NaN', 0), road, square)$$,
    $$hw_catchments('SRID=4326;POINT(0 0)', road, square)$$,
    $$hw_catchments('POINT(0 0)', road, ST_SetSRID(square, 32618))$$,
    $$towns, hw_catchments(schools, net, ST_MakeEnvelope(-170, -80, 170, 80, 4326)) WHERE name = 'globe'$$]) call;
