-- Isochrones, matrices and the nearest facility.
\pset format unaligned
\pset tuples_only on
\set VERBOSITY terse

-- Walking at 2, a road at 4 along the x-axis, and a railway at 40 with two stops.
CREATE TEMP TABLE nets AS
SELECT hw_network('LINESTRING(-99 0, 99 0)', 4, 2) AS road, hw_network('LINESTRING EMPTY', 4, 2) AS none,
    (SELECT hw_network_agg(geom::geometry, 40, 2, 'stops')
     FROM unnest(ARRAY['LINESTRING(0 0, 40 0)', 'MULTIPOINT(0 0, 40 0)']) geom) AS rail;

-- Each area is just under its true one. On the road that is two sectors of 60 degrees and four right
-- triangles; by rail, a walk of 1 and a ride worth 2 leave 3 at the far stop.
SELECT name, GeometryType(area), ST_NumGeometries(area), ST_NRings(area), ST_IsValid(area),
    ST_Area(area) / truth BETWEEN 0.9999 AND 1
FROM nets, LATERAL (VALUES
    ('no road', 'POINT(0 0)', none, 36 * pi()),
    ('on the road', 'POINT(0 0)', road, 12 * pi() + 72 * sqrt(3)),
    ('far from it', 'POINT(0 1e4)', road, 36 * pi()),
    ('an island at a stop', 'POINT(-1 0)', rail, 45 * pi()),
    ('beside the railway', 'POINT(20 0)', rail, 36 * pi()),
    ('a line', 'LINESTRING(0 50, 10 50)', road, 120 + 36 * pi()),
    ('a line across the road', 'LINESTRING(0 -50, 0 50)', road, 1200 + 36 * pi() + 24 * sqrt(3)),
    ('a ring', 'LINESTRING(0 50, 20 50, 20 70, 0 70, 0 50)', road, 880 + 36 * pi() - 64),
    ('a polygon', 'POLYGON((0 50, 20 50, 20 70, 0 70, 0 50))', road, 880 + 36 * pi()),
    ('a stop deep inside one', 'POLYGON((-10 -10, 10 -10, 10 10, -10 10, -10 -10))', rail, 880 + 52 * pi()),
    ('polygons that overlap', 'MULTIPOLYGON(((0 0, 90 0, 90 90, 0 90, 0 0)), ((9 9, 80 9, 80 80, 9 80, 9 9)))',
     none, 8100 + 2160 + 36 * pi())) c (name, source, net, truth),
    hw_isochrone(source::geometry, net, 3, tolerance => 1e-4) area;

-- Cutoffs come back rising, each once, and a NULL among them is skipped.
SELECT rings, cutoff, round((ST_Area(geom) / pi())::numeric, 1), ST_NRings(geom)
FROM nets, unnest('{f, t}'::boolean[]) rings, hw_isochrones('POINT(0 0)', none, '{3, NULL, 1, 0, 3, -0, 2}', rings, 1e-4);
SELECT (SELECT count(*) FROM hw_isochrones('POINT(0 0)', road, '{}')),
    (SELECT count(*) FROM hw_isochrones('POINT(0 0)', road, '{NULL}')),
    (SELECT count(*) FROM hw_isochrones('POINT(0 0)', road, NULL)),
    (SELECT count(*) FROM hw_isochrones('POINT(0 0)', road, '{{1, 2}, {3, 4}}'))
FROM nets;
SELECT hw_isochrone(NULL, road, 1) IS NULL, hw_isochrone('POINT(0 0)', NULL, 1) IS NULL,
    hw_isochrone('POINT(0 0)', road, NULL) IS NULL, ST_AsText(hw_isochrone('POINT EMPTY', road, 1)),
    ST_AsText(hw_isochrone('POLYGON((0 0, 1 0, 1 1, 0 0))', road, 0)),
    ARRAY(SELECT ST_AsText(geom) FROM hw_isochrones('POINT EMPTY', road, '{1, 2}', true))
FROM nets;

-- A town with a motorway, in the plane and across the antimeridian, with 200 places in and round it.
CREATE TEMP TABLE towns AS
WITH lines (geom, speed, access) AS (
    SELECT ST_MakeLine(ST_Point(i, -5), ST_Point(i + 1, 5)), 4 + i % 3, 'anywhere' FROM generate_series(-5, 5) i
    UNION ALL VALUES ('LINESTRING(-6 -2, 0 0, 7 1)'::geometry, 6, 'anywhere'), ('LINESTRING(-9 4, 0 0, 9 -7)', 20, 'junctions')),
