-- Missing, empty and bad arguments, in every function that takes them. Unless a call says otherwise
-- the place is (0 4), routes end at (40 4), the highway is the x-axis and the speed is 2.
\pset format unaligned
\pset tuples_only on
\pset fieldsep '  <-  '
\set bent '''LINESTRING(-100 0, 60 0, 60 -100)'''

-- NULL
SELECT * FROM test.outcomes('{geom}', geom => NULL);
SELECT * FROM test.outcomes('{highway}', highway => NULL);
SELECT * FROM test.outcomes('{speed}', speed => NULL);
SELECT * FROM test.outcomes('{metric}', metric => NULL);
SELECT * FROM test.outcomes('{extend}', extend => NULL);
SELECT * FROM test.outcomes('{tolerance}', tolerance => NULL);
SELECT * FROM test.outcomes('{b}', b => NULL);
SELECT * FROM test.outcomes('{bounds}', bounds => NULL);
SELECT hw_useful_region('POINT(0 0)', 2, NULL) IS NULL;

-- EMPTY
SELECT * FROM test.outcomes('{geom}', geom => 'POINT EMPTY');
SELECT * FROM test.outcomes('{highway}', highway => :bent,
                            geom => 'GEOMETRYCOLLECTION(POLYGON EMPTY, MULTIPOINT(EMPTY))');
SELECT * FROM test.outcomes('{metric}', geom => 'LINESTRING EMPTY', metric => 'manhattan');
SELECT * FROM test.outcomes('{b}', b => 'POINT EMPTY');
SELECT * FROM test.outcomes('{bounds}', bounds => 'POLYGON EMPTY');

-- No road
SELECT * FROM test.outcomes('{highway}', highway => 'LINESTRING EMPTY');
SELECT * FROM test.outcomes('{highway}', highway => 'LINESTRING(5 0, 5 0)');
SELECT * FROM test.outcomes('{extend}', highway => 'GEOMETRYCOLLECTION EMPTY', extend => true);
SELECT * FROM test.outcomes('{metric}', highway => 'LINESTRING(5 0, 5 0)', metric => 'manhattan');
SELECT test.verdict(ROW('', 'MULTIPOINT(0 4, 20 0, 40 4, 20 3)', highway, 10, 'euclidean',
                        'POLYGON((0 4, 20 0, 40 4, 0 4))', '{0,0,0,0}', 'LINESTRING(0 4, 40 4)', 40, false, NULL))
FROM unnest(ARRAY['POINT EMPTY', 'MULTILINESTRING((5 0, 5 0), (30 0, 30 0))']::geometry[]) highway;

-- A highway that is no road
SELECT * FROM test.outcomes('{highway}', highway => 'POLYGON((0 0, 1 0, 1 1, 0 0))');
SELECT * FROM test.outcomes('{highway}',
  highway => 'GEOMETRYCOLLECTION(LINESTRING(0 0, 1 0), TRIANGLE((0 0, 1 0, 1 1, 0 0)))');
SELECT * FROM test.outcomes('{highway}', highway => 'MULTIPOINT(0 0, 1 0)');

-- A highway that does not suit the options
SELECT * FROM test.outcomes('{extend}', highway => :bent, extend => true);
SELECT * FROM test.outcomes('{extend}', highway => 'MULTILINESTRING((0 0, 1 0), (2 0, 3 0))', extend => true);
SELECT * FROM test.outcomes('{metric}', highway => :bent, metric => 'manhattan');
SELECT * FROM test.outcomes('{metric}', highway => 'LINESTRING(10 0, 11 0)', metric => 'manhattan');
SELECT * FROM test.outcomes('{metric}', highway => 'LINESTRING(10 0, 11 0)', metric => 'manhattan', extend => true);
SELECT * FROM test.outcomes('{metric}', speed => 1, metric => 'manhattan');

-- The SRID is kept, and must be the same throughout.
SELECT * FROM test.outcomes('{geom}', geom => 'SRID=32618;POINT(0 4)', b => 'SRID=32618;POINT(0 5)',
  highway => 'SRID=32618;LINESTRING(-100 0, 100 0)', bounds => 'SRID=32618;POLYGON EMPTY');
SELECT ST_SRID(geom), ST_SRID(frontage)
FROM hw_clusters('SRID=32618;POINT(0 4)', 'SRID=32618;LINESTRING(-100 0, 100 0)', 2);
SELECT * FROM test.outcomes('{highway}', highway => 'SRID=32618;LINESTRING(-100 0, 100 0)');
SELECT * FROM test.outcomes('{highway}', geom => 'SRID=4326;POINT EMPTY', b => 'SRID=4326;POINT(0 0)',
  highway => 'SRID=3857;LINESTRING EMPTY', bounds => 'SRID=4326;POLYGON EMPTY');
SELECT * FROM test.outcomes('{b}', b => 'SRID=3857;POINT(40 4)');
SELECT * FROM test.outcomes('{bounds}', bounds => 'SRID=3857;POLYGON((0 0, 1 0, 1 1, 0 0))');

