-- hw_cluster_id over rows
\set road '''LINESTRING(-100 0, 100 0)'''
CREATE TEMP TABLE spots (n serial, geom geometry, highway geometry DEFAULT :road, speed float8 DEFAULT 2,
                         metric text DEFAULT 'l2', extend boolean DEFAULT false, tolerance float8 DEFAULT 0);
INSERT INTO spots (geom) VALUES
  ('POINT(40 1)'), ('POINT(0 1)'), (NULL), ('POINT EMPTY'), ('POINT(41 1)'), ('POINT(20 1)');

-- Neither the order of rows nor the frame matters. A partition may be one row.
SELECT n, hw_cluster_id(geom, :road, 2) OVER () AS constant,
       hw_cluster_id(geom, highway, speed, metric, extend, tolerance) OVER () AS columns,
       hw_cluster_id(geom, (SELECT highway FROM spots LIMIT 1), speed => 2, extend => true)
         OVER (ORDER BY n DESC ROWS CURRENT ROW) AS reversed,
       hw_cluster_id(geom, highway, speed) OVER (PARTITION BY n) AS alone
FROM spots ORDER BY n;

-- A row with any NULL is no input: these would have joined all the others.
INSERT INTO spots (geom) SELECT 'POINT(20 500)' FROM generate_series(7, 11);
UPDATE spots SET highway = NULL WHERE n = 7;
UPDATE spots SET speed = NULL WHERE n = 8;
UPDATE spots SET metric = NULL WHERE n = 9;
UPDATE spots SET extend = NULL WHERE n = 10;
UPDATE spots SET tolerance = NULL WHERE n = 11;
SELECT array_agg(id ORDER BY n) FROM (
  SELECT n, hw_cluster_id(geom, highway, speed, metric, extend, tolerance) OVER (ORDER BY n DESC) id
  FROM spots) s;
DELETE FROM spots WHERE n > 6;

-- Each partition has its own terms, and so has each scan.
SELECT road, v, array_agg(id ORDER BY n) FROM (
  SELECT road, v, n, hw_cluster_id(geom, line, v) OVER (PARTITION BY road, v) id
  FROM spots, unnest('{1, 2}'::float8[]) v,
       (VALUES ('east', :road::geometry), ('west', ST_Reverse(:road))) r (road, line)) s
GROUP BY 1, 2 ORDER BY 1, 2;
SELECT y, (SELECT max(id) FROM (SELECT hw_cluster_id(geom, ST_Translate(:road::geometry, 0, y), 2) OVER () id
                                FROM spots) s)
FROM unnest('{0, -50, 0}'::float8[]) y;

-- Within a partition they must not change.
SELECT hw_cluster_id(geom, ST_Translate(highway, 0, n), 2) OVER () FROM spots;
SELECT hw_cluster_id(geom, ST_MakeLine('POINT(0 0)', ST_Point(1, random())), 2) OVER () FROM spots;
SELECT hw_cluster_id(geom, highway, n) OVER () FROM spots;
SELECT hw_cluster_id(geom, highway, 2, CASE n WHEN 1 THEN 'l1' ELSE 'l2' END) OVER () FROM spots;
SELECT hw_cluster_id(geom, highway, 2, extend => n > 1) OVER () FROM spots;
SELECT hw_cluster_id(geom, highway, 2, tolerance => n) OVER () FROM spots;
SELECT hw_cluster_id(ST_SetSRID(geom, 32617 + n), ST_SetSRID(highway, 32618), 2) OVER () FROM spots;
\echo :LAST_ERROR_SQLSTATE

-- The same terms, written in other ways, are no change.
SELECT count(DISTINCT id) FROM (
  SELECT hw_cluster_id(geom, CASE n WHEN 1 THEN postgis_dropbbox(l) ELSE postgis_addbbox(l) END, 2,
                       CASE n WHEN 1 THEN 'L2' ELSE 'euclidean' END) OVER () id
  FROM spots, ST_Segmentize(highway, 50) l) s;

-- A partition that spills to disk: 10,000 pairs of neighbours.
SET work_mem = '64kB';
SELECT count(*), bool_and(id = i / 2) FROM (
  SELECT i, hw_cluster_id(ST_Point(i / 2 * 10 + i % 2, 1), highway, speed, extend => true) OVER () id
  FROM generate_series(0, 19999) i, spots WHERE n = 1) s;
