-- The lens of two points. At speed 5/3 a chord of 8 bulges by 2; at infinite speed it is a disc.
SELECT speed, ST_AsText(hw_useful_region('MULTIPOINT(0 0, 8 0)', speed, 0), 9)
FROM unnest(ARRAY[5 / 3.0, 'Infinity']::float8[]) speed;

-- Points between two others, repeated points, lines and Z add nothing.
SELECT ST_AsEWKB(hw_useful_region(geom, 2)) = ST_AsEWKB(hw_useful_region('MULTIPOINT(0 0, 8 0)', 2))
    AS same
FROM unnest(ARRAY['MULTIPOINT(8 0, 3 0, 0 0, 8 0)', 'LINESTRING(0 0, 8 0)',
                  'MULTIPOINT Z (0 0 5, 8 0 9)', 'POLYGON((0 0, 8 0, 4 0, 0 0))']::geometry[]) geom;

-- A square at infinite speed: a half disc on each side, and their common tangents.
SELECT (regexp_matches(ST_AsText(region, 4), '\w*\([^()]*\)', 'g'))[1] AS edge
FROM hw_useful_region(ST_MakeEnvelope(-1, -1, 1, 1), 'Infinity', 0) region;

-- Without arcs it is the convex hull, whatever quad_segs is.
SELECT ST_AsEWKT(hw_useful_region(geom, speed)) AS drawn,
       ST_AsEWKT(hw_useful_region(geom, speed, 0)) AS exact
FROM (VALUES ('SRID=32618;POINT(1 2)'::geometry, 2), ('MULTIPOINT(1 2, 1 2)', 2),
             ('MULTIPOINT(2 2, 0 0, 1 1)', 1), ('MULTIPOINT(0 0, 4 0, 1 1, 0 4)', 1)) c (geom, speed);
SELECT ST_IsEmpty(hw_useful_region('MULTIPOINT EMPTY', 2)) AS empty,
       hw_useful_region(NULL, 2) IS NULL AS null_geom,
       hw_useful_region('POINT(0 0)', 2, NULL) IS NULL AS null_quad_segs;

-- The polygon's sides touch the region: around a disc, it is the regular polygon of that many sides.
SELECT quad_segs, ST_NPoints(region) - 1 AS sides,
       abs(ST_Area(region) - 4 * quad_segs * tan(pi() / 4 / quad_segs)) < 1e-9 AS area_is_right
FROM unnest(ARRAY[1, 2, 32, 1000]) quad_segs,
    hw_useful_region('MULTIPOINT(-1 0, 1 0)', 'Infinity', quad_segs) region;

-- A highway that ties touches the region and is not useful; any nearer, and it is.
SELECT y, hw_is_useful(places, road, 'Infinity') AS useful,
       road && hw_useful_region(places, 'Infinity') AS passes
FROM unnest(ARRAY[0.999999, 1, 1.001]) y, ST_MakeLine(ST_Point(-9, y), ST_Point(9, y)) road,
    CAST('MULTIPOINT(-1 0, 1 0)' AS geometry) places;

-- A line between the points meets the region, yet need not be useful.
SELECT ST_Intersects(road, hw_useful_region(places, 3)) AS meets,
       hw_is_useful(places, road, 3) AS useful
FROM CAST('MULTIPOINT(0 1, 0 -1)' AS geometry) places,
    CAST('LINESTRING(-9 0, 9 0)' AS geometry) road;

-- Random places at coordinates in the millions. A line clear of their convex hull is useful just
-- when it meets the region.
SELECT setseed(0.25);
CREATE TEMP TABLE villages AS
SELECT id, ST_Collect(ST_Point(5e5 + 100 * random(), 5e6 + 60 * random())) AS places,
       (ARRAY[1.000001, 1.1, 2, 10, 'Infinity']::float8[])[id % 5 + 1] AS speed
FROM generate_series(1, 20) id, generate_series(0, id) GROUP BY id;
CREATE TEMP TABLE lines AS
SELECT ST_Translate(ST_Rotate(ST_MakeLine(ST_Point(-999, y), ST_Point(999, y)), turn), 500050, 5000030)
    AS road
FROM (SELECT 90 * random(), 2 * pi() * random() FROM generate_series(1, 200)) r (y, turn);

SELECT bool_and(ST_IsValid(region) AND ST_Covers(region, places)) AS sound,
       bool_and(ST_IsValid(exact) AND GeometryType(exact) = 'CURVEPOLYGON') AS exact_is_sound,
       bool_and(ST_Covers(region, ST_Points(exact))) AS outside_exact
FROM villages, hw_useful_region(places, speed) region, hw_useful_region(places, speed, 0) exact;

WITH regions AS MATERIALIZED (SELECT *, hw_useful_region(places, speed, 256) AS region FROM villages)
SELECT count(*) FILTER (WHERE useful <> ST_Intersects(road, region)) AS wrong,
       count(*) FILTER (WHERE useful) > 100 AND count(*) FILTER (WHERE NOT useful) > 100 AS both_kinds
FROM regions, lines, hw_is_useful(places, road, speed) useful
WHERE NOT ST_Intersects(road, ST_ConvexHull(places));

\set VERBOSITY terse
SELECT hw_useful_region('POINT(0 0)', 2, -1);
\echo :LAST_ERROR_SQLSTATE
SELECT hw_useful_region('POINT(0 0)', 2, 100001);
\echo :LAST_ERROR_SQLSTATE
SELECT hw_useful_region('POINT(0 0)', 0.5);
\echo :LAST_ERROR_SQLSTATE
