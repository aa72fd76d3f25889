-- Answers known in advance, asked of every function. At speed 5/3 a place at height 4 has its
-- feet 3 to either side, at a walk of 5.
CREATE TEMP TABLE known OF test.known;

-- The Euclidean hull on a straight highway
\set road '''LINESTRING(-100 0, 100 0)'''
\set none '''MULTILINESTRING EMPTY'''
INSERT INTO known VALUES
('three clusters', 'MULTIPOINT(0 4, 20 4, 40 4)', :road, 5 / 3.0, 'euclidean',
 'GEOMETRYCOLLECTION(POLYGON((17 0, 23 0, 20 4, 17 0)), LINESTRING(0 4, 3 0, 37 0, 40 4))',
 '{0,1,2}', 'LINESTRING(0 4, 3 0, 37 0, 40 4)', 30.4, true, :none),
('opposite sides ride', 'MULTIPOINT(7 -4, 0 4)', :road, 5 / 3.0, 'euclidean',
 'LINESTRING(0 4, 3 0, 4 0, 7 -4)', '{1,0}', 'LINESTRING(0 4, 3 0, 4 0, 7 -4)', 10.6, true, :none),
('opposite sides tie', 'MULTIPOINT(0 4, 6 -4)', :road, 5 / 3.0, 'euclidean',
 'LINESTRING(0 4, 6 -4)', '{0,0}', 'LINESTRING(0 4, 6 -4)', 10, false, :none),
('tie at infinite speed', 'MULTIPOINT(0 1, 2 1)', :road, 'Infinity', 'euclidean',
 'LINESTRING(0 1, 2 1)', '{0,0}', 'LINESTRING(0 1, 2 1)', 2, false, :none),
('tie at speed 1.25', 'MULTIPOINT(0 1, 6 1)', :road, 1.25, 'euclidean',
 'LINESTRING(0 1, 6 1)', '{0,0}', 'LINESTRING(0 1, 6 1)', 6, false, :none),
('just past a tie', 'MULTIPOINT(0 1, 2.001 1)', :road, 'Infinity', 'euclidean',
 'LINESTRING(0 1, 0 0, 2.001 0, 2.001 1)', '{0,1}', 'LINESTRING(0 1, 0 0, 2.001 0, 2.001 1)', 2,
 true, :none),
('merge through an edge', 'MULTIPOINT(0 11, 10 3, 21 10)', :road, 'Infinity', 'euclidean',
 'POLYGON((0 0, 21 0, 21 10, 0 11, 0 0))', '{0,0,0}', 'LINESTRING(0 11, 0 0, 21 0, 21 10)', 21,
 true, 'LINESTRING(0 11, 21 10)'),
('merge through another edge', 'MULTIPOINT(9 4, 15 2, 23 12)', :road, 'Infinity', 'euclidean',
 'POLYGON((9 0, 23 0, 23 12, 9 4, 9 0))', '{0,0,0}', 'LINESTRING(9 4, 9 0, 15 0, 15 2)', 6,
 true, 'LINESTRING(9 4, 23 12)'),
('a road between two places', 'MULTIPOINT(0 1, 0 -1)', :road, 10, 'euclidean',
 'LINESTRING(0 1, 0 -1)', '{0,0}', 'LINESTRING(0 1, 0 -1)', 2, false, :none),
('speed 1', 'MULTIPOINT(0 4, 20 -4, 40 4, 20 1)', :road, 1, 'euclidean',
 'POLYGON((0 4, 20 -4, 40 4, 0 4))', '{0,0,0,0}', 'LINESTRING(0 4, 40 4)', 40, false, :none),
('one input joins two clusters', 'GEOMETRYCOLLECTION(MULTIPOINT(0 4, 40 4), POINT(20 4))', :road,
 5 / 3.0, 'euclidean',
 'GEOMETRYCOLLECTION(POLYGON((17 0, 23 0, 20 4, 17 0)), LINESTRING(0 4, 3 0, 37 0, 40 4))',
 '{0,1}', 'LINESTRING(0 4, 3 0, 17 0, 20 4)', 18.4, true, :none),
('a line counts with all its points', 'LINESTRING(0 4, 40 4)', :road, 5 / 3.0, 'euclidean',
 'POLYGON((0 4, 3 0, 37 0, 40 4, 0 4))', '{0}', 'LINESTRING(0 4, 3 0, 37 0, 40 4)', 30.4, true,
 NULL);

