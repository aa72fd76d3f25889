-- The extension, and in the schema "test" the functions that the other files share.
\set ECHO none
SET client_min_messages = warning;
CREATE EXTENSION IF NOT EXISTS hwhull CASCADE;
CREATE SCHEMA test;

-- Whether each geometry lies within eps of the other, along its edges and in its area.
CREATE FUNCTION test.same(a geometry, b geometry, eps float8 DEFAULT 1e-6) RETURNS boolean
LANGUAGE sql STRICT AS $$
  SELECT ST_SRID(a) = ST_SRID(b) AND ST_IsEmpty(a) = ST_IsEmpty(b) AND NOT EXISTS (
    SELECT FROM (VALUES (a, b), (b, a)) pair (one, other), ST_Dump(one) part,
      LATERAL (SELECT geom FROM ST_DumpPoints(part.geom)
               UNION ALL SELECT ST_Centroid(geom) FROM ST_DumpSegments(part.geom)
               UNION ALL SELECT ST_PointOnSurface(part.geom)) sample
    WHERE NOT ST_IsEmpty(sample.geom) AND NOT ST_DWithin(sample.geom, other, eps))
  AND abs(ST_Area(a) - ST_Area(b)) <= eps * (ST_Perimeter(a) + ST_Perimeter(b))
$$;

-- What is promised of every outline: flat, valid, dissolved, and no place left out by rounding.
CREATE FUNCTION test.sound(outline geometry, places geometry) RETURNS boolean
LANGUAGE sql STRICT AS $$
  SELECT ST_Zmflag(outline) = 0 AND ST_IsValid(outline)
    AND ST_IsValid(ST_CollectionExtract(outline, 3))
    AND NOT EXISTS (SELECT FROM ST_DumpPoints(places) WHERE NOT ST_Intersects(outline, geom))
$$;

-- The top-level members of a geometry, and a NULL after them.
CREATE FUNCTION test.members(geometry) RETURNS TABLE (n int, geom geometry) LANGUAGE sql AS $$
  SELECT n, ST_GeometryN($1, n) FROM generate_series(1, ST_NumGeometries($1) + 1) n
$$;

