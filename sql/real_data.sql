-- Data as it really comes, asked of every function: beside a straight highway under both metrics,
-- and beside a bent one.
CREATE TEMP TABLE clean OF test.known;
CREATE TEMP TABLE known OF test.known;

\set straight '''LINESTRING(-100 0, 100 0)'''
\set bent '''LINESTRING(-100 0, 60 0, 60 -100)'''
\set none '''MULTILINESTRING EMPTY'''
INSERT INTO clean VALUES
('straight', 'MULTIPOINT(0 4, 20 4, 40 4)', :straight, 5 / 3.0, 'euclidean',
 'GEOMETRYCOLLECTION(POLYGON((17 0, 23 0, 20 4, 17 0)), LINESTRING(0 4, 3 0, 37 0, 40 4))',
 '{0,1,2}', 'LINESTRING(0 4, 3 0, 37 0, 40 4)', 30.4, true, :none),
('manhattan', 'MULTIPOINT(0 4, 20 4, 40 4)', :straight, 2, 'manhattan',
 'MULTILINESTRING((0 4, 0 0, 40 0, 40 4), (20 0, 20 4))',
 '{0,1,2}', 'LINESTRING(0 4, 0 0, 40 0, 40 4)', 28, true, :none),
('bent', 'MULTIPOINT(0 4, 20 4, 64 -40)', :bent, 5 / 3.0, 'euclidean',
 'GEOMETRYCOLLECTION(POLYGON((17 0, 23 0, 20 4, 17 0)), LINESTRING(0 4, 3 0, 60 0, 60 -37, 64 -40))',
 '{0,1,2}', 'LINESTRING(0 4, 3 0, 60 0, 60 -37, 64 -40)', 66.4, true, NULL);

-- Other ways to write the same places
INSERT INTO known
SELECT name || ': ' || how, places, highway, speed, metric, hull, new_ids, path, time, useful, open_edges
FROM clean, ST_GeometryN(geom, 1) p, ST_GeometryN(geom, 2) q, ST_GeometryN(geom, 3) r, LATERAL (VALUES
  ('clean', geom, ids),
  ('shuffled and repeated', ST_Collect(ARRAY[r, p, r, q, p]), '{2,0,2,1,0}'),
  ('last digits differ', ST_Collect(ARRAY[p, q, r, ST_Translate(p, 5e-324, 0),
     ST_Translate(q, 4e-15, -1e-15), ST_Translate(r, -2e-14, 0)]), '{0,1,2,0,1,2}'),
  ('empty members', ST_Collect(ARRAY['POINT EMPTY', p, 'POLYGON EMPTY', q, r,
     'GEOMETRYCOLLECTION EMPTY']), '{NULL,0,NULL,1,2,NULL}'),
  ('nested', ST_Collect(ARRAY[ST_Multi(p), ST_Collect(ST_Multi(q), 'LINESTRING EMPTY'), r]), ids),
  ('lines of no length', ST_Collect(ARRAY[ST_MakeLine(p, p), ST_MakeLine(q, q), r]), ids),
  ('Z', ST_Force3DZ(geom, 700), ids),
  ('M', ST_Force3DM(geom, 'NaN'), ids),
  ('ZM', ST_Force4D(geom, 'Infinity', 1), ids)) v (how, places, new_ids);

-- Other ways to write the same road
INSERT INTO known
SELECT name || ': road ' || how, geom, road, speed, metric, hull, ids, path, time, useful, open_edges
FROM clean, LATERAL (VALUES
  ('with Z', ST_Force3DZ(highway, 700)),
  ('with M', ST_Force3DM(highway, 3)),
  ('with repeated points', ST_AddPoint(ST_AddPoint(highway, 'POINT(-100 0)', 0), ST_EndPoint(highway))),
  ('doubled', ST_Collect(highway, ST_Reverse(highway))),
  ('overlapping', ST_Collect(ST_LineSubstring(highway, 0, 0.55), ST_LineSubstring(highway, 0.4, 1))),
  ('in shuffled parts', (SELECT ST_Collect(CASE path[1] % 3 WHEN 0 THEN ST_Reverse(s.geom) ELSE s.geom END
                                           ORDER BY path[1] * 7 % 11)
                         FROM ST_DumpSegments(ST_Segmentize(highway, 20)) s)),
  ('among stray points', ST_Collect(ARRAY['POINT(20 3)', ST_Multi(highway), 'POLYGON EMPTY',
                                          'LINESTRING EMPTY', 'MULTIPOINT(500 500)'])),
  ('as a curve', ST_ForceCurve(highway))) v (how, road);

