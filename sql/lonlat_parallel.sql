-- The aggregate across the antimeridian: pruned, and in parallel workers.
\pset footer off
CREATE TABLE lonlat_grid WITH (parallel_workers = 2) AS
SELECT ST_Point(CASE WHEN x > 0 THEN x / 128.0 - 180 ELSE x / 128.0 + 180 END, 60 + y / 512.0, 4326) AS geom
FROM generate_series(-200, 200) x, generate_series(0, 299) y;
ANALYZE lonlat_grid;
SET parallel_setup_cost = 0;
SET parallel_tuple_cost = 0;
SET max_parallel_workers_per_gather = 2;

CREATE TEMPORARY TABLE roads (name text, road geometry);
INSERT INTO roads VALUES ('none', 'SRID=4326;LINESTRING EMPTY'),
                         ('straight', 'SRID=4326;LINESTRING(175 59.8, -175 60.1)');

EXPLAIN (COSTS OFF) SELECT hw_hull_agg(geom, 'SRID=4326;LINESTRING EMPTY', 4) FROM lonlat_grid;
CREATE TABLE lonlat_hulls AS
SELECT hw_hull_agg(geom, 'SRID=4326;LINESTRING EMPTY', 4) AS none,
       hw_hull_agg(geom, 'SRID=4326;LINESTRING(175 59.8, -175 60.1)', 4) AS straight
FROM lonlat_grid;

-- Whole columns of the grid lie on the hull's edges, and none of their points is lost.
WITH hulls AS MATERIALIZED (
    SELECT name, hull, ST_CollectionExtract(hull, 3) AS polygons,
        hw_hull((SELECT ST_Collect(geom) FROM lonlat_grid), road, 4) AS whole
    FROM roads, lonlat_hulls, LATERAL (SELECT CASE name WHEN 'none' THEN none ELSE straight END) h (hull))
SELECT name, ST_IsValid(hull), ST_NumGeometries(polygons) AS polygons,
    ST_HausdorffDistance(hull, whole) < 1e-9 AS same,
    (SELECT count(*) FROM lonlat_grid WHERE NOT ST_Intersects(polygons, geom)) AS lost
FROM hulls ORDER BY 1;

DROP TABLE lonlat_grid, lonlat_hulls;