-- The orthogonal hull
INSERT INTO known VALUES
('manhattan: a comb', 'MULTIPOINT(0 4, 20 4, 40 -4)', :road, 2, 'manhattan',
 'MULTILINESTRING((0 4, 0 0, 40 0, 40 -4), (20 0, 20 4))', '{0,1,2}',
 'LINESTRING(0 4, 0 0, 40 0, 40 -4)', 28, true, :none),
('manhattan: a tie walks', 'MULTIPOINT(0 4, 16 6)', :road, 2, 'manhattan',
 'LINESTRING(0 4, 16 4, 16 6)', '{0,0}', 'LINESTRING(0 4, 16 4, 16 6)', 18, false, :none),
('manhattan: low between its ends', 'MULTIPOINT(0 3, 4 2, 8 2, 12 3)', :road, 'Infinity', 'manhattan',
 'GEOMETRYCOLLECTION(POLYGON((0 0, 12 0, 12 2, 0 2, 0 0)), LINESTRING(0 2, 0 3), LINESTRING(12 2, 12 3))',
 '{0,0,0,0}', 'LINESTRING(0 3, 0 0, 12 0, 12 3)', 6, true, :none),
('manhattan: only corners ride', 'MULTIPOINT(0 10, 5 3, 10 10)', :road, 'Infinity', 'manhattan',
 'POLYGON((0 0, 10 0, 10 10, 0 10, 0 0))', '{0,0,0}', 'LINESTRING(0 10, 0 3, 5 3)', 12, false, :none);

-- The road as drawn
INSERT INTO known VALUES
('round a bend', 'MULTIPOINT(0 4, 64 -40)', 'LINESTRING(-100 0, 60 0, 60 -100)', 5 / 3.0, 'euclidean',
 'LINESTRING(0 4, 3 0, 60 0, 60 -37, 64 -40)', '{0,1}',
 'LINESTRING(0 4, 3 0, 60 0, 60 -37, 64 -40)', 66.4, true, NULL),
('a short road', 'MULTIPOINT(0 4, 40 4)', 'LINESTRING(3 0, 37 0)', 10, 'euclidean',
 'LINESTRING(0 4, 3 0, 37 0, 40 4)', '{0,1}', 'LINESTRING(0 4, 3 0, 37 0, 40 4)', 13.4, true, NULL),
('a gap is walked', 'MULTIPOINT(0 4, 40 4)', 'MULTILINESTRING((-100 0, 19 0), (21 0, 100 0))',
 5 / 3.0, 'euclidean', 'LINESTRING(0 4, 3 0, 37 0, 40 4)', '{0,1}',
 'LINESTRING(0 4, 3 0, 37 0, 40 4)', 31.2, true, NULL),
('a loop is skipped', 'MULTIPOINT(0 0, 40 0)',
 'LINESTRING(0 0, 30 0, 30 10, 20 10, 20 -10, 35 -10, 35 0, 40 0)', 'Infinity', 'euclidean',
 'LINESTRING(0 0, 20 0, 20 -10, 35 -10, 35 0, 40 0)', '{0,1}',
 'LINESTRING(0 0, 20 0, 20 -10, 35 -10, 35 0, 40 0)', 0, true, NULL),
('tied rides round a ring', 'MULTIPOINT(0 0, 10 10)', 'LINESTRING(0 0, 10 0, 10 10, 0 10, 0 0)', 10,
 'euclidean', 'LINESTRING(0 0, 10 0, 10 10, 0 10, 0 0)', '{0,1}', 'LINESTRING(0 0, 10 0, 10 1)', 1.1,
 true, NULL),
('a road too far away', 'MULTIPOINT(0 50, 10 50, 5 55)', 'LINESTRING(-100 0, 60 0, 60 -100)', 10,
 'euclidean', 'POLYGON((0 50, 10 50, 5 55, 0 50))', '{0,0,0}', 'LINESTRING(0 50, 10 50)', 10, false,
 NULL);

SELECT name, test.verdict(known) FROM known;

-- Results take the simplest type that fits.
SELECT name, GeometryType(hw_hull(geom, highway, speed, metric)) FROM known
WHERE name IN ('three clusters', 'opposite sides ride', 'speed 1', 'manhattan: a comb');
SELECT GeometryType(hw_hull('MULTIPOINT(1 1, 1 1)', :road, 2)) AS hull,
       GeometryType(hw_path('POINT(1 1)', 'POINT(1 1)', :road, 2)) AS path,
       GeometryType(hw_open_edges('MULTIPOINT(0 11, 10 3, 21 10)', :road, 'Infinity')) AS open_edges,
       GeometryType(hw_useful_region('MULTIPOINT(0 0, 2 0)', 2, 0)) AS exact_useful_region;