-- Moved as a whole
INSERT INTO known
SELECT name || ': ' || how, ST_Affine(geom, c, -s, s, c, x, y), ST_Affine(highway, c, -s, s, c, x, y),
       speed, metric, ST_Affine(hull, c, -s, s, c, x, y), ids, ST_Affine(path, c, -s, s, c, x, y),
       time * sqrt(c * c + s * s), useful, open_edges
FROM clean, (VALUES ('turned', cos(0.3), sin(0.3), 0, 0),
                    ('small, in the millions', 0.008, 0.006, 5e6, 9e6)) v (how, c, s, x, y);

-- Roads that are no longer one line
INSERT INTO known
SELECT name || ': ' || how, geom, road, speed, metric, hull, ids, path, time, useful, NULL
FROM clean, LATERAL (VALUES
  ('two carriageways', ST_Collect(highway, 'LINESTRING(50 -0.5, -100 -0.5)')),
  ('carriageways a hair apart', ST_Collect(highway, 'LINESTRING(50 -1e-9, -100 -1e-9)')),
  ('ends a hair apart', ST_Collect(ST_LineSubstring(highway, 0, 0.55),
                                   ST_LineSubstring(highway, 0.55 + 1e-10, 1))),
  ('unsplit at a crossing', 'MULTILINESTRING((-100 0, 100 0), (60 100, 60 -100))')) v (how, road)
WHERE metric = 'euclidean';

-- Other places, beside the stretch that both roads share
INSERT INTO known
SELECT name || ': ' || how, v.geom, highway, speed, metric, v.hull, v.ids, v.path, v.time, v.useful,
       CASE WHEN how <> 'an outlier' THEN open_edges END
FROM clean, (VALUES
  ('one point', 'POINT(0 4)'::geometry, 'POINT(0 4)'::geometry, '{0}'::int[], 'POINT(0 4)'::geometry,
   0, false),
  ('one point, on the road', 'POINT(1 0)', 'POINT(1 0)', '{0}', 'POINT(1 0)', 0, false),
  ('all points equal', 'MULTIPOINT(0 4, 0 4, 0 4)', 'POINT(0 4)', '{0,0,0}', 'POINT(0 4)', 0, false),
  ('all but equal', 'MULTIPOINT(0 4, 1e-300 4, 0 4.000000000000001)', 'POINT(0 4)', '{0,0,0}',
   'POINT(0 4)', 0, false),
  ('two points that walk', 'MULTIPOINT(0 4, 3 8)', 'LINESTRING(0 4, 3 8)', '{0,0}',
   'LINESTRING(0 4, 3 8)', 5, false),
  ('two points that ride', 'MULTIPOINT(0 4, 40 4)', 'LINESTRING(0 4, 3 0, 37 0, 40 4)', '{0,1}',
   'LINESTRING(0 4, 3 0, 37 0, 40 4)', 30.4, true),
  ('nearly collinear', 'MULTIPOINT(0 4, 0.3 4.4, 0.9 5.2, 2.1 6.800000000000001, 3 8)',
   'LINESTRING(0 4, 3 8)', '{0,0,0,0,0}', 'LINESTRING(0 4, 3 8)', 5, false),
  ('on the road up to rounding', 'MULTIPOINT(0 1e-15, 10 -1e-15, 20 0, 40 1e-300)',
   'LINESTRING(0 0, 40 0)', '{0,1,2,3}', 'LINESTRING(0 1e-15, 40 1e-300)', 24, true),
  ('an outlier', 'MULTIPOINT(0 4, 40 4, 20 1e9)', 'POLYGON((0 4, 3 0, 37 0, 40 4, 20 1e9, 0 4))',
   '{0,0,0}', 'LINESTRING(0 4, 3 0, 37 0, 40 4)', 30.4, true)) v (how, geom, hull, ids, path, time, useful)