-- The SQLSTATE, message and hint with which what follows SELECT fails.
CREATE FUNCTION test.refusal(query text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
  hint text;
BEGIN
  EXECUTE 'SELECT ' || query;
  RETURN 'ACCEPTED';
EXCEPTION WHEN OTHERS THEN
  GET STACKED DIAGNOSTICS hint = PG_EXCEPTION_HINT;
  RETURN format(E'%s %s\n      %s', SQLSTATE, SQLERRM, hint);
END $$;

-- Calls every function that takes all of the `changed` arguments, and lists them by outcome: a
-- result, or an error with its SQLSTATE. Routes run from `geom` to `b`.
CREATE FUNCTION test.outcomes(
  changed text[], geom geometry DEFAULT 'POINT(0 4)',
  highway geometry DEFAULT 'LINESTRING(-100 0, 100 0)', speed float8 DEFAULT 2,
  metric text DEFAULT 'euclidean', extend boolean DEFAULT false, tolerance float8 DEFAULT 0,
  b geometry DEFAULT 'POINT(40 4)', bounds geometry DEFAULT 'POLYGON((0 3, 1 3, 1 4, 0 3))')
RETURNS TABLE (outcome text, functions text) LANGUAGE plpgsql AS $$
DECLARE
  name text; query text; result text; names text[]; results text[];
BEGIN
  FOR name, query IN VALUES
    ('hull', 'ST_AsEWKT(hw_hull(geom, highway, speed, metric, extend, tolerance), 6)'),
    ('hull_agg', 'ST_AsEWKT(hw_hull_agg(geom, highway, speed, metric, extend, tolerance), 6)'),
    ('cluster_id', 'hw_cluster_id(geom, highway, speed, metric, extend, tolerance) OVER ()'),
    ('clusters', '(SELECT count(*) || '' rows''
                   FROM hw_clusters(geom, highway, speed, metric, extend, tolerance))'),
    ('path', 'ST_AsEWKT(hw_path(geom, b, highway, speed, metric, extend), 6)'),
    ('travel_time', 'round(hw_travel_time(geom, b, highway, speed, metric, extend)::numeric, 6)'),
    ('is_useful', 'hw_is_useful(geom, highway, speed, metric, extend)'),
    ('useful_region', 'ST_AsEWKT(hw_useful_region(geom, speed), 6)'),
    ('walking_region', 'ST_AsEWKT(ST_Normalize(
        hw_walking_region(geom, highway, speed, bounds, metric, extend, tolerance)), 6)'),
    ('open_edges', 'ST_AsEWKT(hw_open_edges(geom, highway, speed, extend), 6)')
  LOOP
    CONTINUE WHEN NOT regexp_split_to_array(query, '\W+') @> changed;
    BEGIN
      EXECUTE format('SELECT (%s)::text FROM (VALUES ($1, $2, $3, $4, $5, $6, $7, $8))
                      AS args (geom, highway, speed, metric, extend, tolerance, b, bounds)', query)
        INTO result USING geom, highway, speed, metric, extend, tolerance, b, bounds;
    EXCEPTION WHEN OTHERS THEN
      result := SQLSTATE || ' ' || SQLERRM;
    END;
    names := names || name;
    results := results || coalesce(result, 'NULL');
  END LOOP;
  RETURN QUERY SELECT r, string_agg(n, ' ' ORDER BY i)
    FROM unnest(results, names) WITH ORDINALITY AS u (r, n, i) GROUP BY r ORDER BY min(i);
END $$;

-- A question with its answers. `path` and `time` are those of the route between the ends of `path`.
-- `open_edges` is NULL unless the highway is straight and long enough.
CREATE TYPE test.known AS (
  name text, geom geometry, highway geometry, speed float8, metric text, hull geometry, ids int[],
  path geometry, time float8, useful boolean, open_edges geometry);

-- How far the lenses of all pairs of vertices reach in 12 directions, against the useful region.
CREATE FUNCTION test.useful_region_holds(k test.known) RETURNS boolean LANGUAGE sql AS $$
  WITH place AS (SELECT DISTINCT round(ST_X(geom) * 1e9) / 1e9 x, round(ST_Y(geom) * 1e9) / 1e9 y
                 FROM ST_DumpPoints(ST_CurveToLine(k.geom))),
  corner AS (SELECT round(ST_X(geom) * 1e9) / 1e9 x, round(ST_Y(geom) * 1e9) / 1e9 y
             FROM ST_DumpPoints(hw_useful_region(k.geom, k.speed))),
  lens AS (SELECT ux, uy, max(greatest(p.x * ux + p.y * uy, CASE WHEN across >= d * s THEN
                    ((p.x + q.x) * ux + (p.y + q.y) * uy + (d - across * s) / c) / 2 END)) reach,
                  max(d) size
           FROM (SELECT cosd(a) ux, sind(a) uy FROM generate_series(5, 360, 30) a) u,
                (SELECT 1 / k.speed s, sqrt(1 - 1 / k.speed ^ 2) c) angle, place p, place q,
                LATERAL (SELECT sqrt((q.x - p.x) ^ 2 + (q.y - p.y) ^ 2) d,
                                abs((q.x - p.x) * uy - (q.y - p.y) * ux) across) chord
           GROUP BY ux, uy)
  SELECT bool_and((SELECT max(x * ux + y * uy) FROM corner)
                  BETWEEN reach - 1e-6 AND reach + 1e-6 + size / 1000) FROM lens
$$;

-- The walking region around the start of the path, against travel times from points of the input.
CREATE FUNCTION test.walking_region_holds(k test.known) RETURNS boolean LANGUAGE sql AS $$
  WITH frame AS (SELECT ST_StartPoint(ST_MakeLine(k.path, k.path)) o, ST_Length(k.highway) / 200 unit),
  region AS MATERIALIZED (
    SELECT hw_walking_region(k.geom, k.highway, k.speed, ST_Expand(o, 30 * unit), k.metric) r
    FROM frame),
  source AS MATERIALIZED (
    SELECT p.geom p FROM frame, ST_Dump(ST_CurveToLine(k.geom)) part,
                         ST_DumpPoints(ST_Segmentize(ST_MakeValid(ST_Force2D(ST_ForceSFS(part.geom))), unit / 4)) p),
  probe AS (SELECT ST_Force2D(ST_Translate(o, (i * 7 + 0.3) * unit, (j * 3 + 0.4) * unit)) q, unit
            FROM frame, generate_series(-4, 4) i, generate_series(-3, 4) j)
  SELECT bool_and(ST_Intersects(r, q) = EXISTS (
           SELECT FROM source WHERE hw_travel_time(p, q, k.highway, k.speed, k.metric)
                                    >= hw_travel_time(p, q, k.highway, 1 + 1e-12, k.metric) - 1e-7 * unit))
  FROM region, probe WHERE NOT ST_DWithin(ST_Boundary(r), q, unit / 2)
$$;

-- Asks every function, and names those that give another answer.
CREATE FUNCTION test.verdict(k test.known) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
  name text; query text; holds boolean; wrong text[];
BEGIN
  FOR name, query IN VALUES
    ('hull', 'SELECT test.same(h, k.hull) AND test.sound(h, ST_CurveToLine(k.geom))
              FROM hw_hull(k.geom, k.highway, k.speed, k.metric) h'),
    ('hull of hull', 'SELECT test.same(hw_hull(h, k.highway, k.speed, k.metric), k.hull)
                      FROM hw_hull(k.geom, k.highway, k.speed, k.metric) h'),
    ('hull_agg', 'SELECT test.same(hw_hull_agg(geom, k.highway, k.speed, k.metric), k.hull)
                  FROM test.members(k.geom)'),
    ('cluster_id', 'SELECT array_agg(id ORDER BY n) = k.ids || NULL::int FROM (
                      SELECT n, hw_cluster_id(geom, k.highway, k.speed, k.metric) OVER () id
                      FROM test.members(k.geom)) s'),
    ('clusters', 'SELECT count(*) = (SELECT max(id) + 1 FROM unnest(k.ids) id)
                    AND bool_and(members = array_positions(k.ids, cluster_id) AND ST_IsValid(frontage)
                      AND (SELECT bool_and(test.sound(c.geom, ST_CurveToLine(ST_GeometryN(k.geom, m))))
                           FROM unnest(members) m))
                  FROM hw_clusters(k.geom, k.highway, k.speed, k.metric) c'),
    ('path', 'SELECT test.same(hw_path(a, b, k.highway, k.speed, k.metric), k.path)'),
    ('travel_time', 'SELECT abs(hw_travel_time(a, b, k.highway, k.speed, k.metric) - k.time) < 1e-6'),
    ('is_useful', 'SELECT hw_is_useful(k.geom, k.highway, k.speed, k.metric) = k.useful'),
    ('useful_region', 'SELECT k.speed = 1 OR test.useful_region_holds(k)'),
    ('walking_region', 'SELECT k.open_edges IS NULL OR test.walking_region_holds(k)'),
    ('open_edges', 'SELECT k.open_edges IS NULL OR k.metric <> ''euclidean''
                      OR test.same(hw_open_edges(k.geom, k.highway, k.speed), k.open_edges)')
  LOOP
    BEGIN
      EXECUTE format('SELECT (%s) FROM unnest(ARRAY[$1]) k, ST_MakeLine(k.path, k.path) l,
                      ST_StartPoint(l) a, ST_EndPoint(l) b', query) INTO holds USING k;
    EXCEPTION WHEN OTHERS THEN
      holds := false;
      name := format('%s (%s)', name, SQLERRM);
    END;
    IF holds IS NOT true THEN
      wrong := wrong || name;
    END IF;
  END LOOP;
  RETURN coalesce('WRONG: ' || array_to_string(wrong, ', '), 'right');
END $$;
