-- What must hold of any network, on scenes drawn from a seed.
\pset format unaligned
\pset tuples_only on

-- Not random(), whose numbers differ between versions of PostgreSQL.
CREATE FUNCTION pg_temp.draw(below int, VARIADIC keys int[]) RETURNS int
RETURN ('x' || left(md5(keys::text), 7))::bit(28)::int % below;

-- Vertices lie on a coarse grid, so that lines share some, and end on one another.
CREATE TEMP TABLE lines AS
SELECT scene, n, (ARRAY[0.5, 2, 3, 8])[1 + pg_temp.draw(4, scene, n)]::float8 AS speed,
       (ARRAY['anywhere', 'anywhere', 'junctions', 'stops'])[1 + n % 4] AS access,
       ST_MakeLine(ARRAY(SELECT ST_Point(10 * pg_temp.draw(9, scene, n, i, 0), 10 * pg_temp.draw(9, scene, n, i, 1))
                         FROM generate_series(1, 3) i)) AS geom
FROM generate_series(1, 12) scene, generate_series(1, 8) n;
INSERT INTO lines SELECT scene, -n, NULL, access, ST_Points(geom) FROM lines WHERE access = 'stops';

CREATE TEMP TABLE scenes AS
SELECT scene, hw_network_agg(geom, speed, 1, access) AS net, ST_Collect(geom) FILTER (WHERE n IN (1, 4)) AS road,
       (SELECT ST_Collect(ST_Point(pg_temp.draw(800, scene, i, 2) / 10.0, pg_temp.draw(800, scene, i, 3) / 10.0))
        FROM generate_series(1, 4) i) AS places
FROM lines GROUP BY scene;

CREATE FUNCTION pg_temp.times(places geometry, net hw_network) RETURNS TABLE (pair int[], t float8)
LANGUAGE sql AS $$
  SELECT a.path || b.path, hw_travel_time(a.geom, b.geom, net) FROM ST_Dump(places) a, ST_Dump(places) b
$$;

-- Whether the hull and the clusters are the same, and times differ by that factor.
CREATE FUNCTION pg_temp.alike(s scenes, other hw_network, factor float8 DEFAULT 1) RETURNS boolean
RETURN test.same(hw_hull(s.places, s.net), hw_hull(s.places, other), 0.02)
  AND ARRAY(SELECT members::text FROM hw_clusters(s.places, s.net) ORDER BY 1)
    = ARRAY(SELECT members::text FROM hw_clusters(s.places, other) ORDER BY 1)
  AND (SELECT bool_and(abs(a.t - factor * b.t) < 1e-9)
       FROM pg_temp.times(s.places, s.net) a JOIN pg_temp.times(s.places, other) b USING (pair));

-- The scenes are not trivial: their roads are used, and limited access slows some trips.
SELECT count(*) FILTER (WHERE hw_is_useful(places, net)) > 9,
       count(*) FILTER (WHERE NOT pg_temp.alike(s, (SELECT hw_network_agg(geom, speed) FROM lines WHERE scene = s.scene))) > 6
FROM scenes s;

-- One speed and open access is the form with a highway, in the plane and on the globe.
SELECT srid, count(*) FILTER (WHERE test.same(hw_hull(p, n), hw_hull(p, r, 3), 1e-8)
         AND test.same(hw_path(a, b, n), hw_path(a, b, r, 3), 1e-8)
         AND abs(hw_travel_time(a, b, n) / hw_travel_time(a, b, r, 3) - 1) < 1e-9
         AND hw_is_useful(p, n) = hw_is_useful(p, r, 3)
         AND ARRAY(SELECT members::text FROM hw_clusters(p, n) ORDER BY 1)
           = ARRAY(SELECT members::text FROM hw_clusters(p, r, 3) ORDER BY 1)
         AND n::text = (SELECT hw_network_agg(geom, 3)::text FROM ST_Dump(r)))
FROM scenes, unnest(ARRAY[0, 4326]) srid, ST_SetSRID(ST_Scale(places, 0.001, 0.001), srid) p,
  ST_SetSRID(ST_Scale(road, 0.001, 0.001), srid) r, hw_network(r, 3) n, ST_GeometryN(p, 1) a, ST_GeometryN(p, 2) b
GROUP BY srid ORDER BY srid;

-- Scaling all speeds with walk_speed changes only the unit of time.
SELECT count(*) FROM scenes s
WHERE pg_temp.alike(s, (SELECT hw_network_agg(geom, 80 * speed, 80, access) FROM lines WHERE scene = s.scene), 80);

-- Shuffling, reversing and repeating rows and vertices changes no byte; nor does a negative zero.
SELECT count(*) FROM scenes s
WHERE net::text = (
  SELECT hw_network_agg(CASE pg_temp.draw(3, n, copy)
                        WHEN 0 THEN ST_Reverse(geom)
                        WHEN 1 THEN ST_Scale(ST_Affine(geom, -1, 0, 0, -1, 0, 0), -1, -1)
                        ELSE CASE WHEN n > 0 THEN ST_AddPoint(geom, ST_EndPoint(geom)) ELSE geom END END,
                        speed, 1, access ORDER BY pg_temp.draw(99, n, copy))::text
  FROM lines, generate_series(1, 2) copy WHERE scene = s.scene);

-- Splitting lines at their vertices changes no answer. A limited line is split only where no other
-- line passes, since a new end that lay on one would connect to it.
SELECT count(*) FROM scenes s
WHERE pg_temp.alike(s, (
  SELECT hw_network_agg(part, speed, 1, access)
  FROM lines l, ST_PointN(geom, 2) middle,
    unnest(CASE WHEN n > 0 AND (access = 'anywhere' OR NOT ST_Intersects(middle, ST_Boundary(geom))) AND NOT EXISTS (
                  SELECT FROM lines o WHERE o.scene = l.scene AND o.n > 0 AND o.n <> l.n
                    AND (o.access, l.access) <> ('anywhere', 'anywhere') AND ST_DWithin(o.geom, middle, 1e-9))
           THEN ARRAY[ST_RemovePoint(geom, 2), ST_RemovePoint(geom, 0)] ELSE ARRAY[geom] END) part
  WHERE scene = s.scene));

-- A faster line never lengthens a time.
SELECT count(*) FILTER (WHERE b.t > a.t + 1e-9), count(*) FILTER (WHERE b.t < a.t - 1e-9) > 0
FROM scenes s, LATERAL (SELECT hw_network_agg(geom, speed * (1 + abs(n) % 3), 1, access) FROM lines WHERE scene = s.scene) f (net),
  LATERAL (SELECT * FROM pg_temp.times(places, s.net)) a JOIN LATERAL pg_temp.times(places, f.net) b USING (pair);

-- The hull is sound, and holds the routes between its places.
SELECT count(*) FROM scenes, hw_hull(places, net) hull
WHERE test.sound(hull, places) AND NOT EXISTS (
  SELECT FROM ST_Dump(places) a, ST_Dump(places) b, ST_DumpPoints(ST_Segmentize(hw_path(a.geom, b.geom, net), 2)) p
  WHERE NOT ST_DWithin(p.geom, hull, 1e-6));