places (geom) AS (
    SELECT ST_Collect(ST_Point(9 * sin(i * 1.7), 8 * cos(i * i)) ORDER BY i) FROM generate_series(1, 200) i)
SELECT srid, metres, ST_WrapX(ST_SetSRID(ST_TransScale(p.geom, x, y, unit, unit), srid), seam, -360) AS places,
    (SELECT hw_network_agg(ST_SetSRID(ST_TransScale(geom, x, y, unit, unit), srid), speed * metres, metres, access)
     FROM lines) AS net
FROM places p, (VALUES (32618, 5e3, 5e4, 100, 100, 1e9), (4326, 180e3, -17e3, 0.001, 110, 180)) s (srid, x, y, unit, metres, seam);

-- Valid and nested; rings tile them; and the boundary is at the cutoff, from inside.
CREATE TEMP TABLE areas AS
SELECT srid, net, source, cutoff, a.geom, r.geom AS ring
FROM towns, ST_GeometryN(places, 2) source, hw_isochrones(source, net, '{1.5, 2, 2.000001, 4}') a
    JOIN hw_isochrones(source, net, '{1.5, 2, 2.000001, 4}', rings => true) r USING (cutoff);
SELECT srid, cutoff, ST_SRID(geom) = srid AND ST_IsValid(geom) AND ST_IsValid(ring),
    ST_Covers(geom, lag(geom) OVER w), ST_Relate(ring, lag(geom) OVER w, 'F********'),
    ST_Equals(ST_Union(ring) OVER w, geom),
    (SELECT bool_and(hw_travel_time(source, p.geom, net) BETWEEN cutoff * 0.998 AND cutoff)
     FROM ST_DumpPoints(geom) p WHERE abs(ST_X(p.geom)) <> 180)
FROM areas WINDOW w AS (PARTITION BY srid ORDER BY cutoff) ORDER BY srid, cutoff;
SELECT ST_XMin(geom), ST_XMax(geom), ST_Area(geom) < 0.01 FROM areas WHERE srid = 4326 AND cutoff = 4;

-- Many sources give the union of their own isochrones.
SELECT ST_Area(ST_SymDifference(whole, parts)) < ST_Perimeter(whole) * 0.1
FROM towns, hw_isochrone(places, net, 0.5) whole,
    LATERAL (SELECT ST_Union(hw_isochrone(geom, net, 0.5)) FROM ST_Dump(places)) u (parts)
WHERE srid = 32618;

-- By hand: two walks of 4 / cos 30, and a ride of 40 - 8 tan 30. Empty members keep their position.
SELECT origin, destination, round(travel_time::numeric, 6), round((10 + 2 * sqrt(3))::numeric, 6)
FROM nets, hw_time_matrix('GEOMETRYCOLLECTION(POINT EMPTY, POINT(0 4))',
                          'GEOMETRYCOLLECTION(POINT(40 4), LINESTRING EMPTY, MULTIPOINT(0 4, 0 4), POINT(0 5))', road);
SELECT (SELECT count(*) FROM hw_time_matrix('POINT EMPTY', 'POINT(0 0)', road)),
    (SELECT count(*) FROM hw_time_matrix('POINT(0 0)', 'MULTIPOINT EMPTY', road)),
    (SELECT count(*) FROM hw_time_matrix(NULL, 'POINT(0 0)', road))
FROM nets;

-- Every entry is hw_travel_time, only equal points have 0, and other points change nothing.
CREATE TEMP TABLE times AS
SELECT srid, m.* FROM towns, hw_time_matrix(places, places, net) m;
SELECT srid, count(*), bool_and((travel_time = 0) = (origin = destination)),
    bool_and(abs(travel_time - hw_travel_time(ST_GeometryN(places, origin), ST_GeometryN(places, destination), net)) < 1e-9)
        FILTER (WHERE origin % 20 = 0)
FROM times JOIN towns USING (srid) GROUP BY srid ORDER BY srid;
SELECT srid, bool_and(t.travel_time = m.travel_time)
FROM times t JOIN towns USING (srid),
    hw_time_matrix(ST_GeometryN(places, t.origin), ST_GeometryN(places, t.destination), net) m
