\set road '''LINESTRING(-100 0, 100 0)''::geometry'
\set box 'ST_MakeEnvelope(-9, -4, 9, 4)'
\pset format unaligned

-- Regions without curves, known in advance. Straight across the highway is always a walk.
SELECT ST_AsText(ST_Normalize(hw_walking_region(geom, :road, speed, :box, metric)), 9) AS region
FROM (VALUES ('POINT(0 1)'::geometry, 2::float8, 'manhattan'),
             ('LINESTRING(0 2, 2 1)', 'Infinity', 'manhattan'),
             ('POINT(0 0)', 5 / 3.0, 'euclidean'),
             ('POINT(0 0)', 'Infinity', 'euclidean'),
             ('LINESTRING(0 0, 2 0)', 'Infinity', 'euclidean'),
             ('POINT(0 1)', 1, 'euclidean')) c (geom, speed, metric);

-- At infinite speed, (0 1) walks to all above the parabola y = x²/4, of area 64/3 below y = 4.
SELECT tolerance, 64 / 3.0 - ST_Area(region) BETWEEN 0 AND tolerance * ST_Perimeter(region) AS close,
       ST_AsText(ST_Normalize(ST_CollectionExtract(region, 2))) AS across
FROM unnest(ARRAY[0.1, 1e-3, 1e-6]) tolerance,
    hw_walking_region('POINT(0 1)', :road, 'Infinity', :box, tolerance => tolerance) region;

-- Bounds of any kind. Points are tested exactly, and a tie walks.
SELECT ST_AsText(ST_Normalize(hw_walking_region('POINT(0 1)', :road, 1.25, bounds)), 6) AS region
FROM unnest(ARRAY['POINT(6 1)', 'MULTIPOINT(6 1, 6.000001 1, 0 -9)', 'LINESTRING(-9 0, 9 0)',
                  'POLYGON((-2 1, 2 1, 2 4, -2 4, -2 1), (-1 2, 1 2, 0 3, -1 2))',
                  'POLYGON((-1 1, 1 3, 1 1, -1 3, -1 1))',
                  'GEOMETRYCOLLECTION(POINT(0 9), POINT(50 0), LINESTRING(-9 -2, 9 -2))']::geometry[])
    bounds;

SELECT ST_IsEmpty(hw_walking_region('POINT(50 1)', :road, 2, :box)) AS out_of_reach,
       ST_IsEmpty(hw_walking_region('POINT EMPTY', :road, 2, :box)) AS empty_geom,
       ST_IsEmpty(hw_walking_region('POINT(0 1)', :road, 2, 'POLYGON EMPTY')) AS empty_bounds,
       hw_walking_region('POINT(0 1)', :road, 2, NULL) IS NULL AS null_bounds;

-- Against hw_travel_time at random points, beside a slanted highway at coordinates in the millions.
CREATE FUNCTION pg_temp.placed(geom geometry) RETURNS geometry
RETURN ST_SetSRID(ST_Translate(ST_Rotate(geom, 0.7), 5e5, 5e6), 32618);

SELECT setseed(0.5);
CREATE TEMP TABLE probes AS
SELECT ST_Point(40 * random() - 20, 12 * random() - 6) AS q FROM generate_series(1, 150);

WITH inputs (name, geom) AS (
    VALUES ('point', 'POINT(1 2)'::geometry), ('segment', 'LINESTRING(-3 3, 3 0.5)'),
           ('polygon', 'POLYGON((-2 -1, 2 -0.5, 0 2, -2 -1))'),
           ('set', 'GEOMETRYCOLLECTION(POINT(-12 1), POINT(-3 -2), POINT(3 0), LINESTRING(9 2, 12 1))')
), regions AS MATERIALIZED (
    SELECT name, metric, speed, ST_Points(ST_Segmentize(geom, 0.05)) AS samples,
           hw_walking_region(pg_temp.placed(geom), pg_temp.placed(:road), speed,
                             pg_temp.placed(ST_MakeEnvelope(-20, -6, 20, 6)), metric) AS region
    FROM inputs, unnest('{euclidean, manhattan}'::text[]) metric,
        unnest('{1.5, Infinity}'::float8[]) speed
), tried AS MATERIALIZED (
    SELECT name, metric, ST_Distance(region, pg_temp.placed(q)) AS outside,
           -- What riding saves, from the sample for which it saves least.
           (SELECT min(CASE metric WHEN 'euclidean' THEN ST_Distance(geom, q)
                       ELSE abs(ST_X(geom) - ST_X(q)) + abs(ST_Y(geom) - ST_Y(q)) END
                       - hw_travel_time(geom, q, :road, speed, metric))
            FROM ST_Dump(samples)) AS saved
    FROM regions, probes
)
SELECT name, metric,
       count(*) FILTER (WHERE saved < 1e-12 AND outside > 0.005) AS left_out,
       count(*) FILTER (WHERE saved > CASE name WHEN 'point' THEN 1e-9 ELSE 0.05 END AND outside = 0)
           AS taken_in,
       count(*) FILTER (WHERE outside = 0) BETWEEN 20 AND 280 AS both_kinds
FROM tried GROUP BY name, metric ORDER BY name, metric;

-- The highway must be straight, and hold every ride between geom and bounds.
\set VERBOSITY terse
SELECT hw_walking_region('POINT(0 1)', 'LINESTRING(-100 0, 0 0, 100 9)', 2, :box);
\echo :LAST_ERROR_SQLSTATE
SELECT hw_walking_region('POINT(0 1)', 'LINESTRING(-5 0, 5 0)', 2, :box);
\echo :LAST_ERROR_SQLSTATE
SELECT abs(ST_Area(hw_walking_region('POINT(0 1)', 'LINESTRING(-5 0, 5 0)', 2, :box, extend => true))
           - ST_Area(hw_walking_region('POINT(0 1)', :road, 2, :box))) < 1e-9 AS extended;
SELECT hw_walking_region('POINT(0 1)', :road, 2, :box, tolerance => 1e-14);
\echo :LAST_ERROR_SQLSTATE

-- Bounds that cross themselves count by the faces that they enclose an odd number of times. A weave
-- of n strips each way encloses all but the squares where two overlap, and has 4n² crossings.
CREATE FUNCTION pg_temp.weave(n int) RETURNS geometry
RETURN (SELECT ST_MakePolygon(rings[1], rings[2:]) FROM (
    SELECT array_agg(ST_ExteriorRing(strip))
    FROM generate_series(1, n) i, ST_MakeEnvelope(0, 2 * i - 1, 2 * n + 1, 2 * i) across,
         unnest(ARRAY[across, ST_FlipCoordinates(across)]) strip) s (rings));
SELECT ST_IsValid(region), ST_Area(region) = 2 * 30 * 61 - 2 * 30 * 30 AS odd_faces
FROM hw_walking_region('POINT(30 200)', :road, 2, pg_temp.weave(30), extend => true) region;
SELECT hw_walking_region('POINT(30 200)', :road, 2, pg_temp.weave(112), extend => true);
\echo :LAST_ERROR_SQLSTATE
SELECT hw_walking_region('POINT(30 200)', 'LINESTRING EMPTY', 2, ST_Boundary(pg_temp.weave(112)));
\echo :LAST_ERROR_SQLSTATE

-- Nor may the bounds, or the result, be too large for GEOS to notice a cancel.
SELECT hw_walking_region('POINT(0 1)', :road, 2, ST_Segmentize('LINESTRING(0 1, 1 1)'::geometry, 2 ^ -21));
SELECT hw_walking_region('POINT(0 1)', :road, 2, ST_Collect(ST_Expand(ST_Point(i, 9), 0.25)), extend => true)
FROM generate_series(1, 100001) i;
SELECT hw_walking_region(ST_Collect(ST_Point(i, 9)), :road, 2, ST_MakeEnvelope(0, -9, 2e5, -1), 'l1', true)
FROM generate_series(1, 130000) i;
\echo :LAST_ERROR_SQLSTATE