-- Outlines and frontages
SELECT cluster_id, members, test.same(c.geom, outline) AS outline, test.same(frontage, road) AS frontage
FROM hw_clusters('MULTIPOINT(40 4, 20 4, 0 4, 20 -4)', :road, 5 / 3.0) c
JOIN (VALUES (0, 'LINESTRING(0 4, 3 0)'::geometry, 'POINT(3 0)'::geometry),
             (1, 'POLYGON((17 0, 20 -4, 23 0, 20 4, 17 0))', 'LINESTRING(17 0, 23 0)'),
             (2, 'LINESTRING(37 0, 40 4)', 'POINT(37 0)')) known (cluster_id, outline, road)
  USING (cluster_id) ORDER BY 1;
SELECT members, ST_AsText(frontage) FROM hw_clusters('MULTIPOINT(0 50, 1 50)', :road, 2);

-- An endless highway
SELECT extend, round(hw_travel_time('POINT(0 4)', 'POINT(40 4)', 'LINESTRING(90 0, 91 0)', 5 / 3.0,
                                    extend => extend)::numeric, 6) AS time,
       hw_is_useful('MULTIPOINT(0 4, 40 4)', 'LINESTRING(90 0, 91 0)', 5 / 3.0, extend => extend),
       ST_Length(hw_hull('MULTIPOINT(0 4, 40 4)', 'LINESTRING(90 0, 91 0)', 5 / 3.0,
                         extend => extend))::real AS hull_length
FROM (VALUES (false), (true)) e (extend);

-- The corner rule at a bend leaves a free angle of less than it does beside straight road.
SELECT ST_Intersects(hw_hull('GEOMETRYCOLLECTION(LINESTRING(0 0, 10 3), POINT(0 15))',
                             'LINESTRING(0 20, 0 0, 20 0)', 15), 'POINT(3 2.5)');

-- A hairpin fills, although each step gains almost no time.
SELECT test.same(hw_hull('MULTIPOINT(50 16, 50 24, 100 0, 100 40)',
                         'LINESTRING(100 0, 0 0, 0 40, 100 40)', 1000),
                 ST_MakeEnvelope(0, 0, 100, 40), 0.1);

-- At speed 1, and with no road, the hull is exactly PostGIS's convex hull.
WITH sets AS (
    SELECT kind, ST_Collect(point) AS geom
    FROM generate_series(1, 200) n, generate_series(1, 3 + n % 50) i,
         LATERAL (VALUES (abs(hashint8(1000 * n + i)::float8), abs(hashint8(-1000 * n - i)::float8))) h (x, y),
         LATERAL (VALUES ('scattered', ST_Point(x / 7e5, y / 7e5)),
                         ('grid', ST_Point(x::int8 % 6, y::int8 % 6)),
                         ('far grid', ST_Point(5e5 + x::int8 % 8 / 10.0, 5e6 + y::int8 % 8 / 10.0))) p (kind, point)
    GROUP BY kind, n
)
SELECT kind, count(*) FILTER (WHERE NOT ST_Equals(hw_hull(geom, highway, speed), ST_ConvexHull(geom))) AS unequal
FROM sets, (VALUES ('LINESTRING EMPTY'::geometry, 3), ('LINESTRING(-9 1, 9 2)', 1),
                   ('LINESTRING(-9 1, 1 1, 9 5)', 1)) terms (highway, speed)
GROUP BY kind ORDER BY kind;

-- A repeated point is one end of a route.
SELECT round(hw_travel_time('MULTIPOINT(0 4, 0 4)', 'MULTIPOINT(40 4, EMPTY, 40 4)',
                            'LINESTRING(-100 0, 100 0)', 5 / 3.0)::numeric, 6) AS time;

-- At speed 1 the frontage is all the road in the convex hull, unless that is too much to cut out.
CREATE FUNCTION pg_temp.streets(n int) RETURNS geometry
RETURN (SELECT ST_Collect(street)
        FROM generate_series(1, n) i, ST_MakeLine(ST_Point(0, i), ST_Point(n + 1, i)) across,
             unnest(ARRAY[across, ST_FlipCoordinates(across)]) street);
SELECT ST_Length(frontage) FROM hw_clusters(ST_MakeEnvelope(0.5, 0.5, 3.5, 3.5), pg_temp.streets(9), 1);
SELECT ST_Length(frontage) FROM hw_clusters(ST_MakeEnvelope(0.5, 0.5, 3.5, 3.5), pg_temp.streets(400), 1);
\echo :LAST_ERROR_SQLSTATE
