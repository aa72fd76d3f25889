-- Arcs have the vertices that ST_CurveToLine gives them. At infinite speed the route from one end
-- of a road to the other is the road itself, and with no road the hull is the convex hull.
CREATE TEMP TABLE arcs AS
SELECT format('CIRCULARSTRING(%s %s, %s %s, %s %s)', x + r * cos(a), y + r * sin(a),
              x + r * cos(a + turn / 3), y + r * sin(a + turn / 3),
              x + r * cos(a + turn), y + r * sin(a + turn))::geometry AS arc
FROM (VALUES (0, 0, 1), (5e5, 4e6, 300)) circle (x, y, r), generate_series(0.1, 6.2, 1.3) a,
     unnest('{0.01, -0.04, 0.06, 1, -2, 3.2, -4, 6.2}'::float8[]) turn
UNION ALL VALUES
  ('CIRCULARSTRING(0 0, 1 1, 2 0)'::geometry), ('CIRCULARSTRING(0 0, 1 -1, 2 0, 3 1, 4 0)'),
  ('CIRCULARSTRING(0 0, 1 1, 2 2)'), ('CIRCULARSTRING(0 0, 0 0, 2 2)'),
  ('CIRCULARSTRING(0 0, 1 1e-10, 2 0)'), ('CIRCULARSTRING ZM(0 0 1 2, 1 1 3 4, 2 0 5 6)'),
  ('COMPOUNDCURVE((-1 0, 0 0), CIRCULARSTRING(0 0, 1 1, 2 0), (2 0, 3 -1))');

SELECT count(*), bool_and(test.same(hw_path(ST_StartPoint(line), ST_EndPoint(line), arc, 'Infinity'), line))
         AS as_road
FROM arcs, ST_Force2D(ST_CurveToLine(arc)) line;

INSERT INTO arcs VALUES
  ('CIRCULARSTRING(0 0, 4 2, 0 0)'), ('CIRCULARSTRING(1 1, 1 1, 1 1)'),
  ('CURVEPOLYGON(CIRCULARSTRING(0 0, 4 0, 0 0), (1 0, 2 1, 3 0, 1 0))'),
  ('MULTICURVE((0 0, 1 5), CIRCULARSTRING(0 0, 1 1, 2 0))'),
  ('MULTISURFACE(((0 0, 1 5, -1 5, 0 0)), CURVEPOLYGON(CIRCULARSTRING(0 0, 4 0, 0 0)))'),
  ('GEOMETRYCOLLECTION(POINT(9 9), COMPOUNDCURVE(CIRCULARSTRING(0 0, 1 1, 2 0)))');

SELECT count(*), bool_and(test.same(hw_hull(arc, 'LINESTRING EMPTY', 2), ST_ConvexHull(line))) AS as_input
FROM arcs, ST_Force2D(ST_CurveToLine(arc)) line;

-- Members are numbered as ST_Dump numbers them, but a compound curve or a curve polygon is one input.
SELECT GeometryType(g),
       (SELECT array_agg(DISTINCT path[1]) FROM ST_Dump(g) WHERE NOT ST_IsEmpty(geom)) AS dumped,
       (SELECT array_agg(members::text ORDER BY cluster_id)
        FROM hw_clusters(g, 'LINESTRING(-100 0, 100 0)', 10)) AS members
FROM unnest(ARRAY[
  'COMPOUNDCURVE((0 1, 1 1), (1 1, 50 1))',
  'CURVEPOLYGON((0 1, 9 1, 9 9, 0 1), (5 2, 8 2, 8 3, 5 2))',
  'MULTIPOINT(50 1, EMPTY, 0 1)',
  'MULTICURVE(EMPTY, CIRCULARSTRING(0 1, 1 2, 2 1), (50 1, 51 1))',
  'MULTIPOLYGON(((0 1, 1 1, 1 2, 0 1)), EMPTY, ((50 1, 51 1, 51 2, 50 1)))',
  'TIN Z(((0 1 5, 1 1 5, 1 2 5, 0 1 5)), ((50 1 5, 51 1 5, 51 2 5, 50 1 5)))',
  'POLYHEDRALSURFACE Z(((0 1 0, 1 1 0, 1 1 5, 0 1 0)), ((50 1 5, 51 1 5, 51 2 5, 50 1 5)))',
  'GEOMETRYCOLLECTION(GEOMETRYCOLLECTION(POINT(0 1), POINT(1 1)), TRIANGLE EMPTY, POINT(50 1))'
  ]::geometry[]) g;

-- Every type may be empty.
SELECT DISTINCT ST_AsText(hw_hull(g, g, 2))
FROM unnest('{POINT, LINESTRING, POLYGON, MULTIPOINT, MULTILINESTRING, MULTIPOLYGON, GEOMETRYCOLLECTION,
              CIRCULARSTRING, COMPOUNDCURVE, CURVEPOLYGON, MULTICURVE, MULTISURFACE, POLYHEDRALSURFACE,
              TIN, TRIANGLE}'::text[]) type, CAST(type || ' Z EMPTY' AS geometry) g;

-- Hexadecimal input lets in a ring that is not closed, and a line of one point.
SELECT ST_AsText(ST_Normalize(hw_hull(g, 'LINESTRING(-100 -50, 100 -50)', 2)))
FROM unnest(ARRAY[
  '0103000000010000000300000000000000000000000000000000000000000000000000F03F00000000000000000000000000000000000000000000F03F',
  '010200000001000000000000000000F03F000000000000F03F']::geometry[]) g;
