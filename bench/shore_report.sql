-- Checks the hull in the table shore_hull: whether it is valid, how much water its polygons hold, and how many
-- quickest routes leave it by over a millimetre. Those run between random vertices of its polygons, and its places.

SELECT setseed(1.0 / :seed) \gset
CREATE TEMP TABLE hull_parts AS SELECT ST_Subdivide(geom, 64) AS geom FROM shore_hull, ST_Dump(hull);
CREATE INDEX ON hull_parts USING gist (geom);
CREATE TEMP TABLE ends AS
SELECT row_number() OVER (ORDER BY random()) AS n, geom
FROM (SELECT geom FROM shore_hull, ST_DumpPoints(ST_CollectionExtract(hull, 3))
      UNION ALL SELECT geom FROM villages, ST_Dump(points)) p;
ANALYZE hull_parts;

SELECT ST_NumGeometries(points), CASE WHEN ST_IsValid(hull) THEN 'yes' ELSE 'no' END,
    (SELECT round(coalesce(sum(ST_Area(ST_Intersection(p.geom, w.geom))), 0)::numeric, 2)
     FROM hull_parts p JOIN extract_water w ON ST_Dimension(p.geom) = 2 AND ST_Intersects(p.geom, w.geom)),
    (SELECT count(*) FROM ends a JOIN ends b ON b.n = a.n + 1 AND a.n <= :routes, wet, hw_path(a.geom, b.geom, net) route
     WHERE EXISTS (SELECT FROM ST_DumpSegments(route) leg
                   WHERE NOT EXISTS (SELECT FROM hull_parts p WHERE ST_DWithin(p.geom, ST_Centroid(leg.geom), 0.001))))
FROM villages, shore_hull;