WHERE t.origin = 7 GROUP BY srid ORDER BY srid;

-- The nearest of the first ten places is the least of its row.
SELECT srid, count(*), bool_and(facility = destination AND abs(n.travel_time - t.travel_time) < 1e-9)
FROM (SELECT DISTINCT ON (srid, origin) * FROM times WHERE destination <= 10 ORDER BY srid, origin, travel_time) t
    JOIN (SELECT *, (SELECT ST_Collect(geom ORDER BY path) FROM ST_Dump(places) WHERE path[1] <= 10) AS ten
          FROM towns OFFSET 0) s USING (srid),
    hw_nearest(ST_GeometryN(places, origin), ten, net) n
GROUP BY srid ORDER BY srid;

-- Ties go to the first, by road and on foot; the road beats a nearer walk; and one call site may
-- see other facilities and networks from row to row.
SELECT name, facility, round(travel_time::numeric, 6)
FROM nets, LATERAL (VALUES
    ('a tie by road', 'POINT(0 0)', 'MULTIPOINT(0 90, 20 0, -20 0)', road),
    ('the other way round', 'POINT(0 0)', 'MULTIPOINT(0 90, -20 0, 20 0)', road),
    ('on foot', 'POINT(0 0)', 'MULTIPOINT(0 90, -20 0, 20 0)', none),
    ('a ride and a walk', 'POINT(0 0)', 'MULTIPOINT(0 10, 20 0)', road),
    ('a walk and a ride', 'POINT(0 0)', 'MULTIPOINT(20 0, 0 10)', road),
    ('further but sooner', 'POINT(0 0)', 'MULTIPOINT(0 10, 40 0)', rail),
    ('repeated', 'POINT(1 1)', 'GEOMETRYCOLLECTION(POINT EMPTY, POINT(1 1), POINT(1 1))', road),
    ('no point', 'POINT EMPTY', 'POINT(1 1)', road),
    ('no facility', 'POINT(1 1)', 'MULTIPOINT EMPTY', road),
    ('NULL', 'POINT(1 1)', NULL, road)) c (name, place, facilities, net),
    hw_nearest(place::geometry, facilities::geometry, net);

-- Errors
CREATE FUNCTION pg_temp.outcome(call text) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE format('SELECT count(*) FROM nets, %s', call);
    RETURN 'no error';
EXCEPTION WHEN OTHERS THEN
    RETURN SQLSTATE || ' ' || regexp_replace(SQLERRM, '(where the limit is) .*', '\1 ...');
END $$;
SELECT pg_temp.outcome(call) FROM unnest(ARRAY[
    $$hw_isochrone('POINT(0 0)', road, -1)$$,
    $$hw_isochrone('POINT(0 0)', road, 'NaN')$$,
    $$hw_isochrones('POINT(0 0)', road, '{1, Infinity}')$$,
    $$hw_isochrone('POINT(0 0)', road, 1, -1)$$,
    $$hw_isochrone('POINT(0 0)', road, 1, 1e-9)$$,
    $$hw_isochrone('POINT(0 0)', road, 1e100)$$,
    $$hw_isochrones('POINT(0 0)', road, ARRAY(SELECT generate_series(0, 1000)))$$,
    $$hw_isochrone('SRID=4326;POINT(0 0)', hw_network('SRID=4326;LINESTRING(0 0, 1 1)', 2), 8e6)$$,
    $$hw_isochrone('SRID=4326;POINT(0 0)', road, 1)$$,
    $$hw_time_matrix('POINT(0 0)', 'SRID=4326;POINT(0 0)', road)$$,
    $$hw_time_matrix('GEOMETRYCOLLECTION(POINT(0 0), LINESTRING(0 0, 1 1))', 'POINT(0 0)', road)$$,
    $$hw_time_matrix('POINT(0 0)', 'GEOMETRYCOLLECTION(MULTIPOINT(0 0, 1 1))', road)$$,
    $$ST_Collect(array_fill(ST_Point(0, 0), '{10001}')) p, hw_time_matrix(p, p, road)$$,
    $$hw_nearest('MULTIPOINT(0 0, 1 1)', 'POINT(0 0)', road)$$,
    $$hw_nearest('POINT(0 0)', 'SRID=4326;POINT(0 0)', road)$$,
    $$hw_nearest(ST_Point('NaN', 0), 'POINT(0 0)', road)$$]) call;