-- Coordinates
SELECT * FROM test.outcomes('{geom}', geom => ST_Point('NaN', 4));
SELECT * FROM test.outcomes('{geom}', geom => ST_Point('NaN', 'NaN'));
SELECT * FROM test.outcomes('{geom}', geom => ST_Collect(ARRAY['POINT EMPTY', ST_Point('NaN', 'NaN')]));
SELECT * FROM test.outcomes('{geom}', geom => ST_Point(0, '-Infinity'));
SELECT * FROM test.outcomes('{geom}', geom => 'POINT(1e200 4)');
SELECT * FROM test.outcomes('{highway}', highway => ST_MakeLine('POINT(0 0)', ST_Point('Infinity', 0)));
SELECT * FROM test.outcomes('{highway}', highway => 'LINESTRING(0 0, 1 1, 0 -2e75)');
SELECT * FROM test.outcomes('{b}', b => ST_Point(0, 'NaN'));
SELECT * FROM test.outcomes('{bounds}', bounds => ST_MakeEnvelope(0, 0, 1e300, 1));
SELECT * FROM test.outcomes('{highway}', highway => 'LINESTRING(0 0, 1e-200 0)');
SELECT * FROM test.outcomes('{tolerance}', geom => 'MULTIPOINT(0 0, 1e-200 0, 0 1e-200)', highway => 'LINESTRING EMPTY');
SELECT hw_useful_region('MULTIPOINT(0 0, 1e-200 0)', 2);

-- Near both limits, answers only scale.
SELECT scale, ST_NPoints(road), (ST_Area(hw_hull(places, road, 5 / 3.0)) / scale ^ 2)::real,
       (SELECT count(*) FROM hw_clusters(places, road, 5 / 3.0)),
       (hw_travel_time(ST_GeometryN(places, 1), ST_GeometryN(places, 3), road, 5 / 3.0) / scale)::real
FROM unnest('{1e-50, 1e72}'::float8[]) scale,
     unnest(ARRAY['LINESTRING(-100 0, 100 0)', :bent]::geometry[]) highway,
     ST_Scale(highway, scale, scale) road,
     ST_Scale('MULTIPOINT(0 4, 20 4, 40 4)'::geometry, scale, scale) places
ORDER BY 1, 2;

-- The ends of a route
SELECT * FROM test.outcomes('{b}', b => 'MULTIPOINT(EMPTY, 0 5)');
SELECT * FROM test.outcomes('{b}', b => 'MULTIPOINT(0 5, 0 6)');
SELECT * FROM test.outcomes('{b}', geom => 'LINESTRING(0 5, 0 6)');
SELECT * FROM test.outcomes('{b}', b => 'POLYGON((0 0, 1 0, 1 1, 0 0))');

-- Speed, metric and tolerance
SELECT * FROM test.outcomes('{speed}', speed => 0.5);
SELECT * FROM test.outcomes('{speed}', speed => 'NaN');
SELECT * FROM test.outcomes('{speed}', speed => '-Infinity', geom => 'POINT EMPTY');
SELECT * FROM test.outcomes('{metric}', metric => 'chebyshev');
SELECT * FROM test.outcomes('{metric}', metric => '');
SELECT metric, hw_travel_time('POINT(0 50)', 'POINT(3 54)', 'LINESTRING(-100 0, 100 0)', 2, metric)
FROM unnest('{Euclidean, L2, MANHATTAN, l1, Orthogonal}'::text[]) metric;
SELECT * FROM test.outcomes('{tolerance}', tolerance => -1);
SELECT * FROM test.outcomes('{tolerance}', tolerance => 'NaN');
SELECT * FROM test.outcomes('{tolerance}', tolerance => 'Infinity');

-- Limits
CREATE FUNCTION pg_temp.nest(inside text, depth int) RETURNS geometry LANGUAGE sql AS $$
  SELECT (repeat('GEOMETRYCOLLECTION(', depth) || inside || repeat(')', depth))::geometry $$;
SELECT ST_AsText(hw_hull(pg_temp.nest('POINT(0 4)', 100), pg_temp.nest('LINESTRING(0 0, 1 0)', 100), 2));
SELECT * FROM test.outcomes('{geom}', geom => pg_temp.nest('POINT(0 4)', 101));
SELECT * FROM test.outcomes('{highway}', highway => pg_temp.nest('LINESTRING(0 0, 1 0)', 101));

-- Hints
SELECT hw_hull('POINT(0 0)', 'POLYGON((0 0, 1 0, 1 1, 0 0))', 2);
SELECT hw_hull('LINESTRING(0 0, 1 0)', 'POINT(0 0)', 2);
SELECT hw_hull('SRID=4326;POINT(0 0)', 'SRID=3857;LINESTRING(0 0, 1 0)', 2);
SELECT hw_hull('POINT(0 0)', 'LINESTRING(0 0, 1 0)', 0.1);
SELECT hw_hull('POINT(0 0)', 'LINESTRING(0 0, 1 0)', 2, 'taxi');

-- Too fine a tolerance
SELECT left(outcome, 40), functions FROM test.outcomes('{tolerance}', highway => :bent, tolerance => 1e-30,
                                                       geom => 'MULTIPOINT(0 4, 40 4)');