WHERE metric = 'euclidean';

-- Areas and arcs, with one more place at (40 4). The area's piece is the convex hull of its
-- vertices and their right feet.
INSERT INTO known
SELECT name || ': ' || how, ST_Collect(area, 'POINT(40 4)'), highway, speed, metric,
       ST_Collect(piece, ST_MakeLine(foot, 'LINESTRING(37 0, 40 4)')), '{0,1}',
       'LINESTRING(0 4, 3 0, 37 0, 40 4)', 30.4, true, open_edges
FROM clean, (VALUES
  ('polygon with a hole', 'POLYGON((0 4, 4 4, 4 8, 0 8, 0 4), (1 5, 2 5, 2 6, 1 5))'::geometry),
  ('self-crossing polygon', 'POLYGON((0 4, 4 8, 4 4, 0 8, 0 4))'),
  ('polygon of no area', 'POLYGON((0 4, 4 8, 2 6, 0 4))'),
  ('overlapping polygons', 'MULTIPOLYGON(((0 4, 4 4, 4 8, 0 4)), ((0 4, 4 6, 0 8, 0 4)))'),
  ('triangle', 'TRIANGLE((0 4, 4 4, 4 8, 0 4))'),
  ('TIN', 'TIN(((0 4, 4 4, 4 8, 0 4)), ((0 4, 4 8, 0 8, 0 4)))'),
  ('polyhedral surface', 'POLYHEDRALSURFACE(((0 4, 4 4, 4 8, 0 4)), ((0 4, 4 8, 0 8, 0 4)))'),
  ('arc', 'CIRCULARSTRING(0 4, 2 6, 4 4)'),
  ('curved polygon', 'CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(0 4, 2 6, 0 8), (0 8, 0 4)))')) v (how, area),
  LATERAL (SELECT ST_ConvexHull(ST_Collect(ST_Collect(p.geom, f))) piece, (array_agg(f))[1] foot
           FROM ST_DumpPoints(ST_CurveToLine(area)) p,
                ST_Point(ST_X(p.geom) + 0.75 * ST_Y(p.geom), 0) f) s
WHERE metric = 'euclidean';

-- An arc as the road
INSERT INTO known
SELECT 'an arc as the road', 'MULTIPOINT(-10 0, 10 0)', arc, 10, 'euclidean', line, '{0,1}', line,
       ST_Length(line) / 10, true, NULL
FROM CAST('CIRCULARSTRING(-10 0, 0 10, 10 0)' AS geometry) arc, ST_CurveToLine(arc) line;

SELECT name, test.verdict(known) FROM known;

-- Reversing the road changes only the order of the ids.
SELECT name, test.verdict(ROW(name, geom, ST_Reverse(highway), speed, metric, hull, '{2,1,0}', path,
                              time, useful, open_edges)) FROM clean;

-- Z and M on one end of a route, and on bounds
SELECT name, abs(hw_travel_time(ST_Force3DZ(ST_StartPoint(path), 9), ST_Force3DM(ST_EndPoint(path), 9),
                                highway, speed, metric) - time) < 1e-9 AS time,
       ST_OrderingEquals(hw_path(ST_Force4D(ST_StartPoint(path), 9, 9), ST_EndPoint(path), highway, speed, metric),
                         hw_path(ST_StartPoint(path), ST_EndPoint(path), highway, speed, metric)) AS path
FROM clean;
SELECT * FROM test.outcomes('{bounds}', bounds => 'POLYGON Z((0 3 1, 1 3 2, 1 4 3, 0 3 1))');
